"""Ink and type for everything that is published. A unit is a pixel at 96 dots an inch."""

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPageSize, QPainter

UNITS_PER_INCH = 96
INK, FAINT_INK, RULE = QColor("#1a1f27"), QColor("#59626e"), QColor("#c5cbd3")
NAVY, STRIPE, ALERT, PAPER = QColor("#1f3a5f"), QColor("#f1f4f8"), QColor("#b3261e"), QColor("white")
LEFT, CENTRE, RIGHT = Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignHCenter, Qt.AlignmentFlag.AlignRight


def page_size(paper: str) -> QPageSize:
    return QPageSize(QPageSize.PageSizeId[paper])


def landscape_size(paper: str) -> QSizeF:
    return page_size(paper).size(QPageSize.Unit.Inch).transposed() * UNITS_PER_INCH


def typeface(size: int, bold: bool = False) -> QFont:
    font = QFont()
    font.setPixelSize(size)
    font.setBold(bold)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)  # the same widths on every device
    font.setFeature(QFont.Tag("liga"), 0)  # a search of the PDF misses names with joined letters
    return font


def write(
    painter: QPainter,
    rect: QRectF,
    text: str,
    font: QFont,
    colour: QColor = INK,
    side: Qt.AlignmentFlag = LEFT,
) -> float:
    """One line, shortened to fit. Returns its width."""
    metrics = QFontMetricsF(font)
    if metrics.horizontalAdvance(text) > rect.width() + 0.5:
        text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, rect.width())
    painter.setFont(font)
    painter.setPen(colour)
    painter.drawText(rect, side | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip, text)
    return metrics.horizontalAdvance(text)


def rule(
    painter: QPainter, left: float, right: float, y: float, colour: QColor = RULE, width: float = 0.6
) -> None:
    painter.fillRect(QRectF(left, y - width / 2, right - left, width), colour)
