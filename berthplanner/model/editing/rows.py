"""Changes, adds and removes the records of any list in a project, and mends whatever refers to them."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from berthplanner.model.editing.calls import (
    follow_renamed_services,
    remove_calls,
    remove_shiftings,
    with_own_shiftings,
)
from berthplanner.model.editing.cranes import insert_cranes, remove_cranes
from berthplanner.model.editing.harbour import follow_pools
from berthplanner.model.editing.paths import Path, value_at, with_value
from berthplanner.model.editing.places import (
    Stranded,
    release_cranes,
    remove_places,
    rename_places,
    with_former_name,
)
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.model.register import name_key


def change_rows(project: Project, path: Path, changed: Mapping[int, Any]) -> Project:
    """`changed` holds the new records by index."""
    before = value_at(project, path)
    if path == ("terminal", "berths") or path[-1] == "stretches":
        changed = {index: with_former_name(project, before[index], row) for index, row in changed.items()}
    if path in (("terminal", "quays"), ("terminal", "berths"), ("services",)):
        new_names = {before[i].name: row.name for i, row in changed.items() if row.name != before[i].name}
        if new_names:
            follow = follow_renamed_services if path == ("services",) else rename_places
            project = follow(project, new_names)
    if path == ("terminal", "harbour", "pools"):
        project = follow_pools(project, {before[i].name: row.name for i, row in changed.items()})
    if path == ("terminal", "berths"):
        project = release_cranes(
            project, {row.name for i, row in changed.items() if row.quay != before[i].quay}
        )
    return _with_rows(project, path, [changed.get(index, row) for index, row in enumerate(before)])


def insert_rows(project: Project, path: Path, rows: Sequence[Any], before: int | None = None) -> Project:
    """At the end, unless `before` gives an index."""
    present = value_at(project, path)
    before = len(present) if before is None else before
    match path:
        case ("terminal", "quays", int(quay), "cranes"):
            return insert_cranes(project, quay, before, tuple(rows))
        case ("calls",):
            rows = with_own_shiftings(project, rows)
    return _with_rows(project, path, [*present[:before], *rows, *present[before:]])


def remove_rows(
    project: Project, path: Path, indexes: Collection[int], stranded: Stranded = Stranded.REFUSE
) -> Project:
    rows, gone = value_at(project, path), set(indexes)
    match path:
        case ("calls",):
            return remove_calls(project, (rows[index].id for index in gone))
        case ("terminal", "quays" | "berths"):
            return remove_places(project, {rows[index].name for index in gone}, stranded)
        case ("terminal", "quays", int(quay), "cranes"):
            return remove_cranes(project, quay, gone)
        case ("calls", int(), "shiftings"):
            return remove_shiftings(project, (rows[index].id for index in gone))
        case ("terminal", "harbour", "pools"):
            project = follow_pools(project, {rows[index].name: None for index in gone})
    return _with_rows(project, path, [row for index, row in enumerate(rows) if index not in gone])


def swap_rows(project: Project, path: Path, one: int, other: int) -> Project:
    """Cranes change places on the rail; each vessel keeps her stretch of it, so that none cross."""
    rows = list(value_at(project, path))
    rows[one], rows[other] = rows[other], rows[one]
    return _with_rows(project, path, rows)


def with_values(record: Any, values: Mapping[Path, Any]) -> Any:
    """A period whose start is moved past its end keeps its length, so that either can be typed first."""
    changed = record
    for path, value in values.items():
        if value != value_at(record, path):
            changed = with_value(changed, path, value)
    for start, end in (("start", "end"), ("from_m", "to_m")):
        if (start,) in values and (end,) not in values:
            old_start, new_start, old_end = getattr(record, start), values[start,], getattr(record, end)
            if None not in (old_start, new_start, old_end) and new_start >= old_end:
                changed = replace(changed, **{end: old_end + new_start - old_start})
    return changed


def _with_rows(project: Project, path: Path, rows: list[Any]) -> Project:
    if path == ("terminal", "tide", "heights"):
        rows.sort(key=lambda point: point.time)
        _refuse_repeats([p.time for p in rows], "Two heights have the same time. Change or delete one.")
    elif path == ("services",):
        _refuse_repeats([name_key(row.name) for row in rows], "Two services have the same name. Rename one.")
    elif path == ("terminal", "harbour", "pools"):
        _refuse_repeats([name_key(row.name) for row in rows], "Two pools have the same name. Rename one.")
    elif path[-1] == "handling_by_cranes":
        _refuse_repeats([row.cranes for row in rows], "That number of cranes is listed twice. Change one.")
    return with_value(project, path, tuple(rows))


def _refuse_repeats(keys: list[Any], message: str) -> None:
    if len(set(keys)) < len(keys):
        raise InputError(message)
