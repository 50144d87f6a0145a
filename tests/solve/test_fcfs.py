import threading
from dataclasses import replace

import pytest

from berthplanner import check, optimise
from berthplanner.model.operations import PlanningSettings
from berthplanner.model.places import Closure
from berthplanner.solve import fcfs
from berthplanner.solve.grid.gridding import build_problem
from berthplanner.solve.grid.plans import UNTRIED
from berthplanner.solve.solver import Run
from tests.harbour import at, call, project, quay, visit
from tests.random_projects import random_project

ONE_BERTH = (quay(length_m=200),)


def starts(harbour):
    return {each.call: each.start for each in optimise(harbour, "fcfs").project.plan.visits}


def test_the_first_to_come_is_served_first_whatever_it_costs():
    calls = [call("Urgent", 1, priority=100), call("Early", 0)]
    assert starts(project(calls, quays=ONE_BERTH)) == {"Early": at(0), "Urgent": at(4)}


def test_a_later_vessel_takes_a_gap_that_an_earlier_one_cannot():
    calls = [call("Pinned"), call("Slow"), call("Quick", 1, moves=50)]
    found = starts(project(calls, [visit("Pinned", 3, pinned=True)], quays=ONE_BERTH))
    assert found == {"Pinned": at(3), "Slow": at(7), "Quick": at(1)}


def test_the_buffer_adds_to_the_turnaround():
    harbour = project([call("Aurora"), call("Boreas")], quays=ONE_BERTH, turnaround_min=60)
    assert starts(replace(harbour, settings=PlanningSettings(buffer_min=120)))["Boreas"] == at(4 + 1 + 2)


def test_nobody_is_planned_beyond_the_solvers_horizon():
    assert starts(project([call("Aurora")], closures=(Closure("North", at(0), at(4 * 365 * 24)),))) == {}


def test_calls_whose_turn_never_came_say_so():
    stop = threading.Event()
    stop.set()
    plan = fcfs.solve(
        build_problem(project([call("Aurora"), call("Titan", length_m=600)])), Run(stop=stop)
    ).plan
    aurora, titan = plan.unplanned
    assert aurora.reason == UNTRIED and "too long" in titan.reason


@pytest.mark.parametrize("seed", range(15))
def test_its_plans_keep_every_rule(seed):
    assert check(optimise(random_project(seed), "fcfs").project).violations == ()
