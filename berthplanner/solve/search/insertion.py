"""Finds a job's cheapest free placement, and writes it into her visit.

Starts are tried in order, but only those at which something that stood in the way has changed, and only
while time alone costs less than `work.scan.limit`. So the work does not grow with the grid's fineness.
"""

from typing import cast

import numpy as np

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.search.costs import effort_at, least_time_cost, place_cost, time_cost
from berthplanner.solve.search.crane_chains import free_cranes, nearest_in_reach
from berthplanner.solve.search.crane_profiles import ANY_X, draw_profile, release_surplus
from berthplanner.solve.search.crane_sets import (
    count_at,
    firsts_in_service,
    group_firsts,
    out_of_service,
    reaching,
)
from berthplanner.solve.search.layout import layout_allows, leave_when_unblocked
from berthplanner.solve.search.links import boxes_ready, is_in_force, is_vessel_free, missed_cost
from berthplanner.solve.search.movements import next_coming, next_going
from berthplanner.solve.search.neighbours import begin_at, drop_gone, find_gaps, is_free, retry_at
from berthplanner.solve.search.pools import has_spare
from berthplanner.solve.search.random_numbers import between, uniform
from berthplanner.solve.search.records import (
    COUNT,
    FIXED,
    NEVER,
    NOWHERE,
    TIE,
    UNDO,
    VARIABLE,
    Gap,
    Job,
    Mode,
    Option,
)
from berthplanner.solve.search.tides import next_leave, next_start
from berthplanner.solve.search.working import end_with_all_working, end_with_best_group, end_with_shortages
from berthplanner.solve.search.workspace import Workspace

# Where in a gap she aims to lie.
AIM_CHEAPEST, AIM_EDGE, AIM_AT_X, AIM_ANYWHERE = range(4)
_ANY_GROUP = cast(int, np.int64(0))  # not a plain int, for the same reason as ANY_X


@kernel
def find_placement(work: Workspace, job: int, budget: float) -> bool:
    record = work.jobs[job]
    work.scan.limit = budget + TIE
    work.visits[job].option = NOWHERE
    first_option, options = record.first_option, record.last_option - record.first_option + 1
    if work.noise.only_option != NOWHERE:
        first_option, options = work.noise.only_option, 1
    visit, link, work.scan.held_until = work.visits[job], record.first_link, 0
    while (
        work.scan.held_until != NEVER
    ):  # once as she is, and once held for each connection that she would miss
        turn = between(work, 0, options - 1) if options > 1 else 0
        for _ in range(options):
            turn = turn + 1 if turn + 1 < options else 0
            option = work.options[first_option + turn]
            if option.least_cost < work.scan.limit and option.lane != work.noise.skipped_lane:
                _scan_starts(work, job, first_option + turn)
        work.scan.held_until = NEVER
        while link <= record.last_link and work.scan.held_until == NEVER:
            if work.links[link].receives and is_in_force(work, work.links[link]):
                ready = boxes_ready(work, work.links[link])
                if ready > (record.soonest_leave if visit.option == NOWHERE else visit.leave):
                    work.scan.held_until = ready
            link += 1
    if visit.option == NOWHERE:
        return False
    option = work.options[visit.option]
    if option.policy == VARIABLE or option.has_shortages:
        had = cranes_cost(work, job)
        release_surplus(work, job)
        visit.cost += cranes_cost(work, job) - had
    return True


@kernel
def cranes_cost(work: Workspace, job: int) -> float:
    visit = work.visits[job]
    option, first = work.options[visit.option], work.jobs[job].first_count
    if option.policy != VARIABLE or option.crane_cost == 0:
        return option.crane_cost * visit.cranes
    most = 0
    for index in range(first, first + visit.end - visit.work_from):
        most = max(most, count_at(work, index))
    return option.crane_cost * most


@inlined
def _near_a_hole(work: Workspace, lane: int, start: int, longest: int) -> int:
    """In a settled plan there is no room but where the ruin made some: skip the starts that miss it."""
    nearest = NEVER
    for index in range(work.move.ruined_count):
        hole = work.kept[UNDO * work.problem.job_count + work.ruined[index]]
        if hole.box_end > start and (hole.lane == lane or work.problem.lanes_interact):
            nearest = min(nearest, max(start, hole.start - longest))
    return nearest if nearest < NEVER else max(start, work.noise.holes_from)


@inlined
def _scan_starts(work: Workspace, job: int, option_index: int) -> None:
    record, option = work.jobs[job], work.options[option_index]
    quickest = work.problem.mooring + work.modes[option.first_mode].steps + work.problem.lashing
    longest = (
        work.problem.mooring
        + work.modes[option.last_mode].steps
        + work.problem.lashing
        + work.problem.turnaround
    )
    start, is_first = max(option.earliest, work.noise.not_before), True
    while True:
        if work.noise.keeps_to_holes:
            start = _near_a_hole(work, option.lane, start, longest)
        start = next_coming(work, record, start) if record.is_linked else next_start(work, record, start)
        if start + quickest > option.latest_leave or start > work.scan.last_start:
            return
        if least_time_cost(work, record, option, start) + option.least_place_cost >= work.scan.limit:
            return
        if is_first:
            begin_at(work, option.lane, start)
            is_first = False
        drop_gone(work, start)
        work.scan.retry = record.anchor_start if record.anchor_start > start else NEVER
        _try_start(work, job, option_index, start)
        if work.scan.retry >= NEVER:
            return
        start = max(start + 1, work.scan.retry)


@inlined
def _leave_after(work: Workspace, job: int, option: Option, end: int) -> int:
    record, ready = work.jobs[job], end + work.problem.lashing
    if record.is_linked:
        leave = next_going(work, record, max(ready, work.scan.held_until))
    else:
        leave = next_leave(work, record, ready)
    return leave if option.last_rule < option.first_rule else leave_when_unblocked(work, job, option, leave)


@inlined
def _try_start(work: Workspace, job: int, option_index: int, start: int) -> None:
    record, option = work.jobs[job], work.options[option_index]
    lane, work_from = work.lanes[option.lane], start + work.problem.mooring
    first_mode, last_mode = option.first_mode, option.last_mode
    if option.policy == VARIABLE:
        last_mode = last_mode if option.crane_cost else first_mode  # a mode is then a limit on her group
    elif work.noise.held_cranes != NOWHERE:
        while first_mode < last_mode and work.modes[first_mode].cranes > work.noise.held_cranes:
            first_mode += 1
        last_mode = first_mode
    elif work.noise.forced_mode >= 0:
        first_mode = last_mode = first_mode + int(work.noise.forced_mode * (last_mode - first_mode + 1))
    work.scan.met_outage = False
    for mode_index in range(first_mode, last_mode + 1):
        mode = work.modes[mode_index]
        if mode.is_spare and not work.scan.met_outage and first_mode < last_mode:
            continue
        end = work_from + mode.steps
        if option.policy == VARIABLE or option.has_shortages or option.first_open != NOWHERE:
            end = _end_at(work, record, option, mode, start, ANY_X)
        # Where her stay depends on her position, gaps that were too short are swept again for longer.
        while end < NEVER:
            leave = _leave_after(work, job, option, end)
            if leave > option.latest_leave:
                return
            cost = time_cost(work, record, option, start, end, leave)
            if cost + option.least_place_cost >= work.scan.limit:
                return
            gaps = find_gaps(work, option, start, leave + work.problem.turnaround)
            if not gaps:
                return
            if option.first_rule <= option.last_rule and not layout_allows(work, job, option, start, leave):
                return
            if record.first_other_call <= record.last_other_call and not is_vessel_free(
                work, record, start, leave
            ):
                return
            if option.policy == COUNT and not has_spare(work, lane, work_from, end, mode.cranes):
                break
            work.scan.longer_end = NEVER
            for index in range(gaps):
                _try_gap(work, job, option_index, mode, work.gaps[index], start, end, leave, cost)
            end = work.scan.longer_end


@inlined
def _aim(work: Workspace, job: int, option: Option, gap: Gap, start: int) -> int:
    record = work.jobs[job]
    if gap.low == gap.high:
        return gap.low
    if work.noise.aim == AIM_AT_X:
        return min(max(work.noise.aim_x, gap.low), gap.high)
    if work.noise.aim == AIM_ANYWHERE:
        return between(work, gap.low, gap.high)
    x = min(max(option.preferred_x, gap.low), gap.high)
    if work.noise.aim == AIM_CHEAPEST and option.place == record.anchor_place:
        held = min(max(record.anchor_x, gap.low), gap.high)
        return held if place_cost(record, option, held, start) <= place_cost(record, option, x, start) else x
    if work.noise.aim == AIM_EDGE or not option.has_preference:
        return gap.low if uniform(work) < 0.5 else gap.high
    return x


@inlined
def _try_gap(
    work: Workspace,
    job: int,
    option_index: int,
    mode: Mode,
    gap: Gap,
    start: int,
    end: int,
    leave: int,
    cost: float,
) -> None:
    record, option = work.jobs[job], work.options[option_index]
    lane, work_from = work.lanes[option.lane], start + work.problem.mooring
    x = _aim(work, job, option, gap, start)
    if (
        cost + place_cost(record, option, x, start) >= work.scan.limit
        or abs(x - work.noise.aim_x) > work.noise.most_slide
    ):
        return
    firsts = 0
    if option.policy == FIXED:
        free = free_cranes(work, lane, x, work_from, end)
        firsts = group_firsts(free, mode.cranes)
        if not firsts:
            return
        if lane.first_reach != NOWHERE:
            x = _in_reach(work, option, mode, free, gap, x, work_from, end)
            if x < gap.low:
                return
            firsts &= group_firsts(reaching(work, lane, option, x), mode.cranes)
    if option.slowdown > 0 or option.has_shortages or (option.policy == VARIABLE and not lane.is_pool):
        swept_end, end = end, _end_at(work, record, option, mode, start, x)
        if firsts and lane.first_outage != NOWHERE and end < NEVER:
            end = _end_despite_outages(work, record, option, mode, firsts, work_from, end, x)
        leave = _leave_after(work, job, option, end) if end < NEVER else NEVER
        if leave > option.latest_leave:
            return
        cost = time_cost(work, record, option, start, end, leave)
        if cost + option.least_place_cost >= work.scan.limit:
            return
        if end > swept_end and not _holds_longer(work, job, option, mode, x, start, end, leave):
            work.scan.longer_end = min(work.scan.longer_end, end)
            return
    cost += place_cost(record, option, x, start)
    if option.crane_cost:
        cost += option.crane_cost * (
            _largest_group(work, end - work_from) if option.policy == VARIABLE else mode.cranes
        )
    missed = missed_cost(work, record, end, leave) if record.first_link <= record.last_link else 0.0
    if cost + missed >= work.scan.limit:
        return
    if work.noise.blink > 0 and uniform(work) < work.noise.blink:
        retry_at(work, start + 1)
        return
    visit = work.visits[job]
    visit.option, visit.lane, visit.place, visit.cranes = option_index, option.lane, option.place, mode.cranes
    visit.x, visit.x_end, visit.cost = x, x + option.size, cost
    visit.start, visit.work_from, visit.end = start, work_from, end
    visit.leave, visit.box_end = leave, leave + work.problem.turnaround
    if option.policy == VARIABLE:
        for index in range(end - work_from):
            work.counts[record.first_count + index] = work.profile[index]
    for index in range(end - work_from if option.has_shortages else 0):
        work.counts[record.first_working + index] = work.counts[work.problem.count_total + index]
    work.scan.limit = cost + missed + (TIE if uniform(work) < work.tuning.tie_chance else -TIE)


@kernel
def _largest_group(work: Workspace, steps: int) -> int:
    most = 0
    for index in range(steps):
        most = max(most, work.profile[index])
    return most


@kernel
def _in_reach(
    work: Workspace, option: Option, mode: Mode, free: int, gap: Gap, x: int, work_from: int, end: int
) -> int:
    """The nearest x that a free group reaches; half the time, one with no crane out comes first."""
    lane = work.lanes[option.lane]
    if lane.first_outage != NOWHERE and uniform(work) < 0.5:
        sound = group_firsts(free & ~out_of_service(work, lane, work_from, end), mode.cranes)
        nearest = nearest_in_reach(work, lane, option, sound, mode.cranes, gap, x)
        if nearest >= gap.low:
            return nearest
    return nearest_in_reach(work, lane, option, group_firsts(free, mode.cranes), mode.cranes, gap, x)


@kernel
def _end_at(work: Workspace, job: Job, option: Option, mode: Mode, start: int, x: int) -> int:
    """With ANY_X, the soonest that any position could give. A fixed group's outages are not counted."""
    if option.policy == VARIABLE:
        return draw_profile(
            work, job, option, mode.cranes if option.crane_cost else option.most_cranes, start, x
        )
    effort, work_from = (
        option.least_effort if x == ANY_X else effort_at(option, x),
        start + work.problem.mooring,
    )
    if option.has_shortages:
        return end_with_shortages(work, job, option, mode.cranes, _ANY_GROUP, work_from, effort)
    return end_with_all_working(work, option, mode, work_from, effort)


@kernel
def _end_despite_outages(
    work: Workspace, job: Job, option: Option, mode: Mode, firsts: int, work_from: int, end: int, x: int
) -> int:
    """`end` holds if one of the groups has enough cranes in service throughout."""
    if firsts_in_service(
        work, work.lanes[option.lane], firsts, mode.cranes, work_from, end, work.problem.count_total
    ):
        return end
    work.scan.met_outage = True
    return end_with_best_group(work, job, option, mode.cranes, firsts, work_from, effort_at(option, x))


@kernel
def _holds_longer(
    work: Workspace, job: int, option: Option, mode: Mode, x: int, start: int, end: int, leave: int
) -> bool:
    """Whether a placement is free for a longer stay than the gaps were swept for."""
    lane, work_from = work.lanes[option.lane], start + work.problem.mooring
    if not is_free(work, x, option.size, start, leave + work.problem.turnaround):
        return False
    if not layout_allows(work, job, option, start, leave):
        return False
    if not is_vessel_free(work, work.jobs[job], start, leave):
        return False
    if option.policy != FIXED:
        return option.policy != COUNT or has_spare(work, lane, work_from, end, mode.cranes)
    firsts = group_firsts(
        reaching(work, lane, option, x) & free_cranes(work, lane, x, work_from, end), mode.cranes
    )
    return firsts_in_service(work, lane, firsts, mode.cranes, work_from, end, work.problem.count_total) != 0
