"""Turns where a vessel is held into where she would lie: on the grid, at a bollard, or against a neighbour."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import filterfalse, islice

from berthplanner.model.harbour import Direction
from berthplanner.model.plan import Visit
from berthplanner.placing.moving import Spot, spot_at
from berthplanner.placing.shifting import soonest_after_shift
from berthplanner.rules.board import Board
from berthplanner.rules.links import LinkKind
from berthplanner.rules.movements import Movement, movement_violations, movements
from berthplanner.rules.timing import shut_gates
from berthplanner.rules.violation import Rule, Violation

_MOST_STEPS = 12  # that are tried each way for a gap in the traffic

Magnet = tuple[float, str]  # a value that attracts, and what to tell the planner about it


@dataclass(frozen=True, slots=True)
class Held:
    """A vessel in the planner's hand. The reaches say how near a magnet must be to pull her."""

    call: str  # her visit's id
    lane: str
    position_m: float
    start: float
    stay: int
    reach_m: float
    reach_min: float
    home: Visit | None = None  # where she lay, so that moving her one way leaves the other as it was


def snap(board: Board, held: Held) -> tuple[Spot, list[str]]:
    """The spot, and a few words for each magnet that holds her there."""
    terminal, place = board.book.terminal, place_for(board, held)
    step = terminal.length_step_m
    along: Magnet = (round(held.position_m / step) * step, "")
    if not board.book.places[place].berth:
        along = _strongest(held.position_m, held.reach_m, _along_quay(board, held, place)) or along
    spot = spot_at(board.book, held.call, place, along[0], 0)
    in_time = _strongest(held.start, held.reach_min, _in_time(board, held, spot))
    start, why = in_time or (terminal.step_at_or_before(held.start + terminal.time_step_min / 2), "")
    notes = (why, along[1] if math.isclose(spot.position_m, along[0]) else "")
    return spot._replace(start=int(start)), list(filter(None, notes))


def unsnapped(board: Board, held: Held) -> Spot:
    """To the minute and the metre."""
    return spot_at(board.book, held.call, place_for(board, held), round(held.position_m), round(held.start))


def place_for(board: Board, held: Held) -> str:
    """In a lane with berths: the nearest of them, unless she may lie anywhere and is not close to one."""
    book = board.book
    quay = book.places[held.lane].quay
    berths = [berth for berth in book.terminal.berths if quay and berth.quay == quay.name]
    if not quay or not berths:
        return held.lane
    nearest = min(berths, key=lambda berth: abs(berth.position_m - held.position_m))
    is_close = abs(nearest.position_m - held.position_m) <= held.reach_m
    if is_close and held.home and held.home.place == quay.name and held.home.position_m == nearest.position_m:
        return quay.name
    if quay.continuous and book.terms(held.call, quay.name).allowed:
        return nearest.name if is_close and book.terms(held.call, nearest.name).allowed else quay.name
    return nearest.name


def _strongest(wanted: float, reach: float, ranks: Iterator[list[Magnet]]) -> Magnet | None:
    """The nearest magnet of the first rank that has one in reach."""
    for magnets in ranks:
        if near := [magnet for magnet in magnets if abs(magnet[0] - wanted) <= reach]:
            return min(near, key=lambda magnet: abs(magnet[0] - wanted))
    return None


def _along_quay(board: Board, held: Held, place: str) -> Iterator[list[Magnet]]:
    book = board.book
    vessel, quay = book.vessel(held.call), book.places[place].quay
    assert quay
    magnets: list[Magnet] = [(held.home.position_m, "")] if held.home and held.home.place == place else []
    start = round(held.start)
    for other in board.during(start, start + held.stay, other_than=held.call):
        if book.places[other.place].lane == held.lane and other.call != vessel.call_id:
            (low, high), neighbour = book.hull(other), book.vessel(other.id)
            gap, words = vessel.margin_m + neighbour.margin_m, f"next to {neighbour.name}"
            magnets += [(high + gap, words), (low - gap - vessel.length_m, words)]
    for closed in book.closures[held.lane]:
        if closed.closure.start < start + held.stay and start < closed.closure.end:
            magnets += [
                (edge, "clear of the closure") for edge in (closed.high_m, closed.low_m - vessel.length_m)
            ]
    for stretch in book.depths[quay.name]:
        if stretch.depth_m < vessel.draft_m:
            magnets += [
                (edge, "clear of the shallows") for edge in (stretch.to_m, stretch.from_m - vessel.length_m)
            ]
    if (preferred := book.terms(held.call, place).preferred_m) is not None:
        magnets.append((preferred, "at her preferred position"))
    yield [magnet for magnet in magnets if 0 <= magnet[0] <= quay.length_m - vessel.length_m]
    yield [
        (each.position_m - end, f"at bollard {each.name}")
        for each in quay.bollards
        for end in (0, vessel.length_m)
    ]


def _in_time(board: Board, held: Held, spot: Spot) -> Iterator[list[Magnet]]:
    book = board.book
    terminal, vessel = book.terminal, book.vessel(held.call)
    after, before, transit = (
        terminal.step_at_or_after,
        terminal.step_at_or_before,
        terminal.channel.transit_min,
    )
    magnets: list[Magnet] = [(held.home.start, "")] if held.home else []
    if (shifted := soonest_after_shift(board, held.call)) is None:
        magnets.append((after(vessel.call.arrival + transit), "on arrival"))
    else:
        magnets.append((shifted, "as soon as she can shift"))
    pause, since = terminal.turnaround_min, math.floor(held.start - held.reach_min)
    for other in board.during(
        since - pause, math.ceil(held.start + held.reach_min) + held.stay + pause, held.call
    ):
        (low, high), neighbour = book.hull(other), book.vessel(other.id)
        gap = max(low, spot.position_m) - min(high, spot.position_m + vessel.length_m)
        is_in_the_way = book.places[other.place].lane == held.lane and other.call != vessel.call_id
        if is_in_the_way and gap < vessel.margin_m + neighbour.margin_m - 1e-6:
            magnets.append((after(other.leave + pause), f"after {neighbour.name}"))
            magnets.append((before(other.start - pause - held.stay), f"before {neighbour.name}"))
    for closed in book.closures[held.lane]:
        if closed.low_m < spot.position_m + vessel.length_m and spot.position_m < closed.high_m:
            magnets.append((after(closed.closure.end), "after the closure"))
    until = math.ceil(held.start + held.reach_min)
    magnets += [*_at_gates(board, held, since, until), *_in_traffic(board, held, since, until)]
    magnets += _for_connections(board, held)
    # Only where she may come in at all: a neighbour is no reason to pull her into the dark.
    inwards = book.passages(held.call)[0]
    yield [
        (start, why)
        for start, why in magnets
        if not why or inwards.next_entry(int(start) - transit) == start - transit
    ]
    mooring = terminal.mooring_min
    pauses = book.stoppages(held.call, spot.place).periods(since + mooring - 1, until + mooring)
    yield [(after(each.end - mooring), "as work resumes") for each in pauses]


def _at_gates(board: Board, held: Held, since: int, until: int) -> Iterator[Magnet]:
    """The first and the last time of each window in which she may come in."""
    book, terminal = board.book, board.book.terminal
    transit, inwards, gates = (
        terminal.channel.transit_min,
        book.passages(held.call)[0],
        book.gates(held.call)[0],
    )
    first = bisect_left(inwards.last_entries, since - transit)
    for index in range(first, bisect_right(inwards.opens, until - transit)):
        opens, last = inwards.opens[index], inwards.last_entries[index]
        for gate in shut_gates(gates, opens - 1)[:1]:
            words = "as the port opens" if gate.rule is Rule.PORT_CLOSED else f"on the {gate.when_none}"
            yield terminal.step_at_or_after(opens + transit), words.replace("on the daylight", "at daybreak")
        for gate in shut_gates(gates, last + 1)[:1]:
            is_closure = gate.rule is Rule.PORT_CLOSED
            words = "before the port closes" if is_closure else f"on the last of the {gate.when_none}"
            yield terminal.step_at_or_before(last + transit), words


def _in_traffic(board: Board, held: Held, since: int, until: int) -> Iterator[Magnet]:
    """Where her way in is barred, the nearest times at which she has her tugs and the channel is clear."""
    book, terminal = board.book, board.book.terminal
    if not terminal.harbour.has_traffic or book.directions(held.call)[0] is None:
        return
    transit, step = terminal.channel.transit_min, terminal.time_step_min
    others = board.during(since - book.reach_min, until + book.reach_min, held.call)
    traffic = [each for other in others for each in movements(book, other)]

    def obstacle(start: int) -> Violation | None:
        return next(
            movement_violations(book, Movement(held.call, Direction.IN, start - transit, start), traffic),
            None,
        )

    nearest = terminal.step_at_or_before(held.start + step / 2)
    if barred := obstacle(nearest):
        words = (
            f"when she has her {barred.place.lower()}"
            if barred.rule is Rule.MOVEMENT_POOL
            else "when the channel is clear"
        )
        for times in (range(nearest + step, until + 1, step), range(nearest - step, since - 1, -step)):
            yield from ((start, words) for start in islice(filterfalse(obstacle, times[:_MOST_STEPS]), 1))


def _for_connections(board: Board, held: Held) -> Iterator[Magnet]:
    book, terminal = board.book, board.book.terminal
    for link in book.links.get(held.call, ()):
        takes_them = link.second == held.call
        other = board.visits.get(link.first if takes_them else link.second)
        if other and link.kind is LinkKind.CONNECTION:
            name = book.calls[other.id].name
            if takes_them:
                yield (
                    terminal.step_at_or_after(other.end + link.minutes - held.stay),
                    f"in time for the boxes from {name}",
                )
            else:
                work = held.home.end - held.home.start if held.home else held.stay - terminal.lashing_min
                yield terminal.step_at_or_before(other.leave - link.minutes - work), f"in time for {name}"
