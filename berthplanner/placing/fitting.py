"""Gives a vessel, put at a place and time, her cranes and her duration."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import starmap

from berthplanner.model.clock import WEEK
from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Spell, Visit
from berthplanner.placing.working import can_be_slowed, going_on, until_done
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check_visit
from berthplanner.rules.cost import visit_cost
from berthplanner.rules.layout import layout_violations
from berthplanner.rules.links import LinkKind
from berthplanner.rules.movements import movement_violations, movements
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.violation import Rule

_LONGEST_WAIT = 8 * WEEK


def fit_visit(
    board: Board, visit_id: str, place: str, position_m: float, start: int, cranes: int | None = None
) -> Visit:
    """The first of `candidate_visits` that breaks no rule, or else the one that breaks fewest.

    `cranes` forces the count. The visit keeps the pin of the call's present one.
    """
    best: tuple[int, Visit] | None = None
    for visit in candidate_visits(board, visit_id, place, position_m, start, cranes):
        broken = len(check_visit(board, visit))
        if best is None or broken < best[0]:
            best = broken, visit
        if not broken:
            break
    assert best
    present = board.visits.get(visit_id)
    return replace(best[1], pinned=True) if present and present.pinned else best[1]


def candidate_visits(
    board: Board, visit_id: str, place: str, position_m: float, start: int, cranes: int | None = None
) -> Iterator[Visit]:
    """One visit for each crane count: the quickest first, or the cheapest where cranes have a cost."""
    book = board.book
    terminal, terms = book.terminal, book.terms(visit_id, place)
    if berth := book.places[place].berth:
        position_m = berth.position_m
    begins = start + terminal.mooring_min
    counts = [count for count in terms.minutes if cranes in (None, count)] or list(terms.minutes)
    ends = sorted((terminal.step_at_or_after(begins + terms.work_minutes(n, position_m)), n) for n in counts)

    def plain(end: int, count: int) -> Visit:
        visit = book.new_visit(visit_id, place, position_m, start, end, end)
        return (
            replace(visit, cranes=(Spell(begins, end, _first_crane(board, visit, count), count),))
            if count
            else visit
        )

    visits: Iterable[Visit] = starmap(plain, ends or [(begins + terminal.defaults.handling_min, 0)])
    if ends and can_be_slowed(book, visit_id, place):
        slowed = (_through_pauses(board, each) for each in visits)
        visits = sorted(slowed, key=lambda each: (each.end, [spell.count for spell in each.cranes[:1]]))
    visits = (replace(each, leave=ready_to_sail(book, visit_id, each.end)) for each in visits)
    if terms.rates.crane:
        visits = sorted(visits, key=lambda each: visit_cost(book, each).total)
    for visit in visits:
        yield wait_while_blocked(board, visit)


def _through_pauses(board: Board, visit: Visit) -> Visit:
    """A longer stay may meet other vessels and outages, so her group is chosen again for it."""
    begins = visit.start + board.book.terminal.mooring_min
    first, count = (visit.cranes[0].first, visit.cranes[0].count) if visit.cranes else (0, 0)
    for _ in range(2):
        spells = until_done(board.book, visit, going_on(board, visit, begins, first, count), 1.0)
        if spells:
            visit = replace(visit, end=spells[-1].end, cranes=spells if count else ())
        if not count or first == (first := _first_crane(board, visit, count)):
            break
    return visit


def ready_to_sail(book: Rulebook, visit_id: str, work_end: int) -> int:
    return _leave_on_the_tide(book, visit_id, work_end + book.terminal.lashing_min)


def _leave_on_the_tide(book: Rulebook, visit_id: str, ready: int) -> int:
    terminal = book.terminal
    leave = terminal.step_at_or_after(ready)
    while book.waits_at_berth:
        entry = book.passages(visit_id)[1].next_entry(leave)
        if entry is None or entry == leave:
            break
        leave = terminal.step_at_or_after(entry)
    return leave


def wait_while_blocked(board: Board, visit: Visit) -> Visit:
    """She stays on until her way out is clear, she has her tugs, and any berth that she shifts to expects her."""
    book, terminal = board.book, board.book.terminal
    for link in book.links.get(visit.id, ()):
        if link.kind is LinkKind.SHIFT and link.first == visit.id and (then := board.visits.get(link.second)):
            return replace(visit, leave=max(visit.leave, then.start - link.minutes - link.leeway))
    waiting = visit
    while (terminal.blockings or terminal.harbour.has_traffic) and (clear := _clear_from(board, waiting)):
        waiting = replace(visit, leave=_leave_on_the_tide(book, visit.id, clear))
        if waiting.leave > visit.leave + _LONGEST_WAIT:
            return visit
    return waiting


def _clear_from(board: Board, visit: Visit) -> int | None:
    """If something keeps her from leaving, the next time that is worth trying."""
    book, neighbours = board.book, board.neighbours(visit)
    blockers = [
        board.visits[name].leave
        for violation in layout_violations(board, visit, neighbours)
        if violation.rule is Rule.BLOCKING
        and violation.visits[0] == visit.id
        and violation.time == visit.leave
        for name in violation.visits[1:]
    ]
    if blockers or not book.terminal.harbour.has_traffic:
        return min(blockers, default=None)
    near = (other for other in neighbours if other.leave + book.reach_min >= visit.leave)
    traffic = [each for other in near for each in movements(book, other)]
    return visit.leave + 1 if any(movement_violations(book, movements(book, visit)[-1], traffic)) else None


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
    for other in board.during(begins, visit.end, other_than=visit.id):
        if book.places[other.place].quay is quay:
            for spell in board.spells(other):
                if spell.start < visit.end and begins < spell.end:
                    if book.hull(other)[0] < low:
                        lowest = max(lowest, spell.first + spell.count)
                    else:
                        beyond = min(beyond, spell.first)
    unusable = [not crane.reaches(low, high) for crane in quay.cranes]
    lost = [
        sum(min(each.end, visit.end) - max(each.start, begins) for each in outages.periods(begins, visit.end))
        if outages
        else 0
        for outages in book.work_calendars.outages[quay.name]
    ]
    spare = max(0, len(quay.cranes) - count)
    natural = spare * low / max(1.0, quay.length_m - (high - low))

    def drawbacks(first: int) -> tuple[int, int, float]:
        taken = max(0, lowest - first) + max(0, first + count - beyond)
        return (
            taken + sum(unusable[first : first + count]),
            sum(lost[first : first + count]),
            abs(first - natural),
        )

    return min(range(spare + 1), key=drawbacks)
