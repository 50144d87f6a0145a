"""The ways in which a job can be served for no more than a given cost."""

import math
from bisect import bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from berthplanner.model.places import CranePolicy
from berthplanner.rules.passages import ALWAYS
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.solve.exact import costs
from berthplanner.solve.exact.costs import Money, Steps
from berthplanner.solve.exact.slowed_work import held_counts, least_works, may_be_slowed
from berthplanner.solve.grid.problem import SLACK, Job, Option, Problem


@dataclass(frozen=True, eq=False)
class Mode:
    """An option with a crane count and a time of work. Each array has an entry for each possible start."""

    number: int  # of the option, among the job's
    option: Option
    cranes: int  # the fewest, where they vary
    work: int  # steps
    starts: Steps
    leaves: Steps  # at the earliest
    time_costs: Money
    x_lows: Steps
    x_highs: Steps
    regrets: Money  # how far, at least, this start lifts a plan's cost above the prices' bound
    varies: bool  # the cranes at work are chosen step by step, so `work` is only the fewest steps

    def only(self, kept: NDArray) -> "Mode":
        arrays = ("starts", "leaves", "time_costs", "x_lows", "x_highs", "regrets")
        return replace(self, **{name: getattr(self, name)[kept] for name in arrays})


@dataclass(frozen=True)
class Domain:
    job: int
    modes: tuple[Mode, ...]
    lingers: bool  # she waits, or her cranes vary, so she may stay longer than her mode says
    latest_leave: int
    waits: bool  # she may stay on after she is ready: for a way out, tugs, her next berth or boxes


class _Work(NamedTuple):
    """It takes this many steps at these positions, from any start in the range."""

    cranes: int
    steps: int
    positions: slice
    starts: range
    varies: bool


def nearest_position(option: Option) -> int:
    preferred = option.x_min if option.preferred is None else round(option.preferred)
    return min(max(preferred, option.x_min), option.x_max)


def cost_alone(problem: Problem, job: Job) -> float:
    """A floor for her cost: she has the terminal to herself. Infinite if even then she cannot be served."""
    least = math.inf
    for option in job.options:
        x, start = nearest_position(option), problem.next_start(job, option.earliest)
        if start is None:
            continue
        work = problem.work_duration(option, min(option.work_steps, key=option.work_steps.__getitem__), x)
        leave = problem.next_leave(job, start + problem.mooring + work + problem.lashing)
        if leave is not None and leave <= option.latest_leave:
            cost = costs.least_time_cost(problem, job, option, start, leave, start + problem.mooring + work)
            cost += option.rates.place + option.crane_cost * min(option.work_steps)
            least = min(least, cost + option.rates.deviation * option.deviation(x))
    return least


def domain_within(
    problem: Problem, number: int, budget: float, first: int, last: int, admit: Callable[[Mode], Mode]
) -> Domain:
    """Every placement of the job from step `first` to `last` that costs `budget` or less, and some more.

    Each mode goes through `admit`, which may end the work by raising.
    """
    job = problem.jobs[number]
    budget += 1e-6 + 1e-9 * abs(budget)
    modes: list[Mode] = []
    lingers, waits, latest_leave = False, False, first
    for index, option in enumerate(job.options):
        found = list(map(admit, _modes(problem, job, index, budget, first, min(last, option.latest_leave))))
        modes += found
        latest_leave = max([latest_leave, *(int(mode.leaves[-1]) for mode in found)])
        may_wait = bool(found) and _may_wait(problem, number, option)
        if may_wait or any(mode.varies for mode in found):
            lingers, waits = True, waits or may_wait
            start = min(int(mode.starts[0]) for mode in found)
            latest_leave = max(latest_leave, _last_leave(problem, job, option, start, last, budget))
    return Domain(number, tuple(modes), lingers, latest_leave, waits)


def _last_leave(problem: Problem, job: Job, option: Option, start: int, last: int, budget: float) -> int:
    leaves = range(start, min(last, option.latest_leave) + 1)
    affordable = bisect_right(
        leaves, budget, key=lambda leave: costs.least_time_cost(problem, job, option, start, leave)
    )
    return start + affordable - 1


def _may_wait(problem: Problem, number: int, option: Option) -> bool:
    job, terminal = problem.jobs[number], problem.project.terminal
    if terminal.harbour.has_traffic or (job.shifting and job.shifting.is_direct):
        return True
    return any(each.second == number for each in problem.connections) or any(
        rule.blocked.berth == option.place
        and rulebook_for(problem.project).vessel(job.call).matches(rule.blocked)
        for rule in terminal.blockings
    )


def _modes(problem: Problem, job: Job, index: int, budget: float, first: int, last: int) -> Iterator[Mode]:
    option = job.options[index]
    positions = np.arange(option.x_min, option.x_max + 1, dtype=np.int64)
    position_costs = costs.position_costs(job, option, positions)
    period = range(max(first, option.earliest), min(last, problem.horizon))
    works = _work_times(problem, option, positions, period)
    if may_be_slowed(problem, option, period.start, period.stop):
        works = _slowed_work_times(problem, job, option, budget - position_costs.min(), period)
    for work in works:
        own, cranes_cost = position_costs[work.positions], option.crane_cost * work.cranes
        starts, leaves = _times(problem, job, option, work, budget - own.min() - cranes_cost, last)
        time_costs = costs.start_costs(problem, job, option, starts) + cranes_cost
        time_costs += costs.leave_costs(problem, job, option, leaves)
        time_costs += costs.laytime_costs(problem, job, starts + problem.mooring + work.steps)
        # The cost of a position falls and then rises, so those that she can afford are one range.
        left = time_costs - budget
        too_low = np.searchsorted(-np.minimum.accumulate(own), left)
        too_high = np.searchsorted(-np.minimum.accumulate(own[::-1]), left)
        lows, highs = positions[work.positions][0] + too_low, positions[work.positions][-1] - too_high
        if (lows <= highs).any():
            arrays = starts, leaves, time_costs, lows, highs, 0.0 * time_costs
            yield Mode(index, option, work.cranes, work.steps, *arrays, work.varies).only(lows <= highs)


def _quickest_work(problem: Problem, option: Option) -> int:
    return min(problem.work_duration(option, n, nearest_position(option)) for n in option.work_steps)


def _work_times(problem: Problem, option: Option, positions: Steps, starts: range) -> Iterator[_Work]:
    """Where nothing slows her. Cranes that save no step are left out."""
    if option.policy is CranePolicy.VARIABLE:
        yield _Work(min(option.work_steps), _quickest_work(problem, option), slice(None), starts, True)
        return
    efforts = np.ones(len(positions))
    if option.preferred is not None:
        efforts += option.slowdown * np.abs(positions - option.preferred)
    with_fewer = np.full(len(positions), np.inf)
    for cranes, steps in option.work_steps.items():
        works = np.maximum(1, np.ceil(problem.mooring_rest + steps * efforts - SLACK))
        edges = [0, *(np.flatnonzero(np.diff(works)) + 1).tolist(), len(works)]
        for stretch in map(slice, edges, edges[1:]):
            if (works[stretch] < with_fewer[stretch]).any():
                yield _Work(cranes, int(works[stretch][0]), stretch, starts, False)
        with_fewer = np.minimum(with_fewer, works)


def _slowed_work_times(
    problem: Problem, job: Job, option: Option, budget: float, period: range
) -> Iterator[_Work]:
    """Where her time depends on her start. A stay that meets no shortage keeps all her cranes at work."""
    starts = _affordable(problem, job, option, _quickest_work(problem, option), budget, period, period.stop)
    if not len(starts):
        return
    counts, effort = list(option.work_steps), option.effort(nearest_position(option))
    is_uneven = option.policy is CranePolicy.VARIABLE or bool(
        option.slowdown and option.preferred is not None
    )
    with_fewer = np.full(len(starts), np.inf)
    for cranes in counts[:1] if option.policy is CranePolicy.VARIABLE else counts:
        works, varies = least_works(problem, option, held_counts(option, cranes), effort, starts, period.stop)
        varies |= is_uneven
        is_useful = works < with_fewer
        changes = np.flatnonzero(np.diff([works, varies, is_useful]).any(axis=0)) + 1
        for since, until in pairwise([0, *changes.tolist(), len(starts)]):
            if is_useful[since]:
                run = range(period.start + since, period.start + until)
                yield _Work(cranes, int(works[since]), slice(None), run, bool(varies[since]))
        with_fewer = np.minimum(with_fewer, np.where(varies, np.inf, works))


def _affordable(
    problem: Problem, job: Job, option: Option, work: int, budget: float, starts: range, last: int
) -> Steps:
    """The first of these starts, up to where time alone costs too much or she would leave after `last`."""
    done, stay = problem.mooring + work, problem.mooring + work + problem.lashing
    count = bisect_right(
        range(starts.start, min(starts.stop, last - stay + 1)),
        budget,
        key=lambda start: costs.least_time_cost(problem, job, option, start, start + stay, start + done),
    )
    return np.arange(starts.start, starts.start + count, dtype=np.int64)


def _times(
    problem: Problem, job: Job, option: Option, work: _Work, budget: float, last: int
) -> tuple[Steps, Steps]:
    """The starts that tide and budget allow, and the first step at which she can leave after each."""
    stay = problem.mooring + work.steps + problem.lashing
    starts = _affordable(problem, job, option, work.steps, budget, work.starts, last)
    if job.inwards is not ALWAYS:
        starts = starts[costs.tide_waits_min(problem, job.inwards, starts, problem.transit_min) == 0]
    leaves = starts + stay
    if job.outwards is ALWAYS:
        return starts, leaves
    while True:
        waits = costs.tide_waits_min(problem, job.outwards, leaves)
        later = leaves - (-waits // problem.step_min)
        kept = (later <= last) if problem.wait_at_berth else (waits < costs.NO_TIDE // 2)
        if not problem.wait_at_berth or not waits.any():
            return starts[kept], leaves[kept]
        starts, leaves = starts[kept], later[kept]
