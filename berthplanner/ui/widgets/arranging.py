"""Puts widgets above and beside one another."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QBoxLayout, QFrame, QHBoxLayout, QPushButton, QScrollArea, QVBoxLayout, QWidget

Part = QWidget | tuple[QWidget, int]  # with its share of the spare room


def stacked(*parts: Part, margin: int = 0) -> QWidget:
    return _holding(QVBoxLayout(), parts, margin)


def side_by_side(*parts: Part, margin: int = 0) -> QWidget:
    return _holding(QHBoxLayout(), parts, margin)


def scrolling(*parts: Part, margin: int = 0) -> QScrollArea:
    """They keep to the top, unless one has a share."""
    filler = () if any(isinstance(part, tuple) for part in parts) else ((QWidget(), 1),)
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setWidget(stacked(*parts, *filler, margin=margin))
    return area


def _holding(layout: QBoxLayout, parts: tuple[Part, ...], margin: int) -> QWidget:
    holder = QWidget()
    holder.setLayout(layout)
    layout.setContentsMargins(margin, margin, margin, margin)
    for part in parts:
        layout.addWidget(*(part if isinstance(part, tuple) else (part, 0)))
    return holder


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
