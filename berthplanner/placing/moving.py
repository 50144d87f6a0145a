"""Moves vessels by hand. Each gets valid cranes, and the duration that follows, where there are any."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace
from typing import NamedTuple

from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Visit
from berthplanner.placing.fitting import candidate_visits, ready_to_sail, wait_while_blocked
from berthplanner.placing.proposals import Proposal, propose, trying
from berthplanner.placing.rail import shifted_along_rail, varying_visit
from berthplanner.placing.shifting import following_start, later_visits, staying_for
from berthplanner.placing.working import can_be_slowed
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check_visit
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.violation import Rule


class Spot(NamedTuple):
    place: str
    position_m: float
    start: int


def spot_at(book: Rulebook, visit_id: str, place: str, position_m: float, start: int) -> Spot:
    """With the position of the berth, or one that keeps her on the quay."""
    berth, quay = book.places[place].berth, book.places[place].quay
    if berth or quay is None:
        return Spot(place, berth.position_m if berth else 0.0, start)
    return Spot(
        place, round(max(0.0, min(position_m, quay.length_m - book.vessel(visit_id).length_m)), 6), start
    )


def move(board: Board, spots: Mapping[str, Spot]) -> Proposal:
    """Take these visits off the board, and put each at its spot in turn. The board is left as it was.

    Where a call shifts berth, her later visits follow, and she stays at the berth before for as long as it takes.
    """
    later = {each.id: each for name in spots for each in later_visits(board, name)}
    leaders = {name: board.visits.get(name) for name in spots if name not in later}
    changed: list[Visit] = []
    with trying(board, without=[*leaders, *later]), ExitStack() as placed:
        for name, was in leaders.items():
            stays = staying_for(board, name, spots[name].start)
            placed.enter_context(trying(board, stays))
            visits = settle(board, list(_choices(board, name, spots[name], was)))
            placed.enter_context(trying(board, visits))
            changed += [*stays, *visits]
        in_order = sorted(
            later.values(), key=lambda each: board.book.source_calls[each.id].visit_ids.index(each.id)
        )
        changed = with_later_visits(board, changed, in_order, spots)
    return proposed(board, list(spots), changed)


def proposed(board: Board, visit_ids: Sequence[str], changed: Sequence[Visit]) -> Proposal:
    """These visits come first, then the others of their calls. The rest have only other cranes."""
    others = {visit.id: visit for visit in changed}
    visits = [others.pop(name) if name in others else board.visits[name] for name in visit_ids]
    calls = {visit.call for visit in visits}
    visits += [each for each in others.values() if each.call in calls]
    return propose(board, visits, [each for each in others.values() if each.call not in calls])


def with_later_visits(
    board: Board, changed: Sequence[Visit], later: Sequence[Visit], spots: Mapping[str, Spot] | None = None
) -> list[Visit]:
    """The changed visits, and those of the `later` ones that must change in order to follow them."""
    changed = list(changed)
    if not later:
        return changed
    with trying(board, changed, without=[each.id for each in later]), ExitStack() as placed:
        for was in later:
            home = Spot(was.place, board.book.hull(was)[0], was.start)
            spot = (spots or {}).get(was.id, home)
            spot = spot._replace(start=following_start(board, replace(was, start=spot.start)))
            visits = [was] if spot == home else settle(board, list(_choices(board, was.id, spot, was)))
            placed.enter_context(trying(board, visits))
            changed += [] if spot == home else visits
    return changed


def following(book: Rulebook, leader: Visit, spot: Spot, others: Sequence[Visit]) -> dict[str, Spot]:
    """All move in time as the leader does, and those at her place go along the quay, or to another, with her."""
    minutes, metres = spot.start - leader.start, spot.position_m - book.hull(leader)[0]
    spots = {leader.id: spot}
    for visit in others:
        place, along = (spot.place, metres) if visit.place == leader.place else (visit.place, 0.0)
        spots[visit.id] = spot_at(book, visit.id, place, book.hull(visit)[0] + along, visit.start + minutes)
    return spots


def settle(board: Board, choices: Sequence[Visit]) -> list[Visit]:
    """The first choice that is valid, with any neighbours whose cranes shift for it; else the least bad."""
    faults = []
    for visit in choices:
        broken = [each.rule for each in check_visit(board, visit)]
        if not broken:
            return [visit]
        if set(broken) == {Rule.CRANE_CROSSING} and (shifted := shifted_along_rail(board, visit)):
            return shifted
        faults.append(broken)
    # Over another vessel no cranes are valid, and trying for fewer clashes would only make her size flicker.
    if Rule.OVERLAP in faults[0]:
        return [choices[0]]
    return [choices[min(range(len(faults)), key=lambda index: len(faults[index]))]]


def fresh_visits(board: Board, visit_id: str, spot: Spot, before: Visit | None) -> list[Visit]:
    """With as many cranes as before, and then the quickest first."""
    fresh = list(candidate_visits(board, visit_id, *spot))
    if varying := varying_visit(board, visit_id, *spot):
        fresh = sorted([*fresh, varying], key=lambda visit: visit.end)
    if before and len(before.cranes) == 1:
        fresh.sort(key=lambda visit: [spell.count for spell in visit.cranes] != [before.cranes[0].count])
    return fresh


def _choices(board: Board, visit_id: str, spot: Spot, before: Visit | None) -> Iterator[Visit]:
    """As she was, if that can be; then afresh."""
    fresh = fresh_visits(board, visit_id, spot, before)
    if before is None:
        yield from fresh
        return
    book = board.book
    terms = book.terms(visit_id, spot.place)
    is_as_before = (
        terms.policy is CranePolicy.NONE or len(before.cranes) > 1 or book.hull(before)[0] == spot.position_m
    )
    # Where work pauses, her duration depends on when she berths.
    if spot.place == before.place and is_as_before and not can_be_slowed(book, visit_id, spot.place):
        kept = replace(before.shifted(spot.start - before.start), position_m=spot.position_m)
        kept = wait_while_blocked(board, replace(kept, leave=ready_to_sail(book, visit_id, kept.end)))
        # Work that was too short, as after her moves were raised, is put right by the move.
        if not any(each.rule is Rule.WORK for each in check_visit(board, kept)):
            fresh.insert(0, kept)
    ready = replace(before, leave=ready_to_sail(book, visit_id, before.end))
    if (lingers := before.leave - ready.leave) > 0 and wait_while_blocked(board, ready).leave < before.leave:
        yield staying_until(board, fresh[0], fresh[0].leave + lingers)
    yield from fresh


def staying_until(board: Board, visit: Visit, leave: int) -> Visit:
    """She keeps her berth until then, or until the tide and her neighbours let her go."""
    book = board.book
    leave = ready_to_sail(book, visit.id, leave - book.terminal.lashing_min)
    return wait_while_blocked(board, replace(visit, leave=max(visit.leave, leave)))
