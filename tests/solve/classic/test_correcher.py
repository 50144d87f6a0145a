from dataclasses import replace

import numpy as np
import pytest

from berthplanner.model.calls import PlaceTerms
from berthplanner.model.costs import CostOverrides
from berthplanner.model.places import CranePolicy
from berthplanner.rules.checker import check
from berthplanner.solve.classic.correcher.builder import Builder
from berthplanner.solve.classic.correcher.clusters import Neighbourhood, clusters_of
from berthplanner.solve.classic.correcher.constructors import Constructor, add_analytically, decode
from berthplanner.solve.classic.correcher.exploring import MEMETIC, PLAIN
from berthplanner.solve.classic.correcher.genetic import one_point_crossover, search_locally
from berthplanner.solve.classic.correcher.local_search import Improver, LocalSearch, Move
from berthplanner.solve.classic.correcher.priority_rules import berth_rule_orders, crane_rule_orders
from berthplanner.solve.classic.correcher.reassigning import Freedom, reassign
from berthplanner.solve.replanning.opening import problem_for
from berthplanner.solve.solver import Run
from tests.enumeration import best_by_enumeration
from tests.harbour import call, project, quay
from tests.solve.classic.projects import projects_for


def builder_for(case):
    return Builder(problem_for(case), Run(threads=1))


def built(builder, order, counts=None, finish=PLAIN):
    counts = builder.tables.jobs["most"].copy() if counts is None else counts
    return builder.build(np.array([order]), np.array(counts)[None], finish)[1]


def by_job(solution, *fields):
    return np.sort(solution.stays, order="job")[list(fields)].tolist()


def wanting(name, position_m, eta=0, **changes):
    return call(name, eta, places=(PlaceTerms("North", position_m),), **changes)


def both_want_the_middle():
    """A takes it, and B must wait four hours, though both would fit for 100 m of deviation each."""
    return project([wanting("A", 100), wanting("B", 100)], quays=(quay(length_m=400),))


def test_the_rules_order_by_their_criteria():
    calls = [call("A", 2, length_m=100, moves=300), call("B", 0, length_m=300), call("C", 1, moves=100)]
    tables = builder_for(project(calls)).tables
    rules, crane_rules = berth_rule_orders(tables).tolist(), crane_rule_orders(tables).tolist()
    assert (len(rules), len(crane_rules)) == (25, 18)
    assert rules[:4] == [[1, 2, 0], [0, 1, 2], [1, 2, 0], [0, 2, 1]]  # arrival, handling, longest, shortest
    assert crane_rules[:2] == [[1, 2, 0], [0, 2, 1]]


def test_a_child_takes_one_parents_head_and_the_others_order():
    child = one_point_crossover(np.array([[3, 1, 0, 4, 2]]), np.array([[2, 1, 4, 3, 0]]), np.array([2]))
    assert child.tolist() == [[3, 1, 2, 4, 0]]


def test_the_constructor_moves_aside_or_waits_whichever_is_cheaper():
    hurried = CostOverrides(waiting_per_hour=100)
    case = project([wanting("A", 0, moves=50), wanting("B", 0), wanting("C", 0, costs=hurried)])
    assert by_job(built(builder_for(case), [0, 1, 2]), "x", "start") == [(0, 0), (0, 1), (4, 0)]


def test_eca_aca_and_m1_find_an_equally_cheap_place_for_the_last_vessel():
    for case in projects_for("correcher-ga", 12, calls=6):
        builder = builder_for(case)
        jobs = len(builder.problem.jobs)
        solution = built(builder, range(jobs))
        if jobs - 1 in solution.stays["job"]:
            last = Freedom([jobs - 1], may_change_cranes=False, most_starts=None)
            assert reassign(builder, solution, last).cost == solution.cost
            analysed = add_analytically(builder, solution.stays[solution.stays["job"] != jobs - 1], jobs - 1)
            assert analysed["cost"].sum() == pytest.approx(solution.stays["cost"].sum())


@pytest.mark.parametrize(
    ("constructor", "cost"),
    [(Constructor.ECA, 52), (Constructor.ACA, 52), (Constructor.M1, 52), (Constructor.M2, 28)],
)
def test_only_m2_slides_earlier_vessels_to_make_room(constructor, cost):
    assert decode(builder_for(both_want_the_middle()), np.array([[0, 1]]), constructor) == pytest.approx(
        [cost]
    )


def test_a_fixed_group_waits_rather_than_complete_an_improper_sequence():
    """Never more than four cranes at once, but B's would lie above A's and below C's."""
    far = CostOverrides(deviation_per_m=100)
    calls = [
        wanting(name, 100 * place, eta, length_m=100, min_cranes=2, moves=100, costs=far)
        for name, place, eta in (("A", 0, 0), ("B", 1, 1), ("C", 2, 2))
    ]
    for policy, start in ((CranePolicy.COUNT, 2), (CranePolicy.FIXED, 3)):
        builder = builder_for(project(calls, quays=(quay(crane_policy=policy),)))
        assert by_job(built(builder, [0, 1, 2]), "start") == [(0,), (1,), (start,)]


def test_the_memetic_step_uses_idle_cranes_and_writes_them_back():
    builder = builder_for(project([call("A"), call("B")], quays=(quay(length_m=200),)))
    counts = np.array([[1, 1]])
    _, solution = builder.build(np.array([[0, 1]]), counts, MEMETIC)
    assert by_job(solution, "start", "end") == [(0, 4), (4, 8)]
    assert counts.tolist() == [[2, 2]]


def test_chapter_threes_search_lets_a_costly_vessel_take_anothers_place():
    builder = builder_for(
        project([call("Long", moves=500), call("Short", moves=50)], quays=(quay(length_m=200),))
    )
    assert by_job(search_locally(builder, built(builder, [0, 1]), 0.3), "start") == [(1,), (0,)]


def test_the_three_neighbourhoods():
    calls = [call("A"), call("B"), call("C"), call("Later", 20)]
    builder = builder_for(project(calls, quays=(quay(length_m=200),)))
    stays = built(builder, range(4)).stays
    found = [clusters_of(builder, stays, each)[2].nonzero()[0].tolist() for each in list(Neighbourhood)[:3]]
    assert found == [[0, 2], [1, 2], [0, 1, 2]]  # at C's ideal place; touching her; and those touching them


@pytest.mark.parametrize("neighbourhood", Neighbourhood)
def test_ruin_and_recreate_puts_the_costliest_first(neighbourhood):
    builder = builder_for(
        project([call("Long", moves=500), call("Short", moves=50)], quays=(quay(length_m=200),))
    )
    search = LocalSearch(Move.RECREATE, neighbourhood, 1, paths=5)
    assert by_job(Improver(builder).improve(built(builder, [0, 1]), search), "start") == [(1,), (0,)]


def test_pushing_finds_what_no_order_gives():
    """B lies 150 m off. Pushed down the quay by as much, A costs a tenth of that."""
    easy = CostOverrides(deviation_per_m=0.01)
    case = project([wanting("A", 150, costs=easy), wanting("B", 200)], quays=(quay(length_m=600),))
    builder = builder_for(case)
    start = built(builder, [0, 1])
    assert by_job(start, "x") == [(3,), (7,)]
    pushed = Improver(builder).improve(start, LocalSearch(Move.PUSH, Neighbourhood.CONNECTED, 1, paths=5))
    assert by_job(pushed, "x") == [(0,), (4,)]


def test_the_model_of_a_whole_small_problem_agrees_with_enumeration():
    for case in projects_for("correcher-brkga", 8, calls=3, on_grid=True):
        builder = builder_for(case)
        solution = built(builder, range(3), builder.tables.jobs["fewest"])
        if len(solution.stays) == 3:
            reassign(builder, solution, Freedom(range(3)))
            verdict = check(replace(case, plan=builder.best.outcome(0).plan))
            assert verdict.is_valid
            assert verdict.cost == pytest.approx(check(best_by_enumeration(case)).cost)
