"""When the tide lets a vessel through the channel."""

import math
from bisect import bisect_left
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from berthplanner.model.clock import HOUR
from berthplanner.model.tides import Channel, Tide, TideKind

FOREVER = 10**9
# Even diurnal tides turn sooner, so a longer gap between two heights is a hole in the table.
LONGEST_GAP = 20 * HOUR


@dataclass(frozen=True, eq=False)
class Passages:
    """She may enter the channel from `opens[i]` to `last_entries[i]`, both included, in time order."""

    opens: tuple[int, ...]
    last_entries: tuple[int, ...]
    unchecked_beyond_table: bool = False

    def next_entry(self, instant: int) -> int | None:
        index = bisect_left(self.last_entries, instant)
        return max(instant, self.opens[index]) if index < len(self.opens) else None


ALWAYS = Passages((-FOREVER,), (FOREVER,))
UNCHECKED = Passages((-FOREVER,), (FOREVER,), unchecked_beyond_table=True)
NEVER = Passages((), ())


class TideCurve:
    def __init__(self, tide: Tide) -> None:
        self._is_cosine = tide.kind is TideKind.EXTREMES
        self.times = np.array([point.time for point in tide.heights], dtype=float)
        self.heights = np.array([point.height_m for point in tide.heights], dtype=float)
        self._is_hole = np.diff(self.times) > LONGEST_GAP
        self.is_empty = bool(self._is_hole.all())

    def heights_at(self, instants: ArrayLike) -> NDArray[np.float64]:
        """NaN where the table does not say."""
        times = np.atleast_1d(np.asarray(instants, dtype=float))
        if self.is_empty:
            return np.full(times.shape, np.nan)
        left = np.clip(np.searchsorted(self.times, times, side="right") - 1, 0, len(self.times) - 2)
        share = (times - self.times[left]) / (self.times[left + 1] - self.times[left])
        known = (share == 0) | (share == 1) | ((share > 0) & (share < 1) & ~self._is_hole[left])
        if self._is_cosine:
            share = (1 - np.cos(np.pi * share)) / 2
        return np.where(known, self.heights[left] + share * np.diff(self.heights)[left], np.nan)

    def covers(self, start: int, end: int) -> bool:
        if self.is_empty or start < self.times[0] or end > self.times[-1]:
            return False
        first = int(np.searchsorted(self.times, start, side="right")) - 1
        return not self._is_hole[first : int(np.searchsorted(self.times, end))].any()

    def periods_below(self, height_m: float) -> list[tuple[float, float]]:
        """The periods in which the water is known to stand lower."""
        before, after = self.heights[:-1], self.heights[1:]
        is_low = (np.minimum(before, after) < height_m) & ~self._is_hole
        before, after = before[is_low], after[is_low]
        starts, ends = self.times[:-1][is_low], self.times[1:][is_low]
        share = np.clip((height_m - before) / np.where(after == before, 1.0, after - before), 0, 1)
        if self._is_cosine:
            share = np.arccos(1 - 2 * share) / np.pi
        crossing = starts + share * (ends - starts)
        starts = np.where(before < height_m, starts, crossing)
        ends = np.where(after < height_m, ends, crossing)
        if not len(starts):
            return []
        breaks = starts[1:] > ends[:-1]
        return list(
            zip(starts[np.r_[True, breaks]].tolist(), ends[np.r_[breaks, True]].tolist(), strict=True)
        )


class TideTable:
    """Passages by draft. Equal passages are one object."""

    def __init__(self, tide: Tide, channel: Channel) -> None:
        self.curve = TideCurve(tide)
        self._channel = channel
        self._windows = None
        if tide.windows:
            self._windows = _merged(
                sorted((each.start, each.end - channel.transit_min) for each in tide.windows)
            )
        self._by_height: dict[float, Passages] = {}

    def height_needed_m(self, draft_m: float) -> float:
        if self._channel.depth_m is None:
            return -math.inf
        return round(draft_m + self._channel.under_keel_m - self._channel.depth_m, 6)

    def passages(self, draft_m: float, needs_tide: bool | None, arrival: int) -> Passages:
        needed = self.height_needed_m(draft_m)
        if needs_tide is False or (needs_tide is None and needed == -math.inf):
            return ALWAYS
        if self._windows:
            return self._windows if needs_tide or needed > 0 else ALWAYS
        if self.curve.is_empty:
            return UNCHECKED if needs_tide else NEVER if needed > 0 else ALWAYS
        lowest, highest = self.curve.heights.min(), self.curve.heights.max()
        if needs_tide and needed <= lowest:
            # The call asks for a tide that her draft does not explain: she gets the upper half.
            return self._above(float(lowest + highest) / 2)
        if needed > highest and self.curve.covers(arrival, arrival):
            return NEVER  # rather than let her wait until the table ends
        return ALWAYS if needed <= min(lowest, 0) else self._above(needed)

    def _above(self, height_m: float) -> Passages:
        if height_m not in self._by_height:
            low = self.curve.periods_below(height_m)
            opens = [-FOREVER, *(math.ceil(end - 1e-6) for _, end in low)]
            closes = [*(math.floor(start + 1e-6) - self._channel.transit_min for start, _ in low), FOREVER]
            found = _merged(list(zip(opens, closes, strict=True)))
            self._by_height[height_m] = Passages(found.opens, found.last_entries, height_m > 0)
        return self._by_height[height_m]


def _merged(entries: list[tuple[int, int]]) -> Passages:
    opens: list[int] = []
    lasts: list[int] = []
    for first, last in entries:
        if last < first:
            continue
        if lasts and first <= lasts[-1]:
            lasts[-1] = max(lasts[-1], last)
        else:
            opens.append(first)
            lasts.append(last)
    return Passages(tuple(opens), tuple(lasts))
