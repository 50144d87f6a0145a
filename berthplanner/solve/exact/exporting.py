"""Writes a project's MILP as an LP or MPS file."""

import tempfile
import textwrap
import threading
from collections.abc import Mapping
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
from berthplanner.solve.exact.plain.fitting import SCOPES, paper_for
from berthplanner.solve.exact.plain.formulating import formulate
from berthplanner.solve.exact.plain.horizons import sure_horizon
from berthplanner.solve.exact.plain.parameters import Parameters
from berthplanner.solve.exact.pulp_model import program_of
from berthplanner.solve.exact.sizes import variable_count
from berthplanner.solve.exact.stopping import StopCheck, Stopped, TooLarge
from berthplanner.solve.exact.subproblem import Subproblem, Surroundings, domains_within
from berthplanner.solve.grid.plans import placements_from_plan
from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.optimising import optimise
from berthplanner.solve.registry import solver_named
from berthplanner.solve.replanning.opening import problem_for
from berthplanner.solve.solver import Run

SUFFIXES = (".lp", ".mps")
_SEARCH_ITERATIONS = 1000  # for each job
_COMMENT = {True: "\\", False: "*"}  # in an LP file, and in an MPS file


class ModelFile(NamedTuple):
    content: bytes
    variables: int
    constraints: int
    note: str  # which model it is, and what it leaves out


def model_file(
    project: Project,
    suffix: str,
    stop: threading.Event | None = None,
    plain: bool = False,
    parameters: Mapping[str, object] | None = None,
) -> ModelFile | None:
    """One model of all the calls that are not pinned, whose optimum is the best plan's cost. None if stopped.

    It is our model, trimmed by the cost of a short search's plan, or if `plain` a paper's model, whole.
    """
    if suffix.lower() not in SUFFIXES:
        raise InputError(f"A model cannot be written as “{suffix}”. End the file's name in .lp or .mps.")
    run = Run(
        stop=stop or threading.Event(),
        parameters=solver_named("milp").variant(plain).read_parameters(parameters),
    )
    problem = problem_for(project)
    if not problem.jobs:
        raise InputError("There is no call to plan, so there is no model. Add calls, or unpin some.")
    try:
        model, note = _plain(problem, run) if plain else _trimmed(project, problem, run.stop)
    except Stopped:
        return None
    program = program_of(model.listing).problem
    with tempfile.TemporaryDirectory(prefix="berthplanner-") as folder:
        path = Path(folder, f"model{suffix}")
        is_lp = suffix.lower() == ".lp"
        (program.writeLP if is_lp else program.writeMPS)(str(path))
        head, rest = path.read_bytes().split(b"\n", 1)
    comment = "".join(f"{_COMMENT[is_lp]} {line}\n" for line in textwrap.wrap(note, 78)).encode()
    return ModelFile(head + b"\n" + comment + rest, program.numVariables(), program.numConstraints(), note)


def _plain(problem: Problem, run: Run) -> tuple[Model, str]:
    parameters = run.tuned(Parameters())
    paper = paper_for(problem, parameters.formulation)
    horizon = min(parameters.horizon or sure_horizon(problem), problem.horizon)
    model = formulate(problem, paper, horizon, parameters, StopCheck(run.stop.is_set)).model
    is_enough = horizon >= sure_horizon(problem) and not problem.horizon_is_cut
    return model, (
        f"This is the whole model of {SCOPES[paper].title}, with a horizon of {horizon:,} steps"
        + (", which no best plan exceeds." if is_enough else ". A better plan may lie beyond it.")
    )


def _trimmed(project: Project, problem: Problem, stop: threading.Event) -> tuple[Model, str]:
    if objection := solver_named("milp").refusal(problem):
        raise InputError(objection)
    iterations = _SEARCH_ITERATIONS * len(problem.jobs)
    found = optimise(project, "search", iterations=iterations, threads=1, stop=stop)
    try:
        model = _whole_model(problem, found.project, StopCheck(stop.is_set))
    except TooLarge:
        raise InputError(
            f"The MILP of these {len(problem.jobs):,} calls would have over {variable_count(problem):,} variables "
            f"and {STYLE.most_terms:,} coefficients. Pin some calls, or choose a coarser grid."
        ) from None
    return model, (
        f"This model is trimmed: a short search found a plan that costs {found.verdict.cost:,.10g}, and times "
        "and positions that only a dearer plan could use are left out. The optimum is kept."
    )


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
    model.objective += (
        add_costs(visit_cost(book, visit) for visit in problem.fixed).total + problem.cost_offset
    )
    return model
