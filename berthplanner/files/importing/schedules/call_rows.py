"""One row of a schedule as a call."""

import re
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta

from berthplanner.files.importing.cells.contents import Kind, imo_number, kind_of
from berthplanner.files.importing.cells.dates import FIRST_YEAR, LAST_YEAR, Calendar, Unreadable
from berthplanner.files.importing.cells.labels import labelled_time
from berthplanner.files.importing.cells.written_times import parse_stamp
from berthplanner.files.importing.cells.zones import Moment
from berthplanner.files.importing.formats.sheets import Row, quoted
from berthplanner.files.importing.schedules.berth_stays import berth_stays, berths_in
from berthplanner.files.importing.schedules.call_fields import MEASURES, MOST_MOVES, READERS, ScheduledCall
from berthplanner.files.importing.schedules.movements.calls import Move
from berthplanner.files.importing.schedules.movements.kinds import LEAVING, labelled_movement
from berthplanner.files.importing.schedules.movements.rows import move_of
from berthplanner.files.importing.schedules.roles import ARRIVAL_ROLES, TIME_ROLES, Role
from berthplanner.files.importing.schedules.row_reader import Columns, RowCells
from berthplanner.files.importing.schedules.statuses import Status, status_of
from berthplanner.files.importing.tables.titles import (
    dates_in,
    is_time_of_issue,
    lone_text,
    title_day,
    title_movement,
)
from berthplanner.model.clock import DAY, Clock
from berthplanner.model.limits import LONGEST_HANDLING

# Between these, no change of the clocks can make a stay implausible.
_SURELY_LATER, _SURELY_NEAR = timedelta(hours=2), timedelta(days=300)
_OF_MOVEMENTS = (Role.MOVEMENT, Role.DIRECTION)
_IMO_STARTS = ("IMO", *"123456789")
_LETTERS = re.compile(r"[^\W\d_]")
_DITTO = ('"', "〃", "''", "idem")
# The times that each must follow; the first that the row gives counts.
_FOLLOWS = {
    Role.ETB: (Role.ETA,),
    Role.ATB: (Role.ATA,),
    Role.UNBERTHING: (Role.ETB, Role.ETA, Role.ATB, Role.ATA),
    Role.ETD: (Role.ETB, Role.ETA, Role.ATB, Role.ATA),
    Role.ATD: (Role.ATB, Role.ATA),
    Role.COMPLETION: (Role.ETB, Role.ETA, Role.ATB, Role.ATA),
}


class CallReader:
    """Reads one table from the top down, as a row may take its day or its movement from those above."""

    def __init__(
        self,
        columns: Columns,
        calendar: Calendar,
        clock: Clock,
        titles: Sequence[str] = (),
        day: date | None = None,
    ) -> None:
        self._columns, self._calendar, self._clock = columns, calendar, clock
        self._time_roles = [role for role in TIME_ROLES if role in columns.of]
        # Only what the table has columns for is looked for in each row.
        self._measures = [each for each in MEASURES if each[1] in columns.of]
        self._readers = [(role, read) for role, read in READERS.items() if role in columns.of]
        self._lists_arrivals = any(role in columns.of for role in ARRIVAL_ROLES)
        self._lists_movements = not self._lists_arrivals or any(role in columns.of for role in _OF_MOVEMENTS)
        self._movement = title_movement(titles)
        self._title_day = None if day else self._day_in(title_day(titles))
        self._day = day or self._title_day  # of times that stand alone
        # A day's column may be filled only where the day changes.
        leading = (
            columns.readings(Role.MOVEMENT) or columns.readings(self._time_roles[0])
            if self._time_roles
            else []
        )
        self._day_columns = columns.of.get(Role.DAY) or next((each for each in leading if len(each) > 1), [])
        self.has_dates = False
        self.used_title_day: date | None = None

    def name(self, row: Row) -> tuple[str, str]:
        """And the voyage, where one cell holds both."""
        return self._name(RowCells(row, self._columns))

    def _name(self, cells: RowCells) -> tuple[str, str]:
        if Role.NAME in self._columns.of:
            return cells.name(Role.NAME), ""
        both = cells.name(Role.NAME_AND_VOYAGE)
        found = re.fullmatch(r"(.{3,}?)(?: ?/ ?| - | (?:V\. ?)?)(?=[^\s/]*\d)([^\s/]+(?: ?/ ?\S+)?)", both)
        return (found[1], found[2]) if found else (both, "")

    def take_heading(self, row: Row) -> str:
        """A row of one text may head the calls of a day, or the departures. Says so if it is not a call."""
        if not (text := lone_text(row)):
            return ""
        kind, dates = title_movement([text]), [] if is_time_of_issue(text) else dates_in(text)
        day = self._day_in(dates[0]) if len(dates) == 1 else None
        self._movement, self._day = kind or self._movement, day or self._day
        if day:
            return "The day of the rows below, not a call."
        is_name = self.name(row)[0] and row.cells.count(text) == 1 and len(text.split()) < 6
        if not row.cell(0) and dates_in(text) and any(map(RowCells(row, self._columns).text, ARRIVAL_ROLES)):
            return ""  # a call whose name is missing
        is_call_in_one_cell = len(text) > 20 and any(mark in text for mark in ";,\t|") and dates_in(text)
        return (
            "" if (is_name and not kind) or is_call_in_one_cell else f"{quoted(text)} is a title, not a call."
        )

    def pass_over(self, row: Row) -> None:
        """A row that is left out may still give the day of those below."""
        self._take_day(row)

    def read(self, row: Row) -> ScheduledCall | Move:
        """Raises Unreadable if the row gives no vessel or no time."""
        gives_day = self._take_day(row)
        cells = RowCells(row, self._columns)
        call = self._named(cells)
        self._read_times(call, cells, gives_day)
        self._read_stays(call, cells)
        self._read_particulars(call, cells)
        if self._lists_movements and (move := move_of(call, cells, self._movement)):
            return move
        if not call.has_arrival:
            raise Unreadable(f"{quoted(call.name)} has no arrival or berthing time")
        return call

    def read_untimed(self, row: Row) -> ScheduledCall:
        """A row of a list of vessels. Raises Unreadable if it names none."""
        cells = RowCells(row, self._columns)
        call = self._named(cells)
        self._read_particulars(call, cells)
        return call

    def read_withdrawn(self, row: Row) -> ScheduledCall | None:
        """Of a row without a time: her call, if it is cancelled, perhaps by a word where the time would be."""
        try:
            call = self.read_untimed(row)
        except Unreadable:
            return None
        if self._is_called_off(RowCells(row, self._columns)):
            call.status, call.cancelled = Status.CANCELLED, True
        return call if call.cancelled else None

    def _is_called_off(self, cells: RowCells) -> bool:
        texts = (text for role in (*ARRIVAL_ROLES, Role.MOVEMENT) for _, text in cells.filled(role))
        return any(status_of(text) is Status.CANCELLED for text in texts)

    def _named(self, cells: RowCells) -> ScheduledCall:
        name, voyage = self._name(cells)
        call = ScheduledCall(
            cells.row.number, name, {}, voyage=voyage, faults=cells.faults, remarks=cells.remarks
        )
        if name[-1:].isdecimal() and Kind.IMO in kind_of(name) and name.upper().startswith(_IMO_STARTS):
            call.imo = imo_number(name)
        elif name.strip("-–— "):
            return call
        imo = call.imo or imo_number(cells.text(Role.IMO))
        call.name, call.is_unnamed = imo or cells.text(Role.CALL_SIGN), True
        if not call.name:
            raise Unreadable(f"No vessel is named in {quoted(', '.join(filter(None, cells.row.cells[:20])))}")
        return call

    def _day_in(self, text: str) -> date | None:
        stamp = parse_stamp(labelled_time(text).value)
        day = stamp.day(self._calendar.order, self._calendar.near) if stamp else None
        return day if day and FIRST_YEAR <= day.year <= LAST_YEAR else None

    def _take_day(self, row: Row) -> bool:
        """Whether the row has a day of its own. One that cannot be read is not replaced by the day before."""
        for at in self._day_columns:
            if (text := row.cell(at)) and text not in _DITTO and Kind.CLOCK not in kind_of(text) & ~Kind.DATE:
                if (day := self._day_in(text)) or at == self._day_columns[0]:
                    self._day, self._title_day = day, None
                if day:
                    return True
        return False

    def _read_stays(self, call: ScheduledCall, cells: RowCells) -> None:
        berths = berths_in(cells.text(Role.BERTH))
        if len(berths) > 1 or (berths and cells.has_several_times):
            starts, ends = (
                next(filter(None, (cells.moments(role, self._calendar) for role in roles)), [])
                for roles in ((Role.ATB, Role.ETB), (Role.UNBERTHING, Role.ATD, Role.ETD))
            )
            call.stays = berth_stays(berths, starts, ends)

    def _read_particulars(self, call: ScheduledCall, cells: RowCells) -> None:
        call.cells = cells
        for name, role, measure, part in self._measures:
            if getattr(call, name) is None:
                setattr(call, name, cells.metres(role, measure, part))
        for role, read in self._readers:
            read(call, cells, role)
        parts = [each for each in (call.discharge, call.load, call.restows) if each is not None]
        if parts and not call.moves and not cells.has_bad_part:
            if sum(parts) <= MOST_MOVES:
                call.moves = sum(parts)
            else:
                call.faults.append(f"Moves: {sum(parts):,} is implausible")
        if cells.remarks and self._is_called_off(cells):
            call.status, call.cancelled = Status.CANCELLED, True

    def _read_times(self, call: ScheduledCall, cells: RowCells, gives_day: bool) -> None:
        if Role.DAY in self._columns.of and not gives_day and cells.text(Role.DAY) not in _DITTO:
            cells.moment(Role.DAY, self._calendar, None)  # raises the cause, if it is not blank
        for role in self._time_roles:
            before = call.first(*_FOLLOWS.get(role, ()))
            try:
                moment = cells.moment(role, self._calendar, before.wall.date() if before else self._day)
            except Unreadable as error:
                if not call.times and (role in (*ARRIVAL_ROLES, Role.MOVEMENT) or not self._lists_arrivals):
                    raise type(error)(f"{quoted(call.name)}, {error}") from None
                (call.remarks if role is Role.CUT_OFF else call.faults).append(str(error))
                continue
            if moment and before and (moment := self._after(moment, before, role, call, cells)) is None:
                continue
            if moment:
                call.times[role] = moment
        if gives_day and self._day and Role.DAY in self._columns.of and not call.has_arrival:
            role = Role.ETA if self._lists_arrivals else Role.MOVEMENT
            if self._lists_arrivals or not call.times:
                call.times[role] = Moment(datetime.combine(self._day, time()), has_time=False)
        self._heed_labels(call, cells)
        if first := call.first(*ARRIVAL_ROLES, Role.MOVEMENT):
            self.has_dates = True
            if self._title_day and self._title_day == self._day and not self.used_title_day:
                texts = (text for role in call.times for _, text in cells.filled(role))
                self.used_title_day = None if any(map(self._day_in, texts)) else self._title_day
            self._drop_far_times(call, first.wall.toordinal())

    def _heed_labels(self, call: ScheduledCall, cells: RowCells) -> None:
        """Under ETA, a line-up writes `ETS 17/03` for a vessel that is already there."""
        for role in (Role.ETA, Role.ETB):
            has_label = role in call.times and any(_LETTERS.search(text) for _, text in cells.filled(role))
            if has_label and labelled_movement(cells.text(role))[0] in LEAVING:
                moment = call.times.pop(role)
                call.times.setdefault(Role.ETD, moment)

    def _drop_far_times(self, call: ScheduledCall, arrival_day: int) -> None:
        for role, moment in list(call.times.items()):
            if abs(moment.wall.toordinal() - arrival_day) * DAY >= LONGEST_HANDLING:
                title = self._columns.title(self._columns.of[role][0])
                call.faults.append(f"{title}: {moment.wall:%Y-%m-%d} is more than a year from her arrival")
                del call.times[role]

    def _after(
        self, moment: Moment, before: Moment, role: Role, call: ScheduledCall, cells: RowCells
    ) -> Moment | None:
        """The moment, if it can follow the one before."""
        on_one_clock = moment.zone == before.zone and moment.wall.tzinfo == before.wall.tzinfo
        if on_one_clock and _SURELY_LATER <= moment.wall - before.wall <= _SURELY_NEAR:
            return moment
        since = before.instant(self._clock)
        stay = moment.instant(self._clock) - since
        if stay < 0 and not any(
            (stamp := parse_stamp(labelled_time(text).value)) and stamp.parts
            for _, text in cells.filled(role)
        ):
            return moment._replace(wall=moment.wall + timedelta(days=1))
        if (
            stay <= 0 < moment.second_time().instant(self._clock) - since
            and moment.clock_change(self._clock) < 0
        ):
            return moment.second_time()
        title = self._columns.title(self._columns.of[role][0])
        if abs(stay) > LONGEST_HANDLING:
            call.faults.append(f"{title}: {moment.wall:%Y-%m-%d} is more than a year from her arrival")
        elif (
            stay >= 0
            or role in (Role.ETB, Role.ATB)
            or (not moment.has_time and moment.wall.date() == before.wall.date())
        ):
            return moment
        else:
            call.faults.append(
                f"{title}: {moment.wall:%Y-%m-%d %H:%M} is before she comes, {before.wall:%Y-%m-%d %H:%M}"
            )
        return None
