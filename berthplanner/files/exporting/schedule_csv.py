"""The schedule with its plan as CSV, in the form that the import reads."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from berthplanner.files.exporting.edition import Edition
from berthplanner.files.exporting.wording import given, most_cranes, side_text
from berthplanner.model.calls import Call
from berthplanner.model.clock import HOUR
from berthplanner.model.plan import Visit

SCHEDULE_COLUMNS = (
    "Vessel", "IMO", "Line", "Service", "Voyage", "ETA", "Wished departure", "Latest departure", "Length (m)",
    "Beam (m)", "Draft in (m)", "Draft out (m)", "Moves", "Handling time (h)", "Side", "Cargo type", "Notes",
)  # fmt: skip
PLAN_COLUMNS = ("ATA", "Berth", "Position (m)", "ETB", "ETD", "Cranes")
_FORMULA = re.compile(r"'*[=+\-@]")

Cell = str | float | None


def schedule_csv(edition: Edition) -> bytes:
    rows = [_row(edition, edition.book.calls[visit.call], visit) for visit in edition.visits]
    rows += [_row(edition, call, None) for call in edition.unplanned]
    return csv_bytes([SCHEDULE_COLUMNS + PLAN_COLUMNS, *rows])


def csv_bytes(rows: Iterable[Sequence[Cell]]) -> bytes:
    """With a byte order mark, without which Excel misreads UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_cell_text, row) for row in rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _cell_text(cell: Cell) -> str:
    """An apostrophe keeps a spreadsheet from running text as a formula. The import takes it off."""
    if isinstance(cell, str):
        text = cell.strip()
        return f"'{text}" if _FORMULA.match(text) else text
    return "" if cell is None else f"{round(cell, 4):.10g}"


def _row(edition: Edition, call: Call, visit: Visit | None) -> list[Cell]:
    """Estimated figures stay empty, or reading them back would turn them into facts."""
    book = edition.book

    def iso(instant: int | None) -> str | None:
        return None if instant is None else book.clock.iso(instant)

    row: list[Cell] = [call.name, call.imo, call.line, call.service, call.voyage]
    row += map(iso, (call.eta, call.wished_departure, call.latest_departure))
    row += (
        given(book, call.id, name) for name in ("length_m", "beam_m", "draft_in_m", "draft_out_m", "moves")
    )
    row += [
        call.handling_min and call.handling_min / HOUR,
        side_text(call),
        call.cargo_type,
        call.notes,
        iso(call.actuals.arrived),
    ]
    if visit is None:
        return row + [None] * (len(PLAN_COLUMNS) - 1)
    position = book.hull(visit)[0] if book.places[visit.place].quay else None
    return [
        *row,
        visit.place,
        position,
        iso(visit.start),
        iso(visit.leave),
        most_cranes(edition.board, visit),
    ]
