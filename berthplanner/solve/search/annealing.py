"""Simulated annealing over the moves, and the entry points that Python calls."""

import math

from berthplanner.solve.kernels import entry_point, inlined, kernel
from berthplanner.solve.search.chance import between, uniform
from berthplanner.solve.search.changes import (
    begin_move,
    keep,
    keep_move,
    make_best,
    put_in,
    recall,
    return_to_best,
    take_out,
    undo_move,
)
from berthplanner.solve.search.costs import time_cost
from berthplanner.solve.search.crane_chains import settle_chains
from berthplanner.solve.search.insertion import find_placement
from berthplanner.solve.search.moves.recombine import recombine
from berthplanner.solve.search.moves.recreate import recreate
from berthplanner.solve.search.moves.ruin import ruin
from berthplanner.solve.search.records import DONOR, NOWHERE, TIE
from berthplanner.solve.search.tides import next_start
from berthplanner.solve.search.vetting import visit_fits
from berthplanner.solve.search.whims import draw_whim, no_whim
from berthplanner.solve.search.workspace import Workspace, workspace_at

_TRIES_WITH_FUSSY_CRANES = 60  # only some positions may have cranes enough in reach
CONSTRUCT, ADOPT, RECOMBINE, ANNEAL, END_CYCLE, PROBE = range(6)


@kernel
def _place_somehow(work: Workspace, job: int) -> bool:
    work.state.keeps_to_holes = False
    no_whim(work)
    for _ in range(_TRIES_WITH_FUSSY_CRANES if work.state.has_fussy_cranes else 1):
        if find_placement(work, job, math.inf):
            return True
        draw_whim(work, job, job)
    return False


@kernel
def _set_aside_hopeless(work: Workspace) -> None:
    """On an empty plan: a job that fits nowhere even alone is not worth the search's time."""
    for place in range(work.state.job_count):
        job = work.by_start[place]
        record = work.jobs[job]
        record.least_cost = math.inf
        for index in range(record.first_option, record.last_option + 1):
            option = work.options[index]
            start = min(next_start(work, record, option.earliest), work.state.horizon)
            leave = start + work.state.mooring + work.modes[option.first_mode].steps + work.state.lashing
            option.least_cost = time_cost(work, record, option, start, leave) + option.least_place_cost
            record.least_cost = min(record.least_cost, option.least_cost)
        work.jobs[job].is_hopeless = not _place_somehow(work, job)
        work.visits[job].option = NOWHERE


@kernel
def _construct(work: Workspace, from_donor: bool) -> None:
    """Start afresh: the donor's placements where they are free, and the other jobs in order of arrival."""
    state = work.state
    begin_move(work)
    for place in range(state.job_count):
        take_out(work, work.by_start[place])
    settle_chains(work)
    for place in range(state.job_count if from_donor else 0):
        job = work.by_start[place]
        recall(work, DONOR, job)
        if work.visits[job].option != NOWHERE and visit_fits(work, job):
            put_in(work, job)
        else:
            work.visits[job].option = NOWHERE
    for place in range(state.job_count):
        job = work.by_start[place]
        is_wanted = work.visits[job].option == NOWHERE and not work.jobs[job].is_hopeless
        if is_wanted and _place_somehow(work, job):
            put_in(work, job)
    keep_move(work)
    make_best(work)


@inlined
def _draw_seed(work: Workspace) -> int:
    state = work.state
    tries = 8 if state.missing > state.hopeless_weight + TIE and uniform(work) < 0.5 else 1
    seed = 0
    for _ in range(tries):
        seed = work.by_start[between(work, state.focus_first, state.focus_last)]
        if work.visits[seed].option == NOWHERE:
            break
    return seed


@kernel
def _anneal(work: Workspace, iterations: int) -> None:
    state = work.state
    for _ in range(iterations):
        if state.interrupt:
            return
        state.iterations += 1
        state.temperature *= state.cooling
        seed = _draw_seed(work)
        if work.jobs[seed].is_hopeless:
            continue
        most_cost = state.cost - state.temperature * math.log(1.0 - uniform(work))
        begin_move(work)
        ruin(work, seed)
        if recreate(work, most_cost):
            keep_move(work)
        else:
            undo_move(work)


@kernel
def _end_cycle(work: Workspace) -> None:
    changed = work.state.changed_count
    for index in range(changed):
        work.compared[index] = work.changed[index]
        keep(work, DONOR, work.changed[index])
    return_to_best(work)
    recombine(work, changed)


@entry_point
def perform(address: int, task: int, iterations: int) -> None:
    """One entry point, so that the kernels are compiled into the cache once."""
    work = workspace_at(address)
    if task == PROBE:
        _set_aside_hopeless(work)
    elif task in (CONSTRUCT, ADOPT):
        _construct(work, task == ADOPT)
    elif task == RECOMBINE:
        for place in range(work.state.job_count):
            work.compared[place] = work.by_start[place]
        recombine(work, work.state.job_count)
    elif task == END_CYCLE:
        _end_cycle(work)
    else:
        _anneal(work, iterations)
