"""A schedule's own berths and times as the project's plan."""

import re
from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from berthplanner.files.importing.cells.spelling import plain
from berthplanner.files.importing.formats.sheets import Remark, quoted
from berthplanner.files.importing.merging.call_values import stay_alongside
from berthplanner.files.importing.merging.changes import Review
from berthplanner.files.importing.schedules.call_fields import ScheduledCall
from berthplanner.files.importing.schedules.headings import sense_of
from berthplanner.files.importing.schedules.roles import Role
from berthplanner.model.plan import Spell, Visit
from berthplanner.model.project import Project
from berthplanner.model.terminal import Terminal
from berthplanner.placing.fitting import fit_visit
from berthplanner.rules.board import Board
from berthplanner.solve.replanning.past import settle_past


class Mooring(NamedTuple):
    """Where the vessels of one of a schedule's berths lie in the terminal."""

    place: str
    from_m: float = 0.0  # on a continuous quay
    is_guess: bool = False


def listed_berths(calls: Collection[ScheduledCall]) -> list[str]:
    """Those of the calls that can be planned, with berth 2 before berth 10. A position alone is berth ""."""
    names = {call.berth for call in calls if (call.berth or call.position_m is not None) and _has_times(call)}
    return sorted(names, key=lambda name: re.sub(r"\d+", lambda number: number[0].zfill(9), plain(name)))


def guess_moorings(berths: list[str], terminal: Terminal) -> dict[str, Mooring]:
    """By name. On a terminal that is just one quay, berths that it does not know share it equally."""
    places = {_berth_key(name): name for name in terminal.place_names}
    found = {name: name if name in terminal.place_names else places.get(_berth_key(name)) for name in berths}
    moorings = {name: Mooring(place) for name, place in found.items() if place}
    strange = [name for name in berths if name not in moorings]
    if len(terminal.place_names) == 1 and not terminal.berths:
        quay = next(quay for quay in terminal.quays if quay.continuous)
        for number, name in enumerate(strange):
            moorings[name] = Mooring(quay.name, round(quay.length_m * number / len(strange)), is_guess=True)
    return moorings


def with_listed_plan(
    project: Project, review: Review, moorings: dict[str, Mooring], declined: Collection[int] = ()
) -> tuple[Project, list[Remark]]:
    """`project` has the review applied. Pinned visits stay, and so do those that the schedule does not place."""
    board, visits, notes = Board(project), [], []
    placeable = []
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
        elif listed.berth not in moorings:
            notes.append(
                Remark(
                    listed.row,
                    f"{quoted(listed.name)} is not placed: there is no berth {quoted(listed.berth)}.",
                )
            )
        else:
            board.take(call_id)
            placeable.append((listed, call_id))
    for listed, call_id in placeable:
        visits.append(_visit(board, call_id, listed, moorings[listed.berth]))
        board.put(visits[-1])
    return settle_past(replace(project, plan=project.plan.with_visits(visits)))[0], notes


def _has_times(call: ScheduledCall) -> bool:
    return bool(call.first(Role.ETB, Role.ATB) or call.departure)


def _berth_key(name: str) -> str:
    """The same for `Berth 03`, `berth-3` and `3`."""
    words = re.findall(r"\d+|[^\W\d_]+", plain(name))
    return " ".join(
        word.lstrip("0") for word in words if not sense_of(word).ideas & {"berth", "number"}
    ) or plain(name)


def _visit(board: Board, call_id: str, listed: ScheduledCall, mooring: Mooring) -> Visit:
    book = board.book
    terminal, vessel, quay = book.terminal, book.vessel(call_id), book.places[mooring.place].quay
    position = listed.position_m
    if position is None:
        room = quay.length_m - vessel.length_m - vessel.margin_m if quay else 0.0
        position = max(0.0, min(mooring.from_m + vessel.margin_m, room))
    stay = stay_alongside(listed, terminal)
    if stay is None:
        berthing = listed.first(Role.ETB, Role.ATB)
        start = berthing.instant(book.clock) if berthing else vessel.call.eta + terminal.channel.transit_min
        return fit_visit(board, call_id, mooring.place, position, start, listed.cranes)
    start, leave = stay
    begins = start + terminal.mooring_min
    end = max(begins + 1, leave - terminal.lashing_min)
    terms = book.terms(call_id, mooring.place)
    in_time = (count for count in terms.minutes if begins + terms.work_minutes(count, position) <= end)
    count = listed.cranes or next(in_time, max(terms.minutes, default=None))
    fitted = fit_visit(board, call_id, mooring.place, position, start, count)
    # Her cranes are free once her work is done, however long she stays.
    end = min(end, fitted.end)
    spells = tuple(Spell(begins, end, each.first, each.count) for each in fitted.cranes)
    return replace(fitted, end=end, leave=max(leave, end), cranes=spells)
