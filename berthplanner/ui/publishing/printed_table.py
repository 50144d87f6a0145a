"""A listing, laid out on paper."""

from dataclasses import dataclass

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QTextLayout, QTextOption

from berthplanner.files.exporting.listings.listing import FIGURES, Line, Listing
from berthplanner.ui.publishing.paper import (
    ALERT,
    CENTRE,
    INK,
    LEFT,
    NAVY,
    PAPER,
    RIGHT,
    RULE,
    STRIPE,
    rule,
    typeface,
    write,
)

_BOLD = {"Vessel", "ETB", "Starts"}
_NEVER_WRAPPED = {"ETA", "ETB", "ETD", "Starts", "Ends", "Visit", "IMO", "Metres", "Side", "Change", *FIGURES}
_ALERTED = {"Vessel", "Status", "Change", "Remarks"}
_TYPE_SIZES = (11, 10, 9)
_PADDING, _NARROWEST, _WIDEST_TEXT, _MOST_LINES = 5.0, 34.0, 190.0, 4


@dataclass(frozen=True)
class Row:
    cells: list[list[str]]  # each cell's lines
    height: float
    day: str
    is_faulty: bool


class PrintedTable:
    """Takes the largest type that fits the width, and wraps long names."""

    def __init__(self, listing: Listing, width: float) -> None:
        self.headings = listing.headings
        texts = [{name, *(line.cells.get(name, "") for line in listing.lines)} for name in self.headings]
        for size in _TYPE_SIZES:
            self._heading_font = typeface(size, bold=True)
            self._fonts = [typeface(size, name in _BOLD) for name in self.headings]
            needed = [
                self._width_needed(*each) for each in zip(self.headings, texts, self._fonts, strict=True)
            ]
            if sum(needed) <= width:
                break
        self._widths = self._shared_out(needed, width)
        self._line_height = size * 1.3
        self.heading_height = self._line_height + 9
        self.rows = [self._row(line) for line in listing.lines]

    def _width_needed(self, heading: str, texts: set[str], font: QFont) -> float:
        widest = min(_WIDEST_TEXT, max(map(QFontMetricsF(font).horizontalAdvance, texts)))
        return max(widest, QFontMetricsF(self._heading_font).horizontalAdvance(heading)) + 2 * _PADDING

    def _shared_out(self, needed: list[float], width: float) -> list[float]:
        """Spare room goes to all alike. What is lacking comes off the widest columns of text."""
        widths = list(needed)
        wrappable = [number for number, name in enumerate(self.headings) if name not in _NEVER_WRAPPED]
        while sum(widths) > width:
            widest = max(wrappable, key=widths.__getitem__)
            if widths[widest] <= _NARROWEST:
                return [each * width / sum(widths) for each in widths]
            widths[widest] -= 1
        return [each + (width - sum(widths)) / len(widths) for each in widths]

    def _row(self, line: Line) -> Row:
        cells = [
            _wrapped(line.cells.get(name, ""), font, width - 2 * _PADDING)
            for name, font, width in zip(self.headings, self._fonts, self._widths, strict=True)
        ]
        height = max(map(len, cells)) * self._line_height + 6
        return Row(cells, height, line.day, line.is_alert)

    @property
    def height(self) -> float:
        return self.heading_height + sum(row.height for row in self.rows)

    def pages(self, height: float) -> list[list[Row]]:
        pages: list[list[Row]] = []
        room = 0.0
        for row in self.rows:
            if row.height > room:
                pages.append([])
                room = height - self.heading_height
            pages[-1].append(row)
            room -= row.height
        return pages

    def paint(self, painter: QPainter, rect: QRectF, rows: list[Row]) -> None:
        painter.fillRect(QRectF(rect.left(), rect.top(), rect.width(), self.heading_height), NAVY)
        for heading, cell in zip(self.headings, self._cells(rect.left(), rect.top() + 4.5), strict=True):
            write(painter, cell, heading, self._heading_font, PAPER, _side_of(heading))
        top = rect.top() + self.heading_height
        for number, row in enumerate(rows):
            if number % 2:
                painter.fillRect(QRectF(rect.left(), top, rect.width(), row.height), STRIPE)
            if number and row.day != rows[number - 1].day:
                rule(painter, rect.left(), rect.right(), top, NAVY)
            self._paint_row(painter, rect.left(), top + 3, row)
            top += row.height
        rule(painter, rect.left(), rect.right(), top, RULE)

    def _paint_row(self, painter: QPainter, left: float, top: float, row: Row) -> None:
        for heading, font, lines, cell in zip(
            self.headings, self._fonts, row.cells, self._cells(left, top), strict=True
        ):
            colour = ALERT if row.is_faulty and heading in _ALERTED else INK
            for number, line in enumerate(lines):
                place = cell.translated(0, number * self._line_height)
                write(painter, place, line, font, colour, _side_of(heading))

    def _cells(self, left: float, top: float) -> list[QRectF]:
        cells = []
        for width in self._widths:
            cells.append(QRectF(left + _PADDING, top, width - 2 * _PADDING, self._line_height))
            left += width
        return cells


def _side_of(heading: str) -> Qt.AlignmentFlag:
    return CENTRE if heading == "Draft m" else RIGHT if heading in FIGURES else LEFT


def _wrapped(text: str, font: QFont, width: float) -> list[str]:
    """The last line holds all that is left, and is shortened when it is written."""
    if QFontMetricsF(font).horizontalAdvance(text) <= width + 0.5:
        return [text]
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout = QTextLayout(text, font)
    layout.setTextOption(option)
    layout.beginLayout()
    starts: list[int] = []
    while len(starts) < _MOST_LINES and (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        starts.append(2 * line.textStart())
    layout.endLayout()
    units = text.encode("utf-16-le", "replace")  # Qt counts in UTF-16
    ends = [*starts[1:], len(units)]
    return [units[a:b].decode("utf-16-le", "replace").strip() for a, b in zip(starts, ends, strict=True)]
