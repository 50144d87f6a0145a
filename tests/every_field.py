"""A project in which every field of the model differs from its default somewhere."""

from dataclasses import replace

from berthplanner.model.calls import Actuals, Call, HandlingTime, PlaceTerms, Side
from berthplanner.model.costs import CostOverrides, CostRates
from berthplanner.model.layout import BerthUse, Exclusion, Spacing, SpacingKind
from berthplanner.model.operations import FuelAssumptions, PlanningSettings, StressErrors
from berthplanner.model.places import Berth, Closure, Crane, CranePolicy, Outage, Quay
from berthplanner.model.plan import Plan, Unplanned
from berthplanner.model.register import ImportMapping, RegisteredVessel
from berthplanner.model.services import Service
from berthplanner.model.terminal import CallDefaults, Shift
from berthplanner.model.tides import Channel, TideKind
from tests.furnished import furnished
from tests.harbour import at, call, project


def every_field():
    base = furnished()
    dorado = Call(
        "c4", "Dorado 바다", at(9), "9074729", "Alder Line", "AX", "012E", 180.5, 28, 9.5, 10.5, "reefer", Side.PORT,
        at(30), at(40), 350, 500, (HandlingTime(2, 420),), True, 2, 3,
        (PlaceTerms("North", 120, 480, CostOverrides(7, 8, 9, 10, 11, 12)),),
        False, 2.5, CostOverrides(1, 2, 3, 4, 5, 0), True, 'Says "soon"\nand <b>=1+1',
        Actuals(at(9.5), at(10), 120, at(18)), 240, 16.5, {"eta": "2026-03-02T09:00"},
    )  # fmt: skip
    crane = Crane("MC1", 10, 250, (Outage(at(1), at(2), "New wire"),))
    terminal = replace(
        base.terminal,
        timezone="Europe/Madrid",
        currency="EUR",
        quays=(
            *base.terminal.quays,
            Quay("South", 300, False, 12.5, (), (), (crane,), CranePolicy.COUNT, 18, 1, 0.9, 0.001),
        ),
        berths=(*base.terminal.berths, Berth("S1", "South", 20, 220, 33, 11, ("reefer",), at(-9), at(900))),
        closures=(*base.terminal.closures, Closure("East", at(700), at(710), 50, 150, "Dredging")),
        spacings=(*base.terminal.spacings, Spacing(SpacingKind.OPPOSITE, "J3", "J4", 90, 15)),
        exclusions=(*base.terminal.exclusions, Exclusion((BerthUse("S1", 200, ("reefer",)), BerthUse("J4")))),
        shifts=(*base.terminal.shifts, Shift("Night", 1320, 360, 3, (0, 4))),
        channel=Channel(14, 45, 0.8, False),
        tide=replace(base.terminal.tide, kind=TideKind.EXTREMES),
        clearance_m=15,
        clearance_share=0.1,
        turnaround_min=20,
        mooring_min=25,
        lashing_min=35,
        costs=CostRates(10, 1, 20, 30, 0.1, 40),
        horizon=at(168),
        defaults=CallDefaults(210, 32, 10, 800, 600, 2, 5, 55),
    )
    aurora, boreas, _ = base.plan.visits
    return replace(
        base,
        terminal=terminal,
        calls=(*base.calls, dorado),
        plan=Plan((replace(aurora, pinned=True), boreas), (Unplanned("Cirrus", "No room."),)),
        now=at(20),
        settings=PlanningSettings(
            0.75, 15, StressErrors(90, 10, 12, 45, 500, 7), FuelAssumptions(80, 18, 280, 9, 3.2, 600, 40)
        ),
        services=(Service("AX", "Alder Line", 2, 480, 900, 120, 3, "North", 50, "Aurora", 200, 30, 10, 650),),
        register=(RegisteredVessel("Dorado", "9074729", 180, 28, 10.5),),
        import_mappings=(ImportMapping(("Ship", "Due"), ("name", "eta"), "dmy", "Port Alder", "ft"),),
        scenario_name="Storm",
        scenarios=(project([call("Elm")], timezone="Europe/Madrid"),),
    )
