"""Crane groups that vary during a stay: how many cranes a vessel takes at each step."""

from typing import cast

import numpy as np

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.grid.problem import SLACK
from berthplanner.solve.search.costs import effort_at
from berthplanner.solve.search.crane_sets import group_firsts, highest_to, lowest_from, reaching
from berthplanner.solve.search.neighbours import gather_until, retry_at
from berthplanner.solve.search.pools import retry_when_spare, spare_at
from berthplanner.solve.search.random_numbers import uniform
from berthplanner.solve.search.records import NEVER, NOWHERE, Lane, Option
from berthplanner.solve.search.workspace import Workspace

# Not a plain int, as numba compiles a function anew for each literal that it is passed.
ANY_X = cast(int, np.int64(NEVER))
_WORK_SLACK = SLACK / 100


@inlined
def _cranes_at(work: Workspace, node: int, step: int) -> int:
    visit = work.visits[node]
    if not visit.cranes or step < visit.work_from or step >= visit.end:
        return 0
    if node >= work.problem.job_count:
        return visit.cranes
    return int(work.counts[work.jobs[node].first_count + step - visit.work_from])


@kernel
def widest_group(work: Workspace, lane: Lane, in_reach: int, x: int, step: int) -> int:
    """The most cranes that a vessel at x can have, with her neighbours' groups pushed as far off as they go."""
    in_service = -1 if lane.first_outage == NOWHERE else ~work.outages[lane.first_outage + step]
    lowest, beyond = 0, lane.cranes
    for index in range(work.scan.neighbour_count):
        node = work.neighbours[index]
        cranes = _cranes_at(work, node, step)
        if cranes and work.visits[node].x < x:
            first = work.hulls[node].first_crane
            if node < work.problem.job_count:
                first = lowest_from(group_firsts(work.hulls[node].reaching & in_service, cranes), lowest)
            lowest = max(lowest, first + cranes)
        node = work.neighbours[work.scan.neighbour_count - 1 - index]
        cranes = _cranes_at(work, node, step)
        if cranes and work.visits[node].x >= x:
            first = work.hulls[node].first_crane
            if node < work.problem.job_count:
                first = highest_to(
                    group_firsts(work.hulls[node].reaching & in_service, cranes), beyond - cranes
                )
            beyond = min(beyond, first)
    free = in_reach & in_service & ((1 << beyond) - (1 << lowest)) if lowest < beyond else 0
    widest = 0
    while free:
        free &= free >> 1
        widest += 1
    return widest


@kernel
def draw_profile(work: Workspace, option: Option, start: int, x: int) -> int:
    """Take the most cranes at each step, into `profile`, and give the end of work; NEVER if she runs short.

    With ANY_X, the end is the soonest that any position could give.
    """
    lane, profile, work_rates = work.lanes[option.lane], work.profile, work.work_rates
    first_rate, max_change, work_from = option.first_rate, lane.max_change, start + work.problem.mooring
    is_placed = x != ANY_X
    effort = effort_at(option, x) if is_placed else option.least_effort
    minds_neighbours = is_placed and not lane.is_pool
    in_reach = reaching(work, lane, option, x) if minds_neighbours else 0
    done = 0.0
    for index in range(option.latest_leave - work_from):
        step = work_from + index
        cranes = spare_at(work, lane, step)
        if cranes < option.fewest_cranes:
            retry_when_spare(work, lane, step, option.fewest_cranes)
            return NEVER
        if minds_neighbours:
            gather_until(work, start, step + 1)
            cranes = min(cranes, widest_group(work, lane, in_reach, x, step))
            if cranes < option.fewest_cranes:
                if work.scan.neighbour_count or (
                    lane.first_outage != NOWHERE and work.outages[lane.first_outage + step]
                ):
                    retry_at(work, step + 1 - work.problem.mooring)
                return NEVER
        cap = work.noise.early_cap if index < work.noise.cap_switch else work.noise.late_cap
        cranes = min(cranes, option.most_cranes, max(cap, option.fewest_cranes))
        if index:
            cranes = min(cranes, profile[index - 1] + max_change)
        profile[index] = work_rates[first_rate + cranes].cranes
        done += work_rates[first_rate + cranes].share
        back = index
        while back and profile[back - 1] > profile[back] + max_change:
            fewer = work_rates[first_rate + profile[back] + max_change]
            back -= 1
            done += fewer.share - work_rates[first_rate + profile[back]].share
            profile[back] = fewer.cranes
        if (
            done - work.problem.mooring_rest * work_rates[first_rate + profile[0]].share
            >= effort - _WORK_SLACK
        ):
            return step + 1
    return NEVER


@kernel
def release_surplus(work: Workspace, job: int) -> None:
    """Give back cranes that her work does not need, from one end of her stay or the other."""
    visit, counts, work_rates = work.visits[job], work.counts, work.work_rates
    option = work.options[visit.option]
    first = work.jobs[job].first_count
    last, max_change = first + visit.end - visit.work_from - 1, work.lanes[visit.lane].max_change
    surplus = _WORK_SLACK / 2 - effort_at(option, visit.x)
    surplus -= work.problem.mooring_rest * work_rates[option.first_rate + counts[first]].share
    for index in range(first, last + 1):
        surplus += work_rates[option.first_rate + counts[index]].share
    from_the_end, offset = uniform(work) < 0.6, 0
    while offset <= last - first:
        index = last - offset if from_the_end else first + offset
        offset += 1
        if counts[index] > option.fewest_cranes:
            fewer = work_rates[option.first_rate + counts[index] - 1]
            loss = work_rates[option.first_rate + counts[index]].share - fewer.share
            beside = max(counts[index - 1] if index > first else 0, counts[index + 1] if index < last else 0)
            if loss <= surplus and beside - fewer.cranes <= max_change:
                counts[index] = fewer.cranes
                surplus -= loss
                offset = max(0, offset - 2)
