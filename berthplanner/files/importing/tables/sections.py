"""Finds each table on a sheet: its titles, its header, and the rows under it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from berthplanner.files.importing.cells.contents import Kind, kind_of
from berthplanner.files.importing.cells.labels import labelled_time
from berthplanner.files.importing.formats.sheets import Remark, Row, Sheet
from berthplanner.files.importing.schedules.columns import guess_roles
from berthplanner.files.importing.schedules.headings import ABOUT_WHEN, sense_of
from berthplanner.files.importing.schedules.roles import NAME_ROLES, TIME_ROLES, Role, missing_role
from berthplanner.files.importing.tables.titles import lone_text, title_line

_ROWS_SEARCHED = 100
_ROWS_TRIED = 30
_MOST_CANDIDATES = 6
_MOST_SECTIONS = 400
_FIGURES = re.compile(r"\d[:/.,-]\d|\d{3}")


@dataclass(frozen=True)
class Section:
    sheet: Sheet
    header_row: int  # its number; 0 where there is none
    header: tuple[str, ...]
    rows: list[Row]
    titles: tuple[Row, ...]
    roles: tuple[Role, ...]  # as guessed
    notes: tuple[Remark, ...] = ()
    name: str = ""

    @property
    def title_lines(self) -> list[str]:
        """The nearest last."""
        return [self.sheet.name, *self.sheet.captions, *map(title_line, self.titles)]

    @property
    def lists_vessels_and_times(self) -> bool:
        """Perhaps only their departures."""
        has_time = any(role in TIME_ROLES and role is not Role.CUT_OFF for role in self.roles)
        return has_time and not missing_role((*self.roles, Role.ETA))

    @property
    def merit(self) -> int:
        found = set(self.roles) - {Role.IGNORED}
        usable = 0 if missing_role(self.roles) else 100
        return 2 * len(found) + sum(role in found for role in self.roles) + usable


def sections_of(sheet: Sheet, header_row: int | None = None) -> list[Section]:
    """A header that differs from the one before begins another table, and so does one beside it."""
    rows = sheet.rows
    starts = [at for at in _section_starts(rows) if header_row is None or rows[at].number > header_row]
    found: list[Section] = []
    first = 0
    for last in (*starts[:_MOST_SECTIONS], len(rows)):
        section = _best_section(sheet, rows[first:last], None if found else header_row)
        # What comes before the first schedule is its title, as long as its header can still be found.
        if found or section.lists_vessels_and_times or last == len(rows) or last > _ROWS_SEARCHED // 2:
            found += _side_by_side(_without_repeated_headers(section))
            first = last
    if len(found) == 1:
        return [replace(found[0], name=sheet.name)]
    return [replace(each, name=f"{sheet.name} row {each.header_row}{each.name}".strip()) for each in found]


def has_dates(row: Row) -> bool:
    return any(Kind.DATE in kind_of(cell) for cell in row.cells[:150])


def _has_times(row: Row) -> bool:
    return any(map(_is_time, row.cells[:150]))


def _is_time(text: str) -> bool:
    kind = kind_of(labelled_time(text).value)
    return Kind.DATE in kind or kind == Kind.CLOCK


def _section_starts(rows: list[Row]) -> Iterator[int]:
    """Where the titles of each table after the first begin."""
    header: set[str] = set()
    since = 0
    for at, row in enumerate(rows):
        if _FIGURES.search(" ".join(row.cells)) or not _is_header(row, rows[at + 1 : at + 3]):
            continue
        if _places(row) != header and any(
            len(set(each.cells)) > 1 and _has_times(each) for each in rows[since:at]
        ):
            start = at - (_known_headings(rows[at - 1]) > 1 and not _has_times(rows[at - 1]))
            while start > since + 1 and lone_text(rows[start - 1]):
                start -= 1
            yield start
        header, since = _places(row), at


def _places(row: Row) -> set[str]:
    return {f"{at} {cell.casefold()}" for at, cell in enumerate(row.cells) if cell}


def _is_header(row: Row, below: list[Row]) -> bool:
    """That of a schedule, or of another table whose times stand under their heading."""
    if _known_headings(row) < 2:
        return False
    roles = guess_roles(tuple(row.cells), [])
    if any(role in NAME_ROLES for role in roles) and any(role in TIME_ROLES for role in roles):
        return True
    senses = {at: sense_of(cell) for at, cell in enumerate(row.cells) if cell}
    known = [at for at, sense in senses.items() if sense.order and not sense.strange_words]
    return len(known) >= 0.6 * len(senses) and any(
        senses[at].ideas & ABOUT_WHEN and _is_time(each.cell(at)) for at in known for each in below
    )


def _best_section(sheet: Sheet, rows: list[Row], header_row: int | None) -> Section:
    if header_row is not None:
        at = max((at for at, row in enumerate(rows) if row.number <= header_row), default=-1)
        return max(_sections_under(sheet, rows, at), key=lambda section: section.merit)
    known = [(at, _known_headings(row)) for at, row in enumerate(rows[:_ROWS_SEARCHED])]
    likeliest = sorted((each for each in known if each[1]), key=lambda each: -each[1])[:_MOST_CANDIDATES]
    tried = [section for at, _ in sorted(likeliest) for section in _sections_under(sheet, rows, at)]
    usable = [each for each in tried if not missing_role(each.roles)] or [
        each for each in tried if each.lists_vessels_and_times
    ]
    if usable:
        # A first call that has no times yet may hold a word that is also a heading, such as a status.
        sure = {rows[at].number for at, count in likeliest if 3 * count >= sum(map(bool, rows[at].cells))}
        usable = [each for each in usable if each.header_row in sure] or usable
        # A title can sound like a header, but has no call right under it.
        usable = [each for each in usable if each.rows and _has_times(each.rows[0])] or usable
        # Of a header that comes again the first leads; of one header's lines, the best.
        return max(
            (each for each in usable if len(each.titles) <= len(usable[0].titles) + 1),
            key=lambda section: (section.merit, section.header_row),
        )
    if named := [each for each in tried if Role.NAME in each.roles and len(set(each.roles)) > 2]:
        return max(named, key=lambda section: section.merit)
    widest = max(sum(map(bool, row.cells)) for row in rows[:_ROWS_SEARCHED])
    at = next(at for at, row in enumerate(rows) if sum(map(bool, row.cells)) * 2 > widest)
    return next(_sections_under(sheet, rows, -1 if has_dates(rows[at]) else at))


def _known_headings(row: Row) -> int:
    if has_dates(row):
        return 0
    return sum(bool(sense_of(cell).order) for cell in set(row.cells[:150]))


def _sections_under(sheet: Sheet, rows: list[Row], at: int) -> Iterator[Section]:
    """With that row as the header, and then with the row above as its upper half."""
    body = rows[at + 1 :]
    own = rows[at].cells if at >= 0 else [""] * max(len(row.cells) for row in rows[:_ROWS_SEARCHED])
    headers = [(own, at)]
    if at > 0 and len(set(filter(None, rows[at - 1].cells))) > 1 and not has_dates(rows[at - 1]):
        headers.append((list(_stacked(rows[at - 1], rows[at])), at - 1))
    for cells, top in headers:
        header = tuple(
            "" if re.match(r"unnamed: \d", cell, re.IGNORECASE) else " ".join(cell.split()) for cell in cells
        )
        roles = guess_roles(header, body[:_ROWS_TRIED])
        yield Section(
            sheet, rows[at].number if at >= 0 else 0, header, body, tuple(rows[: max(0, top)]), roles
        )


def _stacked(upper: Row, lower: Row) -> Iterator[str]:
    """A merged cell's text stands only over the first of its columns."""
    group = ""
    for at in range(max(len(upper.cells), len(lower.cells))):
        group = upper.cell(at) or group
        if lower.cell(at) and lower.cell(at) != group:
            yield f"{group} {lower.cell(at)}".strip()
        else:
            yield upper.cell(at)
            group = ""


def _without_repeated_headers(section: Section) -> Section:
    """As at the top of each printed page."""
    numbers = [row.number for row in section.sheet.rows]
    at = numbers.index(section.header_row) if section.header_row else None
    lines = [] if at is None else section.sheet.rows[max(0, at - 1) : at + 1]
    headings = {cell.casefold() for row in lines for cell in row.cells} - {""}
    rows, notes = [], []
    for row in section.rows:
        if len(headings.intersection(map(str.casefold, row.cells))) >= 2 and not _has_times(row):
            notes.append(Remark(row.number, "A header again, not a call."))
        else:
            rows.append(row)
    return replace(section, rows=rows, notes=tuple(notes))


def _side_by_side(section: Section) -> list[Section]:
    """Two months on a page, or arrivals on the left and departures on the right."""
    header = section.header
    name = next((at for at, role in enumerate(section.roles) if role in NAME_ROLES), None)
    if name is None or not header[name] or header.count(header[name]) < 2:
        return [section]
    lead = name - next(at for at, heading in enumerate(header) if heading)
    edges = [at - lead for at, heading in enumerate(header) if heading == header[name]]
    halves = []
    for left, right in pairwise([0, *edges[1:], len(header)]):
        rows, titles = (
            [Row(row.number, row.cells[left:right]) for row in each if any(row.cells[left:right])]
            for each in (section.rows, section.titles)
        )
        # A title for them all stands over the first.
        shared = [row for row in section.titles if lone_text(row) and not any(row.cells[left:right])]
        halves.append(
            replace(
                section,
                header=header[left:right],
                rows=rows,
                titles=(*shared, *titles),
                roles=guess_roles(header[left:right], rows[:_ROWS_TRIED]),
                name=f", column {left + 1}",
            )
        )
    return halves if all(each.lists_vessels_and_times for each in halves) else [section]
