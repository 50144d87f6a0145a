"""Cranes and gangs that are counted step by step: those that vessels hold, and those that work."""

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.search.neighbours import retry_at
from berthplanner.solve.search.records import NOWHERE, VARIABLE, Lane
from berthplanner.solve.search.workspace import Workspace


@inlined
def is_counted(work: Workspace, lane: Lane) -> bool:
    return lane.first_spare != NOWHERE or work.problem.limits_gangs != 0


@inlined
def can_work_at(work: Workspace, lane: Lane, step: int) -> int:
    """How many more cranes the gangs and the count of those in service allow."""
    spare = (
        lane.cranes if lane.first_in_service == NOWHERE else work.spare_cranes[lane.first_in_service + step]
    )
    return min(spare, work.spare_gangs[step]) if work.problem.limits_gangs else spare


@inlined
def spare_at(work: Workspace, lane: Lane, step: int) -> int:
    """The cranes that nobody holds, on a lane that counts them."""
    return work.spare_cranes[lane.first_spare + step]


@inlined
def retry_when_spare(work: Workspace, lane: Lane, short_step: int, cranes: int) -> None:
    step, give_up = short_step + 1, min(work.problem.horizon, work.scan.retry + work.problem.mooring)
    while step < give_up and spare_at(work, lane, step) < cranes:
        step += 1
    retry_at(work, step - work.problem.mooring)


@inlined
def has_spare(work: Workspace, lane: Lane, work_from: int, end: int, cranes: int) -> bool:
    for step in range(end - 1, work_from - 1, -1):
        if spare_at(work, lane, step) < cranes:
            retry_when_spare(work, lane, step, cranes)
            return False
    return True


@kernel
def add_to_spare(work: Workspace, job: int, sign: int) -> None:
    visit, record = work.visits[job], work.jobs[job]
    lane, first_count = work.lanes[visit.lane], record.first_count - visit.work_from
    first_spare, varies, cranes = lane.first_spare, lane.policy == VARIABLE, visit.cranes
    for step in range(visit.work_from, visit.end if first_spare != NOWHERE else 0):
        work.spare_cranes[first_spare + step] += sign * (
            work.counts[first_count + step] if varies else cranes
        )
    for step in range(visit.work_from, visit.end if work.options[visit.option].has_shortages else 0):
        change = sign * work.counts[record.first_working + step - visit.work_from]
        if lane.first_in_service != NOWHERE:
            work.spare_cranes[lane.first_in_service + step] += change
        if work.problem.limits_gangs:
            work.spare_gangs[step] += change
