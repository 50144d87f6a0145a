"""Vessels may overlap, but pay for the quay, berths and cranes that they take at each point in time.

Whatever the prices, no plan costs less than the vessels' cheapest charges, less the price of all there is.
"""

import math

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.search.records import NOWHERE
from berthplanner.solve.search.relaxation.records import Relaxation
from berthplanner.solve.search.workspace import Workspace


@inlined
def _point(relaxed: Relaxation, step: int) -> int:
    """The first at or after the step."""
    return min(relaxed.ascent.points, (step + (1 << relaxed.ascent.shift) - 1) >> relaxed.ascent.shift)


@kernel
def bound_by_capacity(work: Workspace, relaxed: Relaxation, sums: int, priced: int) -> float:
    points, bound = relaxed.ascent.points, 0.0
    for index in range(priced):
        bound -= relaxed.prices[index] * relaxed.capacities[index]
        relaxed.excess[index] = -relaxed.capacities[index]
    for point in range(points):
        row = point * sums
        for number in range(1, sums):  # first only this point's prices
            own = relaxed.sums[number]
            relaxed.running[row + sums + number] = (
                relaxed.running[row + sums + own.before] + relaxed.prices[own.resource * points + point]
            )
        for number in range(row, row + sums):
            relaxed.running[number + sums] += relaxed.running[number]
    for job in range(work.problem.job_count):
        bound += _cheapest_charge(work, relaxed, job, sums)
    return bound


@inlined
def _cheapest_charge(work: Workspace, relaxed: Relaxation, job: int, sums: int) -> float:
    vessel, running = relaxed.vessels[job], relaxed.running
    least, best_choice, best_entry, best_spot = math.inf, NOWHERE, 0, NOWHERE
    for number in range(vessel.first_choice, vessel.last_choice + 1):
        choice = relaxed.choices[number]
        nearest = relaxed.spots[choice.first_spot].cost
        for entry in range(choice.first_entry, choice.last_entry + 1):
            charge = relaxed.costs[entry]
            if charge + nearest >= least:
                break
            if entry == choice.last_entry:
                least, best_choice, best_entry, best_spot = charge + nearest, number, entry, NOWHERE
                break
            start = relaxed.starts[entry]
            first, last = (
                _point(relaxed, start) * sums,
                _point(relaxed, relaxed.leaves[entry] + relaxed.ascent.pause) * sums,
            )
            charge += choice.length * (running[last + choice.length_row] - running[first + choice.length_row])
            if choice.crane_row:
                since, until = (
                    _point(relaxed, start + work.problem.mooring),
                    _point(relaxed, relaxed.ends[entry]),
                )
                charge += choice.cranes * (
                    running[until * sums + choice.crane_row] - running[since * sums + choice.crane_row]
                )
            for index in range(choice.first_spot, choice.last_spot + 1):
                spot = relaxed.spots[index]
                if charge + spot.cost >= least:
                    break
                whole = charge + spot.cost + running[last + spot.high] - running[first + spot.high]
                whole -= running[last + spot.low] - running[first + spot.low]
                if whole < least:
                    least, best_choice, best_entry, best_spot = whole, number, entry, index
    if best_choice == NOWHERE:
        return least
    choice, start = relaxed.choices[best_choice], relaxed.starts[best_entry]
    vessel.served, vessel.starts = 1.0, start
    choice.share += relaxed.ascent.memory
    if best_spot != NOWHERE:
        until = relaxed.leaves[best_entry] + relaxed.ascent.pause
        _take(relaxed, relaxed.spots[best_spot].low, relaxed.spots[best_spot].high, 1.0, start, until)
        _take(relaxed, 0, choice.length_row, choice.length, start, until)
        _take(
            relaxed,
            0,
            choice.crane_row,
            choice.cranes,
            start + work.problem.mooring,
            relaxed.ends[best_entry],
        )
    return least


@kernel
def _take(relaxed: Relaxation, low: int, high: int, amount: float, since: int, until: int) -> None:
    while high != low:
        row = relaxed.sums[high].resource * relaxed.ascent.points
        for index in range(row + _point(relaxed, since), row + _point(relaxed, until)):
            relaxed.excess[index] += amount
        high = relaxed.sums[high].before
