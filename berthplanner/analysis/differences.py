"""Which vessels lie differently in two plans, and how."""

from dataclasses import dataclass
from enum import StrEnum

from berthplanner.model.calls import Call
from berthplanner.model.clock import duration_text
from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Visit
from berthplanner.model.project import Project
from berthplanner.model.register import name_key
from berthplanner.rules.board import Board
from berthplanner.rules.cost import visit_cost
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.stretches import berth_name
from berthplanner.rules.violation import TOLERANCE_M

_NEAR_BOLLARD_M = 30


class Change(StrEnum):
    MOVED = "moved"  # she berths at another time, place or position
    REWORKED = "reworked"  # she berths as before, with other cranes or another time of leaving
    PLANNED = "planned"
    UNPLANNED = "unplanned"
    ADDED = "added"  # the call itself is new
    REMOVED = "removed"  # the call is deleted or cancelled


@dataclass(frozen=True, slots=True)
class Difference:
    call: str  # id
    name: str
    change: Change
    before: Visit | None
    after: Visit | None
    words: str  # as in "Berths 2 h later; moves to 620 m."
    cost_change: float


def plan_differences(before: Project, after: Project) -> tuple[Difference, ...]:
    """One for each call that differs, in order of berthing. A pin is no difference."""
    old, new = Board(before), Board(after)
    old_calls = {call.id: call for call in before.calls if not call.cancelled}
    found: list[tuple[int, Difference]] = []

    def note(call: Call, change: Change, was: Visit | None, now: Visit | None, words: str) -> None:
        cost = (visit_cost(new.book, now).total if now else 0.0) - (
            visit_cost(old.book, was).total if was else 0.0
        )
        visit = now or was
        difference = Difference(call.id, call.name, change, was, now, words, round(cost, 6))
        found.append((visit.start if visit else call.arrival, difference))

    for call in after.calls:
        if call.cancelled:
            continue
        now = new.visits.get(call.id)
        where = (
            f"at {berth_name(new.book, now)} from {new.book.clock.text(now.start)}" if now else "not planned"
        )
        if call.id not in old_calls or not _is_same_call(old_calls[call.id], call):
            note(call, Change.ADDED, None, now, f"New call, {where}.")
            continue
        del old_calls[call.id]
        was = old.visits.get(call.id)
        if was and now:
            moves = _moves(old, was, new, now)
            if clauses := moves + _reworkings(old, was, new, now):
                words = "; ".join(clauses)
                note(
                    call,
                    Change.MOVED if moves else Change.REWORKED,
                    was,
                    now,
                    f"{words[0].upper()}{words[1:]}.",
                )
        elif now:
            note(call, Change.PLANNED, None, now, f"Now planned, {where}.")
        elif was:
            note(call, Change.UNPLANNED, was, None, "No longer planned.")
    for call in old_calls.values():
        note(call, Change.REMOVED, old.visits.get(call.id), None, "No longer calls.")
    return tuple(difference for _, difference in sorted(found, key=lambda each: each[0]))


def _is_same_call(one: Call, other: Call) -> bool:
    """Two scenarios may each have given the same id to a call of their own."""
    return one.eta == other.eta or name_key(one.name) == name_key(other.name)


def _sooner_or_later(minutes: int) -> str:
    return f"{duration_text(minutes)} {'later' if minutes > 0 else 'earlier'}"


def position_words(book: Rulebook, visit: Visit) -> str:
    """Where her low end lies, as in `620 m` or `620 m (bollard 31)`."""
    low, quay = book.hull(visit)[0], book.places[visit.place].quay
    nearest = min(quay.bollards, key=lambda each: abs(each.position_m - low), default=None) if quay else None
    is_near = nearest and abs(nearest.position_m - low) <= _NEAR_BOLLARD_M
    return f"{round(low, 1):,g} m" + (f" (bollard {nearest.name})" if nearest and is_near else "")


def _moves(old: Board, was: Visit, new: Board, now: Visit) -> list[str]:
    clauses = []
    if now.start != was.start:
        clauses.append(f"berths {_sooner_or_later(now.start - was.start)}")
    metres = new.book.hull(now)[0] - old.book.hull(was)[0]
    if now.place != was.place:
        clauses.append(f"moves from {was.place} to {now.place}")
    elif (name := berth_name(new.book, now)) != berth_name(old.book, was) and abs(metres) > TOLERANCE_M:
        clauses.append(
            f"moves from {berth_name(old.book, was)} to {name}, at {position_words(new.book, now)}"
        )
    elif abs(metres) > TOLERANCE_M:
        clauses.append(f"moves to {position_words(new.book, now)}")
    return clauses


def _reworkings(old: Board, was: Visit, new: Board, now: Visit) -> list[str]:
    clauses = []
    shift = now.start - was.start
    if now.leave - was.leave != shift:
        is_on_time = now.leave == was.leave
        clauses.append(
            "leaves as before" if is_on_time else f"leaves {_sooner_or_later(now.leave - was.leave)}"
        )
    had, has = _crane_counts(old, was), _crane_counts(new, now)
    if had != has:
        clauses.append(f"has {has} {'crane' if has == '1' else 'cranes'} instead of {had}")
    elif not (clauses or _moves(old, was, new, now)) and _crane_work(old, was) != _crane_work(new, now):
        clauses.append("has other cranes or crane times")
    return clauses


def _crane_counts(board: Board, visit: Visit) -> str:
    counts = [spell.count for spell in board.spells(visit)] or [0]
    return f"{min(counts)}–{max(counts)}" if min(counts) < max(counts) else str(counts[0])


def _crane_work(board: Board, visit: Visit) -> list[tuple[int, int, int, int]]:
    is_pool = board.book.terms(visit.id, visit.place).policy is CranePolicy.COUNT
    return [(s.start, s.end, 0 if is_pool else s.first, s.count) for s in board.spells(visit)]
