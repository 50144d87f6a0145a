"""Excel and OpenDocument workbooks as rows of text."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta

from berthplanner.files.importing.formats.sheets import (
    Row,
    Sheet,
    Unused,
    require_few_cells,
    require_few_columns,
    require_few_rows,
)
from berthplanner.model.errors import InputError

MOST_UNPACKED_BYTES = 300_000_000
_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_CHUNK_BYTES = 4_000_000
_ROUNDING = timedelta(seconds=0.5)  # a serial can fall just short of its minute
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!/)>')
_FAR_CELL = re.compile(rb'r="(?:[B-Z][A-Z]|[A-Z]{3}|[A-Z]+\d{6})')  # past column AZ or row 99,999
_ODS_PART = re.compile(rb"<table:table(-row|-cell)?( [^>]*)?>")
_REPEATS = re.compile(rb'-repeated="(\d+)"')


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def workbook_sheets(name: str, data: bytes) -> tuple[tuple[Sheet, ...], tuple[Unused, ...]]:
    """Hidden sheets are left unused, unless no other has anything in it."""
    from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetVisibleEnum

    try:
        if data.startswith(_ZIP):
            _require_modest_archive(name, data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        shown: list[Sheet] = []
        hidden: list[Sheet] = []
        for about in book.sheets_metadata:
            grid = book.get_sheet_by_name(about.name)
            require_few_rows(name, grid.height)
            require_few_columns(name, grid.width)
            texts = zip(*map(_texts, zip(*grid.to_python(skip_empty_area=False), strict=True)), strict=True)
            if rows := [Row(number, list(cells)) for number, cells in enumerate(texts, 1) if any(cells)]:
                (shown if about.visible == SheetVisibleEnum.Visible else hidden).append(
                    Sheet(rows, about.name)
                )
        return tuple(shown or hidden), tuple(Unused("hidden sheet", each.name) for each in hidden if shown)
    except PasswordError:
        raise InputError(f"{name} is protected by a password. Save a copy without one.") from None
    except InputError:
        raise
    except (
        CalamineError,
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        RuntimeError,
        OSError,
        OverflowError,
        ValueError,
    ):
        raise InputError(f"{name} is damaged, or is not a workbook. Save it again as xlsx or CSV.") from None


def _require_modest_archive(name: str, data: bytes) -> None:
    """A sheet is laid out in memory from its first cell to its last, so its extent is measured first."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        unpacked = sum(part.file_size for part in archive.infolist())
        if unpacked > MOST_UNPACKED_BYTES:
            raise InputError(
                f"{name} unpacks to {unpacked // 10**6:,} MB, more than the limit of {MOST_UNPACKED_BYTES // 10**6} MB. "
                "Copy the table into a new workbook, or save it as CSV."
            )
        for part in archive.namelist():
            if part == "content.xml":
                rows, columns = _ods_extent(name, archive.read(part))
            elif part.endswith(".xml") and "worksheets/" in part:
                if not any(map(_FAR_CELL.search, _chunks(archive, part))):
                    continue
                rows, columns = _xlsx_extent(name, archive, part)
            else:
                continue
            require_few_cells(name, rows, columns)


def _chunks(archive: zipfile.ZipFile, part: str) -> Iterator[bytes]:
    """They overlap, so that each tag is whole in one of them."""
    with archive.open(part) as file:
        chunk = b""
        while more := file.read(_CHUNK_BYTES):
            chunk = chunk[-200:] + more
            yield chunk


def _xlsx_extent(name: str, archive: zipfile.ZipFile, part: str) -> tuple[int, int]:
    rows = columns = 0
    for chunk in _chunks(archive, part):
        if cells := _FILLED_CELL.findall(chunk):
            letters, numbers = map(set, zip(*cells, strict=True))
            rows = max(rows, *(int(number[:12]) for number in numbers))
            columns = max(columns, *map(_column_number, letters))
            require_few_rows(name, rows)
    return rows, columns


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters[:6])))


def _ods_extent(name: str, content: bytes) -> tuple[int, int]:
    rows = columns = row = column = 0
    for match in _ODS_PART.finditer(content):
        kind, attributes = match[1], match[2] or b""
        count = int(repeats[1][:12]) if (repeats := _REPEATS.search(attributes)) else 1
        if kind == b"-cell":
            column += count
            if b"value-type" in attributes:
                rows, columns = max(rows, row), max(columns, column)
        else:
            row, column = (row + count if kind else 0), 0
            require_few_rows(name, rows)
    require_few_rows(name, rows)
    return rows, columns


def _texts(column: tuple[object, ...]) -> list[str]:
    """Midnight comes as a bare date, which in a column of times it is not."""
    texts = {value: _text(value) for value in set(column)}
    if any(isinstance(value, datetime) for value in texts):
        texts |= {value: f"{value} 00:00" for value in texts if type(value) is date}
    if sum(isinstance(value, date) for value in texts) > sum(isinstance(value, time) for value in texts) / 2:
        texts[time.min] = ""  # among dates, this is the zero that a formula makes of an empty cell
    return [texts[value] for value in column]


def _text(value: object) -> str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, float) and value.is_integer():
        return f"{value:.0f}"
    if isinstance(value, float):
        # A fourth decimal keeps 1.234 from reading as a thousand and more.
        return re.sub(r"(\.\d{3})$", r"\g<1>0", f"{value:.10f}".rstrip("0").rstrip("."))
    if isinstance(value, datetime):
        return (min(value, datetime.max - _ROUNDING) + _ROUNDING).isoformat(" ", "minutes")
    if isinstance(value, time):
        return f"{datetime.combine(date.min, value) + _ROUNDING:%H:%M}"
    if isinstance(value, timedelta):
        return "{:02}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    return str(value)
