"""A dock's title bar. Under a tab, which names the dock already, only a handle is left of it."""

import qtawesome
from PySide6.QtCore import QPointF, QSize, Qt, QTimer
from PySide6.QtGui import QFont, QPainter, QPaintEvent
from PySide6.QtWidgets import QDockWidget, QHBoxLayout, QMainWindow, QToolButton, QWidget

_HANDLE_HEIGHT = 14


class DockTitle(QWidget):
    def __init__(self, window: QMainWindow, dock: QDockWidget) -> None:
        super().__init__()
        self._window, self._dock = window, dock
        self._is_tabbed = False
        close = QToolButton(autoRaise=True, iconSize=QSize(11, 11), focusPolicy=Qt.FocusPolicy.NoFocus)
        close.setIcon(qtawesome.icon("mdi6.close"))
        close.setFixedSize(_HANDLE_HEIGHT + 4, _HANDLE_HEIGHT)
        close.setToolTip("Close this panel. View, Panels brings it back.")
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
        return QSize(60, _HANDLE_HEIGHT if self._is_tabbed else self.fontMetrics().height() + 10)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            if self._is_tabbed:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(self.palette().mid())
                for step in range(-2, 3):
                    painter.drawEllipse(QPointF(self.width() / 2 + 6 * step, self.height() / 2), 1.5, 1.5)
            else:
                font = painter.font()
                font.setWeight(QFont.Weight.DemiBold)
                painter.setFont(font)
                area = self.rect().adjusted(8, 0, -24, 0)
                painter.drawText(area, Qt.AlignmentFlag.AlignVCenter, self._dock.windowTitle())

    def _look_for_tab(self) -> None:
        is_tabbed = any(not each.isHidden() for each in self._window.tabifiedDockWidgets(self._dock))
        if is_tabbed != self._is_tabbed:
            self._is_tabbed = is_tabbed
            self.setFixedHeight(self.sizeHint().height())
            self.update()
