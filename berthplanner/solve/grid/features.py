"""The rules that a problem uses, so that a solver can say which of them it does not model."""

from collections.abc import Iterator
from enum import Enum

from berthplanner.model.places import CranePolicy
from berthplanner.rules.links import LinkKind
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.solve.grid.problem import Problem


class Feature(Enum):
    CONTINUOUS_QUAY = "free positions along a quay"
    BERTHS = "discrete berths"
    SEVERAL_QUAYS = "several quays"
    NO_CRANES = "stays without cranes"
    CRANE_COUNTS = "crane counts from a pool"
    FIXED_GROUPS = "fixed crane groups"
    VARYING_GROUPS = "crane groups that vary during a stay"
    CHANGE_LIMIT = "a limit on crane changes"
    REACH = "crane reach"
    OUTAGES = "crane outages"
    GANGS = "a limit on gangs"
    SLOWDOWN = "slower work away from the preferred position"
    TIDES = "tides"
    CLOSURES = "closures"
    PINS = "pinned or fixed visits"
    LAYOUT = "adjacent, opposite, exclusive or blocking berths"
    DEADLINES = "latest departures or berth closing times"
    ANCHORS = "keeping close to a published plan"
    STOPPAGES = "work that pauses"
    SAME_VESSEL = "several calls by one vessel"
    MOVEMENT_POOLS = "tugs, pilots or other pools for movements"
    TRAFFIC = "limits on meeting or following in the channel"
    MOVEMENT_WINDOWS = "daylight, flood or high-water rules, or a closed port"
    SHIFTING = "shifting berth"
    CONNECTIONS = "connections"
    LAYTIME = "laytime"


def declared(names: str) -> frozenset[Feature]:
    """A solver names each feature that it models, so that a new one is refused until it is added."""
    return frozenset(Feature[name] for name in names.split())


_BY_POLICY = {
    CranePolicy.NONE: Feature.NO_CRANES,
    CranePolicy.COUNT: Feature.CRANE_COUNTS,
    CranePolicy.FIXED: Feature.FIXED_GROUPS,
    CranePolicy.VARIABLE: Feature.VARYING_GROUPS,
}


def features_of(problem: Problem) -> frozenset[Feature]:
    return frozenset(feature for feature, is_used in _uses(problem) if is_used)


def _uses(problem: Problem) -> Iterator[tuple[Feature, object]]:
    terminal, book = problem.project.terminal, rulebook_for(problem.project)
    options = [option for job in problem.jobs for option in job.options]
    lanes = [problem.lanes[lane] for lane in {option.lane for option in options}]
    yield from ((_BY_POLICY[policy], True) for policy in {option.policy for option in options})
    yield Feature.CONTINUOUS_QUAY, any(not option.is_berth for option in options)
    yield Feature.BERTHS, any(option.is_berth for option in options)
    yield Feature.SEVERAL_QUAYS, sum(book.places[lane.name].quay is not None for lane in lanes) > 1
    yield Feature.CHANGE_LIMIT, any(lane.max_change is not None for lane in lanes)
    yield Feature.REACH, any(lane.reach for lane in lanes)
    yield Feature.OUTAGES, any(lane.outages for lane in lanes)
    yield Feature.GANGS, book.work_calendars.gangs.calendar and any(lane.cranes for lane in lanes)
    yield Feature.SLOWDOWN, any(option.slowdown and option.preferred is not None for option in options)
    yield Feature.TIDES, any(job.is_tidal for job in problem.jobs)
    yield Feature.CLOSURES, any(obstacle.visit is None for obstacle in problem.obstacles)
    yield Feature.PINS, any(obstacle.visit for obstacle in problem.obstacles)
    yield Feature.LAYOUT, terminal.spacings or terminal.exclusions or terminal.blockings
    deadlines = [
        *(book.calls[job.call].latest_departure for job in problem.jobs),
        *(b.closes for b in terminal.berths),
    ]
    yield Feature.DEADLINES, any(deadline is not None for deadline in deadlines)
    yield Feature.ANCHORS, any(job.anchor for job in problem.jobs)
    yield (
        Feature.STOPPAGES,
        any(book.stoppages(job.call, o.place) for job in problem.jobs for o in job.options),
    )
    yield Feature.SAME_VESSEL, any(job.vessel is not None for job in problem.jobs)
    harbour, links = terminal.harbour, [link for job in problem.jobs for link in book.links.get(job.call, ())]
    yield Feature.MOVEMENT_POOLS, harbour.pools
    yield Feature.TRAFFIC, harbour.traffic.limits_meetings or harbour.traffic.headway_min
    yield Feature.MOVEMENT_WINDOWS, harbour.windows or harbour.closures
    yield Feature.SHIFTING, any(link.kind is not LinkKind.CONNECTION for link in links)
    yield Feature.CONNECTIONS, any(link.kind is LinkKind.CONNECTION for link in links)
    yield Feature.LAYTIME, any(book.calls[job.call].laytime for job in problem.jobs)
