"""The harbour's grid has hourly steps and 50 m units, and begins at the first arrival."""

from dataclasses import replace

import pytest

from berthplanner import optimise
from berthplanner.model.places import Closure, DepthStretch
from berthplanner.rules.board import Board
from berthplanner.rules.checker import fits
from berthplanner.solve.grid.gridding import build_problem
from berthplanner.solve.grid.plans import plan_from_placements
from berthplanner.solve.grid.problem import Placement
from tests.harbour import at, call, project, quay, visit


def box(obstacle):
    return obstacle.x, obstacle.size, obstacle.start, obstacle.end


def test_lengths_and_arrivals_round_up_and_deadlines_down():
    problem = build_problem(project([call("Aurora", 2.25, length_m=210, latest_departure=at(12.9))]))
    [option] = problem.jobs[0].options
    assert problem.origin == at(2)
    assert (option.size, option.x_min, option.x_max) == (5, 0, 5)
    assert (option.earliest, option.latest_leave, option.work_steps) == (1, 10, {1: 8, 2: 4})


def test_a_clearance_is_rounded_once_and_not_kept_from_the_quay_s_ends():
    [option] = build_problem(project([call("Aurora")], clearance_m=20)).jobs[0].options
    assert (option.size, option.x_min, option.x_max, option.hull_offset) == (5, 0, 6, 0)


def test_mooring_shares_a_step_with_the_work():
    problem = build_problem(project([call("Aurora", moves=175)], mooring_min=30, lashing_min=10))
    assert (problem.mooring, problem.mooring_rest, problem.lashing) == (0, 0.5, 1)
    assert problem.work_duration(problem.jobs[0].options[0], 2, 0) == 4  # half an hour, and three and a half


def test_a_shallow_stretch_splits_her_positions():
    shallow = quay(depths=(DepthStretch(200, 250, 8),))
    options = build_problem(project([call("Aurora", draft_in_m=10)], quays=(shallow,))).jobs[0].options
    assert [(each.x_min, each.x_max) for each in options] == [(0, 0), (5, 6)]


def test_a_pin_off_the_grid_is_rounded_outwards_together_with_its_turnaround():
    pin = visit("Aurora", 1.25, 5.25, position_m=130, pinned=True)
    problem = build_problem(project([call("Aurora"), call("Boreas")], [pin], turnaround_min=30))
    assert problem.fixed == (pin,) and [job.call for job in problem.jobs] == ["Boreas"]
    assert box(problem.obstacles[0]) == (2, 5, 1, 6)


def test_calls_that_may_not_move_are_obstacles_and_cancelled_ones_are_nothing():
    calls = [call("Aurora"), call("Boreas"), call("Cirrus", cancelled=True)]
    problem = build_problem(project(calls, [visit("Aurora"), visit("Cirrus")]), movable={"Boreas", "Cirrus"})
    assert [each.visit.call for each in problem.obstacles] == ["Aurora"]
    assert [job.call for job in problem.jobs] == ["Boreas"]


def clear_and_valid(closure):
    """The starts and positions that the grid leaves her, and those that the rules do."""
    closed = project([call("Aurora")], closures=(closure,), clearance_m=50, turnaround_min=60)
    problem = build_problem(closed)
    [option], [obstacle] = problem.jobs[0].options, problem.obstacles
    clear, valid = set(), set()
    for start, x in ((start, x) for start in range(12) for x in range(option.x_max + 1)):
        in_time = start < obstacle.end and obstacle.start < start + 4 + problem.turnaround
        if not (in_time and x < obstacle.x + obstacle.size and obstacle.x < x + option.size):
            clear.add((start, x))
        plan = plan_from_placements(problem, [Placement(0, 0, x, start, start + 4, start + 4, (2,))])
        if fits(Board(closed), plan.visits[0]):
            valid.add((start, x))
    return clear, valid


def test_she_keeps_neither_clearance_nor_turnaround_from_a_closure():
    clear, valid = clear_and_valid(Closure("North", at(6), at(9), 200, 300))
    assert clear == valid and {(2, 3), (9, 3), (6, 0), (6, 6)} <= clear


def test_a_closure_within_the_clearance_and_turnaround_errs_on_the_safe_side():
    clear, valid = clear_and_valid(Closure("North", at(6), at(7), 200, 250))
    assert clear < valid and {(1, 3), (7, 3), (6, 5)} <= clear


@pytest.mark.parametrize(("closure_ends", "status", "bound"), [(6, "optimal", 4), (5, "feasible", None)])
def test_nothing_is_claimed_as_proved_around_a_widened_closure(closure_ends, status, bound):
    """The rules let her leave as it begins, for a cost of 4. The grid does so only if it outlasts the turnaround."""
    closed = project(
        [call("Aurora")], closures=(Closure("North", at(4), at(closure_ends)),), turnaround_min=60
    )
    assert optimise(closed, "fcfs").verdict.cost == 4
    result = optimise(closed, "cpsat", time_limit=60, threads=1)
    assert (result.status, result.bound) == (status, bound)


def test_a_closure_beyond_the_quay_s_end_closes_nothing():
    closure = Closure("North", at(0), at(9), from_m=700)
    assert build_problem(project([call("Aurora")], closures=(closure,))).obstacles == ()


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"draft_in_m": 10, "length_m": 480}, "only between two length steps"),
        ({"moves": 1_000_000}, "over a year"),
        ({"min_cranes": 5, "max_cranes": 5}, "needs 5 cranes"),
    ],
)
def test_a_call_that_fits_nowhere_is_refused_with_the_reason(changes, words):
    shallow = quay(depths=(DepthStretch(0, 10, 8),))
    problem = build_problem(project([call("Aurora", **changes)], quays=(shallow,)))
    assert problem.jobs == () and words in problem.refused[0].reason


def test_the_horizon_serves_all_one_by_one_or_says_that_it_is_cut():
    three = project([call(name) for name in "ABC"], closures=(Closure("North", at(0), at(100)),))
    problem = build_problem(three)
    assert problem.horizon >= 100 + 3 * 8 and not problem.horizon_is_cut
    for_decades = replace(three.terminal, closures=(Closure("North", at(0), at(300_000)),))
    problem = build_problem(replace(three, terminal=for_decades))
    assert problem.horizon == 1096 * 24 and problem.horizon_is_cut
