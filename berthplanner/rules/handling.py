"""How long a vessel's work takes, and with how many cranes.

What is typed comes first, then the terminal's rates for cargo, then its records, then a rule of thumb.
"""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from berthplanner.model.berth_names import NamedBerth
from berthplanner.model.calls import Call, PlaceTerms
from berthplanner.model.cargo import CargoRate, Trade, trade_named
from berthplanner.model.clock import HOUR
from berthplanner.model.limits import LONGEST_HANDLING
from berthplanner.model.places import CranePolicy, Quay
from berthplanner.model.register import name_key
from berthplanner.model.services import Service
from berthplanner.model.terminal import Terminal
from berthplanner.rules import estimates
from berthplanner.rules.assumptions import Sizes
from berthplanner.rules.learnt import learnt_at

_LEAST_WORK_MIN = 15


class UsualWork(NamedTuple):
    """Her time without mooring and lashing, where it does not follow from moves and a crane's rate."""

    minutes: float
    quickest: float
    is_learnt: bool = False
    is_estimate: bool = False


@dataclass(frozen=True, slots=True)
class Workload:
    call: Call
    terminal: Terminal = field(compare=False, repr=False)
    sizes: Sizes
    berth: NamedBerth | None
    moves: int
    needs_cranes: bool
    has_time: bool  # one that is given for her
    usual: UsualWork | None = None  # at the place where she is expected
    min_cranes: int = 1
    max_cranes: int = 1
    usual_cranes: int | None = None  # with which she takes her usual time
    estimated: frozenset[str] = frozenset()
    learnt: frozenset[str] = frozenset()

    def usual_work(self, place: str, quay: Quay | None) -> UsualWork | None:
        call, terminal, sizes = self.call, self.terminal, self.sizes
        if call.lay_by:
            return None
        quantity = None if call.moves else call.quantity
        if quantity and (rate := cargo_rate(call, sizes.trade, place, quay, terminal)):
            return _fixed(quantity * HOUR / rate.per_hour)
        berth = self.berth.name if self.berth and self.berth.place == place else place
        length = None if "length_m" in sizes.estimated - sizes.learnt else sizes.length_m
        if stay := learnt_at(terminal).stay(call, length, sizes.trade, berth):
            idle = terminal.mooring_min + terminal.lashing_min
            return UsualWork(
                _bounded(round(stay.minutes - idle)),
                _bounded(round(stay.quickest - idle)),
                is_learnt=stay.measure is not None,
                is_estimate=not (call.moves or call.quantity),
            )
        # The weight of boxes says little of the time that they take.
        if quantity and sizes.trade is not Trade.CONTAINERS:
            minutes = quantity * HOUR / estimates.cargo_per_hour(quantity, sizes.trade)
            return _fixed(minutes)._replace(is_estimate=True)
        return None

    def minutes_without_cranes(self, own: PlaceTerms, quay: Quay | None) -> float:
        call, defaults = self.call, self.terminal.defaults
        if given := own.handling_min or call.handling_min:
            return given
        if call.handling_by_cranes:
            return min(each.minutes for each in call.handling_by_cranes)
        if usual := self.usual_work(own.place, quay):
            return usual.minutes
        if defaults.by_vessel and not call.lay_by and (call.moves or self.sizes.trade is Trade.CONTAINERS):
            rate = quay.moves_per_hour if quay else estimates.CRANE_MOVES_PER_HOUR
            cranes = min(self.max_cranes, max(self.min_cranes, estimates.cranes_for_moves(self.moves, rate)))
            return _bounded(self.moves * HOUR / (rate * cranes))
        if call.moves and quay and not call.lay_by:
            return _minutes_for_moves(call.moves, self.max_cranes, quay)
        return defaults.handling_min

    def minutes_by_cranes(self, own: PlaceTerms, quay: Quay) -> dict[int, float]:
        call = self.call
        fewest = (
            self.min_cranes
            if call.min_cranes or not self.usual_cranes
            else min(self.min_cranes, len(quay.cranes))
        )
        counts = range(max(1, fewest), self.max_cranes + 1)
        if call.handling_by_cranes and not own.handling_min:
            listed = {each.cranes: each.minutes for each in call.handling_by_cranes}
            return {count: listed[count] for count in counts if count in listed}
        if given := own.handling_min or call.handling_min:
            return dict.fromkeys(counts, given)
        if usual := self.usual_work(own.place, quay):
            cranes = self.usual_cranes
            return {
                count: max(usual.quickest, usual.minutes * ((cranes or count) / count) ** quay.interference)
                for count in counts
            }
        if not self.moves:
            return dict.fromkeys(counts, self.terminal.defaults.handling_min)
        return {count: _minutes_for_moves(self.moves, count, quay) for count in counts}


def workload_of(
    call: Call, terminal: Terminal, sizes: Sizes, berth: NamedBerth | None, service: Service | None
) -> Workload:
    defaults, trade = terminal.defaults, sizes.trade
    has_time = bool(call.handling_min or call.handling_by_cranes) or (
        bool(call.places) and all(terms.handling_min for terms in call.places)
    )
    rolls_or_flows = defaults.by_vessel and trade is not None and not trade.needs_cranes and not call.moves
    needs_cranes = not call.lay_by and not (rolls_or_flows and not (call.min_cranes or call.max_cranes))
    work = Workload(call, terminal, sizes, berth, call.moves or 0, needs_cranes, has_time)
    quay = _crane_quay(terminal, berth)
    place = berth.place if berth else call.places[0].place if call.places else quay.name if quay else ""
    usual = None if has_time else work.usual_work(place, quay)
    given = {
        "moves": call.moves or has_time or not needs_cranes or (call.quantity and usual),
        "handling_min": has_time or (not usual.is_estimate if usual else call.moves and not call.lay_by),
        "min_cranes": call.min_cranes,
        "max_cranes": call.max_cranes,
    }
    estimated = {name for name, value in given.items() if not value}
    learnt = {"handling_min"} if usual and usual.is_learnt else set()
    if not given["moves"]:
        moves, is_learnt = _assumed_moves(call, terminal, sizes, service)
        work = replace(work, moves=moves if is_learnt or not usual else 0)
        learnt |= {"moves"} if is_learnt else set()
    fewest, cranes, most = _crane_counts(work, usual, quay)
    if usual and usual.is_learnt and cranes:
        learnt |= estimated & {"min_cranes", "max_cranes"}
    if not (call.moves or call.min_cranes or call.max_cranes or call.handling_by_cranes):
        estimated.add("cranes")
    most = call.max_cranes or max(most, call.min_cranes or 1)
    return replace(
        work,
        min_cranes=call.min_cranes or min(fewest, most),
        max_cranes=most,
        usual=usual,
        usual_cranes=cranes,
        estimated=frozenset(estimated),
        learnt=frozenset(learnt),
    )


def cargo_rate(
    call: Call, trade: Trade | None, place: str, quay: Quay | None, terminal: Terminal
) -> CargoRate | None:
    """The most particular of the terminal's rates that holds for her there."""

    def closeness(rate: CargoRate) -> tuple[int, int]:
        places = {None: 1, quay.name if quay else place: 2, place: 3}
        is_her_cargo = name_key(rate.cargo_type) in {name_key(call.cargo_type), name_key(call.vessel_type)}
        is_her_trade = trade is not None and trade_named(rate.cargo_type) is trade
        return 1 if not rate.cargo_type else 3 if is_her_cargo else 2 * is_her_trade, places.get(
            rate.place, 0
        )

    fitting = (
        each for each in terminal.cargo_rates if each.unit is call.quantity_unit and all(closeness(each))
    )
    return max(fitting, key=closeness, default=None)


def _assumed_moves(call: Call, terminal: Terminal, sizes: Sizes, service: Service | None) -> tuple[int, bool]:
    """And whether they are learnt."""
    defaults, learnt = terminal.defaults, learnt_at(terminal)
    if defaults.by_vessel and service and service.moves:
        return service.moves, False
    if moves := learnt.usual_call(call.service).moves or learnt.usual_call("").moves:
        return moves, True
    if defaults.by_vessel and sizes.length_m != defaults.length_m:
        return max(10, int(round(defaults.moves * (sizes.length_m / defaults.length_m) ** 1.5, -1))), False
    return defaults.moves, False


def _crane_counts(work: Workload, usual: UsualWork | None, quay: Quay | None) -> tuple[int, int | None, int]:
    """The fewest, the usual and the most, before what is typed for her."""
    call, terminal, length = work.call, work.terminal, work.sizes.length_m
    defaults = terminal.defaults
    if listed := [each.cranes for each in call.handling_by_cranes]:
        return min(listed), None, max(listed)
    room = min(defaults.max_cranes, max(1, int(length // defaults.hull_per_crane_m)))
    rate = quay.moves_per_hour if quay else estimates.CRANE_MOVES_PER_HOUR
    minutes = usual.minutes if usual else call.handling_min if defaults.by_vessel else None
    if not minutes:
        most = (
            estimates.most_cranes_for_moves(work.moves, rate) if defaults.by_vessel and work.moves else room
        )
        return defaults.min_cranes, None, min(room, max(most, defaults.min_cranes))
    if quay:
        room = min(room, len(quay.cranes))
    if work.moves:
        learning = terminal.learning
        if learning.in_use and quay:
            # At its busiest the terminal had no more cranes than now, so each did at least this much.
            cranes = sum(len(each.cranes) for each in terminal.quays)
            rate = learning.crane_moves_per_hour or max(rate, (learning.peak_moves_per_hour or 0) / cranes)
        count = round(work.moves * HOUR / (rate * minutes))
    else:
        count = estimates.cranes_for_time(minutes, length)
        if quay:  # a guess must not make her neighbours wait for cranes
            count = min(count, int(len(quay.cranes) * (length + terminal.clearance_m) / quay.length_m))
    count = max(1, min(room, max(count, defaults.min_cranes)))
    if usual is None or not work.moves:
        return count, count, count
    # One fewer is for when cranes are short. It is not offered where it would pay at an empty quay.
    rates = call.costs.applied_to(terminal.costs)
    may_slow = (
        count > defaults.min_cranes and rates.stay_per_hour * minutes / (count - 1) > rates.crane * HOUR
    )
    return count - may_slow, count, min(room, count + (usual.quickest < usual.minutes))


def _crane_quay(terminal: Terminal, berth: NamedBerth | None) -> Quay | None:
    """The quay by whose cranes her own are judged."""
    quays = [each for each in terminal.quays if each.crane_policy is not CranePolicy.NONE and each.cranes]
    listed = (each for each in quays if berth and each.name == berth.place)
    return next(listed, None) or max(quays, key=lambda each: len(each.cranes), default=None)


def _minutes_for_moves(moves: int, cranes: int, quay: Quay) -> float:
    return moves * HOUR / (quay.moves_per_hour * cranes**quay.interference)


def _bounded(minutes: float) -> float:
    return min(LONGEST_HANDLING, max(_LEAST_WORK_MIN, minutes))


def _fixed(minutes: float) -> UsualWork:
    return UsualWork(_bounded(minutes), _bounded(minutes))
