"""Unexpected errors: logged to a file, and shown with an offer to save."""

import logging
import sys
import threading
import traceback
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal

from berthplanner.model.errors import InputError
from berthplanner.ui.window.main_window import MainWindow
from berthplanner.ui.window.prompts import ask
from berthplanner.version import __version__

_log = logging.getLogger("berthplanner")


class Mishaps(QObject):
    _caught = Signal(str)
    _refused = Signal(str)

    def __init__(self, window: MainWindow, log_path: Path) -> None:
        super().__init__(window)
        self._window, self._log_path = window, log_path
        self._seen: set[str] = set()
        self._is_showing = False
        self._handler: logging.Handler = logging.StreamHandler()
        with suppress(OSError):
            log_path.parent.mkdir(parents=True, exist_ok=True)
            self._handler = RotatingFileHandler(
                log_path, maxBytes=10**6, backupCount=1, encoding="utf-8", errors="backslashreplace"
            )
        self._handler.setFormatter(logging.Formatter(f"%(asctime)s {__version__} %(levelname)s %(message)s"))
        _log.addHandler(self._handler)
        # Queued, since the error may come from another thread or from the middle of painting.
        self._caught.connect(self._show, Qt.ConnectionType.QueuedConnection)
        self._refused.connect(self._explain, Qt.ConnectionType.QueuedConnection)
        self._hooks = sys.excepthook, threading.excepthook
        sys.excepthook = self._catch
        threading.excepthook = lambda each: self._catch(each.exc_type, each.exc_value, each.exc_traceback)

    def stop_watching(self) -> None:
        sys.excepthook, threading.excepthook = self._hooks
        _log.removeHandler(self._handler)
        self._handler.close()

    def _catch(
        self, kind: type[BaseException], error: BaseException | None, trace: TracebackType | None
    ) -> None:
        if isinstance(error, InputError):
            self._refused.emit(str(error))
            return
        details = "".join(traceback.format_exception(kind, error, trace))
        _log.error("Unexpected error\n%s", details)
        # One that recurs at every repaint must not bury the window in messages.
        place = "".join(traceback.format_tb(trace)[-1:])
        if place not in self._seen:
            self._seen.add(place)
            self._caught.emit(details)

    def _explain(self, message: str) -> None:
        self._window.desk.complain("That cannot be done", message)

    def _show(self, details: str) -> None:
        if self._is_showing:
            return
        self._is_showing = True
        try:
            self._window.autosave.write_now()
            question = "Something went wrong in Berth Planner. Save your work now?"
            explanation = f"The project is still open. The error is logged in {self._log_path}."
            if ask(self._window, question, explanation, "Save", escape="Carry on", details=details) == "Save":
                self._window.filing.save()
        finally:
            self._is_showing = False
