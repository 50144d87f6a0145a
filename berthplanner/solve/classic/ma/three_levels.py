"""The first level, which allocates berths, and has the other two judge each allocation."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from berthplanner.solve.classic.ma.inner_levels import new_pool, schedule_vessels
from berthplanner.solve.classic.ma.parameters import Parameters
from berthplanner.solve.classic.ma.shifting import new_simulation
from berthplanner.solve.classic.orders import arrival_orders, new_dice
from berthplanner.solve.classic.running import Generations, Incumbent, alarm_set, generator_for
from berthplanner.solve.classic.tables import NO_JOB, Array, obstacle_boxes, tables_for
from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.solver import Outcome, Run

_ARCHIVE_GENES = 5_000_000  # it is emptied at this size, about 160 MB

CHOSEN = Parameters()


class _Individual(NamedTuple):
    cost: float
    options: Array  # for each job, the option that is her berth
    order: Array
    claims: Array


def solve(problem: Problem, run: Run, parameters: Parameters = CHOSEN) -> Outcome:
    parameters = run.tuned(parameters)
    levels, size = _Levels(problem, run, parameters), parameters.population
    generations = Generations(run, levels.best, parameters.generations, parameters.patience)
    with alarm_set(levels.tables, run):
        orders = arrival_orders(levels.random, levels.tables, size)
        pool = [levels.founder(order) for rank, order in enumerate(orders) if rank == 0 or not run.is_over]
        for _ in generations:
            children = [levels.child(pool) for _ in range(size) if not run.is_over]
            distinct = {each.options.tobytes(): each for each in (*children, *pool)}
            pool = sorted(distinct.values(), key=lambda each: each.cost)[:size]
    return levels.best.outcome(generations.done)


class _Levels:
    def __init__(self, problem: Problem, run: Run, parameters: Parameters) -> None:
        self.tables, self.random, self.parameters = tables_for(problem), generator_for(run), parameters
        jobs, options = len(problem.jobs), self.tables.options
        self.simulation = new_simulation(self.tables, obstacle_boxes(problem))
        self.order_pool = new_pool(parameters.order_pool, parameters.order_children, jobs)
        self.crane_pool = new_pool(parameters.crane_pool, parameters.crane_children, jobs)
        self.dice, self.best = new_dice(self.random), Incumbent(problem, self.tables, run)
        self.archive: dict[bytes, _Individual] = {}
        self.option_at = np.full((jobs, len(self.simulation.berths)), -1)
        self.option_at[options["job"], options["place"]] = options["number"]

    def judged(self, options: Array, order: Array, claims: Array) -> _Individual:
        """An allocation that was met before is taken from the archive."""
        if (key := options.tobytes()) not in self.archive:
            if len(self.archive) * len(options) > _ARCHIVE_GENES:
                self.archive.clear()
            simulation, order, claims = self.simulation, order.copy(), claims.copy()
            pools = self.order_pool, self.crane_pool
            cost = schedule_vessels(self.tables, simulation, *pools, self.dice, options, order, claims)
            self.archive[key] = _Individual(cost, options, order, claims)
            if cost < self.best.cost:
                stays = simulation.best_stays[simulation.best_stays["job"] != NO_JOB]
                self.best.offer(simulation.best_cost[0], stays, simulation.best_profile)
        return self.archive[key]

    def founder(self, order: Array) -> _Individual:
        """In this order, each vessel takes the berth where her most cranes would finish her first."""
        jobs, table = self.tables.jobs, self.tables.options
        place, earliest = table["place"].tolist(), table["earliest"].tolist()
        work = table["work"][table["number"], table["most"]].tolist()
        free_from: defaultdict[int, float] = defaultdict(float)
        options = np.zeros(len(jobs), np.int64)
        for job in order.tolist():
            own = range(jobs["first_option"][job], jobs["beyond_option"][job])
            end, _, options[job] = min(
                (max(earliest[each], free_from[place[each]]) + work[each], free_from[place[each]], each)
                for each in own
            )
            free_from[place[options[job]]] = end
        return self.judged(options, order, jobs["most"])

    def child(self, pool: list[_Individual]) -> _Individual:
        parent, mate = (
            min(pool[first], pool[second], key=lambda each: each.cost)
            for first, second in self.random.integers(len(pool), size=(2, 2))
        )
        options, order = parent.options.copy(), parent.order
        if self.random.random() < self.parameters.crossover:
            crossed = order[slice(*np.sort(self.random.integers(len(order) + 1, size=2)))]
            options[crossed] = mate.options[crossed]
        self._mutate(options, order)
        return self.judged(options, order, parent.claims)

    def _mutate(self, options: Array, order: Array) -> None:
        """One vessel takes another berth; the two berths also swap their next few, or all later, vessels."""
        rank = self.random.integers(len(order))
        job, places = self.tables.jobs[order[rank]], self.tables.options["place"]
        old = places[options[order[rank]]]
        new = places[self.random.integers(job["first_option"], job["beyond_option"])]
        later = order[rank:]
        swapped = later[(places[options[later]] == old) | (places[options[later]] == new)]
        swapped = swapped[: (1, 2, 3, len(order))[self.random.integers(4)]]
        wanted = self.option_at[swapped, old + new - places[options[swapped]]]
        options[swapped] = np.where(wanted < 0, options[swapped], wanted)
