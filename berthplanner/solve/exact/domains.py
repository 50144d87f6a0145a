"""The ways in which a job can be served for no more than a given cost."""

import math
from bisect import bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from berthplanner.model.places import CranePolicy
from berthplanner.rules.passages import ALWAYS
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.solve.exact import costs
from berthplanner.solve.exact.costs import Money, Steps
from berthplanner.solve.grid.problem import SLACK, Job, Option, Problem


@dataclass(frozen=True, eq=False)
class Mode:
    """An option with a crane count and a time of work. Each array has an entry for each possible start."""

    number: int  # of the option, among the job's
    option: Option
    cranes: int  # the fewest, where they vary
    work: int  # steps; the fewest, where cranes vary
    starts: Steps
    leaves: Steps  # at the earliest
    time_costs: Money
    x_lows: Steps
    x_highs: Steps
    regrets: Money  # how far, at least, this start lifts a plan's cost above the prices' bound

    @property
    def varies(self) -> bool:
        return self.option.policy is CranePolicy.VARIABLE

    def only(self, kept: NDArray) -> "Mode":
        arrays = ("starts", "leaves", "time_costs", "x_lows", "x_highs", "regrets")
        return replace(self, **{name: getattr(self, name)[kept] for name in arrays})


@dataclass(frozen=True)
class Domain:
    job: int
    modes: tuple[Mode, ...]
    lingers: bool  # varying cranes or a blocked berth may keep her longer than her mode says
    latest_leave: int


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
            cost = costs.least_time_cost(problem, job, option, start, leave) + option.rates.place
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
    lingers, latest_leave = False, first
    for index, option in enumerate(job.options):
        found = list(map(admit, _modes(problem, job, index, budget, first, min(last, option.latest_leave))))
        modes += found
        latest_leave = max([latest_leave, *(int(mode.leaves[-1]) for mode in found)])
        if found and (option.policy is CranePolicy.VARIABLE or _may_be_blocked(problem, job, option)):
            lingers = True
            start = min(int(mode.starts[0]) for mode in found)
            latest_leave = max(latest_leave, _last_leave(problem, job, option, start, last, budget))
    return Domain(number, tuple(modes), lingers, latest_leave)


def _last_leave(problem: Problem, job: Job, option: Option, start: int, last: int, budget: float) -> int:
    leaves = range(start, min(last, option.latest_leave) + 1)
    affordable = bisect_right(
        leaves, budget, key=lambda leave: costs.least_time_cost(problem, job, option, start, leave)
    )
    return start + affordable - 1


def _may_be_blocked(problem: Problem, job: Job, option: Option) -> bool:
    return any(
        rule.blocked.berth == option.place
        and rulebook_for(problem.project).vessel(job.call).matches(rule.blocked)
        for rule in problem.project.terminal.blockings
    )


def _modes(problem: Problem, job: Job, index: int, budget: float, first: int, last: int) -> Iterator[Mode]:
    option = job.options[index]
    positions = np.arange(option.x_min, option.x_max + 1, dtype=np.int64)
    position_costs = costs.position_costs(job, option, positions)
    for cranes, work, stretch in _work_times(problem, option, positions):
        own = position_costs[stretch]
        stay = problem.mooring + work + problem.lashing
        starts, leaves = _times(problem, job, option, stay, budget - own.min(), first, last)
        time_costs = costs.start_costs(problem, job, option, starts)
        time_costs += costs.leave_costs(problem, job, option, leaves)
        # The cost of a position falls and then rises, so those that she can afford are one range.
        left = time_costs - budget
        too_low = np.searchsorted(-np.minimum.accumulate(own), left)
        too_high = np.searchsorted(-np.minimum.accumulate(own[::-1]), left)
        lows, highs = positions[stretch][0] + too_low, positions[stretch][-1] - too_high
        if (lows <= highs).any():
            mode = Mode(
                index, option, cranes, work, starts, leaves, time_costs, lows, highs, 0.0 * time_costs
            )
            yield mode.only(lows <= highs)


def _work_times(problem: Problem, option: Option, positions: Steps) -> Iterator[tuple[int, int, slice]]:
    """Cranes, steps of work, and the positions where it takes that long. Cranes that save no step are left out."""
    if option.policy is CranePolicy.VARIABLE:
        work = min(problem.work_duration(option, n, nearest_position(option)) for n in option.work_steps)
        yield min(option.work_steps), work, slice(None)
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
                yield cranes, int(works[stretch][0]), stretch
        with_fewer = np.minimum(with_fewer, works)


def _times(
    problem: Problem, job: Job, option: Option, stay: int, budget: float, first: int, last: int
) -> tuple[Steps, Steps]:
    """The starts that tide and budget allow, and the first step at which she can leave after each."""
    candidates = range(max(first, option.earliest), last - stay + 1)
    affordable = bisect_right(
        candidates, budget, key=lambda start: costs.least_time_cost(problem, job, option, start, start + stay)
    )
    starts = np.arange(candidates.start, candidates.start + affordable, dtype=np.int64)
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
