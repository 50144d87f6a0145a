"""What is published: a project's plan for a period, as issued at some time."""

import time
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, timedelta
from enum import StrEnum
from functools import cached_property

from berthplanner.analysis.indicators import Period
from berthplanner.files.exporting.revisions.changes import Change, ChangeKind, tally_text
from berthplanner.files.exporting.revisions.event_ids import clock_sequence
from berthplanner.files.exporting.revisions.issue import Issue
from berthplanner.model.calls import Call
from berthplanner.model.clock import MONTHS, WEEKDAYS, Clock
from berthplanner.model.errors import InputError
from berthplanner.model.plan import Visit
from berthplanner.model.project import Project
from berthplanner.model.register import name_key
from berthplanner.model.revisions import EVERYONE, IssuedVisit, Recipient
from berthplanner.model.words import counted, one_line
from berthplanner.rules.board import Board
from berthplanner.rules.checker import Verdict, check
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.violation import Violation

_MOST_EARLIER_VISITS = 10


class Subject(StrEnum):
    BERTH_PLAN = "berth plan"
    MOVEMENTS = "movements"


@dataclass(frozen=True)
class Edition:
    project: Project
    first_day: date
    last_day: date  # included
    issued: int
    recipient: Recipient = EVERYONE
    is_revision: bool = False  # it is numbered, and shows its changes
    second: int = 0  # of the minute of issue
    exported: frozenset[tuple[str, int]] = frozenset()  # the ids and starts of events that `export` has sent
    subject: Subject = Subject.BERTH_PLAN

    @property
    def clock(self) -> Clock:
        return self.project.terminal.clock

    @property
    def days(self) -> int:
        return (self.last_day - self.first_day).days + 1

    @cached_property
    def period(self) -> Period:
        return self.clock.at(self.first_day), self.clock.at(self.last_day + timedelta(days=1))

    @cached_property
    def board(self) -> Board:
        return Board(self.project)

    @property
    def book(self) -> Rulebook:
        return self.board.book

    @cached_property
    def issue(self) -> Issue:
        sequence, exported = (
            clock_sequence(self.issued, self.second),
            self.exported if self.is_revision else None,
        )
        return Issue(self.project, self.board, self.period, self.recipient, self.issued, sequence, exported)

    @property
    def changes(self) -> list[Change]:
        return self.issue.changes if self.is_revision else []

    def change_of(self, visit: Visit) -> Change | None:
        return self.issue.changes_by_visit.get(visit.id) if self.is_revision else None

    @cached_property
    def earlier_visits(self) -> list[Visit]:
        """Where the moved vessels lay, as far as the plan that was last published still tells.

        None if there are so many that they would hide the plan.
        """
        published, changes = self.project.published, self.issue.changes_by_visit if self.is_revision else {}
        earlier = [
            visit
            for visit in (published.plan.visits if published else ())
            if visit.place in self.book.places
            and (change := changes.get(visit.id))
            and change.kind is ChangeKind.MOVED
            and change.was
            and (change.was.start, change.was.leave) == (visit.start, visit.leave)
        ]
        return earlier if len(earlier) <= _MOST_EARLIER_VISITS else []

    def to_send(self, suffix: str) -> list[tuple[IssuedVisit, Visit | None]]:
        """For a program that keeps what it is sent: the period's visits, and then what it is owed of others."""
        issue = self.issue
        own = {(told := issue.by_visit[visit.id]).uid: (told, visit) for visit in self.visits}
        owed = (each for each in issue.owed(suffix) if self.is_revision or each.status.is_withdrawn)
        return [*own.values(), *((each, None) for each in owed if each.uid not in own)]

    @cached_property
    def shown_project(self) -> Project:
        """The project to draw. One line or agent sees no other's vessels or windows."""
        project = self.project
        if self.recipient == EVERYONE:
            return project
        calls = tuple(filter(self.is_for, project.calls))
        others = {call.id for call in project.calls} - {call.id for call in calls}
        services = {name_key(call.service) for call in calls}
        return replace(
            project,
            calls=calls,
            plan=project.plan.without(others),
            services=tuple(each for each in project.services if name_key(each.name) in services),
            connections=tuple(
                each for each in project.connections if not others & {each.from_call, each.to_call}
            ),
        )

    @property
    def goes_out(self) -> bool:
        """It is meant for people outside the terminal, and so holds no costs or notes."""
        return self.is_revision or self.recipient != EVERYONE

    @property
    def today(self) -> date:
        return self.clock.local(self.issued if self.project.now is None else self.project.now).date()

    @cached_property
    def verdict(self) -> Verdict:
        return check(self.project)

    @cached_property
    def visits(self) -> list[Visit]:
        """Those alongside at some time in the period, in order of berthing."""
        visits = filter(self.includes, self.board.visits.values())
        return sorted(visits, key=lambda visit: (visit.start, visit.place, visit.position_m))

    @cached_property
    def unplanned(self) -> list[Call]:
        """The calls that arrive in the period and have no berth."""
        calls = (self.book.calls[each.call] for each in self.verdict.unplanned)
        start, end = self.period
        own = (call for call in calls if start <= call.arrival < end and self.is_for(call))
        return sorted(own, key=lambda call: call.arrival)

    @cached_property
    def violations(self) -> list[Violation]:
        shown = {visit.call for visit in self.visits}
        return [each for each in self.verdict.violations if shown.intersection(each.calls)]

    def includes(self, visit: Visit) -> bool:
        start, end = self.period
        is_within = visit.start < end and (start < visit.leave or start <= visit.start)
        return is_within and self.is_for(self.book.calls[visit.id])

    def is_for(self, call: Call) -> bool:
        return self.recipient.has(call.line, call.agent)

    @property
    def faults(self) -> str:
        """As in `2 violations and 1 unplanned call`; empty for a sound plan."""
        counts = ((len(self.violations), "violation"), (len(self.unplanned), "unplanned call"))
        return " and ".join(counted(count, noun) for count, noun in counts if count)

    @property
    def faults_text(self) -> str:
        return f"{'Draft' if self.violations else 'Incomplete'}: {self.faults}"

    @property
    def title(self) -> str:
        """A trial says that it is one."""
        name = self.project.scenario_name
        scenario = f" ({name})" if self.project.scenarios and name != Project().scenario_name else ""
        recipient = f" for {self.recipient.name}" if self.recipient.name else ""
        return one_line(f"{self.project.terminal.name}: {self.subject}{recipient}{scenario}")

    @property
    def period_text(self) -> str:
        return days_text(self.first_day, self.last_day)

    def day_text(self, instant: int) -> str:
        day = self.clock.local(instant).date()
        return days_text(day, day)

    @property
    def issue_moment(self) -> datetime:
        return self.clock.local(self.issued).astimezone(UTC) + timedelta(seconds=self.second)

    @property
    def issue_text(self) -> str:
        moment = self.clock.local(self.issued)
        opening = f"Revision {self.issue.number}, issued" if self.is_revision else "Issued"
        return f"{opening} {self.day_text(self.issued)}, {moment:%H:%M}"

    @property
    def changes_text(self) -> str:
        """As in `Since revision 3: 1 cancelled, 2 new`."""
        issue = self.issue
        if not issue.since_text:
            return f"First issue: {counted(len(self.visits), 'visit')}"
        return f"Since {issue.since_text}: {tally_text(issue.changes)}"

    @property
    def zone_text(self) -> str:
        """As in `Times in Europe/Madrid (UTC+01:00)`, with both offsets if the clocks change."""
        start, end = self.period
        offsets = dict.fromkeys(f"UTC{self.clock.iso(instant)[-6:]}" for instant in (start, end - 1))
        zone = self.clock.zone
        return "Times in UTC" if zone == "UTC" else f"Times in {zone} ({', then '.join(offsets)})"


def edition_of(
    project: Project, first_day: date | None = None, last_day: date | None = None, issued: int | None = None
) -> Edition:
    """A day that is not given is the plan's first or last. The time of issue is the present."""
    issued, second = divmod(int(time.time()), 60) if issued is None else (issued, 0)
    if first_day and last_day and last_day < first_day:
        raise InputError(
            f"The period ends on {last_day}, before it begins on {first_day}. Swap the two days."
        )
    for day in (first_day, last_day):
        if day and not 1979 <= day.year <= 2100:
            raise InputError(f"The day {day} is out of range. Give one from 1980 to 2099.")
    times = [call.arrival for call in project.calls if not call.cancelled]
    times += [each for visit in Board(project).visits.values() for each in (visit.start, visit.leave - 1)]
    first, last = (project.terminal.clock.local(pick(times, default=issued)).date() for pick in (min, max))
    first_day = first_day or min(first, last_day or first)
    return Edition(project, first_day, last_day or max(last, first_day), issued, second=second)


def days_text(first: date, last: date) -> str:
    """As in `Mon 2 Mar – Sun 8 Mar 2026`."""
    opening, closing = (
        f"{WEEKDAYS[day.weekday()]} {day.day} {MONTHS[day.month - 1]}" for day in (first, last)
    )
    if first == last:
        return f"{closing} {last.year}"
    return f"{opening}{'' if first.year == last.year else f' {first.year}'} – {closing} {last.year}"
