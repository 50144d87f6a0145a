"""A method's parameters, as a user sets them by name.

They are the fields of a frozen dataclass that are declared with `parameter`. Its module must be quick to
import, as the window and `solvers NAME` list them without loading the solver.
"""

import math
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, fields
from enum import Enum
from typing import Any

from berthplanner.model.errors import InputError

Value = bool | int | float | Enum
_SWITCH = {"on": True, "off": False, "true": True, "false": False, "yes": True, "no": False}
_SWITCH |= {"1": True, "0": False}


@dataclass(frozen=True)
class Parameter:
    name: str
    default: Value | None  # None: the method chooses it for each problem
    meaning: str
    low: float
    high: float
    kind: type

    @property
    def choices(self) -> dict[str, Value]:
        """By the word for each; empty for a number."""
        if self.kind is bool:
            return {"on": True, "off": False}
        return {written(each): each for each in self.kind} if issubclass(self.kind, Enum) else {}

    @property
    def allowed(self) -> str:
        if self.choices:
            *others, last = self.choices
            return f"{', '.join(others)} or {last}"
        kind = "a whole number" if self.kind is int else "a number"
        return f"{kind} from {written(self.low)} to {written(self.high)}"

    def read(self, given: object) -> Value:
        word = written(given).strip().casefold()
        choices = _SWITCH if self.kind is bool else self.choices
        if word.replace("_", "-") in choices:
            return choices[word.replace("_", "-")]
        number = math.nan
        with suppress(ValueError):
            number = float(word)
        if choices or not self.low <= number <= self.high or (self.kind is int and number % 1):
            raise InputError(f"The parameter {self.name} cannot be “{written(given)}”. Give {self.allowed}.")
        return self.kind(number)


def parameter(default: Any, meaning: str, low: float = 0, high: float = 1, kind: type | None = None) -> Any:
    """A dataclass field that users may set. `kind` is needed only where the default is None."""
    return field(default=default, metadata={"parameter": (meaning, low, high, kind or type(default))})


def parameters_of(*records: Any) -> tuple[Parameter, ...]:
    return tuple(
        Parameter(each.name, getattr(record, each.name), *each.metadata["parameter"])
        for record in records
        for each in fields(record)
        if "parameter" in each.metadata
    )


def written(value: object) -> str:
    """As it is typed after `--set NAME=`."""
    if isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, Enum):
        return value.name.lower().replace("_", "-")
    if value is None:
        return "automatic"
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def read_values(solver: str, known: Iterable[Parameter], given: Mapping[str, object]) -> dict[str, Value]:
    """The given values, which may be text, checked and in their parameters' types."""
    by_name = {each.name: each for each in known}
    values = {}
    for name, value in given.items():
        found = by_name.get(plain_name(name))
        if found is None:
            rest = f"Choose from {', '.join(by_name)}." if by_name else "It has none."
            raise InputError(f"{solver} has no parameter “{name}”. {rest}")
        if found.default is not None or written(value) != written(None):
            values[found.name] = found.read(value)
    return values


def plain_name(name: str) -> str:
    return name.strip().casefold().replace("-", "_")
