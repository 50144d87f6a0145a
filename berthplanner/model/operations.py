"""What keeps a plan alive through the day: the published plan, and how to replan and advise."""

from dataclasses import dataclass
from typing import Annotated

from berthplanner.model.clock import HOUR, Instant
from berthplanner.model.limits import Money, Pause, VesselLength, Within
from berthplanner.model.plan import Plan

MOST_DAYS_IN_VIEW = 3650
Knots = Annotated[float, Within(1, 60, "kn")]


@dataclass(frozen=True, slots=True)
class ExpectedArrival:
    call: str  # id
    time: Instant


@dataclass(frozen=True, slots=True)
class Published:
    plan: Plan
    issued: Instant
    arrivals: tuple[
        ExpectedArrival, ...
    ] = ()  # as they stood then, to tell an early vessel from a waiting one


@dataclass(frozen=True, slots=True)
class StressErrors:
    """How far the day strays from the plan in a stress test. Spreads are standard deviations."""

    eta_spread_min: Pause = 2 * HOUR
    eta_bias_min: Pause = 0  # how late vessels are on average
    work_spread_percent: Annotated[float, Within(0, 100, "%")] = 10.0
    on_time_min: Pause = HOUR  # berthing no later than this after the plan is on time
    replays: Annotated[int, Within(1, 10_000)] = 1000
    seed: Annotated[int, Within(0, 10**9)] = 0
    uses_learnt_slips: bool = True  # in place of the ETA error and lateness, while those are as they came


@dataclass(frozen=True, slots=True)
class FuelAssumptions:
    """A day's fuel grows with the cube of speed and the square of length, from one reference vessel's."""

    tonnes_per_day: Annotated[float, Within(0, 1000, "t")] = 100.0
    reference_speed_kn: Knots = 20.0
    reference_length_m: VesselLength = 300.0
    slowest_speed_kn: Knots = 10.0
    co2_per_tonne: Annotated[float, Within(0, 10, "t")] = 3.114  # heavy fuel oil
    price_per_tonne: Money = 550.0
    margin_min: Pause = 30  # she is asked to arrive this long before she is needed


@dataclass(frozen=True, slots=True)
class PlanningSettings:
    stability: Annotated[float, Within(0, 1)] = 0.5  # when replanning: 0 minds only cost, 1 moves least
    buffer_min: Pause = 0  # the optimiser leaves this much more between vessels at one spot
    stress: StressErrors = StressErrors()
    fuel: FuelAssumptions = FuelAssumptions()
    follows_clock: bool = False  # the window keeps now at the real time
    days_in_view: Annotated[int, Within(1, MOST_DAYS_IN_VIEW)] = (
        30  # then a sailed call leaves for the history
    )
