"""Calendars and pools as tables with an entry for each step."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from berthplanner.rules.calendars import Calendar
from berthplanner.rules.pools import Pool


class OpenMinutes(NamedTuple):
    """The working time that has passed since step 0, so that the work between two steps is a difference."""

    before: NDArray[np.int64]  # by the step's start
    moored: NDArray[np.int64]  # by the end of a mooring that runs into the step


def open_minutes(
    calendar: Calendar, origin: int, step_min: int, steps: int, mooring_rest_min: int
) -> OpenMinutes:
    instants = origin + step_min * np.arange(steps + 1)
    before = (
        calendar.open_minutes(origin, np.r_[instants, instants + mooring_rest_min]).round().astype(np.int64)
    )
    return OpenMinutes(before[: steps + 1], before[steps + 1 :])


def least_capacities(pool: Pool, origin: int, step_min: int, steps: int) -> NDArray[np.int32]:
    """For each step, the least that the pool has at any moment of it."""
    least = np.full(steps, np.iinfo(np.int32).max, np.int32)
    for start, end, capacity in pool.calendar.capacities(origin, origin + steps * step_min, pool.size):
        touched = least[(start - origin) // step_min : -((origin - end) // step_min)]
        np.minimum(touched, capacity, out=touched)
    return least
