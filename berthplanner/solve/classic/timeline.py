"""A plan under construction: boxes in order of lane and start, and the tests of room and cranes.

Fixed groups need no crane numbers here. Each box keeps the range of cranes that the chains of vessels
worked below and above it leave, and a group fits if that range holds it. This is Correcher's
condition that no complete sequence be improper.
"""

from typing import NamedTuple

import numpy as np

from berthplanner.solve.classic.tables import (
    BOX,
    COUNT,
    FIXED,
    NEVER,
    NO_JOB,
    Array,
    Record,
    record_type,
    wide,
)
from berthplanner.solve.compiled.kernels import inlined, kernel

_LANE_SPAN = 2**32  # of steps: lanes follow one another on one axis
_TALLY = record_type("size", "cost")


class Timeline(NamedTuple):
    boxes: Array
    tally: Array  # one record: the number of boxes, and their cost with the penalties of jobs left out
    trials: Array  # two boxes to try placements in
    near: Array  # what `gather` found
    pending: Array


def new_timeline(obstacles: Array, jobs: int, cost: float = 0.0) -> Timeline:
    room, held = len(obstacles) + jobs, len(obstacles)
    boxes, tally = np.zeros(room, BOX), np.zeros(1, _TALLY)
    boxes[:held] = obstacles
    ends = obstacles["lane"].astype(np.int64) * _LANE_SPAN + obstacles["until"]
    boxes["latest_until"][:held] = np.maximum.accumulate(ends)
    tally[0] = held, cost
    return Timeline(boxes, tally, np.zeros(2, BOX), np.zeros(room, np.int64), np.zeros(room, np.int64))


def stays_on(line: Timeline) -> Array:
    boxes = line.boxes[: line.tally["size"][0]]
    return boxes[boxes["job"] != NO_JOB]


@kernel
def copy_timeline(source: Timeline, target: Timeline) -> None:
    target.tally[0] = source.tally[0]
    for index in range(source.tally[0].size):
        target.boxes[index] = source.boxes[index]


@kernel
def _gather(boxes: Array, size: int, near: Array, box: Record) -> int:
    zero = box.lane * _LANE_SPAN
    low, high = 0, size
    while low < high:
        middle = (low + high) >> 1
        if boxes[middle].lane * _LANE_SPAN + boxes[middle].start < zero + box.until:
            low = middle + 1
        else:
            high = middle
    found = 0
    while low > 0 and boxes[low - 1].latest_until > zero + box.start:
        low -= 1
        if boxes[low].until > box.start and boxes[low].job != box.job:
            near[found] = low
            found += 1
    return found


@inlined
def gather(line: Timeline, box: Record) -> int:
    """List in `near` the other boxes in her lane during her stay, and count them."""
    return _gather(line.boxes, line.tally[0].size, line.near, box)


@inlined
def overlap(box: Record, other: Record) -> bool:
    return box.x < other.top and other.x < box.top


@inlined
def worked_together(box: Record, other: Record) -> bool:
    return other.count > 0 and box.work_from < other.end and other.work_from < box.end


@kernel
def _pool_suffices(boxes: Array, near: Array, found: int, box: Record, cranes: int) -> bool:
    for index in range(found):
        if worked_together(box, boxes[near[index]]):
            moment, used = max(box.work_from, boxes[near[index]].work_from), wide(box.count)
            for each in range(found):
                other = boxes[near[each]]
                if other.work_from <= moment < other.end:
                    used += other.count
            if used > cranes:
                return False
    return True


@kernel
def _group_fits(boxes: Array, near: Array, found: int, box: Record, cranes: int) -> bool:
    lowest, beyond = 0, cranes
    for index in range(found):
        other = boxes[near[index]]
        if worked_together(box, other):
            if other.x < box.x:
                lowest = max(lowest, other.lowest + other.count)
            else:
                beyond = min(beyond, other.beyond - other.count)
    box.lowest, box.beyond = lowest, beyond
    return lowest + box.count <= beyond


@inlined
def has_cranes(line: Timeline, found: int, box: Record, option: Record) -> bool:
    """Beside the boxes gathered. It must be asked before the box is `put`."""
    if option.policy == FIXED:
        return _group_fits(line.boxes, line.near, found, box, option.cranes)
    return option.policy != COUNT or _pool_suffices(line.boxes, line.near, found, box, option.cranes)


@inlined
def next_change(line: Timeline, found: int, box: Record) -> int:
    """The first later start that clears one of the boxes gathered, or its cranes."""
    start = NEVER
    for index in range(found):
        other = line.boxes[line.near[index]]
        start = min(start, other.until)
        if box.count > 0 and worked_together(box, other):
            start = min(start, other.end - (box.work_from - box.start))
    return start


@kernel
def narrow_ranges(line: Timeline, changed: int) -> None:
    """Pass one box's claim on cranes along the chains that it is in."""
    boxes = line.boxes
    line.pending[0], waiting = changed, 1
    while waiting:
        waiting -= 1
        box = boxes[line.pending[waiting]]
        box.is_pending = False
        for index in range(gather(line, box)):
            other = boxes[line.near[index]]
            if not (other.is_linked and worked_together(box, other)):
                continue
            if other.x > box.x and other.lowest < box.lowest + box.count:
                other.lowest = box.lowest + box.count
            elif other.x < box.x and other.beyond > box.beyond - box.count:
                other.beyond = box.beyond - box.count
            else:
                continue
            if not other.is_pending:
                other.is_pending = True
                line.pending[waiting] = line.near[index]
                waiting += 1


@kernel
def put(line: Timeline, box: Record) -> None:
    boxes, tally = line.boxes, line.tally[0]
    zero, index = box.lane * _LANE_SPAN, tally.size
    while index > 0 and boxes[index - 1].lane * _LANE_SPAN + boxes[index - 1].start > zero + box.start:
        boxes[index] = boxes[index - 1]
        boxes[index].latest_until = max(boxes[index].latest_until, zero + box.until)
        index -= 1
    box.latest_until = max(zero + box.until, boxes[index - 1].latest_until) if index else zero + box.until
    boxes[index] = box
    tally.size += 1
    tally.cost += box.cost
    if box.is_linked:
        narrow_ranges(line, index)
