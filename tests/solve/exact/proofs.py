"""Runs the prover to its end, without the search."""

from dataclasses import replace

from berthplanner.rules.checker import check
from berthplanner.solve import fcfs
from berthplanner.solve.exact.proving import Prover
from berthplanner.solve.grid.plans import placements_from_plan, plan_from_placements
from berthplanner.solve.solver import Run


class _Recording(Prover):
    def __init__(self, *arguments, **options):
        super().__init__(*arguments, **options)
        self.floors = []

    def _publish(self, proof_state):
        self.floors.append(proof_state.floor)
        super()._publish(proof_state)


def first_come(problem):
    return placements_from_plan(problem, fcfs.solve(problem, Run()).plan)


def prove(problem, method=None, start=None):
    """The last proof_state. No floor on the way may have been above it."""
    with _Recording(problem, method=method) as prover:
        prover.offer(first_come(problem) if start is None else start)
        assert prover.finished.wait(600)
    proof_state = prover.proof_state
    assert proof_state.is_proved
    assert not any(proof_state.rank.beats(floor) for floor in prover.floors)
    return proof_state


def verdict_on(problem, placements):
    verdict = check(replace(problem.project, plan=plan_from_placements(problem, placements)))
    assert verdict.violations == ()
    return verdict
