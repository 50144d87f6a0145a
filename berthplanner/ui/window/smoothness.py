"""Keeps the interpreter from interrupting a drag."""

import gc
import sys

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QGuiApplication

_SWITCH_SECONDS = (
    0.0005  # the longest that the window waits for a busy Python thread, at each call into Python
)
_TICK_MS = 500
_TICKS_TO_FULL_COLLECTION = 120


def is_dragging() -> bool:
    return QGuiApplication.mouseButtons() != Qt.MouseButton.NoButton


class Smoothness(QObject):
    """Collects garbage between drags, and only on the window's thread: on another it may destroy a widget."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        sys.setswitchinterval(_SWITCH_SECONDS)
        gc.disable()
        gc.freeze()
        self._ticks = 0
        timer = QTimer(self)
        timer.timeout.connect(self._collect)  # it also lets Python see Ctrl-C while Qt waits
        timer.start(_TICK_MS)

    def _collect(self) -> None:
        if not is_dragging():
            self._ticks += 1
            gc.collect(1 if self._ticks % _TICKS_TO_FULL_COLLECTION else 2)
