"""Splits a visit in two with a shift between, and joins two again. Her work in all stays the same."""

from dataclasses import replace
from typing import TypeVar

from berthplanner.model.calls import Call, Shifting, fresh_call_ids
from berthplanner.model.editing.calls import remove_shiftings
from berthplanner.model.editing.spells import end_work_at
from berthplanner.model.errors import InputError
from berthplanner.model.plan import Visit
from berthplanner.model.project import Project
from berthplanner.placing.fitting import ready_to_sail
from berthplanner.placing.moving import Spot, move, with_later_visits
from berthplanner.placing.proposals import trying
from berthplanner.placing.shifting import later_visits
from berthplanner.placing.spots import visits_starting
from berthplanner.placing.suitability import suitable_places
from berthplanner.placing.working import going_on, joined, until_done
from berthplanner.rules.board import Board
from berthplanner.rules.cost import cost_on_board
from berthplanner.rules.progress import share_done
from berthplanner.rules.record import has_begun, has_sailed, work_left
from berthplanner.rules.rulebook import Rulebook

Work = TypeVar("Work", bound=Call | Shifting)


def split_visit(project: Project, visit_id: str, leave: int) -> Project:
    """She leaves at about that time, and the work that is not done by then becomes a visit of its own.

    That lies at the same spot if it is free, and else at the cheapest that is. Raises InputError.
    """
    board = Board(project)
    book, visit = board.book, board.visits[visit_id]
    call, terminal = book.source_calls[visit_id], book.terminal
    _require_free(board, visit)
    end = terminal.step_at_or_before(leave - terminal.lashing_min + terminal.time_step_min / 2)
    since, left = work_left(book, visit)
    done = 1 - left + share_done(book, visit, since, end)
    if not since < end < visit.end or not 0.005 < done < 0.995:
        raise InputError(f"{call.name} can shift only in the course of the work that is still to come.")
    index = call.visit_ids.index(visit_id)
    parts: list[Call | Shifting] = [call, *call.shiftings]
    whole = _stated(book, visit, parts[index])
    first = _scaled(whole, done)
    rest = _rest(visit, whole, first, Shifting(next(fresh_call_ids(project.calls))))
    parts[index : index + 1] = first, rest
    project = _with_parts(project, parts)

    later, board = later_visits(board, visit_id), Board(project)
    shortened = end_work_at(visit, end)
    shortened = _as_worked_out(replace(shortened, leave=ready_to_sail(board.book, visit_id, end)))
    start = shortened.leave + terminal.harbour.shifting_min
    board.put(shortened)
    with trying(board, without=[each.id for each in later]):
        second = _after_shift(board, rest.id, Spot(visit.place, visit.position_m, start))
    visits = (shortened, *with_later_visits(board, second, later))
    return replace(project, plan=project.plan.with_visits(visits))


def _after_shift(board: Board, visit_id: str, spot: Spot) -> list[Visit]:
    there = move(board, {visit_id: spot})
    if there.violations:
        free = visits_starting(board, visit_id, suitable_places(board.book, visit_id).places, spot.start)
        if best := min(free, key=lambda visit: cost_on_board(board, visit), default=None):
            return [best]
    return [*there.visits, *there.renumbered]


def join_visits(project: Project, shifting_id: str) -> Project:
    """Without this shift: she stays at the berth before it and does its work there. Raises InputError."""
    board = Board(project)
    book, call = board.book, board.book.source_calls[shifting_id]
    visit, second = board.visits.get(book.shifts_from[shifting_id]), board.visits.get(shifting_id)
    if second and has_begun(book, second):
        raise InputError(f"{call.name} has shifted already, and what has happened stays.")
    for each in filter(None, (visit, second)):
        _require_free(board, each)
    index = call.visit_ids.index(shifting_id) - 1
    parts: list[Call | Shifting] = [call, *call.shiftings]
    parts[index] = _together(book, parts[index], visit, shifting_id)
    later = later_visits(board, shifting_id)
    project = remove_shiftings(_with_parts(project, parts), [shifting_id])
    if visit is None:
        return project
    board = Board(project)
    with trying(board, without=[each.id for each in later]):
        longer = _worked_on(board, visit)
    return replace(project, plan=project.plan.with_visits(with_later_visits(board, longer, later)))


def _require_free(board: Board, visit: Visit) -> None:
    name = board.book.calls[visit.id].name
    if has_sailed(board.book, visit):
        raise InputError(f"{name} has left {visit.place} already, and what has happened stays.")
    if visit.pinned:
        raise InputError(f"{name} is pinned. Unpin her first.")


def _worked_on(board: Board, visit: Visit) -> list[Visit]:
    """With her greater work. A vessel that is alongside keeps her past and her cranes."""
    book = board.book
    if not has_begun(book, visit):
        board.put(replace(visit, leave=visit.end))  # she no longer stays on for the shift
        moved = move(board, {visit.id: Spot(visit.place, visit.position_m, visit.start)})
        return [*moved.visits, *moved.renumbered]
    first, count = (visit.cranes[-1].first, visit.cranes[-1].count) if visit.cranes else (0, 0)
    since, left = work_left(book, visit)
    left -= share_done(book, visit, since, visit.end)
    if not (
        more := until_done(book, visit, going_on(board, visit, max(since, visit.end), first, count), left)
    ):
        return [visit]
    end, cranes = more[-1].end, joined((*visit.cranes, *more)) if count else ()
    return [_as_worked_out(replace(visit, end=end, leave=ready_to_sail(book, visit.id, end), cranes=cranes))]


def _as_worked_out(visit: Visit) -> Visit:
    """So that the new ETD of a vessel alongside does not pass for one that the planner typed."""
    return replace(visit, record=visit.record and replace(visit.record, estimate=visit.leave, overstay=None))


def _with_parts(project: Project, parts: list[Call | Shifting]) -> Project:
    call = parts[0]
    assert isinstance(call, Call)
    call = replace(call, shiftings=tuple(each for each in parts if isinstance(each, Shifting)))
    return replace(project, calls=tuple(call if each.id == call.id else each for each in project.calls))


def _planned_minutes(book: Rulebook, visit_id: str, like: Visit | None) -> float:
    """What this visit's work takes at the place of the other, and with as many cranes."""
    minutes = book.terms(visit_id, like.place).minutes if like else {}
    if like is None or not minutes:
        return book.shortest_stay(visit_id) - book.terminal.mooring_min - book.terminal.lashing_min
    return minutes.get(max((spell.count for spell in like.cranes), default=0), min(minutes.values()))


def _stated(book: Rulebook, visit: Visit, work: Work) -> Work:
    """With the work that she was only assumed to have, since each part would be assumed to have it all."""
    vessel = book.vessel(visit.id)
    if "moves" in vessel.estimated and visit.cranes:
        return replace(work, moves=vessel.moves)
    if "handling_min" in vessel.estimated:
        return replace(work, handling_min=round(_planned_minutes(book, visit.id, visit)))
    return work


def _scaled(work: Work, share: float) -> Work:
    """Rounded down, so that the time which did this share of the work is enough."""

    def part(amount: int | None) -> int | None:
        return amount and max(1, int(amount * share + 1e-6))

    places = tuple(replace(each, handling_min=part(each.handling_min)) for each in work.places)
    work = replace(work, moves=part(work.moves), handling_min=part(work.handling_min), places=places)
    if isinstance(work, Call):
        times = tuple(replace(each, minutes=part(each.minutes) or 1) for each in work.handling_by_cranes)
        return replace(work, handling_by_cranes=times)
    return work


def _rest(visit: Visit, whole: Work, first: Work, shifting: Shifting) -> Shifting:
    def less(amount: int | None, taken: int | None) -> int | None:
        return amount and max(1, amount - (taken or 0))

    handling = less(whole.handling_min, first.handling_min)
    if isinstance(whole, Call) and isinstance(first, Call) and whole.handling_by_cranes:
        # A later visit has one time, whatever its cranes.
        count = max((spell.count for spell in visit.cranes), default=0)
        pairs = zip(whole.handling_by_cranes, first.handling_by_cranes, strict=True)
        total, taken = min(pairs, key=lambda pair: (pair[0].cranes != count, pair[0].minutes))
        handling = less(total.minutes, taken.minutes)
    places = tuple(
        replace(each, handling_min=less(each.handling_min, own.handling_min))
        for each, own in zip(whole.places, first.places, strict=True)
    )
    cargo_type = whole.cargo_type if isinstance(whole, Shifting) else ""
    moves = less(whole.moves, first.moves)
    return replace(shifting, moves=moves, handling_min=handling, places=places, cargo_type=cargo_type)


def _together(book: Rulebook, work: Work, visit: Visit | None, shifting_id: str) -> Work:
    """Moves add up. So do times, where either visit's work is given as a time."""
    own, other = book.vessel(work.id), book.vessel(shifting_id)
    moves = (work.moves or 0) + (other.call.moves or 0) or None
    is_timed = [
        each.handling_min or each.handling_by_cranes or any(terms.handling_min for terms in each.places)
        for each in (own.call, other.call)
    ]
    if not any(is_timed) and (moves or (visit and visit.cranes)):
        return replace(work, moves=own.moves + other.moves or None)
    first, second = (_planned_minutes(book, name, visit) for name in (work.id, shifting_id))
    if not is_timed[0]:
        return replace(work, moves=moves, handling_min=round(first + second))
    theirs = {terms.place: terms.handling_min for terms in other.call.places}
    scaled = _scaled(work, (first + second) / first)
    places = tuple(
        replace(was, handling_min=was.handling_min + more)
        if was.handling_min and (more := theirs.get(was.place))
        else each
        for was, each in zip(work.places, scaled.places, strict=True)
    )
    return replace(scaled, moves=moves, places=places)
