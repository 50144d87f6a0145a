from collections import deque
from collections.abc import Callable, Iterable
from threading import Event
from typing import Any

from PySide6.QtCore import QObject, Signal

from berthplanner.solve.solver import usable_cores
from berthplanner.ui.desk import Desk
from berthplanner.ui.tasks import Task

_MOST_AT_ONCE = 4  # the pool must keep threads for short tasks


class Background(QObject):
    """A panel's work in the pool. New work abandons the old, so a stale result never arrives."""

    found = Signal(object)  # once for each piece of work
    failed = Signal(str)
    busy_changed = Signal(bool)

    def __init__(self, desk: Desk, parent: QObject) -> None:
        super().__init__(parent)
        self._tasks = desk.tasks
        self._waiting: deque[Callable[[Event], Any]] = deque()
        self._running: set[Task] = set()
        desk.document.opened.connect(self.abandon)

    @property
    def is_busy(self) -> bool:
        return bool(self._running)

    def run(self, works: Iterable[Callable[[Event], Any]]) -> None:
        """Each is given the stop signal."""
        self.abandon()
        self._waiting.extend(works)
        for _ in range(min(usable_cores(), _MOST_AT_ONCE)):
            self._start_next()
        self.busy_changed.emit(self.is_busy)

    def abandon(self) -> None:
        self._waiting.clear()
        running, self._running = self._running, set()
        for task in running:
            task.abandon()
        if running:
            self.busy_changed.emit(False)

    def _start_next(self) -> None:
        if self._waiting:
            work = self._waiting.popleft()
            task = self._tasks.new(lambda stop, _report: work(stop))
            task.succeeded.connect(self.found)
            task.failed.connect(self._fail)
            task.ended.connect(lambda: self._end(task))
            self._running.add(task)
            task.start()

    def _fail(self, message: str) -> None:
        self.abandon()
        self.failed.emit(message)

    def _end(self, task: Task) -> None:
        self._running.discard(task)
        self._start_next()
        if not self._running:
            self.busy_changed.emit(False)
