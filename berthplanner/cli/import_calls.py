import argparse
from dataclasses import replace
from typing import Any

from berthplanner.cli.import_report import date_order_error, report, target_project
from berthplanner.files.importing.cells.written_times import DateOrder
from berthplanner.files.importing.cells.zones import Moment
from berthplanner.files.importing.formats.sheets import Remark, Source, quoted
from berthplanner.files.importing.formats.sources import file_source
from berthplanner.files.importing.merging.changes import Review, review_schedule
from berthplanner.files.importing.merging.schedule_plan import guess_moorings, listed_berths, with_listed_plan
from berthplanner.files.importing.schedules.call_fields import ScheduledCall
from berthplanner.files.importing.schedules.reading import Choices, Schedule, read_schedule
from berthplanner.files.importing.schedules.roles import Role, missing_role
from berthplanner.files.importing.schedules.tables import find_table
from berthplanner.files.project_file import save_project
from berthplanner.model.clock import Clock
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project


def run(request: argparse.Namespace) -> int:
    project = target_project(request)
    source = file_source(request.table, request.encoding)
    schedule = read_schedule(source, _choices(request, source), project)
    _require_answers(source.name, schedule, changes_a_project=project is not None)
    clock = project.terminal.clock if project else None
    header = schedule.table.header
    used = [(header[at], role) for at, role in enumerate(schedule.roles) if role is not Role.IGNORED]
    content: dict[str, Any] = {
        "calls": [_as_json(call, clock) for call in schedule.calls] if request.json else [],
        "columns": [{"heading": heading, "role": role} for heading, role in used],
    }
    lines = [] if project or request.json else [_as_line(call) for call in schedule.calls]
    lines.append("Columns: " + ", ".join(f"{heading} = {role}" for heading, role in used))
    lines.append(f"Calls read: {len(schedule.calls):,}. Problems: {len(schedule.problems):,}.")
    if project:
        review = review_schedule(project, schedule, request.overwrite)
        _apply(request, project, schedule, review)
        content["changes"] = {
            "new": [each.after.name for each in review.new],
            "changed": [each.after.name for each in review.changed],
            "gone": [call.name for call in review.gone],
        }
        lines += _review_lines(review, request.cancel_gone)
    return report(request, content, lines, schedule.problems, schedule.notes)


def _choices(request: argparse.Namespace, source: Source) -> Choices:
    order = DateOrder(request.date_order) if request.date_order else None
    choices = Choices(
        request.sheet, None, {}, order, request.port or "", request.unit or "", request.timezone
    )
    if not request.column:
        return choices
    table = find_table(source, request.sheet)
    header = [heading.casefold() for heading in table.header]
    named: dict[int, Role] = {}
    for pair in request.column:
        heading, _, role = pair.casefold().rpartition("=")
        if role not in set(Role):
            raise InputError(f"--column {pair}: write HEADING=ROLE, with one of {', '.join(Role)}.")
        at = header.index(heading) if heading in header else int(heading) - 1 if heading.isdecimal() else -1
        if not 0 <= at < len(header):
            raise InputError(f"--column {pair}: there is no such column. {_headings(table.header)}")
        named[at] = Role(role)
    displaced = {at: Role.IGNORED for at, role in enumerate(table.roles) if role in named.values()}
    return replace(choices, roles=displaced | named)


def _headings(header: tuple[str, ...]) -> str:
    names = ", ".join(quoted(heading) for heading in header[:25] if heading)
    return f"The headings are {names}." if names else "It has no header row."


def _require_answers(name: str, schedule: Schedule, changes_a_project: bool) -> None:
    if missing := missing_role(schedule.roles):
        raise InputError(
            f"{name}: no column gives {missing}. {_headings(schedule.table.header)} "
            "Head the columns Vessel and ETA, or name them, as in --column 1=name --column 2=eta."
        )
    if schedule.doubtful_date:
        raise date_order_error(name, schedule.doubtful_date)
    ports = ", ".join(schedule.ports[:30]) or "none"
    if schedule.needs_port and changes_a_project:
        raise InputError(
            f"{name} lists calls at several ports ({ports}). Choose one with --port, or add --port all."
        )
    if schedule.table.rows and not schedule.rows:
        raise InputError(
            f"{name} has no calls at {schedule.port}. The ports and terminals that it names: {ports}."
        )


def _apply(request: argparse.Namespace, project: Project, schedule: Schedule, review: Review) -> None:
    merged = review.applied(cancelled=[call.id for call in review.gone] if request.cancel_gone else ())
    if request.as_plan:
        moorings = guess_moorings(listed_berths(schedule.calls), project.terminal)
        for name, each in moorings.items():
            if each.is_guess and name:
                schedule.notes.append(
                    Remark(None, f"Berth {name} is taken to be {each.place} from {each.from_m:g} m.")
                )
        merged, notes = with_listed_plan(merged, review, moorings)
        schedule.notes += notes
    if merged != project:
        save_project(merged, request.into)


def _review_lines(review: Review, cancels_gone: bool) -> list[str]:
    clock = review.project.terminal.clock
    fate = "cancelled" if cancels_gone else "kept"
    return [
        *(f"Changed: {each.after.name}: {each.text(clock)}" for each in review.changed),
        *(f"Gone, and {fate}: {call.name}, {clock.text(call.eta)}" for call in review.gone),
        f"{review.summary}.",
    ]


def _as_json(call: ScheduledCall, clock: Clock | None) -> dict[str, Any]:
    def iso(moment: Moment | None) -> str | None:
        return None if moment is None else clock.iso(moment.instant(clock)) if clock else moment.iso()

    return {
        "name": call.name,
        "arrival": iso(call.arrival),
        "departure": iso(call.departure),
        "length_m": call.length_m,
        "draft_m": call.draft_m,
        "moves": call.moves,
        "beam_m": call.beam_m,
        **{name: getattr(call, name) or None for name in ("imo", "voyage", "line", "service", "berth")},
        "berthing": iso(call.first(Role.ETB, Role.ATB)),
        "cancelled": bool(call.cancelled),
    }


def _as_line(call: ScheduledCall) -> str:
    parts = (
        call.arrival.iso(),
        call.name,
        call.departure and f"until {call.departure.iso()}",
        call.length_m and f"{call.length_m:g} m",
        call.moves and f"{call.moves} moves",
        call.cancelled and "cancelled",
    )
    return "  ".join(str(part) for part in parts if part)
