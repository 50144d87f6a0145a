"""Reads a schedule: every row becomes a call, or a problem that says why not."""

from dataclasses import dataclass, field
from datetime import date

from berthplanner.files.importing.cells.contents import Contents, Kind
from berthplanner.files.importing.cells.dates import Calendar, Undated, Unreadable
from berthplanner.files.importing.cells.quantities import METRES_IN
from berthplanner.files.importing.cells.written_times import DateOrder
from berthplanner.files.importing.cells.zones import LOCAL
from berthplanner.files.importing.formats.sheets import JOINT, Remark, Row, Source, Unused, quoted, spread
from berthplanner.files.importing.schedules.assumptions import column_notes
from berthplanner.files.importing.schedules.call_fields import ScheduledCall
from berthplanner.files.importing.schedules.call_rows import CallReader
from berthplanner.files.importing.schedules.doubtful_units import UnitDoubt, unit_doubt
from berthplanner.files.importing.schedules.movements.calls import Assembler, Move
from berthplanner.files.importing.schedules.roles import SHARED_ROLES, TIME_ROLES, Role, missing_role
from berthplanner.files.importing.schedules.row_checks import (
    clock_change_remarks,
    name_from_project,
    split_strays,
)
from berthplanner.files.importing.schedules.row_reader import Columns
from berthplanner.files.importing.schedules.tables import Part, Table, Tables
from berthplanner.files.importing.schedules.terminals import Selection, select
from berthplanner.files.importing.schedules.whole_file import decide_dates, set_zones
from berthplanner.files.importing.tables.ragged import Mender
from berthplanner.files.importing.unused import unused_columns
from berthplanner.model.project import Project
from berthplanner.model.register import ImportMapping

_NOTHING_REMEMBERED = ImportMapping((), ())


@dataclass(frozen=True)
class Choices:
    """What the planner has said. What is None or empty comes from the project's memory, or from the file."""

    sheet: str = ""  # the tables to read, one to a line
    header_row: int | None = None
    roles: dict[int, Role] = field(default_factory=dict)  # by column
    date_order: DateOrder | None = None
    port: str = ""  # ports and terminals, one to a line or with commas between
    unit: str = ""  # of lengths that state none
    zone: str = ""
    corrections: dict[tuple[int, int], str] = field(default_factory=dict)  # by row number and column
    left_out: frozenset[int] = frozenset()  # row numbers
    units: dict[int, str] = field(default_factory=dict)  # of single columns, before `unit`
    day: date | None = None  # of times that have no date


@dataclass
class Schedule:
    table: Table
    roles: tuple[Role, ...]
    rows: list[Row]  # mended and corrected, of the chosen ports
    unit: str = "m"
    is_remembered: bool = False
    units: dict[int, str] = field(default_factory=dict)
    selection: Selection = field(default_factory=lambda: Selection([], []))
    date_order: DateOrder | None = None
    doubtful_date: str = ""  # an example, if nothing says whether the day or the month comes first
    doubtful_unit: UnitDoubt | None = None  # those sizes are left out until it is settled
    needs_day: bool = False  # times have no date, and no title gives one
    calls: list[ScheduledCall] = field(default_factory=list)
    withdrawn: list[ScheduledCall] = field(default_factory=list)  # cancelled, and so listed without a time
    unread_names: list[str] = field(default_factory=list)
    problems: list[Remark] = field(default_factory=list)  # a row or a value that did not come in
    warnings: list[Remark] = field(default_factory=list)  # about the whole file, besides what is unused
    notes: list[Remark] = field(default_factory=list)  # what was assumed
    unused: list[Unused] = field(default_factory=list)

    @property
    def ports(self) -> list[str]:
        """And terminals."""
        return self.selection.names

    @property
    def port(self) -> str:
        return JOINT.join((*self.selection.chosen, *self.selection.unknown))

    @property
    def needs_port(self) -> bool:
        """A feed covers whatever ports its sender serves, so it is never taken whole unasked."""
        return self.table.sheet.spans_ports and self.selection.kind == "port" and not self.port

    def with_role(self, column: int, role: Role) -> tuple[Role, ...]:
        """The roles after the planner's choice, which displaces another column unless the two can share."""

        def is_clock(at: int) -> bool:
            return Contents(row.cell(at) for row in spread(self.rows)).holds(Kind.CLOCK)

        def gives_way(at: int) -> bool:
            if not any({at, column} <= part.columns for part in self.table.parts):
                return False
            return is_clock(at) == is_clock(column) if role in TIME_ROLES else role not in SHARED_ROLES

        return tuple(
            role if at == column else Role.IGNORED if present is role and gives_way(at) else present
            for at, present in enumerate(self.roles)
        )

    def mapping(self) -> ImportMapping:
        """Roles that were only guessed are left to be guessed again, as a column that is empty today may fill."""
        is_guessed = self.roles == self.table.roles and not self.is_remembered and not self.units
        roles = [
            f"{role}:{self.units[at]}" if at in self.units else str(role)
            for at, role in enumerate(self.roles)
        ]
        return ImportMapping(
            self.table.key,
            () if is_guessed else tuple(roles),
            str(self.date_order or ""),
            self.port,
            "" if self.unit == "m" else self.unit,
            tuple(each.name for each in self.table.offers if each.has_calls and not each.is_read),
        )


def read_schedule(source: Source, choices: Choices | None = None, project: Project | None = None) -> Schedule:
    """No calls are read while a needed column is missing or a date is doubtful."""
    choices, project = choices or Choices(), project or Project()
    table, memory = _table_and_memory(source, choices, project)
    known = [each.partition(":") for each in memory.roles or table.roles]
    roles = _with_time_of_movement(
        tuple(choices.roles.get(at, Role(each[0])) for at, each in enumerate(known))
    )
    units = {at: unit for at, (_, _, unit) in enumerate(known) if unit and not choices.unit} | choices.units
    schedule = Schedule(
        table, roles, table.rows, choices.unit or memory.unit or "m", bool(memory.roles), units
    )
    schedule.notes += [*source.notes, *table.notes]
    used = [at for at, role in enumerate(roles) if role is not Role.IGNORED]
    schedule.unused += [*table.unused, *unused_columns(table.header, table.rows, used)]
    if missing_role(roles):
        return schedule
    rows = _mended_rows(schedule, choices)
    dating = decide_dates(table, roles, rows, choices.date_order, memory.date_order, project)
    schedule.date_order, schedule.doubtful_date = dating.order, dating.doubtful_date
    schedule.notes += dating.notes
    _keep_to_ports(schedule, rows, choices.port, memory.port)
    if not schedule.doubtful_date:
        if not (choices.unit or memory.unit):
            _doubt_units(schedule)
        _read_calls(schedule, rows, dating.calendar, choices, project)
    for remarks in (schedule.problems, schedule.notes):
        remarks[:] = sorted(dict.fromkeys(remarks), key=lambda remark: remark.row or 0)
    return schedule


def _table_and_memory(source: Source, choices: Choices, project: Project) -> tuple[Table, ImportMapping]:
    tables = Tables(source, choices.header_row)
    names = choices.sheet.splitlines()
    usual = tables.joined(names)
    offered = {each.name for each in usual.offers}
    for each in reversed(project.import_mappings):
        is_narrower = not names and offered.intersection(each.tables_left_out)
        table = tables.joined(passed_over=each.tables_left_out) if is_narrower else usual
        if each.header == table.key and _is_sound(each):
            return table, each
    return usual, _NOTHING_REMEMBERED


def _with_time_of_movement(roles: tuple[Role, ...]) -> tuple[Role, ...]:
    """Beside a column of "In" and "Out", a table's only time is that of the movement, whatever it is called."""
    if Role.DIRECTION in roles and set(roles).intersection(TIME_ROLES) == {Role.ETA}:
        return tuple(Role.MOVEMENT if role is Role.ETA else role for role in roles)
    return roles


def _is_sound(memory: ImportMapping) -> bool:
    parts = [each.partition(":") for each in memory.roles]
    return (
        len(parts) in (0, len(memory.header))
        and all(role in set(Role) and unit in ("", *METRES_IN) for role, _, unit in parts)
        and memory.date_order in ("", *DateOrder)
        and memory.unit in ("", "ft")
    )


def _mended_rows(schedule: Schedule, choices: Choices) -> list[Row]:
    rows = []
    for part in schedule.table.parts:
        own = schedule.table.rows[part.rows]
        mender = Mender(own, schedule.roles, schedule.table.sheet.separator)
        for row in own:
            if mended := mender.mended(row):
                row, joined = mended
                schedule.notes.append(
                    Remark(row.number, f"{quoted(joined)} was split over two cells, and has been joined.")
                )
            elif mender.overflows(row.cells) and not mender.is_in_line(row.cells):
                last = quoted(next(filter(None, reversed(row.cells))))
                cause = f"It has more cells than the header, such as {last}."
                schedule.problems.append(
                    Remark(row.number, f"{cause} These were left out; check the others.")
                )
            elif mender.overflows(row.cells):
                schedule.notes.append(Remark(row.number, "Its cells beyond the last heading were not used."))
            rows.append(row)
    places = {row.number: at for at, row in enumerate(rows)} if choices.corrections else {}
    for (number, column), text in choices.corrections.items():
        if number in places:
            row = rows[places[number]]
            width = max(len(schedule.roles), len(row.cells))
            rows[places[number]] = Row(
                row.number, [text if at == column else row.cell(at) for at in range(width)]
            )
    return rows


def _keep_to_ports(schedule: Schedule, rows: list[Row], chosen: str, remembered: str) -> None:
    selection = select(rows, schedule.roles, chosen or remembered)
    if not chosen and not selection.chosen and remembered:
        selection = select(rows, schedule.roles, "")
        if selection.names:
            names = remembered.replace(JOINT, ", ")
            schedule.warnings.append(
                Remark(None, f"Last time you chose {names}, which this file does not name.")
            )
    schedule.selection = selection
    schedule.rows = [row for row in rows if row.number not in selection.left_out]
    if selection.left_out:
        names = schedule.port.replace(JOINT, ", ")
        schedule.notes.append(Remark(None, f"Rows left out as not for {names}: {len(selection.left_out):,}."))
    if selection.unplaced and schedule.rows:
        schedule.warnings.append(
            Remark(None, f"Rows left out that name no port or terminal: {selection.unplaced:,}.")
        )


def _doubt_units(schedule: Schedule) -> None:
    table = schedule.table
    if doubt := unit_doubt(table.header, schedule.roles, schedule.rows, set(schedule.units)):
        schedule.doubtful_unit = doubt
        left_out = ", ".join(quoted(table.header[at]) for at in doubt.columns)
        schedule.problems.append(
            Remark(None, f"{doubt.cause}. Not read until the unit is given: {left_out}.")
        )


def _read_calls(
    schedule: Schedule, rows: list[Row], calendar: Calendar, choices: Choices, project: Project
) -> None:
    clock = project.terminal.clock
    found: list[ScheduledCall | Move] = []
    for part in schedule.table.parts:
        columns = _columns_of(schedule, part, rows[part.rows])
        set_zones(columns, part.titles, choices.zone, clock)
        for zone in sorted(set(columns.zones) - {"", LOCAL, clock.zone}):
            schedule.notes.append(_zone_note(columns, zone, is_chosen=bool(choices.zone)))
        if not schedule.is_remembered and schedule.roles == schedule.table.roles:
            schedule.notes += column_notes(columns, rows[part.rows])
        reader = CallReader(columns, calendar, clock, part.titles, choices.day)
        found += _read_rows(schedule, reader, rows[part.rows], choices.left_out)
        if reader.used_title_day:
            schedule.notes.append(
                Remark(None, f"Times without a date are on {reader.used_title_day}, as the title says.")
            )
    calls = [each for each in found if isinstance(each, ScheduledCall)]
    moves = [each for each in found if isinstance(each, Move)]
    name_from_project([*calls, *(each.said for each in moves), *schedule.withdrawn], project)
    if moves:
        assembler = Assembler(project, schedule.problems, schedule.notes)
        calls = assembler.calls(calls, moves)
        schedule.unread_names += assembler.unread_names
    schedule.calls = split_strays(calls, project, schedule.problems)
    for call in schedule.calls:
        clock_change_remarks(call, clock, schedule.problems)
        schedule.problems += call.fault_remarks()
        schedule.notes += (Remark(call.row, remark) for remark in call.remarks)
    if untimed := sum(not call.arrival.has_time for call in schedule.calls):
        schedule.notes.append(Remark(None, f"Arrivals with a date and no time, taken as 00:00: {untimed:,}."))


def _columns_of(schedule: Schedule, part: Part, rows: list[Row]) -> Columns:
    doubted = schedule.doubtful_unit.columns if schedule.doubtful_unit else ()
    own = part.columns.difference(doubted)
    return Columns(schedule.table.header, schedule.roles, rows, schedule.unit, schedule.units, own)


def _zone_note(columns: Columns, zone: str, is_chosen: bool) -> Remark:
    is_alone = set(columns.zones) <= {"", zone}
    titles = ", ".join(quoted(columns.title(at)) for at, each in enumerate(columns.zones) if each == zone)
    which = "Times" if is_alone else f"The times under {titles}"
    return Remark(None, f"{which} are read as {zone}{'' if is_chosen else ', as the file states'}.")


def _read_rows(
    schedule: Schedule, reader: CallReader, rows: list[Row], left_out: frozenset[int]
) -> list[ScheduledCall | Move]:
    found = []
    for row in rows:
        if heading := reader.take_heading(row):
            schedule.notes.append(Remark(row.number, heading))
        elif row.number in schedule.selection.left_out:
            reader.pass_over(row)
        elif row.number in left_out:
            reader.pass_over(row)
            schedule.unread_names.append(reader.name(row)[0])
        else:
            try:
                found.append(reader.read(row))
            except Unreadable as error:
                schedule.needs_day |= isinstance(error, Undated) and not reader.has_dates
                if withdrawn := reader.read_withdrawn(row):
                    schedule.withdrawn.append(withdrawn)
                    schedule.notes.append(
                        Remark(row.number, f"{quoted(withdrawn.name)} is cancelled, and has no time.")
                    )
                else:
                    schedule.problems.append(Remark(row.number, f"{error}. The row was not read."))
                    schedule.unread_names.append(reader.name(row)[0])
    return found
