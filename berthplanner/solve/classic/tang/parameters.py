from dataclasses import dataclass
from enum import Enum, auto

from berthplanner.solve.parameters import parameter


class Destroy(Enum):
    RANDOM = auto()
    RELATED = auto()


class Repair(Enum):
    SLACK_SORTED = auto()
    DEEP_GREEDY = auto()


class Ties(Enum):
    RANDOM = auto()
    FEWEST = auto()
    MOST = auto()


@dataclass(frozen=True)
class Parameters:
    """Table 3, and the pair of operators that the paper found best."""

    destroy: Destroy = parameter(Destroy.RANDOM, "which vessels are removed")
    repair: Repair = parameter(Repair.SLACK_SORTED, "in which order they are put back")
    removed_share: float = parameter(0.3, "Φ, the largest share of the vessels that is removed")
    iterations: int = parameter(5000, "Nt, the iterations after which it ends", 1, 10**9)
    start_temperature: float = parameter(1000.0, "in hours of a mean vessel's stay", 1e-9, 1e9)
    end_temperature: float = parameter(0.01, "below it, the temperature starts again from the top", 1e-9, 1e9)
    cooling: float = parameter(0.975, "ΔT, the factor for each iteration", 0.01, 0.999999)
    relatedness_per_hour: float = parameter(1.0, "δ in (21), for an hour between arrivals", 0, 1000)
    relatedness_per_m: float = parameter(0.02, "η in (21), for a metre between positions", 0, 1000)
    segments: int = parameter(100, "|K|, on each quay; none is shorter than a length step", 1, 1000)
    crane_ties: Ties = parameter(
        Ties.RANDOM, "which crane count an insertion takes, of those that cost the same"
    )
    moves_down: bool = parameter(False, "ours: BCB may also move a vessel down the quay")
