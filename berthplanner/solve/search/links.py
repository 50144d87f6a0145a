"""A job's connections, and her vessel's other calls."""

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.search.neighbours import retry_at
from berthplanner.solve.search.records import NOWHERE, Job, Link
from berthplanner.solve.search.workspace import Workspace


@inlined
def is_in_force(work: Workspace, link: Link) -> bool:
    return link.other == NOWHERE or work.visits[link.other].option != NOWHERE


@inlined
def boxes_ready(work: Workspace, link: Link) -> int:
    """The first step at which she can leave with the boxes that she receives."""
    end = 0 if link.other == NOWHERE else work.visits[link.other].end
    return end - (-link.minutes // work.problem.step_min)


@kernel
def missed_cost(work: Workspace, job: Job, end: int, leave: int) -> float:
    """Of her connections with fixed visits, and with the jobs that are in the plan."""
    cost = 0.0
    for index in range(job.first_link, job.last_link + 1):
        link = work.links[index]
        if not is_in_force(work, link):
            continue
        if link.receives:
            cost += link.price * (leave < boxes_ready(work, link))
        else:
            theirs = 0 if link.other == NOWHERE else work.visits[link.other].leave
            cost += link.price * ((theirs - end) * work.problem.step_min < link.minutes)
    return cost


@kernel
def is_vessel_free(work: Workspace, job: Job, start: int, leave: int) -> bool:
    """No other call has her then, counting her way out and in again."""
    step_min, between = work.problem.step_min, 2 * work.problem.transit_min
    for index in range(job.first_other_call, job.last_other_call + 1):
        other = work.other_calls[index]
        comes, goes = other.comes_min, other.goes_min
        if other.job != NOWHERE:
            visit = work.visits[other.job]
            if visit.option == NOWHERE or work.jobs[other.job].first_visit == job.first_visit:
                continue
            comes, goes = visit.start * step_min, visit.leave * step_min
        if comes < leave * step_min + between and start * step_min < goes + between:
            retry_at(work, -(-(goes + between) // step_min))
            return False
    return True
