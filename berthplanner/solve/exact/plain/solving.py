"""Gives a paper's formulation to the engine, and adds Algorithm 5's cuts or a longer horizon where needed."""

import math
from contextlib import closing, suppress
from functools import partial

from berthplanner.solve.exact.engines import engine_named
from berthplanner.solve.exact.linear import Answer
from berthplanner.solve.exact.milp import Milp
from berthplanner.solve.exact.plain import horizons
from berthplanner.solve.exact.plain.cutting_planes import cut_off, improper_sequences, orders_to_cut
from berthplanner.solve.exact.plain.fitting import SCOPES, paper_for
from berthplanner.solve.exact.plain.formulating import formulate
from berthplanner.solve.exact.plain.parameters import CutParameters, Paper, Parameters
from berthplanner.solve.exact.plain.program import Program
from berthplanner.solve.exact.stopping import StopCheck, Stopped, TooLarge
from berthplanner.solve.grid.plans import plan_from_placements, plan_from_visits
from berthplanner.solve.grid.problem import Placement, Problem
from berthplanner.solve.solver import Outcome, Progress, Run, Status

_PROVED_WITHIN = 1e-4


def milp(problem: Problem, run: Run, by_cuts: bool = False) -> Outcome:
    attempt = _Attempt(problem, run, by_cuts)
    with closing(Milp(engine_named(run.engine), run.threads, run.seed)) as engine, suppress(Stopped):
        attempt.solve(engine)
    return attempt.outcome()


def milp_cuts(problem: Problem, run: Run) -> Outcome:
    return milp(problem, run, by_cuts=True)


class _Attempt:
    def __init__(self, problem: Problem, run: Run, by_cuts: bool) -> None:
        self.problem, self.run, self.parameters = problem, run, run.tuned(Parameters())
        self.paper = paper_for(problem, self.parameters.formulation)
        self.note = f"The engine alone, on the model of {SCOPES[self.paper].title}."
        self.cuts_sequences = by_cuts and self.paper is Paper.CORRECHER_5
        self.cranes = problem.lanes[problem.jobs[0].options[0].lane].cranes
        self.best: list[Placement] = []
        self.cost, self.bound = math.inf, 0.0
        self.cuts: dict[tuple[int, ...], None] = {}
        self.counts = {"solves": 0} | ({"cuts": 0} if by_cuts else {})

    @property
    def is_proved(self) -> bool:
        return self.bound >= self.cost - _PROVED_WITHIN

    def solve(self, engine: Milp) -> None:
        problem, given = self.problem, self.parameters.horizon
        horizon = min(given, problem.horizon) if given else horizons.first_horizon(problem, self.paper)
        self.run.report(Progress(note=self.note))
        while self._solve_within(engine, horizon):
            if self.is_proved or given or horizon >= horizons.sure_horizon(problem):
                return
            wanted = horizons.horizon_to_prove(problem, self.cost) if self.best else 2 * horizon
            horizon = min(max(wanted, horizon + 1), horizons.sure_horizon(problem))

    def _solve_within(self, engine: Milp, horizon: int) -> bool:
        """False if the run ends first."""
        paper = Paper.CORRECHER_4 if self.cuts_sequences else self.paper
        program = formulate(
            self.problem, paper, horizon, self.parameters, StopCheck(lambda: self.run.is_over)
        )
        hear = partial(self._hear, program, horizons.least_cost_beyond(self.problem, horizon))
        new_cuts = list(self.cuts)
        while not self.run.is_over:
            try:
                for sequence in new_cuts:
                    cut_off(program, sequence, self.cranes)
            except TooLarge:
                return False
            model = program.model
            self.counts |= {"variables": len(model.names), "constraints": len(model.rows), "horizon": horizon}
            self.counts["solves"] += 1
            answer = engine.solve_within(model, self.run.seconds_left, hear)
            is_infeasible = answer.is_final and answer.values is None
            hear(answer._replace(bound=math.inf) if is_infeasible else answer)
            if not answer.is_final:
                return False
            if (
                answer.values is None
                or self.is_proved
                or not (new_cuts := self._cuts_for(program, answer.values))
            ):
                return True
            self.cuts |= dict.fromkeys(new_cuts)
            self.counts["cuts"] = len(self.cuts)
        return False

    def _cuts_for(self, program: Program, values: list[int]) -> list[tuple[int, ...]]:
        longest = self.run.tuned(CutParameters()).longest_permuted
        found = improper_sequences(program.placements(values), self.cranes) if self.cuts_sequences else ()
        orders = dict.fromkeys(order for sequence in found for order in orders_to_cut(sequence, longest))
        return [order for order in orders if order not in self.cuts]

    def _hear(self, program: Program, beyond_horizon: float, answer: Answer) -> None:
        before = self.cost, self.bound
        self.bound = max(self.bound, min(answer.bound, beyond_horizon))
        if answer.values is not None:
            placements = program.placements(answer.values)
            cost = sum(map(self.problem.cost, placements))
            if cost < self.cost and not (
                self.cuts_sequences and any(improper_sequences(placements, self.cranes))
            ):
                self.best, self.cost = placements, cost
        if self.best and (self.cost, self.bound) != before:
            plan = partial(plan_from_placements, self.problem, self.best)
            self.run.report(Progress(self.cost, min(self.bound, self.cost), plan, self.note))

    def outcome(self) -> Outcome:
        problem = self.problem
        if self.best:
            status, bound = (Status.OPTIMAL, self.cost) if self.is_proved else (Status.FEASIBLE, self.bound)
            return Outcome(plan_from_placements(problem, self.best), status, bound, counts=self.counts)
        status = Status.INFEASIBLE if self.bound == math.inf else Status.UNKNOWN
        # Untried calls are not placed afterwards, so no other method's plan passes for the engine's.
        untried = [job.call for job in problem.jobs] if status is Status.UNKNOWN else []
        return Outcome(plan_from_visits(problem, (), untried), status, counts=self.counts)
