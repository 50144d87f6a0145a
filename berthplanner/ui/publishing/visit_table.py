"""The table of visits in the printed plan. It says nothing of costs or notes, which are the terminal's own."""

from dataclasses import dataclass

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QTextLayout, QTextOption

from berthplanner.files.exporting.edition import Edition
from berthplanner.files.exporting.wording import bollards_text, cranes_text, metres_text, status_text
from berthplanner.model.calls import Call, Side
from berthplanner.model.clock import Clock
from berthplanner.model.plan import Visit
from berthplanner.model.words import one_line
from berthplanner.rules.violation import Rule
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

HEADINGS = (
    "Vessel", "IMO", "Line", "Service", "Voyage", "Cargo", "LOA m", "Draft m", "ETA", "ETB", "ETD", "Berth",
    "Metres", "Bollards", "Side", "Cranes", "Moves", "Status",
)  # fmt: skip
KEY = "ETA arrival, ETB berthing, ETD leaving the berth. Draft in / out. ~ estimated."
_FIGURES = {"LOA m", "Draft m", "Moves"}
_BOLD = {"Vessel", "ETB"}
_NEVER_WRAPPED = {"ETA", "ETB", "ETD", "Metres", "Side", "Status", *_FIGURES}
_SIDES = {Side.EITHER: "", Side.PORT: "Port", Side.STARBOARD: "Stbd"}
_CONFLICT, _NO_BERTH, _UNCHECKED = "Conflict", "No berth", "Tide unchecked"
_TYPE_SIZES = (11, 10, 9)
_PADDING, _WIDEST_TEXT, _MOST_LINES = 5.0, 190.0, 4


@dataclass(frozen=True)
class Row:
    cells: list[list[str]]  # each cell's lines
    height: float
    day: int  # of berthing, or 0 for an unplanned call
    is_faulty: bool


class VisitTable:
    """Takes the largest type that fits the width, leaves out empty columns, and wraps long names."""

    def __init__(self, edition: Edition, width: float) -> None:
        alerts = {
            each.calls[0]: _UNCHECKED for each in edition.verdict.warnings if each.rule is Rule.TIDE_UNCHECKED
        }
        alerts |= {call: _CONFLICT for violation in edition.violations for call in violation.calls}
        records = [_visit_cells(edition, visit, alerts.get(visit.call, "")) for visit in edition.visits]
        records += [_call_cells(edition, call) | {"Status": _NO_BERTH} for call in edition.unplanned]
        self.headings = [name for name in HEADINGS if any(record.get(name) for record in records)]
        texts = [{name, *(record.get(name, "") for record in records)} for name in self.headings]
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
        days = [edition.clock.local(visit.start).toordinal() for visit in edition.visits]
        days += [0] * len(edition.unplanned)
        self.rows = [self._row(record, day) for record, day in zip(records, days, strict=True)]

    def _width_needed(self, heading: str, texts: set[str], font: QFont) -> float:
        widest = min(_WIDEST_TEXT, max(map(QFontMetricsF(font).horizontalAdvance, texts)))
        return max(widest, QFontMetricsF(self._heading_font).horizontalAdvance(heading)) + 2 * _PADDING

    def _shared_out(self, needed: list[float], width: float) -> list[float]:
        """Spare room goes to all alike. What is lacking comes off the widest columns of text."""
        widths = list(needed)
        wrappable = [number for number, name in enumerate(self.headings) if name not in _NEVER_WRAPPED]
        while sum(widths) > width:
            widths[max(wrappable, key=widths.__getitem__)] -= 1
        return [each + (width - sum(widths)) / len(widths) for each in widths]

    def _row(self, record: dict[str, str], day: int) -> Row:
        cells = [
            _wrapped(record.get(name, ""), font, width - 2 * _PADDING)
            for name, font, width in zip(self.headings, self._fonts, self._widths, strict=True)
        ]
        height = max(map(len, cells)) * self._line_height + 6
        return Row(cells, height, day, record["Status"] in (_CONFLICT, _NO_BERTH, _UNCHECKED))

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
            colour = ALERT if row.is_faulty and heading in ("Vessel", "Status") else INK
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
    return CENTRE if heading == "Draft m" else RIGHT if heading in _FIGURES else LEFT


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


def _time_text(clock: Clock, instant: int) -> str:
    """The hour that comes twice when the clocks go back is told apart by its zone."""
    moment = clock.local(instant)
    is_twofold = moment.utcoffset() != moment.replace(fold=1 - moment.fold).utcoffset()
    return f"{clock.text(instant)} {moment.tzname()}" if is_twofold else clock.text(instant)


def _call_cells(edition: Edition, call: Call) -> dict[str, str]:
    vessel = edition.book.vessel(call.id)

    def marked(field: str, text: str) -> str:
        return f"~{text}" if field in vessel.estimated else text

    drafts = dict.fromkeys(f"{draft:.1f}" for draft in (vessel.draft_in_m, vessel.draft_out_m))
    cells = {
        "Vessel": call.name,
        "IMO": call.imo,
        "Line": call.line,
        "Service": call.service,
        "Voyage": call.voyage,
        "Cargo": call.cargo_type,
        "LOA m": marked("length_m", f"{vessel.length_m:.0f}"),
        "Draft m": marked("draft_in_m", " / ".join(drafts)),
        "ETA": _time_text(edition.clock, call.arrival),
        "Side": _SIDES[call.side],
        "Moves": marked("moves", f"{vessel.moves:,}") if vessel.moves else "",
    }
    return {heading: one_line(text) for heading, text in cells.items()}


def _visit_cells(edition: Edition, visit: Visit, alert: str) -> dict[str, str]:
    book = edition.book
    cells = _call_cells(edition, book.calls[visit.call]) | {
        "ETB": _time_text(edition.clock, visit.start),
        "ETD": _time_text(edition.clock, visit.leave),
        "Berth": one_line(visit.place),
        "Metres": metres_text(book, visit),
        "Bollards": one_line(bollards_text(book, visit)),
        "Cranes": one_line(cranes_text(edition.board, visit)),
        "Status": alert or status_text(book, visit),
    }
    if not cells["Cranes"] and not book.calls[visit.call].moves:
        cells["Moves"] = ""  # an estimate that nothing rests on
    return cells
