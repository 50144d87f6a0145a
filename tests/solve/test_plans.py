from dataclasses import replace

import pytest

from berthplanner import optimise
from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Spell, Visit
from berthplanner.model.tides import HighWaterWindow, Tide
from berthplanner.rules.checker import check
from berthplanner.solve.grid.gridding import build_problem
from berthplanner.solve.grid.plans import placements_from_plan, plan_from_placements, valid_placements
from berthplanner.solve.grid.problem import Placement
from tests.harbour import at, call, project, quay, visit


def test_a_placement_becomes_a_visit_in_metres_and_minutes_at_the_same_cost():
    harbour = project([call("Aurora", 0.5, moves=175)], mooring_min=30, lashing_min=30, clearance_m=20)
    problem, placement = build_problem(harbour), Placement(0, 0, 6, 2, 6, 7, (2,))
    plan = plan_from_placements(problem, [placement])
    assert plan.visits == (
        Visit("Aurora", "North", 300, at(2), at(6), at(7), (Spell(at(2.5), at(6), 2, 2),)),
    )
    verdict = check(replace(harbour, plan=plan))
    assert verdict.is_valid and verdict.cost == pytest.approx(problem.cost(placement)) == 1.5 * 10 + 6.5


@pytest.mark.parametrize(
    ("policy", "counts"),
    [("none", (0,)), ("count", (2,)), ("fixed", (2,)), ("variable", (1, 2, 2, 2, 1))],
)
def test_placements_come_back_from_their_plan(policy, counts):
    harbour = project([call("Aurora")], quays=(quay(crane_policy=CranePolicy(policy)),), mooring_min=60)
    problem, placements = build_problem(harbour), [Placement(0, 0, 3, 1, 7, 8, counts)]
    assert placements_from_plan(problem, plan_from_placements(problem, placements)) == placements


def test_only_sound_visits_on_the_grid_are_a_start_for_a_solver():
    visits = [visit("Sound"), visit("Late", 0.5), visit("Askew", position_m=20), visit("Hasty", 0, 2)]
    problem = build_problem(project([call(each.call) for each in visits], visits))
    assert valid_placements(problem) == [Placement(0, 0, 0, 0, 4, 4, (2,))]


def test_each_call_left_out_gets_her_own_reason():
    calls = [
        call("Plain"),
        call("Pressed", latest_departure=at(2)),
        call("Deep", 9, needs_tide=True),
        call("Titan", length_m=600),
        call("Gone", cancelled=True),
    ]
    given = project(calls, tide=Tide(windows=(HighWaterWindow(at(0), at(3)),)))
    pressed, deep, titan = (each.reason for each in optimise(given, "fcfs").verdict.unplanned)
    assert "leaves 2 h after her latest departure, Mon 2 Mar 02:00" in pressed
    assert "no tide to come in on" in deep and "too long" in titan
