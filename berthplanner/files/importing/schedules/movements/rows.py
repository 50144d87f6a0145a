"""Which movement a row describes, and at which berth."""

from berthplanner.files.importing.cells.dates import Unreadable
from berthplanner.files.importing.formats.sheets import quoted
from berthplanner.files.importing.schedules.call_fields import ScheduledCall
from berthplanner.files.importing.schedules.movements.calls import Move
from berthplanner.files.importing.schedules.movements.kinds import (
    LEAVING,
    Movement,
    labelled_movement,
    movement_between,
    movement_in_cell,
    open_water,
)
from berthplanner.files.importing.schedules.roles import DEPARTURE_ROLES, Role
from berthplanner.files.importing.schedules.row_reader import RowCells


def move_of(call: ScheduledCall, cells: RowCells, usual: Movement | None) -> Move | None:
    """None if the row is a whole call. `usual` is what the title over it says. Raises Unreadable."""
    moment = call.times.pop(Role.MOVEMENT, None)
    if moment is None:
        role = next((each for each in DEPARTURE_ROLES if each in call.times), None)
        if role is None or call.has_arrival:
            return None
        return Move(call, Movement.DEPARTURE, call.times.pop(role), role is Role.ATD)
    way, origin, destination = map(cells.text, (Role.DIRECTION, Role.ORIGIN, Role.DESTINATION))
    labelled, is_actual = labelled_movement(cells.text(Role.MOVEMENT))
    kind = movement_in_cell(way) if way else labelled or usual or movement_between(origin, destination)
    if way and kind is None:
        if call.has_arrival:
            call.faults.append(f"{quoted(way)} is not an arrival, a shift or a departure")
            return None
        raise Unreadable(f"{quoted(call.name)}: {quoted(way)} is neither an arrival nor a departure")
    kind = kind or Movement.ARRIVAL
    to_anchor = "roads" in map(open_water, (way, destination or (call.berth if kind not in LEAVING else "")))
    if to_anchor and kind is not Movement.DEPARTURE:
        kind = Movement.UNBERTHING if kind in (Movement.SHIFT, Movement.UNBERTHING) else Movement.ANCHORING
    elif (kind is Movement.SHIFT and open_water(origin)) or (kind, labelled) == (
        Movement.ARRIVAL,
        Movement.BERTHING,
    ):
        kind = Movement.BERTHING
    berth = call.berth or (origin if kind in LEAVING else destination)
    call.berth = "" if open_water(berth) else berth
    came = call.arrival.wall.replace(tzinfo=None) if call.has_arrival else None
    if kind in LEAVING and came and moment.has_time and moment.wall.replace(tzinfo=None) < came:
        call.faults.append(f"her {kind}, {moment.wall:%Y-%m-%d %H:%M}, is before she comes")
        return None
    return Move(call, kind, moment, is_actual, to_anchor, origin if kind is Movement.SHIFT else "")
