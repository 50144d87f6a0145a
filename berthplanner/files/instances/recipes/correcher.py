"""Correcher (2017): sections 3.6.5 (several quays), 4.6.1 (GenMB and GenPK) and 8.5.1 (Random)."""

import math
from dataclasses import dataclass
from enum import Enum, auto
from itertools import combinations

from berthplanner.files.instances.recipes.draws import Draws
from berthplanner.files.instances.values import Json
from berthplanner.solve.parameters import parameter

_WEEK = 168
# Table 4.1: the ranges of length, crane-hours and cranes of feeders, medium and jumbo vessels.
_MEISEL_CLASSES = (
    (((8, 21), (5, 15), (1, 2)), 0.6),
    (((21, 30), (15, 50), (2, 4)), 0.3),
    (((30, 40), (50, 65), (4, 6)), 0.1),
)
_IRREGULAR_BERTHS = [f"B{number + 1}" for number in range(15)]


@dataclass(frozen=True)
class SeveralQuays:
    quays: int = parameter(3, "quays; the thesis has 1, 3 or 5", 1, 100)
    longest_vessel: int = parameter(25, "in 10 m; the thesis has 10, 25 or 50", 1, 150)
    shortest_handling: int = parameter(1, "in hours; the thesis has 1 or 25", 1, 1000)
    longest_handling: int = parameter(25, "in hours; the thesis has 10, 25 or 50", 1, 1000)
    last_arrival: int = parameter(50, "in hours; the thesis has 20, 50 or 100", 0, 50_000)


def several_quays(draws: Draws, count: int, recipe: SeveralQuays) -> Json:
    lengths = {f"Q{number + 1}": draws.uniform(10, 150) for number in range(recipe.quays)}
    vessels = []
    for arrival in draws.arrivals(count, 0, recipe.last_arrival):
        size = draws.uniform(1, min(recipe.longest_vessel, max(lengths.values())))
        hours = draws.uniform(*sorted((recipe.shortest_handling, recipe.longest_handling)))
        places = {
            quay: {
                "handling": hours,
                "cost": draws.uniform(0, 10),
                "preferred": draws.uniform(0, length - size),
                "deviation_cost": draws.uniform(0, 3),
            }
            for quay, length in lengths.items()
            if size <= length
        }
        costs = {"wait": draws.uniform(0, 5), "delay": draws.uniform(0, 10)}
        vessels.append(
            {"arrival": arrival, "due": arrival + hours + 5, "length": size, "costs": costs, "places": places}
        )
    quays = [{"id": quay, "length": length} for quay, length in lengths.items()]
    return {"crane_policy": "none", "quays": quays, "vessels": vessels}


class Cranes(Enum):
    COUNT = auto()
    FIXED = auto()


@dataclass(frozen=True)
class OneQuay:
    cranes: Cranes = parameter(Cranes.FIXED, "counts, as in chapters 4 and 6, or fixed groups, as in 5 and 7")
    last_arrival: int = parameter(_WEEK, "in hours", 1, 50_000)
    overrun: int = parameter(
        0, "the cost of an hour's berthing after the horizon, in chapters 6 and 7", 0, 10**6
    )


def meisel_bierwirth(draws: Draws, count: int, recipe: OneQuay) -> Json:
    arrivals, vessels = draws.arrivals(count, 0, recipe.last_arrival), []
    for arrival, (lengths, work, cranes) in zip(arrivals, draws.mix(count, _MEISEL_CLASSES), strict=True):
        size = draws.uniform(*lengths)
        vessels.append(
            _with_cranes(arrival, size, draws.uniform(*work), cranes, draws.uniform(0, 100 - size))
        )
    horizon = round(recipe.last_arrival * (1.25 if count <= 70 else 1.5))
    return _one_quay(recipe, vessels, 100, 10, horizon)


def park_kim(draws: Draws, count: int, recipe: OneQuay) -> Json:
    """As in the thesis, a preferred position may lie where the vessel would overhang the quay."""
    vessels = [
        _with_cranes(arrival, draws.uniform(15, 35), draws.uniform(10, 48), (2, 5), draws.uniform(0, 119))
        for arrival in draws.arrivals(count, 1, recipe.last_arrival)
    ]
    return _one_quay(recipe, vessels, 120, 11, recipe.last_arrival + 130)


def _with_cranes(arrival: int, size: int, workload: int, cranes: tuple[int, int], preferred: int) -> Json:
    """By (4.9) she is on time if her last hour of work is the wished one, so she is due an hour later."""
    return {
        "arrival": arrival,
        "due": arrival + math.ceil(1.5 * math.ceil(workload / cranes[1])) + 1,
        "length": size,
        "workload": workload,
        "min_cranes": cranes[0],
        "max_cranes": cranes[1],
        "costs": {"wait": 1000, "delay": 2000},
        "places": {"Q1": {"preferred": preferred, "deviation_cost": 200}},
    }


def _one_quay(recipe: OneQuay, vessels: list[Json], length: int, cranes: int, horizon: int) -> Json:
    instance: Json = {"crane_policy": recipe.cranes.name.lower()}
    if recipe.overrun:
        instance["soft_horizon"] = horizon
        for vessel in vessels:
            vessel["costs"]["overrun"] = recipe.overrun
    return instance | {"quays": [{"id": "Q1", "length": length, "cranes": cranes}], "vessels": vessels}


@dataclass(frozen=True)
class Irregular:
    last_arrival: int = parameter(_WEEK, "in hours", 0, 50_000)


def irregular_layout(draws: Draws, count: int, recipe: Irregular) -> Json:
    pairs = draws.shuffled(list(combinations(_IRREGULAR_BERTHS, 2)))
    adjacent = _short_chains(pairs)
    opposite = [pair for pair in draws.shuffled(pairs) if pair not in adjacent][:4]
    vessels = []
    for arrival in draws.arrivals(count, 0, recipe.last_arrival):
        size, berths = draws.uniform(30, 430), draws.shuffled(_IRREGULAR_BERTHS)[: draws.uniform(2, 8)]
        hours = {berth: draws.uniform(5, 20) for berth in _IRREGULAR_BERTHS if berth in berths}
        vessels.append(
            {
                "arrival": arrival,
                "due": arrival + math.ceil(1.25 * min(hours.values())),
                "length": size,
                "beam": round(size ** (2 / 3)) + draws.uniform(0, 5),
                "costs": {"wait": 1, "delay": 2},
                "places": {berth: {"handling": each} for berth, each in hours.items()},
            }
        )
    return {
        "metres_per_unit": 1,
        "crane_policy": "none",
        "berths": [{"id": berth} for berth in _IRREGULAR_BERTHS],
        "adjacent": [{"berths": [*p], "distance": draws.uniform(50, 400), "clearance": 10} for p in adjacent],
        "opposite": [{"berths": [*p], "distance": draws.uniform(50, 200), "clearance": 30} for p in opposite],
        "blocking": _blockings(draws),
        "vessels": vessels,
    }


def _short_chains(pairs: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """The first four that close no circle and join at most three berths."""
    chain_of = {berth: {berth} for berth in _IRREGULAR_BERTHS}
    chosen: list[tuple[str, str]] = []
    for one, other in pairs:
        chain = chain_of[one] | chain_of[other]
        if len(chosen) < 4 and other not in chain_of[one] and len(chain) <= 3:
            chain_of |= dict.fromkeys(chain, chain)
            chosen.append((one, other))
    return chosen


def _blockings(draws: Draws) -> list[Json]:
    """No berth blocks one that blocks it."""
    blockers: dict[str, list[str]] = {}
    for berth in draws.shuffled(_IRREGULAR_BERTHS)[:4]:
        others = [each for each in _IRREGULAR_BERTHS if each != berth and berth not in blockers.get(each, ())]
        blockers[berth] = draws.shuffled(others)[: draws.uniform(1, 4)]
    return [{"berth": berth, "by": by} for berth, by in blockers.items()]
