"""Reads the times and durations that a planner types or pastes."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, datetime, time, timedelta

from berthplanner.model.clock import DAY, HOUR, MONTHS, WEEKDAYS, Clock
from berthplanner.model.errors import InputError
from berthplanner.model.limits import FIRST_INSTANT, LAST_INSTANT

_UNITS = {"d": DAY, "h": HOUR, "m": 1}
_AMOUNT = re.compile(r"(\d{1,9}(?:[.,]\d+)?|\.\d+)\s*(days?|d|hours?|hrs?|h|minutes?|mins?|m|)\s*")
_CLOCK_TIME = re.compile(r"(?<![\d:])(\d{1,2}):(\d\d)(?::\d\d)?\s*(am|pm)?(?![\d:])")
_EXAMPLES = "Type it as 2026-03-02 14:30, 2 Mar 14:30, Tue 14:30 or +2 h."


def editable_time(clock: Clock, instant: int) -> str:
    """As in `2026-03-02 14:30`; with its offset in the hour that a clock change repeats."""
    moment = clock.local(instant)
    return moment.isoformat(" ", "minutes") if moment.fold else f"{moment:%Y-%m-%d %H:%M}"


def read_duration(text: str, bare_unit: int = HOUR) -> int:
    """Minutes, from `2 h 15 min`, `2:15`, `1.5 h`, `1 d`, or a bare number of `bare_unit` minutes."""
    plain = _plain(text)
    if found := re.fullmatch(r"(\d{1,9}):([0-5]\d)(?::\d\d)?", plain):
        return int(found[1]) * HOUR + int(found[2])
    if not plain or _AMOUNT.sub("", plain):
        raise InputError(f"“{text[:40]}” is not a length of time. Type it as 2 h 15 min, 45 min or 2:15.")
    minutes = 0.0
    for amount, unit in _AMOUNT.findall(plain):
        amount = re.sub(r"^([1-9]\d*),(\d{3})$", r"\1\2", amount).replace(",", ".")
        minutes += float(amount) * (_UNITS[unit[0]] if unit else bare_unit)
        bare_unit = HOUR if unit.startswith("d") else 1
    return round(minutes)


def read_time_of_day(text: str) -> int:
    """Minutes after midnight, from `14:30`, `1430`, `2:30 pm` or `14`. `24:00` is a whole day."""
    plain = _plain(text)
    found = _CLOCK_TIME.fullmatch(plain) or re.fullmatch(r"(\d{1,2})[.h]?(\d\d)?\s*(am|pm)?", plain)
    if found:
        hour, minute = int(found[1]), int(found[2] or 0)
        if found[3] and hour <= 12:
            hour = hour % 12 + (12 if found[3] == "pm" else 0)
        if minute < HOUR and hour * HOUR + minute <= DAY:
            return hour * HOUR + minute
    raise InputError(f"“{text[:40]}” is not a time of day. Type it as 14:30.")


def read_time(text: str, clock: Clock, near: int, month_first: bool = False) -> int:
    """What is left out, such as the year or the day, is taken from `near`; `+2 h` counts from it."""
    plain = _plain(text).replace("−", "-")
    try:
        if plain.startswith(("+", "-")):
            instant = near + int(f"{plain[0]}1") * read_duration(plain[1:])
        elif re.match(r"\d{4}-\d\d-\d\d.+(z|[+-]\d\d:\d\d)$", plain):
            instant = clock.instant(datetime.fromisoformat(plain.upper()))
        else:
            instant = _existing(clock, _wall_time(plain, clock.local(near).date(), month_first))
    except InputError:
        raise
    except (ValueError, OverflowError):
        raise InputError(f"“{text[:40]}” is not a date and time. {_EXAMPLES}") from None
    if not FIRST_INSTANT <= instant < LAST_INSTANT:
        raise InputError(f"“{text[:40]}” is out of range. Give a time from 1980 to 2099.")
    return instant


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).strip().casefold()


def _existing(clock: Clock, wall: datetime) -> int:
    instant = clock.instant(wall)
    if clock.local(instant).replace(tzinfo=None) != wall:
        raise InputError(f"The clocks skip {wall:%H:%M} on that day in {clock.zone}. Give a later time.")
    return instant


def _wall_time(plain: str, near: date, month_first: bool) -> datetime:
    plain = re.sub(r"(?<=\d)t(?=\d)", " ", plain)
    # Four digits at the end are a time, unless they may be the year of `2 Mar 2026`.
    found = _CLOCK_TIME.search(plain) or re.search(r"(?<!\S)\d{4}$", plain)
    may_lack_year = len(re.findall(r"\d+", plain)) == 2 and re.search("[a-z]", plain)
    if found and may_lack_year and found[0].isdigit() and abs(int(found[0]) - near.year) <= 3:
        found = None
    if not found:
        return datetime.combine(_day(plain or "?", near, month_first), time())
    day = _day(f"{plain[: found.start()]} {plain[found.end() :]}", near, month_first)
    return datetime.combine(day, time()) + timedelta(minutes=read_time_of_day(found[0]))


def _day(text: str, near: date, month_first: bool) -> date:
    numbers = [int(each) for each in re.findall(r"\d+", text)]
    weekday = month = None
    for word in re.findall(r"[^\d\s.,/()-]+", text):
        if word[:3].title() in MONTHS:
            month = MONTHS.index(word[:3].title()) + 1
        else:
            weekday = WEEKDAYS.index(word[:3].title())
    if month is None and not numbers:
        if weekday is None and text.strip():
            raise ValueError(text)
        return near if weekday is None else near + timedelta((weekday - near.weekday() + 3) % 7 - 3)
    if month is not None:
        numbers.insert(1, month)
    if numbers[0] > 31:
        year, month, day = numbers
        return date(year, month, day)
    day, second, *years = numbers
    if month is None and (second > 12 or (month_first and day <= 12)):
        day, second = second, day
    if years:
        [year] = years
        return date(year + 2000 if year < 100 else year, second, day)
    return min(_in_years_around(near.year, second, day), key=lambda each: abs(each - near))


def _in_years_around(year: int, month: int, day: int) -> Iterator[date]:
    for each in (year - 1, year, year + 1):
        with suppress(ValueError):
            yield date(each, month, day)
