"""A window that the planner works in beside the chart."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
)

from berthplanner.ui.desk import Desk


class ToolWindow(QDialog):
    """It stays open beside the chart, and closes when another project is opened."""

    def __init__(self, desk: Desk, title: str, width: int, height: int) -> None:
        super().__init__(desk.window)
        self.desk, self.document = desk, desk.document
        self.setWindowTitle(title)
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.resize(QSize(width, height).boundedTo(self.screen().availableSize() * 0.92))
        desk.document.opened.connect(self.close)

    def bring_up(self) -> None:
        self.show()
        self.raise_()
        self.activateWindow()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Enter ends what is typed in a box; it must not press a button as well.
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
