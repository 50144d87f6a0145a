"""A benchmark plan, in steps and units, converted exactly both ways."""

from typing import Any

from berthplanner.files.instances.values import Json, Units, reading
from berthplanner.model.errors import InputError
from berthplanner.model.plan import Plan, Spell, Visit
from berthplanner.model.project import Project
from berthplanner.model.validation import require_sound


def plan_from_json(content: Any, project: Project) -> Plan:
    """A benchmark plan, for the project that its instance became."""
    units = Units(project.terminal.time_step_min, project.terminal.length_step_m)
    calls = {name: call.id for call in project.calls for name in call.visit_ids}
    quays = {quay.name for quay in project.terminal.quays}
    visits = []
    with reading("Plan"):
        for number, visit in enumerate(content["visits"], 1):
            with reading(f"Visit {number}"):
                if visit["vessel"] not in calls:
                    raise InputError(
                        f"Visit {number}: the instance has no vessel {visit['vessel']}. Remove it."
                    )
                spells = (
                    Spell(
                        units.instant(s["start"]),
                        units.instant(s["end"]),
                        int(s.get("first") or 0),
                        int(s["count"]),
                    )
                    for s in visit.get("cranes") or ()
                )
                position = units.metres(visit["position"]) if visit["place"] in quays else 0.0
                start, end, leave = map(
                    units.instant, (visit["start"], visit["end"], visit.get("leave", visit["end"]))
                )
                call, name = calls[visit["vessel"]], visit["vessel"]
                shifting = "" if name == call else name
                visits.append(
                    Visit(call, visit["place"], position, start, end, leave, tuple(spells), shifting=shifting)
                )
    plan = Plan(tuple(visits))
    require_sound(Project(project.terminal, project.calls, plan))
    return plan


def visits_as_json(project: Project) -> list[Json]:
    units = Units(project.terminal.time_step_min, project.terminal.length_step_m)
    quays = {quay.name for quay in project.terminal.quays}
    return [
        {
            "vessel": visit.id,
            "place": visit.place,
            **({"position": round(visit.position_m / units.unit_m)} if visit.place in quays else {}),
            "start": units.step(visit.start),
            "end": units.step(visit.end),
            "leave": units.step(visit.leave),
            "cranes": [
                {"start": units.step(s.start), "end": units.step(s.end), "first": s.first, "count": s.count}
                for s in visit.cranes
            ],
        }
        for visit in project.plan.visits
    ]
