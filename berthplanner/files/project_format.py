"""The text of a `.berth` file: JSON that names its format version and leaves out default values."""

import json
from collections.abc import Iterator
from functools import cache
from itertools import repeat
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from berthplanner.files.migrations import MIGRATIONS
from berthplanner.model import limits
from berthplanner.model.clock import Clock
from berthplanner.model.errors import InputError
from berthplanner.model.fields import field_specs, field_words
from berthplanner.model.project import Project
from berthplanner.model.validation import require_sound

FORMAT = "berth-project"
VERSION = 2
_LONGEST_PATH = 8  # of records within records; only scenarios can nest deeper
_MOST_FIELDS = 1000  # of one record; pydantic would build an error for each
_PLAIN_TYPES = {int: (int, float), float: (int, float), bool: (bool,)}


@cache
def _adapter() -> Any:
    from pydantic import ConfigDict, TypeAdapter

    # A list takes the configuration, which the model's plain dataclasses then inherit.
    return TypeAdapter(list[Project], config=ConfigDict(extra="forbid"))


@cache
def _validator() -> Any:
    """Stops at a list's first fault. pydantic would collect them all, which may take gigabytes."""
    from pydantic_core import SchemaValidator

    def hasty(schema: Any) -> Any:
        if type(schema) is list:
            return list(map(hasty, schema))
        if type(schema) is not dict:
            return schema
        parts = {key: hasty(part) for key, part in schema.items()}
        return parts | {"fail_fast": True} if schema.get("type") == "tuple" else parts

    return SchemaValidator(hasty(_adapter().core_schema), {"extra_fields_behavior": "forbid"})


def project_text(project: Project) -> str:
    from pydantic_core import PydanticSerializationError, to_json

    clock = project.terminal.clock
    [content] = _adapter().dump_python([project], mode="json", exclude_defaults=True, context=clock)
    content = {"format": FORMAT, "version": VERSION, **content}
    try:
        return to_json(content, indent=1).decode() + "\n"
    except PydanticSerializationError:  # half a surrogate pair, which only the slow encoder lets through
        return json.dumps(content, indent=1, ensure_ascii=False) + "\n"


def project_from_json(content: Any) -> Project:
    from pydantic import ValidationError

    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise InputError("This is not a Berth Planner project. Choose a .berth file.")
    version = content.get("version")
    if type(version) is not int or version < 1:
        raise InputError(
            f"Project, version: {repr(version)[:60]} is not a format version. It should be {VERSION}."
        )
    if version > VERSION:
        raise InputError(f"It was saved by a newer Berth Planner (format {version}). Upgrade to open it.")
    _require_within_limits(content)
    for step in range(version, VERSION):
        content = MIGRATIONS[step].content(content)
    fields = {name: value for name, value in content.items() if name not in ("format", "version")}
    try:
        [project] = _validator().validate_python([fields], context=_clock_of(fields))
    except ValidationError as error:
        raise InputError(_explain(error.errors()[0], fields)) from None
    if mistyped := next(_mistyped(Project, fields, (0,)), None):
        raise InputError(_explain(mistyped, fields))
    require_sound(project)
    for step in range(version, VERSION):
        project = MIGRATIONS[step].project(project)
    return project


def _require_within_limits(content: dict[str, Any]) -> None:
    """Before any record is built."""
    waiting: list[tuple[str, Any]] = [("project", content)]
    while waiting:
        name, value = waiting.pop()
        is_record = type(value) is dict
        most = _MOST_FIELDS if is_record else limits.MOST_IN_A_LIST.get(name, limits.MOST_IN_ANY_LIST)
        if len(value) > most:
            raise InputError(
                f"Project, {field_words(name[:60])}: {len(value):,} are more than the limit of {most:,}. "
                "Split the project."
            )
        parts = value.items() if is_record else zip(repeat(name), value)
        waiting += [part for part in parts if type(part[1]) in (dict, list)]


def _mistyped(record_type: Any, content: dict[str, Any], place: tuple[Any, ...]) -> Iterator[dict[str, Any]]:
    """What pydantic converts in silence, such as `true` to a length of 1 m, in the form of its errors.

    Its strict mode would refuse lists for tuples as well, and 200.0 moves.
    """
    for spec in field_specs(record_type):
        value = content.get(spec.name)
        if value is None or spec.is_instant or not (spec.is_record or spec.kind in _PLAIN_TYPES):
            continue
        for index, item in enumerate(value if spec.many else (value,)):
            where = (*place, spec.name, index) if spec.many else (*place, spec.name)
            if spec.is_record:
                yield from _mistyped(spec.kind, item, where)
            elif type(item) not in _PLAIN_TYPES[spec.kind]:
                wanted = "true or false" if spec.kind is bool else "a number"
                yield {"loc": where, "type": "mistyped", "msg": f"{wanted}, without quotes", "input": item}


def _clock_of(fields: dict[str, Any]) -> Clock:
    try:
        return Clock(ZoneInfo(fields["terminal"]["timezone"]).key)
    except (KeyError, TypeError, ValueError, OSError, ZoneInfoNotFoundError):
        return Clock()  # validation names a bad zone


def _explain(error: Any, content: Any) -> str:
    path: list[str] = []
    for step in error["loc"][1:]:
        try:
            content = content[step]
        except (KeyError, IndexError, TypeError):
            content = None
        if isinstance(step, int):
            name = content.get("name") if isinstance(content, dict) else None
            path[-1] = path[-1].removesuffix("s") + (f" “{str(name)[:60]}”" if name else f" {step + 1}")
        else:
            path.append(field_words(step))
    if len(path) > _LONGEST_PATH:
        return "Project, scenarios: a scenario cannot hold scenarios. Remove them."
    where = ", ".join(path if len(path) > 1 else ["project", *path])
    if error["type"] == "missing":
        cause = "it is missing. Add it."
    elif error["type"] == "unexpected_keyword_argument":
        cause = "there is no such field. Check its spelling, or remove it."
    else:
        wanted = (
            error["msg"].removeprefix("Value error, ").removeprefix("Input should be ").split(", unable")[0]
        )
        wanted = (
            "a record in braces" if error["type"] == "dataclass_type" else wanted.replace("tuple", "list")
        )
        cause = f"{repr(error['input'])[:60]} cannot be used. It should be {wanted}."
    return f"{where[0].upper()}{where[1:]}: {cause}"
