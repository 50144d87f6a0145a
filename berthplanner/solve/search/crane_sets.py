"""Sets of a lane's cranes, as bits."""

from berthplanner.solve.compiled.kernels import inlined, kernel, leading_zeros, trailing_zeros
from berthplanner.solve.grid.problem import SLACK
from berthplanner.solve.search.records import NOWHERE, Lane, Option
from berthplanner.solve.search.workspace import Workspace


@inlined
def count_at(work: Workspace, row: int) -> int:
    """As a full word, since numba compiles a function anew for each width of integer that it is passed."""
    return work.counts[row] + 0


@inlined
def reaching(work: Workspace, lane: Lane, option: Option, x: int) -> int:
    if lane.first_reach == NOWHERE:
        return (1 << lane.cranes) - 1
    cranes, low = 0, x + option.hull_offset
    for crane in range(lane.cranes):
        reach = work.reaches[lane.first_reach + crane]
        if low < reach.high - SLACK and reach.low + SLACK < low + option.hull_length:
            cranes |= 1 << crane
    return cranes


@kernel
def out_of_service(work: Workspace, lane: Lane, work_from: int, end: int) -> int:
    """The cranes that are out at some step of the period."""
    cranes = 0
    for step in range(work_from, end):
        cranes |= work.outages[lane.first_outage + step]
    return cranes


@inlined
def cranes_out(group: int, out: int) -> int:
    count, both = 0, group & out
    while both:
        both &= both - 1
        count += 1
    return count


@kernel
def firsts_with_working(firsts: int, size: int, working: int, out: int) -> int:
    """Those of the groups that have this many cranes in service."""
    rest = firsts if out else 0
    while rest:
        first = trailing_zeros(rest)
        rest &= rest - 1
        if size - cranes_out(((1 << size) - 1) << first, out) < working:
            firsts &= ~(1 << first)
    return firsts


@kernel
def firsts_in_service(
    work: Workspace, lane: Lane, firsts: int, size: int, work_from: int, end: int, first_working: int
) -> int:
    """Those of the groups that have as many in service at each step as `counts` has working, from that row on."""
    for index in range(end - work_from if lane.first_outage != NOWHERE else 0):
        out = work.outages[lane.first_outage + work_from + index]
        if out:
            firsts = firsts_with_working(firsts, size, count_at(work, first_working + index), out)
    return firsts


@inlined
def group_firsts(cranes: int, size: int) -> int:
    """The cranes with which a whole group of this size, within the set, can begin."""
    firsts = cranes
    for offset in range(1, size):
        firsts &= cranes >> offset
    return firsts


@inlined
def lowest_from(cranes: int, least: int) -> int:
    """The set's lowest member from `least` on; 64 or more if it has none."""
    return least + trailing_zeros(cranes >> least) if least < 63 else 64


@inlined
def highest_to(cranes: int, most: int) -> int:
    """The set's highest member up to `most`; -1 if it has none."""
    return 63 - leading_zeros(cranes & ((2 << most) - 1)) if most >= 0 else -1
