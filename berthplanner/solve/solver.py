"""What a solver is given, and what it gives back."""

import math
import os
import threading
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields, replace
from enum import StrEnum
from functools import partial
from importlib import import_module
from typing import Any, TypeVar

from berthplanner.model.errors import InputError
from berthplanner.model.plan import Plan
from berthplanner.solve.grid.features import Feature, features_of
from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.parameters import Parameter, Value, plain_name, read_values

Record = TypeVar("Record", bound=Any)


class Status(StrEnum):
    OPTIMAL = "optimal"  # proved, on the grid
    FEASIBLE = "feasible"
    INFEASIBLE = "infeasible"  # proved: not every call can be planned
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Progress:
    """The best so far. Building the plan takes time, so it is done only on request, from any thread."""

    cost: float | None = None
    bound: float | None = None
    plan: Callable[[], Plan] | None = None
    note: str = ""
    seconds: float = 0.0  # filled in on the way to the caller


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Run:
    deadline: float = math.inf  # by `time.monotonic`
    seed: int = 0
    threads: int = field(default_factory=usable_cores)
    iterations: int | None = None
    stop: threading.Event = field(default_factory=threading.Event)
    report: Callable[[Progress], None] = lambda progress: None
    engine: str | None = None  # for the MILP solvers
    parameters: Mapping[str, Value] = field(default_factory=dict)  # those that the user set

    def tuned(self, defaults: Record) -> Record:
        """A dataclass of parameters, with the user's values in place of its own."""
        names = self.parameters.keys() & {each.name for each in fields(defaults)}
        return replace(defaults, **{name: self.parameters[name] for name in names})

    @property
    def seconds_left(self) -> float:
        return 0.0 if self.stop.is_set() else max(0.0, self.deadline - time.monotonic())

    @property
    def is_over(self) -> bool:
        return self.seconds_left <= 0


@dataclass(frozen=True)
class Outcome:
    """Costs and bounds from a solver cover its jobs; those of fixed visits are added afterwards."""

    plan: Plan
    status: Status = Status.FEASIBLE
    bound: float | None = None
    iterations: int = 0
    counts: Mapping[str, int] = field(default_factory=dict)  # what else a method counts, such as its cuts


@dataclass(frozen=True)
class Solver:
    name: str
    summary: str
    entry: str  # "module:function" of (Problem, Run) -> Outcome, imported on first use
    models: frozenset[Feature]
    kernels: tuple[str, ...] = ()  # the compiled packages that it needs, as `compiling.prepare` takes them
    objection: Callable[[Problem], str | None] = lambda problem: None  # any other reason to refuse
    parameters: tuple[Parameter, ...] = ()
    plain: "Solver | None" = None  # the paper's formulation and the engine alone

    def variant(self, plain: bool) -> "Solver":
        if not plain:
            return self
        if self.plain is None:
            raise InputError(f"{self.name} has no plain formulation. Choose milp or milp-cuts.")
        return self.plain

    def read_parameters(self, given: Mapping[str, object] | None) -> dict[str, Value]:
        for each in self.plain.parameters if self.plain else ():
            if each.name in map(plain_name, given or ()) and each not in self.parameters:
                raise InputError(
                    f"{each.name} is a parameter of {self.name}'s plain formulation. Add --plain."
                )
        return read_values(self.name, self.parameters, given or {})

    def refusal(self, problem: Problem) -> str | None:
        if len(self.models) < len(Feature) and (unmodelled := features_of(problem) - self.models):
            rules = "; ".join(feature.value for feature in Feature if feature in unmodelled)
            return f"{self.name} does not model {rules}. Use auto instead."
        return self.objection(problem)

    def load(self) -> Callable[[Problem, Run], Outcome]:
        module, function = self.entry.split(":")
        return partial(_solve_honestly, getattr(import_module(module), function))


def _solve_honestly(solve: Callable[[Problem, Run], Outcome], problem: Problem, run: Run) -> Outcome:
    """What a solver proves of a problem that is stricter than its project is not passed on."""
    if problem.can_be_proved:
        return solve(problem, run)
    outcome = solve(problem, replace(run, report=lambda update: run.report(replace(update, bound=None))))
    return replace(outcome, status=Status.FEASIBLE, bound=None)
