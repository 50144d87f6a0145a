"""Runs several solvers on one project, one after another, and keeps how each converged."""

import threading
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.solve.methods import METHODS, Method, methods_named
from berthplanner.solve.optimising import DEFAULT_SECONDS, Result, optimise, require_sensible
from berthplanner.solve.replanning.opening import problem_for
from berthplanner.solve.solver import Progress

NOT_RUN = "Not run: the comparison was stopped."
_FINEST_SECONDS = 0.02  # of a curve, and of the updates sent while it grows


@dataclass(frozen=True)
class Trial:
    """One solver's part in a comparison. With neither a result nor a reason, it is still running."""

    solver: str
    curve: tuple[tuple[float, float], ...] = ()  # seconds, and the best cost by then
    result: Result | None = None
    reason: str = ""  # why it has no result
    note: str = ""  # what the running solver says of itself

    @property
    def standing(self) -> str:
        if self.result is None:
            return self.reason or self.note or "running"
        verdict = self.result.verdict
        faults = ((len(verdict.unplanned), "unplanned"), (len(verdict.violations), "broken"))
        return ", ".join([self.result.status.value, *(f"{count} {word}" for count, word in faults if count)])


@dataclass(frozen=True)
class Limits:
    """What all runs of a comparison share."""

    time_limit: float | None = DEFAULT_SECONDS
    iterations: int | None = None
    threads: int | None = None
    engine: str | None = None

    def __post_init__(self) -> None:
        require_sensible(self.time_limit, self.iterations, self.threads)


def refusals(project: Project) -> dict[str, str]:
    """By name, the reason of each solver, or plain formulation, that cannot take this project."""
    problem = problem_for(project)
    return {str(each): reason for each in METHODS if (reason := each.variant.refusal(problem))}


def compare(
    project: Project,
    solvers: Sequence[str],
    *,
    time_limit: float | None = DEFAULT_SECONDS,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    engine: str | None = None,
    stop: threading.Event | None = None,
    progress: Callable[[Trial], None] = lambda trial: None,
) -> list[Trial]:
    """Each has the time limit and the cores to itself. Setting `stop` keeps the running one's best.

    A solver's name may carry its settings, as `solve.methods` writes them.
    """
    methods, limits = methods_named(solvers), Limits(time_limit, iterations, threads, engine)
    stop = stop or threading.Event()
    project = without_head_start(project)
    trials = []
    for method in methods:
        trials.append(run_trial(project, method, seed, limits, stop, progress))
        progress(trials[-1])
    return trials


def run_trial(
    project: Project,
    method: Method,
    seed: int,
    limits: Limits,
    stop: threading.Event,
    progress: Callable[[Trial], None] = lambda trial: None,
) -> Trial:
    name = str(method)
    if stop.is_set():
        return Trial(name, reason=NOT_RUN)
    watcher = _Watcher(name, progress)
    progress(watcher.trial)
    try:
        result = optimise(
            project,
            method.solver,
            **vars(limits),
            seed=seed,
            plain=method.plain,
            parameters=dict(method.parameters),
            stop=stop,
            progress=watcher.hear,
        )
    except InputError as refusal:
        return Trial(name, reason=str(refusal))
    except MemoryError:
        return Trial(name, reason=f"{name} ran out of memory.")
    return watcher.finished(result)


def without_head_start(project: Project) -> Project:
    """Some solvers would start from the present plan, and others could not."""
    movable = {job.call for job in problem_for(project).jobs}
    visits = tuple(visit for visit in project.plan.visits if visit.call not in movable)
    return replace(project, plan=replace(project.plan, visits=visits))


def best_of(trials: Iterable[Trial]) -> Result | None:
    """Fewest broken rules, then least left unplanned, then the lowest cost."""
    results = (trial.result for trial in trials if trial.result)
    return min(results, key=lambda each: (len(each.verdict.violations), each.verdict.rank), default=None)


def above_best(result: Result, best: Result) -> str:
    """As a percentage. Costs compare only between plans that leave as much unplanned."""
    if result.verdict.rank[0] != best.verdict.rank[0]:
        return ""
    if result.verdict.cost == best.verdict.cost:
        return "best"
    return f"{result.verdict.cost / best.verdict.cost - 1:+.1%}" if best.verdict.cost else ""


class _Watcher:
    def __init__(self, solver: str, progress: Callable[[Trial], None]) -> None:
        self.trial, self._progress = Trial(solver), progress
        self._guard = threading.Lock()  # a solver may report from several threads

    def hear(self, update: Progress) -> None:
        with self._guard:
            was, curve = self.trial, self.trial.curve
            if update.cost is not None and not (curve and curve[-1][1] == update.cost):
                is_soon = len(curve) > 1 and update.seconds - curve[-2][0] < _FINEST_SECONDS
                curve = (*curve[: len(curve) - is_soon], (update.seconds, update.cost))
            self.trial = replace(was, curve=curve, note=update.note)
            if (len(curve), update.note) != (len(was.curve), was.note):
                self._progress(self.trial)

    def finished(self, result: Result) -> Trial:
        return Trial(self.trial.solver, (*self.trial.curve, (result.seconds, result.verdict.cost)), result)
