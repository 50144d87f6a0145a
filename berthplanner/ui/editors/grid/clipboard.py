"""Cells as the tab-separated text that spreadsheets copy and paste."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import Any

from berthplanner.model.errors import InputError
from berthplanner.model.limits import MOST_CALLS
from berthplanner.model.project import Project
from berthplanner.ui.editors.grid.column import STAND_IN_MARK, Column

_FORMULA = re.compile(r"'*[=+\-@]")


def copied_text(records: Iterable[Any], columns: Sequence[Column], project: Project, headed: bool) -> str:
    out = io.StringIO()
    writer = csv.writer(out, "excel-tab", lineterminator="\n")
    if headed:
        writer.writerow(column.heading(project) for column in columns)
    writer.writerows([_cell(column, record, project) for column in columns] for record in records)
    return out.getvalue()


def _cell(column: Column, record: Any, project: Project) -> str:
    if stand_in := column.standing_in(record, project):
        return STAND_IN_MARK + column.notation.text(stand_in.value, project)
    text = column.text(record, project)
    return f"'{text}" if not column.notation.is_figure and _FORMULA.match(text) else text


def pasted_lines(text: str) -> list[list[str]]:
    try:
        lines = list(csv.reader(io.StringIO(text, newline=""), "excel-tab", strict=True))
    except csv.Error:  # a stray quotation mark
        lines = [line.split("\t") for line in text.splitlines()]
    if len(lines) > MOST_CALLS:
        raise InputError(f"The clipboard has {len(lines):,} lines. Paste {MOST_CALLS:,} at most.")
    return [
        [cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell for cell in line or [""]]
        for line in lines
    ]
