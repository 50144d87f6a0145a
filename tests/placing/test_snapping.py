from berthplanner.model.calls import PlaceTerms
from berthplanner.model.places import Berth, Bollard, Closure
from berthplanner.placing.moving import Spot
from berthplanner.placing.snapping import Held, snap, unsnapped
from berthplanner.rules.board import Board
from tests.harbour import at, call, project, quay, visit


def held(position_m, hours, home=None):
    return Held("A", "North", position_m, at(hours), stay=240, reach_m=15, reach_min=50, home=home)


def test_she_snaps_to_the_grid_and_stays_on_the_quay():
    board = Board(project([call("A")]))
    assert snap(board, held(112, 5.4)) == (Spot("North", 100, at(5)), [])
    assert snap(board, held(420, 5.6))[0] == Spot("North", 300, at(6))
    assert unsnapped(board, held(112.3, 5.4)) == Spot("North", 112, at(5.4))


def test_either_end_snaps_to_a_bollard():
    board = Board(project([call("A")], quays=(quay(bollards=(Bollard("7", 235),)),)))
    assert snap(board, held(228, 5)) == (Spot("North", 235, at(5)), ["at bollard 7"])
    assert snap(board, held(44, 5))[0].position_m == 35


def test_a_neighbour_pulls_harder_than_a_bollard_and_leaves_the_clearance():
    quays = (quay(bollards=(Bollard("7", 230),)),)
    board = Board(project([call("A"), call("B")], [visit("B", 4)], quays=quays, clearance_m=20))
    assert snap(board, held(229, 5)) == (Spot("North", 220, at(5)), ["next to B"])


def test_in_time_she_snaps_to_her_arrival_a_neighbours_turn_and_a_closure():
    closures = (Closure("North", at(20), at(30)),)
    board = Board(
        project([call("A", 1.5), call("B")], [visit("B", 10)], turnaround_min=60, closures=closures)
    )
    for hours, start, words in (
        (1.3, 2, "on arrival"),
        (14.3, 15, "after B"),
        (5.7, 5, "before B"),
        (29.3, 30, "after the closure"),
    ):
        assert snap(board, held(50, hours)) == (Spot("North", 50, at(start)), [words])


def test_moving_one_way_keeps_an_off_grid_value_the_other_way():
    home = visit("A", 3.25, position_m=37)
    board = Board(project([call("A")], [home]))
    assert snap(board, held(45, 9, home))[0] == Spot("North", 37, at(9))
    assert snap(board, held(200, 3, home))[0] == Spot("North", 200, at(3.25))


def test_on_a_quay_of_berths_she_goes_to_the_nearest():
    berths = (Berth("One", "North", 0), Berth("Two", "North", 260))
    only_berths = Board(project([call("A")], quays=(quay(continuous=False),), berths=berths))
    assert snap(only_berths, held(150, 5))[0] == Spot("Two", 260, at(5))
    mixed = Board(project([call("A")], berths=berths))
    assert [snap(mixed, held(metres, 5))[0].place for metres in (150, 250)] == ["North", "Two"]
    restricted = Board(project([call("A", places=(PlaceTerms("Two"),))], berths=berths))
    assert snap(restricted, held(150, 5))[0].place == "Two"
