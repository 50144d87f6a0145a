"""A visit in the terms that a planner types, and the visit that each typed value leads to."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Annotated

from berthplanner.model.clock import Instant
from berthplanner.model.editing.spells import end_work_at
from berthplanner.model.errors import InputError
from berthplanner.model.limits import CraneCount, Within
from berthplanner.model.places import Bollard
from berthplanner.model.plan import Visit
from berthplanner.model.project import Project
from berthplanner.model.validation import require_sound
from berthplanner.placing.fitting import fit_visit
from berthplanner.placing.spots import start_times, visits_starting
from berthplanner.placing.suitability import suitable_places
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check_visit
from berthplanner.rules.cost import visit_cost
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.violation import TOLERANCE_M


@dataclass(frozen=True, slots=True)
class Berthing:
    id: str  # of the call
    place: str | None = None  # None: she is not planned, and the rest means nothing
    position_m: Annotated[float, Within(-50_000, 50_000, "m")] | None = None
    first_bollard: str | None = None  # None: that end of her hull is not exactly at one
    last_bollard: str | None = None
    etb: Instant | None = None
    cranes: CraneCount | None = None  # None: as many as suit, or a number that varies
    work_ends: Instant | None = None
    etd: Instant | None = None
    pinned: bool = False


def berthing_of(board: Board, call_id: str) -> Berthing:
    visit = board.visits.get(call_id)
    if visit is None:
        return Berthing(call_id)
    hull = board.book.hull(visit)
    first, last = (
        next(
            (b.name for b in bollards_at(board.book, visit.place) if abs(b.position_m - end) < TOLERANCE_M),
            None,
        )
        for end in hull
    )
    cranes = _steady_count(visit)
    return Berthing(
        call_id, visit.place, hull[0], first, last, visit.start, cranes, visit.end, visit.leave, visit.pinned
    )


def bollards_at(book: Rulebook, place: str) -> tuple[Bollard, ...]:
    quay = book.places[place].quay
    return quay.bollards if quay else ()


def with_visit(project: Project, visit: Visit) -> Project:
    """A visit may break rules, but a mistyped year must not get into the project."""
    changed = replace(project, plan=project.plan.with_visits([visit]))
    require_sound(replace(changed, scenarios=()))
    return changed


def typed_visit(board: Board, field: str, typed: Berthing, now: int | None) -> Visit:
    """Her visit once `field` has the typed value; her cranes and duration follow. Raises InputError."""
    book, visit, value = board.book, board.visits.get(typed.id), getattr(typed, field)
    assert typed.place is not None
    if book.calls[typed.id].cancelled:
        raise InputError("Her call is cancelled. Restore it first.")
    if visit is None:
        return _first_visit(board, typed.id, typed.place, now or 0)
    if field == "cranes":
        counts = book.terms(visit.call, visit.place).minutes
        if value is not None and value not in counts:
            takes = ", ".join(map(str, counts))
            raise InputError(f"She takes {takes} cranes. Change her fewest or most cranes to allow {value}.")
        return fit_visit(board, visit.call, visit.place, visit.position_m, visit.start, value)
    if value is None:
        raise InputError("It cannot be empty. To unplan her, choose “Not planned” as her place.")
    match field:
        case "pinned":
            return replace(visit, pinned=value)
        case "place":
            position = _usual_position(book, visit.call, value, visit.position_m)
            return fit_visit(board, visit.call, value, position, visit.start)
        case "etb":
            return _refitted(board, visit.shifted(value - visit.start))
        case "work_ends":
            return _ending(book, visit, value)
        case "etd":
            return replace(
                _ending(book, visit, min(visit.end, value - book.terminal.lashing_min)), leave=value
            )
        case "first_bollard" | "last_bollard":
            metre = next(each.position_m for each in bollards_at(book, visit.place) if each.name == value)
            value = metre - (book.vessel(visit.call).length_m if field == "last_bollard" else 0)
    return _refitted(board, replace(visit, position_m=value))


def _steady_count(visit: Visit) -> int | None:
    counts = {spell.count for spell in visit.cranes}
    return counts.pop() if len(counts) == 1 and min(counts) > 0 else None


def _ending(book: Rulebook, visit: Visit, end: int) -> Visit:
    if end <= (begins := visit.start + book.terminal.mooring_min):
        raise InputError(
            f"Her work begins {book.clock.text(begins)} and would have no time. Give a later time."
        )
    return visit if end == visit.end else end_work_at(visit, end)


def _refitted(board: Board, moved: Visit) -> Visit:
    """She keeps her spells if she can, or else her number of cranes."""
    terminal = board.book.terminal

    def choices() -> Iterator[Visit]:
        if moved.leave - moved.end < terminal.lashing_min + terminal.time_step_min:  # no wait to carry along
            yield moved
        for cranes in dict.fromkeys((_steady_count(moved), None)):
            yield fit_visit(board, moved.call, moved.place, moved.position_m, moved.start, cranes)

    return min(choices(), key=lambda visit: len(check_visit(board, visit)))


def _usual_position(book: Rulebook, call_id: str, place: str, otherwise: float) -> float:
    preferred, quay = book.terms(call_id, place).preferred_m, book.places[place].quay
    room = quay.length_m - book.vessel(call_id).length_m if quay else 0.0
    return max(0.0, min(otherwise if preferred is None else preferred, room))


def _first_visit(board: Board, call_id: str, place: str, not_before: int) -> Visit:
    """At the first time that she fits there; failing any, on arrival, where the rules will say why not."""
    book = board.book
    if stretches := suitable_places(book, call_id).places.get(place):
        for start in start_times(board, call_id, not_before):
            if visits := list(visits_starting(board, call_id, {place: stretches}, start)):
                return min(visits, key=lambda visit: visit_cost(book, visit).total)
    arrival = max(not_before, book.calls[call_id].arrival + book.terminal.channel.transit_min)
    position = _usual_position(book, call_id, place, 0.0)
    return fit_visit(board, call_id, place, position, book.terminal.step_at_or_after(arrival))
