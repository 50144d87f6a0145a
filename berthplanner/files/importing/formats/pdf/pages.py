"""The tables of a PDF that has a text layer, as one sheet."""

import io
import logging
import re
import zlib
from collections import Counter
from collections.abc import Iterator
from typing import Any

from berthplanner.files.importing.formats.pdf.layout import Layout, Line, is_timed, lines_of, phrases_of
from berthplanner.files.importing.formats.sheets import Row, Sheet, Unused, require_few_columns
from berthplanner.model.errors import InputError

MOST_PAGES = 300
MOST_UNPACKED_BYTES = 300_000_000
_MOST_PAGE_BYTES = 3_000_000  # of drawing commands, each of which takes a kilobyte of memory once read
_MOST_RULES = 6000  # more make a drawing, and the search for their crossings is quadratic
_LEAST_CHARACTERS = 20  # fewer are a scanner's stamp or a page number
_PAGE_NUMBER = re.compile(
    r"(?i)(?:p[aá]g\w*\.?|seite|side|sida|стр\.?)? ?-? ?\d{1,3}(?: ?(?:/|of|de|von|sur|di|van) ?\d{1,3})? ?-?"
)

Part = Line | list[list[str]]  # a line of text, or a ruled table


def pdf_sheet(name: str, data: bytes) -> Sheet:
    pages, scans = _read_pages(name, data)
    if not any(pages) and scans:
        raise InputError(
            f"{name} is a scan: its pages are pictures, with no text to read. "
            "Ask its sender for the spreadsheet, or for a PDF saved from the program that made it."
        )
    margins = _running_lines(pages)
    layout = Layout()
    for page in pages:
        for part in page:
            if not isinstance(part, Line):
                layout.add_table(part)
            elif part not in margins:
                layout.add_line(part)
    rows = [Row(number, cells) for number, cells in enumerate(filter(any, layout.rows()), 1)]
    require_few_columns(name, max((len(row.cells) for row in rows), default=0))
    unused = tuple(Unused("scanned page", str(number), "calls") for number in scans)
    return Sheet(rows, unused=unused, captions=tuple(dict.fromkeys(line.text for line in margins)))


def _read_pages(name: str, data: bytes) -> tuple[list[list[Part]], list[int]]:
    """Each page's parts from the top down, and the numbers of the pages that are only pictures."""
    import pdfplumber
    from pdfminer.pdfdocument import PDFPasswordIncorrect

    logging.getLogger("pdfminer").setLevel(logging.CRITICAL)  # it reports every oddity of a font
    _require_modest_streams(name, data)
    pages, scans = [], []
    try:
        with pdfplumber.open(io.BytesIO(data)) as document:
            if len(document.pages) > MOST_PAGES:
                raise InputError(f"{name} has more than the limit of {MOST_PAGES} pages. Split it.")
            for page in document.pages:
                _require_modest_page(name, page)
                is_scan = len(page.chars) < _LEAST_CHARACTERS and (page.images or len(page.curves) > 200)
                scans += [page.page_number] if is_scan else []
                pages.append([] if is_scan else _parts(name, page))
                page.close()
    except InputError:
        raise
    except Exception as error:  # the library has no one error for a damaged file
        if any(isinstance(each, PDFPasswordIncorrect) for each in (error, *error.args)):
            raise InputError(f"{name} is protected by a password. Save a copy without one.") from None
        raise InputError(f"{name} is a damaged PDF. Fetch it again.") from None
    return pages, scans


def _require_modest_streams(name: str, data: bytes) -> None:
    """The library unpacks a stream whole, so they are measured first."""
    room, view = MOST_UNPACKED_BYTES, memoryview(data)
    for start in re.finditer(rb"(?<!end)stream\r?\n", data):
        unpacker, at = zlib.decompressobj(), start.end()
        try:
            while at < len(data) and not unpacker.eof and room >= 0:
                room -= len(unpacker.decompress(view[at : at + 8192]))
                at += 8192
        except zlib.error:
            continue
        if room < 0:
            raise InputError(
                f"{name} unpacks to more than the limit of {MOST_UNPACKED_BYTES // 10**6} MB. "
                "Save only the schedule's pages."
            )


def _require_modest_page(name: str, page: Any) -> None:
    from pdfminer.pdftypes import stream_value

    if sum(len(stream_value(each).get_data()) for each in page.page_obj.contents) > _MOST_PAGE_BYTES:
        raise InputError(
            f"{name}, page {page.page_number}: it holds more than the limit of {_MOST_PAGE_BYTES // 10**6} MB "
            "of text and drawing. Save only the schedule's pages."
        )


def _parts(name: str, page: Any) -> list[Part]:
    characters = [each for each in page.chars if each["upright"]]
    if sum(each["text"].startswith("(cid:") for each in characters) * 2 > len(characters):
        raise InputError(
            f"{name}, page {page.page_number}: its font does not say which letters it draws, so it is no more "
            "readable than a scan. Ask its sender for the spreadsheet."
        )
    lines = lines_of(phrases_of(characters))
    tables = list(_ruled_tables(page, characters))
    outside = [line for line in lines if not any(top <= line.middle <= bottom for top, bottom, _ in tables)]
    # Stripes and frames also look like rules, but leave many of the calls outside.
    if sum(line.is_timed for line in outside) > 2 + 0.2 * sum(line.is_timed for line in lines):
        return list(lines)
    placed: list[tuple[float, Part]] = [(line.middle, line) for line in outside]
    placed += ((top, rows) for top, _, rows in tables)
    return [part for _, part in sorted(placed, key=lambda each: each[0])]


def _ruled_tables(
    page: Any, characters: list[dict[str, Any]]
) -> Iterator[tuple[float, float, list[list[str]]]]:
    """The top, bottom and cells of each table that has a rule around every cell."""
    for table in page.find_tables() if 0 < len(page.edges) <= _MOST_RULES else ():
        grid = [[_lines_in(cell, inside) for cell in row.cells] for row, inside in _by_row(table, characters)]
        cells = [cell for row in grid for cell in row]
        lacks_rules = any(sum(line.is_timed for line in cell) > 2 for cell in cells) or any(
            len(line.phrases) > 2 and line.is_timed for cell in cells for line in cell
        )
        rows = [[" ".join(line.text for line in cell) for cell in row] for row in grid]
        if len(rows[0]) > 1 and not lacks_rules and any(is_timed(text) for row in rows for text in row):
            _repeat_tall_cells(table, rows)
            yield table.bbox[1], table.bbox[3], rows


def _by_row(table: Any, characters: list[dict[str, Any]]) -> Iterator[tuple[Any, list[dict[str, Any]]]]:
    middles = [(each["top"] + each["bottom"]) / 2 for each in characters]
    for row in table.rows:
        _, top, _, bottom = row.bbox
        yield row, [each for each, middle in zip(characters, middles, strict=True) if top <= middle < bottom]


def _lines_in(box: tuple[float, float, float, float] | None, characters: list[dict[str, Any]]) -> list[Line]:
    if box is None:
        return []
    left, top, right, bottom = (2 * each for each in box)
    inside = [
        each
        for each in characters
        if left <= each["x0"] + each["x1"] < right and top <= each["top"] + each["bottom"] < bottom
    ]
    return lines_of(phrases_of(inside))


def _repeat_tall_cells(table: Any, rows: list[list[str]]) -> None:
    """A cell that spans rows, as a day or a berth may, holds for each of them."""
    above: dict[int, tuple[float, str]] = {}
    for row, texts in zip(table.rows, rows, strict=True):
        for at, box in enumerate(row.cells):
            if box:
                above[at] = box[3], texts[at]
            elif at in above and above[at][0] > row.bbox[1] + 1:
                texts[at] = above[at][1]


def _running_lines(pages: list[list[Part]]) -> list[Line]:
    """Page numbers, and what stands at the head or foot of every page and is not a header."""
    ends = [
        part
        for page in pages
        for at, part in enumerate(page)
        if isinstance(part, Line) and (at < 3 or at >= len(page) - 2) and not part.is_header
    ]

    def wording(line: Line) -> tuple[int, tuple[str, ...]]:
        texts = (phrase.text for phrase in line.phrases)
        return round(line.middle), tuple(text for text in texts if not _PAGE_NUMBER.fullmatch(text))

    counts = Counter(map(wording, ends))
    return [
        line
        for line in ends
        if not wording(line)[1] or (len(line.phrases) <= 3 and counts[wording(line)] == len(pages) > 1)
    ]
