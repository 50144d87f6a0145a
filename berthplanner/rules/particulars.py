"""A call with every gap filled, and what her work takes at each place."""

import math
from dataclasses import dataclass, replace

from berthplanner.model.berth_names import NamedBerth
from berthplanner.model.calls import Call, PlaceTerms
from berthplanner.model.cargo import Trade, is_for_trade
from berthplanner.model.costs import CostRates
from berthplanner.model.harbour import VesselClass
from berthplanner.model.layout import BerthUse
from berthplanner.model.places import CranePolicy, Quay
from berthplanner.model.register import RegisteredVessel, is_placeholder, vessel_key
from berthplanner.model.services import Service
from berthplanner.model.terminal import Terminal
from berthplanner.rules.assumptions import assumed_sizes, listed_berth, with_particulars_of
from berthplanner.rules.handling import Workload, workload_of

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
    estimated: frozenset[str]  # the call's fields that are assumed, and "cranes" if their number is
    learnt: frozenset[str]  # those that come from the terminal's records; `handling_min` if her stay does
    trade: Trade | None
    berth: NamedBerth | None  # her listed one, or else her service's usual one
    keeps_berth: bool
    workload: Workload

    @property
    def name(self) -> str:
        return self.call.name

    @property
    def draft_m(self) -> float:
        return max(self.draft_in_m, self.draft_out_m)

    def carries(self, cargo_types: tuple[str, ...]) -> bool:
        return is_among(self.call.cargo_type, cargo_types)

    def cargo_refusal(self, place: str, cargo_types: tuple[str, ...]) -> str | None:
        """Why a place for these kinds of cargo does not take her, as words that follow her name."""
        cargo, trade = self.call.cargo_type, self.trade
        if self.is_of_type(cargo_types) or not (cargo or trade):
            return None
        if trade and is_for_trade(cargo_types, trade, cargo):
            return None
        return f"carries {cargo or trade}, but {place} takes only {', '.join(cargo_types)}"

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
    call: Call,
    terminal: Terminal,
    known: RegisteredVessel | None,
    priority: float,
    call_id: str,
    service: Service | None = None,
) -> Particulars:
    call = with_particulars_of(call, known, service)
    call, berth, keeps_berth = listed_berth(call, terminal)
    sizes = assumed_sizes(call, terminal, known, service)
    workload = workload_of(call, terminal, sizes, berth, service)
    return Particulars(
        call,
        call_id,
        sizes.length_m,
        sizes.beam_m,
        call.draft_in_m or sizes.draft_m,
        call.draft_out_m or sizes.draft_m,
        workload.moves,
        workload.min_cranes,
        workload.max_cranes,
        margin_m=max(terminal.clearance_m, terminal.clearance_share * sizes.length_m) / 2,
        priority=priority,
        estimated=sizes.estimated | workload.estimated,
        learnt=sizes.learnt | workload.learnt,
        trade=sizes.trade,
        berth=berth,
        keeps_berth=keeps_berth,
        workload=workload,
    )


def terms_at(vessel: Particulars, place: str, quay: Quay | None, terminal: Terminal) -> Terms:
    call = vessel.call
    listed = next((terms for terms in call.places if terms.place == place), None)
    own = listed or PlaceTerms(place)
    rates = own.costs.applied_to(call.costs.applied_to(terminal.costs))
    if (weight := vessel.priority) != 1:
        rates = replace(
            rates,
            waiting_per_hour=rates.waiting_per_hour * weight,
            stay_per_hour=rates.stay_per_hour * weight,
            delay_per_hour=rates.delay_per_hour * weight,
            overrun_per_hour=rates.overrun_per_hour * weight,
        )
    preferred = own.preferred_m
    if vessel.berth and vessel.berth.place != place:
        rates = replace(rates, place=rates.place + rates.other_berth)
    elif (
        vessel.berth
        and quay
        and preferred is None
        and (stretch := vessel.berth.stretch)
        and stretch.to_m - stretch.from_m < quay.length_m
    ):
        step, room = terminal.length_step_m, quay.length_m - vessel.length_m
        preferred = step * max(0, min(round(stretch.centred_m(vessel.length_m) / step), room // step))
        per_m = round(rates.other_berth / (stretch.to_m - stretch.from_m), 1)
        rates = replace(rates, deviation_per_m=max(rates.deviation_per_m, per_m))
    allowed = listed is not None or not call.places
    if quay is None or quay.crane_policy is CranePolicy.NONE or not vessel.workload.needs_cranes:
        minutes = {0: vessel.workload.minutes_without_cranes(own, quay)}
        return Terms(allowed, preferred, rates, CranePolicy.NONE, minutes, 0.0)
    by_cranes = vessel.workload.minutes_by_cranes(own, quay)
    return Terms(
        allowed, preferred, rates, quay.crane_policy, by_cranes, quay.slowdown_per_m, quay.interference
    )
