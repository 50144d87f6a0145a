"""Runs the search on all cores, with one best plan that the threads share."""

import threading
import time
from collections.abc import Sequence
from concurrent.futures import FIRST_EXCEPTION, Future, ThreadPoolExecutor, wait
from dataclasses import replace
from functools import partial

from berthplanner.model.plan import Plan
from berthplanner.solve.grid.plans import plan_from_placements, valid_placements
from berthplanner.solve.grid.problem import Placement, Problem
from berthplanner.solve.search.effort import Effort
from berthplanner.solve.search.packing.tables import pack
from berthplanner.solve.search.relaxation.leading import lead
from berthplanner.solve.search.schedule import Schedule
from berthplanner.solve.search.spanning import Spanning
from berthplanner.solve.search.worker import Snapshot, Worker
from berthplanner.solve.solver import Outcome, Progress, Run

LOOK_S = 0.02  # between looks at the stop signal
_MOST_JOBS_TO_RELAX = 2500  # building a larger relaxation takes seconds, in which Stop is not heard
_SHARING_S = 0.03  # for every 1,000 jobs, at least, between exchanges of plans


def solve(problem: Problem, run: Run) -> Outcome:
    with Search(problem, run) as running:
        running.follow()
    return Outcome(running.plan(running.best), iterations=running.iterations)


def search(problem: Problem, run: Run) -> list[Placement]:
    with Search(problem, run) as running:
        running.follow()
    return running.placements(running.best)


class Search:
    """It runs in threads of its own during a `with` block, from the project's present plan where that is valid.

    With `run.iterations` the threads exchange nothing until they end, which makes the run repeatable.
    """

    def __init__(self, given: Problem, run: Run, relaxes: bool = False) -> None:
        """If it `relaxes`, one thread begins with a relaxation, which raises `bound`."""
        self._given, self._spanning, self._outer = given, Spanning(given), run
        self.problem = problem = self._spanning.problem
        self._relaxes = relaxes and run.iterations is None and not any(job.anchor for job in problem.jobs)
        self._relaxes &= len(problem.jobs) <= _MOST_JOBS_TO_RELAX
        self._run = replace(run, stop=threading.Event())
        self._tables = pack(problem)
        self._lock = threading.Lock()
        self._reported: tuple[float, float | None] | None = None
        self._offered: Snapshot | None = None
        first = Worker(problem, self._tables, self._seed(0))
        first.start_from(None)
        if present := self._spanning.inward(valid_placements(given)):
            fresh = first.best()
            first.start_from(first.snapshot(present))
            first.improve_with(fresh)
        self.best = first.best()
        self.bound = first.least_cost
        self._workers, self._schedules = [first], list[Schedule]()
        self._pool = ThreadPoolExecutor(run.threads, "search")
        self._threads: list[Future[Snapshot]] = []

    def __enter__(self) -> "Search":
        self.report()
        if not self._outer.is_over:
            self._threads = [
                self._pool.submit(self._work, turn, self.best) for turn in range(self._run.threads)
            ]
        return self

    def __exit__(self, *_: object) -> None:
        self._run.stop.set()
        for worker in self._workers:
            worker.interrupt()
        self._pool.shutdown()
        plans = [thread.result() for thread in self._threads]
        for plan in (*plans, self._offered):
            if plan:
                self._workers[0].improve_with(plan)
        self.best = self._workers[0].best()

    @property
    def iterations(self) -> int:
        return sum(schedule.effort.done for schedule in self._schedules)

    @property
    def is_settled(self) -> bool:
        """Fresh starts keep coming back to the best cost, so more searching is unlikely to pay."""
        return sum(schedule.matches for schedule in self._schedules) >= 2

    def wait(self) -> bool:
        """Wait a moment. False once the search has ended, or should."""
        ended, running = wait(self._threads, min(LOOK_S, self._outer.seconds_left), FIRST_EXCEPTION)
        if any(thread.exception() for thread in ended):
            return False
        is_unbeatable = not self.best.missing and self.best.cost <= self.bound + 1e-6
        return bool(running) and not self._outer.is_over and not (is_unbeatable and not self._run.iterations)

    def follow(self) -> None:
        while self.wait():
            self.report()

    def report(self, bound: float | None = None) -> None:
        best = self.best
        if (best.cost, bound) != self._reported:
            self._reported = best.cost, bound
            self._outer.report(Progress(best.cost, bound, partial(self.plan, best)))

    def offer(self, placements: Sequence[Placement]) -> None:
        """A valid plan from elsewhere."""
        self._offered = self._workers[0].snapshot(self._spanning.inward(placements))
        self.publish(self._offered)

    def placements(self, plan: Snapshot) -> list[Placement]:
        return self._spanning.outward(self._workers[0].placements(plan))

    def plan(self, plan: Snapshot) -> Plan:
        return plan_from_placements(self._given, self.placements(plan))

    def _seed(self, turn: int) -> int:
        return (self._run.seed * 1009 + turn) * 0x9E3779B1 % 2**62

    def publish(self, plan: Snapshot) -> None:
        with self._lock:
            if plan.rank < self.best.rank:
                self.best = plan

    def _work(self, turn: int, start: Snapshot) -> Snapshot:
        run, worker = self._run, self._workers[0]
        if turn:
            worker = worker.sibling(self._tables, self._seed(turn))
            worker.start_from(start)
            self._workers.append(worker)
        if self._relaxes and turn == run.threads - 1:
            lead(worker, self, run, self._seed(turn))
        share = None if run.iterations is None else (run.iterations + turn) // run.threads
        schedule = Schedule(worker, Effort(run, share), self._seed(turn), turn, run.threads)
        self._schedules.append(schedule)
        pause, due = _SHARING_S * max(1.0, len(self.problem.jobs) / 1000), 0.0

        def show_progress() -> None:
            nonlocal due
            if time.monotonic() > due and worker.best_rank < self.best.rank:
                self.publish(worker.best())
                due = time.monotonic() + pause

        seen, exchange_due = start, 0.0

        def exchange() -> None:
            nonlocal seen, exchange_due
            if share is None and time.monotonic() > exchange_due:
                if (shared := self.best) is not seen:
                    worker.improve_with(seen := shared)
                self.publish(worker.best())
                exchange_due = time.monotonic() + pause

        schedule.run(show_progress, exchange)
        return worker.best()
