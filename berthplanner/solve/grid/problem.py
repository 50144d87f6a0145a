"""A project on the solvers' integer grid, rounded so that whatever fits it also passes the rules.

Times are steps from `origin`; names that end in `_min` are exact minutes from it. Intervals are
half-open. A vessel takes up a box in her lane: `x` to `x + size` along it, clearance included, and
`start` to `leave + turnaround` in time. Boxes in one lane may not overlap.

    start ── mooring ── work_from ── work ── end ── lashing, tide, blocking ── leave ── turnaround
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Unplanned, Visit
from berthplanner.model.project import Project
from berthplanner.rules.calendars import ALWAYS_OPEN, Calendar
from berthplanner.rules.passages import ALWAYS, Passages
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.solve.grid.calendars import OpenMinutes, least_capacities, open_minutes

SLACK = 1e-9  # absorbs float error where a quantity is rounded to the grid


class Rates(NamedTuple):
    """Money for a minute, or for a length unit; `place` is paid once."""

    waiting: float
    stay: float
    delay: float
    overrun: float
    deviation: float
    place: float


@dataclass(frozen=True, slots=True)
class Option:
    """One unbroken range of positions for one job at one place. A berth's range is one position."""

    place: str
    is_berth: bool
    lane: int
    x_min: int
    x_max: int
    size: int
    hull_offset: float  # the hull's low end is at x + hull_offset
    hull_length: float
    preferred: float | None  # as a value of x
    earliest: int  # start; the tide may make it later still
    latest_leave: int
    policy: CranePolicy  # NONE also for a lay-by call at a quay with cranes
    work_steps: dict[int, float]  # by crane count, ascending, at the preferred position; {0: …} under NONE
    slowdown: float  # extra share of work for a unit of deviation
    rates: Rates
    stoppages: Calendar = ALWAYS_OPEN
    # The share of her work that 0, 1, 2… working cranes do in a step. Empty unless fewer may work than she holds.
    shares: tuple[float, ...] = ()
    crane_cost: float = 0.0  # for each crane of her largest group

    def share(self, working: int) -> float:
        return self.shares[working] if self.shares else 1 / self.work_steps[working]

    def deviation(self, x: int) -> float:
        return 0.0 if self.preferred is None else abs(x - self.preferred)

    def effort(self, x: int) -> float:
        return 1 + self.slowdown * self.deviation(x)


class Anchor(NamedTuple):
    """Where a job was published, and what it costs to move her from there."""

    place: str
    x: int
    start: int
    moved: float  # paid once, if her place, x or start differs
    per_step: float
    per_unit: float  # at the same place
    other_place: float


class Need(NamedTuple):
    """What a job takes from a pool for so many steps before she berths, and after she leaves."""

    pool: str
    coming: int
    coming_steps: int
    going: int
    going_steps: int


class Shifting(NamedTuple):
    """From a job to the next visit of her call, which berths this many steps after she leaves."""

    job: int
    steps: int
    is_direct: bool  # exactly so many; otherwise at least


class Laytime(NamedTuple):
    """Its cost, raised by the most despatch that she can earn so that it is never negative. Rates are by the minute."""

    begins_min: int
    expires_min: int
    despatch: float
    demurrage: float

    def cost(self, end_min: int) -> float:
        used, over = max(0, end_min - self.begins_min), max(0, end_min - self.expires_min)
        return self.despatch * used + (self.demurrage - self.despatch) * over


class Connection(NamedTuple):
    """The price is paid if `second` leaves sooner than `minutes` after the work of `first` ends.

    One of the two jobs may be None, for a fixed visit. Her time is then in `minutes`, and counts as 0.
    """

    first: int | None
    second: int | None
    minutes: int
    price: float


@dataclass(frozen=True, slots=True)
class Job:
    """A visit to be planned."""

    call: str  # the visit's id, which for a call's first visit is the call's
    options: tuple[Option, ...]
    arrival_min: int
    due_min: int | None
    inwards: Passages  # in instants, as the rules have them
    outwards: Passages
    weight: float  # of leaving her unplanned
    anchor: Anchor | None = None
    needs: tuple[Need, ...] = ()
    width_m: float = 0.0  # that she takes up when meeting another in the channel
    comes_by_channel: bool = True
    goes_by_channel: bool = True
    shifting: Shifting | None = None  # all visits of a call are planned, or none
    vessel: int | None = None  # a number that she shares with her vessel's other calls, if there are any
    laytime: Laytime | None = None

    @property
    def is_tidal(self) -> bool:
        return self.inwards is not ALWAYS or self.outwards is not ALWAYS


class GridSpell(NamedTuple):
    start: int
    end: int
    first: int
    cranes: int


@dataclass(frozen=True, slots=True)
class Obstacle:
    """A closure or a fixed visit, as a box rounded outwards. Obstacles may overlap one another."""

    lane: int
    x: int
    size: int
    start: int
    end: int  # of the box: turnaround is in it
    visit: Visit | None = None
    spells: tuple[GridSpell, ...] = ()  # rounded outwards too
    is_widened: bool = False  # a closure too small for a box, which keeps out more than the rules do
    working: tuple[GridSpell, ...] = ()  # the cranes that really work, where those are short


class CraneOutage(NamedTuple):
    crane: int
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Lane:
    """A quay with the berths on it, or a berth on its own, where every box has x 0 and size 1."""

    name: str
    policy: CranePolicy
    cranes: int
    max_change: int | None
    reach: tuple[tuple[float, float], ...]  # for each crane, or empty if all reach everywhere
    outages: tuple[CraneOutage, ...]

    def reaching(self, option: Option, x: int) -> int:
        """A bit for each crane that reaches her there."""
        if not self.reach:
            return (1 << self.cranes) - 1
        low = x + option.hull_offset
        high = low + option.hull_length
        return sum(1 << k for k, (a, b) in enumerate(self.reach) if low < b - SLACK and a + SLACK < high)

    def out_at(self, step: int) -> int:
        """A bit for each crane that is out of service."""
        return sum({1 << each.crane for each in self.outages if each.start <= step < each.end})


class Shortages(NamedTuple):
    """For each step, on one lane."""

    can_work: NDArray[np.int32]  # the cranes that are in service, manned, and not at work on a fixed visit
    is_short: NDArray[np.bool_]  # a crane is out, or the terminal has fewer gangs than cranes


class Placement(NamedTuple):
    """A solver's answer for one job. Crane numbers are given afterwards, and must exist."""

    job: int
    option: int  # among the job's
    x: int
    start: int
    end: int
    leave: int
    counts: tuple[int, ...]  # one for the whole stay, or under VARIABLE one for each step of work
    working: tuple[int, ...] = ()  # how many of them work at each step; empty if all do


@dataclass(frozen=True)
class Problem:
    project: Project  # its layout rules apply as they are, by `Option.place` and `Obstacle.visit`
    origin: int
    step_min: int
    unit_m: float
    # No vessel leaves later. Unless `horizon_is_cut`, all jobs can be served one by one before it.
    horizon: int
    horizon_is_cut: bool
    lanes: tuple[Lane, ...]
    jobs: tuple[Job, ...]
    obstacles: tuple[Obstacle, ...]
    fixed: tuple[Visit, ...]
    refused: tuple[Unplanned, ...]  # calls that fit nowhere, which are not jobs
    mooring: int  # rounded down: cranes are held from start + mooring on
    mooring_rest: float  # the share of that first step of work which mooring still takes
    lashing: int
    turnaround: int
    transit_min: int
    wait_at_berth: bool
    soft_horizon_min: int | None
    connections: tuple[Connection, ...] = ()
    # The fixed visits of the jobs' vessels, each with its `Job.vessel`.
    other_calls: tuple[tuple[int, Visit], ...] = ()
    buffer_min: int = 0  # it is in `turnaround`
    is_thinned: bool = False  # jobs have only some of the places that suit them
    _open_minutes: dict[Calendar, "OpenMinutes"] = field(default_factory=dict, compare=False, repr=False)
    _shortages: dict[int, Shortages] = field(default_factory=dict, init=False, compare=False, repr=False)

    @property
    def can_be_proved(self) -> bool:
        """Whether a bound on it is one on the project's grid."""
        return not (self.buffer_min or self.is_thinned) and not any(
            obstacle.is_widened for obstacle in self.obstacles
        )

    def instant(self, step: int) -> int:
        return self.origin + step * self.step_min

    def steps(self, instant: int) -> float:
        return (instant - self.origin) / self.step_min

    def work_duration(self, option: Option, cranes: int, x: int) -> int:
        """Steps from `start + mooring` to `end`, with a constant count and nothing that slows her."""
        return max(1, math.ceil(self.mooring_rest + option.work_steps[cranes] * option.effort(x) - SLACK))

    def open_minutes(self, stoppages: Calendar) -> "OpenMinutes":
        if stoppages not in self._open_minutes:
            rest_min = round(self.mooring_rest * self.step_min)
            self._open_minutes[stoppages] = open_minutes(
                stoppages, self.origin, self.step_min, self.horizon + 1, rest_min
            )
        return self._open_minutes[stoppages]

    def open_share(self, option: Option, step: int, is_first: bool) -> float:
        """How much of this step of work neither a stoppage nor, if it is her first, mooring takes."""
        if not option.stoppages:
            return 1 - self.mooring_rest * is_first
        before, moored = self.open_minutes(option.stoppages)
        return float(before[step + 1] - (moored if is_first else before)[step]) / self.step_min

    def is_work_done(self, option: Option, working: tuple[int, ...], x: int, start: int) -> bool:
        """With the cranes that work at each step."""
        done = sum(
            option.share(cranes) * self.open_share(option, start + self.mooring + index, not index)
            for index, cranes in enumerate(working)
        )
        return done >= option.effort(x) - SLACK / 100

    @property
    def cost_offset(self) -> float:
        """What the rules' cost of all the jobs differs by from theirs here."""
        laytimes = (job.laytime for job in self.jobs if job.laytime)
        return -sum(each.despatch * (each.expires_min - each.begins_min) for each in laytimes)

    def missed_cost(self, placements: Mapping[int, Placement]) -> float:
        """Of the connections between these jobs, and between them and fixed visits."""
        cost = 0.0
        for first, second, minutes, price in self.connections:
            if (first is None or first in placements) and (second is None or second in placements):
                end = 0 if first is None else placements[first].end
                leave = 0 if second is None else placements[second].leave
                cost += price * ((leave - end) * self.step_min < minutes)
        return cost

    def next_start(self, job: Job, step: int) -> int | None:
        """The first step from this one on at which the tide lets her berth."""
        return self._next_step(job.inwards, step, self.transit_min)

    def next_leave(self, job: Job, step: int) -> int | None:
        """The first step from this one on at which the tide lets her free her place."""
        if self.wait_at_berth:
            return self._next_step(job.outwards, step, 0)
        return None if job.outwards.next_entry(self.instant(step)) is None else step

    def _next_step(self, passages: Passages, step: int, lead_min: int) -> int | None:
        while (entry := passages.next_entry(self.instant(step) - lead_min)) is not None:
            if entry + lead_min == self.instant(step):
                return step
            step = math.ceil(self.steps(entry + lead_min))
        return None

    def departure_min(self, job: Job, leave: int) -> int:
        entry = job.outwards.next_entry(self.instant(leave))
        assert entry is not None
        return entry + self.transit_min - self.origin

    def cost(self, placement: Placement) -> float:
        """The rules' cost of this placement on its own, plus that of moving her from her anchor."""
        job = self.jobs[placement.job]
        option = job.options[placement.option]
        rates, start_min = option.rates, placement.start * self.step_min
        gone_min = self.departure_min(job, placement.leave)
        cost = rates.waiting * (start_min - self.transit_min - job.arrival_min)
        cost += (
            rates.stay * (gone_min - job.arrival_min)
            + rates.deviation * option.deviation(placement.x)
            + rates.place
        )
        if job.due_min is not None:
            cost += rates.delay * max(0, gone_min - job.due_min)
        if self.soft_horizon_min is not None:
            cost += rates.overrun * max(0, start_min - self.soft_horizon_min)
        if job.laytime:
            cost += job.laytime.cost(placement.end * self.step_min)
        cost += option.crane_cost * max(placement.counts)
        anchor = job.anchor
        if anchor and (option.place, placement.x, placement.start) != anchor[:3]:
            cost += anchor.moved + anchor.per_step * abs(placement.start - anchor.start)
            cost += (
                anchor.per_unit * abs(placement.x - anchor.x)
                if option.place == anchor.place
                else anchor.other_place
            )
        return cost

    def spare_cranes(self, lane: int) -> NDArray[np.int32]:
        """For each step, the lane's cranes that no fixed visit holds."""
        return np.maximum(0, self.lanes[lane].cranes - self._fixed_load(lane, attrgetter("spells")))

    def out_of_service(self, lane: int) -> NDArray[np.int64]:
        """For each step, a bit for each crane that is out."""
        out = np.zeros(self.horizon, np.int64)
        for outage in self.lanes[lane].outages:
            out[outage.start : outage.end] |= 1 << outage.crane
        return out

    def spare_in_service(self, lane: int) -> NDArray[np.int32]:
        """For each step, the lane's cranes that are in service and not at work on a fixed visit."""
        in_service = self.lanes[lane].cranes - np.bitwise_count(self.out_of_service(lane)).astype(np.int32)
        return np.maximum(0, in_service - self._fixed_load(lane, attrgetter("working")))

    def spare_gangs(self) -> NDArray[np.int32] | None:
        """For each step, the gangs left for jobs on all lanes together. None if no shift limits them."""
        gangs = rulebook_for(self.project).work_calendars.gangs
        if not gangs.calendar:
            return None
        on_shift = least_capacities(gangs, self.origin, self.step_min, self.horizon)
        return np.maximum(0, on_shift - self._fixed_load(None, attrgetter("working")))

    def shortages(self, lane: int) -> Shortages:
        if lane not in self._shortages:
            can_work, is_short = self.spare_in_service(lane), self.out_of_service(lane) != 0
            if (gangs := self.spare_gangs()) is not None:
                can_work = np.minimum(can_work, gangs)
                is_short |= gangs < sum(each.cranes for each in self.lanes)
            self._shortages[lane] = Shortages(can_work, is_short)
        return self._shortages[lane]

    @cached_property
    def reach(self) -> int:
        """A job that berths this many steps after another leaves cannot be in her way, save by a link."""
        if self.project.terminal.harbour.has_traffic or any(job.vessel is not None for job in self.jobs):
            return max(self.turnaround, rulebook_for(self.project).reach_min // self.step_min + 2)
        return self.turnaround

    def _fixed_load(
        self, lane: int | None, spells_of: Callable[[Obstacle], tuple[GridSpell, ...]]
    ) -> NDArray[np.int32]:
        load = np.zeros(self.horizon, np.int32)
        for obstacle in self.obstacles:
            if lane in (None, obstacle.lane) and obstacle.spells:
                since = max(0, obstacle.start)
                own = np.zeros(max(0, min(self.horizon, obstacle.end) - since), np.int32)
                for spell in spells_of(obstacle):
                    steps = slice(max(0, spell.start - since), max(0, spell.end - since))
                    own[steps] = np.maximum(own[steps], spell.cranes)
                load[since : since + len(own)] += own
        return load
