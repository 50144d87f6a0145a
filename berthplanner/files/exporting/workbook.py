"""The plan as an Excel workbook: visits, crane work by shift, and the changes or the indicators."""

from collections.abc import Iterator
from typing import Any

from berthplanner.analysis.indicators import Unit, figures, indicators
from berthplanner.files.exporting.crane_work import crane_jobs
from berthplanner.files.exporting.edition import Edition
from berthplanner.files.exporting.listings.listing import Listing, marked
from berthplanner.files.exporting.listings.movements import movement_listing
from berthplanner.files.exporting.listings.visits import visit_alerts
from berthplanner.files.exporting.revisions.changes import place_text
from berthplanner.files.exporting.sheets import (
    HUNDREDTHS,
    PERCENT,
    TENTHS,
    TIME,
    WHOLE,
    Column,
    Value,
    Workbook,
)
from berthplanner.files.exporting.wording import (
    are_cranes_estimated,
    berth_text,
    bollards_text,
    cranes_text,
    given,
    is_leave_estimated,
    lists_movements,
    pauses_text,
    side_text,
    status_text,
    visit_text,
)
from berthplanner.model.calls import Call
from berthplanner.model.clock import HOUR
from berthplanner.model.plan import Visit
from berthplanner.model.revisions import IssuedVisit
from berthplanner.rules.cost import delay_minutes, waiting_minutes

_VISIT_COLUMNS = (
    Column("Vessel", 24), Column("Visit", 8), Column("IMO", 10), Column("Line", 18), Column("Service", 10),
    Column("Voyage", 10), Column("Length (m)", 10, TENTHS), Column("Draft in (m)", 9, TENTHS),
    Column("Draft out (m)", 9, TENTHS), Column("Moves", 9, WHOLE), Column("Estimated", 12), Column("ETA", 22, TIME),
    Column("ETB", 22, TIME), Column("Work ends", 22, TIME), Column("ETD", 22, TIME), Column("Berth", 18),
    Column("Position (m)", 10, WHOLE), Column("Bollards", 11), Column("Side", 10), Column("Cranes", 17),
    Column("Work pauses", 24), Column("Waiting (h)", 10, HUNDREDTHS), Column("Lateness (h)", 11, HUNDREDTHS),
    Column("Status", 11), Column("Change", 40), Column("Remarks", 60),
)  # fmt: skip
_WHERE_USED = ("Visit", "Work pauses", "Change")
_CHANGE_COLUMNS = (
    Column("Change", 11), Column("Vessel", 30), Column("ETB", 22, TIME), Column("ETD", 22, TIME), Column("Berth", 24),
    Column("Previous ETB", 22, TIME), Column("Previous ETD", 22, TIME), Column("Previous berth", 24),
    Column("Estimated", 11),
)  # fmt: skip
_CRANE_COLUMNS = (
    Column("Shift", 16), Column("Shift starts", 22, TIME), Column("Quay", 18), Column("Crane", 11),
    Column("Vessel", 24), Column("From", 22, TIME), Column("To", 22, TIME), Column("Gangs", 9, WHOLE),
    Column("Crane hours", 10, HUNDREDTHS), Column("Moves", 9, WHOLE),
)  # fmt: skip
_SIZES = {
    "Length (m)": "length_m",
    "Draft in (m)": "draft_in_m",
    "Draft out (m)": "draft_out_m",
    "Moves": "moves",
}
_ESTIMATES = {"length_m": "length", "draft_in_m": "draft", "moves": "moves"}
_NUMBER_FORMATS = {Unit.COUNT: WHOLE, Unit.MONEY: WHOLE, Unit.HOURS: TENTHS, Unit.SHARE: PERCENT}


def plan_workbook(edition: Edition) -> bytes:
    workbook = Workbook(edition.title)
    _add_visits(workbook, edition)
    if edition.is_revision:
        _add_changes(workbook, edition)
    if edition.goes_out and lists_movements(edition.project):
        _add_listing(workbook, movement_listing(edition))
    # Moves by crane are only shared out by time, and are no figures to send anyone.
    columns = _CRANE_COLUMNS[:-1] if edition.goes_out else _CRANE_COLUMNS
    workbook.add_table("Crane work by shift", columns, (row[: len(columns)] for row in _crane_rows(edition)))
    if edition.goes_out:
        _add_heading(workbook, "About", edition, edition.changes_text if edition.is_revision else "")
    else:
        _add_indicators(workbook, edition)
    return workbook.finish()


def listing_workbook(edition: Edition, listing: Listing) -> bytes:
    workbook = Workbook(edition.title)
    _add_listing(workbook, listing)
    _add_heading(workbook, "About", edition, listing.key)
    return workbook.finish()


def _add_listing(workbook: Workbook, listing: Listing) -> None:
    rows = listing.rows
    widths = [max(map(len, texts)) for texts in zip(listing.headings, *rows, strict=True)]
    columns = [Column(name, min(50, width + 3)) for name, width in zip(listing.headings, widths, strict=True)]
    workbook.add_table(listing.title, columns, rows)


def _add_visits(workbook: Workbook, edition: Edition) -> None:
    book, remarks = edition.book, _remarks(edition)
    records = [
        _call_cells(edition, book.calls[visit.id])
        | _visit_cells(edition, visit)
        | {"Remarks": remarks.get(visit.id)}
        for visit in edition.visits
    ]
    reasons = {} if edition.goes_out else {each.call: each.reason for each in edition.verdict.unplanned}
    records += [
        _call_cells(edition, call) | {"Status": "Unplanned", "Remarks": reasons.get(call.id)}
        for call in edition.unplanned
    ]
    columns = [
        column
        for column in _VISIT_COLUMNS
        if column.heading not in _WHERE_USED or any(each.get(column.heading) for each in records)
    ]
    workbook.add_table(
        "Visits", columns, ([each.get(column.heading) for column in columns] for each in records)
    )


def _remarks(edition: Edition) -> dict[str, str]:
    """By visit id. The checker's own words name other lines' vessels, and may name costs."""
    if edition.goes_out:
        return visit_alerts(edition)
    messages: dict[str, list[str]] = {}
    for violation in (*edition.violations, *edition.verdict.warnings):
        for visit_id in violation.visits:
            messages.setdefault(visit_id, []).append(violation.message)
    return {visit_id: " ".join(own) for visit_id, own in messages.items()}


def _call_cells(edition: Edition, call: Call) -> dict[str, Value]:
    """What goes out holds no estimate, as a cell is easily copied without the column that says so."""
    vessel = edition.book.vessel(call.id)
    cells: dict[str, Value] = {
        heading: given(edition.book, call.id, field) if edition.goes_out else getattr(vessel, field) or None
        for heading, field in _SIZES.items()
    }
    return cells | {
        "Vessel": call.name,
        "IMO": call.imo,
        "Line": call.line,
        "Service": call.service,
        "Voyage": call.voyage,
        "Estimated": ", ".join(words for name, words in _ESTIMATES.items() if name in vessel.estimated),
        "ETA": edition.clock.local(call.arrival),
    }


def _visit_cells(edition: Edition, visit: Visit) -> dict[str, Value]:
    book, local, change = edition.book, edition.clock.local, edition.change_of(visit)
    guessed = book.vessel(visit.id).estimated
    cells: dict[str, Value] = {
        "Visit": visit_text(book, visit),
        "ETB": local(visit.start),
        "Work ends": local(visit.end),
        "ETD": local(visit.leave),
        "Berth": berth_text(book, visit),
        "Position (m)": book.hull(visit)[0] if book.places[visit.place].quay else None,
        "Bollards": marked(bollards_text(book, visit), edition.goes_out and "length_m" in guessed),
        "Side": side_text(book.calls[visit.id]),
        "Cranes": marked(
            cranes_text(edition.board, visit), edition.goes_out and are_cranes_estimated(book, visit)
        ),
        "Work pauses": pauses_text(book, visit),
        "Waiting (h)": 0 if visit.shifting else waiting_minutes(book, visit) / HOUR,
        "Lateness (h)": delay_minutes(book, visit) / HOUR,
        "Status": status_text(book, visit),
        "Change": change.earlier_text(edition.clock) if change else None,
    }
    if edition.goes_out and is_leave_estimated(book, visit):
        cells["Estimated"] = ", ".join(
            [*(words for name, words in _ESTIMATES.items() if name in guessed), "ETD"]
        )
    return cells


def _add_changes(workbook: Workbook, edition: Edition) -> None:
    def stay(told: IssuedVisit | None) -> list[Value]:
        if told is None or told.status.is_withdrawn:
            return [None] * 3
        return [edition.clock.local(told.start), edition.clock.local(told.leave), place_text(told)]

    rows = (
        [str(each.kind), each.vessel, *stay(each.now), *stay(each.was), "ETD" * each.now.is_leave_estimated]
        for each in edition.changes
    )
    workbook.add_table("Changes", _CHANGE_COLUMNS, rows)


def _crane_rows(edition: Edition) -> Iterator[list[Value]]:
    book, local = edition.book, edition.clock.local
    for job in crane_jobs(edition):
        if edition.goes_out and (
            are_cranes_estimated(book, job.visit) or is_leave_estimated(book, job.visit)
        ):
            continue
        yield [
            *(job.turn.name, local(job.turn.start), book.places[job.visit.place].lane, job.crane or "Any"),
            *(book.calls[job.visit.id].name, local(job.start), local(job.end), job.cranes),
            *(job.cranes * (job.end - job.start) / HOUR, job.moves or None),
        ]


def _add_heading(workbook: Workbook, name: str, edition: Edition, remark: str) -> Any:
    """A sheet whose first five rows say what the workbook is."""
    sheet = workbook.add_sheet(name)
    sheet.set_column(0, 0, 34)
    sheet.set_column(1, 2, 14)
    workbook.write(sheet, 0, 0, edition.title, bold=True, font_size=14)
    for row, note in enumerate((edition.period_text, edition.issue_text, edition.zone_text, remark), 1):
        workbook.write(sheet, row, 0, note)
    return sheet


def _add_indicators(workbook: Workbook, edition: Edition) -> None:
    sheet = _add_heading(workbook, "Indicators", edition, "The indicators cover the whole plan.")
    units = {Unit.MONEY: edition.project.terminal.currency, Unit.HOURS: "h"}
    for row, figure in enumerate(figures(indicators(edition.project, verdict=edition.verdict)), 6):
        is_part = bool(figure.part_of)
        workbook.write(sheet, row, 0, figure.label, bold=not is_part, indent=int(is_part))
        workbook.write(sheet, row, 1, figure.value, num_format=_NUMBER_FORMATS[figure.unit])
        workbook.write(sheet, row, 2, units.get(figure.unit))
