"""Movements share the tugs and pilots, and keep out of each other's way in the channel."""

from collections.abc import Iterator, Mapping
from itertools import combinations, permutations

import numpy as np

from berthplanner.model.harbour import Direction
from berthplanner.solve.exact.families.capacity import add_pool
from berthplanner.solve.exact.families.stays import Stay
from berthplanner.solve.exact.linear import Model, Sum, Task
from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.grid.traffic import GridTraffic


def keep_traffic(model: Model, problem: Problem, traffic: GridTraffic, stays: Mapping[int, Stay]) -> None:
    """`stays` are by job, and include those that are held."""
    jobs = problem.jobs
    coming = {job: stay.start for job, stay in stays.items() if jobs[job].comes_by_channel}
    going = {job: stay.leave for job, stay in stays.items() if jobs[job].goes_by_channel}

    def keep_out(difference: Sum, low: int, high: int, *these: int) -> None:
        """The difference is not from low to high, if these jobs are planned."""
        if low <= high and model.least(difference) <= high and low <= model.most(difference):
            apart = (
                model.holds(difference, low - 1, "sooner"),
                model.holds(Sum(high + 1), difference, "later"),
            )
            model.any_of(*apart, *(1 - stays[job].is_planned for job in these))

    for direction, times in ((Direction.IN, coming), (Direction.OUT, going)):
        for one, other in combinations(times, 2):
            keep_out(
                times[one] - times[other], 1 - traffic.headway_steps, traffic.headway_steps - 1, one, other
            )
        for job, time in times.items():
            for first, last in _runs(traffic.widest[direction] < jobs[job].width_m):
                keep_out(time, first - traffic.margin, last - traffic.margin, job)
    for one, other in permutations(stays, 2):
        if one in coming and other in going and jobs[one].width_m + jobs[other].width_m > traffic.room_m:
            keep_out(coming[one] - going[other], 1, traffic.meeting_steps, one, other)
    for pool, spare in traffic.spare.items():
        if tasks := list(_tasks(problem, pool, stays)):
            first = min(round(model.least(task.start)) for task in tasks)
            last = max(round(model.most(task.start)) + task.steps for task in tasks)
            add_pool(model, tasks, spare[first + traffic.margin : last + traffic.margin], first)


def _runs(flags: np.ndarray) -> list[list[int]]:
    """The first and last index of each run of true values."""
    return (np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2) - [0, 1]).tolist()


def _tasks(problem: Problem, pool: str, stays: Mapping[int, Stay]) -> Iterator[Task]:
    for job, stay in stays.items():
        for need in (each for each in problem.jobs[job].needs if each.pool == pool):
            if need.coming and need.coming_steps:
                yield Task(stay.start - need.coming_steps, need.coming_steps, need.coming, stay.is_planned)
            if need.going and need.going_steps:
                yield Task(stay.leave, need.going_steps, need.going, stay.is_planned)
