"""Whether the vessels at work together have cranes and gangs enough, and keep the rail order."""

from collections.abc import Iterator

from berthplanner.model.places import CranePolicy, Quay
from berthplanner.model.plan import Spell, Visit
from berthplanner.rules.board import Board
from berthplanner.rules.pools import Demand, Pool
from berthplanner.rules.progress import stints
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.violation import Rule, Violation
from berthplanner.rules.work import spells_to_come

AtWork = list[tuple[Visit, Spell]]


def crane_violations(board: Board, visit: Visit, neighbours: list[Visit]) -> Iterator[Violation]:
    book = board.book
    quay = book.places[visit.place].quay
    if quay is None or not board.spells(visit):
        return
    spells = spells_to_come(book, visit)
    on_quay = [other for other in neighbours if book.places[other.place].quay is quay]
    held = [(other, spell) for other in on_quay for spell in board.spells(other)]
    if quay.crane_policy is CranePolicy.COUNT:
        demands = [Demand(other.id, spell.start, spell.end, spell.count) for other, spell in held]
        own = [Demand(visit.id, spell.start, spell.end, spell.count) for spell in spells]
        yield from _shortages(book, Pool("cranes", len(quay.cranes)), quay.name, own, demands)
    else:
        for spell in spells:
            yield from _crossings(board, quay, visit, spell, held)
    for pool, rivals in working_pools(book, visit, neighbours):
        own = working_demands(book, visit, spells)
        demands = [each for other in rivals for each in working_demands(book, other, board.spells(other))]
        yield from _shortages(
            book, pool, "" if pool is book.work_calendars.gangs else quay.name, own, demands
        )


def working_pools(book: Rulebook, visit: Visit, others: list[Visit]) -> Iterator[tuple[Pool, list[Visit]]]:
    """The pools that limit how many of her cranes can work, each with those who draw on it too."""
    calendars, quay = book.work_calendars, book.places[visit.place].quay
    if quay and quay.crane_policy is CranePolicy.COUNT and calendars.cranes[quay.name].calendar:
        yield (
            calendars.cranes[quay.name],
            [other for other in others if book.places[other.place].quay is quay],
        )
    if calendars.gangs.calendar:
        yield calendars.gangs, others


def working_demands(book: Rulebook, visit: Visit, spells: tuple[Spell, ...]) -> list[Demand]:
    return [Demand(visit.id, *stint[:3]) for spell in spells for stint in stints(book, visit, spell)]


def _shortages(
    book: Rulebook, pool: Pool, quay: str, own: list[Demand], others: list[Demand]
) -> Iterator[Violation]:
    for demand in own:
        for time, wanted, capacity, visits in pool.shortages(demand, others):
            message = (
                f"{wanted} {pool.name} would work {book.names(visits)} at {book.clock.text(time)}, "
                f"but {quay or 'the terminal'} has {capacity} then{pool.causes(time)}."
            )
            yield book.violation(Rule.CRANE_POOL if quay else Rule.GANGS, visits, quay, time, message)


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
        calls = tuple(sorted((visit.id, other.id)))
        first_shared = max(lower.first, upper.first)
        shared = quay.cranes[max(0, first_shared) : min(lower.first + lower.count, upper.first + upper.count)]
        if shared:
            message = f"{book.names(calls)} both use {', '.join(crane.name for crane in shared)}"
        else:
            message = f"The cranes of {book.names(calls)} would have to cross"
        message += f" at {quay.name} from {book.clock.text(since)}."
        yield book.violation(Rule.CRANE_CROSSING, calls, quay.name, since, message)
