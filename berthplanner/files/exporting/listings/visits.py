"""The table of visits. It says nothing of costs or notes, which are the terminal's own."""

from berthplanner.files.exporting.edition import Edition
from berthplanner.files.exporting.listings.listing import Line, Listing, marked
from berthplanner.files.exporting.revisions.changes import time_text
from berthplanner.files.exporting.wording import (
    are_cranes_estimated,
    berth_text,
    bollards_text,
    cranes_text,
    is_leave_estimated,
    metres_text,
    pauses_text,
    status_text,
    visit_text,
)
from berthplanner.model.calls import Side
from berthplanner.model.plan import Visit
from berthplanner.model.words import one_line
from berthplanner.rules.violation import Rule

HEADINGS = (
    "Vessel", "Visit", "IMO", "Line", "Service", "Voyage", "Cargo", "LOA m", "Draft m", "ETA", "ETB", "ETD", "Berth",
    "Metres", "Bollards", "Side", "Cranes", "Moves", "Quantity", "Pauses", "Status", "Change",
)  # fmt: skip
SIDES = {Side.EITHER: "", Side.PORT: "Port", Side.STARBOARD: "Stbd"}
_KEY = "ETA arrival, ETB berthing, ETD leaving the berth. Draft in / out. ~ estimated."
_CONFLICT, _NO_BERTH, _UNCHECKED = "Conflict", "No berth", "Tide unchecked"


def visit_listing(edition: Edition) -> Listing:
    alerts = visit_alerts(edition)
    lines = [_visit_line(edition, visit, alerts.get(visit.id, "")) for visit in edition.visits]
    lines += [
        Line(_call_cells(edition, call.id) | {"Status": _NO_BERTH}, "Without a berth", True)
        for call in edition.unplanned
    ]
    return Listing("Visits", HEADINGS, lines, _KEY)


def visit_alerts(edition: Edition) -> dict[str, str]:
    """By visit id, the words that stand in place of her status."""
    unchecked = (each for each in edition.verdict.warnings if each.rule is Rule.TIDE_UNCHECKED)
    alerts = {name: _UNCHECKED for each in unchecked for name in each.visits}
    return alerts | {name: _CONFLICT for violation in edition.violations for name in violation.visits}


def _call_cells(edition: Edition, visit_id: str) -> dict[str, str]:
    vessel = edition.book.vessel(visit_id)
    call, guessed = vessel.call, vessel.estimated
    drafts = dict.fromkeys(f"{draft:.1f}" for draft in (vessel.draft_in_m, vessel.draft_out_m))
    cells = {
        "Vessel": call.name,
        "IMO": call.imo,
        "Line": call.line,
        "Service": call.service,
        "Voyage": call.voyage,
        "Cargo": call.cargo_type,
        "LOA m": marked(f"{vessel.length_m:.0f}", "length_m" in guessed),
        "Draft m": marked(" / ".join(drafts), "draft_in_m" in guessed),
        "ETA": time_text(edition.clock, call.arrival),
        "Side": SIDES[call.side],
        "Moves": marked(f"{vessel.moves:,}", "moves" in guessed) if vessel.moves else "",
        "Quantity": f"{call.quantity:,.0f} {call.quantity_unit.symbol}"
        if call.quantity and not call.moves
        else "",
    }
    return {heading: one_line(text) for heading, text in cells.items()}


def _visit_line(edition: Edition, visit: Visit, alert: str) -> Line:
    book, change = edition.book, edition.change_of(visit)
    is_length_guessed = "length_m" in book.vessel(visit.id).estimated
    cells = _call_cells(edition, visit.id) | {
        "Visit": visit_text(book, visit),
        "ETB": time_text(edition.clock, visit.start),
        "ETD": marked(time_text(edition.clock, visit.leave), is_leave_estimated(book, visit)),
        "Berth": one_line(berth_text(book, visit)),
        "Metres": marked(metres_text(book, visit), is_length_guessed),
        "Bollards": marked(one_line(bollards_text(book, visit)), is_length_guessed),
        "Cranes": marked(one_line(cranes_text(edition.board, visit)), are_cranes_estimated(book, visit)),
        "Pauses": pauses_text(book, visit),
        "Status": alert or status_text(book, visit),
        "Change": str(change.kind) if change else "",
    }
    if not cells["Cranes"] and not book.calls[visit.id].moves:
        cells["Moves"] = ""  # an estimate that nothing rests on
    return Line(cells, edition.day_text(visit.start), bool(alert), visit.id)
