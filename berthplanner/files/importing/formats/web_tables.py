"""Tables in HTML or in Excel's XML, which is what many ports' "Download as Excel" buttons give."""

import re
from collections.abc import Iterator
from dataclasses import replace
from html.parser import HTMLParser

from berthplanner.files.importing.formats.sheets import (
    MOST_COLUMNS,
    Row,
    Sheet,
    require_few_cells,
    require_few_columns,
    require_few_rows,
)
from berthplanner.model.errors import InputError

_BLOCKS = frozenset({"br", "p", "div", "li", "title", "h1", "h2", "h3", "h4", "h5", "h6"})
_MOST_CAPTIONS = 6


def is_markup(text: str) -> bool:
    return text.lstrip()[:1] == "<" and re.search(r"<(\w+:)?table\b", text, re.IGNORECASE) is not None


def markup_sheets(name: str, text: str) -> tuple[Sheet, ...]:
    require_few_rows(name, len(re.findall(r"<(?:tr|row)\b", text, re.IGNORECASE)))
    reader = _TableReader(name)
    try:
        reader.feed(text)
    except AssertionError:  # how the parser refuses a broken declaration
        raise InputError(f"{name}, line {reader.getpos()[0]}: not valid HTML. Fetch it again.") from None
    sheets: list[Sheet] = []
    for table, captions in zip(reader.tables, reader.captions, strict=True):
        numbered = (
            Row(number, [" ".join(cell.split()) for cell in row]) for number, row in enumerate(table, 1)
        )
        if rows := [row for row in numbered if any(row.cells)]:
            lines = [line[:300] for each in captions if (line := " ".join(each.split()))]
            sheets.append(Sheet(rows, f"Table {len(sheets) + 1}", captions=tuple(lines[-_MOST_CAPTIONS:])))
    return tuple(_with_headers_joined(sheets))


def _with_headers_joined(sheets: list[Sheet]) -> Iterator[Sheet]:
    """A page keeps a header in view by putting it in a table of its own, just before that of the rows."""
    at = 0
    while at < len(sheets):
        sheet, body = sheets[at], sheets[at + 1] if at + 1 < len(sheets) else None
        header = sheet.rows[0].cells
        is_header = len(sheet.rows) == 1 and len(header) > 2 and not re.search(r"\d\d", "".join(header))
        if body and is_header and len(body.rows[0].cells) == len(header) and body.rows[0].cells != header:
            sheet = replace(
                sheet, rows=[Row(1, header), *(Row(row.number + 1, row.cells) for row in body.rows)]
            )
            at += 1
        yield sheet
        at += 1


class _TableReader(HTMLParser):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.tables: list[list[list[str]]] = []
        self.captions: list[list[str]] = []  # for each table, the lines of text since the one before
        self._name, self._prose = name, [""]
        self._open: list[list[list[str]]] = []
        self._cell: int | None = None
        self._cell_count = 0
        self._spans: dict[int, tuple[int, int]] = {}  # by column: the first and last row of a tall cell
        self._hidden_by = ""  # the tag whose text a reader does not see

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "table":
            if self._cell is not None:  # a table that lays out the page holds this one's heading
                self._prose.append(self._open[-1][-1][self._cell])
            self.tables.append([])
            self.captions.append(self._prose)
            self._open.append(self.tables[-1])
            self._cell, self._spans, self._prose = None, {}, [""]
        elif tag in ("tr", "row") and self._open:
            self._open[-1].append([])
            self._cell, self._hidden_by = None, ""
        elif tag in ("td", "th", "cell") and self._open:
            if not self._open[-1]:
                self._open[-1].append([])
            numbers = {
                key: min(int(text[:9]), MOST_COLUMNS) for key, text in attrs if text and text[:9].isdecimal()
            }
            self._start_cell(self._open[-1], numbers)
        elif tag in (
            "script",
            "style",
            "select",
            "del",
            "s",
            "strike",
        ):  # a time struck out has been replaced
            self._hidden_by = tag
        elif tag == "worksheet":
            self._prose.append(dict(attrs).get("ss:name") or "")
        elif tag == "caption" and self.captions:
            self.captions[-1].append("")
        elif tag in _BLOCKS:
            self.handle_data(" ")
            self._prose += [""] if self._prose[-1].strip() else []

    def _start_cell(self, table: list[list[str]], numbers: dict[str, int]) -> None:
        cells, before = table[-1], len(table[-1])
        while (span := self._spans.get(len(cells))) and span[1] >= len(table):
            cells.append(Row(0, table[span[0] - 1]).cell(len(cells)))
        cells += [""] * (numbers.get("ss:index", 0) - 1 - len(cells))
        self._cell = len(cells)
        for _ in range(max(1, numbers.get("colspan", 1 + numbers.get("ss:mergeacross", 0)))):
            self._spans[len(cells)] = len(table), len(table) + numbers.get("rowspan", 1) - 1
            cells.append("")
        self._cell_count += len(cells) - before
        require_few_columns(self._name, len(cells))
        require_few_cells(self._name, self._cell_count // len(cells), len(cells))

    def handle_endtag(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        if tag in (self._hidden_by, "td", "th"):
            self._hidden_by = ""
        if tag in ("td", "th", "cell", "table"):
            self._cell = None
        if tag == "table" and self._open:
            self._open.pop()
            self._spans = {}

    def handle_data(self, data: str) -> None:
        if self._hidden_by:
            return
        if self._cell is not None:
            self._open[-1][-1][self._cell] += data
        else:
            lines = self.captions[-1] if self._open and not self._open[-1] else self._prose
            lines[-1] = (lines[-1] + data)[-1000:]
