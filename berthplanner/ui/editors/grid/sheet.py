"""A kind of record as a table holds it, and how typed text changes a list of them."""

from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from berthplanner.model.editing.paths import Path, value_at
from berthplanner.model.editing.rows import change_rows, insert_rows, remove_rows, with_values
from berthplanner.model.errors import InputError
from berthplanner.model.fields import field_words
from berthplanner.model.project import Project
from berthplanner.model.validation import record_flaws
from berthplanner.model.words import counted
from berthplanner.ui.editors.grid.column import Column, sentence

Texts = Mapping[Column, str]  # what was typed or pasted in one row
Locate = Callable[[Project], Path | None]  # where a list or a record is now, if anywhere


@dataclass(frozen=True, eq=False)
class Sheet:
    noun: str
    columns: tuple[Column, ...]
    # Records to add to the list at a path, as many as are wanted. Raises InputError if there can be none.
    fresh: Callable[[Project, Path], Iterator[Any]]
    when_empty: str = ""
    identity: tuple[str, ...] = ()  # the fields that a duplicate takes from a fresh record
    is_ordered: bool = False
    key: Callable[[Any], Hashable] | None = None  # by which a row stays selected; otherwise its index
    change: Callable[[Project, Path, Mapping[int, Any]], Project] = change_rows
    insert: Callable[[Project, Path, Sequence[Any], int | None], Project] = insert_rows
    remove: Callable[[Project, Path, Collection[int]], Project] = remove_rows

    def counted(self, count: int) -> str:
        return counted(count, self.noun)

    def title(self, records: Sequence[Any]) -> str:
        """As in `quay North` or `3 quays`."""
        if len(records) != 1:
            return self.counted(len(records))
        return f"{self.noun} {getattr(records[0], 'name', '')[:40]}".rstrip()


def retyped(record: Any, texts: Texts, project: Project) -> tuple[Any, dict[Column, str]]:
    """The record with the texts that can be used, and why the others cannot."""
    values, problems = {}, {}
    for column, text in texts.items():
        try:
            values[column] = column.read(text, record, project)
        except InputError as error:
            problems[column] = str(error)
    changed = with_values(
        record, {column.path: value for column, value in values.items() if not column.store}
    )
    for column, value in values.items():
        try:
            changed = column.store(changed, value) if column.store else changed
        except InputError as error:
            problems[column] = str(error)
    if flaw := next(record_flaws(changed), None):
        return record, dict.fromkeys(values, _with_label(flaw.field, flaw.message, texts)) | problems
    return changed, problems


def _with_label(field_name: str, message: str, texts: Texts) -> str:
    if [column.path[-1] for column in texts] == [field_name]:
        return sentence(message)
    return f"{sentence(field_words(field_name))}: {message}"


@dataclass
class Entry:
    """The outcome of typing or pasting into a list."""

    project: Project
    changed: dict[int, Any] = field(default_factory=dict)
    added: list[Any] = field(default_factory=list)
    problems: dict[tuple[int, Column], tuple[str, str]] = field(default_factory=dict)  # the text, and why
    left_out: list[str] = field(default_factory=list)  # why, for each new row that was not added


def enter(
    sheet: Sheet, project: Project, path: Path, typed: Mapping[int, Texts], new: Sequence[Texts]
) -> Entry:
    """Good cells are taken and bad ones listed. A new row that lacks a required value is left out."""
    rows, entry = value_at(project, path), Entry(project)
    is_numbered = "name" in sheet.identity  # a fresh record's name will do
    needed = [c for c in sheet.columns if c.is_required and not (is_numbered and c.field == "name")]
    for index, texts in typed.items():
        record, problems = retyped(rows[index], texts, project)
        entry.problems |= {(index, column): (texts[column], why) for column, why in problems.items()}
        if record != rows[index]:
            entry.changed[index] = record
    for number, (texts, blank) in enumerate(
        zip(new, sheet.fresh(project, path) if new else (), strict=False), len(typed) + 1
    ):
        record, problems = retyped(blank, dict.fromkeys(needed, "") | dict(texts), project)
        if lacking := next((column for column in problems if column.is_required or record is blank), None):
            entry.left_out.append(f"Line {number}, {lacking.words}: {problems[lacking]}")
            continue
        index = len(rows) + len(entry.added)
        entry.problems |= {(index, column): (texts[column], why) for column, why in problems.items()}
        entry.added.append(record)
    if surplus := len(new) - len(entry.added) - len(entry.left_out):
        entry.left_out += [f"There is no room for another {sheet.noun}."] * surplus
    if entry.changed:
        entry.project = sheet.change(entry.project, path, entry.changed)
    if entry.added:
        entry.project = sheet.insert(entry.project, path, entry.added, None)
    return entry
