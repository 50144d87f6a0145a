"""Chapter 3's four ways from an order of vessels to a plan. Each vessel takes her most cranes."""

from collections.abc import Callable

import numpy as np

from berthplanner.solve.classic.correcher.builder import Builder, Solution
from berthplanner.solve.classic.correcher.exploring import PLAIN
from berthplanner.solve.classic.correcher.parameters import Constructor
from berthplanner.solve.classic.tables import BOX, Array
from berthplanner.solve.classic.timeline import stays_on


def decode(builder: Builder, orders: Array, constructor: Constructor) -> Array:
    """The cost of each order's plan; inf for those that the end of the run cuts off."""
    if constructor is Constructor.ECA:
        return builder.build(orders, _most_cranes(builder, len(orders)), PLAIN)[0]
    costs = np.full(len(orders), np.inf)
    for row, order in enumerate(orders.tolist()):
        if row == 0 or not builder.run.is_over:
            costs[row] = _one_by_one(builder, order, _STEPS[constructor]).cost
    return costs


def _most_cranes(builder: Builder, rows: int) -> Array:
    return np.tile(builder.tables.jobs["most"], (rows, 1))


def _one_by_one(builder: Builder, order: list[int], add: Callable[[Builder, Array, int], Array]) -> Solution:
    stays = np.zeros(0, BOX)
    for job in order:
        if not builder.run.is_over:
            stays = add(builder, stays, job)
    return builder.solution(builder.timeline(stays))


def add_analytically(builder: Builder, stays: Array, job: int) -> Array:
    """ACA: the cheapest free point at which the lines through the plan's edges and her ideal place meet."""
    line, own = builder.timeline(stays), builder.tables.jobs[job]
    boxes, points = line.boxes[: line.tally["size"][0]], []
    for option in builder.tables.options[own["first_option"] : own["beyond_option"]]:
        near = boxes[(boxes["lane"] == option["lane"]) & (boxes["until"] > option["earliest"])]
        starts = np.unique(np.r_[option["earliest"], near["until"], near["end"] - option["mooring"]])
        positions = np.unique(np.r_[option["ideal"], near["top"], near["x"] - option["size"]])
        points.append(builder.shaped(option["number"], positions, starts[:, None], option["most"]))
    candidates = np.concatenate(points)
    candidates = candidates[np.lexsort((candidates["start"], candidates["cost"].round(6)))]
    return stays_on(builder.timeline(np.concatenate([stays, candidates])))


def _add_by_model(builder: Builder, stays: Array, job: int, others_slide: bool) -> Array:
    """M1 and M2. The model starts from the ACA's placement, whose cost bounds her window of starts."""
    from berthplanner.solve.classic.correcher.reassigning import Freedom, reassign

    stays = add_analytically(builder, stays, job)
    if job not in stays["job"]:
        return stays
    sliding = stays["job"][stays["job"] != job].tolist() if others_slide else []
    freedom = Freedom([job], sliding, may_change_cranes=False)
    return reassign(builder, builder.solution(builder.timeline(stays)), freedom).stays


_STEPS: dict[Constructor, Callable[[Builder, Array, int], Array]] = {
    Constructor.ACA: add_analytically,
    Constructor.M1: lambda builder, stays, job: _add_by_model(builder, stays, job, others_slide=False),
    Constructor.M2: lambda builder, stays, job: _add_by_model(builder, stays, job, others_slide=True),
}
