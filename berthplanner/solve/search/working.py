"""When a job's work ends, if it pauses for stoppages or goes on with fewer cranes than she holds.

The cranes that work at each step of the placement being tried are kept at the end of `counts`.
"""

import math

from berthplanner.solve.compiled.kernels import inlined, kernel, trailing_zeros
from berthplanner.solve.grid.problem import SLACK
from berthplanner.solve.search.crane_sets import cranes_out
from berthplanner.solve.search.neighbours import retry_at
from berthplanner.solve.search.pools import can_work_at
from berthplanner.solve.search.records import NEVER, NOWHERE, Job, Mode, Option
from berthplanner.solve.search.workspace import Workspace

WORK_SLACK = SLACK / 100


@inlined
def _moored_minutes(work: Workspace, option: Option, step: int) -> int:
    return work.open_minutes[option.first_open + work.problem.horizon + 2 + step]


@inlined
def open_share(work: Workspace, option: Option, work_from: int, step: int) -> float:
    """How much of this step neither mooring nor a stoppage takes."""
    if option.first_open == NOWHERE:
        return 1.0 - work.problem.mooring_rest if step == work_from else 1.0
    since = (
        _moored_minutes(work, option, step)
        if step == work_from
        else work.open_minutes[option.first_open + step]
    )
    return (work.open_minutes[option.first_open + step + 1] - since) / work.problem.step_min


@kernel
def end_with_all_working(work: Workspace, option: Option, mode: Mode, work_from: int, effort: float) -> int:
    if option.first_open == NOWHERE:
        return work_from + max(1, math.ceil(work.problem.mooring_rest + mode.work_steps * effort - SLACK))
    if work_from >= option.latest_leave:
        return NEVER
    step_min = work.problem.step_min
    wanted = _moored_minutes(work, option, work_from) + max(
        1, math.ceil((mode.work_steps * effort - SLACK) * step_min)
    )
    end = work_from
    while end <= option.latest_leave:
        lacking = wanted - work.open_minutes[option.first_open + end]
        if lacking <= 0:
            return end
        end += (lacking + step_min - 1) // step_min
    return NEVER


@kernel
def end_with_shortages(
    work: Workspace, job: Job, option: Option, cranes: int, group: int, work_from: int, effort: float
) -> int:
    """As many work at each step as can. `group` has a bit for each of her cranes, or none if any will do."""
    lane, left = work.lanes[option.lane], effort - WORK_SLACK
    for index in range(min(job.most_steps, option.latest_leave - work_from)):
        step = work_from + index
        share = open_share(work, option, work_from, step)
        working = min(cranes, can_work_at(work, lane, step), noise_cap(work, index)) if share > 0 else 0
        if group:
            working = min(working, cranes - cranes_out(group, work.outages[lane.first_outage + step]))
        work.counts[work.problem.count_total + index] = working
        left -= share * work.work_rates[option.first_rate + working].working_share
        if left <= 0:
            return step + 1
    give_up_for_now(work, job, option, work_from)
    return NEVER


@inlined
def noise_cap(work: Workspace, index: int) -> int:
    return work.noise.early_cap if index < work.noise.cap_switch else work.noise.late_cap


@inlined
def give_up_for_now(work: Workspace, job: Job, option: Option, work_from: int) -> None:
    """Her work would stand still for so long that she should rather berth later."""
    if work_from + job.most_steps < option.latest_leave:
        retry_at(work, work_from + 1 + job.most_steps // 16)


@kernel
def end_with_best_group(
    work: Workspace, job: Job, option: Option, cranes: int, firsts: int, work_from: int, effort: float
) -> int:
    """Of the groups that begin with these cranes, with the one that outages hold up least."""
    best_end, best_group = NEVER, 0
    while firsts:
        group = ((1 << cranes) - 1) << trailing_zeros(firsts)
        firsts &= firsts - 1
        end = end_with_shortages(work, job, option, cranes, group, work_from, effort)
        if end < best_end:
            best_end, best_group = end, group
    return (
        end_with_shortages(work, job, option, cranes, best_group, work_from, effort) if best_group else NEVER
    )
