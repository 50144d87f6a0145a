"""Writes a project's MILP as an LP or MPS file."""

import tempfile
import threading
from pathlib import Path
from typing import NamedTuple

from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.rules.cost import add_costs, visit_cost
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.solve.exact.costs import rank_of
from berthplanner.solve.exact.domains import cost_alone
from berthplanner.solve.exact.formulation import Formulation
from berthplanner.solve.exact.linear import Model
from berthplanner.solve.exact.milp import STYLE
from berthplanner.solve.exact.pulp_model import program_of
from berthplanner.solve.exact.sizes import objection_to_milp, variable_count
from berthplanner.solve.exact.stopping import StopCheck, Stopped, TooLarge
from berthplanner.solve.exact.subproblem import Subproblem, Surroundings, domains_within
from berthplanner.solve.grid.plans import placements_from_plan
from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.optimising import optimise
from berthplanner.solve.replanning.opening import problem_for

SUFFIXES = (".lp", ".mps")
_SEARCH_ITERATIONS = 1000  # for each job


class ModelFile(NamedTuple):
    content: bytes
    variables: int
    constraints: int


def model_file(project: Project, suffix: str, stop: threading.Event | None = None) -> ModelFile | None:
    """One model of all the calls that are not pinned, whose optimum is the best plan's cost. None if stopped.

    A short search comes first, as its plan's cost is what limits each vessel's times.
    """
    if suffix.lower() not in SUFFIXES:
        raise InputError(f"A model cannot be written as “{suffix}”. End the file's name in .lp or .mps.")
    stop = stop or threading.Event()
    problem = problem_for(project)
    if not problem.jobs:
        raise InputError("There is no call to plan, so there is no model. Add calls, or unpin some.")
    if objection := objection_to_milp(problem):
        raise InputError(objection)
    iterations = _SEARCH_ITERATIONS * len(problem.jobs)
    planned = optimise(project, "search", iterations=iterations, threads=1, stop=stop).project
    try:
        model = _whole_model(problem, planned, StopCheck(stop.is_set))
    except Stopped:
        return None
    except TooLarge:
        raise InputError(
            f"The MILP of these {len(problem.jobs):,} calls would have over {variable_count(problem):,} variables "
            f"and {STYLE.most_terms:,} coefficients. Pin some calls, or choose a coarser grid."
        ) from None
    program = program_of(model.listing).problem
    with tempfile.TemporaryDirectory(prefix="berthplanner-") as folder:
        path = Path(folder, f"model{suffix}")
        (program.writeLP if suffix.lower() == ".lp" else program.writeMPS)(str(path))
        return ModelFile(path.read_bytes(), program.numVariables(), program.numConstraints())


def _whole_model(problem: Problem, planned: Project, stop_check: StopCheck) -> Model:
    jobs = range(len(problem.jobs))
    rank = rank_of(problem, jobs, placements_from_plan(problem, planned.plan))
    budgets = dict.fromkeys(jobs, rank.cost)
    if not rank.left_out:
        alone = [cost_alone(problem, job) for job in problem.jobs]
        spare = rank.cost - sum(alone)
        budgets = {job: alone[job] + spare for job in jobs}
    domains = domains_within(problem, budgets, 0, problem.horizon, stop_check)
    model = Formulation(
        Subproblem(Surroundings(problem), domains, may_leave_out=rank.left_out), STYLE, stop_check
    ).model
    book = rulebook_for(problem.project)
    model.objective += add_costs(visit_cost(book, visit) for visit in problem.fixed).total
    return model
