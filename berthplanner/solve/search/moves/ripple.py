"""Moves a vessel up or down a queue, and lets those behind her move earlier or later to suit.

Ruin and recreate cannot do this: its other vessels stay where they are, so a long one gets in only by
sending others to the back of the queue.
"""

import math

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.search.changes import put_in, take_out
from berthplanner.solve.search.crane_chains import settle_chains
from berthplanner.solve.search.insertion import find_placement
from berthplanner.solve.search.noise import draw_noise, hold_place, no_noise
from berthplanner.solve.search.random_numbers import between, uniform
from berthplanner.solve.search.ranking import rank
from berthplanner.solve.search.records import NOWHERE, TIE, UNDO
from berthplanner.solve.search.timeline import first_from
from berthplanner.solve.search.workspace import Workspace

_FOLLOWERS_WATCHED = 4


@inlined
def can_ripple(work: Workspace, node: int) -> bool:
    """A job does, unless she is one of several visits of a call."""
    return (
        node < work.problem.job_count
        and work.jobs[node].before == NOWHERE
        and work.jobs[node].after == NOWHERE
    )


@kernel
def ripple(work: Workspace, seed: int, most_cost: float) -> bool:
    """True if every vessel is back, at no more than this cost. The seed is a planned job."""
    tuning, record, visit = work.tuning, work.jobs[seed], work.visits[seed]
    option = work.options[between(work, record.first_option, record.last_option)]
    reach = int(work.problem.usual_stay * tuning.ripple_reach * uniform(work)) + 1
    was_at, was_lane = visit.start, visit.lane
    target = between(work, max(option.earliest, was_at - reach), max(option.earliest, was_at + reach))
    work.move.ranked_count = 0
    rank(work, seed, target - 0.5, work.problem.job_count)
    partner = first_from(work, option.lane, target)
    if partner != seed and can_ripple(work, partner) and uniform(work) < tuning.swap_chance:
        rank(work, partner, was_at - 0.5, work.problem.job_count)
    else:
        partner = seed
    since, until = min(was_at, target), max(was_at, target)
    if option.lane == was_lane:
        _rank_followers(work, was_lane, since, until, seed, partner)
    else:
        _rank_followers(work, was_lane, was_at, was_at, seed, partner)
        _rank_followers(work, option.lane, target, target, seed, partner)
    pull = visit.box_end - was_at
    for index in range(work.move.ranked_count):
        take_out(work, work.ranked[index].job)
    settle_chains(work)
    return _put_back_in_order(work, seed, partner, until, pull, most_cost)


@inlined
def _rank_followers(work: Workspace, lane: int, since: int, until: int, seed: int, partner: int) -> None:
    """From one step to the other, and on while the lane stays busy."""
    visits = work.visits
    node, busy_until, wanted = (
        first_from(work, lane, since),
        until + work.problem.usual_stay,
        work.tuning.most_followers,
    )
    while wanted and visits[node].start <= busy_until:
        if can_ripple(work, node) and node != seed and node != partner:
            rank(work, node, visits[node].start + 0.4 * uniform(work), work.problem.job_count)
            wanted -= 1
        busy_until = max(busy_until, visits[node].box_end)
        node = visits[node].after


@inlined
def _put_back_in_order(
    work: Workspace, seed: int, partner: int, until: int, pull: int, most_cost: float
) -> bool:
    tuning, count = work.tuning, work.move.ranked_count
    work.noise.keeps_to_holes = False
    slide = int(work.problem.usual_size * tuning.slide * uniform(work))
    free_chance = tuning.free_chance * uniform(work)
    allowance = most_cost - work.move.cost_before
    not_pulled = 0
    for index in range(count):
        job = work.ranked[index].job
        was = work.kept[UNDO * work.problem.job_count + job]
        is_moved = job in (seed, partner)
        if is_moved or (was.start <= until + pull and uniform(work) < free_chance):
            draw_noise(work, job, work.ranked[min(index + 1, count - 1)].job)
        else:
            hold_place(work, was, slide)
        work.noise.not_before = int(work.ranked[index].score) - (
            work.problem.usual_stay if is_moved else pull + work.problem.usual_stay // 2
        )
        if not find_placement(work, job, math.inf):
            no_noise(work)
            return False
        put_in(work, job)
        allowance -= work.visits[job].cost - was.cost
        if work.ranked[index].score >= until:
            not_pulled = 0 if work.visits[job].start < was.start else not_pulled + 1
            if allowance < 0 and not_pulled >= _FOLLOWERS_WATCHED:
                no_noise(work)
                return False
    no_noise(work)
    return work.state.cost <= most_cost + TIE
