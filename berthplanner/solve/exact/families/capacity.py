"""At no step do the vessels need more cranes, gangs, berths or quay than there are."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from berthplanner.solve.exact.costs import Steps
from berthplanner.solve.exact.domains import Way
from berthplanner.solve.exact.families.stays import Stay
from berthplanner.solve.exact.families.varying import AtWork
from berthplanner.solve.exact.linear import ALWAYS, Model, Sum, Task, total
from berthplanner.solve.exact.pace import Pace
from berthplanner.solve.exact.scene import Scene


class Resource(NamedTuple):
    kind: str  # cranes, quay, berth, or berths: all those of a lane
    lane: int | None  # None for the cranes that gangs can work
    x: int = 0  # of a berth


def _demands(scene: Scene, way: Way) -> Iterator[tuple[Resource, int]]:
    option = way.option
    if option.is_berth:
        yield Resource("berth", option.lane, option.x_min), 1
        if way.varies:
            yield Resource("berths", option.lane), 1
    if option.size > 1 or not option.is_berth:
        yield Resource("quay", option.lane), option.size
    if way.cranes:
        yield Resource("cranes", option.lane), way.cranes
        if scene.around.spare_gangs is not None:
            yield Resource("cranes", None), way.cranes


def _capacity(scene: Scene, resource: Resource, pace: Pace) -> Steps:
    """For each step of the scene."""
    if resource.kind == "cranes":
        return scene.spare_cranes(resource.lane)
    steps = scene.last - scene.first
    ways = [way for each in scene.domains for way in each.ways if way.option.lane == resource.lane]
    if resource.kind != "quay":
        berths = {way.option.x_min for way in ways if way.option.is_berth}
        return np.full(steps, 1 if resource.kind == "berth" else len(berths))
    low = min(int(way.x_lows.min()) for way in ways)
    high = max(int(way.x_highs.max()) + way.option.size for way in ways)
    boxes = [box for box in scene.taken_boxes() if box.lane == resource.lane]
    capacity = np.full(steps, high - low)
    edges = sorted({min(max(step, scene.first), scene.last) for box in boxes for step in box[3:]})
    for since, until in pairwise(edges):
        pace.check()
        free = np.ones(high - low, bool)
        for box in boxes:
            if box.start <= since < box.end:
                free[max(0, box.x - low) : max(0, box.x + box.size - low)] = False
        capacity[since - scene.first : until - scene.first] = free.sum()
    return capacity


def share_by_step(model: Model, scene: Scene, at_work: Mapping[Stay, AtWork]) -> None:
    problem = scene.problem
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
        for (way, _), literals in zip(stay.ways, stay.takes, strict=True):
            for resource, amount in _demands(scene, way):
                if way.varies and resource.kind != "berth":
                    continue
                for start, leave, taken in zip(
                    way.starts.tolist(), way.leaves.tolist(), literals, strict=True
                ):
                    model.pace.check()
                    steps = range(start, leave + problem.turnaround)
                    if resource.kind == "cranes":
                        steps = range(start + problem.mooring, start + problem.mooring + way.work)
                    load(resource, stay, steps, amount * taken, amount)
        for lane, by_step in working.items():
            ways = [way for way, _ in stay.ways if way.varies and way.option.lane == lane]
            demands = [dict(_demands(scene, way)) for way in ways]
            most_cranes = max(max(way.option.work_steps) for way in ways)
            for resource in (each for each in demands[0] if each.kind != "berth"):
                amount = min(each.get(resource, 0) for each in demands)
                for step, works in by_step.items():
                    if resource.kind == "cranes":
                        load(resource, stay, range(step, step + 1), stay.counts[lane][step], most_cranes)
                    else:
                        load(resource, stay, range(step, step + 1), amount * works, amount)
    for resource, by_step_loads in loads.items():
        capacity = _capacity(scene, resource, model.pace).tolist()
        for step, amounts in by_step_loads.items():
            if sum(peaks[resource, step].values()) > capacity[step - scene.first]:
                model.at_most(total(amounts), capacity[step - scene.first])


def share_in_pools(model: Model, scene: Scene, stays: Sequence[Stay]) -> None:
    """The same as cumulative constraints, whose size does not grow with the number of steps."""
    problem = scene.problem
    pools: defaultdict[Resource, list[Task]] = defaultdict(list)
    for stay in stays:
        for way, taken in stay.ways:
            for resource, amount in _demands(scene, way):
                start, steps = stay.start + problem.mooring, way.work
                if resource.kind != "cranes":
                    start, steps = stay.start, problem.mooring + steps + problem.lashing + problem.turnaround
                pools[resource].append(Task(start, steps, amount, model.single(taken)))
    for resource, tasks in pools.items():
        capacity = _capacity(scene, resource, model.pace)
        most = min(int(capacity.max()), sum(task.demand for task in tasks))
        edges = [0, *(np.flatnonzero(np.diff(capacity)) + 1).tolist(), len(capacity)]
        for since, until in pairwise(edges):
            if capacity[since] < most:
                tasks.append(
                    Task(Sum(scene.first + since), until - since, most - int(capacity[since]), ALWAYS)
                )
        model.pools.append((most, tasks))
