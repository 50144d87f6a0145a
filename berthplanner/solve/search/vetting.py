"""Whether a placement that comes from another plan is free in this one."""

from berthplanner.solve.compiled.kernels import kernel
from berthplanner.solve.search.crane_chains import free_cranes
from berthplanner.solve.search.crane_profiles import widest_group
from berthplanner.solve.search.crane_sets import group_firsts, reaching
from berthplanner.solve.search.layout import layout_allows, leave_when_unblocked
from berthplanner.solve.search.neighbours import begin_at, is_free
from berthplanner.solve.search.pools import spare_at
from berthplanner.solve.search.records import FIXED, VARIABLE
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
    if not visit.cranes:
        return True
    in_reach, first_count = (
        reaching(work, lane, option, visit.x),
        work.jobs[job].first_count - visit.work_from,
    )
    varies = option.policy == VARIABLE
    for step in range(visit.work_from, visit.end):
        cranes = work.counts[first_count + step] if varies else visit.cranes
        if spare_at(work, lane, step) < cranes:
            return False
        if varies and not lane.is_pool and widest_group(work, lane, in_reach, visit.x, step) < cranes:
            return False
    if option.policy != FIXED:
        return True
    return (
        group_firsts(in_reach & free_cranes(work, lane, visit.x, visit.work_from, visit.end), visit.cranes)
        != 0
    )
