"""Correcher 2017, section 5.4: the cuts of Algorithm 5."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, permutations

from berthplanner.solve.exact.linear import total
from berthplanner.solve.exact.plain.program import Program
from berthplanner.solve.grid.problem import Placement


def improper_sequences(placements: Sequence[Placement], cranes: int) -> Iterator[tuple[int, ...]]:
    """As jobs, up the quay. Each is cut down to the part that is improper, as its cut is then stronger."""
    above = {
        low: [p for p in placements if p.x > low.x and p.start < low.end and low.start < p.end]
        for low in placements
    }

    def extend(sequence: tuple[Placement, ...], used: int) -> Iterator[tuple[int, ...]]:
        if used <= cranes:
            for following in above[sequence[-1]]:
                yield from extend((*sequence, following), used + following.counts[0])
        elif used - sequence[0].counts[0] <= cranes:
            yield tuple(each.job for each in sequence)

    for first in placements:
        yield from extend((first,), first.counts[0])


def orders_to_cut(sequence: tuple[int, ...], longest_permuted: int) -> Iterator[tuple[int, ...]]:
    return permutations(sequence) if len(sequence) <= longest_permuted else iter([sequence])


def cut_off(program: Program, sequence: tuple[int, ...], cranes: int) -> None:
    """(5.18)"""
    vessels = [program.vessels[job] for job in sequence]
    big_m = sum(max(each.option.work_steps) for each in vessels) - cranes
    breaks = total(program.apart_in_time(i, j) - program.below[i, j] + 1 for i, j in pairwise(vessels))
    program.model.at_most(total(program.cranes[each] for each in vessels), cranes + big_m * breaks)
