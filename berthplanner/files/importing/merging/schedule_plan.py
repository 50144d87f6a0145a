"""A schedule's own berths and times as the project's plan."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from berthplanner.files.importing.formats.sheets import Remark, quoted
from berthplanner.files.importing.merging.call_values import lists_berthing, stay_alongside
from berthplanner.files.importing.merging.changes import Review
from berthplanner.files.importing.merging.shiftings import visit_times
from berthplanner.files.importing.schedules.call_fields import ScheduledCall
from berthplanner.files.importing.schedules.roles import Role
from berthplanner.model.berth_names import berth_names, berth_order
from berthplanner.model.project import Project
from berthplanner.model.terminal import Terminal
from berthplanner.placing.in_order import Booking, laid_in_order
from berthplanner.rules.board import Board
from berthplanner.rules.rulebook import Rulebook
from berthplanner.solve.replanning.past import settle_past


class Mooring(NamedTuple):
    """Where the vessels of one of a schedule's berths lie in the terminal."""

    place: str
    from_m: float = 0.0  # on a continuous quay
    is_guess: bool = False


def listed_berths(calls: Collection[ScheduledCall]) -> list[str]:
    """Those of the calls that can be planned, with berth 2 before berth 10. A position alone is berth ""."""
    names = {call.berth for call in calls if (call.berth or call.position_m is not None) and _has_times(call)}
    return sorted(names, key=berth_order)


def guess_moorings(berths: list[str], terminal: Terminal) -> dict[str, Mooring]:
    """By name. On a terminal that is just one quay, berths that it does not know share it equally."""
    names = berth_names(terminal)
    moorings = {
        name: Mooring(found.place, found.stretch.from_m if found.stretch else 0.0)
        for name in berths
        if (found := names.find(name))
    }
    strange = [name for name in berths if name not in moorings]
    if len(names.berths) == 1 and not terminal.berths:
        quay = next(quay for quay in terminal.quays if quay.continuous)
        for number, name in enumerate(strange):
            moorings[name] = Mooring(quay.name, round(quay.length_m * number / len(strange)), is_guess=True)
    return moorings


def with_listed_plan(
    project: Project, review: Review, moorings: dict[str, Mooring], declined: Collection[int] = ()
) -> tuple[Project, list[Remark]]:
    """`project` has the review applied. Pinned visits stay, and so do those that the schedule does not place."""
    board, notes = Board(project), []
    bookings: list[Booking] = []
    for update in review.updates:
        listed, call_id = update.listed, update.after.id
        if listed.row in declined or board.book.calls[call_id].cancelled:
            continue
        if call_id in board.visits and board.visits[call_id].pinned:
            notes.append(Remark(listed.row, f"{quoted(listed.name)} is pinned, and stays where she is."))
        elif not _has_times(listed) or not (listed.berth or listed.position_m is not None):
            notes.append(
                Remark(listed.row, f"{quoted(listed.name)} is not placed: the row lacks her berth or times.")
            )
        elif found := list(_bookings(board.book, call_id, listed, moorings)):
            bookings += found
        else:
            why = f"there is no berth {quoted(listed.berth)}"
            notes.append(Remark(listed.row, f"{quoted(listed.name)} is not placed: {why}."))
    for booking in bookings:
        board.take(booking.visit_id)
    visits = laid_in_order(board, bookings)
    return settle_past(replace(project, plan=project.plan.with_visits(visits)))[0], notes


def _has_times(call: ScheduledCall) -> bool:
    return bool(call.first(Role.ETB, Role.ATB) or call.departure)


def _bookings(
    book: Rulebook, call_id: str, listed: ScheduledCall, moorings: dict[str, Mooring]
) -> Iterator[Booking]:
    """One for each of her visits, as far as their berths are known."""
    terminal, visit_ids = book.terminal, book.source_calls[call_id].visit_ids
    berthing = listed.first(Role.ETB, Role.ATB)
    start = (
        berthing.instant(book.clock) if berthing else book.calls[call_id].eta + terminal.channel.transit_min
    )
    stays: Sequence[tuple[int, int | None]] = [stay_alongside(listed, terminal) or (start, None)]
    berths = [listed.berth]
    if len(listed.stays) == len(visit_ids) and (times := visit_times(listed, terminal)):
        stays, berths = times, [each.berth for each in listed.stays]
    for visit_id, berth, (start, leave) in zip(visit_ids, berths, stays, strict=False):
        vessel, mooring = book.vessel(visit_id), moorings.get(berth)
        own = vessel.berth
        if own and mooring in (None, Mooring(own.place, own.stretch.from_m if own.stretch else 0.0)):
            place, wanted = own.place, book.terms(visit_id, own.place).preferred_m or 0.0
            order = own.stretch.from_m if own.stretch else 0.0
        elif mooring:
            place, wanted, order = mooring.place, mooring.from_m + vessel.margin_m, mooring.from_m
        else:
            return
        is_fixed = listed.position_m is not None and visit_id == call_id
        if is_fixed:
            wanted = order = listed.position_m or 0.0
        may_wait = not lists_berthing(listed) and book.calls[visit_id].actuals.berthed is None
        yield Booking(visit_id, place, order, wanted, is_fixed, start, leave, may_wait, listed.cranes)
