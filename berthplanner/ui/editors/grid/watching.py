from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QTimer, SignalInstance
from PySide6.QtWidgets import QWidget


class WhileSeen(QObject):
    """Refreshes a widget at each signal, or, if nobody can see it, when it next comes into view."""

    def __init__(self, widget: QWidget, refresh: Callable[[], None], *signals: SignalInstance) -> None:
        super().__init__(widget)
        self._widget, self._refresh, self._is_stale = widget, refresh, True
        widget.installEventFilter(self)
        for signal in signals:
            signal.connect(self.outdate)

    def outdate(self) -> None:
        self._is_stale = True
        # A dock behind another's tab counts as visible, but has no visible region.
        if not self._widget.visibleRegion().isEmpty():
            self.catch_up()

    def catch_up(self) -> None:
        if self._is_stale:
            self._is_stale = False
            self._refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show:
            self.catch_up()
        elif event.type() == QEvent.Type.Paint and self._is_stale:
            QTimer.singleShot(0, self, self.catch_up)
        return False
