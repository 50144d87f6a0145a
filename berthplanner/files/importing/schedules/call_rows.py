"""One row of a schedule as a call."""

import re
from datetime import date, timedelta

from berthplanner.files.importing.cells.dates import FIRST_YEAR, LAST_YEAR, Calendar, Unreadable
from berthplanner.files.importing.cells.written_times import parse_stamp
from berthplanner.files.importing.cells.zones import Moment
from berthplanner.files.importing.formats.sheets import Row, quoted
from berthplanner.files.importing.schedules.berth_stays import berth_stays, berths_in
from berthplanner.files.importing.schedules.call_fields import MEASURES, MOST_MOVES, READERS, ScheduledCall
from berthplanner.files.importing.schedules.headings import direction_of
from berthplanner.files.importing.schedules.roles import ARRIVAL_ROLES, TIME_ROLES, Role
from berthplanner.files.importing.schedules.row_reader import Columns, RowCells
from berthplanner.model.clock import DAY, Clock
from berthplanner.model.limits import LONGEST_HANDLING

# Between these, no change of the clocks can make a stay implausible.
_SURELY_LATER, _SURELY_NEAR = timedelta(hours=2), timedelta(days=300)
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
    def __init__(self, columns: Columns, calendar: Calendar, clock: Clock) -> None:
        self._columns, self._calendar, self._clock = columns, calendar, clock
        self._time_roles = [role for role in TIME_ROLES if role in columns.of]
        # Only what the table has columns for is looked for in each row.
        self._measures = [each for each in MEASURES if each[1] in columns.of]
        self._readers = [(role, read) for role, read in READERS.items() if role in columns.of]
        self._lists_movements = Role.DIRECTION in columns.of
        self._day: date | None = None  # a day's column may be filled only where the day changes

    def name(self, row: Row) -> tuple[str, str]:
        """And the voyage, where one cell holds both."""
        cells = RowCells(row, self._columns)
        if Role.NAME in self._columns.of:
            return cells.raw_text(Role.NAME), ""
        both = cells.raw_text(Role.NAME_AND_VOYAGE)
        found = re.fullmatch(r"(.{3,}?)(?: ?/ ?| - | (?:V\. ?)?)(?=[^\s/]*\d)([^\s/]+(?: ?/ ?\S+)?)", both)
        return (found[1], found[2]) if found else (both, "")

    def takes_day_from(self, row: Row) -> bool:
        """A row that holds only a date heads that day's calls."""
        filled = set(row.cells)
        filled.discard("")
        stamp = parse_stamp(filled.pop()) if len(filled) == 1 else None
        day = stamp and stamp.minute is None and stamp.day(self._calendar.order, self._calendar.near)
        if day and FIRST_YEAR <= day.year <= LAST_YEAR:
            self._day = day
            return True
        return False

    def is_departure(self, row: Row) -> bool:
        """In a list of movements, which has a row for each arrival and each departure."""
        return (
            self._lists_movements
            and direction_of(RowCells(row, self._columns).text(Role.DIRECTION)) is Role.ETD
        )

    def read(self, row: Row) -> ScheduledCall:
        """Raises Unreadable if the row gives no vessel or no arrival."""
        cells = RowCells(row, self._columns)
        name, voyage = self.name(row)
        if not name.strip("-–— "):
            raise Unreadable(f"No vessel is named in {quoted(', '.join(filter(None, row.cells[:20])))}")
        if self._lists_movements and (way := cells.text(Role.DIRECTION)) and not direction_of(way):
            raise Unreadable(f"{quoted(name)}: {quoted(way)} is neither an arrival nor a departure")
        call = ScheduledCall(row.number, name, {}, voyage=voyage, faults=cells.faults, remarks=cells.remarks)
        self._read_times(call, cells)
        self._read_stays(call, cells)
        return self._with_particulars(call, cells)

    def read_untimed(self, row: Row) -> ScheduledCall:
        """A row of a list of vessels. Raises Unreadable if it names none."""
        cells = RowCells(row, self._columns)
        name, voyage = self.name(row)
        if not name.strip("-–— "):
            raise Unreadable(f"No vessel is named in {quoted(', '.join(filter(None, row.cells[:20])))}")
        call = ScheduledCall(row.number, name, {}, voyage=voyage, faults=cells.faults, remarks=cells.remarks)
        return self._with_particulars(call, cells)

    def _read_stays(self, call: ScheduledCall, cells: RowCells) -> None:
        berths = berths_in(cells.text(Role.BERTH))
        if len(berths) > 1 or (berths and cells.remarks):
            starts, ends = (
                next(filter(None, (cells.moments(role, self._calendar) for role in roles)), [])
                for roles in ((Role.ATB, Role.ETB), (Role.UNBERTHING, Role.ATD, Role.ETD))
            )
            call.stays = berth_stays(berths, starts, ends)

    def _with_particulars(self, call: ScheduledCall, cells: RowCells) -> ScheduledCall:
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
        return call

    def _read_times(self, call: ScheduledCall, cells: RowCells) -> None:
        if Role.DAY in self._columns.of:
            earlier, self._day = self._day, None
            moment = cells.moment(Role.DAY, self._calendar, None)
            self._day = moment.wall.date() if moment else earlier
        for role in self._time_roles:
            before = call.first(*_FOLLOWS.get(role, ()))
            try:
                moment = cells.moment(role, self._calendar, before.wall.date() if before else self._day)
            except Unreadable as error:
                if not call.times and role in ARRIVAL_ROLES:
                    raise Unreadable(f"{quoted(call.name)}, {error}") from None
                (call.remarks if role is Role.CUT_OFF else call.faults).append(str(error))
                continue
            if moment and before and (moment := self._after(moment, before, role, call, cells)) is None:
                continue
            if moment:
                call.times[role] = moment
        if (arrival := call.first(*ARRIVAL_ROLES)) is None:
            raise Unreadable(f"{quoted(call.name)} has no arrival or berthing time")
        self._drop_far_times(call, arrival.wall.toordinal())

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
            (stamp := parse_stamp(text)) and stamp.parts for _, text in cells.filled(role)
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
