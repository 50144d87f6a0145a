from dataclasses import replace

import pytest

from berthplanner import InputError, check
from berthplanner.model.calls import HandlingTime, PlaceTerms, Shifting
from berthplanner.model.clock import HOUR
from berthplanner.placing.moving import Spot, move
from berthplanner.placing.openings import openings
from berthplanner.placing.resizing import with_more_cranes
from berthplanner.placing.splitting import join_visits, split_visit
from berthplanner.rules.board import Board
from berthplanner.rules.violation import Rule
from berthplanner.solve.replanning.past import with_now
from tests.harbour import at, call, project, quay, visit


def shifting_call(via_anchorage=False, second_start=5, **second):
    """Four hours at metre 0, an hour's shift, and two hours at metre 300."""
    her = call("A", shiftings=(Shifting("A2", 100, via_anchorage=via_anchorage),))
    then = replace(visit("A", second_start, second_start + 2, 300, first=2, **second), shifting="A2")
    return project([her], [visit("A"), then])


def hours(visits):
    return {each.id: ((each.start - at(0)) / HOUR, (each.leave - at(0)) / HOUR) for each in visits}


@pytest.mark.parametrize(
    "given, name, start, expected, broken",
    [
        (shifting_call(), "A", 3, {"A": (3, 7), "A2": (8, 10)}, []),
        (shifting_call(), "A2", 8, {"A": (0, 7), "A2": (8, 10)}, []),
        (shifting_call(), "A2", 4, {"A2": (4, 6)}, [Rule.SHIFTING]),
        (shifting_call(pinned=True), "A", 3, {"A": (3, 7)}, [Rule.SHIFTING]),
        (shifting_call(True, 9), "A", 3, {"A": (3, 7)}, []),
        (shifting_call(True, 9), "A", 6, {"A": (6, 10), "A2": (11, 13)}, []),
        (shifting_call(True, 9), "A2", 12, {"A2": (12, 14)}, []),
    ],
)
def test_her_other_visit_keeps_up_with_the_one_that_is_moved(given, name, start, expected, broken):
    board = Board(given)
    proposal = move(board, {name: Spot("North", board.visits[name].position_m, at(start))})
    assert (hours(proposal.visits), [each.rule for each in proposal.violations]) == (expected, broken)
    assert proposal.visits[0].id == name
    assert board.visits == given.plan.by_id()


def test_slower_work_at_her_first_berth_delays_the_second():
    board = Board(shifting_call())
    assert hours(with_more_cranes(board, board.visits["A"], -1).visits) == {"A": (0, 8), "A2": (9, 11)}


def test_openings_for_a_second_visit_last_while_she_can_stay_at_her_first_berth():
    given = shifting_call()
    given = replace(given, calls=(*given.calls, call("B")), plan=given.plan.with_visits([visit("B", 7)]))
    starts = {each.start for batch in openings(Board(given), "A2", at(0), at(20)) for each in batch}
    assert starts == {at(5), at(6), at(7), at(8)}


@pytest.mark.parametrize(
    "work, parts",
    [
        ({}, [(50, None), (150, None)]),
        ({"moves": None, "handling_min": 4 * HOUR}, [(None, HOUR), (None, 3 * HOUR)]),
        (
            {"handling_by_cranes": (HandlingTime(1, 8 * HOUR), HandlingTime(2, 4 * HOUR))},
            [(50, None), (150, 3 * HOUR)],
        ),
        ({"places": (PlaceTerms("North", handling_min=4 * HOUR),)}, [(50, None), (150, None)]),
    ],
)
def test_a_split_shares_out_her_work_and_joining_restores_it(work, parts):
    whole = project([call("A", **work)], [visit("A")])
    split = split_visit(whole, "A", at(1))
    her = split.calls[0]
    assert [(each.moves, each.handling_min) for each in (her, *her.shiftings)] == parts
    assert list(hours(split.plan.visits).values()) == [(0, 1), (2, 5)]
    assert check(split).is_valid
    joined = join_visits(split, her.shiftings[0].id)
    assert (joined.calls, hours(joined.plan.visits)) == (whole.calls, {"A": (0, 4)})


def test_the_second_part_goes_elsewhere_if_her_spot_is_taken():
    given = project([call("A"), call("B")], [visit("A"), visit("B", 4)])
    split = split_visit(given, "A", at(2))
    assert check(split).is_valid
    assert split.plan.visits[-1].position_m >= 200


def test_work_that_was_only_assumed_is_not_doubled():
    given = project([call("A", moves=None)], [visit("A", 0, 12, count=0)], quays=(quay(cranes=0),))
    assert list(hours(split_visit(given, "A", at(4)).plan.visits).values()) == [(0, 4), (5, 13)]


def test_only_what_is_still_to_come_is_split_or_joined():
    alongside = with_now(project([call("A")], [visit("A")]), at(2))
    with pytest.raises(InputError, match="still to come"):
        split_visit(alongside, "A", at(1))
    split = with_now(split_visit(alongside, "A", at(3)), at(2.5))
    shifting = split.calls[0].shiftings[0]
    assert (shifting.moves, list(hours(split.plan.visits).values())) == (50, [(0, 3), (4, 5)])
    joined = join_visits(split, shifting.id)
    assert (hours(joined.plan.visits), check(joined).is_valid) == ({"A": (0, 4)}, True)
    with pytest.raises(InputError, match="has shifted already"):
        join_visits(with_now(split, at(4.5)), shifting.id)
