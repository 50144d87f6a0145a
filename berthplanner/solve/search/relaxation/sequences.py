"""Anneals the order in which each berth serves its vessels. Every vessel berths as soon as that order lets her."""

import math

from berthplanner.solve.compiled.kernels import inlined, kernel
from berthplanner.solve.search.random_numbers import between, uniform
from berthplanner.solve.search.records import NOWHERE, TIE
from berthplanner.solve.search.relaxation.records import Relaxation
from berthplanner.solve.search.workspace import Workspace

UNSERVED = 1e12  # the cost of a job that her sequence leaves no start for
_MOVE_CHANCE, _SWAP_CHANCE = 0.3, 0.6  # otherwise two berths exchange the ends of their sequences


@inlined
def entry_after(relaxed: Relaxation, job: int, lane: int, free_from: int) -> int:
    number = relaxed.choice_at[job * relaxed.sequencing.lanes + lane]
    if number == NOWHERE:
        return NOWHERE
    choice = relaxed.choices[number]
    entry = choice.first_entry + max(0, free_from - choice.earliest)
    return entry if entry < choice.last_entry and relaxed.costs[entry] < UNSERVED else NOWHERE


@inlined
def _lane_cost(relaxed: Relaxation, lane: int, count: int) -> float:
    """Of its first so many jobs."""
    return relaxed.cost_so_far[lane * relaxed.sequencing.room + count - 1] if count else 0.0


@inlined
def _free_from(relaxed: Relaxation, lane: int, count: int) -> int:
    return relaxed.free_from[lane * relaxed.sequencing.room + count - 1] if count else 0


@kernel
def _trial_cost(relaxed: Relaxation, lane: int, kept: int, first: int, last: int, limit: float) -> float:
    """Of the lane's first `kept` jobs, followed by these rows of `trial`."""
    cost, free_from = _lane_cost(relaxed, lane, kept), _free_from(relaxed, lane, kept)
    for index in range(first, last):
        entry = entry_after(relaxed, relaxed.trial[index], lane, free_from)
        if entry == NOWHERE:
            cost += UNSERVED
        else:
            cost, free_from = cost + relaxed.costs[entry], relaxed.leaves[entry] + relaxed.ascent.pause
        if cost > limit:
            break
    return cost


@kernel
def _take_trial(relaxed: Relaxation, lane: int, kept: int, first: int, last: int) -> None:
    cost, free_from = _lane_cost(relaxed, lane, kept), _free_from(relaxed, lane, kept)
    relaxed.lengths[lane] = kept + last - first
    for index in range(first, last):
        job, row = relaxed.trial[index], lane * relaxed.sequencing.room + kept + index - first
        entry = entry_after(relaxed, job, lane, free_from)
        if entry == NOWHERE:
            cost += UNSERVED
        else:
            cost, free_from = cost + relaxed.costs[entry], relaxed.leaves[entry] + relaxed.ascent.pause
        relaxed.sequences[row], relaxed.free_from[row], relaxed.cost_so_far[row] = job, free_from, cost
        relaxed.vessels[job].lane = lane


@kernel
def _copy(relaxed: Relaxation, lane: int, first: int, last: int, row: int) -> int:
    """From a lane's sequence into `trial`. Gives the row after."""
    for place in range(first, last):
        relaxed.trial[row + place - first] = relaxed.sequences[lane * relaxed.sequencing.room + place]
    return row + max(0, last - first)


@kernel
def build_sequences(work: Workspace, relaxed: Relaxation) -> None:
    """In the order of `next_listed`, each at the berth where she is cheapest for what the relaxation favours."""
    state = relaxed.sequencing
    for lane in range(state.lanes):
        relaxed.lengths[lane] = 0
    for place in range(work.problem.job_count):
        job = relaxed.trial[0] = relaxed.next_listed[place]
        vessel, least, chosen = relaxed.vessels[job], math.inf, NOWHERE
        for number in range(vessel.first_choice, vessel.last_choice + 1):
            choice = relaxed.choices[number]
            entry = entry_after(
                relaxed, job, choice.lane, _free_from(relaxed, choice.lane, relaxed.lengths[choice.lane])
            )
            score = UNSERVED
            if entry != NOWHERE:
                stay = relaxed.leaves[entry] - relaxed.starts[entry]
                score = relaxed.leaves[entry] + stay * (1 - 2 * min(1.0, 3 * choice.share))
            if score < least:
                least, chosen = score, choice.lane
        _take_trial(relaxed, chosen, relaxed.lengths[chosen], 0, 1)
    state.best_cost = math.inf
    _note_cost(relaxed)


@kernel
def _note_cost(relaxed: Relaxation) -> None:
    state = relaxed.sequencing
    state.cost = 0.0
    for lane in range(state.lanes):
        state.cost += _lane_cost(relaxed, lane, relaxed.lengths[lane])
    if state.cost < state.best_cost - TIE:
        state.best_cost = state.cost
        for lane in range(state.lanes):
            relaxed.best_lengths[lane] = relaxed.lengths[lane]
            for row in range(lane * state.room, lane * state.room + relaxed.lengths[lane]):
                relaxed.best_sequences[row] = relaxed.sequences[row]


@kernel
def anneal_sequences(work: Workspace, relaxed: Relaxation, moves: int) -> None:
    state = relaxed.sequencing
    for _ in range(moves):
        state.temperature *= state.cooling
        job = between(work, 0, work.problem.job_count - 1)
        vessel = relaxed.vessels[job]
        lane, other = (
            vessel.lane,
            relaxed.choices[between(work, vessel.first_choice, vessel.last_choice)].lane,
        )
        place = 0
        while relaxed.sequences[lane * state.room + place] != job:
            place += 1
        rise = -state.temperature * math.log(1.0 - uniform(work))
        if lane == other:
            _move_within(work, relaxed, lane, place, rise)
        else:
            _move_between(work, relaxed, lane, place, other, rise)


@inlined
def _move_within(work: Workspace, relaxed: Relaxation, lane: int, place: int, rise: float) -> None:
    length = relaxed.lengths[lane]
    other = min(length - 1, max(0, place + between(work, -3, 3)))
    low, high = min(place, other), max(place, other)
    if low == high:
        return
    last = _copy(relaxed, lane, low, length, 0)
    moved, step = relaxed.trial[place - low], 1 if other > place else -1
    for row in range(place - low, other - low, step):
        relaxed.trial[row] = relaxed.trial[row + step]
    relaxed.trial[other - low] = moved
    limit = _lane_cost(relaxed, lane, length) + rise
    if _trial_cost(relaxed, lane, low, 0, last, limit) <= limit:
        _take_trial(relaxed, lane, low, 0, last)
        _note_cost(relaxed)


@inlined
def _move_between(
    work: Workspace, relaxed: Relaxation, lane: int, place: int, other: int, rise: float
) -> None:
    """She goes to about her own time at the other berth, alone or with those after her, and some come back."""
    length, other_length = relaxed.lengths[lane], relaxed.lengths[other]
    near, start = 0, _free_from(relaxed, lane, place)
    while near < other_length and _free_from(relaxed, other, near + 1) <= start:
        near += 1
    near = min(
        other_length, max(0, near + (between(work, -3, 4) if uniform(work) < 0.3 else between(work, 0, 1)))
    )
    kind, given, taken = uniform(work), length - place, other_length - near
    if kind < _MOVE_CHANCE:
        given, taken = 1, 0
    elif kind < _MOVE_CHANCE + _SWAP_CHANCE:
        given, taken = min(given, 1 + (uniform(work) < 0.2)), min(taken, 1 + (uniform(work) < 0.2))
    if max(length + taken - given, other_length + given - taken) > relaxed.sequencing.room:
        return
    middle = _copy(relaxed, other, near + taken, other_length, _copy(relaxed, lane, place, place + given, 0))
    limit = _lane_cost(relaxed, lane, length) + _lane_cost(relaxed, other, other_length) + rise
    limit -= _trial_cost(relaxed, other, near, 0, middle, limit)
    if limit < _lane_cost(relaxed, lane, place):
        return
    last = _copy(relaxed, lane, place + given, length, _copy(relaxed, other, near, near + taken, middle))
    if _trial_cost(relaxed, lane, place, middle, last, limit) <= limit:
        _take_trial(relaxed, other, near, 0, middle)
        _take_trial(relaxed, lane, place, middle, last)
        _note_cost(relaxed)
