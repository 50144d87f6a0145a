"""Looks things up in a JSON message of any shape, and tells which of its fields nobody looked at."""

from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Any

from berthplanner.files.importing.formats.sheets import Unused, cell_text

Record = dict[str, Any]

EVENT_HEADINGS = {"arrival": ("ETA", "ATA"), "berthing": ("ETB", "ATB"), "departure": ("ETD", "ATD")}
_NO_VOYAGE = "9999R"  # DCSA's word for a voyage that has no number yet
_MOST_UNUSED = 40


class _Watched(dict[str, Any]):
    __slots__ = ("asked",)
    asked: set[str]

    def get(self, key: str, default: Any = None) -> Any:
        self.asked.add(key)
        return super().get(key, default)


class Message:
    def __init__(self, content: Any) -> None:
        self._asked: set[str] = set()
        self._fields: dict[str, None] = {}
        self.content = self._watched(content)

    def _watched(self, content: Any) -> Any:
        if isinstance(content, list):
            return [self._watched(each) for each in content]
        if not isinstance(content, dict):
            return content
        watched = _Watched(content)
        watched.asked = self._asked
        for key, value in content.items():
            if isinstance(value, dict | list):
                watched[key] = self._watched(value)
            elif value is not None:
                self._fields[key] = None
        return watched

    @property
    def unused(self) -> tuple[Unused, ...]:
        names = [name for name in self._fields if name not in self._asked][:_MOST_UNUSED]
        return tuple(Unused("field", cell_text(name), "times" * ("cutoff" in name.lower())) for name in names)


def having(content: Any, *keys: str) -> Iterator[Record]:
    """The outermost records that have one of these keys."""
    if isinstance(content, dict) and any(key in content for key in keys):
        yield content
    elif isinstance(content, dict | list):
        for value in content.values() if isinstance(content, dict) else content:
            if isinstance(value, dict | list):
                yield from having(value, *keys)


def at(content: Any, *paths: str) -> Any:
    """The first value found along any of these dotted paths."""
    for path in paths:
        value = content
        for key in path.split("."):
            value = value.get(key) if isinstance(value, dict) else None
        if value not in (None, "") and not isinstance(value, dict | list):
            return value
    return None


def code_at(content: Any, *paths: str) -> str:
    return str(at(content, *paths) or "").strip().upper()


def each_in(content: Record, key: str) -> list[Record]:
    items = content.get(key)
    return [item for item in items if isinstance(item, dict)] if isinstance(items, list) else []


def voyage_at(content: Any, *paths: str) -> Any:
    voyage = at(content, *paths)
    return None if voyage == _NO_VOYAGE else voyage


def vessel_name(vessel: Any) -> str | None:
    """Her name, or else whatever tells her from other vessels."""
    mmsi = at(vessel, "MMSINumber", "vesselMMSINumber")
    return at(vessel, "vesselName", "name", "vesselIMONumber", "vesselCallSign", "callSign") or (
        mmsi and f"MMSI {mmsi}"
    )


def seconds_of(time: Any) -> float:
    """Since 1970, or 0 for what is no time."""
    try:
        moment = datetime.fromisoformat(str(time))
        return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()
    except (ValueError, OverflowError):
        return 0.0
