"""Reads one row of a schedule by its columns' roles, and keeps what was wrong with it."""

import re
import unicodedata
from collections.abc import Collection, Mapping
from datetime import date
from functools import lru_cache

from berthplanner.files.importing.cells.amounts import parse_amount
from berthplanner.files.importing.cells.contents import WORD_FOR_MOVES, Kind, number_parts
from berthplanner.files.importing.cells.dates import Calendar, Unreadable
from berthplanner.files.importing.cells.labels import Labelled, labelled_size, labelled_time
from berthplanner.files.importing.cells.quantities import (
    METRES_IN,
    decimal_marks_of,
    heading_unit,
    parse_quantity,
)
from berthplanner.files.importing.cells.spelling import is_blank
from berthplanner.files.importing.cells.zones import Moment
from berthplanner.files.importing.formats.sheets import Row, quoted
from berthplanner.files.importing.schedules.columns import column_contents
from berthplanner.files.importing.schedules.headings import best_claim
from berthplanner.files.importing.schedules.roles import ARRIVAL_ROLES, MOVE_PARTS, Role

# A little beyond the smallest and largest that call at any port.
PLAUSIBLE_M = {"length": (4, 490), "beam": (1, 125), "draft": (0.2, 25), "position": (0, 50_000)}
_LONGEST_TEXT = 2000
_GUARDED_FORMULA = re.compile(r"'+[=+\-@]")


class Columns:
    """What holds for each column from top to bottom."""

    def __init__(
        self,
        header: tuple[str, ...],
        roles: tuple[Role, ...],
        rows: list[Row],
        unit: str,
        units: Mapping[int, str] | None = None,
        only: Collection[int] | None = None,
    ) -> None:
        """`units` are those chosen for single columns, and `only` the columns of one of several joined tables."""
        self.header = header
        self.of: dict[Role, list[int]] = {}
        for at, role in enumerate(roles):
            if only is None or at in only:
                self.of.setdefault(role, []).append(at)
        self.others = [(at, self.title(at)) for at in self.of.pop(Role.IGNORED, ())]
        self.units = [(units or {}).get(at) or heading_unit(each) or unit for at, each in enumerate(header)]
        self.zones = [""] * len(header)
        self._rows = rows
        self._marks: dict[int, str] = {}
        self._readings: dict[Role, list[list[int]]] = {}

    def readings(self, role: Role) -> list[list[int]]:
        """The places where a row may give a name or a time, the best first. A date and its time are one."""
        if role not in self._readings:
            self._readings[role] = self._ranked(role, self.of.get(role, []))
        return self._readings[role]

    def _ranked(self, role: Role, columns: list[int]) -> list[list[int]]:
        if len(columns) < 2:
            return [columns] if columns else []
        contents = column_contents(self.header, self._rows)
        if role is not Role.NAME and not all(contents[at].holds(Kind.DATE_AND_TIME) for at in columns):
            is_pair = len(columns) == 2 and not all(
                contents[at].holds(Kind.DATE, Kind.CLOCK) for at in columns
            )
            if is_pair or len(columns) > 2:
                return [columns]
        strengths = {
            at: claim.strength for at in columns if (claim := best_claim(self.header[at], contents[at]))
        }
        return [[at] for at in sorted(columns, key=lambda at: -strengths.get(at, 0))]

    def decimal_marks(self, at: int) -> str:
        if at not in self._marks:
            self._marks[at] = decimal_marks_of(row.cell(at) for row in self._rows)
        return self._marks[at]

    def title(self, at: int) -> str:
        return self.header[at][:60] or f"Column {at + 1}"


class RowCells:
    def __init__(self, row: Row, columns: Columns) -> None:
        self.row, self._columns = row, columns
        self.faults: list[str] = []
        self.remarks: list[str] = []
        self.has_bad_part = False  # of her moves
        self.has_several_times = False

    def filled(self, role: Role) -> list[tuple[int, str]]:
        columns = self._columns.of.get(role)
        if not columns:
            return []
        cells = self.row.cells
        if len(columns) == 1:
            at = columns[0]
            return [(at, cells[at])] if at < len(cells) and not is_blank(cells[at]) else []
        return [(at, cells[at]) for at in columns if at < len(cells) and not is_blank(cells[at])]

    def heading(self, at: int) -> str:
        return self._columns.header[at]

    def name(self, role: Role) -> str:
        """From the first column that has one, or else even `NA` or `TBN`, which can be a name."""
        readings = self._columns.readings(role)
        if len(readings) == 1:
            return _clean(self.row.cell(readings[0][0]))
        texts = [_clean(self.row.cell(at)) for reading in readings for at in reading]
        return next((text for text in texts if not is_blank(text)), None) or max(texts, default="")

    def text(self, role: Role, joint: str = " ") -> str:
        filled = self.filled(role)
        if role is Role.NOTES:
            return "\n".join(_unguarded(text) for _, text in filled)[:_LONGEST_TEXT]
        if len(filled) == 1:
            return _clean(filled[0][1])
        return joint.join(dict.fromkeys(_clean(text) for _, text in filled))

    def moment(self, role: Role, calendar: Calendar, day: date | None) -> Moment | None:
        """Raises Unreadable, naming the column."""
        for columns in self._columns.readings(role):
            zone = self._columns.zones[columns[-1]]
            if len(columns) == 1 and (usual := calendar.usual_moment(self.row.cell(columns[0]), zone)):
                return usual
            try:
                if moment := calendar.moment(self._time_texts(role, columns), zone, day):
                    return moment
            except Unreadable as error:
                raise type(error)(f"{self._columns.title(columns[0])}: {error}") from None
        return None

    def _time_texts(self, role: Role, columns: list[int]) -> list[str]:
        texts = []
        for at in columns:
            text = self.row.cell(at)
            if "|" in text:
                # She shifted: her stay runs from the first berthing to the last leaving.
                which, word = (0, "first") if role in ARRIVAL_ROLES else (-1, "last")
                text = text.split("|")[which].strip()
                self.has_several_times = True
                if Role.BERTH not in self._columns.of or role in (Role.ETA, Role.ATA):
                    title = self._columns.title(columns[0])
                    self.remarks.append(f"{title} holds several times; the {word} is taken.")
            texts.append(self._unlabelled(at, text, labelled_time(text)))
        return texts

    def _unlabelled(self, at: int, text: str, found: Labelled) -> str:
        if found.label:
            self.remarks.append(
                f"{self._columns.title(at)}: {quoted(text)} is read as {quoted(found.value)}."
            )
        return found.value

    def metres(self, role: Role, measure: str, part: int | None = None) -> float | None:
        """The greatest of the role's columns. Zero is a way of leaving a cell empty, except for a position."""
        found = []
        for at, text in self.filled(role):
            marks = ".," if measure in ("draft", "beam") else self._columns.decimal_marks(at)
            value, fault = _metres(
                self._unlabelled(at, text, labelled_size(text)), measure, part, marks, self._columns.units[at]
            )
            if fault:
                self._fault(at, fault)
            elif value is not None:
                found.append(value)
        return max(found) if found else None

    def count(self, role: Role, most: int) -> int | None:
        """The sum of the role's columns. If one part cannot be read, neither can the sum."""
        total = None
        for at, text in self.filled(role):
            count = _count(text, is_one_number=role in MOVE_PARTS)
            total = (total or 0) + (count or 0)
            if count is None or total > most:
                self._fault(
                    at, f"{quoted(text)} is not a count" if count is None else f"{total:,} is implausible"
                )
                self.has_bad_part |= role in MOVE_PARTS
                return None
        return total

    def amount(self, role: Role, most: int) -> tuple[float | None, str]:
        """Tonnes or cubic metres: the sum of the role's columns that have the first one's unit."""
        total, unit = 0.0, ""
        for at, text in self.filled(role):
            found = parse_amount(text, self._columns.header[at])
            if found is None or total + found.value > most:
                self._fault(at, f"{quoted(text)} is not a plausible quantity")
                return None, ""
            if found.value and unit in ("", found.unit):
                total, unit = total + found.value, found.unit
            elif found.value:
                self._fault(at, f"{quoted(text)} cannot be added to a quantity in {unit}")
        return round(total, 3) or None, unit

    def moments(self, role: Role, calendar: Calendar) -> list[Moment]:
        """Each of a cell's times, as in `14:30 | 22:10`, or none unless all can be read."""
        columns = self._columns.of.get(role, [])
        lists = [map(str.strip, self.row.cell(at).split("|")) for at in columns]
        try:
            found = [
                calendar.moment(each, self._columns.zones[columns[-1]]) for each in zip(*lists, strict=True)
            ]
        except ValueError:
            return []
        return [each for each in found if each] if all(found) else []

    def others(self) -> dict[str, str]:
        texts = ((title, self.row.cell(at)) for at, title in self._columns.others)
        return {title: _clean(text) for title, text in texts if not is_blank(text)}

    def minutes(self, role: Role, most: int) -> int | None:
        for at, text in self.filled(role):
            if clock := re.fullmatch(r"(\d{1,4}) ?[:h] ?(?:([0-5]?\d)(?::00| ?min)?)?", text):
                value = int(clock[1]) * 60.0 + int(clock[2] or 0)
            elif hours := parse_quantity(text):
                value = hours.value * (
                    1 if re.search(r"\bmin", self._columns.header[at], re.IGNORECASE) else 60
                )
            else:
                value = -1
            if 0 <= value <= most:
                return round(value) or None
            self._fault(at, f"{quoted(text)} is not a plausible number of hours")
        return None

    def _fault(self, at: int, cause: str) -> None:
        self.faults.append(f"{self._columns.title(at)}: {cause}")


@lru_cache(maxsize=16_384)
def _metres(text: str, measure: str, part: int | None, marks: str, unit: str) -> tuple[float | None, str]:
    """The value, or else what is wrong with it. Only a draft may come as two, in and out."""
    whole = parse_quantity(text, marks) if part is None else None
    wanted = slice(None) if part is None else slice(part, part + 1)
    parts = [whole] if whole else [parse_quantity(each, marks) for each in number_parts(text)[wanted]]
    if None in parts or (len(parts) > 1 and (measure != "draft" or "/" not in text)):
        return None, f"{quoted(text)} is not a number"
    value = max((round(each.value * METRES_IN[each.unit or unit], 4) for each in parts if each), default=0)
    low, high = PLAUSIBLE_M[measure]
    if low <= value <= high:
        return value, ""
    return None, f"a {measure} of {value:,.10g} m ({quoted(text)}) is implausible" if value else ""


@lru_cache(maxsize=16_384)
def _count(text: str, is_one_number: bool) -> int | None:
    """A cell of all her moves may list their parts, as in `520 / 610`."""
    text = WORD_FOR_MOVES.sub("", text)
    whole = parse_quantity(text, "") if is_one_number or re.fullmatch(r"\d{1,2}\s\d{3}|\S+", text) else None
    parts = [whole] if whole else [parse_quantity(part, "") for part in number_parts(text)]
    counts = [
        int(each.value)
        for each in parts
        if each and not each.unit and each.value >= 0 and each.value.is_integer()
    ]
    return sum(counts) if len(counts) == len(parts) else None


@lru_cache(maxsize=16_384)
def _clean(text: str) -> str:
    return _unguarded(unicodedata.normalize("NFC", " ".join(text.split())))[:_LONGEST_TEXT]


def _unguarded(text: str) -> str:
    """An apostrophe before `=1+1` only keeps a spreadsheet from working it out."""
    return text[1:] if _GUARDED_FORMULA.match(text) else text
