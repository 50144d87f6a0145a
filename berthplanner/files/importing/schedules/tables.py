"""Finds the tables of calls in a file, and joins those that are chosen into one."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from berthplanner.files.importing.cells.labels import labelled_time
from berthplanner.files.importing.cells.spelling import letters_and_digits
from berthplanner.files.importing.cells.written_times import parse_stamp
from berthplanner.files.importing.formats.sheets import (
    Remark,
    Row,
    RowNumber,
    Sheet,
    Source,
    Unused,
    quoted,
    require_few_columns,
    require_few_rows,
    spread,
)
from berthplanner.files.importing.schedules.columns import guess_roles
from berthplanner.files.importing.schedules.movements.kinds import LEAVING, Movement
from berthplanner.files.importing.schedules.roles import (
    DEPARTURE_ROLES,
    NAME_ROLES,
    TIME_ROLES,
    Role,
    missing_role,
)
from berthplanner.files.importing.tables.sections import Section, has_dates, sections_of
from berthplanner.files.importing.tables.spans import with_span_split
from berthplanner.files.importing.tables.titles import lone_text, title_day, title_movement
from berthplanner.files.importing.unused import unused_columns
from berthplanner.model.errors import InputError
from berthplanner.model.register import vessel_key

ALL_TABLES = "all"


class Part(NamedTuple):
    """One of the tables that were joined."""

    columns: frozenset[int]
    rows: slice
    titles: list[str]  # the nearest last


class Offer(NamedTuple):
    """A table that the planner may choose."""

    name: str
    title: str
    row_count: int
    is_read: bool
    has_calls: bool


@dataclass(frozen=True)
class Table:
    sheet: Sheet  # of the first part, as is the header's row
    header_row: int  # its number; 0 where there is none
    header: tuple[str, ...]
    rows: list[Row]
    titles: tuple[Row, ...]
    roles: tuple[Role, ...]  # as guessed
    notes: tuple[Remark, ...] = ()
    parts: tuple[Part, ...] = ()
    offers: tuple[Offer, ...] = ()
    unused: tuple[Unused, ...] = ()  # the rest of the file

    @property
    def key(self) -> tuple[str, ...]:
        """The same for two issues of one schedule."""
        return tuple(letters_and_digits(heading)[:100] for heading in self.header)

    @property
    def title_text(self) -> str:
        return "\n".join(dict.fromkeys(line for part in self.parts for line in part.titles))


def find_table(source: Source, sheet: str = "", header_row: int | None = None) -> Table:
    return Tables(source, header_row).joined(sheet.splitlines())


class Tables:
    """All those of a file."""

    def __init__(self, source: Source, header_row: int | None = None) -> None:
        self._source = source
        found = [each for sheet in source.sheets if sheet.rows for each in sections_of(sheet, header_row)]
        self._sections = _with_roles(found)

    def joined(self, names: Sequence[str] = (), passed_over: Collection[str] = ()) -> Table:
        """Those named; or else each that lists calls which the others do not, unless it is passed over."""
        chosen = self._named(names) if names else self._usual(passed_over)
        is_read = [any(each is other for other in chosen) for each in self._sections]
        sections = list(zip(self._sections, is_read, strict=True))
        table = _joined(self._source.name, [each for each, reads in sections if reads])
        offers = (
            Offer(each.name, _title(each), len(each.rows), reads, each.lists_vessels_and_times)
            for each, reads in sections
        )
        unused = [
            *self._source.unused,
            *dict.fromkeys(part for each in chosen for part in each.sheet.unused),
            *(part for each in chosen for part in _rows_above(each)),
            *(_as_unused(each) for each, reads in sections if not reads),
        ]
        return replace(table, offers=tuple(offers), unused=tuple(unused))

    def _named(self, names: Sequence[str]) -> list[Section]:
        chosen = []
        for name in names:
            found = [
                each
                for each in self._sections
                if name.casefold() in (each.name.casefold(), each.sheet.name.casefold())
            ]
            if not found and name.casefold() != ALL_TABLES:
                known = ", ".join(quoted(each.name) for each in self._sections[:30] if each.name) or "none"
                raise InputError(f"{self._source.name} has no sheet “{name}”. Its sheets are: {known}.")
            found = found or self._sections
            chosen += [each for each in found if each.lists_vessels_and_times] or [_best(found)]
        return chosen

    def _usual(self, passed_over: Collection[str]) -> list[Section]:
        sections = [each for each in self._sections if each.name not in passed_over] or self._sections
        chosen = [best := _best(sections)]
        others = [
            each for each in sections if each is not best and each.rows and each.lists_vessels_and_times
        ]
        if not others or missing_role(best.roles):
            return chosen
        listed = set().union(*_sightings(best))
        for each in sorted(others, key=lambda section: -section.merit):
            rows = list(_sightings(each))
            is_repeat = sum(not listed.isdisjoint(row) for row in rows) * 2 > len(rows)
            if not is_repeat or _completes(each, best):
                chosen.append(each)
                listed.update(*rows)
        return chosen


def _best(sections: list[Section]) -> Section:
    return max(sections, key=lambda section: (bool(section.rows), section.merit))


def _with_roles(sections: list[Section]) -> list[Section]:
    """Tables under one header are judged together, so that a short one is read as a long one is."""
    alike: defaultdict[tuple[str, ...], list[int]] = defaultdict(list)
    for at, each in enumerate(sections):
        alike[each.header].append(at)
    sections = list(sections)
    for header, places in alike.items():
        rows = [row for at in places for row in sections[at].rows]
        ways = {title_movement(sections[at].title_lines) for at in places}
        ways |= {title_movement([text]) for row in rows if (text := lone_text(row))}
        lists_movements = not ways.isdisjoint((*LEAVING, Movement.SHIFT))
        roles = guess_roles(header, rows, lists_movements)
        if split := with_span_split(list(header), rows, roles):
            header, rows = tuple(split[0]), split[1]
            roles = guess_roles(header, rows)
        for at in places:
            count = len(sections[at].rows)
            sections[at], rows = (
                replace(sections[at], header=header, rows=rows[:count], roles=roles),
                rows[count:],
            )
    return sections


def _sightings(section: Section) -> Iterator[set[tuple[str, object]]]:
    """For each row, its vessel with each of its days."""
    names = [at for at, role in enumerate(section.roles) if role in NAME_ROLES]
    times = [at for at, role in enumerate(section.roles) if role in TIME_ROLES or role is Role.DAY]
    title = title_day(section.title_lines)
    for row in section.rows:
        stamps = (parse_stamp(labelled_time(row.cell(at)).value) for at in times)
        days: list[object] = [stamp.parts[:2] for stamp in stamps if stamp and stamp.parts]
        yield {(vessel_key(row.cell(at)), day) for at in names if row.cell(at) for day in days or [title]}


def _completes(section: Section, best: Section) -> bool:
    """One gives departures or shifts, and the other only arrivals, so they name the same vessels rightly."""
    if any(role in DEPARTURE_ROLES for role in best.roles):
        return False
    ways = [title_movement(each.title_lines) for each in (section, best)]
    return bool(missing_role(section.roles)) or (
        Role.MOVEMENT in (*section.roles, *best.roles) and ways[0] != ways[1]
    )


def _joined(name: str, sections: list[Section]) -> Table:
    first = sections[0]
    places: dict[tuple[str, Role, int], int] = {}  # by heading, role, and which of those in its own table
    rows: list[Row] = []
    notes: list[Remark] = []
    parts = []
    own_columns = []
    for section in sections:
        keys = [
            (heading.casefold(), role) for heading, role in zip(section.header, section.roles, strict=True)
        ]
        own_columns.append(
            [places.setdefault((*key, keys[:at].count(key)), len(places)) for at, key in enumerate(keys)]
        )
    require_few_columns(name, len(places))
    require_few_rows(name, sum(len(each.rows) for each in sections))
    header = [""] * len(places)
    numbers = [row.number for each in sections for row in each.rows]
    shares_numbers = len(set(numbers)) < len(numbers) or any(
        each.sheet is not first.sheet for each in sections
    )
    for place, (section, columns) in enumerate(zip(sections, own_columns, strict=True)):
        for at, heading in zip(columns, section.header, strict=True):
            header[at] = header[at] or heading
        own, remarks = section.rows, section.notes
        if columns != list(range(len(header))):
            own = [_rearranged(row, columns, len(header)) for row in own]
        if shares_numbers:
            own = [Row(RowNumber(row.number, section.name, place), row.cells) for row in own]
            remarks = tuple(
                Remark(RowNumber(each.row or 0, section.name, place), each.message) for each in remarks
            )
        parts.append(Part(frozenset(columns), slice(len(rows), len(rows) + len(own)), section.title_lines))
        rows += own
        notes += remarks
    if len(sections) > 1:
        notes.append(
            Remark(None, f"Tables read together: {', '.join(quoted(each.name) for each in sections)}.")
        )
    roles = tuple(role for _, role, _ in places)
    return Table(
        first.sheet, first.header_row, tuple(header), rows, first.titles, roles, tuple(notes), tuple(parts)
    )


def _rearranged(row: Row, columns: list[int], width: int) -> Row:
    cells = [""] * width
    for at, text in zip(columns, row.cells, strict=False):
        cells[at] = text
    return Row(row.number, cells + row.cells[len(columns) :])


def _title(section: Section) -> str:
    return next((line[:60] for line in reversed(section.title_lines[1:]) if line), "")


def _as_unused(section: Section) -> Unused:
    if section.rows and section.lists_vessels_and_times:
        return Unused("table", section.name, "calls")
    seen = {each.resembles for each in unused_columns(section.header, spread(section.rows), ())}
    return Unused("table", section.name, next((each for each in ("times", "sizes") if each in seen), ""))


def _rows_above(section: Section) -> Iterator[Unused]:
    """Rows that were taken for titles, and look more like a table."""
    rows = [row for row in section.titles if len(set(row.cells) - {""}) > 2 and has_dates(row)]
    if len(rows) > 1:
        yield Unused(
            "table", f"{section.sheet.name} rows {rows[0].number} to {rows[-1].number}".strip(), "times"
        )
