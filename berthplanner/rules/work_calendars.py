"""The one place where breaks, stoppages, shifts and crane outages become calendars and pools."""

from collections.abc import Iterator
from contextlib import suppress

from berthplanner.model.clock import Clock
from berthplanner.model.places import Crane, Quay
from berthplanner.model.stoppages import Break, Stoppage
from berthplanner.model.terminal import Terminal
from berthplanner.rules.calendars import Calendar, Period, Source, listed, recurring
from berthplanner.rules.particulars import is_among
from berthplanner.rules.pools import UNLIMITED, Pool


class WorkCalendars:
    def __init__(self, terminal: Terminal) -> None:
        clock = terminal.clock
        limited = [(each, each.max_gangs) for each in terminal.shifts if each.max_gangs is not None]
        shifts = [(recurring(each, clock, f"shift {each.name}", gangs), gangs) for each, gangs in limited]
        # A shift without gangs stops all crane work, so there is nothing to share out.
        self._unmanned = [source for source, gangs in shifts if not gangs]
        self.gangs = Pool("gangs", UNLIMITED, Calendar(source for source, gangs in shifts if gangs))
        self.cranes = {quay.name: _crane_pool(quay) for quay in terminal.quays}
        self.outages = {
            quay.name: tuple(Calendar(listed(_outages(crane))) for crane in quay.cranes)
            for quay in terminal.quays
        }
        self._pauses: list[tuple[Break | Stoppage, Source]] = [
            *((each, recurring(each, clock, each.name)) for each in terminal.breaks),
            *((each, _stoppage_source(each, clock)) for each in terminal.stoppages),
        ]
        self._calendars: dict[tuple[Source, ...], Calendar] = {}
        self._by_scope: dict[tuple[str, str, str, bool], Calendar] = {}

    def stoppages(self, place: str, lane: str, cargo_type: str, has_cranes: bool) -> Calendar:
        """When such work stops at this place. Work that stops at the same times has the same calendar."""
        scope = (place, lane, cargo_type, has_cranes)
        if scope not in self._by_scope:
            own = (
                source
                for pause, source in self._pauses
                if pause.place in (None, place, lane) and is_among(cargo_type, pause.cargo_types)
            )
            sources = (*own, *(self._unmanned if has_cranes else ()))
            self._by_scope[scope] = self._calendars.setdefault(sources, Calendar(sources))
        return self._by_scope[scope]


def _stoppage_source(stoppage: Stoppage, clock: Clock) -> Source:
    name = stoppage.reason or "a stoppage"

    def periods(start: int, end: int) -> Iterator[Period]:
        yield Period(stoppage.start, stoppage.end, name)
        if stoppage.yearly:
            first, last = (clock.local(each).replace(tzinfo=None) for each in (stoppage.start, stoppage.end))
            for year in range(max(first.year + 1, clock.local(start).year - 1), clock.local(end).year + 1):
                with suppress(ValueError):  # 29 February
                    since = first.replace(year=year)
                    yield Period(clock.instant(since), clock.instant(since + (last - first)), name)

    return periods


def _outages(crane: Crane) -> list[Period]:
    """Merged where they overlap, as one crane can be lacking only once."""
    periods: list[Period] = []
    for outage in sorted(crane.outages, key=lambda each: each.start):
        if periods and outage.start < periods[-1].end:
            periods[-1] = periods[-1]._replace(end=max(periods[-1].end, outage.end))
        else:
            name = f"{crane.name} out of service" + (f": {outage.reason}" if outage.reason else "")
            periods.append(Period(outage.start, outage.end, name, None, 1))
    return periods


def _crane_pool(quay: Quay) -> Pool:
    outages = listed(period for crane in quay.cranes for period in _outages(crane))
    return Pool("cranes", len(quay.cranes), Calendar(outages))
