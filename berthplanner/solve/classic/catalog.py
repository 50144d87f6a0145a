"""The papers' heuristics, and the rules that each models. It imports none of them."""

from berthplanner.solve.grid.features import Feature
from berthplanner.solve.solver import Solver

_EVERYWHERE = frozenset({Feature.NO_CRANES, Feature.TIDES, Feature.CLOSURES, Feature.DEADLINES})
_CONSTANT_CRANES = _EVERYWHERE | {
    Feature.CONTINUOUS_QUAY,
    Feature.SEVERAL_QUAYS,
    Feature.CRANE_COUNTS,
    Feature.FIXED_GROUPS,
    Feature.PINS,
}
_MODELS = {
    "correcher": _CONSTANT_CRANES | {Feature.BERTHS},
    "tang": _CONSTANT_CRANES | {Feature.SLOWDOWN},
    "jiao": _EVERYWHERE
    | {Feature.CONTINUOUS_QUAY, Feature.VARYING_GROUPS, Feature.CHANGE_LIMIT, Feature.GANGS},
    "ma": _EVERYWHERE | {Feature.BERTHS, Feature.VARYING_GROUPS},
}


def _solver(name: str, summary: str, paper: str, entry: str) -> Solver:
    package = f"{__package__}.{paper}"
    return Solver(name, summary, f"{package}.{entry}", _MODELS[paper], (package,))


SOLVERS: tuple[Solver, ...] = (
    _solver(
        "priority-rules",
        "the best of 25 priority rules (Correcher 2017)",
        "correcher",
        "genetic:solve_by_rules",
    ),
    _solver(
        "correcher-ga", "genetic algorithm with local search (Correcher 2017)", "correcher", "genetic:solve"
    ),
    _solver(
        "correcher-brkga", "biased random-key genetic algorithm (Correcher 2017)", "correcher", "brkga:solve"
    ),
    _solver("tang-lns", "large neighbourhood search (Tang et al. 2022)", "tang", "lns:solve"),
    _solver("jiao-ga", "genetic algorithm (Jiao et al. 2018)", "jiao", "heuristics:solve_genetic"),
    _solver("jiao-hpso", "hybrid particle swarm (Jiao et al. 2018)", "jiao", "heuristics:solve_swarm"),
    _solver(
        "jiao-hsa", "hybrid simulated annealing (Jiao et al. 2018)", "jiao", "heuristics:solve_annealing"
    ),
    _solver("ma-3lga", "three-level genetic algorithm (Ma and Chung 2018)", "ma", "three_levels:solve"),
)
