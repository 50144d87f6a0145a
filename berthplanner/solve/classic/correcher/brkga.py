"""Chapters 6 and 7: the biased random-key genetic algorithm, and then local search."""

from functools import partial
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from berthplanner.solve.classic.correcher.builder import Builder
from berthplanner.solve.classic.correcher.clusters import Neighbourhood
from berthplanner.solve.classic.correcher.exploring import MEMETIC
from berthplanner.solve.classic.correcher.local_search import Improver, LocalSearch, Move
from berthplanner.solve.classic.correcher.parameters import RandomKeyParameters as Parameters
from berthplanner.solve.classic.correcher.parameters import Searches
from berthplanner.solve.classic.correcher.priority_rules import crane_rule_orders
from berthplanner.solve.classic.running import Generations, alarm_set, first_part
from berthplanner.solve.classic.tables import FIXED, IMPROVEMENT, Array
from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.solver import Outcome, Run


class _Tuning(NamedTuple):
    populations: int
    individuals_per_vessel: int
    generations_between_migrations: int
    selections: tuple[float, ...]  # for each local search
    adjacent_paths: int


_FOR_COUNTS = _Tuning(20, 1, 30, (1, 0.5, 0.5, 0.75, 0.5), 30)  # Tables 6.2 and 6.5
_FOR_GROUPS = _Tuning(1, 10, 10, (1, 1, 0.75, 0.5, 1), 60)  # Tables 7.1 and 7.4
_MOST_SHARING_CRANES = 9  # vessels in the model of our own neighbourhood


def _searches(tuning: _Tuning, parameters: Parameters) -> tuple[LocalSearch, ...]:
    overlapping, adjacent, connected, pushing, model = tuning.selections
    by_model = partial(LocalSearch, Move.MODEL, tries=10, largest_cluster=parameters.largest_cluster)
    if parameters.searches is not Searches.ALL:
        return (by_model(Neighbourhood.ADJACENT, model),) if parameters.searches is Searches.THESIS else ()
    sharing = min(_MOST_SHARING_CRANES, parameters.largest_cluster)
    return (
        LocalSearch(Move.RECREATE, Neighbourhood.OVERLAPPING, overlapping, paths=60),
        LocalSearch(Move.RECREATE, Neighbourhood.ADJACENT, adjacent, paths=tuning.adjacent_paths),
        LocalSearch(Move.RECREATE, Neighbourhood.CONNECTED, connected, paths=30),
        LocalSearch(Move.PUSH, Neighbourhood.CONNECTED, pushing, paths=30),
        by_model(Neighbourhood.ADJACENT, model),
        by_model(Neighbourhood.CONNECTED, 1),
        by_model(Neighbourhood.SHARING_CRANES, 1, largest_cluster=sharing),
    )


def solve(problem: Problem, run: Run, parameters: Parameters | None = None) -> Outcome:
    builder, parameters = Builder(problem, run), run.tuned(parameters or Parameters())
    tuning = _FOR_GROUPS if FIXED in builder.tables.options["policy"] else _FOR_COUNTS
    evolving = first_part(run, parameters.genetic_share)
    generations, improver = Generations(evolving, builder.best), Improver(builder, parameters.model_starts)
    has_stalled = True
    while has_stalled and not (generations.done and evolving.is_over):
        with alarm_set(builder.tables, evolving):
            populations = _Populations(builder, parameters, tuning)
            has_stalled = populations.evolve_until_stalled(generations)
        # A run of so many iterations must not depend on the clock: it searches from the best alone.
        individuals = populations.distinct()[: 1 if has_stalled or run.iterations else None]
        with alarm_set(builder.tables, run):
            for keys, counts in takewhile(lambda _: not run.is_over, individuals):
                solution = builder.build(_orders(keys[None]), counts[None], MEMETIC)[1]
                for search in _searches(tuning, parameters):
                    solution = improver.improve(solution, search)
    return builder.outcome(generations.done)


def _orders(keys: Array) -> Array:
    return keys.reshape(-1, keys.shape[-1]).argsort(axis=1)


class _Populations:
    """Arrays by population, individual and vessel. Each population is kept best first."""

    def __init__(self, builder: Builder, parameters: Parameters, tuning: _Tuning) -> None:
        self._builder, self._parameters = builder, parameters
        self._migration = parameters.generations_between_migrations or tuning.generations_between_migrations
        jobs, genes = len(builder.tables.jobs), parameters.most_genes
        groups = max(1, min(parameters.populations or tuning.populations, genes // (20 * jobs)))
        per_vessel = parameters.individuals_per_vessel or tuning.individuals_per_vessel
        size = max(7, min(per_vessel * jobs, genes // (groups * jobs)))
        self.keys, self.counts = self._strangers(groups, size)
        ruled = crane_rule_orders(builder.tables)[:size].argsort(axis=1) / jobs
        self.keys[:, : len(ruled)] = ruled
        self.costs = self._judged(self.keys, self.counts)
        self._sort()

    def _strangers(self, groups: int, size: int) -> tuple[Array, Array]:
        random, jobs = self._builder.random, self._builder.tables.jobs
        shape = (groups, size, len(jobs))
        return random.random(shape), random.integers(jobs["fewest"], jobs["most"] + 1, shape)

    def _judged(self, keys: Array, counts: Array) -> Array:
        """The memetic step writes to `counts`."""
        costs, _ = self._builder.build(_orders(keys), counts.reshape(-1, keys.shape[-1]), MEMETIC)
        return costs.reshape(keys.shape[:2])

    def _sort(self) -> None:
        ranked = np.arange(len(self.costs))[:, None], self.costs.argsort(axis=1, kind="stable")
        self.keys, self.counts, self.costs = self.keys[ranked], self.counts[ranked], self.costs[ranked]

    def evolve_until_stalled(self, generations: Generations) -> bool:
        """False if the generations run out first."""
        least, stalled = np.inf, 0
        for generation in generations:
            if stalled == self._parameters.patience:
                return True
            self._evolve()
            if (generation + 1) % self._migration == 0:
                self._migrate()
            stalled = 0 if self.costs.min() < least - IMPROVEMENT else stalled + 1
            least = self.costs.min()
        return False

    def _evolve(self) -> None:
        random, parameters = self._builder.random, self._parameters
        groups, size, jobs = self.keys.shape
        elite, immigrants = (max(1, round(size * each)) for each in (parameters.elite, parameters.immigrants))
        shape, group = (groups, size - elite - immigrants), np.arange(groups)[:, None]
        favoured, other = (
            (group, random.integers(elite, size=shape)),
            (group, random.integers(size, size=shape)),
        )
        keys, counts = (
            np.concatenate(
                [
                    np.where(random.random((*shape, jobs)) < parameters.bias, genes[favoured], genes[other]),
                    new,
                ],
                axis=1,
            )
            for genes, new in zip((self.keys, self.counts), self._strangers(groups, immigrants), strict=True)
        )
        self.costs[:, elite:] = self._judged(keys, counts)
        self.keys[:, elite:], self.counts[:, elite:] = keys, counts
        self._sort()

    def _migrate(self) -> None:
        """The best of all replaces the worst of each population that lacks it."""
        home = self.costs[:, 0].argmin()
        lacks = ~(self.keys == self.keys[home, 0]).all(axis=2).any(axis=1)
        for genes in (self.keys, self.counts, self.costs):
            genes[lacks, -1] = genes[home, 0]
        self._sort()

    def distinct(self) -> list[tuple[Array, Array]]:
        """One individual for each cost, best first."""
        _, firsts = np.unique(self.costs, return_index=True)
        chosen = np.unravel_index(firsts, self.costs.shape)
        return list(zip(self.keys[chosen], self.counts[chosen], strict=True))
