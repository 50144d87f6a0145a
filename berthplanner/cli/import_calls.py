import argparse
from collections.abc import Callable
from typing import Any

from berthplanner.analysis.learning.fitting import with_first_learning
from berthplanner.cli.import_progress import progress_for
from berthplanner.cli.import_report import report, target_project
from berthplanner.cli.schedule_choices import choices_of, require_answers
from berthplanner.files.importing.cells.zones import LOCAL, Moment
from berthplanner.files.importing.formats.sheets import Remark
from berthplanner.files.importing.formats.sources import file_source
from berthplanner.files.importing.merging.changes import Review, review_schedule
from berthplanner.files.importing.merging.schedule_plan import guess_moorings, listed_berths, with_listed_plan
from berthplanner.files.importing.remarks import by_cause
from berthplanner.files.importing.schedules.call_fields import ScheduledCall
from berthplanner.files.importing.schedules.reading import Schedule, read_schedule
from berthplanner.files.importing.schedules.roles import Role
from berthplanner.files.importing.setting_up.new_berths import berth_offers, is_first_layout, with_offers
from berthplanner.files.importing.updating.progress import Progress
from berthplanner.files.project_file import save_project
from berthplanner.model.clock import Clock
from berthplanner.model.project import Project

TimeWriter = Callable[[Moment | None], str | None]

_FURTHER_FIELDS = ("reference", "call_sign", "vessel_type", "status", "quantity", "quantity_unit")


def run(request: argparse.Namespace) -> int:
    project = target_project(request)
    source = file_source(request.table, request.encoding)
    schedule = read_schedule(source, choices_of(request, source), project)
    require_answers(source.name, schedule, changes_a_project=project is not None)
    iso = _time_writer(schedule, project.terminal.clock if project else None)
    header = schedule.table.header
    used = [(header[at], role) for at, role in enumerate(schedule.roles) if role is not Role.IGNORED]
    content: dict[str, Any] = {
        "calls": [_as_json(call, iso) for call in schedule.calls] if request.json else [],
        "columns": [{"heading": heading, "role": role} for heading, role in used],
        "tables": [{"name": each.name, "read": each.is_read} for each in schedule.table.offers],
    }
    lines = [] if project or request.json else [_as_line(call, iso) for call in schedule.calls]
    lines.append("Columns: " + ", ".join(f"{heading} = {role}" for heading, role in used))
    lines.append(f"Calls read: {len(schedule.calls):,}. Problems: {len(by_cause(schedule.problems)):,}.")
    if project:
        review = review_schedule(project, schedule, request.overwrite)
        progress = progress_for(request, review, schedule)
        berths = _apply(request, project, schedule, review, progress)
        content["changes"] = {
            "new": [each.after.name for each in review.new],
            "changed": [each.after.name for each in review.changed],
            "gone": [call.name for call in review.gone],
        }
        lines += [*berths, *_review_lines(review, request.cancel_gone), *filter(None, [progress.summary])]
    return report(
        request, content, lines, schedule.problems, schedule.notes, schedule.unused, schedule.warnings
    )


def _apply(
    request: argparse.Namespace, project: Project, schedule: Schedule, review: Review, progress: Progress
) -> list[str]:
    """Saves the project, and returns what became of the berths that it lacks."""
    merged = review.applied(cancelled=[call.id for call in review.gone] if request.cancel_gone else ())
    offers = berth_offers(project, [each.after for each in review.updates])
    lines = []
    if request.add_berths or is_first_layout(project, offers):
        merged, lines = with_offers(merged, offers), [f"Done: {each.words}." for each in offers]
    else:
        schedule.notes += (Remark(None, f"{each.words}? Give --add-berths.") for each in offers[:10])
    if request.as_plan:
        moorings = guess_moorings(listed_berths(schedule.calls), merged.terminal)
        for name, each in moorings.items():
            if each.is_guess and name:
                schedule.notes.append(
                    Remark(None, f"Berth {name} is taken to be {each.place} from {each.from_m:g} m.")
                )
    merged = with_first_learning(merged)
    if request.as_plan:
        merged, notes = with_listed_plan(merged, review, moorings)
        schedule.notes += notes
    if progress.doubt:
        schedule.warnings.append(Remark(None, f"{progress.doubt} Give another with --now."))
    merged = progress.applied(merged)
    if merged != project:
        save_project(merged, request.into)
    return lines


def _review_lines(review: Review, cancels_gone: bool) -> list[str]:
    clock = review.project.terminal.clock
    fate = "cancelled" if cancels_gone else "kept"
    return [
        *(f"Changed: {each.after.name}: {each.text(clock)}" for each in review.changed),
        *(f"Gone, and {fate}: {call.name}, {clock.text(call.eta)}" for call in review.gone),
        f"{review.summary}.",
    ]


def _time_writer(schedule: Schedule, clock: Clock | None) -> TimeWriter:
    """Without a terminal, times are as written, but where zones are mixed each says its own."""
    is_mixed = len({moment.zone for call in schedule.calls for moment in call.times.values()}) > 1

    def iso(moment: Moment | None) -> str | None:
        if moment is None:
            return None
        if clock:
            return clock.iso(moment.instant(clock))
        return (
            moment.zoned(Clock("UTC")).isoformat(timespec="minutes")
            if is_mixed and moment.zone != LOCAL
            else moment.iso()
        )

    return iso


def _as_json(call: ScheduledCall, iso: TimeWriter) -> dict[str, Any]:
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
        "berths": [stay.berth for stay in call.stays] or list(filter(None, [call.berth])),
        **{name: getattr(call, name) or None for name in _FURTHER_FIELDS},
    }


def _as_line(call: ScheduledCall, iso: TimeWriter) -> str:
    parts = (
        iso(call.arrival),
        call.name,
        call.departure and f"until {iso(call.departure)}",
        call.length_m and f"{call.length_m:g} m",
        call.moves and f"{call.moves} moves",
        call.cancelled and "cancelled",
    )
    return "  ".join(str(part) for part in parts if part)
