"""The visits around the vessel being inserted, in order along the lane, as her start moves later."""

from berthplanner.solve.compiled.kernels import inlined
from berthplanner.solve.search.records import Option
from berthplanner.solve.search.timeline import first_alongside
from berthplanner.solve.search.workspace import Workspace


@inlined
def begin_at(work: Workspace, lane: int, start: int) -> None:
    work.scan.neighbour_count = 0
    work.scan.cursor = first_alongside(work, lane, start)


@inlined
def drop_gone(work: Workspace, start: int) -> None:
    neighbours, kept = work.neighbours, 0
    for index in range(work.scan.neighbour_count):
        node = neighbours[index]
        neighbours[kept] = node
        kept += work.visits[node].box_end > start
    work.scan.neighbour_count = kept


@inlined
def gather_until(work: Workspace, start: int, box_end: int) -> None:
    visits, neighbours = work.visits, work.neighbours
    node, count = work.scan.cursor, work.scan.neighbour_count
    while visits[node].start < box_end:
        visit = visits[node]
        if visit.box_end > start:
            index = count
            while index > 0 and visits[neighbours[index - 1]].x > visit.x:
                neighbours[index] = neighbours[index - 1]
                index -= 1
            neighbours[index] = node
            count += 1
        node = visit.after
    work.scan.cursor, work.scan.neighbour_count = node, count


@inlined
def retry_at(work: Workspace, step: int) -> None:
    """What stood in the way has changed by this step."""
    work.scan.retry = min(work.scan.retry, step)


@inlined
def find_gaps(work: Workspace, option: Option, start: int, box_end: int) -> int:
    """Fill `gaps` with the ranges of x that are free for this stay, and count them."""
    gather_until(work, start, box_end)
    gaps, size, x_max = work.gaps, option.size, option.x_max
    count, free_from, retry = 0, option.x_min, work.scan.retry
    for index in range(work.scan.neighbour_count):
        other = work.visits[work.neighbours[index]]
        if other.start < box_end:
            retry = min(retry, other.box_end)
            high = min(other.x - size, x_max)
            gaps[count].low, gaps[count].high = free_from, high
            count += free_from <= high
            free_from = max(free_from, other.x_end)
    gaps[count].low, gaps[count].high = free_from, x_max
    work.scan.retry = retry
    return count + (free_from <= x_max)


@inlined
def is_free(work: Workspace, x: int, size: int, start: int, box_end: int) -> bool:
    gather_until(work, start, box_end)
    for index in range(work.scan.neighbour_count):
        other = work.visits[work.neighbours[index]]
        if other.start < box_end and other.x < x + size and x < other.x_end:
            retry_at(work, other.box_end)
            return False
    return True
