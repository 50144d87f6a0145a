"""Puts a vessel that has berthed where the schedule says she lies, until it says she leaves."""

from dataclasses import replace

from berthplanner.files.importing.merging.schedule_plan import Mooring
from berthplanner.model.plan import Record, Spell, Visit
from berthplanner.placing.fitting import fit_visit
from berthplanner.placing.spots import free_positions
from berthplanner.placing.suitability import suitable_places
from berthplanner.rules.board import Board
from berthplanner.rules.progress import share_done
from berthplanner.rules.record import work_count
from berthplanner.rules.stretches import berth_name
from berthplanner.solve.replanning.remaining_work import spells_until


def lying_visit(
    past: Board,
    visit_id: str,
    spot: tuple[str, float] | None,
    start: int,
    leave: int | None,
    planned: Visit | None,
) -> Visit | None:
    """`past` holds the others that have berthed. She gets the free spot that is nearest to the given one."""
    book = past.book
    now = book.now or start
    found = _free_spot(past, visit_id, spot, start, max(now, start + 1) if leave is None else leave)
    if found is None:
        return None
    is_as_planned = planned and (planned.place, planned.position_m, planned.start) == (*found, start)
    if planned and is_as_planned and leave in (None, planned.leave):
        return planned
    visit = fit_visit(past, visit_id, *found, start, _crane_count(past, visit_id, *found, start, leave))
    visit = replace(visit, pinned=bool(planned and planned.pinned))
    if leave is None:
        return visit
    terminal = book.terminal
    begins = min(start + terminal.mooring_min, leave - 1)
    end = max(begins + 1, leave - terminal.lashing_min)
    cranes = tuple(Spell(begins, end, each.first, each.count) for each in visit.cranes[:1])
    visit = replace(visit, end=end, leave=leave, cranes=cranes)
    if leave <= now:
        return visit
    # The terminal's own ETD is better evidence of the work that is left than our rates are.
    call = book.calls[visit_id]
    if work_count(call.actuals) is not None:
        return visit
    record = Record(
        now,
        share_done=min(1.0, max(0.0, 1 - share_done(book, visit, now, end))),
        moves=book.vessel(visit_id).moves,
        handling_min=call.handling_min or 0,
        estimate=leave,
        overstay=leave,
    )
    return replace(visit, record=record)


def with_cranes_in_order(past: Board, now: int) -> list[Visit]:
    """Those of the vessels alongside whose cranes must move along the rail, from now on, to clear each other.

    No schedule says which cranes work a vessel, and a clash between guesses must not put her ETD back.
    """
    book, moved = past.book, []
    working = [each for each in past.during(now, now) if each.end > now and past.spells(each)]
    for quay in book.terminal.quays:
        beside = sorted((each for each in working if book.places[each.place].quay is quay), key=book.hull)
        groups = [each.cranes[-1] for each in beside]
        if not quay.crane_policy.names_cranes or sum(each.count for each in groups) > len(quay.cranes):
            continue
        firsts, lowest, beyond = [], 0, len(quay.cranes)
        for group in groups:
            firsts.append(max(group.first, lowest))
            lowest = firsts[-1] + group.count
        for visit, group, first in reversed(list(zip(beside, groups, firsts, strict=True))):
            beyond = min(first, beyond - group.count)
            if beyond != group.first:
                rest = replace(group, start=max(now, group.start), first=beyond)
                moved.append(replace(visit, cranes=(*spells_until(visit, rest.start), rest)))
    return moved


def listed_spot(
    past: Board, visit_id: str, mooring: Mooring | None, position_m: float | None, planned: Visit | None
) -> tuple[str, float] | None:
    """Her planned spot holds unless the schedule names another berth."""
    book = past.book
    vessel = book.vessel(visit_id)
    listed = vessel.berth
    place = listed.place if listed else mooring.place if mooring else None
    if place and position_m is not None:
        return place, position_m
    if planned and (not listed or listed.name in (planned.place, berth_name(book, planned))):
        return planned.place, planned.position_m
    if listed:
        return listed.place, book.terms(visit_id, listed.place).preferred_m or 0.0
    return mooring and (mooring.place, mooring.from_m + vessel.margin_m)


def _free_spot(
    past: Board, visit_id: str, spot: tuple[str, float] | None, start: int, leave: int
) -> tuple[str, float] | None:
    book = past.book
    places = dict(suitable_places(book, visit_id).places)
    if spot and spot[0] not in places:  # she does lie there, whatever the terminal's limits say
        quay, vessel = book.places[spot[0]].quay, book.vessel(visit_id)
        berth = book.places[spot[0]].berth
        room = max(0.0, quay.length_m - vessel.length_m) if quay else 0.0
        places[spot[0]] = [(berth.position_m, berth.position_m) if berth else (0.0, room)]
    wanted, position = spot or (next(iter(places), ""), 0.0)
    # A past overlap harms nobody, so a vessel that has sailed stays at the berth that the list names.
    others = [name for name in places if name != wanted] if spot is None or leave > (book.now or 0) else []
    pause = book.terminal.turnaround_min  # which the record need not have kept
    first, last = (start + pause, leave - pause) if leave - start > 2 * pause else (start, leave)
    for place in (wanted, *others) if places else ():
        if gaps := free_positions(past, visit_id, place, places[place], first, last):
            return place, _nearest(gaps, position)
    return (wanted, _nearest(places[wanted], position)) if places else None


def _nearest(stretches: list[tuple[float, float]], position: float) -> float:
    return min((min(max(position, low), high) for low, high in stretches), key=lambda at: abs(at - position))


def _crane_count(
    past: Board, visit_id: str, place: str, position: float, start: int, leave: int | None
) -> int | None:
    """The fewest that do her work in the listed time, but no more than the others have left free."""
    book = past.book
    terminal, terms, quay = book.terminal, book.terms(visit_id, place), book.places[place].quay
    if leave is None or quay is None or not terms.minutes:
        return None
    minutes = leave - start - terminal.mooring_min - terminal.lashing_min
    counts = sorted(terms.minutes)
    needed = next((each for each in counts if terms.work_minutes(each, position) <= minutes), counts[-1])
    now = book.now or 0
    beside = past.during(now + 1, now + 1, visit_id) if leave > now else []
    taken = sum(
        each.cranes[-1].count for each in beside if each.cranes and book.places[each.place].quay is quay
    )
    return max(each for each in counts if each <= max(counts[0], min(needed, len(quay.cranes) - taken)))
