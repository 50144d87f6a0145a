"""Whatever the format, a file is first read as rows of text."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self, TypeVar

from berthplanner.model.errors import InputError

MOST_BYTES = 50_000_000
MOST_ROWS = 200_000
MOST_COLUMNS = 1000
MOST_CELLS = 20_000_000
MOST_SHEETS = 1000
JOINT = "\n"  # between the names of several tables, or of several terminals, that are chosen together

Item = TypeVar("Item")


class RowNumber(int):
    """The number of a row among those of several sheets. It is their own, and prints as the file has it."""

    own: int
    sheet: str

    def __new__(cls, own: int, sheet: str, place: int) -> Self:
        number = super().__new__(cls, place * 10 * MOST_ROWS + own)
        number.own, number.sheet = own, sheet
        return number

    def __str__(self) -> str:
        return f"{self.own} of {quoted(self.sheet)}"


def own_number(row: int) -> int:
    return row.own if isinstance(row, RowNumber) else row


class Row(NamedTuple):
    number: int  # as an editor or a spreadsheet counts; in JSON, the record's place
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Remark(NamedTuple):
    row: int | None  # None: about the whole file
    message: str

    def __str__(self) -> str:
        return self.message if self.row is None else f"Row {self.row}: {self.message}"


class Unused(NamedTuple):
    """A part of a file that was not imported."""

    kind: str  # "table", "list", "column" or "field"
    name: str
    resembles: str = ""  # "times", "sizes", "calls" or "heights", which makes it a warning


@dataclass(frozen=True)
class Sheet:
    """Cells are trimmed, and empty rows are left out."""

    rows: list[Row]
    name: str = ""
    separator: str = ""
    lines: Sequence[str] = ()  # of a text, untrimmed, for layouts of fixed width
    spans_ports: bool = False  # a feed of calls at any port, of which a terminal wants one
    unused: tuple[Unused, ...] = ()  # what the file holds for this table, but is not among its rows
    captions: tuple[str, ...] = ()  # the text around the table, as on a web page


@dataclass(frozen=True)
class Source:
    name: str
    sheets: tuple[Sheet, ...]
    form: str  # as in "Text, UTF-8"
    guessed_encoding: str = ""
    unused: tuple[Unused, ...] = ()  # what the file holds besides its sheets

    def sheet_named(self, name: str) -> Sheet:
        for sheet in self.sheets:
            if sheet.name.casefold() == name.casefold():
                return sheet
        names = ", ".join(f"“{sheet.name}”" for sheet in self.sheets if sheet.name) or "none"
        raise InputError(f"{self.name} has no sheet “{name}”. Its sheets are: {names}.")

    @property
    def notes(self) -> list[Remark]:
        if not self.guessed_encoding:
            return []
        guess = f"The file does not state its encoding and was read as {self.guessed_encoding}."
        return [Remark(None, f"{guess} If names look wrong, choose another encoding.")]


def require_few_rows(name: str, count: int) -> None:
    if count > MOST_ROWS + 1:  # one is the header
        raise InputError(f"{name} has more than the limit of {MOST_ROWS:,} rows. Split it.")


def require_few_columns(name: str, count: int) -> None:
    if count > MOST_COLUMNS:
        raise InputError(
            f"{name} has more than the limit of {MOST_COLUMNS:,} columns. Delete those not needed."
        )


def record_rows(name: str, records: Sequence[Mapping[str, Any]]) -> list[Row]:
    """A header of all their keys, numbered 0, and then a row for each."""
    require_few_rows(name, len(records) + 1)
    header = list(dict.fromkeys(key for record in records for key in record))
    require_few_columns(name, len(header))
    require_few_cells(name, len(records), len(header))
    rows = [
        Row(number, [cell_text(record.get(key)) for key in header])
        for number, record in enumerate(records, 1)
    ]
    return [Row(0, list(map(cell_text, header))), *(row for row in rows if any(row.cells))] if rows else []


def require_few_cells(name: str, rows: int, columns: int) -> None:
    if rows * columns > MOST_CELLS:
        raise InputError(
            f"{name} has a sheet of {rows:,} rows by {columns:,} columns, which is too large. "
            "Delete the stray cells, or split it."
        )


def cell_text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.4f}".removesuffix(".0000")
    # JSON can spell half of a character pair, which no file can then hold.
    return "" if value is None else str(value).strip().encode(errors="replace").decode()


def quoted(text: str) -> str:
    return f"“{text if len(text) <= 60 else text[:59] + '…'}”"


def spread(rows: list[Item], most: int = 200) -> list[Item]:
    """A sample from the whole length of the table."""
    return rows[:: -(-len(rows) // most)] if rows else []
