"""Puts each vessel's movements together into her calls."""

from collections import defaultdict
from dataclasses import dataclass, field, fields
from typing import NamedTuple

from berthplanner.files.importing.cells.zones import Moment
from berthplanner.files.importing.formats.sheets import Remark, quoted
from berthplanner.files.importing.schedules.berth_stays import BerthStay
from berthplanner.files.importing.schedules.call_fields import ScheduledCall
from berthplanner.files.importing.schedules.movements.kinds import LEAVING, Movement
from berthplanner.files.importing.schedules.roles import ARRIVAL_ROLES, Role
from berthplanner.model.clock import DAY
from berthplanner.model.project import Project
from berthplanner.model.register import vessel_key

_LONGEST_STAY = 90 * DAY
_OWN_TO_A_ROW = ("row", "times", "berth", "stays", "faults", "remarks", "cells", "draft_in_m", "cancelled")
_PARTICULARS = [each.name for each in fields(ScheduledCall) if each.name not in _OWN_TO_A_ROW]


class Move(NamedTuple):
    """A row of a list of movements."""

    said: ScheduledCall  # all else that the row gives; its berth is the one that she goes to or leaves
    kind: Movement
    moment: Moment
    is_actual: bool = False
    to_anchor: bool = False
    origin: str = ""  # the berth that she shifts from


@dataclass
class _InPort:
    call: ScheduledCall
    since: int
    stays: list[BerthStay] = field(default_factory=list)
    is_at_anchor: bool = False


class Assembler:
    def __init__(self, project: Project, problems: list[Remark], notes: list[Remark]) -> None:
        self._clock, self._problems, self._notes = project.terminal.clock, problems, notes
        self._known = defaultdict(list)
        for call in project.calls:
            if not call.cancelled:
                self._known[vessel_key(call.name)].append(call)
        self._in_port: dict[str, _InPort] = {}
        self._begun: list[_InPort] = []
        self.unread_names: list[str] = []

    def calls(self, whole: list[ScheduledCall], moves: list[Move]) -> list[ScheduledCall]:
        """`whole` are the file's other calls, which a departure's row may end."""
        events: list[tuple[int, int, ScheduledCall | Move]] = [
            (each.arrival.instant(self._clock), 0, each) for each in whole
        ]
        for each in moves:
            # On a day without times, she comes before she goes.
            is_late = not each.moment.has_time and each.kind in (*LEAVING, Movement.SHIFT)
            events.append(
                (each.moment.instant(self._clock) + is_late * (DAY - 1), each.kind in LEAVING, each)
            )
        for instant, _, event in sorted(events, key=lambda each: each[:2]):
            if isinstance(event, Move):
                self._take(event, instant)
            else:
                self._begin(event, instant)
        for begun in self._begun:
            if len(begun.stays) > 1:
                begun.call.stays, begun.call.berth = tuple(begun.stays), begun.stays[0].berth
        return sorted((each.call for each in self._begun), key=lambda call: call.row)

    def _begin(self, call: ScheduledCall, instant: int) -> _InPort:
        stays = [BerthStay(call.berth, call.first(Role.ETB, Role.ATB))] if call.berth else []
        self._begun.append(present := _InPort(call, instant, list(call.stays) or stays))
        if not call.cancelled:
            self._in_port[vessel_key(call.name)] = present
        return present

    def _take(self, move: Move, instant: int) -> None:
        said, key = move.said, vessel_key(move.said.name)
        present = self._in_port.get(key)
        if present and not self._belongs(move, present, instant):
            present = None
        if said.cancelled and (present or move.kind in (*LEAVING, Movement.SHIFT)):
            self._notes.append(Remark(said.row, f"This {move.kind} is cancelled, and was passed over."))
            return
        if present:
            self._add_row(present.call, move)
        elif (present := self._first(move, instant)) is None:
            return
        self._apply(move, present)
        if move.kind is Movement.DEPARTURE:
            self._in_port.pop(key, None)

    def _belongs(self, move: Move, present: _InPort, instant: int) -> bool:
        call = present.call
        if own := move.said.first(Role.ETA, Role.ATA):
            return own == call.first(Role.ETA, Role.ATA)
        if instant - present.since > _LONGEST_STAY:
            return False
        left = call.first(Role.ETD, Role.ATD, Role.UNBERTHING)
        if move.kind in (*LEAVING, Movement.SHIFT):
            return not left or present.is_at_anchor or abs(instant - left.instant(self._clock)) < DAY
        if move.kind is Movement.ANCHORING:
            return not left and bool(present.stays)
        is_awaited = move.kind is Movement.BERTHING and not left and not call.first(Role.ETB, Role.ATB)
        return present.is_at_anchor or is_awaited

    def _first(self, move: Move, instant: int) -> _InPort | None:
        """The call that this row begins, if her arrival can be found."""
        said = move.said
        is_coming = move.kind not in (*LEAVING, Movement.SHIFT)
        if not said.first(*ARRIVAL_ROLES) and not is_coming and not self._take_known_arrival(said, instant):
            if move.kind in LEAVING:
                cause = f"{quoted(said.name)} departs, but no row has her arrival"
                self._problems.append(Remark(said.row, f"{cause}. The row was not read."))
                self.unread_names.append(said.name)
                return None
            said.remarks.append("No row has her arrival, so her call begins with this shift.")
        present = self._begin(said, instant)
        if move.kind not in LEAVING:
            was_there = move.origin and said.first(*ARRIVAL_ROLES)
            present.stays = [BerthStay(move.origin)] if was_there else []
        return present

    def _take_known_arrival(self, said: ScheduledCall, instant: int) -> bool:
        """A day's list has the departures of vessels that came on other days."""
        earlier = [
            call
            for call in self._known.get(vessel_key(said.name), ())
            if 0 < instant - call.eta < _LONGEST_STAY // 3
            and (call.actuals.sailed or instant) > instant - DAY
        ]
        if call := max(earlier, key=lambda each: each.eta, default=None):
            listed = call.imported.get("eta", "")
            said.times[Role.ETA] = Moment(self._clock.local(int(listed) if listed.isdecimal() else call.eta))
            said.remarks.append("No row has her arrival, so it is that of her call in the project.")
        return call is not None

    def _add_row(self, call: ScheduledCall, move: Move) -> None:
        said = move.said
        for name in _PARTICULARS:
            if getattr(call, name) in (None, ""):
                setattr(call, name, getattr(said, name))
        if move.kind in LEAVING:
            call.draft_out_m = said.draft_out_m or said.draft_in_m or call.draft_out_m
        else:
            call.draft_in_m = call.draft_in_m or said.draft_in_m
        self._notes.append(Remark(said.row, f"The {move.kind} of the call in row {call.row}."))
        self._notes += (Remark(said.row, remark) for remark in said.remarks)
        self._problems += said.fault_remarks()

    def _apply(self, move: Move, present: _InPort) -> None:
        call, stays, berth = present.call, present.stays, move.said.berth
        if move.kind in LEAVING or (move.kind is Movement.ANCHORING and stays):
            is_gone = move.kind is Movement.DEPARTURE
            call.times[Role.ATD if move.is_actual else Role.ETD if is_gone else Role.UNBERTHING] = move.moment
            call.berth = call.berth or berth
            if stays and not stays[-1].end:
                stays[-1] = stays[-1]._replace(end=move.moment)
            present.is_at_anchor = move.to_anchor or move.kind is Movement.ANCHORING
        elif move.kind is Movement.ANCHORING:
            call.times.setdefault(Role.ATA if move.is_actual else Role.ETA, move.moment)
            present.is_at_anchor = True
        else:
            self._come_alongside(move, present)

    def _come_alongside(self, move: Move, present: _InPort) -> None:
        call, stays, berth = present.call, present.stays, move.said.berth
        if move.kind is Movement.ARRIVAL and not call.first(*ARRIVAL_ROLES):
            call.times[Role.ATA if move.is_actual else Role.ETA] = move.moment
        elif not stays or (move.kind is not Movement.SHIFT and not stays[-1].end):
            # She was at anchor or at the port's entrance, whatever berth she was then meant for.
            call.times[Role.ATB if move.is_actual else Role.ETB] = move.moment
            stays.clear()
        elif not stays[-1].end:
            stays[-1] = stays[-1]._replace(end=move.moment)
        else:
            for role in (Role.UNBERTHING, Role.ATD):  # she has come back, so that was not her leaving
                call.times.pop(role, None)
        stays.append(BerthStay(berth, move.moment))
        call.berth = stays[0].berth or call.berth
        present.is_at_anchor = False
