"""The height of the water at any time, as far as the tide table tells."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from berthplanner.model.clock import HOUR
from berthplanner.model.tides import Tide, TideKind

# Even diurnal tides turn sooner, so a longer gap between two heights is a hole in the table.
LONGEST_GAP = 20 * HOUR
_DOUBLE_HIGH_WATER = 5 * HOUR  # two highs that are closer have only a dip between them
_LEAST_RANGE_M = 0.1  # a smaller wiggle is no turn of the tide


class TideCurve:
    def __init__(self, tide: Tide) -> None:
        self._is_cosine = tide.kind is TideKind.EXTREMES
        self.times = np.array([point.time for point in tide.heights], dtype=float)
        self.heights = np.array([point.height_m for point in tide.heights], dtype=float)
        self._is_hole = np.diff(self.times) > LONGEST_GAP
        self.is_empty = bool(self._is_hole.all())
        # Between two high waters whose low is missing, there is taken to be no water.
        self._is_dry = self._is_cosine & _lacks_low_water(self.times, self.heights)
        self.lowest_m = min(0.0 if self._is_dry.any() else np.inf, self.heights.min(initial=np.inf))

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
        heights = self.heights[left] + share * np.diff(self.heights)[left]
        is_dry = self._is_dry[left] & (share > 0) & (share < 1)
        return np.where(known, np.where(is_dry, self.lowest_m, heights), np.nan)

    def unknown_periods(self) -> list[tuple[float, float]]:
        """Before the table, its holes, and after it."""
        if self.is_empty:
            return [(-np.inf, np.inf)]
        starts, ends = self.times[:-1][self._is_hole], self.times[1:][self._is_hole]
        return [(-np.inf, self.times[0]), *zip(starts, ends, strict=True), (self.times[-1], np.inf)]

    def without_low_water(self) -> list[tuple[int, int]]:
        """Each two high waters whose low is missing."""
        times = self.times.astype(int)
        return list(zip(times[:-1][self._is_dry].tolist(), times[1:][self._is_dry].tolist(), strict=True))

    def floods(self) -> list[tuple[int, int]]:
        """From each low water to the next high water. A high whose low is not known has no length."""
        times, heights = self.times.astype(int).tolist(), self.heights.tolist()
        breaks = (np.flatnonzero(self._is_hole | self._is_dry) + 1).tolist()
        found = []
        for first, beyond in zip([0, *breaks], [*breaks, len(times)], strict=True):
            low = high = first
            is_rising = self._is_cosine
            for index in range(first, beyond):
                if is_rising and heights[index] < heights[high] - _LEAST_RANGE_M:
                    found.append((times[low], times[high]))
                    is_rising, low = False, index
                elif not is_rising and heights[index] > heights[low] + _LEAST_RANGE_M:
                    is_rising, high = True, index
                low = index if not is_rising and heights[index] < heights[low] else low
                high = index if heights[index] > heights[high] else high
            if is_rising and self._is_cosine and first < beyond:  # a series may end before the top
                found.append((times[low], times[high]))
        return found

    def covers(self, start: int, end: int) -> bool:
        if self.is_empty or start < self.times[0] or end > self.times[-1]:
            return False
        first = int(np.searchsorted(self.times, start, side="right")) - 1
        return not self._is_hole[first : int(np.searchsorted(self.times, end))].any()

    def periods_below(self, height_m: float) -> list[tuple[float, float]]:
        """The periods in which the water is known to stand lower."""
        before = np.where(self._is_dry, self.lowest_m, self.heights[:-1])
        after = np.where(self._is_dry, self.lowest_m, self.heights[1:])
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


def _lacks_low_water(times: NDArray[np.float64], heights: NDArray[np.float64]) -> NDArray[np.bool_]:
    """For each two neighbours in a table of extremes: whether both are high waters."""
    if len(times) < 2:
        return np.zeros(0, bool)
    gaps, lower = np.diff(times), np.minimum(heights[:-1], heights[1:])
    # At the table's ends, a point is taken for a high only if both lie high and a whole tide apart.
    may_be_high = (lower > heights.mean()) & (gaps > 1.5 * np.median(gaps))
    rose_before = np.r_[may_be_high[0], heights[:-2] < heights[1:-1]]
    falls_after = np.r_[heights[2:] < heights[1:-1], may_be_high[-1]]
    are_alike = (gaps >= 10 * HOUR) & (lower >= 1) & (lower > 0.7 * np.maximum(heights[:-1], heights[1:]))
    return ((rose_before & falls_after) | are_alike) & (gaps > _DOUBLE_HIGH_WATER) & (gaps <= LONGEST_GAP)
