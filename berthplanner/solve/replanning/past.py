"""Brings a plan in line with what has happened by the project's "now"."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from berthplanner.model.actuals import known_actuals, require_possible
from berthplanner.model.calls import Actuals, Call
from berthplanner.model.clock import DAY
from berthplanner.model.plan import Record, Visit
from berthplanner.model.project import Project
from berthplanner.model.terminal import Terminal
from berthplanner.placing.fitting import fit_visit
from berthplanner.placing.spots import free_positions
from berthplanner.placing.suitability import suitable_places
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check_visit
from berthplanner.rules.progress import share_done
from berthplanner.rules.record import actuals_of, counted_share, has_begun, has_sailed, past_until, work_count
from berthplanner.rules.room import room_violations
from berthplanner.rules.rulebook import Rulebook, rulebook_for
from berthplanner.rules.violation import Rule
from berthplanner.solve.replanning.recording import as_alongside, as_sailed, is_cut_short, is_retyped
from berthplanner.solve.replanning.remaining_work import spells_until, with_remaining_work

_LONGEST_OVERDUE = DAY  # after this, a sailing that nobody recorded is taken to have happened


def settle_past(project: Project) -> tuple[Project, set[str]]:
    """The project with its plan true to the actuals, and the ids of the visits that have begun and cannot move."""
    if project.now is None and not any(visit.record for visit in project.plan.visits):
        return project, set()
    planned = Board(project)
    book = planned.book
    begun = {name: visit for name, visit in planned.visits.items() if has_begun(book, visit)}
    if project.now is None:
        return project, set(begun)
    known = {
        name: actuals_of(book, planned.visits[name])
        if name in planned.visits
        else known_actuals(call, project.now)
        for name, call in book.calls.items()
        if not call.cancelled
    }
    recorded = {name for name, actuals in known.items() if _is_recorded(actuals)}
    past = Board(project, [visit for name, visit in begun.items() if name not in recorded])
    # Those with a planned place come first, so that the others find what is left.
    for name in sorted(
        recorded, key=lambda name: (name not in planned.visits, book.calls[name].arrival, name)
    ):
        if visit := _as_recorded(past, name, planned.visits.get(name), known[name]):
            past.put(visit)
    berthed = set(past.visits)
    for visit in planned.visits.values():
        if visit.pinned and visit.id not in past.visits:
            past.put(visit)
    surely = {
        name
        for name in berthed
        if name in recorded or work_count(known[name]) or _was_typed(past.visits[name])
    }
    for name in sorted(berthed, key=lambda name: (name not in surely, past.visits[name].start, name)):
        was = past.visits[name]
        visit = _brought_up_to_date(past, planned, was)
        if name in surely or visit.pinned or not _spot_is_held(past, visit, surely, was.record is None):
            past.put(visit)
        else:
            past.take(name)
            berthed.remove(name)
    void = (replace(v, record=None) for name, v in planned.visits.items() if v.record and name not in berthed)
    plan = project.plan.with_visits([*past.visits.values(), *void])
    return (project if plan == project.plan else replace(project, plan=plan)), berthed


def _was_typed(visit: Visit) -> bool:
    return is_retyped(visit) or bool(visit.record and visit.record.overstay)


def _spot_is_held(past: Board, visit: Visit, surely: set[str], is_new: bool) -> bool:
    """A vessel that has berthed only by the plan has not, if another is known to lie at her spot."""
    book = past.book
    if has_sailed(book, visit):
        return False
    others = past.during(visit.start, visit.leave, other_than=visit.id)
    holders = [each for each in others if each.id in surely or (is_new and each.start < visit.start)]
    clashes = room_violations(past, visit, [each for each in holders if is_new or not has_sailed(book, each)])
    return any(each.rule is Rule.OVERLAP for each in clashes)


def _brought_up_to_date(past: Board, planned: Board, visit: Visit) -> Visit:
    book, record = past.book, visit.record
    now, actuals = past_until(book, visit) or visit.start, actuals_of(book, visit)
    is_worked = (counted := counted_share(book, visit)) is not None and counted < 1
    if actuals.sailed is None and not is_worked and record and record.has_sailed and not is_retyped(visit):
        return visit
    due = record.overdue_since if record and record.overdue_since and not is_retyped(visit) else visit.leave
    is_over = due <= now and not is_worked
    if actuals.sailed is not None:
        return as_sailed(book, visit)
    if is_over and not (actuals.berthed is not None and _may_be_overdue(past, visit, due, now)):
        return as_sailed(book, replace(visit, leave=due))
    if is_cut_short(book, visit) and not is_over:
        return as_alongside(past, visit)
    visit = with_remaining_work(past, planned, as_alongside(planned, visit))
    assert visit.record
    return replace(visit, record=replace(visit.record, overdue_since=due)) if is_over else visit


def _may_be_overdue(past: Board, visit: Visit, due: int, now: int) -> bool:
    """Her berthing is recorded but no sailing is, and nothing shows that she has gone."""
    book = past.book
    if now - due > _LONGEST_OVERDUE:
        return False
    later = (other for other in past.during(visit.start, now, visit.id) if other.start > visit.start)
    followers = [other for other in later if actuals_of(book, other).berthed is not None]
    if any(other.call == visit.call for other in followers):
        return False
    return not any(room_violations(past, replace(visit, leave=now), followers))


def with_actuals(
    project: Project, now: int, actuals: Mapping[str, Actuals], recounted: Collection[str] = ()
) -> Project:
    """Records these actuals, by visit id, and makes the plan of the vessels that have berthed follow them.

    A count of work that differs from the last is taken as of now, and so are those that are `recounted`.
    """
    book = rulebook_for(project)
    changed = {name for name, each in actuals.items() if each != book.recorded[name].actuals}
    for name in changed:
        require_possible(book.calls[name].name, actuals[name], now)

    def recorded(call: Call) -> Call:
        shiftings = tuple(
            replace(each, actuals=actuals.get(each.id, each.actuals)) for each in call.shiftings
        )
        return replace(call, actuals=actuals.get(call.id, call.actuals), shiftings=shiftings)

    def reopened(visit: Visit, record: Record) -> Visit:
        if record.has_sailed and book.recorded[visit.id].actuals.sailed is not None:
            return replace(visit, record=None)  # the sailing that it rests on may have been withdrawn
        return replace(visit, record=replace(record, count=None)) if visit.id in recounted else visit

    calls = tuple(call if changed.isdisjoint(call.visit_ids) else recorded(call) for call in project.calls)
    touched = changed | set(recounted)
    visits = [reopened(v, v.record) for v in project.plan.visits if v.record and v.id in touched]
    return settle_past(replace(project, calls=calls, now=now, plan=project.plan.with_visits(visits)))[0]


def with_now(project: Project, now: int | None) -> Project:
    """What has happened by the old now is put on record first, so that it stands whichever way now moves."""
    return settle_past(replace(settle_past(project)[0], now=now))[0]


def with_presumed_past_reopened(project: Project, visit_ids: Collection[str] | None = None) -> Project:
    """For a now that was set too late: what was only taken to have happened after the present now has not.

    Visits that are named are taken off the plan instead, as these vessels have not berthed after all.
    """
    book, now = rulebook_for(project), project.now or 0
    presumed = [v for v in project.plan.visits if v.record and not _is_recorded(book.recorded[v.id].actuals)]
    if visit_ids is not None:
        return replace(project, plan=project.plan.without_visits(v.id for v in presumed if v.id in visit_ids))
    visits = [replace(v, record=None) for v in presumed if v.record and v.record.until > now]
    return settle_past(replace(project, plan=project.plan.with_visits(visits)))[0]


def with_interruption(project: Project, terminal: Terminal) -> Project:
    """`terminal` has a new stoppage or outage. If that began before now, vessels alongside have lost work by it."""
    project = settle_past(project)[0]
    changed = replace(project, terminal=terminal)
    was, book = rulebook_for(project), rulebook_for(changed)
    visits = []
    for visit in Board(project).visits.values():
        if (record := visit.record) and visit.end > record.until:
            before, after = (share_done(each, visit, visit.start, record.until) for each in (was, book))
            share = max(0.0, record.share_done - max(0.0, before - after))
            visits.append(replace(visit, record=replace(record, share_done=share)))
    return replace(changed, plan=project.plan.with_visits(visits))


def _is_recorded(actuals: Actuals) -> bool:
    return actuals.berthed is not None or actuals.sailed is not None


def _as_recorded(past: Board, visit_id: str, planned: Visit | None, actuals: Actuals) -> Visit | None:
    terminal, sailed = past.book.terminal, actuals.sailed
    start = actuals.berthed
    if planned and planned.record and sailed in (None, planned.leave) and start in (None, planned.start):
        return planned
    if start is None:
        assert sailed is not None
        ready = past.book.calls[visit_id].arrival + terminal.channel.transit_min
        guesses = (
            max(ready, planned.start) if planned else ready,
            ready,
            sailed - terminal.defaults.handling_min,
        )
        start = next(guess for guess in guesses if guess < sailed)
    if planned is None:
        return _likeliest_visit(past, visit_id, start, sailed)
    visit = _until(past.book, planned.shifted(start - planned.start), sailed)
    if start == planned.start or len(planned.cranes) != 1:
        return visit
    # At another time her planned cranes may have been at another vessel.
    refitted = fit_visit(past, visit_id, visit.place, visit.position_m, start, planned.cranes[0].count)
    refitted = _until(past.book, replace(refitted, pinned=planned.pinned), sailed)
    return min((visit, refitted), key=lambda each: len(check_visit(past, each)))


def _until(book: Rulebook, visit: Visit, sailed: int | None) -> Visit:
    if sailed is None:
        return visit
    end = max(visit.start + 1, min(visit.end, sailed - book.terminal.lashing_min))
    return replace(visit, end=end, leave=sailed, cranes=spells_until(visit, end))


def _likeliest_visit(past: Board, visit_id: str, start: int, sailed: int | None) -> Visit | None:
    """The record does not say where she lay, so she gets a spot that was free."""
    book = past.book
    places = suitable_places(book, visit_id).places or {
        name: [(0.0, 0.0)] for name in book.terminal.place_names
    }
    visits = (
        _until(book, fit_visit(past, visit_id, place, position, start), sailed)
        for place, stretches in places.items()
        for gap in free_positions(past, visit_id, place, stretches, start, sailed or book.now or start)
        or stretches
        for position in gap
    )
    return min(visits, key=lambda visit: len(check_visit(past, visit)), default=None)
