"""Sets of vessels at berths of which only one can lie at a time, by the layout's rules for two berths."""

import random
from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from berthplanner.rules.layout import room_taken_m
from berthplanner.rules.particulars import Particulars
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.rules.violation import TOLERANCE_M
from berthplanner.solve.grid.problem import Problem

_MOST_KINDS = 1200
_TRIES = 300
_MOST_CLIQUES = 80


class _Kind(NamedTuple):
    """Vessels at one berth that the rules do not tell apart."""

    place: str
    vessel: Particulars


def cliques_by_option(problem: Problem) -> dict[tuple[int, str], tuple[int, ...]]:
    """For each job and berth, the numbers of the cliques that she is in there."""
    terminal, book = problem.project.terminal, rulebook_for(problem.project)
    pairs = [rule.uses for rule in terminal.exclusions if len(rule.uses) == 2]
    uses: dict[str, list] = {}
    for use in dict.fromkeys(use for pair in pairs for use in pair):
        uses.setdefault(use.berth, []).append(use)
    spaced = {name for rule in terminal.spacings for name in (rule.first, rule.second)}
    numbers: dict[Hashable, int] = {}
    kinds, kind_of = list[_Kind](), {}
    for index, job in enumerate(problem.jobs if uses or spaced else ()):
        vessel = book.vessel(job.call)
        for place in (each.place for each in job.options if each.place in uses or each.place in spaced):
            sizes = (vessel.length_m, vessel.beam_m) if place in spaced else ()
            key = place, sizes, tuple(map(vessel.matches, uses.get(place, ())))
            if numbers.setdefault(key, len(kinds)) == len(kinds):
                kinds.append(_Kind(place, vessel))
            kind_of[index, place] = numbers[key]
    if not 0 < len(kinds) <= _MOST_KINDS:
        return {}
    places = np.array([kind.place for kind in kinds])
    clashes = places[:, None] == places
    for pair in pairs:
        one, two = (
            [n for n in np.flatnonzero(places == use.berth) if kinds[n].vessel.matches(use)] for use in pair
        )
        clashes[np.ix_(one, two)] = clashes[np.ix_(two, one)] = True
    for rule in terminal.spacings:
        taken = np.array([room_taken_m(rule, kind.vessel) for kind in kinds])
        too_close = taken[:, None] + taken + rule.clearance_m > rule.distance_m + TOLERANCE_M
        too_close &= (places == rule.first)[:, None] & (places == rule.second)
        clashes |= too_close | too_close.T
    cliques = [each for each in _maximal_cliques(clashes) if len(set(places[sorted(each)])) > 1]
    member_of = [tuple(n for n, clique in enumerate(cliques) if kind in clique) for kind in range(len(kinds))]
    return {key: member_of[kind] for key, kind in kind_of.items()}


def _maximal_cliques(clashes: np.ndarray) -> list[frozenset[int]]:
    """Grown greedily from random members, the largest first."""
    draw, found = random.Random(0), dict[frozenset[int], None]()
    neighbours = [frozenset(np.flatnonzero(row).tolist()) for row in clashes]
    for first in draw.sample(range(len(clashes)), min(_TRIES, len(clashes))):
        candidates = neighbours[first]
        for member in draw.sample(sorted(candidates), len(candidates)):
            if member in candidates:
                candidates &= neighbours[member]
        found[candidates] = None
    return sorted(found, key=len, reverse=True)[:_MOST_CLIQUES]
