"""What moving one visit of a call that shifts berth means for her other visits."""

from dataclasses import replace

from berthplanner.model.plan import Visit
from berthplanner.placing.fitting import ready_to_sail
from berthplanner.placing.proposals import why_held
from berthplanner.rules.board import Board
from berthplanner.rules.links import Link, LinkKind
from berthplanner.rules.record import has_sailed


def shift_to(board: Board, visit_id: str) -> tuple[Visit, Link] | None:
    """The planned visit that she comes from, and the link from it to this one."""
    before = board.visits.get(board.book.shifts_from.get(visit_id, ""))
    if before is None:
        return None
    links = (link for link in board.book.links[visit_id] if link.kind is not LinkKind.CONNECTION)
    return before, next(link for link in links if link.first == before.id)


def later_visits(board: Board, visit_id: str) -> list[Visit]:
    """Those of her call that follow it when it is moved: up to the first that is pinned or has happened."""
    later = []
    while (then := board.visits.get(board.book.shifts_to.get(visit_id, ""))) and not why_held(board, then.id):
        later.append(then)
        visit_id = then.id
    return later


def soonest_after_shift(board: Board, visit_id: str) -> int | None:
    """When she can berth if she leaves her last berth as soon as she may."""
    if not (shift := shift_to(board, visit_id)):
        return None
    before, link = shift
    leave = ready_to_sail(board.book, before.id, before.end) if _can_stay_on(board, *shift) else before.leave
    return leave + link.minutes


def staying_for(board: Board, visit_id: str, start: int) -> list[Visit]:
    """Her visit before, if she must leave it at another time to berth at `start`. Her work there is not cut."""
    shift = shift_to(board, visit_id)
    if not shift or not _can_stay_on(board, *shift):
        return []
    before, link = shift
    leave = max(start - link.minutes, before.end + board.book.terminal.lashing_min)
    return [] if leave == before.leave else [replace(before, leave=leave)]


def _can_stay_on(board: Board, before: Visit, link: Link) -> bool:
    return link.kind is LinkKind.SHIFT and not before.pinned and not has_sailed(board.book, before)


def following_start(board: Board, visit: Visit) -> int:
    """When it begins, given the visit before. From the anchorage she keeps her time if she can."""
    if not (shift := shift_to(board, visit.id)):
        return visit.start
    book, (before, link) = board.book, shift
    soonest, transit = before.leave + link.minutes, book.terminal.channel.transit_min
    if link.kind is LinkKind.SHIFT:
        return soonest
    if visit.start >= soonest:
        return visit.start
    entry = book.passages(visit.id)[0].next_entry(soonest - transit)
    return book.terminal.step_at_or_after(soonest if entry is None else entry + transit)
