"""One-click fixes for a violation."""

from collections.abc import Iterator
from dataclasses import replace

from berthplanner.analysis.hindrances import spot_words
from berthplanner.analysis.proposals import Proposal, berthing_words, cost_change
from berthplanner.model.clock import duration_text
from berthplanner.model.plan import Visit
from berthplanner.model.project import Project
from berthplanner.model.words import counted
from berthplanner.placing.free_spots import cheapest_visit, visit_at
from berthplanner.placing.spots import free_positions, start_times
from berthplanner.placing.suitability import suitable_places
from berthplanner.placing.whole_calls import earliest_visits
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check_visit
from berthplanner.rules.cost import visit_cost
from berthplanner.rules.record import has_begun
from berthplanner.rules.violation import TOLERANCE_M, Rule, Violation
from berthplanner.solve.replanning.remaining_work import with_remaining_work

_MOST_VESSELS = 4  # a lack of gangs may name a dozen


def fixes_for(project: Project, violation: Violation, count: int = 4) -> tuple[Proposal, ...]:
    """Each changes one vessel, ends this violation and adds no other. The cheapest come first, pinned vessels last.

    Taking a vessel off the plan is offered only if nothing else helps. What is past has no fix.
    """
    board = Board(project)
    book = board.book
    if violation.rule is Rule.DUPLICATE and (kept := board.visits.get(violation.visits[0])):
        return (
            Proposal(
                f"Keep only {book.names(violation.visits)} at {berthing_words(board, kept)}",
                kept.id,
                kept,
                0,
            ),
        )
    latest_first = sorted(
        violation.visits, key=lambda call: -board.visits[call].start if call in board.visits else 0
    )
    visits = dict.fromkeys(
        visit for call in latest_first[:_MOST_VESSELS] for visit in _mended(board, call, violation) if visit
    )
    fixes = [Proposal(_label(board, each), each.call, each, cost_change(board, (each,))) for each in visits]
    fixes += (fix for call in violation.calls[:_MOST_VESSELS] if (fix := _whole_call_again(board, call)))
    fixes.sort(key=lambda fix: (fix.visits[0].pinned, fix.cost_change))
    return tuple(fixes[:count]) or tuple(_removals(board, violation))[:count]


def _whole_call_again(board: Board, call_id: str) -> Proposal | None:
    """The visits of a call that shifts berth hold one another in place, so they are moved together."""
    book = board.book
    own = [board.visits[name] for name in book.source_calls[call_id].visit_ids if name in board.visits]
    if len(own) < 2 or any(each.pinned or has_begun(book, each) for each in own):
        return None
    for visit in own:
        board.take(visit.id)
    found = earliest_visits(board, call_id, book.now or 0)
    for visit in own:
        board.put(visit)
    if not found:
        return None
    label = f"Move {book.calls[call_id].name} and her shifts, to begin at {berthing_words(board, found[0])}"
    return Proposal(label, call_id, found[0], cost_change(board, tuple(found)), tuple(found[1:]))


def _removals(board: Board, violation: Violation) -> Iterator[Proposal]:
    book = board.book
    for call in violation.visits:
        visit = board.visits.get(call)
        if not (visit and has_begun(book, visit)):
            saved = visit_cost(book, visit).total if visit else 0.0
            yield Proposal(
                f"Take {book.calls[call].name} off the plan", book.source_calls[call].id, None, -saved
            )


def _mended(board: Board, visit_id: str, violation: Violation) -> Iterator[Visit | None]:
    book, visit = board.book, board.visits.get(visit_id)
    if visit is None:
        yield cheapest_visit(board, visit_id)
    elif book.now is not None and has_begun(book, visit):
        if visit.leave > book.now:
            reworked = with_remaining_work(board, board, visit)
            if set(check_visit(board, reworked)) <= set(check_visit(board, visit)) - {violation}:
                yield reworked
    else:
        for found in (_in_place(board, visit), _slid(board, visit), cheapest_visit(board, visit_id, visit)):
            yield found and replace(found, pinned=visit.pinned)


def _in_place(board: Board, visit: Visit) -> Visit | None:
    """At her spot: with other cranes, or else at the free time nearest to hers."""
    book = board.book
    now = book.now or 0
    if visit.start >= now and (refitted := visit_at(board, visit, visit.start)):
        return refitted
    low = book.hull(visit)[0]
    stretches = suitable_places(book, visit.id).places.get(visit.place, [])
    if any(first - TOLERANCE_M <= low <= last + TOLERANCE_M for first, last in stretches):
        shortest = round(min(book.terms(visit.id, visit.place).minutes.values()))
        for start in start_times(board, visit.id, max(now, visit.start)):
            has_room = free_positions(board, visit.id, visit.place, [(low, low)], start, start + shortest)
            if has_room and (later := visit_at(board, visit, start)):
                return later
    return None


def _slid(board: Board, visit: Visit) -> Visit | None:
    """At her time, as little further along the quay as will do."""
    book = board.book
    if book.places[visit.place].berth or visit.start < (book.now or 0):
        return None
    step, stretches = (
        book.terminal.length_step_m,
        suitable_places(book, visit.id).places.get(visit.place, []),
    )
    gaps = free_positions(board, visit.id, visit.place, stretches, visit.start, visit.leave)
    positions = [
        min(high // step * step, max(-(-low // step) * step, visit.position_m)) for low, high in gaps
    ]
    for position in sorted(positions, key=lambda each: abs(each - visit.position_m)):
        if slid := visit_at(board, replace(visit, position_m=position), visit.start):
            return slid
    return None


def _label(board: Board, visit: Visit) -> str:
    book, was = board.book, board.visits.get(visit.id)
    name = book.calls[visit.id].name + (" (pinned)" if visit.pinned else "")
    if was is None or (
        (was.place, book.hull(was)) != (visit.place, book.hull(visit)) and was.start != visit.start
    ):
        return f"Move {name} to {berthing_words(board, visit)}"
    if was.start != visit.start:
        shift = (
            f"{duration_text(visit.start - was.start)} {'later' if visit.start > was.start else 'earlier'}"
        )
        return f"Berth {name} {shift}, {book.clock.text(visit.start)}"
    if (was.place, book.hull(was)) != (visit.place, book.hull(visit)):
        return f"Move {name} to {spot_words(book, visit)}"
    leaving = book.clock.text(visit.leave)
    if visit.cranes and [(s.first, s.count) for s in visit.cranes] != [
        (s.first, s.count) for s in was.cranes
    ]:
        count = visit.cranes[-1].count
        noun = "other crane" if was.cranes and was.cranes[-1].count == count else "crane"
        return f"Give {name} {counted(count, noun)}, to leave {leaving}"
    return f"Let {name} work until {book.clock.text(visit.end)} and leave {leaving}"
