"""Turns calls that are over into records of the history, which no plan, rule or chart has to carry."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from berthplanner.model.calls import Call
from berthplanner.model.clock import DAY
from berthplanner.model.editing.calls import remove_calls
from berthplanner.model.history import PastCall
from berthplanner.model.plan import Visit
from berthplanner.model.project import Project
from berthplanner.model.register import vessel_key
from berthplanner.rules.board import Board
from berthplanner.rules.record import actuals_of, has_sailed
from berthplanner.rules.stretches import berth_name
from berthplanner.solve.replanning.past import with_now

_SAME_CALL_WITHIN = 30 * DAY  # an id may have served another call of hers before

Times = tuple[int | None, int | None, int | None]  # arrival, berthing and leaving


def past_calls(project: Project) -> list[PastCall]:
    """The history, and the calls still in view that have sailed."""
    board = Board(project)
    sailed = [call for call in project.calls if _last_sailed(board, call)]
    return [*project.history, *_new_records(project, board, sailed)]


def moved_on(project: Project, now: int | None) -> Project:
    """With this now, and without the calls that it makes old."""
    return with_old_calls_in_history(with_now(project, now), project.now)


def with_old_calls_in_history(
    project: Project, earlier_now: int | None, spared: Collection[str] = ()
) -> Project:
    """A sailing that is only presumed must be old by the `earlier_now` too, so that a mistyped now can be taken back."""
    if project.now is None:
        return project
    kept_for = project.settings.days_in_view * DAY
    recorded_by, presumed_by = project.now - kept_for, min(project.now, earlier_now or 0) - kept_for
    candidates = [call for call in project.calls if call.arrival < recorded_by and call.id not in spared]
    if not candidates:
        return project
    board = Board(project)

    def is_old(call: Call) -> bool:
        if call.cancelled:
            return call.eta < presumed_by
        last = _last_sailed(board, call)
        is_recorded = last is not None and actuals_of(board.book, last).sailed is not None
        return last is not None and last.leave < (recorded_by if is_recorded else presumed_by)

    old = list(filter(is_old, candidates))
    if not old:
        return project
    history = (*project.history, *_new_records(project, board, old))
    return replace(remove_calls(project, [call.id for call in old]), history=history)


def _last_sailed(board: Board, call: Call) -> Visit | None:
    last = board.visits.get(call.visit_ids[-1])
    return last if last and has_sailed(board.book, last) else None


def _new_records(project: Project, board: Board, calls: list[Call]) -> Iterator[PastCall]:
    """A scenario that was put aside may still hold a call that another has sent to the history."""
    known = {(each.id, vessel_key(each.name), each.eta // DAY) for each in project.history if each.id}
    planned = _first_planned(project, board) if calls else {}
    for call in calls:
        if (call.id, vessel_key(call.name), call.eta // DAY) not in known:
            yield from _records(board, call, planned)


def _first_planned(project: Project, board: Board) -> dict[str, Times]:
    """By visit: as she was first issued, or else as she was marked as published."""
    planned: dict[str, Times] = {}
    if published := project.published:
        arrivals = {each.call: each.time for each in published.arrivals}
        planned = {
            v.id: (arrivals.get(v.id), v.start, v.leave)
            for v in published.plan.visits
            if not project.revisions
        }
    for revision in reversed(project.revisions):
        for each in revision.visits:
            call = board.book.calls.get(each.visit)
            is_hers = call and vessel_key(call.name) == vessel_key(each.name)
            # What was issued once she had berthed was no plan.
            is_plan = each.status in ("planned", "agreed")
            if call and is_hers and is_plan and abs(each.arrival - call.arrival) <= _SAME_CALL_WITHIN:
                planned[each.visit] = each.arrival, each.start, each.leave
    return planned


def _records(board: Board, call: Call, planned: dict[str, Times]) -> Iterator[PastCall]:
    book = board.book
    whole = PastCall(
        call.name, call.eta, call.id, call.imo, call.voyage, call.line, call.service, call.berth,
        vessel_type=call.vessel_type, cargo_type=call.cargo_type, quantity_unit=call.quantity_unit,
        cancelled=call.cancelled,
    )  # fmt: skip
    if call.cancelled:
        yield whole
    for visit in filter(None, map(board.visits.get, call.visit_ids)):
        own, vessel, actuals = book.calls[visit.id], book.vessel(visit.id), actuals_of(book, visit)
        arrival, start, leave = planned.get(visit.id, (None, None, None))
        is_presumed = actuals.berthed is None or actuals.sailed is None
        berth = berth_name(book, visit)
        yield replace(
            whole,
            eta=visit.start if visit.shifting else call.eta,
            berth=own.berth if own.berth and berth == visit.place and not book.places[berth].berth else berth,
            place=visit.place,
            length_m=None if "length_m" in vessel.estimated else vessel.length_m,
            moves=own.moves,
            quantity=own.quantity,
            arrived=None if visit.shifting else actuals.arrived,
            berthed=visit.start,
            sailed=visit.leave,
            wished_departure=own.wished_departure,
            planned_arrival=None if visit.shifting else arrival,
            planned_start=start,
            planned_leave=leave,
            presumed=is_presumed,
            is_shift=bool(visit.shifting),
            forecasts=() if visit.shifting else call.forecasts,
        )
