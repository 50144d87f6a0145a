"""A job's cost in parts, for many placements at once, and the unit of which every cost is a multiple."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from berthplanner.rules.passages import ALWAYS, NO_ENTRY, Passages
from berthplanner.solve.grid.problem import Job, Option, Placement, Problem

Steps = NDArray[np.int64]
Money = NDArray[np.float64]

FINEST_UNIT = 1e-7
LEAST_GAIN = 1e-4  # a plan that saves less does not count as better
NO_TIDE = NO_ENTRY


class Rank(NamedTuple):
    """The lower, the better: leaving a call out never pays."""

    left_out: float  # their weight
    cost: float

    def plus(self, other: "Rank") -> "Rank":
        return Rank(round(self.left_out + other.left_out, 6), self.cost + other.cost)

    def beats(self, other: "Rank") -> bool:
        if self.left_out != other.left_out:
            return self.left_out < other.left_out
        return self.cost < other.cost - max(LEAST_GAIN / 2, 1e-12 * abs(other.cost))


def rank_of(problem: Problem, jobs: Iterable[int], placements: Iterable[Placement]) -> Rank:
    placed = {each.job: each for each in placements}
    left_out = sum(problem.jobs[job].weight for job in jobs if job not in placed)
    return Rank(
        round(left_out, 6), math.fsum(map(problem.cost, placed.values())) + problem.missed_cost(placed)
    )


def tide_waits_min(problem: Problem, passages: Passages, steps: Steps, lead_min: int = 0) -> Steps:
    """How long she would wait to enter the channel, `lead_min` before each step."""
    if passages is ALWAYS:
        return np.zeros_like(steps)
    instants = problem.origin + steps * problem.step_min - lead_min
    return passages.next_entries(instants) - instants


def start_costs(problem: Problem, job: Job, option: Option, starts: Steps) -> Money:
    """An anchor's price for moving is left out where she may still be at her anchor."""
    minutes = starts * problem.step_min
    costs = option.rates.waiting * (minutes - float(problem.transit_min + job.arrival_min))
    if problem.soft_horizon_min is not None:
        costs += option.rates.overrun * np.maximum(0, minutes - problem.soft_horizon_min)
    if anchor := job.anchor:
        costs += anchor.per_step * np.abs(starts - anchor.start)
        costs += anchor.moved * ((starts != anchor.start) | (option.place != anchor.place))
    return costs


def leave_costs(problem: Problem, job: Job, option: Option, leaves: Steps) -> Money:
    gone_min = leaves * problem.step_min + tide_waits_min(problem, job.outwards, leaves) + problem.transit_min
    costs = option.rates.stay * (gone_min - float(job.arrival_min))
    if job.due_min is not None:
        costs += option.rates.delay * np.maximum(0, gone_min - job.due_min)
    return costs


def laytime_costs(problem: Problem, job: Job, ends: Steps) -> Money:
    laytime = job.laytime
    return (
        np.array([laytime.cost(end * problem.step_min) for end in ends]) if laytime else np.zeros(len(ends))
    )


def position_costs(job: Job, option: Option, positions: Steps) -> Money:
    costs = np.full(len(positions), float(option.rates.place))
    if option.preferred is not None:
        costs += option.rates.deviation * np.abs(positions - option.preferred)
    if anchor := job.anchor:
        is_there = option.place == anchor.place
        costs += anchor.per_unit * np.abs(positions - anchor.x) if is_there else anchor.other_place
    return costs


def least_time_cost(
    problem: Problem, job: Job, option: Option, start: int, leave: int, end: int = 0
) -> float:
    """No stay that begins and ends this late, or later, costs less for its times."""
    rates, start_min = option.rates, start * problem.step_min
    gone_min = leave * problem.step_min + problem.transit_min
    cost = rates.waiting * (start_min - problem.transit_min - job.arrival_min)
    cost += rates.stay * (gone_min - job.arrival_min)
    if job.due_min is not None:
        cost += rates.delay * max(0, gone_min - job.due_min)
    if problem.soft_horizon_min is not None:
        cost += rates.overrun * max(0, start_min - problem.soft_horizon_min)
    if job.anchor:
        cost += job.anchor.per_step * max(0, start - job.anchor.start)
    if job.laytime:
        cost += job.laytime.cost(max(start, end) * problem.step_min)
    return cost


@lru_cache(maxsize=4096)
def _as_fraction(value: float) -> Fraction | None:
    fraction = Fraction(value).limit_denominator(10**6)
    return fraction if abs(fraction - value) <= 1e-12 + 1e-14 * value else None


def common_unit(values: Iterable[float]) -> float:
    """The largest amount of which all are whole multiples, or else `FINEST_UNIT`."""
    numerator, denominator = 0, 1
    for value in {abs(float(each)) for each in values}:
        fraction = _as_fraction(value)
        if fraction is None:
            return FINEST_UNIT
        numerator = math.gcd(numerator, fraction.numerator)
        denominator = math.lcm(denominator, fraction.denominator)
        if denominator * FINEST_UNIT > max(1, numerator):
            return FINEST_UNIT
    return numerator / denominator or 1.0


def cost_unit(problem: Problem, jobs: Iterable[int]) -> float:
    """Whatever these jobs cost, it is a whole multiple of this."""
    amounts = [amount for job in jobs for amount in _amounts(problem, problem.jobs[job])]
    return common_unit([*amounts, *(each.price for each in problem.connections)])


def _amounts(problem: Problem, job: Job) -> Iterator[float]:
    step, transit = problem.step_min, problem.transit_min
    sailing = step
    if job.outwards is not ALWAYS and not problem.wait_at_berth:
        opens = np.array(job.outwards.opens, np.int64) - problem.origin
        sailing = int(np.gcd.reduce(opens[opens > 0], initial=step))
    for option in job.options:
        rates = option.rates
        yield rates.waiting * math.gcd(step, transit + job.arrival_min)
        yield rates.stay * math.gcd(sailing, transit - job.arrival_min)
        yield from (rates.place, option.crane_cost)
        if job.due_min is not None:
            yield rates.delay * math.gcd(sailing, transit - job.due_min)
        if problem.soft_horizon_min is not None:
            yield rates.overrun * math.gcd(step, problem.soft_horizon_min)
        if option.preferred is not None:
            yield from (rates.deviation, rates.deviation * round(option.preferred % 1, 12))
    if laytime := job.laytime:
        yield laytime.despatch * math.gcd(step, laytime.begins_min)
        yield (laytime.demurrage - laytime.despatch) * math.gcd(step, laytime.expires_min)
    if job.anchor:
        yield from job.anchor[3:]


def rounded_up(bound: float, unit: float) -> float:
    """To the next cost that a plan can have. The margin absorbs the bound's own float error."""
    return math.ceil((bound - 1e-9 * abs(bound)) / unit - 1e-4) * unit
