"""How many of a quay's cranes work, and how many could, through a period."""

import numpy as np
from numpy.typing import NDArray

from berthplanner.model.clock import WEEK
from berthplanner.ui.chart.drawing.scene import Scene

_MOST_WEEKS_OF_SHIFTS = 10  # beyond that, a shift is too thin to see


def spells_in_lane(scene: Scene, lane: int, start: float, end: float) -> NDArray[np.int64]:
    spells = scene.spells
    return spells[(scene.lane[spells[:, 0]] == lane) & (spells[:, 1] < end) & (spells[:, 2] > start)]


def crane_load(scene: Scene, lane: int, start: float, end: float) -> tuple[NDArray[np.float64], ...]:
    """Instants from `start` to `end`; between each two, the cranes in use and those available.

    A crane is available if it is in service and the shift has a gang for it.
    """
    quay = scene.lanes[lane].quay
    assert quay
    spells = spells_in_lane(scene, lane, start, end)
    outages = [[(each.start, each.end) for each in crane.outages] for crane in quay.cranes if crane.outages]
    is_short = end - start <= _MOST_WEEKS_OF_SHIFTS * WEEK
    limits = scene.book.work_calendars.gangs.calendar.periods(int(start), int(end) + 1) if is_short else []
    changes = [start, end, *(t for crane in outages for period in crane for t in period)]
    changes += [t for limit in limits for t in (limit.start, limit.end)]
    edges = np.unique(np.clip(np.r_[changes, spells[:, 1], spells[:, 2]], start, end))
    first, last = (np.searchsorted(edges, np.clip(spells[:, column], start, end)) for column in (1, 2))
    steps = np.bincount(first, spells[:, 4], len(edges)) - np.bincount(last, spells[:, 4], len(edges))
    moments, available = edges[:-1], np.full(len(edges) - 1, float(len(quay.cranes)))
    for crane in outages:
        available -= np.any([(moments >= since) & (moments < until) for since, until in crane], axis=0)
    for limit in limits:
        during = slice(*np.searchsorted(moments, (limit.start, limit.end)))
        available[during] = np.minimum(available[during], limit.limit or 0)
    return edges, np.cumsum(steps)[:-1], available
