"""Puts the ruined vessels back one by one, each at her cheapest free placement, within a budget."""

import math

from berthplanner.solve.kernels import inlined, kernel
from berthplanner.solve.search.chance import between, uniform
from berthplanner.solve.search.changes import put_in
from berthplanner.solve.search.insertion import find_placement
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
    still_to_pay = was_missing = 0.0
    state.holes_from = NEVER
    for index in range(count):
        job = work.ruined[index]
        was = work.kept[UNDO * state.job_count + job]
        still_to_pay += work.jobs[job].least_cost
        state.holes_from = min(state.holes_from, was.start)
        was_missing += work.jobs[job].weight if was.option == NOWHERE else 0.0
    state.keeps_to_holes = was_missing == 0 and uniform(work) < work.tuning.holes_chance
    left_out = 0.0
    for index in range(count):
        job = work.ranked[index].job
        still_to_pay -= work.jobs[job].least_cost
        if index + 1 < count:
            draw_whim(work, job, work.ranked[between(work, index + 1, count - 1)].job)
        elif state.has_fussy_cranes and uniform(work) < 0.2:
            draw_whim(work, job, job)
        else:
            no_whim(work)
        if find_placement(work, job, math.inf if was_missing else most_cost - state.cost - still_to_pay):
            put_in(work, job)
        else:
            left_out += work.jobs[job].weight
            if left_out > was_missing + TIE:
                return False
    return left_out < was_missing - TIE or state.cost <= most_cost + TIE


@inlined
def _draw_order(work: Workspace) -> None:
    state = work.state
    state.ranked_count = 0
    draw, seed_first = uniform(work), uniform(work) < work.tuning.f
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
