"""Hands a model to CP-SAT."""

import math
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass

from ortools.sat.python import cp_model

from berthplanner.solve.exact.attempts import Method
from berthplanner.solve.exact.costs import FINEST_UNIT, common_unit
from berthplanner.solve.exact.formulation import Style
from berthplanner.solve.exact.linear import Answer, Model, Row, Sum
from berthplanner.solve.exact.stopping import TooLarge

STYLE = Style(has_pools=True, most_terms=2_000_000, most_step_terms=400_000)
MOST_WORKERS = 8  # each holds a copy of the model
_MOST_MEMORY_MB = 4000
# CP-SAT's searches, the most useful first. Its LP is of use only in a model with variables for each step.
_WITH_STEPS = (
    "max_lp",
    "core",
    "pseudo_costs",
    "no_lp",
    "reduced_costs",
    "lb_tree_search",
    "quick_restart",
    "probing",
)
_WITHOUT_STEPS = (
    "core",
    "no_lp",
    "quick_restart_no_lp",
    "max_lp",
    "default_lp",
    "pseudo_costs",
    "quick_restart",
    "probing",
)
_NO_LIMIT = 2**62


def method(workers: int, seed: int, is_for_bounds: bool = True) -> Method:
    return Method(Sat(workers, seed, is_for_bounds), STYLE)


@dataclass(frozen=True)
class Sat:
    workers: int = 1
    seed: int = 0
    is_for_bounds: bool = True  # rather than for better plans; it matters to a lone worker

    def solve(self, model: Model, effort_s: float, watch: Callable[[Answer], object]) -> Answer:
        """The effort is in CP-SAT's deterministic seconds, so a busy machine gets the same answer."""
        objective = model.objective
        if model.ceiling < math.inf:
            model.limit(objective, model.ceiling)
        unit = common_unit(objective.terms.values())
        weights = {variable: round(each / unit) for variable, each in objective.terms.items()}
        error = unit * sum(model.highs[v] for v in weights) / 2 if unit == FINEST_UNIT else 0.0
        if sum(abs(weight) * max(1, abs(model.highs[v])) for v, weight in weights.items()) > _NO_LIMIT / 4:
            raise TooLarge  # for CP-SAT's integers
        translated = _translated(model, weights)
        solver = self._solver(effort_s, model)

        def in_money(bound: float) -> float:
            return objective.constant + bound * unit - error

        def show_bound(bound: float) -> None:
            watch(Answer(False, None, in_money(bound)))

        solver.best_bound_callback = show_bound
        with ThreadPoolExecutor(1, "cp-sat") as pool:
            solving = pool.submit(solver.solve, translated, _Watcher(watch))
            while not wait([solving], 0.01).done:
                if model.stop_check.is_over():
                    solver.stop_search()
        status = solving.result()
        if status == cp_model.INFEASIBLE:
            return Answer(True)
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            values = list(solver.response_proto.solution)
            return Answer(status == cp_model.OPTIMAL, values, in_money(solver.best_objective_bound))
        return Answer(False)

    def _solver(self, effort_s: float, model: Model) -> cp_model.CpSolver:
        solver = cp_model.CpSolver()
        parameters, workers = solver.parameters, min(self.workers, MOST_WORKERS)
        parameters.num_workers = workers
        parameters.random_seed = self.seed % 2**31
        parameters.catch_sigint_signal = False
        parameters.max_memory_in_mb = _MOST_MEMORY_MB
        # Probing the variables of each step would take longer than most proofs.
        parameters.cp_model_probing_level, parameters.max_presolve_iterations = 0, 1
        if effort_s < math.inf:
            parameters.max_deterministic_time = effort_s
        if workers > 1:
            # Every worker proves: finding plans is the search's work.
            parameters.num_full_subsolvers = workers
            parameters.subsolvers.extend((_WITHOUT_STEPS if model.pools else _WITH_STEPS)[:workers])
            parameters.use_lns = parameters.use_feasibility_jump = parameters.use_feasibility_pump = False
        else:
            parameters.linearization_level = 0 if model.pools else 2
            parameters.optimize_with_core = bool(model.pools) and self.is_for_bounds
        return solver


class _Watcher(cp_model.CpSolverSolutionCallback):
    def __init__(self, watch: Callable[[Answer], object]) -> None:
        super().__init__()
        self._watch = watch

    def on_solution_callback(self) -> None:
        self._watch(Answer(False, list(self.response_proto.solution)))


def _translated(model: Model, weights: dict[int, int]) -> cp_model.CpModel:
    translated = cp_model.CpModel()
    proto = translated.proto
    for bounds in zip(model.lows, model.highs, strict=True):
        model.stop_check.check()
        proto.variables.add().domain.extend(bounds)
    converses = (
        Row({v: -k for v, k in row.terms.items()}, -row.limit - 1, False, (~literal,))
        for literal, row in model.meanings.items()
    )
    for row in (*model.rows, *converses):
        model.stop_check.check()
        constraint = proto.constraints.add()
        constraint.enforcement_literal.extend(row.when)
        linear = constraint.linear
        linear.vars.extend(list(row.terms))
        linear.coeffs.extend([round(each) for each in row.terms.values()])
        linear.domain.extend((row.limit if row.is_equation else -_NO_LIMIT, row.limit))
    for capacity, tasks in model.pools:
        intervals = []
        for task in tasks:
            model.stop_check.check()
            intervals.append(len(proto.constraints))
            constraint = proto.constraints.add()
            constraint.enforcement_literal.extend(list(task.is_there.terms))
            _write(constraint.interval.start, task.start)
            _write(constraint.interval.size, Sum(task.steps))
            _write(constraint.interval.end, task.start + task.steps)
        cumulative = proto.constraints.add().cumulative
        cumulative.capacity.offset = capacity
        cumulative.intervals.extend(intervals)
        for task in tasks:
            cumulative.demands.add().offset = task.demand
    if weights:
        proto.objective.vars.extend(list(weights))
        proto.objective.coeffs.extend(list(weights.values()))
    return translated


def _write(target: "cp_model.cmh.LinearExpressionProto", expression: Sum) -> None:
    target.offset = round(expression.constant)
    target.vars.extend(list(expression.terms))
    target.coeffs.extend([round(each) for each in expression.terms.values()])
