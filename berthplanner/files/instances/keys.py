"""The keys that an instance may have. One that is not known may be a rule, so it is refused and not ignored."""

from collections.abc import Iterable
from typing import Any

from berthplanner.files.instances.values import Json
from berthplanner.model.errors import InputError

_KEYS = {
    "Instance": """
        format generated minutes_per_step metres_per_unit crane_policy max_crane_change interference deviation_factor
        soft_horizon channel quays berths adjacent opposite exclusions blocking vessels stoppages pools shifting links
        """,
    "Channel": "transit high_water wait_at_berth closed daylight meeting_beam",
    "Quay": "id length cranes reach closures",
    "Closure": "from to start end",
    "Berth": "id opens closes quay position",
    "Spacing": "berths distance clearance",
    "Exclusion": "berth min_length",
    "Blocking": "berth by min_length",
    "Link": "from to transfer cost",
    "Vessel": """
        id arrival length beam due latest workload min_cranes max_cranes tidal costs places daylight needs shifts_to
        handling_by_cranes
        """,
    "Costs": "wait stay delay overrun",
    "Place": "handling cost preferred deviation_cost",
}


def refuse_unknown_keys(instance: Json) -> None:
    quays = instance.get("quays", [])
    _refuse("Instance", [instance], "Instance")
    _refuse("Channel", [instance.get("channel", {})], "Channel")
    _refuse("Quay", quays)
    _refuse("Closure", (each for quay in quays for each in quay.get("closures", [])))
    _refuse("Berth", instance.get("berths", []))
    _refuse("Spacing", [*instance.get("adjacent", []), *instance.get("opposite", [])])
    _refuse("Exclusion", (each for rule in instance.get("exclusions", []) for each in rule))
    _refuse("Blocking", instance.get("blocking", []))
    _refuse("Link", instance.get("links", []))
    _refuse("Vessel", instance["vessels"])
    for number, vessel in enumerate(instance["vessels"], 1):
        if isinstance(vessel, dict) and isinstance(vessel.get("places"), dict):
            _refuse("Costs", [vessel.get("costs")], f"Vessel {number}, costs")
            _refuse("Place", vessel["places"].values(), f"Vessel {number}, places")


def _refuse(kind: str, records: Iterable[Any], title: str = "") -> None:
    known = set(_KEYS[kind].split())
    for number, record in enumerate(records, 1):
        if isinstance(record, dict) and not known.issuperset(record):
            key = next(each for each in record if each not in known)
            raise InputError(
                f"{title or f'{kind} {number}'}: the key “{key[:60]}” is not known. Check its spelling, or remove it."
            )
