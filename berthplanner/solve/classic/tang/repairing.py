"""Turns queues at the quay's segments into a plan with the BCB strategy, and inserts into them."""

from typing import NamedTuple

import numpy as np

from berthplanner.solve.classic.stays import fill, next_start, work_duration
from berthplanner.solve.classic.tables import IMPROVEMENT, NEVER, Array, Record, Tables, record_type, wide
from berthplanner.solve.classic.timeline import (
    Timeline,
    copy_timeline,
    gather,
    has_cranes,
    new_timeline,
    next_change,
    overlap,
    put,
)
from berthplanner.solve.compiled.kernels import entry_point, inlined, kernel

# Where a job would lie in a segment, and the least that she costs there. One list, by job and cost.
SEAT = record_type("job segment option x", "cost")
# A place in the queues, which are one list by segment. `until` is what BCB last made of it.
TURN = record_type("job segment option x count until")


class Workbench(NamedTuple):
    obstacles: Timeline
    line: Timeline
    turns: Array  # the queues being tried
    moves_down: bool


def new_workbench(obstacles: Array, jobs: int, moves_down: bool = False) -> Workbench:
    return Workbench(
        new_timeline(obstacles, 0), new_timeline(obstacles, jobs), np.zeros(jobs, TURN), moves_down
    )


@inlined
def _try(tables: Tables, box: Record, turn: Record, x: int, not_before: int) -> bool:
    option = tables.options[turn.option]
    start, steps = next_start(option, tables.passages, not_before), work_duration(option, turn.count, x)
    return option.x_min <= x <= option.x_max and fill(
        box, option, tables.passages, x, start, turn.count, steps
    )


@kernel
def _find_room(tables: Tables, bench: Workbench, turn: Record, start: int) -> bool:
    """Clear each overlap by moving along the quay or by waiting, whichever adds less. It fills the first trial."""
    line = bench.line
    box, other_way = line.trials[0], line.trials[1]
    x = turn.x
    while _try(tables, box, turn, x, start):
        found, start = gather(line, box), wide(box.start)
        above, below, after = x, x, NEVER
        for index in range(found):
            other = line.boxes[line.near[index]]
            if overlap(box, other):
                above, after = max(above, other.top), min(after, other.until)
                below = min(below, other.x - (box.top - box.x))
        if above > x:
            # Once she has moved one way, she keeps to it until she waits.
            aside, moved = above, np.inf
            if x >= turn.x and _try(tables, other_way, turn, above, start):
                moved = other_way.cost
            may_descend = bench.moves_down and x <= turn.x
            if may_descend and _try(tables, other_way, turn, below, start) and other_way.cost < moved:
                aside, moved = below, other_way.cost
            delayed = other_way.cost if _try(tables, other_way, turn, turn.x, after) else np.inf
            x, start = (aside, start) if moved <= delayed and moved < np.inf else (turn.x, after)
        elif has_cranes(line, found, box, tables.options[turn.option]):
            return True
        else:
            x, start = turn.x, next_change(line, found, box)
    return False


@kernel
def _adjust(tables: Tables, bench: Workbench, turns: Array, size: int, limit: float) -> float:
    """BCB, from the lowest segment up. It gives up, with inf, once the cost passes the limit."""
    line, start = bench.line, wide(0)
    copy_timeline(bench.obstacles, line)
    for index in range(size):
        if index > 0 and turns[index].segment != turns[index - 1].segment:
            start = wide(0)
        if _find_room(tables, bench, turns[index], start):
            put(line, line.trials[0])
            start = wide(line.trials[0].until)
        else:
            line.tally[0].cost += tables.jobs[turns[index].job].penalty
        turns[index].until = start
        if line.tally[0].cost > limit:
            return np.inf
    return line.tally[0].cost


@entry_point
def join_cheapest_queue(tables: Tables, bench: Workbench, seats: Array, chosen: Array) -> None:
    """Berth one job among those on the bench, in her cheapest seat and crane count. Her turn goes to `chosen`."""
    line, least = bench.line, np.inf
    for number in range(len(seats)):
        seat, turn = seats[number], bench.turns[0]
        option = tables.options[seat.option]
        turn.job, turn.segment, turn.option, turn.x = seat.job, seat.segment, seat.option, seat.x
        if number == 0:
            chosen[0] = turn
            chosen[0].count = option.most
        for count in range(option.most, option.fewest - 1, -1):
            turn.count = option.nearest[count]
            if _find_room(tables, bench, turn, wide(0)) and line.trials[0].cost < least:
                least, turn.until = line.trials[0].cost, line.trials[0].until
                chosen[0] = turn
    if least < np.inf:
        _find_room(tables, bench, chosen[0], wide(0))
        put(line, line.trials[0])
    elif len(seats):
        line.tally[0].cost += tables.jobs[seats[0].job].penalty


@entry_point
def adjust(tables: Tables, bench: Workbench, turns: Array) -> float:
    """The cost of these queues. Their plan is left on the bench."""
    return _adjust(tables, bench, turns, len(turns), np.inf)


@entry_point
def insert_cheapest(
    tables: Tables,
    bench: Workbench,
    turns: Array,
    cost: float,
    seats: Array,
    fewest_first: bool,
    result: Array,
) -> float:
    """Try one job in each seat, with each crane count, at each turn that could beat the best so far.

    `turns` are adjusted and cost `cost`. The best queues go to `result`, and their cost is returned.
    Of equally cheap insertions the first is kept, so `fewest_first` decides between crane counts that tie.
    """
    size, least, tried, alone = len(turns), np.inf, bench.turns, bench.line.trials[0]
    for number in range(len(seats)):
        seat = seats[number]
        option, first = tables.options[seat.option], 0
        while first < size and (
            turns[first].segment < seat.segment
            or (turns[first].segment == seat.segment and turns[first].until <= option.earliest)
        ):
            first += 1
        for rank in range(option.most - option.fewest + 1):
            count, slot = option.fewest + rank if fewest_first else option.most - rank, first
            while option.nearest[count] == count and not tables.alarm[0]:
                turn = tried[slot]
                turn.job, turn.segment, turn.option, turn.x = seat.job, seat.segment, seat.option, seat.x
                turn.count = count
                ready = turns[slot - 1].until if slot > first else 0
                is_possible = _try(tables, alone, turn, seat.x, ready)
                if least < np.inf and (not is_possible or cost + alone.cost >= least - IMPROVEMENT):
                    break
                for index in range(size):
                    tried[index + (index >= slot)] = turns[index]
                total = _adjust(tables, bench, tried, size + 1, least)
                if total < least - IMPROVEMENT:
                    least = total
                    for index in range(size + 1):
                        result[index] = tried[index]
                if slot == size or turns[slot].segment != seat.segment:
                    break
                slot += 1
    return least
