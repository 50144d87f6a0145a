"""One run at a time: previews while it goes, and one undo step when it ends."""

import threading
import time
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace

from PySide6.QtCore import QObject, QTimer, Signal

from berthplanner.model.errors import InputError
from berthplanner.model.plan import Plan
from berthplanner.model.project import Project
from berthplanner.solve.optimising import DEFAULT_SECONDS, Result, optimise
from berthplanner.solve.solver import Progress
from berthplanner.ui.desk import Desk
from berthplanner.ui.tasks import Task
from berthplanner.ui.window.optimiser.merging import around_edits
from berthplanner.ui.window.optimiser.trace import Trace
from berthplanner.ui.window.smoothness import is_dragging

_TICK_MS = 150
_REST_PER_PREVIEW = 5  # after a preview, rest this many times as long as it took


@dataclass(frozen=True)
class Options:
    solver: str = "auto"
    time_limit: float = DEFAULT_SECONDS
    seed: int = 0
    threads: int | None = None
    engine: str | None = None
    plain: bool = False
    parameters: Mapping[str, str] | None = None


class Runner(QObject):
    started = Signal()
    ticked = Signal()
    succeeded = Signal(object)  # the Result, which is applied unless it is `held_back`
    failed = Signal(str)
    ended = Signal()

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk.window)
        self._desk, self._document = desk, desk.document
        self.options, self.trace = Options(), Trace()
        self.started_from = desk.document.project
        self.is_partial = False  # some calls were not the run's to move
        self.held_back: Result | None = None
        self._label = ""
        self._task: Task | None = None
        self._preview_task: Task | None = None
        self._previewed: Callable[[], Plan] | None = None
        self._next_preview = 0.0
        self._timer = QTimer(self, interval=_TICK_MS)
        self._timer.timeout.connect(self._tick)
        desk.document.opened.connect(self._abandon)

    @property
    def is_running(self) -> bool:
        return self._task is not None

    @property
    def is_stopping(self) -> bool:
        return self._task is not None and self._task.stop.is_set()

    @property
    def is_stale(self) -> bool:
        project = self._document.project
        return project is not self.started_from and project != self.started_from

    @property
    def is_in_other_scenario(self) -> bool:
        return self._document.project.scenario_name != self.started_from.scenario_name

    @property
    def seconds(self) -> float:
        """By the solver's own clock, which leaves out compiling."""
        return time.monotonic() - self.trace.began

    def start(self, label: str, options: Options, only: Collection[str] | None = None) -> None:
        if self.is_running:
            return
        project = self.started_from = self._document.project
        trace = self.trace = Trace()
        self._label, self.options, self.held_back = label, options, None
        self.is_partial = only is not None or any(visit.pinned for visit in project.plan.visits)

        def work(stop: threading.Event, _report: object) -> Result:
            return optimise(project, **vars(options), only=only, stop=stop, progress=trace.record)

        self._task = self._desk.tasks.new(work)
        self._task.succeeded.connect(self._succeed)
        self._task.failed.connect(self._fail)
        self._task.start()
        self._timer.start()
        self.started.emit()

    def stop(self) -> None:
        """The best plan so far is kept."""
        if self._task:
            self._task.stop.set()
            self.ticked.emit()

    def apply_around_edits(self) -> None:
        result, self.held_back = self.held_back, None
        if result and not self.is_in_other_scenario:
            plan = around_edits(self.started_from, result.project.plan, self._document.project)
            self._document.edit_plan(f"{self._label} around my changes", plan)

    def _tick(self) -> None:
        latest = self.trace.latest
        if self._task is None or self._task.is_abandoned:  # the window has closed
            self._abandon()
            return
        is_due = self._preview_task is None and time.monotonic() >= self._next_preview
        if is_due and latest.plan and latest.plan is not self._previewed and self._may_preview():
            self._build_preview(latest.plan)
        self.ticked.emit()

    def _may_preview(self) -> bool:
        return not is_dragging() and not self.is_stale

    def _build_preview(self, build: Callable[[], Plan]) -> None:
        project, asked = self.started_from, time.monotonic()

        def show(preview: Project) -> None:
            if self._may_preview():
                self._previewed = build
                self._document.preview(preview)

        def rest() -> None:
            self._preview_task = None
            self._next_preview = time.monotonic() + min(2.0, _REST_PER_PREVIEW * (time.monotonic() - asked))

        self._preview_task = self._desk.tasks.new(lambda _stop, _report: replace(project, plan=build()))
        self._preview_task.succeeded.connect(show)
        self._preview_task.ended.connect(rest)
        self._preview_task.start()

    def _succeed(self, result: Result) -> None:
        if is_dragging():  # the drag may be an edit, and the chart must not change under it
            QTimer.singleShot(
                _TICK_MS, self, lambda task=self._task: self._succeed(result) if task is self._task else None
            )
            return
        self.trace.record(Progress(result.verdict.cost, result.bound, seconds=result.seconds))
        if self.is_stale:
            self.held_back = result
        else:
            try:
                self._document.edit(self._label, result.project)
            except InputError as error:
                self._fail(str(error))
                return
        self._end()
        self.succeeded.emit(result)

    def _fail(self, message: str) -> None:
        self._end()
        self.failed.emit(message)

    def _abandon(self) -> None:
        self.held_back = None
        if self._task:
            self._task.abandon()
            self._end()

    def _end(self) -> None:
        if self._preview_task:
            self._preview_task.abandon()
        self._task = self._preview_task = self._previewed = None
        self.trace.latest = replace(self.trace.latest, plan=None)  # it holds on to the solver's arrays
        self._timer.stop()
        if self._document.shown is not self._document.project:
            self._document.preview(None)
        self.ended.emit()
