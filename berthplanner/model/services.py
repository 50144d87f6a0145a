from dataclasses import dataclass
from datetime import timedelta
from typing import Annotated

from berthplanner.model.clock import DAY, HOUR, WEEK, Clock
from berthplanner.model.limits import (
    Beam,
    Depth,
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
    """A weekly service: its contracted window and usual vessel. Calls belong to it by its name."""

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

    def nearest_window_start(self, clock: Clock, instant: int) -> int:
        day = clock.local(instant).date()
        this_week = day + timedelta(days=self.weekday - day.weekday())
        starts = (clock.at(this_week + timedelta(weeks=weeks), self.starts) for weeks in (-1, 0, 1))
        return min(starts, key=lambda start: abs(start - instant))

    def keeps_window(self, clock: Clock, arrival: int) -> bool:
        return abs(arrival - self.nearest_window_start(clock, arrival)) <= self.tolerance_min
