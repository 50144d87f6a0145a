import random
from dataclasses import replace

import pytest

from berthplanner.model.calls import Actuals
from berthplanner.model.places import Berth, CranePolicy
from berthplanner.model.plan import Spell
from berthplanner.model.tides import Channel, HighWaterWindow, Tide
from berthplanner.placing.moving import Spot, following, move, spot_at
from berthplanner.placing.proposals import why_held
from berthplanner.placing.resizing import resize, with_more_cranes
from berthplanner.placing.spots import earliest_visit
from berthplanner.placing.swapping import swap
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check
from berthplanner.rules.violation import Rule
from tests.harbour import at, call, project, quay, visit
from tests.random_projects import random_project


def moved(harbour, name, hours, position_m=0, place="North"):
    return move(Board(harbour), {name: Spot(place, position_m, at(hours))})


def test_a_move_keeps_her_cranes_and_prices_the_wait():
    proposal = moved(project([call("A")], [visit("A", end=8, count=1)]), "A", 3)
    assert proposal.visits == (visit("A", 3, 11, count=1),)
    assert not proposal.violations
    assert proposal.cost_change == 3 * 10 + 3 * 1


def test_she_takes_more_cranes_to_fit_a_short_gap():
    harbour = project([call("A"), call("B")], [visit("A", 20, 28, count=1), visit("B", 4)])
    assert moved(harbour, "A", 0).visits == (visit("A", 0, 4, count=2),)


def test_she_takes_fewer_cranes_where_only_one_is_left():
    calls = [call("A"), call("B", moves=900, max_cranes=3)]
    harbour = project(calls, [visit("A", 20), visit("B", 0, 12, count=3)])
    assert moved(harbour, "A", 0, 300).visits == (visit("A", 0, 8, 300, first=3, count=1),)


def test_a_neighbours_cranes_shift_along_the_rail_for_her():
    harbour = project([call("A"), call("B")], [visit("A", 20), visit("B", first=1)])
    proposal = moved(harbour, "A", 0, 300)
    assert proposal.visits == (visit("A", 0, 4, 300, first=2),)
    assert proposal.renumbered == (visit("B", first=0),)


def test_a_pinned_neighbour_keeps_her_cranes():
    harbour = project([call("A"), call("B")], [visit("A", 20), visit("B", first=1, pinned=True)])
    proposal = moved(harbour, "A", 0, 300)
    assert proposal.visits == (visit("A", 0, 8, 300, first=3, count=1),)
    assert not proposal.renumbered


@pytest.mark.parametrize(
    ("limit", "spells"),
    [(None, [(0, 2, 3, 1), (2, 6, 1, 3)]), (0, [(0, 14, 3, 1)])],
)
def test_a_varying_group_grows_when_her_neighbour_is_done(limit, spells):
    calls = [call("A", moves=350, max_cranes=3), call("B", moves=150, max_cranes=3)]
    varying = quay(crane_policy=CranePolicy.VARIABLE, max_crane_change=limit)
    proposal = moved(project(calls, [visit("B", 0, 2, count=3)], quays=(varying,)), "A", 0, 300)
    expected = [Spell(at(start), at(end), first, count) for start, end, first, count in spells]
    assert list(proposal.visits[0].cranes) == expected
    assert not proposal.violations


def test_an_overlap_is_named_and_leaves_her_size_alone():
    proposal = moved(project([call("A"), call("B")], [visit("A", 20), visit("B")]), "A", 2, 100)
    assert proposal.violations[0].message.startswith("A and B overlap")
    assert proposal.visits[0].leave == at(6)


def test_her_wait_for_the_tide_is_worked_out_afresh():
    tide = Tide(windows=(HighWaterWindow(at(0), at(1)), HighWaterWindow(at(10), at(20))))
    harbour = project([call("A", needs_tide=True)], [visit("A", leave=10)], tide=tide, channel=Channel(20))
    assert moved(harbour, "A", 11).visits[0].leave == at(15)


def test_a_longer_stay_that_was_chosen_by_hand_is_kept():
    assert moved(project([call("A")], [visit("A", leave=7)]), "A", 1).visits == (visit("A", 1, leave=8),)


def test_a_group_moves_together_into_the_room_that_it_leaves():
    board = Board(project([call("A"), call("B")], [visit("A"), visit("B", 4)]))
    spots = following(board.book, board.visits["A"], Spot("North", 50, at(2)), [board.visits["B"]])
    proposal = move(board, spots)
    assert [(each.start, each.position_m) for each in proposal.visits] == [(at(2), 50), (at(6), 50)]
    assert not proposal.violations


def test_resizing_changes_the_crane_count_and_then_holds_the_berth():
    board = Board(project([call("A")], [visit("A")]))
    assert resize(board, visit("A"), at(5.5)).visits == (visit("A"),)
    assert resize(board, visit("A"), at(7)).visits == (visit("A", 0, 8, count=1),)
    assert resize(board, visit("A"), at(11)).visits == (visit("A", 0, 8, count=1, leave=11),)
    assert with_more_cranes(board, visit("A"), -1).visits == (visit("A", 0, 8, count=1),)
    assert with_more_cranes(board, visit("A"), 1) is None


def test_resizing_changes_the_duration_where_no_cranes_work():
    tanker = visit("A", count=0, place="Jetty")
    board = Board(project([call("A", handling_min=240)], [tanker], quays=(), berths=(Berth("Jetty"),)))
    assert resize(board, tanker, at(6.2)).visits[0].end == at(6)
    assert [each.rule for each in resize(board, tanker, at(-5)).violations] == [Rule.WORK]


def test_a_swap_in_a_queue_leaves_no_gap_and_no_clash():
    visits = [visit("A"), visit("B", 4, 12)]
    proposal = swap(Board(project([call("A"), call("B", moves=400)], visits)), *visits)
    assert {each.call: (each.start, each.leave) for each in proposal.visits} == {
        "B": (at(0), at(8)),
        "A": (at(8), at(12)),
    }


def test_a_swap_along_the_quay_waits_for_her_arrival():
    visits = [visit("A"), visit("B", 1, position_m=300, first=2)]
    proposal = swap(Board(project([call("A"), call("B", 1)], visits)), *visits)
    assert {each.call: (each.position_m, each.start) for each in proposal.visits} == {
        "B": (0, at(1)),
        "A": (300, at(1)),
    }
    assert not proposal.violations


def test_pinned_berthed_and_cancelled_vessels_are_held():
    calls = [call("A"), call("B", actuals=Actuals(berthed=at(4))), call("C", cancelled=True), call("D")]
    board = Board(replace(project(calls, [visit("A", pinned=True), visit("B", 4)]), now=at(5)))
    assert [why_held(board, name).partition(".")[0] for name in "ABCD"] == [
        "A is pinned",
        "B has berthed already",
        "C is cancelled",
        "",
    ]


@pytest.mark.parametrize("seed", range(40))
def test_a_proposal_agrees_with_the_full_check(seed):
    harbour, draw = random_project(seed), random.Random(seed)
    board = Board(harbour)
    for each in harbour.calls:
        if each.id not in board.visits and (found := earliest_visit(board, each.id)):
            board.put(found)
    harbour = replace(harbour, plan=harbour.plan.with_visits(board.visits.values()))
    before, cost = dict(board.visits), check(harbour).cost
    for name in sorted(before):
        place = draw.choice(harbour.terminal.place_names)
        spot = spot_at(board.book, name, place, 50 * draw.randrange(8), at(draw.randrange(30)))
        for proposal in (
            move(board, {name: spot}),
            resize(board, before[name], before[name].leave + draw.randrange(-200, 200)),
            *(swap(board, before[name], before[other]) for other in sorted(before)[:1] if other != name),
        ):
            plan = harbour.plan.with_visits((*proposal.visits, *proposal.renumbered))
            verdict = check(replace(harbour, plan=plan))
            assert bool(proposal.violations) == bool(verdict.violations)
            assert set(proposal.violations) <= set(verdict.violations)
            assert proposal.cost_change == pytest.approx(verdict.cost - cost, abs=1e-4)
            assert board.visits == before
