from dataclasses import dataclass, field
from enum import StrEnum

TOLERANCE_M = 1e-6


class Rule(StrEnum):
    DUPLICATE = "duplicate"
    PLACE = "place"
    OFF_QUAY = "off-quay"
    DEPTH = "depth"
    BERTH_LIMIT = "berth-limit"
    CLOSURE = "closure"
    TIMES = "times"
    ARRIVAL = "arrival"
    LATEST_DEPARTURE = "latest-departure"
    TIDE = "tide"
    WORK = "work"
    CRANE_SPELLS = "crane-spells"
    CRANE_COUNT = "crane-count"
    CRANE_CHANGE = "crane-change"
    CRANE_MISSING = "crane-missing"
    CRANE_REACH = "crane-reach"
    CRANE_OUTAGE = "crane-outage"  # her work falls short because of one
    CRANE_CROSSING = "crane-crossing"
    CRANE_POOL = "crane-pool"
    GANGS = "gangs"
    OVERLAP = "overlap"
    CLEARANCE = "clearance"
    TURNAROUND = "turnaround"
    ADJACENT = "adjacent"
    OPPOSITE = "opposite"
    EXCLUSION = "exclusion"
    BLOCKING = "blocking"
    SAME_VESSEL = "same-vessel"
    SHIFTING = "shifting"
    MOVEMENT_WINDOW = "movement-window"
    PORT_CLOSED = "port-closed"
    MOVEMENT_POOL = "movement-pool"
    MEETING = "meeting"
    HEADWAY = "headway"
    CONNECTION = "connection"  # a warning only: a missed one has a cost
    TIDE_UNCHECKED = "tide-unchecked"  # a warning only


@dataclass(frozen=True, slots=True)
class Violation:
    """One clash is one violation, from whichever vessel's side it is found."""

    rule: Rule
    calls: tuple[str, ...]  # ids
    place: str
    time: int = field(compare=False)
    message: str = field(compare=False)
    visits: tuple[str, ...] = ()  # ids; they differ from `calls` only where a call shifts
