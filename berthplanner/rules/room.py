"""Whether two vessels leave each other room, along the quay and in time."""

from collections.abc import Iterator

from berthplanner.model.clock import duration_text
from berthplanner.model.plan import Visit
from berthplanner.rules.board import Board
from berthplanner.rules.violation import TOLERANCE_M, Rule, Violation


def room_violations(board: Board, visit: Visit, neighbours: list[Visit]) -> Iterator[Violation]:
    book = board.book
    place = book.places[visit.place]
    lane = place.lane
    low, high = book.hull(visit)
    margin = book.vessel(visit.id).margin_m
    for other in neighbours:
        if book.places[other.place].lane != lane:
            continue
        other_low, other_high = book.hull(other)
        gap = max(low, other_low) - min(high, other_high)
        needed = margin + book.vessel(other.id).margin_m
        later = max(visit.start, other.start)
        pause = later - min(visit.leave, other.leave)
        if gap >= needed - TOLERANCE_M or pause >= book.terminal.turnaround_min:
            continue
        calls = tuple(sorted((visit.id, other.id)))
        names, when = book.names(calls), book.clock.text(later)
        where = visit.place if visit.place == other.place else lane
        if pause >= 0:
            turnaround = duration_text(book.terminal.turnaround_min)
            message = (
                f"{names} change over at {where} in {duration_text(pause)}, {when}; it takes {turnaround}."
            )
            yield book.violation(Rule.TURNAROUND, calls, lane, later, message)
        elif gap < -TOLERANCE_M:
            message = f"{names} overlap at {where} for {duration_text(pause)} from {when}."
            yield book.violation(Rule.OVERLAP, calls, lane, later, message)
        else:
            message = f"{names} lie {abs(gap):.4g} m apart at {where} from {when}; they need {needed:.4g} m."
            yield book.violation(Rule.CLEARANCE, calls, lane, later, message)
