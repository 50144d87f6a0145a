"""What a row says of a call, and how each column other than a time is read into it."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache

from berthplanner.files.importing.cells.contents import imo_number
from berthplanner.files.importing.cells.spelling import letters_and_digits, plain
from berthplanner.files.importing.cells.zones import Moment
from berthplanner.files.importing.formats.sheets import Remark, quoted
from berthplanner.files.importing.schedules.berth_stays import BerthStay, berths_in
from berthplanner.files.importing.schedules.roles import ARRIVAL_ROLES, DEPARTURE_ROLES, MOVE_PARTS, Role
from berthplanner.files.importing.schedules.row_reader import RowCells
from berthplanner.files.importing.schedules.statuses import Status, furthest, status_of
from berthplanner.files.importing.schedules.vocabulary import (
    PORT_SIDE_WORDS,
    STARBOARD_WORDS,
)
from berthplanner.model.calls import Side
from berthplanner.model.limits import LONGEST_HANDLING, MOST_CRANES_ON_A_QUAY

MOST_MOVES = 40_000
_MOST_GROSS_TONNAGE, _MOST_CARGO = 500_000, 600_000
_SIDES = dict.fromkeys(plain(PORT_SIDE_WORDS).split(), Side.PORT) | dict.fromkeys(
    plain(STARBOARD_WORDS).split(), Side.STARBOARD
)
# The field, its column, what it measures, and which number of the cell. The first that a row gives counts.
MEASURES = (
    ("length_m", Role.LENGTH, "length", None),
    ("length_m", Role.LENGTH_AND_DRAFT, "length", 0),
    ("length_m", Role.LENGTH_AND_BEAM, "length", 0),
    ("beam_m", Role.BEAM, "beam", None),
    ("beam_m", Role.LENGTH_AND_BEAM, "beam", 1),
    ("draft_in_m", Role.DRAFT_IN, "draft", None),
    ("draft_in_m", Role.DRAFT, "draft", None),
    ("draft_in_m", Role.LENGTH_AND_DRAFT, "draft", 1),
    ("draft_in_m", Role.LENGTH_AND_BEAM, "draft", 2),
    ("draft_out_m", Role.DRAFT_OUT, "draft", None),
    ("position_m", Role.POSITION, "position", None),
)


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
    call_sign: str = ""
    reference: str = ""  # the terminal's or the port's own, which outlasts a change of vessel or voyage
    vessel_type: str = ""
    gross_tonnage: int | None = None
    discharge: int | None = None
    load: int | None = None
    restows: int | None = None
    quantity: float | None = None  # of cargo, in and out together
    quantity_unit: str = ""  # "t" or "m3"
    status: Status | None = None
    stays: tuple[BerthStay, ...] = ()  # in order, only if she shifts; `berth` is then the first
    is_unnamed: bool = False  # so that `name` is only her IMO number or call sign
    cells: RowCells | None = field(default=None, compare=False, repr=False)

    @property
    def cut_off(self) -> Moment | None:
        return self.times.get(Role.CUT_OFF)

    @property
    def others(self) -> dict[str, str]:
        """The row's text in the columns that have no role, by heading."""
        return self.cells.others() if self.cells else {}

    def first(self, *roles: Role) -> Moment | None:
        for role in roles:
            if role in self.times:
                return self.times[role]
        return None

    def fault_remarks(self) -> list[Remark]:
        return [
            Remark(self.row, f"{quoted(self.name)}, {each}. She comes in without it.") for each in self.faults
        ]

    @property
    def has_arrival(self) -> bool:
        return not self.times.keys().isdisjoint(ARRIVAL_ROLES)

    @property
    def arrival(self) -> Moment:
        for role in ARRIVAL_ROLES:
            if role in self.times:
                return self.times[role]
        raise AssertionError("A row without an arrival is not a call")

    @property
    def departure(self) -> Moment | None:
        return self.first(*DEPARTURE_ROLES)

    @property
    def draft_m(self) -> float | None:
        return max(self.draft_in_m or 0, self.draft_out_m or 0) or None


def _read_text(call: ScheduledCall, cells: RowCells, role: Role) -> None:
    setattr(call, role, cells.text(role))


def _read_count(call: ScheduledCall, cells: RowCells, role: Role) -> None:
    setattr(call, role, cells.count(role, MOST_MOVES))


def _read_imo(call: ScheduledCall, cells: RowCells, role: Role) -> None:
    if (text := cells.text(role)).strip("0."):
        call.imo = imo_number(text) or call.imo
        if not call.imo:
            call.remarks.append(f"{quoted(text)} is not an IMO number, so she is known by her name.")


def _read_voyage(call: ScheduledCall, cells: RowCells, role: Role) -> None:
    call.voyage = cells.text(role, "/") or call.voyage


def _read_handling(call: ScheduledCall, cells: RowCells, role: Role) -> None:
    call.handling_min = cells.minutes(role, LONGEST_HANDLING)


def _read_berth(call: ScheduledCall, cells: RowCells, role: Role) -> None:
    call.berth, call.side = _berth_and_side(next(iter(berths_in(cells.text(role))), ""))


def _read_cargo_type(call: ScheduledCall, cells: RowCells, role: Role) -> None:
    call.cargo_type = cells.text(role, " / ")


def _read_gross_tonnage(call: ScheduledCall, cells: RowCells, role: Role) -> None:
    call.gross_tonnage = round(cells.amount(role, _MOST_GROSS_TONNAGE)[0] or 0) or None


def _read_quantity(call: ScheduledCall, cells: RowCells, role: Role) -> None:
    call.quantity, call.quantity_unit = cells.amount(role, _MOST_CARGO)


def _read_side(call: ScheduledCall, cells: RowCells, role: Role) -> None:
    call.side = _side(cells.text(role)) or call.side


def _read_cranes(call: ScheduledCall, cells: RowCells, role: Role) -> None:
    if (count := cells.text(role)[:9]).isdecimal() and 0 < int(count) <= MOST_CRANES_ON_A_QUAY:
        call.cranes = int(count)


def _read_status(call: ScheduledCall, cells: RowCells, role: Role) -> None:
    call.status = furthest([status_of(text, cells.heading(at)) for at, text in cells.filled(role)])
    call.cancelled = call.status is Status.CANCELLED
    if call.status is Status.ARRIVED and not call.first(Role.ETA, Role.ATA, Role.MOVEMENT):
        call.status = Status.ALONGSIDE  # a schedule that knows only her berthing calls that her arrival


READERS: dict[Role, Callable[[ScheduledCall, RowCells, Role], None]] = {
    **dict.fromkeys((Role.LINE, Role.SERVICE, Role.VESSEL_TYPE, Role.NOTES), _read_text),
    **dict.fromkeys((Role.CALL_SIGN, Role.REFERENCE), _read_text),
    **dict.fromkeys((Role.MOVES, Role.MOVES_DONE, *MOVE_PARTS), _read_count),
    Role.CARGO_TYPE: _read_cargo_type,
    Role.GROSS_TONNAGE: _read_gross_tonnage,
    Role.QUANTITY: _read_quantity,
    Role.IMO: _read_imo,
    Role.VOYAGE: _read_voyage,
    Role.HANDLING: _read_handling,
    Role.BERTH: _read_berth,
    Role.SIDE: _read_side,  # after the berth, whose cell may name a side too
    Role.CRANES: _read_cranes,
    Role.STATUS: _read_status,
}


@lru_cache(maxsize=1024)
def _side(text: str) -> Side | None:
    return _SIDES.get(letters_and_digits(text).removesuffix("to"))


@lru_cache(maxsize=1024)
def _berth_and_side(text: str) -> tuple[str, Side | None]:
    """As in `T3(S)`."""
    found = re.fullmatch(r"(.+?) ?\((\w+)\)", text)
    side = _side(found[2]) if found else None
    return (found[1], side) if found and side else (text, None)
