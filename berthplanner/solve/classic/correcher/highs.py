"""Solves one of the small models with HiGHS, in this process."""

import math

import highspy
import numpy as np

from berthplanner.solve.exact.linear import Model, Sum
from berthplanner.solve.solver import Run

_MOST_NODES = 300  # unlike a time limit, it keeps a run repeatable


def cheaper_values(model: Model, ceiling: float, run: Run) -> list[int] | None:
    """The best values found whose objective is under the ceiling."""
    if not model.names:
        return None
    highs = highspy.Highs()
    for name, value in {
        "output_flag": False,
        "time_limit": run.seconds_left,
        "objective_bound": ceiling - model.objective.constant - 1e-3,
        "mip_max_nodes": _MOST_NODES,
        "mip_heuristic_effort": 0.0,
        "mip_heuristic_run_rins": False,
        "mip_heuristic_run_rens": False,
        "mip_heuristic_run_root_reduced_cost": False,
        "mip_heuristic_run_feasibility_jump": False,
        "mip_allow_restart": False,
        "mip_pscost_minreliable": 0,
    }.items():
        highs.setOptionValue(name, value)
    size = len(model.names)
    columns = np.arange(size, dtype=np.int32)
    highs.addVars(size, np.array(model.lows, float), np.array(model.highs, float))
    highs.changeColsCost(
        size, columns, np.array([model.objective.terms.get(each, 0) for each in range(size)], float)
    )
    highs.changeColsIntegrality(size, columns, np.ones(size, np.uint8))
    for row in model.rows:
        terms, limit = dict(row.terms), float(row.limit)
        big = model.most(Sum(0, row.terms)) - limit
        for literal in row.when:
            variable = max(literal, ~literal)
            terms[variable] = terms.get(variable, 0) + (big if literal >= 0 else -big)
            limit += big if literal >= 0 else 0
        highs.addRow(
            limit if row.is_equation else -math.inf, limit, len(terms), list(terms), list(terms.values())
        )
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(run.is_over))
    highs.run()
    solution = highs.getSolution()
    return [round(value) for value in solution.col_value] if solution.value_valid else None
