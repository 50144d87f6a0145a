"""Which calls a run may move, and what ties them to where they are."""

from collections.abc import Collection
from dataclasses import replace

from berthplanner.model.operations import ExpectedArrival, Published
from berthplanner.model.project import Project
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.solve.grid.gridding import build_problem
from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.replanning.past import settle_past


def problem_for(project: Project, only: Collection[str] | None = None) -> Problem:
    """With a "now", the past is fixed."""
    project, movable = open_calls(project, only)
    return build_problem(project, movable, project.settings.buffer_min)


def open_calls(project: Project, only: Collection[str] | None = None) -> tuple[Project, set[str]]:
    """The project with its past settled, and the calls that have not berthed and are not pinned.

    Such a call loses a visit that lies before now, as she has missed it.
    """
    project, berthed = settle_past(project)
    held = berthed | {visit.call for visit in project.plan.visits if visit.pinned}
    movable = {call.id for call in project.calls if not call.cancelled} - held
    if only is not None:
        movable.intersection_update(only)
    now = project.now or 0
    missed = [visit.call for visit in project.plan.visits if visit.call in movable and visit.start < now]
    return (replace(project, plan=project.plan.without(missed)) if missed else project), movable


def mark_published(project: Project, issued: int) -> Project:
    calls = [call for call in rulebook_for(project).calls.values() if not call.cancelled]
    plan = project.plan.without(call.id for call in project.calls if call.cancelled)
    arrivals = tuple(ExpectedArrival(call.id, call.arrival) for call in calls)
    return replace(project, published=Published(plan, issued, arrivals))
