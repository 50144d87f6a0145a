"""How far each of a schedule's vessels has come, and the time at which the schedule must have been made."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from berthplanner.files.importing.schedules.call_fields import ScheduledCall
from berthplanner.files.importing.schedules.headings import sense_of
from berthplanner.files.importing.schedules.roles import Role
from berthplanner.files.importing.schedules.statuses import Status, furthest
from berthplanner.model.clock import DAY, Clock

_IMPLIED = ((Role.ATA, Status.ARRIVED), (Role.ATB, Status.ALONGSIDE), (Role.ATD, Status.SAILED))
STALE_AFTER = DAY  # a status that its own row's times have passed by this much was not kept up


@dataclass(frozen=True, slots=True)
class Report:
    """A row's status, with its times as instants. An actual time stands in place of the estimate."""

    listed: ScheduledCall
    status: Status | None
    arrival: int
    berthing: int | None
    departure: int | None
    last_actual: int | None
    is_at_anchor: bool

    @property
    def happened_by(self) -> int | None:
        """The latest time that the row puts in the past."""
        if self.status in (None, Status.EXPECTED, Status.CANCELLED):
            return None
        if self.status is Status.SAILED and self.departure is not None:
            return self.departure
        if self.status is Status.ARRIVED or self.berthing is None:
            return self.arrival
        return self.berthing

    @property
    def due(self) -> int | None:
        """A time that the row puts in the future."""
        return self.arrival if self.status is Status.EXPECTED else None


def report_of(listed: ScheduledCall, roles: set[Role], clock: Clock) -> Report:
    def instant(*wanted: Role) -> int | None:
        moment = listed.first(*wanted)
        return moment.instant(clock) if moment else None

    status = furthest([listed.status, *(status for role, status in _IMPLIED if role in listed.times)])
    if status is None and Role.ATA in roles:
        status = Status.EXPECTED
    actuals = [time for role, _ in _IMPLIED if (time := instant(role)) is not None]
    arrival = instant(Role.ATA, Role.ETA, Role.ATB, Role.ETB)
    assert arrival is not None
    berthing, departure = instant(Role.ATB, Role.ETB), instant(Role.ATD, Role.UNBERTHING, Role.ETD)
    if departure is not None and departure <= (arrival if berthing is None else berthing):
        departure = None
    is_at_anchor = status is Status.ARRIVED and (Role.ATB in roles or _says_at_anchor(listed))
    return Report(listed, status, arrival, berthing, departure, max(actuals, default=None), is_at_anchor)


def _says_at_anchor(listed: ScheduledCall) -> bool:
    words = f"{listed.cells.text(Role.STATUS) if listed.cells else ''} {listed.berth}"
    return "roads" in sense_of(words).ideas or any(word in words.casefold() for word in ("anchor", "wait"))


def earliest_time(reports: Sequence[Report]) -> int | None:
    """The schedule was made no earlier than the last thing that it says has happened.

    One mistyped date must not carry now a month on, so a time counts only while it accounts for at least as
    many rows as it leaves long overdue. A recorded time weighs twice as much as a status beside an estimate.
    """
    past = sorted(
        (time, 2 if time == each.last_actual else 1)
        for each in reports
        if (time := each.happened_by) is not None
    )
    due = sorted(time for each in reports if (time := each.due) is not None)
    weights = accumulate(weight for _, weight in past)
    scores = (
        (weight - bisect_left(due, time - STALE_AFTER), time)
        for (time, _), weight in zip(past, weights, strict=True)
    )
    return max(scores, default=(0, None))[1]


def latest_time(reports: Sequence[Report], earliest: int) -> int:
    """It was made before the next vessel was due, or at the most a day after its last news."""
    due = (time for each in reports if (time := each.due) is not None and time > earliest)
    return min(earliest + STALE_AFTER, min(due, default=earliest + STALE_AFTER))
