from collections.abc import Iterable
from dataclasses import dataclass, replace

from berthplanner.model.clock import Instant


@dataclass(frozen=True, slots=True)
class Spell:
    """`count` neighbouring cranes from index `first` on. The count policy ignores `first`."""

    start: Instant
    end: Instant
    first: int
    count: int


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

    def shifted(self, minutes: int) -> "Visit":
        spells = tuple(
            replace(each, start=each.start + minutes, end=each.end + minutes) for each in self.cranes
        )
        return replace(
            self,
            start=self.start + minutes,
            end=self.end + minutes,
            leave=self.leave + minutes,
            cranes=spells,
        )


@dataclass(frozen=True, slots=True)
class Unplanned:
    call: str  # id
    reason: str


@dataclass(frozen=True, slots=True)
class Plan:
    """A call without a visit is unplanned; `unplanned` keeps the reasons that are known."""

    visits: tuple[Visit, ...] = ()
    unplanned: tuple[Unplanned, ...] = ()

    def by_call(self) -> dict[str, Visit]:
        return {visit.call: visit for visit in self.visits}

    def with_visits(self, visits: Iterable[Visit]) -> "Plan":
        """Each visit replaces its call's present one."""
        new = {visit.call: visit for visit in visits}
        return Plan(
            tuple((self.by_call() | new).values()),
            tuple(each for each in self.unplanned if each.call not in new),
        )

    def without(self, calls: Iterable[str]) -> "Plan":
        gone = set(calls)
        return Plan(
            tuple(visit for visit in self.visits if visit.call not in gone),
            tuple(each for each in self.unplanned if each.call not in gone),
        )
