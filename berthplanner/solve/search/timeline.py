"""Each lane's visits, linked in order of start.

A lane's finger rests where it was last used. Moves are local in time, so finding a moment takes a few
steps however long the plan is.
"""

from berthplanner.solve.compiled.kernels import inlined
from berthplanner.solve.search.workspace import Workspace


@inlined
def first_from(work: Workspace, lane_index: int, step: int) -> int:
    """The first visit that starts at this step or later; the lane's last sentinel if none does."""
    visits, lane = work.visits, work.lanes[lane_index]
    node = lane.finger
    while visits[node].start >= step:
        node = visits[node].before
    while visits[node].start < step:
        node = visits[node].after
    lane.finger = node
    return node


@inlined
def first_alongside(work: Workspace, lane_index: int, step: int) -> int:
    """No visit before this one can still be there at this step."""
    return first_from(work, lane_index, step - work.lanes[lane_index].longest)


@inlined
def link(work: Workspace, node: int) -> None:
    visits = work.visits
    visit = visits[node]
    lane = work.lanes[visit.lane]
    after = first_from(work, visit.lane, visit.start)
    visit.after, visit.before = after, visits[after].before
    visits[visit.before].after = node
    visits[after].before = node
    lane.longest = max(lane.longest, visit.box_end - visit.start)


@inlined
def unlink(work: Workspace, node: int) -> None:
    visits = work.visits
    visit = visits[node]
    visits[visit.before].after = visit.after
    visits[visit.after].before = visit.before
    work.lanes[visit.lane].finger = visit.after
