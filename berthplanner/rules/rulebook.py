"""Everything that the rules look up about a project, other than its plan."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from operator import is_

from berthplanner.model.calls import NO_ACTUALS, Call
from berthplanner.model.clock import DAY
from berthplanner.model.harbour import Direction
from berthplanner.model.places import Berth, Closure, CranePolicy, Quay
from berthplanner.model.plan import Visit
from berthplanner.model.project import Project
from berthplanner.model.register import VesselRegister, name_key, vessel_key
from berthplanner.rules.calendars import Calendar
from berthplanner.rules.links import LinkKind, links_by_visit
from berthplanner.rules.movement_calendars import MovementCalendars
from berthplanner.rules.particulars import Particulars, Terms, fill_in, terms_at
from berthplanner.rules.passages import Gate, Passages
from berthplanner.rules.tide_table import TideTable
from berthplanner.rules.violation import Rule, Violation
from berthplanner.rules.work_calendars import WorkCalendars

_FEW_LANES = 20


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


class Rulebook:
    """A project, compiled into particulars, calendars, pools and links. All is looked up by visit id."""

    def __init__(self, project: Project, earlier: "Rulebook | None" = None) -> None:
        self._settings = (project.terminal, project.register, project.services)
        self._calls, self._connections = project.calls, project.connections
        self.terminal = terminal = project.terminal
        self.clock = terminal.clock
        self.now = project.now
        self._compile_calls(project)
        self.links = links_by_visit(project)
        # Where movements depend on each other, the minute at which she enters the channel must be her ETD.
        self.waits_at_berth = (
            terminal.channel.wait_at_berth or terminal.harbour.has_traffic or bool(self.shifts_from)
        )
        self._span = _daylight_span(project)
        self._register: VesselRegister
        self.work_calendars: WorkCalendars
        self.movement_calendars: MovementCalendars
        self._particulars: dict[str, Particulars] = {}
        self._terms: dict[tuple[str, str], Terms] = {}
        self._gates: dict[str, tuple[tuple[Gate, ...], tuple[Gate, ...]]] = {}
        self._passages: dict[str, tuple[Passages, Passages]] = {}
        self._needs: dict[tuple[str, Direction], dict[str, int]] = {}
        self._compile_places()
        self._services = {name_key(service.name): service for service in project.services}
        if earlier and self.has_settings_of(earlier):
            self._inherit(earlier)
        else:
            self._register = VesselRegister(project.register)
            self.work_calendars = WorkCalendars(terminal)
            self.movement_calendars = MovementCalendars(terminal, self._span)

    def _compile_calls(self, project: Project) -> None:
        self.source_calls = {call.id: call for call in project.calls}  # the project's call behind each visit
        self.recorded = self.source_calls.copy()  # with the actuals, whatever the "now"
        self.shifts_from: dict[str, str] = {}  # the visit before, for each visit after a call's first
        for call in project.calls:
            if call.shiftings:
                self.recorded.update((each.id, each) for each in _by_visit(call))
                self.source_calls.update(dict.fromkeys(call.visit_ids, call))
                self.shifts_from.update((then, before) for before, then in pairwise(call.visit_ids))
        self.shifts_to = {before: then for then, before in self.shifts_from.items()}
        self.calls = {name: _as_known(call, project.now) for name, call in self.recorded.items()}

    def _compile_places(self) -> None:
        terminal = self.terminal
        quays = {quay.name: quay for quay in terminal.quays}
        self.places = {name: Place(name, quay, None) for name, quay in quays.items()}
        self.places |= {b.name: Place(b.name, quays.get(b.quay or ""), b) for b in terminal.berths}
        self.depths = {name: quay.depth_profile() for name, quay in quays.items()}
        self.closures: dict[str, list[ClosedStretch]] = {place.lane: [] for place in self.places.values()}
        for closure in terminal.closures:
            place = self.places[closure.place]
            self.closures[place.lane].append(_closed_stretch(closure, place))
        harbour, transit = terminal.harbour, terminal.channel.transit_min
        movement = max([transit, *(pool.held_min or 0 for pool in harbour.pools)])
        if harbour.pools:
            movement = max(movement, harbour.shifting_min)
        # Two visits that are further apart in time cannot clash, other than through a link.
        self.reach_min = max(terminal.turnaround_min, 2 * movement, harbour.traffic.headway_min)

    def describes(self, project: Project) -> bool:
        own = (*self._settings, self._calls, self._connections)
        theirs = (project.terminal, project.register, project.services, project.calls, project.connections)
        return self.now == project.now and all(map(is_, own, theirs))

    def has_settings_of(self, other: "Rulebook") -> bool:
        """What the other has worked out for a call holds here too, if that call is the same."""
        return (
            self.terminal is other.terminal
            and (self._settings[1:], self._span) == (other._settings[1:], other._span)
            and (self.now is None, self.waits_at_berth) == (other.now is None, other.waits_at_berth)
        )

    def same_calls(self, other: "Rulebook") -> set[str]:
        """The ids of the visits whose calls are the same in both."""
        return {name for name, call in self.source_calls.items() if other.source_calls.get(name) is call}

    def _inherit(self, earlier: "Rulebook") -> None:
        same = self.same_calls(earlier)
        self._register, self.work_calendars = earlier._register, earlier.work_calendars
        self.movement_calendars = earlier.movement_calendars
        # Copied first, as another thread may be adding to them.
        self._particulars = {key: each for key, each in earlier._particulars.copy().items() if key in same}
        self._gates = {key: each for key, each in earlier._gates.copy().items() if key in same}
        self._passages = {key: each for key, each in earlier._passages.copy().items() if key in same}
        self._terms = {key: each for key, each in earlier._terms.copy().items() if key[0] in same}

    @cached_property
    def first_eta(self) -> int:
        return min((call.eta for call in self._calls), default=0)

    @cached_property
    def lanes_interact(self) -> bool:
        """Whether to look beyond a vessel's own lane for a clash. With few lanes that costs nothing."""
        terminal = self.terminal
        has_layout = terminal.spacings or terminal.exclusions or terminal.blockings
        has_pools = self.work_calendars.gangs.calendar or terminal.harbour.has_traffic
        return len(self.closures) <= _FEW_LANES or bool(has_layout or has_pools)

    def namesakes(self, visit_id: str) -> list[str]:
        """The visits that may be of her vessel, hers included."""
        return [name for key in self._identities(visit_id) for name in self._by_identity[key]]

    @cached_property
    def _by_identity(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for name in self.calls:
            for key in self._identities(name):
                found.setdefault(key, []).append(name)
        return found

    def _identities(self, visit_id: str) -> tuple[str, ...]:
        call = self.vessel(visit_id).call
        return (vessel_key(call.name), call.imo) if call.imo else (vessel_key(call.name),)

    @property
    def tides(self) -> TideTable:
        return self.movement_calendars.tides

    def vessel(self, visit_id: str) -> Particulars:
        if visit_id not in self._particulars:
            call = self.calls[visit_id]
            service = self._services.get(name_key(call.service))
            bonus = service.priority if service and service.keeps_window(self.clock, call.arrival) else 1
            known, call_id = (
                self._register.find(call.name, call.imo, call.call_sign),
                self.source_calls[visit_id].id,
            )
            self._particulars[visit_id] = fill_in(
                call, self.terminal, known, call.priority * bonus, call_id, service
            )
        return self._particulars[visit_id]

    def terms(self, visit_id: str, place: str) -> Terms:
        key = (visit_id, place)
        if key not in self._terms:
            terms = terms_at(self.vessel(visit_id), place, self.places[place].quay, self.terminal)
            if visit_id in self.shifts_from:  # only her first visit pays for waiting
                terms = replace(terms, rates=replace(terms.rates, waiting_per_hour=0.0))
            if visit_id in self.shifts_to:  # and only her last for the stay
                terms = replace(terms, rates=replace(terms.rates, stay_per_hour=0.0))
            self._terms[key] = terms
        return self._terms[key]

    def stoppages(self, visit_id: str, place: str) -> Calendar:
        """When her work stops there."""
        has_cranes = self.terms(visit_id, place).policy is not CranePolicy.NONE
        cargo_type = self.vessel(visit_id).call.cargo_type
        return self.work_calendars.stoppages(place, self.places[place].lane, cargo_type, has_cranes)

    def directions(self, visit_id: str) -> tuple[Direction | None, Direction]:
        """How she comes to this visit and how she goes. A shift belongs to the visit that she leaves."""
        shifts = [link for link in self.links.get(visit_id, ()) if link.kind is LinkKind.SHIFT]
        return (
            None if any(link.second == visit_id for link in shifts) else Direction.IN,
            Direction.SHIFT if any(link.first == visit_id for link in shifts) else Direction.OUT,
        )

    def gates(self, visit_id: str) -> tuple[tuple[Gate, ...], tuple[Gate, ...]]:
        """The conditions on her coming, and on her going."""
        if visit_id not in self._gates:
            vessel, calendars, terminal = self.vessel(visit_id), self.movement_calendars, self.terminal
            (comes, goes), soonest = (
                self.directions(visit_id),
                max(vessel.call.arrival, self._left_before(visit_id)),
            )
            inwards = calendars.gates(vessel, comes, soonest) if comes else ()
            if terminal.tide.heights:
                soonest = calendars.combined(inwards).next_entry(soonest) or soonest
                soonest += terminal.channel.transit_min + self.shortest_stay(visit_id)
            self._gates[visit_id] = inwards, calendars.gates(vessel, goes, soonest)
        return self._gates[visit_id]

    def needs(self, visit_id: str, direction: Direction) -> dict[str, int]:
        """What such a movement of hers takes from each pool, by the pool's name."""
        key = (visit_id, direction)
        if key not in self._needs:
            self._needs[key] = self.movement_calendars.needs(self.vessel(visit_id), direction)
        return self._needs[key]

    def _left_before(self, visit_id: str) -> int:
        before = self.shifts_from.get(visit_id)
        if before is None:
            return self.calls[visit_id].arrival
        return self._left_before(before) + self.shortest_stay(before)

    def shortest_stay(self, visit_id: str) -> int:
        """At her quickest place, if nothing stops her work."""
        terminal = self.terminal
        places = [terms.place for terms in self.vessel(visit_id).call.places] or terminal.place_names
        works = (minutes for place in places for minutes in self.terms(visit_id, place).minutes.values())
        return terminal.mooring_min + math.ceil(min(works, default=0)) + terminal.lashing_min

    def passages(self, visit_id: str) -> tuple[Passages, Passages]:
        """When all her gates let her begin to come, and to go."""
        if visit_id not in self._passages:
            inwards, outwards = map(self.movement_calendars.combined, self.gates(visit_id))
            self._passages[visit_id] = inwards, outwards
        return self._passages[visit_id]

    def new_visit(
        self, visit_id: str, place: str, position_m: float, start: int, end: int, leave: int
    ) -> Visit:
        call_id = self.source_calls[visit_id].id
        return Visit(
            call_id, place, position_m, start, end, leave, shifting="" if visit_id == call_id else visit_id
        )

    def hull(self, visit: Visit) -> tuple[float, float]:
        """The stretch that she takes up, in metres along the quay."""
        berth = self.places[visit.place].berth
        low = berth.position_m if berth else visit.position_m
        return low, low + self.vessel(visit.id).length_m

    def departure(self, visit: Visit) -> int:
        """When she is back at the channel's outer end."""
        entry = self.passages(visit.id)[1].next_entry(visit.leave)
        return (visit.leave if entry is None else entry) + self.terminal.channel.transit_min

    def names(self, visit_ids: tuple[str, ...]) -> str:
        """As in `Aurora, Boreas and Cirrus`."""
        *others, last = (self.calls[visit_id].name for visit_id in visit_ids)
        return f"{', '.join(others)} and {last}" if others else last

    def violation(
        self, rule: Rule, visit_ids: tuple[str, ...], place: str, time: int, message: str
    ) -> Violation:
        calls = tuple(dict.fromkeys(self.source_calls[visit_id].id for visit_id in visit_ids))
        return Violation(rule, calls, place, time, message, visit_ids)


def _as_known(call: Call, now: int | None) -> Call:
    """Actuals count only once there is a "now": without one, the whole period is planned."""
    return replace(call, actuals=NO_ACTUALS) if now is None and call.actuals != NO_ACTUALS else call


def _by_visit(call: Call) -> Iterator[Call]:
    """The call as it concerns each of her visits. Her departure concerns only the last."""
    for shifting in (None, *call.shiftings):
        own = call
        if shifting:
            own = replace(
                call,
                id=shifting.id,
                moves=shifting.moves,
                handling_min=shifting.handling_min,
                handling_by_cranes=(),
                places=shifting.places,
                berth=shifting.berth,
                quantity=shifting.quantity,
                listed_stay=None,
                cargo_type=shifting.cargo_type or call.cargo_type,
                actuals=replace(shifting.actuals, arrived=call.actuals.arrived),
            )
        yield own if shifting is call.shiftings[-1] else replace(own, wished_departure=None, laytime=None)


def _daylight_span(project: Project) -> tuple[int, int]:
    """In whole years, so that it seldom changes with an edit."""
    if not project.terminal.harbour.windows or not project.calls:
        return 0, 0
    year, times = 365 * DAY, [call.eta for call in project.calls]
    return (min(times) - 30 * DAY) // year * year, (max(*times, project.now or 0) // year + 2) * year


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
    book = Rulebook(project, next(iter(_recent), None))
    _recent[:] = [book, *_recent[:3]]
    return book
