"""Whether a vessel gets her work done, by cranes that can do it."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from berthplanner.model.clock import duration_text
from berthplanner.model.places import CranePolicy, Quay
from berthplanner.model.plan import Spell, Visit
from berthplanner.rules.berthing import Fault
from berthplanner.rules.particulars import WORK_TOLERANCE
from berthplanner.rules.passages import FOREVER
from berthplanner.rules.progress import share_done, slowing_periods
from berthplanner.rules.record import has_begun, past_until, work_left
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.violation import Rule


def work_faults(book: Rulebook, visit: Visit) -> Iterator[Fault]:
    """Only the work that is still to come is judged."""
    terms = book.terms(visit.id, visit.place)
    since, share_left = work_left(book, visit)
    if terms.policy is CranePolicy.NONE:
        if share_left and (short := share_left - share_done(book, visit, since, FOREVER)) > WORK_TOLERANCE:
            lacking = duration_text(max(1, short * terms.minutes[0]))
            yield (
                Rule.WORK,
                max(since, visit.end),
                f"needs {lacking} more for her work{_slowed_by(book, visit, since)}.",
            )
        return
    quay = book.places[visit.place].quay
    assert quay
    spells = spells_to_come(book, visit)
    if terms.policy.names_cranes:
        for spell in spells:
            yield from _group_faults(book, visit, quay, spell)
    if share_left <= WORK_TOLERANCE:
        return
    if has_begun(book, visit):  # her work may wait until cranes are free
        if any(a.end > b.start for a, b in pairwise(spells)) or (spells and spells[-1].end > visit.end):
            yield Rule.CRANE_SPELLS, since, "has crane spells that overlap, or that run past the end of work."
    elif not _covers(spells, since, visit.end):
        period = f"{book.clock.text(since)} to {book.clock.text(visit.end)}"
        yield Rule.CRANE_SPELLS, since, f"needs crane spells from {period}, in order and without gaps."
    yield from _count_faults(book, visit, quay, spells)
    if all(spell.count in terms.minutes for spell in spells):
        done = share_done(book, visit, since, FOREVER)
        if done + WORK_TOLERANCE < share_left:
            has_outage = any(each.lacking and each.end > since for each in slowing_periods(book, visit))
            words = f"gets only {min(99, int(100 * done / share_left))}% of her crane work"
            yield (
                Rule.CRANE_OUTAGE if has_outage else Rule.WORK,
                max(since, visit.end),
                f"{words}{_slowed_by(book, visit, since)}. Add cranes or time.",
            )


def spells_to_come(book: Rulebook, visit: Visit) -> tuple[Spell, ...]:
    until = past_until(book, visit)
    if until is None:
        return visit.cranes
    return tuple(replace(each, start=max(each.start, until)) for each in visit.cranes if each.end > until)


def _slowed_by(book: Rulebook, visit: Visit, since: int) -> str:
    names = list(dict.fromkeys(each.name for each in slowing_periods(book, visit) if each.end > since))
    return f" ({'; '.join(names[:4])})" if names else ""


def _covers(spells: tuple[Spell, ...], start: int, end: int) -> bool:
    for spell in spells:
        if spell.start < spell.end:
            if spell.start != start:
                return False
            start = spell.end
    return start == end


def _count_faults(book: Rulebook, visit: Visit, quay: Quay, spells: tuple[Spell, ...]) -> Iterator[Fault]:
    counts = list(book.terms(visit.id, visit.place).minutes)
    shares_gangs = any(spell.working is not None for spell in visit.cranes)
    groups = {(spell.first, spell.count) for spell in spells} if shares_gangs else spells
    if quay.crane_policy is not CranePolicy.VARIABLE and len(groups) > 1:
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
    for crane in quay.cranes[spell.first : spell.first + spell.count]:
        if not crane.reaches(low, high):
            yield Rule.CRANE_REACH, spell.start, f"lies out of the reach of {crane.name}."
