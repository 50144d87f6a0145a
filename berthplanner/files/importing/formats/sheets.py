"""Whatever the format, a file is first read as rows of text."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from berthplanner.model.errors import InputError

MOST_BYTES = 50_000_000
MOST_ROWS = 200_000
MOST_COLUMNS = 1000

Item = TypeVar("Item")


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

    kind: str  # "table", "list" or "column"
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


@dataclass(frozen=True)
class Source:
    name: str
    sheets: tuple[Sheet, ...]
    form: str  # as in "Text, UTF-8"
    guessed_encoding: str = ""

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


def quoted(text: str) -> str:
    return f"“{text if len(text) <= 60 else text[:59] + '…'}”"


def spread(rows: list[Item], most: int = 200) -> list[Item]:
    """A sample from the whole length of the table."""
    return rows[:: -(-len(rows) // most)] if rows else []
