"""The times and cost of one stay: `Problem`'s arithmetic, compiled."""

import math

from berthplanner.solve.classic.tables import FIXED, NEVER, Array, Record, wide
from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.grid.problem import SLACK


@inlined
def work_duration(option: Record, count: int, x: int) -> int:
    effort = 1 + option.slowdown * abs(x - option.preferred)
    return max(1, math.ceil(option.mooring_rest + option.work[count] * effort - SLACK))


@kernel
def _next_entry(passages: Array, first: int, beyond: int, minute: int) -> int:
    low, high = first, beyond
    while low < high:
        middle = (low + high) // 2
        if passages[middle, 1] < minute:
            low = middle + 1
        else:
            high = middle
    return max(minute, passages[low, 0]) if low < beyond else NEVER


@kernel
def _next_step(passages: Array, first: int, beyond: int, step: int, step_min: int, lead_min: int) -> int:
    while True:
        entry = _next_entry(passages, first, beyond, step * step_min - lead_min)
        if entry == NEVER:
            return NEVER
        if entry + lead_min == step * step_min:
            return step
        step = (entry + lead_min + step_min - 1) // step_min


@inlined
def next_start(option: Record, passages: Array, step: int) -> int:
    """The first step from this one on at which she can berth, or NEVER."""
    step = max(step, option.earliest)
    if option.first_inward < 0:
        return step
    return _next_step(
        passages, option.first_inward, option.beyond_inward, step, option.step_min, option.transit_min
    )


@kernel
def fill(box: Record, option: Record, passages: Array, x: int, start: int, count: int, steps: int) -> bool:
    """Make the box her stay with these steps of work. False if she could not leave in time."""
    leave = start + option.mooring + steps + option.lashing
    sails_min = leave * option.step_min
    if option.first_outward >= 0:
        first, beyond = option.first_outward, option.beyond_outward
        if option.waits_at_berth:
            leave = _next_step(passages, first, beyond, leave, option.step_min, wide(0))
        sails_min = _next_entry(passages, first, beyond, leave * option.step_min)
    if leave > option.latest_leave or sails_min == NEVER:
        return False
    box.job, box.option, box.lane = option.job, option.number, option.lane
    box.x, box.top = x, x + option.size
    box.start, box.work_from, box.end = start, start + option.mooring, start + option.mooring + steps
    box.leave, box.until = leave, leave + option.turnaround
    box.count, box.is_linked = count, option.policy == FIXED
    start_min, gone_min = start * option.step_min, sails_min + option.transit_min
    box.cost = (
        option.waiting * (start_min - option.transit_min - option.arrival_min)
        + option.stay * (gone_min - option.arrival_min)
        + option.delay * max(0, gone_min - option.due_min)
        + option.overrun * max(0, start_min - option.soft_horizon_min)
        + option.deviation * abs(x - option.preferred)
        + option.place_cost
    )
    return True
