"""How many cranes, tugs or pilots are in use through a period, and how many could be."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from berthplanner.model.harbour import MovementPool
from berthplanner.rules.calendars import Calendar
from berthplanner.rules.movements import Movement, pool_demand
from berthplanner.ui.chart.drawing.scene import LONGEST_IN_DETAIL, Scene


class Load(NamedTuple):
    """Instants in order and, between each two, how many are in use and how many are available."""

    edges: NDArray[np.float64]
    used: NDArray[np.float64]
    available: NDArray[np.float64]


def load_of(
    demands: NDArray[np.int64], calendars: Sequence[Calendar], size: int, start: float, end: float
) -> Load:
    """Each line of `demands` is a start, an end and an amount. The least that a calendar allows is available."""
    periods = [calendar.periods(int(start), int(end) + 1) for calendar in calendars]
    changes = [start, end, *(t for listed in periods for each in listed for t in each[:2])]
    edges = np.unique(np.clip(np.r_[changes, demands[:, 0], demands[:, 1]], start, end))
    first, last = (np.searchsorted(edges, np.clip(demands[:, column], start, end)) for column in (0, 1))
    steps = np.bincount(first, demands[:, 2], len(edges)) - np.bincount(last, demands[:, 2], len(edges))
    available = np.full(len(edges) - 1, np.inf if calendars else float(size))
    for listed in periods:
        limit, lacking = np.full(len(available), np.inf), np.zeros(len(available))
        spans = np.searchsorted(edges[:-1], np.array([each[:2] for each in listed]).reshape(-1, 2)).tolist()
        for each, (since, until) in zip(listed, spans, strict=True):
            lacking[since:until] += each.lacking
            if each.limit is not None:
                np.minimum(limit[since:until], each.limit, out=limit[since:until])
        available = np.minimum(available, np.maximum(0, np.where(np.isinf(limit), size, limit) - lacking))
    return Load(edges, np.cumsum(steps)[:-1], available)


def spells_in_lane(scene: Scene, lane: int, start: float, end: float) -> NDArray[np.int64]:
    spells = scene.spells
    return spells[(scene.lane[spells[:, 0]] == lane) & (spells[:, 1] < end) & (spells[:, 2] > start)]


def crane_load(scene: Scene, lane: int, start: float, end: float) -> Load:
    """A crane is available if it is in service, the shift has a gang for it, and work has not stopped."""
    quay, calendars = scene.lanes[lane].quay, scene.book.work_calendars
    assert quay
    spells = spells_in_lane(scene, lane, start, end)
    limits = [calendars.cranes[quay.name].calendar, calendars.gangs.calendar]
    limits.append(calendars.stoppages(quay.name, quay.name, "", has_cranes=True))
    demands = spells[:, (1, 2, 4)]
    if end - start > LONGEST_IN_DETAIL:
        return load_of(demands, [], len(quay.cranes), start, end)
    if any(limits) or scene.terminal.breaks or scene.terminal.stoppages:
        stints = [each[:3] for row in np.unique(spells[:, 0]) for each in scene.stints(scene.visits[row])]
        demands = np.array(stints, np.int64).reshape(-1, 3)
    return load_of(demands, limits, len(quay.cranes), start, end)


def movements_during(scene: Scene, start: float, end: float) -> list[Movement]:
    """At least those that hold anything then."""
    reach = scene.book.reach_min + scene.terminal.harbour.shifting_min
    return [each for row in scene.rows_during(start - reach, end + reach) for each in scene.movements(row)]


def pool_load(scene: Scene, pool: MovementPool, start: float, end: float) -> Load:
    demands = [pool_demand(scene.book, pool, each)[1:] for each in movements_during(scene, start, end)]
    calendar = scene.book.movement_calendars.pools[pool.name].calendar
    return load_of(np.array(demands, np.int64).reshape(-1, 3), [calendar], pool.size, start, end)
