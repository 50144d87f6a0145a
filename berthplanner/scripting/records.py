"""Takes a project as a script built it, and gives it the exact types that the model counts on."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import datetime
from enum import Enum
from numbers import Real
from typing import Any

from berthplanner.model.clock import Clock
from berthplanner.model.errors import InputError
from berthplanner.model.fields import FieldSpec, field_specs, field_words, record_title
from berthplanner.model.project import Project
from berthplanner.model.terminal import Terminal
from berthplanner.model.validation import record_flaws, require_sound

_WANTED = {int: "a whole number", float: "a number", str: "text", bool: "True or False"}


def sound_project(project: Project) -> Project:
    """Lists become tuples, datetimes instants, and numpy's numbers Python's. Anything else wrong is refused."""
    if not isinstance(project, Project):
        raise InputError(f"{repr(project)[:60]} is not a project. Give a Project, as load_project returns.")
    zone = getattr(project.terminal, "timezone", "UTC")
    if flaw := next(record_flaws(Terminal(timezone=str(zone))), None):
        raise InputError(str(flaw))
    project = _record(project, Clock(str(zone)), ())
    require_sound(project)
    return project


def _record(record: Any, clock: Clock, owners: tuple[Any, ...]) -> Any:
    """The same object if nothing had to change, as the checker remembers records by their identity."""
    changes: dict[str, Any] = {}
    owners = (*owners, record)
    for spec in field_specs(record.__class__):
        value = getattr(record, spec.name)
        if value is None and spec.optional:
            continue
        if not spec.many:
            if (item := _item(spec, value, clock, owners)) is not value:
                changes[spec.name] = item
        elif isinstance(value, str | Mapping) or not isinstance(value, Iterable):
            raise _refusal(spec, value, owners, "a list")
        elif type(value) is not tuple or value:
            items = tuple(_item(spec, each, clock, owners) for each in value)
            if type(value) is not tuple or any(new is not old for new, old in zip(items, value, strict=True)):
                changes[spec.name] = items
    return replace(record, **changes) if changes else record


def _item(spec: FieldSpec, value: Any, clock: Clock, owners: tuple[Any, ...]) -> Any:
    kind = spec.kind
    if spec.is_record:
        if not isinstance(value, kind):
            raise _refusal(spec, value, owners, f"a {kind.__name__}")
        return _record(value, clock, owners)
    if type(value) is kind or (kind is float and type(value) is int):
        return value
    if spec.is_instant and isinstance(value, datetime) and value == value:  # pandas' NaT equals nothing
        return clock.instant(value)
    if isinstance(kind, type) and issubclass(kind, Enum):
        if value not in list(kind):
            raise _refusal(spec, value, owners, f"one of {', '.join(str(each.value) for each in kind)}")
        return kind(value)
    if kind not in _WANTED:
        return value
    if kind in (int, float):
        is_number = isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)
        is_usable = is_number and (kind is float or value == int(value))
    else:
        is_usable = isinstance(value, str) if kind is str else value in (0, 1)
    if not is_usable:
        raise _refusal(spec, value, owners, "a datetime" if spec.is_instant else _WANTED[kind])
    return kind(value)


def _refusal(spec: FieldSpec, value: Any, owners: tuple[Any, ...], wanted: str) -> InputError:
    def title(record: Any) -> str:
        name = getattr(record, "name", None) or getattr(record, "call", "")
        return record_title(record) if isinstance(name, str) else type(record).__name__

    where = ", ".join(map(title, owners[1:] or owners))
    return InputError(f"{where}, {field_words(spec.name)}: {repr(value)[:60]} cannot be used. Give {wanted}.")
