"""The one place where the harbour's rules become gates and pools for a movement."""

from collections.abc import Iterable
from functools import cached_property, reduce
from operator import and_

from berthplanner.model.harbour import Direction, MovementPool, MovementWindow, WindowKind
from berthplanner.model.terminal import Terminal
from berthplanner.rules.calendars import Calendar, Period, listed, recurring
from berthplanner.rules.daylight import daylight_periods
from berthplanner.rules.particulars import Particulars
from berthplanner.rules.passages import ALWAYS, Gate, Passages, outside, within
from berthplanner.rules.pools import Pool
from berthplanner.rules.tide_table import TideTable
from berthplanner.rules.violation import Rule

_WINDOW_WORDS = {
    WindowKind.DAYLIGHT: ("in the dark", "daylight"),
    WindowKind.FLOOD: ("off the flood", "flood tide"),
    WindowKind.HIGH_WATER: ("too far from high water", "high water"),
}


class MovementCalendars:
    """`span` is the time for which sunrise and sunset are worked out."""

    def __init__(self, terminal: Terminal, span: tuple[int, int]) -> None:
        self._terminal, self._harbour, self._span = terminal, terminal.harbour, span
        self.pools = {each.name: _pool(each, terminal) for each in self._harbour.pools}
        self._gates: dict[tuple[object, int], Gate] = {}
        self._combined: dict[tuple[Passages, ...], Passages] = {}

    @cached_property
    def tides(self) -> TideTable:
        return TideTable(self._terminal.tide, self._terminal.channel)

    def minutes(self, direction: Direction) -> int:
        is_shift = direction is Direction.SHIFT
        return self._harbour.shifting_min if is_shift else self._terminal.channel.transit_min

    def gates(self, vessel: Particulars, direction: Direction, soonest: int) -> tuple[Gate, ...]:
        """Every condition on this movement. `soonest` is when it would begin if nothing held her up."""
        call, minutes, is_shift = vessel.call, self.minutes(direction), direction is Direction.SHIFT
        draft = vessel.draft_in_m if direction is Direction.IN else vessel.draft_out_m
        gates = [] if is_shift else self.tides.gates(draft, call.needs_tide, call.arrival, soonest)
        for window in self._harbour.windows:
            if _by_direction(direction, window.inwards, window.outwards, window.shifting) and vessel.is_in(
                window.vessels, draft
            ):
                gates.append(self._window_gate(window, minutes))
        for closure in self._harbour.closures:
            if (closure.shifting or not is_shift) and vessel.is_in(closure.vessels, draft):
                if (closure, minutes) not in self._gates:
                    words = "while the port is closed" + (f" ({closure.reason})" if closure.reason else "")
                    passages = outside([(closure.start, closure.end)], minutes)
                    self._gates[closure, minutes] = Gate(passages, Rule.PORT_CLOSED, words, "open port")
                gates.append(self._gates[closure, minutes])
        return tuple(gates)

    def combined(self, gates: Iterable[Gate]) -> Passages:
        """The times that all of them allow. The same gates give the same object."""
        key = tuple(gate.passages for gate in gates)
        if key not in self._combined:
            self._combined[key] = reduce(and_, key, ALWAYS)
        return self._combined[key]

    def needs(self, vessel: Particulars, direction: Direction) -> dict[str, int]:
        """By the pool's name, for the pools that she needs."""
        draft = vessel.draft_in_m if direction is Direction.IN else vessel.draft_out_m
        needs = {}
        for pool in self._harbour.pools:
            rows = (row for row in pool.needs if vessel.is_in(row.vessels, draft))
            own = (row for row in vessel.call.needs if row.pool == pool.name)
            for table in (rows, own):
                found = [_by_direction(direction, row.inwards, row.outwards, row.shifting) for row in table]
                if amounts := [each for each in found if each is not None]:
                    needs[pool.name] = max(amounts)
        return {name: amount for name, amount in needs.items() if amount}

    def _window_gate(self, window: MovementWindow, minutes: int) -> Gate:
        if (window, minutes) not in self._gates:
            passages = within(self.window_periods(window), minutes)
            self._gates[window, minutes] = Gate(passages, Rule.MOVEMENT_WINDOW, *_WINDOW_WORDS[window.kind])
        return self._gates[window, minutes]

    def window_periods(self, window: MovementWindow) -> list[tuple[int, int]]:
        harbour = self._harbour
        if window.kind is WindowKind.FLOOD:
            return self.tides.curve.floods()
        if window.kind is WindowKind.HIGH_WATER:
            return [
                (high - window.before_min, high + window.after_min) for _, high in self.tides.curve.floods()
            ]
        if harbour.daylight or harbour.latitude is None or harbour.longitude is None:
            return [(each.start, each.end) for each in harbour.daylight]
        return daylight_periods(harbour.latitude, harbour.longitude, *self._span)


def _by_direction(
    direction: Direction, inwards: int | None, outwards: int | None, shifting: int | None
) -> int | None:
    if direction is Direction.IN:
        return inwards
    return outwards if direction is Direction.OUT or shifting is None else shifting


def _pool(pool: MovementPool, terminal: Terminal) -> Pool:
    shifts = (recurring(each, terminal.clock, "on that shift", each.size) for each in pool.shifts)
    outages = (
        Period(each.start, each.end, each.reason or f"{each.count} out of service", None, each.count)
        for each in pool.outages
    )
    return Pool(pool.name, pool.size, Calendar([*shifts, *listed(outages)]))
