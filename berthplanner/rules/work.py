"""Whether a vessel gets her work done, by cranes that can do it."""

from collections.abc import Iterator
from itertools import pairwise

from berthplanner.model.actuals import known_actuals
from berthplanner.model.clock import duration_text
from berthplanner.model.places import CranePolicy, Quay
from berthplanner.model.plan import Spell, Visit
from berthplanner.rules.berthing import Fault
from berthplanner.rules.particulars import WORK_TOLERANCE
from berthplanner.rules.passages import FOREVER
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.violation import Rule


def work_faults(book: Rulebook, visit: Visit) -> Iterator[Fault]:
    terms = book.terms(visit.call, visit.place)
    since, share_left = work_left(book, visit)
    if terms.policy is CranePolicy.NONE:
        needed = terms.minutes[0] * (share_left - WORK_TOLERANCE)
        if share_left and visit.end - since < needed:
            lacking = duration_text(max(1, needed - (visit.end - since)))
            yield Rule.WORK, visit.end, f"needs {lacking} more for her work."
        return
    quay = book.places[visit.place].quay
    assert quay
    if terms.policy.names_cranes:
        for spell in visit.cranes:
            yield from _group_faults(book, visit, quay, spell)
    if not share_left:
        return
    spells = visit.cranes
    now = book.now
    if now is not None and is_under_way(book, visit):
        # What is past is not judged, and her work may pause until cranes are free.
        spells = tuple(spell for spell in spells if spell.end > now)
        if any(a.end > b.start for a, b in pairwise(spells)) or (spells and spells[-1].end > visit.end):
            yield Rule.CRANE_SPELLS, now, "has crane spells that overlap, or that run past the end of work."
    elif not _covers(spells, since, visit.end):
        period = f"{book.clock.text(since)} to {book.clock.text(visit.end)}"
        yield Rule.CRANE_SPELLS, since, f"needs crane spells from {period}, in order and without gaps."
    yield from _count_faults(book, visit, quay, spells)
    if all(spell.count in terms.minutes for spell in spells):
        done = share_done(book, visit, since, FOREVER)
        if done + WORK_TOLERANCE < share_left:
            percent = min(99, int(100 * done / share_left))
            yield Rule.WORK, visit.end, f"gets only {percent}% of her crane work. Add cranes or time."


def is_under_way(book: Rulebook, visit: Visit) -> bool:
    return book.now is not None and visit.start < book.now


def work_left(book: Rulebook, visit: Visit) -> tuple[int, float]:
    """From when her work is counted, and the share of it that is left to do then."""
    vessel = book.vessel(visit.call)
    actuals = known_actuals(vessel.call, book.now)
    begins = visit.start + book.terminal.mooring_min
    if book.now is not None and visit.start < book.now:
        if actuals.sailed is not None:
            return begins, 0.0
        if actuals.moves_done is not None and vessel.moves:
            return max(begins, book.now), max(0.0, 1 - actuals.moves_done / vessel.moves)
    return begins, 1.0


def share_done(book: Rulebook, visit: Visit, since: int, until: int) -> float:
    """The share of her whole work that this visit does between the two instants."""
    terms = book.terms(visit.call, visit.place)
    if terms.policy is CranePolicy.NONE:
        begins = visit.start + book.terminal.mooring_min
        return max(0, min(visit.end, until) - max(begins, since)) / terms.minutes[0]
    done = sum(
        max(0, min(spell.end, until) - max(spell.start, since)) / terms.minutes[spell.count]
        for spell in visit.cranes
        if spell.count in terms.minutes
    )
    return done / terms.effort(book.hull(visit)[0])


def _covers(spells: tuple[Spell, ...], start: int, end: int) -> bool:
    for spell in spells:
        if spell.start < spell.end:
            if spell.start != start:
                return False
            start = spell.end
    return start == end


def _count_faults(book: Rulebook, visit: Visit, quay: Quay, spells: tuple[Spell, ...]) -> Iterator[Fault]:
    counts = list(book.terms(visit.call, visit.place).minutes)
    if quay.crane_policy is not CranePolicy.VARIABLE and len(spells) > 1:
        yield (
            Rule.CRANE_SPELLS,
            spells[1].start,
            f"must keep the same cranes for her whole stay at {quay.name}.",
        )
    for spell in spells:
        if spell.count not in counts:
            takes = ", ".join(map(str, counts)) or "no count that she has a handling time for"
            yield Rule.CRANE_COUNT, spell.start, f"has {spell.count} cranes, but takes {takes}."
    if quay.max_crane_change is not None:
        for before, after in pairwise(spells):
            if abs(before.count - after.count) > quay.max_crane_change:
                change = f"from {before.count} to {after.count} cranes at {book.clock.text(after.start)}"
                yield (
                    Rule.CRANE_CHANGE,
                    after.start,
                    f"goes {change}; the limit is {quay.max_crane_change} at once.",
                )


def _group_faults(book: Rulebook, visit: Visit, quay: Quay, spell: Spell) -> Iterator[Fault]:
    if spell.first < 0 or spell.first + spell.count > len(quay.cranes):
        yield Rule.CRANE_MISSING, spell.start, f"uses a crane that {quay.name} does not have."
        return
    low, high = book.hull(visit)
    # Nobody records which cranes worked, so an outage in the past is not held against her.
    since = max(spell.start, book.now or spell.start)
    for crane in quay.cranes[spell.first : spell.first + spell.count]:
        if not crane.reaches(low, high):
            yield Rule.CRANE_REACH, spell.start, f"lies out of the reach of {crane.name}."
        if crane.outages and since < spell.end and (outage := crane.outage_during(since, spell.end)):
            message = f"uses {crane.name}, which is out of service until {book.clock.text(outage.end)}."
            yield Rule.CRANE_OUTAGE, max(since, outage.start), message
