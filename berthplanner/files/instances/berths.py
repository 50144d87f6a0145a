"""Lays a benchmark instance's berths out along their quay."""

from dataclasses import replace
from itertools import pairwise

from berthplanner.model.calls import PlaceTerms
from berthplanner.model.errors import InputError
from berthplanner.model.places import Quay
from berthplanner.model.project import Project
from berthplanner.model.validation import require_sound
from berthplanner.rules.violation import TOLERANCE_M


def with_room_at_berths(project: Project, quay: Quay) -> Project:
    """In an instance a berth's position only orders the cranes, but in a project hulls must not overlap.

    So berths that lie too close are moved apart, each with the positions that vessels prefer at it.
    """
    terminal = project.terminal
    berths = sorted((each for each in terminal.berths if each.quay == quay.name), key=lambda b: b.position_m)
    if not berths or quay.continuous or any(each.place == quay.name for each in terminal.closures):
        return project
    if quay.crane_policy.names_cranes and any(a.position_m == b.position_m for a, b in pairwise(berths)):
        raise InputError(
            f"Quay “{quay.name}”: two berths share a position, so their cranes have no order. Part them."
        )
    shifts, taken = {}, 0.0
    for berth in berths:
        shifts[berth.name] = max(0.0, taken - berth.position_m)
        lengths = (c.length_m or 0.0 for c in project.calls if any(t.place == berth.name for t in c.places))
        taken = berth.position_m + shifts[berth.name] + max(lengths, default=terminal.length_step_m)
    if max(shifts.values()) <= TOLERANCE_M and taken <= quay.length_m + TOLERANCE_M:
        return project
    if max(shifts.values()) > TOLERANCE_M and any(crane.reach_to_m is not None for crane in quay.cranes):
        raise InputError(
            f"Quay “{quay.name}”: its cranes have a reach, and its berths lie closer together than their "
            "vessels are long. Move the berths apart."
        )

    def moved(terms: PlaceTerms) -> PlaceTerms:
        if terms.preferred_m is None:
            return terms
        return replace(terms, preferred_m=terms.preferred_m + shifts.get(terms.place, 0.0))

    longer = replace(quay, length_m=max(quay.length_m, taken))
    terminal = replace(
        terminal,
        quays=tuple(longer if each is quay else each for each in terminal.quays),
        berths=tuple(replace(b, position_m=b.position_m + shifts.get(b.name, 0.0)) for b in terminal.berths),
    )
    project = Project(terminal, tuple(replace(c, places=tuple(map(moved, c.places))) for c in project.calls))
    require_sound(project)
    return project
