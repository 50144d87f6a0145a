"""Correcher 2017, section 4.5, as printed."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, pairwise, permutations
from typing import NamedTuple

from berthplanner.solve.exact.linear import Sum, total
from berthplanner.solve.exact.plain.program import Program, Vessel


class Start(NamedTuple):
    step: int
    cranes: int
    first: int  # of her group
    handling: int
    r: Sum


class Variables(NamedTuple):
    starts: list[Start]
    t: Sum
    end: Sum
    p: Sum
    e: Sum
    shortest: int  # handling times
    longest: int

    def starts_before(self, step: int) -> Sum:
        return total(start.r for start in self.starts if start.step < step)


Fleet = dict[Vessel, Variables]


def add_inequalities(program: Program, fleet: Fleet) -> None:
    for number, family in enumerate(_FAMILIES, 1):
        if program.parameters.only_family in (0, number):
            family(program, fleet)


def _earliest_departures(fleet: Fleet) -> dict[Vessel, int]:
    return {i: i.arrival + each.shortest for i, each in fleet.items()}


def _slowest_departures(fleet: Fleet) -> dict[Vessel, int]:
    return {i: i.arrival + each.longest for i, each in fleet.items()}


def _concur(i: Vessel, j: Vessel, departure: dict[Vessel, int]) -> bool:
    return departure[i] > j.arrival and departure[j] > i.arrival


def _concurrence(program: Program, fleet: Fleet) -> None:
    """(4.16)"""
    gone = _earliest_departures(fleet)
    for i, j in combinations(fleet, 2):
        if _concur(i, j, gone):
            early = fleet[i].starts_before(gone[j]) + fleet[j].starts_before(gone[i])
            program.model.at_most(program.apart_in_time(i, j) + early, 2)


def _minimum_separation(program: Program, fleet: Fleet) -> None:
    """(4.17) and (4.18)"""
    gone, model = _earliest_departures(fleet), program.model
    for i, j in combinations(fleet, 2):
        d_i, d_j = i.option.preferred, j.option.preferred
        if d_i is None or d_j is None:
            continue
        in_time = min(gone[i] - j.arrival, gone[j] - i.arrival)
        in_space = min(d_i + i.option.size - d_j, d_j + j.option.size - d_i)
        if in_time > 0 and in_space > 0:
            model.at_most(
                i.arrival + j.arrival + in_time * program.apart_in_time(i, j), fleet[i].t + fleet[j].t
            )
            if fleet[i].e.terms and fleet[j].e.terms and not (d_i % 1 or d_j % 1):
                model.at_most(round(in_space) * program.apart_in_space(i, j), fleet[i].e + fleet[j].e)


def _ordered_covers(program: Program, fleet: Fleet) -> None:
    """(4.19)"""
    for first, *others in _covers(program, _slowest_departures(fleet)):
        for order in permutations(others):
            ring = pairwise((first, *order, first))
            program.model.at_most(total(program.below[pair] for pair in ring), len(others) - 1)


def _unordered_covers(program: Program, fleet: Fleet) -> None:
    """(4.20)"""
    for cover in _covers(program, _slowest_departures(fleet)):
        pairs = len(cover) * (len(cover) - 1) // 2
        program.model.at_most(total(program.below[pair] for pair in permutations(cover, 2)), pairs - 1)


def _start_covers(program: Program, fleet: Fleet) -> None:
    """(4.21)"""
    gone = _earliest_departures(fleet)
    for cover in _covers(program, gone):
        early = (fleet[i].starts_before(min(gone[j] for j in cover if j is not i)) for i in cover)
        program.model.at_most(total(early), len(cover) - 1)


def _covers(program: Program, departure: dict[Vessel, int]) -> Iterator[tuple[Vessel, ...]]:
    """The minimal sets that are too long for the quay, and would concur if each berthed on arrival."""
    options = [vessel.option for vessel in departure]
    quay = max(each.x_max + each.size for each in options) - min(each.x_min for each in options)

    def extend(chosen: tuple[Vessel, ...], others: Sequence[Vessel]) -> Iterator[tuple[Vessel, ...]]:
        for index, vessel in enumerate(others):
            program.model.stop_check.check()
            cover = (*chosen, vessel)
            lengths = [each.option.size for each in cover]
            if sum(lengths) > quay:
                if sum(lengths) - min(lengths) <= quay:
                    yield cover
            elif len(cover) < program.parameters.largest_cover:
                yield from extend(cover, [j for j in others[index + 1 :] if _concur(vessel, j, departure)])

    return extend((), list(departure))


_FAMILIES: tuple[Callable[[Program, Fleet], None], ...] = (
    _concurrence,
    _minimum_separation,
    _ordered_covers,
    _unordered_covers,
    _start_covers,
)
