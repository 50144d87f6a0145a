"""Crane groups that vary during a stay: how many cranes a vessel takes at each step."""

from typing import cast

import numpy as np

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.search.costs import effort_at
from berthplanner.solve.search.crane_sets import (
    count_at,
    firsts_with_working,
    group_firsts,
    highest_to,
    lowest_from,
    reaching,
)
from berthplanner.solve.search.neighbours import gather_until, retry_at
from berthplanner.solve.search.pools import can_work_at, retry_when_spare, spare_at
from berthplanner.solve.search.random_numbers import uniform
from berthplanner.solve.search.records import NEVER, NOWHERE, VARIABLE, Job, Lane, Option
from berthplanner.solve.search.working import WORK_SLACK, give_up_for_now, noise_cap, open_share
from berthplanner.solve.search.workspace import Workspace

# Not a plain int, as numba compiles a function anew for each literal that it is passed.
ANY_X = cast(int, np.int64(NEVER))


@inlined
def out_at(work: Workspace, lane: Lane, step: int) -> int:
    return 0 if lane.first_outage == NOWHERE else work.outages[lane.first_outage + step]


@inlined
def _cranes_at(work: Workspace, node: int, step: int) -> int:
    visit = work.visits[node]
    if not visit.cranes or step < visit.work_from or step >= visit.end:
        return 0
    if node >= work.problem.job_count:
        return visit.cranes
    return count_at(work, work.jobs[node].first_count + step - visit.work_from)


@inlined
def _firsts_at(work: Workspace, job: int, cranes: int, step: int, out: int) -> int:
    firsts = group_firsts(work.hulls[job].reaching, cranes)
    if not out:
        return firsts
    working = count_at(work, work.jobs[job].first_working + step - work.visits[job].work_from)
    return firsts_with_working(firsts, cranes, working, out)


@kernel
def free_at(work: Workspace, lane: Lane, x: int, step: int) -> int:
    """The set of cranes that a vessel at x can have, with her neighbours' groups pushed as far off as they go."""
    lowest, beyond, out = 0, lane.cranes, out_at(work, lane, step)
    for index in range(work.scan.neighbour_count):
        node = work.neighbours[index]
        cranes = _cranes_at(work, node, step)
        if cranes and work.visits[node].x < x:
            first = work.hulls[node].first_crane
            if node < work.problem.job_count:
                first = lowest_from(_firsts_at(work, node, cranes, step, out), lowest)
            lowest = max(lowest, first + cranes)
        node = work.neighbours[work.scan.neighbour_count - 1 - index]
        cranes = _cranes_at(work, node, step)
        if cranes and work.visits[node].x >= x:
            first = work.hulls[node].first_crane
            if node < work.problem.job_count:
                first = highest_to(_firsts_at(work, node, cranes, step, out), beyond - cranes)
            beyond = min(beyond, first)
    return (1 << beyond) - (1 << lowest) if lowest < beyond else 0


@inlined
def _widest_group(cranes: int) -> int:
    widest = 0
    while cranes:
        cranes &= cranes >> 1
        widest += 1
    return widest


@inlined
def _working_after(work: Workspace, lane: Lane, step: int, working: int, held: int, fewer: int) -> int:
    """When she gives up cranes. Where some are out, those that she gives up may be the ones that worked."""
    return max(0, working - held + fewer) if out_at(work, lane, step) else min(working, fewer)


@kernel
def draw_profile(work: Workspace, job: Job, option: Option, most: int, start: int, x: int) -> int:
    """Take the most cranes at each step, into `profile`, and give the end of work; NEVER if she runs short.

    With ANY_X, the end is the soonest that any position could give.
    """
    lane, profile, rates = work.lanes[option.lane], work.profile, work.work_rates
    first_rate, max_change, work_from = option.first_rate, lane.max_change, start + work.problem.mooring
    is_placed, first_working = x != ANY_X, work.problem.count_total
    left = (effort_at(option, x) if is_placed else option.least_effort) - WORK_SLACK
    minds_neighbours = is_placed and not lane.is_pool
    in_reach = reaching(work, lane, option, x) if minds_neighbours else 0
    for index in range(min(job.most_steps, option.latest_leave - work_from)):
        step, free = work_from + index, 0
        cranes = spare_at(work, lane, step)
        if cranes < option.fewest_cranes:
            retry_when_spare(work, lane, step, option.fewest_cranes)
            return NEVER
        if minds_neighbours:
            gather_until(work, start, step + 1)
            free = in_reach & free_at(work, lane, x, step)
            cranes = min(cranes, _widest_group(free))
            if cranes < option.fewest_cranes:
                if work.scan.neighbour_count:
                    retry_at(work, step + 1 - work.problem.mooring)
                return NEVER
        cranes = min(cranes, most, max(noise_cap(work, index), option.fewest_cranes))
        if index:
            cranes = min(cranes, profile[index - 1] + max_change)
        working = cranes = profile[index] = rates[first_rate + cranes].cranes
        share = open_share(work, option, work_from, step)
        if option.has_shortages:
            working = min(cranes, can_work_at(work, lane, step), noise_cap(work, index)) if share > 0 else 0
            out = out_at(work, lane, step) if minds_neighbours else 0
            while out and not firsts_with_working(group_firsts(free, cranes), cranes, working, out):
                working -= 1
            work.counts[first_working + index] = working
        left -= share * rates[first_rate + working].working_share
        back = index
        while back and profile[back - 1] > profile[back] + max_change:
            fewer = working = rates[first_rate + profile[back] + max_change].cranes
            back -= 1
            had = profile[back]
            if option.has_shortages:
                had = count_at(work, first_working + back)
                working = _working_after(work, lane, work_from + back, had, profile[back], fewer)
                work.counts[first_working + back] = working
            loss = rates[first_rate + had].working_share - rates[first_rate + working].working_share
            left += loss * open_share(work, option, work_from, work_from + back)
            profile[back] = fewer
        if left <= 0:
            return step + 1
    give_up_for_now(work, job, option, work_from)
    return NEVER


@kernel
def release_surplus(work: Workspace, job: int) -> None:
    """Give back cranes, or gangs, that her work does not need, from one end of her stay or the other."""
    visit, record, counts, rates = work.visits[job], work.jobs[job], work.counts, work.work_rates
    option, lane = work.options[visit.option], work.lanes[visit.lane]
    first, steps, first_rate = record.first_count, visit.end - visit.work_from, option.first_rate
    first_working = record.first_working if option.has_shortages else first
    surplus = WORK_SLACK / 2 - effort_at(option, visit.x)
    for index in range(steps):
        share = open_share(work, option, visit.work_from, visit.work_from + index)
        surplus += share * rates[first_rate + counts[first_working + index]].working_share
    from_the_end, offset = uniform(work) < 0.6, 0
    while offset < steps:
        index = steps - 1 - offset if from_the_end else offset
        offset += 1
        step, had = visit.work_from + index, count_at(work, first_working + index)
        fewer, working = NOWHERE, had - 1
        if option.policy == VARIABLE and counts[first + index] > option.fewest_cranes:
            held = count_at(work, first + index)
            fewer = rates[first_rate + held - 1].cranes
            before = counts[first + index - 1] if index else 0
            if max(before, counts[first + index + 1] if index + 1 < steps else 0) - fewer > lane.max_change:
                continue
            working = _working_after(work, lane, step, had, held, fewer)
        elif not (had and option.has_shortages):
            continue
        share = open_share(work, option, visit.work_from, step)
        loss = share * (rates[first_rate + had].working_share - rates[first_rate + working].working_share)
        if share > 0 and loss <= surplus:
            counts[first_working + index] = working
            if fewer != NOWHERE:
                counts[first + index] = fewer
            surplus -= loss
            offset = max(0, offset - 2)
