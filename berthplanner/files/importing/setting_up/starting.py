"""A new project from nothing but a schedule."""

from berthplanner.analysis.learning.fitting import with_first_learning
from berthplanner.files.importing.merging.changes import review_schedule, with_mapping
from berthplanner.files.importing.schedules.reading import Schedule
from berthplanner.model.calls import Call
from berthplanner.model.project import Project
from berthplanner.model.terminal import Terminal


def listed_calls(terminal: Terminal, schedule: Schedule) -> list[Call]:
    return [each.after for each in review_schedule(Project(terminal), schedule).updates]


def project_from(terminal: Terminal, schedule: Schedule) -> Project:
    """Its calls, and what their times say of how the terminal works."""
    empty = Project(terminal)
    return with_first_learning(with_mapping(review_schedule(empty, schedule).applied(), schedule.mapping()))
