from dataclasses import replace

from berthplanner.model.places import Crane, CranePolicy, Outage
from berthplanner.rules.checker import check
from berthplanner.solve.grid.crane_numbers import number_cranes
from berthplanner.solve.grid.gridding import build_problem
from berthplanner.solve.grid.plans import plan_from_placements
from berthplanner.solve.grid.problem import Placement
from tests.harbour import at, call, project, quay, visit

VARYING = quay(length_m=600, cranes=6, crane_policy=CranePolicy.VARIABLE)


def numbered(rail, *stays, pins=()):
    """Each stay is a position, a start and a count for each hour. Gives her (start, end, first, count)s."""
    calls = [call(f"V{n}", moves=25 * sum(counts), max_cranes=6) for n, (_, _, counts) in enumerate(stays)]
    harbour = project([*calls, *(call(pin.call) for pin in pins)], pins, quays=(rail,))
    problem, placements = build_problem(harbour), []
    for job, (x, start, counts) in enumerate(stays):
        end, kept = start + len(counts), counts if rail.crane_policy is CranePolicy.VARIABLE else counts[:1]
        placements.append(Placement(job, 0, x, start, end, end, kept))
    assert check(replace(harbour, plan=plan_from_placements(problem, placements))).is_valid
    spells = number_cranes(problem, placements)
    return [spells[job] for job in range(len(stays))]


def with_crane(rail, index, **changes):
    cranes = list(rail.cranes)
    cranes[index] = Crane(cranes[index].name, **changes)
    return replace(rail, cranes=tuple(cranes))


def test_a_vessel_alone_gets_the_cranes_of_her_stretch():
    assert numbered(quay(), (0, 0, (2,)), (6, 1, (2,))) == [[(0, 1, 0, 2)], [(1, 2, 2, 2)]]


def test_a_fixed_group_leaves_room_for_a_later_neighbour():
    early, late = numbered(quay(length_m=1000), (4, 0, (1, 1, 1)), (0, 2, (3,)))
    assert (early, late) == ([(0, 3, 3, 1)], [(2, 3, 0, 3)])


def test_a_fixed_group_avoids_an_outage_and_a_crane_out_of_reach():
    rail = with_crane(quay(), 0, outages=(Outage(at(1), at(2)),))
    assert numbered(rail, (0, 0, (2, 2))) == [[(0, 2, 1, 2)]]
    assert numbered(with_crane(quay(), 3, reach_to_m=100), (6, 0, (2, 2))) == [[(0, 2, 1, 2)]]


def test_a_pinned_vessel_keeps_her_cranes():
    pin = visit("Pinned", position_m=0, first=1, pinned=True)
    assert numbered(quay(length_m=2000), (4, 0, (1, 1)), pins=(pin,)) == [[(0, 2, 3, 1)]]


def test_a_varying_group_keeps_its_cranes_as_it_grows_and_shrinks():
    [spells] = numbered(VARYING, (4, 0, (2, 4, 4, 2)))
    assert spells == [(0, 1, 2, 2), (1, 3, 1, 4), (3, 4, 2, 2)]


def test_a_crane_passes_to_the_neighbour_and_no_other_moves():
    lower, upper = numbered(VARYING, (0, 0, (4, 3)), (8, 0, (2, 3)))
    assert (lower, upper) == ([(0, 1, 0, 4), (1, 2, 0, 3)], [(0, 1, 4, 2), (1, 2, 3, 3)])


def test_a_varying_group_does_not_move_back_when_her_neighbour_leaves():
    middle, _ = numbered(VARYING, (4, 0, (2, 2, 2)), (0, 0, (4,)))
    assert middle == [(0, 3, 4, 2)]


def test_a_newcomer_pushes_a_varying_group_no_further_than_she_must():
    middle, _ = numbered(VARYING, (4, 0, (2, 2, 2)), (0, 1, (3,)))
    assert middle == [(0, 1, 2, 2), (1, 3, 3, 2)]
