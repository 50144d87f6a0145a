"""The papers' heuristics, and the rules that each models. It imports only their parameters."""

from berthplanner.solve.classic.correcher import parameters as correcher
from berthplanner.solve.classic.jiao import parameters as jiao
from berthplanner.solve.classic.ma import parameters as ma
from berthplanner.solve.classic.tang import parameters as tang
from berthplanner.solve.grid.features import Feature
from berthplanner.solve.parameters import parameters_of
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


def _solver(name: str, summary: str, entry: str, *parameters: object) -> Solver:
    paper = entry.partition(".")[0]
    kernels = (f"{__package__}.{paper}",)
    return Solver(
        name,
        summary,
        f"{__package__}.{entry}",
        _MODELS[paper],
        kernels,
        parameters=parameters_of(*parameters),
    )


SOLVERS: tuple[Solver, ...] = (
    _solver(
        "priority-rules",
        "the best of 25 priority rules (Correcher 2017)",
        "correcher.genetic:solve_by_rules",
        correcher.RuleParameters(),
        correcher.ModelLimits(),
    ),
    _solver(
        "correcher-ga",
        "genetic algorithm with local search (Correcher 2017)",
        "correcher.genetic:solve",
        correcher.GeneticParameters(),
        correcher.ModelLimits(),
    ),
    _solver(
        "correcher-brkga",
        "biased random-key genetic algorithm (Correcher 2017)",
        "correcher.brkga:solve",
        correcher.RandomKeyParameters(),
        correcher.ModelLimits(),
    ),
    _solver("tang-lns", "large neighbourhood search (Tang et al. 2022)", "tang.lns:solve", tang.Parameters()),
    _solver(
        "jiao-ga",
        "genetic algorithm (Jiao et al. 2018)",
        "jiao.heuristics:solve_genetic",
        jiao.GeneticParameters(),
    ),
    _solver(
        "jiao-hpso",
        "hybrid particle swarm (Jiao et al. 2018)",
        "jiao.heuristics:solve_swarm",
        jiao.SwarmParameters(),
    ),
    _solver(
        "jiao-hsa",
        "hybrid simulated annealing (Jiao et al. 2018)",
        "jiao.heuristics:solve_annealing",
        jiao.AnnealingParameters(),
    ),
    _solver(
        "ma-3lga",
        "three-level genetic algorithm (Ma and Chung 2018)",
        "ma.three_levels:solve",
        ma.Parameters(),
    ),
)
