"""What is decided for a whole file: the order of day and month, and the year of dates without one."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime, timedelta, timezone
from itertools import pairwise

from berthplanner.files.importing.cells.spelling import is_blank, plain
from berthplanner.files.importing.cells.written_times import DateOrder, WrittenTime, parse_stamp
from berthplanner.files.importing.cells.zones import LOCAL, Moment
from berthplanner.files.importing.formats.sheets import quoted
from berthplanner.model.clock import DAY, HOUR

FIRST_YEAR, LAST_YEAR = 1981, 2098  # a year inside the model's limits, whatever the zone
ORDER_WORDS = {DateOrder.DMY: "day first", DateOrder.MDY: "month first", DateOrder.YMD: "year first"}
_STATED_ORDERS = {
    DateOrder.YMD: r"\b(y+|aa+|jj+)[-/.]m+[-/.](d+|tt)\b",
    DateOrder.DMY: r"\b(d+|jj|tt|gg)[-/.]m+\b",
    DateOrder.MDY: r"\bm+[-/.]d+\b",
}


class Unreadable(ValueError):
    """A cell that cannot be used. The message quotes it and gives the cause."""


class Undated(Unreadable):
    """A time of day, with nothing to say on which day."""


def open_stamps(texts: Iterable[str]) -> dict[WrittenTime, str]:
    """The different dates whose order is open, each with an example of how it is written."""
    found = {}
    for text in dict.fromkeys(texts):
        if (stamp := parse_stamp(text)) and stamp.is_open:
            found[WrittenTime(stamp.parts, True, None, None, stamp.weekday, stamp.names_month)] = text
    return found


def doubtful_example(stamps: dict[WrittenTime, str]) -> str:
    """A date that the order would change, if there is one."""
    differing = [each for each in stamps if each.day(DateOrder.DMY) != each.day(DateOrder.MDY)]
    both_ways = (each for each in differing if each.day(DateOrder.DMY) and each.day(DateOrder.MDY))
    return stamps[next(both_ways, differing[0])] if differing else ""


def evident_order(stamps: Iterable[WrittenTime], headings: str = "") -> DateOrder | None:
    """The order that the dates or the headings prove, if they do."""
    stamps = list(stamps)
    stated = next((order for order, form in _STATED_ORDERS.items() if re.search(form, plain(headings))), None)
    in_asian_script = bool(re.search("[\u3040-\ud7af]", headings))
    if _is_year_first(stamps, stated, in_asian_script):
        return DateOrder.YMD
    fits = [(_fits(each, DateOrder.DMY), _fits(each, DateOrder.MDY)) for each in stamps]
    day_first, month_first = fits.count((True, False)), fits.count((False, True))
    if day_first > 2 * month_first:
        return DateOrder.DMY
    if month_first > 2 * day_first:
        return DateOrder.MDY
    if in_asian_script and stamps and not (day_first or stated) and all(each.lacks_year for each in stamps):
        return DateOrder.MDY
    return None if day_first or stated is DateOrder.YMD else stated


def unbroken_order(stamps: Iterable[WrittenTime]) -> DateOrder | None:
    """For a table that runs from day to day, as tides do: the one order in which it leaves no day out."""
    stamps = list(stamps)
    unbroken = []
    for order in (DateOrder.DMY, DateOrder.MDY):
        days = sorted({day for each in stamps if (day := each.day(order))})
        if all((later - earlier).days == 1 for earlier, later in pairwise(days)):
            unbroken.append(order)
    return unbroken[0] if len(unbroken) == 1 else None


def _fits(stamp: WrittenTime, order: DateOrder) -> bool:
    day = stamp.day(order)
    return day is not None and (stamp.weekday in (None, day.weekday()) or stamp.lacks_year)


def _is_year_first(stamps: list[WrittenTime], stated: DateOrder | None, in_asian_script: bool) -> bool:
    """26/03/02 and 26/03/05 are three days apart, rather than three years."""
    if not stamps or any(each.lacks_year or (each.parts and (each.parts[2] or 0) >= 100) for each in stamps):
        return False
    spans = {}
    for order in DateOrder:
        days = [day for each in stamps if (day := each.day(order))]
        if len(days) >= 0.9 * len(stamps):
            spans[order] = (max(days) - min(days)).days
    own = spans.pop(DateOrder.YMD, None)
    if own is None or stated:
        return stated is DateOrder.YMD
    others = min(spans.values(), default=10**6)
    return (
        own <= others if in_asian_script and not stamps[0].names_month else others > 360 and 5 * own < others
    )


def reference_day(
    texts: Iterable[str], titles: str, order: DateOrder, otherwise: date, in_titles: Iterable[str] = ()
) -> date:
    """A day near the file's dates, from those that have a year or else from a year in its title."""
    for candidates in (texts, in_titles, titles.split()):
        stamps = (parse_stamp(text) for text in candidates)
        days = sorted(day for each in stamps if each and not each.lacks_year and (day := each.day(order)))
        if days and FIRST_YEAR <= days[len(days) // 2].year <= LAST_YEAR:
            return days[len(days) // 2]
    year = re.search(r"(?<!\d)20[0-8]\d(?!\d)", titles)
    return date(int(year[0]), 7, 1) if year else otherwise


@dataclass(frozen=True)
class Calendar:
    order: DateOrder
    near: date

    def moment(self, texts: Iterable[str], zone: str = LOCAL, day: date | None = None) -> Moment | None:
        """From one cell, or a date's cell and a time's. `day` is the day of a time that stands alone."""
        own_day = minute = offset = None
        text = ""
        for text in texts:
            stamp = parse_stamp(text)
            if stamp is None:
                if is_blank(text):
                    continue
                raise Unreadable(f"{quoted(text)} is not a date or a time")
            if stamp.parts:
                try:
                    found = self._day(stamp, text)
                except Unreadable:
                    if is_blank(text):  # as 0000-00-00 is
                        continue
                    raise
                own_day = own_day or found
            if stamp.minute is not None and not minute:
                minute = stamp.minute
            offset = stamp.offset if offset is None else offset
        if own_day is None and minute is None:
            return None
        if (day := own_day or day) is None:
            if minute == 0:
                return None
            raise Undated(f"{quoted(text)} has no date")
        shift = None if offset is None else timezone(timedelta(minutes=offset))
        wall = datetime(day.year, day.month, day.day, 0, 0, 0, 0, shift) + timedelta(0, 60 * (minute or 0))
        return Moment(wall, zone, minute is not None)

    def usual_moment(self, text: str, zone: str) -> Moment | None:
        """A short cut for a sound date and time in one cell. None leaves the cell to `moment`."""
        stamp = parse_stamp(text)
        if stamp and stamp.minute is not None and stamp.minute < DAY and stamp.offset is None:
            day = stamp.day(self.order, self.near)
            if day and FIRST_YEAR <= day.year <= LAST_YEAR:
                return Moment(datetime(day.year, day.month, day.day, *divmod(stamp.minute, HOUR)), zone, True)
        return None

    def _day(self, stamp: WrittenTime, text: str) -> date:
        day = stamp.day(self.order, self.near)
        if day is None:
            how = (
                f", read {ORDER_WORDS[self.order]} like the rest"
                if stamp.is_open and not stamp.names_month
                else ""
            )
            raise Unreadable(f"{quoted(text)} is not a day of the calendar{how}")
        if not FIRST_YEAR <= day.year <= LAST_YEAR:
            raise Unreadable(f"{quoted(text)} has the implausible year {day.year}")
        return day
