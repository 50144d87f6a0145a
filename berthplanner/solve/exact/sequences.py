"""Cuts on improper complete sequences (Correcher 2017, section 5.4).

Fixed crane groups can be numbered unless some vessels, each worked together with the next one up the
quay, need more cranes between them than the quay has.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise, permutations

from berthplanner.solve.exact.families.room import below
from berthplanner.solve.exact.formulation import Formulation
from berthplanner.solve.exact.linear import total
from berthplanner.solve.grid.problem import Placement

LONGEST_PERMUTED = 4  # the thesis's MaxSizeSeqForPerm


def improper_sequences(formulation: Formulation, placements: Sequence[Placement]) -> list[tuple[int, ...]]:
    """As jobs, from low to high: the heaviest that ends at each vessel, cut down to what is still too heavy."""
    problem, option = formulation.problem, formulation.subproblem.option
    found = []
    for lane in formulation.unnumbered_lanes:
        worked = sorted((p for p in placements if option(p).lane == lane and p.counts[0]), key=lambda p: p.x)
        chains: list[list[Placement]] = []
        for placement in worked:
            beside = (
                chain
                for chain in chains
                if max(chain[-1].start, placement.start) + problem.mooring < min(chain[-1].end, placement.end)
            )
            chain = [*max(beside, key=_cranes, default=[]), placement]
            chains.append(chain)
            while _cranes(chain[1:]) > problem.lanes[lane].cranes:
                chain = chain[1:]
            if _cranes(chain) > problem.lanes[lane].cranes:
                found.append(tuple(each.job for each in chain))
    return found


def _cranes(chain: list[Placement]) -> int:
    return sum(each.counts[0] for each in chain)


def cut_off(formulation: Formulation, sequence: tuple[int, ...]) -> None:
    """(5.18), on each lane that all these vessels may share."""
    model, mooring = formulation.model, formulation.problem.mooring
    for order in _orders(sequence):
        stays = [formulation.free[job] for job in order]
        cranes = total(stay.count for stay in stays)
        for lane in formulation.unnumbered_lanes:
            chained = [stay.where(lambda option: option.lane == lane) for stay in stays]  # noqa: B023
            for low, high in pairwise(stays):
                chained.append(below(model, low, high))
                for one, other in ((low, high), (high, low)):
                    name = f"worked_before_{one.name}_{other.name}"
                    chained.append(1 - model.holds(one.end, other.start + mooring, name))
            model.at_most(cranes, formulation.problem.lanes[lane].cranes, *chained)


def _orders(sequence: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
    return permutations(sequence) if len(sequence) <= LONGEST_PERMUTED else iter([sequence])
