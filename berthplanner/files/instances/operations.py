"""A working port's rules in an instance: stoppages, tugs, the channel, shifting and connections."""

from collections.abc import Iterator
from dataclasses import replace

from berthplanner.files.instances.values import Json, Units, reading, whole
from berthplanner.model.calls import Call, Shifting
from berthplanner.model.connections import Connection
from berthplanner.model.errors import InputError
from berthplanner.model.harbour import (
    DaylightPeriod,
    Harbour,
    MovementPool,
    MovementWindow,
    OwnNeed,
    PortClosure,
    Traffic,
    VesselClass,
    WindowKind,
)
from berthplanner.model.project import Project
from berthplanner.model.stoppages import Stoppage

_DAYLIGHT_ONLY = "daylight only"  # a vessel type


def with_operations(project: Project, instance: Json, units: Units) -> Project:
    """The project has a call for each of the instance's records, also for those that continue another."""

    def periods(listed: list[list[int]]) -> list[tuple[int, int]]:
        return [(units.instant(start), units.instant(end)) for start, end in listed]

    channel, records = instance.get("channel", {}), {each["id"]: each for each in instance["vessels"]}
    needs_daylight = any(each.get("daylight") for each in records.values())
    if needs_daylight and not channel.get("daylight"):
        raise InputError("Channel: a vessel moves by daylight only, but no daylight is given. Add it.")
    daylight_only = MovementWindow(WindowKind.DAYLIGHT, VesselClass(types=(_DAYLIGHT_ONLY,)), shifting=False)
    shifts = any("shifts_to" in each for each in records.values())
    harbour = Harbour(
        tuple(MovementPool(name, whole(instance["pools"], name)) for name in instance.get("pools", {})),
        Traffic(units.metres_if_given(channel.get("meeting_beam"))),
        (daylight_only,) if needs_daylight else (),
        tuple(PortClosure(*each, shifting=False) for each in periods(channel.get("closed", []))),
        daylight=tuple(DaylightPeriod(*each) for each in periods(channel.get("daylight", []))),
    )
    if shifts:
        harbour = replace(harbour, shifting_min=whole(instance, "shifting") * units.step_min)
    if (
        (shifts or harbour.has_traffic)
        and channel.keys() - {"transit", "wait_at_berth", "meeting_beam"}
        and not channel.get("wait_at_berth")
    ):
        raise InputError("Channel: with pools, meetings or shifting, wait_at_berth must be true. Set it.")
    stoppages = tuple(Stoppage(*each) for each in periods(instance.get("stoppages", [])))
    given = {call.id: call for call in project.calls}
    calls = []
    for chain in _chains(records):
        with reading(f"Vessel {chain[0]}"):
            calls.append(
                _whole_call([given[name] for name in chain], [records[name] for name in chain], harbour)
            )
    return replace(
        project,
        terminal=replace(project.terminal, harbour=harbour, stoppages=stoppages),
        calls=tuple(calls),
        connections=tuple(_connections(instance, calls, units)),
    )


def _chains(records: dict[str, Json]) -> Iterator[list[str]]:
    """The ids of each ship's records, in the order of her visits."""
    followed: set[str] = set()
    for name, record in records.items():
        if (following := record.get("shifts_to")) is not None:
            if following not in records or following in followed:
                raise InputError(
                    f"Vessel {name}: shifts_to must name a record that no other does. Correct it."
                )
            followed.add(following)
    reached = set()
    for name in records:
        if name not in followed:
            chain = [name]
            while following := records[chain[-1]].get("shifts_to"):
                chain.append(following)
            reached.update(chain)
            yield chain
    if circle := [name for name in records if name not in reached][:1]:
        while len(circle) == 1 or circle[-1] != circle[0]:
            circle.append(records[circle[-1]]["shifts_to"])
        raise InputError(f"The shifts go round in a circle: {' to '.join(circle)}. Remove one shifts_to.")


def _whole_call(calls: list[Call], records: list[Json], harbour: Harbour) -> Call:
    first, last = calls[0], calls[-1]
    for key in ("arrival", "length", "beam", "tidal", "daylight", "needs", "min_cranes", "max_cranes"):
        if any(each.get(key) != records[0].get(key) for each in records):
            raise ValueError(f"the records of one ship differ in {key}")
    if any(each.latest_departure not in (None, last.latest_departure) for each in calls):
        raise ValueError("the records of one ship differ in latest")
    pools = {pool.name for pool in harbour.pools}
    needs = tuple(OwnNeed(name, *pair) for name, pair in records[0].get("needs", {}).items() if name in pools)
    if not all(type(amount) is int for need in needs for amount in (need.inwards, need.outwards)):
        raise ValueError("a need is not two whole numbers")
    shiftings = []
    for call in calls[1:]:  # each record has rates of its own, which go with its places
        places = (
            replace(
                t, costs=replace(call.costs, deviation_per_m=t.costs.deviation_per_m, place=t.costs.place)
            )
            for t in call.places
        )
        shiftings.append(Shifting(call.id, call.moves, places=tuple(places)))
    return replace(
        first,
        wished_departure=last.wished_departure,
        latest_departure=last.latest_departure,
        vessel_type=_DAYLIGHT_ONLY if records[0].get("daylight") else "",
        needs=needs,
        shiftings=tuple(shiftings),
    )


def _connections(instance: Json, calls: list[Call], units: Units) -> Iterator[Connection]:
    by_last_visit = {call.visit_ids[-1]: call.id for call in calls}
    for number, link in enumerate(instance.get("links", []), 1):
        with reading(f"Link {number}"):
            if not {link["from"], link["to"]} <= by_last_visit.keys():
                raise InputError(
                    f"Link {number}: it must join two vessels, by their last records. Correct it."
                )
            ends = by_last_visit[link["from"]], by_last_visit[link["to"]]
            yield Connection(*ends, 0, whole(link, "transfer") * units.step_min, float(link["cost"]))
