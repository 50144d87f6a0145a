"""Reads a schedule: every row becomes a call, or a problem that says why not."""

from dataclasses import dataclass, field, replace
from datetime import date, datetime
from statistics import median, median_low
from zoneinfo import ZoneInfo

from berthplanner.files.importing.cells.contents import Contents, Kind
from berthplanner.files.importing.cells.dates import (
    ORDER_WORDS,
    Calendar,
    Unreadable,
    doubtful_example,
    evident_order,
    open_stamps,
    reference_day,
)
from berthplanner.files.importing.cells.quantities import parse_quantity
from berthplanner.files.importing.cells.written_times import DateOrder, parse_stamp
from berthplanner.files.importing.cells.zones import LOCAL, STANDARD, stated_zone, zone_info
from berthplanner.files.importing.formats.sheets import Remark, Row, Source, Unused, quoted, spread
from berthplanner.files.importing.schedules.call_fields import ScheduledCall
from berthplanner.files.importing.schedules.call_rows import CallReader
from berthplanner.files.importing.schedules.headings import sense_of
from berthplanner.files.importing.schedules.ragged import Mender
from berthplanner.files.importing.schedules.roles import (
    ARRIVAL_ROLES,
    SHARED_ROLES,
    TIME_ROLES,
    Role,
    missing_role,
)
from berthplanner.files.importing.schedules.row_checks import (
    attach_departures,
    clock_change_remarks,
    split_strays,
)
from berthplanner.files.importing.schedules.row_reader import PLAUSIBLE_M, Columns
from berthplanner.files.importing.schedules.tables import Table, find_table
from berthplanner.files.importing.unused import unused_columns
from berthplanner.model.clock import Clock
from berthplanner.model.project import Project
from berthplanner.model.register import ImportMapping

ALL_PORTS = "all"


@dataclass(frozen=True)
class Choices:
    """What the planner has said. What is None or empty comes from the project's memory, or from the file."""

    sheet: str = ""
    header_row: int | None = None
    roles: dict[int, Role] = field(default_factory=dict)  # by column
    date_order: DateOrder | None = None
    port: str = ""
    unit: str = ""  # of lengths that state none
    zone: str = ""
    corrections: dict[tuple[int, int], str] = field(default_factory=dict)  # by row number and column
    left_out: frozenset[int] = frozenset()  # row numbers


@dataclass
class Schedule:
    table: Table
    roles: tuple[Role, ...]
    rows: list[Row]  # mended and corrected, of the chosen port
    unit: str = "m"
    is_remembered: bool = False
    ports: list[str] = field(default_factory=list)
    port: str = ""
    needs_port: bool = False
    date_order: DateOrder | None = None
    doubtful_date: str = ""  # an example, if nothing says whether the day or the month comes first
    calls: list[ScheduledCall] = field(default_factory=list)
    unread_names: list[str] = field(default_factory=list)
    problems: list[Remark] = field(default_factory=list)  # a row or a value that did not come in
    notes: list[Remark] = field(default_factory=list)  # what was assumed
    unused: list[Unused] = field(default_factory=list)

    def with_role(self, column: int, role: Role) -> tuple[Role, ...]:
        """The roles after the planner's choice, which displaces another column unless the two can share."""

        def is_clock(at: int) -> bool:
            return Contents(row.cell(at) for row in spread(self.rows)).holds(Kind.CLOCK)

        def gives_way(at: int) -> bool:
            if role in TIME_ROLES:
                return is_clock(at) == is_clock(column)
            return role not in SHARED_ROLES

        return tuple(
            role if at == column else Role.IGNORED if present is role and gives_way(at) else present
            for at, present in enumerate(self.roles)
        )

    def mapping(self) -> ImportMapping:
        """Roles that were only guessed are left to be guessed again, as a column that is empty today may fill."""
        roles = (
            () if self.roles == self.table.roles and not self.is_remembered else tuple(map(str, self.roles))
        )
        unit = "" if self.unit == "m" else self.unit
        return ImportMapping(self.table.key, roles, str(self.date_order or ""), self.port, unit)


def read_schedule(source: Source, choices: Choices | None = None, project: Project | None = None) -> Schedule:
    """No calls are read while a needed column is missing or a date is doubtful."""
    choices, project = choices or Choices(), project or Project()
    table = find_table(source, choices.sheet, choices.header_row)
    memory = _remembered(table, project)
    known = tuple(map(Role, memory.roles)) if memory.roles else table.roles
    roles = tuple(choices.roles.get(at, role) for at, role in enumerate(known))
    schedule = Schedule(table, roles, table.rows, choices.unit or memory.unit or "m", bool(memory.roles))
    schedule.notes += [*source.notes, *table.notes]
    used = [at for at, role in enumerate(roles) if role is not Role.IGNORED]
    schedule.unused += [*table.sheet.unused, *unused_columns(table.header, table.rows, used)]
    if missing_role(roles):
        return schedule
    _mend_rows(schedule, choices)
    columns = Columns(table.header, roles, schedule.rows, schedule.unit)
    calendar = _calendar(schedule, choices, memory, project)
    _keep_to_port(schedule, columns, choices.port, memory.port)
    if not schedule.doubtful_date:
        _find_zones(schedule, columns, choices.zone, project.terminal.clock)
        _read_calls(schedule, CallReader(columns, calendar, project.terminal.clock), choices, project)
        _distrust_lengths_in_feet(schedule, columns)
        _note_assumptions(schedule, columns)
    for remarks in (schedule.problems, schedule.notes):
        remarks.sort(key=lambda remark: remark.row or 0)
    return schedule


def _remembered(table: Table, project: Project) -> ImportMapping:
    for each in project.import_mappings:
        is_sound = len(each.roles) in (0, len(table.key)) and set(each.roles) <= set(Role)
        if (
            each.header == table.key
            and is_sound
            and each.date_order in ("", *DateOrder)
            and each.unit in ("", "ft")
        ):
            return each
    return ImportMapping((), ())


def _mend_rows(schedule: Schedule, choices: Choices) -> None:
    mender = Mender(schedule.rows, schedule.roles, schedule.table.sheet.separator)
    rows = {}
    for row in schedule.rows:
        if mended := mender.mended(row):
            row, joined = mended
            schedule.notes.append(
                Remark(row.number, f"{quoted(joined)} was split over two cells, and has been joined.")
            )
        elif mender.overflows(row.cells) and not mender.is_in_line(row.cells):
            cause = f"It has more cells than the header, such as {quoted(next(filter(None, reversed(row.cells))))}."
            schedule.problems.append(Remark(row.number, f"{cause} These were left out; check the others."))
        rows[row.number] = row
    for (number, column), text in choices.corrections.items():
        if number in rows:
            row = rows[number]
            width = max(len(schedule.roles), len(row.cells))
            rows[number] = Row(number, [text if at == column else row.cell(at) for at in range(width)])
    schedule.rows = list(rows.values())


def _calendar(schedule: Schedule, choices: Choices, memory: ImportMapping, project: Project) -> Calendar:
    table = schedule.table
    dated = [at for at, role in enumerate(schedule.roles) if role in TIME_ROLES or role is Role.DAY]
    texts = list(dict.fromkeys(row.cell(at) for row in schedule.rows for at in dated))
    texts += (row.cells[0] for row in schedule.rows if not any(row.cells[1:]))  # a day that heads its calls
    stamps = open_stamps(texts)
    words = " ".join((*(table.header[at] for at in dated), table.title_text))
    order = choices.date_order or evident_order(stamps, words)
    others = [
        cell for row in (*table.titles, *spread(schedule.rows, 500)) for cell in row.cells if len(cell) >= 8
    ]
    if order is None and (example := doubtful_example(stamps)):
        # A cut-off's date is written as the ETA's is.
        whole_dates = (stamp for stamp in open_stamps(others) if not stamp.lacks_year)
        order = evident_order([*stamps, *whole_dates])
        if order is None and memory.date_order:
            order = DateOrder(memory.date_order)
            how = f"{quoted(example)} is read {ORDER_WORDS[order]}"
            schedule.notes.append(Remark(None, f"{how}, like the last file with this header."))
        schedule.doubtful_date = "" if order else example
    schedule.date_order = order if stamps else None
    order = order or DateOrder.DMY
    clock = project.terminal.clock
    present = project.now or (median_low(call.eta for call in project.calls) if project.calls else None)
    near = reference_day(
        texts, table.title_text, order, clock.local(present).date() if present else date.today()
    )
    if any(stamp.lacks_year for text in texts if (stamp := parse_stamp(text))):
        schedule.notes.append(Remark(None, f"Dates without a year are taken to be those nearest to {near}."))
    return Calendar(order, near)


def _keep_to_port(schedule: Schedule, columns: Columns, chosen: str, remembered: str) -> None:
    ports, terminals = (
        sorted({row.cell(at) for row in schedule.rows for at in columns.of.get(role, ())} - {""})
        for role in (Role.PORT, Role.TERMINAL)
    )
    schedule.ports = list(dict.fromkeys(ports + terminals))
    schedule.port = chosen or (remembered if remembered in (ALL_PORTS, *schedule.ports) else "")
    schedule.needs_port = schedule.table.sheet.spans_ports and len(ports) > 1 and not schedule.port
    if schedule.port.casefold() in ("", ALL_PORTS):
        return
    places = [*columns.of.get(Role.PORT, ()), *columns.of.get(Role.TERMINAL, ())]
    rows = [
        row
        for row in schedule.rows
        if any(row.cell(at).casefold() == schedule.port.casefold() for at in places)
    ]
    if others := len(schedule.rows) - len(rows):
        schedule.notes.append(Remark(None, f"Rows left out as not for {schedule.port}: {others:,}."))
    schedule.rows = rows


def _find_zones(schedule: Schedule, columns: Columns, chosen: str, clock: Clock) -> None:
    seasons = [datetime(2024, month, 15, tzinfo=ZoneInfo(clock.zone)) for month in (1, 7)]

    def stated(text: str) -> str | None:
        """A schedule headed CET at a terminal that keeps CET and CEST goes by its wall clock."""
        zone = stated_zone(text)
        is_own = any(
            name in text.upper() for each in seasons if (name := each.tzname()) not in (None, "GMT", "UTC")
        )
        return LOCAL if zone == STANDARD or (zone and is_own) else zone

    lines = [line for line in schedule.table.title_text.splitlines() if not _is_time_of_issue(line)]
    overall = chosen or stated("\n".join(lines)) or LOCAL
    zone_info(overall, clock, 2024)
    for role in TIME_ROLES:
        for at in columns.of.get(role, ()):
            heading = " ".join(columns.header[each] for each in columns.of[role])
            columns.zones[at] = chosen or stated(heading) or overall
    for zone in sorted(set(columns.zones) - {"", LOCAL, clock.zone}):
        schedule.notes.append(
            Remark(None, f"Times are read as {zone}{'' if chosen else ', as the file states'}.")
        )


def _is_time_of_issue(line: str) -> bool:
    """The zone in "Printed 14:02 UTC" is not the table's."""
    return any((stamp := parse_stamp(word)) and stamp.minute and ":" in word[:14] for word in line.split())


def _read_calls(schedule: Schedule, reader: CallReader, choices: Choices, project: Project) -> None:
    calls, departures = [], set()
    for row in schedule.rows:
        if reader.takes_day_from(row):
            schedule.notes.append(Remark(row.number, "The day of the rows below, not a call."))
        elif row.number in choices.left_out:
            schedule.unread_names.append(reader.name(row)[0])
        else:
            try:
                calls.append(reader.read(row))
            except Unreadable as error:
                schedule.problems.append(Remark(row.number, f"{error}. The row was not read."))
                schedule.unread_names.append(reader.name(row)[0])
            if reader.is_departure(row):
                departures.add(row.number)
    clock = project.terminal.clock
    if departures:
        calls = attach_departures(calls, departures, clock, schedule.problems, schedule.notes)
    schedule.calls = split_strays(calls, project, schedule.problems)
    for call in schedule.calls:
        clock_change_remarks(call, clock, schedule.problems)
        for fault in call.faults:
            schedule.problems.append(
                Remark(call.row, f"{quoted(call.name)}, {fault}. She comes in without it.")
            )
        schedule.notes += (Remark(call.row, remark) for remark in call.remarks)


def _distrust_lengths_in_feet(schedule: Schedule, columns: Columns) -> None:
    """Where most lengths are too great for metres, the few that would pass are feet as well."""
    for at in columns.of.get(Role.LENGTH, ()):
        found = [
            each for row in spread(schedule.rows) if (each := parse_quantity(row.cell(at), "")) and each.value
        ]
        bare = [each.value for each in found if not each.unit]
        longest = PLAUSIBLE_M["length"][1]
        if columns.units[at] == "m" and len(bare) > 2 and longest < median(bare) < 3.3 * longest:
            schedule.calls = [
                replace(call, length_m=None, beam_m=None, draft_in_m=None, draft_out_m=None)
                for call in schedule.calls
            ]
            cause = f"{columns.title(at)} seems to be in feet, so no length, beam or draft was read."
            schedule.problems.append(Remark(schedule.table.header_row, f"{cause} Give the unit as feet."))


def _note_assumptions(schedule: Schedule, columns: Columns) -> None:
    if untimed := sum(not call.arrival.has_time for call in schedule.calls):
        schedule.notes.append(Remark(None, f"Arrivals with a date and no time, taken as 00:00: {untimed:,}."))
    if schedule.is_remembered or schedule.roles != schedule.table.roles:
        return
    for roles, ideas, words in (
        ((Role.NAME,), {"vessel", "name"}, "the vessel"),
        (ARRIVAL_ROLES, {"arrival", "berthing", "berth"}, "the arrival"),
    ):
        used = next((columns.of[role] for role in roles if role in columns.of), [])
        at = max(used, key=lambda each: len(sense_of(columns.header[each]).ideas & ideas), default=None)
        said = sense_of(columns.header[at]).ideas if at is not None else ideas
        if at is not None and (not said & ideas or said & {"code", "number"}):
            schedule.notes.append(
                Remark(None, f"No heading names {words}, so “{columns.title(at)}” was taken for it.")
            )
