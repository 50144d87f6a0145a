"""Renames and removes quays and berths."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from enum import Enum, auto

from berthplanner.model.berth_names import berth_key, berth_names
from berthplanner.model.calls import Call, PlaceTerms
from berthplanner.model.editing.references import change_plans, change_uses, change_visits
from berthplanner.model.errors import InputError
from berthplanner.model.places import Berth, NamedStretch
from berthplanner.model.plan import Plan, Unplanned
from berthplanner.model.project import Project
from berthplanner.model.services import Service


class Stranded(Enum):
    """What becomes of a call whose every allowed place is removed."""

    REFUSE = auto()
    ANYWHERE = auto()
    CANCEL = auto()


class StrandedCalls(InputError):
    """An empty list of places means any place, so emptying one takes the planner's word."""


def rename_places(project: Project, new_names: Mapping[str, str]) -> Project:
    """All at once, so that two places can swap names."""

    def new(name: str) -> str:
        return new_names.get(name, name)

    terminal = project.terminal
    terminal = replace(
        change_uses(terminal, lambda use: replace(use, berth=new(use.berth))),
        quays=tuple(replace(quay, name=new(quay.name)) for quay in terminal.quays),
        berths=tuple(replace(b, name=new(b.name), quay=b.quay and new(b.quay)) for b in terminal.berths),
        closures=tuple(replace(closure, place=new(closure.place)) for closure in terminal.closures),
        spacings=tuple(replace(s, first=new(s.first), second=new(s.second)) for s in terminal.spacings),
        breaks=tuple(replace(each, place=each.place and new(each.place)) for each in terminal.breaks),
        stoppages=tuple(replace(each, place=each.place and new(each.place)) for each in terminal.stoppages),
        cargo_rates=tuple(
            replace(each, place=each.place and new(each.place)) for each in terminal.cargo_rates
        ),
    )
    calls = (
        _change_places(call, lambda listed: tuple(replace(t, place=new(t.place)) for t in listed))
        for call in project.calls
    )
    return replace(
        change_visits(project, lambda visit: replace(visit, place=new(visit.place))),
        terminal=terminal,
        calls=tuple(calls),
        services=tuple(
            replace(each, place=each.place and new(each.place), places=tuple(map(new, each.places)))
            for each in project.services
        ),
    )


def with_former_name(
    project: Project, was: Berth | NamedStretch, renamed: Berth | NamedStretch
) -> Berth | NamedStretch:
    """Schedules will go on calling it what they have called it."""
    if berth_key(was.name) == berth_key(renamed.name):
        return renamed
    names = berth_names(project.terminal)
    listed = {(berth, call.terminal) for call in project.calls for berth in call.listed_berths}
    is_listed = any((found := names.find(*each)) and found.name == was.name for each in listed)
    aliases = (name for name in (*renamed.aliases, was.name) if name != renamed.name)
    return replace(renamed, aliases=tuple(dict.fromkeys(aliases))) if is_listed else renamed


def remove_places(project: Project, names: Collection[str], stranded: Stranded = Stranded.REFUSE) -> Project:
    """Vessels planned there become unplanned. The berths of a removed quay stay, on their own."""
    terminal = project.terminal
    if stranded is Stranded.REFUSE:
        _refuse_to_strand(project, names)
    loosened = {berth.name for berth in terminal.berths if berth.quay in names}
    terminal = replace(
        change_uses(terminal, lambda use: None if use.berth in names else use),
        quays=tuple(quay for quay in terminal.quays if quay.name not in names),
        berths=tuple(
            replace(berth, quay=None, position_m=0.0) if berth.name in loosened else berth
            for berth in terminal.berths
            if berth.name not in names
        ),
        closures=tuple(closure for closure in terminal.closures if closure.place not in names),
        spacings=tuple(s for s in terminal.spacings if s.first not in names and s.second not in names),
        breaks=tuple(each for each in terminal.breaks if each.place not in names),
        stoppages=tuple(each for each in terminal.stoppages if each.place not in names),
        cargo_rates=tuple(each for each in terminal.cargo_rates if each.place not in names),
    )

    def without_them(call: Call) -> Call:
        changed = _change_places(call, lambda listed: tuple(t for t in listed if t.place not in names))
        is_cancelled = stranded is Stranded.CANCEL and _is_stranded(call, names)
        return replace(changed, cancelled=True) if is_cancelled else changed

    def elsewhere(service: Service) -> Service:
        service = replace(service, places=tuple(name for name in service.places if name not in names))
        return replace(service, place=None, position_m=None) if service.place in names else service

    def vacated(plan: Plan) -> Plan:
        evicted = (Unplanned(v.call, f"{v.place} was deleted.") for v in plan.visits if v.place in names)
        return Plan(tuple(v for v in plan.visits if v.place not in names), (*plan.unplanned, *evicted))

    return replace(
        release_cranes(change_plans(project, vacated), loosened),
        terminal=terminal,
        calls=tuple(map(without_them, project.calls)),
        services=tuple(map(elsewhere, project.services)),
    )


def release_cranes(project: Project, berths: Collection[str]) -> Project:
    """For berths that leave their quay, whose cranes their visits can no longer mean."""
    return change_visits(project, lambda visit: replace(visit, cranes=()) if visit.place in berths else visit)


def _refuse_to_strand(project: Project, names: Collection[str]) -> None:
    vessels = [call.name for call in project.calls if not call.cancelled and _is_stranded(call, names)]
    if vessels:
        more = f" and {len(vessels) - 3:,} more" if len(vessels) > 3 else ""
        raise StrandedCalls(f"{', '.join(vessels[:3])}{more} may berth only at {' or '.join(sorted(names))}.")


def _change_places(call: Call, change: Callable[[tuple[PlaceTerms, ...]], tuple[PlaceTerms, ...]]) -> Call:
    """Those of each of her visits."""
    shiftings = tuple(replace(each, places=change(each.places)) for each in call.shiftings)
    places = change(call.places)
    is_same = (places, shiftings) == (call.places, call.shiftings)
    return call if is_same else replace(call, places=places, shiftings=shiftings)


def _is_stranded(call: Call, gone: Collection[str]) -> bool:
    lists = (call.places, *(each.places for each in call.shiftings))
    return any(listed and all(terms.place in gone for terms in listed) for listed in lists)
