"""Puts a call into the plan: her one visit, or all of them in order if she shifts berth."""

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.search.changes import lift, put_in
from berthplanner.solve.search.costs import place_cost, time_cost
from berthplanner.solve.search.crane_chains import settle_chains
from berthplanner.solve.search.insertion import cranes_cost, find_placement
from berthplanner.solve.search.movements import add_going_to_pools
from berthplanner.solve.search.random_numbers import uniform
from berthplanner.solve.search.records import NEVER, NOWHERE
from berthplanner.solve.search.vetting import visit_fits
from berthplanner.solve.search.workspace import Workspace

_MOST_TRIES = 40  # each berths her later than the last, by a growing margin
_LOOK_AHEAD_CHANCE = (
    0.75  # of choosing a visit by what her next ones will cost; otherwise any free berth may do
)


@inlined
def insert_call(work: Workspace, job: int, budget: float) -> bool:
    """`job` is her first visit."""
    if work.jobs[job].after != NOWHERE:
        return _insert_visits(work, job, budget)
    if not find_placement(work, job, budget):
        return False
    put_in(work, job)
    return True


@kernel
def _insert_visits(work: Workspace, first: int, budget: float) -> bool:
    most_cost, not_before = work.state.cost + budget, work.noise.not_before
    for tries in range(_MOST_TRIES):
        job, work.noise.not_before = first, not_before
        while job != NOWHERE and _insert_visit(work, job, most_cost):
            job = work.jobs[job].after
        if job in (NOWHERE, first):
            return job == NOWHERE
        not_before = work.visits[first].start + 1 + tries * tries * work.problem.usual_stay // 32
        job = first
        while job != NOWHERE:
            lift(work, job)
            job = work.jobs[job].after
        settle_chains(work)
    return False


@inlined
def _insert_visit(work: Workspace, job: int, most_cost: float) -> bool:
    record, scan = work.jobs[job], work.scan
    budget, later, looks_ahead = most_cost - work.state.cost, record.after, uniform(work) < _LOOK_AHEAD_CHANCE
    while later != NOWHERE:
        budget -= work.jobs[later].least_cost
        scan.onward_rate = (
            looks_ahead * work.options[work.jobs[later].first_option].stay * work.problem.step_min
        )
        later = work.jobs[later].after
    before = record.before
    comes_directly = before != NOWHERE and work.jobs[before].shifts_directly
    if before != NOWHERE:
        work.noise.not_before = work.visits[before].leave + work.jobs[before].shift_steps
    if comes_directly:
        _keep_berth_open(work, before)
    is_found = find_placement(work, job, budget)
    scan.onward_rate, scan.last_start = 0.0, NEVER
    if comes_directly:
        add_going_to_pools(work, before, -1)
        work.visits[before].box_end = work.visits[before].leave + work.problem.turnaround
    if not is_found:
        return False
    if comes_directly and not _stay_until(
        work, before, work.visits[job].start - work.jobs[before].shift_steps, job
    ):
        return False
    _set_own_cost(work, job)
    put_in(work, job)
    return not comes_directly or not _is_rule_bound(work, before) or _still_fits(work, job)


@inlined
def _is_rule_bound(work: Workspace, job: int) -> bool:
    """Her longer stay, or the tugs of her shift, may have changed what her next visit can do."""
    option, record = work.options[work.visits[job].option], work.jobs[job]
    has_rules = option.first_rule <= option.last_rule or record.first_need <= record.last_need
    return has_rules or record.shift_steps < work.problem.turnaround


@kernel
def _still_fits(work: Workspace, job: int) -> bool:
    """She is in the plan, and stays there if she fits."""
    option = work.visits[job].option
    lift(work, job)
    settle_chains(work)
    return _put_back_if_free(work, job, option)


@inlined
def _put_back_if_free(work: Workspace, job: int, option: int) -> bool:
    work.visits[job].option = option
    if not visit_fits(work, job):
        work.visits[job].option = NOWHERE
        return False
    _set_own_cost(work, job)
    put_in(work, job)
    return True


@inlined
def _keep_berth_open(work: Workspace, job: int) -> None:
    """While her next visit is sought: free the tugs of her shift, and find how long she could stay on."""
    visits, visit, turnaround = work.visits, work.visits[job], work.problem.turnaround
    last = min(work.options[visit.option].latest_leave, visit.leave + 8 * work.problem.usual_stay)
    node = visit.after
    while visits[node].start < last + turnaround:
        if visits[node].x < visit.x_end and visit.x < visits[node].x_end:
            last = visits[node].start - turnaround
        node = visits[node].after
    work.scan.last_start = last + work.jobs[job].shift_steps
    add_going_to_pools(work, job, 1)
    if work.jobs[job].shift_steps < turnaround:  # then her next visit cannot follow her at the same spot
        visit.box_end, lane = last + turnaround, work.lanes[visit.lane]
        lane.longest = max(lane.longest, visit.box_end - visit.start)


@kernel
def _stay_until(work: Workspace, job: int, leave: int, following: int) -> bool:
    """`following` holds a placement, but is not in the plan yet. If this fails, both are out."""
    visit, then = work.visits[job], work.visits[following]
    if leave == visit.leave:
        return True
    option, next_option, then.option = visit.option, then.option, NOWHERE
    lift(work, job)
    settle_chains(work)
    visit.leave, visit.box_end = leave, leave + work.problem.turnaround
    if not _put_back_if_free(work, job, option):
        return False
    then.option = next_option
    return True


@inlined
def _set_own_cost(work: Workspace, job: int) -> None:
    """Without what the scan added for the sake of her next visits."""
    visit, record = work.visits[job], work.jobs[job]
    option = work.options[visit.option]
    visit.cost = time_cost(work, record, option, visit.start, visit.end, visit.leave)
    visit.cost += place_cost(record, option, visit.x, visit.start) + cranes_cost(work, job)
