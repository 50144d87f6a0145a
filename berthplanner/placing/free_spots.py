"""The cheapest spots that are free for one vessel, with everyone else left where they are."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from berthplanner.model.clock import HOUR
from berthplanner.model.plan import Visit
from berthplanner.placing.fitting import candidate_visits
from berthplanner.placing.spots import start_times, visits_starting
from berthplanner.placing.suitability import suitable_places
from berthplanner.rules.board import Board
from berthplanner.rules.checker import fits
from berthplanner.rules.cost import visit_cost

_LATER_TIMES = 4  # that are still tried after the first at which she fits


def visit_at(board: Board, like: Visit, start: int) -> Visit | None:
    """A valid visit at the place and position of this one."""
    candidates = candidate_visits(board, like.id, like.place, like.position_m, start)
    return next((each for each in candidates if fits(board, each)), None)


def free_visits(
    board: Board,
    visit_id: str,
    near: Visit | None = None,
    not_before: int = 0,
    later_times: int = _LATER_TIMES,
) -> Iterator[Visit]:
    """Her valid visits at the first few times that she has any, also at the position of `near`."""
    book = board.book
    places = suitable_places(book, visit_id).places
    if not places:
        return
    for start in start_times(board, visit_id, max(not_before, book.now or 0)):
        found = list(visits_starting(board, visit_id, places, start))
        if found and near and (there := visit_at(board, near, start)):
            found.insert(0, there)
        yield from found
        later_times -= bool(found)
        if later_times < 0:
            return


def cheapest_visit(
    board: Board, visit_id: str, near: Visit | None = None, price: Callable[[Visit], float] | None = None
) -> Visit | None:
    """`price` is at least the rules' cost. Her time in `near` is tried too, and its pin is kept."""
    book = board.book
    price = price or (lambda visit: visit_cost(book, visit).total)
    found = []
    if near and near.start >= (book.now or 0):
        places = suitable_places(book, visit_id).places
        found = [*filter(None, [visit_at(board, near, near.start)])]
        found += visits_starting(board, visit_id, places, near.start)
    best = min(found, key=price, default=None)
    for visit in free_visits(board, visit_id, near):
        if best is None or price(visit) < price(best):
            best = visit
        elif _cost_of_waiting(board, visit) >= price(best):
            break
    return replace(best, pinned=True) if best and near and near.pinned else best


def _cost_of_waiting(board: Board, visit: Visit) -> float:
    book = board.book
    rates = book.terms(visit.id, visit.place).rates
    waited = visit.start - book.terminal.channel.transit_min - book.calls[visit.id].arrival
    return (rates.waiting_per_hour + rates.stay_per_hour) * waited / HOUR
