"""The figures by which a terminal judges a plan. docs/scenarios.md defines each."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from berthplanner.model.clock import HOUR
from berthplanner.model.places import Crane, CranePolicy
from berthplanner.model.plan import Visit
from berthplanner.model.project import Project
from berthplanner.rules.board import Board
from berthplanner.rules.checker import Verdict, check
from berthplanner.rules.cost import Cost, delay_minutes, waiting_minutes

ON_ARRIVAL_MIN = 2 * HOUR
COST_TERMS = {
    "waiting": "Waiting",
    "stay": "Time in port",
    "delay": "Late departure",
    "overrun": "Berthing past the horizon",
    "deviation": "Off preferred position",
    "place": "Use of quay or berth",
}
Period = tuple[int, int]


@dataclass(frozen=True, slots=True)
class Use:
    """How much of a quay, a berth or a quay's cranes the plan takes up."""

    name: str
    used: float
    available: float

    @property
    def share(self) -> float | None:
        return self.used / self.available if self.available else None


@dataclass(frozen=True, slots=True)
class Indicators:
    """Shares run from 0 to 1. A figure is None where there is nothing to take it from."""

    planned: int
    unplanned: int
    violations: int
    cost: Cost
    total_waiting_min: int
    longest_waiting_min: int
    late_calls: int
    total_lateness_min: int
    longest_lateness_min: int
    berthing_on_arrival: float | None
    period: Period | None  # over which places and cranes are counted
    places: tuple[Use, ...]  # in metre-minutes
    cranes: tuple[Use, ...]  # in crane-minutes, by quay

    @property
    def mean_waiting_min(self) -> float | None:
        return self.total_waiting_min / self.planned if self.planned else None

    @property
    def berth_occupancy(self) -> float | None:
        return _overall(self.places)

    @property
    def crane_utilisation(self) -> float | None:
        return _overall(self.cranes)


def indicators(project: Project, period: Period | None = None, verdict: Verdict | None = None) -> Indicators:
    """`period` bears only on occupancy and utilisation. Pass the project's verdict if it is at hand."""
    verdict = verdict or check(project)
    board = Board(project)
    visits = board.visits.values()
    period = period or span_of(visits)
    waits = [waiting_minutes(board.book, visit) for visit in visits]
    delays = [delay_minutes(board.book, visit) for visit in visits]
    return Indicators(
        planned=len(visits),
        unplanned=len(verdict.unplanned),
        violations=len(verdict.violations),
        cost=verdict.terms,
        total_waiting_min=sum(waits),
        longest_waiting_min=max(waits, default=0),
        late_calls=sum(delay > 0 for delay in delays),
        total_lateness_min=sum(delays),
        longest_lateness_min=max(delays, default=0),
        berthing_on_arrival=sum(wait <= ON_ARRIVAL_MIN for wait in waits) / len(waits) if waits else None,
        period=period,
        places=_place_use(board, period or (0, 0)),
        cranes=_crane_use(board, period or (0, 0)),
    )


def span_of(visits: Iterable[Visit]) -> Period | None:
    """From the first berthing to the last leaving."""
    times = [time for visit in visits for time in (visit.start, visit.leave)]
    return (min(times), max(times)) if times else None


def _overall(uses: tuple[Use, ...]) -> float | None:
    return Use("", sum(use.used for use in uses), sum(use.available for use in uses)).share


def _minutes_within(period: Period, start: int, end: int) -> int:
    return max(0, min(end, period[1]) - max(start, period[0]))


def _place_use(board: Board, period: Period) -> tuple[Use, ...]:
    """A continuous quay is taken up metre by metre; any other berth as a whole."""
    book, terminal = board.book, board.book.terminal
    quays = {quay.name: quay.length_m for quay in terminal.quays if quay.continuous}
    berths = {
        berth.name: berth.max_length_m or terminal.defaults.length_m
        for berth in terminal.berths
        if berth.quay not in quays
    }
    lengths = quays | berths
    used = dict.fromkeys(lengths, 0.0)
    for visit in board.visits.values():
        minutes, lane = _minutes_within(period, visit.start, visit.leave), book.places[visit.place].lane
        if lane in quays:
            used[lane] += minutes * book.vessel(visit.id).length_m
        elif visit.place in berths:
            used[visit.place] += minutes * berths[visit.place]
    return tuple(Use(name, used[name], metres * (period[1] - period[0])) for name, metres in lengths.items())


def _crane_use(board: Board, period: Period) -> tuple[Use, ...]:
    quays = [q for q in board.book.terminal.quays if q.cranes and q.crane_policy is not CranePolicy.NONE]
    used = {quay.name: 0 for quay in quays}
    for visit in board.visits.values():
        if (lane := board.book.places[visit.place].lane) in used:
            used[lane] += sum(s.count * _minutes_within(period, s.start, s.end) for s in board.spells(visit))
    return tuple(
        Use(quay.name, used[quay.name], sum(_minutes_in_service(crane, period) for crane in quay.cranes))
        for quay in quays
    )


def _minutes_in_service(crane: Crane, period: Period) -> int:
    minutes, since = 0, period[0]
    for outage in sorted(crane.outages, key=lambda each: each.start):
        minutes += _minutes_within(period, since, outage.start)
        since = max(since, outage.end)
    return minutes + _minutes_within(period, since, period[1])


class Unit(StrEnum):
    COUNT = "count"
    MONEY = "money"
    HOURS = "hours"
    SHARE = "share"


class Figure(NamedTuple):
    """An indicator as tables show it. `better` is -1 where less is better, 1 where more is, else 0."""

    label: str
    value: float | None
    unit: Unit
    better: int = -1
    part_of: str = ""  # the label of the figure that it breaks down


def figures(found: Indicators) -> Iterator[Figure]:
    def hours(minutes: float | None) -> float | None:
        return None if minutes is None else minutes / HOUR

    yield Figure("Calls planned", found.planned, Unit.COUNT, 0)
    yield Figure("Calls unplanned", found.unplanned, Unit.COUNT)
    yield Figure("Violations", found.violations, Unit.COUNT)
    yield Figure("Cost", found.cost.total, Unit.MONEY)
    for term, amount in found.cost._asdict().items():
        yield Figure(COST_TERMS.get(term, term.capitalize()), amount, Unit.MONEY, part_of="Cost")
    yield Figure("Waiting", hours(found.total_waiting_min), Unit.HOURS)
    yield Figure("Mean", hours(found.mean_waiting_min), Unit.HOURS, part_of="Waiting")
    yield Figure("Longest", hours(found.longest_waiting_min), Unit.HOURS, part_of="Waiting")
    yield Figure("Lateness", hours(found.total_lateness_min), Unit.HOURS)
    yield Figure("Late calls", found.late_calls, Unit.COUNT, part_of="Lateness")
    yield Figure("Longest", hours(found.longest_lateness_min), Unit.HOURS, part_of="Lateness")
    yield Figure("Berthing on arrival", found.berthing_on_arrival, Unit.SHARE, 1)
    for label, uses in (("Berth occupancy", found.places), ("Crane utilisation", found.cranes)):
        if uses:
            yield Figure(label, _overall(uses), Unit.SHARE, 0)
        if len(uses) > 1:
            yield from (Figure(use.name, use.share, Unit.SHARE, 0, label) for use in uses)
