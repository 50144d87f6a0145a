"""Planned against actual for the calls that are over. docs/look-back.md defines each figure."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from statistics import fmean
from typing import NamedTuple

from berthplanner.analysis.indicators import ON_ARRIVAL_MIN, Period
from berthplanner.analysis.past_calls import past_calls
from berthplanner.model.berth_names import berth_names, berth_order
from berthplanner.model.clock import HOUR, MONTHS
from berthplanner.model.history import PastCall
from berthplanner.model.project import Project
from berthplanner.model.register import name_key
from berthplanner.model.words import counted

NOT_GIVEN = "(not given)"


class Grouping(StrEnum):
    MONTH = "month"
    LINE = "line"
    SERVICE = "service"
    BERTH = "berth"


class Measure(NamedTuple):
    key: str
    label: str
    unit: str  # "h", "%" or none
    meaning: str

    def text(self, value: float | None) -> str:
        return "" if value is None else f"{value:.0%}" if self.unit == "%" else f"{value:,.1f}"

    @property
    def heading(self) -> str:
        return f"{self.label} (h)" if self.unit == "h" else self.label


MEASURES = (
    Measure(
        "waiting", "Waiting", "h", "The mean time from her arrival, and the passage in, to her berthing."
    ),
    Measure("on_arrival", "Berthing on arrival", "%", "The share of vessels that waited 2 h at the most."),
    Measure(
        "in_window",
        "Arrived in window",
        "%",
        "The share of a service's calls that came within its tolerance.",
    ),
    Measure(
        "window_kept",
        "Windows kept",
        "%",
        "Of those that came in their window, the share berthed within 2 h.",
    ),
    Measure("stay", "Stay", "h", "The mean time alongside."),
    Measure(
        "productivity",
        "Moves per berth hour",
        "",
        "All moves, divided by the hours alongside of those calls.",
    ),
    Measure(
        "occupancy", "Occupancy", "%", "The share of the quay's metre-hours, or of one berth's hours, in use."
    ),
)


class Pair(NamedTuple):
    """None where the records do not tell."""

    planned: float | None
    actual: float | None


@dataclass(frozen=True)
class Group:
    name: str
    calls: int
    issued: int  # of them, with a plan to compare with
    as_planned: float | None  # the share of those that berthed within 2 h of the plan
    figures: dict[str, Pair]  # by the measure's key


@dataclass(frozen=True)
class LookBack:
    period: Period | None
    records: list[PastCall]
    total: Group
    groups: dict[Grouping, list[Group]]

    @property
    def measures(self) -> list[Measure]:
        """Those that this terminal's records can give."""
        return [each for each in MEASURES if self.total.figures[each.key] != (None, None)]

    @property
    def basis(self) -> str:
        """What the figures rest on."""
        presumed = sum(each.presumed and not each.is_shift for each in self.records)
        issued = self.total.issued
        words = f"{counted(self.total.calls, 'call')}, of which {f'{issued:,}' if issued else 'none'} had an issued plan."
        if presumed:
            words += f" For {presumed:,}, a berthing or sailing was not recorded, and the last plan's time stands in."
        if self.total.figures["waiting"].actual is None:
            words += " No arrival is known apart from her berthing, so there is no actual waiting."
        return words


class _Stay(NamedTuple):
    record: PastCall
    arrival: int | None  # None: her wait is not known
    start: int
    leave: int


def look_back(project: Project, first_day: date | None = None, last_day: date | None = None) -> LookBack:
    """Of the vessels that berthed on those days. Occupancy counts every hour alongside within them."""
    clock = project.terminal.clock
    every = [each for each in past_calls(project) if not each.cancelled and (each.stay_min or 0) > 0]
    stays = list(map(_actual, every))
    start = max(min((each.start for each in stays), default=0), clock.at(first_day) if first_day else 0)
    end = max((each.leave for each in stays), default=0)
    period = start, min(end, clock.at(last_day, 24 * HOUR)) if last_day else end
    every = [each.record for each in stays if each.start < period[1] and period[0] < each.leave]
    report = _Report(project)
    groups = {Grouping.MONTH: [report.group(name, every, month) for name, month in report.months(period)]}
    for grouping in (Grouping.LINE, Grouping.SERVICE, Grouping.BERTH):
        found = (
            report.group(name, own, period, grouping is Grouping.BERTH)
            for name, own in report.split(every, grouping)
        )
        groups[grouping] = sorted(
            (each for each in found if each.calls or grouping is Grouping.BERTH),
            key=lambda g: (
                g.name == NOT_GIVEN,
                0 if grouping is Grouping.BERTH else -g.calls,
                berth_order(g.name),
            ),
        )
    records = sorted((r for r in every if period[0] <= (r.berthed or 0)), key=lambda each: each.berthed or 0)
    return LookBack(period if every else None, records, report.group("All", every, period), groups)


def _actual(record: PastCall) -> _Stay:
    assert record.berthed is not None and record.sailed is not None
    # A list with berthing times alone gives one as her ETA, which says nothing of her wait.
    is_unknown = record.is_shift or (
        record.arrived is None and record.eta == record.berthed and not record.presumed
    )
    arrival = record.eta if record.arrived is None else record.arrived
    return _Stay(record, None if is_unknown else arrival, record.berthed, record.sailed)


def _planned(record: PastCall) -> _Stay | None:
    start, leave = record.planned_start, record.planned_leave
    if start is None or leave is None or leave <= start:
        return None
    return _Stay(record, record.planned_arrival, start, leave)


def waiting_of(record: PastCall, transit_min: int) -> Pair:
    """In hours."""

    def hours(stay: _Stay | None) -> float | None:
        return (
            None
            if stay is None or stay.arrival is None
            else max(0, stay.start - transit_min - stay.arrival) / HOUR
        )

    return Pair(hours(_planned(record)), hours(_actual(record)))


def _mean(values: Iterable[float]) -> float | None:
    found = list(values)
    return fmean(found) if found else None


class _Report:
    def __init__(self, project: Project) -> None:
        self.terminal = terminal = project.terminal
        self.clock, self.names = terminal.clock, berth_names(terminal)
        self.services = {name_key(each.name): each for each in project.services}
        quays = {quay.name: quay.length_m for quay in terminal.quays if quay.continuous}
        self.berths = {
            berth.name: berth.max_length_m or terminal.defaults.length_m
            for berth in terminal.berths
            if berth.quay not in quays
        }
        self.metres = sum(quays.values()) + sum(self.berths.values())
        self._windows: dict[tuple[str, int], int] = {}

    def months(self, period: Period) -> Iterator[tuple[str, Period]]:
        start = period[0]
        while start < period[1]:
            day = self.clock.local(start).date()
            end = self.clock.at(date(day.year + day.month // 12, day.month % 12 + 1, 1))
            yield f"{MONTHS[day.month - 1]} {day.year}", (start, min(end, period[1]))
            start = end

    def split(self, records: Sequence[PastCall], grouping: Grouping) -> Iterable[tuple[str, list[PastCall]]]:
        name_of: Callable[[PastCall], str] = (
            self._berth if grouping is Grouping.BERTH else lambda r: getattr(r, grouping)
        )
        spelt: dict[str, str] = {}
        groups: defaultdict[str, list[PastCall]] = defaultdict(list)
        for record in records:
            name = name_of(record).strip() or NOT_GIVEN
            groups[spelt.setdefault(name_key(name), name)].append(record)
        return groups.items()

    def _berth(self, record: PastCall) -> str:
        known = self.names.find(record.berth)
        return known.name if known else record.berth or record.place

    def group(self, name: str, records: Sequence[PastCall], period: Period, is_berth: bool = False) -> Group:
        own = [each for each in records if period[0] <= (each.berthed or 0) < period[1]]
        actual, planned = list(map(_actual, own)), [stay for each in own if (stay := _planned(each))]
        figures = [self._figures(stays) for stays in (planned, actual)]
        occupancy = self._berth_occupancy if is_berth and name not in self._quays else self._occupancy
        # A vessel that was never issued counts as she lay, or the plan would look emptier than it was.
        figures[0]["occupancy"] = (
            occupancy([_planned(r) or _actual(r) for r in records], period) if planned else None
        )
        figures[1]["occupancy"] = occupancy(list(map(_actual, records)), period)
        first_visits = [each for each in planned if not each.record.is_shift]
        return Group(
            name,
            sum(not each.is_shift for each in own),
            len(first_visits),
            _mean(abs((each.record.berthed or 0) - each.start) <= ON_ARRIVAL_MIN for each in first_visits),
            {each.key: Pair(figures[0][each.key], figures[1][each.key]) for each in MEASURES},
        )

    @property
    def _quays(self) -> set[str]:
        """Several vessels lie at these at once, so their hours alone say little."""
        return {NOT_GIVEN, *(quay.name for quay in self.terminal.quays if quay.continuous)}

    def _figures(self, stays: Sequence[_Stay]) -> dict[str, float | None]:
        transit = self.terminal.channel.transit_min
        waits = [max(0, s.start - transit - s.arrival) for s in stays if s.arrival is not None]
        worked = [each for each in stays if each.record.moves]
        hours = sum(each.leave - each.start for each in worked) / HOUR
        came, berthed = [], []
        for stay in stays:
            if (service := self.services.get(name_key(stay.record.service))) and not stay.record.is_shift:
                arrival = stay.record.eta if stay.arrival is None else stay.arrival
                if (key := (service.name, arrival)) not in self._windows:
                    self._windows[key] = service.nearest_window_start(self.clock, arrival)
                came.append(abs(arrival - self._windows[key]) <= service.tolerance_min)
                if came[-1]:
                    berthed.append(stay.start - transit - max(arrival, self._windows[key]) <= ON_ARRIVAL_MIN)
        return {
            "waiting": _mean(each / HOUR for each in waits),
            "on_arrival": _mean(each <= ON_ARRIVAL_MIN for each in waits),
            "in_window": _mean(came),
            "window_kept": _mean(berthed),
            "stay": _mean((each.leave - each.start) / HOUR for each in stays),
            "productivity": sum(each.record.moves or 0 for each in worked) / hours if hours else None,
        }

    def _occupancy(self, stays: Sequence[_Stay], period: Period) -> float | None:
        def metres(record: PastCall) -> float:
            berth = self.berths.get(record.place) or self.berths.get(self._berth(record))
            return berth or record.length_m or self.terminal.defaults.length_m

        minutes = ((each.record, min(each.leave, period[1]) - max(each.start, period[0])) for each in stays)
        used = sum(metres(record) * each for record, each in minutes if each > 0)
        available = self.metres * (period[1] - period[0])
        return used / available if available > 0 else None

    def _berth_occupancy(self, stays: Sequence[_Stay], period: Period) -> float | None:
        used, free_from = 0, period[0]
        for stay in sorted(stays, key=lambda each: each.start):
            used += max(0, min(stay.leave, period[1]) - max(stay.start, free_from))
            free_from = max(free_from, stay.leave)
        return used / (period[1] - period[0])
