"""A tiny invented terminal whose plans can be checked by hand."""

from dataclasses import replace
from datetime import date

from berthplanner.model.calls import Call
from berthplanner.model.clock import HOUR, Clock
from berthplanner.model.costs import CostRates
from berthplanner.model.places import Crane, CranePolicy, Quay
from berthplanner.model.plan import Plan, Spell, Visit
from berthplanner.model.project import Project
from berthplanner.model.terminal import Terminal

MONDAY = Clock().at(date(2026, 3, 2))


def at(hours):
    return MONDAY + round(hours * HOUR)


def quay(name="North", length_m=500, cranes=4, **changes):
    """Each crane does 25 moves an hour."""
    rail = tuple(Crane(f"QC{number + 1}") for number in range(cranes))
    policy = CranePolicy.FIXED if cranes else CranePolicy.NONE
    return replace(Quay(name, length_m, cranes=rail, crane_policy=policy, moves_per_hour=25), **changes)


def terminal(**changes):
    """Hourly steps and 50 m units; an hour of waiting costs 10, of stay 1 and of delay 20; a metre 0.1."""
    rates = CostRates(10, 1, 20, 0, 0.1, 0)
    return replace(
        Terminal("Port Alder", time_step_min=60, length_step_m=50, quays=(quay(),), costs=rates), **changes
    )


def call(name, eta=0, **changes):
    """200 m long, with 200 moves: four hours with two cranes. Her id is her name."""
    return replace(Call(name, name, at(eta), length_m=200, moves=200, min_cranes=1, max_cranes=2), **changes)


def visit(name, start=0, end=None, position_m=0, first=0, count=2, place="North", leave=None, pinned=False):
    end = start + 4 if end is None else end
    cranes = (Spell(at(start), at(end), first, count),) if count else ()
    return Visit(
        name, place, position_m, at(start), at(end), at(end if leave is None else leave), cranes, pinned
    )


def project(calls=(), visits=(), **terminal_changes):
    return Project(terminal(**terminal_changes), tuple(calls), Plan(tuple(visits)))
