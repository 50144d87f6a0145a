"""How a refused value looks."""

from PySide6.QtWidgets import QWidget

from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.words import plain_tip


def mark_problem(box: QWidget, problem: str, usual_tip: str = "") -> None:
    """An empty `problem` takes the mark off."""
    style = f"QLineEdit {{ border: 2px solid {Tone.BAD.colour.name()}; }}" if problem else ""
    if style != box.styleSheet():
        box.setStyleSheet(style)
    box.setToolTip(plain_tip(problem or usual_tip))
