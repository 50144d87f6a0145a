"""Where and when in a period a vessel would fit, to show while she is dragged."""

import math
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from berthplanner.model.plan import Visit
from berthplanner.placing.fitting import candidate_visits
from berthplanner.placing.moving import settle
from berthplanner.placing.proposals import trying
from berthplanner.placing.rail import varying_visit
from berthplanner.placing.shifting import later_visits, soonest_after_shift, staying_for
from berthplanner.placing.spots import free_positions, start_times
from berthplanner.placing.suitability import Stretch, suitable_places
from berthplanner.rules.board import Board
from berthplanner.rules.checker import fits

_REGULAR_TRIES = 80


class Opening(NamedTuple):
    """She can lie from `start` to `leave`, somewhere between these metres."""

    place: str
    start: int
    leave: int
    low_m: float
    high_m: float


def openings(board: Board, visit_id: str, start: int, end: int) -> Iterator[list[Opening]]:
    """One list, often empty, for each small piece of work, so that the caller can stop or rest between them.

    It tries each time at which something changes, and evenly spread ones; at each, the ends of every gap.
    """
    book = board.book
    if later := later_visits(board, visit_id):  # they would follow her
        board = board.copy(book)
        for each in later:
            board.take(each.id)
    terminal, places = book.terminal, suitable_places(book, visit_id).places
    start = terminal.step_at_or_after(max(start, book.now or 0, soonest_after_shift(board, visit_id) or 0))
    stride = terminal.time_step_min * max(
        1, math.ceil((end - start) / terminal.time_step_min / _REGULAR_TRIES)
    )
    earliest = book.calls[visit_id].arrival + terminal.channel.transit_min
    times = {each for each in range(start, end, stride) if each >= earliest}
    for event in takewhile(lambda each: each < end, start_times(board, visit_id, start)) if places else ():
        times.add(event)
        yield []
    inwards, transit = book.passages(visit_id)[0], terminal.channel.transit_min
    for moment in sorted(times):
        if inwards.next_entry(moment - transit) == moment - transit:
            for place, stretches in places.items():
                yield from _openings_at(board, visit_id, place, stretches, moment)


def _openings_at(
    board: Board, visit_id: str, place: str, stretches: list[Stretch], start: int
) -> Iterator[list[Opening]]:
    book = board.book
    terminal, length = book.terminal, book.vessel(visit_id).length_m
    work = math.floor(min(book.terms(visit_id, place).minutes.values()))
    soonest = start + terminal.mooring_min + work + terminal.lashing_min
    yield []
    with trying(board, staying_for(board, visit_id, start)):
        gaps = free_positions(board, visit_id, place, stretches, start, soonest)
    for low, high in gaps:
        ends = []
        for position in dict.fromkeys((low, high)):
            if visit := _valid_visit(board, visit_id, place, position, start):
                ends.append(visit)
            yield []
        if len(ends) == 2 and ends[0].leave == ends[1].leave:
            with trying(board, staying_for(board, visit_id, start)):
                within = free_positions(board, visit_id, place, [(low, high)], start, ends[0].leave)
            yield [Opening(place, start, ends[0].leave, first, last + length) for first, last in within]
        else:
            yield [Opening(place, start, v.leave, v.position_m, v.position_m + length) for v in ends]


def _valid_visit(board: Board, visit_id: str, place: str, position_m: float, start: int) -> Visit | None:
    stays = staying_for(board, visit_id, start)
    with trying(board, stays):
        visit = _fitting_visit(board, visit_id, place, position_m, start)
        if visit and stays:
            with trying(board, [visit]):
                return visit if fits(board, stays[0]) else None
    return visit


def _fitting_visit(board: Board, visit_id: str, place: str, position_m: float, start: int) -> Visit | None:
    for choice in candidate_visits(board, visit_id, place, position_m, start):
        if fits(board, choice):
            return choice
        if len(settled := settle(board, [choice])) > 1:
            return settled[0]
    varying = varying_visit(board, visit_id, place, position_m, start)
    return varying if varying and fits(board, varying) else None
