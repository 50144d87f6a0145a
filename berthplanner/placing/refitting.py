"""Keeps a visit true to its call when her moves, length or crane range are corrected."""

from dataclasses import replace

from berthplanner.model.plan import Visit
from berthplanner.model.project import Project
from berthplanner.placing.moving import fresh_visits, settle, spot_at
from berthplanner.placing.proposals import why_held
from berthplanner.rules.board import Board
from berthplanner.rules.rulebook import Rulebook, rulebook_for


def refit_corrected_calls(before: Project, after: Project) -> Project:
    """Each keeps her place and berthing time, and gets the cranes and duration that she now needs.

    Pinned visits, and those that began before the project's "now", stay as they are. So do all
    when the terminal changed too, as when a berth is renamed.
    """
    if after.calls is before.calls or after.terminal != before.terminal:
        return after
    earlier, planned = {call.id: call for call in before.calls}, after.plan.by_id()
    changed_calls = (call for call in after.calls if earlier.get(call.id, call) != call)
    corrected = [name for call in changed_calls for name in call.visit_ids if name in planned]
    if not corrected:
        return after
    was, board = rulebook_for(before), Board(after)
    book, changed = board.book, {}
    for visit_id in corrected:
        visit = board.visits.get(visit_id)
        if visit is None or why_held(board, visit_id) or (book.now is not None and visit.start < book.now):
            continue
        if visit_id in was.calls and _needs(was, visit) != _needs(book, visit):
            spot = spot_at(book, visit_id, visit.place, visit.position_m, visit.start)
            for each in settle(board, fresh_visits(board, visit_id, spot, visit)):
                board.put(each)
                changed[each.id] = each
    return replace(after, plan=after.plan.with_visits(changed.values())) if changed else after


def _needs(book: Rulebook, visit: Visit) -> object:
    terms = book.terms(visit.id, visit.place)
    return (
        book.vessel(visit.id).length_m,
        terms.minutes,
        terms.effort(visit.position_m),
        book.stoppages(visit.id, visit.place),
    )
