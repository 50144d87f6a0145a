"""A visit in the terms that a planner types, and the visit that each typed value leads to."""

from dataclasses import dataclass, replace
from typing import Annotated

from berthplanner.model.clock import Instant
from berthplanner.model.editing.spells import end_work_at
from berthplanner.model.errors import InputError
from berthplanner.model.limits import CraneCount, Within
from berthplanner.model.places import Bollard
from berthplanner.model.plan import Spell, Visit
from berthplanner.model.project import Project
from berthplanner.model.validation import require_sound
from berthplanner.placing.fitting import fit_visit
from berthplanner.placing.moving import Spot, move, settle, spot_at, with_later_visits
from berthplanner.placing.proposals import trying
from berthplanner.placing.shifting import later_visits, soonest_after_shift, staying_for
from berthplanner.placing.spots import start_times, visits_starting
from berthplanner.placing.suitability import suitable_places
from berthplanner.placing.whole_calls import earliest_visits
from berthplanner.rules.board import Board
from berthplanner.rules.cost import visit_cost
from berthplanner.rules.record import actuals_of, has_begun, has_sailed
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.violation import TOLERANCE_M
from berthplanner.rules.work import spells_to_come
from berthplanner.solve.replanning.remaining_work import with_cranes_from_now


@dataclass(frozen=True, slots=True)
class Berthing:
    id: str  # of the visit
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
    cranes = _steady_count(spells_to_come(board.book, visit) or visit.cranes)
    return Berthing(
        call_id, visit.place, hull[0], first, last, visit.start, cranes, visit.end, visit.leave, visit.pinned
    )


def bollards_at(book: Rulebook, place: str) -> tuple[Bollard, ...]:
    quay = book.places[place].quay
    return quay.bollards if quay else ()


def with_visits(project: Project, *visits: Visit) -> Project:
    """A visit may break rules, but a mistyped year must not get into the project."""
    changed = replace(project, plan=project.plan.with_visits(visits))
    require_sound(replace(changed, scenarios=()))
    return changed


def typed_visits(board: Board, field: str, typed: Berthing) -> list[Visit]:
    """Her visit once `field` has the typed value, and any neighbours' whose cranes shift for it.

    There are none if she is unplanned. Raises InputError.
    """
    book, visit, value = board.book, board.visits.get(typed.id), getattr(typed, field)
    call = book.calls[typed.id]
    if call.cancelled:
        raise InputError("Her call is cancelled. Restore it first.")
    is_past = visit is not None and _has_happened(book, visit)
    if is_past and (field == "etb" or not typed.place):
        raise InputError("She has berthed already. Correct that under Now and actuals.")
    if visit and is_past and has_sailed(book, visit) and field in ("cranes", "work_ends"):
        raise InputError("She has sailed already, and what has happened stays.")
    if visit and field == "etd" and actuals_of(book, visit).sailed is not None:
        raise InputError("She has sailed already. Correct that under Now and actuals.")
    if typed.place is None:
        return []
    if visit is None:
        return _first_visits(board, typed.id, typed.place)
    later = later_visits(board, visit.id)
    if field == "cranes":
        with trying(board, without=[each.id for each in later]):
            changed = _with_cranes(board, visit, value)
        return with_later_visits(board, changed, later)
    if value is None:
        raise InputError("It cannot be empty. To unplan her, choose “Not planned” as her place.")
    spot = Spot(visit.place, visit.position_m, visit.start)
    match field:
        case "pinned":
            return [replace(visit, pinned=value)]
        case "work_ends":
            return with_later_visits(board, [_ending(book, visit, value)], later)
        case "etd":
            ending = _ending(book, visit, min(visit.end, value - book.terminal.lashing_min))
            return with_later_visits(board, [replace(ending, leave=value)], later)
        case "place":
            spot = _usual_spot(book, visit.id, spot._replace(place=value))
        case "etb":
            spot = spot._replace(start=value)
        case "position_m":
            spot = spot._replace(position_m=value)
        case _:
            metre = next(each.position_m for each in bollards_at(book, visit.place) if each.name == value)
            hull_before = book.vessel(visit.id).length_m if field == "last_bollard" else 0
            spot = spot._replace(position_m=round(metre - hull_before, 6))
    if is_past:  # it corrects where she lay, and nothing else about her past
        return [replace(visit, place=spot.place, position_m=spot.position_m)]
    moved = move(board, {visit.id: spot})
    return [replace(moved.visits[0], pinned=visit.pinned), *moved.visits[1:], *moved.renumbered]


def _has_happened(book: Rulebook, visit: Visit) -> bool:
    return actuals_of(book, visit).berthed is not None or (
        visit.record is not None and has_begun(book, visit)
    )


def _with_cranes(board: Board, visit: Visit, count: int | None) -> list[Visit]:
    counts = board.book.terms(visit.id, visit.place).minutes
    if count is not None and count not in counts:
        takes = " or ".join(map(str, counts))
        raise InputError(f"She takes {takes} cranes. Change her fewest or most cranes to allow {count}.")
    if _has_happened(board.book, visit):
        return [with_cranes_from_now(board, visit, count)]
    return settle(board, [fit_visit(board, visit.id, visit.place, visit.position_m, visit.start, count)])


def _steady_count(spells: tuple[Spell, ...]) -> int | None:
    counts = {spell.count for spell in spells}
    return counts.pop() if len(counts) == 1 and min(counts) > 0 else None


def _ending(book: Rulebook, visit: Visit, end: int) -> Visit:
    if end <= (begins := visit.start + book.terminal.mooring_min):
        raise InputError(
            f"Her work begins {book.clock.text(begins)} and would have no time. Give a later time."
        )
    return visit if end == visit.end else end_work_at(visit, end)


def _usual_spot(book: Rulebook, call_id: str, near: Spot) -> Spot:
    preferred = book.terms(call_id, near.place).preferred_m
    return spot_at(book, call_id, near.place, near.position_m if preferred is None else preferred, near.start)


def _first_visits(board: Board, visit_id: str, place: str) -> list[Visit]:
    """This one, and any further ones that her call lacks."""
    first = _first_visit(board, visit_id, place)
    visits = [*staying_for(board, visit_id, first.start), first]
    with trying(board, visits):
        further = (
            earliest_visits(board, first.call, board.book.now or 0)
            if first.id in board.book.shifts_to
            else None
        )
    return [*visits, *(further or ())]


def _first_visit(board: Board, call_id: str, place: str) -> Visit:
    """At the first time that she fits there; failing any, on arrival, where the rules will say why not."""
    book = board.book
    earliest = max(book.now or 0, book.calls[call_id].arrival + book.terminal.channel.transit_min)
    earliest = max(earliest, soonest_after_shift(board, call_id) or 0)
    if stretches := suitable_places(book, call_id).places.get(place):
        for start in start_times(board, call_id, earliest):
            with trying(board, staying_for(board, call_id, start)):
                visits = list(visits_starting(board, call_id, {place: stretches}, start))
            if visits:
                return min(visits, key=lambda visit: visit_cost(book, visit).total)
    on_arrival = Spot(place, 0.0, book.terminal.step_at_or_after(earliest))
    return fit_visit(board, call_id, *_usual_spot(book, call_id, on_arrival))
