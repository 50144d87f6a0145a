"""A change by hand, judged before it is made."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from berthplanner.model.plan import Visit
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check_visit
from berthplanner.rules.cost import visit_cost
from berthplanner.rules.record import actuals_of, has_begun, has_sailed
from berthplanner.rules.sequence import broken_links, connection_warnings
from berthplanner.rules.violation import Rule, Violation


@dataclass(frozen=True, slots=True)
class Proposal:
    visits: tuple[Visit, ...]
    renumbered: tuple[Visit, ...]  # neighbours who stay where they are, with other cranes
    violations: tuple[Violation, ...]  # those that the visits would take part in
    cost_change: float
    missed: tuple[Violation, ...] = ()  # the connections that they would miss


def propose(board: Board, visits: Iterable[Visit], renumbered: Iterable[Visit] = ()) -> Proposal:
    """Each visit would replace the present one with its id. The board is left as it was."""
    visits, renumbered, book = tuple(visits), tuple(renumbered), board.book
    before = _cost(
        board, [board.visits[each.id] for each in (*visits, *renumbered) if each.id in board.visits]
    )
    begun = {each.id for each in visits if (was := board.visits.get(each.id)) and has_begun(book, was)}
    too_early = [each for each in visits if each.start < (book.now or 0) and each.id not in begun]
    with trying(board, (*visits, *renumbered)):
        violations = dict.fromkeys(found for visit in visits for found in check_visit(board, visit))
        after = _cost(board, [*visits, *renumbered])
        takers = {second.id: second for visit in visits for _, _, second in broken_links(board, visit)}
        names = {visit.id for visit in visits}
        missed = [
            each
            for taker in takers.values()
            for each in connection_warnings(board, taker)
            if not names.isdisjoint(each.visits)
        ]
    for visit in too_early:
        message = (
            f"{book.calls[visit.id].name} would berth in the past. If she did, record it as an actual time."
        )
        violations[book.violation(Rule.ARRIVAL, (visit.id,), visit.place, visit.start, message)] = None
    return Proposal(visits, renumbered, tuple(violations), round(after - before, 6), tuple(missed))


def _cost(board: Board, visits: list[Visit]) -> float:
    """Theirs, with each missed connection that they take part in counted once."""
    missed = {id(link): link.price for visit in visits for link, _, _ in broken_links(board, visit)}
    return sum(visit_cost(board.book, visit).total for visit in visits) + sum(missed.values())


@contextmanager
def trying(board: Board, visits: Iterable[Visit] = (), without: Iterable[str] = ()) -> Iterator[None]:
    """The board holds these visits, and none of the calls `without`, for the length of the block."""
    visits, without = tuple(visits), tuple(without)
    before = {call: board.visits.get(call) for call in (*without, *(visit.id for visit in visits))}
    for call in without:
        board.take(call)
    for visit in visits:
        board.put(visit)
    try:
        yield
    finally:
        for call, earlier in before.items():
            if earlier:
                board.put(earlier)
            else:
                board.take(call)


def is_alongside(board: Board, visit_id: str) -> bool:
    """She has berthed and not left, so that her ETD is all that a hand may change."""
    visit = board.visits.get(visit_id)
    return bool(visit and visit.record and has_begun(board.book, visit) and not has_sailed(board.book, visit))


def why_held(board: Board, visit_id: str) -> str:
    """Why she may not be moved by hand, or nothing if she may."""
    call, visit = board.book.calls[visit_id], board.visits.get(visit_id)
    if call.cancelled:
        return f"{call.name} is cancelled. Restore her call first."
    if visit and actuals_of(board.book, visit).sailed is not None:
        return f"{call.name} has sailed already. Correct her actual times instead."
    if visit and actuals_of(board.book, visit).berthed is not None:
        return f"{call.name} has berthed already. Correct her actual times instead."
    if visit and visit.record and has_begun(board.book, visit):
        return (
            f"{call.name} is taken to have berthed as planned. If she has not, say so under Now and actuals."
        )
    if visit and visit.pinned:
        return f"{call.name} is pinned. Unpin her first."
    return ""
