"""Finds a place for the calls that a solver left out, without the buffer and off the grid if need be.

Each attempt disturbs the plan more than the last, and is kept only if it plans more of the calls.
"""

import time
from collections.abc import Collection
from dataclasses import replace

from berthplanner.model.clock import DAY
from berthplanner.model.project import Project
from berthplanner.placing.reasons import NO_PLACE_FOUND, deadline_reason, unplanned_reason
from berthplanner.placing.suitability import suitable_places
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.solve.grid.gridding import build_problem
from berthplanner.solve.grid.plans import UNTRIED
from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.registry import FCFS
from berthplanner.solve.solver import Run, Solver, Status

_SECONDS_TO_TRY = 0.5
_ITERATIONS_TO_TRY = 3000
_SECONDS_TO_PROVE = 2.0
_MOST_RIVALS = 30
_MOST_EXPLAINED = 50


def completed(problem: Problem, planned: Project, solver: Solver, run: Run, may_move: bool) -> Project:
    """`may_move` lets the problem's other jobs make way."""
    grids = [False] * bool(problem.buffer_min) + [True] * (not planned.terminal.whole_steps)
    for moves_rivals in (False, True) if may_move else (False,):
        for is_fine in grids:
            if (lacking := _lacking(problem, planned)) and not run.stop.is_set():
                rivals = _rivals(problem, planned, lacking) if moves_rivals else set()
                if rivals or not moves_rivals:
                    planned = _attempt(planned, lacking | rivals, is_fine, solver, run)
    return _with_reasons(planned)


def is_infeasible(problem: Problem, planned: Project, status: Status, prover: Solver, run: Run) -> bool:
    """Whether no plan has all of the problem's calls, even off the grid. `status` is what holds on it."""
    book, left_out = rulebook_for(planned), {each.call for each in planned.plan.unplanned}
    refused = [each.call for each in problem.refused if each.call in left_out]
    if not all(_is_suited(planned, call) for call in refused):
        return True
    if planned.terminal.whole_steps:
        return bool(refused) or status is Status.INFEASIBLE
    lacking = _lacking(problem, planned)
    if not lacking or run.stop.is_set() or not (refused or status is Status.INFEASIBLE):
        return False
    # If these cannot all be planned with the other jobs gone, they cannot with them there.
    movable = lacking | _rivals(problem, planned, lacking)
    alone = replace(
        planned, plan=planned.plan.without({book.source_calls[job.call].id for job in problem.jobs})
    )
    fine = build_problem(_to_the_minute(alone, movable), movable)
    if fine.refused or not fine.jobs:
        return bool(fine.refused)
    limited = Run(time.monotonic() + _SECONDS_TO_PROVE, run.seed, run.threads, stop=run.stop)
    return prover.load()(fine, limited).status is Status.INFEASIBLE


def _is_suited(project: Project, call_id: str) -> bool:
    book = rulebook_for(project)
    return all(suitable_places(book, name).places for name in book.source_calls[call_id].visit_ids)


def _lacking(problem: Problem, planned: Project) -> set[str]:
    """The ids of the visits of the problem's calls that were tried and left out, though some place suits them."""
    book = rulebook_for(planned)
    tried = {each.call for each in planned.plan.unplanned if each.reason != UNTRIED}
    calls = tried & {*(job.call for job in problem.jobs), *(each.call for each in problem.refused)}
    return {name for call in calls if _is_suited(planned, call) for name in book.source_calls[call].visit_ids}


def _rivals(problem: Problem, planned: Project, lacking: Collection[str]) -> set[str]:
    """The ids of the jobs that are alongside while the lacking ones could be, the nearest to their arrivals."""
    board, jobs, distances = Board(planned), {job.call for job in problem.jobs}, dict[str, int]()
    for call in map(board.book.calls.__getitem__, lacking):
        until = call.latest_departure or call.arrival + 7 * DAY
        for visit in board.during(call.arrival - board.book.reach_min, until + board.book.reach_min):
            if visit.id in jobs:
                distance = abs(visit.start - call.arrival)
                distances[visit.call] = min(distance, distances.get(visit.call, distance))
    nearest = sorted(distances, key=lambda call: (distances[call], call))[:_MOST_RIVALS]
    return {name for call in nearest for name in board.book.source_calls[call].visit_ids}


def _to_the_minute(project: Project, visit_ids: Collection[str]) -> Project:
    terminal, vessels = project.terminal, map(rulebook_for(project).vessel, visit_ids)
    sizes = [size for vessel in vessels for size in (vessel.length_m, 2 * vessel.margin_m)]
    step_m = 0.1 if any(size % 1 for size in (*sizes, terminal.length_step_m)) else 1.0
    return replace(project, terminal=replace(terminal, time_step_min=1, length_step_m=step_m))


def _attempt(planned: Project, movable: set[str], is_fine: bool, solver: Solver, run: Run) -> Project:
    problem = build_problem(_to_the_minute(planned, movable) if is_fine else planned, movable)
    if not problem.jobs:
        return planned
    limited = Run(time.monotonic() + _SECONDS_TO_TRY, run.seed, 1, _ITERATIONS_TO_TRY, run.stop)
    # Where the grid keeps out more than the rules do, the rules themselves are asked first.
    for method in (solver,) if problem.can_be_proved or solver is FCFS else (FCFS, solver):
        found = replace(planned, plan=method.load()(problem, limited).plan)
        was, verdict = check(planned), check(found)
        if verdict.rank[0] < was.rank[0] and set(verdict.violations) <= set(was.violations):
            planned = found
    return planned


def _with_reasons(planned: Project) -> Project:
    unexplained = [each.call for each in planned.plan.unplanned if each.reason == NO_PLACE_FOUND]
    if not unexplained:
        return planned
    board = Board(planned)
    reasons = {call: unplanned_reason(board, call) for call in unexplained[:_MOST_EXPLAINED]}
    reasons |= {call: deadline_reason(board.book, call) for call in unexplained[_MOST_EXPLAINED:]}
    unplanned = (replace(each, reason=reasons.get(each.call, each.reason)) for each in planned.plan.unplanned)
    return replace(planned, plan=replace(planned.plan, unplanned=tuple(unplanned)))
