"""The exploratory constructive algorithm (ECA) of chapters 3, 6 and 7, and the memetic step."""

import numpy as np

from berthplanner.solve.classic.stays import fill, next_start, work_duration
from berthplanner.solve.classic.tables import FIXED, IMPROVEMENT, NEVER, NO_JOB, Array, Record, Tables, wide
from berthplanner.solve.classic.timeline import (
    Timeline,
    copy_timeline,
    gather,
    has_cranes,
    narrow_ranges,
    next_change,
    overlap,
    put,
    worked_together,
)
from berthplanner.solve.compiled.kernels import entry_point, inlined, kernel

PLAIN, REFINED, MEMETIC = range(3)  # what follows a construction: nothing, idle cranes, or feedback too
NOT_PUSHED = -NEVER


@inlined
def _way_round(line: Timeline, found: int, box: Record, option: Record, direction: int) -> int:
    """Her own position if she fits there; else the next candidate up or down the quay."""
    above, below = wide(box.x), wide(box.x)
    for index in range(found):
        other = line.boxes[line.near[index]]
        if overlap(box, other):
            above, below = max(above, other.top), min(below, other.x - option.size)
    if above == box.x and not has_cranes(line, found, box, option):
        # An improper sequence may be broken on the far side of a neighbour. A pool is short everywhere.
        above, below = NEVER, -NEVER
        for index in range(found if option.policy == FIXED else 0):
            other = line.boxes[line.near[index]]
            if worked_together(box, other):
                if other.x > box.x:
                    above = min(above, other.top)
                else:
                    below = max(below, other.x - option.size)
    return above if direction > 0 else below


@kernel
def _insert(
    tables: Tables, line: Timeline, job: Record, cranes: int, not_before: int, pushed_to: int
) -> None:
    """At the cheapest free candidate. Each clash gives new ones: beside, and after, what is in the way."""
    trial, least = line.trials[0], np.inf
    for number in range(job.first_option, job.beyond_option):
        option = tables.options[number]
        aim, ideal = option.preferred, option.ideal
        if pushed_to != NOT_PUSHED:
            ideal = min(option.x_max, max(option.x_min, pushed_to))
            aim = float(ideal)
        count = wide(option.nearest[cranes])
        steps = work_duration(option, count, ideal)
        start = next_start(option, tables.passages, not_before)
        while fill(trial, option, tables.passages, ideal, start, count, steps):
            time_cost = trial.cost - option.deviation * abs(ideal - option.preferred)
            if time_cost + option.deviation * abs(ideal - aim) >= least:
                break
            found = gather(line, trial)
            for direction in range(1, -2, -2):
                x = ideal
                while option.x_min <= x <= option.x_max:
                    cost = time_cost + option.deviation * abs(x - aim)
                    if cost >= least:
                        break
                    trial.x, trial.top = x, x + option.size
                    x = _way_round(line, found, trial, option, direction)
                    if x == trial.x:
                        least = cost
                        trial.cost = time_cost + option.deviation * abs(x - option.preferred)
                        line.trials[1] = trial
            start = next_start(option, tables.passages, next_change(line, found, trial))
    if least < np.inf:
        put(line, line.trials[1])
    else:
        line.tally[0].cost += job.penalty


@kernel
def _use_idle_cranes(tables: Tables, line: Timeline, by_departure: Array, counts: Array) -> bool:
    """In order of departure, give each vessel the cranes that are idle while she is worked."""
    boxes, trial, size = line.boxes, line.trials[0], 0
    for index in range(line.tally[0].size):
        box = boxes[index]
        if box.job != NO_JOB and box.count < tables.options[box.option].most:
            rank = size
            while rank > 0 and boxes[by_departure[rank - 1]].leave > box.leave:
                by_departure[rank] = by_departure[rank - 1]
                rank -= 1
            by_departure[rank] = index
            size += 1
    is_changed = False
    for rank in range(size):
        index = by_departure[rank]
        box = boxes[index]
        option, count = tables.options[box.option], wide(box.count)
        while count < option.most:
            count = wide(option.raised[count])
            steps = work_duration(option, count, option.ideal)
            if steps < box.end - box.work_from:
                fill(trial, option, tables.passages, wide(box.x), wide(box.start), count, steps)
                if has_cranes(line, gather(line, trial), trial, option):
                    line.tally[0].cost += trial.cost - box.cost
                    trial.latest_until = box.latest_until
                    boxes[index] = trial
                    counts[box.job], is_changed = count, True
                    if box.is_linked:
                        narrow_ranges(line, index)
    return is_changed


@entry_point
def construct(
    tables: Tables,
    base: Timeline,
    line: Timeline,
    best: Timeline,
    orders: Array,
    counts: Array,
    pushes: Array,
    finish: int,
    costs: Array,
) -> None:
    """For each row, add its jobs to the base with its crane counts, and keep a plan that beats `best`.

    A row of `pushes` is the start and position that its first job aims at. MEMETIC updates `counts`.
    """
    by_departure = np.empty(len(line.boxes), np.int64)
    tried = np.empty(len(tables.jobs), np.int64)
    refined = np.empty(len(tables.jobs), np.int64)
    for row in range(len(orders)):
        costs[row] = np.inf
        for job in range(len(refined)):
            refined[job] = counts[row, job]
        while row == 0 or not tables.alarm[0]:
            copy_timeline(base, line)
            for job in range(len(refined)):
                tried[job] = refined[job]
            for rank in range(orders.shape[1]):
                job = orders[row, rank]
                not_before, pushed_to = (pushes[row, 0], pushes[row, 1]) if rank == 0 else (0, NOT_PUSHED)
                if tables.alarm[0]:
                    line.tally[0].cost += tables.jobs[job].penalty
                else:
                    _insert(tables, line, tables.jobs[job], tried[job], not_before, pushed_to)
            is_changed = finish != PLAIN and _use_idle_cranes(tables, line, by_departure, refined)
            cost = line.tally[0].cost
            if cost >= costs[row] - IMPROVEMENT:
                break
            costs[row] = cost
            if cost < best.tally[0].cost - IMPROVEMENT:
                copy_timeline(line, best)
            for job in range(len(refined)):
                counts[row, job] = tried[job]
            if finish != MEMETIC or not is_changed:
                break


@entry_point
def shape_stays(tables: Tables, boxes: Array) -> None:
    """Complete boxes from their option, position, count and least start. An impossible one costs inf."""
    for index in range(len(boxes)):
        box = boxes[index]
        option = tables.options[box.option]
        x, count = wide(box.x), wide(option.nearest[box.count])
        start = next_start(option, tables.passages, wide(box.start))
        is_inside = option.x_min <= x <= option.x_max
        if not (
            is_inside and fill(box, option, tables.passages, x, start, count, work_duration(option, count, x))
        ):
            box.cost = np.inf


@entry_point
def settle(tables: Tables, line: Timeline, boxes: Array) -> None:
    """Put down each box that fits; of a run of boxes for one job, the first that does."""
    last_job = NO_JOB
    for index in range(len(boxes)):
        box = boxes[index]
        if box.job != last_job and box.cost < np.inf:
            found, is_clear = gather(line, box), True
            for each in range(found):
                is_clear = is_clear and not overlap(box, line.boxes[line.near[each]])
            if is_clear and has_cranes(line, found, box, tables.options[box.option]):
                put(line, box)
                last_job = box.job
