"""A dock's title bar. Under a tab, which names the dock already, it takes no room."""

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QFont, QPainter, QPaintEvent
from PySide6.QtWidgets import QDockWidget, QHBoxLayout, QMainWindow, QWidget

from berthplanner.ui.window.dock_tabs import close_button, fit_out_tabs


class DockTitle(QWidget):
    def __init__(self, window: QMainWindow, dock: QDockWidget) -> None:
        super().__init__()
        self._window, self._dock = window, dock
        self._is_tabbed = False
        close = close_button()
        close.clicked.connect(dock.close)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 3, 0)
        row.addStretch()
        row.addWidget(close)
        dock.setTitleBarWidget(self)
        dock.windowTitleChanged.connect(self.update)
        later = QTimer(self, singleShot=True, interval=0)
        later.timeout.connect(self._look_for_tab)
        for each in window.findChildren(QDockWidget):
            for signal in (each.visibilityChanged, each.dockLocationChanged, each.topLevelChanged):
                signal.connect(lambda _: later.start())

    def sizeHint(self) -> QSize:
        return QSize(60, 0 if self._is_tabbed else self.fontMetrics().height() + 10)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            if self._dock.isFloating():  # it has no frame to set it off from the window
                painter.fillRect(self.rect(), self.palette().mid())
            font = painter.font()
            font.setWeight(QFont.Weight.DemiBold)
            painter.setFont(font)
            area = self.rect().adjusted(8, 0, -24, 0)
            painter.drawText(area, Qt.AlignmentFlag.AlignVCenter, self._dock.windowTitle())

    def _look_for_tab(self) -> None:
        others = () if self._dock.isFloating() else self._window.tabifiedDockWidgets(self._dock)
        is_tabbed = any(not each.isHidden() for each in others)
        if is_tabbed:
            fit_out_tabs(self._window)
        if is_tabbed != self._is_tabbed:
            self._is_tabbed = is_tabbed
            self.setFixedHeight(self.sizeHint().height())
