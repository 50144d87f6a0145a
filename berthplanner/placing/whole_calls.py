"""Places all the visits of a call together, as one that shifts berth cannot be placed a visit at a time."""

from collections.abc import Iterator
from dataclasses import replace

from berthplanner.model.plan import Visit
from berthplanner.placing.proposals import trying
from berthplanner.placing.spots import start_times, visits_starting
from berthplanner.placing.suitability import suitable_places
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check_visit
from berthplanner.rules.cost import cost_on_board
from berthplanner.rules.links import LinkKind
from berthplanner.rules.violation import Rule

# Staying longer at her last berth cannot mend these.
_OUTSTAYED = {
    Rule.OVERLAP,
    Rule.CLEARANCE,
    Rule.TURNAROUND,
    Rule.CLOSURE,
    Rule.LATEST_DEPARTURE,
    Rule.EXCLUSION,
}
_MOST_TRIES = 200  # of one visit, each with all that follow it


def earliest_visits(board: Board, call_id: str, not_before: int = 0) -> list[Visit] | None:
    """The visits that her call lacks, each the cheapest at the first time that lets the rest follow.

    A visit on the board is among them if she must stay on there until her next berth is free.
    """
    lacking = [name for name in board.book.source_calls[call_id].visit_ids if name not in board.visits]
    return _following(board, lacking, not_before)


def _following(board: Board, lacking: list[str], not_before: int) -> list[Visit] | None:
    if not lacking:
        return []
    for _, visits in zip(range(_MOST_TRIES), _choices(board, lacking[0], not_before), strict=False):
        with trying(board, visits):
            rest = _following(board, lacking[1:], not_before)
        if rest is not None:
            return list({each.id: each for each in (*visits, *rest)}.values())
    return None


def _choices(board: Board, visit_id: str, not_before: int) -> Iterator[list[Visit]]:
    book = board.book
    places = suitable_places(book, visit_id).places
    before = board.visits.get(book.shifts_from.get(visit_id, ""))
    link = before and next(each for each in book.links[visit_id] if each.first == before.id)
    if before and link:
        not_before = max(not_before, before.leave + link.minutes)
    for start in start_times(board, visit_id, not_before) if places else ():
        stays = []
        if before and link and link.kind is LinkKind.SHIFT:
            stays = [replace(before, leave=start - link.minutes)]
            broken = {
                each.rule for each in set(check_visit(board, stays[0])) - set(check_visit(board, before))
            }
            if broken & _OUTSTAYED:
                return
            if broken:
                continue
        with trying(board, stays):
            found = list(visits_starting(board, visit_id, places, start))
            found.sort(key=lambda visit: (cost_on_board(board, visit), visit.leave))
        yield from ([*stays, visit] for visit in found)
