"""Which paper's formulation holds a problem, or why none does."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from berthplanner.model.errors import InputError
from berthplanner.solve.exact.plain.parameters import Paper
from berthplanner.solve.grid.features import Feature, declared, features_of
from berthplanner.solve.grid.problem import Option, Problem
from berthplanner.solve.parameters import written


class Scope(NamedTuple):
    title: str
    models: frozenset[Feature]


# Where two fit, the first is taken.
SCOPES = {
    paper: Scope(title, declared(f"DEADLINES {features}"))
    for paper, title, features in (
        (Paper.CORRECHER_3, "Correcher 2017, chapter 3", "CONTINUOUS_QUAY SEVERAL_QUAYS NO_CRANES"),
        (Paper.CORRECHER_4, "Correcher 2017, chapter 4", "CONTINUOUS_QUAY CRANE_COUNTS"),
        (Paper.CORRECHER_5, "Correcher 2017, chapter 5", "CONTINUOUS_QUAY FIXED_GROUPS"),
        (Paper.CORRECHER_8, "Correcher 2017, chapter 8", "BERTHS SEVERAL_QUAYS NO_CRANES LAYOUT"),
        (Paper.JIAO, "Jiao et al. 2018", "CONTINUOUS_QUAY VARYING_GROUPS CHANGE_LIMIT TIDES"),
        (Paper.MA, "Ma and Chung 2018", "BERTHS VARYING_GROUPS"),
        (Paper.TANG, "Tang et al. 2022", "CONTINUOUS_QUAY FIXED_GROUPS SLOWDOWN"),
    )
}
MODELLED = frozenset(feature for scope in SCOPES.values() for feature in scope.models)


def paper_for(problem: Problem, wanted: Paper | None = None) -> Paper:
    used = features_of(problem)
    paper = wanted or min(SCOPES, key=lambda each: len(used - SCOPES[each].models))
    lacking = [each.value for each in Feature if each in used - SCOPES[paper].models]
    if lacking := lacking or list(dict.fromkeys(_unprinted(problem, paper))):
        which = f"The formulation {written(paper)}" if wanted else "The nearest paper's formulation"
        raise InputError(
            f"{which} ({SCOPES[paper].title}) does not model {'; '.join(lacking)}. "
            "Solve it without the plain formulation."
        )
    return paper


def objection(problem: Problem) -> str | None:
    try:
        paper_for(problem)
    except InputError as error:
        return str(error)
    return None


def _unprinted(problem: Problem, paper: Paper) -> Iterator[str]:
    """What is no `Feature`, as all other solvers model it."""
    terminal, jobs = problem.project.terminal, problem.jobs
    if terminal.mooring_min or terminal.lashing_min or problem.turnaround:
        yield "mooring, lashing, turnaround or buffer times"
    if any(option.rates[:4] != job.options[0].rates[:4] for job in jobs for option in job.options):
        yield "costs of time that differ by place"
    if paper not in (Paper.CORRECHER_3, Paper.CORRECHER_8, Paper.MA) and any(job.options[1:] for job in jobs):
        yield "a quay of which a vessel can use several separate stretches"
    if paper in (Paper.JIAO, Paper.MA) and not all(_works_evenly(job.options) for job in jobs):
        yield "work that is not in proportion to the cranes, or differs by place"
    if paper is Paper.MA:
        options = {(o.place, o.x_min, o.size): o for job in jobs for o in job.options}.values()
        if any(one.place != other.place and overlap(one, other) for one, other in combinations(options, 2)):
            yield "berths whose vessels overlap"
    for job in jobs:
        if job.is_tidal and problem.wait_at_berth:
            yield "waiting for the tide at the berth"
        if job.is_tidal and any(problem.steps(each) % 1 for each in job.outwards.opens):
            yield "tides that turn between two time steps"


def _works_evenly(options: tuple[Option, ...]) -> bool:
    work = [cranes * steps for option in options for cranes, steps in option.work_steps.items()]
    counts = list(options[0].work_steps)
    is_a_range = counts == list(range(counts[0], counts[-1] + 1))
    return is_a_range and max(work) - min(work) < 1e-7 and all(list(o.work_steps) == counts for o in options)


def overlap(one: Option, other: Option) -> bool:
    """Of two vessels at berths."""
    return (
        one.lane == other.lane and one.x_min < other.x_min + other.size and other.x_min < one.x_min + one.size
    )
