"""A benchmark instance (`berth-instance/1`), converted exactly into a project."""

from typing import Any

from berthplanner.files.instances.berths import with_room_at_berths
from berthplanner.files.instances.keys import refuse_unknown_keys
from berthplanner.files.instances.operations import with_operations
from berthplanner.files.instances.values import FORMAT, Json, Units, reading, whole
from berthplanner.model.calls import Call, HandlingTime, PlaceTerms
from berthplanner.model.clock import HOUR
from berthplanner.model.costs import CostOverrides, CostRates
from berthplanner.model.layout import BerthUse, Blocking, Exclusion, Spacing, SpacingKind
from berthplanner.model.limits import MOST_CRANES_ON_A_QUAY
from berthplanner.model.places import Berth, Closure, Crane, CranePolicy, Quay
from berthplanner.model.project import Project
from berthplanner.model.terminal import Terminal
from berthplanner.model.tides import Channel, HighWaterWindow, Tide
from berthplanner.model.validation import require_sound

_MOVES_PER_HOUR = 60  # one move a minute makes any whole workload a whole number of moves


def is_instance(content: Any) -> bool:
    return isinstance(content, dict) and content.get("format") == FORMAT


def project_from_instance(instance: Json) -> Project:
    with reading("Instance"):
        refuse_unknown_keys(instance)
        units = Units(whole(instance, "minutes_per_step"), float(instance["metres_per_unit"]))
        calls = []
        for number, vessel in enumerate(instance["vessels"], 1):
            with reading(f"Vessel {number}"):
                calls.append(_call(vessel, instance, units))
        project = Project(_terminal(instance, units), tuple(calls))
        require_sound(project)
        for quay in project.terminal.quays:
            project = with_room_at_berths(project, quay)
        project = with_operations(project, instance, units)
        require_sound(project)
    return project


def _terminal(instance: Json, units: Units) -> Terminal:
    def use(member: Json) -> BerthUse:
        return BerthUse(member["berth"], units.metres(member.get("min_length", 0)))

    channel, quays = instance.get("channel", {}), instance.get("quays", [])
    windows = (HighWaterWindow(units.instant(a), units.instant(b)) for a, b in channel.get("high_water", []))
    return Terminal(
        name="Benchmark",
        time_step_min=units.step_min,
        length_step_m=units.unit_m,
        quays=tuple(_quay(quay, instance, units) for quay in quays),
        berths=tuple(
            Berth(
                berth["id"],
                berth.get("quay"),
                units.metres(berth.get("position", 0)),
                opens=units.instant_if_given(berth.get("opens")),
                closes=units.instant_if_given(berth.get("closes")),
            )
            for berth in instance.get("berths", [])
        ),
        closures=tuple(
            Closure(
                q["id"],
                units.instant(c["start"]),
                units.instant(c["end"]),
                units.metres(c["from"]),
                units.metres(c["to"]),
            )
            for q in quays
            for c in q.get("closures", [])
        ),
        spacings=tuple(
            Spacing(
                kind,
                rule["berths"][0],
                rule["berths"][1],
                units.metres(rule["distance"]),
                units.metres(rule["clearance"]),
            )
            for kind in SpacingKind
            for rule in instance.get(kind.value, [])
        ),
        exclusions=tuple(Exclusion(tuple(map(use, rule))) for rule in instance.get("exclusions", [])),
        blockings=tuple(
            Blocking(use(rule), tuple(map(BerthUse, rule["by"]))) for rule in instance.get("blocking", [])
        ),
        channel=Channel(
            None, channel.get("transit", 0) * units.step_min, 0.0, bool(channel.get("wait_at_berth"))
        ),
        tide=Tide(windows=tuple(windows)),
        costs=CostRates(0.0, 0.0, 0.0, 0.0, 0.0, 0.0),
        horizon=units.instant_if_given(instance.get("soft_horizon")),
        whole_steps=True,
    )


def _quay(quay: Json, instance: Json, units: Units) -> Quay:
    cranes = min(quay.get("cranes", 0), MOST_CRANES_ON_A_QUAY + 1)  # validation refuses the excess
    reach = quay.get("reach") or [(None, None)] * cranes
    return Quay(
        quay["id"],
        units.metres(quay["length"]),
        continuous=any(quay["id"] in vessel["places"] for vessel in instance["vessels"]),
        cranes=tuple(
            Crane(
                f"QC{index + 1}",
                units.metres_if_given(reach[index][0]),
                units.metres_if_given(reach[index][1]),
            )
            for index in range(cranes)
        ),
        crane_policy=CranePolicy(instance["crane_policy"]),
        moves_per_hour=_MOVES_PER_HOUR,
        max_crane_change=instance.get("max_crane_change"),
        interference=instance.get("interference", 1.0),
        slowdown_per_m=instance.get("deviation_factor", 0) / units.unit_m,
    )


def _call(vessel: Json, instance: Json, units: Units) -> Call:
    """What a project would fill in with a default, or read as “any”, an instance must give."""
    has_cranes = instance["crane_policy"] != CranePolicy.NONE
    if not vessel["places"]:
        raise ValueError("places is empty, so she can lie nowhere")
    if vessel.get("tidal") and not instance.get("channel", {}).get("high_water"):
        raise ValueError("she is tidal, but the channel has no high_water")
    table = vessel.get("handling_by_cranes", {})
    if table and (
        "workload" in vessel or instance["crane_policy"] not in (CranePolicy.COUNT, CranePolicy.FIXED)
    ):
        raise ValueError("handling_by_cranes stands in place of a workload, under the policy count or fixed")
    moves = vessel["workload"] * units.step_min if has_cranes and not table else None
    if moves is not None and not (moves >= 1 and abs(moves - round(moves)) < 1e-9):
        raise ValueError(f"a workload of {vessel['workload']} is not one or more whole crane minutes")

    def hourly(term: str) -> float:
        return vessel["costs"].get(term, 0) * HOUR / units.step_min

    return Call(
        vessel["id"],
        vessel["id"],
        units.instant(vessel["arrival"]),
        length_m=units.metres(vessel["length"]),
        beam_m=units.metres_if_given(vessel.get("beam")),
        wished_departure=units.instant_if_given(vessel.get("due")),
        latest_departure=units.instant_if_given(vessel.get("latest")),
        moves=None if moves is None else round(moves),
        handling_by_cranes=tuple(HandlingTime(int(n), whole(table, n) * units.step_min) for n in table),
        min_cranes=whole(vessel, "min_cranes") if has_cranes else None,
        max_cranes=whole(vessel, "max_cranes") if has_cranes else None,
        needs_tide=bool(vessel.get("tidal")),
        costs=CostOverrides(hourly("wait"), hourly("stay"), hourly("delay"), hourly("overrun")),
        places=tuple(
            PlaceTerms(
                place,
                units.metres_if_given(terms.get("preferred")),
                None if has_cranes else whole(terms, "handling") * units.step_min,
                CostOverrides(
                    deviation_per_m=terms.get("deviation_cost", 0) / units.unit_m, place=terms.get("cost", 0)
                ),
            )
            for place, terms in vessel["places"].items()
        ),
    )
