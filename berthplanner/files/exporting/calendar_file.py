"""The plan as iCalendar (RFC 5545): an event for each visit, from berthing to leaving."""

import uuid
from collections.abc import Iterator

from icalendar import Calendar, Event

from berthplanner.files.exporting.edition import Edition
from berthplanner.files.exporting.wording import bollards_text, cranes_text, given, metres_text, side_text
from berthplanner.model.calls import Call
from berthplanner.model.clock import Clock
from berthplanner.model.plan import Visit
from berthplanner.model.register import name_key
from berthplanner.model.words import one_line

_EVENT_IDS = uuid.UUID("6f0b6c0e-52a7-4d0c-9a3b-7d1f4c8e2b95")
_UTC = Clock()


def plan_calendar(edition: Edition) -> bytes:
    calendar = Calendar()
    calendar.add("prodid", "-//Berth Planner//Berth plan//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", edition.title)
    for visit in edition.visits:
        event = _event(edition, visit, "CONFIRMED" if visit.pinned else "TENTATIVE")
        event.add("description", "\n".join(map(one_line, _details(edition, visit))))
        calendar.add_component(event)
    for visit in _withdrawn(edition):
        calendar.add_component(_event(edition, visit, "CANCELLED"))
    return calendar.to_ical()


def event_id(terminal_name: str, call: Call) -> str:
    """No time or place enters it. Her name does, as another week's project uses the same call ids."""
    return str(uuid.uuid5(_EVENT_IDS, ascii((name_key(terminal_name), call.id, name_key(call.name)))))


def _withdrawn(edition: Edition) -> list[Visit]:
    """Published visits that the plan no longer has, for calendars to strike out."""
    published = edition.project.published
    return [
        visit
        for visit in (published.plan.visits if published else ())
        if visit.call in edition.book.calls
        and visit.call not in edition.board.visits
        and edition.includes(visit)
    ]


def _event(edition: Edition, visit: Visit, status: str) -> Event:
    call, terminal = edition.book.calls[visit.call], edition.project.terminal
    event = Event()
    event.add("uid", event_id(terminal.name, call))
    event.add("dtstamp", _UTC.local(edition.issued))
    event.add("sequence", edition.issued)  # a calendar replaces an event only with one of a higher number
    event.add("dtstart", _UTC.local(visit.start))
    event.add("dtend", _UTC.local(max(visit.leave, visit.start + 1)))
    event.add("summary", one_line(call.name))
    event.add("location", one_line(f"{visit.place}, {terminal.name}"))
    event.add("status", status)
    event.add("transp", "TRANSPARENT")
    return event


def _details(edition: Edition, visit: Visit) -> Iterator[str]:
    book, text = edition.book, edition.clock.text
    call = book.calls[visit.call]
    length, moves = given(book, call.id, "length_m"), given(book, call.id, "moves")
    lines = {
        "Line": call.line,
        "Service": call.service,
        "Voyage": call.voyage,
        "ETA": text(call.arrival),
        "ETB": text(visit.start),
        "ETD": text(visit.leave),
        "Metres": metres_text(book, visit),
        "Bollards": bollards_text(book, visit),
        "Side": side_text(call),
        "Length": length and f"{length:g} m",
        "Moves": moves,
        "Cranes": cranes_text(edition.board, visit),
    }
    yield from (f"{label}: {value}" for label, value in lines.items() if value)
    yield edition.zone_text
