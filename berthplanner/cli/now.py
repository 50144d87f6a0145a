import argparse
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

from berthplanner.analysis.past_calls import moved_on
from berthplanner.cli.exit_status import DONE
from berthplanner.files.project_file import read_project, save_project
from berthplanner.model.clock import Clock
from berthplanner.model.errors import InputError
from berthplanner.model.limits import FIRST_INSTANT, LAST_INSTANT
from berthplanner.model.validation import require_sound
from berthplanner.model.words import counted
from berthplanner.solve.replanning.past import with_now, with_presumed_past_reopened


def register(commands: argparse._SubParsersAction) -> None:
    parser = commands.add_parser("now", help="set a project's now; what has happened by then stands")
    parser.add_argument("project", type=Path)
    parser.add_argument("time", help="ISO 8601, in the terminal's zone if it has no offset, or `clock`")
    parser.add_argument(
        "--reopen",
        action="store_true",
        help="after a now that was set too late: plan again what was only taken to have happened since this time",
    )
    parser.set_defaults(run=run)


def real_time() -> int:
    return Clock().instant(datetime.now(UTC))


def typed_now(text: str, clock: Clock) -> int:
    try:
        now = real_time() if text == "clock" else clock.instant(datetime.fromisoformat(text))
    except (ValueError, OverflowError):
        raise InputError(f"“{text}” is not a time. Write it as 2027-03-01T08:30, or as `clock`.") from None
    if not FIRST_INSTANT <= now < LAST_INSTANT:
        raise InputError(f"“{text}” is out of range. Give a time from 1980 to 2099.")
    return now


def run(request: argparse.Namespace) -> int:
    project, fingerprint = read_project(request.project)
    if fingerprint is None:
        raise InputError(
            f"{request.project.name} is a benchmark instance, which has no now. Name a .berth file."
        )
    clock = project.terminal.clock
    now = typed_now(request.time, clock)
    require_sound(replace(project, now=now))
    archived = len(project.calls)
    project = with_now(project, now) if request.reopen else moved_on(project, now)
    archived -= len(project.calls)
    if request.reopen:
        project = with_presumed_past_reopened(project)
    save_project(project, request.project)
    records = [visit.record for visit in project.plan.visits if visit.record]
    sailed = sum(record.has_sailed for record in records)
    print(f"Now is {clock.text(now)}: {len(records) - sailed:,} alongside, {sailed:,} sailed.")
    if archived:
        print(f"Left for the history: {counted(archived, 'call')}.")
    if later := sum(record.until > now for record in records):
        print(
            f"Still on record from after that time: {counted(later, 'visit')}. --reopen frees those without actuals."
        )
    return DONE
