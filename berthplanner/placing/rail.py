"""Finds a vessel cranes where the plain choice fails: by shifting her neighbours', or by varying hers."""

from dataclasses import replace
from itertools import pairwise

from berthplanner.model.places import CranePolicy, Outage, Quay
from berthplanner.model.plan import Spell, Visit
from berthplanner.placing.fitting import ready_to_sail, wait_while_blocked
from berthplanner.placing.proposals import trying
from berthplanner.rules.board import Board
from berthplanner.rules.checker import fits
from berthplanner.rules.particulars import WORK_TOLERANCE
from berthplanner.rules.rulebook import GangLimit
from berthplanner.rules.work import is_under_way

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
        changed = {visit.call: replace(visit, cranes=(replace(spell, first=first),))}
        if _push(board, quay, visit.call, changed, -1) and _push(board, quay, visit.call, changed, 1):
            with trying(board, changed.values()):
                if all(fits(board, each) for each in changed.values()):
                    return list(changed.values())
    return None


def _push(board: Board, quay: Quay, call_id: str, changed: dict[str, Visit], way: int) -> bool:
    book, visit = board.book, changed[call_id]
    own, low = visit.cranes[0], book.hull(visit)[0]
    for other in board.during(own.start, own.end, other_than=call_id):
        other = changed.get(other.call, other)
        if book.places[other.place].quay is not quay or (book.hull(other)[0] - low) * way <= 0:
            continue
        for theirs in board.spells(other):
            first = own.first + own.count if way > 0 else own.first - theirs.count
            if theirs.start >= own.end or own.start >= theirs.end or (first - theirs.first) * way <= 0:
                continue
            is_stuck = other.pinned or is_under_way(book, other) or len(other.cranes) > 1
            if is_stuck or not 0 <= first <= len(quay.cranes) - theirs.count or len(changed) > _MOST_SHIFTED:
                return False
            changed[other.call] = replace(other, cranes=(replace(theirs, first=first),))
            if not _push(board, quay, other.call, changed, way):
                return False
    return True


def varying_visit(board: Board, call_id: str, place: str, position_m: float, start: int) -> Visit | None:
    """She takes as many free cranes as she can, period by period. None if at some time there are too few."""
    book = board.book
    terminal, terms, quay = book.terminal, book.terms(call_id, place), book.places[place].quay
    if quay is None or terms.policy is not CranePolicy.VARIABLE or not terms.minutes:
        return None
    begins, slowest = (
        start + terminal.mooring_min,
        max(terms.work_minutes(n, position_m) for n in terms.minutes),
    )
    longest = Visit(call_id, place, position_m, start, terminal.step_at_or_after(begins + slowest), 0)
    periods = _free_cranes(board, quay, longest, begins)
    change = len(quay.cranes) if quay.max_crane_change is None else quay.max_crane_change
    most = [count for _, _, _, count in periods]
    for index in reversed(range(len(most) - 1)):  # give up cranes in time for a shortage to come
        if most[index + 1] >= min(terms.minutes):
            most[index] = min(most[index], most[index + 1] + change)
    spells: list[Spell] = []
    left = terms.effort(position_m) - WORK_TOLERANCE / 2
    for (since, until, free, _), limit in zip(periods, most, strict=True):
        last = spells[-1] if spells else None
        counts = [n for n in terms.minutes if n <= limit and (last is None or abs(n - last.count) <= change)]
        if not counts:
            return None
        count = min(counts, key=terms.minutes.__getitem__)
        natural = (
            (len(quay.cranes) - count) * position_m / max(1, quay.length_m - book.vessel(call_id).length_m)
        )
        firsts = [first for first in sorted(free) if free.issuperset(range(first, first + count))]
        first = min(firsts, key=lambda each: abs(each - (last.first if last else natural)))
        until = min(until, terminal.step_at_or_after(since + left * terms.minutes[count]))
        left -= (until - since) / terms.minutes[count]
        if last and (last.first, last.count) == (first, count):
            since = spells.pop().start
        spells.append(Spell(since, until, first, count))
        if left <= 0:
            visit = replace(
                longest, end=until, leave=ready_to_sail(book, call_id, until), cranes=tuple(spells)
            )
            return wait_while_blocked(board, visit)
    return None


def _free_cranes(board: Board, quay: Quay, visit: Visit, begins: int) -> list[tuple[int, int, set[int], int]]:
    """Each period of her work, with the cranes that she could use, and how many of them at once."""
    book = board.book
    low, high = book.hull(visit)
    others = [(o, spell) for o in board.during(begins, visit.end, visit.call) for spell in board.spells(o)]
    limits = book.gang_limits(begins, visit.end)
    spans: list[Spell | Outage | GangLimit] = [
        *limits,
        *(spell for _, spell in others),
        *(each for crane in quay.cranes for each in crane.outages),
    ]
    moments = {begins, visit.end, *(t for each in spans for t in (each.start, each.end))}
    periods = []
    for since, until in pairwise(sorted(each for each in moments if begins <= each <= visit.end)):
        at_work = [(other, spell) for other, spell in others if spell.start <= since < spell.end]
        here = [(book.hull(o)[0], spell) for o, spell in at_work if book.places[o.place].quay is quay]
        lowest = max([0, *(spell.first + spell.count for position, spell in here if position < low)])
        beyond = min([len(quay.cranes), *(spell.first for position, spell in here if position >= low)])
        free = {
            index
            for index in range(lowest, beyond)
            if quay.cranes[index].reaches(low, high) and not quay.cranes[index].outage_during(since, until)
        }
        busy = sum(spell.count for _, spell in at_work)
        gangs = [limit.gangs - busy for limit in limits if limit.start <= since < limit.end]
        periods.append((since, until, free, min([_longest_run(free), *gangs])))
    return periods


def _longest_run(numbers: set[int]) -> int:
    length = 0
    while numbers:
        numbers, length = {each for each in numbers if each + 1 in numbers}, length + 1
    return length
