"""Finds a table of connections in a file."""

import re
from typing import NamedTuple

from berthplanner.files.importing.formats.sheets import Source
from berthplanner.files.importing.schedules.lexicon import Lexicon
from berthplanner.files.importing.schedules.vocabulary import CONNECTION_WORDS
from berthplanner.model.errors import InputError

_LEXICON = Lexicon(CONNECTION_WORDS)
# The first idea that a heading carries counts, so `Boxes to transfer` holds boxes.
_FIELDS = {"cost": "cost", "boxes": "boxes", "transfer": "transfer_min", "from": "from_call", "to": "to_call"}
_IN_HOURS = re.compile(r"\b(h|hrs?|hours?)\b", re.IGNORECASE)
_BARE_NUMBER = re.compile(r"[\d.,]+")
_MOST_TITLE_ROWS = 30


class ListedConnections(NamedTuple):
    rows: list[dict[str, str]]  # each cell's text, by the field of a `Connection`
    unused: list[str]  # headings, and the names of other sheets


def listed_connections(source: Source) -> ListedConnections:
    for sheet in source.sheets:
        for number, header in enumerate(sheet.rows[:_MOST_TITLE_ROWS], 1):
            columns = _columns(header.cells)
            if {"from_call", "to_call"} <= columns.keys():
                rows = [
                    {field: _with_unit(field, row.cell(at), header.cell(at)) for field, at in columns.items()}
                    for row in sheet.rows[number:]
                ]
                unused = [each for at, each in enumerate(header.cells) if each and at not in columns.values()]
                return ListedConnections(
                    rows, unused + [each.name for each in source.sheets if each is not sheet]
                )
    raise InputError(f"{source.name} has no table of connections. Head two of its columns From and To.")


def _columns(headings: list[str]) -> dict[str, int]:
    columns: dict[str, int] = {}
    for at, heading in enumerate(headings):
        ideas = _LEXICON.sense(heading).ideas
        if field := next((field for idea, field in _FIELDS.items() if idea in ideas), None):
            columns.setdefault(field, at)
    return columns


def _with_unit(field: str, text: str, heading: str) -> str:
    is_hours = field == "transfer_min" and _IN_HOURS.search(heading) and _BARE_NUMBER.fullmatch(text)
    return f"{text} h" if is_hours else text
