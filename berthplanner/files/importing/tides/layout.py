"""Finds where a tide table keeps its dates, times and heights, mostly from the cells themselves."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from berthplanner.files.importing.cells.contents import Contents, Kind, kind_of
from berthplanner.files.importing.cells.quantities import heading_unit, parse_quantity
from berthplanner.files.importing.cells.spelling import plain
from berthplanner.files.importing.cells.written_times import parse_stamp
from berthplanner.files.importing.formats.sheets import Row, spread
from berthplanner.files.importing.schedules.lexicon import TIDE_LEXICON

_ROWS_SEARCHED = 300
_CALENDAR_PARTS = ("year", "month", "day", "hour", "minute")


@dataclass(frozen=True)
class Reading:
    """One of a row's heights, and where its time is."""

    height: int
    clock: tuple[int, ...] = ()  # the time's column, or the hour's and the minute's; none: with the date
    hour: int | None = None  # where the heading is the hour


@dataclass(frozen=True)
class Layout:
    titles: list[Row]
    header: list[str]
    rows: list[Row]
    date: tuple[int, ...]  # the date's column, or those of its three parts in the order written
    readings: tuple[Reading, ...]
    height_choices: tuple[int, ...] = ()  # where one time has several heights
    parts_in_order: bool = False  # the parts are known to be year, month and day
    month: str = ""  # with its year, where rows give only the day

    def date_text(self, row: Row) -> str:
        if self.month:
            return row.cell(0) and f"{row.cell(0)} {self.month}"
        parts = [row.cell(at).removesuffix(".0") for at in self.date]
        if len(parts) == 1 or not all(parts):
            return " ".join(parts).strip()
        if self.parts_in_order and len(parts[0]) <= 2:
            parts[0] = f"20{parts[0]:0>2}"
        return ("/" if all(map(str.isdecimal, parts)) else " ").join(parts)

    def heading(self, at: int) -> str:
        return self.header[at] if at < len(self.header) else ""


def find_layout(rows: list[Row]) -> Layout | None:
    start = _first_data_row(rows)
    if (
        start is None
        and len(rows) > 1
        and any(TIDE_LEXICON.sense(cell).ideas == {"year"} for cell in rows[0].cells)
    ):
        start = 1  # no single cell of such a row looks like a date
    if start is None:
        return None
    titles = rows[:start]
    body = [row for row in rows[start:] if not _is_comment(row)]
    header = _header(titles, body)
    if header and _has_uneven_gaps(header, body):
        header, body = (
            list(filter(None, header)),
            [Row(row.number, list(filter(None, row.cells))) for row in body],
        )
    header, body = _with_dates_spelt_out(titles, header, body)
    sample = body[:100] + spread(body[100:], 100)
    width = max(len(row.cells) for row in sample)
    columns = [Contents(row.cell(at) for row in sample) for at in range(width)]
    ideas = [TIDE_LEXICON.sense(header[at] if at < len(header) else "").ideas for at in range(width)]
    date, clock, in_order = _date_columns(columns, ideas, len(sample))
    month = ""
    if not date:
        month = _month_of_days(titles, body)
        if not month:
            return None
        date = (0,)
    numbers = [
        at
        for at, each in enumerate(columns)
        if at not in (*date, *clock) and each.holds(Kind.NUMBER) and "other" not in ideas[at]
        and ("height" in ideas[at] or not ideas[at].intersection(_CALENDAR_PARTS))
    ]  # fmt: skip
    readings, choices = _readings(columns, header + [""] * width, ideas, date, clock, numbers)
    return Layout(titles, header, body, date, readings, choices, in_order, month) if readings else None


def _with_dates_spelt_out(
    titles: list[Row], header: list[str], body: list[Row]
) -> tuple[list[str], list[Row]]:
    """With columns added for a year or month that stands above the table, or a month and day written as MMDD."""
    ideas = [TIDE_LEXICON.sense(heading).ideas for heading in header]
    above = {}
    for found in filter(
        None, (re.fullmatch(r"(.+?) ?[:=] ?(\d{1,4})(?:\.0)?", " ".join(row.cells)) for row in titles)
    ):
        for part in ("year", "month"):
            if TIDE_LEXICON.sense(found[1]).ideas == {part} and {part} not in ideas:
                above[part] = found[2]
    joined = next(
        (
            at
            for at, each in enumerate(ideas)
            if each & {"date", "day"}
            and all(re.fullmatch(r"[01]?\d[0-3]\d", row.cell(at)) for row in body[:20])
        ),
        None,
    )
    if joined is not None and ({"year"} in ideas or "year" in above):
        above.pop("month", None)
        header = [*header[:joined], "Month", "Day", *header[joined + 1 :]]
        body = [
            Row(
                row.number,
                [*row.cells[:joined], row.cell(joined)[:-2], row.cell(joined)[-2:], *row.cells[joined + 1 :]],
            )
            for row in body
        ]
    elif not ({"day"} in ideas and above):
        return header, body
    return [*above, *header], [Row(row.number, [*above.values(), *row.cells]) for row in body]


def _is_comment(row: Row) -> bool:
    return row.cell(0).startswith("#") and not is_data_row(row)


def is_data_row(row: Row) -> bool:
    kinds = [kind_of(cell) for cell in row.cells if cell]
    numbers = sum(Kind.NUMBER in kind for kind in kinds)
    has_time = any(kind & (Kind.DATE | Kind.CLOCK) and Kind.NUMBER not in kind for kind in kinds)
    counts_hours = numbers > 20 and _hours([cell for cell in row.cells if cell][-24:]) is not None
    is_counted = numbers == len(kinds) >= 2 and (numbers >= 4 or any(Kind.DATE in kind for kind in kinds))
    return not counts_hours and ((has_time and numbers > 0) or is_counted or numbers >= 5)


def _first_data_row(rows: list[Row]) -> int | None:
    """A title may hold a date and a number too, so the rows after it must look the same."""
    marks = [is_data_row(row) for row in rows[:_ROWS_SEARCHED]]
    starts = [at for at, mark in enumerate(marks) if mark]
    start = next(
        (at for at in starts if sum(marks[at : at + 4]) >= min(3, len(starts))), starts[0] if starts else None
    )
    while start and start > 1 and _is_broken_data(rows[start - 1], rows[start]):
        start -= 1
    return start


def _is_broken_data(row: Row, below: Row) -> bool:
    """A first row with a date and no height, or a height and no date, is to be listed rather than be a title."""
    if (stamp := parse_stamp(row.cell(0))) and stamp.parts:
        return True
    numbers = [at for at, cell in enumerate(row.cells) if Kind.NUMBER in kind_of(cell)]
    is_like = len(row.cells) == len(below.cells) and all(
        Kind.NUMBER in kind_of(below.cell(at)) for at in numbers
    )
    return is_like and 0 < len(numbers) < 20 and not TIDE_LEXICON.sense(row.cell(0)).order


def _header(titles: list[Row], body: list[Row]) -> list[str]:
    """The last rows above the data, as far as they name its columns: names, say, and then units."""
    width = Counter(sum(map(bool, row.cells)) for row in body[:50]).most_common(1)[0][0]
    rows: list[Row] = []
    for row in reversed(titles[-3:]):
        if not any(re.search(r"[^\W_]", cell) for cell in row.cells):
            continue
        if sum(map(bool, row.cells)) < min(max(2, width // 2), width - 1) or len(row.cells) < 2:
            break
        rows.insert(0, row)
        if any(TIDE_LEXICON.sense(cell).ideas - {"other"} for cell in row.cells):
            break
    columns = range(max((len(row.cells) for row in rows), default=0))
    return [" ".join(filter(None, (row.cell(at) for row in rows))) for at in columns]


def _has_uneven_gaps(header: list[str], body: list[Row]) -> bool:
    """Runs of tabs that line up on a screen, but not by count."""
    first = body[0].cells
    named, filled = ([at for at, cell in enumerate(cells) if cell] for cells in (header, first))
    return named != filled and len(named) == len(filled) and any(b - a > 1 for a, b in pairwise(named))


def _date_columns(
    columns: list[Contents], ideas: list[frozenset[str]], count: int
) -> tuple[tuple[int, ...], tuple[int, ...], bool]:
    """The date's columns, those of the hour and minute if it has them, and whether they are in known order."""
    named = {
        part: at
        for part in _CALENDAR_PARTS
        for at in reversed(range(len(columns)))
        if ideas[at] == {part} and (_whole_numbers(columns[at]) or (part == "month" and columns[at].texts))
    }
    clock = tuple(named[part] for part in ("hour", "minute") if part in named and "hour" in named)
    if {"year", "month", "day"} <= named.keys():
        return (named["year"], named["month"], named["day"]), clock, True
    dated = [
        at for at, each in enumerate(columns) if each.share(Kind.DATE) >= 0.3 and "other" not in ideas[at]
    ]
    written = [at for at in dated if not columns[at].holds(Kind.NUMBER) or ideas[at] & {"date", "time"}]
    if written or dated:
        return (max(written or dated, key=lambda at: len(set(columns[at].texts))),), clock, False
    whole = [at for at, each in enumerate(columns) if _whole_numbers(each) and len(each.texts) * 2 > count]
    year = next((at for at in whole if _mostly_within(columns[at], 1980, 2099)), None)
    if year is None:
        return (), (), False
    small = [at for at in whole if _mostly_within(columns[at], 0, 60)]
    if len(before := [at for at in small if at < year]) >= 2:
        return (*before[-2:], year), (), False
    after = [at for at in small if at > year]
    has_clock = any(each.holds(Kind.CLOCK, unless=Kind.NUMBER) for each in columns)
    return (
        ((year, *after[:2]), () if has_clock else tuple(after[2:4]), True)
        if len(after) >= 2
        else ((), (), False)
    )


def _month_of_days(titles: list[Row], body: list[Row]) -> str:
    """The month that a title names, if the rows begin with days of just one."""
    days = [int(row.cell(0)) for row in body if re.fullmatch(r"\d\d?", row.cell(0))]
    title = plain(" ".join(cell for row in titles for cell in row.cells))
    named = {found for found in re.findall(r"[a-z]+ (?:de )?20\d\d\b", title) if parse_stamp(f"1 {found}")}
    return named.pop() if len(named) == 1 and days and days == sorted(days) else ""


def _whole_numbers(column: Contents) -> bool:
    return bool(column.texts) and sum(
        text.removesuffix(".0").lstrip("-").isdecimal() for text in column.texts
    ) >= 0.8 * len(column.texts)


def _mostly_within(column: Contents, low: int, high: int) -> bool:
    return sum(
        low <= each.value <= high for text in column.texts if (each := parse_quantity(text))
    ) >= 0.8 * len(column.texts)


def _hours(headings: list[str]) -> list[int] | None:
    found = [re.fullmatch(r"\D*(\d\d?)(?::?00)?\D*", heading) for heading in headings]
    hours = [int(each[1]) for each in found if each]
    return hours if hours in (list(range(24)), list(range(1, 25))) else None


def _readings(
    columns: list[Contents],
    header: list[str],
    ideas: list[frozenset[str]],
    date: tuple[int, ...],
    clock: tuple[int, ...],
    numbers: list[int],
) -> tuple[tuple[Reading, ...], tuple[int, ...]]:
    if len(numbers) >= 24 and (hours := _hours([header[at] for at in numbers[-24:]])):
        return tuple(Reading(at, hour=hour) for at, hour in zip(numbers[-24:], hours, strict=True)), ()
    times = [
        at
        for at, each in enumerate(columns)
        if at not in date and "other" not in ideas[at] and _is_clock(each, ideas[at]) and not clock
    ]
    numbers = [at for at in numbers if at not in times]
    headed = [at for at in times if ideas[at] & {"time", "hour"}]
    if len(headed) == 1 == sum("height" in ideas[at] for at in numbers):
        times = headed  # the others are of something else, such as daylight
    is_timed = len(date) == 1 and columns[date[0]].holds(Kind.DATE_AND_TIME)
    if not is_timed and len(times) > 1 and len(paired := _paired(times, numbers, ideas)) > 1:
        return paired, ()
    when = clock or (() if is_timed else tuple(times[:1]))
    if not when and not is_timed:
        return (), ()

    def merit(at: int) -> tuple[bool, ...]:
        varies = len({parse_quantity(text) for text in columns[at].texts}) > 1
        is_named, has_unit = "height" in ideas[at], bool(heading_unit(header[at]))
        return (
            varies,
            "predicted" in ideas[at],
            is_named,
            has_unit,
            at > max(when or date),
            not _whole_numbers(columns[at]),
        )

    choices = sorted(numbers, key=merit, reverse=True)
    return tuple(Reading(at, when) for at in choices[:1]), tuple(sorted(at for at in choices if merit(at)[0]))


def _paired(times: list[int], numbers: list[int], ideas: list[frozenset[str]]) -> tuple[Reading, ...]:
    """Several tides to a row: in order if there are as many heights as times, or else each time with the next."""
    for heights in ([at for at in numbers if "height" in ideas[at]], numbers):
        if len(heights) == len(times):
            return tuple(Reading(height, (time,)) for time, height in zip(times, heights, strict=True))
    spans = pairwise([*times, len(ideas)])
    pairs = [(time, next((at for at in numbers if time < at < end), None)) for time, end in spans]
    return tuple(Reading(at, (time,)) for time, at in pairs if at is not None)


def _is_clock(column: Contents, ideas: frozenset[str]) -> bool:
    """A bare 0548 or 5.48 is a time only under such a heading, or if it always has its four digits."""
    if not column.holds(Kind.CLOCK) or column.holds(Kind.DATE):
        return False
    if column.holds(Kind.CLOCK, unless=Kind.NUMBER):
        return not all(re.match(r"[-+]", text) for text in column.texts)
    if "height" in ideas and not ideas & {"time", "hour"}:
        return False
    return bool(ideas & {"time", "hour"}) or (
        all(re.fullmatch(r"\d{4}", text) for text in column.texts) and column.share(Kind.CLOCK) > 0.95
    )
