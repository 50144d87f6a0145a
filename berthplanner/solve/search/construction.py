"""The first plan."""

import math

from berthplanner.solve.compiled.kernels import kernel
from berthplanner.solve.search.changes import (
    begin_move,
    keep_move,
    make_best,
    put_in,
    recall,
    take_out,
    undo_move,
)
from berthplanner.solve.search.costs import least_time_cost
from berthplanner.solve.search.crane_chains import settle_chains
from berthplanner.solve.search.noise import draw_noise, no_noise
from berthplanner.solve.search.records import DONOR, NEVER, NOWHERE
from berthplanner.solve.search.tides import next_start
from berthplanner.solve.search.vetting import visit_fits
from berthplanner.solve.search.whole_calls import insert_call
from berthplanner.solve.search.workspace import Workspace

_TRIES_WITH_RESTRICTED_CRANES = 60  # only some positions may have cranes enough in reach


@kernel
def _place_somehow(work: Workspace, job: int) -> bool:
    work.noise.keeps_to_holes = False
    no_noise(work)
    for _ in range(_TRIES_WITH_RESTRICTED_CRANES if work.problem.has_restricted_cranes else 1):
        if insert_call(work, job, math.inf):
            return True
        draw_noise(work, job, job)
    return False


@kernel
def probe(work: Workspace) -> None:
    """On an empty plan: find each job's least cost, and whether she fits anywhere at all."""
    for job in range(work.problem.job_count):
        record = work.jobs[job]
        record.least_cost, record.soonest_leave = math.inf, NEVER
        for index in range(record.first_option, record.last_option + 1):
            option = work.options[index]
            start = min(next_start(work, record, option.earliest), work.problem.horizon)
            end = start + work.problem.mooring + work.modes[option.first_mode].steps
            option.least_cost = least_time_cost(work, record, option, start) + option.least_place_cost
            record.least_cost = min(record.least_cost, option.least_cost)
            record.soonest_leave = min(record.soonest_leave, end + work.problem.lashing)
    for place in range(work.problem.job_count):
        job = work.by_start[place]
        if work.jobs[job].before == NOWHERE:
            begin_move(work)
            take_out(work, job)
            is_hopeless = not _place_somehow(work, job)
            for index in range(work.move.ruined_count):
                work.jobs[work.ruined[index]].is_hopeless = is_hopeless
            undo_move(work)


@kernel
def adopt_call(work: Workspace, job: int) -> bool:
    """Put in the donor's visits of the call that begins with this job, if they all are free. Else she stays out."""
    first = job
    while job != NOWHERE:
        recall(work, DONOR, job)
        if work.visits[job].option == NOWHERE or not visit_fits(work, job):
            work.visits[job].option = NOWHERE
            take_out(work, first)
            settle_chains(work)
            return False
        put_in(work, job)
        job = work.jobs[job].after
    return True


@kernel
def construct(work: Workspace, from_donor: bool, is_guided: bool) -> None:
    """Start afresh: the donor's placements where they are free, and the other jobs in the order of `by_start`."""
    begin_move(work)
    for place in range(work.problem.job_count):
        take_out(work, work.by_start[place])
    settle_chains(work)
    for place in range(work.problem.job_count if from_donor else 0):
        if work.jobs[work.by_start[place]].before == NOWHERE:
            adopt_call(work, work.by_start[place])
    for place in range(work.problem.job_count):
        job = work.by_start[place]
        record = work.jobs[job]
        if work.visits[job].option == NOWHERE and record.before == NOWHERE and not record.is_hopeless:
            no_noise(work)
            work.noise.keeps_to_holes, work.noise.held_cranes = False, record.guide_cranes
            if not (is_guided and insert_call(work, job, math.inf)):
                _place_somehow(work, job)
    keep_move(work)
    make_best(work)
