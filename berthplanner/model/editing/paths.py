"""Reads and replaces a value deep inside an immutable record."""

from dataclasses import replace
from typing import Any

Path = tuple[str | int, ...]  # field names and indexes, as in ("terminal", "quays", 0, "cranes")


def value_at(record: Any, path: Path) -> Any:
    for step in path:
        record = record[step] if isinstance(step, int) else getattr(record, step)
    return record


def with_value(record: Any, path: Path, value: Any) -> Any:
    if not path:
        return value
    step = path[0]
    part = with_value(value_at(record, (step,)), path[1:], value)
    if isinstance(step, int):
        return (*record[:step], part, *record[step + 1 :])
    return replace(record, **{step: part})
