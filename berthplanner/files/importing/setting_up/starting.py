"""A new project from nothing but a schedule."""

from berthplanner.analysis.learning.fitting import with_first_learning
from berthplanner.files.importing.merging.changes import review_schedule, with_mapping
from berthplanner.files.importing.schedules.reading import Schedule
from berthplanner.files.importing.updating.progress import Progress
from berthplanner.model.calls import Call
from berthplanner.model.project import Project
from berthplanner.model.terminal import Terminal


def listed_calls(terminal: Terminal, schedule: Schedule) -> list[Call]:
    return [each.after for each in review_schedule(Project(terminal), schedule).updates]


def progress_of(terminal: Terminal, schedule: Schedule, clock: int | None) -> Progress:
    """What its statuses say has happened."""
    return Progress(review_schedule(Project(terminal), schedule), schedule, clock)


def project_from(terminal: Terminal, schedule: Schedule, progress: Progress | None = None) -> Project:
    """Its calls, and what their times say of how the terminal works."""
    merged = with_mapping(review_schedule(Project(terminal), schedule).applied(), schedule.mapping())
    learnt = with_first_learning(merged)
    return progress.applied(learnt) if progress else learnt
