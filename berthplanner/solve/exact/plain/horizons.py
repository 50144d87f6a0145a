"""The step by which all vessels leave. The papers take it as given; here a proof must hold beyond it too."""

import math
from bisect import bisect_left

from berthplanner.solve.exact.plain.irregular import trivial_makespan
from berthplanner.solve.exact.plain.parameters import Paper
from berthplanner.solve.grid.problem import Job, Option, Problem

_MARGIN = 1.25  # GenMB's 210 hours for a week of arrivals


def _arrival(job: Job) -> int:
    return min(option.earliest for option in job.options)


def _handling(problem: Problem, job: Job) -> list[int]:
    """Her shortest and her longest handling time are among these."""
    return [
        problem.work_duration(option, count, x)
        for option in job.options
        for count in option.work_steps
        for x in (option.x_min, _ideal(option), option.x_max)
    ]


def _ideal(option: Option) -> int:
    return min(option.x_max, max(option.x_min, round(option.preferred or 0)))


def full_horizon(problem: Problem) -> int:
    """Time to serve the vessels one by one, in their slowest ways and on the tide, after the last arrival."""
    step = max(option.earliest for job in problem.jobs for option in job.options)
    for job in problem.jobs:
        step = (problem.next_start(job, step) or step) + max(_handling(problem, job))
    return min(step, problem.horizon)


def sure_horizon(problem: Problem) -> int:
    """No best plan needs more."""
    return problem.horizon if any(job.is_tidal for job in problem.jobs) else full_horizon(problem)


def first_horizon(problem: Problem, paper: Paper) -> int:
    """A model with variables for each step starts with a quarter more than the cranes and the quay need."""
    if paper in (Paper.CORRECHER_3, Paper.TANG):
        return full_horizon(problem)
    if paper is Paper.CORRECHER_8:
        return min(trivial_makespan(problem), full_horizon(problem))
    options = [option for job in problem.jobs for option in job.options]
    quay, cranes = max(each.x_max + each.size for each in options), problem.lanes[options[0].lane].cranes
    queue, last = 0.0, 0
    for job in sorted(problem.jobs, key=_arrival):
        option, quickest = job.options[0], min(_handling(problem, job))
        start = problem.next_start(job, _arrival(job)) or _arrival(job)
        queue = max(queue, start) + quickest * max(option.size / quay, max(option.work_steps) / cranes)
        last = max(last, start + quickest)
    return min(math.ceil(_MARGIN * max(queue, last)), full_horizon(problem))


def least_cost_beyond(problem: Problem, horizon: int) -> float:
    """No plan costs less in which a vessel leaves after the horizon; inf if no best plan is among those."""
    if horizon >= sure_horizon(problem) and not (problem.horizon_is_cut and horizon >= problem.horizon):
        return math.inf
    alone = [_least_cost(problem, job, 0) for job in problem.jobs]
    if math.inf in alone:
        return math.inf
    later = [_least_cost(problem, job, horizon + 1) for job in problem.jobs]
    return sum(alone) + min(cost - least for cost, least in zip(later, alone, strict=True))


def horizon_to_prove(problem: Problem, cost: float) -> int:
    """The first beyond which no plan is cheaper."""
    return bisect_left(range(sure_horizon(problem)), cost - 1e-6, key=lambda h: least_cost_beyond(problem, h))


def _least_cost(problem: Problem, job: Job, leaves_from: int) -> float:
    """With the terminal to herself, and always enough water."""
    handling, costs = _handling(problem, job), [math.inf]
    may_linger = bool(problem.project.terminal.blockings)
    for option in job.options:
        leave, rates = max(leaves_from, option.earliest + min(handling)), option.rates
        start = option.earliest if may_linger else max(option.earliest, leave - max(handling))
        start_min, gone_min = start * problem.step_min, leave * problem.step_min + problem.transit_min
        if leave <= option.latest_leave:
            costs.append(
                rates.waiting * (start_min - problem.transit_min - job.arrival_min)
                + rates.stay * (gone_min - job.arrival_min)
                + rates.delay * (0 if job.due_min is None else max(0, gone_min - job.due_min))
                + rates.deviation * option.deviation(_ideal(option))
                + rates.place
            )
    return min(costs)
