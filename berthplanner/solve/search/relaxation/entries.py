"""What each choice costs at each start, and how long it lasts, were she alone."""

import math

from berthplanner.solve.compiled.kernels import kernel
from berthplanner.solve.search.costs import time_cost
from berthplanner.solve.search.records import NEVER, VARIABLE
from berthplanner.solve.search.relaxation.records import Choice, Relaxation
from berthplanner.solve.search.tides import next_leave, next_start
from berthplanner.solve.search.working import end_with_all_working
from berthplanner.solve.search.workspace import Workspace


@kernel
def fill_entries(work: Workspace, relaxed: Relaxation, choices: int) -> None:
    for number in range(choices):
        choice = relaxed.choices[number]
        job, option, mode = work.jobs[choice.job], work.options[choice.option], work.modes[choice.mode]
        own_cost = option.place_cost + option.crane_cost * (
            option.fewest_cranes if option.policy == VARIABLE else mode.cranes
        )
        for entry in range(choice.last_entry, choice.first_entry - 1, -1):
            start, end, leave = (
                next_start(work, job, choice.earliest + entry - choice.first_entry),
                NEVER,
                NEVER,
            )
            if start < option.latest_leave:
                end = end_with_all_working(
                    work, option, mode, start + work.problem.mooring, option.least_effort
                )
            if end < NEVER:
                leave = next_leave(work, job, end + work.problem.lashing)
            if leave > option.latest_leave:
                relaxed.costs[entry] = math.inf
            elif entry < choice.last_entry and _is_closed(relaxed, choice, start, leave):
                relaxed.costs[entry], relaxed.starts[entry] = (
                    relaxed.costs[entry + 1],
                    relaxed.starts[entry + 1],
                )
                relaxed.ends[entry], relaxed.leaves[entry] = (
                    relaxed.ends[entry + 1],
                    relaxed.leaves[entry + 1],
                )
            else:
                relaxed.costs[entry] = own_cost + time_cost(work, job, option, start, end, leave)
                relaxed.starts[entry], relaxed.ends[entry], relaxed.leaves[entry] = start, end, leave


@kernel
def _is_closed(relaxed: Relaxation, choice: Choice, start: int, leave: int) -> bool:
    """Only where each lane is one berth, and so one resource. Elsewhere a prohibitive price keeps her out."""
    ascent = relaxed.ascent
    for step in range(start, min(ascent.points, leave + ascent.pause) if ascent.by_vessel else 0):
        if relaxed.capacities[choice.lane * ascent.points + step] == 0:
            return True
    return False
