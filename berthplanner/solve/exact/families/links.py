"""Shifts, connections, and one vessel's several calls."""

import math
from collections.abc import Collection, Iterator, Mapping
from itertools import combinations

from berthplanner.rules.rulebook import rulebook_for
from berthplanner.solve.exact.families.stays import Stay
from berthplanner.solve.exact.linear import ALWAYS, Model, Sum
from berthplanner.solve.grid.problem import Connection, Problem


def keep_shifts(model: Model, problem: Problem, stays: Mapping[int, Stay], jobs: Collection[int]) -> None:
    """A shift binds if both its visits are among the `jobs`. One that has no stay cannot be planned."""
    for job in jobs:
        shifting = problem.jobs[job].shifting
        if shifting is None or shifting.job not in jobs:
            continue
        first, second = stays.get(job), stays.get(shifting.job)
        model.equal(first.is_planned if first else Sum(), second.is_planned if second else Sum())
        if first and second:
            model.at_most(first.leave + shifting.steps, second.start, first.is_planned)
            if shifting.is_direct:
                model.at_most(second.start, first.leave + shifting.steps, first.is_planned)


def keep_calls_apart(model: Model, problem: Problem, stays: Mapping[int, Stay]) -> None:
    """Between two calls, a vessel goes out through the channel and comes in again."""
    calls, between = rulebook_for(problem.project).source_calls, 2 * problem.transit_min / problem.step_min
    visits: list[tuple[int | None, str, Sum, Sum, Sum | None]] = [
        (problem.jobs[job].vessel, calls[problem.jobs[job].call].id, stay.start, stay.leave, stay.is_planned)
        for job, stay in stays.items()
        if problem.jobs[job].vessel is not None
    ]
    visits += [
        (vessel, visit.call, Sum(problem.steps(visit.start)), Sum(problem.steps(visit.leave)), None)
        for vessel, visit in problem.other_calls
    ]
    for (vessel, call, start, leave, planned), (hers, other_call, comes, goes, there) in combinations(
        visits, 2
    ):
        if vessel == hers and call != other_call and planned is not None:
            gone = (
                model.holds(a + (between - 1e-9), b, "called") for a, b in ((leave, comes), (goes, start))
            )
            model.any_of(*gone, 1 - planned, 1 - (ALWAYS if there is None else there))


def missed_costs(
    model: Model, problem: Problem, stays: Mapping[int, Stay]
) -> Iterator[tuple[Connection, Sum]]:
    """For each connection among these jobs and the fixed visits."""
    for each in problem.connections:
        ends = [stays.get(job) for job in (each.first, each.second) if job is not None]
        if not all(ends):
            continue
        end = Sum() if each.first is None else stays[each.first].end
        leave = Sum() if each.second is None else stays[each.second].leave
        is_made = model.holds(end + math.ceil(each.minutes / problem.step_min), leave, "connected")
        if not is_made.is_always(1):
            is_missed = model.flag("missed")
            model.any_of(is_made, is_missed, *(1 - stay.is_planned for stay in ends if stay))
            yield each, each.price * is_missed
