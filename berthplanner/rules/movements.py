"""Whether movements have their tugs and pilots, and keep out of each other's way in the channel."""

from collections.abc import Iterator
from typing import NamedTuple

from berthplanner.model.clock import duration_text
from berthplanner.model.harbour import Direction, MovementPool
from berthplanner.model.plan import Visit
from berthplanner.rules.pools import Demand
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.violation import TOLERANCE_M, Rule, Violation

_MEETS_NOBODY = 1e6


class Movement(NamedTuple):
    visit: str  # id; a shift belongs to the visit that she leaves
    direction: Direction
    start: int
    end: int


def movements(book: Rulebook, visit: Visit) -> list[Movement]:
    (comes, goes), minutes = book.directions(visit.id), book.movement_calendars.minutes
    leaving = Movement(visit.id, goes, visit.leave, visit.leave + minutes(goes))
    return (
        [Movement(visit.id, comes, visit.start - minutes(comes), visit.start), leaving]
        if comes
        else [leaving]
    )


def held_minutes(book: Rulebook, pool: MovementPool, direction: Direction) -> int:
    """How long such a movement holds the pool, counted from the berth."""
    whole = book.movement_calendars.minutes(direction)
    return (whole or pool.held_min or 0) if direction is Direction.SHIFT else pool.held_min or whole


def pool_demand(book: Rulebook, pool: MovementPool, movement: Movement) -> Demand:
    amount = book.needs(movement.visit, movement.direction).get(pool.name, 0)
    held = held_minutes(book, pool, movement.direction)
    start = movement.end - held if movement.direction is Direction.IN else movement.start
    return Demand(movement.visit, start, start + held, amount)


def meeting_width_m(book: Rulebook, visit_id: str) -> float:
    """Two vessels may meet if their widths add up to no more than `meeting_room_m`."""
    traffic, vessel = book.terminal.harbour.traffic, book.vessel(visit_id)
    is_barred = traffic.one_way or (traffic.no_meeting_types and vessel.is_of_type(traffic.no_meeting_types))
    return _MEETS_NOBODY if is_barred else vessel.beam_m


def meeting_room_m(book: Rulebook) -> float:
    return (book.terminal.harbour.traffic.meeting_beam_m or _MEETS_NOBODY / 2) + TOLERANCE_M


def movement_violations(book: Rulebook, own: Movement, others: list[Movement]) -> Iterator[Violation]:
    harbour, text = book.terminal.harbour, book.clock.text
    near = [
        each
        for each in others
        if each.start - book.reach_min <= own.end and own.start <= each.end + book.reach_min
    ]
    for given in harbour.pools:
        pool, demand = book.movement_calendars.pools[given.name], pool_demand(book, given, own)
        demands = [pool_demand(book, given, each) for each in near] if demand.amount else []
        for time, wanted, capacity, visits in pool.shortages(demand, demands):
            message = (
                f"{pool.name[:1].upper()}{pool.name[1:]}: {book.names(visits)} would need {wanted} at {text(time)}, "
                f"but the port has {capacity} then{pool.causes(time)}."
            )
            yield book.violation(Rule.MOVEMENT_POOL, visits, pool.name, time, message)
    for other in near if own.direction is not Direction.SHIFT else ():
        visits, since = tuple(sorted((own.visit, other.visit))), max(own.start, other.start)
        if other.direction is own.direction:
            if (apart := abs(own.start - other.start)) < harbour.traffic.headway_min:
                message = (
                    f"{book.names(visits)} enter the channel {duration_text(apart)} apart, {text(since)}; "
                    f"they must keep {duration_text(harbour.traffic.headway_min)}."
                )
                yield book.violation(Rule.HEADWAY, visits, "", since, message)
        elif other.direction is not Direction.SHIFT and since < min(own.end, other.end):
            width = sum(meeting_width_m(book, each) for each in visits)
            if width > meeting_room_m(book):
                why = "they may not"
                if width < _MEETS_NOBODY:
                    why = f"their beams add up to {width:g} m, over the {harbour.traffic.meeting_beam_m:g} m allowed"
                message = f"{book.names(visits)} would meet in the channel from {text(since)}, but {why}."
                yield book.violation(Rule.MEETING, visits, "", since, message)


def traffic_violations(book: Rulebook, visit: Visit, neighbours: list[Visit]) -> Iterator[Violation]:
    if book.terminal.harbour.has_traffic:
        others = [each for other in neighbours for each in movements(book, other)]
        for own in movements(book, visit):
            yield from movement_violations(book, own, others)
