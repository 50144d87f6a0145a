from berthplanner.model.errors import InputError
from berthplanner.solve.classic import catalog as classic
from berthplanner.solve.compiled.compiling import SEARCH
from berthplanner.solve.exact import catalog as exact
from berthplanner.solve.grid.features import EVERY_FEATURE, Feature
from berthplanner.solve.solver import Solver

FCFS = Solver(
    "fcfs", "first come, first served", "berthplanner.solve.fcfs:solve", EVERY_FEATURE - {Feature.ANCHORS}
)
SOLVERS: tuple[Solver, ...] = (
    Solver(
        "auto",
        "the search, with a lower bound and a proof where one is near (the default)",
        "berthplanner.solve.auto:solve",
        kernels=(SEARCH,),
    ),
    Solver(
        "search",
        "ruin and recreate under simulated annealing, on all cores",
        "berthplanner.solve.search.solving:solve",
        kernels=(SEARCH,),
    ),
    *exact.SOLVERS,
    FCFS,
    *classic.SOLVERS,
)


def solver_named(name: str) -> Solver:
    for solver in SOLVERS:
        if solver.name == name:
            return solver
    raise InputError(
        f"There is no solver “{name}”. Choose one of {', '.join(each.name for each in SOLVERS)}."
    )
