"""Simulated annealing over the moves, and the entry point that Python calls."""

import math

from berthplanner.solve.compiled.kernels import entry_point, inlined, kernel
from berthplanner.solve.search.changes import (
    begin_move,
    keep,
    keep_move,
    return_to_best,
    undo_move,
)
from berthplanner.solve.search.construction import construct, probe
from berthplanner.solve.search.moves.recombine import recombine
from berthplanner.solve.search.moves.recreate import recreate
from berthplanner.solve.search.moves.ripple import can_ripple, ripple
from berthplanner.solve.search.moves.ruin import ruin
from berthplanner.solve.search.random_numbers import between, uniform
from berthplanner.solve.search.records import DONOR, NOWHERE, TIE
from berthplanner.solve.search.workspace import Workspace, workspace_at

CONSTRUCT, ADOPT, RECOMBINE, ANNEAL, END_CYCLE, PROBE, GUIDED = range(7)
_SEED_RIVALS = 3


@inlined
def _draw_seed(work: Workspace) -> int:
    """Half the time, look a little for an unplanned job if there is one."""
    state = work.state
    tries = 8 if state.missing > work.problem.hopeless_weight + TIE and uniform(work) < 0.5 else 1
    seed = 0
    for _ in range(tries):
        seed = work.by_start[between(work, state.focus_first, state.focus_last)]
        if work.visits[seed].option == NOWHERE:
            return seed
    if uniform(work) < work.tuning.costly_seed_chance:  # the dearest of a few
        for _ in range(_SEED_RIVALS):
            rival = work.by_start[between(work, state.focus_first, state.focus_last)]
            if (
                work.visits[rival].cost - work.jobs[rival].least_cost
                > work.visits[seed].cost - work.jobs[seed].least_cost
            ):
                seed = rival
    return seed


@inlined
def _draws_ripple(work: Workspace, seed: int) -> bool:
    option, tuning = work.visits[seed].option, work.tuning
    if option == NOWHERE or not can_ripple(work, seed):
        return False
    return uniform(work) < (
        tuning.ripple_chance if work.options[option].has_preference else tuning.loose_ripple_chance
    )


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
        if _draws_ripple(work, seed):
            is_accepted = ripple(work, seed, most_cost)
        else:
            ruin(work, seed)
            is_accepted = recreate(work, most_cost)
        if is_accepted:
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
        probe(work)
    elif task in (CONSTRUCT, ADOPT, GUIDED):
        construct(work, task == ADOPT, task == GUIDED)
    elif task == RECOMBINE:
        for place in range(work.problem.job_count):
            work.compared[place] = work.by_start[place]
        recombine(work, work.problem.job_count)
    elif task == END_CYCLE:
        _end_cycle(work)
    else:
        _anneal(work, iterations)
