"""Renames and removes quays and berths."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from enum import Enum, auto

from berthplanner.model.calls import Call
from berthplanner.model.editing.references import change_plans, change_uses, change_visits
from berthplanner.model.errors import InputError
from berthplanner.model.plan import Plan, Unplanned
from berthplanner.model.project import Project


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
    )
    calls = (
        replace(call, places=tuple(replace(terms, place=new(terms.place)) for terms in call.places))
        if call.places
        else call
        for call in project.calls
    )
    return replace(
        change_visits(project, lambda visit: replace(visit, place=new(visit.place))),
        terminal=terminal,
        calls=tuple(calls),
        services=tuple(replace(each, place=each.place and new(each.place)) for each in project.services),
    )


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
    )

    def without_them(call: Call) -> Call:
        left = tuple(terms for terms in call.places if terms.place not in names)
        if left == call.places:
            return call
        return replace(
            call, places=left, cancelled=call.cancelled or (not left and stranded is Stranded.CANCEL)
        )

    def vacated(plan: Plan) -> Plan:
        evicted = (Unplanned(v.call, f"{v.place} was deleted.") for v in plan.visits if v.place in names)
        return Plan(tuple(v for v in plan.visits if v.place not in names), (*plan.unplanned, *evicted))

    return replace(
        release_cranes(change_plans(project, vacated), loosened),
        terminal=terminal,
        calls=tuple(map(without_them, project.calls)),
        services=tuple(
            replace(each, place=None, position_m=None) if each.place in names else each
            for each in project.services
        ),
    )


def release_cranes(project: Project, berths: Collection[str]) -> Project:
    """For berths that leave their quay, whose cranes their visits can no longer mean."""
    return change_visits(project, lambda visit: replace(visit, cranes=()) if visit.place in berths else visit)


def _refuse_to_strand(project: Project, names: Collection[str]) -> None:
    vessels = [
        call.name
        for call in project.calls
        if call.places and not call.cancelled and all(terms.place in names for terms in call.places)
    ]
    if vessels:
        more = f" and {len(vessels) - 3:,} more" if len(vessels) > 3 else ""
        raise StrandedCalls(f"{', '.join(vessels[:3])}{more} may berth only at {' or '.join(sorted(names))}.")
