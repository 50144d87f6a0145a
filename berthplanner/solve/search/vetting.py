"""Whether a placement that comes from another plan is free in this one."""

from berthplanner.solve.compiled.kernels import kernel
from berthplanner.solve.search.crane_chains import free_cranes
from berthplanner.solve.search.crane_profiles import free_at, out_at
from berthplanner.solve.search.crane_sets import (
    count_at,
    firsts_in_service,
    firsts_with_working,
    group_firsts,
    reaching,
)
from berthplanner.solve.search.layout import layout_allows, leave_when_unblocked
from berthplanner.solve.search.links import is_vessel_free
from berthplanner.solve.search.movements import can_come, can_go
from berthplanner.solve.search.neighbours import begin_at, is_free
from berthplanner.solve.search.pools import can_work_at, spare_at
from berthplanner.solve.search.records import FIXED, NOWHERE, VARIABLE
from berthplanner.solve.search.workspace import Workspace


@kernel
def visit_fits(work: Workspace, job: int) -> bool:
    """She is out, and her visit holds a placement that would be valid at an empty terminal."""
    visit = work.visits[job]
    option, lane = work.options[visit.option], work.lanes[visit.lane]
    begin_at(work, visit.lane, visit.start)
    if not is_free(work, visit.x, option.size, visit.start, visit.box_end):
        return False
    if leave_when_unblocked(work, job, option, visit.leave) != visit.leave:
        return False
    if not layout_allows(work, job, option, visit.start, visit.leave):
        return False
    record = work.jobs[job]
    if record.is_linked and not _suits_the_others(work, job):
        return False
    if not visit.cranes:
        return True
    in_reach, varies = reaching(work, lane, option, visit.x), option.policy == VARIABLE
    for index in range(visit.end - visit.work_from):
        step = visit.work_from + index
        cranes = count_at(work, record.first_count + index) if varies else visit.cranes
        working = count_at(work, record.first_working + index) if option.has_shortages else cranes
        if can_work_at(work, lane, step) < working or (
            option.policy != FIXED and spare_at(work, lane, step) < cranes
        ):
            return False
        if varies and not lane.is_pool:
            firsts = group_firsts(in_reach & free_at(work, lane, visit.x, step), cranes)
            if not firsts_with_working(firsts, cranes, working, out_at(work, lane, step)):
                return False
    if option.policy != FIXED:
        return True
    firsts = group_firsts(
        in_reach & free_cranes(work, lane, visit.x, visit.work_from, visit.end), visit.cranes
    )
    return (
        firsts_in_service(work, lane, firsts, visit.cranes, visit.work_from, visit.end, record.first_working)
        != 0
    )


@kernel
def _suits_the_others(work: Workspace, job: int) -> bool:
    """Her movements, her vessel's other calls, and her call's visit before this one, which is put in first."""
    visit, record = work.visits[job], work.jobs[job]
    if work.problem.has_traffic and not (
        can_come(work, record, visit.start) and can_go(work, record, visit.leave)
    ):
        return False
    if record.before != NOWHERE:
        before, shift = work.visits[record.before], work.jobs[record.before]
        spare = visit.start - before.leave - shift.shift_steps
        if before.option == NOWHERE or spare < 0 or (spare > 0 and shift.shifts_directly):
            return False
    return is_vessel_free(work, record, visit.start, visit.leave)
