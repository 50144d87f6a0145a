"""The table of what a revision changes."""

from berthplanner.files.exporting.edition import Edition
from berthplanner.files.exporting.listings.listing import Line, Listing, marked
from berthplanner.files.exporting.revisions.changes import Change, place_text, time_text
from berthplanner.model.clock import Clock
from berthplanner.model.revisions import IssuedVisit
from berthplanner.model.words import one_line

_HEADINGS = ("Change", "Vessel", "Name was", "ETB", "ETB was", "ETD", "ETD was", "Berth", "Berth was")
_KEY = "ETB berthing, ETD leaving the berth. An earlier value stands only where it differs. ~ estimated."


def change_listing(edition: Edition) -> Listing:
    lines = [_line(edition.clock, change) for change in edition.changes]
    return Listing("Changes", _HEADINGS, lines, _KEY)


def _line(clock: Clock, change: Change) -> Line:
    is_withdrawn = change.now.status.is_withdrawn
    now = {} if is_withdrawn else _stay(clock, change.now)
    was = _stay(clock, change.was) if change.was else {}
    cells = now | {f"{name} was": text for name, text in was.items() if text != now.get(name)}
    if change.was and change.was.name != change.now.name:
        cells["Name was"] = one_line(change.was.name)
    return Line(cells | {"Change": str(change.kind), "Vessel": change.vessel}, str(change.kind), is_withdrawn)


def _stay(clock: Clock, visit: IssuedVisit) -> dict[str, str]:
    return {
        "ETB": time_text(clock, visit.start),
        "ETD": marked(time_text(clock, visit.leave), visit.is_leave_estimated),
        "Berth": place_text(visit),
    }
