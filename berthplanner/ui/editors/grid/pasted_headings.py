"""Reads a pasted table by its headings: the table's own, or any that the importer knows."""

from collections.abc import Sequence
from typing import NamedTuple

from berthplanner.files.importing.cells.contents import Contents
from berthplanner.files.importing.formats.sources import text_source
from berthplanner.files.importing.merging.call_values import listed_values
from berthplanner.files.importing.schedules.columns import heading_roles
from berthplanner.files.importing.schedules.headings import best_claim
from berthplanner.files.importing.schedules.reading import Choices, read_schedule
from berthplanner.files.importing.schedules.roles import Role
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.model.register import name_key
from berthplanner.ui.editors.grid.column import Column

_SAMPLE = 200
# The fields that a role can fill, of which a table has one at the most. Otherwise it is the role's own name.
_FIELDS = {
    Role.NAME_AND_VOYAGE: ("name",),
    Role.LENGTH: ("length_m", "max_length_m"),
    Role.BEAM: ("beam_m", "max_beam_m"),
    Role.DRAFT: ("draft_in_m", "draft_m", "max_draft_m"),
    Role.DRAFT_IN: ("draft_in_m", "draft_m"),
    Role.DRAFT_OUT: ("draft_out_m",),
    Role.ETB: ("eta",),
    Role.ETD: ("wished_departure",),
    Role.HANDLING: ("handling_min",),
    Role.POSITION: ("position_m",),
}
# What the importer works out from several columns, or from a part of one.
_COMPOSED = {
    **dict.fromkeys((Role.DISCHARGE, Role.LOAD, Role.RESTOWS), ("moves",)),
    **dict.fromkeys((Role.ATA, Role.ATB, Role.DAY), ("eta",)),
    Role.NAME_AND_VOYAGE: ("name", "voyage"),
    Role.LENGTH_AND_DRAFT: ("length_m", "draft_in_m"),
    Role.LENGTH_AND_BEAM: ("length_m", "beam_m", "draft_in_m"),
    Role.STATUS: ("cancelled",),
}


class Headed(NamedTuple):
    rows: list[dict[Column, str]]
    unused: list[str]  # headings


def headed_rows(
    text: str, lines: list[list[str]], columns: Sequence[Column], project: Project
) -> Headed | None:
    """None unless the first line is one of headings."""
    headings, body = lines[0], lines[1:]
    if not body:
        return None
    known = {name_key(name): c for c in columns for name in (c.field, c.label, c.heading(project))}
    own = [known.get(name_key(cell)) for cell in headings]
    by_field = {column.field: column for column in columns if column.spec and column not in own}
    roles = heading_roles(headings, body[:_SAMPLE]) if None in own else (Role.IGNORED,) * len(own)
    found = list(own)
    for at in sorted(range(len(own)), key=lambda at: roles[at] is Role.ETB):  # an ETA comes before an ETB
        fields = _FIELDS.get(roles[at], (str(roles[at]),))
        if own[at] is None and (field := next((each for each in fields if each in by_field), None)):
            found[at] = by_field.pop(field)
    # A role may have been guessed from the cells alone, which says nothing about the first line.
    named = sum(
        bool(own[at] or best_claim(heading, Contents(line[at] for line in body[:_SAMPLE] if at < len(line))))
        for at, heading in enumerate(headings)
    )
    if not any(found) or (2 * named <= len(headings) and named < 3):
        return None
    rows = [{c: cell for c, cell in zip(found, line, strict=False) if c and c.spec} for line in body]
    used = {at for at, column in enumerate(found) if column}
    if None in own and any(column.field == "eta" for column in columns):
        used |= _take_as_imported(text, rows, roles, own, columns, project)
    return Headed(rows, [each for at, each in enumerate(headings) if each.strip() and at not in used])


def _take_as_imported(
    text: str,
    rows: list[dict[Column, str]],
    roles: tuple[Role, ...],
    own: list[Column | None],
    columns: Sequence[Column],
    project: Project,
) -> set[int]:
    """Feet, split dates and moves in parts come in as they would from a file. Returns the columns so used."""
    try:
        schedule = read_schedule(text_source("The clipboard", text), Choices(), project)
    except InputError:
        return set()
    editable = {column.field: column for column in columns if column.spec}
    fields = {
        at: [name for name in _COMPOSED.get(role) or _FIELDS.get(role, (str(role),)) if name in editable]
        for at, role in enumerate(roles)
        if own[at] is None
    }
    wanted = {name for names in fields.values() for name in names}
    first = (schedule.table.header_row or 0) + 1
    for call in schedule.calls if schedule.table.header_row == 1 else ():
        values = listed_values(call, set(schedule.roles), project.terminal)
        for name in wanted & values.keys() if 0 <= call.row - first < len(rows) else ():
            rows[call.row - first][editable[name]] = editable[name].notation.text(values[name], project)
    return {at for at, names in fields.items() if names} if schedule.calls else set()
