"""The row of tabs over a group of docks. It stands in for their title bars."""

import qtawesome
from PySide6.QtCore import QEvent, QObject, QPoint, QSize, Qt
from PySide6.QtWidgets import QDockWidget, QMainWindow, QMenu, QTabBar, QToolButton

_BUTTON_SIZE = 20


def close_button() -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setIcon(qtawesome.icon("mdi6.close"))
    button.setIconSize(QSize(13, 13))
    button.setFixedSize(_BUTTON_SIZE, _BUTTON_SIZE)
    button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    button.setAccessibleName("Close this panel")
    button.setToolTip("Close this panel. View, Panels brings it back.")
    return button


def fit_out_tabs(window: QMainWindow) -> None:
    """Qt makes rows of tabs as docks are moved, and gives no signal for a new one."""
    for tabs in window.findChildren(QTabBar, options=Qt.FindChildOption.FindDirectChildrenOnly):
        if tabs.findChild(DockTabs) is None:
            DockTabs(window, tabs)


class DockTabs(QObject):
    def __init__(self, window: QMainWindow, tabs: QTabBar) -> None:
        super().__init__(tabs)
        self._window, self._tabs = window, tabs
        tabs.setChangeCurrentOnDrag(True)  # so that a vessel can be dropped on a list behind another
        tabs.setAcceptDrops(True)
        tabs.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        tabs.customContextMenuRequested.connect(self._show_menu)
        self.close_button = close_button()
        self.close_button.setParent(tabs)
        self.close_button.clicked.connect(lambda: self._close(tabs.currentIndex()))
        tabs.installEventFilter(self)
        self._place_button()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.Paint):
            self._place_button()
        return False

    def _place_button(self) -> None:
        tabs = self._tabs
        left = tabs.width() - _BUTTON_SIZE - 3
        self.close_button.move(left, (tabs.height() - _BUTTON_SIZE) // 2)
        self.close_button.setVisible(tabs.tabRect(tabs.count() - 1).right() <= left + 4)

    def _dock(self, index: int) -> QDockWidget | None:
        title = self._tabs.tabText(index)
        return next(
            (each for each in self._window.findChildren(QDockWidget) if each.windowTitle() == title), None
        )

    def _close(self, index: int) -> None:
        if dock := self._dock(index):
            dock.close()

    def _float(self, index: int) -> None:
        if dock := self._dock(index):
            size = (self._dock(self._tabs.currentIndex()) or dock).size()
            dock.setFloating(True)
            dock.resize(size)
            # Qt would leave it where it was: exactly over its place, or off the screen if behind a tab.
            dock.move(self._tabs.mapToGlobal(QPoint(-60, 30)))

    def _show_menu(self, point: QPoint) -> None:
        if (index := self._tabs.tabAt(point)) >= 0:
            menu = QMenu(self._tabs)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            menu.addAction("&Float, to move it elsewhere", lambda: self._float(index))
            menu.addAction("&Close", lambda: self._close(index))
            menu.popup(self._tabs.mapToGlobal(point))
