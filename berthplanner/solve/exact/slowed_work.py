"""How long a job's work takes from each start, where it may pause or go on with fewer cranes."""

import numpy as np
from numpy.typing import NDArray

from berthplanner.model.places import CranePolicy
from berthplanner.rules.particulars import WORK_TOLERANCE
from berthplanner.solve.exact.costs import Steps
from berthplanner.solve.grid.problem import Option, Problem


def open_shares(problem: Problem, option: Option, first: int, last: int, is_first: bool = False) -> NDArray:
    """`Problem.open_share` for each step from `first` up to `last`."""
    if not option.stoppages:
        return np.full(last - first, 1 - problem.mooring_rest * is_first)
    before, moored = problem.open_minutes(option.stoppages)
    return (before[first + 1 : last + 1] - (moored if is_first else before)[first:last]) / problem.step_min


def short_steps(problem: Problem, option: Option, first: int, last: int) -> NDArray[np.bool_]:
    """Whether she would be worked at each step, but perhaps by fewer cranes than she holds."""
    if not option.shares:
        return np.zeros(last - first, bool)
    return problem.shortages(option.lane).is_short[first:last] & (
        open_shares(problem, option, first, last) > 0
    )


def may_be_slowed(problem: Problem, option: Option, first: int, last: int) -> bool:
    if first >= last or not (option.stoppages or option.shares):
        return False
    pauses = option.stoppages and (open_shares(problem, option, first, last) < 1).any()
    return bool(pauses or short_steps(problem, option, first, last).any())


def least_works(
    problem: Problem, option: Option, counts: list[int], effort: float, starts: Steps, last: int
) -> tuple[Steps, NDArray[np.bool_]]:
    """For each of these consecutive starts: her fewest steps of work, and whether those meet a short step.

    She holds one of the `counts`, and has the terminal to herself. Work that is not done by `last` ends after it.
    """
    first = int(starts[0]) + problem.mooring
    is_short = short_steps(problem, option, first, last)
    rates = np.full(last - first, max(map(option.share, counts)))
    if is_short.any():
        can_work = np.minimum(problem.shortages(option.lane).can_work[first:last], max(counts))
        rates = np.where(is_short, np.maximum.accumulate(option.shares)[can_work], rates)
    done = np.cumsum(rates * open_shares(problem, option, first, last))
    rows = np.arange(len(starts))
    in_first_step = rates[rows] * open_shares(problem, option, first, first + len(starts), is_first=True)
    ends = 1 + np.maximum(
        rows, np.searchsorted(done, done[rows] - in_first_step + effort - WORK_TOLERANCE / 2)
    )
    shorts = np.r_[0, np.cumsum(is_short)]
    return ends - rows, shorts[np.minimum(ends, len(done))] > shorts[rows]


def held_counts(option: Option, cranes: int) -> list[int]:
    """What she may hold at a step, in a mode with this count."""
    return list(option.work_steps) if option.policy is CranePolicy.VARIABLE else [cranes]
