"""What differs between two revisions, and how that reads."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from berthplanner.files.exporting.revisions.issued_visits import Told, revisions_seen, told_by
from berthplanner.model.clock import Clock
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.model.register import vessel_key
from berthplanner.model.revisions import IssuedVisit, Revision, VisitStatus
from berthplanner.model.words import one_line


class ChangeKind(StrEnum):
    CANCELLED = "Cancelled"
    UNPLANNED = "No berth"
    MOVED = "Moved"
    RENAMED = "Renamed"
    NEW = "New"


@dataclass(frozen=True, slots=True)
class Change:
    kind: ChangeKind
    now: IssuedVisit
    was: IssuedVisit | None = None

    @property
    def vessel(self) -> str:
        """As in `Aurora 012E`."""
        return one_line(
            f"{self.now.name} {self.now.voyage}{' (after shifting)' if self.now.first_uid else ''}"
        )

    def differences(self, clock: Clock) -> list[tuple[str, str, str]]:
        """Each a label, what holds now, and what was issued before."""
        now, was = self.now, self.was or self.now
        found = [
            ("ETB", time_text(clock, now.start), time_text(clock, was.start), now.start != was.start),
            ("ETD", _leave_text(clock, now), _leave_text(clock, was), now.leave != was.leave),
            ("Berth", place_text(now), place_text(was), place_text(now) != place_text(was)),
            ("Name", one_line(now.name), one_line(was.name), vessel_key(now.name) != vessel_key(was.name)),
        ]
        return [(label, new, old) for label, new, old, differs in found if differs]

    def earlier_text(self, clock: Clock) -> str:
        """For the row that shows her as she is now, as in `Moved: ETB was Mon 2 Mar 08:00`."""
        if self.kind in (ChangeKind.MOVED, ChangeKind.RENAMED):
            parts = (f"{_in_a_sentence(label)} was {old}" for label, _, old in self.differences(clock))
            return f"{self.kind}: {'; '.join(parts)}"
        return str(self.kind)

    def detail(self, clock: Clock) -> str:
        """As in `ETB Mon 2 Mar 10:00 (was Mon 2 Mar 08:00)`."""
        if self.kind is ChangeKind.NEW:
            return stay_text(clock, self.now)
        if self.kind in (ChangeKind.CANCELLED, ChangeKind.UNPLANNED):
            return f"was {stay_text(clock, self.was or self.now)}"
        parts = (f"{_in_a_sentence(label)} {new} (was {old})" for label, new, old in self.differences(clock))
        return "; ".join(parts)


def changes_between(before: Told, after: Told) -> list[Change]:
    """The gravest first. What a vessel has already done is no news."""
    changes = []
    for uid, now in after.items():
        if kind := _kind_of(before.get(uid), now):
            changes.append(Change(kind, now, None if kind is ChangeKind.NEW else before[uid]))
    order = list(ChangeKind)
    return sorted(changes, key=lambda each: (order.index(each.kind), each.now.start, each.now.name))


def _kind_of(was: IssuedVisit | None, now: IssuedVisit) -> ChangeKind | None:
    if was is now or now.status is VisitStatus.SAILED:
        return None
    if now.status.is_withdrawn:
        if was is None or was.status in (now.status, VisitStatus.CANCELLED):
            return None
        return ChangeKind.CANCELLED if now.status is VisitStatus.CANCELLED else ChangeKind.UNPLANNED
    if was is None or was.status.is_withdrawn:
        return ChangeKind.NEW
    if (was.start, was.leave, was.berth, was.position_m) != (now.start, now.leave, now.berth, now.position_m):
        return ChangeKind.MOVED
    return ChangeKind.RENAMED if vessel_key(was.name) != vessel_key(now.name) else None


def revision_numbered(project: Project, number: int) -> Revision:
    for revision in project.revisions:
        if revision.number == number:
            return revision
    if not project.revisions:
        raise InputError("No revision has been issued yet. Publish the plan first.")
    first, last = project.revisions[0].number, project.revisions[-1].number
    raise InputError(f"There is no revision {number}. Give one from {first} to {last}.")


def compare_revisions(project: Project, one: int, other: int) -> list[Change]:
    """From the earlier to the later. If either was for one line or agent, only their calls count."""
    pair = [revision_numbered(project, number) for number in sorted((one, other))]
    states = []
    for revision in pair:
        so_far = [each for each in project.revisions if each.number <= revision.number]
        states.append(told_by(revisions_seen(so_far, revision.recipient), revision.recipient))
    return [
        change
        for change in changes_between(*states)
        if all(each.recipient.has(change.now.line, change.now.agent) for each in pair)
    ]


def tally_text(changes: Sequence[Change]) -> str:
    """As in `1 cancelled, 3 moved, 2 new`."""
    counts = Counter(change.kind for change in changes)
    words = {ChangeKind.UNPLANNED: "without a berth"}
    parts = (f"{counts[kind]:,} {words.get(kind, kind.lower())}" for kind in ChangeKind if counts[kind])
    return ", ".join(parts) or "no changes"


def change_lines(changes: Sequence[Change], clock: Clock) -> list[str]:
    """Under a heading for each kind, with an empty line before it."""
    lines: list[str] = []
    for kind in ChangeKind:
        if own := [change for change in changes if change.kind is kind]:
            lines += ["", f"{kind}:", *(f"- {change.vessel}: {change.detail(clock)}" for change in own)]
    return lines


def time_text(clock: Clock, instant: int) -> str:
    """The hour that comes twice when the clocks go back is told apart by its zone."""
    moment = clock.local(instant)
    is_twofold = moment.utcoffset() != moment.replace(fold=1 - moment.fold).utcoffset()
    return f"{clock.text(instant)} {moment.tzname()}" if is_twofold else clock.text(instant)


def place_text(visit: IssuedVisit) -> str:
    return one_line(visit.berth if visit.position_m is None else f"{visit.berth} at {visit.position_m:.0f} m")


def stay_text(clock: Clock, visit: IssuedVisit) -> str:
    return f"ETB {time_text(clock, visit.start)}, ETD {_leave_text(clock, visit)}, {place_text(visit)}"


def _leave_text(clock: Clock, visit: IssuedVisit) -> str:
    return f"{'about ' if visit.is_leave_estimated else ''}{time_text(clock, visit.leave)}"


def _in_a_sentence(label: str) -> str:
    return label if label.isupper() else label.lower()
