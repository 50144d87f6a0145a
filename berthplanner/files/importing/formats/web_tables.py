"""Tables in HTML or in Excel's XML, which is what many ports' "Download as Excel" buttons give."""

import re
from html.parser import HTMLParser

from berthplanner.files.importing.formats.sheets import MOST_COLUMNS, Row, Sheet, require_few_rows


def is_markup(text: str) -> bool:
    return text.lstrip()[:1] == "<" and re.search(r"<(\w+:)?table\b", text, re.IGNORECASE) is not None


def markup_sheets(name: str, text: str) -> tuple[Sheet, ...]:
    require_few_rows(name, len(re.findall(r"<(?:tr|row)\b", text, re.IGNORECASE)))
    reader = _TableReader()
    reader.feed(text)
    tables = [
        [Row(number, [" ".join(cell.split()) for cell in cells]) for number, cells in enumerate(table, 1)]
        for table in reader.tables
    ]
    filled = [rows for table in tables if (rows := [row for row in table if any(row.cells)])]
    return tuple(Sheet(rows, f"Table {number}") for number, rows in enumerate(filled, 1))


class _TableReader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.tables: list[list[list[str]]] = []
        self._open: list[list[list[str]]] = []
        self._cell: int | None = None
        self._spans: dict[int, tuple[int, int]] = {}  # by column: the first and last row of a tall cell

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "table":
            self.tables.append([])
            self._open.append(self.tables[-1])
            self._cell, self._spans = None, {}
        elif tag in ("tr", "row") and self._open:
            self._open[-1].append([])
            self._cell = None
        elif tag in ("td", "th", "cell") and self._open and self._open[-1]:
            numbers = {
                key: min(int(text), MOST_COLUMNS) for key, text in attrs if text and text[:9].isdecimal()
            }
            self._start_cell(self._open[-1], numbers)
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")

    def _start_cell(self, table: list[list[str]], numbers: dict[str, int]) -> None:
        cells = table[-1]
        while (span := self._spans.get(len(cells))) and span[1] >= len(table):
            cells.append(table[span[0] - 1][len(cells)])
        cells += [""] * (numbers.get("ss:index", 0) - 1 - len(cells))
        self._cell = len(cells)
        for _ in range(max(1, numbers.get("colspan", 1 + numbers.get("ss:mergeacross", 0)))):
            self._spans[len(cells)] = len(table), len(table) + numbers.get("rowspan", 1) - 1
            cells.append("")

    def handle_endtag(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        if tag in ("td", "th", "cell", "table"):
            self._cell = None
        if tag == "table" and self._open:
            self._open.pop()
            self._spans = {}

    def handle_data(self, data: str) -> None:
        if self._cell is not None:
            self._open[-1][-1][self._cell] += data
