"""Opens a file or pasted text by what it holds, whatever its extension."""

import re
from pathlib import Path

from berthplanner.files.disk import read_bytes
from berthplanner.files.importing.formats.decoding import ENCODINGS, decode
from berthplanner.files.importing.formats.delimited import SEPARATOR_NAMES, sheet_from_text
from berthplanner.files.importing.formats.json_records import json_sheet
from berthplanner.files.importing.formats.sheets import MOST_BYTES, Sheet, Source
from berthplanner.files.importing.formats.web_tables import is_markup, markup_sheets
from berthplanner.files.importing.formats.workbooks import is_workbook, workbook_sheets
from berthplanner.model.errors import InputError


def file_source(path: Path, encoding: str = "") -> Source:
    data = read_bytes(path, MOST_BYTES)
    if is_workbook(data):
        return _source(path.name, workbook_sheets(path.name, data), "Workbook")
    decoded = decode(path.name, data, encoding)
    if data.startswith(b"%PDF") or len(re.findall("[\x00-\x08]", decoded.text[:2000].rstrip("\0"))) > 10:
        raise InputError(f"{path.name} is not a table. Choose a CSV, TSV, xlsx, xls, ods or JSON file.")
    title = ENCODINGS.get(decoded.encoding, decoded.encoding.upper())
    source = text_source(path.name, decoded.text)
    return Source(source.name, source.sheets, f"{source.form}, {title}", title if decoded.is_guess else "")


def text_source(name: str, text: str) -> Source:
    if len(text) > MOST_BYTES:
        raise InputError(f"{name} is larger than the limit of {MOST_BYTES // 10**6} MB. Split it.")
    text = text.lstrip("\ufeff")
    if re.match(r'\s*(\{\s*["}]|\[\s*[\[\]{])', text):
        sheet, form = json_sheet(name, text)
        return _source(name, (sheet,), form)
    if is_markup(text):
        return _source(name, markup_sheets(name, text), "Web table")
    if re.match(r"\s*<(\?xml|[\w:]+[^<>]*>\s*<)", text):
        from berthplanner.files.importing.formats.xml_records import xml_sheet

        return _source(name, (xml_sheet(name, text),), "XML")
    sheet = sheet_from_text(name, text)
    return _source(name, (sheet,), f"Text with {SEPARATOR_NAMES.get(sheet.separator, sheet.separator)}")


def _source(name: str, sheets: tuple[Sheet, ...], form: str) -> Source:
    if not any(sheet.rows for sheet in sheets):
        raise InputError(f"{name} is empty. Choose a table with rows in it.")
    return Source(name, sheets, form)
