from berthplanner.model.errors import InputError
from berthplanner.solve.classic import catalog as classic
from berthplanner.solve.compiled.compiling import SEARCH
from berthplanner.solve.exact import catalog as exact
from berthplanner.solve.grid.features import declared
from berthplanner.solve.solver import Solver

_BY_THE_RULES = declared(
    """
    CONTINUOUS_QUAY BERTHS SEVERAL_QUAYS NO_CRANES CRANE_COUNTS FIXED_GROUPS VARYING_GROUPS CHANGE_LIMIT REACH
    OUTAGES GANGS SLOWDOWN TIDES CLOSURES PINS LAYOUT DEADLINES STOPPAGES SAME_VESSEL
    MOVEMENT_POOLS TRAFFIC MOVEMENT_WINDOWS SHIFTING CONNECTIONS LAYTIME
    """
)
_SEARCHED = declared(
    """
    CONTINUOUS_QUAY BERTHS SEVERAL_QUAYS NO_CRANES CRANE_COUNTS FIXED_GROUPS VARYING_GROUPS CHANGE_LIMIT REACH
    OUTAGES GANGS SLOWDOWN TIDES CLOSURES PINS LAYOUT DEADLINES ANCHORS STOPPAGES SAME_VESSEL
    MOVEMENT_POOLS TRAFFIC MOVEMENT_WINDOWS SHIFTING CONNECTIONS LAYTIME
    """
)
FCFS = Solver("fcfs", "first come, first served", "berthplanner.solve.fcfs:solve", _BY_THE_RULES)
SOLVERS: tuple[Solver, ...] = (
    Solver(
        "auto",
        "the search, with a lower bound and a proof where one is near (the default)",
        "berthplanner.solve.auto:solve",
        _SEARCHED,
        kernels=(SEARCH,),
    ),
    Solver(
        "search",
        "ruin and recreate under simulated annealing, on all cores",
        "berthplanner.solve.search.solving:solve",
        _SEARCHED,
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
