"""The problem of Ma and Chung (2018). They give no recipe, so the numbers are ours."""

from dataclasses import dataclass

from berthplanner.files.instances.recipes.draws import Draws
from berthplanner.files.instances.values import Json
from berthplanner.model.limits import MOST_CRANES_ON_A_QUAY
from berthplanner.solve.parameters import parameter

_BERTH_LENGTH = 35  # in 10 m
# Length, the range of cranes, and that of crane quarter-hours.
_CLASSES = (((15, (1, 2), (10, 30)), 0.4), ((25, (2, 3), (35, 70)), 0.4), ((33, (2, 5), (90, 150)), 0.2))


@dataclass(frozen=True)
class QuarterHours:
    berths: int = parameter(4, "berths in a row", 1, 100)
    cranes: int = parameter(10, "cranes that they share", 5, MOST_CRANES_ON_A_QUAY)
    mean_gap: float = parameter(6.0, "the mean of the quarter-hours between arrivals", 0, 1000)


def quarter_hours(draws: Draws, count: int, recipe: QuarterHours) -> Json:
    berths = [{"id": f"B{n + 1}", "quay": "Q1", "position": n * _BERTH_LENGTH} for n in range(recipe.berths)]
    arrivals = draws.poisson_arrivals(count, recipe.mean_gap)
    vessels = [
        {
            "arrival": arrival,
            "length": length,
            "workload": draws.uniform(*work),
            "min_cranes": cranes[0],
            "max_cranes": cranes[1],
            "costs": {"stay": 1},
            "places": {berth["id"]: {} for berth in berths},
        }
        for arrival, (length, cranes, work) in zip(arrivals, draws.mix(count, _CLASSES), strict=True)
    ]
    quays = [{"id": "Q1", "length": recipe.berths * _BERTH_LENGTH, "cranes": recipe.cranes}]
    return {
        "minutes_per_step": 15,
        "crane_policy": "variable",
        "quays": quays,
        "berths": berths,
        "vessels": vessels,
    }
