"""How large things may be. The limits lie well above real use; beyond them input is refused at once."""

from dataclasses import dataclass
from typing import Annotated

from berthplanner.model.clock import DAY

MOST_CALLS = 50_000
MOST_PLACES = 500
MOST_CRANES_ON_A_QUAY = 60  # the search holds a quay's cranes as the bits of one integer
MOST_SCENARIOS = 50
MOST_IN_A_LIST = {"calls": MOST_CALLS, "scenarios": MOST_SCENARIOS}  # by the field's name
MOST_IN_ANY_LIST = 1_000_000
LONGEST_TEXT = 10_000
LONGEST_PERIOD = 3653 * DAY
LONGEST_HANDLING = 366 * DAY
FIRST_INSTANT = 3652 * DAY  # 1980
LAST_INSTANT = 47_482 * DAY  # 2100


@dataclass(frozen=True)
class Within:
    """The range of a numeric field, ends included."""

    low: float
    high: float
    unit: str = ""


Position = Annotated[float, Within(0, 50_000, "m")]
QuayLength = Annotated[float, Within(1, 50_000, "m")]
VesselLength = Annotated[float, Within(1, 2000, "m")]
Beam = Annotated[float, Within(0.5, 1000, "m")]
Depth = Annotated[float, Within(0.1, 100, "m")]
Gap = Annotated[float, Within(0, 5000, "m")]
Share = Annotated[float, Within(0, 1)]
Pause = Annotated[int, Within(0, 7 * DAY, "min")]
Handling = Annotated[int, Within(1, LONGEST_HANDLING, "min")]
Moves = Annotated[int, Within(0, 1_000_000)]
CraneCount = Annotated[int, Within(1, MOST_CRANES_ON_A_QUAY)]
PoolCount = Annotated[int, Within(0, 1000)]
Money = Annotated[float, Within(0, 1e9)]
Priority = Annotated[float, Within(0.01, 1000)]
MinuteOfDay = Annotated[int, Within(0, DAY - 1, "min")]
Weekday = Annotated[int, Within(0, 6)]  # Monday is 0
