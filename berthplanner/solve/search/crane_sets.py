"""Sets of a lane's cranes, as bits."""

from numba.cpython.unsafe.numbers import leading_zeros, trailing_zeros

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.grid.problem import SLACK
from berthplanner.solve.search.neighbours import retry_at
from berthplanner.solve.search.records import NOWHERE, Lane, Option
from berthplanner.solve.search.workspace import Workspace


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
    """The cranes that are out at some step of the period. Asks for a retry when the first is back."""
    cranes = 0
    for step in range(work_from, end):
        out = work.outages[lane.first_outage + step]
        if out and not cranes:
            back, give_up = step + 1, min(work.problem.horizon, work.scan.retry + work.problem.mooring)
            while back < give_up and work.outages[lane.first_outage + back] & out == out:
                out = work.outages[lane.first_outage + back]
                back += 1
            retry_at(work, back - work.problem.mooring)
        cranes |= work.outages[lane.first_outage + step]
    return cranes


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
