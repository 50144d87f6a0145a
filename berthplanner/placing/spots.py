"""Where and when a vessel fits among the visits on a board."""

import math
from collections.abc import Iterator

from berthplanner.model.clock import DAY, WEEK
from berthplanner.model.plan import Visit
from berthplanner.placing.fitting import candidate_visits
from berthplanner.placing.suitability import Stretch, suitable_places, without
from berthplanner.rules.board import Board
from berthplanner.rules.checker import fits
from berthplanner.rules.cost import visit_cost
from berthplanner.rules.violation import TOLERANCE_M

_FINEST_TRY_MIN = 5
_PATIENCE = 4 * WEEK  # past the last thing on the board; every shift and tide has recurred by then


def free_positions(
    board: Board, visit_id: str, place: str, within: list[Stretch], start: int, leave: int
) -> list[Stretch]:
    """Those of her positions `within` that no vessel or closure takes up during this stay."""
    book = board.book
    vessel, lane, pause = book.vessel(visit_id), book.places[place].lane, book.terminal.turnaround_min
    for other in board.during(start - pause + 1, leave + pause - 1, other_than=visit_id):
        if book.places[other.place].lane == lane:
            low, high = book.hull(other)
            gap = vessel.margin_m + book.vessel(other.id).margin_m
            within = without(within, low - gap - vessel.length_m, high + gap)
    for closed in book.closures[lane]:
        if closed.closure.start < leave and start < closed.closure.end:
            within = without(within, closed.low_m - vessel.length_m, closed.high_m)
    return within


def visits_starting(
    board: Board, visit_id: str, places: dict[str, list[Stretch]], start: int
) -> Iterator[Visit]:
    """Valid visits that berth at this instant: at the ends of each gap, and nearest her preferred position."""
    book = board.book
    terminal = book.terminal
    alongside = board.during(start - terminal.turnaround_min + 1, start, other_than=visit_id)
    taken = {other.place for other in alongside if book.places[other.place].berth}
    for place, stretches in places.items():
        if place in taken:  # in a long queue most berths are, and looking for gaps in them is slow
            continue
        terms = book.terms(visit_id, place)
        stays = {terminal.mooring_min + math.ceil(m) + terminal.lashing_min for m in terms.minutes.values()}
        positions: dict[float, None] = {}
        for stay in sorted(stays):
            gaps = free_positions(board, visit_id, place, stretches, start, start + stay)
            if not gaps:
                break
            for gap in gaps:
                found = gap[:1] if book.places[place].berth else _positions(board, visit_id, place, gap)
                positions.update(dict.fromkeys(found))
        for position in positions:
            candidates = candidate_visits(board, visit_id, place, position, start)
            if visit := next((each for each in candidates if fits(board, each)), None):
                yield visit


def _positions(board: Board, visit_id: str, place: str, gap: Stretch) -> list[float]:
    book = board.book
    step, quay = book.terminal.length_step_m, book.places[place].quay
    low, high = math.ceil((gap[0] - TOLERANCE_M) / step), math.floor((gap[1] + TOLERANCE_M) / step)
    if low > high or quay is None:
        return []
    preferred, length = book.terms(visit_id, place).preferred_m, book.vessel(visit_id).length_m
    wanted = [low, high] if preferred is None else [round(preferred / step), low, high]
    # Where cranes have a reach, the middle of a gap may have cranes enough while its ends do not.
    wanted += [math.floor((c.reach_from_m - length) / step) + 1 for c in quay.cranes if c.reach_from_m]
    return [min(high, max(low, units)) * step for units in wanted]


def start_times(board: Board, visit_id: str, not_before: int) -> Iterator[int]:
    """In order, the grid instants at which something that kept her out has just changed."""
    book = board.book
    terminal, call = book.terminal, book.calls[visit_id]
    transit, mooring = terminal.channel.transit_min, terminal.mooring_min
    fixed = [closure.end for closure in terminal.closures]
    fixed += [berth.opens for berth in terminal.berths if berth.opens is not None]
    fixed += [
        outage.end - mooring for quay in terminal.quays for crane in quay.cranes for outage in crane.outages
    ]
    fixed += [outage.end for pool in terminal.harbour.pools for outage in pool.outages]
    since = max(not_before, call.arrival + transit)
    last_change = max([since, *fixed])
    inwards, latest = book.passages(visit_id)[0], -math.inf
    while since < last_change + _PATIENCE and (
        call.latest_departure is None or since < call.latest_departure
    ):
        until = since + DAY
        events = {since, *fixed}
        if terminal.harbour.has_traffic:  # so much comes and goes that every step is worth a try
            events.update(range(since, until, max(terminal.time_step_min, _FINEST_TRY_MIN)))
        for other in board.during(since - book.reach_min, until + mooring, other_than=visit_id):
            last_change = max(last_change, other.leave)
            events |= {
                other.leave,
                other.leave + terminal.turnaround_min,
                other.leave + 2 * transit,  # if it is the same vessel
                *(s.end - mooring for s in other.cranes),
            }
            if terminal.blockings:
                events.add(other.start)
        for event in sorted(each for each in events if since <= each < until):
            start = terminal.step_at_or_after(event)
            while (entry := inwards.next_entry(start - transit)) != start - transit:
                if entry is None:
                    return
                start = terminal.step_at_or_after(entry + transit)
            if start > latest:
                latest = start
                yield start
        since = until


def earliest_visit(board: Board, visit_id: str, not_before: int = 0) -> Visit | None:
    """The cheapest of her valid visits at the first time that she has any."""
    places = suitable_places(board.book, visit_id).places
    if places:
        for start in start_times(board, visit_id, not_before):
            if visits := list(visits_starting(board, visit_id, places, start)):
                return min(visits, key=lambda visit: (visit_cost(board.book, visit).total, visit.leave))
    return None


def spots_to_try(
    board: Board, visit_id: str, places: dict[str, list[Stretch]], start: int
) -> Iterator[Visit]:
    """Visits at this time, valid or not: where she lies, where she would like to, and next to each neighbour."""
    book = board.book
    vessel, step, own = book.vessel(visit_id), book.terminal.length_step_m, board.visits.get(visit_id)
    for place, stretches in places.items():
        terms, lane = book.terms(visit_id, place), book.places[place].lane
        wanted = [own.position_m] if own and own.place == place else []
        wanted += [] if terms.preferred_m is None else [terms.preferred_m]
        wanted += [end for stretch in stretches for end in stretch]
        for other in board.during(start, start + round(min(terms.minutes.values())), other_than=visit_id):
            if book.places[other.place].lane == lane:
                (low, high), gap = book.hull(other), vessel.margin_m + book.vessel(other.id).margin_m
                wanted += [(low - gap - vessel.length_m) // step * step, -(-(high + gap) // step) * step]
        for position in dict.fromkeys(wanted):
            if any(low <= position <= high for low, high in stretches):
                yield from candidate_visits(board, visit_id, place, position, start)
