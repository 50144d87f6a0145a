"""Cuts the lines of a tide table that has no separator, or has several values to a cell, into cells."""

import re

from berthplanner.files.importing.cells.contents import Kind, kind_of
from berthplanner.files.importing.cells.quantities import heading_unit
from berthplanner.files.importing.cells.spelling import plain
from berthplanner.files.importing.formats.sheets import Row, Sheet
from berthplanner.files.importing.schedules.lexicon import TIDE_LEXICON
from berthplanner.files.importing.schedules.vocabulary import MONTH_NAMES
from berthplanner.files.importing.tides.layout import is_data_row

_MONTH = rf"(?:{'|'.join(plain(' '.join(MONTH_NAMES)).split())})(?![a-z])\.?"
_CLOCK = r"\d{1,2}[:h]\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]\.?m\.?(?![a-z]))?"
_VALUE = re.compile(
    rf"\d{{4}}-\d\d-\d\d[t ]{_CLOCK}(?:z|[-+]\d\d:?\d\d)"
    r"|\d{1,4}[-/]\d{1,2}[-/]\d{1,4}|\d{1,4}\. ?\d{1,2}\. ?(?:\d{4}|\d\d?)(?![\d:])"
    r"|(?:\d{4} ?[年년] ?)?\d{1,2} ?[月월] ?\d{1,2} ?[日일]"
    rf"|(?<![\d.,])\d{{1,2}}(?:st|nd|rd|th)?[- ]?{_MONTH}(?:[-, ]+(?:19|20)\d\d|-\d\d)?|\b{_MONTH} \d{{1,2}},? \d{{4}}"
    rf"|\d{{1,2}}/\d{{1,2}}(?![\d.])|{_CLOCK}"
    r"|-?(?:\d+(?:[.,]\d+)?|\.\d+)(?: ?(?:cm|mm|m|ft|feet|meters|metres)(?![a-z]))?"
)


def recut(sheet: Sheet) -> list[Row]:
    """A line of data keeps its dates, times and numbers; any other line is cut into its words."""
    joint = sheet.separator if sheet.separator == "," and _commas_are_decimal(sheet) else "  "
    titles: list[Row] = []
    body: list[Row] = []
    day = ""  # it may stand on a line of its own, or only beside the day's first tide
    for row in sheet.rows:
        line = joint.join(row.cells)[:2000]
        values = _VALUE.findall(plain(line))
        if len(re.findall(r"[^\W\d_]{4,}", line)) > max(2, len(values)):
            values = []
        is_dated = bool(values) and kind_of(values[0]) & (Kind.DATE | Kind.NUMBER) == Kind.DATE
        if is_dated:
            day = values[0]
        elif day and len(values) > 1 and re.fullmatch(_CLOCK, values[0]):
            values.insert(0, day)
        if is_data_row(Row(row.number, values)) or (body and not (is_dated and len(values) == 1)):
            body.append(Row(row.number, values or [line]))
        elif not body:
            titles.append(Row(row.number, [line]))
    return _with_header(titles, body)


def _commas_are_decimal(sheet: Sheet) -> bool:
    middle = sheet.rows[len(sheet.rows) // 2].cells
    return len(middle) > 1 and re.search(r"\s-?\d{1,2}$", middle[0]) is not None


def _with_header(titles: list[Row], body: list[Row]) -> list[Row]:
    """The last title is the header if it names as many heights as the rows hold."""
    named = [row for row in titles if re.search(r"[^\W\d_]", row.cells[0])]
    if not named or not body:
        return titles + body
    words = re.findall(r"[^\s(\[]+(?: ?[(\[][^)\]]*[)\]])?", named[-1].cells[0])
    if len(words) != len(body[0].cells):
        heights = [
            word
            for word in words
            if TIDE_LEXICON.sense(word).ideas & {"height", "other"} or heading_unit(word)
        ]
        numbers = sum(bool(re.fullmatch(r"-?[\d.,]+ ?[a-z]*", cell)) for cell in body[0].cells[1:])
        if len(heights) != numbers or not heights:
            return titles + body
        words = ["Time"] * (len(body[0].cells) - numbers) + heights
    return [*titles, Row(named[-1].number, words), *body]


def fixed_hourly_rows(sheet: Sheet) -> list[Row] | None:
    """The Japan Meteorological Agency's lines: 24 hourly heights in centimetres, three digits each, then the date."""
    lines = sheet.lines
    if not lines or not all(
        re.match(r"[-\d ]{78}[A-Z][A-Z\d][-\d ]{56}$", line) for line in lines[:5] if line
    ):
        return None
    rows = [Row(0, ["Units: cm, time zone JST"]), Row(0, ["Date", *map(str, range(24))])]
    for number, line in enumerate(lines, 1):
        if line.strip():
            day = "-".join(line[at : at + 2].replace(" ", "0") for at in (72, 74, 76))
            rows.append(Row(number, [f"20{day}", *(line[at : at + 3].strip() for at in range(0, 72, 3))]))
    return rows
