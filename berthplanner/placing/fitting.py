"""Gives a vessel, put at a place and time, her cranes and her duration."""

from collections.abc import Iterator
from dataclasses import replace

from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Spell, Visit
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check_visit
from berthplanner.rules.layout import layout_violations
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.violation import Rule


def fit_visit(
    board: Board, call_id: str, place: str, position_m: float, start: int, cranes: int | None = None
) -> Visit:
    """The quickest visit here that breaks no rule, or else the one that breaks fewest.

    `cranes` forces the count. The visit keeps the pin of the call's present one.
    """
    best: tuple[int, Visit] | None = None
    for visit in candidate_visits(board, call_id, place, position_m, start, cranes):
        broken = len(check_visit(board, visit))
        if best is None or broken < best[0]:
            best = broken, visit
        if not broken:
            break
    assert best
    present = board.visits.get(call_id)
    return replace(best[1], pinned=True) if present and present.pinned else best[1]


def candidate_visits(
    board: Board, call_id: str, place: str, position_m: float, start: int, cranes: int | None = None
) -> Iterator[Visit]:
    """One visit for each crane count, the quickest first, and with fewer cranes first where as quick."""
    book = board.book
    terminal, terms = book.terminal, book.terms(call_id, place)
    if berth := book.places[place].berth:
        position_m = berth.position_m
    begins = start + terminal.mooring_min
    counts = [count for count in terms.minutes if cranes in (None, count)] or list(terms.minutes)
    ends = sorted((terminal.step_at_or_after(begins + terms.work_minutes(n, position_m)), n) for n in counts)
    for end, count in ends or [(begins + terminal.defaults.handling_min, 0)]:
        visit = Visit(call_id, place, position_m, start, end, ready_to_sail(book, call_id, end))
        if count:
            visit = replace(visit, cranes=(Spell(begins, end, _first_crane(board, visit, count), count),))
        yield wait_while_blocked(board, visit)


def ready_to_sail(book: Rulebook, call_id: str, work_end: int) -> int:
    return _leave_on_the_tide(book, call_id, work_end + book.terminal.lashing_min)


def _leave_on_the_tide(book: Rulebook, call_id: str, ready: int) -> int:
    terminal = book.terminal
    leave = terminal.step_at_or_after(ready)
    while terminal.channel.wait_at_berth:
        entry = book.passages(call_id)[1].next_entry(leave)
        if entry is None or entry == leave:
            break
        leave = terminal.step_at_or_after(entry)
    return leave


def wait_while_blocked(board: Board, visit: Visit) -> Visit:
    while board.book.terminal.blockings:
        blockers = [
            board.visits[call].leave
            for violation in layout_violations(board, visit, board.neighbours(visit))
            if violation.rule is Rule.BLOCKING
            and violation.calls[0] == visit.call
            and violation.time == visit.leave
            for call in violation.calls[1:]
        ]
        if not blockers:
            break
        visit = replace(visit, leave=_leave_on_the_tide(board.book, visit.call, min(blockers)))
    return visit


def _first_crane(board: Board, visit: Visit, count: int) -> int:
    """The free group nearest to her stretch of the rail; failing that, the one that clashes least."""
    book = board.book
    quay = book.places[visit.place].quay
    assert quay
    if quay.crane_policy is CranePolicy.COUNT:
        return 0
    low, high = book.hull(visit)
    begins = visit.start + book.terminal.mooring_min
    lowest, beyond = 0, len(quay.cranes)
    for other in board.during(begins, visit.end, other_than=visit.call):
        if book.places[other.place].quay is quay:
            for spell in board.spells(other):
                if spell.start < visit.end and begins < spell.end:
                    if book.hull(other)[0] < low:
                        lowest = max(lowest, spell.first + spell.count)
                    else:
                        beyond = min(beyond, spell.first)
    unusable = [
        not crane.reaches(low, high) or bool(crane.outage_during(begins, visit.end)) for crane in quay.cranes
    ]
    spare = max(0, len(quay.cranes) - count)
    natural = spare * low / max(1.0, quay.length_m - (high - low))

    def drawbacks(first: int) -> tuple[int, float]:
        taken = max(0, lowest - first) + max(0, first + count - beyond)
        return taken + sum(unusable[first : first + count]), abs(first - natural)

    return min(range(spare + 1), key=drawbacks)
