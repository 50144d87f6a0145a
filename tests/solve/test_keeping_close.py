from dataclasses import replace

import pytest

from berthplanner.model.calls import PlaceTerms
from berthplanner.model.operations import PlanningSettings
from berthplanner.model.plan import Plan
from berthplanner.rules.checker import check
from berthplanner.solve.compiled import compiling
from berthplanner.solve.optimising import optimise
from berthplanner.solve.replanning.keeping_close import Replanning
from berthplanner.solve.replanning.opening import mark_published
from tests.harbour import at, call, project, quay, visit
from tests.random_projects import random_project

ONE_SPOT = (quay(length_m=200),)


def replanned(given, stability=0.5):
    given = replace(given, settings=PlanningSettings(stability))
    return optimise(given, "search", keep_close=True, iterations=2000, threads=1)


def starts(result):
    return {each.call: (each.start - at(0)) / 60 for each in result.project.plan.visits}


def with_call(given, name, **changes):
    return replace(given, calls=tuple(replace(c, **changes) if c.id == name else c for c in given.calls))


@pytest.mark.parametrize("stability", [0, 0.5, 1])
def test_a_poor_plan_off_the_grid_stays_while_the_data_do(stability):
    given = project([call("A"), call("B")], [visit("A", 20.3, position_m=13), visit("B", 30.1, 39, count=1)])
    assert replanned(given, stability).project.plan == given.plan
    assert replanned(mark_published(given, at(0)), stability).project.plan == given.plan


def test_only_the_late_vessel_moves_though_others_could_do_better():
    calls = [call("A", 6), call("B"), call("C", 1)]
    given = project(calls, [visit("A"), visit("B", 30.5, position_m=13), visit("C", 200)])
    visits = replanned(given).project.plan.by_call()
    assert visits["A"] == visit("A", 6)
    assert (visits["B"], visits["C"]) == given.plan.visits[1:]


@pytest.mark.parametrize(("stability", "expected"), [(0.1, {"A": 1, "B": 5}), (0.9, {"A": 8, "B": 4})])
def test_stability_decides_whether_a_neighbour_gives_way(stability, expected):
    given = project([call("A", 1), call("B", 4)], [visit("A"), visit("B", 4)], quays=ONE_SPOT)
    assert starts(replanned(given, stability)) == expected


def test_a_vessel_returns_to_her_published_visit_when_the_slip_is_withdrawn():
    published = mark_published(project([call("A")], [visit("A", 0.5, position_m=13)]), at(0))
    slipped = replanned(with_call(published, "A", eta=at(6))).project
    assert slipped.plan.visits[0].start == at(6)
    assert replanned(with_call(slipped, "A", eta=at(0))).project.plan == published.plan


def test_a_second_slip_does_not_reopen_the_first():
    published = mark_published(project([call("A"), call("B", 200)], [visit("A"), visit("B", 200)]), at(0))
    by_hand = visit("A", 9, position_m=13)
    mended = replace(with_call(published, "A", eta=at(6)), plan=published.plan.with_visits([by_hand]))
    assert replanned(with_call(mended, "B", eta=at(206))).project.plan.visits == (by_hand, visit("B", 206))


def test_a_first_start_does_not_wait_for_the_compiler(monkeypatch):
    monkeypatch.setattr(compiling, "is_compiled", lambda package: False)
    monkeypatch.setattr(compiling, "prepare", lambda package: None)
    result = optimise(project([call("A", 6)], [visit("A")]), keep_close=True)
    assert (starts(result), result.iterations) == ({"A": 6}, 0)


def test_a_pin_holds():
    given = project([call("A", 1), call("B", 4)], [visit("A"), visit("B", 4, pinned=True)], quays=ONE_SPOT)
    assert starts(replanned(given, 0)) == {"A": 8, "B": 4}


def test_a_move_costs_more_the_sooner_she_berths():
    given = project(
        [call("A", 1), call("B", 10), call("C", 50)], [visit("A"), visit("B", 10), visit("C", 50)]
    )
    _, soon, late = Replanning(replace(given, now=at(0))).problem().jobs
    assert soon.anchor.moved > late.anchor.moved > 0


def test_a_new_call_is_fitted_in():
    given = mark_published(project([call("A")], [visit("A")], quays=ONE_SPOT), at(0))
    assert starts(replanned(replace(given, calls=(*given.calls, call("B", 1))))) == {"A": 0, "B": 4}


def test_a_long_wait_ends_when_the_vessel_ahead_is_cancelled():
    given = project([call("A", moves=2000), call("B")], [visit("A", end=40), visit("B", 40)], quays=ONE_SPOT)
    assert starts(replanned(with_call(given, "A", cancelled=True))) == {"B": 0}


@pytest.mark.parametrize(("eta", "start"), [(39, 40), (0, 0)])
def test_an_early_vessel_moves_up_only_if_that_is_worth_it(eta, start):
    given = mark_published(project([call("A", 40)], [visit("A", 40)]), at(0))
    assert starts(replanned(with_call(given, "A", eta=at(eta)))) == {"A": start}


def test_a_far_vessel_moves_rather_than_leave_a_call_unplanned():
    long_call = call("A", 1, moves=5000, latest_departure=at(101))
    given = project([long_call, call("B", 100)], [visit("A", end=100), visit("B", 100)], quays=ONE_SPOT)
    assert starts(replanned(given)) == {"A": 1, "B": 101}


def test_a_call_that_fits_nowhere_moves_nobody():
    calls = [call("A"), call("B", latest_departure=at(1), places=(PlaceTerms("North"),))]
    result = replanned(project(calls, [visit("A", 30)]))
    assert starts(result) == {"A": 30}
    assert "latest departure" in result.verdict.unplanned[0].reason


def test_with_no_plan_yet_everything_is_planned():
    assert replanned(replace(project([call("A"), call("B")]), plan=Plan())).verdict.is_valid


@pytest.mark.parametrize("seed", range(25))
def test_a_slip_gives_a_valid_plan_that_then_stays(seed):
    given = optimise(random_project(seed), "fcfs").project
    if not given.plan.unplanned:
        assert replanned(given).project.plan == given.plan
    late = next((each for each in given.plan.visits if not each.pinned), None)
    slipped = with_call(given, late.call, eta=late.start + 130, latest_departure=None) if late else given
    result = replanned(slipped)
    assert not result.verdict.violations
    assert [each for each in result.project.plan.visits if each.pinned] == [
        v for v in given.plan.visits if v.pinned
    ]
    if check(result.project).is_valid:
        assert replanned(result.project).project.plan == result.project.plan
