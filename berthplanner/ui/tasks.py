"""Runs work on the thread pool and brings its progress and result back to the window's thread."""

import logging
import threading
from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Qt, QThreadPool, Signal
from shiboken6 import isValid

from berthplanner.libraries import missing_library
from berthplanner.model.errors import InputError

Work = Callable[[threading.Event, Callable[[Any], None]], Any]  # given the stop signal and a way to report
_LEAST_THREADS = 6  # a long solver run must not keep short tasks waiting
_UNTIL_DONE = -1


class Task(QObject):
    """Connect to its signals, then `start` it. Either `succeeded` or `failed` comes, and then `ended`."""

    progressed = Signal(object)
    succeeded = Signal(object)
    failed = Signal(str)
    ended = Signal()
    relayed = Signal(str, object)

    def __init__(self, work: Work, tasks: "Tasks") -> None:
        super().__init__()
        self.stop = threading.Event()
        self._work, self._tasks = work, tasks
        self.is_abandoned = False
        self.relayed.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    def start(self) -> None:
        self._tasks.running.add(self)
        self._tasks.pool.start(self._run)

    def abandon(self) -> None:
        """Stop it, and hear nothing more of it."""
        self.is_abandoned = True
        self.stop.set()

    def _run(self) -> None:
        try:
            self.relayed.emit(
                "succeeded", self._work(self.stop, lambda each: self.relayed.emit("progressed", each))
            )
        except InputError as error:
            self.relayed.emit("failed", str(error))
        except MemoryError:
            self.relayed.emit("failed", "The computer ran out of memory. The project is unchanged.")
        except Exception as error:
            logging.getLogger(__name__).exception("A background task failed")
            cause = missing_library(error) or f"An unexpected error was logged ({error})."
            self.relayed.emit("failed", f"{cause} The project is unchanged.")

    def _deliver(self, signal: str, value: object) -> None:
        if not self.is_abandoned:
            getattr(self, signal).emit(value)
        if signal != "progressed":
            if not self.is_abandoned:
                self.ended.emit()
            self._tasks.running.discard(self)
            self.deleteLater()


class Tasks(QObject):
    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.pool = QThreadPool()
        self.pool.setMaxThreadCount(max(_LEAST_THREADS, self.pool.maxThreadCount()))
        self.running: set[Task] = set()
        # Not a child: Qt would wait for its threads while holding the interpreter lock that they need.
        self.destroyed.connect(partial(_drain, self.pool, self.running, _UNTIL_DONE))

    def new(self, work: Work) -> Task:
        return Task(work, self)

    def shut_down(self, wait_ms: int = 1500) -> bool:
        """Abandon every task. True if all have ended in time."""
        return _drain(self.pool, self.running, wait_ms)


def _drain(pool: QThreadPool, running: set[Task], wait_ms: int, *_: object) -> bool:
    for task in running:
        task.abandon()
    return not isValid(pool) or pool.waitForDone(wait_ms)  # at exit, Qt may have ended the pool first
