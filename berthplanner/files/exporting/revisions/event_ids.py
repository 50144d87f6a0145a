"""The ids and sequence numbers by which a calendar knows an event, and its later versions."""

import re
import uuid
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

from berthplanner.files.disk import read_bytes
from berthplanner.model.calls import Call
from berthplanner.model.clock import Clock
from berthplanner.model.errors import InputError
from berthplanner.model.register import name_key

PRODUCT = "-//Berth Planner//Berth plan//EN"
_EVENT_IDS = uuid.UUID("6f0b6c0e-52a7-4d0c-9a3b-7d1f4c8e2b95")
_SEQUENCE_ZERO = Clock().instant(datetime(2020, 1, 1, tzinfo=UTC))  # the seconds since fit 31 bits until 2088
_MOST_FILES, _LARGEST_FILE_BYTES = 30, 10_000_000
_EVENT = re.compile(rb"DTSTART:(\d{8}T\d{6}Z)\r\n(?:(?!UID:)[^\n]*\n){0,8}UID:([-\da-f]{14}5[-\da-f]{21})")


def event_id(terminal_name: str, call: Call) -> str:
    """For an event that no revision records, as `export` sends it. No time or place enters it."""
    return str(uuid.uuid5(_EVENT_IDS, ascii((name_key(terminal_name), call.id, name_key(call.name)))))


def clock_sequence(issued: int, second: int) -> int:
    """It rises even if a revision was undone, or if `export` wrote the event in between."""
    return max(issued, (issued - _SEQUENCE_ZERO) * 60 + second)


def exported_events(folders: Iterable[Path]) -> frozenset[tuple[str, int]]:
    """The id and the start of each event that `export` left in the newest calendar files of these folders."""
    files: list[tuple[float, Path]] = []
    for folder in set(folders):
        with suppress(OSError):
            files += [(path.stat().st_mtime, path) for path in folder.glob("*.ics") if path.is_file()]
    found = set()
    for _, path in sorted(files)[-_MOST_FILES:]:
        with suppress(InputError, ValueError):
            data = read_bytes(path, _LARGEST_FILE_BYTES)
            for start, uid in _EVENT.findall(data) if PRODUCT.encode() in data[:1000] else ():
                found.add((uid.decode(), Clock().instant(datetime.fromisoformat(start.decode()))))
    return frozenset(found)
