"""Puts the ruined vessels back one by one, each at her cheapest free placement, within a budget."""

import math

from berthplanner.solve.kernels import inlined, kernel
from berthplanner.solve.search.chance import between, uniform
from berthplanner.solve.search.changes import put_in
from berthplanner.solve.search.costs import time_cost
from berthplanner.solve.search.insertion import find_placement
from berthplanner.solve.search.moves.reserve import release, reserve
from berthplanner.solve.search.ranking import rank
from berthplanner.solve.search.records import NEVER, NOWHERE, TIE, UNDO
from berthplanner.solve.search.whims import draw_whim, no_whim
from berthplanner.solve.search.workspace import Workspace


@kernel
def recreate(work: Workspace, most_cost: float) -> bool:
    """True if the plan has fewer unplanned calls than before the move, or as many at no more than this cost."""
    state = work.state
    count = state.ruined_count
    _draw_order(work)
    was_missing = _survey_holes(work)
    still_to_pay, pessimism = 0.0, work.tuning.pessimism * uniform(work)
    for index in range(count):
        entry = work.ranked[index]
        entry.score = _likely_least_cost(work, entry.job, pessimism)
        still_to_pay += entry.score
    if uniform(work) < work.tuning.reserve_chance:
        for index in range(1, count):
            reserve(work, work.ranked[index].job)
    left_out = 0.0
    for index in range(count):
        job = work.ranked[index].job
        still_to_pay -= work.ranked[index].score
        release(work, job)
        if index + 1 < count:
            draw_whim(work, job, work.ranked[between(work, index + 1, count - 1)].job)
        elif state.has_fussy_cranes and uniform(work) < work.tuning.last_whim_chance:
            draw_whim(work, job, job)  # the cheapest x may be out of reach
        else:
            no_whim(work)
        if find_placement(work, job, math.inf if was_missing else most_cost - state.cost - still_to_pay):
            put_in(work, job)
        else:
            left_out += work.jobs[job].weight
            if left_out > was_missing + TIE:
                for later in range(index + 1, count):
                    release(work, work.ranked[later].job)
                return False
    return left_out < was_missing - TIE or state.cost <= most_cost + TIE


@inlined
def _survey_holes(work: Workspace) -> float:
    """Decide whether insertions keep to the holes. Gives the weight of the ruined jobs that were unplanned."""
    state, was_missing = work.state, 0.0
    state.holes_from = NEVER
    for index in range(state.ruined_count):
        job = work.ruined[index]
        was = work.kept[UNDO * state.job_count + job]
        state.holes_from = min(state.holes_from, was.start)
        was_missing += work.jobs[job].weight if was.option == NOWHERE else 0.0
    state.keeps_to_holes = was_missing == 0 and uniform(work) < work.tuning.holes_chance
    return was_missing


@inlined
def _likely_least_cost(work: Workspace, job: int, pessimism: float) -> float:
    """Too high a guess only loses a move; a tight one ends hopeless moves early."""
    state, record, was = work.state, work.jobs[job], work.kept[UNDO * work.state.job_count + job]
    if not state.keeps_to_holes:
        return record.least_cost
    option = work.options[was.option]
    start = max(option.earliest, state.holes_from)
    leave = start + state.mooring + work.modes[option.first_mode].steps + state.lashing
    least = record.least_cost + max(
        0.0, time_cost(work, record, option, start, leave) + option.least_place_cost - option.least_cost
    )
    return least + pessimism * (was.cost - least)


@inlined
def _draw_order(work: Workspace) -> None:
    state = work.state
    state.ranked_count = 0
    draw, seed_first = uniform(work), uniform(work) < work.tuning.seed_first_chance
    blur = 2.0 * uniform(work) * state.usual_stay
    for index in range(state.ruined_count):
        job = work.ruined[index]
        record, was = work.jobs[job], work.kept[UNDO * state.job_count + job]
        score = uniform(work)
        if draw < work.tuning.by_start_chance:
            score = was.start + blur * score
        elif draw < work.tuning.by_start_chance + work.tuning.by_size_chance:
            score = -record.area * (1 + score)
        elif draw > 1 - work.tuning.by_arrival_chance:
            score = record.earliest + blur * score
        rank(work, job, -math.inf if seed_first and not index else score, state.ruined_count)
