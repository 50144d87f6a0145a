"""When the tide lets a job in and out."""

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.search.records import NEVER, Job
from berthplanner.solve.search.workspace import Workspace


@kernel
def _next_entry(work: Workspace, first: int, last: int, minute: int) -> int:
    if minute > work.passages[last].last_entry:
        return NEVER
    while first < last:
        middle = (first + last) >> 1
        if work.passages[middle].last_entry < minute:
            first = middle + 1
        else:
            last = middle
    return max(minute, work.passages[first].opens)


@kernel
def _next_step(work: Workspace, first: int, last: int, step: int, lead_min: int) -> int:
    step_min = work.problem.step_min
    while True:
        entry = _next_entry(work, first, last, step * step_min - lead_min)
        if entry == NEVER:
            return NEVER
        if entry + lead_min == step * step_min:
            return step
        step = (entry + lead_min + step_min - 1) // step_min


@inlined
def next_start(work: Workspace, job: Job, step: int) -> int:
    if job.last_inwards < job.first_inwards or step >= NEVER:
        return step
    return _next_step(work, job.first_inwards, job.last_inwards, step, work.problem.transit_min)


@inlined
def next_leave(work: Workspace, job: Job, step: int) -> int:
    if job.last_outwards < job.first_outwards:
        return step
    if work.problem.wait_at_berth:
        return _next_step(work, job.first_outwards, job.last_outwards, step, 0)
    return step if step * work.problem.step_min <= work.passages[job.last_outwards].last_entry else NEVER


@inlined
def departure_min(work: Workspace, job: Job, leave: int) -> int:
    minute = leave * work.problem.step_min
    if job.first_outwards <= job.last_outwards:
        minute = _next_entry(work, job.first_outwards, job.last_outwards, minute)
    return minute + work.problem.transit_min
