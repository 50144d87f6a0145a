"""Judges any plan, whoever made it, to the minute and the metre."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from berthplanner.model.plan import Unplanned, Visit
from berthplanner.model.project import Project
from berthplanner.rules.berthing import Fault, berthing_faults
from berthplanner.rules.board import Board, belongs_on_board
from berthplanner.rules.cost import Cost, add_costs, missed_connections_cost, visit_cost
from berthplanner.rules.crane_sharing import crane_violations
from berthplanner.rules.layout import layout_violations
from berthplanner.rules.movements import traffic_violations
from berthplanner.rules.record import has_begun, has_sailed, past_until
from berthplanner.rules.room import room_violations
from berthplanner.rules.rulebook import Rulebook, rulebook_for
from berthplanner.rules.sequence import connection_warnings, sequence_violations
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


class _Findings(NamedTuple):
    """By visit id. They are never changed, so the next check, in any thread, can start from them."""

    board: Board
    violations: dict[str, list[Violation]]
    warnings: dict[str, list[Violation]]
    costs: dict[str, Cost]


_recent: list[_Findings] = []


def check(project: Project) -> Verdict:
    findings = _findings(project)
    board, book = findings.board, findings.board.book
    found = list(_stray_visits(project, book)) if len(board.visits) != len(project.plan.visits) else []
    found += (each for name in sorted(findings.violations) for each in findings.violations[name])
    reasons = {each.call: each.reason for each in project.plan.unplanned}
    lacking = {book.source_calls[name].id for name in book.calls.keys() - board.visits.keys()}
    unplanned = tuple(
        Unplanned(call.id, reasons.get(call.id, NOT_PLANNED_YET))
        for call in project.calls
        if call.id in lacking and not call.cancelled
    )
    costs = findings.costs.copy()
    for name in book.shifts_from.keys() & costs.keys():
        call_id = book.source_calls[name].id
        costs[call_id] = add_costs((costs.get(call_id, Cost()), costs.pop(name)))
    warnings = (each for name in sorted(findings.warnings) for each in findings.warnings[name])
    return Verdict(
        tuple(sorted(dict.fromkeys(found), key=lambda violation: violation.time)),
        tuple(sorted(warnings, key=lambda warning: warning.time)),
        unplanned,
        costs,
        sum(book.vessel(each.call).priority for each in unplanned),
    )


def _findings(project: Project) -> _Findings:
    """After an edit, only the visits that it touches are judged again."""
    book = rulebook_for(project)
    earlier = next(
        (
            each
            for each in tuple(_recent)
            if each.board.book.now == book.now and book.has_settings_of(each.board.book)
        ),
        None,
    ) or _Findings(Board(project, ()), {}, {}, {})
    board, touched = _updated(earlier.board, book, project)
    findings = _Findings(board, earlier.violations.copy(), earlier.warnings.copy(), earlier.costs.copy())
    for name in touched:
        for by_visit in findings[1:]:
            by_visit.pop(name, None)
        if visit := board.visits.get(name):
            if violations := list(visit_violations(board, visit)):
                findings.violations[name] = violations
            if warnings := list(_warnings(board, visit)):
                findings.warnings[name] = warnings
            missed = missed_connections_cost(board, visit, only_her_own=True) if book.links else 0
            cost = visit_cost(book, visit)
            findings.costs[name] = cost.plus(connections=missed) if missed else cost
    _recent[:] = [findings, *_recent[:2]]
    return findings


def _updated(earlier: Board, book: Rulebook, project: Project) -> tuple[Board, dict[str, None]]:
    """The project's board, and the ids of the visits whose findings may differ from those on the earlier one."""
    visits = {visit.id: visit for visit in project.plan.visits if belongs_on_board(book, visit)}
    same = book.same_calls(earlier.book)
    if book.links != earlier.book.links:
        linked = book.links.keys() | earlier.book.links.keys()
        same -= {name for name in linked if book.links.get(name) != earlier.book.links.get(name)}
    changed = [
        name for name, visit in visits.items() if earlier.visits.get(name) is not visit or name not in same
    ]
    changed += earlier.visits.keys() - visits.keys()
    if 4 * len(changed) > len(visits):
        return Board(project), dict.fromkeys([*visits, *changed])
    board, touched = earlier.copy(book), dict.fromkeys(changed)
    for name in changed:
        for visit in filter(None, (board.take(name), visits.get(name))):
            touched.update((other.id, None) for other in board.around(visit))
        if name in visits:
            board.put(visits[name])
        touched.update(
            (each, None) for link in book.links.get(name, ()) for each in (link.first, link.second)
        )
    return board, touched


def _warnings(board: Board, visit: Visit) -> Iterator[Violation]:
    until = past_until(board.book, visit)
    for warning in chain(
        _named(board.book, visit, tide_warnings(board.book, visit)), connection_warnings(board, visit)
    ):
        if until is None or warning.time > until:
            yield warning


def check_visit(board: Board, visit: Visit) -> list[Violation]:
    """What this visit would break, were it to replace the present one with its id."""
    return list(dict.fromkeys(visit_violations(board, visit)))


def fits(board: Board, visit: Visit) -> bool:
    return next(visit_violations(board, visit), None) is None


def visit_violations(board: Board, visit: Visit) -> Iterator[Violation]:
    """What has happened is not judged, though it may stand in the way of what has not."""
    book = board.book
    until = past_until(book, visit)
    if until is None:
        return _all_violations(board, visit)
    if has_sailed(book, visit):
        return iter(())

    def is_to_come(violation: Violation) -> bool:
        others = [board.visits[name] for name in violation.visits if name != visit.id]
        if violation.time >= until or not all(has_begun(book, other) for other in others):
            return True
        return violation.rule is Rule.OVERLAP and not any(has_sailed(book, other) for other in others)

    return filter(is_to_come, _all_violations(board, visit))


def _all_violations(board: Board, visit: Visit) -> Iterator[Violation]:
    book = board.book
    neighbours = board.neighbours(visit)
    yield from room_violations(board, visit, neighbours)
    own = chain(berthing_faults(book, visit), timing_faults(book, visit), work_faults(book, visit))
    yield from _named(book, visit, own)
    yield from layout_violations(board, visit, neighbours)
    yield from crane_violations(board, visit, neighbours)
    yield from sequence_violations(board, visit, neighbours)
    yield from traffic_violations(book, visit, neighbours)


def _named(book: Rulebook, visit: Visit, faults: Iterable[Fault]) -> Iterator[Violation]:
    for rule, time, words in faults:
        yield book.violation(rule, (visit.id,), visit.place, time, f"{book.calls[visit.id].name} {words}")


def _stray_visits(project: Project, book: Rulebook) -> Iterator[Violation]:
    seen = set()
    for visit in project.plan.visits:
        if visit.id in seen:
            yield from _named(book, visit, [(Rule.DUPLICATE, visit.start, "is in the plan twice.")])
        is_past = visit.record is not None and visit.record.has_sailed
        if visit.place not in book.places and not is_past:
            words = f"lies at {visit.place}, which the terminal does not have."
            yield from _named(book, visit, [(Rule.PLACE, visit.start, words)])
        seen.add(visit.id)
