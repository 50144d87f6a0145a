"""Fixed crane groups, without crane numbers.

For each visit and side, `chains` holds how many cranes must lie on that side of her group, because of
the chains of vessels that work there at overlapping times. A group fits exactly when the two numbers
and its size add up to no more than the lane's cranes. Reach and outages only push the numbers up to
the next that she can take.
"""

import math

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.grid.problem import SLACK
from berthplanner.solve.search.crane_sets import (
    firsts_in_service,
    group_firsts,
    lowest_from,
    reaching,
)
from berthplanner.solve.search.neighbours import retry_at
from berthplanner.solve.search.records import HIGH, LOW, NOWHERE, Gap, Lane, Option, Visit
from berthplanner.solve.search.workspace import Workspace


@inlined
def free_cranes(work: Workspace, lane: Lane, x: int, work_from: int, end: int) -> int:
    """The set of cranes that the neighbours can leave to a vessel at x."""
    below = above = 0
    for index in range(work.scan.neighbour_count):
        node = work.neighbours[index]
        other = work.visits[node]
        if other.cranes and other.work_from < end and work_from < other.end:
            retry_at(work, other.end - work.problem.mooring)
            if other.x < x:
                below = max(below, work.chains[2 * node + LOW].taken + other.cranes)
            else:
                above = max(above, work.chains[2 * node + HIGH].taken + other.cranes)
    if below + above >= lane.cranes:
        return 0
    return (1 << (lane.cranes - above)) - (1 << below)


@kernel
def nearest_in_reach(
    work: Workspace, lane: Lane, option: Option, firsts: int, cranes: int, gap: Gap, wanted: int
) -> int:
    """The x in the gap, nearest to the wanted one, that one of these groups reaches; or one below the gap."""
    nearest, least_distance = gap.low - 1, math.inf
    for first in range(lane.cranes - cranes + 1):
        if firsts >> first & 1:
            low, high = float(gap.low), float(gap.high)
            for crane in range(first, first + cranes):
                reach = work.reaches[lane.first_reach + crane]
                low = max(low, reach.low - option.hull_offset - option.hull_length + 2 * SLACK)
                high = min(high, reach.high - option.hull_offset - 2 * SLACK)
            x = min(max(wanted, math.ceil(low)), math.floor(high))
            if x >= low and abs(x - wanted) < least_distance:
                nearest, least_distance = x, abs(x - wanted)
    return nearest


@inlined
def set_choices(work: Workspace, job: int) -> None:
    visit = work.visits[job]
    lane = work.lanes[visit.lane]
    spare = lane.cranes - visit.cranes
    firsts = mirrored = (2 << spare) - 1
    if lane.first_reach != NOWHERE or lane.first_outage != NOWHERE:
        firsts, mirrored = (
            group_firsts(reaching(work, lane, work.options[visit.option], visit.x), visit.cranes),
            0,
        )
        firsts = firsts_in_service(
            work, lane, firsts, visit.cranes, visit.work_from, visit.end, work.jobs[job].first_working
        )
        for first in range(spare + 1):
            mirrored |= (firsts >> first & 1) << (spare - first)
    work.chains[2 * job + LOW].choices, work.chains[2 * job + HIGH].choices = firsts, mirrored


@inlined
def _earliest_beside(work: Workspace, node: int) -> int:
    visits = work.visits
    since = visits[node].work_from - work.lanes[visits[node].lane].longest
    while visits[visits[node].before].start > since:
        node = visits[node].before
    return node


@inlined
def _works_beside(visit: Visit, other: Visit) -> bool:
    return (
        (other.cranes > 0)
        & (other.work_from < visit.end)
        & (visit.work_from < other.end)
        & (other.x != visit.x)
    )


@inlined
def _note(work: Workspace, chain: int) -> None:
    """Queue the chain to be worked out again."""
    if not work.chains[chain].is_pending:
        work.chains[chain].is_pending = True
        work.pending[work.move.pending_count] = chain
        work.move.pending_count += 1


@inlined
def _set_taken(work: Workspace, index: int, taken: int) -> None:
    """The journal keeps each chain's value from before the move."""
    chain = work.chains[index]
    if chain.move != work.move.moves:
        chain.move = work.move.moves
        work.journal[work.move.journal_count].chain, work.journal[work.move.journal_count].taken = (
            index,
            chain.taken,
        )
        work.move.journal_count += 1
    chain.taken = taken


@kernel
def note_leaving(work: Workspace, job: int) -> None:
    """Queue the neighbours whose numbers may rest on her. Call it while she is still linked."""
    visits, chains = work.visits, work.chains
    visit = visits[job]
    node = _earliest_beside(work, job)
    while visits[node].start < visit.end:
        other = visits[node]
        if _works_beside(visit, other) and node < work.problem.job_count:
            side = LOW if visit.x < other.x else HIGH
            chain = chains[2 * node + side]
            if chain.taken == lowest_from(chain.choices, chains[2 * job + side].taken + visit.cranes):
                _note(work, 2 * node + side)
        node = other.after


@inlined
def note_coming(work: Workspace, job: int) -> None:
    for side in range(2):
        _set_taken(work, 2 * job + side, NOWHERE)
        _note(work, 2 * job + side)


@kernel
def settle_chains(work: Workspace) -> None:
    """Work out the queued chains again, and those that change with them."""
    visits, chains = work.visits, work.chains
    while work.move.pending_count:
        work.move.pending_count -= 1
        index = work.pending[work.move.pending_count]
        chains[index].is_pending = False
        job, side = index >> 1, index & 1
        visit = visits[job]
        if visit.option == NOWHERE:
            continue
        needed = followers = 0
        node = _earliest_beside(work, job)
        while visits[node].start < visit.end:
            other = visits[node]
            if _works_beside(visit, other):
                if (other.x < visit.x) == (side == LOW):
                    needed = max(needed, chains[2 * node + side].taken + other.cranes)
                elif node < work.problem.job_count:
                    work.queue[followers] = 2 * node + side
                    followers += 1
            node = other.after
        was, taken = chains[index].taken, lowest_from(chains[index].choices, needed)
        if taken != was:
            _set_taken(work, index, taken)
            for place in range(followers):
                follower = chains[work.queue[place]]
                rested_on_her = taken < was and follower.taken == lowest_from(
                    follower.choices, was + visit.cranes
                )
                if rested_on_her or follower.taken < taken + visit.cranes:
                    _note(work, work.queue[place])


@inlined
def restore_chains(work: Workspace) -> None:
    for index in range(work.move.journal_count):
        work.chains[work.journal[index].chain].taken = work.journal[index].taken
