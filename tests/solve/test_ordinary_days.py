"""Work pauses and goes on, the past stands, and no call is left out that fits. All is worked out by hand.

Aster has 400 moves, and two cranes do 50 an hour: eight hours, if nothing stops her.
"""

from dataclasses import replace

import pytest

from berthplanner import check, optimise
from berthplanner.model.calls import Actuals
from berthplanner.model.places import Closure, Crane, CranePolicy, Outage
from berthplanner.model.stoppages import Break, Stoppage
from berthplanner.model.terminal import Shift
from berthplanner.model.tides import Channel, HighWaterWindow, Tide, TideKind, TidePoint
from berthplanner.solve.replanning.past import with_interruption, with_now
from tests.harbour import at, call, project, quay, visit

ASTER = call("Aster", moves=400, min_cranes=2)
ONE_SPOT = (quay(length_m=200, cranes=2),)
POLICIES = (CranePolicy.COUNT, CranePolicy.FIXED, CranePolicy.VARIABLE)


def planned(given, solver="search", **options):
    result = optimise(given, solver, iterations=300, threads=1, **options)
    assert not result.verdict.violations
    return result


def stays(result):
    return [((each.start - at(0)) / 60, (each.leave - at(0)) / 60) for each in result.project.plan.visits]


def with_outage(policy, start, end):
    return (
        replace(
            quay(crane_policy=policy),
            cranes=(Crane("QC1"), Crane("QC2", outages=(Outage(at(start), at(end)),))),
        ),
    )


@pytest.mark.parametrize("solver", ["search", "fcfs"])
@pytest.mark.parametrize("policy", POLICIES)
@pytest.mark.parametrize(
    ("changes", "leave"),
    [
        ({"shifts": (Shift("Night", 120, 480, 0),)}, 14),
        ({"shifts": (Shift("Night", 120, 360, 1),)}, 10),
        ({"breaks": (Break("Meal", 120, 180), Break("Tea", 300, 360))}, 10),
        ({"stoppages": (Stoppage(at(6), at(12), "Storm"),)}, 14),
        ({"stoppages": (Stoppage(at(6), at(12), cargo_types=("grain",)),)}, 8),
    ],
)
def test_work_pauses_and_goes_on(changes, leave, policy, solver):
    given = project(
        [replace(ASTER, cargo_type="boxes")], quays=(quay(cranes=2, crane_policy=policy),), **changes
    )
    assert stays(planned(given, solver)) == [(0, leave)]


def test_work_without_cranes_pauses_too():
    given = project(
        [call("Aster", handling_min=480)], quays=(quay(cranes=0),), breaks=(Break("Night", 120, 480),)
    )
    assert stays(planned(given)) == [(0, 14)]


@pytest.mark.parametrize("solver", ["search", "fcfs", "cpsat"])
@pytest.mark.parametrize("policy", POLICIES)
def test_one_crane_works_on_while_the_other_is_out(policy, solver):
    assert stays(planned(project([ASTER], quays=with_outage(policy, 2, 6)), solver)) == [(0, 10)]


def test_a_storm_ahead_stops_her_only_when_it_comes():
    worked = with_now(project([ASTER], [visit("Aster", 0, 8)], quays=ONE_SPOT), at(2))
    warned = with_interruption(worked, replace(worked.terminal, stoppages=(Stoppage(at(5), at(11)),)))
    assert stays(planned(warned, keep_close=True)) == [(0, 14)]


def test_a_typed_overstay_holds_as_now_moves_and_her_follower_waits():
    given = with_now(
        project([ASTER, call("Birch")], [visit("Aster", 0, 8), visit("Birch", 8)], quays=ONE_SPOT), at(2)
    )
    typed = replace(given, plan=given.plan.with_visits([replace(given.plan.visits[0], leave=at(13))]))
    assert stays(planned(with_now(with_now(typed, at(3)), at(9)), keep_close=True)) == [(0, 13), (13, 17)]


def test_an_imported_count_survives_the_first_now():
    counted = replace(ASTER, actuals=Actuals(berthed=at(0), moves_done=100))
    given = with_now(project([counted], [visit("Aster", 0, 8)]), at(4))
    assert stays(planned(given, keep_close=True)) == [(0, 10)]


def test_she_sails_though_now_moves_in_small_steps():
    given = project([replace(ASTER, actuals=Actuals(berthed=at(0)))], [visit("Aster", 0, 8)])
    for hour in range(1, 40):
        given = with_now(given, at(hour))
    assert given.plan.visits[0].record.has_sailed and given.plan.visits[0].leave == at(8)


@pytest.mark.parametrize("now", [at(700), at(3), None])
def test_a_slower_rate_does_not_judge_the_past_wherever_now_goes(now):
    sailed = with_now(project([ASTER], [visit("Aster", 0, 8)]), at(700))
    slower = replace(sailed, terminal=replace(sailed.terminal, quays=(quay(moves_per_hour=10),)))
    assert check(with_now(slower, now)).is_valid
    assert stays(planned(with_now(slower, now))) == [(0, 8)]


@pytest.mark.parametrize("solver", ["auto", "fcfs"])
def test_a_buffer_never_costs_a_call_her_place(solver):
    given = project(
        [call("Aster", latest_departure=at(4)), call("Birch", latest_departure=at(8))], quays=ONE_SPOT
    )
    result = planned(replace(given, settings=replace(given.settings, buffer_min=120)), solver)
    assert stays(result) == [(0, 4), (4, 8)] and result.status == "feasible"


@pytest.mark.parametrize("solver", ["auto", "fcfs", "cpsat"])
def test_she_is_placed_to_the_minute_where_the_grid_has_no_room(solver):
    given = project([call("Aster", 0.5, latest_departure=at(4.5))])
    assert stays(planned(given, solver)) == [(0.5, 4.5)]


def test_another_vessel_leaves_the_grid_to_make_room():
    calls = [
        call("Aster", 0.5, latest_departure=at(5)),
        call("Birch", latest_departure=at(8.5), moves=200, priority=0.5),
    ]
    given = project([calls[0], replace(calls[1], eta=at(4))], quays=ONE_SPOT)
    assert stays(planned(given)) == [(0.5, 4.5), (4.5, 8.5)]


def test_she_fits_exactly_before_a_short_closure():
    closed = {"closures": (Closure("North", at(4), at(4.25)),), "turnaround_min": 60}
    assert stays(planned(project([call("Aster", latest_departure=at(4))], **closed))) == [(0, 4)]


def test_infeasible_holds_off_the_grid_and_the_reason_names_what_binds():
    given = project([call(name, latest_departure=at(7)) for name in ("Aster", "Birch")], quays=ONE_SPOT)
    result = optimise(given, "cpsat")
    (left,) = result.verdict.unplanned
    assert result.status == "infeasible"
    assert "her latest departure, Mon 2 Mar 07:00" in left.reason and "Aster and Birch" in left.reason


def test_a_plan_with_a_violation_is_never_optimal():
    pins = [visit(name, pinned=True) for name in ("Aster", "Birch")]
    assert optimise(project([call("Aster"), call("Birch"), call("Cedar", 9)], pins)).status == "feasible"


@pytest.mark.parametrize(("name", "second"), [("Aster", (4, 8)), ("TBN", (0, 4))])
def test_one_vessel_is_never_in_two_places(name, second):
    calls = [replace(call(each), name=name) for each in "AB"]
    assert sorted(stays(planned(project(calls)))) == [(0, 4), second]


def extremes(*heights):
    return Tide(tuple(TidePoint(at(hour), height) for hour, height in heights), TideKind.EXTREMES)


def test_a_window_adds_no_water():
    tide = replace(
        extremes((0, 4), (6, 0), (12, 4), (18, 0), (24, 4)), windows=(HighWaterWindow(at(0), at(24)),)
    )
    (left,) = planned(
        project([call("Aster", draft_in_m=15)], tide=tide, channel=Channel(10))
    ).verdict.unplanned
    assert "too deep" in left.reason or "no tide" in left.reason


def test_there_is_no_water_where_a_low_is_missing():
    tide = extremes((-6, 0.5), (0, 4), (12, 4), (18, 0.5), (24, 4), (30, 0.5), (36, 4))
    given = project([call("Aster", 5, draft_in_m=13.5)], tide=tide, channel=Channel(10))
    assert stays(planned(given))[0][0] == 12
