"""A solver with its settings, written as one word: `milp:plain:inequalities=off`."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from berthplanner.model.errors import InputError
from berthplanner.solve.parameters import Value, plain_name, written
from berthplanner.solve.registry import SOLVERS, solver_named
from berthplanner.solve.solver import Solver


@dataclass(frozen=True)
class Method:
    solver: str
    plain: bool = False
    parameters: tuple[tuple[str, Value], ...] = ()

    def __str__(self) -> str:
        settings = (f"{name}={written(value)}" for name, value in self.parameters)
        return ":".join([self.solver, *["plain"] * self.plain, *settings])

    @property
    def variant(self) -> Solver:
        return solver_named(self.solver).variant(self.plain)


# Each solver as it comes, followed by its plain formulation if it has one.
METHODS = tuple(
    Method(each.name, plain) for each in SOLVERS for plain in (False, True) if each.plain or not plain
)


def method_named(text: str, plain: bool = False, shared: Mapping[str, object] | None = None) -> Method:
    """It also takes `plain`, and those of the `shared` parameters, that its solver has."""
    name, *settings = text.split(":")
    plain = "plain" in settings or (plain and solver_named(name).plain is not None)
    solver = solver_named(name).variant(plain)
    known = {each.name for each in solver.parameters}
    given = {plain_name(key): value for key, value in (shared or {}).items() if plain_name(key) in known}
    for key, equals, value in (each.partition("=") for each in settings if each != "plain"):
        if not equals:
            raise InputError(f"“{text}” cannot be read. Write it as {name}:plain or {name}:NAME=VALUE.")
        given[plain_name(key)] = value
    return Method(name, plain, tuple(sorted(solver.read_parameters(given).items())))


def methods_named(
    texts: Iterable[str], plain: bool = False, shared: Mapping[str, object] | None = None
) -> list[Method]:
    """Each once. A shared setting that no solver takes is a mistake."""
    methods = list(dict.fromkeys(method_named(text, plain, shared) for text in texts))
    if plain and not any(method.plain for method in methods):
        raise InputError("None of these solvers has a plain formulation. Choose milp or milp-cuts.")
    known = {each.name for method in methods for each in method.variant.parameters}
    for name in shared or ():
        if plain_name(name) not in known:
            raise InputError(
                f"None of these solvers has a parameter “{name}”. `berthplanner solvers NAME` lists a solver's."
            )
    return methods
