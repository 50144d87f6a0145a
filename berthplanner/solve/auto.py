"""The default solver: the search on all cores, led by a relaxation, and joined by the prover when that may pay.

The prover takes a core's share from the search. So it starts when fresh starts keep finding the same
cost, which is when a proof is near; otherwise only towards the end, for the sake of a bound.
"""

import logging
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from importlib import import_module
from typing import TYPE_CHECKING

from berthplanner.solve.exact.costs import cost_unit, rounded_up
from berthplanner.solve.grid.problem import Placement, Problem
from berthplanner.solve.search.relaxation.building import is_queue_at_berths
from berthplanner.solve.search.solving import Search
from berthplanner.solve.search.worker import Snapshot
from berthplanner.solve.solver import Outcome, Run, Status

if TYPE_CHECKING:
    from berthplanner.solve.exact.proving import Prover

_PROVING = "berthplanner.solve.exact.proving"
_LATEST_START_SHARE = 0.8
_LEAST_SECONDS_TO_LOAD = 1.5  # importing OR-Tools takes most of a second, and cannot be stopped
_LEAST_SECONDS_TO_PROVE = 0.3
_MOST_OPTIONS_TO_ROUND = 6000
_MOST_JOBS_FOR_A_LATE_PROOF = 80  # in a queue at berths, where the relaxation's bound is hard to beat
_OFFER_S = 0.25  # for every 1,000 jobs, at least: each better plan may restart the proof


def solve(problem: Problem, run: Run) -> Outcome:
    with Search(problem, run, relaxes=True) as search, ExitStack() as stack:
        proof = _Proof(problem, run, search, stack)
        while search.wait() and not proof.is_complete:
            proof.attend()
            search.report(None if search.best.missing else proof.bound)
    best, bound = search.best, proof.bound
    status = Status.FEASIBLE
    if proof.prover and proof.prover.proof_state.is_infeasible:
        status = Status.INFEASIBLE
    elif not best.missing and best.cost <= bound + 1e-6:
        status = Status.OPTIMAL
    return Outcome(search.plan(best), status, min(bound, best.cost), search.iterations)


class _Proof:
    def __init__(self, problem: Problem, run: Run, search: Search, stack: ExitStack) -> None:
        self._problem, self._run, self._search, self._stack = problem, run, search, stack
        self._latest_start = time.monotonic() + _LATEST_START_SHARE * run.seconds_left
        self._may_beat_bound = len(problem.jobs) <= _MOST_JOBS_FOR_A_LATE_PROOF or not is_queue_at_berths(
            problem
        )
        self._loader: threading.Thread | None = None
        self._offered: Snapshot | None = None
        self._taken: Sequence[Placement] | None = None
        self._next_offer, self._has_failed = 0.0, False
        is_small = sum(len(job.options) for job in problem.jobs) <= _MOST_OPTIONS_TO_ROUND
        self._unit = cost_unit(problem, range(len(problem.jobs))) if is_small else 0.0
        self.prover: Prover | None = None
        self.is_complete = False

    @property
    def bound(self) -> float:
        proved = self.prover.proof_state.bound if self.prover else None
        priced = rounded_up(self._search.bound, self._unit) if self._unit else self._search.bound
        return max(priced, self._search.bound, proved or 0.0)

    def attend(self) -> None:
        if self.prover:
            self._exchange(self.prover)
        elif not self._run.iterations and self._is_time() and self._is_loaded() and not self._has_failed:
            with self._sparing_the_plan():
                prover = import_module(_PROVING).Prover(self._problem, 1, self._run.seed)
                self.prover = prover.__enter__()
                self._stack.callback(self._dismiss, prover)
        best = self._search.best
        self.is_complete |= not self._run.iterations and not best.missing and best.cost <= self.bound + 1e-6

    def _dismiss(self, prover: "Prover") -> None:
        with self._sparing_the_plan():
            prover.__exit__()

    def _is_time(self) -> bool:
        is_due = self._search.is_settled or (time.monotonic() > self._latest_start and self._may_beat_bound)
        return is_due and self._run.seconds_left > _LEAST_SECONDS_TO_PROVE

    def _is_loaded(self) -> bool:
        if self._loader is None and _PROVING not in sys.modules:
            if self._run.seconds_left < _LEAST_SECONDS_TO_LOAD:
                return False
            self._loader = threading.Thread(target=self._load, name="prover import")
            self._loader.start()
        return self._loader is None or not self._loader.is_alive()

    def _load(self) -> None:
        with self._sparing_the_plan():
            import_module(_PROVING)

    @contextmanager
    def _sparing_the_plan(self) -> Iterator[None]:
        """A prover that cannot load, or that fails, costs the proof and nothing else."""
        try:
            yield
        except Exception:
            self._has_failed = True
            logging.getLogger(__name__).warning(
                "The prover failed; the search's plan is kept.", exc_info=True
            )

    def _wants_offer(self) -> bool:
        """A prover that is there only for the bound has too little time to start again."""
        return self._offered is None or time.monotonic() < self._latest_start

    def _exchange(self, prover: "Prover") -> None:
        proof_state, best = prover.proof_state, self._search.best
        is_new = proof_state.placements is not self._taken
        if (
            proof_state.rank
            and proof_state.placements
            and is_new
            and tuple(proof_state.rank) < (best.missing, best.cost - 1e-6)
        ):
            self._taken = proof_state.placements
            self._search.offer(proof_state.placements)
        elif best is not self._offered and time.monotonic() > self._next_offer and self._wants_offer():
            self._offered = best
            prover.offer(self._search.placements(best))
            self._next_offer = time.monotonic() + _OFFER_S * max(1.0, len(self._problem.jobs) / 1000)
        self.is_complete = proof_state.is_proved
