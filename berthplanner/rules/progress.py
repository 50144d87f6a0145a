"""How many of a visit's cranes really work at each moment, and how far that gets her."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Spell, Visit
from berthplanner.rules.calendars import Calendar, Period
from berthplanner.rules.rulebook import Rulebook


class Stint(NamedTuple):
    """A part of a spell in which the same number of cranes work."""

    start: int
    end: int
    cranes: int
    rate: float  # the share of her work that is done in a minute; 0 in a pause


def work_spells(book: Rulebook, visit: Visit) -> tuple[Spell, ...]:
    """Her crane spells or, where no cranes work, her whole work as one spell of no cranes."""
    if book.terms(visit.id, visit.place).policy is CranePolicy.NONE:
        return (Spell(visit.start + book.terminal.mooring_min, visit.end, 0, 0),)
    return visit.cranes


def _crane_calendars(book: Rulebook, visit: Visit, spell: Spell) -> tuple[list[Calendar], Calendar]:
    """The outages that concern this group, and the gangs' shifts."""
    calendars, quay = book.work_calendars, book.places[visit.place].quay
    assert quay
    if not calendars.cranes[quay.name].calendar:
        return [], calendars.gangs.calendar
    if quay.crane_policy is CranePolicy.COUNT:
        return [calendars.cranes[quay.name].calendar], calendars.gangs.calendar
    group = calendars.outages[quay.name][max(0, spell.first) : spell.first + spell.count]
    return [each for each in group if each], calendars.gangs.calendar


def stints(book: Rulebook, visit: Visit, spell: Spell) -> Iterator[Stint]:
    """The spell from its start to its end, as if she were alone: sharing is what `spell.working` records."""
    terms, stoppages = book.terms(visit.id, visit.place), book.stoppages(visit.id, visit.place)
    effort, has_cranes = terms.effort(book.hull(visit)[0]), terms.policy is not CranePolicy.NONE
    outages, gangs = _crane_calendars(book, visit, spell) if has_cranes else ([], None)
    most = max(0, spell.count if spell.working is None else min(spell.count, spell.working))
    if spell.end <= spell.start:
        return
    if not (stoppages or outages or gangs):
        yield Stint(spell.start, spell.end, most, terms.rate(most) / effort)
        return
    moments = {spell.start, spell.end}
    for calendar in filter(None, (stoppages, *outages, gangs)):
        moments |= calendar.changes(spell.start, spell.end)
    for start, end in pairwise(sorted(moments)):
        if not stoppages.capacity(start):
            yield Stint(start, end, 0, 0.0)
            continue
        cranes = min(most, gangs.capacity(start, most)) if gangs else most
        if outages and terms.policy is CranePolicy.COUNT:
            cranes = min(cranes, book.work_calendars.cranes[book.places[visit.place].lane].capacity(start))
        elif outages:
            cranes = min(cranes, spell.count - sum(not each.capacity(start) for each in outages))
        yield Stint(start, end, cranes, terms.rate(cranes) / effort)


def visit_stints(book: Rulebook, visit: Visit) -> Iterator[Stint]:
    return (stint for spell in work_spells(book, visit) for stint in stints(book, visit, spell))


def share_done(book: Rulebook, visit: Visit, since: int, until: int) -> float:
    """The share of her whole work that this visit does between the two instants."""
    return sum(
        max(0, min(each.end, until) - max(each.start, since)) * each.rate
        for each in visit_stints(book, visit)
    )


def slowing_periods(book: Rulebook, visit: Visit) -> list[Period]:
    """The stoppages, outages and short shifts that her work meets, in order, cut to the spell that meets them."""
    found = []
    for spell in work_spells(book, visit):
        periods = book.stoppages(visit.id, visit.place).periods(spell.start, spell.end)
        if spell.count:
            outages, gangs = _crane_calendars(book, visit, spell)
            periods += [each for calendar in outages for each in calendar.periods(spell.start, spell.end)]
            is_shared = spell.working is not None
            shifts = gangs.periods(spell.start, spell.end)
            periods += [each for each in shifts if is_shared or (each.limit or 0) < spell.count]
        found += [
            each._replace(start=max(each.start, spell.start), end=min(each.end, spell.end))
            for each in periods
        ]
    return sorted(found, key=lambda each: each[:3])
