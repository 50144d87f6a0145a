from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, SignalInstance
from PySide6.QtWidgets import QDockWidget, QVBoxLayout, QWidget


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
        is_behind = self._dock is not None and is_behind_tab(self._dock)
        if self._is_stale and self._widget.isVisible() and not is_behind:
            self.catch_up()


def is_behind_tab(dock: QDockWidget) -> bool:
    """Such a dock counts as visible: Qt only moves it out of the window."""
    return not dock.isFloating() and dock.geometry().right() < 0


def built_when_seen(build: Callable[[], QWidget]) -> QWidget:
    """Stands in for a dock's content, so that the window starts without importing or building it."""
    holder = QWidget()
    layout = QVBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)

    def fill() -> None:
        layout.addWidget(content := build())
        holder.setFocusProxy(content)
        content.show()

    WhileSeen(holder, fill)
    return holder
