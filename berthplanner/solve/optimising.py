"""The one path from a project to a plan, for the window, the command line and programs alike."""

import math
import threading
import time
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace

from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.rules.board import Board
from berthplanner.rules.checker import Verdict, check
from berthplanner.rules.cost import add_costs, missed_connections_cost, visit_cost
from berthplanner.solve.compiled import compiling
from berthplanner.solve.completing import completed, is_infeasible
from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.registry import FCFS, SEARCH, solver_named
from berthplanner.solve.replanning.keeping_close import Replanning, reference_plan
from berthplanner.solve.replanning.opening import problem_for
from berthplanner.solve.savable import with_savable_plan
from berthplanner.solve.solver import Outcome, Progress, Run, Solver, Status, usable_cores

DEFAULT_SECONDS = 10.0
REPLANNING_SECONDS_PER_CALL = 0.02
LEAST_REPLANNING_SECONDS = 0.25
MOST_THREADS = 256


@dataclass(frozen=True)
class Result:
    project: Project  # with the new plan
    verdict: Verdict
    status: Status
    bound: float | None  # no plan on the grid that plans the same calls costs less
    seconds: float  # compiling is not counted
    iterations: int
    counts: Mapping[str, int] = field(default_factory=dict)  # what else the method counts, such as its cuts


def optimise(
    project: Project,
    solver: str = "auto",
    *,
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    only: Collection[str] | None = None,
    keep_close: bool = False,
    engine: str | None = None,
    stop: threading.Event | None = None,
    progress: Callable[[Progress], None] | None = None,
    plain: bool = False,
    parameters: Mapping[str, object] | None = None,
) -> Result:
    """Plan the project's calls, or `only` those with these ids, around its pinned visits.

    With neither a time limit nor iterations it takes up to 10 s. Setting `stop` keeps the best so far.
    `keep_close` changes the published plan as little as it can, and by default takes much less time.
    `plain` gives a MILP engine the paper's formulation alone. `parameters` are the solver's, by name.
    """
    require_sensible(time_limit, iterations, threads)
    keep_close = keep_close and bool(reference_plan(project).visits)
    # Loading the exact solver would take longer than a small replanning does.
    chosen = solver_named("search" if keep_close and solver == "auto" and time_limit is None else solver)
    chosen = chosen.variant(plain)
    values = chosen.read_parameters(parameters)
    if time_limit is None and iterations and chosen.kernels:
        time_limit = math.inf
    stop = stop or threading.Event()
    run = Run(
        math.inf, seed, threads or usable_cores(), iterations, stop, progress or _ignore, engine, values
    )
    if keep_close:
        return _replan(project, only, chosen, time_limit, run)
    for package in chosen.kernels:
        compiling.prepare(package)
    began = time.monotonic()
    problem = problem_for(project, only)
    outcome, began = _solve(problem, chosen, time_limit or DEFAULT_SECONDS, run, began)
    planned = with_savable_plan(problem.project, outcome.plan)
    if solver == "auto" and not project.settings.buffer_min:
        planned = _better_of(problem.project, planned)
    planned, verdict, status, bound = _finished(problem, outcome, planned, chosen, run)
    return Result(
        planned, verdict, status, bound, time.monotonic() - began, outcome.iterations, outcome.counts
    )


def _replan(
    project: Project, only: Collection[str] | None, solver: Solver, time_limit: float | None, run: Run
) -> Result:
    began = time.monotonic()
    replanning = Replanning(project, only)
    problem = replanning.problem()
    preparing = time.monotonic() - began
    may_widen = replanning.leaves_out(problem.project.plan)
    # On a first start, a first answer that is complete is better than a wait for the compiler.
    is_answered = time_limit is None and not may_widen and not all(map(compiling.is_compiled, solver.kernels))
    for package in solver.kernels if problem.jobs else ():
        compiling.prepare(package)
    if time_limit is None:
        wanted = REPLANNING_SECONDS_PER_CALL * len(problem.jobs)
        time_limit = min(DEFAULT_SECONDS, max(LEAST_REPLANNING_SECONDS, wanted)) + 2 * preparing
    outcomes = []
    if problem.jobs and not is_answered:
        first_limit = (time_limit + preparing) / 2 if may_widen else time_limit
        outcome, began = _solve(problem, solver, first_limit, run, began, 0.0 if may_widen else preparing)
        outcomes.append(outcome)
        if may_widen and replanning.leaves_out(outcome.plan) and not run.stop.is_set():
            problem = replanning.problem(is_wide=True)
            outcome, began = _solve(problem, solver, time_limit, run, began, preparing)
            outcomes.append(outcome)
    planned = with_savable_plan(
        problem.project, replanning.best_plan(problem, [each.plan for each in outcomes])
    )
    # Only a part of the plan was open, and moves had a price, so nothing is proved of its cost.
    planned, verdict, status, _ = _finished(problem, Outcome(planned.plan), planned, solver, run)
    iterations = sum(each.iterations for each in outcomes)
    return Result(planned, verdict, status, None, time.monotonic() - began, iterations)


def _solve(
    problem: Problem, solver: Solver, time_limit: float, run: Run, began: float, reserve: float | None = None
) -> tuple[Outcome, float]:
    """The outcome, and `began` moved on by the time spent compiling and loading.

    `reserve` is the part of the time limit that is kept for finishing.
    """
    if refusal := solver.refusal(problem):
        raise InputError(refusal)
    fixed_cost, progress = _fixed_cost(problem), run.report
    preparing = time.monotonic() - began

    def report(update: Progress) -> None:
        cost, bound = (None if each is None else each + fixed_cost for each in (update.cost, update.bound))
        progress(replace(update, cost=cost, bound=bound, seconds=time.monotonic() - began))

    run = replace(run, report=report)
    loaders = [compiling.prepare(package) for package in solver.kernels]
    outcome = _wait_for_kernels(solver, loaders, problem, run)
    if outcome is None:
        solve = solver.load()
        began = time.monotonic() - preparing
        # Turning the answer into a plan and judging it takes about twice as long as building the problem.
        reserve = 2 * preparing if reserve is None else reserve
        run = replace(run, deadline=began + time_limit - min(reserve, time_limit / 2))
        outcome = solve(problem, run) if problem.jobs else _nothing_to_place(problem, run)
    return outcome, began


def _ignore(progress: Progress) -> None:
    pass


def _fixed_cost(problem: Problem) -> float:
    """What a plan costs beyond the solver's cost of its jobs."""
    board = Board(problem.project, problem.fixed)
    missed = sum(missed_connections_cost(board, visit, only_her_own=True) for visit in problem.fixed)
    own = add_costs(visit_cost(board.book, visit) for visit in problem.fixed).total
    return own + missed + problem.cost_offset


def require_sensible(time_limit: float | None, iterations: int | None, threads: int | None) -> None:
    if time_limit is not None and not 0 < time_limit < math.inf:
        raise InputError(f"The time limit {time_limit} cannot be used. Give a number of seconds above 0.")
    if iterations is not None and not 0 < iterations < 2**62:
        raise InputError(f"{iterations} iterations cannot be run. Give a number above 0.")
    if threads is not None and not 0 < threads <= MOST_THREADS:
        raise InputError(f"{threads} threads cannot be used. Give a number from 1 to {MOST_THREADS}.")


def _nothing_to_place(problem: Problem, run: Run) -> Outcome:
    return replace(FCFS.load()(problem, run), status=Status.OPTIMAL, bound=0.0)


def _wait_for_kernels(
    solver: Solver, loaders: list[threading.Thread], problem: Problem, run: Run
) -> Outcome | None:
    """On a first start, show a quick plan meanwhile. That plan is returned if the run is stopped."""
    quick = None
    if not all(map(compiling.is_compiled, solver.kernels)):
        note = "Preparing the optimiser; this happens only once."
        run.report(Progress(note=note))
        if not FCFS.refusal(problem):
            quick = FCFS.load()(problem, replace(run, deadline=time.monotonic() + DEFAULT_SECONDS))
            plan = quick.plan
            run.report(Progress(plan=lambda: plan, note=note))
    for loader in loaders:
        while loader.is_alive():
            if run.stop.is_set():
                return quick or Outcome(problem.project.plan)
            loader.join(0.02)
    return None


def _better_of(before: Project, after: Project) -> Project:
    """A plan that the run started from is kept unless the new one beats it."""
    if before.plan.visits:
        was, verdict = check(before), check(after)
        if was.rank <= verdict.rank and set(was.violations) <= set(verdict.violations):
            lacking = {each.call for each in was.unplanned}
            reasons = {each.call: each for each in (*before.plan.unplanned, *after.plan.unplanned)}
            unplanned = tuple(each for call, each in reasons.items() if call in lacking)
            return replace(before, plan=replace(before.plan, unplanned=unplanned))
    return after


def _finished(
    problem: Problem, outcome: Outcome, planned: Project, solver: Solver, run: Run
) -> tuple[Project, Verdict, Status, float | None]:
    """The plan with the calls that still fit, and what is known of it."""
    if planned.plan.unplanned:
        # A paper's method is judged by its own plan, so nobody is moved in it, and no search is lent to it.
        may_move = SEARCH in solver.kernels and compiling.is_compiled(SEARCH)
        whole = completed(problem, planned, solver_named("search") if may_move else FCFS, run, may_move)
        if is_infeasible(problem, whole, outcome.status, solver_named("auto") if may_move else solver, run):
            verdict = check(whole := with_savable_plan(whole, whole.plan))
            return whole, verdict, Status.INFEASIBLE, _standing(problem, outcome, verdict)[1]
        if whole.plan.visits != planned.plan.visits:
            outcome = Outcome(whole.plan)  # what was proved was of a plan without those calls
        planned = with_savable_plan(whole, whole.plan)
    verdict = check(planned)
    return planned, verdict, *_standing(problem, outcome, verdict)


def _standing(problem: Problem, outcome: Outcome, verdict: Verdict) -> tuple[Status, float | None]:
    jobs, left_out = {job.call for job in problem.jobs}, {each.call for each in verdict.unplanned}
    if jobs & left_out or any(jobs.intersection(violation.visits) for violation in verdict.violations):
        return Status.UNKNOWN, None
    bound = None
    if outcome.bound is not None:
        # A plan made by hand, off the grid, may have been kept.
        bound = min(verdict.cost, round(outcome.bound + _fixed_cost(problem), 6))
    if any(each.call in left_out for each in problem.refused):
        return Status.UNKNOWN, bound
    is_optimal = outcome.status is Status.OPTIMAL and not verdict.violations
    return (Status.OPTIMAL if is_optimal else Status.FEASIBLE), bound
