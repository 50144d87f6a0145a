from collections.abc import Iterable
from dataclasses import dataclass, replace

from berthplanner.model.clock import Instant
from berthplanner.model.limits import Share


@dataclass(frozen=True, slots=True)
class Spell:
    """`count` neighbouring cranes from index `first` on. The count policy ignores `first`.

    She holds them all. Those work that are in service and manned, outside any stoppage.
    """

    start: Instant
    end: Instant
    first: int
    count: int
    working: int | None = None  # at most so many work, where vessels share too few gangs or cranes


@dataclass(frozen=True, slots=True)
class Record:
    """What has happened of a visit. No later setting judges it, and no solver moves it."""

    until: Instant
    has_sailed: bool = False
    share_done: Share = 1.0  # of her work, by `until`
    # What that is a share of, so that correcting her total does not change the work already done.
    moves: int = 0
    handling_min: int = 0
    count: float | None = None  # the count of work done that `share_done` already holds
    estimate: Instant | None = None  # the ETD that was last worked out; a visit with another one was typed
    overstay: Instant | None = None  # a typed ETD, before which she does not leave
    overdue_since: Instant | None = None  # her ETD, while she is kept on because no sailing is recorded


@dataclass(frozen=True, slots=True)
class Visit:
    """She holds her place from `start` to `leave`, and is worked from the end of mooring to `end`."""

    call: str  # id
    place: str
    position_m: float  # the hull's low end; a berth's own position overrides it
    start: Instant
    end: Instant
    leave: Instant
    cranes: tuple[Spell, ...] = ()
    pinned: bool = False
    shifting: str = ""  # for a visit after her first: the id of the call's shifting that leads to it
    record: Record | None = None

    @property
    def id(self) -> str:
        """A call's first visit has the call's id, and each later one that of its shifting."""
        return self.shifting or self.call

    def shifted(self, minutes: int) -> "Visit":
        """The same stay at another time, at which none of it has happened."""
        spells = tuple(
            replace(each, start=each.start + minutes, end=each.end + minutes) for each in self.cranes
        )
        return replace(
            self,
            start=self.start + minutes,
            end=self.end + minutes,
            leave=self.leave + minutes,
            cranes=spells,
            record=None if minutes else self.record,
        )


@dataclass(frozen=True, slots=True)
class Unplanned:
    call: str  # id
    reason: str


@dataclass(frozen=True, slots=True)
class Plan:
    """A call that lacks a visit is unplanned; `unplanned` keeps the reasons that are known."""

    visits: tuple[Visit, ...] = ()
    unplanned: tuple[Unplanned, ...] = ()

    def by_call(self) -> dict[str, Visit]:
        """Each call's first visit."""
        return {visit.call: visit for visit in self.visits if not visit.shifting}

    def by_id(self) -> dict[str, Visit]:
        return {visit.id: visit for visit in self.visits}

    def with_visits(self, visits: Iterable[Visit]) -> "Plan":
        """Each visit replaces the present one with its id."""
        new = {visit.id: visit for visit in visits}
        calls = {visit.call for visit in new.values()}
        return Plan(
            tuple((self.by_id() | new).values()),
            tuple(each for each in self.unplanned if each.call not in calls),
        )

    def without(self, calls: Iterable[str]) -> "Plan":
        """Without any visit of these calls."""
        gone = set(calls)
        return Plan(
            tuple(visit for visit in self.visits if visit.call not in gone),
            tuple(each for each in self.unplanned if each.call not in gone),
        )

    def without_visits(self, visit_ids: Iterable[str]) -> "Plan":
        gone = set(visit_ids)
        return Plan(
            tuple(visit for visit in self.visits if visit.id not in gone),
            tuple(each for each in self.unplanned if each.call not in gone),
        )
