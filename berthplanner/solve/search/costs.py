"""A placement's cost, as `Problem.cost` has it, in parts that the insertion can bound."""

from berthplanner.solve.compiled.kernels import inlined
from berthplanner.solve.search.records import NOWHERE, Job, Option
from berthplanner.solve.search.tides import departure_min
from berthplanner.solve.search.workspace import Workspace


@inlined
def time_cost(work: Workspace, job: Job, option: Option, start: int, end: int, leave: int) -> float:
    """It never falls as any of the three times grows."""
    start_min, gone_min = start * work.problem.step_min, departure_min(work, job, leave)
    cost = 0.0
    if job.demurrage > 0:
        end_min = end * work.problem.step_min
        cost = job.despatch * max(0, end_min - job.laytime_begins_min)
        cost += (job.demurrage - job.despatch) * max(0, end_min - job.laytime_expires_min)
    if job.after != NOWHERE:
        cost += work.scan.onward_rate * max(0, leave - job.soonest_leave)
    return cost + (
        option.waiting * (start_min - work.problem.transit_min - job.arrival_min)
        + option.stay * (gone_min - job.arrival_min)
        + option.delay * max(0, gone_min - job.due_min)
        + option.overrun * max(0, start_min - work.problem.soft_horizon_min)
        + job.anchor_per_step * max(0, start - job.anchor_start)
    )


@inlined
def place_cost(job: Job, option: Option, x: int, start: int) -> float:
    cost = option.place_cost + option.deviation * abs(x - option.preferred)
    if job.anchor_place != NOWHERE and (
        option.place != job.anchor_place or x != job.anchor_x or start != job.anchor_start
    ):
        cost += job.anchor_moved + job.anchor_per_step * max(0, job.anchor_start - start)
        is_same_place = option.place == job.anchor_place
        cost += job.anchor_per_unit * abs(x - job.anchor_x) if is_same_place else job.anchor_other_place
    return cost


@inlined
def effort_at(option: Option, x: int) -> float:
    return 1.0 + option.slowdown * abs(x - option.preferred)


@inlined
def least_time_cost(work: Workspace, job: Job, option: Option, start: int) -> float:
    """No placement that berths this late, or later, costs less for its times."""
    end = start + work.problem.mooring + work.modes[option.first_mode].steps
    return time_cost(work, job, option, start, end, end + work.problem.lashing)
