"""Reads and replaces a value deep inside an immutable record."""

from dataclasses import replace
from typing import Any, TypeVar

Path = tuple[str | int, ...]  # field names and indexes, as in ("terminal", "quays", 0, "cranes")
Record = TypeVar("Record")


def value_at(record: Any, path: Path) -> Any:
    for step in path:
        record = record[step] if isinstance(step, int) else getattr(record, step)
    return record


def with_value(record: Record, path: Path, value: Any) -> Record:
    if not path:
        return value
    whole: Any = record
    step = path[0]
    part = with_value(value_at(whole, (step,)), path[1:], value)
    whole = (
        (*whole[:step], part, *whole[step + 1 :]) if isinstance(step, int) else replace(whole, **{step: part})
    )
    return whole
