"""Cranes and a time of leaving for a vessel that is alongside."""

import math
from collections.abc import Iterator
from dataclasses import replace

from berthplanner.model.clock import DAY
from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Spell, Visit
from berthplanner.placing.fitting import ready_to_sail, wait_while_blocked
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check_visit
from berthplanner.rules.particulars import WORK_TOLERANCE
from berthplanner.rules.violation import Rule
from berthplanner.rules.work import share_done, work_left

# Another choice of cranes can mend these, so they weigh more than a clash with a pinned follower.
_OWN_WORK = frozenset(rule for rule in Rule if rule.startswith("crane-")) | {
    Rule.WORK,
    Rule.GANGS,
    Rule.TIMES,
}


def with_remaining_work(fixed: Board, planned: Board, visit: Visit, now: int) -> Visit:
    """She keeps her place and her past. Her cranes stay too, unless others break fewer rules.

    What is on the `fixed` board cannot give way; the rest of what is `planned` is spared if possible.
    """
    book = fixed.book
    since, share = work_left(book, visit)
    resumes = max(now, visit.start + book.terminal.mooring_min)
    share -= share_done(book, visit, since, resumes)

    def faults(board: Board, candidate: Visit) -> tuple[int, int]:
        found = check_visit(board, candidate)
        return sum(each.rule in _OWN_WORK for each in found), len(found)

    def rank(candidate: Visit) -> tuple[object, ...]:
        group = [(spell.first, spell.count) for spell in candidate.cranes[-1:]]
        spared = faults(planned, candidate)[1] == 0
        goes_on = group == held and all(spell.start <= resumes for spell in candidate.cranes)
        return faults(fixed, candidate), not spared, not goes_on, candidate.end

    held = [(spell.first, spell.count) for spell in visit.cranes if spell.end > resumes][:1]
    held = held or [(spell.first, spell.count) for spell in visit.cranes[-1:]]
    best = min(_continuations(fixed, visit, now, share), key=rank, default=visit)
    if visit.leave >= now and faults(fixed, visit) <= faults(fixed, best):
        spare = share_done(book, visit, resumes, visit.end - 2 * book.terminal.time_step_min) - max(
            0.0, share
        )
        is_ahead = (
            book.calls[visit.call].actuals.moves_done is not None
            and (spare > 0 or share <= 0)
            and best.end < visit.end
        )
        if not is_ahead or visit.pinned:
            return visit
    return best


def spells_until(visit: Visit, instant: int) -> tuple[Spell, ...]:
    return tuple(replace(each, end=min(each.end, instant)) for each in visit.cranes if each.start < instant)


def _continuations(board: Board, visit: Visit, now: int, share: float) -> Iterator[Visit]:
    book = board.book
    terminal, terms = book.terminal, book.terms(visit.call, visit.place)
    begins = visit.start + terminal.mooring_min
    resumes = max(now, begins)
    done = spells_until(visit, resumes)

    def ending(end: int, cranes: tuple[Spell, ...]) -> Visit:
        leave = ready_to_sail(book, visit.call, max(end, now - terminal.lashing_min))
        return wait_while_blocked(board, replace(visit, end=end, leave=leave, cranes=cranes))

    if share <= WORK_TOLERANCE:
        yield ending(max(begins + 1, min(visit.end, now)), done)
        return
    effort = terms.effort(book.hull(visit)[0])
    for count, minutes in terms.minutes.items():
        needed = max(1, math.ceil(minutes * effort * (share - WORK_TOLERANCE / 2)))
        if terms.policy is CranePolicy.NONE:
            yield ending(terminal.step_at_or_after(resumes + needed), ())
            continue
        quay = book.places[visit.place].quay
        assert quay
        for start in _restarts(board, visit, resumes):
            end = terminal.step_at_or_after(start + needed)
            for first in range(len(quay.cranes) - count + 1 if terms.policy.names_cranes else 1):
                yield ending(end, _joined(done, Spell(start, end, first, count)))


def _restarts(board: Board, visit: Visit, resumes: int) -> list[int]:
    """At once, or after a pause until cranes or gangs come free."""
    book = board.book
    quay = book.places[visit.place].quay
    assert quay
    freed = [spell.end for other in board.during(resumes, resumes, visit.call) for spell in other.cranes[-1:]]
    freed += [outage.end for crane in quay.cranes for outage in crane.outages]
    freed += [limit.end for limit in book.gang_limits(resumes, resumes + DAY)]
    return [resumes, *sorted({moment for moment in freed if moment > resumes})[:6]]


def _joined(done: tuple[Spell, ...], spell: Spell) -> tuple[Spell, ...]:
    if done and replace(done[-1], start=done[-1].end, end=spell.end) == spell:
        return (*done[:-1], replace(spell, start=done[-1].start))
    return (*done, spell)
