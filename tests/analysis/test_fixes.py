import random
from dataclasses import replace

import pytest

from berthplanner.analysis.fixes import fixes_for
from berthplanner.model.calls import Actuals
from berthplanner.rules.checker import check
from berthplanner.solve.optimising import optimise
from tests.harbour import at, call, project, visit
from tests.random_projects import random_project


def labels(given):
    return [fix.label for fix in fixes_for(given, check(given).violations[0])]


def test_an_overlap_is_fixed_along_the_quay_or_in_time():
    given = project(
        [call("A"), call("B", 2)], [visit("A", pinned=True), visit("B", 2, position_m=100, first=2)]
    )
    assert labels(given)[:2] == ["Move B to North 200–400 m", "Berth B 2 h later, Mon 2 Mar 04:00"]
    assert "A (pinned)" in labels(given)[-1]


def test_shared_cranes_are_fixed_with_other_cranes():
    given = project([call("A"), call("B")], [visit("A"), visit("B", position_m=300)])
    assert labels(given)[0] == "Give B 2 other cranes, to leave Mon 2 Mar 04:00"


def test_a_vessel_alongside_is_only_given_more_time():
    given = replace(project([call("A", actuals=Actuals(moves_done=50))], [visit("A")]), now=at(2))
    assert labels(given) == ["Let A work until Mon 2 Mar 05:00 and leave Mon 2 Mar 05:00"]


def test_a_vessel_that_fits_nowhere_can_be_taken_off():
    assert labels(project([call("A", length_m=600)], [visit("A")])) == ["Take A off the plan"]


@pytest.mark.parametrize("visits", [[visit("A"), visit("A", 9)], [visit("A", place="Gone")]])
def test_stray_visits_have_a_fix(visits):
    given = project([call("A")], visits)
    fix = fixes_for(given, check(given).violations[0])[0]
    assert check(replace(given, plan=fix.applied_to(given.plan))).is_valid


@pytest.mark.parametrize("seed", range(25))
def test_every_fix_ends_its_violation_and_adds_none(seed):
    chance, given = random.Random(seed), optimise(random_project(seed, calls=6), "fcfs").project
    spoilt = [
        replace(
            each.shifted(chance.choice((-120, -45, 60))), position_m=each.position_m + chance.choice((0, 80))
        )
        for each in given.plan.visits[:3]
    ]
    given = replace(given, plan=given.plan.with_visits(spoilt))
    before = check(given)
    for violation in before.violations:
        fixes = fixes_for(given, violation)
        assert fixes
        for fix in fixes:
            after = check(replace(given, plan=fix.applied_to(given.plan)))
            assert {(each.rule, each.place) for each in after.violations} <= {
                (v.rule, v.place) for v in before.violations
            }
            assert violation not in after.violations
            assert after.cost == pytest.approx(before.cost + fix.cost_change)
