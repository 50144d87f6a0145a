"""Replanning with few changes: find what has upset the plan, and open only what lies near it."""

import math
from collections.abc import Collection, Iterator
from dataclasses import replace

from berthplanner.model.clock import HOUR
from berthplanner.model.plan import Plan, Visit
from berthplanner.model.project import Project
from berthplanner.placing.free_spots import cheapest_visit
from berthplanner.placing.suitability import suitable_places
from berthplanner.placing.whole_calls import earliest_visits
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check, fits
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.solve.grid.gridding import build_problem
from berthplanner.solve.grid.plans import plan_from_visits
from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.replanning.opening import open_calls
from berthplanner.solve.replanning.restoring import restore, without_needless_changes
from berthplanner.solve.replanning.stability import MovePrices

REACH = 60 * HOUR  # a vessel that berths further than this from every upset stays where she is
_MOST_MENDED_ONE_BY_ONE = 20  # more upset calls than this are left to the solver


def reference_plan(project: Project) -> Plan:
    """The published plan; until there is one, the current plan serves."""
    return project.published.plan if project.published else project.plan


class Replanning:
    def __init__(self, project: Project, only: Collection[str] | None = None) -> None:
        self.project, self._movable = open_calls(project, only)
        self._book = book = rulebook_for(self.project)
        self._now = now = project.now or 0
        listed = [v for v in reference_plan(project).visits if v.id in book.calls and v.place in book.places]
        published = {v.id: replace(v, pinned=False) for v in listed if not book.calls[v.id].cancelled}
        stability = project.settings.stability
        self._prices = MovePrices(book, published, stability, now)
        board = self._base(published)
        upset = {call for call in self._movable if self._is_upset(board, call)}
        upset = self._with_whole_calls(upset)
        self._standing = {call: visit for call, visit in board.visits.items() if call not in upset}
        self._stirred = upset | set(self._early_calls())
        self._vacated = [
            was
            for was in listed
            if was.id not in self._movable
            and was.leave > now
            and _has_given_way(was, board.visits.get(was.id))
        ]
        before = published | board.visits
        self._moments = [max(book.calls[call].arrival, now) for call in self._stirred]
        self._moments += [before[call].start for call in self._stirred if call in before]
        self._moments += [moment for was in self._vacated for moment in (max(now, was.start), was.leave)]
        if project.now is None:
            self._prices = MovePrices(book, published, stability, min(self._moments, default=0))
        self._mended = self._mend(upset, before)

    def _base(self, published: dict[str, Visit]) -> Board:
        """The current plan, or if that is better, with every vessel back where she was published that can be."""
        board = Board(self.project)
        away = [
            was
            for call, was in published.items()
            if call in self._movable and was.start >= self._now and board.visits.get(call) != was
        ]
        if not away:
            return board
        restore(board, away)
        return Board(self.project, min(self.project.plan, _plan_of(board), key=self._rank).visits)

    def _with_whole_calls(self, visit_ids: set[str]) -> set[str]:
        return {name for each in visit_ids for name in self._book.source_calls[each].visit_ids}

    def _is_upset(self, board: Board, call_id: str) -> bool:
        visit = board.visits.get(call_id)
        return not fits(board, visit) if visit else bool(suitable_places(self._book, call_id).places)

    def _early_calls(self) -> Iterator[str]:
        for expected in self.project.published.arrivals if self.project.published else ():
            if expected.call in self._movable and self._book.calls[expected.call].arrival < expected.time:
                yield expected.call

    def _mend(self, upset: set[str], before: dict[str, Visit]) -> list[Visit]:
        """A first answer, on or off the grid: only upset calls move, each to her cheapest free spot."""
        board = Board(self.project, self._standing.values())
        by_arrival = sorted(upset, key=lambda call: (self._book.calls[call].arrival, call))
        for call in by_arrival:
            if (was := before.get(call)) and was.start >= self._now and fits(board, was):
                board.put(was)
                self._standing[call] = was
        homeless = [call for call in by_arrival if call not in board.visits]
        for call in homeless if len(homeless) <= _MOST_MENDED_ONE_BY_ONE else ():
            if self._book.calls[call].shiftings:
                for each in earliest_visits(board, call, self._now) or ():
                    board.put(each)
            elif visit := cheapest_visit(board, call, before.get(call), self._prices.with_cost):
                board.put(visit)
        return list(board.visits.values())

    def problem(self, is_wide: bool = False) -> Problem:
        """The calls near an upset, or all if `is_wide`, each anchored where she was published."""
        reach = math.inf if is_wide or not self.project.settings.stability else REACH
        opened = {
            call
            for call in self._movable
            if (visit := self._standing.get(call)) is None
            or any(abs(visit.start - moment) <= reach for moment in self._moments)
        }
        project = replace(
            self.project, plan=self.project.plan.without_visits(self._movable).with_visits(self._mended)
        )
        # Buffers are there to be used up, so none is asked for now.
        return self._prices.anchored(build_problem(project, self._with_whole_calls(opened)))

    def best_plan(self, problem: Problem, found: list[Plan]) -> Plan:
        """The best of the current plan, the first answer and the solver's plans; in a tie, in that order."""
        plans = [self.project.plan, problem.project.plan]
        for plan in found:
            board = Board(self.project, plan.visits)
            without_needless_changes(board, self._standing, self._prices, self._stirred, self._vacated)
            plans.append(_plan_of(board))
        best = Board(self.project, min(plans, key=self._rank).visits)
        whole = plan_from_visits(replace(problem, fixed=()), best.visits.values())
        return self.project.plan if _says_the_same(whole, self.project.plan) else whole

    def leaves_out(self, plan: Plan) -> bool:
        """Some call that could have a place has none."""
        return bool({*self._stirred, *self._standing} - set(plan.by_id()))

    def _rank(self, plan: Plan) -> tuple[int, float, float]:
        project = replace(self.project, plan=plan)
        verdict = check(project)
        broken = sum(not self._movable.isdisjoint(violation.visits) for violation in verdict.violations)
        moving = sum(map(self._prices.of_moving, Board(project).visits.values()))
        return broken, verdict.rank[0], round(verdict.cost + moving, 4)


def _plan_of(board: Board) -> Plan:
    return Plan(tuple(board.visits.values()))


def _has_given_way(was: Visit, visit: Visit | None) -> bool:
    """She is cancelled, or by a pin or her actuals leaves room that she was to take."""
    if visit is None or (visit.place, visit.position_m) != (was.place, was.position_m):
        return True
    return visit.start > was.start or visit.leave < was.leave


def _says_the_same(one: Plan, other: Plan) -> bool:
    is_as_long = len(one.visits) == len(other.visits)
    return is_as_long and one.by_id() == other.by_id() and one.unplanned == other.unplanned
