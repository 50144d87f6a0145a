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
    earlier, planned = {call.id: call for call in before.calls}, after.plan.by_call()
    corrected = [call.id for call in after.calls if call.id in planned and earlier.get(call.id, call) != call]
    if not corrected:
        return after
    was, board = rulebook_for(before), Board(after)
    book, changed = board.book, {}
    for call_id in corrected:
        visit = board.visits.get(call_id)
        if visit is None or why_held(board, call_id) or (book.now is not None and visit.start < book.now):
            continue
        if _needs(was, visit) != _needs(book, visit):
            spot = spot_at(book, call_id, visit.place, visit.position_m, visit.start)
            for each in settle(board, fresh_visits(board, call_id, spot, visit)):
                board.put(each)
                changed[each.call] = each
    return replace(after, plan=after.plan.with_visits(changed.values())) if changed else after


def _needs(book: Rulebook, visit: Visit) -> object:
    terms = book.terms(visit.call, visit.place)
    return book.vessel(visit.call).length_m, terms.minutes, terms.effort(visit.position_m)
