from berthplanner.model.calls import PlaceTerms
from berthplanner.model.places import Berth, Closure, CranePolicy
from berthplanner.solve.optimising import optimise
from tests.harbour import at, call, project, quay


def planned(calls, second_berth_m=250, **changes):
    north = quay(crane_policy=CranePolicy.VARIABLE, continuous=False)
    berths = (Berth("B1", "North", 0), Berth("B2", "North", second_berth_m))
    result = optimise(project(calls, quays=(north,), berths=berths, **changes), "ma-3lga", iterations=5)
    assert result.verdict.is_valid
    return result.project.plan.by_call()


def test_cranes_shift_to_a_short_call_and_back():
    visits = planned([call("Long", moves=400, max_cranes=4), call("Short", 1, moves=75, max_cranes=3)])
    assert [(spell.end, spell.count) for spell in visits["Long"].cranes] == [
        (at(1), 4),
        (at(2), 1),
        (at(4), 4),
        (at(5), 3),
    ]
    assert (visits["Short"].start, visits["Short"].end) == (at(1), at(2))


def test_a_hull_that_reaches_the_next_berth_keeps_it_empty():
    visits = planned([call("A"), call("B")], second_berth_m=150)
    assert sorted(visit.start for visit in visits.values()) == [at(0), at(4)]


def test_a_closed_berth_is_waited_for():
    visits = planned([call("A", places=(PlaceTerms("B1"),))], closures=(Closure("B1", at(2), at(6)),))
    assert visits["A"].start == at(6)
