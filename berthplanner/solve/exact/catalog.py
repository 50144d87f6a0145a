from berthplanner.solve.compiled.compiling import SEARCH
from berthplanner.solve.exact.sizes import objection_to_cpsat, objection_to_milp
from berthplanner.solve.solver import Solver

_SOLVING = "berthplanner.solve.exact.solving"

SOLVERS: tuple[Solver, ...] = (
    Solver(
        "cpsat",
        "proves the best plan with CP-SAT, or bounds it; every rule",
        f"{_SOLVING}:cpsat",
        kernels=(SEARCH,),
        objection=objection_to_cpsat,
    ),
    Solver(
        "milp",
        "the papers' mixed-integer models, with HiGHS or another PuLP engine; every rule",
        f"{_SOLVING}:milp",
        kernels=(SEARCH,),
        objection=objection_to_milp,
    ),
    Solver(
        "milp-cuts",
        "the MILP with crane counts, and cutting planes for fixed groups (Correcher 2017, chapter 5)",
        f"{_SOLVING}:milp_cuts",
        kernels=(SEARCH,),
        objection=objection_to_milp,
    ),
)
