"""Finds the schedule in a file: its sheet, its header, and the rows under it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from berthplanner.files.importing.cells.contents import Kind, kind_of
from berthplanner.files.importing.cells.spelling import letters_and_digits
from berthplanner.files.importing.formats.sheets import Remark, Row, Sheet, Source
from berthplanner.files.importing.schedules.columns import guess_roles
from berthplanner.files.importing.schedules.headings import sense_of
from berthplanner.files.importing.schedules.roles import Role, missing_role
from berthplanner.files.importing.schedules.spans import with_span_split

_ROWS_SEARCHED = 100
_ROWS_TRIED = 30
_MOST_CANDIDATES = 6


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    header_row: int  # its number; 0 where there is none
    header: tuple[str, ...]
    rows: list[Row]
    titles: tuple[Row, ...]
    roles: tuple[Role, ...]  # as guessed
    notes: tuple[Remark, ...] = ()

    @property
    def key(self) -> tuple[str, ...]:
        """The same for two issues of one schedule."""
        return tuple(letters_and_digits(heading)[:100] for heading in self.header)

    @property
    def title_text(self) -> str:
        return "\n".join(" ".join(row.cells) for row in self.titles)

    @property
    def merit(self) -> int:
        found = set(self.roles) - {Role.IGNORED}
        return (
            2 * len(found)
            + sum(role in found for role in self.roles)
            + (0 if missing_role(self.roles) else 100)
        )


def find_table(source: Source, sheet: str = "", header_row: int | None = None) -> Table:
    sheets = [source.sheet_named(sheet)] if sheet else source.sheets
    tables = [_best_table(each, header_row) for each in sheets if each.rows]
    best = max(tables, key=lambda table: (bool(table.rows), table.merit))
    notes = [
        Remark(
            None, f"Sheet “{other.sheet.name}” looks like a schedule too. Only “{best.sheet.name}” was read."
        )
        for other in tables
        if other is not best and other.rows and not missing_role(other.roles)
    ]
    return _with_sections_joined(best, notes)


def _best_table(sheet: Sheet, header_row: int | None) -> Table:
    rows = sheet.rows
    if header_row is not None:
        at = max((at for at, row in enumerate(rows) if row.number <= header_row), default=-1)
        return max(_tables_under(sheet, at), key=lambda table: table.merit)
    known = [(at, _known_headings(row)) for at, row in enumerate(rows[:_ROWS_SEARCHED])]
    likeliest = sorted((each for each in known if each[1]), key=lambda each: -each[1])[:_MOST_CANDIDATES]
    tables = [table for at, _ in sorted(likeliest) for table in _tables_under(sheet, at)]
    if usable := [table for table in tables if not missing_role(table.roles)]:
        # A title can sound like a header, but has no call right under it.
        usable = [table for table in usable if table.rows and _has_dates(table.rows[0])] or usable
        # Of several sections the first leads; of one header's lines, the best.
        return max(
            (table for table in usable if len(table.titles) <= len(usable[0].titles) + 1),
            key=lambda table: (table.merit, table.header_row),
        )
    if named := [table for table in tables if Role.NAME in table.roles and len(set(table.roles)) > 2]:
        return max(named, key=lambda table: table.merit)
    widest = max(sum(map(bool, row.cells)) for row in rows[:_ROWS_SEARCHED])
    at = next(at for at, row in enumerate(rows) if sum(map(bool, row.cells)) * 2 > widest)
    return next(_tables_under(sheet, -1 if _has_dates(rows[at]) else at))


def _known_headings(row: Row) -> int:
    if _has_dates(row):
        return 0
    return sum(bool(sense_of(cell).order) for cell in set(row.cells[:150]))


def _has_dates(row: Row) -> bool:
    return any(Kind.DATE in kind_of(cell) for cell in row.cells[:150])


def _tables_under(sheet: Sheet, at: int) -> Iterator[Table]:
    """With that row as the header, and then with the row above as its upper half."""
    rows = sheet.rows
    body = rows[at + 1 :]
    own = rows[at].cells if at >= 0 else [""] * max(len(row.cells) for row in rows[:_ROWS_SEARCHED])
    headers = [(own, at)]
    if at > 0 and len(set(filter(None, rows[at - 1].cells))) > 1 and not _has_dates(rows[at - 1]):
        headers.append((list(_stacked(rows[at - 1], rows[at])), at - 1))
    for cells, top in headers:
        header = tuple(
            "" if re.match(r"unnamed: \d", cell, re.IGNORECASE) else " ".join(cell.split()) for cell in cells
        )
        roles = guess_roles(header, body[:_ROWS_TRIED])
        yield Table(sheet, rows[at].number if at >= 0 else 0, header, body, tuple(rows[: max(0, top)]), roles)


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


def _with_sections_joined(table: Table, notes: list[Remark]) -> Table:
    """A header may come again further down, with the same columns or with others."""
    header, rows = list(table.header), []
    first = next((row.cells for row in table.sheet.rows if row.number == table.header_row), [])
    headings = {
        cell.casefold() for row in (first, *(each.cells for each in table.titles[-1:])) for cell in row
    } - {""}
    places: list[int] | None = None
    for row in table.rows:
        if len(headings.intersection(map(str.casefold, row.cells))) >= 2 and not _has_dates(row):
            notes.append(Remark(row.number, "A header again, not a call."))
            if _is_whole_header(row):
                places = None if row.cells == first else _places_in(header, row.cells)
        elif places:
            by_place = dict(zip(places, row.cells, strict=False))
            rows.append(Row(row.number, [by_place.get(at, "") for at in range(len(header))]))
        else:
            rows.append(row)
    roles = guess_roles(tuple(header), rows)
    if split := with_span_split(header, rows, roles):
        header, rows = split
        roles = guess_roles(tuple(header), rows)
    return replace(table, header=tuple(header), rows=rows, roles=roles, notes=tuple(notes))


def _is_whole_header(row: Row) -> bool:
    return not missing_role(guess_roles(tuple(row.cells), []))


def _places_in(header: list[str], headings: list[str]) -> list[int]:
    """Where each of these headings stands in the header, to which new ones are added."""
    places: list[int] = []
    for heading in headings:
        same = (
            at
            for at, known in enumerate(header)
            if known.casefold() == heading.casefold() and at not in places
        )
        places.append(next(same, len(header)))
        if places[-1] == len(header):
            header.append(heading)
    return places
