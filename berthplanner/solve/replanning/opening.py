"""Which calls a run may move, and what ties them to where they are."""

from collections.abc import Collection
from dataclasses import replace

from berthplanner.model.calls import Call
from berthplanner.model.operations import ExpectedArrival, Published
from berthplanner.model.plan import Unplanned
from berthplanner.model.project import Project
from berthplanner.placing.proposals import trying
from berthplanner.placing.whole_calls import earliest_visits
from berthplanner.rules.board import Board
from berthplanner.rules.checker import fits
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.solve.grid.gridding import build_problem
from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.replanning.past import settle_past


def problem_for(project: Project, only: Collection[str] | None = None) -> Problem:
    """With a "now", the past is fixed."""
    project, movable = open_calls(project, only)
    return build_problem(project, movable, project.settings.buffer_min)


def open_calls(project: Project, only: Collection[str] | None = None) -> tuple[Project, set[str]]:
    """The project with its past settled, and the ids of the visits that have not begun and are not pinned.

    Such a visit is taken off the plan if it lies before now, as she has missed it.
    """
    project, begun = settle_past(project)
    held = begun | {visit.id for visit in project.plan.visits if visit.pinned}
    wanted = None if only is None else set(only)
    calls = [
        c for c in project.calls if not c.cancelled and (wanted is None or not wanted.isdisjoint(c.visit_ids))
    ]
    movable = {name for call in calls for name in call.visit_ids} - held
    now = project.now or 0
    missed = [visit.id for visit in project.plan.visits if visit.id in movable and visit.start < now]
    if missed:
        project = replace(project, plan=project.plan.without_visits(missed))
    if partly_held := [c for c in calls if c.shiftings and held.intersection(c.visit_ids)]:
        project = _with_remaining_visits(project, partly_held, movable)
        movable.difference_update(name for call in partly_held for name in call.visit_ids)
    return project, movable


def _with_remaining_visits(project: Project, calls: list[Call], movable: set[str]) -> Project:
    """A vessel with one visit fixed has first choice for her others, as each ties the next one's times."""
    present = project.plan.by_id()
    board = Board(project, [visit for visit in project.plan.visits if visit.id not in movable])
    for call in sorted(calls, key=lambda call: call.arrival):
        open_ids = [name for name in call.visit_ids if name in movable]
        own = [present[name] for name in open_ids if name in present]
        with trying(board, own):
            is_sound = len(own) == len(open_ids) and all(fits(board, visit) for visit in own)
        visits = own if is_sound else earliest_visits(board, call.id, project.now or 0)
        plan = project.plan.without_visits(open_ids)
        if visits is None:
            reason = f"No berth is free for {call.name} to shift to while she can stay where she is."
            plan = replace(plan, unplanned=(*plan.without([call.id]).unplanned, Unplanned(call.id, reason)))
        for visit in visits or ():
            board.put(replace(visit, record=visit.record and replace(visit.record, estimate=visit.leave)))
            plan = plan.with_visits([board.visits[visit.id]])
        project = replace(project, plan=plan)
    return project


def mark_published(project: Project, issued: int) -> Project:
    calls = [call for call in rulebook_for(project).calls.values() if not call.cancelled]
    plan = project.plan.without(call.id for call in project.calls if call.cancelled)
    plan = replace(
        plan, visits=tuple(replace(each, record=None) if each.record else each for each in plan.visits)
    )
    arrivals = tuple(ExpectedArrival(call.id, call.arrival) for call in calls)
    return replace(project, published=Published(plan, issued, arrivals))
