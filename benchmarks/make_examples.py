"""Writes resources/examples/*.berth from fixed seeds, and prints what optimising gains on each.

An example holds the first-come, first-served plan, so that Optimise has something to improve.
"""

import argparse
import math
from dataclasses import replace
from datetime import date
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

from berthplanner import check, optimise, save_project
from berthplanner.analysis.indicators import indicators
from berthplanner.model.calls import Call, Laytime, PlaceTerms, Shifting, Side
from berthplanner.model.clock import DAY, HOUR, Clock
from berthplanner.model.connections import Connection
from berthplanner.model.costs import CostOverrides, CostRates
from berthplanner.model.harbour import (
    Harbour,
    MovementPool,
    MovementWindow,
    OwnNeed,
    PoolNeed,
    PoolOutage,
    PoolShift,
    PortClosure,
    Traffic,
    VesselClass,
    WindowKind,
)
from berthplanner.model.layout import BerthUse, Blocking, Exclusion, Spacing, SpacingKind
from berthplanner.model.places import Berth, Bollard, Closure, Crane, CranePolicy, DepthStretch, Outage, Quay
from berthplanner.model.project import Project
from berthplanner.model.services import Service
from berthplanner.model.stoppages import Break, Stoppage
from berthplanner.model.terminal import CallDefaults, Shift, Terminal
from berthplanner.model.tides import Channel, Tide, TideKind, TidePoint

MONDAY = date(2027, 3, 1)
BOX_LINES = {
    "Veldra Line": "Veldra",
    "Norhaven": "Norhaven",
    "Kestrin Shipping": "Kestrin",
    "Ostara": "Ostara",
}
FEEDER_LINES = {"Brisol Feeders": "Brisol", "Tamsin Shortsea": "Tamsin"}
TANKER_LINES = {"Halvik Tankers": "Halvik", "Corvane": "Corvane", "Pelorin Marine": "Pelorin"}
TRAMP_LINES = {"Marrow Bulk": "Marrow", "Selkin Carriers": "Selkin"}
NAMES = (
    "Aurora Bay Breeze Cedar Comet Coral Crest Dawn Delta Dune Echo Ember Étoile Falcon Fjord Gale Garnet Glen "
    "Harmony Haven Heron Ibis Iris Isle Jade Juno Lark Lotus Lumen Lyra Maple Mistral Moss Nimbus Nova Onyx "
    "Opal Orion Pearl Petrel Pine Quartz Reef Ridge Río Rowan Sable Sage Sirius Skye Sólveig Star Swift Tern "
    "Topaz Vale Vega Willow Wren Zenith"
)


class Size(NamedTuple):
    """Each range runs from the smallest vessel of the class to the largest."""

    length_m: tuple[int, int]
    draft_m: tuple[float, float]
    moves: tuple[int, int]
    cranes: tuple[int, int]
    priority: float
    lines: dict[str, str]


MAINLINER = Size((300, 399), (13.0, 15.4), (1800, 3200), (3, 5), 2.0, BOX_LINES)
REGIONAL = Size((200, 270), (10.2, 12.3), (700, 1400), (2, 3), 1.0, BOX_LINES)
FEEDER = Size((130, 180), (7.4, 9.8), (220, 560), (1, 2), 1.0, FEEDER_LINES)


class Week:
    """Draws one week's calls."""

    def __init__(self, zone: str, seed: int) -> None:
        self.zone, self.random = zone, Random(seed)
        self._names = self.random.sample(NAMES.split(), len(NAMES.split()))

    def at(self, day: int, hour: float = 0) -> int:
        return Clock(self.zone).at(MONDAY, day * DAY + round(hour * HOUR))

    def arrivals(self, count: int, step: int) -> list[int]:
        """Spread over six and a half days, but free to bunch."""
        gap = 6.5 * DAY / count
        offsets = (abs(gap * (number + self.random.uniform(-0.5, 1.3))) for number in range(count))
        return [self.at(0, 2) + round(offset / step) * step for offset in offsets]

    def vessel(self, eta: int, lines: dict[str, str], **particulars: Any) -> Call:
        line = self.random.choice(list(lines))
        voyage = f"{self.random.randint(101, 148)}{self.random.choice('EWNS')}"
        name = f"{lines[line]} {self._names.pop()}"
        call = Call(name, name, eta, line=line, voyage=voyage, **particulars)
        if eta > self.at(1) and self.random.random() < 0.7:
            speed = round(self.random.uniform(13, 19 if lines is BOX_LINES else 15), 1)
            call = replace(call, speed_kn=speed, distance_nm=round(speed * (eta - self.at(0)) / HOUR))
        return call

    def box_ships(self, size: Size, count: int, step: int, spare_hours: float) -> list[Call]:
        return [self._box_ship(size, eta, spare_hours) for eta in self.arrivals(count, step)]

    def _box_ship(self, size: Size, eta: int, spare_hours: float) -> Call:
        bigness = self.random.random()
        length, draft = (low + bigness * (high - low) for low, high in (size.length_m, size.draft_m))
        moves = self.random.randint(*size.moves) // 10 * 10
        return self.vessel(
            eta,
            size.lines,
            length_m=round(length),
            beam_m=round(length / 6.8),
            draft_in_m=round(draft, 1),
            draft_out_m=round(draft - self.random.uniform(0, 0.8), 1),
            side=self.random.choice((Side.PORT, Side.STARBOARD)),
            moves=moves,
            min_cranes=size.cranes[0],
            max_cranes=size.cranes[1],
            priority=size.priority,
            wished_departure=eta + math.ceil(moves / 26 / size.cranes[1] + spare_hours) * HOUR,
        )


def bollards(first: int, length_m: int) -> tuple[Bollard, ...]:
    return tuple(Bollard(str(first + n), metres) for n, metres in enumerate(range(0, length_m + 1, 25)))


def rail(first: int, count: int, length_m: int, reach_m: int) -> list[Crane]:
    """Each crane's cable lets it travel `reach_m` either way from its feed point."""
    feeds = (round((number + 0.5) * length_m / count, -1) for number in range(count))
    return [
        Crane(
            f"QC{first + n}", max(0, at - reach_m) or None, at + reach_m if at + reach_m < length_m else None
        )
        for n, at in enumerate(feeds)
    ]


def in_order(calls: list[Call]) -> tuple[Call, ...]:
    ordered = sorted(calls, key=lambda call: call.eta)
    return tuple(replace(call, id=f"c{number}") for number, call in enumerate(ordered, 1))


def with_services(
    week: Week, calls: list[Call], names: list[str], place: str, positions: list[int]
) -> tuple[list[Call], tuple[Service, ...]]:
    """Each call gets a weekly window, and prefers its position. One comes too late to keep hers."""
    served, services = [], []
    for number, (call, name) in enumerate(zip(calls, names, strict=True)):
        opens = Clock(week.zone).local((call.eta - (9 * HOUR if number == 3 else 0)) // 120 * 120)
        position = positions[number % len(positions)]
        assert call.wished_departure
        served.append(replace(call, service=name, priority=1.0, places=(PlaceTerms(place, position),)))
        services.append(
            Service(
                name, call.line, opens.weekday(), opens.hour * HOUR, call.wished_departure - call.eta,
                place=place, position_m=position, vessel_name=call.name, length_m=call.length_m,
                beam_m=call.beam_m, draft_m=call.draft_in_m, moves=call.moves,
            )
        )  # fmt: skip
    return served, tuple(services)


def container() -> Project:
    week = Week("Europe/Amsterdam", 11)
    north = rail(1, 10, 1100, 450)
    north[9] = replace(north[9], outages=(Outage(week.at(2, 6), week.at(3, 18), "Hoist rope change"),))
    terminal = Terminal(
        "Aldermouth Container Terminal", week.zone, "EUR", time_step_min=30,
        quays=(
            Quay("North Quay", 1100, depth_m=16.5, depths=(DepthStretch(0, 200, 12.5),), bollards=bollards(1, 1100),
                 cranes=tuple(north), crane_policy=CranePolicy.FIXED),
            Quay("South Quay", 600, depth_m=12.5, depths=(DepthStretch(450, 600, 10),), bollards=bollards(51, 600),
                 cranes=tuple(rail(11, 5, 600, 400)), crane_policy=CranePolicy.FIXED, moves_per_hour=26),
        ),
        closures=(Closure("South Quay", week.at(3, 6), week.at(4, 14), 0, 200, "Dredging"),),
        shifts=(
            Shift("Day", 6 * HOUR, 14 * HOUR, 15), Shift("Evening", 14 * HOUR, 22 * HOUR, 15),
            Shift("Night", 22 * HOUR, 6 * HOUR, 13),
        ),
        clearance_m=20, turnaround_min=30, mooring_min=30, lashing_min=30,
        defaults=CallDefaults(length_m=160, beam_m=25, draft_m=9, moves=400),
    )  # fmt: skip
    mainliners, services = with_services(
        week, week.box_ships(MAINLINER, 7, 30, 5), ["FE1", "ATX", "FE3", "MED", "IND", "SAX", "FE5"],
        "North Quay", [690, 250],
    )  # fmt: skip
    regionals = [
        replace(call, places=(PlaceTerms("North Quay"), PlaceTerms("South Quay", 100)))
        for call in week.box_ships(REGIONAL, 15, 30, 6)
    ]
    feeders = week.box_ships(FEEDER, 23, 30, 6)
    feeders[-1] = replace(feeders[-1], moves=None, notes="The agent has not sent the load list yet.")
    feeders[-4] = replace(feeders[-4], length_m=None, beam_m=None, notes="A substitute may call instead.")
    feeders[9] = replace(feeders[9], moves=None, lay_by=True, handling_min=6 * HOUR, notes="Engine repair.")
    return Project(terminal, in_order(mainliners + regionals + feeders), services=services)


def two_tides_a_day(week: Week) -> Tide:
    heights = []
    for turn in range(-4, 56):
        minutes = 190 + turn * 372.6
        amplitude = 2.1 + 0.5 * math.cos(2 * math.pi * minutes / (14.77 * DAY))
        heights.append(TidePoint(week.at(0) + round(minutes), round(3.1 + amplitude * (-1) ** turn, 2)))
    return Tide(tuple(heights), TideKind.EXTREMES)


def tidal() -> Project:
    week = Week("Europe/Paris", 5)
    terminal = Terminal(
        "Port Sainte-Mérane", week.zone, "EUR", time_step_min=30, length_step_m=10,
        quays=(
            Quay("Quai de l’Estuaire", 850, depth_m=15.5, bollards=bollards(1, 850),
                 cranes=tuple(rail(1, 8, 850, 850)), crane_policy=CranePolicy.VARIABLE),
            Quay("Vieux Bassin", 400, continuous=False, depth_m=10, moves_per_hour=20,
                 cranes=tuple(Crane(f"Mobile {n}") for n in (1, 2, 3)), crane_policy=CranePolicy.COUNT),
        ),
        berths=(Berth("Poste 1", "Vieux Bassin", 0, 185), Berth("Poste 2", "Vieux Bassin", 215, 165)),
        closures=(Closure("Poste 2", week.at(2, 8), week.at(2, 20), reason="Fender repair"),),
        channel=Channel(depth_m=10.5, transit_min=60, under_keel_m=0.8),
        tide=two_tides_a_day(week),
        clearance_m=20, turnaround_min=30, mooring_min=30, lashing_min=30,
    )  # fmt: skip
    deep = MAINLINER._replace(length_m=(280, 350), draft_m=(13.0, 14.0), moves=(1300, 2300))
    calls = week.box_ships(deep, 7, 30, 10)
    calls += week.box_ships(REGIONAL._replace(draft_m=(11.0, 12.9), moves=(600, 1100)), 11, 30, 9)
    calls += week.box_ships(FEEDER._replace(moves=(180, 420)), 16, 30, 8)
    calls[-2] = replace(calls[-2], draft_in_m=None, draft_out_m=None, notes="Draft to be confirmed.")
    return Project(terminal, in_order(calls))


def hub() -> Project:
    week = Week("Asia/Kuala_Lumpur", 3)
    cranes = rail(1, 16, 1600, 800)
    cranes[0] = replace(cranes[0], outages=(Outage(week.at(4, 7), week.at(4, 19), "Inspection"),))
    terminal = Terminal(
        "Tanjung Selara Hub", week.zone, "USD", time_step_min=15, length_step_m=10,
        quays=(
            Quay("Main Wharf", 1600, depth_m=17, bollards=bollards(1, 1600), cranes=tuple(cranes),
                 crane_policy=CranePolicy.VARIABLE, moves_per_hour=32, max_crane_change=2, interference=0.95,
                 slowdown_per_m=0.0001),
        ),
        shifts=(Shift("Day", 7 * HOUR, 19 * HOUR), Shift("Night", 19 * HOUR, 7 * HOUR)),
        clearance_m=15, clearance_share=0.08, turnaround_min=15, mooring_min=30, lashing_min=15,
        costs=CostRates(deviation_per_m=4),
    )  # fmt: skip
    mainliners, services = with_services(
        week, week.box_ships(MAINLINER._replace(cranes=(3, 6)), 9, 15, 5),
        ["AE1", "TP2", "AE4", "GLF", "TP6", "AFX", "AE7", "OCE", "MDX"], "Main Wharf", [100, 1150, 620],
    )  # fmt: skip
    others = week.box_ships(REGIONAL, 17, 15, 5) + week.box_ships(FEEDER, 29, 15, 5)
    yard_blocks = range(0, 1400, 110)
    others = [replace(c, places=(PlaceTerms("Main Wharf", week.random.choice(yard_blocks)),)) for c in others]
    return Project(terminal, in_order(mainliners + others), services=services)


def tanks() -> Project:
    week = Week("America/Chicago", 8)
    berths = (
        Berth("Jetty 1", None, 0, 280, 50, 15.0, ("crude", "products")),
        Berth("Jetty 2", None, 0, 250, 44, 14.0, ("crude", "products")),
        Berth("Jetty 3", None, 0, 190, 33, 12.0, ("products", "chemicals")),
        Berth("Jetty 4", None, 0, 190, 33, 12.0, ("products", "chemicals", "gas")),
        Berth("Jetty 5", None, 0, 150, 25, 9.5, ("chemicals", "products")),
        Berth("Jetty 6", None, 0, 165, 27, 10.0, ("gas", "chemicals")),
    )
    terminal = Terminal(
        "Bayou Carrel Tank Terminal", week.zone, "USD", time_step_min=60, berths=berths,
        closures=(Closure("Jetty 3", week.at(3, 6), week.at(3, 22), reason="Loading arm service"),),
        spacings=(
            Spacing(SpacingKind.ADJACENT, "Jetty 1", "Jetty 2", 280, 30),
            Spacing(SpacingKind.OPPOSITE, "Jetty 3", "Jetty 4", 100, 40),
        ),
        exclusions=(Exclusion((BerthUse("Jetty 4", cargo_types=("gas",)), BerthUse("Jetty 6", cargo_types=("gas",)))),),
        blockings=(
            Blocking(BerthUse("Jetty 5"), (BerthUse("Jetty 3", min_length_m=160),)),
            Blocking(BerthUse("Jetty 6"), (BerthUse("Jetty 3"), BerthUse("Jetty 4"))),
        ),
        channel=Channel(transit_min=60), turnaround_min=60, mooring_min=60, lashing_min=60,
        costs=CostRates(waiting_per_hour=900, delay_per_hour=1500, deviation_per_m=0),
        defaults=CallDefaults(length_m=140, beam_m=22, draft_m=8.5, handling_min=16 * HOUR),
    )  # fmt: skip
    pumping = {"Jetty 1": 0.9, "Jetty 2": 1.0, "Jetty 3": 1.0, "Jetty 4": 1.1, "Jetty 5": 1.2, "Jetty 6": 1.0}
    calls = []
    for cargo, count, lengths, hours in (
        ("crude", 5, (228, 274), (22, 32)),
        ("products", 11, (140, 186), (14, 22)),
        ("chemicals", 9, (105, 150), (10, 18)),
        ("gas", 7, (115, 160), (12, 20)),
    ):
        for eta in week.arrivals(count, HOUR):
            length, work = week.random.randint(*lengths), week.random.randint(*hours)
            places = tuple(
                PlaceTerms(berth.name, handling_min=round(work * pumping[berth.name]) * HOUR)
                for berth in berths
                if cargo in berth.cargo_types and length <= (berth.max_length_m or 0)
            )
            draft = round(3 + length / 24, 1)
            calls.append(
                week.vessel(
                    eta, TANKER_LINES, length_m=length, beam_m=round(length / 6), draft_in_m=draft,
                    draft_out_m=round(0.65 * draft, 1), cargo_type=cargo, places=places,
                    wished_departure=eta + (work + 10) * HOUR, priority=2.0 if cargo == "crude" else 1.0,
                )
            )  # fmt: skip
    calls[0] = replace(
        calls[0], latest_departure=calls[0].eta + 2 * DAY, notes="Laytime ends two days after arrival."
    )
    calls[24] = replace(calls[24], places=(), length_m=None, beam_m=None, notes="Vessel to be nominated.")
    return Project(terminal, in_order(calls))


def estuary_harbour(week: Week) -> Harbour:
    tankers = VesselClass(types=("tanker",))
    tugs = MovementPool(
        "Tugs", 4, HOUR,
        needs=(
            PoolNeed(VesselClass(over_length_m=140), 1, 1), PoolNeed(VesselClass(over_length_m=190), 2, 1, 2),
            PoolNeed(VesselClass(over_length_m=260), 3, 2), PoolNeed(tankers, 2, 2),
        ),
        shifts=(PoolShift(22 * HOUR, 6 * HOUR, 3),),
        outages=(PoolOutage(week.at(3, 7), week.at(3, 19), 1, "Annual survey"),),
    )  # fmt: skip
    pilots = MovementPool("Pilots", 3, needs=(PoolNeed(),), shifts=(PoolShift(22 * HOUR, 6 * HOUR, 2),))
    return Harbour(
        (tugs, pilots),
        Traffic(meeting_beam_m=62, no_meeting_types=("tanker",), headway_min=30),
        windows=(
            MovementWindow(WindowKind.DAYLIGHT, tankers),
            MovementWindow(WindowKind.FLOOD, VesselClass(over_length_m=260), outwards=False, shifting=False),
        ),
        closures=(PortClosure(week.at(2, 3), week.at(2, 9), "Fog"),),
        latitude=52.6, longitude=-9.4, shifting_min=HOUR, shifting_cost=1800,
    )  # fmt: skip


def multipurpose() -> Project:
    week = Week("Europe/Dublin", 4)
    terminal = Terminal(
        "Port of Kilbrannock", week.zone, "EUR", time_step_min=30, length_step_m=10,
        quays=(
            Quay("Container Quay", 560, depth_m=14, bollards=bollards(1, 560), cranes=tuple(rail(1, 6, 560, 560)),
                 crane_policy=CranePolicy.FIXED),
            Quay("Cargo Quay", 360, depth_m=11, bollards=bollards(31, 360)),
        ),
        berths=(
            Berth("Grain Berth", None, 0, 230, 36, 13.0, ("grain",)),
            Berth("Oil Jetty", None, 0, 190, 33, 12.0, ("products",)),
        ),
        breaks=(
            Break("Meal break", 12 * HOUR, 13 * HOUR, place="Container Quay"),
            Break("Night", 22 * HOUR, 6 * HOUR, place="Cargo Quay"),
        ),
        stoppages=(
            Stoppage(week.at(3, 16), week.at(3, 23), "Rain", "Grain Berth"),
            Stoppage(week.at(4, 14), week.at(4, 20), "Gale"),
        ),
        channel=Channel(depth_m=10, transit_min=90, under_keel_m=0.8), tide=two_tides_a_day(week),
        harbour=estuary_harbour(week), clearance_m=20, turnaround_min=30, mooring_min=30, lashing_min=30,
        defaults=CallDefaults(length_m=130, beam_m=20, draft_m=7.5, moves=300, handling_min=14 * HOUR),
    )  # fmt: skip

    def at(*places: str) -> tuple[PlaceTerms, ...]:
        return tuple(map(PlaceTerms, places))

    def tramp(
        eta: int, kind: str, cargo: str, lengths: tuple[int, int], hours: tuple[int, int], place: str
    ) -> Call:
        length, work = week.random.randint(*lengths), week.random.randint(*hours) * HOUR
        draft = round(2.5 + length / 24, 1)
        return week.vessel(
            eta, TANKER_LINES if kind == "tanker" else TRAMP_LINES, length_m=length, beam_m=round(length / 6.3),
            draft_in_m=draft, draft_out_m=round(0.7 * draft, 1), vessel_type=kind, cargo_type=cargo,
            handling_min=work, places=at(place),
        )  # fmt: skip

    def chartered(call: Call, rate: int) -> Call:
        """Her time costs what the charter party says, in place of the terminal's rates."""
        laytime = Laytime((call.handling_min or 0) + 8 * HOUR, rate, rate / 2, turn_time_min=6 * HOUR)
        return replace(call, laytime=laytime, costs=CostOverrides(waiting_per_hour=0))

    deep = MAINLINER._replace(length_m=(265, 300), draft_m=(11.8, 12.8), moves=(1200, 1800), cranes=(2, 4))
    mainliners, feeders = (
        [
            replace(call, vessel_type="container ship", cargo_type="containers", places=at("Container Quay"))
            for call in ships
        ]
        for ships in (week.box_ships(deep, 4, 30, 14), week.box_ships(FEEDER, 12, 30, 10))
    )
    general = [
        tramp(
            eta, "general cargo", week.random.choice(("steel", "timber")), (95, 150), (10, 20), "Cargo Quay"
        )
        for eta in week.arrivals(7, 30)
    ]
    bulkers = [
        chartered(tramp(eta, "bulk carrier", "grain", (175, 200), (26, 34), "Grain Berth"), 18_000)
        for eta in week.arrivals(3, 30)
    ]
    tankers = [
        chartered(tramp(eta, "tanker", "products", (130, 183), (14, 20), "Oil Jetty"), 24_000)
        for eta in week.arrivals(4, 30)
    ]
    for number in (1, 5):
        boxes = Shifting(f"s{number}", 120, places=at("Container Quay"), cargo_type="containers")
        general[number] = replace(
            general[number], shiftings=(boxes,), notes="Loads containers on deck afterwards."
        )
    fertiliser = Shifting("s2", None, 10 * HOUR, at("Cargo Quay"), "fertiliser", via_anchorage=True)
    bulkers[1] = replace(
        bulkers[1], shiftings=(fertiliser,), draft_in_m=10.6, notes="Cleans a hold at the anchorage, then loads fertiliser.",
        laytime=Laytime(3 * DAY, 18_000, 9_000, turn_time_min=6 * HOUR),
    )  # fmt: skip
    feeders[2] = replace(
        feeders[2], needs=(OwnNeed("Pilots", 0, 0),), notes="The master holds a pilotage exemption."
    )
    calls = in_order(mainliners + feeders + general + bulkers + tankers)
    ids = {call.name: call.id for call in calls}
    connections = [
        Connection(ids[mainliner.name], ids[feeder.name], boxes, 3 * HOUR, 90 * boxes)
        for mainliner in mainliners
        for feeder in [each for each in feeders if each.eta > mainliner.eta + 2 * HOUR][:2]
        for boxes in [week.random.randint(6, 20) * 10]
    ]
    return Project(terminal, calls, connections=tuple(connections))


def planned(project: Project) -> Project:
    """First come, first served, with the week's first two berthings agreed."""
    project = optimise(project, "fcfs").project
    agreed = sorted(project.plan.visits, key=lambda visit: visit.start)[:2]
    project = replace(project, plan=project.plan.with_visits(replace(each, pinned=True) for each in agreed))
    if not (verdict := check(project)).is_valid:
        raise SystemExit(
            f"{project.terminal.name} has no valid plan: {verdict.violations or verdict.unplanned}"
        )
    return project


def main() -> None:
    makers = {maker.__name__: maker for maker in (container, tidal, hub, tanks, multipurpose)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help=f"any of {', '.join(makers)}; by default all"
    )
    parser.add_argument("--out", type=Path, default=Path(__file__).parent.parent / "resources" / "examples")
    parser.add_argument("--time-limit", type=float, default=5.0, help="seconds of optimising for the table")
    request = parser.parse_args()
    print(
        "| example | calls | berth occupancy | cost as shipped | optimised | mean wait as shipped | optimised |"
    )
    print("|---|--:|--:|--:|--:|--:|--:|")
    for name in request.names or makers:
        project = planned(makers[name]())
        save_project(project, request.out / f"{name}.berth")
        was, now = indicators(project), indicators(optimise(project, time_limit=request.time_limit).project)
        print(
            f"| {name} | {was.planned} | {now.berth_occupancy:.0%} | {was.cost.total:,.0f} | {now.cost.total:,.0f} "
            f"| {was.total_waiting_min / was.planned / HOUR:.1f} h | {now.total_waiting_min / now.planned / HOUR:.1f} h |"
        )


if __name__ == "__main__":
    main()
