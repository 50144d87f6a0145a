"""Chapter 3: the best priority rule, and the genetic algorithm on orders with its local search."""

import math
from collections.abc import Iterator

import numpy as np

from berthplanner.solve.classic.correcher.builder import Builder, Solution
from berthplanner.solve.classic.correcher.clusters import overlapping
from berthplanner.solve.classic.correcher.constructors import decode
from berthplanner.solve.classic.correcher.exploring import PLAIN
from berthplanner.solve.classic.correcher.parameters import Constructor, RuleParameters
from berthplanner.solve.classic.correcher.parameters import GeneticParameters as Parameters
from berthplanner.solve.classic.correcher.priority_rules import berth_rule_orders
from berthplanner.solve.classic.running import Generations, alarm_set, first_part, roulette
from berthplanner.solve.classic.tables import IMPROVEMENT, Array
from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.solver import Outcome, Run

TUNED = Parameters()


def solve_by_rules(problem: Problem, run: Run, constructor: Constructor = Constructor.ECA) -> Outcome:
    builder, constructor = Builder(problem, run), run.tuned(RuleParameters(constructor)).constructor
    with alarm_set(builder.tables, run):
        costs = decode(builder, berth_rule_orders(builder.tables)[: run.iterations], constructor)
    return builder.outcome(int(np.isfinite(costs).sum()))


def solve(problem: Problem, run: Run, parameters: Parameters = TUNED) -> Outcome:
    parameters = run.tuned(parameters)
    builder, size = Builder(problem, run), parameters.population
    evolving = first_part(run, parameters.genetic_share)
    generations = Generations(evolving, builder.best, patience=parameters.patience)
    shuffled = builder.random.random((size, len(problem.jobs))).argsort(axis=1)
    orders = np.concatenate([berth_rule_orders(builder.tables), shuffled])[:size]
    with alarm_set(builder.tables, evolving):
        costs = decode(builder, orders, parameters.constructor)
        for _ in generations:
            children = _children(builder.random, orders, costs, parameters.mutation)
            orders = np.concatenate([children, orders])
            costs = np.concatenate([decode(builder, children, parameters.constructor), costs])
            survivors = np.argsort(costs, kind="stable")[:size]
            orders, costs = orders[survivors], costs[survivors]
    with alarm_set(builder.tables, run):
        search_locally(builder, Solution(builder.best.cost, builder.best.stays), parameters.searched_share)
    return builder.outcome(generations.done)


def one_point_crossover(firsts: Array, seconds: Array, cuts: Array) -> Array:
    """Each child starts as its first parent does, and goes on in its second parent's order."""
    first_ranks, second_ranks = firsts.argsort(axis=1), seconds.argsort(axis=1)
    return np.where(first_ranks < cuts[:, None], first_ranks, firsts.shape[1] + second_ranks).argsort(axis=1)


def _children(random: np.random.Generator, orders: Array, costs: Array, mutation: float) -> Array:
    pairs, jobs = math.ceil(len(orders) / 2), orders.shape[1]
    parents = orders[roulette(random, costs, 2 * pairs)]
    cuts = np.tile(random.integers(1, max(2, jobs), pairs), 2)
    children = one_point_crossover(parents, np.roll(parents, pairs, axis=0), cuts)
    rows = np.flatnonzero(random.random(len(children)) < mutation)
    one, other = random.integers(jobs, size=(2, len(rows)))
    children[rows, one], children[rows, other] = children[rows, other], children[rows, one]
    return children


def search_locally(builder: Builder, solution: Solution, share: float) -> Solution:
    """Algorithm 4: a costly vessel takes another's place, and those in her way are placed anew."""
    while True:
        best = min(_takeovers(builder, solution, share), key=lambda each: each.cost, default=solution)
        if not best.beats(solution):
            return solution
        solution = best


def _takeovers(builder: Builder, solution: Solution, share: float) -> Iterator[Solution]:
    stays, jobs, counts = solution.stays, builder.tables.jobs, builder.counts_in(solution)[None]
    excess = stays["cost"] - builder.ideal_stays["cost"][stays["job"]]
    costly = np.argsort(-excess, kind="stable")[: math.ceil(share * (excess > IMPROVEMENT).sum())]
    for stay in stays[costly]:
        job, others = jobs[stay["job"]], stays[stays["job"] != stay["job"]]
        for option in builder.tables.options[job["first_option"] : job["beyond_option"]]:
            rivals = others[others["lane"] == option["lane"]]
            taken = builder.shaped(option["number"], rivals["x"], rivals["start"], stay["count"])
            for box in taken[(taken["start"] == rivals["start"]) & (taken["cost"] < stay["cost"])]:
                if builder.run.is_over:
                    return
                is_displaced = overlapping(others, box)
                displaced = others["job"][is_displaced].astype(np.int64)
                order = displaced[np.argsort(jobs["arrival"][displaced], kind="stable")]
                kept = np.concatenate([others[~is_displaced], np.array([box])])
                yield builder.build(order[None], counts, PLAIN, kept)[1]
