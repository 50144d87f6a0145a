"""From an order and a preset processing time for each vessel to a plan: Algorithms 1 and 2."""

import math
from typing import NamedTuple

import numpy as np

from berthplanner.solve.classic.stays import fill, next_start
from berthplanner.solve.classic.tables import (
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
from berthplanner.solve.classic.timeline import Timeline, copy_timeline, gather, new_timeline, overlap, put
from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.grid.problem import SLACK

# A vessel being worked: her box, her cranes now and at most, her share of work left, and cranes needed.
_WORK = record_type("box count wanted", "left need")
_DONE = SLACK / 100


class Decoder(NamedTuple):
    obstacles: Timeline
    line: Timeline
    best: Timeline
    profile: Array
    best_profile: Array
    cranes: Array  # at each step
    free: Array  # of those, the ones that no vessel is bound to need
    at_work: Array


def new_decoder(tables: Tables, obstacles: Array, cranes: Array) -> Decoder:
    jobs, cranes = len(tables.jobs), cranes.astype(np.int64)
    lines = new_timeline(obstacles, 0), new_timeline(obstacles, jobs), new_timeline(obstacles, jobs, math.inf)
    profiles = blank_profile(tables), blank_profile(tables)
    return Decoder(*lines, *profiles, cranes, cranes.copy(), np.zeros(jobs, _WORK))


@kernel
def _place_bottom_left(tables: Tables, line: Timeline, free: Array, job: Record, steps: int) -> None:
    """Algorithm 1: the earliest start on the tide, then the lowest position. Her fewest cranes are held."""
    box, chosen, earliest = line.trials[0], line.trials[1], NEVER
    for number in range(job.first_option, job.beyond_option):
        option = tables.options[number]
        start = next_start(option, tables.passages, wide(0))
        while start < earliest and fill(
            box, option, tables.passages, option.x_min, start, option.fewest, steps
        ):
            found, index, later = gather(line, box), 0, NEVER
            while index < found and box.x <= option.x_max:
                other = line.boxes[line.near[index]]
                index += 1
                if overlap(box, other):
                    box.x, box.top = other.top, other.top + option.size
                    index, later = 0, min(later, other.until)
            if box.x <= option.x_max:
                short = box.end - 1
                while short >= box.work_from and free[short] >= option.fewest:
                    short -= 1
                if short < box.work_from:
                    fill(chosen, option, tables.passages, wide(box.x), start, option.fewest, steps)
                    earliest = start
                later = short + 1 - option.mooring
            start = next_start(option, tables.passages, max(start + 1, later))
    if earliest == NEVER:
        line.tally[0].cost += job.penalty
        return
    for step in range(chosen.work_from, chosen.end):
        free[step] -= chosen.count
    put(line, chosen)


@inlined
def _raise_count(option: Record, free: Array, now: int, end: int, work: Record) -> bool:
    """If the cranes are free now, and for as long as the limit on changes makes her keep them."""
    raised = wide(option.raised[work.count])
    if raised == work.count or raised > work.wanted:
        return False
    for is_taking in range(2):
        step, more, fewer = now, raised, work.count
        while step < end and more > fewer:
            if is_taking:
                free[step] -= more - fewer
            elif free[step] < more - fewer:
                return False
            step, more, fewer = step + 1, wide(option.lowered[more]), wide(option.lowered[fewer])
    work.count = raised
    return True


@kernel
def _share_cranes(tables: Tables, decoder: Decoder, working: int, now: int) -> None:
    """One step of Algorithm 2: in proportion to the work left for each step left."""
    boxes, at_work, total = decoder.line.boxes, decoder.at_work, SLACK
    for index in range(working):
        work = at_work[index]
        box = boxes[work.box]
        work.need = work.left * tables.jobs[box.job].crane_steps / (box.end - now)
        total += work.need
    for index in range(working):
        work = at_work[index]
        box = boxes[work.box]
        option = tables.options[box.option]
        work.wanted = int(decoder.cranes[now] * work.need / total + 0.5 + 1e-6)
        if now > box.work_from:
            work.wanted = min(work.wanted, work.count + option.max_change)
            work.count = option.lowered[work.count]
    while True:
        neediest, greatest = -1, -np.inf
        for index in range(working):
            work = at_work[index]
            if work.count < work.wanted and work.need - work.count > greatest:
                neediest, greatest = index, work.need - work.count
        if neediest < 0:
            return
        work = at_work[neediest]
        box = boxes[work.box]
        if not _raise_count(tables.options[box.option], decoder.free, now, box.end, work):
            work.wanted = work.count


@kernel
def _assign_cranes(tables: Tables, decoder: Decoder, times: Array) -> bool:
    """Algorithm 2. A vessel that is not finished in her preset time has it lengthened."""
    line, at_work = decoder.line, decoder.at_work
    boxes, size = line.boxes, line.tally[0].size
    is_feasible, coming, working, now = True, 0, wide(0), wide(0)
    while coming < size or working:
        while coming < size and (
            boxes[coming].job == NO_JOB or not working or boxes[coming].work_from <= now
        ):
            if boxes[coming].job != NO_JOB:
                work, now = at_work[working], wide(boxes[coming].work_from)
                work.box, work.count, work.left = coming, boxes[coming].count, 1.0
                working += 1
            coming += 1
        _share_cranes(tables, decoder, working, now)
        for index in range(working - 1, -1, -1):
            work = at_work[index]
            box = boxes[work.box]
            option, job, steps = tables.options[box.option], tables.jobs[box.job], now + 1 - box.work_from
            decoder.profile[job.profile_at + steps - 1] = work.count
            work.left -= (1 - option.mooring_rest if steps == 1 else 1.0) / option.work[work.count]
            if work.left <= _DONE or steps == job.longest:
                count = work.count
                for step in range(now + 1, box.end):
                    count = option.lowered[count]
                    decoder.free[step] += count
                line.tally[0].cost -= box.cost
                fill(box, option, tables.passages, wide(box.x), wide(box.start), option.fewest, steps)
                line.tally[0].cost += box.cost
            elif now + 1 == box.end:
                lacking = math.ceil(work.left * option.work[option.most])
                times[box.job], is_feasible = min(job.longest, steps + lacking), False
            else:
                continue
            working -= 1
            at_work[index] = at_work[working]
        now += 1
    return is_feasible


@kernel
def decode(tables: Tables, decoder: Decoder, order: Array, times: Array) -> float:
    """The plan's cost. `times` are lengthened until the cranes suffice, and a best plan is kept."""
    line, is_feasible = decoder.line, False
    while not is_feasible:
        copy_timeline(decoder.obstacles, line)
        for rank in range(len(order)):
            job = tables.jobs[order[rank]]
            if tables.alarm[0]:
                line.tally[0].cost += job.penalty
            else:
                _place_bottom_left(tables, line, decoder.free, job, times[order[rank]])
        last = 0
        for index in range(line.tally[0].size):
            last = max(last, line.boxes[index].end)
        is_feasible = _assign_cranes(tables, decoder, times)
        for step in range(last):
            decoder.free[step] = decoder.cranes[step]
    if line.tally[0].cost < decoder.best.tally[0].cost - IMPROVEMENT:
        copy_timeline(line, decoder.best)
        for index in range(len(decoder.profile)):
            decoder.best_profile[index] = decoder.profile[index]
    return line.tally[0].cost
