"""The exact solvers: the search finds a plan, and the prover works on it with one engine or another."""

import math
import threading
import time
from contextlib import closing
from dataclasses import replace
from functools import partial

from berthplanner.solve.exact.attempts import Method
from berthplanner.solve.exact.engines import engine_named
from berthplanner.solve.exact.formulation import Style
from berthplanner.solve.exact.milp import CUTS_STYLE, STYLE, Milp
from berthplanner.solve.exact.proof_state import ProofState
from berthplanner.solve.exact.proving import Prover
from berthplanner.solve.grid.plans import plan_from_placements
from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.search.solving import search
from berthplanner.solve.solver import Outcome, Progress, Run, Status

_FIRST_SEARCH_S = 0.02  # for each job
_PROVING_TO_SEARCHING = 6
_SECONDS_WITHOUT_A_LIMIT = 10.0  # where only the search's iterations are limited
_LOOK_S = 0.02


def cpsat(problem: Problem, run: Run) -> Outcome:
    return _prove(problem, run, Prover(problem, run.threads, run.seed))


def milp(problem: Problem, run: Run, style: Style = STYLE) -> Outcome:
    with closing(Milp(engine_named(run.engine), run.threads, run.seed)) as engine:
        return _prove(problem, run, Prover(problem, method=Method(engine, style)))


def milp_cuts(problem: Problem, run: Run) -> Outcome:
    return milp(problem, run, CUTS_STYLE)


def outcome_of(problem: Problem, proof_state: ProofState) -> Outcome:
    status = Status.OPTIMAL if proof_state.is_proved else Status.FEASIBLE
    plan = plan_from_placements(problem, proof_state.placements or ())
    return Outcome(plan, Status.INFEASIBLE if proof_state.is_infeasible else status, proof_state.bound)


class _Either(threading.Event):
    def __init__(self, *events: threading.Event) -> None:
        super().__init__()
        self._events = events

    def is_set(self) -> bool:
        return super().is_set() or any(each.is_set() for each in self._events)


def _prove(problem: Problem, run: Run, prover: Prover) -> Outcome:
    """While the proof drags on, the search gets longer turns: a better plan makes every model smaller."""
    search_s = min(0.1 + _FIRST_SEARCH_S * len(problem.jobs), run.seconds_left / 3)
    with prover:
        first = run if run.iterations else _turn(run, search_s)
        found = search(problem, first)
        prover.offer(found)
        if run.deadline == math.inf:
            run = replace(run, deadline=time.monotonic() + _SECONDS_WITHOUT_A_LIMIT)
        run = replace(run, stop=_Either(run.stop, prover.finished))
        shown = None
        next_turn = time.monotonic() + _PROVING_TO_SEARCHING * search_s
        while not run.is_over:
            proof_state = prover.proof_state
            if proof_state.rank and proof_state.placements and (proof_state.rank, proof_state.floor) != shown:
                shown = proof_state.rank, proof_state.floor
                plan = partial(plan_from_placements, problem, proof_state.placements)
                run.report(Progress(proof_state.rank.cost, proof_state.bound, plan, "Proving."))
            if time.monotonic() > next_turn and not run.iterations:
                search_s *= 2
                run = replace(run, seed=run.seed + 1)
                found = search(problem, replace(_turn(run, search_s), report=lambda progress: None))
                prover.offer(found)
                next_turn = time.monotonic() + _PROVING_TO_SEARCHING * search_s
            prover.finished.wait(min(_LOOK_S, run.seconds_left))
    return outcome_of(problem, prover.proof_state.with_plan(problem, found))


def _turn(run: Run, seconds: float) -> Run:
    return replace(run, deadline=min(run.deadline, time.monotonic() + seconds))
