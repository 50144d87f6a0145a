"""What a vessel needs in order to move: tugs and pilots, room in the channel, daylight and the tide."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated

from berthplanner.model.clock import DAY, HOUR, Instant
from berthplanner.model.limits import Beam, Gap, MinuteOfDay, Money, Pause, PoolCount, Weekday, Within


class Direction(StrEnum):
    IN = "in"
    OUT = "out"
    SHIFT = "shift"  # straight from one berth to another, without using the channel


@dataclass(frozen=True, slots=True)
class VesselClass:
    """The vessels that meet every condition given."""

    over_length_m: Gap = 0.0
    over_draft_m: Annotated[float, Within(0, 100, "m")] = 0.0
    types: tuple[str, ...] = ()  # her vessel type or her cargo type; none named: any


ALL_VESSELS = VesselClass()


@dataclass(frozen=True, slots=True)
class PoolNeed:
    """A row of the port's table. Of the rows that she meets, the greatest need counts."""

    vessels: VesselClass = ALL_VESSELS
    inwards: PoolCount = 1
    outwards: PoolCount = 1
    shifting: PoolCount | None = None  # None: as outwards


@dataclass(frozen=True, slots=True)
class OwnNeed:
    """One call's need of a pool. None keeps what the table says."""

    pool: str
    inwards: PoolCount | None = None
    outwards: PoolCount | None = None
    shifting: PoolCount | None = None


@dataclass(frozen=True, slots=True)
class PoolShift:
    """The pool's size during a recurring shift. An end at or before the start lies on the next day."""

    starts: MinuteOfDay
    ends: MinuteOfDay
    size: PoolCount
    weekdays: tuple[Weekday, ...] = ()


@dataclass(frozen=True, slots=True)
class PoolOutage:
    start: Instant
    end: Instant
    count: Annotated[int, Within(1, 1000)] = 1  # so many fewer
    reason: str = ""


@dataclass(frozen=True, slots=True)
class MovementPool:
    """Tugs, pilots, linesmen, or anything else that a movement holds."""

    name: str
    size: PoolCount = 2  # outside any shift
    # How long before she berths, and after she leaves, they are with her. None is her whole passage.
    held_min: Annotated[int, Within(1, DAY, "min")] | None = None
    needs: tuple[PoolNeed, ...] = ()
    shifts: tuple[PoolShift, ...] = ()
    outages: tuple[PoolOutage, ...] = ()


@dataclass(frozen=True, slots=True)
class Traffic:
    """Who may share the channel."""

    meeting_beam_m: Beam | None = None  # two vessels may meet only if their beams add up to no more
    one_way: bool = False  # no two meet
    no_meeting_types: tuple[str, ...] = ()  # vessel or cargo types that meet nobody
    headway_min: Pause = 0  # between two that enter it in the same direction

    @property
    def limits_meetings(self) -> bool:
        return self.meeting_beam_m is not None or self.one_way or bool(self.no_meeting_types)


class WindowKind(StrEnum):
    DAYLIGHT = "daylight"
    FLOOD = "flood"  # from low water to high water
    HIGH_WATER = "high-water"  # from `before_min` before it to `after_min` after


@dataclass(frozen=True, slots=True)
class MovementWindow:
    """These vessels move only at such times, from the start of the movement to its end."""

    kind: WindowKind = WindowKind.DAYLIGHT
    vessels: VesselClass = ALL_VESSELS
    inwards: bool = True
    outwards: bool = True
    shifting: bool = True
    before_min: Annotated[int, Within(0, 12 * HOUR, "min")] = 2 * HOUR
    after_min: Annotated[int, Within(0, 12 * HOUR, "min")] = 2 * HOUR


@dataclass(frozen=True, slots=True)
class PortClosure:
    """Fog or wind closes the port to these vessels' movements, while work goes on."""

    start: Instant
    end: Instant
    reason: str = ""
    vessels: VesselClass = ALL_VESSELS
    shifting: bool = True  # False: only the channel is closed


@dataclass(frozen=True, slots=True)
class DaylightPeriod:
    start: Instant
    end: Instant


@dataclass(frozen=True, slots=True)
class Harbour:
    pools: tuple[MovementPool, ...] = ()
    traffic: Traffic = Traffic()
    windows: tuple[MovementWindow, ...] = ()
    closures: tuple[PortClosure, ...] = ()
    latitude: Annotated[float, Within(-90, 90, "°")] | None = None  # north; for sunrise and sunset
    longitude: Annotated[float, Within(-180, 180, "°")] | None = None  # east
    daylight: tuple[DaylightPeriod, ...] = ()  # where given, in place of sunrise and sunset
    shifting_min: Pause = HOUR  # from leaving one berth to lying at the next
    shifting_cost: Money = 0.0

    @property
    def rules_movements(self) -> bool:
        return self.has_traffic or bool(self.windows or self.closures)

    @property
    def has_traffic(self) -> bool:
        """One vessel's movement can stand in the way of another's."""
        return bool(self.pools or self.traffic.limits_meetings or self.traffic.headway_min)
