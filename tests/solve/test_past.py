import random
from dataclasses import replace

import pytest

from berthplanner.model.calls import Actuals
from berthplanner.model.errors import InputError
from berthplanner.model.places import Crane, Outage
from berthplanner.model.plan import Spell
from berthplanner.rules.checker import check
from berthplanner.rules.violation import Rule
from berthplanner.solve.optimising import optimise
from berthplanner.solve.replanning.past import settle_past, with_actuals, with_now
from tests.harbour import at, call, project, quay, visit
from tests.random_projects import random_project

ONE_SPOT = (quay(length_m=200),)


def planned(given, now):
    return optimise(replace(given, now=now if now is None else at(now)), "fcfs")


def test_without_a_now_actuals_are_ignored():
    sailed = call("A", actuals=Actuals(at(1), at(2), 200, at(3)))
    assert planned(project([sailed]), None).project.plan.visits == (visit("A"),)
    too_short = project([sailed], [visit("A", end=1)])
    assert [each.rule for each in check(too_short).violations] == [Rule.WORK]


def test_the_past_stays_and_nothing_new_berths_in_it():
    given = project([call("A"), call("B"), call("C", 1)], [visit("A", 1, position_m=300), visit("B", 6)])
    result = planned(given, 7)
    visits = result.project.plan.by_call()
    assert tuple(replace(visits[name], record=None) for name in "AB") == given.plan.visits
    assert visits["C"].start == at(7)
    assert result.verdict.is_valid


@pytest.mark.parametrize("missed", [call("A", 2), call("A", actuals=Actuals(arrived=at(0)))])
def test_a_vessel_that_missed_her_time_berths_from_now_on(missed):
    assert planned(project([missed], [visit("A", 1)]), 3).project.plan.visits[0].start == at(3)


@pytest.mark.parametrize(("moves_done", "end"), [(50, 6), (150, 4), (200, 3)])
def test_the_remaining_work_follows_the_count_of_moves(moves_done, end):
    alongside = call("A", actuals=Actuals(berthed=at(0), moves_done=moves_done))
    result = planned(project([alongside, call("B", 1)], [visit("A"), visit("B", 4)], quays=ONE_SPOT), 3)
    first, second = result.project.plan.visits
    assert replace(first, record=None) == visit("A", end=end)
    assert second.start == at(end)
    assert result.verdict.is_valid


def test_a_vessel_alongside_changes_cranes_when_hers_break_down():
    cranes = (Crane("QC1", outages=(Outage(at(1), at(20)),)), Crane("QC2"), Crane("QC3"))
    given = project([call("A")], [visit("A")], quays=(replace(quay(), cranes=cranes),))
    result = planned(given, 2)
    # 75 moves by 02:00, and the other 125 at 50 an hour.
    assert result.project.plan.visits[0].cranes == (Spell(at(0), at(2), 0, 2), Spell(at(2), at(5), 1, 2))
    assert result.verdict.is_valid


def test_her_work_pauses_until_the_only_crane_is_back():
    cranes = (Crane("QC1", outages=(Outage(at(2), at(5)),)),)
    given = project([call("A")], [visit("A", end=8, count=1)], quays=(replace(quay(), cranes=cranes),))
    assert planned(given, 2).project.plan.visits[0].cranes == (Spell(at(0), at(11), 0, 1),)


def test_a_late_berthing_holds_up_the_follower_whom_the_plan_had_berthed():
    calls = [call("A", actuals=Actuals(berthed=at(3))), call("B")]
    result = planned(project(calls, [visit("A"), visit("B", 4)], quays=ONE_SPOT), 5)
    assert [each.start for each in result.project.plan.visits] == [at(3), at(7)]
    assert result.verdict.is_valid


def test_a_vessel_that_has_not_sailed_keeps_her_place_until_now():
    calls = [call("A", actuals=Actuals(berthed=at(0))), call("B")]
    result = planned(project(calls, [visit("A"), visit("B", 4)], quays=ONE_SPOT), 6)
    assert [(each.start, each.leave) for each in result.project.plan.visits] == [
        (at(0), at(6)),
        (at(6), at(10)),
    ]


def test_actuals_that_break_a_rule_are_not_judged_and_the_rest_is_planned():
    clashing = [call(name, actuals=Actuals(berthed=at(1), sailed=at(3))) for name in "AB"]
    result = planned(project([*clashing, call("C", 4)], quays=ONE_SPOT), 4)
    assert result.verdict.is_valid
    assert [each.start for each in result.project.plan.visits] == [at(1), at(1), at(4)]


@pytest.mark.parametrize(
    ("actuals", "words"),
    [(Actuals(sailed=at(9)), "later than now"), (Actuals(at(2), at(1)), "arrived before")],
)
def test_impossible_actuals_are_refused(actuals, words):
    with pytest.raises(InputError, match=words):
        with_actuals(project([call("A")]), at(5), {"A": actuals})


def test_a_count_of_moves_holds_as_of_when_it_was_given():
    given = with_actuals(project([call("A")], [visit("A")]), at(2), {"A": Actuals(None, at(0), 50)})
    for hour in (1, 2, 3, 4):
        moved = with_now(given, at(hour))
        assert (moved.calls[0].actuals.moves_done, moved.plan.visits[0].leave) == (50, at(5))


@pytest.mark.parametrize("seed", range(30))
def test_any_actuals_leave_the_future_valid(seed):
    chance, given = random.Random(seed), optimise(random_project(seed), "fcfs").project
    now = at(chance.randint(3, 10)) + chance.choice((0, 20))
    assert check(settle_past(replace(given, now=now))[0]).violations == ()
    actuals = {
        each.call: Actuals(None, min(now, each.start + chance.choice((0, 50))), chance.choice((None, 10, 60)))
        for each in given.plan.visits
        if each.start < now < each.leave
    }
    recorded = with_actuals(given, now, actuals)
    settled, berthed = settle_past(recorded)
    assert settled == recorded
    result = optimise(recorded, "fcfs")
    for each in result.project.plan.visits:
        if each.call not in berthed and not each.pinned:
            assert each.start >= now
            assert not [found for found in result.verdict.violations if each.call in found.calls]
    assert Rule.WORK not in {each.rule for each in result.verdict.violations}
