"""Opens a file or pasted text by what it holds, whatever its extension."""

import re
from dataclasses import replace
from pathlib import Path

from berthplanner.files.disk import read_bytes
from berthplanner.files.importing.formats.calendars import calendar_sheet, is_calendar
from berthplanner.files.importing.formats.decoding import ENCODINGS, decode
from berthplanner.files.importing.formats.delimited import SEPARATOR_NAMES, sheet_from_text
from berthplanner.files.importing.formats.error_replies import refuse_error_reply
from berthplanner.files.importing.formats.json_records import json_sheets
from berthplanner.files.importing.formats.sheets import MOST_BYTES, MOST_SHEETS, Sheet, Source
from berthplanner.files.importing.formats.web_tables import is_markup, markup_sheets
from berthplanner.files.importing.formats.workbooks import is_workbook, workbook_sheets
from berthplanner.model.errors import InputError

_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\x00", b"MM\x00*", b"GIF8")


def file_source(path: Path, encoding: str = "") -> Source:
    data = read_bytes(path, MOST_BYTES)
    if is_workbook(data):
        sheets, hidden = workbook_sheets(path.name, data)
        return replace(_source(path.name, sheets, "Workbook"), unused=hidden)
    if data[:1024].lstrip().startswith(b"%PDF"):
        from berthplanner.files.importing.formats.pdf.pages import pdf_sheet

        return _source(path.name, (pdf_sheet(path.name, data),), "PDF")
    if data.startswith(_PICTURES):
        raise InputError(
            f"{path.name} is a picture or a scan, with no text to read. Ask its sender for the spreadsheet."
        )
    decoded = decode(path.name, data, encoding)
    if len(re.findall("[\x00-\x08]", decoded.text[:2000].rstrip("\0"))) > 10:
        raise InputError(f"{path.name} is not a table. Choose a CSV, TSV, xlsx, xls, ods, PDF or JSON file.")
    title = ENCODINGS.get(decoded.encoding, decoded.encoding.upper())
    source = text_source(path.name, decoded.text)
    return replace(source, form=f"{source.form}, {title}", guessed_encoding=title if decoded.is_guess else "")


def text_source(name: str, text: str) -> Source:
    if len(text) > MOST_BYTES:
        raise InputError(f"{name} is larger than the limit of {MOST_BYTES // 10**6} MB. Split it.")
    text = text.lstrip("\ufeff")
    refuse_error_reply(name, text)
    if re.match(r'\s*(\{\s*["}]|\[\s*[\[\]{])', text):
        return _source(name, *json_sheets(name, text))
    if is_calendar(text):
        return _source(name, (calendar_sheet(name, text),), "iCalendar")
    if is_markup(text):
        return _source(name, markup_sheets(name, text), "Web table")
    if re.match(r"\s*<(\?xml|[\w:]+[^<>]*>\s*<)", text):
        from berthplanner.files.importing.formats.xml_records import xml_sheets

        return _source(name, xml_sheets(name, text), "XML")
    sheet = sheet_from_text(name, text)
    return _source(name, (sheet,), f"Text with {SEPARATOR_NAMES.get(sheet.separator, sheet.separator)}")


def _source(name: str, sheets: tuple[Sheet, ...], form: str) -> Source:
    if not any(sheet.rows for sheet in sheets):
        raise InputError(f"{name} is empty. Choose a table with rows in it.")
    if len(sheets) > MOST_SHEETS:
        raise InputError(f"{name} has more than the limit of {MOST_SHEETS:,} tables. Split it.")
    return Source(name, sheets, form)
