from dataclasses import dataclass
from enum import Enum, auto

from berthplanner.solve.parameters import parameter


class Constructor(Enum):
    ECA = auto()
    ACA = auto()
    M1 = auto()
    M2 = auto()


class Searches(Enum):
    ALL = auto()
    THESIS = auto()
    NONE = auto()


@dataclass(frozen=True)
class ModelLimits:
    """Ours, on the model of the local search, M1 and M2."""

    model_terms: int = parameter(
        50_000, "a model with more coefficients is not solved; Stop waits for a larger one", 100, 10**7
    )
    model_effort: float = parameter(0.5, "for each model, in CP-SAT's deterministic seconds", 0.001, 1e6)


@dataclass(frozen=True)
class RuleParameters:
    constructor: Constructor = parameter(Constructor.ECA, "how an order of vessels becomes a plan")


@dataclass(frozen=True)
class GeneticParameters(RuleParameters):
    population: int = parameter(100, "orders in each generation", 2, 10_000)
    mutation: float = parameter(0.5, "the chance that two vessels of a child swap")
    patience: int = parameter(100, "generations without gain, after which it ends", 1, 10**9)
    genetic_share: float = parameter(0.95, "of the time limit; local search has the rest", 0.01, 1)
    searched_share: float = parameter(0.3, "of the vessels off their ideal place, which local search tries")


@dataclass(frozen=True)
class RandomKeyParameters:
    """Tables 6.2 and 7.1."""

    populations: int | None = parameter(None, "20 for crane counts, 1 for fixed groups", 1, 1000, int)
    individuals_per_vessel: int | None = parameter(
        None, "in each population: 1 for crane counts, 10 for fixed groups", 1, 1000, int
    )
    generations_between_migrations: int | None = parameter(
        None, "30 for crane counts, 10 for fixed groups", 1, 10**9, int
    )
    elite: float = parameter(0.15, "the share of a population that survives", 0, 0.4)
    immigrants: float = parameter(0.15, "the share that is drawn anew", 0, 0.4)
    bias: float = parameter(0.7, "the chance that a gene is the elite parent's")
    genetic_share: float = parameter(0.9, "of the time limit; local search has the rest", 0.01, 1)
    patience: int = parameter(40, "ours: generations without gain, after which all starts afresh", 1, 10**9)
    searches: Searches = parameter(
        Searches.ALL, "the local searches; the thesis keeps only the model of adjacent vessels"
    )
    largest_cluster: int = parameter(15, "the most vessels in a model of the local search", 1, 1000)
    model_starts: int = parameter(24, "ours: the starts that each vessel may take in such a model", 1, 10_000)
    most_genes: int = parameter(400_000, "ours: in all populations, which shrink to fit", 1000, 10**8)
