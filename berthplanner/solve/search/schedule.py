"""Which jobs one thread heats next, how much and for how long.

It goes over the whole plan in passes of growing length, so that there is soon a good plan and at last a
very good one. After each pass it reheats short windows. Every cycle starts from the best plan, and gives
back only the stretches that it has improved.
"""

import math
import random
from collections.abc import Callable, Iterator

from berthplanner.solve.search.effort import Effort
from berthplanner.solve.search.tuning import SCHEDULE
from berthplanner.solve.search.worker import Worker

_SLICES = 12  # of a cycle, between which its length is fitted to the time left
_LONGEST_SLICE = 20_000


class Schedule:
    def __init__(self, worker: Worker, effort: Effort, seed: int, turn: int, turns: int) -> None:
        """Of a long plan's blocks, this thread takes one in every `turns`."""
        self.worker, self.effort, self.jobs = worker, effort, len(worker.problem.jobs)
        self.turn, self.turns = turn, turns
        self.draw = random.Random(seed)
        self.passes = 0
        self.matches = 0  # hot passes in a row that came back to the best cost

    def run(self, after_slice: Callable[[], None], after_cycle: Callable[[], None]) -> None:
        for first, last, iterations, heat in self._cycles():
            if self.effort.left < 1:
                return
            before = self.worker.state.best_cost
            reached = self._cool(first, last, iterations, heat, after_slice)
            if self.worker.state.best_cost < before - 1e-6:
                self.matches = 0
            elif last - first + 1 == self.jobs and heat >= SCHEDULE.least_hot and reached < before + 1e-6:
                self.matches += 1
            after_cycle()

    def _cycles(self) -> Iterator[tuple[int, int, float, float]]:
        per_job, heat = SCHEDULE.first_pass_per_job, SCHEDULE.descent_heat
        while True:
            blocks = self._blocks()
            jobs = sum(last - first + 1 for first, last in blocks)
            whole = self.effort.done + self.effort.left
            share = SCHEDULE.longest_pass_share if len(blocks) == 1 else SCHEDULE.longest_sweep_share
            if self.passes:
                per_job = min(per_job * SCHEDULE.pass_growth, max(per_job, share * whole / jobs))
                room = SCHEDULE.last_pass_share * self.effort.left / jobs
                per_job = room if room < 2 * per_job else per_job
                heat = self._between(SCHEDULE.least_hot, SCHEDULE.most_hot)
                heat = max(SCHEDULE.descent_heat, heat * min(1.0, per_job / SCHEDULE.per_job_to_melt))
            began = self.effort.done
            for first, last in blocks:
                size = last - first + 1
                yield first, last, size * min(per_job, self.effort.left / jobs), heat
                jobs -= size
            until = self.effort.done + SCHEDULE.window_share * (self.effort.done - began)
            while self.effort.done < until or self.effort.left < SCHEDULE.closing_share * whole:
                yield self._window(per_job)
            self.passes += 1

    def _blocks(self) -> list[tuple[int, int]]:
        """All threads cut a long plan at the same places, and elsewhere in the next pass."""
        if self.jobs <= SCHEDULE.most_in_one_block:
            return [(0, self.jobs - 1)]
        size = min(SCHEDULE.block, math.ceil(self.jobs / self.turns))
        firsts = range(-(self.passes * size * 5 // 13 % size), self.jobs, size)
        blocks = [(max(0, first), min(self.jobs, first + size) - 1) for first in firsts]
        return blocks[self.turn % len(blocks) :: self.turns]

    def _window(self, pass_per_job: float) -> tuple[int, int, float, float]:
        size = min(self.jobs, round(self._between(SCHEDULE.least_window, SCHEDULE.most_window)))
        first = min(max(0, self.draw.randrange(self.jobs) - size // 2), self.jobs - size)
        iterations = size * min(pass_per_job, SCHEDULE.window_per_job)
        heat = self._between(SCHEDULE.least_window_heat, SCHEDULE.most_hot)
        return first, first + size - 1, min(iterations, self.effort.left), heat

    def _between(self, low: float, high: float) -> float:
        return low * (high / low) ** self.draw.random()

    def _cool(
        self, first: int, last: int, iterations: float, heat: float, after_slice: Callable[[], None]
    ) -> float:
        """One cycle, from hot to frozen. Gives the cost at which it ended."""
        unit = self.worker.focus_on(first, last)
        cold = min(SCHEDULE.cold, heat / 3)

        def temperature(share: float) -> float:
            cooling = min(1.0, share / SCHEDULE.cooling_share)
            quenching = max(0.0, share - SCHEDULE.cooling_share) / (1 - SCHEDULE.cooling_share)
            return unit * heat * (cold / heat) ** cooling * SCHEDULE.quench**quenching

        share = 0.0
        while share < 1 and self.effort.left >= 1:
            length = max(1.0, min(iterations, self.effort.left / (1 - share)))
            count = math.ceil(min(length / _SLICES, _LONGEST_SLICE, length * (1 - share)))
            self.effort.done += self.worker.anneal(
                count, temperature(share), temperature(share + count / length)
            )
            share += count / length + 1e-9
            after_slice()
        reached = self.worker.state.cost
        self.worker.end_cycle()
        return float(reached)
