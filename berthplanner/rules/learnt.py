"""What the terminal's records say of one call."""

from dataclasses import dataclass

from berthplanner.model.berth_names import berth_names
from berthplanner.model.calls import Call
from berthplanner.model.cargo import Trade
from berthplanner.model.learning import Group, Measure, StayCurve, UsualCall
from berthplanner.model.register import name_key
from berthplanner.model.terminal import Terminal

_NOTHING_USUAL = UsualCall()


@dataclass(frozen=True, slots=True)
class UsualStay:
    """Alongside, with mooring and lashing."""

    minutes: float
    quickest: float
    measure: Measure | None = None  # of the curve that it comes from; None: it is the schedule's own


def work_of(moves: int | None, quantity: float | None, unit: str) -> tuple[Measure, float]:
    if moves:
        return Measure.MOVES, moves
    return (Measure(unit), quantity) if quantity else (Measure.NOTHING, 0.0)


class Learnt:
    """A terminal's learning, indexed. It says nothing while that is not in use."""

    def __init__(self, terminal: Terminal) -> None:
        self._learning = learning = terminal.learning
        self._curves = {curve.measure: curve for curve in learning.curves if learning.in_use}
        self._usual = {name_key(each.service): each for each in learning.usual_calls if learning.in_use}
        self._factors: dict[tuple[Measure, Group, str], float] = {}
        for curve in self._curves.values():
            for each in sorted(curve.factors, key=lambda each: each.calls):
                named = berth_names(terminal).find(each.name) if each.group is Group.BERTH else None
                self._factors[curve.measure, each.group, name_key(named.name if named else each.name)] = (
                    each.factor
                )

    def usual_call(self, service: str) -> UsualCall:
        """Of the whole terminal, for no service."""
        return self._usual.get(name_key(service), _NOTHING_USUAL)

    def factor(self, measure: Measure, group: Group, name: str) -> float:
        return self._factors.get((measure, group, name_key(name)), 1.0)

    def stay(self, call: Call, length_m: float | None, trade: Trade | None, berth: str) -> UsualStay | None:
        """Her own listed stay, as far as the terminal has ever worked so; or else the curve's."""
        learning, listed = self._learning, call.listed_stay
        measure, work = work_of(call.moves, call.quantity, call.quantity_unit)
        scale = learning.stay_percent / 100
        curve = self._curves.get(measure)
        if curve is None and listed and work and (learning.in_use or measure is not Measure.MOVES):
            minutes = listed.minutes * work / (listed.work or work) * scale
            return UsualStay(minutes, minutes)
        if curve is None and measure is not Measure.MOVES:
            curve, work = self._curves.get(Measure.NOTHING), 0.0
        if curve is None:
            return None
        groups = {
            Group.TRADE: trade or "",
            Group.CARGO: call.cargo_type,
            Group.SERVICE: call.service,
            Group.BERTH: berth,
        }
        minutes = curve.minutes(work, length_m)
        for group, name in groups.items():
            minutes *= self.factor(curve.measure, group, name)
        quickest = minutes * curve.quick
        source: Measure | None = curve.measure
        if listed and work and (learning.from_schedule or not listed.from_arrival):
            own = (
                listed.minutes * curve.minutes(work, length_m) / curve.minutes(listed.work or work, length_m)
            )
            minutes = self._credible(own, minutes, curve)
            source = None if minutes == own else source
        # A quick stay is half luck, so more cranes are credited with only the other half of it.
        quickest = (
            min(minutes, max(quickest, minutes * curve.quick**0.5)) if learning.may_speed_up else minutes
        )
        return UsualStay(minutes * scale, quickest * scale, source)

    def _credible(self, listed: float, predicted: float, curve: StayCurve) -> float:
        if self._learning.from_schedule:
            return max(listed, predicted * curve.quick**3) if curve.measure is Measure.MOVES else listed
        return min(max(listed, predicted * curve.quick), predicted * curve.slow**2)


_recent: list[tuple[Terminal, Learnt]] = []


def learnt_at(terminal: Terminal) -> Learnt:
    for known, learnt in tuple(_recent):
        if known is terminal:
            return learnt
    learnt = Learnt(terminal)
    _recent[:] = [(terminal, learnt), *_recent[:3]]
    return learnt
