"""Places some vessels anew among the others with an integer linear model: for the matheuristic, M1 and M2.

As in chapter 4, a binary stands for each quay, crane count and start, and relative positions keep the
vessels apart. Fixed groups get crane numbers in the model, which bars every improper sequence at once.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from berthplanner.solve.classic.correcher.builder import Builder, Solution
from berthplanner.solve.classic.correcher.parameters import ModelLimits
from berthplanner.solve.classic.tables import BOX, FIXED, IMPROVEMENT, NO_JOB, Array, Record
from berthplanner.solve.exact.linear import ALWAYS, Model, Sum, total
from berthplanner.solve.exact.sat import Sat
from berthplanner.solve.exact.stopping import StopCheck, Stopped, TooLarge

_LEAST_GAIN = 1e-4
_TIMES = ("start", "work_from", "end", "until")


@dataclass(frozen=True)
class Freedom:
    free: Sequence[int]  # jobs
    sliding: Sequence[int] = ()  # these keep their quay, and their places relative to one another
    may_change_cranes: bool = True
    most_starts: int | None = None  # for each vessel: those nearest to her arrival and her present start


@dataclass(frozen=True, eq=False)
class _Stay:
    present: Record
    ways: Array  # her possible boxes, all at her ideal position
    taken: list[Sum]  # a literal for each
    at_lane: dict[int, Sum]
    x: Sum
    top: Sum
    count: Sum
    first_crane: Sum
    start: Sum
    work_from: Sum
    end: Sum
    until: Sum


def reassign(builder: Builder, solution: Solution, freedom: Freedom) -> Solution:
    """The solution itself, unless the model finds a better one within its limits. `builder.models` counts which."""
    is_moving = np.isin(solution.stays["job"], [*freedom.free, *freedom.sliding])
    moving, kept = solution.stays[is_moving], solution.stays[~is_moving]
    limits = builder.run.tuned(ModelLimits())
    try:
        program = _Program(builder, moving, kept, freedom, limits.model_terms)
        program.model.ceiling = float(moving["cost"].sum()) * (1 - _LEAST_GAIN)
        is_final, values, _ = Sat().solve(program.model, limits.model_effort, lambda answer: None)
    except Stopped:
        return solution
    except TooLarge:
        builder.models.update(("models", "models too large"))
        return solution
    builder.models.update(("models",) if is_final else ("models", "models cut short"))
    if values is None:
        return solution
    moved = builder.solution(builder.timeline(np.concatenate([kept, program.boxes(values)])))
    return moved if moved.beats(solution) else solution


class _Program:
    def __init__(
        self, builder: Builder, moving: Array, kept: Array, freedom: Freedom, most_terms: int
    ) -> None:
        self.builder, self.freedom = builder, freedom
        self.model = Model(StopCheck(lambda: builder.run.is_over), most_terms)
        self.lanes = builder.problem.lanes
        self.options = builder.tables.options
        # No vessel of a better solution costs this much more than in an empty terminal.
        self.budget = float((moving["cost"] - builder.ideal_stays["cost"][moving["job"]]).sum())
        self.last_start = int(np.concatenate([moving, kept])["until"].max())
        self.stays = [self._movable(box) for box in moving]
        ways, line = np.concatenate([stay.ways for stay in self.stays]), builder.timeline(kept)
        boxes = line.boxes[: line.tally["size"][0]]
        is_near = (boxes["until"] > ways["start"].min()) & (boxes["start"] < ways["until"].max())
        neighbours = [self._fixed(box) for box in boxes[is_near & np.isin(boxes["lane"], ways["lane"])]]
        for one, other in combinations([*self.stays, *neighbours], 2):
            self._keep_apart(one, other)
        self._share_pools(neighbours)

    def _ways(self, box: Record) -> Array:
        freedom, job = self.freedom, self.builder.tables.jobs[box["job"]]
        numbers = (
            range(job["first_option"], job["beyond_option"])
            if box["job"] in freedom.free
            else [box["option"]]
        )
        found = []
        for option in self.options[list(numbers)]:
            counts = np.unique(option["nearest"]) if freedom.may_change_cranes else option["most"]
            starts = np.arange(option["earliest"], self.last_start + 1)
            distances = np.minimum(starts - option["earliest"], abs(starts - box["start"]))
            starts = starts[np.argsort(distances, kind="stable")[: freedom.most_starts], None]
            ways = self.builder.shaped(option["number"], option["ideal"], starts, counts)
            is_on_tide = ways["start"] == np.repeat(starts, np.size(counts))
            ceiling = self.builder.ideal_stays["cost"][box["job"]] + self.budget + IMPROVEMENT
            found.append(ways[is_on_tide & (ways["cost"] <= ceiling)])
        return np.concatenate(found)

    def _movable(self, box: Record) -> _Stay:
        model, ways = self.model, self._ways(box)
        taken = [model.flag("way") for _ in ways]
        model.equal(total(taken), 1)

        def weighted(values: Array) -> Sum:
            return total(value * literal for value, literal in zip(values.tolist(), taken, strict=True))

        def chosen(values: Array) -> Sum:
            """As one variable, whose bounds keep the big-M rows tight."""
            variable = model.integer(int(values.min()), int(values.max()), "chosen")
            if variable.terms:
                model.equal(variable, weighted(values))
            return variable

        own = self.options[ways["option"]]
        x = model.integer(int(own["x_min"].min()), int(own["x_max"].max()), "x")
        costs = [weighted(ways["cost"] - own["deviation"] * abs(own["ideal"] - own["preferred"]))]
        for option in self.options[np.unique(ways["option"])]:
            is_there, preferred = chosen(1 * (ways["option"] == option["number"])), float(option["preferred"])
            model.at_most(x, int(option["x_max"]), is_there)
            model.at_most(-x, -int(option["x_min"]), is_there)
            if option["deviation"]:
                off = model.excess(x, preferred, is_there, "up") + model.excess(
                    -x, -preferred, is_there, "down"
                )
                costs.append(float(option["deviation"]) * off)
        model.objective = total([model.objective, *costs])
        at_lane = {lane: chosen(1 * (ways["lane"] == lane)) for lane in np.unique(ways["lane"]).tolist()}
        count, first = chosen(ways["count"]), Sum(0)
        if FIXED in own["policy"]:
            first = model.integer(0, int(own["cranes"].max()), "first")
            model.at_most(first + count, chosen(own["cranes"]))
        start, end = chosen(ways["start"]), chosen(ways["end"])
        work_from, until = start + self.builder.problem.mooring, end + chosen(ways["until"] - ways["end"])
        return _Stay(
            box, ways, taken, at_lane, x, x + chosen(own["size"]), count, first, start, work_from, end, until
        )

    def _fixed(self, box: Record) -> _Stay:
        """Her cranes may still shift within their range."""
        lowest, highest = int(box["lowest"]), int(box["beyond"] - box["count"])
        first = self.model.integer(lowest, highest, "first") if box["is_linked"] else Sum(lowest)
        x, top, count, *times = (Sum(int(box[name])) for name in ("x", "top", "count", *_TIMES))
        return _Stay(box, np.zeros(0, BOX), [], {int(box["lane"]): ALWAYS}, x, top, count, first, *times)

    def _keep_apart(self, one: _Stay, other: _Stay) -> None:
        model, pair = self.model, ((one, other), (other, one))
        if one.present["job"] == other.present["job"] == NO_JOB or any(
            model.surely(a.until, b.start) for a, b in pair
        ):
            return
        if all(each.present["job"] in self.freedom.sliding for each in (one, other)):
            self._keep_relation(one, other)
        for lane in one.at_lane.keys() & other.at_lane.keys():
            elsewhere = [1 - each.at_lane[lane] for each in (one, other)]
            apart = [model.holds(a.until, b.start, "before") for a, b in pair]
            below = [model.holds(a.top, b.x, "below") for a, b in pair]
            model.any_of(*elsewhere, *apart, *below)
            if self.lanes[lane].policy.names_cranes and model.most(one.count) and model.most(other.count):
                in_turn = [model.holds(a.end, b.work_from, "worked_before") for a, b in pair]
                if not any(each.is_always(1) for each in in_turn):
                    in_order = [
                        self._in_rail_order(a, b, is_below)
                        for (a, b), is_below in zip(pair, below, strict=True)
                    ]
                    model.any_of(*elsewhere, *in_turn, *in_order)

    def _in_rail_order(self, lower: _Stay, upper: _Stay, is_below: Sum) -> Sum:
        problem = self.builder.problem
        if is_below.is_always(0):
            return is_below
        # With no pauses around work, vessels alongside together are worked together: one literal serves.
        is_simple = not (problem.mooring or problem.lashing or problem.turnaround or len(self.lanes) > 1)
        literal = is_below if is_simple and is_below.terms else self.model.flag("in_rail_order")
        self.model.at_most(literal, is_below)
        self.model.at_most(lower.first_crane + lower.count, upper.first_crane, literal)
        return literal

    def _keep_relation(self, one: _Stay, other: _Stay) -> None:
        if one.present["lane"] == other.present["lane"]:
            for a, b in ((one, other), (other, one)):
                if a.present["until"] <= b.present["start"]:
                    return self.model.at_most(a.until, b.start)
            lower, upper = sorted((one, other), key=lambda each: each.present["x"])
            self.model.at_most(lower.top, upper.x)
        return None

    def _share_pools(self, neighbours: list[_Stay]) -> None:
        loads: defaultdict[tuple[int, int], list[Sum]] = defaultdict(list)
        for stay in self.stays:
            columns = stay.ways[["lane", "work_from", "end", "count"]].tolist()
            for (lane, since, end, count), literal in zip(columns, stay.taken, strict=True):
                load = count * literal
                for step in range(since, end if count else since):
                    loads[lane, step].append(load)
        fixed = np.array([each.present for each in neighbours], BOX)
        for (lane, step), load in loads.items():
            at_work = (fixed["lane"] == lane) & (fixed["work_from"] <= step) & (step < fixed["end"])
            self.model.at_most(
                total(load), max(0, self.lanes[lane].cranes - int(fixed["count"][at_work].sum()))
            )

    def boxes(self, values: list[int]) -> Array:
        ways = np.array(
            [stay.ways[[each.value(values) for each in stay.taken].index(1)] for stay in self.stays]
        )
        positions = [stay.x.value(values) for stay in self.stays]
        return self.builder.shaped(ways["option"], positions, ways["start"], ways["count"])
