"""Table 2."""

import math
from dataclasses import dataclass

from berthplanner.solve.parameters import parameter


@dataclass(frozen=True)
class SwarmParameters:
    population: int = parameter(200, "codes in each generation", 2, 10_000)
    generations: int = parameter(150, "the most generations", 1, 10**9)
    patience: int = parameter(50, "generations without gain, after which it ends", 1, 10**9)


@dataclass(frozen=True)
class GeneticParameters(SwarmParameters):
    crossover: float = parameter(0.9, "the chance that a child is crossed")
    mutation: float = parameter(0.1, "the chance that a child is mutated")


@dataclass(frozen=True)
class AnnealingParameters:
    start_temperature: float = parameter(1000.0, "in hours of a mean vessel's stay", 1e-9, 1e9)
    end_temperature: float = parameter(0.001, "below it, the run ends", 1e-9, 1e9)
    cooling: float = parameter(0.9, "the factor from one chain to the next", 0.01, 0.999999)
    chain_length: int = parameter(200, "moves at each temperature", 1, 10**6)
    crossover: float = parameter(0.1, "ours: the chance of crossing with the best code before mutating")

    @property
    def chains(self) -> int:
        return max(1, math.ceil(math.log(self.end_temperature / self.start_temperature, self.cooling)))
