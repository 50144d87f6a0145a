"""Tugs, the channel, movement windows, shifting, connections and laytime, each worked out by hand."""

from dataclasses import replace
from datetime import date

import pytest

from berthplanner import check, optimise
from berthplanner.analysis.fixes import fixes_for
from berthplanner.analysis.stress import stress_test
from berthplanner.files.exporting.movement_files import movements_edition, movements_text
from berthplanner.model.calls import Laytime, PlaceTerms, Shifting
from berthplanner.model.clock import DAY
from berthplanner.model.connections import Connection
from berthplanner.model.harbour import (
    DaylightPeriod,
    Harbour,
    MovementPool,
    MovementWindow,
    PoolNeed,
    PortClosure,
    Traffic,
    VesselClass,
)
from berthplanner.model.operations import StressErrors
from berthplanner.model.places import Berth
from berthplanner.model.tides import Channel
from berthplanner.placing.splitting import join_visits, split_visit
from tests.harbour import at, call, project, visit

CHANNEL = Channel(transit_min=60)
TUG = MovementPool("tugs", 1, needs=(PoolNeed(),))


def planned(given, solver="search"):
    result = optimise(given, solver, iterations=500, threads=1)
    assert not result.verdict.violations
    return result


def stays(given, solver="search"):
    return sorted(
        ((each.start - at(0)) / 60, (each.leave - at(0)) / 60)
        for each in planned(given, solver).project.plan.visits
    )


@pytest.mark.parametrize("solver", ["search", "fcfs", "cpsat"])
@pytest.mark.parametrize(
    ("harbour", "expected"),
    [
        (Harbour(), [(1, 5), (1, 5)]),
        (Harbour((TUG,)), [(1, 5), (2, 6)]),
        (Harbour(traffic=Traffic(headway_min=120)), [(1, 5), (3, 7)]),
        (Harbour(closures=(PortClosure(at(0), at(3), "Fog"),)), [(4, 8), (4, 8)]),
        (
            Harbour(
                windows=(MovementWindow(),),
                daylight=(DaylightPeriod(at(6), at(10)), DaylightPeriod(at(30), at(40))),
            ),
            [(7, 30), (7, 30)],
        ),
    ],
)
def test_two_vessels_arrive_together(harbour, expected, solver):
    given = project(
        [call("Aster"), call("Birch")], harbour=harbour, channel=replace(CHANNEL, wait_at_berth=True)
    )
    found = stays(given, solver)
    assert found == expected


def test_vessels_too_wide_to_meet_take_the_channel_in_turn():
    calls = [call("Aster", beam_m=40), call("Birch", 5, beam_m=40)]
    narrow, wide = (
        project(calls, harbour=Harbour(traffic=Traffic(beam)), channel=CHANNEL) for beam in (70, 80)
    )
    assert stays(wide) == [(1, 5), (6, 10)]
    assert stays(narrow) == [(1, 6), (6, 10)]


def test_a_need_that_can_never_be_met_is_her_reason():
    tugs = MovementPool("tugs", 2, needs=(PoolNeed(VesselClass(over_length_m=150), 3, 2),))
    (left,) = planned(project([call("Aster")], harbour=Harbour((tugs,)), channel=CHANNEL)).verdict.unplanned
    assert left.reason == "Aster needs 3 tugs to come in, but the port never has more than 2."


def shifting_port():
    onward = Shifting("Aster 2", handling_min=120, places=(PlaceTerms("Oil"),))
    aster = call("Aster", handling_min=180, places=(PlaceTerms("Grain"),), shiftings=(onward,))
    return project(
        [aster], quays=(), berths=(Berth("Grain"), Berth("Oil")), harbour=Harbour(shifting_cost=50)
    )


@pytest.mark.parametrize("solver", ["search", "fcfs", "cpsat"])
def test_a_shift_takes_its_time_and_its_cost(solver):
    assert stays(shifting_port(), solver) == [(0, 3), (4, 6)]
    assert planned(shifting_port(), solver).verdict.cost == 6 + 50


def test_a_broken_shift_has_a_fix_that_holds():
    given = planned(shifting_port()).project
    late = replace(given, calls=(replace(given.calls[0], eta=at(5)),))
    fix = fixes_for(late, check(late).violations[0])[0]
    assert check(replace(late, plan=fix.applied_to(late.plan))).is_valid


def test_a_visit_is_split_and_joined_again():
    given = project([call("Aster", moves=400)], [visit("Aster", 0, 8)])
    split = split_visit(given, "Aster", at(4))
    assert check(split).is_valid and [each.moves for each in (split.calls[0], *split.calls[0].shiftings)] == [
        200,
        200,
    ]
    joined = join_visits(split, split.calls[0].shiftings[0].id)
    assert (joined.calls[0].moves, joined.plan.visits[0].leave) == (400, at(8))


@pytest.mark.parametrize(("price", "leave"), [(100, 8), (2, 4)])
def test_she_is_held_for_boxes_that_are_worth_it(price, leave):
    given = replace(
        project([call("Aster", 2), call("Birch")]),
        connections=(Connection("Aster", "Birch", 40, 120, price),),
    )
    assert planned(given).project.plan.by_call()["Birch"].leave == at(leave)


def test_late_boxes_cost_in_the_stress_test():
    given = replace(
        project([call("Aster", 2), call("Birch")]), connections=(Connection("Aster", "Birch", 40, 120, 1000),)
    )
    result = stress_test(
        planned(given).project, StressErrors(eta_spread_min=0, work_spread_percent=20, replays=400)
    )
    assert 300 < result.mean_cost - result.planned_cost < 700  # they are late about half the time


@pytest.mark.parametrize(("allowed_h", "cost"), [(2, 120), (6, -60)])
def test_laytime_gives_demurrage_or_despatch(allowed_h, cost):
    aster = call("Aster", laytime=Laytime(60 * allowed_h, DAY, DAY / 2))
    assert check(project([aster], [visit("Aster")])).terms.laytime == cost


def test_the_days_movements_name_their_tugs():
    given = planned(project([call("Aster")], harbour=Harbour((TUG,)), channel=CHANNEL)).project
    text = movements_text(movements_edition(given, date(2026, 3, 2)))
    assert "00:00 to 01:00: In, Aster" in text and "05:00 to 06:00: Out, Aster" in text
    assert text.count("Tugs 1") == 2


def test_clashes_are_found_in_a_port_of_many_berths():
    berths = tuple(Berth(f"B{number}") for number in range(30))
    calls = [
        replace(call(key, handling_min=240), name=name)
        for key, name in zip("ABC", ("Aster", "M/V ASTER", "Betony"), strict=True)
    ]
    visits = [
        visit(key, start, place=place, count=0)
        for key, start, place in (("A", 0, "B1"), ("B", 1, "B2"), ("C", 2, "B2"))
    ]
    found = check(project(calls, visits, quays=(), berths=berths)).violations
    assert [(each.rule.name, each.visits) for each in found] == [
        ("SAME_VESSEL", ("A", "B")),
        ("OVERLAP", ("B", "C")),
    ]
