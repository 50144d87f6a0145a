"""Rules that tie berths to one another."""

from dataclasses import dataclass
from enum import StrEnum

from berthplanner.model.limits import Gap, Position


class SpacingKind(StrEnum):
    ADJACENT = "adjacent"  # half the two lengths, plus the clearance, must fit the distance
    OPPOSITE = "opposite"  # the two beams, plus the clearance, must fit the distance


@dataclass(frozen=True, slots=True)
class Spacing:
    kind: SpacingKind
    first: str
    second: str
    distance_m: Position
    clearance_m: Gap = 0.0


@dataclass(frozen=True, slots=True)
class BerthUse:
    """A berth that holds a vessel who meets every condition given."""

    berth: str
    min_length_m: Gap = 0.0
    cargo_types: tuple[str, ...] = ()
    calls: tuple[str, ...] = ()  # ids


@dataclass(frozen=True, slots=True)
class Exclusion:
    """Not all of these uses at once."""

    uses: tuple[BerthUse, ...]


@dataclass(frozen=True, slots=True)
class Blocking:
    """The blocked vessel can neither come nor go while every use in `by` holds."""

    blocked: BerthUse
    by: tuple[BerthUse, ...]
