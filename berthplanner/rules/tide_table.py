"""When the tide lets a vessel through the channel."""

import math

from berthplanner.model.clock import DAY
from berthplanner.model.tides import Channel, Tide
from berthplanner.rules.passages import ALWAYS, FOREVER, NEVER, Gate, Passages, outside, within
from berthplanner.rules.tide_curve import TideCurve
from berthplanner.rules.violation import Rule

_SPRINGS_TO_SPRINGS = 15 * DAY  # a table this long has shown about the most water that there is


class TideTable:
    """Passages by draft. Equal passages are one object."""

    def __init__(self, tide: Tide, channel: Channel) -> None:
        self.curve = TideCurve(tide)
        self._channel = channel
        self._windows = None
        if tide.windows:
            self._windows = within(((each.start, each.end) for each in tide.windows), channel.transit_min)
        self._unknown = [
            (int(max(-FOREVER, start)), int(min(FOREVER, end))) for start, end in self.curve.unknown_periods()
        ]
        self._by_height: dict[tuple[float, tuple[int, int] | None], Passages] = {}

    def height_needed_m(self, draft_m: float) -> float:
        channel = self._channel
        if channel.depth_m is None:
            return -math.inf
        under_keel = max(channel.under_keel_m, channel.under_keel_share * draft_m)
        return round(draft_m + under_keel - channel.depth_m, 6)

    def gates(self, draft_m: float, needs_tide: bool | None, arrival: int, soonest: int) -> list[Gate]:
        """`soonest` is when she would enter the channel if nothing held her up."""
        needed = self.height_needed_m(draft_m)
        if needs_tide is False or (needs_tide is None and needed == -math.inf):
            return []
        gates = []
        if self._windows and (needs_tide or needed > 0):
            gates.append(Gate(self._windows, Rule.TIDE, "at low water", "tide"))
        if self.curve.is_empty:
            if not self._windows and (needs_tide or needed > 0):
                gates.append(Gate(ALWAYS if needs_tide else NEVER, Rule.TIDE, "at low water", "tide", True))
            return gates
        lowest, highest = self.curve.lowest_m, self.curve.heights.max()
        if needs_tide and needed <= lowest and not self._windows:
            # The call asks for a tide that her draft does not explain: she gets the upper half.
            needed = float(lowest + highest) / 2
        is_long = self.curve.times[-1] - self.curve.times[0] >= _SPRINGS_TO_SPRINGS
        if needed > highest and (is_long or self.curve.covers(arrival, arrival)):
            return [Gate(NEVER, Rule.TIDE, "at low water", "tide")]
        if needed > min(lowest, 0):
            is_unchecked = needed > 0 and not self._windows
            gates.append(Gate(self._above(needed, soonest), Rule.TIDE, "at low water", "tide", is_unchecked))
        return gates

    def _above(self, height_m: float, soonest: int) -> Passages:
        """Where the table is silent she passes unchecked only if she is due there anyway.

        Otherwise waiting for the table to end would be a way past a low tide.
        """
        transit = self._channel.transit_min
        due_in = next(
            (each for each in self._unknown if each[0] < soonest + transit and soonest < each[1]), None
        )
        if (height_m, due_in) not in self._by_height:
            low = self.curve.periods_below(height_m)
            shut = [(math.floor(start + 1e-6), math.ceil(end - 1e-6)) for start, end in low]
            if height_m > 0:
                shut += [each for each in self._unknown if each != due_in]
            self._by_height[height_m, due_in] = outside(shut, transit)
        return self._by_height[height_m, due_in]
