"""The schedule with its plan as CSV, in the form that the import reads."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence

from berthplanner.files.exporting.edition import Edition
from berthplanner.files.exporting.revisions.changes import Change, ChangeKind, place_text
from berthplanner.files.exporting.wording import (
    are_cranes_estimated,
    berth_text,
    given,
    is_leave_estimated,
    most_cranes,
    pauses_text,
    side_text,
    status_text,
    visit_text,
)
from berthplanner.model.calls import Call
from berthplanner.model.clock import HOUR
from berthplanner.model.plan import Visit
from berthplanner.model.revisions import IssuedVisit

SCHEDULE_COLUMNS = (
    "Vessel", "IMO", "Line", "Service", "Voyage", "ETA", "Wished departure", "Latest departure", "Length (m)",
    "Beam (m)", "Draft in (m)", "Draft out (m)", "Moves", "Handling time (h)", "Side", "Cargo type", "Notes",
)  # fmt: skip
PLAN_COLUMNS = ("ATA", "Berth", "Position (m)", "ETB", "ETD", "Cranes")
_REVISION_COLUMNS = (
    "Status", "Estimated", "Revision", "Change", "Previous ETB", "Previous ETD", "Previous berth",
)  # fmt: skip
_FORMULA = re.compile(r"'*[=+\-@]")

Cell = str | float | None
Record = dict[str, Cell]  # by heading


def schedule_csv(edition: Edition) -> bytes:
    book = edition.book
    records = [
        _call_cells(edition, book.calls[each.id]) | _visit_cells(edition, each) for each in edition.visits
    ]
    records += [_call_cells(edition, call) | {"Status": "No berth"} for call in edition.unplanned]
    headings = [
        name for name in SCHEDULE_COLUMNS + PLAN_COLUMNS if not (edition.goes_out and name == "Notes")
    ]
    headings += [name for name in ("Visit", "Work pauses") if any(each.get(name) for each in records)]
    if edition.is_revision:
        headings += _REVISION_COLUMNS
        records = [each | {"Revision": edition.issue.number} for each in _with_changes(edition, records)]
    return csv_bytes([headings, *([each.get(name) for name in headings] for each in records)])


def csv_bytes(rows: Iterable[Sequence[Cell]]) -> bytes:
    """With a byte order mark, without which Excel misreads UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_cell_text, row) for row in rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def guarded(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running text as a formula. The import takes it off."""
    return f"'{text}" if _FORMULA.match(text) else text


def _cell_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return guarded(cell.strip())
    return "" if cell is None else f"{round(cell, 4):.10g}"


def _call_cells(edition: Edition, call: Call) -> Record:
    """Estimated figures stay empty, or reading them back would turn them into facts."""
    book = edition.book

    def iso(instant: int | None) -> str | None:
        return None if instant is None else book.clock.iso(instant)

    row: list[Cell] = [call.name, call.imo, call.line, call.service, call.voyage]
    row += map(iso, (call.eta, call.wished_departure, call.latest_departure))
    row += (
        given(book, call.id, name) for name in ("length_m", "beam_m", "draft_in_m", "draft_out_m", "moves")
    )
    row += [call.handling_min and call.handling_min / HOUR, side_text(call), call.cargo_type, call.notes]
    return dict(zip(SCHEDULE_COLUMNS, row, strict=True)) | {"ATA": iso(call.actuals.arrived)}


def _visit_cells(edition: Edition, visit: Visit) -> Record:
    book = edition.book
    is_guess = edition.goes_out and are_cranes_estimated(book, visit)
    return {
        "Berth": berth_text(book, visit),
        "Position (m)": book.hull(visit)[0] if book.places[visit.place].quay else None,
        "ETB": book.clock.iso(visit.start),
        "ETD": book.clock.iso(visit.leave),
        "Cranes": None if is_guess else most_cranes(edition.board, visit),
        "Visit": visit_text(book, visit),
        "Work pauses": pauses_text(book, visit),
        "Status": status_text(book, visit),
        "Estimated": "ETD" if is_leave_estimated(book, visit) else "",
    }


def _with_changes(edition: Edition, records: list[Record]) -> Iterator[Record]:
    """The period's rows, and then one for each change to a visit that is not among them."""
    changes = {change.now.uid: change for change in edition.changes}
    lost = {each.now.visit: uid for uid, each in changes.items() if each.kind is ChangeKind.UNPLANNED}
    uids = [edition.issue.by_visit[visit.id].uid for visit in edition.visits]
    uids += [lost.get(call.id, "") for call in edition.unplanned]
    for uid, record in zip(uids, records, strict=True):
        yield record | _change_cells(edition, changes.pop(uid)) if uid in changes else record
    for change in changes.values():
        yield _told_cells(edition, change.now) | _change_cells(edition, change)


def _told_cells(edition: Edition, told: IssuedVisit) -> Record:
    iso = edition.clock.iso
    call: Record = {"Vessel": told.name, "IMO": told.imo, "Line": told.line, "Voyage": told.voyage}
    call |= {"ETA": iso(told.arrival), "Status": told.status.capitalize()}
    if told.status.is_withdrawn:
        return call
    return call | {
        "Berth": told.berth,
        "Position (m)": told.position_m,
        "ETB": iso(told.start),
        "ETD": iso(told.leave),
        "Estimated": "ETD" if told.is_leave_estimated else "",
    }


def _change_cells(edition: Edition, change: Change) -> Record:
    cells: Record = {"Change": str(change.kind)}
    if was := change.was:
        iso = edition.clock.iso
        cells |= {
            "Previous ETB": iso(was.start),
            "Previous ETD": iso(was.leave),
            "Previous berth": place_text(was),
        }
    return cells
