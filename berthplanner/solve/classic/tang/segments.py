"""The discretisation strategy: a quay as overlapping segments, each with a queue."""

from collections import defaultdict

import numpy as np

from berthplanner.solve.classic.tables import Array, Tables
from berthplanner.solve.classic.tang.repairing import SEAT, TURN, Workbench, join_cheapest_queue
from berthplanner.solve.grid.problem import Placement, Problem


def segment_spans(low: int, high: int, parts: int) -> list[tuple[int, int]]:
    """Equal parts of at least one length unit, each with half of either neighbour."""
    parts = min(parts, high - low)
    width = (high - low) / parts
    return [
        (max(low, round(low + (part - 0.5) * width)), min(high, round(low + (part + 1.5) * width)))
        for part in range(parts)
    ]


def seats_by_job(problem: Problem, tables: Tables, parts: int) -> list[Array]:
    """In each segment she lies as near her preferred position as it allows. Cheapest first."""
    spans: defaultdict[int, list[tuple[int, int, int]]] = defaultdict(list)
    segments = 0
    for lane in np.unique(tables.options["lane"]).tolist():
        own = tables.options[tables.options["lane"] == lane]
        ends = int(own["x_min"].min()), int((own["x_max"] + own["size"]).max())
        for low, high in segment_spans(*ends, parts):
            spans[lane].append((segments, low, high))
            segments += 1
    seats = []
    for number, job in enumerate(problem.jobs):
        rows = []
        for index, option in enumerate(job.options):
            row = int(tables.jobs["first_option"][number]) + index
            ideal = int(tables.options["ideal"][row])
            for segment, low, high in spans[option.lane]:
                first, last = sorted((low, high - option.size))  # a vessel longer than the segment covers it
                x = min(option.x_max, max(option.x_min, min(last, max(first, ideal))))
                if low <= x + option.size / 2 <= high or first <= x <= last:
                    rows.append((number, segment, row, x, _least_cost(problem, number, index, x)))
        seats.append(np.array(sorted(rows, key=lambda seat: seat[-1]), SEAT))
    return seats


def _least_cost(problem: Problem, number: int, index: int, x: int) -> float:
    job = problem.jobs[number]
    option = job.options[index]
    count = max(option.work_steps)
    end = option.earliest + problem.mooring + problem.work_duration(option, count, x)
    if problem.next_leave(job, end) is None:
        return np.inf
    return problem.cost(Placement(number, index, x, option.earliest, end, end, (count,)))


def first_queues(tables: Tables, seats: list[Array], bench: Workbench) -> Array:
    """In order of arrival, each vessel takes the segment where she costs least. The plan is left on the bench."""
    turns = np.zeros(len(seats), TURN)
    for job in np.argsort(tables.jobs["arrival"], kind="stable").tolist():
        join_cheapest_queue(tables, bench, seats[job], turns[job : job + 1])
    return turns[np.lexsort((turns["until"], turns["segment"]))]
