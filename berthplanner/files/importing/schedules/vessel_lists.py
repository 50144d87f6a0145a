"""Reads a list of vessels, which has their particulars and no times."""

from datetime import date

from berthplanner.files.importing.cells.dates import Calendar, Unreadable
from berthplanner.files.importing.cells.written_times import DateOrder
from berthplanner.files.importing.formats.sheets import Remark, Source
from berthplanner.files.importing.schedules.call_rows import CallReader
from berthplanner.files.importing.schedules.reading import Choices, Schedule
from berthplanner.files.importing.schedules.roles import NAME_ROLES
from berthplanner.files.importing.schedules.row_reader import Columns
from berthplanner.files.importing.schedules.tables import find_table
from berthplanner.model.clock import Clock
from berthplanner.model.errors import InputError


def read_vessel_list(source: Source, choices: Choices | None = None) -> Schedule:
    """Each of its calls is a vessel, and has no `times`, and so no `arrival`."""
    choices = choices or Choices()
    table = find_table(source, choices.sheet, choices.header_row)
    roles = tuple(choices.roles.get(at, role) for at, role in enumerate(table.roles))
    if not any(role in roles for role in NAME_ROLES):
        raise InputError(f"{source.name}: no column gives the vessel's name. Head one of them Vessel.")
    schedule = Schedule(table, roles, table.rows, choices.unit or "m", notes=[*source.notes, *table.notes])
    columns = Columns(table.header, roles, table.rows, schedule.unit)
    reader = CallReader(columns, Calendar(DateOrder.DMY, date.today()), Clock("UTC"))
    for row in table.rows:
        try:
            vessel = reader.read_untimed(row)
        except Unreadable as error:
            schedule.problems.append(Remark(row.number, f"{error}. The row was not read."))
            continue
        schedule.calls.append(vessel)
        schedule.problems += vessel.fault_remarks()
        schedule.notes += (Remark(row.number, remark) for remark in vessel.remarks)
    return schedule
