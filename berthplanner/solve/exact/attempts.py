"""Looks for a better way to serve some jobs, or for the proof that there is none."""

import math
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from berthplanner.solve.exact import costs, prices, sequences
from berthplanner.solve.exact.costs import LEAST_GAIN, Rank, rank_of
from berthplanner.solve.exact.formulation import Formulation, Style
from berthplanner.solve.exact.linear import Answer, Engine
from berthplanner.solve.exact.stopping import StopCheck, TooLarge
from berthplanner.solve.exact.subproblem import Floor, Subproblem, Surroundings, domains_within
from berthplanner.solve.grid.problem import Placement


class Method(NamedTuple):
    engine: Engine
    style: Style


@dataclass
class Attempt:
    """`best` and `floor` close in on each other as its steps are taken. Each step may raise `TooLarge`."""

    around: Surroundings
    best: list[Placement]
    others: Mapping[int, float]  # for each job, the least that the others cost together if all are planned
    stop_check: StopCheck
    floors: tuple[Floor, ...] = ()
    span: tuple[int, int] | None = None  # the steps that the jobs must keep within
    hold: Callable[[Subproblem], Subproblem] = lambda subproblem: subproblem  # adds the placements that stay
    on_change: Callable[["Attempt"], None] = lambda attempt: None
    floor: Rank = field(default=Rank(0.0, 0.0))

    def __post_init__(self) -> None:
        self.problem, self.jobs = self.around.problem, list(self.others)
        self.rank = rank_of(self.problem, self.jobs, self.best)
        self.unit = costs.cost_unit(self.problem, self.jobs)
        self._subproblem: Subproblem | None = None
        self._subproblem_rank = self.rank

    @property
    def is_settled(self) -> bool:
        return not self.floor.beats(self.rank)

    @property
    def _ceiling(self) -> float:
        return self.rank.cost - max(self.unit, LEAST_GAIN)

    def price(self, rounds: int) -> None:
        """Raise the floor by prices, and narrow the domains by them."""
        if self.rank.left_out or self.is_settled:
            return
        subproblem = self._current_subproblem()
        if not subproblem.is_hopeless:
            longest = max(each.leave - each.start for each in self.best) + self.problem.turnaround
            until = max(each.leave for each in self.best) + longest
            self._subproblem = prices.narrowed(
                subproblem, self._ceiling, until, rounds, self.stop_check, self._raise_cost
            )
        if self._subproblem is None or self._subproblem.is_hopeless:
            self._raise_cost(math.inf)

    def solve(self, method: Method, effort_s: float) -> None:
        while self.floor.left_out < self.rank.left_out:
            if not self._plan_more(method, effort_s):
                return
        if self.is_settled:
            return
        subproblem = self._current_subproblem()
        if subproblem.is_hopeless:
            self._raise_cost(math.inf)
            return
        formulation = Formulation(subproblem, method.style, self.stop_check)
        formulation.model.ceiling = self._ceiling
        if self._run(formulation, method.engine, effort_s, self._raise_cost):
            self._raise_cost(math.inf)

    def _current_subproblem(self) -> Subproblem:
        """One that holds every plan that is better than the best."""
        if self._subproblem is None or self._subproblem_rank.left_out != self.rank.left_out:
            budgets = {
                job: self._ceiling - (0 if self.rank.left_out else self.others[job]) for job in self.jobs
            }
            subproblem = self._subproblem_within(budgets, self.rank.left_out, self.problem.horizon)
            self._subproblem, self._subproblem_rank = (
                replace(subproblem, floors=() if self.rank.left_out else self.floors),
                self.rank,
            )
        return self._subproblem

    def _subproblem_within(
        self, budgets: Mapping[int, float], may_leave_out: float, until: int
    ) -> Subproblem:
        problem = self.problem
        first, last = self.span or (0, problem.horizon)
        until = min(until, problem.horizon)
        domains = domains_within(problem, budgets, first, min(last, until), self.stop_check)
        if problem.horizon_is_cut and not self.span and until >= last:
            for domain in domains:
                job = problem.jobs[domain.job]
                for option in (each for each in job.options if each.latest_leave >= last):
                    late = (option.earliest + last) // 2
                    is_affordable = (
                        costs.least_time_cost(problem, job, option, late, late) <= budgets[domain.job]
                    )
                    if is_affordable or domain.latest_leave >= last:
                        raise TooLarge  # nothing shows that an optimum lies within the horizon
        return self.hold(Subproblem(self.around, domains, may_leave_out=may_leave_out))

    def _plan_more(self, method: Method, effort_s: float) -> bool:
        """Leave out less than the best does, or show that nothing can. False if the effort did not suffice."""
        problem, left_out = self.problem, self.rank.left_out
        less = left_out - max(1e-5, costs.common_unit(problem.jobs[job].weight for job in self.jobs))
        planned = {each.job for each in self.best}
        options = {job: problem.jobs[job].options for job in self.jobs}
        pressed = [
            job
            for job in self.jobs
            if job not in planned or any(each.latest_leave < problem.horizon for each in options[job])
        ]
        longest = max(math.ceil(max(each.work_steps.values())) for own in options.values() for each in own)
        arrivals = (each.earliest for own in options.values() for each in own)
        soon = max([*arrivals, *(each.leave for each in self.best)]) + 3 * (longest + problem.mooring + 1)

        def solved(jobs: list[int], until: int) -> bool:
            subproblem = self._subproblem_within(dict.fromkeys(jobs, math.inf), less, until)
            if subproblem.is_hopeless:
                return True
            formulation = Formulation(subproblem, method.style, self.stop_check)
            formulation.model.objective = formulation.left_out
            if jobs is pressed:
                return method.engine.solve(formulation.model, effort_s, lambda answer: None)[:2] == (
                    True,
                    None,
                )
            return self._run(formulation, method.engine, effort_s, lambda bound: None)

        # Two small models mostly settle it. A better plan tends to end soon. And vessels that can wait
        # seldom keep another out, while a proof without them holds with them too.
        solved(self.jobs, soon)
        if self.rank.left_out < left_out:
            return True
        if not solved(pressed, problem.horizon) and not solved(self.jobs, problem.horizon):
            return False
        self.floor = Rank(self.rank.left_out, 0.0)
        self.on_change(self)
        return True

    def _run(
        self, formulation: Formulation, engine: Engine, effort_s: float, on_bound: Callable[[float], None]
    ) -> bool:
        """Whether the model is solved to the end. While groups cannot be numbered, it is cut and solved again."""

        def watch(answer: Answer) -> list[Placement] | None:
            on_bound(answer.bound)
            placements = None if answer.values is None else formulation.placements(answer.values)
            if placements is not None and not sequences.improper_sequences(formulation, placements):
                self.offer(placements)
            return placements

        until = time.monotonic() + effort_s
        while True:
            answer = engine.solve(formulation.model, effort_s, watch)
            placements = watch(answer)
            if placements is None:
                return answer.is_final and answer.values is None
            improper = sequences.improper_sequences(formulation, placements)
            effort_s = until - time.monotonic()
            if not improper or not answer.is_final or effort_s <= 0:
                return answer.is_final and not improper
            for sequence in improper:
                sequences.cut_off(formulation, sequence)

    def offer(self, placements: Sequence[Placement]) -> None:
        rank = rank_of(self.problem, self.jobs, placements)
        if rank.beats(self.rank):
            self.best, self.rank = list(placements), rank
            self.on_change(self)

    def _raise_cost(self, bound: float) -> None:
        """By a bound on the plans that are better than the best one."""
        if bound > self.floor.cost:
            cost = self.rank.cost if bound >= self.rank.cost else costs.rounded_up(bound, self.unit)
            self.floor = Rank(self.rank.left_out, max(self.floor.cost, min(cost, self.rank.cost)))
            self.on_change(self)
