"""The genetic algorithm, the hybrid particle swarm and the hybrid annealing, with Table 2's parameters."""

import numpy as np

from berthplanner.solve.classic.jiao.breeding import anneal, breed
from berthplanner.solve.classic.jiao.decoding import new_decoder
from berthplanner.solve.classic.jiao.parameters import AnnealingParameters, GeneticParameters, SwarmParameters
from berthplanner.solve.classic.orders import arrival_orders, new_dice
from berthplanner.solve.classic.running import Generations, Incumbent, alarm_set, generator_for, roulette
from berthplanner.solve.classic.tables import Array, cost_of_an_hour, obstacle_boxes, tables_for
from berthplanner.solve.classic.timeline import stays_on
from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.solver import Outcome, Run

GENETIC, SWARM, ANNEALING = GeneticParameters(), SwarmParameters(), AnnealingParameters()


class Breeder:
    def __init__(self, problem: Problem, run: Run) -> None:
        self.tables, self.random = tables_for(problem), generator_for(run)
        lane = problem.jobs[0].options[0].lane
        cranes, gangs = problem.spare_cranes(lane), problem.spare_gangs()
        obstacles = obstacle_boxes(problem)
        self.decoder = new_decoder(
            self.tables,
            obstacles[obstacles["lane"] == lane],
            cranes if gangs is None else np.minimum(cranes, gangs),
        )
        self.dice, self.best = new_dice(self.random), Incumbent(problem, self.tables, run)

    def first_codes(self, count: int) -> tuple[Array, Array]:
        """From the order of arrival with the shortest times to shuffled orders with any times."""
        jobs = self.tables.jobs
        shares = np.linspace(0, 1, count)[:, None] * self.random.random((count, len(jobs)))
        times = jobs["shortest"] + (shares * (jobs["longest"] - jobs["shortest"] + 1)).astype(np.int64)
        codes = np.stack([arrival_orders(self.random, self.tables, count), times], axis=1)
        return self.offspring(codes, codes, 0.0, 0.0)

    def offspring(self, codes: Array, mates: Array, crossover: float, mutation: float) -> tuple[Array, Array]:
        codes, costs = codes.copy(), np.empty(len(codes))
        breed(self.tables, self.decoder, self.dice, codes, mates, crossover, mutation, costs)
        self.keep_best()
        return codes, costs

    def keep_best(self) -> None:
        line = self.decoder.best
        self.best.offer(line.tally["cost"][0], stays_on(line), self.decoder.best_profile)


def solve_genetic(problem: Problem, run: Run, parameters: GeneticParameters = GENETIC) -> Outcome:
    parameters = run.tuned(parameters)
    breeder, size = Breeder(problem, run), parameters.population
    generations = Generations(run, breeder.best, parameters.generations, parameters.patience)
    with alarm_set(breeder.tables, run):
        codes, costs = breeder.first_codes(size)
        for _ in generations:
            parents, mates = (codes[roulette(breeder.random, costs, size)] for _ in range(2))
            children, prices = breeder.offspring(parents, mates, parameters.crossover, parameters.mutation)
            codes, costs = np.concatenate([children, codes]), np.concatenate([prices, costs])
            survivors = np.argsort(costs, kind="stable")[:size]
            codes, costs = codes[survivors], costs[survivors]
    return breeder.best.outcome(generations.done)


def solve_swarm(problem: Problem, run: Run, parameters: SwarmParameters = SWARM) -> Outcome:
    parameters = run.tuned(parameters)
    breeder = Breeder(problem, run)
    generations = Generations(run, breeder.best, parameters.generations, parameters.patience)
    with alarm_set(breeder.tables, run):
        particles, own_costs = breeder.first_codes(parameters.population)
        own_best = particles.copy()
        for _ in generations:
            for follows_swarm in (False, True):
                guides = own_best[np.full(len(own_best), own_costs.argmin())] if follows_swarm else own_best
                particles, costs = breeder.offspring(particles, guides, 1.0, 1.0)
                improved = costs <= own_costs
                own_best[improved], own_costs[improved] = particles[improved], costs[improved]
    return breeder.best.outcome(generations.done)


def solve_annealing(problem: Problem, run: Run, parameters: AnnealingParameters = ANNEALING) -> Outcome:
    parameters = run.tuned(parameters)
    breeder = Breeder(problem, run)
    tables, hour = breeder.tables, cost_of_an_hour(breeder.tables)
    chains = Generations(run, breeder.best, parameters.chains)
    with alarm_set(tables, run):
        codes, costs = (np.repeat(each, 3, axis=0) for each in breeder.first_codes(1))
        for chain in chains:
            heat = hour * parameters.start_temperature * parameters.cooling ** (chain % parameters.chains)
            length = parameters.chain_length
            anneal(tables, breeder.decoder, breeder.dice, codes, parameters.crossover, heat, length, costs)
            breeder.keep_best()
    return breeder.best.outcome(chains.done)
