"""What every heuristic does around its kernels: watch the clock, and keep and report the best plan."""

import math
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from berthplanner.model.plan import Plan
from berthplanner.solve.classic.tables import BOX, IMPROVEMENT, Array, Tables, placements_of
from berthplanner.solve.grid.plans import plan_from_placements
from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.solver import Outcome, Progress, Run

_WATCH_SECONDS = 0.02


@contextmanager
def alarm_set(tables: Tables, run: Run) -> Iterator[None]:
    """Raise the tables' alarm once the run is over. Kernels look at it before each vessel."""
    done = threading.Event()

    def watch() -> None:
        while not done.wait(_WATCH_SECONDS):
            if run.is_over:
                tables.alarm[0] = True

    watcher = threading.Thread(target=watch, name="alarm", daemon=True)
    watcher.start()
    try:
        yield
    finally:
        done.set()
        watcher.join()
        tables.alarm[0] = False


def first_part(run: Run, share: float) -> Run:
    """The same run with only this share of its time."""
    return replace(run, deadline=time.monotonic() + share * run.seconds_left)


class Incumbent:
    """The best plan so far. Its `cost` includes the penalties of jobs left out."""

    def __init__(self, problem: Problem, tables: Tables, run: Run) -> None:
        self._problem, self._tables, self._run = problem, tables, run
        self.cost = math.inf
        self.stays = np.zeros(0, BOX)
        self._profile: Array | None = None

    def offer(self, cost: float, stays: Array, profile: Array | None = None) -> bool:
        if cost >= self.cost - IMPROVEMENT:
            return False
        stays, profile = stays.copy(), None if profile is None else profile.copy()
        self.cost, self.stays, self._profile = cost, stays, profile
        self._run.report(Progress(float(stays["cost"].sum()), plan=lambda: self._plan(stays, profile)))
        return True

    def outcome(self, iterations: int) -> Outcome:
        return Outcome(self._plan(self.stays, self._profile), iterations=iterations)

    def _plan(self, stays: Array, profile: Array | None) -> Plan:
        return plan_from_placements(self._problem, placements_of(self._tables, stays, profile))


class Generations:
    """Counts to the paper's limit, or until the best cost stalls. `Run.iterations` overrules both."""

    def __init__(self, run: Run, best: Incumbent, most: float = math.inf, patience: float = math.inf) -> None:
        self._run, self._best = run, best
        self._most = run.iterations or most
        self._patience = math.inf if run.iterations else patience
        self.done = 0

    def __iter__(self) -> Iterator[int]:
        stalled = 0
        while self.done < self._most and stalled < self._patience and not self._run.is_over:
            before = self._best.cost
            yield self.done
            self.done += 1
            stalled = 0 if self._best.cost < before else stalled + 1


def generator_for(run: Run) -> np.random.Generator:
    return np.random.default_rng(run.seed % 2**64)


def roulette(random: np.random.Generator, costs: Array, draws: int) -> Array:
    """Individuals drawn in proportion to their fitness, the reciprocal of their cost."""
    fitness = 1 / np.maximum(costs, IMPROVEMENT)
    return random.choice(len(costs), draws, p=fitness / fitness.sum())
