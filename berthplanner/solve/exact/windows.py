"""Re-solves a few jobs exactly while every other placement stays."""

import math
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import replace

from berthplanner.model.places import CranePolicy
from berthplanner.solve.exact import sat
from berthplanner.solve.exact.attempts import Attempt, Method
from berthplanner.solve.exact.domains import cost_alone
from berthplanner.solve.exact.stopping import StopCheck, Stopped, TooLarge
from berthplanner.solve.exact.subproblem import Subproblem, Surroundings
from berthplanner.solve.grid.problem import Placement, Problem

_PRICE_ROUNDS = 4


class Windows:
    """Make one for a problem, and use it for every window."""

    def __init__(self, problem: Problem, around: Surroundings | None = None) -> None:
        self.problem, self._around = problem, around or Surroundings(problem)

    def improve(
        self,
        placements: Sequence[Placement],
        jobs: Collection[int],
        effort_s: float = 0.5,
        is_over: Callable[[], bool] = lambda: False,
        seed: int = 0,
        method: Method | None = None,
    ) -> list[Placement] | None:
        """The whole plan with these jobs served better, or None. They may be jobs that are not planned.

        They stay within two of their longest stays of the time that they take up now. The effort is in
        CP-SAT's deterministic seconds, on one worker.
        """
        problem, chosen = self.problem, set(jobs)
        own = [each for each in placements if each.job in chosen]
        others = [each for each in placements if each.job not in chosen]
        alone = {job: cost_alone(problem, problem.jobs[job]) for job in sorted(chosen)}
        alone = {job: cost for job, cost in alone.items() if cost < math.inf}
        if not alone:
            return None
        stop_check, together = StopCheck(is_over), sum(alone.values())
        attempt = Attempt(
            self._around,
            own,
            {job: together - cost for job, cost in alone.items()},
            stop_check,
            span=self._span(own, alone.keys() - {each.job for each in own}),
            hold=lambda subproblem: replace(subproblem, held=_held(subproblem, others, stop_check)),
        )
        before = attempt.rank
        with suppress(Stopped, TooLarge):
            with suppress(TooLarge):
                attempt.price(_PRICE_ROUNDS)
            attempt.solve(method or sat.method(1, seed, is_for_bounds=False), effort_s)
        return others + attempt.best if attempt.rank.beats(before) else None

    def _span(self, own: list[Placement], unplanned: set[int]) -> tuple[int, int]:
        problem = self.problem
        periods = [(each.start, each.leave) for each in own]
        for option in (option for job in unplanned for option in problem.jobs[job].options):
            start = option.earliest
            work = math.ceil(max(option.work_steps.values()))
            periods.append((start, start + problem.mooring + work + problem.lashing))
        margin = 2 * (max(end - start for start, end in periods) + problem.turnaround)
        return max(0, min(periods)[0] - margin), max(end for _, end in periods) + margin


def _held(subproblem: Subproblem, others: list[Placement], stop_check: StopCheck) -> tuple[Placement, ...]:
    """The placements that the subproblem's jobs can meet, and those that bear on their cranes' numbers."""
    problem = subproblem.problem
    first, last = subproblem.first - problem.reach, subproblem.last + problem.reach - problem.turnaround
    held = {each.job: each for each in others if each.start <= last and first <= each.leave}

    def has_fixed_group(placement: Placement) -> bool:
        return subproblem.option(placement).policy is CranePolicy.FIXED

    # A crane's number is pushed along chains of vessels at work together, each further up (or down) the
    # quay than the last. No chain has more vessels than the quay has cranes, so they end nearby.
    edges = [each for each in held.values() if has_fixed_group(each)]
    for direction in (1, -1):
        front, seen = edges, {each.job for each in edges}
        while front:
            stop_check.check()
            since, until = min(each.start for each in front), max(each.end for each in front)
            front = [
                other
                for other in others
                if other.start < until
                and since < other.end
                and other.job not in seen
                and has_fixed_group(other)
                if any(
                    (other.x - each.x) * direction > 0
                    and max(other.start, each.start) + problem.mooring < min(other.end, each.end)
                    and subproblem.option(other).lane == subproblem.option(each).lane
                    for each in front
                )
            ]
            seen.update(each.job for each in front)
            held.update((each.job, each) for each in front)
    return tuple(held.values())
