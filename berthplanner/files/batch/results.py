"""The CSV file of a batch. It is written after each run, and tells a later batch what is done already."""

import csv
import io
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, NamedTuple, get_type_hints

from berthplanner.files.disk import LARGEST_JSON_BYTES, read_bytes, write_atomically
from berthplanner.files.exporting.schedule_csv import guarded
from berthplanner.files.outputs import RESULTS, require_replaceable
from berthplanner.model.errors import InputError
from berthplanner.solve.parameters import written

REFUSED = "refused"


class Row(NamedTuple):
    """The fields are the file's columns."""

    file: str
    family: str
    vessels: int
    solver: str  # with its settings
    seed: int
    status: str = REFUSED
    cost: float | None = None
    bound: float | None = None
    unplanned: int | None = None
    broken: int | None = None
    seconds: float | None = None
    cpu_seconds: float | None = None
    iterations: int | None = None
    counts: str = ""
    note: str = ""
    time_limit: float | None = None
    iteration_limit: int | None = None
    threads: int | None = None
    engine: str = ""
    version: str = ""
    checksum: str = ""

    @property
    def instance(self) -> tuple[str, str]:
        """The same from whichever folder the batch is started, but not once the file has changed."""
        return self.file.replace("\\", "/").rpartition("/")[2].lstrip("'"), self.checksum

    @property
    def run(self) -> tuple[object, ...]:
        limits = self.time_limit, self.iteration_limit, self.threads
        return self.instance, self.solver, self.seed, limits, self.engine

    @property
    def is_valid(self) -> bool:
        return self.cost is not None and not self.unplanned and not self.broken


_HEADING = (",".join(Row._fields) + "\n").encode()


def _or_none(kind: type) -> Callable[[str], object]:
    return lambda text: kind(text) if text else None


_KINDS: dict[object, Callable[[str], Any]] = {int | None: _or_none(int), float | None: _or_none(float)}
_READERS = [_KINDS.get(kind, kind) for kind in get_type_hints(Row).values()]


class Results:
    """Without a path, the rows are kept in memory only."""

    def __init__(self, path: Path | None = None, force: bool = False) -> None:
        self._path, self._unsaved = path, list[Row]()
        self.rows: dict[tuple[object, ...], Row] = {}
        if path:
            require_replaceable(path, RESULTS, force)
            data = read_bytes(path, LARGEST_JSON_BYTES) if path.is_file() else b""
            if RESULTS.recognises(data):
                self.rows = {row.run: row for row in _rows_in(data, path)}
            else:
                write_atomically(path, _HEADING)

    def add(self, row: Row) -> None:
        self.rows[row.run] = row
        self._unsaved.append(row)

    def save(self) -> None:
        """It adds to what the file holds now, which another batch may have added to."""
        if self._path and self._unsaved:
            held = read_bytes(self._path, LARGEST_JSON_BYTES) if self._path.is_file() else b""
            held = held.rstrip(b"\r\n") + b"\n" if held.strip() else _HEADING
            write_atomically(self._path, held + _lines(self._unsaved))
            self._unsaved.clear()


def _lines(rows: Iterable[Iterable[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_cell, row) for row in rows)
    return text.getvalue().encode(errors="backslashreplace")


def _cell(value: object) -> str:
    return guarded(value) if isinstance(value, str) else "" if value is None else written(value)


def _rows_in(data: bytes, path: Path) -> list[Row]:
    lines, rows = csv.reader(io.StringIO(data.decode("utf-8-sig", errors="replace"), newline="")), []
    try:
        if tuple(next(lines)) != Row._fields:
            raise InputError(f"{path} has other columns than a batch writes. Give another name.")
        for cells in filter(any, lines):
            rows.append(Row(*(read(cell) for read, cell in zip(_READERS, cells, strict=True))))
    except (ValueError, csv.Error):
        raise InputError(
            f"{path}, line {lines.line_num}: this is not a run as a batch writes it. "
            "Delete the line, and that run is made again."
        ) from None
    return rows
