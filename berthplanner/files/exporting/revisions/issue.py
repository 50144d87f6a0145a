"""A revision that is about to go out: its number, its recipient and what is new to them."""

import uuid
from dataclasses import dataclass, replace
from functools import cached_property

from berthplanner.analysis.indicators import Period
from berthplanner.files.exporting.revisions.changes import Change, changes_between
from berthplanner.files.exporting.revisions.event_ids import event_id
from berthplanner.files.exporting.revisions.issued_visits import (
    SAME_CALL_WITHIN,
    Told,
    is_same,
    present_visits,
    revisions_seen,
    told_before_revisions,
    told_by,
)
from berthplanner.model.clock import DAY
from berthplanner.model.project import Project
from berthplanner.model.revisions import IssuedVisit, Recipient, Revision, VisitStatus
from berthplanner.rules.board import Board

# A cancellation goes out again for so long after her stay, for whoever missed a file.
_REPEATED_FOR = 30 * DAY


@dataclass(frozen=True)
class Issue:
    project: Project
    board: Board
    period: Period
    recipient: Recipient
    issued: int
    sequence: int  # for the events that have changed
    # The ids and starts of the events that `export` has sent. None: this is such an export, and is not recorded.
    exported: frozenset[tuple[str, int]] | None

    @property
    def number(self) -> int:
        return max((each.number for each in self.project.revisions), default=0) + 1

    @cached_property
    def seen(self) -> list[Revision]:
        return revisions_seen(self.project.revisions, self.recipient)

    @property
    def since_text(self) -> str:
        """What the changes are counted from, as in `revision 3`; empty for a first issue."""
        if self.seen:
            return f"revision {self.seen[-1].number}"
        if self.project.published and self.before:
            return f"the plan of {self.board.book.clock.text(self.project.published.issued)}"
        return ""

    @cached_property
    def before(self) -> Told:
        """What the recipient knows."""
        marked = {uid: each for uid, each in self._marked.items() if self._is_theirs(each)}
        return marked or told_by(self.seen, self.recipient)

    @cached_property
    def after(self) -> Told:
        """What they will know. They hear of a visit outside the period if they were told of her before."""
        after: Told = {}
        start, end = self.period
        for uid, now in self._present.items():
            was = self.before.get(uid)
            is_within = (
                now.start < end and (start < now.leave or start <= now.start) and not now.status.is_withdrawn
            )
            if was and not self._is_theirs(now):
                is_told = was.status is VisitStatus.CANCELLED
                after[uid] = (
                    was if is_told else replace(was, status=VisitStatus.CANCELLED, sequence=now.sequence)
                )
            elif was or (is_within and now.visit in self.board.visits and self._is_theirs(now)):
                after[uid] = now
        return after

    @cached_property
    def changes(self) -> list[Change]:
        return changes_between(self.before, self.after) if self.since_text else []

    @cached_property
    def by_visit(self) -> dict[str, IssuedVisit]:
        """The plan's visits, by id."""
        visits = self.board.visits
        return {
            each.visit: each
            for each in self._present.values()
            if not each.status.is_withdrawn
            and (visit := visits.get(each.visit))
            and (visit.start, visit.leave) == (each.start, each.leave)
        }

    @cached_property
    def changes_by_visit(self) -> dict[str, Change]:
        by_uid = {change.now.uid: change for change in self.changes}
        return {name: by_uid[each.uid] for name, each in self.by_visit.items() if each.uid in by_uid}

    @property
    def news(self) -> tuple[IssuedVisit, ...]:
        """What the revision must record."""
        known = {} if self._marked else self.before
        return tuple(each for uid, each in self.after.items() if known.get(uid) != each)

    def owed(self, suffix: str) -> list[IssuedVisit]:
        """For a program that keeps what it is sent: cancellations, and all that changed since its last file."""
        with_it = [
            index
            for index, revision in enumerate(self.seen)
            if any(file.path.lower().endswith(suffix) for file in revision.files)
        ]
        # With no such file on record, `export` may have sent one.
        had = told_by(self.seen[: with_it[-1] + 1 if with_it else 1], self.recipient) or self.before
        recent = min(self.period[0], self.issued if self.project.now is None else self.project.now)
        return [
            each
            for uid, each in self.after.items()
            if (uid in had and not is_same(had[uid], each))
            or (each.status.is_withdrawn and each.leave > recent - _REPEATED_FOR)
        ]

    @cached_property
    def _marked(self) -> Told:
        return told_before_revisions(self.project)

    @cached_property
    def _present(self) -> Told:
        recorded = told_by(self.project.revisions)
        sent, named = self._marked or recorded, self._named_ids
        present = present_visits(
            self.project,
            self.board,
            sent,
            lambda name: named[name] if name in named and named[name] not in sent else str(uuid.uuid4()),
            self.sequence,
            self.issued,
        )
        # `export` numbers its events by the clock, and may have done so until this moment.
        exported = {*named.values(), *self._marked} - recorded.keys()
        least = self.sequence + (self.exported is not None)
        return {
            uid: replace(each, sequence=max(each.sequence, least)) if uid in exported else each
            for uid, each in present.items()
        }

    @cached_property
    def _named_ids(self) -> dict[str, str]:
        """By visit id, for the events whose ids `export` gives. Another project may give the same to hers."""
        book, name = self.board.book, self.project.terminal.name
        starts: dict[str, list[int]] = {}
        for uid, start in self.exported or ():
            starts.setdefault(uid, []).append(start)
        ids = {each: event_id(name, book.calls[each]) for each in self.board.visits}
        return {
            each: uid
            for each, uid in ids.items()
            if self.exported is None
            or any(
                abs(start - self.board.visits[each].start) <= SAME_CALL_WITHIN
                for start in starts.get(uid, ())
            )
        }

    def _is_theirs(self, visit: IssuedVisit) -> bool:
        return self.recipient.has(visit.line, visit.agent)
