"""Quays, berths and their cranes. Places are known by name, which is unique among quays and berths."""

from dataclasses import dataclass
from enum import StrEnum
from itertools import pairwise
from typing import Annotated

from berthplanner.model.clock import Instant
from berthplanner.model.limits import MOST_CRANES_ON_A_QUAY, Beam, Depth, Position, QuayLength, Share, Within


class CranePolicy(StrEnum):
    NONE = "none"
    COUNT = "count"
    FIXED = "fixed"
    VARIABLE = "variable"

    @property
    def names_cranes(self) -> bool:
        return self in (CranePolicy.FIXED, CranePolicy.VARIABLE)


@dataclass(frozen=True, slots=True)
class Outage:
    start: Instant
    end: Instant
    reason: str = ""


@dataclass(frozen=True, slots=True)
class Crane:
    """It works a vessel whose hull overlaps its reach. None is the quay's end."""

    name: str
    reach_from_m: Position | None = None
    reach_to_m: Position | None = None
    outages: tuple[Outage, ...] = ()

    def reaches(self, low_m: float, high_m: float) -> bool:
        return (self.reach_to_m is None or low_m < self.reach_to_m) and (
            self.reach_from_m is None or self.reach_from_m < high_m
        )

    def outage_during(self, start: int, end: int) -> Outage | None:
        return next((each for each in self.outages if each.start < end and start < each.end), None)


@dataclass(frozen=True, slots=True)
class DepthStretch:
    """The deepest draft that may lie alongside this stretch."""

    from_m: Position
    to_m: Position
    depth_m: Depth


@dataclass(frozen=True, slots=True)
class Bollard:
    name: str
    position_m: Position


@dataclass(frozen=True, slots=True)
class NamedStretch:
    """A part of a continuous quay that the port calls a berth. A vessel may reach into its neighbours."""

    name: str
    from_m: Position
    to_m: Position
    cargo_types: tuple[str, ...] = ()  # none named: any
    aliases: tuple[str, ...] = ()  # what else schedules call it

    def centred_m(self, length_m: float) -> float:
        """The low end of a hull that lies in its middle."""
        return (self.from_m + self.to_m - length_m) / 2


@dataclass(frozen=True, slots=True)
class Quay:
    name: str
    length_m: QuayLength
    continuous: bool = True  # False: vessels lie only at the berths on it
    depth_m: Depth | None = None  # wherever no stretch says otherwise
    depths: tuple[DepthStretch, ...] = ()
    bollards: tuple[Bollard, ...] = ()
    cranes: tuple[Crane, ...] = ()  # in rail order, from metre 0
    crane_policy: CranePolicy = CranePolicy.NONE
    moves_per_hour: Annotated[float, Within(0.1, 100_000)] = 28.0  # of one crane
    max_crane_change: Annotated[int, Within(0, MOST_CRANES_ON_A_QUAY)] | None = None
    interference: Annotated[float, Within(0.1, 1)] = 1.0  # n cranes work as n ** interference
    slowdown_per_m: Share = 0.0  # extra share of work for each metre from the preferred position
    stretches: tuple[NamedStretch, ...] = ()

    def depth_profile(self) -> tuple[DepthStretch, ...]:
        """The stretches whose depth is known, in order and without overlaps; the shallowest counts."""
        marks = {0.0, self.length_m, *(m for each in self.depths for m in (each.from_m, each.to_m))}
        edges = sorted(mark for mark in marks if mark <= self.length_m)
        profile = []
        for low, high in pairwise(edges):
            named = [each.depth_m for each in self.depths if each.from_m < high and low < each.to_m]
            depth = min(named) if named else self.depth_m
            if depth is not None:
                profile.append(DepthStretch(low, high, depth))
        return tuple(profile)


@dataclass(frozen=True, slots=True)
class Berth:
    """A place for one vessel. On a quay she lies from `position_m` on, and shares its cranes."""

    name: str
    quay: str | None = None
    position_m: Position = 0.0
    max_length_m: QuayLength | None = None
    max_beam_m: Beam | None = None
    max_draft_m: Depth | None = None
    cargo_types: tuple[str, ...] = ()  # none named: any
    opens: Instant | None = None
    closes: Instant | None = None
    terminal: str = ""  # in a port with several
    aliases: tuple[str, ...] = ()  # what else schedules call it


@dataclass(frozen=True, slots=True)
class Closure:
    """A berth, or a stretch of a quay, that is out of use for a time. None is the quay's end."""

    place: str
    start: Instant
    end: Instant
    from_m: Position | None = None
    to_m: Position | None = None
    reason: str = ""
