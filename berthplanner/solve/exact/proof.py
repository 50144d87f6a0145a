"""Works through the groups of a plan until each is proved.

The calls are split wherever the best plan has every earlier vessel gone. If a group's optimum is better
than its part of the plan but clashes with the next group, the two are merged. Stage 0 of a group is its
prices; each later stage is a longer run of the engine, and a hard group's halves get a shorter one first.
"""

import math
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

from berthplanner.solve.exact.attempts import Attempt, Method
from berthplanner.solve.exact.costs import Rank, rank_of
from berthplanner.solve.exact.groups import Group, Ledger
from berthplanner.solve.exact.proof_state import ProofState
from berthplanner.solve.exact.stopping import StopCheck, Stopped, TooLarge
from berthplanner.solve.exact.subproblem import Floor, Surroundings
from berthplanner.solve.exact.windows import Windows
from berthplanner.solve.grid.problem import Placement, Problem

MOST_PRICED = 300  # jobs in a group
MOST_SOLVED = 80
_LIKELY_TO_BE_PROVED = 32
_SMALLEST_HALVED = 10
_STAGES = 8
_PRICE_ROUNDS = (8, 20, 40, 80)  # by stage
_FIRST_EFFORT_S = 0.7
_EFFORT_GROWTH = 6


class Proof:
    def __init__(
        self,
        problem: Problem,
        method: Method,
        stop: threading.Event,
        take_offer: Callable[[], Sequence[Placement] | None],
        publish: Callable[[ProofState], None],
    ) -> None:
        self.problem, self.method, self.stop = problem, method, stop
        self.take_offer, self.publish = take_offer, publish
        self.stop_check = StopCheck(stop.is_set)
        self.ledger = Ledger(problem, self.stop_check)
        self.around = Surroundings(problem)
        self.plan: dict[int, Placement] = {}
        self.costs: dict[int, float] = {}
        self.rank: Rank | None = None
        self.floor = self.ledger.floor(self.ledger.everyone)
        self.stages: dict[Group, int] = {}  # the last that each has been through
        self.bests: dict[Group, list[Placement]] = {}  # for a group alone, where they do not fit the plan
        self.unsolved: set[Group] = set()  # too large for the engine
        self.unpriced: set[Group] = set()  # too large for prices
        self.lock = threading.RLock()  # an engine reports from its own threads
        self.next_sum = 0.0
        self.show()

    def work(self) -> None:
        self.wait_for_offer()
        while not self.is_done:
            plan, open_groups = self.plan, sorted(self.open_groups(), key=lambda group: group.size)
            by_stage = (
                [each for group in open_groups for each in self.due(group, n)] for n in range(_STAGES)
            )
            due = next(filter(None, by_stage), [])
            if due and due[0][1] == 0:
                due.sort(key=lambda each: -self.gap_for_each(each[0]))  # the bound then rises fastest
            for group, stage in due:
                self.advance(group, stage, is_last=open_groups == [group])
                if stage and self.plan is not plan:
                    break
            self.show(recount=True)
            if not due and self.plan is plan and not self.is_done:
                self.wait_for_offer()

    @property
    def is_done(self) -> bool:
        return self.rank is not None and not self.floor.beats(self.rank)

    def wait_for_offer(self) -> None:
        while not self.consider_offer():
            if self.stop.wait(0.005):
                raise Stopped

    def consider_offer(self) -> bool:
        with self.lock:
            offered = self.take_offer()
            return offered is not None and self.adopt(offered)

    def adopt(self, placements: Sequence[Placement]) -> bool:
        plan, costs = {}, {}
        for each in placements:
            plan[each.job] = each
            if self.plan.get(each.job) == each:
                costs[each.job] = self.costs[each.job]
            else:
                costs[each.job] = self.problem.cost(each)
                with suppress(Stopped):
                    self.stop_check.check()
        left_out = sum(job.weight for number, job in enumerate(self.problem.jobs) if number not in plan)
        rank = Rank(round(left_out, 6), math.fsum(costs.values()) + self.problem.missed_cost(plan))
        if self.rank is not None and not rank.beats(self.rank):
            return False
        self.plan, self.costs, self.rank = plan, costs, rank
        self.show()
        return True

    def show(self, recount: bool = False) -> None:
        if recount:
            began = time.monotonic()
            self.floor = self.ledger.floor(self.ledger.everyone)
            self.next_sum = began + 20 * (time.monotonic() - began)
        if self.rank is None:
            self.publish(ProofState(floor=self.floor))
        else:
            floor = self.floor if self.floor.beats(self.rank) else self.rank
            self.publish(ProofState(list(self.plan.values()), self.rank, floor))

    def part(self, group: Group) -> list[Placement]:
        return [self.plan[job] for job in self.ledger.jobs(group) if job in self.plan]

    def rank_of(self, group: Group) -> Rank:
        jobs = self.ledger.jobs(group)
        left_out = sum(self.problem.jobs[job].weight for job in jobs if job not in self.plan)
        missed = self.problem.missed_cost({job: self.plan[job] for job in jobs if job in self.plan})
        return Rank(round(left_out, 6), math.fsum(self.costs.get(job, 0.0) for job in jobs) + missed)

    def gap_for_each(self, group: Group) -> float:
        return (self.rank_of(group).cost - self.ledger.floor(group).cost) / group.size

    def is_open(self, group: Group) -> bool:
        return self.ledger.floor(group).beats(self.rank_of(group))

    def open_groups(self) -> Iterator[Group]:
        self.consider_offer()
        begin = 0
        for end in self.ledger.breaks(self.plan):
            group = Group(begin, end)
            if self.is_open(group):
                optimum = self.ledger.optima.get(group)
                if optimum is None:
                    yield group
                elif not self.splice(group, optimum):
                    continue  # it clashes with the next group, so the two become one
            begin = end

    def splice(self, group: Group, placements: list[Placement]) -> bool:
        """Put them in the plan, if they meet no other vessel in time and make it better."""
        if not rank_of(self.problem, self.ledger.jobs(group), placements).beats(self.rank_of(group)):
            return False
        if self.ledger.splits_a_call(group):
            return False
        jobs, pause = set(self.ledger.jobs(group)), self.problem.reach
        others = [each for each in self.plan.values() if each.job not in jobs]
        first, last = min(each.start for each in placements), max(each.leave for each in placements)
        if any(each.start < last + pause and first < each.leave + pause for each in others):
            return False
        return self.adopt(others + placements)

    def due(self, group: Group, stage: int) -> Iterator[tuple[Group, int]]:
        """The group if it has not been through the stage, after those parts of it that are worth solving."""
        if group in self.ledger.optima or not self.is_open(group):
            return
        may_price, may_solve = self.may_price(group), stage > 0 and self.may_solve(group)
        is_beyond_reach = not (may_solve if stage else may_price)
        is_hard = stage > (2 if group.size <= _LIKELY_TO_BE_PROVED else 1) and group.size >= _SMALLEST_HALVED
        if is_hard or (is_beyond_reach and group.size > 1):
            for half in self.ledger.halves(self.plan, group):
                yield from self.due(half, stage - 1 if may_solve or (may_price and stage > 1) else stage)
        if (may_solve or (may_price and stage < len(_PRICE_ROUNDS))) and self.stages.get(group, -1) < stage:
            yield group, stage

    def may_price(self, group: Group) -> bool:
        return group.size <= MOST_PRICED and group not in self.unpriced

    def may_solve(self, group: Group) -> bool:
        return group.size <= MOST_SOLVED and group not in self.unsolved

    def advance(self, group: Group, stage: int, is_last: bool) -> None:
        self.consider_offer()
        if not self.is_open(group):
            return
        attempt = self.attempt_on(group)
        effort_s = _FIRST_EFFORT_S * _EFFORT_GROWTH ** (stage - 1)
        if is_last and stage > (1 if group.size <= _LIKELY_TO_BE_PROVED else 2):
            effort_s = math.inf  # nothing else is left to do, and a new start would lose what was learnt
        with suppress(Stopped):
            try:
                if self.may_price(group):
                    rounds = _PRICE_ROUNDS[min(stage, len(_PRICE_ROUNDS) - 1)]
                    attempt.price(min(rounds, (stage + 1) * group.size // 2))
            except TooLarge:
                self.unpriced.add(group)
            try:
                if stage and self.may_solve(group):
                    attempt.solve(self.method, effort_s)
            except TooLarge:
                self.unsolved.add(group)
        self.stop_check.check()
        self.keep(group, attempt)
        if not attempt.stop_check.is_over():
            self.stages[group] = stage
        self.show(recount=time.monotonic() > self.next_sum)

    def keep(self, group: Group, attempt: Attempt) -> None:
        """Remember its plan for the group; and if that is better but meets other vessels, try around them."""
        if attempt.is_settled:
            self.ledger.optima[group] = attempt.best
        if attempt.rank.beats(self.rank_of(group)) and not self.splice(group, attempt.best):
            self.bests[group] = attempt.best
            if self.ledger.splits_a_call(group):
                return
            plan, jobs = list(self.plan.values()), self.ledger.jobs(group)
            windows = Windows(self.problem, self.around)
            if better := windows.improve(plan, jobs, _FIRST_EFFORT_S, self.stop.is_set, method=self.method):
                self.adopt(better)

    def attempt_on(self, group: Group) -> Attempt:
        ledger, jobs = self.ledger, self.ledger.jobs(group)
        best = min(
            self.part(group), self.bests.get(group, []), key=lambda each: rank_of(self.problem, jobs, each)
        )
        began_with = rank_of(self.problem, jobs, best)
        earlier = ledger.floors_from(group)
        later = [ledger.floor(Group(place + 1, group.end)) for place in range(*group)]
        others = {job: earlier[n].plus(later[n]).cost for n, job in enumerate(jobs)}
        floors = [Floor(ledger.jobs(part), floor.cost) for part, floor in ledger.parts(group).items()]

        def is_outdated() -> bool:
            """A better plan narrows every domain, which is worth a new start."""
            if self.consider_offer() and self.rank_of(group).beats(attempt.rank):
                outdated.set()
            return self.stop.is_set() or outdated.is_set()

        def note(attempt: Attempt) -> None:
            with self.lock, suppress(Stopped):
                ledger.record(group, attempt.floor)
                if attempt.rank.beats(self.rank_of(group)):
                    self.splice(group, attempt.best)
                if attempt.rank.left_out < began_with.left_out or attempt.rank.cost < began_with.cost / 2:
                    outdated.set()
                self.show(recount=time.monotonic() > self.next_sum)

        outdated = threading.Event()
        attempt = Attempt(
            self.around,
            best,
            others,
            StopCheck(is_outdated),
            tuple(floors),
            on_change=note,
            floor=earlier[-1],
        )
        return attempt
