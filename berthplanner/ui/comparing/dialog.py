"""Runs the chosen solvers on the open project, and lets any result be adopted."""

import time
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import (
    QDialog,
    QDoubleSpinBox,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QSpinBox,
    QSplitter,
    QVBoxLayout,
)

from berthplanner.analysis.comparing import Trial, best_of, compare, refusals
from berthplanner.model.words import counted
from berthplanner.solve.optimising import DEFAULT_SECONDS, Result
from berthplanner.ui.comparing.curves import Curves
from berthplanner.ui.comparing.table import SolverTable
from berthplanner.ui.desk import Desk
from berthplanner.ui.tasks import Task
from berthplanner.ui.widgets.labels import plain_label
from berthplanner.ui.widgets.words import money

_TICK_MS = 200


class CompareDialog(QDialog):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk.window)
        self.setWindowTitle("Compare solvers")
        self._desk, self._document = desk, desk.document
        self.trials: dict[str, Trial] = {}
        self._compared = desk.document.project
        self._task: Task | None = None
        self._asking: Task | None = None
        self._failure, self._clock_zero = "", 0.0
        self.table, self.curves, self.message = SolverTable(), Curves(), plain_label()
        self.time_limit = QDoubleSpinBox(minimum=0.1, maximum=86_400, decimals=1, singleStep=5, suffix=" s")
        self.time_limit.setValue(DEFAULT_SECONDS)
        self.seed = QSpinBox(maximum=10**9)
        self.all_button, self.run_button = QPushButton("Choose a&ll"), QPushButton("&Run")
        self.stop_button, self.adopt_button = QPushButton("&Stop"), QPushButton("&Adopt plan")
        self._lay_out()
        self._ticker = QTimer(self, interval=_TICK_MS)
        self._ticker.timeout.connect(self._refresh)
        self.all_button.clicked.connect(self.table.choose_all)
        self.run_button.clicked.connect(self._run)
        self.stop_button.clicked.connect(self._stop)
        self.adopt_button.clicked.connect(self._adopt)
        self.table.itemChanged.connect(self._update_controls)
        self.table.itemSelectionChanged.connect(self._pick)
        self.time_limit.valueChanged.connect(self._update_controls)
        desk.document.changed.connect(self._project_changed)
        desk.document.opened.connect(self._forget)
        self._refresh()

    def _lay_out(self) -> None:
        settings = QHBoxLayout()
        settings.addWidget(self.all_button)
        for text, field in (("&Time limit for each", self.time_limit), ("S&eed", self.seed)):
            label = QLabel(text)
            label.setBuddy(field)
            settings.addSpacing(12)
            settings.addWidget(label)
            settings.addWidget(field)
        settings.addStretch()
        settings.addWidget(self.run_button)
        settings.addWidget(self.stop_button)
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(self.table)
        splitter.addWidget(self.curves)
        splitter.setStretchFactor(1, 1)
        rows_height = (
            self.table.sizeHintForRow(0) * len(self.table.rows) + self.table.header().sizeHint().height()
        )
        splitter.setSizes([rows_height + 8, 200])
        close, foot = QPushButton("Close"), QHBoxLayout()
        close.clicked.connect(self.close)
        foot.addWidget(self.message, 1)
        foot.addWidget(self.adopt_button)
        foot.addWidget(close)
        for button in (self.all_button, self.run_button, self.stop_button, self.adopt_button, close):
            button.setAutoDefault(False)
        self.run_button.setProperty("primary", True)
        column = QVBoxLayout(self)
        column.addLayout(settings)
        column.addWidget(splitter, 1)
        column.addLayout(foot)
        self.resize(1040, 660)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._project_changed()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():  # closed, not minimised
            self._stop()

    def _project_changed(self) -> None:
        if not self.isVisible():
            return
        if self._asking:
            self._asking.abandon()
        project = self._document.project
        self._asking = self._desk.tasks.new(lambda stop, _report: {} if stop.is_set() else refusals(project))
        self._asking.succeeded.connect(self._grey_out)
        self._asking.start()
        self._update_controls()

    def _grey_out(self, reasons: dict[str, str]) -> None:
        self.table.grey_out(reasons)
        self._refresh()

    def _run(self) -> None:
        self._forget()
        self.time_limit.interpretText()
        self._compared = self._document.project
        work = partial(
            compare,
            self._compared,
            self.table.chosen,
            time_limit=self.time_limit.value(),
            seed=self.seed.value(),
        )
        self.trials = {name: Trial(name, note="waiting") for name in self.table.chosen}
        self._task = self._desk.tasks.new(lambda stop, report: work(stop=stop, progress=report))
        self._task.progressed.connect(self._hear)
        self._task.failed.connect(self._fail)
        self._task.ended.connect(self._end)
        self._task.start()
        self._ticker.start()
        self._refresh()
        self.stop_button.setFocus()

    def _hear(self, trial: Trial) -> None:
        self.trials[trial.solver] = trial
        self._clock_zero = time.monotonic() - (trial.curve[-1][0] if trial.curve else 0.0)

    def _stop(self) -> None:
        if self._task:
            self._task.stop.set()
            self._update_controls()

    def _fail(self, message: str) -> None:
        self._failure = message
        self.trials = {name: trial for name, trial in self.trials.items() if trial.result or trial.reason}

    def _end(self) -> None:
        self._task = None
        self._ticker.stop()
        best = best_of(self.trials.values())
        if best and not self._picked_result:
            winner = next(name for name, trial in self.trials.items() if trial.result is best)
            self.table.setCurrentItem(self.table.rows[winner])
        self._refresh()

    def _forget(self) -> None:
        if self._task:
            self._task.abandon()
        self.trials, self._failure = {}, ""
        self.curves.clear()
        self.table.selectionModel().clear()
        self._end()

    def _pick(self) -> None:
        self.curves.pick(self.table.picked)
        self._update_controls()

    @property
    def _picked_result(self) -> Result | None:
        trial = self.trials.get(self.table.picked)
        return trial.result if trial else None

    @property
    def _is_stale(self) -> bool:
        """Adopting one result is no edit that another would overwrite."""
        results = (trial.result.project for trial in self.trials.values() if trial.result)
        return bool(self.trials) and self._document.project not in (self._compared, *results)

    def _adopt(self) -> None:
        if (result := self._picked_result) and not self._is_stale:
            self._document.edit(f"Adopt the plan of {self.table.picked}", result.project)

    def _refresh(self) -> None:
        seconds = time.monotonic() - self._clock_zero if self._task else self.time_limit.value()
        self.table.blockSignals(True)
        self.table.show_trials(self.trials, seconds)
        self.table.blockSignals(False)
        self.curves.show_trials(self.trials.values(), seconds)
        self._update_controls()

    def _update_controls(self) -> None:
        project, result, is_idle = self._document.project, self._picked_result, self._task is None
        self.run_button.setEnabled(is_idle and bool(self.table.chosen and project.calls))
        self.stop_button.setEnabled(bool(self._task and not self._task.stop.is_set()))
        for control in (self.all_button, self.time_limit, self.seed):
            control.setEnabled(is_idle)
        self.adopt_button.setEnabled(bool(result and not self._is_stale and result.project != project))
        self.message.setText(self._failure or self._advice())

    def _advice(self) -> str:
        project, result, chosen = self._document.project, self._picked_result, len(self.table.chosen)
        if not project.calls:
            return "There are no calls to plan. Add or import some first."
        if self._is_stale:
            return "The project has changed since this run began. Undo the change, or run again, to adopt a plan."
        if result and result.project == project:
            return f"The project has the plan of {self.table.picked}."
        if result:
            now, currency = self._document.verdict, project.terminal.currency
            lacking = f", with {counted(len(now.unplanned), 'call')} unplanned" if now.unplanned else ""
            present = f"costs {money(now.cost, currency)}{lacking}" if now.costs else "is empty"
            return f"The plan of {self.table.picked} costs {money(result.verdict.cost, currency)}. Yours {present}."
        if self._task:
            return "The solvers run one after another. Stop keeps what they have found."
        if not chosen:
            return "Tick the solvers to compare."
        return f"Running {counted(chosen, 'solver')} takes up to {chosen * self.time_limit.value():g} s."
