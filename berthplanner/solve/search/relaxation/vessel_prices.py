"""Where each lane is one berth: a vessel may be served any number of times, and earns her price each time.

Each berth then follows a shortest path through time. In a long queue these few prices settle far sooner than
those of the berths' steps would.
"""

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.search.records import NOWHERE
from berthplanner.solve.search.relaxation.records import Relaxation
from berthplanner.solve.search.workspace import Workspace


@kernel
def bound_by_vessel(work: Workspace, relaxed: Relaxation) -> float:
    bound, jobs = 0.0, work.problem.job_count
    for job in range(jobs):
        vessel, price = relaxed.vessels[job], relaxed.prices[job]
        vessel.served, vessel.starts, gain, last = 0.0, 0.0, 0.0, 0
        for number in range(vessel.first_choice, vessel.last_choice + 1):
            entry = relaxed.choices[number].last_entry
            if price - relaxed.costs[entry] > gain:
                gain, last = price - relaxed.costs[entry], entry
        bound += price - gain
        if gain > 0:
            vessel.served, vessel.starts = 1.0, relaxed.starts[last]
    for lane in range(relaxed.sequencing.lanes):
        bound += _shortest_path(relaxed, lane, jobs)
    for job in range(jobs):
        relaxed.excess[job] = 1.0 - relaxed.vessels[job].served
    return bound


@inlined
def _shortest_path(relaxed: Relaxation, lane: int, jobs: int) -> float:
    """Backwards from the last step. Only the starts at which a vessel gains are looked at."""
    steps, pause, lanes = relaxed.ascent.points, relaxed.ascent.pause, relaxed.sequencing.lanes
    relaxed.path_costs[steps], live = 0.0, 0
    # Each vessel is listed at her last gainful start. From there back to her earliest she is among the `live`.
    for step in range(steps + 1):
        relaxed.first_listed[step] = NOWHERE
    for job in range(jobs):
        number = relaxed.choice_at[job * lanes + lane]
        last = _last_gain(relaxed, number) if number != NOWHERE else -1
        if last >= 0:
            relaxed.next_listed[job], relaxed.first_listed[last] = relaxed.first_listed[last], job
    for step in range(steps - 1, -1, -1):
        job = relaxed.first_listed[step]
        while job != NOWHERE:
            choice = relaxed.choices[relaxed.choice_at[job * lanes + lane]]
            row = relaxed.live[live]
            row.job, row.earliest, row.entry_at_zero = (
                job,
                choice.earliest,
                choice.first_entry - choice.earliest,
            )
            live, job = live + 1, relaxed.next_listed[job]
        least, served, index = relaxed.path_costs[step + 1], NOWHERE, 0
        while index < live:
            row = relaxed.live[index]
            if step < row.earliest:
                live -= 1
                other = relaxed.live[live]
                row.job, row.earliest, row.entry_at_zero = other.job, other.earliest, other.entry_at_zero
                continue
            job, entry = row.job, row.entry_at_zero + step
            cost = (
                relaxed.costs[entry]
                - relaxed.prices[job]
                + relaxed.path_costs[min(steps, relaxed.leaves[entry] + pause)]
            )
            if cost < least:
                least, served = cost, job
            index += 1
        relaxed.path_costs[step], relaxed.path_jobs[step] = least, served
    step = 0
    while step < steps:
        job, step = relaxed.path_jobs[step], step + 1
        if job != NOWHERE:
            choice, vessel = relaxed.choices[relaxed.choice_at[job * lanes + lane]], relaxed.vessels[job]
            entry = choice.first_entry + step - 1 - choice.earliest
            vessel.served += 1
            vessel.starts += relaxed.starts[entry]
            choice.share += relaxed.ascent.memory
            step = relaxed.leaves[entry] + pause
    return relaxed.path_costs[0]


@inlined
def _last_gain(relaxed: Relaxation, number: int) -> int:
    """The last start at which the choice costs less than her price, or -1."""
    choice = relaxed.choices[number]
    price, low, high = relaxed.prices[choice.job], choice.first_entry, choice.last_entry
    while low < high:
        middle = (low + high) >> 1
        if relaxed.costs[middle] < price:
            low = middle + 1
        else:
            high = middle
    return choice.earliest + low - 1 - choice.first_entry if low > choice.first_entry else -1
