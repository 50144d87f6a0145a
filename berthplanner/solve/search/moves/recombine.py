"""Takes from another plan each stretch of time in which it is the cheaper one.

The jobs that the two plans place differently fall into groups whose stays, in either plan, do not
overlap those of another group. Each group can be taken from either plan.
"""

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.search.changes import (
    begin_move,
    counted_steps,
    is_better,
    keep_move,
    take_out,
    undo_move,
)
from berthplanner.solve.search.construction import adopt_call
from berthplanner.solve.search.crane_chains import settle_chains
from berthplanner.solve.search.records import DONOR, NEVER, NOWHERE
from berthplanner.solve.search.workspace import Workspace


@inlined
def _differs(work: Workspace, job: int) -> bool:
    own, theirs = work.visits[job], work.kept[DONOR * work.problem.job_count + job]
    if own.option != theirs.option or own.option == NOWHERE:
        return own.option != theirs.option
    if (own.x, own.start, own.end, own.leave, own.cranes) != (
        theirs.x,
        theirs.start,
        theirs.end,
        theirs.leave,
        theirs.cranes,
    ):
        return True
    record = work.jobs[job]
    for first in (record.first_count, record.first_working):
        for index in range(first, first + counted_steps(record, own, first)):
            if work.counts[index] != work.kept_counts[DONOR * work.problem.count_total + index]:
                return True
    return False


@kernel
def recombine(work: Workspace, jobs: int) -> None:
    """With the donor plan, over the first so many jobs in `compared`."""
    state, ranked = work.state, work.ranked
    count = 0
    for place in range(jobs):
        job = work.compared[place]
        if _differs(work, job):
            since = NEVER
            for visit in (work.visits[job], work.kept[DONOR * work.problem.job_count + job]):
                since = min(since, visit.start if visit.option != NOWHERE else NEVER)
            index = count
            while index and ranked[index - 1].score > since:
                ranked[index] = ranked[index - 1]
                index -= 1
            ranked[index].job, ranked[index].score = job, since
            count += 1
    first = 0
    while first < count:
        beyond, until, extra_cost, extra_missing = first, ranked[first].score + 1, 0.0, 0.0
        while beyond < count and ranked[beyond].score < until:
            job = ranked[beyond].job
            for visit, sign in ((work.visits[job], -1), (work.kept[DONOR * work.problem.job_count + job], 1)):
                if visit.option == NOWHERE:
                    extra_missing += sign * work.jobs[job].weight
                else:
                    extra_cost += sign * visit.cost
                    until = max(until, visit.box_end)
            beyond += 1
        if not is_better(state.missing, state.cost, state.missing + extra_missing, state.cost + extra_cost):
            _adopt(work, first, beyond)
        first = beyond


@kernel
def _adopt(work: Workspace, first: int, beyond: int) -> None:
    """Crane chains run through the jobs that the plans share, so a group may still not fit."""
    begin_move(work)
    for index in range(first, beyond):
        take_out(work, work.ranked[index].job)
    settle_chains(work)
    for index in range(work.move.ruined_count):
        job = work.ruined[index]
        is_wanted = (
            work.jobs[job].before == NOWHERE
            and work.kept[DONOR * work.problem.job_count + job].option != NOWHERE
        )
        if is_wanted and not adopt_call(work, job):
            undo_move(work)
            return
    # Connections and shifts reach into other stretches, so the group's own costs do not tell all.
    if work.problem.has_links and is_better(
        work.move.missing_before, work.move.cost_before, work.state.missing, work.state.cost
    ):
        undo_move(work)
    else:
        keep_move(work)
