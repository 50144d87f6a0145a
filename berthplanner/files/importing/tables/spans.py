"""Splits a column that holds both ends of her stay, as in `08:00-20:00`, into two."""

import re

from berthplanner.files.importing.cells.written_times import parse_stamp
from berthplanner.files.importing.formats.sheets import Row, spread
from berthplanner.files.importing.schedules.headings import WHEN, sense_of
from berthplanner.files.importing.schedules.roles import ARRIVAL_ROLES, Role

_JOINT = re.compile(r"(?i)\s(?:to|bis|au?|tot|d|dep)\s|[-–—~〜～/→]")
_ABOUT_A_STAY = WHEN | {"arrival", "departure", "berth", "berthing", "unberthing", "estimated", "port", "in"}


def with_span_split(
    header: list[str], rows: list[Row], roles: tuple[Role, ...]
) -> tuple[list[str], list[Row]] | None:
    """None if there is no such column, or if another is headed as her arrival."""
    senses = [sense_of(heading).ideas for heading in header]
    if any(
        role in (*ARRIVAL_ROLES, Role.MOVEMENT) and ideas - WHEN
        for role, ideas in zip(roles, senses, strict=True)
    ):
        return None
    for at, ideas in enumerate(senses):
        texts = [text for row in spread(rows, 40) if (text := row.cell(at))]
        if ideas and ideas <= _ABOUT_A_STAY and sum(bool(_ends(text)[1]) for text in texts) * 2 > len(texts):
            ends = ("Berthing", "Unberthing") if ideas & {"berth", "berthing"} else ("Arrival", "Departure")
            return [*header[:at], *ends, *header[at + 1 :]], [
                Row(row.number, [*row.cells[:at], *_ends(row.cell(at)), *row.cells[at + 1 :]]) for row in rows
            ]
    return None


def _ends(text: str) -> tuple[str, str]:
    for joint in _JOINT.finditer("" if parse_stamp(text) else text[:80]):
        first, last = text[: joint.start()].strip().removeprefix("a "), text[joint.end() :].strip()
        if _has_time(first) and _has_time(last) and (not first.isdecimal() or last.isdecimal()):
            return first, last
    return text, ""


def _has_time(text: str) -> bool:
    stamp = parse_stamp(text)
    return bool(stamp and stamp.minute is not None and re.search(r"\d[:h]\d\d|\d ?[aApP][mM]|\b\d{4}$", text))
