"""The plan as iCalendar (RFC 5545): an event for each visit, from berthing to leaving."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from icalendar import Calendar, Event, Timezone, TimezoneStandard

from berthplanner.files.exporting.edition import Edition
from berthplanner.files.exporting.revisions.changes import Change
from berthplanner.files.exporting.revisions.event_ids import PRODUCT
from berthplanner.files.exporting.wording import (
    are_cranes_estimated,
    bollards_text,
    cranes_text,
    given,
    metres_text,
    pauses_text,
    side_text,
    visit_text,
)
from berthplanner.model.clock import Clock
from berthplanner.model.plan import Visit
from berthplanner.model.revisions import IssuedVisit, VisitStatus
from berthplanner.model.words import one_line

_UTC = Clock()
_WITHDRAWN = {
    VisitStatus.CANCELLED: "This visit is cancelled.",
    VisitStatus.UNPLANNED: "She has no berth at present.",
}


def plan_calendar(edition: Edition) -> bytes:
    calendar = Calendar()
    calendar.add("prodid", PRODUCT)
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", edition.title)
    changes = {change.now.uid: change for change in edition.changes}
    for told, visit in edition.to_send(".ics"):
        event = _event(edition, told)
        lines = _description(edition, told, visit, changes.get(told.uid))
        event.add("description", "\n".join(map(one_line, lines)))
        calendar.add_component(event)
    if not calendar.subcomponents:
        calendar.add_component(_utc_zone())  # RFC 5545 allows no calendar without a component
    return calendar.to_ical()


def _event(edition: Edition, told: IssuedVisit) -> Event:
    status = "TENTATIVE" if told.status is VisitStatus.PLANNED else "CONFIRMED"
    event = Event()
    event.add("uid", told.uid)
    event.add("dtstamp", edition.issue_moment)
    event.add("sequence", told.sequence)
    event.add("dtstart", _UTC.local(told.start))
    event.add("dtend", _UTC.local(max(told.leave, told.start + 1)))
    event.add("summary", one_line(told.name))
    event.add("location", one_line(f"{told.berth}, {edition.project.terminal.name}"))
    event.add("status", "CANCELLED" if told.status.is_withdrawn else status)
    event.add("transp", "TRANSPARENT")
    if told.first_uid:
        event.add("related-to", told.first_uid)
    return event


def _description(
    edition: Edition, told: IssuedVisit, visit: Visit | None, change: Change | None
) -> Iterator[str]:
    if told.status.is_withdrawn:
        yield _WITHDRAWN[told.status]
    elif change:
        yield change.earlier_text(edition.clock)
    if visit:
        yield from (f"{label}: {value}" for label, value in _details(edition, told, visit).items() if value)
    if edition.is_revision:
        yield edition.issue_text
    yield edition.zone_text


def _details(edition: Edition, told: IssuedVisit, visit: Visit) -> dict[str, object]:
    book, text = edition.book, edition.clock.text
    call, length = book.calls[visit.id], given(book, visit.id, "length_m")
    rests_on_length = "" if length else " (her length is an estimate)"
    metres, bollards = metres_text(book, visit), bollards_text(book, visit)
    return {
        "Line": call.line,
        "Service": call.service,
        "Voyage": call.voyage,
        "Visit": visit_text(book, visit),
        "ETA": text(call.arrival),
        "ETB": text(visit.start),
        "ETD": text(visit.leave) + (" (her work is an estimate)" if told.is_leave_estimated else ""),
        "Metres": metres and metres + rests_on_length,
        "Bollards": bollards and bollards + rests_on_length,
        "Side": side_text(call),
        "Length": length and f"{length:g} m",
        "Moves": given(book, visit.id, "moves"),
        "Cranes": "" if are_cranes_estimated(book, visit) else cranes_text(edition.board, visit),
        "Work pauses": pauses_text(book, visit),
    }


def _utc_zone() -> Timezone:
    zone, standard = Timezone(), TimezoneStandard()
    zone.add("tzid", "UTC")
    standard.add("dtstart", datetime(1970, 1, 1))
    for name in ("tzoffsetfrom", "tzoffsetto"):
        standard.add(name, timedelta())
    zone.add_component(standard)
    return zone
