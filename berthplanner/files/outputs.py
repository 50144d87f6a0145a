"""Tells an earlier output, which a command may write over, from a file that may be somebody's work."""

import io
import json
import os
import re
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from berthplanner.files.disk import LARGEST_JSON_BYTES, read_bytes
from berthplanner.files.project_format import FORMAT
from berthplanner.model.errors import InputError

Recogniser = Callable[[bytes], bool]
_MAKER = "Berth Planner"
_LARGEST_PART_BYTES = 1_000_000


class Output(NamedTuple):
    """A kind of file that a command writes. It is known by what it holds, as a name proves nothing."""

    name: str  # completes "… is not"
    recognises: Recogniser


def require_replaceable(path: Path, kind: Output, force: bool) -> None:
    """Call it before the work, so that a long run is not wasted."""
    if force or not os.path.isfile(path):
        return
    try:
        data = read_bytes(path, LARGEST_JSON_BYTES)
        is_replaceable = not data or kind.recognises(data)
    except InputError:
        is_replaceable = False
    if not is_replaceable:
        raise InputError(
            f"{path} exists already, and is not {kind.name}. Give another name, or replace it with --force."
        )


def json_with(*keys: str, **values: object) -> Recogniser:
    def recognises(data: bytes) -> bool:
        try:
            content = json.loads(data)
        except (ValueError, RecursionError):
            return False
        return (
            isinstance(content, dict)
            and all(key in content for key in keys)
            and all(content.get(key) == value for key, value in values.items())
        )

    return recognises


def csv_with(*headings: str) -> Recogniser:
    return lambda data: set(headings) <= set(_first_row(data))


def workbook_with(*sheets: str) -> Recogniser:
    """One that a spreadsheet has saved since may hold the planner's own notes, and does not count."""

    def recognises(data: bytes) -> bool:
        names = re.findall(r'<sheet name="([^"]*)"', _part(data, "xl/workbook.xml"))
        dates = re.findall(r"<dcterms:(?:created|modified)[^>]*>([^<]*)", _part(data, "docProps/core.xml"))
        return set(sheets) <= set(names) and len(set(dates)) == 1

    return recognises


def _first_row(data: bytes) -> list[str]:
    return data[:10_000].decode("utf-8-sig", errors="replace").partition("\n")[0].rstrip().split(",")


def _part(workbook: bytes, name: str) -> str:
    try:
        with zipfile.ZipFile(io.BytesIO(workbook)) as archive, archive.open(name) as part:
            return part.read(_LARGEST_PART_BYTES).decode(errors="replace")
    except Exception:  # a damaged archive may raise anything
        return ""


def _is_our_pdf(data: bytes) -> bool:
    creator = re.search(rb"/Creator ?\((.{0,80})", data, re.DOTALL)
    return bool(creator and _MAKER.encode() in creator[1].replace(b"\0", b""))


def _is_empty_template(data: bytes) -> bool:
    if data.startswith(b"PK"):
        return workbook_with("Schedule")(data) and _part(data, "xl/worksheets/sheet1.xml").count("<row ") == 1
    return csv_with("Vessel", "ETA")(data) and len(data.strip().splitlines()) == 1


PROJECT = Output("a project", json_with(format=FORMAT))
INSTANCE = Output("a generated instance", json_with("generated", "vessels"))
RESULTS = Output("a batch's results", csv_with("file", "solver", "seed", "cost", "bound"))
INSTANCE_PLAN = Output("an instance's plan", json_with("visits", "cost"))
LOOK_BACK = Output("an earlier look back", workbook_with("By month", "By berth", "Calls"))
TEMPLATE = Output("an empty template", _is_empty_template)
# By the ending of the name.
MODELS = {
    ".lp": Output("an LP model", lambda data: data.startswith(b"\\* ") and b"Subject To" in data),
    ".mps": Output("an MPS model", lambda data: data.startswith(b"*SENSE:")),
}
EXPORTS = {
    suffix: Output("an earlier export", recognises)
    for suffix, recognises in {
        ".pdf": _is_our_pdf,
        ".png": lambda data: data.startswith(b"\x89PNG"),
        ".svg": lambda data: data.startswith(b"<?xml") and b": berth plan" in data[:50_000],
        ".xlsx": workbook_with("Visits", "Crane work by shift"),
        ".csv": csv_with("Vessel", "Wished departure", "Position (m)", "ETB", "ETD"),
        ".txt": lambda data: bool(re.match(rb"[^\n]*: berth plan[^\n]*, revision \d+\n", data)),
        ".html": lambda data: f'<meta name="generator" content="{_MAKER}'.encode() in data[:1000],
        ".json": lambda data: data.startswith(b'{\n "events": [') and _MAKER.encode() in data,
        ".ics": lambda data: f"PRODID:-//{_MAKER}//".encode() in data[:1000],
    }.items()
}
