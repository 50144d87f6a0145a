"""One row of a schedule as a call."""

import re
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import lru_cache

from berthplanner.files.importing.cells import Columns, RowCells
from berthplanner.files.importing.contents import imo_number
from berthplanner.files.importing.dates import FIRST_YEAR, LAST_YEAR, Calendar, Unreadable
from berthplanner.files.importing.headings import direction_of, sense_of
from berthplanner.files.importing.roles import ARRIVAL_ROLES, MOVE_PARTS, TIME_ROLES, Role
from berthplanner.files.importing.sheets import Row, quoted
from berthplanner.files.importing.spelling import letters_and_digits, plain
from berthplanner.files.importing.stamps import parse_stamp
from berthplanner.files.importing.vocabulary import CANCELLED_WORDS, PORT_SIDE_WORDS, STARBOARD_WORDS
from berthplanner.files.importing.zones import Moment
from berthplanner.model.calls import Side
from berthplanner.model.clock import Clock
from berthplanner.model.limits import LONGEST_HANDLING, MOST_CRANES_ON_A_QUAY

_MOST_MOVES = 40_000
_CANCELLED = re.compile("|".join(plain(CANCELLED_WORDS).split()))
_SIDES = dict.fromkeys(plain(PORT_SIDE_WORDS).split(), Side.PORT) | dict.fromkeys(
    plain(STARBOARD_WORDS).split(), Side.STARBOARD
)
_DEPARTURES = (Role.WISHED_DEPARTURE, Role.ETD, Role.UNBERTHING, Role.ATD)
# The times that each must follow; the first that the row gives counts.
_FOLLOWS = {
    Role.ETB: (Role.ETA,),
    Role.ATB: (Role.ATA,),
    Role.UNBERTHING: (Role.ETB, Role.ETA, Role.ATB, Role.ATA),
    Role.ETD: (Role.ETB, Role.ETA, Role.ATB, Role.ATA),
    Role.ATD: (Role.ATB, Role.ATA),
}


@dataclass(slots=True)
class ScheduledCall:
    """What a row says. None or empty is what it does not."""

    row: int
    name: str
    times: dict[Role, Moment]
    imo: str = ""
    voyage: str = ""
    line: str = ""
    service: str = ""
    length_m: float | None = None
    beam_m: float | None = None
    draft_in_m: float | None = None
    draft_out_m: float | None = None
    moves: int | None = None
    moves_done: int | None = None
    handling_min: int | None = None
    berth: str = ""
    position_m: float | None = None
    cranes: int | None = None
    side: Side | None = None
    cargo_type: str = ""
    notes: str = ""
    cancelled: bool | None = None
    faults: list[str] = field(default_factory=list)  # each about a value that was left out
    remarks: list[str] = field(default_factory=list)

    def first(self, *roles: Role) -> Moment | None:
        for role in roles:
            if role in self.times:
                return self.times[role]
        return None

    @property
    def arrival(self) -> Moment:
        moment = self.first(*ARRIVAL_ROLES)
        assert moment
        return moment

    @property
    def departure(self) -> Moment | None:
        return self.first(*_DEPARTURES)

    @property
    def draft_m(self) -> float | None:
        return max(self.draft_in_m or 0, self.draft_out_m or 0) or None


class CallReader:
    def __init__(self, columns: Columns, calendar: Calendar, clock: Clock) -> None:
        self._columns, self._calendar, self._clock = columns, calendar, clock
        self._time_roles = [role for role in TIME_ROLES if role in columns.of]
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
        filled = set(row.cells) - {""}
        stamp = parse_stamp(filled.pop()) if len(filled) == 1 else None
        day = stamp and stamp.minute is None and stamp.day(self._calendar.order, self._calendar.near)
        if day and FIRST_YEAR <= day.year <= LAST_YEAR:
            self._day = day
            return True
        return False

    def is_departure(self, row: Row) -> bool:
        """In a list of movements, which has a row for each arrival and each departure."""
        return direction_of(RowCells(row, self._columns).text(Role.DIRECTION)) is Role.ETD

    def read(self, row: Row) -> ScheduledCall:
        """Raises Unreadable if the row gives no vessel or no arrival."""
        cells = RowCells(row, self._columns)
        name, voyage = self.name(row)
        if not name.strip("-–— "):
            raise Unreadable(f"No vessel is named in {quoted(', '.join(filter(None, row.cells[:20])))}")
        if (way := cells.text(Role.DIRECTION)) and not direction_of(way):
            raise Unreadable(f"{quoted(name)}: {quoted(way)} is neither an arrival nor a departure")
        call = ScheduledCall(row.number, name, {}, faults=cells.faults, remarks=cells.remarks)
        self._read_times(call, cells)
        self._read_particulars(call, cells)
        call.voyage = cells.text(Role.VOYAGE, "/") or voyage
        call.line, call.service = cells.text(Role.LINE), cells.text(Role.SERVICE)
        call.cargo_type, call.notes = cells.text(Role.CARGO_TYPE), cells.text(Role.NOTES)
        call.berth, side = _berth_and_side(cells.text(Role.BERTH))
        call.side = _side(cells.text(Role.SIDE)) or side
        call.position_m = cells.metres(Role.POSITION, "position")
        if Role.CRANES in self._columns.of and (count := cells.text(Role.CRANES)).isdecimal():
            call.cranes = int(count[:9]) if 0 < int(count[:9]) <= MOST_CRANES_ON_A_QUAY else None
        if Role.STATUS in self._columns.of:
            call.cancelled = any(
                _says_cancelled(self._columns.header[at], text) for at, text in cells.filled(Role.STATUS)
            )
        return call

    def _read_particulars(self, call: ScheduledCall, cells: RowCells) -> None:
        if (imo := cells.text(Role.IMO)).strip("0."):
            call.imo = imo_number(imo)
            if not call.imo:
                call.remarks.append(f"{quoted(imo)} is not an IMO number, so she is known by her name.")
        call.length_m = (
            cells.metres(Role.LENGTH, "length")
            or cells.metres(Role.LENGTH_AND_DRAFT, "length", 0)
            or cells.metres(Role.LENGTH_AND_BEAM, "length", 0)
        )
        call.beam_m = cells.metres(Role.BEAM, "beam") or cells.metres(Role.LENGTH_AND_BEAM, "beam", 1)
        draft = (
            cells.metres(Role.DRAFT, "draft")
            or cells.metres(Role.LENGTH_AND_DRAFT, "draft", 1)
            or cells.metres(Role.LENGTH_AND_BEAM, "draft", 2)
        )
        call.draft_in_m = cells.metres(Role.DRAFT_IN, "draft") or draft
        call.draft_out_m = cells.metres(Role.DRAFT_OUT, "draft")
        call.moves = cells.count((Role.MOVES,), _MOST_MOVES)
        if not call.moves and (added := cells.count(MOVE_PARTS, _MOST_MOVES)) is not None:
            call.moves = added
        call.moves_done = cells.count((Role.MOVES_DONE,), _MOST_MOVES)
        call.handling_min = cells.minutes(Role.HANDLING, LONGEST_HANDLING)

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
                call.faults.append(str(error))
                continue
            if moment and before and (moment := self._after(moment, before, role, call, cells)) is None:
                continue
            if moment:
                call.times[role] = moment
        if call.first(*ARRIVAL_ROLES) is None:
            raise Unreadable(f"{quoted(call.name)} has no arrival or berthing time")

    def _after(
        self, moment: Moment, before: Moment, role: Role, call: ScheduledCall, cells: RowCells
    ) -> Moment | None:
        """The moment, if it can follow the one before."""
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


@lru_cache(maxsize=1024)
def _side(text: str) -> Side | None:
    return _SIDES.get(letters_and_digits(text).removesuffix("to"))


@lru_cache(maxsize=1024)
def _berth_and_side(text: str) -> tuple[str, Side | None]:
    """As in `T3(S)`."""
    found = re.fullmatch(r"(.+?) ?\((\w+)\)", text)
    side = _side(found[2]) if found else None
    return (found[1], side) if found and side else (text, None)


@lru_cache(maxsize=1024)
def _says_cancelled(heading: str, text: str) -> bool:
    if "cancelled" in sense_of(heading).ideas and plain(text) in ("yes", "y", "true", "1", "x"):
        return True
    return _CANCELLED.search(plain(text)) is not None
