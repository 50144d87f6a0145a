"""Times at which no cargo is worked. A vessel stays alongside, keeps her cranes, and her work resumes."""

from dataclasses import dataclass

from berthplanner.model.clock import Instant
from berthplanner.model.limits import MinuteOfDay, Weekday


@dataclass(frozen=True, slots=True)
class Break:
    """A meal break, the night or the weekend. An end at or before the start lies on the next day."""

    name: str
    starts: MinuteOfDay
    ends: MinuteOfDay
    weekdays: tuple[Weekday, ...] = ()  # on which it starts; none named: every day
    place: str | None = None  # a berth, or a quay with its berths; None is the whole terminal
    cargo_types: tuple[str, ...] = ()  # none named: any


@dataclass(frozen=True, slots=True)
class Stoppage:
    """Weather, a strike or a holiday."""

    start: Instant
    end: Instant
    reason: str = ""
    place: str | None = None  # as for a break
    cargo_types: tuple[str, ...] = ()
    yearly: bool = False  # it comes back on the same date
