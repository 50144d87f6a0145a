"""Finds a job's cheapest free placement, and writes it into her visit.

Starts are tried in order, but only those at which something that stood in the way has changed, and only
while time alone costs less than `work.scan.limit`. So the work does not grow with the grid's fineness.
"""

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.search.costs import effort_at, place_cost, time_cost, work_duration
from berthplanner.solve.search.crane_chains import free_cranes, nearest_in_reach
from berthplanner.solve.search.crane_profiles import ANY_X, draw_profile, release_surplus
from berthplanner.solve.search.crane_sets import group_firsts, reaching
from berthplanner.solve.search.layout import layout_allows, leave_when_unblocked
from berthplanner.solve.search.neighbours import begin_at, drop_gone, find_gaps, is_free, retry_at
from berthplanner.solve.search.pools import has_spare, is_counted
from berthplanner.solve.search.random_numbers import between, uniform
from berthplanner.solve.search.records import FIXED, NEVER, NOWHERE, TIE, UNDO, VARIABLE, Gap, Mode, Option
from berthplanner.solve.search.tides import next_leave, next_start
from berthplanner.solve.search.workspace import Workspace

# Where in a gap she aims to lie.
AIM_CHEAPEST, AIM_EDGE, AIM_AT_X, AIM_ANYWHERE = range(4)


@kernel
def find_placement(work: Workspace, job: int, budget: float) -> bool:
    record = work.jobs[job]
    work.scan.limit = budget + TIE
    work.visits[job].option = NOWHERE
    first_option, options = record.first_option, record.last_option - record.first_option + 1
    if work.noise.only_option != NOWHERE:
        first_option, options = work.noise.only_option, 1
    turn = between(work, 0, options - 1) if options > 1 else 0
    for _ in range(options):
        turn = turn + 1 if turn + 1 < options else 0
        option = work.options[first_option + turn]
        if option.least_cost < work.scan.limit and option.lane != work.noise.skipped_lane:
            _scan_starts(work, job, first_option + turn)
    visit = work.visits[job]
    if visit.option != NOWHERE and work.options[visit.option].policy == VARIABLE:
        release_surplus(work, job)
    return visit.option != NOWHERE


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
        start = next_start(work, record, start)
        if start + quickest > option.latest_leave:
            return
        if (
            time_cost(work, record, option, start, start + quickest) + option.least_place_cost
            >= work.scan.limit
        ):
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
    leave = next_leave(work, work.jobs[job], end + work.problem.lashing)
    return leave if option.last_rule < option.first_rule else leave_when_unblocked(work, job, option, leave)


@inlined
def _try_start(work: Workspace, job: int, option_index: int, start: int) -> None:
    record, option = work.jobs[job], work.options[option_index]
    lane, work_from = work.lanes[option.lane], start + work.problem.mooring
    first_mode, last_mode = option.first_mode, option.last_mode
    if option.policy == VARIABLE:
        last_mode = first_mode
    elif work.noise.held_cranes != NOWHERE:
        while first_mode < last_mode and work.modes[first_mode].cranes > work.noise.held_cranes:
            first_mode += 1
        last_mode = first_mode
    elif work.noise.forced_mode >= 0:
        first_mode = last_mode = first_mode + int(work.noise.forced_mode * (last_mode - first_mode + 1))
    for mode_index in range(first_mode, last_mode + 1):
        mode = work.modes[mode_index]
        end = (
            draw_profile(work, option, start, ANY_X) if option.policy == VARIABLE else work_from + mode.steps
        )
        # Where her stay depends on her position, gaps that were too short are swept again for longer.
        while end < NEVER:
            leave = _leave_after(work, job, option, end)
            if leave > option.latest_leave:
                return
            cost = time_cost(work, record, option, start, leave)
            if cost + option.least_place_cost >= work.scan.limit:
                return
            gaps = find_gaps(work, option, start, leave + work.problem.turnaround)
            if not gaps:
                return
            if option.first_rule <= option.last_rule and not layout_allows(work, job, option, start, leave):
                return
            is_constant = mode.cranes > 0 and option.policy != VARIABLE
            if (
                is_constant
                and is_counted(work, lane)
                and not has_spare(work, lane, work_from, end, mode.cranes)
            ):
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
    if option.policy == FIXED:
        firsts = group_firsts(free_cranes(work, lane, x, work_from, end), mode.cranes)
        if not firsts:
            return
        if lane.first_reach != NOWHERE:
            x = nearest_in_reach(work, lane, option, firsts, mode.cranes, gap, x)
            if x < gap.low:
                return
    if option.slowdown > 0 or (option.policy == VARIABLE and not lane.is_pool):
        swept_end, end = end, _end_at(work, option, mode, start, x)
        leave = _leave_after(work, job, option, end) if end < NEVER else NEVER
        if leave > option.latest_leave:
            return
        cost = time_cost(work, record, option, start, leave)
        if cost + option.least_place_cost >= work.scan.limit:
            return
        if end > swept_end and not _holds_longer(work, job, option, mode, x, start, end, leave):
            work.scan.longer_end = min(work.scan.longer_end, end)
            return
    cost += place_cost(record, option, x, start)
    if cost >= work.scan.limit:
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
    work.scan.limit = cost + (TIE if uniform(work) < work.tuning.tie_chance else -TIE)


@kernel
def _end_at(work: Workspace, option: Option, mode: Mode, start: int, x: int) -> int:
    if option.policy == VARIABLE:
        return draw_profile(work, option, start, x)
    return start + work.problem.mooring + work_duration(work, mode, effort_at(option, x))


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
    if option.policy == VARIABLE:
        return True
    if is_counted(work, lane) and not has_spare(work, lane, work_from, end, mode.cranes):
        return False
    usable = reaching(work, lane, option, x)
    return (
        option.policy != FIXED
        or group_firsts(usable & free_cranes(work, lane, x, work_from, end), mode.cranes) != 0
    )
