"""Raises a lower bound in a thread of its own, until the best plan is proved optimal.

The calls are split wherever the best plan has every earlier vessel gone. Each group is priced and then
solved alone. If its optimum is better than its part of the plan but clashes with the next group, the
two are merged. A group that is too hard for the effort of the round is tried in halves as well.
"""

import math
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count

from berthplanner.solve.exact import sat
from berthplanner.solve.exact.attempts import Attempt, Method
from berthplanner.solve.exact.costs import Rank, rank_of
from berthplanner.solve.exact.groups import Group, Ledger
from berthplanner.solve.exact.pace import Pace, Stopped, TooLarge
from berthplanner.solve.exact.scene import Floor, Surroundings
from berthplanner.solve.exact.windows import Windows
from berthplanner.solve.problem import Placement, Problem

MOST_PRICED = 300  # jobs in a group
MOST_SOLVED = 80
_FIRST_EFFORT_S = 0.5
_EFFORT_GROWTH = 6
_SMALLEST_HALVED = 8
_STOP_WAIT_S = 0.05


@dataclass(frozen=True)
class Standing:
    """Costs cover the problem's jobs only."""

    placements: Sequence[Placement] | None = None  # the best that it was offered or found
    rank: Rank | None = None  # theirs
    floor: Rank = field(default=Rank(0.0, 0.0))  # no plan ranks lower

    @property
    def bound(self) -> float | None:
        """No plan that has every job costs less."""
        return None if self.floor.left_out else self.floor.cost

    @property
    def is_proved(self) -> bool:
        """No plan leaves out less, nor as much at a lower cost."""
        return self.rank is not None and not self.floor.beats(self.rank)

    @property
    def is_infeasible(self) -> bool:
        """Proved: not every job can be planned."""
        return self.floor.left_out > 0

    def with_plan(self, problem: Problem, placements: Sequence[Placement]) -> "Standing":
        """With these placements if they are better: the last offer may have come too late."""
        rank = rank_of(problem, range(len(problem.jobs)), placements)
        if self.rank is not None and not rank.beats(self.rank):
            return self
        return Standing(placements, rank, min(self.floor, rank))


class Prover:
    """Use it in a `with` block. `offer` and `standing` never wait, and may be used from any thread."""

    def __init__(
        self, problem: Problem, workers: int = 1, seed: int = 0, method: Method | None = None
    ) -> None:
        self.problem = problem
        self.standing = Standing()
        self.finished = threading.Event()  # set once it has proved the best plan, or has stopped
        self._method = method or sat.method(workers, seed)
        self._offered: Sequence[Placement] | None = None
        self._taken: Sequence[Placement] | None = None
        self._stop = threading.Event()
        self._failure: Exception | None = None
        self._thread = threading.Thread(target=self._run, name="prover")

    def __enter__(self) -> "Prover":
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        """An engine that is slow to stop is left to end by itself."""
        self._stop.set()
        self._thread.join(_STOP_WAIT_S)
        if self._failure:
            raise self._failure

    def offer(self, placements: Sequence[Placement]) -> None:
        """A valid plan, which need not have every job. It is taken if it beats the best."""
        self._offered = tuple(placements)

    def _take_offer(self) -> Sequence[Placement] | None:
        offered, taken = self._offered, self._taken
        self._taken = offered
        return None if offered is taken else offered

    def _run(self) -> None:
        try:
            with suppress(Stopped):
                _Proof(self.problem, self._method, self._stop, self._take_offer, self._publish).work()
        except Exception as failure:  # raised again in the caller's thread
            self._failure = failure
        finally:
            self.finished.set()

    def _publish(self, standing: Standing) -> None:
        self.standing = standing


class _Proof:
    def __init__(
        self,
        problem: Problem,
        method: Method,
        stop: threading.Event,
        take_offer: Callable[[], Sequence[Placement] | None],
        publish: Callable[[Standing], None],
    ) -> None:
        self.problem, self.method, self.stop = problem, method, stop
        self.take_offer, self.publish = take_offer, publish
        self.pace = Pace(stop.is_set)
        self.ledger = Ledger(problem, self.pace)
        self.around = Surroundings(problem)
        self.plan: dict[int, Placement] = {}
        self.costs: dict[int, float] = {}
        self.rank: Rank | None = None
        self.floor = self.ledger.floor(self.ledger.everyone)
        self.stages: dict[Group, int] = {}  # the last that each has been through
        self.too_large: set[Group] = set()
        self.unpriced: set[Group] = set()  # too large even for that
        self.lock = threading.RLock()  # an engine reports from its own threads
        self.next_sum = 0.0
        self.show()

    def work(self) -> None:
        """Stage 0 of a group is its prices; each later one is a longer run of the engine."""
        while self.rank is None:
            self.wait_for_offer()
        while self.floor.beats(self.rank):
            for stage in count():
                open_groups = sorted(self.open_groups(), key=lambda group: group.size)
                plan = self.plan
                due = [group for whole in open_groups for group in self.due(whole, stage)]
                for group in due:
                    self.advance(group, stage, is_last=open_groups == [group])
                    if self.plan is not plan and stage:
                        break
                self.show(recount=True)
                if due or self.plan is not plan or not self.floor.beats(self.rank):
                    break
                if stage > max(self.stages.values(), default=0):
                    self.wait_for_offer()
                    break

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
                    self.pace.check()
        left_out = sum(job.weight for number, job in enumerate(self.problem.jobs) if number not in plan)
        rank = Rank(round(left_out, 6), math.fsum(costs.values()))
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
            self.publish(Standing(floor=self.floor))
        else:
            floor = self.floor if self.floor.beats(self.rank) else self.rank
            self.publish(Standing(list(self.plan.values()), self.rank, floor))

    def part(self, group: Group) -> list[Placement]:
        return [self.plan[job] for job in self.ledger.jobs(group) if job in self.plan]

    def rank_of(self, group: Group) -> Rank:
        jobs = self.ledger.jobs(group)
        left_out = sum(self.problem.jobs[job].weight for job in jobs if job not in self.plan)
        return Rank(round(left_out, 6), math.fsum(self.costs.get(job, 0.0) for job in jobs))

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
        jobs, pause = set(self.ledger.jobs(group)), self.problem.turnaround
        others = [each for each in self.plan.values() if each.job not in jobs]
        first, last = min(each.start for each in placements), max(each.leave for each in placements)
        if any(each.start < last + pause and first < each.leave + pause for each in others):
            return False
        return self.adopt(others + placements)

    def due(self, group: Group, stage: int) -> Iterator[Group]:
        """The group if it has not been through the stage, after those parts of it that are worth solving."""
        self.pace.check()
        if group in self.ledger.optima or not self.is_open(group):
            return
        failed, most = (self.too_large, MOST_SOLVED) if stage else (self.unpriced, MOST_PRICED)
        is_too_large = group in failed or group.size > most
        if (is_too_large and group.size > 1) or (stage == 2 and group.size >= _SMALLEST_HALVED):
            for half in self.ledger.halves(self.plan, group):
                yield from self.due(half, stage if is_too_large else 1)
        if not is_too_large and self.stages.get(group, -1) < stage:
            yield group

    def advance(self, group: Group, stage: int, is_last: bool) -> None:
        stage = min(stage, max(1, self.stages.get(group, 0) + 1))
        self.consider_offer()
        if not self.is_open(group):
            return
        attempt = self.attempt_on(group)
        effort_s = math.inf if is_last and stage > 1 else _FIRST_EFFORT_S * _EFFORT_GROWTH ** (stage - 1)
        try:
            try:
                attempt.price(_price_rounds(group, stage))
            except TooLarge:
                self.unpriced.add(group)
            if stage:
                attempt.solve(self.method, effort_s)
        except TooLarge:
            self.too_large.add(group)
        except Stopped:
            pass
        self.pace.check()
        if not attempt.pace.is_over():
            self.stages[group] = stage
        if attempt.is_settled:
            self.ledger.optima[group] = attempt.best
        if stage and attempt.rank.beats(self.rank_of(group)) and not self.splice(group, attempt.best):
            plan, jobs = list(self.plan.values()), self.ledger.jobs(group)
            windows = Windows(self.problem, self.around)
            if better := windows.improve(plan, jobs, _FIRST_EFFORT_S, self.stop.is_set, method=self.method):
                self.adopt(better)
        self.show(recount=time.monotonic() > self.next_sum)

    def attempt_on(self, group: Group) -> Attempt:
        ledger, jobs = self.ledger, self.ledger.jobs(group)
        began_with = self.rank_of(group)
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
            self.part(group),
            others,
            Pace(is_outdated),
            tuple(floors),
            on_change=note,
            floor=earlier[-1],
        )
        return attempt


def _price_rounds(group: Group, stage: int) -> int:
    return min(group.size, 8) if stage == 0 else min(2 * group.size, 20)
