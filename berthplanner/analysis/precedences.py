"""Who must wait for whom, if the vessels keep their places, their cranes and their order."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from enum import IntEnum
from itertools import product
from typing import NamedTuple

from berthplanner.model.clock import DAY, WEEK
from berthplanner.model.harbour import Direction
from berthplanner.model.plan import Spell, Visit
from berthplanner.rules.board import Board
from berthplanner.rules.layout import layout_violations
from berthplanner.rules.links import LinkKind
from berthplanner.rules.movements import meeting_room_m, meeting_width_m, movements
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.violation import TOLERANCE_M

_LOOK_BACK = WEEK  # a delay that is longer still passes on only through the vessels between
_CHANNEL_LOOK_BACK = DAY


class Step(IntEnum):
    """In the order in which they are taken when they fall on one minute."""

    FINISH = 0  # of a spell of work
    LEAVE = 1
    BERTH = 2
    WORK = 3  # a spell begins


class Event(NamedTuple):
    call: str
    step: Step
    spell: int = 0


class Wait(NamedTuple):
    after: Event
    minutes: int = 0


def work_spells(board: Board, visit: Visit) -> tuple[Spell, ...]:
    """Her crane spells, or her whole work as one spell of no cranes."""
    spells = tuple(spell for spell in board.spells(visit) if spell.start < spell.end)
    begins = min(visit.start + board.book.terminal.mooring_min, visit.end - 1)
    return spells or (Spell(begins, visit.end, 0, 0),)


def waits_by_event(board: Board) -> dict[Event, list[Wait]]:
    """Through room, named cranes, the layout, the channel and links. Pools are not pairwise, and not here."""
    book = board.book
    visits = sorted(board.visits.values(), key=lambda visit: visit.start)
    starts = [visit.start for visit in visits]
    longest = max((visit.leave - visit.start for visit in visits), default=0)
    spells = {visit.id: work_spells(board, visit) for visit in visits}
    terminal = book.terminal
    has_layout = terminal.spacings or terminal.exclusions or terminal.blockings
    waits: defaultdict[Event, list[Wait]] = defaultdict(list)
    for number, visit in enumerate(visits):
        place = book.places[visit.place]
        for other in visits[bisect_left(starts, visit.start - _LOOK_BACK - longest) : number]:
            pairs: list[tuple[Event, Wait]] = []
            if book.places[other.place].lane == place.lane:
                if other.leave <= visit.start and _share_room(book, visit, other):
                    turnaround = Wait(Event(other.id, Step.LEAVE), terminal.turnaround_min)
                    pairs.append((Event(visit.id, Step.BERTH), turnaround))
                if place.quay and place.quay.crane_policy.names_cranes:
                    pairs += _crane_waits(book, visit, other, spells)
            if has_layout and visit.place != other.place and _are_tied(board, visit, other):
                pairs += _in_planned_order(visit, other)
            if other.call != visit.call and book.vessel(visit.id).is_same_vessel(book.vessel(other.id)):
                out_and_in = Wait(Event(other.id, Step.LEAVE), 2 * terminal.channel.transit_min)
                pairs.append((Event(visit.id, Step.BERTH), out_and_in))
            if terminal.harbour.has_traffic and visit.start < other.leave + _CHANNEL_LOOK_BACK:
                pairs += _channel_waits(book, visit, other)
            for event, wait in pairs:
                waits[event].append(wait)
    for link in (each for name, links in book.links.items() for each in links if each.second == name):
        if link.kind is not LinkKind.CONNECTION and {link.first, link.second} <= board.visits.keys():
            leaving, berthing = Event(link.first, Step.LEAVE), Event(link.second, Step.BERTH)
            if link.kind is LinkKind.SHIFT:  # she stays on until her next berth is free
                waits[leaving] += [
                    Wait(each.after, each.minutes - link.minutes - link.leeway) for each in waits[berthing]
                ]
            waits[berthing].append(Wait(leaving, link.minutes))
    return waits


def _channel_waits(book: Rulebook, visit: Visit, other: Visit) -> Iterator[tuple[Event, Wait]]:
    traffic, transit = book.terminal.harbour.traffic, book.terminal.channel.transit_min
    may_meet = meeting_width_m(book, visit.id) + meeting_width_m(book, other.id) <= meeting_room_m(book)
    steps = {Direction.IN: Step.BERTH, Direction.OUT: Step.LEAVE}
    for pair in product(movements(book, visit), movements(book, other)):
        first, then = sorted(pair, key=lambda each: each.start)
        if Direction.SHIFT not in (first.direction, then.direction):
            event, before = (
                Event(then.visit, steps[then.direction]),
                Event(first.visit, steps[first.direction]),
            )
            if first.direction is then.direction and traffic.headway_min:
                yield event, Wait(before, traffic.headway_min)
            elif first.direction is not then.direction and transit and not may_meet:
                yield event, Wait(before, 2 * transit if then.direction is Direction.IN else 0)


def _share_room(book: Rulebook, visit: Visit, other: Visit) -> bool:
    (low, high), (other_low, other_high) = book.hull(visit), book.hull(other)
    needed = book.vessel(visit.id).margin_m + book.vessel(other.id).margin_m
    return max(low, other_low) - min(high, other_high) < needed - TOLERANCE_M


def _crane_waits(
    book: Rulebook, visit: Visit, other: Visit, spells: dict[str, tuple[Spell, ...]]
) -> Iterator[tuple[Event, Wait]]:
    """Each spell waits for the other vessel's last spell before it whose cranes it would take or pass."""
    for later, earlier in ((visit, other), (other, visit)):
        if earlier.start >= later.end:
            continue
        is_lower = book.hull(later)[0] < book.hull(earlier)[0]
        for number, spell in enumerate(spells[later.id]):
            for index, theirs in reversed(list(enumerate(spells[earlier.id]))):
                lower, upper = (spell, theirs) if is_lower else (theirs, spell)
                if (
                    theirs.end <= spell.start
                    and spell.count * theirs.count
                    and lower.first + lower.count > upper.first
                ):
                    yield Event(later.id, Step.WORK, number), Wait(Event(earlier.id, Step.FINISH, index))
                    break


def _are_tied(board: Board, visit: Visit, other: Visit) -> bool:
    """A layout rule would be broken if either stayed through the other's whole visit."""
    for inner, outer in ((visit, other), (other, visit)):
        around = replace(outer, start=inner.start - 1, leave=inner.leave + 1)
        neighbours = [around, *(each for each in board.neighbours(inner) if each.id != outer.id)]
        if any(outer.id in each.visits for each in layout_violations(board, inner, neighbours)):
            return True
    return False


def _in_planned_order(visit: Visit, other: Visit) -> Iterator[tuple[Event, Wait]]:
    def moves(each: Visit) -> list[tuple[int, Step, str]]:
        return [(each.start, Step.BERTH, each.id), (each.leave, Step.LEAVE, each.id)]

    for one in moves(visit):
        for two in moves(other):
            (_, first_step, first), (_, then_step, then) = sorted((one, two))
            yield Event(then, then_step), Wait(Event(first, first_step))
