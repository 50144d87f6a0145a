"""How a refused value looks, in a light or a dark window."""

from html import escape

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QWidget


def is_dark(palette: QPalette) -> bool:
    return palette.color(QPalette.ColorRole.Base).lightness() < 128


def problem_colour(palette: QPalette) -> QColor:
    return QColor("#ff9b8f" if is_dark(palette) else "#b3261e")


def tooltip(text: str) -> str:
    """Wraps long lines, and keeps a user's `<b>` as text."""
    return f"<p>{escape(text)}</p>".replace("\n", "<br>") if text else ""


def mark_problem(box: QWidget, problem: str, usual_tip: str = "") -> None:
    """An empty `problem` takes the mark off."""
    style = f"QLineEdit {{ border: 2px solid {problem_colour(box.palette()).name()}; }}" if problem else ""
    if style != box.styleSheet():
        box.setStyleSheet(style)
    box.setToolTip(tooltip(problem or usual_tip))
