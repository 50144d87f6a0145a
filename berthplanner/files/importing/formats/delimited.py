"""Text to rows: finds the separator, and keeps a stray quote from swallowing the rows after it."""

import csv
import re
from collections import Counter
from collections.abc import Iterator

from berthplanner.files.importing.formats.sheets import Row, Sheet, require_few_columns, require_few_rows

SPACES = "  "
SEPARATOR_NAMES = {
    "\t": "tabs",
    ";": "semicolons",
    "|": "bars",
    ",": "commas",
    "#": "hashes",
    SPACES: "spaces",
}
# How seldom each turns up in a table that it does not separate.
_WEIGHTS = {"\t": 3.0, ";": 2.0, "|": 1.2, ",": 1.0, "#": 0.5, SPACES: 0.3}
_INVISIBLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\u200b\u200e\u200f\ufeff]")
_RULED_LINE = re.compile(r"[-=_+|:` ]*")
_MOST_LINES_IN_A_ROW = 40


def sheet_from_text(name: str, text: str) -> Sheet:
    text = _INVISIBLE.sub("", text).replace("\r\n", "\n").replace("\r", "\n")
    require_few_rows(name, text.count("\n") // 10)
    lines = text.split("\n")
    require_few_rows(name, sum(1 for line in lines if line.strip(' \t,;"')))
    lines = ["" if _RULED_LINE.fullmatch(line) else line for line in lines]
    if declared := re.match(r'"?sep=(.)', lines[0], re.IGNORECASE):
        separator, lines[0] = declared[1], ""
    else:
        separator = _separator(lines)
    if separator != SPACES:
        require_few_columns(name, max(line.count(separator) for line in lines))
    rows = (Row(number, [cell.strip() for cell in cells]) for number, cells in _records(lines, separator))
    return Sheet([row for row in rows if any(row.cells)], separator=separator, lines=lines)


def _separator(lines: list[str]) -> str:
    sample = [re.sub(r'"[^"]*"', "q", line[:5000]) for line in lines[:400] if line.strip()]

    def score(separator: str) -> float:
        counts = Counter(
            len(re.findall(r"\S {2,}(?=\S)", line)) if separator == SPACES else line.count(separator)
            for line in sample
        )
        return max(
            (times**2 * count**0.5 * _WEIGHTS[separator] for count, times in counts.items()), default=0
        )

    return max(_WEIGHTS, key=score)


def _records(lines: list[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    at = 0
    while at < len(lines):
        line, used = lines[at], 1
        if separator == SPACES:
            cells = re.split(r"\s{2,}", line.strip())
        elif '"' in line:
            cells, used = _quoted_record(lines[at : at + _MOST_LINES_IN_A_ROW], separator)
        else:
            cells = line.split(separator)
        yield at + 1, cells
        at += used


def _quoted_record(lines: list[str], separator: str) -> tuple[list[str], int]:
    """The cells of the record that starts on the first line, and how many lines it takes."""
    reader = csv.reader(
        (line + "\n" for line in lines), delimiter=separator, skipinitialspace=True, strict=True
    )
    try:
        cells = next(reader)
        swallows_a_row = any(
            "\n" in cell and cell.count(separator) >= max(2, len(cells) - 1) for cell in cells
        )
        if not swallows_a_row:
            return cells, reader.line_num
    except csv.Error:
        if lines[0].count('"') % 2 == 0 and len(lines[0]) < csv.field_size_limit():
            return next(csv.reader(lines[:1], delimiter=separator, skipinitialspace=True)), 1
    return [cell.strip().strip('"') for cell in lines[0].split(separator)], 1
