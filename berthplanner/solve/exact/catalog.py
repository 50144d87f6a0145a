from berthplanner.solve.compiled.compiling import SEARCH
from berthplanner.solve.exact.sizes import objection_to_cpsat, objection_to_milp
from berthplanner.solve.grid.features import declared
from berthplanner.solve.solver import Solver

_SOLVING = "berthplanner.solve.exact.solving"

_MODELLED = declared(
    """
    CONTINUOUS_QUAY BERTHS SEVERAL_QUAYS NO_CRANES CRANE_COUNTS FIXED_GROUPS VARYING_GROUPS CHANGE_LIMIT REACH
    OUTAGES GANGS SLOWDOWN TIDES CLOSURES PINS LAYOUT DEADLINES ANCHORS
    """
)
SOLVERS: tuple[Solver, ...] = (
    Solver(
        "cpsat",
        "proves the best plan with CP-SAT, or bounds it; every rule",
        f"{_SOLVING}:cpsat",
        _MODELLED,
        kernels=(SEARCH,),
        objection=objection_to_cpsat,
    ),
    Solver(
        "milp",
        "the papers' mixed-integer models, with HiGHS or another PuLP engine; every rule",
        f"{_SOLVING}:milp",
        _MODELLED,
        kernels=(SEARCH,),
        objection=objection_to_milp,
    ),
    Solver(
        "milp-cuts",
        "the MILP with crane counts, and cutting planes for fixed groups (Correcher 2017, chapter 5)",
        f"{_SOLVING}:milp_cuts",
        _MODELLED,
        kernels=(SEARCH,),
        objection=objection_to_milp,
    ),
)
