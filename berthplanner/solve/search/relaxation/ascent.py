"""Raises the bound by steps along a running mean of the subgradients, which also estimates a plan.

That is the volume algorithm of Barahona and Anbil, but for one thing: a step that lowers the bound is not
taken back, as in a long queue it would then take many times the rounds.
"""

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.search.relaxation.capacity_prices import bound_by_capacity
from berthplanner.solve.search.relaxation.records import Relaxation
from berthplanner.solve.search.relaxation.vessel_prices import bound_by_vessel
from berthplanner.solve.search.workspace import Workspace

_MEMORY = 0.05  # the weight of the latest round in the running means
_MISSES_TO_SHRINK, _SHRINKING = 60, 0.66


@kernel
def ascend(work: Workspace, relaxed: Relaxation, rounds: int) -> None:
    ascent = relaxed.ascent
    for _ in range(rounds):
        memory = ascent.memory = _MEMORY if ascent.rounds else 1.0
        ascent.rounds += 1
        for number in range(ascent.choices):
            relaxed.choices[number].share *= 1 - memory
        if ascent.by_vessel:
            bound = bound_by_vessel(work, relaxed)
        else:
            bound = bound_by_capacity(work, relaxed, ascent.sums, ascent.priced)
        for job in range(work.problem.job_count):
            vessel = relaxed.vessels[job]
            vessel.mean_served += memory * (vessel.served - vessel.mean_served)
            vessel.mean_starts += memory * (vessel.starts - vessel.mean_starts)
        _step(relaxed, bound)


@inlined
def _step(relaxed: Relaxation, bound: float) -> None:
    ascent, norm = relaxed.ascent, 0.0
    for index in range(ascent.priced):
        relaxed.mean_excess[index] += ascent.memory * (relaxed.excess[index] - relaxed.mean_excess[index])
        if relaxed.mean_excess[index] > 0 or relaxed.prices[index] > 0:  # a price of 0 cannot fall
            norm += relaxed.excess[index] ** 2
    ascent.misses = 0 if bound > ascent.bound else ascent.misses + 1
    ascent.bound = max(ascent.bound, bound)
    if ascent.misses >= _MISSES_TO_SHRINK:
        ascent.boldness, ascent.misses = ascent.boldness * _SHRINKING, 0
    stride = ascent.boldness * max(0.0, ascent.target - ascent.bound) / max(norm, 1.0)
    for index in range(ascent.priced):
        relaxed.prices[index] = max(0.0, relaxed.prices[index] + stride * relaxed.mean_excess[index])
