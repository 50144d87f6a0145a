"""Work that is counted in crane-steps, as Jiao et al. and Ma and Chung count it."""

import math

from berthplanner.solve.exact.linear import Sum
from berthplanner.solve.exact.plain.program import Vessel, chosen
from berthplanner.solve.grid.problem import Placement


def crane_steps(vessel: Vessel) -> int:
    cranes, steps = next(iter(vessel.option.work_steps.items()))
    return max(1, math.ceil(cranes * steps - 1e-7))


def worked_placement(
    vessel: Vessel, at: list[Sum], x: Sum, start: Sum, counts: dict[int, Sum], values: list[int]
) -> Placement:
    """A solution that is not yet the best may go on after her work is done. She leaves when it is."""
    first, work = start.value(values), crane_steps(vessel)
    own: list[int] = []
    while sum(own) < work:
        own.append(counts[first + len(own)].value(values))
    end = first + len(own)
    return Placement(vessel.number, chosen(at, values), x.value(values), first, end, end, tuple(own))
