"""Works a vessel through stoppages, outages and short shifts until her work is done."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from berthplanner.model.clock import DAY
from berthplanner.model.limits import LONGEST_HANDLING
from berthplanner.model.plan import Spell, Visit
from berthplanner.rules.board import Board
from berthplanner.rules.crane_sharing import working_demands, working_pools
from berthplanner.rules.particulars import WORK_TOLERANCE
from berthplanner.rules.progress import stints
from berthplanner.rules.rulebook import Rulebook


def can_be_slowed(book: Rulebook, visit_id: str, place: str) -> bool:
    """Her work there may take longer than its plain duration."""
    calendars, quay = book.work_calendars, book.places[place].quay
    has_shortages = quay is not None and bool(
        calendars.gangs.calendar or calendars.cranes[quay.name].calendar
    )
    return has_shortages or bool(book.stoppages(visit_id, place))


def manned(board: Board, visit: Visit, spell: Spell) -> Iterator[Spell]:
    """The spell in parts, each with no more cranes working than the other vessels leave her."""
    book = board.book
    others = board.during(spell.start, spell.end, other_than=visit.id) if spell.count else []
    loads = [
        (pool, [each for other in rivals for each in working_demands(book, other, board.spells(other))])
        for pool, rivals in working_pools(book, visit, others)
        if rivals
    ]
    if not loads:
        yield spell
        return
    for stint in stints(book, visit, spell):
        moments = {t for _, demands in loads for each in demands for t in (each.start, each.end)}
        inside = sorted(t for t in moments if stint.start < t < stint.end)
        for start, end in pairwise([stint.start, *inside, stint.end]):
            spare = min(
                pool.capacity(start) - sum(each.amount for each in demands if each.start <= start < each.end)
                for pool, demands in loads
            )
            working = max(0, spare) if max(0, spare) < stint.cranes else spell.working
            yield Spell(start, end, spell.first, spell.count, working)


def going_on(board: Board, visit: Visit, start: int, first: int, count: int) -> Iterator[Spell]:
    """Spells of this group, end to end from `start` on, for as long as any work may take."""
    since, length = start, DAY
    while since < start + LONGEST_HANDLING:
        until = board.book.terminal.step_at_or_after(since + length)
        yield from manned(board, visit, Spell(since, until, first, count))
        since, length = until, 2 * length


def until_done(
    book: Rulebook, visit: Visit, spells: Iterable[Spell], share: float
) -> tuple[Spell, ...] | None:
    """The spells up to the first time step by which they do this share of her work. None if they never do."""
    left, end, taken = share - WORK_TOLERANCE / 2, None, []
    for spell in spells:
        for stint in stints(book, visit, spell) if end is None else ():
            done = (stint.end - stint.start) * stint.rate
            if stint.rate and done >= left:
                end = book.terminal.step_at_or_after(stint.start + max(1, left / stint.rate))
                break
            left -= done
        taken.append(spell if end is None else replace(spell, end=min(spell.end, end)))
        if end is not None and end <= spell.end:
            break
    return None if end is None else joined(taken)


def joined(spells: Iterable[Spell]) -> tuple[Spell, ...]:
    """Neighbours that say the same become one."""
    kept: list[Spell] = []
    for spell in spells:
        if kept and replace(kept[-1], start=kept[-1].end, end=spell.end) == spell:
            spell = replace(spell, start=kept.pop().start)
        kept.append(spell)
    return tuple(kept)
