"""The list for pilots and tugs: who comes in, shifts and goes out, when, and what she needs."""

from collections.abc import Iterator
from typing import NamedTuple

from berthplanner.files.exporting.edition import Edition
from berthplanner.files.exporting.listings.listing import Line, Listing, marked
from berthplanner.files.exporting.listings.visits import SIDES, visit_alerts
from berthplanner.files.exporting.revisions.changes import time_text
from berthplanner.files.exporting.wording import (
    berth_text,
    bollards_text,
    is_leave_estimated,
    metres_text,
    visit_status,
)
from berthplanner.model.harbour import Direction
from berthplanner.model.plan import Visit
from berthplanner.model.revisions import VisitStatus
from berthplanner.model.words import one_line
from berthplanner.rules.movements import Movement, movements, pool_demand
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.violation import Rule

_FIRST = ("Starts", "Ends", "Movement", "Vessel", "IMO", "LOA m", "Beam m", "Draft m", "From", "To", "Side")
_LAST = ("Agent", "Remarks")
_KEY = "In: from the channel's outer end to the berth. Out: from the berth to the outer end. ~ estimated."


class ListedMovement(NamedTuple):
    movement: Movement
    visit: Visit


def period_movements(edition: Edition) -> list[ListedMovement]:
    """Those under way at some time in the period, in order."""
    book, (start, end) = edition.book, edition.period
    found = []
    for visit in edition.board.visits.values():
        for movement in movements(book, visit) if edition.is_for(book.calls[visit.id]) else ():
            if movement.direction is Direction.OUT:
                movement = movement._replace(
                    end=book.departure(visit)
                )  # she may wait for the tide on the way
            if movement.start < end and (start < movement.end or start <= movement.start):
                found.append(ListedMovement(movement, visit))
    return sorted(found, key=lambda each: (each.movement.start, book.calls[each.visit.id].name))


def movement_listing(edition: Edition) -> Listing:
    alerts = visit_alerts(edition)
    pools = {pool.name: _pool_heading(pool.name) for pool in edition.project.terminal.harbour.pools}
    lines = [_line(edition, each, pools, alerts.get(each.visit.id, "")) for each in period_movements(edition)]
    return Listing("Movements", (*_FIRST, *dict.fromkeys(pools.values()), *_LAST), lines, _KEY)


def _pool_heading(name: str) -> str:
    heading = one_line(name[:1].upper() + name[1:])
    return f"{heading} needed" if heading in (*_FIRST, *_LAST) else heading


def _line(edition: Edition, listed: ListedMovement, pools: dict[str, str], alert: str) -> Line:
    (movement, visit), book, clock = listed, edition.book, edition.clock
    vessel, is_in = book.vessel(visit.id), movement.direction is Direction.IN
    is_time_guessed = not is_in and is_leave_estimated(book, visit)
    origin, destination = _route(edition, listed)
    cells = {
        "Starts": marked(time_text(clock, movement.start), is_time_guessed),
        "Ends": marked(_time_near(book, movement.end, movement.start), is_time_guessed)
        if movement.end > movement.start
        else "",
        "Movement": movement.direction.capitalize(),
        "Vessel": vessel.call.name,
        "IMO": vessel.call.imo,
        "LOA m": marked(f"{vessel.length_m:.0f}", "length_m" in vessel.estimated),
        "Beam m": marked(f"{vessel.beam_m:.1f}", "beam_m" in vessel.estimated),
        "Draft m": marked(
            f"{vessel.draft_in_m if is_in else vessel.draft_out_m:.1f}", "draft_in_m" in vessel.estimated
        ),
        "From": origin,
        "To": destination,
        "Side": SIDES[vessel.call.side],
        "Agent": vessel.call.agent,
        "Remarks": "; ".join(filter(None, (alert, *_remarks(edition, listed)))),
    }
    for pool in book.terminal.harbour.pools:
        demand = pool_demand(book, pool, movement)
        if demand.amount:
            held = (demand.start, demand.end)
            times = "–".join(f"{clock.local(each):%H:%M}" for each in held)
            cells[pools[pool.name]] = f"{demand.amount}" + ("" if held == movement[2:] else f" ({times})")
    cells = {heading: one_line(text) for heading, text in cells.items()}
    return Line(cells, edition.day_text(movement.start), bool(alert), visit.id)


def _time_near(book: Rulebook, instant: int, other: int) -> str:
    """Without its day, if that is the other's."""
    clock, text = book.clock, time_text(book.clock, instant)
    return text.split(" ", 3)[3] if clock.midnight(instant) == clock.midnight(other) else text


def _route(edition: Edition, listed: ListedMovement) -> tuple[str, str]:
    (movement, visit), book = listed, edition.book
    here = _where(book, visit)
    if movement.direction is Direction.IN:
        return "Anchorage" if visit.id in book.shifts_from else "Sea", here
    if movement.direction is Direction.OUT:
        return here, "Anchorage" if visit.id in book.shifts_to else "Sea"
    following = edition.board.visits.get(book.shifts_to[visit.id])
    return here, _where(book, following) if following else "No berth yet"


def _where(book: Rulebook, visit: Visit) -> str:
    name = berth_text(book, visit)
    if book.places[visit.place].berth:
        return name
    is_guess, bollards = "length_m" in book.vessel(visit.id).estimated, bollards_text(book, visit)
    if bollards:
        return f"{name}, bollards {marked(bollards, is_guess)}"
    return f"{name}, {marked(metres_text(book, visit), is_guess)} m"


def _remarks(edition: Edition, listed: ListedMovement) -> Iterator[str]:
    (movement, visit), book = listed, edition.book
    is_in, status = movement.direction is Direction.IN, visit_status(book, visit)
    if status is VisitStatus.SAILED or (is_in and status is VisitStatus.ALONGSIDE):
        yield "Done"
        return
    gates = book.gates(visit.id)[0 if is_in else 1]
    if needs := dict.fromkeys(gate.when_none for gate in gates if gate.rule is not Rule.PORT_CLOSED):
        yield f"Needs {' and '.join(needs)}"
    enters = movement.end - book.terminal.channel.transit_min
    if movement.direction is Direction.OUT and enters > movement.start:
        yield f"Enters the channel {_time_near(book, enters, movement.start)}"
    if change := edition.change_of(visit):
        if change.was is None:
            yield "New"
        elif later := visit.start - change.was.start if is_in else visit.leave - change.was.leave:
            yield f"Was {_time_near(book, movement.start - later, movement.start)}"
