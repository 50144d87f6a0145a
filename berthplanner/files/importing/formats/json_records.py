"""JSON as tables: one of the trade's exchange formats, or else each of its lists of records."""

import json
from collections import defaultdict
from collections.abc import Container, Iterator
from typing import Any

from berthplanner.files.importing.cells.contents import Kind, kind_of
from berthplanner.files.importing.cells.labels import labelled_time
from berthplanner.files.importing.formats.exchange.recognising import exchange_sheet
from berthplanner.files.importing.formats.sheets import (
    Row,
    Sheet,
    Unused,
    cell_text,
    record_rows,
    require_few_rows,
)
from berthplanner.files.importing.schedules.headings import sense_of
from berthplanner.model.errors import InputError

Record = dict[str, Any]

_EVENTS = frozenset({"arrival", "berthing", "departure"})
_SAMPLE = 50


def json_sheets(name: str, text: str) -> tuple[tuple[Sheet, ...], str]:
    """The tables, and the name of their format."""
    try:
        content = _parse(name, text)
        if isinstance(content, dict) and content.get("format") == "berth-project":
            raise InputError(f"{name} is a project, not a table. Open it instead.")
        if exchange := exchange_sheet(name, content):
            return (exchange[0],), exchange[1]
        return record_sheets(name, content), "JSON"
    except RecursionError:
        raise InputError(f"{name} is nested too deeply to be a table. Choose another file.") from None


def record_sheets(name: str, content: Any) -> tuple[Sheet, ...]:
    """The longest first, unless they list vessels. Each has the file's single values as its titles."""
    lists = list(_lists(content))
    if not lists and isinstance(content, dict) and _names_a_vessel(dict(_fields(content))):
        lists = [("", [content])]
    if not lists and (numbers := _longest_numbers(content)):
        lists = [("", [[each] for each in numbers])]
    require_few_rows(name, sum(len(items) for _, items in lists))
    in_lists = {id(item) for _, items in lists for item in items}
    titles = [Row(0, [cell_text(f"{key}: {value}")]) for key, value in _fields(content, skipped=in_lists)][
        :40
    ]
    sheets = []
    for path, items in lists:
        if all(isinstance(item, list) for item in items):
            rows = [Row(number, list(map(cell_text, item))) for number, item in enumerate(items, 1)]
            sheets.append(Sheet(titles + [row for row in rows if any(row.cells)], cell_text(path)))
        else:
            for own_path, records, unused in _tables(path, [({}, item) for item in items]):
                if rows := record_rows(name, records):
                    sheets.append(Sheet(titles + rows, cell_text(own_path), unused=unused))
    if not any(
        "vessel" in sense_of(cell).ideas
        for each in sheets
        for row in each.rows[len(titles) :][:1]
        for cell in row.cells
    ):
        sheets.sort(key=lambda sheet: -len(sheet.rows))
    return tuple(sheets)


def _longest_numbers(content: Any) -> list[Any]:
    """A series may be a bare list, with its start and step beside it."""
    if isinstance(content, dict):
        return max(map(_longest_numbers, content.values()), key=len, default=[])
    return content if isinstance(content, list) and len(content) > 2 else []


def _tables(
    path: str, items: list[tuple[Record, Any]]
) -> Iterator[tuple[str, list[Record], tuple[Unused, ...]]]:
    """Where each item is a group, such as a terminal with its calls, its members are the records.

    An item comes with the values of the groups that it is in."""
    records = [outer | dict(_fields(item)) for outer, item in items]
    inner: defaultdict[str, list[tuple[Record, Any]]] = defaultdict(list)
    childless: list[Any] = []
    for record, (_, item) in zip(records, items, strict=True):
        lists = list(_lists(item, "", is_inner=True)) if isinstance(item, dict) else []
        for key, members in lists:
            inner[key] += ((record, member) for member in members)
        if not lists and _names_a_vessel(record):
            childless.append(({}, record))
    samples = {
        key: [each for _, member in members[:_SAMPLE] for each in _within(member)]
        for key, members in inner.items()
    }
    timed = [key for key, sample in samples.items() if _have_times(sample)]
    unused = tuple(
        Unused("list", cell_text(f"{path} {key}"), "times" if key in timed else "") for key in inner
    )
    if not timed or _are_calls(records[:_SAMPLE], [each for key in timed for each in samples[key]]):
        yield path, records, unused
        return
    inner[timed[0]] += childless
    for key in timed:
        for own_path, members, deeper in _tables(f"{path} {key}".strip(), inner[key]):
            yield own_path, members, (*deeper, *(each for each in unused if not each.resembles))


def _within(item: Any) -> Iterator[Record]:
    """Its own values, and those of the first few items of each list in it, however deep."""
    yield dict(_fields(item))
    for _, members in _lists(item, "", is_inner=True) if isinstance(item, dict) else ():
        for member in members[:3]:
            yield from _within(member)


def _are_calls(records: list[Record], members: list[Record]) -> bool:
    ideas = {idea for record in records for key in record for idea in sense_of(key).ideas}
    if not ideas & {"vessel", "name"} or not _have_times(records):
        return False
    inner_ideas = {idea for member in members for key in member for idea in sense_of(key).ideas}
    return bool(ideas & _EVENTS) or not inner_ideas & (_EVENTS | {"vessel"})


def _names_a_vessel(record: Record) -> bool:
    return any("vessel" in sense_of(key).ideas for key in record)


def _have_times(records: list[dict[str, Any]]) -> bool:
    kinds = (
        kind_of(labelled_time(cell_text(value)).value) for record in records for value in record.values()
    )
    return any(Kind.DATE in kind or kind == Kind.CLOCK for kind in kinds)


def _parse(name: str, text: str) -> Any:
    try:
        return json.loads(text, parse_int=str)
    except json.JSONDecodeError as error:
        try:
            return [json.loads(line, parse_int=str) for line in text.splitlines() if line.strip()]
        except json.JSONDecodeError:
            where = f"line {error.lineno}, column {error.colno}"
            raise InputError(
                f"{name}, {where}: not valid JSON ({error.msg}). Mend it, or fetch it again."
            ) from None


def _lists(content: Any, path: str = "", is_inner: bool = False) -> Iterator[tuple[str, list[Any]]]:
    """Each list of records or of rows, by the keys that lead to it."""
    if isinstance(content, list):
        if any(isinstance(item, dict | list) for item in content):
            yield path, content
    elif isinstance(content, dict):
        if not is_inner and (records := _columns_as_records(content) or _keyed_records(content)):
            yield path, records
            return
        for key, value in content.items():
            if isinstance(value, dict | list):
                yield from _lists(_with_header(value, content), f"{path} {key}".strip(), is_inner)


def _columns_as_records(content: Record) -> list[Record]:
    columns = {key: value for key, value in content.items() if isinstance(value, list) and value}
    is_flat = not any(isinstance(column[0], dict | list) for column in columns.values())
    if len(columns) > 1 and is_flat and len(set(map(len, columns.values()))) == 1:
        return [dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True)]
    return []


def _keyed_records(content: Record) -> list[Record]:
    """Calls that stand under their numbers, rather than in a list."""
    values = list(content.values())
    if len(values) < 2 or not all(isinstance(each, dict) for each in values):
        return []
    first, last = dict(_fields(values[0])), dict(_fields(values[-1]))
    return values if len(first.keys() & last.keys()) > 1 and _are_calls([first, last], []) else []


def _with_header(value: Any, beside: Record) -> Any:
    """Rows may have their headings in a list beside them."""
    if isinstance(value, list) and value and isinstance(value[0], list):
        for other in beside.values():
            if (
                isinstance(other, list)
                and len(other) == len(value[0])
                and all(isinstance(each, str) for each in other)
            ):
                return [other, *value]
    return value


def _fields(content: Any, path: str = "", skipped: Container[int] = ()) -> Iterator[tuple[str, Any]]:
    if isinstance(content, dict):
        for key, value in content.items() if id(content) not in skipped else ():
            if isinstance(value, dict | list):
                yield from _fields(value, f"{path} {key}".strip(), skipped)
            else:
                yield f"{path} {key}" if path else key, value
    elif not isinstance(content, list):
        yield path, content
    elif path and content and not any(isinstance(item, dict | list) for item in content):
        yield path, " | ".join(map(cell_text, content[:_SAMPLE]))
