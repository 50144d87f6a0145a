"""A vessel's best other placements, with what each costs and whom it displaces."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, takewhile

from berthplanner.analysis.hindrances import Kind, fewest_hindrances, hindrances
from berthplanner.analysis.proposals import Proposal, berthing_words, cost_change
from berthplanner.model.plan import Visit
from berthplanner.model.project import Project
from berthplanner.placing.free_spots import cheapest_visit, free_visits
from berthplanner.placing.spots import spots_to_try, start_times, visits_starting
from berthplanner.placing.suitability import Stretch, suitable_places
from berthplanner.rules.board import Board
from berthplanner.rules.checker import fits
from berthplanner.rules.cost import visit_cost
from berthplanner.rules.record import has_begun

# These keep the answer quick however crowded the plan is.
_EARLIER_TIMES = 3
_MOST_DISPLACED = 3
_MOST_REHOMINGS = 10


def other_placements(project: Project, visit_id: str, count: int = 3) -> tuple[Proposal, ...]:
    """The cheapest first. None adds a violation, or displaces a vessel that is pinned or has berthed."""
    board = Board(project)
    book, present = board.book, board.visits.get(visit_id)
    places = {} if book.calls[visit_id].cancelled else suitable_places(book, visit_id).places
    if not places or (present and has_begun(book, present)):
        return ()
    free = list(free_visits(board, visit_id, present, later_times=count + 2))
    if present and present.start >= (book.now or 0):
        free += visits_starting(board, visit_id, places, present.start)
    moves = [(visit,) for visit in free] + list(_displacing(board, visit_id, places))
    chosen: list[Proposal] = []
    taken = [present] if present and fits(board, present) else []
    for visit, *displaced in sorted(moves, key=lambda each: (cost_change(board, each), len(each))):
        change = cost_change(board, (visit, *displaced))
        # A slight shift is worth naming only if it is the best of all and saves something.
        if (chosen or change >= 0) and any(_is_much_like(board, visit, other) for other in taken):
            continue
        taken.append(visit)
        visit = replace(visit, pinned=bool(present and present.pinned))
        chosen.append(Proposal(berthing_words(board, visit), visit_id, visit, change, tuple(displaced)))
    return tuple(chosen[:count])


def _is_much_like(board: Board, visit: Visit, other: Visit) -> bool:
    return (
        visit.place == other.place
        and abs(visit.position_m - other.position_m) < board.book.vessel(visit.id).length_m / 2
        and abs(visit.start - other.start) < (other.leave - other.start) / 8
    )


def _displacing(board: Board, visit_id: str, places: dict[str, list[Stretch]]) -> Iterator[tuple[Visit, ...]]:
    """Her visit where others lie, followed by theirs at the cheapest spots that are left."""
    book, present = board.book, board.visits.get(visit_id)
    times = start_times(board, visit_id, book.now or 0)
    if present is None:
        starts = list(islice(times, _EARLIER_TIMES + 1))
    else:
        earlier = list(takewhile(lambda start: start < present.start, times))
        starts = [*earlier[:1], *earlier[1:][1 - _EARLIER_TIMES :]]
        starts += [present.start] if present.start >= (book.now or 0) else []
    best: dict[frozenset[str], tuple[float, Visit]] = {}
    for start in starts:
        for visit in spots_to_try(board, visit_id, places, start):
            found = hindrances(board, visit)
            if found and all(each.kind is Kind.VESSEL for each in found):
                in_the_way, cost = frozenset(each.subject for each in found), visit_cost(book, visit).total
                if in_the_way not in best or cost < best[in_the_way][0]:
                    best[in_the_way] = cost, visit
    rehomings = 0
    for _, (_, visit) in sorted(best.items(), key=lambda each: (len(each[0]), each[1][0])):
        others = [board.visits[each.subject] for each in fewest_hindrances(board, visit)]
        if len(others) > _MOST_DISPLACED or any(each.pinned or has_begun(book, each) for each in others):
            continue
        rehomings += len(others)
        if rehomings > _MOST_REHOMINGS:
            return
        if rehomed := _rehomed(board, visit, others):
            yield visit, *rehomed


def _rehomed(board: Board, visit: Visit, others: list[Visit]) -> list[Visit] | None:
    present = board.visits.get(visit.id)
    for other in others:
        board.take(other.id)
    board.put(visit)
    rehomed = []
    for other in sorted(others, key=lambda each: each.start):
        if elsewhere := cheapest_visit(board, other.id, other):
            board.put(elsewhere)
            rehomed.append(elsewhere)
    board.take(visit.id)
    for each in [*others, present] if present else others:
        board.put(each)
    return [each for each in rehomed if each not in others] if len(rehomed) == len(others) else None
