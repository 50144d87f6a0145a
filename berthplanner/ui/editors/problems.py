"""How a refused value looks."""

from html import escape

from PySide6.QtWidgets import QWidget

from berthplanner.ui.theme import Tone


def tooltip(text: str) -> str:
    """Wraps long lines, and keeps a user's `<b>` as text."""
    return f"<p>{escape(text)}</p>".replace("\n", "<br>") if text else ""


def mark_problem(box: QWidget, problem: str, usual_tip: str = "") -> None:
    """An empty `problem` takes the mark off."""
    style = f"QLineEdit {{ border: 2px solid {Tone.BAD.colour.name()}; }}" if problem else ""
    if style != box.styleSheet():
        box.setStyleSheet(style)
    box.setToolTip(tooltip(problem or usual_tip))
