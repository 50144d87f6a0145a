"""`new --from`: a terminal with the berths that a schedule names, and its calls."""

import argparse
import os
from dataclasses import replace

from berthplanner.analysis.learning.wording import learning_lines
from berthplanner.cli.import_report import report
from berthplanner.cli.schedule_choices import choices_of, require_answers
from berthplanner.files.importing.formats.sheets import Remark
from berthplanner.files.importing.formats.sources import file_source
from berthplanner.files.importing.schedules.reading import read_schedule
from berthplanner.files.importing.setting_up.assumed import assumed_words
from berthplanner.files.importing.setting_up.proposing import as_one_quay, as_separate_berths, bare_terminal
from berthplanner.files.importing.setting_up.starting import listed_calls, project_from
from berthplanner.files.project_file import save_project
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.model.terminal import one_quay_terminal
from berthplanner.model.validation import require_sound


def run(request: argparse.Namespace, name: str) -> int:
    zone = request.timezone or "UTC"
    require_sound(Project(one_quay_terminal(name, 1 if request.quay is None else request.quay, 0, zone)))
    bare = replace(bare_terminal(name, zone), listed_berths_only=request.listed_berths_only)
    source = file_source(request.table, request.encoding)
    if os.path.exists(request.project) and os.path.samefile(request.project, request.table):
        raise InputError(f"{request.project} is the schedule itself. Give the project another name.")
    schedule = read_schedule(source, replace(choices_of(request, source), zone=""), Project(bare))
    require_answers(source.name, schedule, changes_a_project=True)
    if not (calls := listed_calls(bare, schedule)):
        why = f" {schedule.problems[0]}" if schedule.problems else ""
        raise InputError(f"{source.name} has no call to make a terminal from.{why} Choose another file.")
    terminal, seen, notes = (
        as_separate_berths(bare, calls)
        if request.quay is None
        else as_one_quay(bare, calls, request.quay, request.cranes)
    )
    if request.timezone is None:
        notes.append("The terminal's time zone is UTC. Give its own with --timezone, such as Asia/Seoul.")
    project = project_from(terminal, schedule)
    save_project(project, request.project)
    metres = {
        each.name: f", {each.from_m:g} to {each.to_m:g} m"
        for quay in terminal.quays
        for each in quay.stretches
    }
    lines = [
        *(
            f"{'Berth ' * bool(each.name)}{name}{metres.get(name, '')}: {each.words}"
            for name, each in seen.items()
        ),
        *(learning_lines(project.terminal.learning) if project.terminal.learning.curves else ()),
        *filter(None, [assumed_words(project)]),
        f"Calls read: {len(project.calls):,}. Problems: {len(schedule.problems):,}.",
        f"Written to {request.project}",
    ]
    content = {
        "berths": [{"name": name, "calls": len(each.calls)} for name, each in seen.items()],
        "calls": len(calls),
    }
    remarks = [*schedule.notes, *(Remark(None, note) for note in notes)]
    return report(request, content, lines, schedule.problems, remarks, schedule.unused, schedule.warnings)
