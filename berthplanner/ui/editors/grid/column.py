"""One field as a table or a form shows it. Its type and range come from the model."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from operator import attrgetter
from typing import Any, NamedTuple

from berthplanner.model.clock import DAY, HOUR, WEEK
from berthplanner.model.editing.paths import Path
from berthplanner.model.errors import InputError
from berthplanner.model.fields import FieldSpec, field_specs
from berthplanner.model.project import Project
from berthplanner.model.validation import value_flaw
from berthplanner.ui.editors.grid.notations import Duration, Moment, Notation, Number, Text, YesNo

STAND_IN_MARK = "≈"


class StandIn(NamedTuple):
    """What is planned with while a field is empty."""

    value: Any
    source: str
    is_estimate: bool = False


@dataclass(frozen=True, eq=False)
class Column:
    field: str  # with dots, where it lies in a part of the record
    label: str
    help: str
    notation: Notation
    value: Callable[[Any], Any]  # of a record
    spec: FieldSpec | None = None  # None: it is worked out, and cannot be edited
    unit: str = ""  # ¤ stands for the terminal's currency
    empty: str = ""  # what no value means
    stand_in: Callable[[Project, Any], StandIn | None] | None = None
    is_alarming: Callable[[Any], bool] = lambda _: False
    store: Callable[[Any, Any], Any] | None = (
        None  # gives the record with a value, where its path may not exist
    )

    @cached_property
    def path(self) -> Path:
        return tuple(self.field.split("."))

    @cached_property
    def is_tick(self) -> bool:
        return bool(self.spec and self.spec.kind is bool and not self.spec.optional)

    @property
    def is_required(self) -> bool:
        return bool(self.spec and not self.spec.optional and self.spec.default is None)

    @property
    def words(self) -> str:
        """Its label within a sentence."""
        return f"“{self.label}”"

    def unit_text(self, project: Project) -> str:
        return self.unit.replace("¤", project.terminal.currency)

    def heading(self, project: Project) -> str:
        return f"{self.label} ({self.unit_text(project)})" if self.unit else self.label

    def text(self, record: Any, project: Project) -> str:
        value = self.value(record)
        return "" if is_blank(value) else self.notation.text(value, project)

    def standing_in(self, record: Any, project: Project) -> StandIn | None:
        return self.stand_in(project, record) if self.stand_in and is_blank(self.value(record)) else None

    def shown(self, record: Any, project: Project) -> str:
        value = self.value(record)
        if not is_blank(value):
            return self.notation.shown(value, project)
        if stand_in := self.standing_in(record, project):
            mark = f"{STAND_IN_MARK} " if stand_in.is_estimate else ""
            return mark + self.notation.shown(stand_in.value, project)
        return self.empty

    def read(self, text: str, record: Any, project: Project) -> Any:
        """The value that this text means for the record. Raises InputError."""
        assert self.spec
        text = text.strip()
        if not text or (self.stand_in and text.startswith(STAND_IN_MARK)):
            return _blank_value(self.spec)
        if text == self.text(record, project):
            return self.value(record)
        value = self.notation.read(text, project, self.value(record))
        for item in value if self.spec.many else (value,):
            if flaw := value_flaw(self.spec, item):
                raise InputError(self._out_of_range(text, project) or sentence(flaw))
        return value

    def _out_of_range(self, text: str, project: Project) -> str:
        if not (self.spec and (within := self.spec.within)):
            return ""
        low, high = (self.notation.shown(end, project) for end in (within.low, within.high))
        ends = f"{low} to {high} {self.unit_text(project)}".rstrip()
        return f"{text} is out of range. Give a value from {ends}."


def is_blank(value: Any) -> bool:
    return value is None or value in ("", ())


def sentence(words: str) -> str:
    return words[:1].upper() + words[1:]


def _blank_value(spec: FieldSpec) -> Any:
    is_neutral = spec.default in ("", (), 0, 1) or isinstance(spec.default, Enum)
    if spec.optional or is_neutral:
        return None if spec.optional else spec.default
    raise InputError("It cannot be empty. Give a value.")


def field_column(
    record_type: type, field: str, label: str, help: str, notation: Notation | None = None, **more: Any
) -> Column:
    owner: Any = record_type
    for name in field.split("."):
        spec = next(each for each in field_specs(owner) if each.name == name)
        owner = spec.kind
    notation = notation or _usual_notation(spec)
    return Column(field, label, help, notation, attrgetter(field), spec, **{"unit": notation.unit, **more})


def _usual_notation(spec: FieldSpec) -> Notation:
    unit = spec.within.unit if spec.within else ""
    if spec.is_instant:
        return Moment()
    if spec.within and unit == "min":
        # A bare number is minutes for a pause, and hours for a stay.
        is_pause = spec.within.high <= (WEEK if spec.within.low == 0 else DAY)
        return Duration(1 if is_pause else HOUR)
    if spec.kind in (int, float):
        return Number(unit, whole=spec.kind is int)
    return YesNo() if spec.kind is bool else Text()
