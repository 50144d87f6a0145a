"""What the formulations share: a vessel's data in the papers' terms, her costs, and reading a solution."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import permutations

from berthplanner.solve.exact.linear import ALWAYS, Model, Sum, total
from berthplanner.solve.exact.plain.parameters import Parameters
from berthplanner.solve.exact.stopping import StopCheck
from berthplanner.solve.grid.problem import Job, Option, Placement, Problem

MOST_TERMS = 8_000_000


@dataclass(frozen=True, eq=False)
class Vessel:
    number: int
    job: Job
    arrival: int  # the first step at which she can berth
    last: int  # the last at which she may leave

    def __str__(self) -> str:
        return f"v{self.number + 1}"

    @property
    def option(self) -> Option:
        """Her first, and on one quay her only one."""
        return self.job.options[0]


Pairs = dict[tuple[Vessel, Vessel], Sum]


class Program:
    """A formulation adds its variables and rows, and for each vessel a function that reads her placement."""

    def __init__(self, problem: Problem, horizon: int, parameters: Parameters, stop_check: StopCheck) -> None:
        self.problem, self.horizon, self.parameters = problem, horizon, parameters
        self.model = Model(stop_check, MOST_TERMS)
        self.vessels = [
            Vessel(
                number,
                job,
                min(option.earliest for option in job.options),
                min(horizon, max(option.latest_leave for option in job.options)),
            )
            for number, job in enumerate(problem.jobs)
        ]
        self.readers: list[Callable[[list[int]], Placement]] = []
        self.before: Pairs = {}  # σ
        self.below: Pairs = {}  # δ
        self.cranes: dict[Vessel, Sum] = {}  # where her count is constant

    def placements(self, values: list[int]) -> list[Placement]:
        return [read(values) for read in self.readers]

    def pairs(self) -> Iterator[tuple[Vessel, Vessel]]:
        return permutations(self.vessels, 2)

    def flags(self, name: str) -> Pairs:
        return {(i, j): self.model.flag(f"{name}_{i}_{j}") for i, j in self.pairs()}

    def step(self, vessel: Vessel, name: str) -> Sum:
        return self.model.integer(vessel.arrival, vessel.last, f"{name}_{vessel}")

    def position(self, vessel: Vessel, name: str = "p") -> Sum:
        options = vessel.job.options
        return self.model.integer(
            min(o.x_min for o in options), max(o.x_max for o in options), f"{name}_{vessel}"
        )

    def named(self, expression: Sum, low: int, high: int, name: str) -> Sum:
        """A variable for a long sum that many rows hold. The relaxation is the same, and far less dense."""
        variable = self.model.integer(low, high, name)
        self.model.equal(variable, expression)
        return variable

    def one_of(self, flags: list[Sum]) -> None:
        if flags:
            self.model.equal(total(flags), 1)
        else:
            self.model.any_of()

    def choose_place(self, vessel: Vessel, name: str, start: Sum, leave: Sum) -> list[Sum]:
        """A binary for each of her quays or berths, with its opening, its closing and its cost."""
        model, options = self.model, vessel.job.options
        at = [model.flag(f"{name}_{vessel}_{number + 1}") for number in range(len(options))]
        self.one_of(at)
        model.at_most(weighted(at, [each.earliest for each in options]), start)
        model.at_most(leave, weighted(at, [min(each.latest_leave, vessel.last) for each in options]))
        fixed = [o.rates.place + o.is_berth * o.rates.deviation * o.deviation(o.x_min) for o in options]
        model.objective += weighted(at, fixed)
        return at

    def charge_time(self, vessel: Vessel, start: Sum, sails: Sum) -> None:
        """Waiting, stay, delay and overrun. She `sails` when she enters the channel."""
        problem, model, job, rates = self.problem, self.model, vessel.job, vessel.option.rates
        step, transit = problem.step_min, problem.transit_min
        costs = [
            rates.waiting * (start * step - transit - job.arrival_min),
            rates.stay * (sails * step + transit - job.arrival_min),
        ]
        if rates.delay and job.due_min is not None:
            late = model.excess(sails, (job.due_min - transit) / step, ALWAYS, f"u_{vessel}")
            costs.append(rates.delay * step * late)
        if rates.overrun and problem.soft_horizon_min is not None:
            beyond = model.excess(start, problem.soft_horizon_min / step, ALWAYS, f"overrun_{vessel}")
            costs.append(rates.overrun * step * beyond)
        model.objective = total([model.objective, *costs])

    def charge_deviation(self, vessel: Vessel, option: Option, x: Sum, is_there: Sum = ALWAYS) -> Sum:
        """Returns her deviation, e, or 0 if it costs nothing."""
        model, wanted, name = self.model, option.preferred, f"e_{vessel}"
        if wanted is None or not option.rates.deviation:
            return Sum()
        if wanted % 1:
            deviation = model.excess(x, wanted, is_there, name) + model.excess(-x, -wanted, is_there, name)
        else:
            farthest = max(option.deviation(option.x_min), option.deviation(option.x_max))
            deviation = model.integer(0, round(farthest), name)
            model.at_most(x - wanted, deviation, is_there)
            model.at_most(wanted - x, deviation, is_there)
        model.objective += option.rates.deviation * deviation
        return deviation

    def relate(
        self, start: dict[Vessel, Sum], end: dict[Vessel, Sum], x: dict[Vessel, Sum], top: dict[Vessel, Sum]
    ) -> None:
        """Define σ and δ, with the horizon and the quay's length as big M."""
        model = self.model
        length = max(map(model.most, top.values())) - min(map(model.least, x.values()))
        self.before, self.below = self.flags("sigma"), self.flags("delta")
        for i, j in self.pairs():
            model.at_most(end[i], start[j] + self.horizon * (1 - self.before[i, j]))
            model.at_most(top[i], x[j] + length * (1 - self.below[i, j]))

    def apart_in_time(self, i: Vessel, j: Vessel) -> Sum:
        return self.before[i, j] + self.before[j, i]

    def apart_in_space(self, i: Vessel, j: Vessel) -> Sum:
        return self.below[i, j] + self.below[j, i]


def weighted(flags: list[Sum], weights: list[int] | list[float]) -> Sum:
    return total(flag * weight for flag, weight in zip(flags, weights, strict=True))


def chosen(flags: list[Sum], values: list[int]) -> int:
    return [flag.value(values) for flag in flags].index(1)
