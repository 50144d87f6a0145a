"""At no step do the vessels need more cranes, gangs, berths or quay than there are."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from berthplanner.solve.exact.costs import Steps
from berthplanner.solve.exact.domains import Mode
from berthplanner.solve.exact.families.stays import Stay
from berthplanner.solve.exact.families.varying import AtWork
from berthplanner.solve.exact.linear import ALWAYS, Model, Sum, Task, total
from berthplanner.solve.exact.stopping import StopCheck
from berthplanner.solve.exact.subproblem import Subproblem


class Resource(NamedTuple):
    kind: str  # cranes, quay, berth, or berths: all those of a lane
    lane: int
    x: int = 0  # of a berth


def _demands(mode: Mode) -> Iterator[tuple[Resource, int]]:
    option = mode.option
    if option.is_berth:
        yield Resource("berth", option.lane, option.x_min), 1
        if mode.varies:
            yield Resource("berths", option.lane), 1
    if option.size > 1 or not option.is_berth:
        yield Resource("quay", option.lane), option.size
    if mode.cranes:
        yield Resource("cranes", option.lane), mode.cranes


def _capacity(subproblem: Subproblem, resource: Resource, stop_check: StopCheck) -> Steps:
    """For each step of the subproblem."""
    if resource.kind == "cranes":
        return subproblem.spare_cranes(resource.lane)
    steps = subproblem.last - subproblem.first
    modes = [mode for each in subproblem.domains for mode in each.modes if mode.option.lane == resource.lane]
    if resource.kind != "quay":
        berths = {mode.option.x_min for mode in modes if mode.option.is_berth}
        return np.full(steps, 1 if resource.kind == "berth" else len(berths))
    low = min(int(mode.x_lows.min()) for mode in modes)
    high = max(int(mode.x_highs.max()) + mode.option.size for mode in modes)
    boxes = [box for box in subproblem.taken_boxes() if box.lane == resource.lane]
    capacity = np.full(steps, high - low)
    edges = sorted({min(max(step, subproblem.first), subproblem.last) for box in boxes for step in box[3:]})
    for since, until in pairwise(edges):
        stop_check.check()
        free = np.ones(high - low, bool)
        for box in boxes:
            if box.start <= since < box.end:
                free[max(0, box.x - low) : max(0, box.x + box.size - low)] = False
        capacity[since - subproblem.first : until - subproblem.first] = free.sum()
    return capacity


def share_by_step(model: Model, subproblem: Subproblem, at_work: Mapping[Stay, AtWork]) -> None:
    problem = subproblem.problem
    loads: defaultdict[Resource, defaultdict[int, list[Sum]]] = defaultdict(lambda: defaultdict(list))
    peaks: defaultdict[tuple[Resource, int], dict[Stay, int]] = defaultdict(dict)

    def load(resource: Resource, stay: Stay, steps: range, amount: Sum, peak: int) -> None:
        by_step = loads[resource]
        for step in steps:
            by_step[step].append(amount)
            own = peaks[resource, step]
            if own.get(stay, 0) < peak:
                own[stay] = peak

    for stay, working in at_work.items():
        for (mode, _), literals in zip(stay.modes, stay.takes, strict=True):
            for resource, amount in _demands(mode):
                if mode.varies and resource.kind != "berth":
                    continue
                for start, leave, taken in zip(
                    mode.starts.tolist(), mode.leaves.tolist(), literals, strict=True
                ):
                    model.stop_check.check()
                    steps = range(start, leave + problem.turnaround)
                    if resource.kind == "cranes":
                        steps = range(start + problem.mooring, start + problem.mooring + mode.work)
                    load(resource, stay, steps, amount * taken, amount)
        for lane, by_step in working.items():
            modes = [mode for mode, _ in stay.modes if mode.varies and mode.option.lane == lane]
            demands = [dict(_demands(mode)) for mode in modes]
            most_cranes = max(max(mode.option.work_steps) for mode in modes)
            for resource in dict.fromkeys(each for own in demands for each in own if each.kind != "berth"):
                amount = min(each.get(resource, 0) for each in demands)
                for step, works in by_step.items():
                    if resource.kind == "cranes":
                        load(resource, stay, range(step, step + 1), stay.counts[lane][step], most_cranes)
                    else:
                        load(resource, stay, range(step, step + 1), amount * works, amount)
    for resource, by_step_loads in loads.items():
        capacity = _capacity(subproblem, resource, model.stop_check).tolist()
        for step, amounts in by_step_loads.items():
            if sum(peaks[resource, step].values()) > capacity[step - subproblem.first]:
                model.at_most(total(amounts), capacity[step - subproblem.first])


def share_in_pools(model: Model, subproblem: Subproblem, stays: Sequence[Stay]) -> None:
    """The same as cumulative constraints, whose size does not grow with the number of steps."""
    problem = subproblem.problem
    pools: defaultdict[Resource, list[Task]] = defaultdict(list)
    for stay in stays:
        for mode, taken in stay.modes:
            for resource, amount in _demands(mode):
                start, steps = stay.start + problem.mooring, mode.work
                if resource.kind != "cranes":
                    start, steps = stay.start, problem.mooring + steps + problem.lashing + problem.turnaround
                pools[resource].append(Task(start, steps, amount, model.single(taken)))
    for resource, tasks in pools.items():
        add_pool(model, tasks, _capacity(subproblem, resource, model.stop_check), subproblem.first)


def add_pool(model: Model, tasks: list[Task], capacity: np.ndarray, first: int) -> None:
    """`capacity` has an entry for each step from `first` on."""
    most = min(int(capacity.max()), sum(task.demand for task in tasks))
    edges = [0, *(np.flatnonzero(np.diff(capacity)) + 1).tolist(), len(capacity)]
    lacking = [
        Task(Sum(first + since), until - since, most - int(capacity[since]), ALWAYS)
        for since, until in pairwise(edges)
        if capacity[since] < most
    ]
    model.pools.append((most, tasks + lacking))


def share_shortages(model: Model, subproblem: Subproblem, stays: Sequence[Stay]) -> None:
    """No more cranes work than are in service, and have gangs."""
    loads: defaultdict[int | None, defaultdict[int, list[Sum]]] = defaultdict(lambda: defaultdict(list))
    for stay in stays:
        for lane, by_step in stay.working.items():
            for pool in (lane,) if subproblem.around.spare_gangs is None else (lane, None):
                for step, working in by_step.items():
                    loads[pool][step].append(working)
    for pool, amounts in loads.items():
        capacity = subproblem.can_work(pool).tolist()
        for step, each in amounts.items():
            model.at_most(total(each), capacity[step - subproblem.first])
