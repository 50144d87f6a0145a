"""Puts a project on the grid."""

import math
import zlib
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import chain
from operator import attrgetter

from berthplanner.model.calls import Call
from berthplanner.model.clock import DAY, HOUR, WEEK
from berthplanner.model.harbour import Direction, MovementPool
from berthplanner.model.limits import LONGEST_HANDLING
from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Unplanned, Visit
from berthplanner.model.project import Project
from berthplanner.model.terminal import Terminal
from berthplanner.placing.suitability import Stretch, Suitability, suitable_places
from berthplanner.rules.board import Board
from berthplanner.rules.calendars import ALWAYS_OPEN, Calendar
from berthplanner.rules.cost import laytime_period
from berthplanner.rules.movements import held_minutes, meeting_width_m
from berthplanner.rules.progress import visit_stints
from berthplanner.rules.rulebook import ClosedStretch, Place
from berthplanner.solve.grid.linking import linked
from berthplanner.solve.grid.problem import (
    SLACK,
    CraneOutage,
    GridSpell,
    Job,
    Lane,
    Laytime,
    Need,
    Obstacle,
    Option,
    Problem,
    Rates,
)

_LONGEST_QUEUE = 1096 * DAY  # past the last arrival; it bounds the arrays that are kept by step
_MOST_OPTIONS, _OPTIONS_IF_HUGE, _FEWEST_PLACES = 60_000, 30_000, 6
_STRIDE = 7919  # a prime above any number of places, so that steps of it come to each place once


def build_problem(project: Project, movable: Collection[str] | None = None, buffer_min: int = 0) -> Problem:
    """Pinned visits stay as they are, and so does every call outside `movable`, planned or not."""
    board = Board(project)
    free = None if movable is None else set(movable)
    fixed = {
        call: visit
        for call, visit in board.visits.items()
        if visit.pinned or (free is not None and call not in free)
    }
    calls = [
        c
        for c in board.book.calls.values()
        if not c.cancelled and c.id not in fixed and (free is None or c.id in free)
    ]
    return linked(_Gridder(project, board, calls, buffer_min).problem(tuple(fixed.values())), board.book)


def _up(value: float) -> int:
    return math.ceil(value - SLACK)


def _down(value: float) -> int:
    return math.floor(value + SLACK)


class _Gridder:
    def __init__(self, project: Project, board: Board, calls: list[Call], buffer_min: int) -> None:
        self.project, self.board, self.book, self.calls = project, board, board.book, calls
        self.terminal = terminal = project.terminal
        self.step, self.unit = terminal.time_step_min, terminal.length_step_m
        self.origin = terminal.step_at_or_before(min((call.arrival for call in calls), default=0))
        self.buffer_min = buffer_min
        self.turnaround_min = terminal.turnaround_min + buffer_min
        self.turnaround = _up(self.turnaround_min / self.step)
        own = [place for place in self.book.places.values() if place.lane == place.name]
        self.lane_numbers = {place.name: number for number, place in enumerate(own)}
        last_arrival = max([project.now or 0, *(call.arrival for call in calls)])
        self.last_step = _up(self.steps(last_arrival + _LONGEST_QUEUE))
        self.place_names, self.is_thinned = terminal.place_names, False
        is_huge = len(calls) * len(self.place_names) > _MOST_OPTIONS
        self.most_places = (
            max(_FEWEST_PLACES, _OPTIONS_IF_HUGE // len(calls)) if is_huge else len(self.place_names)
        )
        self.lanes = tuple(map(self.lane, own))

    def steps(self, instant: int) -> float:
        return (instant - self.origin) / self.step

    def problem(self, fixed: tuple[Visit, ...]) -> Problem:
        terminal = self.terminal
        jobs, refused = [], []
        for call in self.calls:
            suitability = self.suitability(call)
            options = tuple(
                option
                for place, stretches in suitability.places.items()
                for stretch in stretches
                for option in self.options(call, self.book.places[place], stretch)
            )
            if workable := tuple(
                each for each in options if _quickest(each) * self.step <= LONGEST_HANDLING + 1
            ):
                jobs.append(self.job(call, workable))
            elif options:
                reason = f"{call.name} would be worked for over a year. Check her moves and the cranes' rate."
                refused.append(Unplanned(call.id, reason))
            else:
                off_grid = f"{call.name} fits only between two length steps. Choose a finer step."
                refused.append(Unplanned(call.id, suitability.reason or off_grid))
        refused = [Unplanned(self.book.source_calls[each.call].id, each.reason) for each in refused]
        if refused and self.book.shifts_to:
            lost = {each.call for each in refused}
            jobs = [job for job in jobs if self.book.source_calls[job.call].id not in lost]
        closures = (
            self.closure(lane, each)
            for lane, closed in self.book.closures.items()
            for each in closed
            if each.low_m < each.high_m  # not one that begins beyond the quay's end
        )
        obstacles = tuple(each for each in (*map(self.pin, fixed), *closures) if each.end > 0)
        needed = self.horizon(jobs, obstacles)
        mooring, rest = divmod(terminal.mooring_min, self.step)
        return Problem(
            self.project,
            self.origin,
            self.step,
            self.unit,
            horizon=min(needed, self.last_step),
            horizon_is_cut=needed > self.last_step,
            lanes=self.lanes,
            jobs=tuple(jobs),
            obstacles=obstacles,
            fixed=fixed,
            refused=tuple(refused),
            mooring=mooring,
            mooring_rest=rest / self.step,
            lashing=_up(terminal.lashing_min / self.step),
            turnaround=self.turnaround,
            transit_min=terminal.channel.transit_min,
            wait_at_berth=self.book.waits_at_berth,
            soft_horizon_min=None if terminal.horizon is None else terminal.horizon - self.origin,
            buffer_min=self.buffer_min,
            is_thinned=self.is_thinned,
        )

    def suitability(self, call: Call) -> Suitability:
        """In a huge problem each call is offered only some places: her own, and others that differ from call to call."""
        names = [terms.place for terms in call.places] or self.place_names
        if len(names) <= self.most_places:
            return suitable_places(self.book, call.id)
        self.is_thinned = True
        listed, first = self.book.vessel(call.id).berth, zlib.crc32(call.id.encode()) % len(names)
        own = sorted((each for each in call.places if each.handling_min), key=attrgetter("handling_min"))
        favourites = [
            *([listed.place] if listed else ()),
            *(each.place for each in own[: self.most_places // 2]),
        ]
        in_turn = (names[(first + n * _STRIDE) % len(names)] for n in range(len(names)))
        found = suitable_places(self.book, call.id, chain(favourites, in_turn), self.most_places)
        return found if found.places else suitable_places(self.book, call.id)

    def lane(self, place: Place) -> Lane:
        quay = place.quay
        if quay is None or quay.crane_policy is CranePolicy.NONE:
            return Lane(place.name, CranePolicy.NONE, 0, None, (), ())
        reach = tuple(
            (
                -math.inf if crane.reach_from_m is None else crane.reach_from_m / self.unit,
                math.inf if crane.reach_to_m is None else crane.reach_to_m / self.unit,
            )
            for crane in quay.cranes
        )
        is_limited = any(low > 0 or high < quay.length_m / self.unit for low, high in reach)
        outages = tuple(
            CraneOutage(number, max(0, _down(self.steps(outage.start))), _up(self.steps(outage.end)))
            for number, crane in enumerate(quay.cranes)
            for outage in crane.outages
            if outage.end > self.origin
        )
        max_change = quay.max_crane_change if quay.crane_policy is CranePolicy.VARIABLE else None
        reach = reach if is_limited and quay.crane_policy.names_cranes else ()
        return Lane(quay.name, quay.crane_policy, len(quay.cranes), max_change, reach, outages)

    def box(self, call_id: str, place: Place, position_m: float) -> tuple[int, int]:
        """Boxes are shifted up by the least margin, so that a fixed clearance is rounded only once."""
        if place.quay is None:
            return 0, 1
        vessel, shift = self.book.vessel(call_id), self.terminal.clearance_m / 2
        low = _down((position_m - vessel.margin_m + shift) / self.unit)
        return low, _up((position_m + vessel.length_m + vessel.margin_m + shift) / self.unit) - low

    def options(self, call: Call, place: Place, stretch: Stretch) -> Iterator[Option]:
        berth, terms = place.berth, self.book.terms(call.id, place.name)
        lowest, highest = stretch[0] / self.unit, stretch[1] / self.unit
        if not berth:
            lowest, highest = _up(lowest), _down(highest)
            if lowest > highest:
                return
        x, size = self.box(call.id, place, lowest * self.unit)
        offset = lowest - x
        opens = [
            call.arrival + self.terminal.channel.transit_min,
            self.project.now,
            berth.opens if berth else None,
        ]
        closes = [call.latest_departure, berth.closes if berth else None]
        lane, rates = self.lane_numbers[place.lane], terms.rates
        shares: tuple[float, ...] = ()
        if terms.policy is not CranePolicy.NONE and (
            self.lanes[lane].outages or self.book.work_calendars.gangs.calendar
        ):
            shares = tuple(terms.rate(cranes) * self.step for cranes in range(max(terms.minutes) + 1))
        shifting_cost = self.terminal.harbour.shifting_cost if call.id in self.book.shifts_from else 0.0
        yield Option(
            place.name,
            is_berth=berth is not None,
            lane=lane,
            x_min=x,
            x_max=x + round(highest - lowest),
            size=size,
            hull_offset=offset,
            hull_length=self.book.vessel(call.id).length_m / self.unit,
            preferred=None if terms.preferred_m is None else terms.preferred_m / self.unit - offset,
            earliest=_up(self.steps(max(each for each in opens if each is not None))),
            latest_leave=min(
                [self.last_step, *(_down(self.steps(each)) for each in closes if each is not None)]
            ),
            policy=terms.policy,
            work_steps={
                n: time / self.step for n, time in terms.minutes.items() if n <= self.lanes[lane].cranes
            },
            slowdown=terms.slowdown_per_m * self.unit,
            rates=Rates(
                rates.waiting_per_hour / HOUR,
                rates.stay_per_hour / HOUR,
                rates.delay_per_hour / HOUR,
                rates.overrun_per_hour / HOUR,
                rates.deviation_per_m * self.unit,
                rates.place + shifting_cost,
            ),
            stoppages=self.book.stoppages(call.id, place.name) or ALWAYS_OPEN,
            shares=shares,
            crane_cost=0.0 if terms.policy is CranePolicy.NONE else rates.crane,
        )

    def job(self, call: Call, options: tuple[Option, ...]) -> Job:
        due = None if call.wished_departure is None else call.wished_departure - self.origin
        inwards, outwards = self.book.passages(call.id)
        weight = self.book.vessel(call.id).priority / len(self.book.source_calls[call.id].visit_ids)
        job = Job(call.id, options, call.arrival - self.origin, due, inwards, outwards, weight)
        if call.laytime:
            begins, expires = (each - self.origin for each in laytime_period(call))
            rates = call.laytime.despatch_per_day / DAY, call.laytime.demurrage_per_day / DAY
            job = replace(job, laytime=Laytime(begins, expires, *rates))
        return self.with_movements(job) if self.terminal.harbour.has_traffic else job

    def with_movements(self, job: Job) -> Job:
        book = self.book
        comes, goes = book.directions(job.call)

        def held(pool: MovementPool, direction: Direction | None) -> tuple[int, int]:
            if direction is None:
                return 0, 0
            return book.needs(job.call, direction).get(pool.name, 0), _up(
                held_minutes(book, pool, direction) / self.step
            )

        needs = (
            Need(pool.name, *held(pool, comes), *held(pool, goes)) for pool in self.terminal.harbour.pools
        )
        return replace(
            job,
            needs=tuple(need for need in needs if need.coming or need.going),
            width_m=meeting_width_m(book, job.call),
            comes_by_channel=comes is Direction.IN,
            goes_by_channel=goes is Direction.OUT,
        )

    def pin(self, visit: Visit) -> Obstacle:
        place = self.book.places[visit.place]
        x, size = self.box(visit.id, place, self.book.hull(visit)[0])
        spells = tuple(
            GridSpell(_down(self.steps(spell.start)), _up(self.steps(spell.end)), spell.first, spell.count)
            for spell in self.board.spells(visit)
            if spell.start < spell.end and spell.count > 0
        )
        start = _down(self.steps(visit.start))
        end = max(start + 1, _up(self.steps(visit.leave + self.turnaround_min)))
        is_short = (
            self.lanes[self.lane_numbers[place.lane]].outages or self.book.work_calendars.gangs.calendar
        )
        working = tuple(
            GridSpell(_down(self.steps(each.start)), _up(self.steps(each.end)), 0, each.cranes)
            for each in (visit_stints(self.book, visit) if spells and is_short and end > 0 else ())
        )
        return Obstacle(self.lane_numbers[place.lane], x, size, start, end, visit, spells, working=working)

    def closure(self, lane: str, closed: ClosedStretch) -> Obstacle:
        """Shrunk by the clearance and turnaround in a vessel's box, which she need not keep from a closure.

        Where nothing would be left of it, it is widened to a step and a unit.
        """
        end = _up(self.steps(closed.closure.end))
        start = _down(self.steps(closed.closure.start)) + self.turnaround
        # Widening is felt only by a vessel that could have left before it, or lain below it.
        is_widened = start >= end and closed.closure.start > self.origin
        obstacle = Obstacle(self.lane_numbers[lane], 0, 1, min(start, end - 1), end, is_widened=is_widened)
        if self.book.places[lane].quay is None:
            return obstacle
        high = _up(closed.high_m / self.unit)
        low = _down((closed.low_m + self.terminal.clearance_m) / self.unit)
        is_widened |= low >= high and closed.low_m > 0
        low = min(low, high - 1)
        return replace(obstacle, x=low, size=high - low, is_widened=is_widened)

    def horizon(self, jobs: list[Job], obstacles: tuple[Obstacle, ...]) -> int:
        """The last fixed event, plus time to serve every job alone in her slowest way."""
        terminal = self.terminal
        events = [
            0,
            *(option.earliest for job in jobs for option in job.options),
            *(o.end for o in obstacles),
        ]
        events += [outage.end for lane in self.lanes for outage in lane.outages]
        if any(job.is_tidal for job in jobs):
            ends = [
                *(w.end for w in terminal.tide.windows),
                *(point.time for point in terminal.tide.heights[-1:]),
            ]
            events += [_up(self.steps(end + terminal.channel.transit_min)) for end in ends]
        if self.project.published:
            events += [_up(self.steps(visit.leave)) for visit in self.project.published.plan.visits]
        events += [_up(self.steps(visit.leave)) for visit in self.board.visits.values()]
        harbour = terminal.harbour
        ends = [each.end for each in terminal.stoppages] + [each.end for each in harbour.closures]
        ends += [each.end for pool in harbour.pools for each in pool.outages]
        events += [_up(self.steps(end)) for end in ends]
        pauses = terminal.mooring_min + terminal.lashing_min + 2 * self.book.reach_min
        pauses += 2 * WEEK if any(pool.shifts for pool in harbour.pools) else 0
        pauses += 2 * DAY if harbour.windows else 0
        pauses += max((each.transfer_min for each in self.project.connections), default=0)
        each = (
            _up(pauses / self.step)
            + self.turnaround
            + 2
            + bool(self.book.shifts_to) * _up(harbour.shifting_min / self.step)
        )
        one_by_one = sum(each + max(map(_slowest, job.options)) for job in jobs) + 1
        if calendars := {option.stoppages for job in jobs for option in job.options if option.stoppages}:
            since = self.origin + max(events) * self.step
            share = min(_open_share(calendar, since, terminal) for calendar in calendars)
            one_by_one = _up(one_by_one / max(share, 1e-4) + (2 * WEEK / self.step if share < 1 else 0))
        return max(events) + one_by_one


def _open_share(calendar: Calendar, since: int, terminal: Terminal) -> float:
    """In the long run, once only what recurs is left."""
    period = 53 * WEEK if any(each.yearly for each in terminal.stoppages) else 2 * WEEK
    return float(calendar.running_total(since, since + period)[1][-1]) / period


def _quickest(option: Option) -> float:
    preferred = option.x_min if option.preferred is None else round(option.preferred)
    return min(option.work_steps.values()) * option.effort(min(max(preferred, option.x_min), option.x_max))


def _slowest(option: Option) -> int:
    steps = max(*option.work_steps.values(), 1 / option.shares[1] if option.shares else 0)
    return _up(steps * max(option.effort(option.x_min), option.effort(option.x_max)))
