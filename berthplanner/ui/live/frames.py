"""The frames that the panels of this part share."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QDialog,
    QFrame,
    QHBoxLayout,
    QPushButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from berthplanner.ui.desk import Desk


class ToolWindow(QDialog):
    """It stays open beside the chart, and closes when another project is opened."""

    def __init__(self, desk: Desk, title: str, width: int, height: int) -> None:
        super().__init__(desk.window)
        self.desk, self.document = desk, desk.document
        self.setWindowTitle(title)
        self.resize(min(width, self.screen().availableSize().width()), height)
        desk.document.opened.connect(self.close)

    def present(self) -> None:
        self.show()
        self.raise_()
        self.activateWindow()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Enter ends what is typed in a box; it must not press a button as well.
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)


def button(text: str, press: Callable[[], object], is_primary: bool = False) -> QPushButton:
    made = QPushButton(text, autoDefault=False)
    made.setProperty("primary", is_primary)
    made.clicked.connect(lambda: press())
    return made


Item = QWidget | QBoxLayout | None  # None is a gap that takes up the spare room


def row(*items: Item, grows: Item = None) -> QBoxLayout:
    return _filled(QHBoxLayout(), items, grows)


def column(*items: Item, grows: Item = None) -> QBoxLayout:
    return _filled(QVBoxLayout(), items, grows)


def _filled(layout: QBoxLayout, items: tuple[Item, ...], grows: Item) -> QBoxLayout:
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QWidget):
            layout.addWidget(item, int(item is grows))
        else:
            layout.addLayout(item, int(item is grows))
    return layout


def side_panel(layout: QBoxLayout, characters: int) -> QScrollArea:
    """About so many characters wide. It scrolls where the window is low."""
    inner = QWidget()
    inner.setLayout(layout)
    layout.setContentsMargins(0, 0, 6, 0)
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setWidget(inner)
    area.setFixedWidth(characters * area.fontMetrics().horizontalAdvance("0"))
    return area
