import threading

import pytest

from berthplanner.analysis.comparing import NOT_RUN, above_best, best_of, compare, refusals
from berthplanner.model.errors import InputError
from tests.harbour import call, project, quay, visit


def queue(**changes):
    """First come, first served costs 121; with the short call first it is 22."""
    return project([call("Long", moves=500), call("Short", moves=50)], quays=(quay(length_m=200),), **changes)


def test_each_solver_gives_a_result_and_a_curve_or_its_reason():
    heard = []
    fcfs, jiao, tang = trials = compare(
        queue(), ["fcfs", "jiao-ga", "tang-lns", "fcfs"], time_limit=600, progress=heard.append
    )
    assert (fcfs.result.verdict.cost, tang.result.verdict.cost) == (121, 22)
    assert tang.curve[0][1] == 121 and tang.curve[-1] == (tang.result.seconds, 22)
    assert jiao.result is None and "fixed crane groups" in jiao.standing
    assert best_of(trials) is tang.result
    assert [above_best(each.result, tang.result) for each in (fcfs, tang)] == ["+450.0%", "best"]
    assert heard[-1] == tang
    assert refusals(queue())["jiao-ga"] == jiao.reason and "tang-lns" not in refusals(queue())


def test_stop_keeps_what_is_done_and_runs_no_more():
    stop = threading.Event()
    first, second = compare(
        queue(), ["fcfs", "tang-lns"], stop=stop, progress=lambda each: each.result and stop.set()
    )
    assert first.result.verdict.is_valid
    assert second.reason == NOT_RUN


def test_pins_stay():
    pin = visit("Long", 3, 13, pinned=True)
    [trial] = compare(queue(visits=[pin]), ["fcfs"])
    assert trial.result.project.plan.by_call()["Long"] == pin


def test_a_cheaper_plan_that_leaves_a_call_out_is_not_the_best():
    hurried = call("Short", moves=50, latest_departure=call("", 2).eta)
    case = project([call("Long", moves=500), hurried], quays=(quay(length_m=200),))
    fcfs, tang = trials = compare(case, ["fcfs", "tang-lns"], time_limit=600)
    assert fcfs.result.verdict.cost < tang.result.verdict.cost
    assert best_of(trials) is tang.result
    assert fcfs.standing.endswith("1 unplanned") and above_best(fcfs.result, tang.result) == ""


def test_an_unknown_name_is_refused_before_anything_runs():
    with pytest.raises(InputError, match="no solver “best”"):
        compare(queue(), ["fcfs", "best"], progress=pytest.fail)
