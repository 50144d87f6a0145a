"""Tables on Excel sheets, in which text stays text and times are real dates."""

import io
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any, NamedTuple

import xlsxwriter

TEXT, TIME, WHOLE, TENTHS, HUNDREDTHS, PERCENT = "@", "ddd d mmm yyyy hh:mm", "#,##0", "0.0", "0.00", "0.0%"
_HEADING = {
    "bold": True,
    "font_color": "white",
    "bg_color": "#1F3A5F",
    "text_wrap": True,
    "valign": "vcenter",
}

Value = str | float | datetime | None


class Column(NamedTuple):
    heading: str
    width: int
    number_format: str = TEXT


class Workbook:
    def __init__(self, title: str) -> None:
        self._file = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._file, {"in_memory": True, "remove_timezone": True})
        self._book.set_properties({"title": title})
        self._styles: dict[tuple[tuple[str, Any], ...], Any] = {}

    def add_table(self, name: str, columns: Sequence[Column], rows: Iterable[Sequence[Value]] = ()) -> Any:
        """The headings are the first row, so that the table sorts, filters and imports as it stands."""
        sheet = self.add_sheet(name)
        for number, column in enumerate(columns):
            sheet.set_column(number, number, column.width, self._style(num_format=column.number_format))
            self.write(sheet, 0, number, column.heading, **_HEADING)
        last = 0
        for last, row in enumerate(rows, 1):
            for number, (column, value) in enumerate(zip(columns, row, strict=True)):
                self.write(sheet, last, number, value, num_format=column.number_format)
        sheet.set_row(0, 32)
        sheet.freeze_panes(1, 1)
        sheet.repeat_rows(0)
        if last:
            sheet.autofilter(0, 0, last, len(columns) - 1)
        return sheet

    def add_sheet(self, name: str) -> Any:
        sheet = self._book.add_worksheet(name)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def new_chart(self, kind: str) -> Any:
        return self._book.add_chart({"type": kind})

    def write(self, sheet: Any, row: int, column: int, value: Value, **looks: Any) -> None:
        if value is None or value == "":
            return
        style = self._style(**looks)
        if isinstance(value, datetime):
            sheet.write_datetime(row, column, value, style)
        elif not isinstance(value, str):
            sheet.write_number(row, column, value, style)
        elif value.startswith("<r>") and value.endswith("</r>"):
            # XlsxWriter would copy such a string into the file as markup.
            sheet.write_rich_string(row, column, value[0], value[1], value[2:], style)
        else:
            sheet.write_string(row, column, value, style)

    def finish(self) -> bytes:
        self._book.close()
        return self._file.getvalue()

    def _style(self, **looks: Any) -> Any:
        key = tuple(looks.items())
        if key not in self._styles:
            self._styles[key] = self._book.add_format(looks)
        return self._styles[key]
