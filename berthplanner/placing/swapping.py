"""Gives each of two vessels the other's place and turn."""

from berthplanner.model.plan import Visit
from berthplanner.placing.moving import Spot, move, spot_at
from berthplanner.placing.proposals import Proposal
from berthplanner.rules.board import Board
from berthplanner.rules.rulebook import Rulebook


def swap(board: Board, one: Visit, other: Visit) -> Proposal:
    """Neither berths before she can be there. Of the ways to line them up, the one that breaks fewest rules."""
    book = board.book
    earlier, later = sorted((one, other), key=lambda visit: visit.start)
    proposals = []
    for first in _spots_of(book, later.id, earlier, earlier.start):
        starts = [later.start]
        gone = move(board, {later.id: first, earlier.id: Spot(later.place, later.position_m, later.start)})
        next_turn = gone.visits[0].leave + book.terminal.turnaround_min
        if _follows(book, earlier, later):
            starts.insert(0, next_turn)
        elif next_turn > later.start:
            starts.append(next_turn)
        for start in starts:
            for second in _spots_of(book, earlier.id, later, start):
                proposals.append(move(board, {later.id: first, earlier.id: second}))
    return min(proposals, key=lambda proposal: len(proposal.violations))


def _follows(book: Rulebook, earlier: Visit, later: Visit) -> bool:
    """Whether the later one berths as soon as the earlier has left her the room."""
    (low, high), (other_low, other_high) = book.hull(earlier), book.hull(later)
    is_same_room = earlier.place == later.place and low < other_high and other_low < high
    return is_same_room and later.start <= book.terminal.step_at_or_after(
        earlier.leave + book.terminal.turnaround_min
    )


def _spots_of(book: Rulebook, visit_id: str, taken: Visit, start: int) -> list[Spot]:
    """In line with the other's low end, or with her high end."""
    terminal, (low, high) = book.terminal, book.hull(taken)
    transit = terminal.channel.transit_min
    entry = max(start - transit, book.calls[visit_id].arrival)
    entry = book.passages(visit_id)[0].next_entry(entry) or entry
    if entry + transit != taken.start:
        start = terminal.step_at_or_after(entry + transit)
    positions = (low, high - book.vessel(visit_id).length_m)
    return list(
        dict.fromkeys(spot_at(book, visit_id, taken.place, position, start) for position in positions)
    )
