"""Builds and rebuilds solutions with the compiled constructor, and keeps the best of them."""

import math
from collections import Counter
from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from berthplanner.solve.classic.correcher.exploring import NOT_PUSHED, construct, settle, shape_stays
from berthplanner.solve.classic.running import Incumbent, generator_for
from berthplanner.solve.classic.tables import BOX, IMPROVEMENT, Array, obstacle_boxes, tables_for
from berthplanner.solve.classic.timeline import Timeline, new_timeline, stays_on
from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.solver import Outcome, Run

_INSERTIONS_FOR_A_THREAD = 2000  # fewer are done sooner than a thread is started


class Solution(NamedTuple):
    cost: float  # with the penalties of jobs left out
    stays: Array

    def beats(self, other: "Solution") -> bool:
        return self.cost < other.cost - IMPROVEMENT


class Builder:
    def __init__(self, problem: Problem, run: Run) -> None:
        self.problem, self.run, self.random = problem, run, generator_for(run)
        self.tables, self._obstacles = tables_for(problem), obstacle_boxes(problem)
        self.best = Incumbent(problem, self.tables, run)
        self.ideal_stays = self._ideal_stays()
        self.models: Counter[str] = Counter()  # how many were tried, and how many of those met a limit

    def outcome(self, iterations: int) -> Outcome:
        return replace(self.best.outcome(iterations), counts=dict(self.models))

    def shaped(self, options: Array, positions: Array, starts: Array, counts: Array) -> Array:
        """A stay for each element of these arrays, once broadcast. An impossible one costs inf."""
        columns = np.broadcast_arrays(options, positions, starts, counts)
        boxes = np.zeros(columns[0].size, BOX)
        boxes["option"], boxes["x"], boxes["start"], boxes["count"] = (each.ravel() for each in columns)
        shape_stays(self.tables, boxes)
        return boxes

    def _ideal_stays(self) -> Array:
        """By job, her cheapest stay in an empty terminal."""
        options = self.tables.options
        boxes = self.shaped(options["number"], options["ideal"], options["earliest"], options["most"])
        return boxes[np.lexsort((boxes["cost"], options["job"]))[self.tables.jobs["first_option"]]]

    def timeline(self, stays: Array, to_place: Collection[int] = ()) -> Timeline:
        """Of those stays that fit, in their order. Jobs neither placed nor `to_place` are left out."""
        line = new_timeline(self._obstacles, len(self.tables.jobs))
        settle(self.tables, line, stays.copy())
        is_left_out = np.ones(len(self.tables.jobs), np.bool_)
        is_left_out[stays_on(line)["job"]] = is_left_out[list(to_place)] = False
        line.tally["cost"] += self.tables.jobs["penalty"][is_left_out].sum()
        return line

    def solution(self, line: Timeline) -> Solution:
        solution = Solution(float(line.tally["cost"][0]), stays_on(line))
        self.best.offer(*solution)
        return solution

    def build(
        self,
        orders: Array,
        counts: Array,
        finish: int,
        kept: Array | None = None,
        pushes: Array | None = None,
    ) -> tuple[Array, Solution]:
        """The cost of each row's solution, and the best of them. Rows hold the same jobs; see `construct`."""
        rows, jobs = len(orders), len(self.tables.jobs)
        base = self.timeline(np.zeros(0, BOX) if kept is None else kept, orders[0].tolist())
        aims = np.tile(np.array([0, NOT_PUSHED], np.int64), (rows, 1)) if pushes is None else pushes
        costs = np.empty(rows)
        threads = max(1, min(self.run.threads, rows, orders.size // _INSERTIONS_FOR_A_THREAD))

        def build_share(number: int) -> Timeline:
            share = slice(rows * number // threads, rows * (number + 1) // threads)
            line, best = (new_timeline(self._obstacles, jobs, math.inf) for _ in range(2))
            construct(
                self.tables, base, line, best, orders[share], counts[share], aims[share], finish, costs[share]
            )
            return best

        with ThreadPoolExecutor(threads) as pool:
            others = pool.map(build_share, range(1, threads))
            lines = [build_share(0), *others]
        return costs, self.solution(min(lines, key=lambda line: round(line.tally["cost"][0], 6)))

    def counts_in(self, solution: Solution) -> Array:
        counts = self.tables.jobs["most"].copy()
        counts[solution.stays["job"]] = solution.stays["count"]
        return counts
