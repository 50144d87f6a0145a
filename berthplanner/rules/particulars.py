"""A call with every gap filled, and what her work takes at each place."""

import math
from dataclasses import dataclass

from berthplanner.model.calls import Call, PlaceTerms
from berthplanner.model.clock import HOUR
from berthplanner.model.costs import CostRates
from berthplanner.model.harbour import VesselClass
from berthplanner.model.layout import BerthUse
from berthplanner.model.places import CranePolicy, Quay
from berthplanner.model.register import RegisteredVessel, is_placeholder, vessel_key
from berthplanner.model.terminal import Terminal

WORK_TOLERANCE = 1e-10


def is_among(kind: str, kinds: tuple[str, ...]) -> bool:
    """Naming none means any."""
    return not kinds or any(kind.strip().casefold() == each.strip().casefold() for each in kinds)


@dataclass(frozen=True, slots=True)
class Particulars:
    call: Call  # as it concerns one visit, whose id it has
    call_id: str
    length_m: float
    beam_m: float
    draft_in_m: float
    draft_out_m: float
    moves: int
    min_cranes: int
    max_cranes: int
    margin_m: float  # kept free at each end
    priority: float
    estimated: frozenset[str]  # the call's fields that come from the terminal's defaults

    @property
    def name(self) -> str:
        return self.call.name

    @property
    def draft_m(self) -> float:
        return max(self.draft_in_m, self.draft_out_m)

    def carries(self, cargo_types: tuple[str, ...]) -> bool:
        return is_among(self.call.cargo_type, cargo_types)

    def is_of_type(self, types: tuple[str, ...]) -> bool:
        return self.carries(types) or is_among(self.call.vessel_type, types)

    def is_in(self, vessels: VesselClass, draft_m: float) -> bool:
        is_larger = self.length_m > vessels.over_length_m and draft_m > vessels.over_draft_m
        return is_larger and self.is_of_type(vessels.types)

    def is_same_vessel(self, other: "Particulars") -> bool:
        """By IMO number, or else by a name that is no placeholder, unless their lengths differ plainly."""
        one, two = self.call, other.call
        if one.imo.strip("0 ") and two.imo.strip("0 "):
            return one.imo == two.imo
        if vessel_key(one.name) != vessel_key(two.name) or is_placeholder(one.name):
            return False
        return not (one.length_m and two.length_m) or math.isclose(one.length_m, two.length_m, rel_tol=0.1)

    def matches(self, use: BerthUse) -> bool:
        named = not use.calls or self.call_id in use.calls
        return named and self.length_m >= use.min_length_m and self.carries(use.cargo_types)


@dataclass(frozen=True, slots=True)
class Terms:
    """One call at one place."""

    allowed: bool
    preferred_m: float | None
    rates: CostRates  # her priority is in them
    policy: CranePolicy  # NONE also for a lay-by call
    # By crane count, ascending: the minutes that her work takes at her preferred position.
    # Where no cranes work, the one count is 0.
    minutes: dict[int, float]
    slowdown_per_m: float
    interference: float = 1.0

    def rate(self, cranes: int) -> float:
        """The share of her work that so many do in a minute, also if they are fewer than she usually takes."""
        if cranes in self.minutes:
            return 1 / self.minutes[cranes]
        if fewer := [count for count in self.minutes if count < cranes]:
            return 1 / self.minutes[fewer[-1]]
        fewest = min(self.minutes, default=0)
        return (cranes / fewest) ** self.interference / self.minutes[fewest] if fewest else 0.0

    def deviation_m(self, position_m: float) -> float:
        return 0.0 if self.preferred_m is None else abs(position_m - self.preferred_m)

    def effort(self, position_m: float) -> float:
        """Her work here, as a multiple of that at her preferred position."""
        return 1 + self.slowdown_per_m * self.deviation_m(position_m)

    def work_minutes(self, cranes: int, position_m: float) -> int:
        return max(1, math.ceil(self.minutes[cranes] * (self.effort(position_m) - WORK_TOLERANCE / 2)))


def fill_in(
    call: Call, terminal: Terminal, known: RegisteredVessel | None, priority: float, call_id: str
) -> Particulars:
    defaults = terminal.defaults
    length = call.length_m or (known.length_m if known else None)
    beam = call.beam_m or (known.beam_m if known else None)
    draft = call.draft_in_m or call.draft_out_m or (known.draft_m if known else None)
    has_time = bool(call.handling_min or call.handling_by_cranes) or (
        bool(call.places) and all(terms.handling_min for terms in call.places)
    )
    given = {
        "length_m": length,
        "beam_m": beam,
        "draft_in_m": draft,
        "draft_out_m": draft,
        "moves": call.moves or has_time or call.lay_by,
        "handling_min": has_time or (call.moves and not call.lay_by),
        "min_cranes": call.min_cranes,
        "max_cranes": call.max_cranes,
    }
    length = length or defaults.length_m
    draft = draft or defaults.draft_m
    listed = [each.cranes for each in call.handling_by_cranes]
    room_for = min(defaults.max_cranes, max(1, int(length // defaults.hull_per_crane_m)))
    most = call.max_cranes or max(max(listed, default=room_for), call.min_cranes or 1)
    return Particulars(
        call,
        call_id,
        length,
        beam or defaults.beam_m,
        call.draft_in_m or draft,
        call.draft_out_m or draft,
        moves=call.moves or (0 if given["moves"] else defaults.moves),
        min_cranes=call.min_cranes or min(min(listed, default=defaults.min_cranes), most),
        max_cranes=most,
        margin_m=max(terminal.clearance_m, terminal.clearance_share * length) / 2,
        priority=priority,
        estimated=frozenset(name for name, value in given.items() if not value),
    )


def terms_at(vessel: Particulars, place: str, quay: Quay | None, terminal: Terminal) -> Terms:
    call = vessel.call
    listed = next((terms for terms in call.places if terms.place == place), None)
    own = listed or PlaceTerms(place)
    rates = own.costs.applied_to(call.costs.applied_to(terminal.costs))
    if (weight := vessel.priority) != 1:
        rates = CostRates(
            rates.waiting_per_hour * weight,
            rates.stay_per_hour * weight,
            rates.delay_per_hour * weight,
            rates.overrun_per_hour * weight,
            rates.deviation_per_m,
            rates.place,
        )
    allowed = listed is not None or not call.places
    if quay is None or quay.crane_policy is CranePolicy.NONE or call.lay_by:
        minutes = {0: own.handling_min or _minutes_without_cranes(vessel, quay, terminal)}
        return Terms(allowed, own.preferred_m, rates, CranePolicy.NONE, minutes, 0.0)
    by_cranes = _minutes_by_cranes(vessel, own, quay, terminal)
    return Terms(
        allowed, own.preferred_m, rates, quay.crane_policy, by_cranes, quay.slowdown_per_m, quay.interference
    )


def _minutes_without_cranes(vessel: Particulars, quay: Quay | None, terminal: Terminal) -> float:
    call = vessel.call
    if call.handling_min:
        return call.handling_min
    if call.handling_by_cranes:
        return min(each.minutes for each in call.handling_by_cranes)
    if call.moves and quay and not call.lay_by:
        return _minutes_for_moves(call.moves, vessel.max_cranes, quay)
    return terminal.defaults.handling_min


def _minutes_by_cranes(
    vessel: Particulars, own: PlaceTerms, quay: Quay, terminal: Terminal
) -> dict[int, float]:
    call = vessel.call
    counts = range(vessel.min_cranes, vessel.max_cranes + 1)
    if call.handling_by_cranes and not own.handling_min:
        listed = {each.cranes: each.minutes for each in call.handling_by_cranes}
        return {count: listed[count] for count in counts if count in listed}
    if given := own.handling_min or call.handling_min:
        return dict.fromkeys(counts, given)
    if not vessel.moves:
        return dict.fromkeys(counts, terminal.defaults.handling_min)
    return {count: _minutes_for_moves(vessel.moves, count, quay) for count in counts}


def _minutes_for_moves(moves: int, cranes: int, quay: Quay) -> float:
    return moves * HOUR / (quay.moves_per_hour * cranes**quay.interference)
