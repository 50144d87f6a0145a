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
)
from berthplanner.solve.search.costs import time_cost
from berthplanner.solve.search.crane_chains import settle_chains
from berthplanner.solve.search.insertion import find_placement
from berthplanner.solve.search.noise import draw_noise, no_noise
from berthplanner.solve.search.records import DONOR, NOWHERE
from berthplanner.solve.search.tides import next_start
from berthplanner.solve.search.vetting import visit_fits
from berthplanner.solve.search.workspace import Workspace

_TRIES_WITH_RESTRICTED_CRANES = 60  # only some positions may have cranes enough in reach


@kernel
def _place_somehow(work: Workspace, job: int) -> bool:
    work.noise.keeps_to_holes = False
    no_noise(work)
    for _ in range(_TRIES_WITH_RESTRICTED_CRANES if work.problem.has_restricted_cranes else 1):
        if find_placement(work, job, math.inf):
            return True
        draw_noise(work, job, job)
    return False


@kernel
def probe(work: Workspace) -> None:
    """On an empty plan: find each job's least cost, and whether she fits anywhere at all."""
    for place in range(work.problem.job_count):
        job = work.by_start[place]
        record = work.jobs[job]
        record.least_cost = math.inf
        for index in range(record.first_option, record.last_option + 1):
            option = work.options[index]
            start = min(next_start(work, record, option.earliest), work.problem.horizon)
            leave = start + work.problem.mooring + work.modes[option.first_mode].steps + work.problem.lashing
            option.least_cost = time_cost(work, record, option, start, leave) + option.least_place_cost
            record.least_cost = min(record.least_cost, option.least_cost)
        work.jobs[job].is_hopeless = not _place_somehow(work, job)
        work.visits[job].option = NOWHERE


@kernel
def construct(work: Workspace, from_donor: bool) -> None:
    """Start afresh: the donor's placements where they are free, and the other jobs in order of arrival."""
    begin_move(work)
    for place in range(work.problem.job_count):
        take_out(work, work.by_start[place])
    settle_chains(work)
    for place in range(work.problem.job_count if from_donor else 0):
        job = work.by_start[place]
        recall(work, DONOR, job)
        if work.visits[job].option != NOWHERE and visit_fits(work, job):
            put_in(work, job)
        else:
            work.visits[job].option = NOWHERE
    for place in range(work.problem.job_count):
        job = work.by_start[place]
        is_wanted = work.visits[job].option == NOWHERE and not work.jobs[job].is_hopeless
        if is_wanted and _place_somehow(work, job):
            put_in(work, job)
    keep_move(work)
    make_best(work)
