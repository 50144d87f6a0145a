"""Puts widgets above and beside one another."""

from PySide6.QtWidgets import QBoxLayout, QFrame, QHBoxLayout, QScrollArea, QVBoxLayout, QWidget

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
