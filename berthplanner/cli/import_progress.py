"""The part of `import calls` that takes a schedule's statuses and actual times, and moves now on."""

import argparse
from dataclasses import replace

from berthplanner.cli.now import real_time, typed_now
from berthplanner.files.importing.merging.changes import Review
from berthplanner.files.importing.schedules.reading import Schedule
from berthplanner.files.importing.updating.progress import Progress
from berthplanner.model.validation import require_sound


def progress_for(request: argparse.Namespace, review: Review, schedule: Schedule) -> Progress:
    """A command gives the same project whenever it is run, so the real time counts only if it is asked for."""
    project = review.project
    progress = Progress(review, schedule, real_time() if project.settings.follows_clock else None)
    if request.now == "keep":
        progress.set_now(project.now)
    elif request.now:
        progress.set_now(typed_now(request.now, project.terminal.clock))
        require_sound(replace(project, now=progress.now))
    return progress
