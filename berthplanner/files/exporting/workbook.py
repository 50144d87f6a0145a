"""The plan as an Excel workbook: visits, crane work by shift, and indicators."""

from collections.abc import Iterator

from berthplanner.analysis.indicators import Unit, figures, indicators
from berthplanner.files.exporting.crane_work import crane_jobs
from berthplanner.files.exporting.edition import Edition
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
from berthplanner.files.exporting.wording import bollards_text, cranes_text, side_text, status_text
from berthplanner.model.calls import Call
from berthplanner.model.clock import HOUR
from berthplanner.model.plan import Visit
from berthplanner.rules.cost import delay_minutes, waiting_minutes

_CALL_COLUMNS = (
    Column("Vessel", 24), Column("IMO", 10), Column("Line", 18), Column("Service", 10), Column("Voyage", 10),
    Column("Length (m)", 10, TENTHS), Column("Draft in (m)", 9, TENTHS), Column("Draft out (m)", 9, TENTHS),
    Column("Moves", 9, WHOLE), Column("Estimated", 12), Column("ETA", 22, TIME),
)  # fmt: skip
_VISIT_COLUMNS = (
    Column("ETB", 22, TIME), Column("Work ends", 22, TIME), Column("ETD", 22, TIME), Column("Berth", 18),
    Column("Position (m)", 10, WHOLE), Column("Bollards", 11), Column("Side", 10), Column("Cranes", 17),
    Column("Waiting (h)", 10, HUNDREDTHS), Column("Lateness (h)", 11, HUNDREDTHS),
)  # fmt: skip
_CRANE_COLUMNS = (
    Column("Shift", 16), Column("Shift starts", 22, TIME), Column("Quay", 18), Column("Crane", 11),
    Column("Vessel", 24), Column("From", 22, TIME), Column("To", 22, TIME), Column("Gangs", 9, WHOLE),
    Column("Crane hours", 10, HUNDREDTHS), Column("Moves", 9, WHOLE),
)  # fmt: skip
_ESTIMATES = {"length_m": "length", "draft_in_m": "draft", "moves": "moves"}
_NUMBER_FORMATS = {Unit.COUNT: WHOLE, Unit.MONEY: WHOLE, Unit.HOURS: TENTHS, Unit.SHARE: PERCENT}


def plan_workbook(edition: Edition) -> bytes:
    workbook = Workbook(edition.title)
    columns = (*_CALL_COLUMNS, *_VISIT_COLUMNS, Column("Status", 11), Column("Remarks", 60))
    workbook.add_table("Visits", columns, _visit_rows(edition))
    workbook.add_table("Crane work by shift", _CRANE_COLUMNS, _crane_rows(edition))
    _add_indicators(workbook, edition)
    return workbook.finish()


def _visit_rows(edition: Edition) -> Iterator[list[Value]]:
    book = edition.book
    remarks: dict[str, list[str]] = {each.call: [each.reason] for each in edition.verdict.unplanned}
    for violation in (*edition.violations, *edition.verdict.warnings):
        for call_id in violation.calls:
            remarks.setdefault(call_id, []).append(violation.message)
    for visit in edition.visits:
        cells = _call_cells(edition, book.calls[visit.call]) + _visit_cells(edition, visit)
        yield [*cells, status_text(book, visit), " ".join(remarks.get(visit.call, ()))]
    for call in edition.unplanned:
        yield [*_call_cells(edition, call), *[None] * len(_VISIT_COLUMNS), "Unplanned", remarks[call.id][0]]


def _call_cells(edition: Edition, call: Call) -> list[Value]:
    vessel = edition.book.vessel(call.id)
    estimated = ", ".join(words for name, words in _ESTIMATES.items() if name in vessel.estimated)
    return [
        *(call.name, call.imo, call.line, call.service, call.voyage),
        *(vessel.length_m, vessel.draft_in_m, vessel.draft_out_m, vessel.moves or None, estimated),
        edition.clock.local(call.arrival),
    ]


def _visit_cells(edition: Edition, visit: Visit) -> list[Value]:
    book = edition.book
    return [
        *map(edition.clock.local, (visit.start, visit.end, visit.leave)),
        visit.place,
        book.hull(visit)[0] if book.places[visit.place].quay else None,
        bollards_text(book, visit),
        side_text(book.calls[visit.call]),
        cranes_text(edition.board, visit),
        waiting_minutes(book, visit) / HOUR,
        delay_minutes(book, visit) / HOUR,
    ]


def _crane_rows(edition: Edition) -> Iterator[list[Value]]:
    book, local = edition.book, edition.clock.local
    for job in crane_jobs(edition):
        yield [
            *(job.turn.name, local(job.turn.start), book.places[job.visit.place].lane, job.crane or "Any"),
            *(book.calls[job.visit.call].name, local(job.start), local(job.end), job.cranes),
            *(job.cranes * (job.end - job.start) / HOUR, job.moves or None),
        ]


def _add_indicators(workbook: Workbook, edition: Edition) -> None:
    sheet = workbook.add_sheet("Indicators")
    sheet.set_column(0, 0, 34)
    sheet.set_column(1, 2, 14)
    workbook.write(sheet, 0, 0, edition.title, bold=True, font_size=14)
    notes = (
        edition.period_text,
        edition.issue_text,
        edition.zone_text,
        "The indicators cover the whole plan.",
    )
    for row, note in enumerate(notes, 1):
        workbook.write(sheet, row, 0, note)
    units = {Unit.MONEY: edition.project.terminal.currency, Unit.HOURS: "h"}
    for row, figure in enumerate(
        figures(indicators(edition.project, verdict=edition.verdict)), len(notes) + 2
    ):
        is_part = bool(figure.part_of)
        workbook.write(sheet, row, 0, figure.label, bold=not is_part, indent=int(is_part))
        workbook.write(sheet, row, 1, figure.value, num_format=_NUMBER_FORMATS[figure.unit])
        workbook.write(sheet, row, 2, units.get(figure.unit))
