"""Lays vessels whose times are given along a quay in the order of their berths, so that they fit wherever they can.

Two that are alongside together keep that order, and so do their cranes on the rail. Working back from the
quay's end gives each her highest position; going forward, each then lies as near her own as those allow.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Spell, Visit
from berthplanner.placing.fitting import fit_visit
from berthplanner.rules.board import Board
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.violation import TOLERANCE_M

_MOST_TOGETHER = 60  # no quay holds more, and a file that says so must not take for ever


@dataclass(frozen=True, slots=True)
class Booking:
    visit_id: str
    place: str
    berth_m: float  # where her berth begins
    wanted_m: float
    is_fixed: bool  # at that very position
    start: int
    leave: int | None  # None: when her work is done
    may_wait: bool  # her start is only her arrival
    cranes: int | None = None


class _Claim(NamedTuple):
    """For a part of a row, of metres or of cranes, for a time."""

    start: int
    end: int
    size: float
    wanted: float
    lowest: float
    highest: float
    berth: float


def laid_in_order(board: Board, bookings: list[Booking]) -> list[Visit]:
    """They are put on the board, which holds none of them yet."""
    book = board.book
    lanes: defaultdict[str, list[tuple[Booking, Visit]]] = defaultdict(list)
    for booking in _after_waiting(book, bookings):
        lanes[book.places[booking.place].lane].append((booking, _timed_visit(board, booking)))
    visits = []
    for lane, booked in lanes.items():
        quay = book.places[lane].quay
        if quay is None:
            visits += [visit for _, visit in booked]
            continue
        booked.sort(key=lambda each: (_berth_m(book, each[0]), each[1].start))
        laid = _with_positions(book, quay.length_m, booked)
        visits += _with_cranes(book, len(quay.cranes), laid) if quay.crane_policy.names_cranes else laid
    for visit in visits:
        board.put(visit)
    return visits


def _berth_m(book: Rulebook, booking: Booking) -> float:
    berth = book.places[booking.place].berth
    return berth.position_m if berth else booking.berth_m


def _after_waiting(book: Rulebook, bookings: list[Booking]) -> Iterator[Booking]:
    """One who arrives shortly before the last at her berth leaves has waited for it."""
    free: dict[tuple[str, float], int] = {}
    for booking in sorted(bookings, key=lambda each: each.start):
        berth, leave = (booking.place, booking.berth_m), booking.leave
        since = free.get(berth, 0)
        if (
            leave
            and booking.may_wait
            and not booking.is_fixed
            and 0 < since - booking.start < (leave - booking.start) / 2
        ):
            booking = replace(booking, start=since)
        free[berth] = max(since, (booking.leave or 0) + book.terminal.turnaround_min)
        yield booking


def _timed_visit(board: Board, booking: Booking) -> Visit:
    """With the fewest cranes that do her work in her time."""
    book, position = board.book, booking.wanted_m
    if booking.leave is None:
        return fit_visit(board, booking.visit_id, booking.place, position, booking.start, booking.cranes)
    begins = booking.start + book.terminal.mooring_min
    end = max(begins + 1, booking.leave - book.terminal.lashing_min)
    terms = book.terms(booking.visit_id, booking.place)
    in_time = (count for count in terms.minutes if begins + terms.work_minutes(count, position) <= end)
    count = booking.cranes or next(in_time, max(terms.minutes, default=None))
    fitted = fit_visit(board, booking.visit_id, booking.place, position, booking.start, count)
    end = min(end, fitted.end)  # her cranes are free once her work is done, however long she stays
    spells = tuple(Spell(begins, end, each.first, each.count) for each in fitted.cranes[:1])
    return replace(fitted, end=end, leave=max(booking.leave, end), cranes=spells)


def _with_positions(book: Rulebook, length_m: float, booked: list[tuple[Booking, Visit]]) -> list[Visit]:
    claims, margins = [], []
    for booking, visit in booked:
        vessel, wanted = book.vessel(visit.id), book.hull(visit)[0]
        is_fixed = booking.is_fixed or book.places[visit.place].berth is not None
        lowest, highest = (wanted, wanted) if is_fixed else (0.0, max(0.0, length_m - vessel.length_m))
        margins.append(margin := vessel.margin_m)
        end, size = visit.leave + book.terminal.turnaround_min, vessel.length_m + 2 * margin
        claims.append(
            _Claim(
                visit.start, end, size, wanted - margin, lowest - margin, highest - margin, booking.berth_m
            )
        )
    return [
        replace(visit, position_m=round(low + margin, 6))
        for (_, visit), low, margin in zip(booked, _side_by_side(claims), margins, strict=True)
    ]


def _with_cranes(book: Rulebook, cranes: int, visits: list[Visit]) -> list[Visit]:
    idle = [
        each
        for each in visits
        if not each.cranes or book.terms(each.id, each.place).policy is CranePolicy.NONE
    ]
    worked = sorted(set(visits) - set(idle), key=lambda each: (sum(book.hull(each)), each.id))
    claims = [
        _Claim(spell.start, visit.end, spell.count, spell.first, 0, max(0, cranes - spell.count), number)
        for number, visit in enumerate(worked)
        for spell in visit.cranes[:1]
    ]
    return idle + [
        replace(visit, cranes=tuple(replace(spell, first=round(first)) for spell in visit.cranes))
        for visit, first in zip(worked, _side_by_side(claims), strict=True)
    ]


def _side_by_side(claims: Sequence[_Claim]) -> list[float]:
    """The low end of each. They come in their order along the row.

    A pair that cannot be parted is let be, so that it does not push the others about: first those that
    share a berth, and then those that are together for the shortest time.
    """
    above: list[list[int]] = [[] for _ in claims]
    below: list[list[int]] = [[] for _ in claims]
    lowest, highest = [each.lowest for each in claims], [each.highest for each in claims]

    def keeping(pair: tuple[int, int]) -> tuple[bool, int]:
        one, other = (claims[at] for at in pair)
        return one.berth == other.berth, max(one.start, other.start) - min(one.end, other.end)

    for low, high in sorted(_together(claims), key=keeping):
        if lowest[low] + claims[low].size > highest[high] + TOLERANCE_M:
            continue
        above[low].append(high)
        below[high].append(low)
        raised, lowered = [low], [high]
        while raised:
            at = raised.pop()
            for other in above[at]:
                if lowest[other] < lowest[at] + claims[at].size:
                    lowest[other] = lowest[at] + claims[at].size
                    raised.append(other)
        while lowered:
            at = lowered.pop()
            for other in below[at]:
                if highest[other] > highest[at] - claims[other].size:
                    highest[other] = highest[at] - claims[other].size
                    lowered.append(other)
    found: list[float] = []
    for at, claim in enumerate(claims):
        floor = max([claim.lowest, *(found[other] + claims[other].size for other in below[at])])
        found.append(max(floor, min(claim.wanted, highest[at])))
    return found


def _together(claims: Sequence[_Claim]) -> Iterator[tuple[int, int]]:
    present: list[int] = []
    for at in sorted(range(len(claims)), key=lambda each: claims[each].start):
        present = [each for each in present if claims[each].end > claims[at].start][-_MOST_TOGETHER:]
        yield from ((min(each, at), max(each, at)) for each in present)
        present.append(at)
