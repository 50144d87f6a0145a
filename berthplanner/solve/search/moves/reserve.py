"""Shifts cranes between vessels whose groups vary, after Ma and Chung (2018).

A vessel that is put back takes the most cranes at each step, and so would keep the next one from
berthing at all. While the fewest cranes of those still to come are reserved, she takes only the rest.
"""

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.search.random_numbers import between
from berthplanner.solve.search.records import NOWHERE, UNDO, VARIABLE
from berthplanner.solve.search.workspace import Workspace


@kernel
def reserve(work: Workspace, job: int) -> None:
    """For about the time that she was worked before the ruin."""
    record, was = work.jobs[job], work.kept[UNDO * work.problem.job_count + job]
    if was.option != NOWHERE and work.options[was.option].policy == VARIABLE:
        record.reserved_from = max(0, was.work_from + between(work, -2, 2) // 2)
        record.reserved_until = min(work.problem.horizon, was.end + between(work, -1, 1))
        _add_to_spare(work, job, -1)


@inlined
def release(work: Workspace, job: int) -> None:
    if work.jobs[job].reserved_until:
        _add_to_spare(work, job, 1)
        work.jobs[job].reserved_until = 0


@inlined
def _add_to_spare(work: Workspace, job: int, sign: int) -> None:
    record, was = work.jobs[job], work.kept[UNDO * work.problem.job_count + job]
    first_spare, cranes = work.lanes[was.lane].first_spare, work.options[was.option].fewest_cranes
    for step in range(record.reserved_from, record.reserved_until):
        work.spare_cranes[first_spare + step] += sign * cranes
