"""Works through the berths' queues step by step, shifting cranes between the vessels alongside."""

import math
from typing import NamedTuple

import numpy as np

from berthplanner.solve.classic.stays import fill, next_start
from berthplanner.solve.classic.tables import (
    BOX,
    IMPROVEMENT,
    NEVER,
    NO_JOB,
    Array,
    Record,
    Tables,
    blank_profile,
    record_type,
    wide,
)
from berthplanner.solve.classic.timeline import overlap
from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.grid.problem import SLACK

# The job next in its queue, the step at which to try her, the job last berthed, and that one's work.
_BERTH = record_type("head ready last count", "left")
_DONE = SLACK / 100


class Simulation(NamedTuple):
    closures: Array
    berths: Array
    at_work: Array  # berths, the one with least work left first
    behind: Array  # for each job, the next in her queue
    stays: Array  # by job; `job` is NO_JOB for one left out
    profile: Array
    best_stays: Array
    best_profile: Array
    best_cost: Array
    cranes: int


def new_simulation(tables: Tables, closures: Array) -> Simulation:
    jobs, places = len(tables.jobs), int(tables.options["place"].max(initial=0)) + 1
    return Simulation(
        closures,
        np.zeros(places, _BERTH),
        np.zeros(places, np.int64),
        np.zeros(jobs, np.int64),
        np.zeros(jobs, BOX),
        blank_profile(tables),
        np.zeros(jobs, BOX),
        blank_profile(tables),
        np.full(1, math.inf),
        int(tables.options["cranes"].max(initial=0)),
    )


@kernel
def _earliest_berthing(tables: Tables, simulation: Simulation, option: Record, start: int) -> int:
    """`start` if her place is clear then, else a later step to try, or NEVER."""
    box, passages = simulation.stays[option.job], tables.passages
    on_tide = next_start(option, passages, start)
    if on_tide > start:
        return on_tide
    job = tables.jobs[option.job]
    if not fill(box, option, passages, option.x_min, start, option.fewest, job.shortest):
        return NEVER
    if not fill(box, option, passages, option.x_min, start, option.fewest, job.longest):
        box.until = option.latest_leave + option.turnaround
    later = start
    for index in range(len(simulation.closures)):
        closed = simulation.closures[index]
        if closed.lane == box.lane and overlap(box, closed) and closed.start < box.until:
            later = max(later, closed.until)
    for index in range(len(simulation.berths)):
        berth = simulation.berths[index]
        if berth.last != NO_JOB:
            other = simulation.stays[berth.last]
            if other.lane == box.lane and overlap(box, other):
                later = max(later, start + 1 if berth.left > 0 else other.until)
    return later


@inlined
def _shift_cranes(
    tables: Tables, simulation: Simulation, options: Array, claims: Array, working: int, idle: int, now: int
) -> None:
    """Each has her fewest cranes. Meet the claims, then shift what is idle to whoever can still use it."""
    berths, at_work = simulation.berths, simulation.at_work
    for rank in range(1, working):
        place = at_work[rank]
        left = berths[place].left * tables.jobs[berths[place].last].crane_steps
        while rank > 0:
            ahead = berths[at_work[rank - 1]]
            if ahead.left * tables.jobs[ahead.last].crane_steps <= left:
                break
            at_work[rank] = at_work[rank - 1]
            rank -= 1
        at_work[rank] = place
    for is_shifting in range(2):
        for rank in range(working):
            berth = berths[at_work[rank]]
            option = tables.options[options[berth.last]]
            most = option.most if is_shifting else min(option.most, claims[berth.last])
            share = 1 - option.mooring_rest if now == simulation.stays[berth.last].start else 1.0
            while berth.count < most and berth.left - share / option.work[berth.count] > _DONE:
                more = option.raised[berth.count] - berth.count
                if more > idle:
                    break
                berth.count += more
                idle -= more


@kernel
def simulate(tables: Tables, simulation: Simulation, options: Array, order: Array, claims: Array) -> float:
    """The cost of these berths, this order and these claims on cranes. A best plan is kept.

    Mooring delays all work alike, so the clock runs in berthing steps.
    """
    berths, stays, at_work = simulation.berths, simulation.stays, simulation.at_work
    for place in range(len(berths)):
        berth = berths[place]
        berth.head, berth.ready, berth.last, berth.left = NO_JOB, 0, NO_JOB, 0.0
    for rank in range(len(order) - 1, -1, -1):
        number = order[rank]
        berth = berths[tables.options[options[number]].place]
        simulation.behind[number], berth.head = berth.head, number
        stays[number].leave = NEVER
    now, working, idle = wide(0), 0, simulation.cranes
    while now < NEVER and not tables.alarm[0]:
        soonest = NEVER
        for place in range(len(berths)):
            berth = berths[place]
            while berth.head != NO_JOB and berth.left <= 0 and berth.ready <= now:
                option = tables.options[options[berth.head]]
                berth.ready = _earliest_berthing(tables, simulation, option, now)
                stays[berth.head].leave = NEVER
                if berth.ready == NEVER:
                    berth.head, berth.ready = simulation.behind[berth.head], now
                elif berth.ready == now and option.fewest > idle:
                    berth.ready = now + 1
                elif berth.ready == now:
                    berth.last, berth.head, berth.left = berth.head, simulation.behind[berth.head], 1.0
                    berth.count, at_work[working] = option.fewest, place
                    working, idle = working + 1, idle - option.fewest
            if berth.head != NO_JOB:
                soonest = min(soonest, berth.ready)
        _shift_cranes(tables, simulation, options, claims, working, idle, now)
        was_idle = working == 0
        for rank in range(working - 1, -1, -1):
            berth = berths[at_work[rank]]
            box, job, option = stays[berth.last], tables.jobs[berth.last], tables.options[options[berth.last]]
            steps = now + 1 - box.start
            simulation.profile[job.profile_at + steps - 1] = berth.count
            berth.left -= (1 - option.mooring_rest if steps == 1 else 1.0) / option.work[berth.count]
            berth.count = option.fewest
            if berth.left <= _DONE or steps == job.longest:
                if not fill(
                    box, option, tables.passages, option.x_min, now + 1 - steps, option.fewest, steps
                ):
                    box.until = now + 1
                berth.left, working, idle = 0.0, working - 1, idle + option.fewest
                at_work[rank] = at_work[working]
        now = soonest if was_idle else now + 1
    cost = 0.0
    for number in range(len(stays)):
        is_planned = stays[number].leave < NEVER
        stays[number].job = number if is_planned else NO_JOB
        cost += stays[number].cost if is_planned else tables.jobs[number].penalty
    if cost < simulation.best_cost[0] - IMPROVEMENT:
        simulation.best_cost[0] = cost
        for number in range(len(stays)):
            simulation.best_stays[number] = stays[number]
        for index in range(len(simulation.profile)):
            simulation.best_profile[index] = simulation.profile[index]
    return cost
