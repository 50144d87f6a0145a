"""An iCalendar feed as a table, with a row for each event."""

import re
import warnings
from datetime import date, datetime, timedelta
from typing import Any

from berthplanner.files.importing.formats.sheets import Sheet, Unused, record_rows, require_few_rows
from berthplanner.files.importing.schedules.movements.kinds import movement_of
from berthplanner.model.errors import InputError

_HEADINGS = {"SUMMARY": "Vessel", "LOCATION": "Berth", "STATUS": "Status", "DESCRIPTION": "Notes"}
_READ_APART = ("DTSTART", "DTEND", "DURATION")
_LABELLED_LINE = re.compile(r"^ *([^\W\d][^:\n]{0,30}): +(\S.*)$", re.MULTILINE)
_SUMMARY_JOINT = re.compile(r": | [-–] | \(")


def is_calendar(text: str) -> bool:
    return text.lstrip()[:15].upper() == "BEGIN:VCALENDAR"


def calendar_sheet(name: str, text: str) -> Sheet:
    from icalendar import Calendar

    require_few_rows(name, text.count("BEGIN:VEVENT"))
    # A space at the end of a line counts only where the next line continues it.
    text = re.sub(r"(?<![ \t])[ \t]+(?=\n(?![ \t]))", "", re.sub(r"\r\n?", "\n", text))
    try:
        with warnings.catch_warnings(action="ignore"):
            calendars = Calendar.from_ical(text.strip().encode(errors="replace"), multiple=True)
            events = [event for calendar in calendars for event in calendar.walk("VEVENT")]
            records = list(map(_record, events))
    except Exception as error:  # the library has no one error for a damaged feed
        cause = str(error).partition("\n")[0][:100]
        raise InputError(f"{name} is not a valid calendar ({cause}). Fetch it again.") from None
    if not calendars:
        raise InputError(f"{name} is a calendar that has been cut short. Fetch it again.")
    repeats = (
        Unused("list", f"Later dates of {record['Vessel']}", "calls")
        for event, record in zip(events, records, strict=True)
        if "RRULE" in event or "RDATE" in event
    )
    return Sheet(record_rows(name, records), unused=tuple(repeats))


def _record(event: Any) -> dict[str, Any]:
    start, end, duration = (_time(event, key) for key in _READ_APART)
    if end is None and isinstance(start, date) and isinstance(duration, timedelta):
        end = start + duration
    if type(start) is date and type(end) is date:
        # Whole days: the end is the day after her last.
        end = f"{end - timedelta(days=1)} 24:00" if (end - start).days > 1 else None
    record = {"Vessel": "", "Arrival": _text(start), "Departure": "" if end == start else _text(end)}
    record |= {
        _HEADINGS.get(key, key): _text(value) for key, value in event.items() if key not in _READ_APART
    }
    for label, value in _LABELLED_LINE.findall(record.get("Notes", ""))[:40]:
        record.setdefault(label.strip(), value)
    parts = [part.rstrip(")") for part in _SUMMARY_JOINT.split(record["Vessel"], maxsplit=1)]
    if len(parts) == 2 and bool(movement_of(parts[0])) != bool(movement_of(parts[1])):
        # As in "Departure: Aurora", which lasts as long as the movement and not her stay.
        record["Movement"], record["Vessel"] = parts if movement_of(parts[0]) else reversed(parts)
        record["Time"] = record.pop("Arrival")
        del record["Departure"]
    return record


def _time(event: Any, key: str) -> Any:
    """A time that cannot be read stays as text, and becomes that row's problem."""
    value = event.get(key)
    try:
        moment = value.dt
    except (AttributeError, ValueError):
        return None if value is None else str(value)
    zone = value.params.get("TZID")
    if zone and isinstance(moment, datetime) and moment.tzinfo is None:
        return f"{moment:%Y-%m-%d %H:%M} {zone}"
    return moment


def _text(value: Any) -> str:
    if isinstance(value, datetime):
        return value.isoformat(" ", "minutes")
    if hasattr(value, "to_ical") and not isinstance(value, str):
        written = value.to_ical()
        return written.decode(errors="replace") if isinstance(written, bytes) else written
    return "" if value is None else str(value)
