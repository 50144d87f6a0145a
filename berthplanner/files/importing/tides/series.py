"""Heights that are timed only by a start and a step, and Rijkswaterstaat's DIA files, as rows with times."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import datetime, timedelta

from berthplanner.files.importing.cells.quantities import parse_quantity
from berthplanner.files.importing.cells.spelling import plain
from berthplanner.files.importing.formats.sheets import Row, Sheet, require_few_rows

_START = re.compile(
    r"(?:start|begin|first|from|t0|debut|inicio)[^\d\n]{0,20}"
    r"(\d{4}-\d\d-\d\d[t ]+\d\d:\d\d(?::\d\d)?(?:z|[-+]\d\d:\d\d)?)"
)
_STEP = re.compile(r"(?:step|interval|resolution|every|spacing|\bdt|\bpas)([^\d\n]{0,20})(\d{1,5}) ?([hms]?)")
_SECONDS_IN = {"h": 3600, "m": 60, "s": 1}
_HEADER = Row(0, ["Time", "Height"])
_DIA_MISSING = "99"  # the quality code of a gap


def stepped_rows(sheet: Sheet) -> list[Row] | None:
    first = next((at for at, row in enumerate(sheet.rows[:60]) if _holds_only_numbers(row)), 0)
    prose = "\n".join(plain(" ".join(row.cells)) for row in sheet.rows[:first])
    start, step = _START.search(prose), _STEP.search(prose)
    if not (start and step and int(step[2])):
        return None
    unit = step[3] or next((word[0] for word in ("min", "sec", "hour") if word in step[1]), "")
    if not unit:
        return None
    body = sheet.rows[first:]
    if all(len(row.cells) == 1 for row in body):
        values = [
            (row.number, row.cells[0], row.number - body[0].number) for row in body
        ]  # a gap keeps its step
    else:
        cells = ((row.number, cell) for row in body for cell in row.cells)
        values = [(number, cell, index) for index, (number, cell) in enumerate(cells)]
    with suppress(ValueError, OverflowError):
        begins = datetime.fromisoformat(" ".join(start[1].upper().split()))
        timed = _timed(begins, timedelta(seconds=int(step[2]) * _SECONDS_IN[unit]), values)
        titles = [Row(row.number, [" ".join(row.cells)]) for row in sheet.rows[:first]]
        return [*(row for row in titles if not re.search(r"\d\d:\d\d|\|", row.cells[0])), _HEADER, *timed]
    return None


def _holds_only_numbers(row: Row) -> bool:
    return all(parse_quantity(cell) for cell in row.cells if cell)


def _timed(start: datetime, step: timedelta, values: Iterable[tuple[int, str, int]]) -> list[Row]:
    """Each value comes with its row's number and the count of steps to it."""
    rows = [Row(number, [(start + steps * step).isoformat(), text]) for number, text, steps in values]
    require_few_rows("The series", len(rows))
    return rows


def dia_rows(sheet: Sheet) -> list[Row] | None:
    """Its times are Central European winter time all year. Of several series in a file, the first is read."""
    lines = [line.strip() for line in sheet.lines]
    if not lines or not lines[0].startswith("[IDT;") or "[WRD]" not in lines:
        return None
    first = lines.index("[WRD]") + 1
    head = "\n".join(lines[:first])
    unit = re.findall(r"^(?:EHD|MXE;\d);[IF];(\w+)", head, re.MULTILINE)[-1:]
    datum = re.findall(r"^(?:HDH|MXH;\d);(\w+)", head, re.MULTILINE)[-1:]
    titles = [
        Row(0, [text])
        for text in (
            "Time zone UTC+01:00",
            *(f"Units: {each}" for each in unit),
            *(f"Datum: {each}" for each in datum),
        )
    ]
    period = re.search(r"^TYD;(\d{8};\d{4});\d{8};\d{4};(\d{1,4});(min|uur)", head, re.MULTILINE)
    entries = list(_dia_entries(lines, first))
    with suppress(ValueError, OverflowError):
        if period:
            step = timedelta(minutes=int(period[2]) * (60 if period[3] == "uur" else 1))
            values = [
                (number, entry.partition("/")[0], index)
                for index, (number, entry) in enumerate(entries)
                if entry.partition("/")[2] != _DIA_MISSING
            ]
            return [*titles, _HEADER, *_timed(datetime.strptime(period[1], "%Y%m%d;%H%M"), step, values)]
        rows = [
            Row(
                number,
                [
                    re.sub(r"(\d{4})(\d\d)(\d\d);(\d\d)(\d\d).*", r"\1-\2-\3 \4:\5", entry),
                    entry.rpartition(";")[2].partition("/")[0],
                ],
            )
            for number, entry in entries
        ]
        return [*titles, _HEADER, *rows]
    return None


def _dia_entries(lines: list[str], first: int) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(lines[first:], first + 1):
        if line.startswith("["):
            return
        yield from ((number, entry) for entry in line.split(":") if entry)
