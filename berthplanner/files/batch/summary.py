"""A batch's rows, summed up for each family and solver."""

import math
from collections import defaultdict
from collections.abc import Iterable
from statistics import mean
from typing import NamedTuple

from berthplanner.files.batch.results import REFUSED, Row
from berthplanner.solve.solver import Status

_SAME_COST = 1e-6


class Summary(NamedTuple):
    family: str
    vessels: tuple[int, int]  # the fewest and the most
    solver: str
    runs: int  # that the solver did not refuse
    valid: int  # plans that hold every call and keep every rule; only these have costs that compare
    proved: int
    at_best: int
    mean_above_best: float | None  # as shares
    most_above_best: float | None
    mean_bound: float | None  # as a share of the cost
    mean_seconds: float
    mean_cpu_seconds: float


def summarise(rows: Iterable[Row], known: Iterable[Row], by_size: bool = False) -> list[Summary]:
    """An instance's best is the cheapest valid plan in the `known` rows, which include the others."""
    best: defaultdict[object, float] = defaultdict(lambda: math.inf)
    for row in known:
        if row.is_valid and row.cost is not None:
            best[row.instance] = min(best[row.instance], row.cost)
    families: defaultdict[tuple[str, int], defaultdict[str, list[Row]]] = defaultdict(
        lambda: defaultdict(list)
    )
    for row in rows:
        if row.status != REFUSED:
            families[row.family, row.vessels * by_size][row.solver].append(row)
    return [_summary(own, best) for _, solvers in sorted(families.items()) for own in solvers.values()]


def _summary(rows: list[Row], best: dict[object, float]) -> Summary:
    valid = [(row, row.cost) for row in rows if row.is_valid and row.cost is not None]
    above = [_share_above(cost, best[row.instance]) for row, cost in valid]
    bounds = [1 / (1 + _share_above(cost, row.bound)) for row, cost in valid if row.bound is not None]
    return Summary(
        rows[0].family,
        (min(row.vessels for row in rows), max(row.vessels for row in rows)),
        rows[0].solver,
        len(rows),
        len(valid),
        sum(row.status == Status.OPTIMAL for row in rows),
        above.count(0),
        mean(above) if above else None,
        max(above, default=None),
        mean(bounds) if bounds else None,
        mean(row.seconds or 0 for row in rows),
        mean(row.cpu_seconds or 0 for row in rows),
    )


def _share_above(cost: float, least: float) -> float:
    if cost - least <= _SAME_COST:
        return 0
    return (cost - least) / abs(least) if least else math.inf
