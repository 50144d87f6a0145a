from dataclasses import replace

import pytest

from berthplanner.analysis import what_if
from berthplanner.analysis.what_if import cases_for, solve_case
from berthplanner.model.errors import InputError
from berthplanner.model.tides import Channel, HighWaterWindow, Tide
from tests.harbour import at, call, project, quay, visit
from tests.random_projects import random_project

TWO = replace(
    project([call("A"), call("B")], [visit("A", 9, pinned=True)], quays=(quay(length_m=200),)), now=at(10)
)
TIDAL = project([call("A")], channel=Channel(5.0), tide=Tide(windows=(HighWaterWindow(at(3), at(30)),)))


@pytest.mark.parametrize(
    ("given", "factor", "hours_waited"),
    [
        (TWO, what_if.CRANES, {1: 8, 2: 4}),
        (TWO, what_if.QUAY_LENGTH, {200: 4, 400: 0}),
        (TWO, what_if.PRODUCTIVITY, {50: 8, 200: 2}),
        (TWO, what_if.TRAFFIC, {50: 0, 100: 4, 150: 12}),
        (TWO, what_if.TIME_STEP, {60: 4, 360: 6}),
        (TIDAL, what_if.CHANNEL_DEPTH, {10: 3, 12: 0}),
    ],
)
def test_each_factor_changes_the_waiting(given, factor, hours_waited):
    cases = cases_for(given, factor, list(hours_waited))
    solved = [solve_case(value, case, iterations=100) for value, case in cases.items()]
    assert {each.value: each.indicators.total_waiting_min / 60 for each in solved} == hours_waited


@pytest.mark.parametrize("factor", what_if.FACTORS)
def test_the_usual_values_make_sound_projects(factor):
    for given in (each for each in map(random_project, range(12)) if each.terminal.quays):
        if given.terminal.quays[0].crane_policy != "none":
            values = [value for value in factor.usual(factor.present(given, 0)) if value >= factor.within.low]
            assert list(cases_for(given, factor, values)) == values


@pytest.mark.parametrize(
    ("given", "values", "words"),
    [
        (TWO, [2.5], "whole numbers from 1 to 60"),
        (TWO, [float("nan")], "cannot be nan"),
        (TWO, [], "from 1 to 25 values"),
        (project(), [2], "no calls"),
        (project([call("A")], quays=(quay(cranes=0),)), [2], "without cranes"),
    ],
)
def test_a_sweep_that_cannot_be_run_says_why(given, values, words):
    with pytest.raises(InputError, match=words):
        cases_for(given, what_if.CRANES, values)
