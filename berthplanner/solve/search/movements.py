"""When a job can come and go, given the tugs, pilots and room in the channel that the others take."""

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.search.records import NEVER, NOWHERE, Job
from berthplanner.solve.search.tides import next_leave, next_start
from berthplanner.solve.search.workspace import Workspace


@kernel
def can_come(work: Workspace, job: Job, start: int) -> bool:
    for index in range(job.first_need, job.last_need + 1):
        need = work.needs[index]
        for step in range(start - need.coming_steps, start):
            if work.spare_in_pools[need.first_spare + step] < need.coming:
                return False
    if not job.comes_by_channel:
        return True
    problem, row = work.problem, work.problem.channel_margin + start
    for other in range(row - problem.headway_steps + 1, row + problem.headway_steps):
        if work.channel[other].first_coming != NOWHERE:
            return False
    for other in range(row - problem.meeting_steps, row):
        met = work.channel[other].first_going
        while met != NOWHERE:
            if job.width_m + work.jobs[met].width_m > problem.meeting_room_m:
                return False
            met = work.hulls[met].next_going
    return job.width_m <= work.channel[row].widest_coming_m


@kernel
def can_go(work: Workspace, job: Job, leave: int) -> bool:
    for index in range(job.first_need, job.last_need + 1):
        need = work.needs[index]
        for step in range(leave, leave + need.going_steps):
            if work.spare_in_pools[need.first_spare + step] < need.going:
                return False
    if not job.goes_by_channel:
        return True
    problem, row = work.problem, work.problem.channel_margin + leave
    for other in range(row - problem.headway_steps + 1, row + problem.headway_steps):
        if work.channel[other].first_going != NOWHERE:
            return False
    for other in range(row + 1, row + problem.meeting_steps + 1):
        met = work.channel[other].first_coming
        while met != NOWHERE:
            if job.width_m + work.jobs[met].width_m > problem.meeting_room_m:
                return False
            met = work.hulls[met].next_coming
    return job.width_m <= work.channel[row].widest_going_m


@kernel
def next_going(work: Workspace, job: Job, step: int) -> int:
    """The first step from this one on at which she can leave; NEVER if there is none."""
    step = next_leave(work, job, step)
    while work.problem.has_traffic and step <= work.problem.horizon and not can_go(work, job, step):
        step = next_leave(work, job, step + 1)
    return step if step <= work.problem.horizon else NEVER


@kernel
def next_coming(work: Workspace, job: Job, step: int) -> int:
    """The same for berthing. If she shifts here, it is when she can leave her last berth that counts."""
    if job.before != NOWHERE and work.jobs[job.before].shifts_directly:
        before = work.jobs[job.before]
        return next_going(work, before, step - before.shift_steps) + before.shift_steps
    step = next_start(work, job, step)
    while work.problem.has_traffic and step <= work.problem.horizon and not can_come(work, job, step):
        step = next_start(work, job, step + 1)
    return step


@inlined
def add_going_to_pools(work: Workspace, job: int, sign: int) -> None:
    record, leave = work.jobs[job], work.visits[job].leave
    for index in range(record.first_need, record.last_need + 1):
        need = work.needs[index]
        for step in range(leave, leave + need.going_steps):
            work.spare_in_pools[need.first_spare + step] += sign * need.going


@inlined
def _add_to_pools(work: Workspace, job: int, sign: int) -> None:
    record, start = work.jobs[job], work.visits[job].start
    for index in range(record.first_need, record.last_need + 1):
        need = work.needs[index]
        for step in range(start - need.coming_steps, start):
            work.spare_in_pools[need.first_spare + step] += sign * need.coming
    add_going_to_pools(work, job, sign)


@kernel
def book_movements(work: Workspace, job: int) -> None:
    visit, record, hull = work.visits[job], work.jobs[job], work.hulls[job]
    _add_to_pools(work, job, -1)
    if record.comes_by_channel:
        row = work.channel[work.problem.channel_margin + visit.start]
        hull.next_coming, row.first_coming = row.first_coming, job
    if record.goes_by_channel:
        row = work.channel[work.problem.channel_margin + visit.leave]
        hull.next_going, row.first_going = row.first_going, job


@kernel
def cancel_movements(work: Workspace, job: int) -> None:
    visit, record, hulls = work.visits[job], work.jobs[job], work.hulls
    _add_to_pools(work, job, 1)
    if record.comes_by_channel:
        row = work.channel[work.problem.channel_margin + visit.start]
        other = row.first_coming
        if other == job:
            row.first_coming = hulls[job].next_coming
        else:
            while hulls[other].next_coming != job:
                other = hulls[other].next_coming
            hulls[other].next_coming = hulls[job].next_coming
    if record.goes_by_channel:
        row = work.channel[work.problem.channel_margin + visit.leave]
        other = row.first_going
        if other == job:
            row.first_going = hulls[job].next_going
        else:
            while hulls[other].next_going != job:
                other = hulls[other].next_going
            hulls[other].next_going = hulls[job].next_going
