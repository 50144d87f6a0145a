"""Puts the ruined vessels back one by one, each at her cheapest free placement, within a budget."""

import math

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.search.costs import least_time_cost
from berthplanner.solve.search.moves.reserve import release, reserve
from berthplanner.solve.search.noise import draw_noise, no_noise
from berthplanner.solve.search.random_numbers import between, uniform
from berthplanner.solve.search.ranking import rank
from berthplanner.solve.search.records import NEVER, NOWHERE, TIE, UNDO
from berthplanner.solve.search.whole_calls import insert_call
from berthplanner.solve.search.workspace import Workspace


@kernel
def recreate(work: Workspace, most_cost: float) -> bool:
    """True if the plan has fewer unplanned calls than before the move, or as many at no more than this cost."""
    state = work.state
    count = work.move.ruined_count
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
        if work.jobs[job].before != NOWHERE:  # she goes in with her call's first visit
            continue
        if index + 1 < count:
            draw_noise(work, job, work.ranked[between(work, index + 1, count - 1)].job)
        elif work.problem.has_restricted_cranes and uniform(work) < work.tuning.last_noise_chance:
            draw_noise(work, job, job)  # the cheapest x may be out of reach
        else:
            no_noise(work)
        if not insert_call(work, job, math.inf if was_missing else most_cost - state.cost - still_to_pay):
            left_out += _call_weight(work, job)
            if left_out > was_missing + TIE:
                for later in range(index + 1, count):
                    release(work, work.ranked[later].job)
                return False
    return left_out < was_missing - TIE or state.cost <= most_cost + TIE


@inlined
def _call_weight(work: Workspace, job: int) -> float:
    weight = 0.0
    while job != NOWHERE:
        weight += work.jobs[job].weight
        job = work.jobs[job].after
    return weight


@inlined
def _survey_holes(work: Workspace) -> float:
    """Decide whether insertions keep to the holes. Gives the weight of the ruined jobs that were unplanned."""
    was_missing = 0.0
    work.noise.holes_from = NEVER
    for index in range(work.move.ruined_count):
        job = work.ruined[index]
        was = work.kept[UNDO * work.problem.job_count + job]
        work.noise.holes_from = min(work.noise.holes_from, was.start)
        was_missing += work.jobs[job].weight if was.option == NOWHERE else 0.0
    work.noise.keeps_to_holes = was_missing == 0 and uniform(work) < work.tuning.holes_chance
    return was_missing


@inlined
def _likely_least_cost(work: Workspace, job: int, pessimism: float) -> float:
    """Too high a guess only loses a move; a tight one ends hopeless moves early."""
    record, was = work.jobs[job], work.kept[UNDO * work.problem.job_count + job]
    if record.before != NOWHERE or record.after != NOWHERE:
        least = 0.0  # a whole call's is counted with her first visit
        while record.before == NOWHERE and job != NOWHERE:
            least += work.jobs[job].least_cost
            job = work.jobs[job].after
        return least
    if not work.noise.keeps_to_holes:
        return record.least_cost
    option = work.options[was.option]
    start = max(option.earliest, work.noise.holes_from)
    least = record.least_cost + max(
        0.0, least_time_cost(work, record, option, start) + option.least_place_cost - option.least_cost
    )
    return least + pessimism * (was.cost - least)


@inlined
def _draw_order(work: Workspace) -> None:
    work.move.ranked_count = 0
    draw, seed_first = uniform(work), uniform(work) < work.tuning.seed_first_chance
    blur = 2.0 * uniform(work) * work.problem.usual_stay
    for index in range(work.move.ruined_count):
        job = work.ruined[index]
        record, was = work.jobs[job], work.kept[UNDO * work.problem.job_count + job]
        score = uniform(work)
        if draw < work.tuning.by_start_chance:
            score = was.start + blur * score
        elif draw < work.tuning.by_start_chance + work.tuning.by_size_chance:
            score = -record.area * (1 + score)
        elif draw > 1 - work.tuning.by_arrival_chance:
            score = record.earliest + blur * score
        rank(work, job, -math.inf if seed_first and not index else score, work.move.ruined_count)
