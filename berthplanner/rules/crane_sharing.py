"""Whether the vessels at work together have cranes and gangs enough, and keep the rail order."""

from collections.abc import Iterator

from berthplanner.model.places import CranePolicy, Quay
from berthplanner.model.plan import Spell, Visit
from berthplanner.rules.board import Board
from berthplanner.rules.violation import Rule, Violation

AtWork = list[tuple[Visit, Spell]]


def crane_violations(board: Board, visit: Visit, neighbours: list[Visit]) -> Iterator[Violation]:
    book = board.book
    quay = book.places[visit.place].quay
    if quay is None or not board.spells(visit):
        return
    everywhere = [(other, spell) for other in neighbours for spell in board.spells(other)]
    on_quay = [(other, spell) for other, spell in everywhere if book.places[other.place].quay is quay]
    for spell in visit.cranes:
        if quay.crane_policy is CranePolicy.COUNT:
            yield from _pool_violations(board, quay, visit, spell, on_quay)
        else:
            yield from _crossings(board, quay, visit, spell, on_quay)
        if book.limits_gangs:
            yield from _gang_violations(board, visit, spell, everywhere)


def _crossings(board: Board, quay: Quay, visit: Visit, spell: Spell, others: AtWork) -> Iterator[Violation]:
    book = board.book
    for other, theirs in others:
        since = max(spell.start, theirs.start)
        if since >= min(spell.end, theirs.end):
            continue
        is_lower = (book.hull(visit)[0], spell.first) < (book.hull(other)[0], theirs.first)
        lower, upper = (spell, theirs) if is_lower else (theirs, spell)
        if lower.first + lower.count <= upper.first:
            continue
        calls = tuple(sorted((visit.call, other.call)))
        first_shared = max(lower.first, upper.first)
        shared = quay.cranes[max(0, first_shared) : min(lower.first + lower.count, upper.first + upper.count)]
        if shared:
            message = f"{book.names(calls)} both use {', '.join(crane.name for crane in shared)}"
        else:
            message = f"The cranes of {book.names(calls)} would have to cross"
        message += f" at {quay.name} from {book.clock.text(since)}."
        yield Violation(Rule.CRANE_CROSSING, calls, quay.name, since, message)


def _loads(
    visit: Visit, spell: Spell, others: AtWork, more: list[int]
) -> Iterator[tuple[int, int, tuple[str, ...]]]:
    """Time, cranes at work and their calls, whenever in the spell the load may rise or the limit fall."""
    moments = {spell.start, *more, *(theirs.start for _, theirs in others)}
    for moment in sorted(each for each in moments if spell.start <= each < spell.end):
        working = [(visit, spell), *(each for each in others if each[1].start <= moment < each[1].end)]
        yield (
            moment,
            sum(each.count for _, each in working),
            tuple(sorted({each.call for each, _ in working})),
        )


def _pool_violations(
    board: Board, quay: Quay, visit: Visit, spell: Spell, others: AtWork
) -> Iterator[Violation]:
    book = board.book
    outages = [outage.start for crane in quay.cranes for outage in crane.outages]
    for moment, used, calls in _loads(visit, spell, others, outages):
        working = cranes_in_service(quay, moment) if outages else len(quay.cranes)
        if used > working:
            when = book.clock.text(moment)
            message = (
                f"{used} cranes would work {book.names(calls)} at {when}, but {quay.name} has {working} then."
            )
            yield Violation(Rule.CRANE_POOL, calls, quay.name, moment, message)


def cranes_in_service(quay: Quay, instant: int) -> int:
    return sum(crane.outage_during(instant, instant + 1) is None for crane in quay.cranes)


def _gang_violations(board: Board, visit: Visit, spell: Spell, others: AtWork) -> Iterator[Violation]:
    book = board.book
    limits = book.gang_limits(spell.start, spell.end)
    for moment, used, calls in _loads(visit, spell, others, [limit.start for limit in limits]):
        for limit in book.gang_limits(moment, moment + 1):
            if used > limit.gangs:
                when, shift = book.clock.text(moment), f"shift {limit.shift} has {limit.gangs}"
                message = f"{used} gangs would work {book.names(calls)} at {when}, but {shift}."
                yield Violation(Rule.GANGS, calls, "", moment, message)
