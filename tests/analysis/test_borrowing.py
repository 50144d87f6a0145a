from dataclasses import replace

from berthplanner.analysis import what_if
from berthplanner.analysis.borrowing import with_borrowed_plans
from berthplanner.analysis.indicators import indicators
from berthplanner.model.plan import Plan
from tests.harbour import call, project, visit

TWO = project([call("A"), call("B")])
SIDE_BY_SIDE = Plan((visit("A"), visit("B", position_m=200, first=2)))


def in_turn(hours):
    return Plan((visit("A"), visit("B", hours)))


def hours_waited(factor, plans, own_plan):
    cases = what_if.cases_for(TWO, factor, list(plans))
    planned = {value: replace(cases[value], plan=plan) for value, plan in plans.items()}
    solved = [what_if.Case(value, each, indicators(each)) for value, each in planned.items()]
    return [case.indicators.total_waiting_min / 60 for case in with_borrowed_plans(solved, own_plan)]


def test_a_better_plan_spreads_only_to_the_cases_that_it_fits():
    plans = {200: in_turn(9), 300: in_turn(4), 400: SIDE_BY_SIDE, 500: in_turn(6), 600: in_turn(7)}
    assert hours_waited(what_if.QUAY_LENGTH, plans, Plan()) == [4, 4, 0, 0, 0]


def test_the_projects_own_plan_is_borrowed_too():
    assert hours_waited(what_if.CRANES, {2: in_turn(5), 4: in_turn(5)}, SIDE_BY_SIDE) == [5, 0]


def test_a_plan_off_the_grid_is_not_borrowed():
    plans = {60: in_turn(4), 360: Plan((visit("A", end=6), visit("B", 6, 12)))}
    assert hours_waited(what_if.TIME_STEP, plans, Plan()) == [4, 6]
