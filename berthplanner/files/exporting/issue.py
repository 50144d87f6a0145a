"""A revision that is about to go out: its number, its recipient and what is new to them."""

from dataclasses import dataclass, replace
from functools import cached_property

from berthplanner.analysis.indicators import Period
from berthplanner.files.exporting.changes import Change, changes_between
from berthplanner.files.exporting.issued_visits import (
    Told,
    present_visits,
    revisions_seen,
    told_before_revisions,
    told_by,
)
from berthplanner.model.clock import DAY
from berthplanner.model.project import Project
from berthplanner.model.revisions import IssuedVisit, Recipient, Revision, VisitStatus
from berthplanner.rules.board import Board

_REPEATED_FOR = (
    30 * DAY
)  # a cancellation goes out again for so long after her stay, for whoever missed a file


@dataclass(frozen=True)
class Issue:
    project: Project
    board: Board
    period: Period
    recipient: Recipient
    issued: int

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
            if (uid in had and had[uid] != each)
            or (each.status.is_withdrawn and each.leave > recent - _REPEATED_FOR)
        ]

    @cached_property
    def _marked(self) -> Told:
        return told_before_revisions(self.project)

    @cached_property
    def _present(self) -> Told:
        if not self._marked:
            return present_visits(self.project, self.board, told_by(self.project.revisions))
        # `export` numbers its events by the minute, and may have done so until now.
        present = present_visits(self.project, self.board, self._marked)
        return {
            uid: replace(each, sequence=max(each.sequence, self.issued) + 1) if uid in self._marked else each
            for uid, each in present.items()
        }

    def _is_theirs(self, visit: IssuedVisit) -> bool:
        return self.recipient.has(visit.line, visit.agent)
