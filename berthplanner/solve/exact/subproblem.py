"""Some jobs to be solved together, with all that lies around them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from berthplanner.model.places import CranePolicy
from berthplanner.solve.exact.costs import Steps
from berthplanner.solve.exact.domains import Domain, Mode, domain_within
from berthplanner.solve.exact.stopping import StopCheck, TooLarge
from berthplanner.solve.grid.problem import Obstacle, Option, Placement, Problem
from berthplanner.solve.grid.traffic import GridTraffic

MOST_STARTS = 3_000_000  # 48 bytes each


class Surroundings:
    """What is worked out once for a problem, so that a subproblem costs no more in a large one."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._starts = np.array([each.start for each in problem.obstacles], np.int64)
        self._ends = np.array([each.end for each in problem.obstacles], np.int64)
        self._cranes: dict[int, np.ndarray] = {}

    def obstacles(self, first: int, last: int) -> list[Obstacle]:
        near = np.flatnonzero((self._starts <= last) & (first <= self._ends))
        return [self.problem.obstacles[index] for index in near]

    def spare_cranes(self, lane: int) -> np.ndarray:
        if lane not in self._cranes:
            self._cranes[lane] = self.problem.spare_cranes(lane)
        return self._cranes[lane]

    @cached_property
    def spare_gangs(self) -> np.ndarray | None:
        return self.problem.spare_gangs()

    @cached_property
    def traffic(self) -> GridTraffic:
        return GridTraffic(self.problem)


class Box(NamedTuple):
    lane: int
    x: int
    size: int
    start: int
    end: int


class Floor(NamedTuple):
    """These jobs are known to cost at least this much together."""

    jobs: Sequence[int]
    cost: float


@dataclass(frozen=True)
class Subproblem:
    around: Surroundings
    domains: tuple[Domain, ...]
    held: tuple[Placement, ...] = ()  # other jobs, which stay as they are but for their cranes' numbers
    may_leave_out: float = 0.0  # the weight of jobs that may go unplanned
    floors: tuple[Floor, ...] = ()
    most_regret: float | None = None  # of all jobs together

    @property
    def problem(self) -> Problem:
        return self.around.problem

    @cached_property
    def first(self) -> int:
        return min((int(mode.starts[0]) for each in self.domains for mode in each.modes), default=0)

    @cached_property
    def last(self) -> int:
        """No job's box reaches this step."""
        return max([self.first, *(each.latest_leave for each in self.domains)]) + self.problem.turnaround

    @cached_property
    def extent(self) -> tuple[int, int]:
        """The steps of the jobs and of the held placements."""
        first = min([self.first, *(each.start for each in self.held)])
        return first, max([self.last, *(each.leave for each in self.held)])

    @cached_property
    def obstacles(self) -> list[Obstacle]:
        return self.around.obstacles(*self.extent)

    @property
    def is_hopeless(self) -> bool:
        jobs = self.problem.jobs
        return (
            sum(jobs[each.job].weight for each in self.domains if not each.modes) > self.may_leave_out + 1e-6
        )

    def option(self, placement: Placement) -> Option:
        return self.problem.jobs[placement.job].options[placement.option]

    def taken_boxes(self) -> Iterator[Box]:
        for obstacle in self.obstacles:
            yield Box(obstacle.lane, obstacle.x, obstacle.size, obstacle.start, obstacle.end)
        for each in self.held:
            option = self.option(each)
            yield Box(option.lane, each.x, option.size, each.start, each.leave + self.problem.turnaround)

    def spare_cranes(self, lane: int) -> Steps:
        """For each step from `first` to `last`, those that nobody else holds."""
        return self._less_held(self.around.spare_cranes(lane), lane, lambda each: each.counts)

    def can_work(self, lane: int | None) -> Steps:
        """Likewise the lane's cranes that are in service and idle or, with no lane, the terminal's gangs."""
        whole = self.around.spare_gangs if lane is None else self.problem.spare_in_service(lane)
        assert whole is not None
        return self._less_held(whole, lane, lambda each: each.working or each.counts)

    def _less_held(
        self, whole: np.ndarray, lane: int | None, takes: Callable[[Placement], tuple[int, ...]]
    ) -> Steps:
        spare = np.zeros(self.last - self.first, np.int64)
        known = whole[self.first : self.last]
        spare[: len(known)] = known
        for each in self.held:
            option = self.option(each)
            if option.policy is not CranePolicy.NONE and lane in (None, option.lane):
                steps = np.arange(each.start + self.problem.mooring, each.end) - self.first
                inside = (steps >= 0) & (steps < len(spare))
                spare[steps[inside]] -= np.broadcast_to(takes(each), steps.shape)[inside]
        return np.maximum(0, spare)


def domains_within(
    problem: Problem, budgets: Mapping[int, float], first: int, last: int, stop_check: StopCheck
) -> tuple[Domain, ...]:
    starts = 0

    def admit(mode: Mode) -> Mode:
        nonlocal starts
        stop_check.check()
        starts += len(mode.starts)
        if starts > MOST_STARTS:
            raise TooLarge
        return mode

    domains = {
        job: domain_within(problem, job, budget, first, last, admit) for job, budget in budgets.items()
    }
    return tuple(_until_her_next_visit(problem, each, domains) for each in domains.values())


def _until_her_next_visit(problem: Problem, domain: Domain, domains: Mapping[int, Domain]) -> Domain:
    """Her stay is charged to her last visit, so an earlier one's own budget would let it last for ever."""
    shifting = problem.jobs[domain.job].shifting
    if not (shifting and shifting.job in domains and domains[shifting.job].modes):
        return domain
    last = max(int(mode.starts[-1]) for mode in domains[shifting.job].modes) - shifting.steps
    modes = tuple(mode.only(mode.leaves <= last) for mode in domain.modes if mode.leaves[0] <= last)
    return replace(domain, modes=modes, latest_leave=min(last, domain.latest_leave))
