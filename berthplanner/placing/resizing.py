"""Changes when a vessel leaves: by her crane count, or by her duration where no cranes work."""

from collections.abc import Callable
from dataclasses import replace

from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Visit
from berthplanner.placing.fitting import candidate_visits, ready_to_sail, wait_while_blocked
from berthplanner.placing.moving import proposed, settle, staying_until, with_later_visits
from berthplanner.placing.proposals import Proposal, trying
from berthplanner.placing.shifting import later_visits
from berthplanner.rules.board import Board
from berthplanner.rules.record import has_begun


def resize(board: Board, visit: Visit, leave: float) -> Proposal:
    """The visit that leaves nearest to that time. Past her slowest work, she stays on at the berth."""
    return _followed(board, visit, lambda: _leaving_near(board, visit, leave))


def _leaving_near(board: Board, visit: Visit, leave: float) -> list[Visit]:
    book = board.book
    terminal = book.terminal
    nearest = terminal.step_at_or_before(leave + terminal.time_step_min / 2)
    if nearest == visit.leave:
        return [visit]
    if visit.record and has_begun(book, visit):  # only her ETD is still open
        return [replace(visit, leave=max(nearest, visit.end + terminal.lashing_min, visit.record.until + 1))]
    if book.terms(visit.id, visit.place).policy is CranePolicy.NONE:
        end = max(nearest - terminal.lashing_min, visit.start + terminal.mooring_min + terminal.time_step_min)
        resized = replace(visit, end=end, leave=ready_to_sail(book, visit.id, end), cranes=())
        return [wait_while_blocked(board, resized)]
    choices = [visit, *candidate_visits(board, visit.id, visit.place, visit.position_m, visit.start)]
    slowest = max(choices, key=lambda each: each.end)
    if leave > (ready := ready_to_sail(book, visit.id, slowest.end)):
        choices.append(staying_until(board, replace(slowest, leave=ready), nearest))
    return settle(board, [min(choices, key=lambda each: abs(each.leave - leave))])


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
    choices = candidate_visits(board, visit.id, visit.place, visit.position_m, visit.start, count)
    return _followed(board, visit, lambda: settle(board, [next(choices)]))


def _followed(board: Board, visit: Visit, resized: Callable[[], list[Visit]]) -> Proposal:
    """She is resized without regard to her later visits, which then follow."""
    later = later_visits(board, visit.id)
    with trying(board, without=[each.id for each in later]):
        changed = resized()
    return proposed(board, [visit.id], with_later_visits(board, changed, later))
