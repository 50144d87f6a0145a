from dataclasses import replace

import pytest

from berthplanner.analysis.weekly_services import generated_calls, missed_windows, with_calls
from berthplanner.model.clock import WEEK
from berthplanner.model.errors import InputError
from berthplanner.model.services import Service
from berthplanner.model.validation import require_sound
from berthplanner.solve.optimising import optimise
from tests.harbour import at, call, project, quay

TUESDAYS = Service("AX1", "Aster", weekday=1, place="North", position_m=100, length_m=200, moves=200)


def served(*calls, **changes):
    return replace(project(calls, **changes), services=(TUESDAYS,))


def test_calls_keep_the_wall_clock_across_a_clock_change():
    given = served(timezone="Europe/Madrid")
    calls = generated_calls(given, at(0), at(0) + 5 * WEEK)
    assert [given.terminal.clock.text(each.eta) for each in calls[-2:]] == [
        "Tue 24 Mar 06:00",
        "Tue 31 Mar 06:00",
    ]
    assert len(calls) == 5
    assert (calls[0].length_m, calls[0].places[0].preferred_m) == (200, 100)
    assert calls[0].wished_departure == calls[0].eta + 24 * 60
    require_sound(with_calls(given, calls))


def test_a_window_that_has_a_call_gets_no_second():
    given = served(call("Late", 50, service="ax1"))
    (second_week,) = generated_calls(given, at(0), at(0) + 2 * WEEK)
    assert generated_calls(with_calls(given, (second_week,)), at(0), at(0) + 2 * WEEK) == ()
    assert generated_calls(given, at(0), at(0) + 2 * WEEK, services=[]) == ()
    with pytest.raises(InputError, match="must end after"):
        generated_calls(given, at(1), at(0))


def test_calls_outside_their_window_are_listed():
    given = served(
        *(call(name, eta, service="AX1") for name, eta in (("Early", 25), ("Kept", 34), ("Late", 35)))
    )
    assert [(each.call.name, each.words) for each in missed_windows(given)] == [
        ("Early", "5 h early"),
        ("Late", "5 h late"),
    ]


@pytest.mark.parametrize(("eta", "first"), [(30, "Liner"), (40, "Tramp")])
def test_only_a_call_that_keeps_her_window_goes_first(eta, first):
    calls = (call("Tramp", eta, priority=1.5), call("Liner", eta, service="AX1"))
    plan = optimise(
        served(*calls, quays=(quay(length_m=200),)), "search", iterations=200, threads=1
    ).project.plan
    assert plan.by_call()[first].start == at(eta)
