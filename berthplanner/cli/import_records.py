"""`import history` and `import vessels`: what the terminal has on record, of which no call is planned."""

import argparse
from dataclasses import asdict, replace

from berthplanner.analysis.learning.fitting import study, with_learning
from berthplanner.analysis.learning.wording import learning_lines
from berthplanner.cli.import_report import report, target_project
from berthplanner.cli.schedule_choices import choices_of, require_answers
from berthplanner.files.importing.formats.sheets import Remark
from berthplanner.files.importing.formats.sources import file_source
from berthplanner.files.importing.schedules.reading import read_schedule
from berthplanner.files.importing.schedules.vessel_lists import read_vessel_list
from berthplanner.files.importing.setting_up.past_calls import doubts_about, with_past_calls
from berthplanner.files.importing.setting_up.vessels import with_vessels
from berthplanner.files.project_file import save_project
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.rules.checker import check

_MOST_LISTED = 20


def run_history(request: argparse.Namespace) -> int:
    project = target_project(request)
    source = file_source(request.table, request.encoding)
    schedule = read_schedule(
        source, choices_of(request, source), replace(project or Project(), calls=(), now=None)
    )
    require_answers(source.name, schedule, changes_a_project=True)
    imported = with_past_calls(project or Project(), schedule)
    if not imported.added + imported.known:
        why = next((f" {each}" for each in (*imported.left_out, *schedule.problems)), "")
        raise InputError(
            f"{source.name} has no call to learn from.{why} A past call needs the times at which she came and left."
        )
    found = study(imported.project)
    learning = replace(found.learning, in_use=True)
    after = with_learning(imported.project, learning)
    warnings = sorted([*imported.left_out, *doubts_about(imported, found)], key=lambda each: each.row or 0)
    warnings = [*schedule.warnings, *warnings]
    content = {"added": imported.added, "known": imported.known, "learning": asdict(learning)}
    lines = [imported.summary, *learning_lines(learning), *_saved(request, project, after)]
    if not request.json and len(warnings) > _MOST_LISTED:
        warnings[_MOST_LISTED:] = [
            Remark(None, f"And {len(warnings) - _MOST_LISTED:,} more, which --json lists.")
        ]
    return report(request, content, lines, schedule.problems, schedule.notes, schedule.unused, warnings)


def run_vessels(request: argparse.Namespace) -> int:
    project = target_project(request)
    source = file_source(request.table, request.encoding)
    vessels = read_vessel_list(source, choices_of(request, source))
    if not any(each.length_m or each.beam_m or each.draft_m or each.vessel_type for each in vessels.calls):
        raise InputError(
            f"{source.name} gives no vessel a length, beam, draft or type. "
            "Head a column LOA, or name it, as in --column 2=length."
        )
    imported = with_vessels(project or Project(), vessels, request.overwrite)
    content = {"added": imported.added, "changed": imported.changed}
    lines = [imported.summary, *_saved(request, project, imported.project)]
    notes = [*vessels.notes, *imported.notes]
    if not request.json and len(notes) > _MOST_LISTED:
        notes[_MOST_LISTED:] = [Remark(None, f"And {len(notes) - _MOST_LISTED:,} more, which --json lists.")]
    return report(request, content, lines, vessels.problems, notes, vessels.unused)


def _saved(request: argparse.Namespace, before: Project | None, after: Project) -> list[str]:
    if before is None or after == before:
        return []
    save_project(after, request.into)
    is_outdated = before.plan.visits and len(check(after).violations) > len(check(before).violations)
    return (
        ["The plan was made with other stays or sizes, and now breaks rules. Solve it again."]
        if is_outdated
        else []
    )
