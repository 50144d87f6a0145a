"""What the model's annotations say about each field, for validation and for the editors."""

import re
from dataclasses import MISSING, dataclass, fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin, get_type_hints

from berthplanner.model.clock import IsInstant
from berthplanner.model.limits import Within

_WORDS = {
    "eta": "ETA",
    "imo": "IMO number",
    "timezone": "time zone",
    "deviation_per_m": "deviation per metre",
}


@dataclass(frozen=True, slots=True)
class FieldSpec:
    name: str
    kind: Any  # of one item, where the field holds many
    default: Any
    optional: bool
    many: bool
    is_record: bool
    is_instant: bool
    within: Within | None


@cache
def field_specs(record_type: Any) -> tuple[FieldSpec, ...]:
    hints = get_type_hints(record_type, include_extras=True)
    return tuple(_spec(each.name, hints[each.name], each.default) for each in fields(record_type))


def _spec(name: str, hint: Any, default: Any) -> FieldSpec:
    optional = get_origin(hint) in (Union, UnionType)
    if optional:
        hint = next(each for each in get_args(hint) if each is not NoneType)
    many = get_origin(hint) is tuple
    if many:
        hint = get_args(hint)[0]
    kind, *marks = get_args(hint) if get_origin(hint) is Annotated else (hint,)
    return FieldSpec(
        name,
        kind,
        None if default is MISSING else default,
        optional,
        many,
        is_record=is_dataclass(kind),
        is_instant=any(isinstance(mark, IsInstant) for mark in marks),
        within=next((mark for mark in marks if isinstance(mark, Within)), None),
    )


def field_words(name: str) -> str:
    """`draft_in_m` reads as `draft in`."""
    return _WORDS.get(name) or re.sub(r"(?<!per)_(m|min|nm|kn)$", "", name).replace("_", " ")


@cache
def _type_words(type_name: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", type_name).capitalize()


def record_title(record: Any, number: int | None = None) -> str:
    """As in `Call “Aurora”` or `Closure 3`."""
    words = _type_words(type(record).__name__)
    name = getattr(record, "name", None) or getattr(record, "call", None)
    if name and name.strip():
        return f"{words} “{name[:60]}”"
    return words if number is None else f"{words} {number}"
