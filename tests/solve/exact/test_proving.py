import math
from dataclasses import replace

import pytest

from berthplanner.model.calls import PlaceTerms
from berthplanner.model.costs import CostRates
from berthplanner.model.places import CranePolicy
from berthplanner.solve.exact import sat, sequences
from berthplanner.solve.exact.attempts import Attempt
from berthplanner.solve.exact.costs import FINEST_UNIT, common_unit, rounded_up
from berthplanner.solve.exact.proving import Prover
from berthplanner.solve.exact.stopping import StopCheck, Stopped, TooLarge
from berthplanner.solve.exact.subproblem import Surroundings
from berthplanner.solve.grid.gridding import build_problem
from berthplanner.solve.grid.problem import Anchor
from tests.harbour import at, call, project, quay
from tests.solve.exact.proofs import first_come, prove, verdict_on

ONE_AT_A_TIME = (quay(length_m=200),)


def starts(problem, proof_state):
    return {problem.jobs[each.job].call: each.start for each in proof_state.placements}


def attempt_on(problem, stop_check=None):
    others = dict.fromkeys(range(len(problem.jobs)), 0.0)
    return Attempt(Surroundings(problem), first_come(problem), others, stop_check or StopCheck())


def test_the_short_call_goes_first():
    problem = build_problem(
        project([call("Long", moves=400), call("Short", 1, moves=50)], quays=ONE_AT_A_TIME)
    )
    proof_state = prove(problem)
    assert starts(problem, proof_state) == {"Short": 1, "Long": 2}
    assert proof_state.bound == pytest.approx(2 * 10 + 10 + 1)


def test_a_group_whose_optimum_runs_into_the_next_is_merged_with_it():
    # Alone, Long would let Short pass; but then she would hold up Urgent, whose hours cost much more.
    calls = [call("Long", moves=400), call("Short", 1, moves=50), call("Urgent", 9, priority=10)]
    problem = build_problem(project(calls, quays=ONE_AT_A_TIME))
    proof_state = prove(problem)
    assert starts(problem, proof_state) == {"Long": 0, "Short": 8, "Urgent": 9}
    assert proof_state.bound == pytest.approx(8 + (70 + 8) + 40)


def test_of_two_calls_that_exclude_each_other_the_weightier_is_planned(methods):
    calls = [call("Minor", latest_departure=at(5)), call("Major", 1, latest_departure=at(5), priority=3)]
    problem = build_problem(project(calls, quays=ONE_AT_A_TIME))
    for method in methods.values():
        proof_state = prove(problem, method)
        assert starts(problem, proof_state) == {"Major": 1}
        assert proof_state.is_infeasible
        assert proof_state.bound is None


def test_a_call_that_the_first_plan_left_out_is_planned():
    calls = [call("Patient"), call("Pressed", 1, latest_departure=at(5))]
    problem = build_problem(project(calls, quays=ONE_AT_A_TIME))
    assert len(first_come(problem)) == 1
    proof_state = prove(problem)
    assert starts(problem, proof_state) == {"Pressed": 1, "Patient": 5}
    assert not proof_state.is_infeasible


@pytest.mark.parametrize(("moved", "start"), [(32, 0), (34, 3)])
def test_she_leaves_her_anchor_only_if_that_pays(moved, start, methods):
    problem = build_problem(project([call("Aurora")]))
    job = replace(problem.jobs[0], anchor=Anchor("North", 2, 3, moved, 0, 0, 0))  # three hours cost 33
    problem = replace(problem, jobs=(job,))
    for method in methods.values():
        assert starts(problem, prove(problem, method, start=[])) == {"Aurora": start}


def staircase(policy):
    """Each is worked together with the next one up the quay: four cranes at a time, but six in a row."""
    calls = [
        call(name, eta, min_cranes=2, places=(PlaceTerms("North", 200 * number),))
        for number, (name, eta) in enumerate((("Low", 0), ("Middle", 3), ("High", 5)))
    ]
    north = quay(length_m=600, crane_policy=policy)
    return build_problem(project(calls, quays=(north,), costs=CostRates(10, 0, 0, 0, 1, 0)))


def test_an_improper_sequence_is_cut_off(methods, monkeypatch):
    cuts = []
    cut_off = sequences.cut_off
    monkeypatch.setattr(sequences, "cut_off", lambda *given: (cuts.append(given[1]), cut_off(*given)))
    assert prove(staircase(CranePolicy.COUNT), methods["milp-cuts"]).rank.cost == 0
    assert not cuts
    problem = staircase(CranePolicy.FIXED)
    proof_state = prove(problem, methods["milp-cuts"])
    assert verdict_on(problem, proof_state.placements).cost == 10
    assert set(cuts) == {(0, 1, 2)}


def test_prices_alone_bound_a_queue():
    problem = build_problem(project([call(f"Vessel {n}") for n in range(5)], quays=ONE_AT_A_TIME))
    attempt = attempt_on(problem)
    attempt.price(20)
    optimum = sum(4 * n * 11 + 4 for n in range(5))
    assert 0.95 * optimum < attempt.floor.cost <= optimum + 1e-6


def test_nothing_is_proved_by_a_horizon_that_may_cut_off_the_optimum(methods):
    problem = build_problem(project([call("Aurora"), call("Boreas")], quays=ONE_AT_A_TIME))
    attempt = attempt_on(replace(problem, horizon=8, horizon_is_cut=True))
    with pytest.raises(TooLarge):
        attempt.solve(methods["cpsat"], 1)
    assert not attempt.is_settled


def test_building_ends_when_stopped(methods):
    problem = build_problem(project([call("Aurora"), call("Boreas")], quays=ONE_AT_A_TIME))
    with pytest.raises(Stopped):
        attempt_on(problem, StopCheck(lambda: True)).solve(methods["cpsat"], 1)


def test_there_is_a_bound_before_there_is_a_plan():
    with Prover(build_problem(project([call("Aurora"), call("Boreas")], quays=ONE_AT_A_TIME))) as prover:
        while not prover.proof_state.bound:
            assert not prover.finished.wait(0.01)
        assert prover.proof_state.bound == pytest.approx(8)
        assert not prover.proof_state.is_proved
    assert prover.finished.wait(60)


def test_bounds_are_rounded_up_to_the_common_unit():
    assert common_unit([1000 / 60 * 60, 0, 200, 2000]) == 200
    assert common_unit([1 / 3, 0.5]) == pytest.approx(1 / 6)
    assert common_unit([1, math.pi / 1e4, math.e / 1e4]) == FINEST_UNIT
    assert (rounded_up(401, 200), rounded_up(400.0000001, 200)) == (600, 400)


@pytest.mark.parametrize("workers", [2, 64])
@pytest.mark.parametrize("policy", [CranePolicy.FIXED, CranePolicy.VARIABLE])
def test_several_workers_prove_the_same(workers, policy):
    problem = staircase(policy)
    assert prove(problem, sat.method(workers, 0), start=[]).rank == pytest.approx(prove(problem).rank)
