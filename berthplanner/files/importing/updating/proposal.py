"""An update as one proposal: what the schedule changes, what that breaks, and the mended plan."""

import threading
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import NamedTuple

from berthplanner.analysis.differences import Change, plan_differences
from berthplanner.files.importing.merging.changes import Review, Update, review_schedule, with_mapping
from berthplanner.files.importing.merging.schedule_plan import guess_moorings, listed_berths, with_listed_plan
from berthplanner.files.importing.schedules.reading import Schedule
from berthplanner.files.importing.setting_up.new_berths import (
    BerthOffer,
    are_harmless,
    berth_offers,
    with_offers,
)
from berthplanner.files.importing.updating.progress import Progress
from berthplanner.model.calls import Call
from berthplanner.model.project import Project
from berthplanner.model.schedule_source import PlanUpdate
from berthplanner.model.words import counted
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check
from berthplanner.rules.record import has_begun, has_sailed
from berthplanner.solve.optimising import optimise

_FEW = 3  # so many may always vanish from a list without it looking cut short


@dataclass(frozen=True)
class Wishes:
    """What the planner has changed of the proposal."""

    plan: PlanUpdate = PlanUpdate.MEND
    now: int | None = None
    is_now_typed: bool = False
    cancels_gone: bool | None = None
    takes_offers: bool | None = None


@dataclass(frozen=True)
class Proposal:
    review: Review
    progress: Progress
    cancels_gone: bool
    updated: Project  # with the schedule's news, and the plan as it was
    mended: Project
    offers: list[BerthOffer]
    takes_offers: bool


class Line(NamedTuple):
    """One vessel's part in an update."""

    call: str  # id
    name: str
    time: int
    news: str
    broken: str
    planned: str


def propose(project: Project, schedule: Schedule, wishes: Wishes, clock: int | None = None) -> Proposal:
    """Quick, as the plan is not yet mended."""
    review = review_schedule(project, schedule)
    progress = Progress(review, schedule, clock)
    if wishes.is_now_typed:
        progress.set_now(wishes.now)
    cancels = not doubt_about_gone(review) if wishes.cancels_gone is None else wishes.cancels_gone
    merged = review.applied(cancelled=[call.id for call in within_the_list(review)] if cancels else ())
    offers = berth_offers(project, [each.after for each in review.updates])
    takes = are_harmless(project, offers) if wishes.takes_offers is None else wishes.takes_offers
    merged = with_mapping(with_offers(merged, offers if takes else []), schedule.mapping())
    updated = mended = progress.applied(merged)
    if wishes.plan is PlanUpdate.AS_LISTED:
        moorings = guess_moorings(listed_berths(schedule.calls), merged.terminal)
        mended = progress.applied(with_listed_plan(merged, review, moorings)[0])
    return Proposal(review, progress, cancels, updated, mended, offers, takes)


def with_mended_plan(proposal: Proposal, stop: threading.Event | None = None) -> Proposal:
    return replace(proposal, mended=optimise(proposal.updated, keep_close=True, stop=stop).project)


def within_the_list(review: Review) -> list[Call]:
    """A call beyond the last one listed may only lie outside the days that the file covers."""
    last = max((each.after.eta for each in review.updates), default=0)
    return [call for call in review.gone if call.eta <= last]


def doubt_about_gone(review: Review) -> str:
    """Why the calls that are no longer listed should not be cancelled unasked."""
    gone, known = len(within_the_list(review)), len(review.updates) - len(review.new)
    if gone > max(_FEW, known // 2):
        return f"The file lacks {counted(gone, 'call')} of the project. Check that it is the whole schedule."
    return ""


def lines_of(proposal: Proposal) -> list[Line]:
    """A line for each vessel that the update touches: first those whose plan it breaks, then by time."""
    before, after = Board(proposal.review.project), Board(proposal.mended)
    news = {
        each.after.id: _news(each, before, after)
        for each in proposal.review.updates
        if each.after.id in after.book.calls
    }
    news |= {call.id: "Sailed, and no longer listed." for call in proposal.progress.sailed}
    cancelled = {call.id for call in proposal.mended.calls if call.cancelled}
    for call in proposal.review.gone:
        news[call.id] = f"No longer listed, {'so cancelled' if call.id in cancelled else 'but kept'}."
    broken, planned = _breakages(proposal), _plan_words(proposal, after)
    lines = [
        Line(call.id, call.name, call.arrival, *words)
        for call in proposal.mended.calls
        if any(words := [each.get(call.id, "") for each in (news, broken, planned)])
    ]
    is_over = {name for name, visit in after.visits.items() if has_sailed(after.book, visit)}
    return sorted(lines, key=lambda line: (not line.broken, line.call in is_over, line.time))


def _state(board: Board, call_id: str) -> str:
    visit = board.visits.get(call_id)
    if visit is None or not has_begun(board.book, visit):
        return ""
    return "Sailed" if has_sailed(board.book, visit) else "Alongside"


def _news(update: Update, before: Board, after: Board) -> str:
    call, clock = update.after, after.book.clock
    state, actuals = _state(after, call.id), after.book.calls[call.id].actuals
    is_told = actuals.berthed is not None and state != _state(before, call.id)
    sentences = [
        "" if update.before else f"New, ETA {clock.text(call.eta)}",
        state if is_told else "",
        update.text(clock),
    ]
    return " ".join(f"{each[0].upper()}{each[1:]}." for each in sentences if each)


def _breakages(proposal: Proposal) -> dict[str, str]:
    """By call. A clash between two vessels is told of the one that can still give way."""
    was, updated = proposal.review.project, proposal.updated
    board, known = Board(updated), set(check(was).violations)
    found: defaultdict[str, list[str]] = defaultdict(list)
    for violation in check(updated).violations:
        visits = [board.visits[name] for name in violation.visits if name in board.visits]
        if visits and violation not in known:
            last = max(visits, key=lambda visit: (not has_begun(board.book, visit), visit.start))
            found[last.call].append(violation.message)
    for call_id, visit in was.plan.by_call().items():
        if (
            call_id not in board.visits
            and call_id in board.book.calls
            and not board.book.calls[call_id].cancelled
        ):
            found[call_id].append(f"She did not berth at {board.book.clock.text(visit.start)}, as planned.")
    return {
        name: texts[0] + (f" (And {len(texts) - 1} more.)" if texts[1:] else "")
        for name, texts in found.items()
    }


def _plan_words(proposal: Proposal, after: Board) -> dict[str, str]:
    words = {
        each.call: each.words.removeprefix("New call, ").removeprefix("Now planned, ")
        for each in plan_differences(proposal.review.project, proposal.mended)
        if each.change is not Change.REMOVED and _state(after, each.call) != "Sailed"
    }
    words |= {each.call: f"No berth. {each.reason}" for each in proposal.mended.plan.unplanned}
    return {name: text[0].upper() + text[1:] for name, text in words.items()}
