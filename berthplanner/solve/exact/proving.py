"""Raises a lower bound in a thread of its own, until the best plan is proved optimal."""

import threading
from collections.abc import Sequence
from contextlib import suppress

from berthplanner.solve.exact import sat
from berthplanner.solve.exact.attempts import Method
from berthplanner.solve.exact.proof import Proof
from berthplanner.solve.exact.proof_state import ProofState
from berthplanner.solve.exact.stopping import Stopped
from berthplanner.solve.grid.problem import Placement, Problem

_STOP_WAIT_S = 0.05


class Prover:
    """Use it in a `with` block. `offer` and `proof_state` never wait, and may be used from any thread."""

    def __init__(
        self, problem: Problem, workers: int = 1, seed: int = 0, method: Method | None = None
    ) -> None:
        self.problem = problem
        self.proof_state = ProofState()
        self.finished = threading.Event()  # set once it has proved the best plan, or has stopped
        self._method = method or sat.method(workers, seed)
        self._offered: Sequence[Placement] | None = None
        self._taken: Sequence[Placement] | None = None
        self._stop = threading.Event()
        self._failure: Exception | None = None
        self._thread = threading.Thread(target=self._run, name="prover")

    def __enter__(self) -> "Prover":
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        """An engine that is slow to stop is left to end by itself."""
        self._stop.set()
        self._thread.join(_STOP_WAIT_S)
        if self._failure:
            raise self._failure

    def offer(self, placements: Sequence[Placement]) -> None:
        """A valid plan, which need not have every job. It is taken if it beats the best."""
        self._offered = tuple(placements)

    def _take_offer(self) -> Sequence[Placement] | None:
        offered, taken = self._offered, self._taken
        self._taken = offered
        return None if offered is taken else offered

    def _run(self) -> None:
        try:
            with suppress(Stopped):
                Proof(self.problem, self._method, self._stop, self._take_offer, self._publish).work()
        except Exception as failure:  # raised again in the caller's thread
            self._failure = failure
        finally:
            self.finished.set()

    def _publish(self, proof_state: ProofState) -> None:
        self.proof_state = proof_state
