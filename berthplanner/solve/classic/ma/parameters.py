from dataclasses import dataclass

from berthplanner.solve.parameters import parameter


@dataclass(frozen=True)
class Parameters:
    """The paper gives none: these are ours."""

    population: int = parameter(20, "allocations to berths in each generation", 2, 10_000)
    generations: int = parameter(200, "the most generations of the first level", 1, 10**9)
    patience: int = parameter(50, "generations without gain, after which it ends", 1, 10**9)
    crossover: float = parameter(0.5, "the chance that an allocation is crossed")
    order_pool: int = parameter(3, "orders that the second level keeps", 1, 1000)
    order_children: int = parameter(3, "orders that it breeds for each allocation", 0, 1000)
    crane_pool: int = parameter(2, "claims on cranes that the third level keeps", 1, 1000)
    crane_children: int = parameter(2, "claims that it breeds for each order", 0, 1000)
