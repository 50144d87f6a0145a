import pytest

from berthplanner.model.places import DepthStretch
from berthplanner.placing.moving import Spot, move
from berthplanner.placing.openings import Opening, openings
from berthplanner.rules.board import Board
from tests.harbour import at, call, project, quay, visit
from tests.random_projects import random_project


def found(board, name, hours):
    return [opening for batch in openings(board, name, at(0), at(hours)) for opening in batch]


def test_openings_begin_at_her_arrival_and_go_around_a_neighbour():
    board = Board(project([call("A", 2), call("B")], [visit("B")]))
    assert found(board, "A", 5) == [
        Opening("North", at(2), at(6), 200, 500),
        Opening("North", at(3), at(7), 200, 500),
        Opening("North", at(4), at(8), 0, 500),
    ]


def test_free_quay_without_cranes_or_depth_is_no_opening():
    calls = [call("A", draft_in_m=12), call("B", moves=400, max_cranes=4)]
    quays = (quay(depths=(DepthStretch(450, 500, 10),)),)
    assert found(Board(project(calls, [visit("B", count=4)], quays=quays)), "A", 5) == [
        Opening("North", at(4), at(8), 0, 450)
    ]


@pytest.mark.parametrize("seed", range(15))
def test_a_vessel_dropped_at_an_openings_low_end_breaks_no_rule(seed):
    board = Board(random_project(seed))
    tried = [
        move(board, {name: Spot(opening.place, opening.low_m, opening.start)})
        for name in ("c0", "c1", "c2")
        for opening in found(board, name, 24)[::3]
    ]
    assert tried
    assert not [proposal for proposal in tried if proposal.violations]
