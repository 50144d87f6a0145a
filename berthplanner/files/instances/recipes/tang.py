"""Tang, Ji, Fang and Yu (2022), section 4.1. The quay is that of their first set: 1,200 m, with 12 cranes."""

import math
from dataclasses import dataclass

from berthplanner.files.instances.recipes.draws import Draws
from berthplanner.files.instances.values import Json
from berthplanner.solve.parameters import parameter

_QUAY = 24  # sections of 50 m
_CRANES_BY_LENGTH = {3: (2, 2), 4: (2, 3), 5: (2, 4), 6: (3, 5), 7: (3, 6), 8: (3, 7)}


@dataclass(frozen=True)
class Arrivals:
    # The paper does not state it; Table 2's mean and variance are about those of U[0, 600].
    last_arrival: int = parameter(600, "in hours", 0, 50_000)


@dataclass(frozen=True)
class Productivity(Arrivals):
    interference: float = parameter(0.9, "α: n cranes work as n^α", 0.1, 1)
    deviation_factor: float = parameter(0.01, "β: more work for each 50 m from the preferred position")


def productivity(draws: Draws, count: int, recipe: Productivity) -> Json:
    rates = {"interference": recipe.interference, "deviation_factor": recipe.deviation_factor}
    return rates | _fleet(draws, count, recipe)


def turkogullari(draws: Draws, count: int, recipe: Arrivals) -> Json:
    """The same vessels under (23), the objective of Table 5, where her last hour may be the wished one."""
    instance = _fleet(draws, count, recipe)
    for vessel in instance["vessels"]:
        vessel.update(due=vessel["due"] + 1, costs={"wait": 1000, "delay": 2000})
        vessel["places"]["Q1"]["deviation_cost"] = 1000
    return instance


def _fleet(draws: Draws, count: int, recipe: Arrivals) -> Json:
    vessels = []
    for arrival in draws.arrivals(count, 0, recipe.last_arrival):
        size, workload = draws.uniform(3, 8), draws.uniform(10, 120)
        fewest, most = _CRANES_BY_LENGTH[size]
        vessels.append(
            {
                "arrival": arrival,
                "due": arrival + math.ceil(workload / most) + draws.uniform(5, 15),
                "length": size,
                "workload": workload,
                "min_cranes": fewest,
                "max_cranes": most,
                "costs": {"stay": 1, "delay": 1},
                "places": {"Q1": {"preferred": draws.uniform(0, _QUAY - size)}},
            }
        )
    quay = {"id": "Q1", "length": _QUAY, "cranes": 12}
    return {"metres_per_unit": 50, "crane_policy": "fixed", "quays": [quay], "vessels": vessels}
