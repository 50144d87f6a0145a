from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, SignalInstance
from PySide6.QtWidgets import QDockWidget, QWidget


class WhileSeen(QObject):
    """Refreshes a widget at each signal, or, if nobody can see it, when it next comes into view."""

    def __init__(self, widget: QWidget, refresh: Callable[[], None], *signals: SignalInstance) -> None:
        super().__init__(widget)
        self._widget, self._refresh, self._is_stale = widget, refresh, True
        self._dock: QDockWidget | None = None
        widget.installEventFilter(self)
        for signal in signals:
            signal.connect(self.outdate)

    def outdate(self) -> None:
        self._is_stale = True
        self._catch_up_if_seen()

    def catch_up(self) -> None:
        if self._is_stale:
            self._is_stale = False
            self._refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show and watched is self._widget:
            self._watch_dock()
        if event.type() in (QEvent.Type.Show, QEvent.Type.Move):
            self._catch_up_if_seen()
        return False

    def _watch_dock(self) -> None:
        holder: QWidget | None = self._widget
        while holder is not None and not isinstance(holder, QDockWidget):
            holder = None if holder.isWindow() else holder.parentWidget()
        self._dock = holder
        if holder is not None:
            holder.installEventFilter(self)

    def _catch_up_if_seen(self) -> None:
        # A dock behind another's tab counts as visible: Qt only moves it out of the window.
        dock = self._dock
        is_behind = dock is not None and not dock.isFloating() and dock.geometry().right() < 0
        if self._is_stale and self._widget.isVisible() and not is_behind:
            self.catch_up()
