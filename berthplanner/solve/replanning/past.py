"""Brings a plan in line with what has happened by the project's "now"."""

from collections.abc import Mapping
from dataclasses import replace

from berthplanner.model.actuals import known_actuals, require_possible
from berthplanner.model.calls import Actuals
from berthplanner.model.clock import DAY
from berthplanner.model.plan import Visit
from berthplanner.model.project import Project
from berthplanner.placing.fitting import fit_visit
from berthplanner.placing.spots import free_positions
from berthplanner.placing.suitability import suitable_places
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check_visit
from berthplanner.rules.room import room_violations
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.work import share_done
from berthplanner.solve.replanning.remaining_work import spells_until, with_remaining_work

_LONGEST_OVERSTAY = DAY  # after this, a sailing that nobody recorded is taken to have happened


def has_begun(book: Rulebook, visit: Visit) -> bool:
    """She berthed by the record or, where it is silent, by a plan that she could have kept."""
    call, now = book.calls[visit.call], book.now
    if now is None:
        return False
    actuals = known_actuals(call, now)
    if _is_recorded(actuals):
        return True
    if visit.start >= now:
        return False
    if actuals.moves_done:
        return True
    ready = call.arrival + book.terminal.channel.transit_min
    if visit.leave <= now and actuals.moves_done is None:
        return ready < visit.leave
    return actuals.arrived is None and ready <= visit.start


def settle_past(project: Project) -> tuple[Project, set[str]]:
    """The project with its plan true to the actuals, and the calls that have berthed and cannot move."""
    now = project.now
    if now is None:
        return project, set()
    planned = Board(project)
    book = planned.book
    recorded = {
        call.id: actuals
        for call in project.calls
        if not call.cancelled and _is_recorded(actuals := known_actuals(call, now))
    }
    begun = [visit for visit in planned.visits.values() if has_begun(book, visit)]
    past = Board(project, [visit for visit in begun if visit.call not in recorded])
    # Those with a planned place come first, so that the others find what is left.
    for call_id in sorted(recorded, key=lambda call_id: call_id not in planned.visits):
        if visit := _as_recorded(past, call_id, planned.visits.get(call_id), recorded[call_id]):
            past.put(visit)
    for visit in planned.visits.values():
        if visit.pinned and visit.call not in past.visits:
            past.put(visit)
    berthed = {visit.call for visit in begun} | set(recorded)
    surely = {call_id for call_id in berthed if call_id in recorded or book.calls[call_id].actuals.moves_done}
    # A vessel that has berthed only by the plan has not, if another is known to lie at her spot.
    for visit in sorted(
        past.visits.values(), key=lambda each: (each.call not in surely, each.start, each.call)
    ):
        if visit.call in berthed and _is_alongside(past, visit, now):
            visit = with_remaining_work(past, planned, visit, now)
            if visit.call in surely or visit.pinned or not _spot_is_held(past, visit, surely):
                past.put(visit)
            else:
                past.take(visit.call)
                berthed.remove(visit.call)
    plan = project.plan.with_visits(past.visits.values())
    return (project if plan == project.plan else replace(project, plan=plan)), berthed


def with_actuals(project: Project, now: int, actuals: Mapping[str, Actuals]) -> Project:
    """Records these actuals, by call id, and makes the plan of the vessels that have berthed follow them."""
    for call in project.calls:
        if actuals.get(call.id, call.actuals) != call.actuals:
            require_possible(call.name, actuals[call.id], now)
    calls = tuple(
        replace(call, actuals=actuals[call.id]) if call.id in actuals else call for call in project.calls
    )
    return settle_past(replace(project, calls=calls, now=now))[0]


def with_now(project: Project, now: int | None) -> Project:
    """Counts of moves follow the clock at the planned rate, until they are counted again."""
    if now is None:
        return replace(project, now=None)
    board = Board(project)
    calls = tuple(
        call
        if call.actuals.moves_done is None or call.actuals.sailed is not None
        else replace(call, actuals=replace(call.actuals, moves_done=_moves_expected(board, call.id, now)))
        for call in project.calls
    )
    return settle_past(replace(project, calls=calls, now=now))[0]


def _moves_expected(board: Board, call_id: str, instant: int) -> int | None:
    """Her count of moves done, which holds for the project's "now", carried to this instant by the plan."""
    book = board.book
    vessel, visit = book.vessel(call_id), board.visits.get(call_id)
    counted = vessel.call.actuals.moves_done
    if counted is None or visit is None or book.now is None or instant == book.now or not vessel.moves:
        return counted
    share = share_done(book, visit, book.now, instant) - share_done(book, visit, instant, book.now)
    # Rounded up, so that the clock alone never makes her short of work.
    return max(0, min(max(counted, vessel.moves), counted - int(-share * vessel.moves // 1)))


def _is_recorded(actuals: Actuals) -> bool:
    return actuals.berthed is not None or actuals.sailed is not None


def _spot_is_held(past: Board, visit: Visit, surely: set[str]) -> bool:
    holders = [other for other in past.during(visit.start, visit.leave) if other.call in surely]
    return any(room_violations(past, visit, holders))


def _is_alongside(past: Board, visit: Visit, now: int) -> bool:
    vessel = past.book.vessel(visit.call)
    actuals = known_actuals(vessel.call, now)
    if actuals.sailed is not None:
        return False
    if visit.leave > now or (actuals.moves_done is not None and actuals.moves_done < vessel.moves):
        return True
    if actuals.berthed is None or now - visit.leave > _LONGEST_OVERSTAY:
        return False
    followers = [
        other
        for other in past.during(visit.start, now, other_than=visit.call)
        if other.start > visit.start and known_actuals(past.book.calls[other.call], now).berthed is not None
    ]
    return not any(room_violations(past, replace(visit, leave=now), followers))


def _as_recorded(past: Board, call_id: str, planned: Visit | None, actuals: Actuals) -> Visit | None:
    terminal, sailed = past.book.terminal, actuals.sailed
    start = actuals.berthed
    if start is None:
        assert sailed is not None
        ready = past.book.calls[call_id].arrival + terminal.channel.transit_min
        guesses = (
            max(ready, planned.start) if planned else ready,
            ready,
            sailed - terminal.defaults.handling_min,
        )
        start = next(guess for guess in guesses if guess < sailed)
    if planned is None:
        return _likeliest_visit(past, call_id, start, sailed)
    visit = _until(past.book, planned.shifted(start - planned.start), sailed)
    if start == planned.start or len(planned.cranes) != 1:
        return visit
    # At another time her planned cranes may have been at another vessel.
    refitted = fit_visit(past, call_id, visit.place, visit.position_m, start, planned.cranes[0].count)
    refitted = _until(past.book, replace(refitted, pinned=planned.pinned), sailed)
    return min((visit, refitted), key=lambda each: len(check_visit(past, each)))


def _until(book: Rulebook, visit: Visit, sailed: int | None) -> Visit:
    if sailed is None:
        return visit
    end = max(visit.start + 1, min(visit.end, sailed - book.terminal.lashing_min))
    return replace(visit, end=end, leave=sailed, cranes=spells_until(visit, end))


def _likeliest_visit(past: Board, call_id: str, start: int, sailed: int | None) -> Visit | None:
    """The record does not say where she lay, so she gets a spot that was free."""
    book = past.book
    places = suitable_places(book, call_id).places or {
        name: [(0.0, 0.0)] for name in book.terminal.place_names
    }
    visits = (
        _until(book, fit_visit(past, call_id, place, position, start), sailed)
        for place, stretches in places.items()
        for gap in free_positions(past, call_id, place, stretches, start, sailed or book.now or start)
        or stretches
        for position in gap
    )
    return min(visits, key=lambda visit: len(check_visit(past, visit)), default=None)
