"""Replanning with few changes: find what has upset the published plan, and open only what lies near it."""

import math
from collections.abc import Collection, Iterator
from dataclasses import replace

from berthplanner.model.clock import HOUR
from berthplanner.model.plan import Plan, Visit
from berthplanner.model.project import Project
from berthplanner.placing.suitability import suitable_places
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check, fits
from berthplanner.solve.free_spots import cheapest_visit
from berthplanner.solve.gridding import build_problem
from berthplanner.solve.plans import plan_from_visits
from berthplanner.solve.problem import Problem
from berthplanner.solve.replanning import open_calls
from berthplanner.solve.restoring import without_needless_changes
from berthplanner.solve.stability import MovePrices

REACH = 60 * HOUR  # a vessel published further than this from every upset stays where she is
_MOST_MENDED_BY_HAND = 20  # more upset calls than this are left to the solver


def reference_plan(project: Project) -> Plan:
    """The published plan; until there is one, the current plan serves."""
    return project.published.plan if project.published else project.plan


class Replanning:
    def __init__(self, project: Project, only: Collection[str] | None = None) -> None:
        self.project, self.movable = open_calls(project, only)
        current = Board(self.project)
        self.book = book = current.book
        listed = [
            v for v in reference_plan(project).visits if v.call in book.calls and v.place in book.places
        ]
        published = {v.call: replace(v, pinned=False) for v in listed if not book.calls[v.call].cancelled}
        # A call that came after publishing keeps the visit that she has been given since.
        wished = current.visits | {call: visit for call, visit in published.items() if call in self.movable}
        board = Board(self.project, wished.values())
        self.upset = {call for call in self.movable if self._is_upset(board, call)}
        self.standing = {call: visit for call, visit in wished.items() if call not in self.upset}
        self.early = set(self._early_calls())
        # Cancelled, or no longer where or as long as published, and not by this run's choice.
        self.vacated = [
            was
            for was in listed
            if was.call not in self.movable
            and was.leave > (project.now or 0)
            and _has_given_way(was, current.visits.get(was.call))
        ]
        stirred = self.upset | self.early
        self._moments = [max(book.calls[call].arrival, project.now or 0) for call in stirred]
        self._moments += [wished[call].start for call in stirred if call in wished]
        self._moments += [was.leave for was in self.vacated]
        today = min(self._moments, default=0) if project.now is None else project.now
        self.prices = MovePrices(book, published, project.settings.stability, today)
        self._mended = self._mend(wished)

    def _is_upset(self, board: Board, call_id: str) -> bool:
        visit = board.visits.get(call_id)
        if visit is None:
            return bool(suitable_places(self.book, call_id).places)
        return visit.start < (self.book.now or 0) or not fits(board, visit)

    def _early_calls(self) -> Iterator[str]:
        for expected in self.project.published.arrivals if self.project.published else ():
            if expected.call in self.movable and self.book.calls[expected.call].arrival < expected.time:
                yield expected.call

    def _mend(self, wished: dict[str, Visit]) -> list[Visit]:
        """A first answer, on or off the grid: only upset calls move, each to her cheapest free spot."""
        board = Board(self.project, self.standing.values())
        by_arrival = sorted(self.upset, key=lambda call: (self.book.calls[call].arrival, call))
        for call in by_arrival:
            if (was := wished.get(call)) and was.start >= (self.book.now or 0) and fits(board, was):
                board.put(was)
                self.standing[call] = was
        homeless = [call for call in by_arrival if call not in board.visits]
        for call in homeless if len(homeless) <= _MOST_MENDED_BY_HAND else ():
            if visit := cheapest_visit(board, call, wished.get(call), self.prices.with_cost):
                board.put(visit)
        return list(board.visits.values())

    def problem(self, is_wide: bool = False) -> Problem:
        """The calls near an upset, or all if `is_wide`, each anchored where she was published."""
        reach = math.inf if is_wide or not self.project.settings.stability else REACH
        opened = {
            call
            for call in self.movable
            if (visit := self.standing.get(call)) is None
            or any(abs(visit.start - moment) <= reach for moment in self._moments)
        }
        project = replace(
            self.project, plan=self.project.plan.without(self.movable).with_visits(self._mended)
        )
        return self.prices.anchored(build_problem(project, opened, project.settings.buffer_min))

    def best_plan(self, problem: Problem, found: list[Plan]) -> Plan:
        """The best of the solver's plans, the first answer and the current plan. A tie changes least."""
        stirred = {*self.upset, *self.early}
        plans = [self.project.plan, problem.project.plan]
        for plan in found:
            board = Board(self.project, plan.visits)
            without_needless_changes(board, self.standing, self.prices, stirred, self.vacated)
            plans.append(Plan(tuple(board.visits.values())))
        best = min(plans, key=self._rank)
        whole = plan_from_visits(replace(problem, fixed=()), Board(self.project, best.visits).visits.values())
        return self.project.plan if _says_the_same(whole, self.project.plan) else whole

    def leaves_out(self, plan: Plan) -> bool:
        """Some call that could have a place has none."""
        return bool({*self.upset, *self.standing} - set(plan.by_call()))

    def _rank(self, plan: Plan) -> tuple[int, float, float]:
        project = replace(self.project, plan=plan)
        verdict = check(project)
        broken = sum(not self.movable.isdisjoint(violation.calls) for violation in verdict.violations)
        moving = sum(map(self.prices.of_moving, Board(project).visits.values()))
        return broken, verdict.rank[0], round(verdict.cost + moving, 4)


def _has_given_way(was: Visit, visit: Visit | None) -> bool:
    if visit is None or (visit.place, visit.position_m) != (was.place, was.position_m):
        return True
    return visit.start > was.start or visit.leave < was.leave


def _says_the_same(one: Plan, other: Plan) -> bool:
    return len(one.visits) == len(other.visits) and (one.by_call(), one.unplanned) == (
        other.by_call(),
        other.unplanned,
    )
