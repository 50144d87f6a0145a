import pytest

from berthplanner.analysis.differences import Change, plan_differences
from tests.harbour import call, project, quay, visit

QUAYS = (quay(), quay("South"))


@pytest.mark.parametrize(
    ("after", "change", "words"),
    [
        (visit("A", 4), Change.MOVED, "Berths 2 h later."),
        (visit("A", 1, position_m=50), Change.MOVED, "Berths 1 h earlier; moves to 50 m."),
        (visit("A", 2, place="South"), Change.MOVED, "Moves from North to South."),
        (visit("A", 2, 10, count=1), Change.REWORKED, "Leaves 4 h later; has 1 crane instead of 2."),
        (visit("A", 2, first=1), Change.REWORKED, "Has other cranes or crane times."),
    ],
)
def test_how_a_vessel_moved(after, change, words):
    before = project([call("A")], [visit("A", 2)], quays=QUAYS)
    [found] = plan_differences(before, project([call("A")], [after], quays=QUAYS))
    assert (found.change, found.words) == (change, words)


def test_the_shift_and_the_change_in_cost():
    [found] = plan_differences(project([call("A")], [visit("A")]), project([call("A")], [visit("A", 3)]))
    assert (found.after.start - found.before.start, found.cost_change) == (180, 33)


def test_a_pin_is_no_difference():
    assert not plan_differences(
        project([call("A")], [visit("A")]), project([call("A")], [visit("A", pinned=True)])
    )


def test_calls_that_come_and_go():
    before = project([call("A"), call("B"), call("C")], [visit("A"), visit("C", 8)])
    after = project(
        [call("A"), call("B"), call("C", cancelled=True), call("D", 20)], [visit("B", 4), visit("C", 8)]
    )
    assert [(each.name, each.change) for each in plan_differences(before, after)] == [
        ("A", Change.UNPLANNED),
        ("B", Change.PLANNED),
        ("C", Change.REMOVED),
        ("D", Change.ADDED),
    ]


def test_two_calls_that_merely_share_an_id_are_told_apart():
    before, after = project([call("A", id="c1")]), project([call("B", 5, id="c1")])
    assert [each.change for each in plan_differences(before, after)] == [Change.REMOVED, Change.ADDED]
