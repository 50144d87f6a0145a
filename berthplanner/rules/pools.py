"""A capacity over time, and whether the demands on it fit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from berthplanner.rules.calendars import ALWAYS_OPEN, Calendar

UNLIMITED = 10**6


class Demand(NamedTuple):
    visit: str  # id
    start: int
    end: int
    amount: int


class Shortage(NamedTuple):
    time: int
    wanted: int
    capacity: int
    visits: tuple[str, ...]  # ids


@dataclass(frozen=True, eq=False)
class Pool:
    name: str  # of what it holds, in the plural: `gangs`, `tugs`
    size: int  # where its calendar says nothing
    calendar: Calendar = ALWAYS_OPEN

    def capacity(self, instant: int) -> int:
        return self.calendar.capacity(instant, self.size) if self.calendar else self.size

    def causes(self, instant: int) -> str:
        """What sets its capacity then, as in ` (shift Night)`; empty if nothing does."""
        names = dict.fromkeys(each.name for each in self.calendar.periods(instant, instant + 1))
        return f" ({', '.join(names)})" if names else ""

    def shortages(self, own: Demand, others: Sequence[Demand]) -> Iterator[Shortage]:
        """Whenever during her demand the load rises, or the capacity changes, and there is too little."""
        if own.amount <= 0 or own.end <= own.start:
            return
        beside = [each for each in others if each.amount and each.start < own.end and own.start < each.end]
        moments = {own.start, *(each.start for each in beside if each.start > own.start)}
        for moment in sorted(moments | self.calendar.changes(own.start, own.end)):
            active = [own, *(each for each in beside if each.start <= moment < each.end)]
            wanted, capacity = sum(each.amount for each in active), self.capacity(moment)
            if wanted > capacity:
                yield Shortage(moment, wanted, capacity, tuple(sorted({each.visit for each in active})))
