"""The options that say how a schedule is read, and the questions that they answer."""

import argparse
from dataclasses import replace

from berthplanner.cli.import_report import date_order_error
from berthplanner.files.importing.cells.quantities import METRES_IN
from berthplanner.files.importing.cells.written_times import DateOrder
from berthplanner.files.importing.formats.sheets import JOINT, Remark, Source, quoted
from berthplanner.files.importing.schedules.reading import Choices, Schedule
from berthplanner.files.importing.schedules.roles import Role, missing_role
from berthplanner.files.importing.schedules.tables import find_table
from berthplanner.model.errors import InputError


def choices_of(request: argparse.Namespace, source: Source) -> Choices:
    """A command need not offer every option."""
    given = {name: value for name, value in vars(request).items() if value}
    sheet, port = (
        value if isinstance(value, str) else JOINT.join(value)
        for value in (given.get("sheet", ""), given.get("port", ""))
    )
    choices = Choices(
        sheet,
        date_order=DateOrder(given["date_order"]) if "date_order" in given else None,
        port=port,
        unit=given.get("unit", ""),
        zone=given.get("timezone", ""),
        day=given.get("day"),
    )
    return _with_columns(choices, given["column"], source) if "column" in given else choices


def _with_columns(choices: Choices, pairs: list[str], source: Source) -> Choices:
    table = find_table(source, choices.sheet)
    header = [heading.casefold() for heading in table.header]
    named: dict[int, Role] = {}
    units: dict[int, str] = {}
    for pair in pairs:
        heading, _, meaning = pair.casefold().rpartition("=")
        role, _, unit = meaning.partition(":")
        if role not in set(Role) or unit not in ("", *METRES_IN):
            raise InputError(f"--column {pair}: write HEADING=ROLE, with one of {', '.join(Role)}.")
        at = header.index(heading) if heading in header else int(heading) - 1 if heading.isdecimal() else -1
        if not 0 <= at < len(header):
            raise InputError(f"--column {pair}: there is no such column. {_headings(table.header)}")
        named[at] = Role(role)
        units |= {at: unit} if unit else {}
    displaced = {
        at: Role.IGNORED
        for part in table.parts
        for at in part.columns
        if any(role is table.roles[at] and other in part.columns for other, role in named.items())
    }
    return replace(choices, roles=displaced | named, units=units)


def _headings(header: tuple[str, ...]) -> str:
    names = ", ".join(quoted(heading) for heading in header[:25] if heading)
    return f"The headings are {names}." if names else "It has no header row."


def require_answers(name: str, schedule: Schedule, changes_a_project: bool) -> None:
    """What need not stop a mere listing is added to the schedule's problems or warnings, with its remedy."""
    if missing := missing_role(schedule.roles):
        raise InputError(
            f"{name}: no column gives {missing}. {_headings(schedule.table.header)} "
            "Head the columns Vessel and ETA, or name them, as in --column 1=name --column 2=eta."
        )
    if schedule.doubtful_date:
        raise date_order_error(name, schedule.doubtful_date)
    if schedule.needs_day and not schedule.calls:
        raise InputError(f"{name}: its times have no date, and no title gives one. Add --day YYYY-MM-DD.")
    _require_port(name, schedule, changes_a_project)
    if doubt := schedule.doubtful_unit:
        at = doubt.column
        option = "--unit ft" if doubt.is_of_all else f"--column {at + 1}={schedule.roles[at]}:{doubt.unit}"
        if changes_a_project:
            raise InputError(f"{name}: {doubt.cause}. Add {option}, or --unit m if it is not.")
        schedule.problems = [
            Remark(None, f"{each.message} Add {option}.") if each.message.startswith(doubt.cause) else each
            for each in schedule.problems
        ]


def _require_port(name: str, schedule: Schedule, changes_a_project: bool) -> None:
    selection = schedule.selection
    if selection.unknown:
        raise InputError(
            f"{name} has no calls at {', '.join(selection.unknown)}. "
            f"The ports and terminals that it names: {', '.join(schedule.ports[:30]) or 'none'}."
        )
    if selection.undecided:
        several = f"several {selection.kind}s ({', '.join(selection.undecided[:30])})"
        if schedule.needs_port and changes_a_project:
            raise InputError(f"{name} lists calls at {several}. Choose yours with --port, or add --port all.")
        schedule.warnings.append(Remark(None, f"Calls at {several} were all read. Choose yours with --port."))
