from dataclasses import replace

import pytest

from berthplanner.placing.refitting import refit_corrected_calls
from tests.harbour import at, call, project, visit


def refitted(hers, now=None, **corrections):
    before = replace(project([call("A")], [hers]), now=now)
    after = replace(before, calls=(call("A", **corrections),))
    return refit_corrected_calls(before, after).plan.visits[0]


@pytest.mark.parametrize(
    ("corrections", "expected"),
    [
        ({"moves": 300}, visit("A", 2, 8, 300, first=2)),
        ({"moves": 100}, visit("A", 2, 4, 300, first=2)),
        ({"length_m": 250}, visit("A", 2, 6, 250, first=2)),
        ({"max_cranes": 1}, visit("A", 2, 10, 300, first=3, count=1)),
    ],
)
def test_a_visit_follows_its_corrected_call(corrections, expected):
    assert refitted(visit("A", 2, 6, 300, first=2), **corrections) == expected


def test_she_keeps_her_number_of_cranes():
    assert refitted(visit("A", 0, 8, count=1), moves=250) == visit("A", 0, 10, count=1)


@pytest.mark.parametrize(
    ("hers", "now", "corrections"),
    [
        (visit("A", pinned=True), None, {"moves": 300}),
        (visit("A"), at(1), {"moves": 300}),
        (visit("A", 0, 7), None, {"notes": "Bunkers", "eta": 2}),
    ],
)
def test_other_visits_stay_as_they_are(hers, now, corrections):
    assert refitted(hers, now, **corrections) == hers
