"""Runs of jobs in order of arrival, and what is known about each when the other jobs are left away.

Leaving jobs away only makes a problem easier, so the floors of any runs that do not overlap add up to
a floor for the whole.
"""

import math
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from berthplanner.solve.exact.costs import Rank
from berthplanner.solve.exact.domains import cost_alone
from berthplanner.solve.exact.stopping import StopCheck
from berthplanner.solve.grid.problem import Placement, Problem


class Group(NamedTuple):
    """By place in the order of arrival; `end` is just beyond."""

    begin: int
    end: int

    @property
    def size(self) -> int:
        return self.end - self.begin


class Ledger:
    def __init__(self, problem: Problem, stop_check: StopCheck) -> None:
        self.problem, self._stop_check = problem, stop_check
        earliest, self.alone = [], []
        for job in problem.jobs:
            stop_check.check()
            earliest.append(min(option.earliest for option in job.options))
            self.alone.append(cost_alone(problem, job))
        self.order = sorted(range(len(earliest)), key=earliest.__getitem__)
        self.arrivals = [earliest[job] for job in self.order]
        self.everyone = Group(0, len(self.order))
        places = {job: place for place, job in enumerate(self.order)}
        pairs = [
            each[:2] for each in problem.connections if each.first is not None and each.second is not None
        ]
        pairs += [(number, job.shifting.job) for number, job in enumerate(problem.jobs) if job.shifting]
        spans = (sorted(places[job] for job in pair if job is not None) for pair in pairs)
        self._linked_across = {place for first, last in spans for place in range(first + 1, last + 1)}
        self.optima: dict[Group, list[Placement]] = {}
        self._floors: defaultdict[int, dict[int, Rank]] = defaultdict(dict)  # by end and begin
        for place, number in enumerate(self.order):
            cost = self.alone[number]
            floor = Rank(0.0, cost) if cost < math.inf else Rank(problem.jobs[number].weight, 0.0)
            self._floors[place + 1][place] = floor

    def jobs(self, group: Group) -> list[int]:
        return self.order[group.begin : group.end]

    def splits_a_call(self, group: Group) -> bool:
        """It has some visits of a call and not the others, so a plan for it alone is of no use."""
        own = set(self.jobs(group))
        shifts = ((number, job.shifting.job) for number, job in enumerate(self.problem.jobs) if job.shifting)
        return any((first in own) != (second in own) for first, second in shifts)

    def record(self, group: Group, floor: Rank) -> None:
        known = self._floors[group.end]
        known[group.begin] = max(floor, known.get(group.begin, floor))

    def floor(self, group: Group) -> Rank:
        return self.floors_from(group)[-1]

    def floors_from(self, group: Group) -> list[Rank]:
        """The best floor for the group's first 0, 1, 2… jobs."""
        best = [Rank(0.0, 0.0)]
        for end in range(group.begin + 1, group.end + 1):
            self._stop_check.check()
            parts = self._floors[end].items()
            best.append(
                max(best[begin - group.begin].plus(floor) for begin, floor in parts if begin >= group.begin)
            )
        return best

    def parts(self, group: Group) -> dict[Group, Rank]:
        """The smaller groups within it, of several jobs, that have a floor."""
        return {
            Group(begin, end): floor
            for end in range(group.begin + 1, group.end + 1)
            for begin, floor in self._floors[end].items()
            if group.begin <= begin < end - 1 and (begin, end) != group
        }

    def spills(self, plan: Mapping[int, Placement], group: Group) -> list[int]:
        """For each place in the group after the first: by how many steps the jobs before it outstay its arrival."""
        spills, gone = [], 0
        for place in range(group.begin, group.end - 1):
            if placement := plan.get(self.order[place]):
                gone = max(gone, placement.leave + self.problem.reach)
            spills.append(gone - self.arrivals[place + 1])
        return spills

    def breaks(self, plan: Mapping[int, Placement]) -> list[int]:
        """The places before which the plan has every earlier vessel gone and no link crosses, and the end."""
        spills = self.spills(plan, self.everyone)
        free = (
            place for place, spill in enumerate(spills, 1) if spill <= 0 and place not in self._linked_across
        )
        return [*free, len(self.order)]

    def halves(self, plan: Mapping[int, Placement], group: Group) -> tuple[Group, Group]:
        """Split near the middle, where the earlier vessels hold up the later ones least."""
        spills, third = self.spills(plan, group), max(1, group.size // 3)
        split = min(
            range(third, group.size - third + 1), key=lambda n: (spills[n - 1], abs(2 * n - group.size))
        )
        return Group(group.begin, group.begin + split), Group(group.begin + split, group.end)
