"""An order in time between two visits, hard or with a price."""

from collections import defaultdict
from collections.abc import Iterator
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from berthplanner.model.plan import Visit
from berthplanner.model.project import Project


class LinkKind(Enum):
    SHIFT = auto()  # the second berths `minutes` after the first leaves
    ANCHORAGE = auto()  # the second berths at least so long after
    CONNECTION = (
        auto()
    )  # the second leaves at least so long after the first's work ends, or the price is paid


class Link(NamedTuple):
    kind: LinkKind
    first: str  # visit ids
    second: str
    minutes: int
    price: float = 0.0
    leeway: int = 0  # a shift may take this much longer, so as to fill whole time steps

    def slack(self, first: Visit, second: Visit) -> int:
        """The minutes to spare, which are negative if the second is too early."""
        if self.kind is LinkKind.CONNECTION:
            return second.leave - first.end - self.minutes
        return second.start - first.leave - self.minutes

    def is_kept(self, first: Visit, second: Visit) -> bool:
        slack = self.slack(first, second)
        return 0 <= slack <= self.leeway if self.kind is LinkKind.SHIFT else slack >= 0


def links_by_visit(project: Project) -> dict[str, list[Link]]:
    found = defaultdict(list)
    for link in _links(project):
        found[link.first].append(link)
        found[link.second].append(link)
    return dict(found)


def _links(project: Project) -> Iterator[Link]:
    shift = project.terminal.harbour.shifting_min
    out_and_in = max(shift, 2 * project.terminal.channel.transit_min)
    last_visit = {}
    for call in project.calls:
        if call.shiftings:
            last_visit[call.id] = call.shiftings[-1].id
            for ids, shifting in zip(pairwise(call.visit_ids), call.shiftings, strict=True):
                is_direct = not shifting.via_anchorage
                yield (
                    Link(LinkKind.SHIFT, *ids, shift, leeway=-shift % project.terminal.time_step_min)
                    if is_direct
                    else Link(LinkKind.ANCHORAGE, *ids, out_and_in)
                )
    for each in project.connections:
        first, second = (last_visit.get(call, call) for call in (each.from_call, each.to_call))
        yield Link(LinkKind.CONNECTION, first, second, each.transfer_min, each.cost)
