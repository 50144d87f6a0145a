"""Why a call that suits the terminal found no place: the limit that she cannot keep, and what holds her up."""

from itertools import islice

from berthplanner.placing.spots import spots_to_try, start_times
from berthplanner.placing.suitability import suitable_places
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check_visit
from berthplanner.rules.passages import FOREVER
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.violation import Rule

NO_PLACE_FOUND = "No place was found for her."
_MOST_SPOTS = 40


def deadline_reason(book: Rulebook, call_id: str) -> str:
    deadline = _deadline(book, call_id)
    return f"No place is free in time for {deadline}." if deadline else NO_PLACE_FOUND


def unplanned_reason(board: Board, call_id: str) -> str:
    book = board.book
    text, places = book.clock.text, suitable_places(book, call_id).places
    ready = max(book.now or 0, book.calls[call_id].arrival + book.terminal.channel.transit_min)
    start = next(start_times(board, call_id, ready), book.terminal.step_at_or_after(ready))
    spots = islice(spots_to_try(board, call_id, places, start), _MOST_SPOTS)
    broken = min((check_visit(board, each) for each in spots), key=len, default=[])
    for violation in broken:
        if violation.rule is Rule.LATEST_DEPARTURE:
            return f"Even if she berths at her first chance, {text(start)}, {violation.message}"
    first_chance = f" At her first chance, {text(start)}: {broken[0].message}" if broken else ""
    return deadline_reason(book, call_id) + first_chance


def _deadline(book: Rulebook, call_id: str) -> str:
    """The soonest of the limits past which she cannot wait."""
    text, limits = book.clock.text, []
    if (latest := book.calls[call_id].latest_departure) is not None:
        limits.append((latest, f"her latest departure, {text(latest)}"))
    for name in book.source_calls[call_id].visit_ids:
        berths = [book.places[place].berth for place in suitable_places(book, name).places]
        closing = [(berth.closes, berth.name) for berth in berths if berth and berth.closes is not None]
        if closing and len(closing) == len(berths):
            closes, berth_name = max(closing)
            limits.append((closes, f"the closing of {berth_name}, {text(closes)}"))
        for gate in (each for gates in book.gates(name) for each in gates):
            if gate.passages.last_entries and (last := gate.passages.last_entries[-1]) < FOREVER // 2:
                limits.append((last, f"the last {gate.when_none} that is known, {text(last)}"))
    return min(limits, default=(0, ""))[1]
