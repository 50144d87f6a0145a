"""The one path from a project to a plan, for the window, the command line and programs alike."""

import math
import threading
import time
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace

from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.rules.checker import Verdict, check
from berthplanner.rules.cost import add_costs, visit_cost
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.solve import compiling
from berthplanner.solve.problem import Problem
from berthplanner.solve.registry import FCFS, solver_named
from berthplanner.solve.replanning import problem_for
from berthplanner.solve.solver import Outcome, Progress, Run, Solver, Status, usable_cores

DEFAULT_SECONDS = 10.0
MOST_THREADS = 256


@dataclass(frozen=True)
class Result:
    project: Project  # with the new plan
    verdict: Verdict
    status: Status
    bound: float | None  # no plan on the grid that plans the same calls costs less
    seconds: float  # compiling is not counted
    iterations: int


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
) -> Result:
    """Plan the project's calls, or `only` those with these ids, around its pinned visits.

    With neither a time limit nor iterations it takes up to 10 s. Setting `stop` keeps the best so far.
    """
    _require_sensible(time_limit, iterations, threads)
    chosen = solver_named(solver)
    if time_limit is None:
        time_limit = math.inf if iterations and chosen.kernels else DEFAULT_SECONDS
    loaders = [compiling.prepare(package) for package in chosen.kernels]
    began = time.monotonic()
    problem = problem_for(project, only, keep_close)
    if refusal := chosen.refusal(problem):
        raise InputError(refusal)
    book = rulebook_for(problem.project)
    fixed_cost = add_costs(visit_cost(book, visit) for visit in problem.fixed).total
    preparing = time.monotonic() - began

    def report(update: Progress) -> None:
        if progress:
            cost, bound = (
                None if each is None else each + fixed_cost for each in (update.cost, update.bound)
            )
            progress(replace(update, cost=cost, bound=bound, seconds=time.monotonic() - began))

    run = Run(
        math.inf, seed, threads or usable_cores(), iterations, stop or threading.Event(), report, engine
    )
    outcome = _wait_for_kernels(chosen, loaders, problem, run)
    if outcome is None:
        solve = chosen.load()
        began = time.monotonic() - preparing
        # Turning the answer into a plan and judging it takes about twice as long as building the problem.
        run = replace(run, deadline=began + time_limit - min(2 * preparing, time_limit / 2))
        outcome = solve(problem, run) if problem.jobs else _nothing_to_place(problem, run)
    planned = replace(problem.project, plan=outcome.plan)
    verdict = check(planned)
    if solver == "auto" and not keep_close and not project.settings.buffer_min:
        planned, verdict = _better_of(problem.project, planned, verdict)
    status, bound = _standing(problem, outcome, verdict, fixed_cost)
    return Result(planned, verdict, status, bound, time.monotonic() - began, outcome.iterations)


def _require_sensible(time_limit: float | None, iterations: int | None, threads: int | None) -> None:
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


def _better_of(before: Project, after: Project, verdict: Verdict) -> tuple[Project, Verdict]:
    """A plan that the run started from is kept unless the new one beats it."""
    if before.plan.visits:
        was = check(before)
        if was.rank <= verdict.rank and set(was.violations) <= set(verdict.violations):
            planned = before.plan.by_call()
            reasons = {each.call: each for each in (*before.plan.unplanned, *after.plan.unplanned)}
            unplanned = tuple(each for call, each in reasons.items() if call not in planned)
            kept = replace(before, plan=replace(before.plan, unplanned=unplanned))
            return kept, check(kept) if was.unplanned else was
    return after, verdict


def _standing(
    problem: Problem, outcome: Outcome, verdict: Verdict, fixed_cost: float
) -> tuple[Status, float | None]:
    jobs = {job.call for job in problem.jobs}
    is_sound = not any(each.call in jobs for each in verdict.unplanned) and not any(
        jobs.intersection(violation.calls) for violation in verdict.violations
    )
    bound = None
    if is_sound and outcome.bound is not None and not any(job.anchor for job in problem.jobs):
        bound = round(outcome.bound + fixed_cost, 6)
    if problem.refused or outcome.status is Status.INFEASIBLE:
        return Status.INFEASIBLE, bound
    if not is_sound:
        return Status.UNKNOWN, None
    return (Status.OPTIMAL if outcome.status is Status.OPTIMAL else Status.FEASIBLE), bound
