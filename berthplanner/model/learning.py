"""What has been learnt from the terminal's records. It is small enough to read, and to keep in the project."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated

from berthplanner.model.limits import Handling, Moves, VesselLength, Within

Factor = Annotated[float, Within(0.01, 100)]
Exponent = Annotated[float, Within(-5, 5)]
Amount = Annotated[float, Within(0, 1e8)]

# Of the usual work: what berthing, hatches and paperwork take, however little there is to do.
FIXED_SHARE = 0.2


class Measure(StrEnum):
    """What a call's work is known in."""

    MOVES = "moves"
    TONNES = "t"
    CUBIC_METRES = "m3"
    NOTHING = "nothing"


class Group(StrEnum):
    TRADE = "trade"
    CARGO = "cargo"
    SERVICE = "service"
    BERTH = "berth"


@dataclass(frozen=True, slots=True)
class StayFactor:
    """The calls of one service, berth or cargo stay so many times as long as the curve says."""

    group: Group
    name: str
    factor: Factor
    calls: int = 0


@dataclass(frozen=True, slots=True)
class StayCurve:
    """A power law for the time alongside, through the stay of the usual vessel with the usual work."""

    measure: Measure
    calls: int
    stay_min: Handling
    work: Amount = 0.0
    work_exponent: Exponent = 0.0
    most_work: Amount = 0.0  # beyond the most that was seen, work goes no faster
    length_m: VesselLength | None = None
    length_slope: Exponent = 0.0  # how the usual length grows with the work
    length_exponent: Exponent = 0.0  # for a vessel that is longer than usual for her work
    quick: Factor = 0.85  # one stay in ten was shorter than this share of the prediction
    slow: Factor = 1.25  # and one in ten longer than this
    factors: tuple[StayFactor, ...] = ()

    def minutes(self, work: float, length_m: float | None) -> float:
        """Before the factors."""
        size = beyond = 1.0
        if self.work and work:
            within = min(work, self.most_work or work)
            size, beyond = (within / self.work + FIXED_SHARE) / (1 + FIXED_SHARE), work / within
        longer = length_m / (self.length_m * size**self.length_slope) if length_m and self.length_m else 1.0
        return (
            self.stay_min
            * size**self.work_exponent
            * beyond
            * min(3, max(1 / 3, longer)) ** self.length_exponent
        )


@dataclass(frozen=True, slots=True)
class UsualCall:
    """Of one service, or of the whole terminal if it names none."""

    service: str = ""
    calls: int = 0
    moves: Moves | None = None
    length_m: VesselLength | None = None
    berth: str = ""  # only where most of its calls lay


@dataclass(frozen=True, slots=True)
class EtaSlip:
    """How much later vessels came than an ETA that was given about so far ahead."""

    ahead_min: int | None  # None: the records do not say when it was given
    bias_min: int
    spread_min: int
    count: int


@dataclass(frozen=True, slots=True)
class Accuracy:
    """Of the stays that were predicted for calls which the fit had not seen."""

    calls: int
    error_min: int  # mean absolute
    bias_min: int  # negative: too short


@dataclass(frozen=True, slots=True)
class Learning:
    in_use: bool = False
    stay_percent: Annotated[float, Within(10, 1000, "%")] = 100.0  # the planner's correction of every stay
    may_speed_up: bool = True  # with another crane, as far as the terminal's quick stays
    from_schedule: bool = False  # for want of past calls, from the times that a schedule plans
    curves: tuple[StayCurve, ...] = ()
    usual_calls: tuple[UsualCall, ...] = ()
    slips: tuple[EtaSlip, ...] = ()
    accuracy: Accuracy | None = None
    crane_moves_per_hour: Amount | None = None  # where the records give crane counts
    peak_moves_per_hour: Amount | None = None  # of all vessels together, at a busy time
