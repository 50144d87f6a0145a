"""Adds and removes cranes. Visits name cranes by their order on the rail, so they are renumbered."""

from collections.abc import Callable, Collection
from dataclasses import replace

from berthplanner.model.editing.paths import with_value
from berthplanner.model.editing.references import change_visits
from berthplanner.model.places import Crane, CranePolicy
from berthplanner.model.plan import Spell, Visit
from berthplanner.model.project import Project


def insert_cranes(project: Project, quay_index: int, before: int, cranes: tuple[Crane, ...]) -> Project:
    """A group that the new cranes split keeps its first crane and its size."""
    rail = project.terminal.quays[quay_index].cranes

    def renumbered(spell: Spell) -> Spell:
        return replace(spell, first=spell.first + len(cranes)) if before <= spell.first < len(rail) else spell

    return _with_rail(project, quay_index, (*rail[:before], *cranes, *rail[before:]), renumbered)


def remove_cranes(project: Project, quay_index: int, gone: Collection[int]) -> Project:
    """A vessel keeps the rest of her cranes; the rules then say how much of her work is left undone."""
    rail = project.terminal.quays[quay_index].cranes

    def renumbered(spell: Spell) -> Spell:
        below = sum(index < spell.first for index in gone)
        hers = sum(spell.first <= index < spell.first + spell.count for index in gone)
        return replace(spell, first=spell.first - below, count=spell.count - hers)

    kept = tuple(crane for index, crane in enumerate(rail) if index not in gone)
    return _with_rail(project, quay_index, kept, renumbered)


def _with_rail(
    project: Project, quay_index: int, rail: tuple[Crane, ...], renumbered: Callable[[Spell], Spell]
) -> Project:
    quay = project.terminal.quays[quay_index]
    served = {quay.name, *(berth.name for berth in project.terminal.berths if berth.quay == quay.name)}

    def follow(visit: Visit) -> Visit:
        if visit.place not in served:
            return visit
        return replace(visit, cranes=tuple(each for each in map(renumbered, visit.cranes) if each.count > 0))

    if quay.crane_policy.names_cranes:
        project = change_visits(project, follow)
    policy = quay.crane_policy if rail else CranePolicy.NONE
    if rail and not quay.cranes and policy is CranePolicy.NONE:  # or the first cranes would do nothing
        policy = CranePolicy.FIXED
    return with_value(
        project, ("terminal", "quays", quay_index), replace(quay, cranes=rail, crane_policy=policy)
    )
