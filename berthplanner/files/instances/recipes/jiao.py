"""Jiao, Zheng, Liu and Xu (2018), sections 6.1 and 6.2."""

import math
from dataclasses import dataclass

from berthplanner.files.instances.recipes.draws import Draws
from berthplanner.files.instances.values import Json
from berthplanner.model.limits import MOST_CRANES_ON_A_QUAY
from berthplanner.solve.parameters import parameter

# Table 3: the ranges of length, cranes and crane-hours.
_FEEDER, _MEDIUM, _JUMBO = ((3, 4), (1, 2), (10, 20)), ((5, 6), (2, 4), (20, 40)), ((7, 8), (4, 6), (40, 70))


@dataclass(frozen=True)
class Tidal:
    high_water: int = parameter(6, "the hours that high water lasts, and then low water", 1, 24)
    jumbo_share: float = parameter(1 / 3, "the share of jumbo vessels, which need the tide")
    quay_length: int | None = parameter(None, "in 50 m; one for each vessel, from 12 to 120", 8, 1000, int)
    cranes: int | None = parameter(None, "one for two vessels, from 8 to 60", 6, MOST_CRANES_ON_A_QUAY, int)


def tidal_channel(draws: Draws, count: int, recipe: Tidal) -> Json:
    others = (1 - recipe.jumbo_share) / 2
    classes = draws.mix(count, ((_FEEDER, others), (_MEDIUM, others), (_JUMBO, recipe.jumbo_share)))
    vessels: list[Json] = []
    for arrival, kind in zip(draws.poisson_arrivals(count, 2), classes, strict=True):
        lengths, (fewest, most), work = kind
        vessels.append(
            {
                "arrival": arrival,
                "length": draws.uniform(*lengths),
                "workload": draws.uniform(*work),
                "min_cranes": fewest,
                "max_cranes": most,
                "tidal": kind is _JUMBO,
                "costs": {"stay": 1},
                "places": {"Q1": {}},
            }
        )
    cycle = 2 * recipe.high_water
    one_by_one = sum(math.ceil(each["workload"] / each["min_cranes"]) + cycle for each in vessels)
    tides = [
        [at, at + recipe.high_water] for at in range(0, vessels[-1]["arrival"] + one_by_one + cycle, cycle)
    ]
    length = recipe.quay_length or min(120, max(12, count))
    cranes = recipe.cranes or min(MOST_CRANES_ON_A_QUAY, max(8, count // 2))
    return {
        "metres_per_unit": 50,
        "crane_policy": "variable",
        "max_crane_change": 1,
        "channel": {"transit": 1, "wait_at_berth": False, "high_water": tides},
        "quays": [{"id": "Q1", "length": length, "cranes": cranes}],
        "vessels": vessels,
    }
