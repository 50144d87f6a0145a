"""Writes down how far a visit has come, and tells what the planner has typed from what was worked out."""

from dataclasses import replace

from berthplanner.model.plan import Record, Visit
from berthplanner.placing.fitting import ready_to_sail, wait_while_blocked
from berthplanner.rules.board import Board
from berthplanner.rules.progress import share_done
from berthplanner.rules.record import actuals_of, past_until, work_count, work_left
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.work import work_faults


def as_sailed(book: Rulebook, visit: Visit) -> Visit:
    count = work_count(actuals_of(book, visit))
    return replace(visit, record=Record(visit.leave, has_sailed=True, count=count))


def as_alongside(board: Board, visit: Visit) -> Visit:
    """With her record brought up to now. Nothing else about the visit changes."""
    book, was = board.book, visit.record
    until = past_until(book, visit)
    assert until is not None
    record = Record(
        until,
        share_done=min(1.0, max(0.0, 1 - work_left(book, visit)[1])),
        moves=book.vessel(visit.id).moves,
        handling_min=book.calls[visit.id].handling_min or 0,
        count=work_count(actuals_of(book, visit)),
        estimate=was.estimate if was else None,
        overstay=overstay(board, visit),
    )
    return replace(visit, record=record)


def is_retyped(visit: Visit) -> bool:
    """Her ETD is not the one that was last worked out."""
    record = visit.record
    if record and record.has_sailed:
        return visit.leave != record.until
    return record is not None and record.estimate not in (None, visit.leave)


def is_cut_short(book: Rulebook, visit: Visit) -> bool:
    """The planner has typed an ETD that her work does not allow. It holds, and the rules say what is lacking."""
    record = visit.record
    if record is None or record.estimate is None or visit.leave >= record.estimate:
        return False
    return any(work_faults(book, visit)) or visit.leave < visit.end + book.terminal.lashing_min


def overstay(board: Board, visit: Visit) -> int | None:
    """The ETD that the planner chose for her, if any. A plan that gives her time to spare counts as such a choice."""
    book, record = board.book, visit.record
    if is_retyped(visit):
        return visit.leave
    if record and record.estimate is not None:
        return record.overstay
    ready = wait_while_blocked(board, replace(visit, leave=ready_to_sail(book, visit.id, visit.end))).leave
    is_done_early = share_done(book, visit, visit.start, visit.end - 2 * book.terminal.time_step_min) >= 1
    return visit.leave if visit.leave > ready or is_done_early or visit.pinned else None
