"""Calls made from weekly services, and the calls that miss their window."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from datetime import timedelta

from berthplanner.model.calls import Call, PlaceTerms, fresh_call_ids
from berthplanner.model.clock import duration_text
from berthplanner.model.costs import CostOverrides
from berthplanner.model.errors import InputError
from berthplanner.model.limits import LONGEST_PERIOD
from berthplanner.model.project import Project
from berthplanner.model.register import name_key
from berthplanner.model.services import Service
from berthplanner.model.terminal import Terminal
from berthplanner.rules.rulebook import rulebook_for


@dataclass(frozen=True, slots=True)
class MissedWindow:
    call: Call
    service: Service
    window_start: int

    @property
    def late_min(self) -> int:
        """Negative if she is early."""
        return self.call.arrival - self.window_start

    @property
    def words(self) -> str:
        return f"{duration_text(self.late_min)} {'late' if self.late_min > 0 else 'early'}"


def missed_windows(project: Project) -> tuple[MissedWindow, ...]:
    """These calls lose their service's priority. In order of arrival."""
    clock = project.terminal.clock
    missed = [
        MissedWindow(call, service, service.nearest_window_start(clock, call.arrival))
        for call, service in _service_calls(project)
        if not call.cancelled and not service.keeps_window(clock, call.arrival)
    ]
    return tuple(sorted(missed, key=lambda each: each.call.arrival))


def generated_calls(
    project: Project, start: int, end: int, services: Collection[str] | None = None
) -> tuple[Call, ...]:
    """A call for each window that opens in the period and has none yet, not even a cancelled one."""
    if not 0 < end - start <= LONGEST_PERIOD:
        raise InputError(
            "The period must end after it starts, and within 10 years. Correct one of its two times."
        )
    terminal = project.terminal
    clock, ids = terminal.clock, fresh_call_ids(project.calls)
    served = {
        (each.name, each.nearest_window_start(clock, call.eta)) for call, each in _service_calls(project)
    }
    windows = [
        (opens, service)
        for service in project.services
        if services is None or service.name in services
        for opens in _window_starts(terminal, service, start, end)
        if (service.name, opens) not in served
    ]
    windows.sort(key=lambda each: each[0])
    return tuple(_usual_call(terminal, service, next(ids), opens) for opens, service in windows)


def with_calls(project: Project, calls: tuple[Call, ...]) -> Project:
    return replace(project, calls=project.calls + calls)


def _service_calls(project: Project) -> Iterator[tuple[Call, Service]]:
    services = {name_key(service.name): service for service in project.services}
    for call in rulebook_for(project).calls.values() if services else ():
        if service := services.get(name_key(call.service)):
            yield call, service


def _window_starts(terminal: Terminal, service: Service, start: int, end: int) -> Iterator[int]:
    clock = terminal.clock
    day = clock.local(start).date()
    day += timedelta(days=(service.weekday - day.weekday()) % 7)
    while (opens := clock.at(day, service.starts)) < end:
        if opens >= start:
            yield opens
        day += timedelta(weeks=1)


def _usual_call(terminal: Terminal, service: Service, call_id: str, opens: int) -> Call:
    places: tuple[PlaceTerms, ...] = ()
    if service.place in terminal.place_names:
        # She may lie elsewhere, for the price of an hour's wait.
        elsewhere = CostOverrides(place=terminal.costs.place + terminal.costs.waiting_per_hour)
        places = tuple(
            PlaceTerms(name, service.position_m)
            if name == service.place
            else PlaceTerms(name, costs=elsewhere)
            for name in terminal.place_names
        )
    year, week, _ = terminal.clock.local(opens).isocalendar()
    return Call(
        call_id,
        service.vessel_name or f"{service.name} week {week}",
        opens,
        line=service.line,
        service=service.name,
        voyage=f"{year}-W{week:02}",
        length_m=service.length_m,
        beam_m=service.beam_m,
        draft_in_m=service.draft_m,
        wished_departure=opens + service.duration_min,
        moves=service.moves,
        places=places,
    )
