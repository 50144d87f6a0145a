"""Reads a tide table: a series of heights, or high and low waters."""

from dataclasses import dataclass, field, replace
from datetime import date
from itertools import pairwise
from statistics import median, mode
from typing import NamedTuple

from berthplanner.files.importing.cells.contents import Kind, kind_of
from berthplanner.files.importing.cells.dates import (
    Calendar,
    Unreadable,
    doubtful_example,
    evident_order,
    open_stamps,
    reference_day,
    unbroken_order,
)
from berthplanner.files.importing.cells.quantities import (
    METRES_IN,
    UNIT_NAMES,
    parse_quantity,
)
from berthplanner.files.importing.cells.spelling import is_blank
from berthplanner.files.importing.cells.written_times import DateOrder, parse_stamp
from berthplanner.files.importing.cells.zones import LOCAL, STANDARD, Moment, zone_info
from berthplanner.files.importing.formats.sheets import Remark, Row, Source, quoted, spread
from berthplanner.files.importing.schedules.lexicon import TIDE_LEXICON
from berthplanner.files.importing.schedules.roles import missing_role
from berthplanner.files.importing.schedules.tables import find_table
from berthplanner.files.importing.tides.layout import Layout, Reading, find_layout
from berthplanner.files.importing.tides.lines import fixed_hourly_rows, recut
from berthplanner.files.importing.tides.series import dia_rows, stepped_rows
from berthplanner.files.importing.tides.statements import is_chart_datum, statements_of
from berthplanner.model.clock import HOUR, Clock
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.model.tides import Tide, TideKind, TidePoint
from berthplanner.rules.tide_curve import LONGEST_GAP, TideCurve

LARGEST_DATUM_OFFSET_M = 10
_PLAUSIBLE_M = (-9.5, 19.5)  # the Bay of Fundy reaches 17 m
_MARKS = {"h", "l", "hw", "lw", "hh", "ll", "high", "low", "highwater", "lowwater", "pm", "bm", "nw"}


@dataclass(frozen=True)
class TideChoices:
    sheet: str = ""
    unit: str = ""  # counts only where the file states none
    zone: str = ""
    datum_offset_m: float = 0.0  # how far the table's datum lies above chart datum
    date_order: DateOrder | None = None
    height_column: int | None = None
    kind: TideKind | None = None


class ListedHeight(NamedTuple):
    row: int
    moment: Moment
    instant: int
    height_m: float  # above chart datum


@dataclass
class TideTable:
    sheet: str = ""
    height_columns: dict[int, str] = field(default_factory=dict)  # to choose from, with their headings
    height_column: int | None = None
    first_heights: str = ""  # as written, to judge the unit by
    stated_unit: str = ""
    unit: str = ""  # no heights are read while it is not known
    stated_zone: str = ""
    zone: str = LOCAL
    zone_doubt: str = ""  # why the zone that was used may be wrong
    has_offsets: bool = False
    stated_datum: str = ""
    date_order: DateOrder | None = None
    doubtful_date: str = ""
    kind: TideKind = TideKind.SERIES
    heights: list[ListedHeight] = field(default_factory=list)  # in time order
    problems: list[Remark] = field(default_factory=list)
    notes: list[Remark] = field(default_factory=list)


def read_tides(
    source: Source, choices: TideChoices | None = None, project: Project | None = None
) -> TideTable:
    choices, project = choices or TideChoices(), project or Project()
    if not abs(choices.datum_offset_m) <= LARGEST_DATUM_OFFSET_M:
        raise InputError(
            f"The datum offset is out of range. Give up to {LARGEST_DATUM_OFFSET_M} m either way."
        )
    table = TideTable(notes=source.notes)
    layout = _layout(source, table, choices.sheet)
    table.height_columns = {at: layout.heading(at) or f"Column {at + 1}" for at in layout.height_choices}
    if choices.height_column is not None and choices.height_column in table.height_columns:
        layout = replace(layout, readings=(replace(layout.readings[0], height=choices.height_column),))
    table.height_column = layout.readings[0].height
    table.first_heights = ", ".join(row.cell(table.height_column)[:12] for row in layout.rows[:4])
    stated = statements_of(layout, project.terminal.clock)
    table.stated_unit, table.stated_zone, table.stated_datum = stated.unit, stated.zone, stated.datum
    table.unit, table.zone = table.stated_unit or choices.unit, choices.zone or table.stated_zone or LOCAL
    zone_info(table.zone, project.terminal.clock, 2024)
    calendar = _calendar(table, layout, choices.date_order, project)
    if table.unit and not table.doubtful_date:
        _read_heights(table, layout, calendar, project.terminal.clock, choices.datum_offset_m)
        table.kind = choices.kind or _kind(table.heights, layout)
        if table.heights and not (choices.zone or stated.zone or table.has_offsets):
            table.zone_doubt = _zone_doubt(stated.unknown_zone, table.heights, project.terminal.clock)
        _note_doubts(table, choices, project.terminal.clock)
    return table


def tide_of(heights: list[ListedHeight], kind: TideKind) -> Tide:
    return Tide(tuple(TidePoint(each.instant, each.height_m) for each in heights), kind)


def _zone_doubt(unknown: str, heights: list[ListedHeight], clock: Clock) -> str:
    """Tide offices print clock time, standard time or UTC. There is no doubt where the three are the same."""
    if unknown:
        return f"The file's time zone, {quoted(unknown)}, is not known."
    readings = (
        {each.moment._replace(zone=zone).instant(clock) for zone in (LOCAL, STANDARD, "UTC")}
        for each in spread(heights)
    )
    return "The file does not state its time zone." if any(len(each) > 1 for each in readings) else ""


def is_tide_table(source: Source) -> bool:
    """For a file that comes with no word of what it is."""
    if not missing_role(find_table(source).roles):
        return False
    try:
        layout = _layout(source, TideTable(), "")
    except InputError:
        return False
    names = {
        cell
        for row in layout.rows[:50]
        for cell in row.cells
        if len(cell) > 3 and Kind.WORDS in kind_of(cell)
    }
    has_tide_words = any("height" in TIDE_LEXICON.sense(cell).ideas for cell in layout.header)
    return has_tide_words or len(names) * 2 < min(50, len(layout.rows))


def _layout(source: Source, table: TideTable, name: str) -> Layout:
    sheets = [source.sheet_named(name)] if name else source.sheets
    for sheet in sheets:
        rows = fixed_hourly_rows(sheet) or dia_rows(sheet) or stepped_rows(sheet) or sheet.rows
        if layout := find_layout(rows) or find_layout(recut(sheet)):
            table.sheet = sheet.name
            if len(sheets) > 1:
                table.notes.append(Remark(None, f"Of {len(sheets)} sheets, only “{sheet.name}” was read."))
            return layout
    raise InputError(
        f"{source.name}: no times with heights were found. Give each row a date, a time and a height."
    )


def _calendar(table: TideTable, layout: Layout, chosen: DateOrder | None, project: Project) -> Calendar:
    texts = list(dict.fromkeys(map(layout.date_text, layout.rows)))
    stamps = open_stamps(texts)
    prose = " ".join(cell for row in layout.titles for cell in row.cells)
    order = chosen or evident_order(stamps, prose) or unbroken_order(stamps)
    table.date_order, table.doubtful_date = (
        order if stamps else None,
        "" if order else doubtful_example(stamps),
    )
    order = order or DateOrder.DMY
    present = project.terminal.clock.local(project.calls[0].eta).date() if project.calls else date.today()
    near = reference_day(texts, prose, order, present)
    if (stamp := parse_stamp(texts[0])) and stamp.lacks_year:
        table.notes.append(Remark(None, f"Dates without a year are taken to be those nearest to {near}."))
    return Calendar(order, near)


def _read_heights(
    table: TideTable, layout: Layout, calendar: Calendar, clock: Clock, offset_m: float
) -> None:
    found: dict[int, ListedHeight] = {}
    day_text, latest = "", 0
    for row in layout.rows:
        if row.cells == layout.header:
            continue
        day_text = layout.date_text(row) or day_text  # it may stand only beside the day's first tide
        readings = [
            each
            for each in layout.readings
            if not all(is_blank(row.cell(at)) for at in (each.height, *each.clock))
        ]
        if not readings and not _is_date_alone(day_text, row):
            table.problems.append(
                Remark(row.number, f"There is no height in {quoted(' '.join(row.cells[:20]))}.")
            )
        for reading in readings:
            try:
                moment = _moment(day_text, row, reading, calendar, table.zone)
                height = _height_m(row.cell(reading.height), table.unit)
            except Unreadable as error:
                table.problems.append(Remark(row.number, f"{error}. The height was not read."))
                continue
            instant = moment.instant(clock)
            if 0 <= latest - instant < 2 * HOUR and moment.clock_change(clock) < 0:
                moment = moment.second_time()
                instant = moment.instant(clock)
            latest = instant
            listed = ListedHeight(row.number, moment, instant, round(height + offset_m, 5))
            if (first := found.setdefault(instant, listed)).height_m != listed.height_m:
                cause = f"Row {first.row} gives another height for {moment.iso()}"
                table.problems.append(
                    Remark(row.number, f"{cause}. Check the time zone. The height was not read.")
                )
    table.heights = [found[instant] for instant in sorted(found)]
    table.has_offsets = all(each.moment.wall.tzinfo for each in table.heights)


def _is_date_alone(day_text: str, row: Row) -> bool:
    stamp = parse_stamp(day_text)
    return [cell for cell in row.cells if cell] == [day_text] and stamp is not None and stamp.minute is None


def _moment(day_text: str, row: Row, reading: Reading, calendar: Calendar, zone: str) -> Moment:
    if reading.hour is not None:
        clock = f"{reading.hour}:00"
    elif len(reading.clock) == 2:
        clock = f"{row.cell(reading.clock[0])}:{row.cell(reading.clock[1]):0>2}"
    else:
        clock = row.cell(reading.clock[0]) if reading.clock else ""
    moment = calendar.moment((day_text, clock) if clock else (day_text,), zone)
    if moment is None or (reading.clock and not moment.has_time):
        raise Unreadable(f"The height {quoted(row.cell(reading.height))} has no time")
    return moment


def _height_m(text: str, unit: str) -> float:
    if is_blank(text):
        raise Unreadable("A time has no height beside it")
    found = parse_quantity(text, "" if unit == "mm" else ".,")
    if found is None:
        raise Unreadable(f"{quoted(text)} is not a height")
    height = found.value * METRES_IN[found.unit or unit]
    if not _PLAUSIBLE_M[0] <= height <= _PLAUSIBLE_M[1]:
        raise Unreadable(
            f"A tide of {height:,.6g} m ({quoted(text)} in {UNIT_NAMES[found.unit or unit]}) is implausible"
        )
    return height


def _kind(heights: list[ListedHeight], layout: Layout) -> TideKind:
    """High and low waters are marked as such, or lie hours apart and rise and fall in turn, or keep no step."""
    steps = [(b.instant - a.instant, b.height_m - a.height_m) for a, b in pairwise(heights)]
    gaps = [gap for gap, _ in steps]
    if not steps or median(gaps) <= HOUR:
        return TideKind.SERIES
    sample = layout.rows[:40]
    marked = sum(any(cell.casefold().replace(" ", "") in _MARKS for cell in row.cells) for row in sample)
    keeps_step = gaps.count(mode(gaps)) * 2 > len(gaps)
    if not keeps_step and (marked >= 0.9 * len(sample) or len(gaps) > 3):
        return TideKind.EXTREMES
    turns = sum(a[1] * b[1] <= 0 for a, b in pairwise(steps))
    is_turning = median(gaps) > 3 * HOUR and turns >= 0.75 * (len(steps) - 1)
    return TideKind.EXTREMES if is_turning else TideKind.SERIES


def _note_doubts(table: TideTable, choices: TideChoices, clock: Clock) -> None:
    notes = []
    if choices.unit and choices.unit != table.unit:
        notes.append(f"The file states {UNIT_NAMES[table.unit]}, which wins over the unit given.")
    if others := [name for at, name in table.height_columns.items() if at != table.height_column]:
        used = table.height_columns.get(table.height_column or 0, "")
        notes.append(
            f"The heights are those under {quoted(used)}. Not used: {', '.join(map(quoted, others[:6]))}."
        )
    if table.stated_datum and not is_chart_datum(table.stated_datum) and not choices.datum_offset_m:
        notes.append(
            f"The heights are above {table.stated_datum}, which is not chart datum. Give the datum offset."
        )
    pairs = list(pairwise(table.heights))
    if holes := [before for before, after in pairs if after.instant - before.instant > LONGEST_GAP]:
        notes.append(
            f"Gaps in which the tide stays unchecked: {len(holes):,}, the first from {clock.text(holes[0].instant)}."
        )
    heights = [each.height_m for each in table.heights]
    is_twice_daily = pairs and median(after.instant - before.instant for before, after in pairs) > 11 * HOUR
    if is_twice_daily and max(heights) < 2 * min(heights):
        notes.append(
            "These look like high waters alone. Without the low waters, no water is assumed between them."
        )
    elif dry := TideCurve(tide_of(table.heights, table.kind)).without_low_water():
        notes.append(
            f"Low waters that are missing: {len(dry):,}, the first between {clock.text(dry[0][0])} and "
            f"{clock.text(dry[0][1])}. No water above chart datum is assumed there."
        )
    table.notes += (Remark(None, note) for note in notes)
