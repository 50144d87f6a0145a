"""Whether linked visits keep their order, and one vessel's visits keep apart."""

from collections.abc import Iterator

from berthplanner.model.clock import duration_text
from berthplanner.model.plan import Visit
from berthplanner.rules.board import Board
from berthplanner.rules.links import Link, LinkKind
from berthplanner.rules.violation import Rule, Violation


def broken_links(board: Board, visit: Visit) -> Iterator[tuple[Link, Visit, Visit]]:
    """Each of her links that is not kept, with its two visits. A link to an unplanned visit is not judged."""
    for link in board.book.links.get(visit.id, ()):
        first = visit if link.first == visit.id else board.visits.get(link.first)
        second = visit if link.second == visit.id else board.visits.get(link.second)
        if first and second and not link.is_kept(first, second):
            yield link, first, second


def sequence_violations(board: Board, visit: Visit, neighbours: list[Visit]) -> Iterator[Violation]:
    book = board.book
    text, vessel = book.clock.text, book.vessel(visit.id)
    for link, first, second in broken_links(board, visit):
        if link.kind is not LinkKind.CONNECTION:
            verb = "berths" if link.kind is LinkKind.SHIFT else "can berth no sooner than"
            message = (
                f"{vessel.name} leaves {first.place} {text(first.leave)}, so she {verb} "
                f"{text(first.leave + link.minutes)} at {second.place}, not {text(second.start)}."
            )
            yield book.violation(Rule.SHIFTING, (first.id, second.id), second.place, second.start, message)
    out_and_in = 2 * book.terminal.channel.transit_min
    for other in neighbours:
        if other.call != visit.call and vessel.is_same_vessel(book.vessel(other.id)):
            first, second = sorted((visit, other), key=lambda each: (each.start, each.id))
            if second.start < first.leave + out_and_in:
                message = (
                    f"{vessel.name} cannot berth again {text(second.start)}: her other call keeps her until "
                    f"{text(first.leave + out_and_in)}. If she is listed twice, delete one of the calls."
                )
                yield book.violation(Rule.SAME_VESSEL, (first.id, second.id), "", second.start, message)


def connection_warnings(board: Board, visit: Visit) -> Iterator[Violation]:
    book = board.book
    for link, first, second in broken_links(board, visit):
        if link.kind is LinkKind.CONNECTION and second is visit:
            message = (
                f"{book.calls[second.id].name} leaves {duration_text(link.slack(first, second))} too early "
                f"for the boxes from {book.calls[first.id].name}."
            )
            yield book.violation(Rule.CONNECTION, (second.id, first.id), second.place, second.leave, message)
