"""When something is open, or at what capacity."""

from collections.abc import Callable, Iterable, Iterator
from datetime import timedelta
from itertools import pairwise
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from berthplanner.model.clock import DAY, WEEK, Clock


class Period(NamedTuple):
    """While it lasts, the capacity is `limit` if that is given, less `lacking`. By default all is shut."""

    start: int
    end: int
    name: str  # as a planner reads it: `Storm`, `shift Night`, `QC2 out of service`
    limit: int | None = 0
    lacking: int = 0


Source = Callable[[int, int], Iterable[Period]]  # gives at least the periods that meet these two instants


class Recurring(Protocol):
    @property
    def starts(self) -> int: ...
    @property
    def ends(self) -> int: ...
    @property
    def weekdays(self) -> tuple[int, ...]: ...


def occurrences(rule: Recurring, clock: Clock, start: int, end: int) -> Iterator[tuple[int, int]]:
    """Each time between the two instants that it comes round, by the wall clock."""
    day, last_day = clock.local(start - 2 * DAY).date(), clock.local(end).date()
    ends = rule.ends if rule.ends > rule.starts else rule.ends + DAY
    while day <= last_day:
        if not rule.weekdays or day.weekday() in rule.weekdays:
            since, until = clock.at(day, rule.starts), clock.at(day, ends)
            if since < min(end, until) and start < until:
                yield since, until
        day += timedelta(days=1)


def recurring(rule: Recurring, clock: Clock, name: str, limit: int = 0) -> Source:
    return lambda start, end: (Period(*each, name, limit) for each in occurrences(rule, clock, start, end))


def listed(periods: Iterable[Period]) -> list[Source]:
    """One source, or none for no periods, so that a calendar knows when it has nothing to say."""
    kept = tuple(periods)
    return [lambda start, end: kept] if kept else []


class Calendar:
    """Periods are worked out a week at a time, when first asked for. It is false if it has no source."""

    def __init__(self, sources: Iterable[Source] = ()) -> None:
        self._sources = tuple(sources)
        self._weeks: dict[int, list[Period]] = {}

    def __bool__(self) -> bool:
        return bool(self._sources)

    def periods(self, start: int, end: int) -> list[Period]:
        """Those that meet this time, in order of start."""
        if not self._sources:
            return []
        weeks = range(start // WEEK, (end - 1) // WEEK + 1)
        # One that runs on from the week before is listed there too.
        return [
            each
            for week in weeks
            for each in self._week(week)
            if each.start < end and start < each.end and (week == weeks[0] or each.start >= week * WEEK)
        ]

    def _week(self, number: int) -> list[Period]:
        if number not in self._weeks:
            start, end = number * WEEK, (number + 1) * WEEK
            found = (each for source in self._sources for each in source(start, end))
            inside = (each for each in found if each.start < end and start < each.end)
            self._weeks[number] = sorted(inside, key=lambda each: each[:3])
        return self._weeks[number]

    def capacity(self, instant: int, usual: int = 1) -> int:
        periods = self.periods(instant, instant + 1)
        limit = min((each.limit for each in periods if each.limit is not None), default=usual)
        return max(0, limit - sum(each.lacking for each in periods))

    def changes(self, start: int, end: int) -> set[int]:
        """The instants strictly between the two at which a period begins or ends."""
        return {t for each in self.periods(start, end) for t in each[:2] if start < t < end}

    def capacities(self, start: int, end: int, usual: int = 1) -> Iterator[tuple[int, int, int]]:
        """The time from start to end in pieces, each with its capacity."""
        for since, until in pairwise(sorted({start, end} | self.changes(start, end))):
            yield since, until, self.capacity(since, usual)

    def running_total(self, start: int, end: int) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Instants from start to end, and the open minutes up to each. Between two, it is all open or all shut."""
        pieces = [
            (start, 0),
            *((until, (until - since) * bool(size)) for since, until, size in self.capacities(start, end)),
        ]
        instants, minutes = np.array(pieces, float).T
        return instants, minutes.cumsum()

    def open_minutes(self, start: int, instants: NDArray) -> NDArray[np.float64]:
        """From `start` to each of the instants."""
        return np.interp(instants, *self.running_total(start, int(instants.max()) + 1))


ALWAYS_OPEN = Calendar()
