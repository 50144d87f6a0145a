"""An instance's steps and units, and the wording of what is wrong with its values."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from typing import Any

from berthplanner.model.clock import Clock
from berthplanner.model.errors import InputError

FORMAT = "berth-instance/1"
STEP_ZERO = Clock().at(date(2024, 1, 1))  # on the planning grid, whatever its step

Json = dict[str, Any]


@dataclass(frozen=True)
class Units:
    step_min: int
    unit_m: float

    def instant(self, step: int) -> int:
        if type(step) is not int:
            raise TypeError(f"{step!r} is not a whole step")
        return STEP_ZERO + step * self.step_min

    def instant_if_given(self, step: int | None) -> int | None:
        return None if step is None else self.instant(step)

    def step(self, instant: int) -> int:
        return round((instant - STEP_ZERO) / self.step_min)

    def metres(self, units: float) -> float:
        return float(units) * self.unit_m

    def metres_if_given(self, units: float | None) -> float | None:
        return None if units is None else self.metres(units)


@contextmanager
def reading(record: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except KeyError as error:
        raise InputError(f"{record}: the key {error} is missing. Add it.") from None
    except (TypeError, ValueError, AttributeError, IndexError, ArithmeticError) as error:
        raise InputError(f"{record}: a value cannot be used ({error}). Correct it.") from None


def whole(record: Json, key: str) -> int:
    if isinstance(record[key], bool) or record[key] != int(record[key]):
        raise ValueError(f"{key} is {record[key]!r}, not a whole number")
    return int(record[key])
