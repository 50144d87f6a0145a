import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.scripting.records import sound_project


@dataclass(frozen=True)
class Imported:
    project: Project  # with the schedule's calls
    problems: tuple[str, ...]  # a row or a value that did not come in
    notes: tuple[str, ...]  # what was assumed


def read_schedule(
    project: Project,
    path: str | os.PathLike[str],
    *,
    sheet: str = "",
    columns: Mapping[str, str] | None = None,
    date_order: str | None = None,
    port: str = "",
    timezone: str = "",
) -> Imported:
    """Add a file's calls to the project, and update those that it has already, as `import calls` does.

    `columns` gives roles by heading, as in `{"Ship": "name"}`. `date_order` is "dmy" or "mdy".
    """
    from berthplanner.files.importing.cells.written_times import DateOrder
    from berthplanner.files.importing.formats.sources import file_source
    from berthplanner.files.importing.merging.changes import review_schedule
    from berthplanner.files.importing.schedules import reading
    from berthplanner.files.importing.schedules.roles import Role, missing_role
    from berthplanner.files.importing.schedules.tables import find_table

    project, source = sound_project(project), file_source(Path(path))
    if date_order and date_order not in list(DateOrder):
        raise InputError(f"date_order={date_order!r} is not known. Give one of {', '.join(DateOrder)}.")
    roles: dict[int, Role] = {}
    if columns:
        table = find_table(source, sheet)
        roles = {at: Role.IGNORED for at, role in enumerate(table.roles) if role in columns.values()}
        for heading, role in columns.items():
            if heading not in table.header or role not in list(Role):
                raise InputError(
                    f"columns: {heading!r} cannot be {role!r}. The headings are {', '.join(table.header)}, "
                    f"and the roles {', '.join(Role)}."
                )
            roles[table.header.index(heading)] = Role(role)
    order = DateOrder(date_order) if date_order else None
    choices = reading.Choices(sheet=sheet, roles=roles, date_order=order, port=port, zone=timezone)
    schedule = reading.read_schedule(source, choices, project)
    if missing := missing_role(schedule.roles):
        raise InputError(f"{source.name}: no column gives {missing}. Name it with columns=.")
    if doubt := schedule.doubtful_date:
        raise InputError(f"{source.name}: day and month cannot be told apart in “{doubt}”. Give date_order=.")
    if schedule.needs_port or (schedule.table.rows and not schedule.rows):
        raise InputError(f"{source.name} lists calls at {', '.join(schedule.ports[:30])}. Choose with port=.")
    merged = review_schedule(project, schedule).applied()
    return Imported(merged, tuple(map(str, schedule.problems)), tuple(map(str, schedule.notes)))
