"""A project with one or more of everything, and a way to walk through all its values."""

from dataclasses import fields, is_dataclass, replace

from berthplanner.model.calls import HandlingTime, Laytime, PlaceTerms, Shifting
from berthplanner.model.cargo import CargoRate
from berthplanner.model.connections import Connection
from berthplanner.model.harbour import (
    DaylightPeriod,
    Harbour,
    MovementPool,
    MovementWindow,
    OwnNeed,
    PoolNeed,
    PoolOutage,
    PoolShift,
    PortClosure,
    VesselClass,
)
from berthplanner.model.layout import BerthUse, Blocking, Exclusion, Spacing, SpacingKind
from berthplanner.model.operations import ExpectedArrival, Published
from berthplanner.model.places import (
    Berth,
    Bollard,
    Closure,
    Crane,
    CranePolicy,
    DepthStretch,
    NamedStretch,
    Outage,
)
from berthplanner.model.register import RegisteredVessel
from berthplanner.model.services import Service
from berthplanner.model.stoppages import Break, Stoppage
from berthplanner.model.terminal import Shift
from berthplanner.model.tides import HighWaterWindow, Tide, TidePoint
from tests.harbour import at, call, project, quay, visit


def furnished():
    """Aurora lies at North with QC1 and QC2, Boreas at berth J1 on it with QC3 and QC4, Cirrus at J2."""
    north = quay(
        crane_policy=CranePolicy.VARIABLE,
        depths=(DepthStretch(0, 100, 13),),
        bollards=tuple(Bollard(str(n + 1), 50.0 * n) for n in range(11)),
        moves_per_hour=25.0,
    )
    north = replace(north, cranes=(Crane("QC1", outages=(Outage(at(50), at(60)),)), *north.cranes[1:]))
    base = project(
        [
            call("Aurora", service="AX", places=(PlaceTerms("North", 0), PlaceTerms("J2"))),
            call("Boreas", places=(PlaceTerms("J1"),), handling_by_cranes=(HandlingTime(2, 240),)),
            call("Cirrus", handling_min=240),
        ],
        [
            visit("Aurora"),
            visit("Boreas", place="J1", position_m=300, first=2),
            visit("Cirrus", place="J2", count=0),
        ],
        quays=(north, quay("East", cranes=2)),
        berths=(Berth("J1", "North", 300), Berth("J2"), Berth("J3"), Berth("J4")),
        closures=(Closure("North", at(70), at(80)), Closure("J2", at(70), at(80))),
        spacings=(Spacing(SpacingKind.ADJACENT, "J1", "J2", 300),),
        exclusions=(Exclusion((BerthUse("J2", calls=("Aurora", "Cirrus")), BerthUse("J3"), BerthUse("J4"))),),
        blockings=(Blocking(BerthUse("J3"), (BerthUse("J1", calls=("Boreas",)),)),),
        shifts=(Shift("Day", 360, 840),),
        tide=Tide((TidePoint(at(0), 1), TidePoint(at(6), 3)), windows=(HighWaterWindow(at(4), at(8)),)),
    )
    arrivals = tuple(ExpectedArrival(each.id, each.eta) for each in base.calls)
    return replace(
        base,
        published=Published(base.plan, at(-5), arrivals),
        services=(Service("AX", place="North", position_m=50),),
        register=(RegisteredVessel("Dorado", length_m=180),),
    )


def with_harbour_rules(base):
    """Aurora and Boreas each shift to J3, have a laytime and their own need of tugs, and are connected."""
    pool = MovementPool(
        "tugs", 2, 30, (PoolNeed(),), (PoolShift(1320, 360, 1),), (PoolOutage(at(90), at(95)),)
    )
    harbour = Harbour(
        (pool, MovementPool("pilots"), MovementPool("linesmen")),
        windows=(MovementWindow(vessels=VesselClass(300)),),
        closures=(PortClosure(at(100), at(104), "Fog"),),
        latitude=50,
        longitude=1,
        daylight=(DaylightPeriod(at(6), at(18)),),
    )
    calls = [
        replace(
            each,
            shiftings=(Shifting(f"{each.id} 2", handling_min=120, places=(PlaceTerms("J3"),)),),
            needs=(OwnNeed("tugs", 1),),
            laytime=Laytime(600, 1000),
        )
        for each in base.calls[:2]
    ]
    stops = {"breaks": (Break("Meal", 720, 750),), "stoppages": (Stoppage(at(110), at(116), "Storm"),)}
    shifted = replace(visit("Aurora", 5, 7, place="J3", count=0), shifting="Aurora 2")
    north, *quays = base.terminal.quays
    quays = (replace(north, stretches=(NamedStretch("N1", 0, 250),)), *quays)
    return replace(
        base,
        terminal=replace(base.terminal, harbour=harbour, quays=quays, cargo_rates=(CargoRate(500),), **stops),
        calls=(*calls, *base.calls[2:]),
        plan=base.plan.with_visits([shifted]),
        connections=(Connection("Aurora", "Boreas", 50),),
    )


def leaves(value, path=()):
    """Every plain value in a record, with its path."""
    if is_dataclass(value):
        for field in fields(value):
            yield from leaves(getattr(value, field.name), (*path, field.name))
    elif isinstance(value, tuple):
        for index, item in enumerate(value):
            yield from leaves(item, (*path, index))
    else:
        yield path, value
