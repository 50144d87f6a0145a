"""What recipients have been told of each visit, and what the plan would tell them now."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from berthplanner.files.exporting.revisions.event_ids import event_id
from berthplanner.files.exporting.wording import berth_text, is_leave_estimated, visit_status
from berthplanner.model.calls import Call
from berthplanner.model.clock import DAY
from berthplanner.model.plan import Visit
from berthplanner.model.project import Project
from berthplanner.model.register import is_placeholder, vessel_key
from berthplanner.model.revisions import EVERYONE, IssuedVisit, Recipient, Revision, VisitStatus
from berthplanner.rules.board import Board
from berthplanner.rules.rulebook import Rulebook, rulebook_for

Told = dict[str, IssuedVisit]  # by uid

SAME_CALL_WITHIN = 3 * DAY  # a service's vessel is back no sooner
_ALIKE_NAMES = 0.8


def revisions_seen(revisions: Sequence[Revision], recipient: Recipient) -> list[Revision]:
    """Their own, and before the first of those, the ones for everyone."""
    seen, has_own = [], False
    for revision in revisions:
        is_own = revision.recipient.key == recipient.key
        has_own |= is_own
        if is_own or (not has_own and revision.recipient == EVERYONE):
            seen.append(revision)
    return seen


def told_by(revisions: Iterable[Revision], recipient: Recipient = EVERYONE) -> Told:
    """The last word on each of the recipient's visits. One that has passed to another line reads as cancelled."""
    told: Told = {}
    for revision in revisions:
        for each in revision.visits:
            if recipient == EVERYONE or recipient.has(each.line, each.agent):
                told[each.uid] = each
            elif each.uid in told:
                told[each.uid] = replace(told[each.uid], status=VisitStatus.CANCELLED, sequence=each.sequence)
    return told


def told_before_revisions(project: Project) -> Told:
    """A plan that was marked as published went out through `export`, with its ids and its time as the sequence."""
    published, book = project.published, rulebook_for(project)
    if published is None or project.revisions:
        return {}
    known = [each for each in published.plan.visits if each.id in book.calls and each.place in book.places]
    told = (
        replace(
            _as_issued(book, visit, event_id(project.terminal.name, book.calls[visit.id])),
            first_uid=event_id(project.terminal.name, book.calls[visit.call]) if visit.shifting else "",
            status=VisitStatus.AGREED if visit.pinned else VisitStatus.PLANNED,
            sequence=published.issued,
        )
        for visit in known
    )
    return {each.uid: each for each in told}


def present_visits(
    project: Project, board: Board, sent: Told, new_uid: Callable[[str], str], sequence: int, issued: int
) -> Told:
    """Every visit of the plan, and those sent that it has lost. Each keeps the uid that she was sent with.

    `new_uid` gives one for a visit's id. A visit that has changed gets at least this `sequence`.
    """
    book, earlier = board.book, _matched(project, board.book, sent)
    uids = {name: earlier[name].uid if name in earlier else new_uid(name) for name in book.calls}
    present = {
        uids[name]: replace(
            _as_issued(book, visit, uids[name]), first_uid=uids[visit.call] if visit.shifting else ""
        )
        for name, visit in board.visits.items()
    }
    calls = {each.uid: book.calls[name] for name, each in earlier.items()}
    for uid, was in sent.items():
        if uid not in present:
            present[uid] = _without_a_visit(was, calls.get(uid), _is_over(project, was, issued))
        if (now := present[uid]) is not was:
            later = max(was.sequence + 1, sequence)
            present[uid] = was if is_same(now, was) else replace(now, sequence=later)
    return present


def is_same(one: IssuedVisit, other: IssuedVisit) -> bool:
    return one is other or replace(one, sequence=other.sequence) == other


def _is_over(project: Project, was: IssuedVisit, issued: int) -> bool:
    """Without a now, the calendar tells, unless the plan was for days gone by from the first."""
    if project.now is not None:
        return was.leave <= project.now
    return bool(project.revisions) and project.revisions[0].issued < was.leave <= issued


def _without_a_visit(was: IssuedVisit, call: Call | None, is_over: bool) -> IssuedVisit:
    """A call that leaves the project after her stay has sailed, and is no news."""
    if call is not None and call.cancelled:
        status = VisitStatus.CANCELLED
    elif was.status is VisitStatus.SAILED or (call is not None and call.actuals.sailed is not None):
        return was
    elif call is not None:
        status = VisitStatus.UNPLANNED
    elif was.status is VisitStatus.ALONGSIDE or is_over:
        return was
    else:
        status = VisitStatus.CANCELLED
    return was if was.status is status else replace(was, status=status)


def _matched(project: Project, book: Rulebook, sent: Told) -> dict[str, IssuedVisit]:
    """What was sent of each visit, by her present id. A deleted call's id may have gone to another vessel."""
    published, revisions = project.published, project.revisions
    latest = {each.uid for each in revisions[-1].visits} if revisions else set()
    # Deleting a call takes her out of the published plan, so whoever is still in it is the same call.
    is_current = published is not None and (not revisions or published.issued == revisions[-1].issued)
    kept = {each.id: each.start for each in published.plan.visits} if published and is_current else {}
    matched: dict[str, IssuedVisit] = {}
    for was in sent.values():
        call = book.calls.get(was.visit)
        if call is None or not (kept.get(call.id) == was.start or _is_same_vessel(was, call)):
            continue
        rival = matched.get(call.id)
        if rival is None or rival.status.is_withdrawn or was.uid in latest or not was.status.is_withdrawn:
            matched[call.id] = was
    taken = {each.uid for each in matched.values()}
    spare: dict[str, list[IssuedVisit]] = {}
    for was in sent.values():
        if was.uid not in taken and not was.first_uid and was.status is not VisitStatus.SAILED:
            spare.setdefault(vessel_key(was.name), []).append(was)
    for call in project.calls:
        if call.id not in matched and not is_placeholder(call.name):
            own = spare.get(vessel_key(call.name), [])
            near = [each for each in own if abs(each.arrival - call.arrival) <= SAME_CALL_WITHIN]
            if near and (project.now is None or near[-1].start > project.now):
                matched[call.id] = near[-1]
                own.remove(near[-1])
    return matched


def _is_same_vessel(was: IssuedVisit, call: Call) -> bool:
    if was.imo and call.imo:
        return was.imo == call.imo
    before, now = vessel_key(was.name), vessel_key(call.name)
    if before == now or is_placeholder(was.name):
        return True
    return SequenceMatcher(None, before[:100], now[:100]).ratio() >= _ALIKE_NAMES


def _as_issued(book: Rulebook, visit: Visit, uid: str) -> IssuedVisit:
    call, place = book.calls[visit.id], book.places[visit.place]
    return IssuedVisit(
        uid,
        visit.id,
        call.name,
        call.arrival,
        visit.start,
        visit.leave,
        berth_text(book, visit),
        None if place.berth else float(round(visit.position_m)),
        visit_status(book, visit),
        imo=call.imo,
        line=call.line,
        agent=call.agent,
        voyage=call.voyage,
        is_leave_estimated=is_leave_estimated(book, visit),
    )
