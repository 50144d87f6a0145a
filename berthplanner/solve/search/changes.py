"""Changing the current plan: a move takes jobs out, puts them in, and is then kept or undone."""

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.search.crane_chains import (
    note_coming,
    note_leaving,
    restore_chains,
    set_choices,
    settle_chains,
)
from berthplanner.solve.search.crane_sets import reaching
from berthplanner.solve.search.links import missed_cost
from berthplanner.solve.search.movements import book_movements, cancel_movements
from berthplanner.solve.search.pools import add_to_spare, is_counted
from berthplanner.solve.search.records import BEST, FIXED, NOWHERE, TIE, UNDO, Job, Visit
from berthplanner.solve.search.timeline import link, unlink
from berthplanner.solve.search.workspace import Workspace


@inlined
def keep(work: Workspace, slot: int, job: int) -> None:
    visit, record, offset = work.visits[job], work.jobs[job], slot * work.problem.count_total
    work.kept[slot * work.problem.job_count + job] = visit
    if record.most_steps and visit.option != NOWHERE:
        for first in (record.first_count, record.first_working):
            for index in range(first, first + counted_steps(record, visit, first)):
                work.kept_counts[offset + index] = work.counts[index]


@inlined
def counted_steps(record: Job, visit: Visit, first: int) -> int:
    """How many entries of `counts` she fills from `first` on, which is NOWHERE for a row that she lacks."""
    return 0 if first == NOWHERE else min(record.most_steps, visit.end - visit.work_from)


@inlined
def recall(work: Workspace, slot: int, job: int) -> None:
    """Copy a kept visit over that of a job that is out."""
    work.visits[job] = work.kept[slot * work.problem.job_count + job]
    visit, record, offset = work.visits[job], work.jobs[job], slot * work.problem.count_total
    if record.most_steps and visit.option != NOWHERE:
        for first in (record.first_count, record.first_working):
            for index in range(first, first + counted_steps(record, visit, first)):
                work.counts[index] = work.kept_counts[offset + index]


@kernel
def _occupy(work: Workspace, job: int) -> None:
    visit, hull = work.visits[job], work.hulls[job]
    lane = work.lanes[visit.lane]
    link(work, job)
    hull.comes_min, hull.goes_min = visit.start * work.problem.step_min, visit.leave * work.problem.step_min
    if work.problem.has_traffic:
        book_movements(work, job)
    if visit.cranes:
        if is_counted(work, lane):
            add_to_spare(work, job, -1)
        if lane.policy == FIXED:
            set_choices(work, job)
        elif not lane.is_pool:
            hull.reaching = reaching(work, lane, work.options[visit.option], visit.x)


@inlined
def _vacate(work: Workspace, job: int) -> None:
    visit = work.visits[job]
    unlink(work, job)
    if work.problem.has_traffic:
        cancel_movements(work, job)
    if visit.cranes and is_counted(work, work.lanes[visit.lane]):
        add_to_spare(work, job, 1)
    visit.option = NOWHERE


@inlined
def begin_move(work: Workspace) -> None:
    state = work.state
    work.move.moves += 1
    work.move.ruined_count = work.move.journal_count = 0
    work.move.cost_before, work.move.missing_before = state.cost, state.missing


@kernel
def take_out(work: Workspace, job: int) -> None:
    """Add the job to the move, once, with her call's other visits. `settle_chains` must follow."""
    job = work.jobs[job].first_visit
    while job != NOWHERE:
        record = work.jobs[job]
        if record.move != work.move.moves:
            record.move = work.move.moves
            work.ruined[work.move.ruined_count] = job
            work.move.ruined_count += 1
            keep(work, UNDO, job)
        lift(work, job)
        job = record.after


@inlined
def lift(work: Workspace, job: int) -> None:
    """Take one job of the move off the plan, if she is on it."""
    state, visit, record = work.state, work.visits[job], work.jobs[job]
    if visit.option != NOWHERE:
        if visit.cranes and work.lanes[visit.lane].policy == FIXED:
            note_leaving(work, job)
        _vacate(work, job)
        state.cost -= visit.cost
        state.missing += record.weight
        if record.first_link <= record.last_link:
            state.cost -= missed_cost(work, record, visit.end, visit.leave)


@kernel
def put_in(work: Workspace, job: int) -> None:
    """Her visit holds a free placement."""
    visit = work.visits[job]
    _occupy(work, job)
    if visit.cranes and work.lanes[visit.lane].policy == FIXED:
        note_coming(work, job)
        settle_chains(work)
    work.state.cost += visit.cost
    record = work.jobs[job]
    work.state.missing -= record.weight
    if record.first_link <= record.last_link:
        work.state.cost += missed_cost(work, record, visit.end, visit.leave)


@kernel
def undo_move(work: Workspace) -> None:
    state = work.state
    for index in range(work.move.ruined_count):
        if work.visits[work.ruined[index]].option != NOWHERE:
            _vacate(work, work.ruined[index])
    for index in range(work.move.ruined_count):
        job = work.ruined[index]
        recall(work, UNDO, job)
        if work.visits[job].option != NOWHERE:
            _occupy(work, job)
    restore_chains(work)
    state.cost, state.missing = work.move.cost_before, work.move.missing_before


@inlined
def is_better(missing: float, cost: float, than_missing: float, than_cost: float) -> bool:
    """Unplanned calls come first, then cost. The margin covers the drift of a running sum."""
    if abs(missing - than_missing) > TIE:
        return missing < than_missing
    return cost < than_cost - TIE - 1e-12 * than_cost


@kernel
def keep_move(work: Workspace) -> None:
    """Only the jobs that have changed since the best plan are copied when there is a new one."""
    state = work.state
    for index in range(work.move.ruined_count):
        job = work.ruined[index]
        if not work.jobs[job].is_changed:
            work.jobs[job].is_changed = True
            work.changed[state.changed_count] = job
            state.changed_count += 1
    if is_better(state.missing, state.cost, state.best_missing, state.best_cost):
        make_best(work)


@kernel
def make_best(work: Workspace) -> None:
    state = work.state
    for index in range(state.changed_count):
        keep(work, BEST, work.changed[index])
        work.jobs[work.changed[index]].is_changed = False
    state.changed_count = 0
    state.best_cost, state.best_missing = state.cost, state.missing


@kernel
def return_to_best(work: Workspace) -> None:
    state = work.state
    begin_move(work)
    for index in range(state.changed_count):
        take_out(work, work.changed[index])
    settle_chains(work)
    for index in range(state.changed_count):
        job = work.changed[index]
        recall(work, BEST, job)
        if work.visits[job].option != NOWHERE:
            put_in(work, job)
        work.jobs[job].is_changed = False
    state.changed_count = 0
    state.cost, state.missing = state.best_cost, state.best_missing
