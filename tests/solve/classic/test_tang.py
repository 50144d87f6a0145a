from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from berthplanner import optimise
from berthplanner.model.calls import PlaceTerms
from berthplanner.model.costs import CostRates
from berthplanner.rules.checker import check
from berthplanner.solve.classic.tables import obstacle_boxes, tables_for
from berthplanner.solve.classic.tang.lns import Destroy, Parameters, Repair, solve
from berthplanner.solve.classic.tang.repairing import TURN, adjust, new_workbench
from berthplanner.solve.classic.tang.segments import seats_by_job, segment_spans
from berthplanner.solve.classic.timeline import stays_on
from berthplanner.solve.replanning.opening import problem_for
from berthplanner.solve.solver import Run
from tests.harbour import call, project, quay


def wanting(name, position_m, **changes):
    return call(name, places=(PlaceTerms("North", position_m),), **changes)


def adjusted(case, turns, moves_down=False):
    """Turns are a job, her segment and her position; each has two cranes."""
    problem = problem_for(case)
    bench = new_workbench(obstacle_boxes(problem), len(turns), moves_down)
    adjust(
        tables_for(problem),
        bench,
        np.array([(job, segment, job, x, 2, 0) for job, segment, x in turns], TURN),
    )
    return np.sort(stays_on(bench.line), order="job")[["x", "start"]].tolist()


def test_a_segment_takes_in_half_of_each_neighbour():
    assert segment_spans(0, 24, 4) == [(0, 9), (3, 15), (9, 21), (15, 24)]


def test_in_each_segment_a_vessel_lies_as_near_her_preferred_position_as_it_allows():
    problem = problem_for(project([wanting("A", 500, length_m=400)], quays=(quay(length_m=1200),)))
    [seats] = seats_by_job(problem, tables_for(problem), 4)
    assert seats[["segment", "x"]].tolist() == [(2, 10), (1, 7), (3, 15), (0, 1)]


@pytest.mark.parametrize(("moves", "expected"), [(200, (4, 0)), (50, (1, 1))])
def test_bcb_moves_up_the_quay_or_waits_whichever_costs_less(moves, expected):
    """Moving 150 m costs 15, and each hour's wait 11."""
    case = project([wanting("A", 0, moves=moves), wanting("B", 50)])
    assert adjusted(case, [(0, 0, 0), (1, 1, 1)]) == [(0, 0), expected]


def test_bcb_moves_down_the_quay_only_if_asked():
    case, turns = project([wanting("A", 300), wanting("B", 150)]), [(0, 0, 6), (1, 1, 3)]
    assert adjusted(case, turns) == [(6, 0), (3, 4)]
    assert adjusted(case, turns, moves_down=True) == [(6, 0), (2, 0)]


def test_finer_segments_give_her_more_positions_from_end_to_end():
    problem = problem_for(project([wanting("A", 150)]))
    coarse, fine = (
        set(seats_by_job(problem, tables_for(problem), parts)[0]["x"].tolist()) for parts in (1, 10)
    )
    assert coarse == {3} and {0, 2, 3, 4, 6} <= fine


def test_ties_that_always_take_the_most_cranes_miss_the_plan_in_which_all_take_few():
    """Only waiting costs, so nobody gains by taking one crane until all four do."""
    calls = [call(name, length_m=100, max_cranes=4) for name in "ABCD"]
    calls = [replace(each, places=(PlaceTerms("North", 150 * n),)) for n, each in enumerate(calls)]
    case = project(calls, quays=(quay(length_m=600),), costs=CostRates(10, 0, 0, 0, 0, 0))
    costs = [
        optimise(case, "tang-lns", iterations=200, parameters={"crane_ties": ties}).verdict.cost
        for ties in ("random", "most")
    ]
    assert costs[0] == 0 < costs[1]


def test_a_vessel_waits_for_cranes_and_for_her_turn():
    calls = [call("A"), call("B")]
    assert adjusted(project(calls, quays=(quay(cranes=3),)), [(0, 0, 0), (1, 1, 5)]) == [(0, 0), (5, 4)]
    assert adjusted(project(calls), [(1, 0, 0), (0, 0, 5)]) == [(5, 4), (0, 0)]


@pytest.mark.parametrize(("destroy", "repair"), list(product(Destroy, Repair)))
def test_each_pair_of_operators_finds_the_order_of_shortest_first(destroy, repair):
    case = project(
        [call(f"V{hours}", moves=50 * hours) for hours in (4, 2, 3, 1)], quays=(quay(length_m=200),)
    )
    outcome = solve(problem_for(case), Run(iterations=100), Parameters(destroy, repair))
    assert check(replace(case, plan=outcome.plan)).cost == 10 * (1 + 3 + 6) + (1 + 3 + 6 + 10)
