"""Lets the vessel register learn from an import."""

from dataclasses import replace

from berthplanner.model.calls import Call
from berthplanner.model.project import Project
from berthplanner.model.register import RegisteredVessel, vessel_key

_FIGURES = {"length_m": "length_m", "beam_m": "beam_m", "draft_m": "draft_in_m"}  # the call's name for each
_WORDS = ("call_sign", "vessel_type")


def register_with(project: Project, updates: list[tuple[Call | None, Call]]) -> tuple[RegisteredVessel, ...]:
    """Fills gaps, and follows a figure that the schedule corrects. Figures typed on a call serve her next."""
    vessels = list(project.register)
    by_imo = {each.imo: at for at, each in enumerate(vessels) if each.imo}
    by_name = {vessel_key(each.name): at for at, each in enumerate(vessels)}
    coming = {
        key for before, call in updates if before is None for key in (call.imo, vessel_key(call.name)) if key
    }
    earlier = [
        (None, call) for call in project.calls if call.imo in coming or vessel_key(call.name) in coming
    ]
    for before, call in (*updates, *earlier):
        figures = [getattr(call, own) for own in _FIGURES.values()]
        if not any(figures) or (before and figures == [getattr(before, own) for own in _FIGURES.values()]):
            continue
        at = by_imo.get(call.imo)
        if at is None:
            at = by_name.get(vessel_key(call.name))
            if at is None or (call.imo and vessels[at].imo):
                at = by_name[vessel_key(call.name)] = len(vessels)
                vessels.append(RegisteredVessel(call.name))
        known = vessels[at]
        learnt = {
            name: value
            for name, own in _FIGURES.items()
            if (value := getattr(call, own))
            and getattr(known, name) in (None, before and getattr(before, own))
        }
        learnt |= {
            name: value for name in _WORDS if (value := getattr(call, name)) and not getattr(known, name)
        }
        if learnt or (call.imo and not known.imo):
            vessels[at] = replace(known, imo=known.imo or call.imo, **learnt)
        if call.imo:
            by_imo[call.imo] = at
    return tuple(vessels)
