"""A project arranged for drawing: its lanes, and its visits as arrays that can be culled at once."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from berthplanner.model.calls import Side
from berthplanner.model.clock import HOUR, WEEK
from berthplanner.model.connections import Connection
from berthplanner.model.harbour import WindowKind
from berthplanner.model.places import Berth, CranePolicy, Quay
from berthplanner.model.plan import Visit
from berthplanner.model.project import Project
from berthplanner.model.register import name_key
from berthplanner.model.services import Service
from berthplanner.placing.working import can_be_slowed
from berthplanner.rules.checker import Verdict
from berthplanner.rules.cost import delay_minutes
from berthplanner.rules.movements import Movement, movements
from berthplanner.rules.progress import Stint, visit_stints
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.rules.violation import Rule, Violation
from berthplanner.ui.chart.drawing.inks import CATEGORY_HUES, LATENESS_HUES, UNNAMED_HUE, category_hue
from berthplanner.ui.chart.options import ColourBy

LONGEST_IN_DETAIL = 10 * WEEK  # in a longer view, a break, a shift or a movement is too thin to see
_LATENESS_NAMES = ("On time", "Up to 2 h late", "2–6 h late", "Over 6 h late")
_LATENESS_LIMITS = (0, 2 * HOUR, 6 * HOUR)
_BERTH_MARGIN = 0.06  # of a lone berth's lane, at each side of its vessel


@dataclass(frozen=True, slots=True)
class Lane:
    """A quay with its berths, or a berth on its own, which any vessel is drawn to fill."""

    name: str
    length_m: float
    quay: Quay | None
    berths: tuple[Berth, ...]


@dataclass(frozen=True, slots=True)
class Colouring:
    names: tuple[str, ...]
    hues: tuple[str, ...]
    of_visit: NDArray[np.intp]

    def hue(self, row: int) -> str:
        return self.hues[self.of_visit[row]]


class Scene:
    """Row i of each array belongs to `visits[i]`. Without a verdict, no violation is marked."""

    def __init__(self, project: Project, verdict: Verdict | None = None) -> None:
        self.project, self.terminal = project, project.terminal
        self.book = book = rulebook_for(project)
        self.lanes = _lanes(project)
        numbers = {lane.name: number for number, lane in enumerate(self.lanes)}
        self.lane_of = {name: numbers[place.lane] for name, place in book.places.items()}
        self.visits = sorted(filter(self.can_draw, project.plan.visits), key=lambda visit: visit.start)
        self.row_of = {visit.id: row for row, visit in enumerate(self.visits)}
        table = [(v.start, v.leave, book.calls[v.id].arrival, *self.stretch(v)) for v in self.visits]
        self.start, self.leave, self.arrival, self.low, self.high = np.array(table, float).reshape(-1, 5).T
        self.lane = np.array([self.lane_of[visit.place] for visit in self.visits], np.intp)
        self.violations: dict[str, list[Violation]] = {}
        for violation in verdict.violations if verdict else ():
            for call in violation.visits:
                self.violations.setdefault(call, []).append(violation)
        self.is_broken = np.array([visit.id in self.violations for visit in self.visits], bool)
        warnings = verdict.warnings if verdict else ()
        self.leave_boxes = {each.visits[0] for each in warnings if each.rule is Rule.CONNECTION}  # visit ids
        self._stints: dict[str, list[Stint]] = {}
        self._movements: dict[int, list[Movement]] = {}
        self.captions: dict[Visit, tuple[tuple[str, ...], ...]] = {}
        self._services = {name_key(service.name): service for service in project.services}
        self._colourings: dict[ColourBy, Colouring] = {}
        self._missed_windows: dict[str, bool] = {}

    def can_draw(self, visit: Visit) -> bool:
        call = self.book.calls.get(visit.id)
        return call is not None and not call.cancelled and visit.place in self.lane_of

    def visit(self, call_id: str) -> Visit | None:
        return self.visits[self.row_of[call_id]] if call_id in self.row_of else None

    def stretch(self, visit: Visit) -> tuple[float, float]:
        return self.drawn_stretch(visit.place, *self.book.hull(visit))

    def drawn_stretch(self, place: str, low_m: float, high_m: float) -> tuple[float, float]:
        lane = self.lanes[self.lane_of[place]]
        if lane.quay:
            return low_m, high_m
        return lane.length_m * _BERTH_MARGIN, lane.length_m * (1 - _BERTH_MARGIN)

    def bow_is_high(self, call_id: str) -> bool:
        """Metres rise to the right as seen from the land, so starboard side to, she heads up the quay."""
        return self.book.calls[call_id].side is not Side.PORT

    def rows_during(self, start: float, end: float) -> NDArray[np.intp]:
        return np.flatnonzero((self.start < end) & (self.leave > start))

    def service_of(self, call_id: str) -> Service | None:
        return self._services.get(name_key(self.book.calls[call_id].service)) if self._services else None

    def misses_window(self, call_id: str) -> bool:
        if call_id not in self._missed_windows:
            service, arrival = self.service_of(call_id), self.book.calls[call_id].arrival
            self._missed_windows[call_id] = bool(
                service and not service.keeps_window(self.book.clock, arrival)
            )
        return self._missed_windows[call_id]

    def period(self) -> tuple[float, float] | None:
        """From the first arrival to the last departure."""
        times = [call.arrival for call in self.project.calls if not call.cancelled]
        if self.visits:
            times += [self.start.min(), self.leave.max()]
        return (float(min(times)), float(max(times))) if times else None

    @cached_property
    def spells(self) -> NDArray[np.int64]:
        """A line for each crane spell: its visit's row, start, end, first crane and count."""
        table = [
            (row, spell.start, spell.end, spell.first, spell.count)
            for row, visit in enumerate(self.visits)
            if self.has_cranes(visit)
            for spell in visit.cranes
        ]
        return np.array(table, np.int64).reshape(-1, 5)

    def stints(self, visit: Visit) -> list[Stint]:
        """Also for a visit that is not in the plan."""
        if self.visit(visit.id) is not visit:
            return list(visit_stints(self.book, visit))
        if visit.id not in self._stints:
            self._stints[visit.id] = list(visit_stints(self.book, visit))
        return self._stints[visit.id]

    def pauses(self, visit: Visit) -> list[tuple[int, int]]:
        """When nothing is done, between the start and the end of her work."""
        if len(visit.cranes) < 2 and not can_be_slowed(self.book, visit.id, visit.place):
            return []
        found, stints = [], self.stints(visit)
        since = stints[0].start if stints else 0
        for stint in stints:
            if stint.rate:
                found += [(since, stint.start)] if since < stint.start else []
                since = stint.end
        return found + ([(since, stints[-1].end)] if stints and since < stints[-1].end else [])

    def movements(self, row: int) -> list[Movement]:
        if row not in self._movements:
            self._movements[row] = movements(self.book, self.visits[row])
        return self._movements[row]

    def waiting(self, instant: int) -> list[Visit]:
        """The visits for which a vessel lies at the anchorage then."""
        book, transit = self.book, self.terminal.channel.transit_min
        rows = np.flatnonzero((self.arrival <= instant) & (instant < self.start - transit))

        def is_outside(visit: Visit) -> bool:
            before = self.visit(book.shifts_from.get(visit.id, ""))
            return before is None or (
                book.directions(visit.id)[0] is not None and book.departure(before) <= instant
            )

        return [self.visits[row] for row in rows if is_outside(self.visits[row])]

    @cached_property
    def connections(self) -> dict[str, list[Connection]]:
        """By the id of either call."""
        found: dict[str, list[Connection]] = {}
        for each in self.project.connections:
            for call in (each.from_call, each.to_call):
                found.setdefault(call, []).append(each)
        return found

    @cached_property
    def daylight(self) -> NDArray[np.float64]:
        """A line for each day, with its first and last light. Empty where no rule asks for daylight."""
        rules = [each for each in self.terminal.harbour.windows if each.kind is WindowKind.DAYLIGHT]
        days = self.book.movement_calendars.window_periods(rules[0]) if rules else []
        return np.array(sorted(days), float).reshape(-1, 2)

    @cached_property
    def stopped_cargo(self) -> list[str]:
        """The cargo types that have breaks or stoppages of their own."""
        kinds = [kind for each in self.terminal.breaks for kind in each.cargo_types]
        kinds += [kind for each in self.terminal.stoppages for kind in each.cargo_types]
        return list(dict.fromkeys(kinds))

    def has_cranes(self, visit: Visit) -> bool:
        quay = self.book.places[visit.place].quay
        worked = quay is not None and quay.crane_policy is not CranePolicy.NONE
        return worked and bool(visit.cranes) and not self.book.calls[visit.id].lay_by

    def colouring(self, by: ColourBy) -> Colouring:
        if by not in self._colourings:
            self._colourings[by] = self._by_lateness() if by is ColourBy.LATENESS else self._by_name(by)
        return self._colourings[by]

    def hue(self, visit: Visit, by: ColourBy) -> str:
        """Also for a visit that is not in the plan."""
        colouring = self.colouring(by)
        if by is ColourBy.LATENESS:
            return colouring.hues[np.searchsorted(_LATENESS_LIMITS, delay_minutes(self.book, visit))]
        name = getattr(self.book.calls[visit.id], by.value)
        return colouring.hues[colouring.names.index(name) if name else -1]

    def _by_lateness(self) -> Colouring:
        delays = [delay_minutes(self.book, visit) for visit in self.visits]
        return Colouring(_LATENESS_NAMES, LATENESS_HUES, np.searchsorted(_LATENESS_LIMITS, delays))

    def _by_name(self, by: ColourBy) -> Colouring:
        """In the order of the calls, so that replanning, or a new line, changes nobody's colour."""
        names = list(dict.fromkeys(filter(None, (getattr(call, by.value) for call in self.project.calls))))
        numbers = {name: number for number, name in enumerate(names)}
        hues = [category_hue(number) for number in range(len(names))]
        of_visit = [numbers.get(getattr(self.book.calls[v.id], by.value), len(names)) for v in self.visits]
        return Colouring(
            (*names, f"No {by.value}" if names else ""),
            (*hues, UNNAMED_HUE if names else CATEGORY_HUES[0]),
            np.array(of_visit, np.intp),
        )


def _lanes(project: Project) -> list[Lane]:
    terminal = project.terminal
    lanes = [
        Lane(quay.name, quay.length_m, quay, tuple(b for b in terminal.berths if b.quay == quay.name))
        for quay in terminal.quays
    ]
    # A lone berth has no metres; beside quays it gets the room of a usual vessel.
    room = min([terminal.defaults.length_m, *(lane.length_m for lane in lanes)])
    quays = {quay.name for quay in terminal.quays}
    return lanes + [Lane(b.name, room, None, (b,)) for b in terminal.berths if b.quay not in quays]
