"""What has been issued: numbered revisions of the plan, and what each said of each visit."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated

from berthplanner.model.clock import Instant
from berthplanner.model.limits import Within
from berthplanner.model.register import name_key


class VisitStatus(StrEnum):
    PLANNED = "planned"
    AGREED = "agreed"  # pinned
    ALONGSIDE = "alongside"
    SAILED = "sailed"
    UNPLANNED = "unplanned"  # she still calls, but has lost her berth
    CANCELLED = "cancelled"

    @property
    def is_withdrawn(self) -> bool:
        return self in (VisitStatus.UNPLANNED, VisitStatus.CANCELLED)


@dataclass(frozen=True, slots=True)
class IssuedVisit:
    """A visit as it went out. It refers to nothing in the project, so it outlives the call and the berth."""

    uid: str  # of her calendar event; the same in every revision
    visit: str  # the id that she had then
    name: str
    arrival: Instant
    start: Instant
    leave: Instant
    berth: str
    position_m: float | None = None  # the hull's low end, on a continuous quay
    status: VisitStatus = VisitStatus.PLANNED
    sequence: int = 0  # rises whenever anything else here changes
    imo: str = ""
    line: str = ""
    agent: str = ""
    voyage: str = ""
    is_leave_estimated: bool = False  # her work is not known
    first_uid: str = ""  # for a visit after a call's first: the `uid` of that one


@dataclass(frozen=True, slots=True)
class Recipient:
    """One line or one agent. With neither, everyone."""

    line: str = ""
    agent: str = ""

    @property
    def name(self) -> str:
        return self.line or self.agent

    @property
    def key(self) -> tuple[str, str]:
        return name_key(self.line), name_key(self.agent)

    def has(self, line: str, agent: str) -> bool:
        """Whether a call of that line and agent concerns this recipient."""
        return all(
            not own or name_key(own) == name_key(hers)
            for own, hers in ((self.line, line), (self.agent, agent))
        )


EVERYONE = Recipient()


@dataclass(frozen=True, slots=True)
class IssuedFile:
    path: str
    checksum: str = ""  # the next revision replaces the file unasked only if it is still this one


@dataclass(frozen=True, slots=True)
class Revision:
    number: Annotated[int, Within(1, 10**6)]
    issued: Instant
    start: Instant  # of the period
    end: Instant
    # Only those that differ from what the recipient had before, so that years of revisions stay small.
    visits: tuple[IssuedVisit, ...] = ()
    recipient: Recipient = EVERYONE
    files: tuple[IssuedFile, ...] = ()
    is_whole_plan: bool = True  # False: the period was chosen, and the next one is as long
    paper: str = "A4"
    days_per_page: Annotated[int, Within(1, 1000)] | None = None
