import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import count
from typing import Annotated

from berthplanner.model.cargo import CargoUnit, Quantity
from berthplanner.model.clock import Instant
from berthplanner.model.costs import NO_OVERRIDES, CostOverrides
from berthplanner.model.harbour import OwnNeed
from berthplanner.model.history import Forecast
from berthplanner.model.limits import (
    Beam,
    CraneCount,
    Depth,
    Handling,
    Money,
    Moves,
    Pause,
    Position,
    Priority,
    VesselLength,
    Within,
)


class Side(StrEnum):
    EITHER = "either"
    PORT = "port"
    STARBOARD = "starboard"


@dataclass(frozen=True, slots=True)
class PlaceTerms:
    """A place that a call may use."""

    place: str
    preferred_m: Position | None = None  # of the hull's low end
    handling_min: Handling | None = None
    costs: CostOverrides = NO_OVERRIDES


@dataclass(frozen=True, slots=True)
class HandlingTime:
    cranes: CraneCount
    minutes: Handling


@dataclass(frozen=True, slots=True)
class Actuals:
    arrived: Instant | None = None  # replaces the ETA
    berthed: Instant | None = None
    moves_done: Moves | None = None  # as counted when it was typed or imported
    sailed: Instant | None = None
    percent_done: Annotated[float, Within(0, 100, "%")] | None = None  # for work that is not in moves


NO_ACTUALS = Actuals()


@dataclass(frozen=True, slots=True)
class Shifting:
    """She shifts berth for a further visit, which has its own work, allowed places and actuals."""

    id: str  # of that visit; no call and no other shifting has it
    moves: Moves | None = None
    handling_min: Handling | None = None
    places: tuple[PlaceTerms, ...] = ()  # none named: any
    cargo_type: str = ""  # empty: the call's
    via_anchorage: bool = False  # she goes out through the channel, may wait, and comes in again
    actuals: Actuals = NO_ACTUALS
    berth: str = ""  # as the schedule lists it
    quantity: Quantity | None = None  # in the call's unit


@dataclass(frozen=True, slots=True)
class ListedStay:
    """How long the schedule has her alongside, for the work that it then gave her."""

    minutes: Handling
    work: Quantity  # moves, or else her quantity
    from_arrival: bool = False  # it gives no berthing time, so a wait may be in it


@dataclass(frozen=True, slots=True)
class Laytime:
    """It runs from her notice of readiness, plus the turn time, to the end of her work."""

    allowed_min: Handling
    demurrage_per_day: Money = 0.0
    despatch_per_day: Money = 0.0  # earned for time saved; no more than the demurrage
    notice: Instant | None = None  # None: when she arrives
    turn_time_min: Pause = 0


@dataclass(frozen=True, slots=True)
class Call:
    """One vessel's call. What is None and needed comes from the register or the terminal's defaults.

    Her work is the first given of: the place's handling time, `handling_by_cranes`, `handling_min`,
    `moves`, `quantity`. No moves at all counts as not given.
    """

    id: str
    name: str
    eta: Instant  # at the channel's outer end, as is `wished_departure`
    imo: str = ""
    line: str = ""
    service: str = ""
    voyage: str = ""
    length_m: VesselLength | None = None
    beam_m: Beam | None = None
    draft_in_m: Depth | None = None
    draft_out_m: Depth | None = None
    cargo_type: str = ""
    side: Side = Side.EITHER
    wished_departure: Instant | None = None
    latest_departure: Instant | None = None  # from the berth
    moves: Moves | None = None
    handling_min: Handling | None = None
    handling_by_cranes: tuple[HandlingTime, ...] = ()
    lay_by: bool = False  # needs no cranes
    min_cranes: CraneCount | None = None
    max_cranes: CraneCount | None = None
    places: tuple[PlaceTerms, ...] = ()  # none named: any
    needs_tide: bool | None = None  # None: her draft decides
    priority: Priority = 1.0
    costs: CostOverrides = NO_OVERRIDES
    cancelled: bool = False
    notes: str = ""
    actuals: Actuals = NO_ACTUALS
    distance_nm: Annotated[float, Within(0, 25_000, "nm")] | None = None  # still to sail
    speed_kn: Annotated[float, Within(1, 60, "kn")] | None = None
    # What the schedule last said, by field, so that a new import can tell the planner's own values.
    imported: dict[str, str] = field(default_factory=dict, hash=False)
    vessel_type: str = ""
    shiftings: tuple[Shifting, ...] = ()  # in order; the fields above then describe her first visit
    needs: tuple[OwnNeed, ...] = ()
    laytime: Laytime | None = None
    agent: str = ""
    berth: str = ""  # as the schedule lists it: a berth, or a named stretch of a quay
    keeps_berth: bool | None = None  # she may lie nowhere else. None: as the terminal has it
    terminal: str = ""  # in a port with several, she keeps to its berths
    reference: str = ""  # the terminal's own for this call
    call_sign: str = ""
    gross_tonnage: Annotated[int, Within(1, 1_000_000)] | None = None
    discharge: Moves | None = None
    load: Moves | None = None
    restows: Moves | None = None
    cut_off: Instant | None = None
    quantity: Quantity | None = None
    quantity_unit: CargoUnit = CargoUnit.TONNES
    listed_stay: ListedStay | None = None
    forecasts: tuple[Forecast, ...] = ()
    kept_columns: dict[str, str] = field(default_factory=dict, hash=False)  # the schedule's text, by heading

    @property
    def visit_ids(self) -> tuple[str, ...]:
        return (self.id, *(each.id for each in self.shiftings))

    @property
    def listed_berths(self) -> tuple[str, ...]:
        return (self.berth, *(each.berth for each in self.shiftings))

    @property
    def arrival(self) -> int:
        return self.eta if self.actuals.arrived is None else self.actuals.arrived


def fresh_call_ids(calls: Iterable[Call]) -> Iterator[str]:
    """Ids that none of these calls has, nor any of their shiftings."""
    taken = {name for call in calls for name in call.visit_ids}
    # Past the highest, as lower ones may belong to calls that have left for the history.
    highest = max((int(name[1:]) for name in taken if re.fullmatch(r"c[0-9]{1,9}", name)), default=0)
    return (name for number in count(max(len(taken), highest) + 1) if (name := f"c{number}") not in taken)
