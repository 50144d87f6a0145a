"""Algorithm 1: destroy, repair, adjust, and accept as in simulated annealing."""

import math

import numpy as np

from berthplanner.solve.classic.running import Generations, Incumbent, alarm_set, generator_for
from berthplanner.solve.classic.tables import IMPROVEMENT, Array, cost_of_an_hour, obstacle_boxes, tables_for
from berthplanner.solve.classic.tang.parameters import Destroy, Parameters, Repair, Ties
from berthplanner.solve.classic.tang.repairing import TURN, adjust, insert_cheapest, new_workbench
from berthplanner.solve.classic.tang.segments import first_queues, seats_by_job
from berthplanner.solve.classic.timeline import stays_on
from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.solver import Outcome, Run

TUNED = Parameters()


def solve(problem: Problem, run: Run, parameters: Parameters = TUNED) -> Outcome:
    parameters = run.tuned(parameters)
    search = _Search(problem, run, parameters)
    tables, bench, random = search.tables, search.bench, search.random
    best, hour = Incumbent(problem, tables, run), cost_of_an_hour(tables)
    turns = first_queues(tables, search.seats, bench)
    best.offer(bench.line.tally["cost"][0], stays_on(bench.line))
    cost, temperature = adjust(tables, bench, turns), parameters.start_temperature
    iterations = Generations(run, best, parameters.iterations)
    with alarm_set(tables, run):
        for _ in iterations:
            new_cost, new_turns = search.neighbour(turns)
            if new_cost < best.cost - IMPROVEMENT:
                best.offer(adjust(tables, bench, new_turns), stays_on(bench.line))
            if new_cost - cost <= hour * temperature * random.exponential():
                cost, turns = new_cost, new_turns
            temperature *= parameters.cooling
            if temperature < parameters.end_temperature:
                temperature = parameters.start_temperature
    return best.outcome(iterations.done)


class _Search:
    def __init__(self, problem: Problem, run: Run, parameters: Parameters) -> None:
        self.problem, self.parameters, self.random = problem, parameters, generator_for(run)
        self.tables = tables_for(problem)
        jobs = self.tables.jobs
        self.seats = seats_by_job(problem, self.tables, parameters.segments)
        self.bench = new_workbench(obstacle_boxes(problem), len(jobs), parameters.moves_down)
        self.slack_value = jobs["crane_steps"] / np.maximum(jobs["due"] - jobs["arrival"], 1)

    def neighbour(self, turns: Array) -> tuple[float, Array]:
        """It costs inf if the run ends meanwhile."""
        parameters = self.parameters
        count = self.random.integers(max(2, int(len(turns) * parameters.removed_share))) + 1
        if parameters.destroy is Destroy.RANDOM:
            removed = self.random.permutation(len(turns))[:count]
        else:
            removed = self._related(turns)[:count]
        is_kept = np.ones(len(turns), np.bool_)
        is_kept[removed] = False
        jobs, turns = turns["job"][removed], turns[is_kept]
        waiting = jobs[np.argsort(self.slack_value[jobs], kind="stable")].tolist()
        cost = adjust(self.tables, self.bench, turns)
        while waiting and cost < math.inf:
            rivals = waiting if parameters.repair is Repair.DEEP_GREEDY else waiting[:1]
            cost, job, turns = min([self._insertion(turns, cost, job) for job in rivals])
            waiting.remove(job)
        return cost, turns

    def _related(self, turns: Array) -> Array:
        """All turns, by their likeness to a random one in arrival and position: equation (21)."""
        hours = self.tables.jobs["arrival"][turns["job"]] * self.problem.step_min / 60
        metres, seed = turns["x"] * self.problem.unit_m, self.random.integers(len(turns))
        return np.argsort(
            self.parameters.relatedness_per_hour * abs(hours - hours[seed])
            + self.parameters.relatedness_per_m * abs(metres - metres[seed]),
            kind="stable",
        )

    def _insertion(self, turns: Array, cost: float, job: int) -> tuple[float, int, Array]:
        result = np.empty(len(turns) + 1, TURN)
        ties = self.parameters.crane_ties
        fewest_first = self.random.random() < 0.5 if ties is Ties.RANDOM else ties is Ties.FEWEST
        cost = insert_cheapest(self.tables, self.bench, turns, cost, self.seats[job], fewest_first, result)
        return cost, job, result
