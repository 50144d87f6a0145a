"""Judges any plan, whoever made it, to the minute and the metre."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from berthplanner.model.plan import Unplanned, Visit
from berthplanner.model.project import Project
from berthplanner.rules.berthing import Fault, berthing_faults
from berthplanner.rules.board import Board
from berthplanner.rules.cost import Cost, add_costs, visit_cost
from berthplanner.rules.crane_sharing import crane_violations
from berthplanner.rules.layout import layout_violations
from berthplanner.rules.room import room_violations
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.timing import tide_warnings, timing_faults
from berthplanner.rules.violation import Rule, Violation
from berthplanner.rules.work import work_faults

NOT_PLANNED_YET = "Not planned yet."


@dataclass(frozen=True)
class Verdict:
    violations: tuple[Violation, ...]  # in time order
    warnings: tuple[Violation, ...]
    unplanned: tuple[Unplanned, ...]
    costs: dict[str, Cost]  # by call id
    unplanned_weight: float  # the sum of their priorities

    @cached_property
    def terms(self) -> Cost:
        return add_costs(self.costs.values())

    @property
    def cost(self) -> float:
        return self.terms.total

    @property
    def is_valid(self) -> bool:
        """No rule is broken and every call is planned."""
        return not self.violations and not self.unplanned

    @property
    def rank(self) -> tuple[float, float]:
        """The lower, the better the plan: dropping a vessel never pays."""
        return round(self.unplanned_weight, 6), self.cost


def check(project: Project) -> Verdict:
    board = Board(project)
    book = board.book
    found = list(_stray_visits(project, book))
    warnings: list[Violation] = []
    for visit in board.visits.values():
        found += visit_violations(board, visit)
        warnings += _named(book, visit, tide_warnings(book, visit))
    reasons = {each.call: each.reason for each in project.plan.unplanned}
    unplanned = tuple(
        Unplanned(call.id, reasons.get(call.id, NOT_PLANNED_YET))
        for call in project.calls
        if not call.cancelled and call.id not in board.visits
    )
    return Verdict(
        tuple(sorted(dict.fromkeys(found), key=lambda violation: violation.time)),
        tuple(warnings),
        unplanned,
        {call: visit_cost(book, visit) for call, visit in board.visits.items()},
        sum(book.vessel(each.call).priority for each in unplanned),
    )


def check_visit(board: Board, visit: Visit) -> list[Violation]:
    """What this visit would break, were it to replace its call's present one."""
    return list(dict.fromkeys(visit_violations(board, visit)))


def fits(board: Board, visit: Visit) -> bool:
    return next(visit_violations(board, visit), None) is None


def visit_violations(board: Board, visit: Visit) -> Iterator[Violation]:
    book = board.book
    neighbours = board.neighbours(visit)
    yield from room_violations(board, visit, neighbours)
    own = chain(berthing_faults(book, visit), timing_faults(book, visit), work_faults(book, visit))
    yield from _named(book, visit, own)
    yield from layout_violations(board, visit, neighbours)
    yield from crane_violations(board, visit, neighbours)


def _named(book: Rulebook, visit: Visit, faults: Iterable[Fault]) -> Iterator[Violation]:
    for rule, time, words in faults:
        yield Violation(rule, (visit.call,), visit.place, time, f"{book.calls[visit.call].name} {words}")


def _stray_visits(project: Project, book: Rulebook) -> Iterator[Violation]:
    seen = set()
    for visit in project.plan.visits:
        if visit.call in seen:
            yield from _named(book, visit, [(Rule.DUPLICATE, visit.start, "is in the plan twice.")])
        if visit.place not in book.places:
            words = f"lies at {visit.place}, which the terminal does not have."
            yield from _named(book, visit, [(Rule.PLACE, visit.start, words)])
        seen.add(visit.call)
