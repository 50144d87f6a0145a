from dataclasses import dataclass
from datetime import timedelta
from typing import Annotated

from berthplanner.model.clock import DAY, HOUR, WEEK, Clock
from berthplanner.model.limits import (
    Beam,
    Depth,
    Handling,
    MinuteOfDay,
    Moves,
    Pause,
    Position,
    Priority,
    VesselLength,
    Weekday,
    Within,
)


@dataclass(frozen=True, slots=True)
class Service:
    """A regular service: its contracted window and usual vessel. Calls belong to it by its name."""

    name: str
    line: str = ""
    weekday: Weekday = 0
    starts: MinuteOfDay = 6 * HOUR
    duration_min: Annotated[int, Within(1, WEEK, "min")] = DAY
    tolerance_min: Pause = 4 * HOUR  # an arrival this near the window's start keeps it
    priority: Priority = 2.0  # multiplies that of a call which keeps its window
    place: str | None = None
    position_m: Position | None = None
    vessel_name: str = ""
    length_m: VesselLength | None = None
    beam_m: Beam | None = None
    draft_m: Depth | None = None
    moves: Moves | None = None
    other_days: tuple[Weekday, ...] = ()  # on which it calls as well
    other_starts: tuple[MinuteOfDay, ...] = ()  # of its further windows on each of its days
    handling_min: Handling | None = None
    cargo_type: str = ""
    places: tuple[str, ...] = ()  # that its calls may use; none named: any

    def window_starts(self, clock: Clock, start: int, end: int) -> list[int]:
        """In order, from `start` up to `end`."""
        first, weekdays = clock.local(start).date(), {self.weekday, *self.other_days}
        days = (first + timedelta(days=number) for number in range((end - start) // DAY + 3))
        times = {self.starts, *self.other_starts}
        found = {clock.at(day, time) for day in days if day.weekday() in weekdays for time in times}
        return sorted(each for each in found if start <= each < end)

    def nearest_window_start(self, clock: Clock, instant: int) -> int:
        starts = self.window_starts(clock, instant - 4 * DAY, instant + 4 * DAY)
        return min(starts, key=lambda start: abs(start - instant))

    def keeps_window(self, clock: Clock, arrival: int) -> bool:
        return abs(arrival - self.nearest_window_start(clock, arrival)) <= self.tolerance_min
