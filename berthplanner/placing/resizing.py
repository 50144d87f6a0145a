"""Changes when a vessel leaves: by her crane count, or by her duration where no cranes work."""

from dataclasses import replace

from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Visit
from berthplanner.placing.fitting import candidate_visits, ready_to_sail, wait_while_blocked
from berthplanner.placing.moving import settle, staying_until
from berthplanner.placing.proposals import Proposal, propose
from berthplanner.rules.board import Board


def resize(board: Board, visit: Visit, leave: float) -> Proposal:
    """The visit that leaves nearest to that time. Past her slowest work, she stays on at the berth."""
    book = board.book
    terminal = book.terminal
    if book.terms(visit.id, visit.place).policy is CranePolicy.NONE:
        nearest = terminal.step_at_or_before(leave + terminal.time_step_min / 2)
        if nearest == visit.leave:
            return propose(board, [visit])
        end = max(nearest - terminal.lashing_min, visit.start + terminal.mooring_min + terminal.time_step_min)
        resized = replace(visit, end=end, leave=ready_to_sail(book, visit.id, end), cranes=())
        return propose(board, [wait_while_blocked(board, resized)])
    choices = [visit, *candidate_visits(board, visit.id, visit.place, visit.position_m, visit.start)]
    slowest = max(choices, key=lambda each: each.end)
    if leave > (ready := ready_to_sail(book, visit.id, slowest.end)):
        nearest = terminal.step_at_or_before(leave + terminal.time_step_min / 2)
        choices.append(staying_until(board, replace(slowest, leave=ready), nearest))
    return _settled(board, min(choices, key=lambda each: abs(each.leave - leave)))


def with_more_cranes(board: Board, visit: Visit, more: int) -> Proposal | None:
    """The next count that she takes, up for 1 and down for -1; where no cranes work, a step less or more."""
    terms = board.book.terms(visit.id, visit.place)
    if terms.policy is CranePolicy.NONE:
        return resize(board, visit, visit.leave - more * board.book.terminal.time_step_min)
    present = max((spell.count for spell in visit.cranes), default=0)
    counts = [count for count in terms.minutes if (count - present) * more > 0]
    if not counts:
        return None
    count = min(counts) if more > 0 else max(counts)
    return _settled(
        board, next(candidate_visits(board, visit.id, visit.place, visit.position_m, visit.start, count))
    )


def _settled(board: Board, visit: Visit) -> Proposal:
    own, *renumbered = settle(board, [visit])
    return propose(board, [own], renumbered)
