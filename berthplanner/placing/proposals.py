"""A change by hand, judged before it is made."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from berthplanner.model.actuals import known_actuals
from berthplanner.model.plan import Visit
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check_visit
from berthplanner.rules.cost import visit_cost
from berthplanner.rules.violation import Violation


@dataclass(frozen=True, slots=True)
class Proposal:
    visits: tuple[Visit, ...]
    renumbered: tuple[Visit, ...]  # neighbours who stay where they are, with other cranes
    violations: tuple[Violation, ...]  # those that the visits would take part in
    cost_change: float


def propose(board: Board, visits: Iterable[Visit], renumbered: Iterable[Visit] = ()) -> Proposal:
    """Each visit would replace its call's present one. The board is left as it was."""
    visits, renumbered, book = tuple(visits), tuple(renumbered), board.book
    before = sum(
        visit_cost(book, board.visits[each.call]).total for each in visits if each.call in board.visits
    )
    with trying(board, (*visits, *renumbered)):
        violations = dict.fromkeys(found for visit in visits for found in check_visit(board, visit))
    after = sum(visit_cost(book, each).total for each in visits)
    return Proposal(visits, renumbered, tuple(violations), round(after - before, 6))


@contextmanager
def trying(board: Board, visits: Iterable[Visit] = (), without: Iterable[str] = ()) -> Iterator[None]:
    """The board holds these visits, and none of the calls `without`, for the length of the block."""
    visits, without = tuple(visits), tuple(without)
    before = {call: board.visits.get(call) for call in (*without, *(visit.call for visit in visits))}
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


def why_held(board: Board, call_id: str) -> str:
    """Why she may not be moved by hand, or nothing if she may."""
    call, visit = board.book.calls[call_id], board.visits.get(call_id)
    if call.cancelled:
        return f"{call.name} is cancelled. Restore her call first."
    if visit and known_actuals(call, board.book.now).berthed is not None:
        return f"{call.name} has berthed already. Correct her actual times instead."
    if visit and visit.pinned:
        return f"{call.name} is pinned. Unpin her first."
    return ""
