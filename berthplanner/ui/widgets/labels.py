"""Labels that keep a user's text as text."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel

from berthplanner.ui.theme import Tone


def plain_label(
    text: str = "", *, muted: bool = False, scale: float = 1.0, bold: bool = False, wraps: bool = True
) -> QLabel:
    label = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wraps)
    label.setProperty("muted", muted)
    if bold or scale != 1.0:
        font = label.font()
        font.setPointSizeF(font.pointSizeF() * scale)
        font.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
        label.setFont(font)
    return label


def heading(text: str = "", scale: float = 1.0) -> QLabel:
    label = plain_label(text, scale=scale, bold=True, wraps=False)
    label.setContentsMargins(0, 0, 8, 0)
    return label


class Remark(QLabel):
    """Help in a faint colour, or a problem in a loud one."""

    def __init__(self, text: str = "") -> None:
        super().__init__(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.say(text)

    def say(self, text: str, is_problem: bool = False) -> None:
        self.is_problem = is_problem
        self.setText(f"⚠ {text}" if is_problem else text)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        # Painted here rather than through a palette of its own, which would not follow the theme.
        palette = self.palette()
        painter = QPainter(self)
        painter.setPen(Tone.BAD.colour if self.is_problem else palette.placeholderText().color())
        painter.drawText(self.contentsRect(), self.alignment() | Qt.TextFlag.TextWordWrap, self.text())
