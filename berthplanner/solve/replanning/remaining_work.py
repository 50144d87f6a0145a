"""Cranes and a time of leaving for a vessel that is alongside."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Spell, Visit
from berthplanner.placing.fitting import ready_to_sail, wait_while_blocked
from berthplanner.placing.working import going_on, joined, until_done
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check_visit
from berthplanner.rules.particulars import WORK_TOLERANCE
from berthplanner.rules.progress import slowing_periods, visit_stints
from berthplanner.rules.record import past_until, work_left
from berthplanner.rules.violation import Rule
from berthplanner.rules.work import spells_to_come
from berthplanner.solve.replanning.recording import as_alongside

# Another choice of cranes can mend these, so they weigh more than a clash with a pinned follower.
OWN_WORK = frozenset(rule for rule in Rule if rule.startswith("crane-")) | {Rule.WORK, Rule.GANGS, Rule.TIMES}
_UNDONE = 1000  # the weight of work left undone: she stays until it is done, whoever else wants the cranes
_MOST_RESTARTS = 6


def with_remaining_work(fixed: Board, planned: Board, visit: Visit) -> Visit:
    """She keeps her place, her past and any overstay that was typed. Her cranes stay too, if they can.

    What is on the `fixed` board cannot give way; the rest of what is `planned` is spared if possible.
    """
    best = _Continuations(fixed, planned, visit).best()
    return replace(best, record=best.record and replace(best.record, estimate=best.leave))


def with_cranes_from_now(board: Board, visit: Visit, count: int | None) -> Visit:
    """With so many cranes for the rest of her work, or as many as suit. Those that have worked her stay on record."""
    best = _Continuations(board, board, as_alongside(board, visit)).with_count(count)
    return replace(best, record=best.record and replace(best.record, estimate=best.leave))


def spells_until(visit: Visit, instant: int) -> tuple[Spell, ...]:
    return tuple(replace(each, end=min(each.end, instant)) for each in visit.cranes if each.start < instant)


def _faults(board: Board, visit: Visit) -> tuple[int, int]:
    found = check_visit(board, visit)
    return sum(_UNDONE if each.rule is Rule.WORK else each.rule in OWN_WORK for each in found), len(found)


class _Continuations:
    def __init__(self, fixed: Board, planned: Board, visit: Visit) -> None:
        self.fixed, self.planned, self.visit, self.book = fixed, planned, visit, fixed.book
        self.now = past_until(self.book, visit) or visit.start
        self.resumes, self.share = work_left(self.book, visit)
        self.terms = self.book.terms(visit.id, visit.place)
        self.has_cranes = self.terms.policy is not CranePolicy.NONE
        self.overstay = visit.record.overstay if visit.record else None

    def best(self) -> Visit:
        visit, fixed = self.visit, self.fixed
        kept = self._with_her_own_cranes()
        if kept and visit.leave >= self.now and _faults(fixed, visit) <= _faults(fixed, kept):
            is_ahead = kept.end < visit.end and self.overstay is None
            kept = kept if is_ahead and not visit.pinned else visit
        if not self.has_cranes or self.share <= WORK_TOLERANCE:
            return kept or visit
        if kept is None or _faults(fixed, kept)[0]:
            return min(chain(filter(None, [kept]), self._with_any_group()), key=self._rank, default=visit)
        if kept is visit or not any(
            p.lacking and p.end > self.resumes for p in slowing_periods(self.book, kept)
        ):
            return kept
        # One of her cranes is out. Idle ones beside her may stand in, up to as many as she had.
        had = max(spell.count for spell in spells_to_come(self.book, kept))
        better = [
            each
            for each in self._with_any_group()
            if each.end < kept.end
            and max(stint.cranes for stint in visit_stints(self.book, each) if stint.end > self.resumes)
            <= had
            and not _faults(fixed, each)[0]
            and not _faults(self.planned, each)[0]
        ]
        return min(better, key=lambda each: (each.end, *self._change(each)), default=kept)

    def with_count(self, count: int | None) -> Visit:
        choices = (each for each in self._with_any_group() if count in (None, each.cranes[-1].count))
        return min(
            choices,
            key=lambda each: (_faults(self.fixed, each), each.end, self._change(each)),
            default=self.visit,
        )

    def _rank(self, candidate: Visit) -> tuple[object, ...]:
        is_spared = _faults(self.planned, candidate)[1] == 0
        goes_on = self._change(candidate) == (0, 0) and all(s.start <= self.resumes for s in candidate.cranes)
        return _faults(self.fixed, candidate), not is_spared, not goes_on, candidate.end

    def _change(self, candidate: Visit) -> tuple[int, int]:
        """How far her last group differs from the one that she has."""
        held = next((each for each in self.visit.cranes if each.end > self.resumes), None)
        held, last = held or next(reversed(self.visit.cranes), None), candidate.cranes[-1]
        return (abs(last.count - held.count), abs(last.first - held.first)) if held else (0, 0)

    def _with_her_own_cranes(self) -> Visit | None:
        """Her spells as planned, cut short or with the last drawn out."""
        visit = self.visit
        if self.share <= WORK_TOLERANCE:
            return self._ending(max(visit.start + 1, min(visit.end, self.now)), spells_until(visit, self.now))
        if not self.has_cranes:
            return self._worked(going_on(self.fixed, visit, self.resumes, 0, 0))
        if not visit.cranes:
            return None
        last = visit.cranes[-1]
        further = going_on(self.fixed, visit, max(self.resumes, last.end), last.first, last.count)
        return self._worked(chain(spells_to_come(self.book, visit), further))

    def _with_any_group(self) -> Iterator[Visit]:
        """At once, or after a pause until a neighbour's cranes come free."""
        quay = self.book.places[self.visit.place].quay
        assert quay
        beside = self.fixed.during(self.resumes, self.resumes, self.visit.id)
        freed = sorted(
            {spell.end for other in beside for spell in other.cranes[-1:] if spell.end > self.resumes}
        )
        for count in self.terms.minutes:
            for start in (self.resumes, *freed[:_MOST_RESTARTS]):
                for first in range(len(quay.cranes) - count + 1 if self.terms.policy.names_cranes else 1):
                    if worked := self._worked(going_on(self.fixed, self.visit, start, first, count)):
                        yield worked

    def _worked(self, spells: Iterable[Spell]) -> Visit | None:
        rest = until_done(self.book, self.visit, spells, self.share)
        if rest is None:
            return None
        cranes = joined((*spells_until(self.visit, self.resumes), *rest)) if self.has_cranes else ()
        return self._ending(rest[-1].end, cranes)

    def _ending(self, end: int, cranes: tuple[Spell, ...]) -> Visit:
        leave = ready_to_sail(self.book, self.visit.id, max(end, self.now - self.book.terminal.lashing_min))
        if self.overstay is not None and self.overstay >= max(self.now, end + self.book.terminal.lashing_min):
            return replace(self.visit, end=end, leave=self.overstay, cranes=cranes)
        return wait_while_blocked(self.fixed, replace(self.visit, end=end, leave=leave, cranes=cranes))
