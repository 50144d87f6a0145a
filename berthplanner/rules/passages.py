"""A calendar for a movement, which cannot pause: the times at which it may begin."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from berthplanner.rules.violation import Rule

FOREVER = 10**9
NO_ENTRY = 2**40


@dataclass(frozen=True, eq=False)
class Passages:
    """She may begin the movement from `opens[i]` to `last_entries[i]`, both included, in time order."""

    opens: tuple[int, ...]
    last_entries: tuple[int, ...]

    def next_entry(self, instant: int) -> int | None:
        index = bisect_left(self.last_entries, instant)
        return max(instant, self.opens[index]) if index < len(self.opens) else None

    def next_entries(self, instants: NDArray) -> NDArray:
        """The same for many instants at once, with `NO_ENTRY` for none."""
        opens, last_entries = self._arrays
        return np.maximum(instants, opens[np.searchsorted(last_entries, instants)])

    @cached_property
    def _arrays(self) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        return np.array([*self.opens, NO_ENTRY], np.int64), np.array(self.last_entries, np.int64)

    def __and__(self, other: "Passages") -> "Passages":
        if ALWAYS in (self, other):
            return other if self is ALWAYS else self
        entries, own, theirs = [], 0, 0
        while own < len(self.opens) and theirs < len(other.opens):
            last = min(self.last_entries[own], other.last_entries[theirs])
            entries.append((max(self.opens[own], other.opens[theirs]), last))
            own, theirs = (
                own + (self.last_entries[own] == last),
                theirs + (other.last_entries[theirs] == last),
            )
        return within(entries, 0)


ALWAYS = Passages((-FOREVER,), (FOREVER,))
NEVER = Passages((), ())


class Gate(NamedTuple):
    """One condition on a movement, with the words for it."""

    passages: Passages
    rule: Rule
    when_shut: str  # follows "comes in" or "leaves", as in `at low water`
    when_none: str  # follows "has no", as in `tide`
    needs_heights: bool = False  # outside the tide table it lets her through unchecked


def within(periods: Iterable[tuple[int, int]], minutes: int) -> Passages:
    """For a movement of this length that must lie wholly inside one of the periods."""
    opens: list[int] = []
    lasts: list[int] = []
    for first, last in sorted((start, end - minutes) for start, end in periods if end - minutes >= start):
        if lasts and first <= lasts[-1]:
            lasts[-1] = max(lasts[-1], last)
        else:
            opens.append(first)
            lasts.append(last)
    return Passages(tuple(opens), tuple(lasts))


def outside(periods: Iterable[tuple[int, int]], minutes: int) -> Passages:
    """For a movement of this length that must miss all of the periods."""
    free, since = [], -FOREVER
    for start, end in sorted(periods):
        free.append((since, start))
        since = max(since, end)
    return within([*free, (since, FOREVER + minutes)] if since < FOREVER else free, minutes)
