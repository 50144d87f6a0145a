"""A relaxation, seen from Python."""

import math
import time

import numpy as np

from berthplanner.solve.grid.problem import Placement
from berthplanner.solve.search import relaxing
from berthplanner.solve.search.records import NOWHERE
from berthplanner.solve.search.relaxation.building import relaxation_of
from berthplanner.solve.search.relaxation.records import Relaxation
from berthplanner.solve.search.relaxation.sequences import UNSERVED
from berthplanner.solve.search.worker import Snapshot, Worker

_SLICE_S = 0.02
_FIRST_BOLDNESS, _LEAST_BOLDNESS = 0.5, 0.02
_FIRST_PRICE = 1.5  # of a vessel, as a multiple of what she costs in the plan
_MOST_ROUNDS_A_SLICE = 100


def pricing_of(worker: Worker, plan: Snapshot) -> "Pricing | None":
    """`plan` has every job. It shows how long the queue lasts."""
    work, visits = worker.work, plan.visits
    longest_wait = int((visits["start"] - work.jobs["earliest"]).max())
    reach = 4 * (longest_wait + work.problem.usual_stay)
    last_step = int(visits["box_end"].max()) + work.problem.usual_stay
    relaxed = relaxation_of(worker.problem, work, reach, last_step, plan.cost)
    return Pricing(worker, relaxed, plan) if relaxed else None


class Pricing:
    def __init__(self, worker: Worker, relaxed: Relaxation, plan: Snapshot) -> None:
        self._worker, self._relaxed, self._ascent = worker, relaxed, relaxed.ascent
        self.by_vessel = bool(self._ascent.by_vessel)
        self._do(relaxing.FILL)
        self._ascent.boldness, self._rounds_a_slice = _FIRST_BOLDNESS, 1
        if self.by_vessel:
            relaxed.prices[:] = _FIRST_PRICE * plan.visits["cost"]

    def _do(self, task: int, count: int = 0) -> None:
        relaxing.relax(self._worker.work.address, self._relaxed.address, task, count)

    @property
    def bound(self) -> float:
        return float(self._ascent.bound)

    def ascend(self, cost: float) -> None:
        """For a moment. `cost` is that of the best plan."""
        ascent, began = self._ascent, time.monotonic()
        ascent.target = cost
        self._do(relaxing.ASCEND, self._rounds_a_slice)
        speed = self._rounds_a_slice / max(1e-6, time.monotonic() - began)
        self._rounds_a_slice = min(_MOST_ROUNDS_A_SLICE, math.ceil(_SLICE_S * speed))

    @property
    def has_converged(self) -> bool:
        ascent = self._ascent
        return ascent.boldness < _LEAST_BOLDNESS or (
            ascent.rounds > 0 and ascent.bound >= ascent.target - 1e-6
        )

    def favoured_modes(self, draw: np.random.Generator) -> np.ndarray:
        """For each job, drawn by how often she has lately taken each."""
        choices = self._relaxed.choices
        keys = choices["share"] ** 2 / draw.exponential(size=len(choices))
        drawn = choices[np.lexsort((keys, choices["job"]))[self._relaxed.vessels["last_choice"]]]
        return drawn["mode"]

    def mean_starts(self) -> np.ndarray:
        """When the relaxation has lately served each job. One that it has not served comes last."""
        vessels = self._relaxed.vessels
        served = vessels["mean_served"]
        return np.where(served > 1e-3, vessels["mean_starts"] / np.maximum(served, 1e-3), self._ascent.points)

    def build_sequences(self, order: np.ndarray) -> None:
        self._relaxed.next_listed[:] = order
        self._do(relaxing.BUILD)

    def anneal_sequences(self, moves: int, hot: float, cold: float) -> None:
        state = self._relaxed.sequencing
        state.temperature, state.cooling = hot, (cold / hot) ** (1 / moves)
        self._do(relaxing.ANNEAL, moves)

    @property
    def sequenced_cost(self) -> float:
        return float(self._relaxed.sequencing.best_cost)

    def sequenced(self) -> list[Placement]:
        """The best sequences since they were built, without the jobs that they leave no start for."""
        relaxed, problem = self._relaxed, self._worker.problem
        first_options, room, placements = self._worker.work.jobs["first_option"], len(problem.jobs), []
        for lane, length in enumerate(relaxed.best_lengths.tolist()):
            free_from = 0
            for job in relaxed.best_sequences[lane * room :][:length].tolist():
                number = relaxed.choice_at[job * len(problem.lanes) + lane]
                choice = relaxed.choices[number]
                entry = choice["first_entry"] + max(0, free_from - choice["earliest"])
                if number != NOWHERE and entry < choice["last_entry"] and relaxed.costs[entry] < UNSERVED:
                    start, end, leave = (
                        int(each[entry]) for each in (relaxed.starts, relaxed.ends, relaxed.leaves)
                    )
                    option = int(choice["option"] - first_options[job])
                    placements.append(
                        Placement(
                            job, option, problem.jobs[job].options[option].x_min, start, end, leave, (0,)
                        )
                    )
                    free_from = leave + problem.turnaround
        return placements
