from dataclasses import dataclass, field, replace
from datetime import date
from functools import cache
from typing import Annotated

from berthplanner.model.cargo import CargoRate
from berthplanner.model.clock import DAY, HOUR, Clock, Instant
from berthplanner.model.costs import CRANE_WORTH_HOURS, CostRates
from berthplanner.model.harbour import Harbour
from berthplanner.model.layout import Blocking, Exclusion, Spacing
from berthplanner.model.learning import Learning
from berthplanner.model.limits import (
    Beam,
    CraneCount,
    Depth,
    Gap,
    Handling,
    MinuteOfDay,
    Moves,
    Pause,
    Share,
    VesselLength,
    Weekday,
    Within,
)
from berthplanner.model.places import Berth, Closure, Crane, CranePolicy, Quay
from berthplanner.model.stoppages import Break, Stoppage
from berthplanner.model.tides import Channel, Tide


@dataclass(frozen=True, slots=True)
class Shift:
    """Recurs by the terminal's wall clock. An end at or before the start lies on the next day."""

    name: str
    starts: MinuteOfDay
    ends: MinuteOfDay
    max_gangs: Annotated[int, Within(0, 1000)] | None = None  # one gang works one crane, on any quay
    weekdays: tuple[Weekday, ...] = ()  # on which it starts; none named: every day


@dataclass(frozen=True, slots=True)
class CallDefaults:
    """What is assumed of a call that does not say."""

    length_m: VesselLength = 250.0
    beam_m: Beam = 35.0
    draft_m: Depth = 11.0
    moves: Moves = 1000
    handling_min: Handling = 12 * HOUR  # where no cranes work
    min_cranes: CraneCount = 1
    max_cranes: CraneCount = 6
    hull_per_crane_m: VesselLength = 60.0  # a shorter vessel takes fewer cranes
    by_vessel: bool = False  # sizes, work and cranes are estimated from what is known of her


@dataclass(frozen=True, slots=True)
class Terminal:
    name: str = "Terminal"
    timezone: str = "UTC"
    currency: str = "USD"
    time_step_min: Annotated[int, Within(1, DAY, "min")] = 15
    length_step_m: Annotated[float, Within(0.1, 500, "m")] = 5.0
    quays: tuple[Quay, ...] = ()
    berths: tuple[Berth, ...] = ()
    closures: tuple[Closure, ...] = ()
    spacings: tuple[Spacing, ...] = ()
    exclusions: tuple[Exclusion, ...] = ()
    blockings: tuple[Blocking, ...] = ()
    shifts: tuple[Shift, ...] = ()
    channel: Channel = field(default_factory=Channel)
    tide: Tide = field(default_factory=Tide)
    # A vessel's clearance is the greater of these two. She keeps half of it free at each end.
    clearance_m: Gap = 0.0
    clearance_share: Share = 0.0
    turnaround_min: Pause = 0  # from one vessel leaving to the next berthing there
    mooring_min: Pause = 0
    lashing_min: Pause = 0
    costs: CostRates = field(default_factory=CostRates)
    horizon: Instant | None = None  # berthing later costs the overrun rate
    defaults: CallDefaults = field(default_factory=CallDefaults)
    breaks: tuple[Break, ...] = ()
    stoppages: tuple[Stoppage, ...] = ()
    harbour: Harbour = field(default_factory=Harbour)
    whole_steps: bool = False  # as in a benchmark instance: a plan off the grid is no answer
    listed_berths_only: bool = False  # otherwise a call's listed berth is only preferred
    cargo_rates: tuple[CargoRate, ...] = ()
    learning: Learning = field(default_factory=Learning)

    @property
    def clock(self) -> Clock:
        return Clock(self.timezone)

    def step_at_or_before(self, instant: float) -> int:
        """The last instant of the planning grid up to this one."""
        zero = _grid_zero(self.timezone)
        return zero + int((instant - zero) // self.time_step_min) * self.time_step_min

    def step_at_or_after(self, instant: float) -> int:
        before = self.step_at_or_before(instant)
        return before if before == instant else before + self.time_step_min

    @property
    def place_names(self) -> tuple[str, ...]:
        """Where a vessel can lie: the continuous quays, then the berths."""
        return (*(quay.name for quay in self.quays if quay.continuous), *(b.name for b in self.berths))


@cache
def _grid_zero(timezone: str) -> int:
    """A fixed local midnight, so that the grid does not move as calls come and go."""
    return Clock(timezone).at(date(2024, 1, 1))


def with_new_defaults(terminal: Terminal) -> Terminal:
    """What a new project starts with. A field's own default stays as it is, for projects that leave it out."""
    return replace(
        terminal,
        costs=replace(terminal.costs, crane=CRANE_WORTH_HOURS * terminal.costs.stay_per_hour),
        defaults=replace(terminal.defaults, by_vessel=True),
    )


def one_quay_terminal(name: str, length_m: float, cranes: int, timezone: str = "UTC") -> Terminal:
    """A container terminal with usual clearances and mooring times."""
    quay = Quay(
        "Quay",
        length_m,
        cranes=tuple(Crane(f"QC{number}") for number in range(1, cranes + 1)),
        crane_policy=CranePolicy.FIXED if cranes else CranePolicy.NONE,
    )
    return Terminal(
        name, timezone, quays=(quay,), clearance_m=20.0, turnaround_min=30, mooring_min=30, lashing_min=30
    )
