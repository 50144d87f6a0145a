"""Solves one of the many small models with HiGHS. A child process would cost more than most of them take."""

import math

import pulp

from berthplanner.solve.exact.linear import Model
from berthplanner.solve.exact.pulp_model import program_of
from berthplanner.solve.solver import Run

# A solution is at hand, so the heuristics would only take time. Nodes, unlike seconds, keep a run repeatable.
_OPTIONS = {
    "mip_max_nodes": 300,
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_allow_restart": False,
    "mip_allow_cut_separation_at_nodes": False,
    "mip_pscost_minreliable": 0,
}


def cheaper_values(model: Model, ceiling: float, run: Run) -> list[int] | None:
    """The best values found, in a search that passes over whatever costs the ceiling or more."""
    problem, variables = program_of(model.listing)
    seconds = None if run.seconds_left == math.inf else run.seconds_left
    engine = pulp.HiGHS(msg=False, timeLimit=seconds, objective_bound=ceiling - 1e-3, **_OPTIONS)
    engine.createAndConfigureSolver(problem)
    engine.buildSolverModel(problem)
    highs = problem.solverModel
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(run.is_over))
    highs.run()
    if not highs.getSolution().value_valid:
        return None
    columns = highs.getSolution().col_value
    # A variable that is in no row has no column.
    indexes = (getattr(variable, "index", None) for variable in variables)
    return [
        low if index is None else round(columns[index])
        for index, low in zip(indexes, model.lows, strict=True)
    ]
