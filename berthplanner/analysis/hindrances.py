"""What stands in the way of a visit, in terms of things that a planner could change."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum

from berthplanner.model.places import Closure
from berthplanner.model.plan import Visit
from berthplanner.model.words import counted
from berthplanner.rules.berthing import overlap
from berthplanner.rules.board import Board
from berthplanner.rules.checker import visit_violations
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.stretches import berth_name
from berthplanner.rules.violation import Rule, Violation

_ROOM = (Rule.OVERLAP, Rule.CLEARANCE, Rule.TURNAROUND)
_CRANES = (Rule.CRANE_CROSSING, Rule.CRANE_POOL, Rule.GANGS)
_MOVEMENTS = (Rule.MOVEMENT_POOL, Rule.MEETING, Rule.HEADWAY, Rule.SHIFTING, Rule.SAME_VESSEL)


class Kind(StrEnum):
    VESSEL = "vessel"
    CRANE = "crane"  # out of service
    TIDE = "tide"
    CLOSURE = "closure"
    GANGS = "gangs"
    HARBOUR = "harbour"  # too few tugs or pilots, darkness, or a port that is closed
    DEADLINE = "deadline"
    PLACE = "place"  # it does not suit her: depth, length, crane reach


@dataclass(frozen=True, slots=True)
class Hindrance:
    kind: Kind
    subject: str  # the id of the call, or the name of the crane, place or shift
    words: str = field(compare=False)  # a sentence


def hindrances(board: Board, visit: Visit) -> tuple[Hindrance, ...]:
    """With all of them gone, this very visit breaks no rule."""
    return hindrances_behind(board, visit, list(visit_violations(board, visit)))


def hindrances_behind(board: Board, visit: Visit, broken: list[Violation]) -> tuple[Hindrance, ...]:
    return tuple(dict.fromkeys(each for violation in broken for each in _behind(board, visit, violation)))


def fewest_hindrances(board: Board, visit: Visit) -> tuple[Hindrance, ...]:
    """Where several vessels share cranes or gangs, only as many are named as would have to go."""
    found = hindrances(board, visit)
    gone = [taken for each in found if each.kind is Kind.VESSEL and (taken := board.take(each.subject))]
    spared = set()
    # Those who leave first are the likeliest cause, so they are the last to be spared.
    for other in sorted(gone, key=lambda each: -each.leave):
        board.put(other)
        if any(each.kind is Kind.VESSEL for each in hindrances(board, visit)):
            board.take(other.id)
        else:
            spared.add(other.id)
    for other in gone:
        board.put(other)
    return tuple(each for each in found if each.kind is not Kind.VESSEL or each.subject not in spared)


def _behind(board: Board, visit: Visit, violation: Violation) -> Iterator[Hindrance]:
    book, rule = board.book, violation.rule
    others = [board.visits[call] for call in violation.visits if call != visit.id]
    yield from (Hindrance(Kind.VESSEL, other.id, _vessel_words(book, other, violation)) for other in others)
    if rule is Rule.TIDE:
        yield Hindrance(Kind.TIDE, "", _tide_words(book, visit, violation))
    elif rule is Rule.CLOSURE:
        yield from _closures(book, visit)
    elif rule in (Rule.MOVEMENT_WINDOW, Rule.PORT_CLOSED, Rule.MOVEMENT_POOL) and not others:
        yield Hindrance(Kind.HARBOUR, rule, violation.message)
    elif rule is Rule.GANGS:
        for period in book.work_calendars.gangs.calendar.periods(violation.time, violation.time + 1):
            yield Hindrance(
                Kind.GANGS,
                period.name.removeprefix("shift "),
                f"There are only {period.limit} gangs on {period.name}.",
            )
    elif rule in (Rule.CRANE_OUTAGE, Rule.CRANE_POOL):
        yield from _outages(book, visit, violation)
        quay = book.places[visit.place].quay
        if quay and any(spell.count > len(quay.cranes) for spell in visit.cranes):
            yield Hindrance(Kind.PLACE, visit.place, violation.message)
    elif rule is Rule.LATEST_DEPARTURE:
        yield Hindrance(Kind.DEADLINE, "", f"She must leave by {book.clock.text(violation.time)}.")
    elif not others:
        yield Hindrance(Kind.PLACE, visit.place, violation.message)


def _vessel_words(book: Rulebook, other: Visit, violation: Violation) -> str:
    name, text = book.calls[other.id].name, book.clock.text
    name += " (pinned)" if other.pinned else ""
    if violation.rule in _CRANES:
        quay, spell = book.places[other.place].quay, next(s for s in other.cranes if s.end > violation.time)
        cranes = counted(spell.count, "gang" if violation.rule is Rule.GANGS else "crane")
        if (
            violation.rule is Rule.CRANE_CROSSING
            and quay
            and (group := quay.cranes[spell.first :][: spell.count])
        ):
            cranes = group[0].name if len(group) == 1 else f"{group[0].name}–{group[-1].name}"
        return f"{name} has {cranes} from {text(spell.start)} until {text(spell.end)}."
    if violation.rule in _MOVEMENTS:
        return violation.message
    stay = f"from {text(other.start)} until {text(other.leave)}"
    if violation.rule is Rule.EXCLUSION:
        cargo = book.vessel(other.id).call.cargo_type
        laden = f" with {cargo}" if cargo else ""
        return f"{name} lies at {other.place}{laden} {stay}, and an exclusion rule keeps them apart."
    if violation.rule in _ROOM:
        return f"{name} lies at {spot_words(book, other)} {stay}."
    effect = "blocks the way" if violation.rule is Rule.BLOCKING else "leaves her no room"
    if violation.rule is Rule.BLOCKING and violation.visits[0] == other.id:
        effect = "would be blocked by her"
    return f"{name}, at {other.place} {stay}, {effect}."


def _tide_words(book: Rulebook, visit: Visit, violation: Violation) -> str:
    transit = book.terminal.channel.transit_min
    entry = book.passages(visit.id)[0].next_entry(visit.start - transit)
    if entry is None or entry + transit == visit.start:
        return violation.message
    draft = book.vessel(visit.id).draft_in_m
    return f"The tide is too low for her {draft:g} m draft: it lets her berth {book.clock.text(entry + transit)}."


def _closures(book: Rulebook, visit: Visit) -> Iterator[Hindrance]:
    place, text = book.places[visit.place], book.clock.text
    if place.berth and place.berth.opens is not None and visit.start < place.berth.opens:
        yield Hindrance(Kind.CLOSURE, place.name, f"{place.name} opens only {text(place.berth.opens)}.")
    if place.berth and place.berth.closes is not None and visit.leave > place.berth.closes:
        yield Hindrance(Kind.CLOSURE, place.name, f"{place.name} closes {text(place.berth.closes)}.")
    for closure in closures_at(book, visit):
        if closure.start < visit.leave and visit.start < closure.end:
            reason = f" ({closure.reason})" if closure.reason else ""
            words = f"{closure.place} is closed there from {text(closure.start)} until {text(closure.end)}{reason}."
            yield Hindrance(Kind.CLOSURE, closure.place, words)


def closures_at(book: Rulebook, visit: Visit) -> list[Closure]:
    """Those of her stretch, at any time, in order."""
    closed = book.closures[book.places[visit.place].lane]
    there = [each.closure for each in closed if overlap(*book.hull(visit), each.low_m, each.high_m)]
    return sorted(there, key=lambda closure: closure.start)


def _outages(book: Rulebook, visit: Visit, violation: Violation) -> Iterator[Hindrance]:
    quay = book.places[visit.place].quay
    assert quay
    for number, crane in enumerate(quay.cranes):
        is_hers = any(0 <= number - spell.first < spell.count for spell in visit.cranes)
        outage = crane.outage_during(violation.time, violation.time + 1)
        if outage and (is_hers or violation.rule is Rule.CRANE_POOL):
            reason = f" ({outage.reason})" if outage.reason else ""
            words = f"{crane.name} is out of service until {book.clock.text(outage.end)}{reason}."
            yield Hindrance(Kind.CRANE, crane.name, words)


def spot_words(book: Rulebook, visit: Visit) -> str:
    """As in `North 100–350 m` or `T2 (400–650 m)`, or the name of a berth."""
    if book.places[visit.place].berth:
        return visit.place
    low, high = book.hull(visit)
    name, metres = berth_name(book, visit), f"{low:.0f}–{high:.0f} m"
    return f"{name} {metres}" if name == visit.place else f"{name} ({metres})"
