"""Finds a vessel cranes where the plain choice fails: by shifting her neighbours', or by varying hers."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from berthplanner.model.places import CranePolicy, Quay
from berthplanner.model.plan import Spell, Visit
from berthplanner.placing.fitting import candidate_visits, ready_to_sail, wait_while_blocked
from berthplanner.placing.proposals import trying
from berthplanner.placing.working import manned, until_done
from berthplanner.rules.board import Board
from berthplanner.rules.checker import fits
from berthplanner.rules.record import has_begun

_MOST_SHIFTED = 12


def shifted_along_rail(board: Board, visit: Visit) -> list[Visit] | None:
    """Her visit, then those of neighbours whose fixed groups move along the rail to leave her hers.

    Only crane numbers change, and not those of a vessel that is pinned or at work. None if that is no help.
    """
    quay = board.book.places[visit.place].quay
    if quay is None or quay.crane_policy is not CranePolicy.FIXED or len(board.spells(visit)) != 1:
        return None
    spell = visit.cranes[0]
    for first in sorted(range(len(quay.cranes) - spell.count + 1), key=lambda each: abs(each - spell.first)):
        changed = {visit.id: replace(visit, cranes=(replace(spell, first=first),))}
        if _push(board, quay, visit.id, changed, -1) and _push(board, quay, visit.id, changed, 1):
            with trying(board, changed.values()):
                if all(fits(board, each) for each in changed.values()):
                    return list(changed.values())
    return None


def _push(board: Board, quay: Quay, visit_id: str, changed: dict[str, Visit], way: int) -> bool:
    book, visit = board.book, changed[visit_id]
    own, low = visit.cranes[0], book.hull(visit)[0]
    for other in board.during(own.start, own.end, other_than=visit_id):
        other = changed.get(other.id, other)
        if book.places[other.place].quay is not quay or (book.hull(other)[0] - low) * way <= 0:
            continue
        for theirs in board.spells(other):
            first = own.first + own.count if way > 0 else own.first - theirs.count
            if theirs.start >= own.end or own.start >= theirs.end or (first - theirs.first) * way <= 0:
                continue
            is_stuck = other.pinned or has_begun(book, other) or len(other.cranes) > 1
            if is_stuck or not 0 <= first <= len(quay.cranes) - theirs.count or len(changed) > _MOST_SHIFTED:
                return False
            changed[other.id] = replace(other, cranes=(replace(theirs, first=first),))
            if not _push(board, quay, other.id, changed, way):
                return False
    return True


def varying_visit(board: Board, visit_id: str, place: str, position_m: float, start: int) -> Visit | None:
    """She takes as many free cranes as she can, period by period. None if at some time there are too few."""
    book = board.book
    terms, quay = book.terms(visit_id, place), book.places[place].quay
    if quay is None or terms.policy is not CranePolicy.VARIABLE or not terms.minutes:
        return None
    slowest = next(
        candidate_visits(board, visit_id, place, position_m, start, min(terms.minutes, key=terms.rate))
    )
    spells = until_done(book, slowest, _varying_spells(board, quay, slowest), 1.0)
    if spells is None:
        return None
    end = spells[-1].end
    return wait_while_blocked(
        board, replace(slowest, end=end, leave=ready_to_sail(book, visit_id, end), cranes=spells)
    )


def _varying_spells(board: Board, quay: Quay, visit: Visit) -> Iterator[Spell]:
    book = board.book
    terms, hull, outages = (
        book.terms(visit.id, visit.place),
        book.hull(visit),
        book.work_calendars.outages[quay.name],
    )
    periods = _free_cranes(board, quay, visit, visit.start + book.terminal.mooring_min)
    choices = [_groups(quay, hull, free, terms.minutes) for _, _, free in periods]
    change = len(quay.cranes) if quay.max_crane_change is None else quay.max_crane_change
    most = [max((count for _, count in groups), default=0) for groups in choices]
    for index in reversed(range(len(most) - 1)):  # give up cranes in time for a shortage to come
        if most[index + 1]:
            most[index] = min(most[index], most[index + 1] + change)
    along, last = hull[0] / max(1, quay.length_m - (hull[1] - hull[0])), None
    for (since, until, _), groups, limit in zip(periods, choices, most, strict=True):
        ranked = [
            (
                -terms.rate(sum(each.capacity(since) for each in outages[first : first + count])),
                count,
                abs(first - (last.first if last else (len(quay.cranes) - count) * along)),
                first,
            )
            for first, count in groups
            if count <= limit and (last is None or abs(count - last.count) <= change)
        ]
        if not ranked:
            return
        _, count, _, first = min(ranked)
        last = Spell(since, until, first, count)
        yield from manned(board, visit, last)


def _free_cranes(board: Board, quay: Quay, visit: Visit, begins: int) -> list[tuple[int, int, range]]:
    """Each period of her work, with the stretch of the rail that her neighbours leave her."""
    book = board.book
    low = book.hull(visit)[0]
    here = [o for o in board.during(begins, visit.end, visit.id) if book.places[o.place].quay is quay]
    others = [(book.hull(other)[0], spell) for other in here for spell in board.spells(other)]
    moments = {begins, visit.end, *(t for _, each in others for t in (each.start, each.end))}
    moments |= book.work_calendars.cranes[quay.name].calendar.changes(begins, visit.end)
    periods = []
    for since, until in pairwise(sorted(each for each in moments if begins <= each <= visit.end)):
        at_work = [(position, spell) for position, spell in others if spell.start <= since < spell.end]
        lowest = max([0, *(spell.first + spell.count for position, spell in at_work if position < low)])
        beyond = min([len(quay.cranes), *(spell.first for position, spell in at_work if position >= low)])
        periods.append((since, until, range(lowest, beyond)))
    return periods


def _groups(
    quay: Quay, hull: tuple[float, float], free: range, counts: Iterable[int]
) -> list[tuple[int, int]]:
    """The first crane and the count of each group that is free and reaches her."""
    usable = {index for index in free if quay.cranes[index].reaches(*hull)}
    return [(first, n) for n in counts for first in free if usable.issuperset(range(first, first + n))]
