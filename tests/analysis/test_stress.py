from dataclasses import replace

import numpy as np
import pytest

from berthplanner.analysis.buffers import try_buffer
from berthplanner.analysis.replay import replay
from berthplanner.analysis.stress import stress_test
from berthplanner.model.layout import BerthUse, Blocking
from berthplanner.model.operations import StressErrors
from berthplanner.model.places import Berth, Closure, CranePolicy
from berthplanner.model.terminal import Shift
from berthplanner.model.tides import Channel, HighWaterWindow, Tide
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check
from berthplanner.solve.optimising import optimise
from tests.harbour import at, call, project, quay, visit
from tests.random_projects import random_day, random_project

NO_ERRORS = StressErrors(0, 0, 0, 0, replays=3)
ONE_SPOT = (quay(length_m=200),)


def hours_berthed(given, late_h=0, pace=1.0):
    """When each berths if A is so late and so slow."""
    arrivals = {c.id: np.array([c.eta, c.eta + 60 * late_h * (c.id == "A")], float) for c in given.calls}
    paces = {c.id: np.array([1, pace if c.id == "A" else 1.0]) for c in given.calls}
    return [(each.start[1] - at(0)) / 60 for each in replay(Board(given), arrivals, paces).values()]


@pytest.mark.parametrize(
    ("second", "changes", "expected"),
    [
        (visit("B", 5, first=2), {}, 6),
        (visit("B", 5, first=2), {"turnaround_min": 60}, 7),
        (visit("B", 5, position_m=300, first=2), {}, 5),
        (visit("B", 5, position_m=300, first=1), {}, 6),
        (visit("B", 5, position_m=300), {"quays": (quay(cranes=3, crane_policy=CranePolicy.COUNT),)}, 6),
        (visit("B", 5, position_m=300), {"quays": (quay(cranes=4, crane_policy=CranePolicy.COUNT),)}, 5),
        (visit("B", 5, position_m=300, first=2), {"shifts": (Shift("Day", 0, 1200, 3),)}, 6),
        (visit("B", 5, position_m=150), {"closures": (Closure("North", at(9), at(15), 300, 400),)}, 15),
    ],
)
def test_delay_passes_through_what_two_vessels_share(second, changes, expected):
    given = project([call("A"), call("B")], [visit("A"), second], **changes)
    assert check(given).is_valid
    assert hours_berthed(given, late_h=2) == [2, expected]
    assert hours_berthed(given, pace=1.5) == [0, expected]


def test_a_missed_tide_costs_the_wait_for_the_next_in_and_out():
    windows = tuple(HighWaterWindow(at(hour), at(hour + 5)) for hour in (0, 12, 24))
    calls = [call("A"), call("B", needs_tide=False)]
    given = project(calls, [visit("A"), visit("B", 4)], channel=Channel(5.0), tide=Tide(windows=windows))
    assert hours_berthed(given, late_h=6) == [12, 16]
    assert hours_berthed(given, late_h=2) == [2, 12]


def test_a_vessel_cannot_reach_a_berth_behind_a_late_one():
    blocking = Blocking(BerthUse("Inner"), (BerthUse("Outer"),))
    visits = [visit("A", place="Outer", count=0), visit("B", 4, place="Inner", count=0)]
    calls = [call(name, handling_min=240) for name in "AB"]
    given = project(calls, visits, quays=(), berths=(Berth("Inner"), Berth("Outer")), blockings=(blocking,))
    assert hours_berthed(given, late_h=1) == [1, 5]


@pytest.mark.parametrize("seed", range(40))
def test_with_no_errors_the_replay_is_the_plan(seed):
    given = optimise(
        (random_day if seed % 4 == 2 else random_project)(seed, harbour=seed % 5 > 1),
        "search",
        iterations=200,
        threads=1,
    ).project
    if seed % 2:
        given = replace(
            given, plan=given.plan.with_visits(each.shifted(-70) for each in given.plan.visits[::3])
        )
    if seed % 3 == 0:
        given = replace(given, now=at(5))
    result = stress_test(given, NO_ERRORS)
    assert {(each.on_time, each.delay_min, each.passed_on_min) for each in result.vessels} <= {(1, 0, 0)}
    assert result.mean_cost == pytest.approx(check(given).cost)


def test_chances_follow_the_errors_and_the_seed():
    given = project([call("A"), call("B", -20)], [visit("A"), visit("B", 4)], quays=ONE_SPOT)
    errors = StressErrors(eta_spread_min=60, work_spread_percent=0, on_time_min=60, replays=4000)
    first, second = stress_test(given, errors).vessels
    assert first.on_time == second.on_time == pytest.approx(0.841, abs=0.02)
    assert first.passed_on_min == pytest.approx(second.received_min) == pytest.approx(60 * 0.399, abs=2)
    assert second.passed_on_min == first.received_min == 0
    assert (
        stress_test(given, errors)
        == stress_test(given, errors)
        != stress_test(given, replace(errors, seed=1))
    )


def test_a_vessel_alongside_is_late_only_by_the_work_that_is_left():
    given = replace(project([call("A"), call("B")], [visit("A"), visit("B", 4)], quays=ONE_SPOT), now=at(3))
    assert hours_berthed(given, late_h=9, pace=2) == [0, 5]


def test_a_buffer_costs_waiting_and_saves_knock_on_delay():
    given = project([call("A"), call("B"), call("C")], quays=ONE_SPOT)
    tight, loose = (try_buffer(given, minutes, iterations=200, threads=1).stress for minutes in (0, 120))
    assert loose.planned_cost - tight.planned_cost == (2 + 4) * 11
    assert loose.knock_on_min < tight.knock_on_min / 2
