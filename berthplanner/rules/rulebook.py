"""Everything that the rules look up about a project, other than its plan."""

from dataclasses import dataclass, replace
from functools import cached_property

from berthplanner.model.calls import NO_ACTUALS, Call
from berthplanner.model.clock import DAY
from berthplanner.model.places import Berth, Closure, Quay
from berthplanner.model.plan import Visit
from berthplanner.model.project import Project
from berthplanner.model.register import VesselRegister, name_key
from berthplanner.rules.particulars import Particulars, Terms, fill_in, terms_at
from berthplanner.rules.passages import Passages, TideTable
from berthplanner.rules.shifts import shift_periods


@dataclass(frozen=True, slots=True)
class Place:
    name: str
    quay: Quay | None
    berth: Berth | None

    @property
    def lane(self) -> str:
        """Vessels compete for room within a lane: a quay with its berths, or a berth on its own."""
        return self.quay.name if self.quay else self.name


@dataclass(frozen=True, slots=True)
class ClosedStretch:
    closure: Closure
    low_m: float
    high_m: float


@dataclass(frozen=True, slots=True)
class GangLimit:
    start: int
    end: int
    gangs: int
    shift: str


class Rulebook:
    def __init__(self, project: Project) -> None:
        self._source = (project.terminal, project.calls, project.register, project.services)
        self.terminal = terminal = project.terminal
        self.clock = terminal.clock
        self.now = project.now
        self.calls = {call.id: _as_known(call, project.now) for call in project.calls}
        quays = {quay.name: quay for quay in terminal.quays}
        self.places = {name: Place(name, quay, None) for name, quay in quays.items()}
        self.places |= {b.name: Place(b.name, quays.get(b.quay or ""), b) for b in terminal.berths}
        self.depths = {name: quay.depth_profile() for name, quay in quays.items()}
        self.closures: dict[str, list[ClosedStretch]] = {place.lane: [] for place in self.places.values()}
        for closure in terminal.closures:
            place = self.places[closure.place]
            self.closures[place.lane].append(_closed_stretch(closure, place))
        self.limits_gangs = any(shift.max_gangs is not None for shift in terminal.shifts)
        self._register = VesselRegister(project.register)
        self._services = {name_key(service.name): service for service in project.services}
        self._particulars: dict[str, Particulars] = {}
        self._terms: dict[tuple[str, str], Terms] = {}
        self._passages: dict[str, tuple[Passages, Passages]] = {}
        self._gang_limits: dict[int, list[GangLimit]] = {}

    def describes(self, project: Project) -> bool:
        source = (project.terminal, project.calls, project.register, project.services)
        return self.now == project.now and all(a is b for a, b in zip(self._source, source, strict=True))

    def inherit(self, earlier: "Rulebook") -> None:
        """After an edit to some calls, keep what was worked out for the others."""
        terminal, _, register, services = earlier._source
        if terminal is self.terminal and (register, services) == self._source[2:]:
            same = {name for name, call in self.calls.items() if earlier.calls.get(name) is call}
            self.tides = earlier.tides
            # Copied first, as another thread may be adding to them.
            self._particulars = {
                key: each for key, each in earlier._particulars.copy().items() if key in same
            }
            self._passages = {key: each for key, each in earlier._passages.copy().items() if key in same}
            self._terms = {key: each for key, each in earlier._terms.copy().items() if key[0] in same}

    @cached_property
    def tides(self) -> TideTable:
        return TideTable(self.terminal.tide, self.terminal.channel)

    def vessel(self, call_id: str) -> Particulars:
        if call_id not in self._particulars:
            call = self.calls[call_id]
            service = self._services.get(name_key(call.service))
            bonus = service.priority if service and service.keeps_window(self.clock, call.arrival) else 1
            known = self._register.find(call.name, call.imo)
            self._particulars[call_id] = fill_in(call, self.terminal, known, call.priority * bonus)
        return self._particulars[call_id]

    def terms(self, call_id: str, place: str) -> Terms:
        key = (call_id, place)
        if key not in self._terms:
            self._terms[key] = terms_at(self.vessel(call_id), place, self.places[place].quay, self.terminal)
        return self._terms[key]

    def passages(self, call_id: str) -> tuple[Passages, Passages]:
        """Her passages inwards and outwards."""
        if call_id not in self._passages:
            vessel = self.vessel(call_id)
            needs_tide, arrival = vessel.call.needs_tide, vessel.call.arrival
            self._passages[call_id] = (
                self.tides.passages(vessel.draft_in_m, needs_tide, arrival),
                self.tides.passages(vessel.draft_out_m, needs_tide, arrival),
            )
        return self._passages[call_id]

    def hull(self, visit: Visit) -> tuple[float, float]:
        """The stretch that she takes up, in metres along the quay."""
        berth = self.places[visit.place].berth
        low = berth.position_m if berth else visit.position_m
        return low, low + self.vessel(visit.call).length_m

    def departure(self, visit: Visit) -> int:
        """When she is back at the channel's outer end."""
        entry = self.passages(visit.call)[1].next_entry(visit.leave)
        return (visit.leave if entry is None else entry) + self.terminal.channel.transit_min

    def gang_limits(self, start: int, end: int) -> list[GangLimit]:
        if not self.limits_gangs:
            return []
        found: dict[GangLimit, None] = {}
        for day in range(start // DAY, end // DAY + 1):
            if day not in self._gang_limits:
                self._gang_limits[day] = [
                    GangLimit(period.start, period.end, period.shift.max_gangs, period.shift.name)
                    for period in shift_periods(self.terminal, day * DAY, (day + 1) * DAY)
                    if period.shift.max_gangs is not None
                ]
            found.update(
                (each, None) for each in self._gang_limits[day] if each.start < end and start < each.end
            )
        return list(found)

    def names(self, call_ids: tuple[str, ...]) -> str:
        """As in `Aurora, Boreas and Cirrus`."""
        *others, last = (self.calls[call_id].name for call_id in call_ids)
        return f"{', '.join(others)} and {last}" if others else last


def _as_known(call: Call, now: int | None) -> Call:
    """Actuals count only once there is a "now": without one, the whole period is planned."""
    return replace(call, actuals=NO_ACTUALS) if now is None and call.actuals != NO_ACTUALS else call


def _closed_stretch(closure: Closure, place: Place) -> ClosedStretch:
    if place.berth:
        low = place.berth.position_m
        return ClosedStretch(closure, low, low + (place.berth.max_length_m or 1.0))
    assert place.quay
    return ClosedStretch(closure, closure.from_m or 0.0, closure.to_m or place.quay.length_m)


_recent: list[Rulebook] = []


def rulebook_for(project: Project) -> Rulebook:
    """Projects that differ only in their plans share one, with all that it has worked out."""
    for book in tuple(_recent):
        if book.describes(project):
            return book
    book = Rulebook(project)
    if _recent:
        book.inherit(_recent[0])
    _recent[:] = [book, *_recent[:3]]
    return book
