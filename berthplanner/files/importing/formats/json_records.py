"""JSON as a table: one of the trade's exchange formats, or else its longest list of records."""

import json
from collections.abc import Iterator
from typing import Any

from berthplanner.files.importing.cells.contents import Kind, kind_of
from berthplanner.files.importing.formats.exchange import exchange_records
from berthplanner.files.importing.formats.sheets import Row, Sheet, require_few_columns, require_few_rows
from berthplanner.files.importing.schedules.headings import sense_of
from berthplanner.model.errors import InputError


def json_sheet(name: str, text: str) -> tuple[Sheet, str]:
    """The table, and the name of its format."""
    try:
        content = _parse(name, text)
        if isinstance(content, dict) and content.get("format") == "berth-project":
            raise InputError(f"{name} is a project, not a table. Open it instead.")
        if exchange := exchange_records(content):
            form, records = exchange
            return Sheet(_rows(name, records), spans_ports=True), form
        return records_sheet(name, content), "JSON"
    except RecursionError:
        raise InputError(f"{name} is nested too deeply to be a table. Choose another file.") from None


def records_sheet(name: str, content: Any) -> Sheet:
    items = max(_lists(content), key=lambda each: (_names_a_vessel(each[0]), len(each)), default=[])
    require_few_rows(name, len(items))
    titles = [Row(0, [f"{key}: {value}"]) for key, value in _fields(content)][:40]
    if items and all(isinstance(item, list) for item in items):
        rows = [Row(number, list(map(_text, item))) for number, item in enumerate(items, 1)]
    else:
        rows = _rows(name, _records(items))
    return Sheet(titles + rows if items else [])


def _names_a_vessel(item: Any) -> bool:
    return any("vessel" in sense_of(key).ideas for key, _ in _fields(item))


def _records(items: list[Any]) -> list[dict[str, Any]]:
    """Where each item is a group, such as a day with its tides, its members are the records."""
    records = [dict(_fields(item)) for item in items]
    is_vessels = any(sense_of(key).ideas & {"vessel", "name"} for record in records[:20] for key in record)
    if is_vessels and _have_times(records):
        return records
    groups = [[dict(_fields(each)) for each in max(_lists(item), key=len, default=[])] for item in items]
    if not _have_times([member for group in groups[:20] for member in group]):
        return records
    return [
        record | member for record, group in zip(records, groups, strict=True) for member in group or [{}]
    ]


def _have_times(records: list[dict[str, Any]]) -> bool:
    kinds = (kind_of(_text(value)) for record in records[:20] for value in record.values())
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


def _lists(content: Any) -> Iterator[list[Any]]:
    if isinstance(content, list) and any(isinstance(item, dict | list) for item in content):
        yield content
    if isinstance(content, dict):
        columns = {key: value for key, value in content.items() if isinstance(value, list) and value}
        is_flat = not any(isinstance(column[0], dict | list) for column in columns.values())
        if len(columns) > 1 and is_flat and len(set(map(len, columns.values()))) == 1:
            yield [dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True)]
    if isinstance(content, dict) or (isinstance(content, list) and len(content) == 1):
        for value in content.values() if isinstance(content, dict) else content:
            yield from _lists(value)


def _fields(content: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(content, dict):
        for key, value in content.items():
            yield from _fields(value, f"{path} {key}".strip())
    elif not isinstance(content, list):
        yield path, content


def _rows(name: str, records: list[dict[str, Any]]) -> list[Row]:
    require_few_rows(name, len(records) + 1)
    header = list(dict.fromkeys(key for record in records for key in record))
    require_few_columns(name, len(header))
    rows = [
        Row(number, [_text(record.get(key)) for key in header]) for number, record in enumerate(records, 1)
    ]
    return [Row(0, header), *(row for row in rows if any(row.cells))] if rows else []


def _text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.4f}".removesuffix(".0000")
    # JSON can spell half of a character pair, which no file can then hold.
    return "" if value is None else str(value).strip().encode(errors="replace").decode()
