"""A row that lists several berths, or a row for each of them, becomes a call that shifts."""

from dataclasses import replace
from typing import Any

from berthplanner.files.importing.cells.zones import Moment
from berthplanner.files.importing.merging.call_values import Values, stay_alongside, stored_text, work_within
from berthplanner.files.importing.schedules.berth_stays import BerthStay
from berthplanner.files.importing.schedules.call_fields import ScheduledCall
from berthplanner.files.importing.schedules.roles import ARRIVAL_ROLES, Role
from berthplanner.model.calls import NO_ACTUALS, Actuals, Call, Shifting
from berthplanner.model.clock import HOUR
from berthplanner.model.terminal import Terminal

_WORK = ("moves", "quantity", "handling_min")
_LONGEST_DIRECT_SHIFT = 2 * HOUR  # beyond the port's shifting time; after any more she has been away


def with_rows_joined(rows: list[ScheduledCall], terminal: Terminal) -> list[ScheduledCall]:
    """A row continues an earlier one with her name and ETA, if it berths her elsewhere after that has left."""
    joined: list[ScheduledCall] = []
    seen: dict[tuple[str, Moment], int] = {}
    for row in rows:
        at = seen.setdefault((row.name, row.arrival), len(joined))
        if at == len(joined) or not _follows(joined[at], row, terminal):
            joined.append(row)
            continue
        first = joined[at]
        stays = (*(first.stays or (_stay_of(first),)), _stay_of(row))
        leaving = {role: moment for role, moment in row.times.items() if role not in ARRIVAL_ROLES}
        work: dict[str, Any] = {
            name: sum(filter(None, (getattr(first, name), getattr(row, name)))) or None for name in _WORK
        }
        joined[at] = replace(first, stays=stays, times=first.times | leaving, **work)
    return joined


def _stay_of(row: ScheduledCall) -> BerthStay:
    return BerthStay(row.berth, row.first(Role.ATB, Role.ETB), row.first(Role.UNBERTHING, Role.ATD, Role.ETD))


def _follows(first: ScheduledCall, row: ScheduledCall, terminal: Terminal) -> bool:
    before, then = first.stays[-1] if first.stays else _stay_of(first), _stay_of(row)
    if not (before.end and then.start and before.berth and then.berth) or before.berth == then.berth:
        return False
    return before.end.instant(terminal.clock) <= then.start.instant(terminal.clock)


def visit_times(listed: ScheduledCall, terminal: Terminal) -> list[tuple[int, int]] | None:
    """When she lies at each berth. Berths without times of their own share her whole stay equally."""
    clock, count = terminal.clock, len(listed.stays)
    times = [
        (each.start.instant(clock), each.end.instant(clock))
        for each in listed.stays
        if each.start and each.end
    ]
    moments = [moment for pair in times for moment in pair]
    if len(times) == count and moments == sorted(moments) and all(start < end for start, end in times):
        return times
    whole = stay_alongside(listed, terminal)
    first, last = listed.stays[0].start, listed.stays[-1].end
    if first and last and first.instant(clock) < last.instant(clock):
        whole = first.instant(clock), last.instant(clock)
    shift = terminal.harbour.shifting_min
    if whole is None or (step := (whole[1] - whole[0] + shift) // count) <= shift:
        return None
    return [(whole[0] + number * step, whole[0] + (number + 1) * step - shift) for number in range(count)]


def with_listed_shiftings(values: Values, listed: ScheduledCall, call: Call, terminal: Terminal) -> Values:
    """Her work is divided among her berths as her time is. A shifting that she has keeps its id and terms."""
    if not listed.stays:
        return values | {"shiftings": ()}
    times = visit_times(listed, terminal)
    stays = [end - start for start, end in times] if times else [1] * len(listed.stays)
    moves, quantity = (_divided(values.get(name), stays) for name in ("moves", "quantity"))
    handling = _divided(listed.handling_min, stays)
    if times and not listed.handling_min:
        handling = [work_within(stay, terminal) for stay in stays]
    has_sailed = bool(times and "sailed" in values)
    shiftings = []
    for number, stay in enumerate(listed.stays[1:], 1):
        had = (
            call.shiftings[number - 1]
            if number <= len(call.shiftings)
            else Shifting(f"{call.id}.{number + 1}")
        )
        gap = times[number][0] - times[number - 1][1] if times else 0
        shiftings.append(
            replace(
                had,
                berth=stay.berth,
                moves=moves[number],
                quantity=quantity[number],
                handling_min=handling[number],
                via_anchorage=gap > terminal.harbour.shifting_min + _LONGEST_DIRECT_SHIFT,
                actuals=Actuals(None, times[number][0], None, times[number][1])
                if times and has_sailed and had.actuals == NO_ACTUALS
                else had.actuals,
            )
        )
    first = {"moves": moves[0], "quantity": quantity[0], "handling_min": handling[0]}
    values = {name: value for name, value in values.items() if name != "sailed"}
    if times and has_sailed:
        first["sailed"] = times[0][1]
    is_same = stored_text(tuple(shiftings)) == stored_text(call.shiftings) and not has_sailed
    first_work = {name: value for name, value in first.items() if value}
    return values | first_work | {"shiftings": call.shiftings if is_same else tuple(shiftings)}


def _divided(total: float | None, shares: list[int]) -> list[int | None]:
    """In whole numbers that add up to it."""
    marks = [round((total or 0) * sum(shares[:number]) / sum(shares)) for number in range(len(shares) + 1)]
    return [marks[number + 1] - marks[number] or None for number in range(len(shares))]
