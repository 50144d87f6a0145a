from berthplanner.solve.compiled.compiling import SEARCH
from berthplanner.solve.exact.plain import fitting
from berthplanner.solve.exact.plain.parameters import CutParameters, Parameters
from berthplanner.solve.exact.sizes import objection_to_cpsat, objection_to_milp
from berthplanner.solve.grid.features import declared
from berthplanner.solve.parameters import parameters_of
from berthplanner.solve.solver import Solver

_SOLVING = "berthplanner.solve.exact.solving"

_MODELLED = declared(
    """
    CONTINUOUS_QUAY BERTHS SEVERAL_QUAYS NO_CRANES CRANE_COUNTS FIXED_GROUPS VARYING_GROUPS CHANGE_LIMIT REACH
    OUTAGES GANGS SLOWDOWN TIDES CLOSURES PINS LAYOUT DEADLINES ANCHORS STOPPAGES SAME_VESSEL TRAFFIC MOVEMENT_WINDOWS
    SHIFTING CONNECTIONS LAYTIME
    """
)
_WITH_POOLS = _MODELLED | declared("MOVEMENT_POOLS")  # they are cumulative constraints, which only CP-SAT has
_PLAIN = "berthplanner.solve.exact.plain.solving"
_PLAIN_MILP = Solver(
    "plain milp",
    "a paper's own formulation, and the engine alone",
    f"{_PLAIN}:milp",
    fitting.MODELLED,
    objection=fitting.objection,
    parameters=parameters_of(Parameters()),
)
_PLAIN_CUTS = Solver(
    "plain milp-cuts",
    "Correcher's Algorithm 5: chapter 4's model and the engine alone, with cuts between solves",
    f"{_PLAIN}:milp_cuts",
    fitting.MODELLED,
    objection=fitting.objection,
    parameters=parameters_of(Parameters(), CutParameters()),
)
SOLVERS: tuple[Solver, ...] = (
    Solver(
        "cpsat",
        "the search and Lagrangian prices, with CP-SAT to close the gap; every rule",
        f"{_SOLVING}:cpsat",
        _WITH_POOLS,
        kernels=(SEARCH,),
        objection=objection_to_cpsat,
    ),
    Solver(
        "milp",
        "the search and Lagrangian prices, with a MILP engine to close the gap; no tugs or pilots",
        f"{_SOLVING}:milp",
        _MODELLED,
        kernels=(SEARCH,),
        objection=objection_to_milp,
        plain=_PLAIN_MILP,
    ),
    Solver(
        "milp-cuts",
        "as milp, but its model counts fixed groups and cuts off those that cannot be numbered",
        f"{_SOLVING}:milp_cuts",
        _MODELLED,
        kernels=(SEARCH,),
        objection=objection_to_milp,
        plain=_PLAIN_CUTS,
    ),
)
