"""A date or a time as written in one cell, before it is known whether the day or the month comes first."""

import re
from datetime import UTC, date, datetime, timedelta
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from berthplanner.files.importing.cells.spelling import plain
from berthplanner.files.importing.cells.zones import ABBREVIATION_HOURS
from berthplanner.files.importing.schedules.vocabulary import MONTH_NAMES, WEEKDAY_NAMES
from berthplanner.model.clock import DAY, HOUR


class DateOrder(StrEnum):
    DMY = "dmy"
    MDY = "mdy"
    YMD = "ymd"


class WrittenTime(NamedTuple):
    parts: tuple[int, int, int | None] | None = (
        None  # day, month and year, or as written while the order is open
    )
    is_open: bool = False
    minute: int | None = None  # of the day; 24:00 is 1440
    offset: int | None = None  # minutes ahead of UTC
    weekday: int | None = None
    names_month: bool = False  # so that only the day and the year can change places, as in 26-Mar-14

    @property
    def lacks_year(self) -> bool:
        return self.parts is not None and self.parts[2] is None

    def day(self, order: DateOrder = DateOrder.DMY, near: date = date(2024, 7, 1)) -> date | None:
        """None if there is no such day. A missing year is the one that brings it nearest to `near`."""
        if self.parts is None:
            return None
        day, month, year = self.parts
        if self.is_open and order is not DateOrder.DMY:
            if order is DateOrder.MDY or year is None:
                day, month = (day, month) if self.names_month else (month, day)
            elif year < 100:
                day, year = year, day
        if year is not None:
            return _date(year if year >= 100 else year + (2000 if year < 80 else 1900), month, day)
        days = [found for shift in (-1, 0, 1) if (found := _date(near.year + shift, month, day))]
        return min(days, key=lambda each: (each.weekday() != self.weekday, abs(each - near)), default=None)


_MONTHS = {name: number for number, names in enumerate(MONTH_NAMES, 1) for name in plain(names).split()}
_WEEKDAYS = {name: number for number, names in enumerate(WEEKDAY_NAMES) for name in plain(names).split()}
_FILLERS = frozenset(
    ("t", "at", "a", "as", "las", "la", "le", "um", "om", "alle", "ore", "de", "do", "ma", "feira", "h", "hs", "hr",
     "hrs", "hours", "horas", "uhr", "uur", "u", "lt", "local", "cst", "ist", "lst", "ldt", "est", "approx", "ca",
     "e", "act", "actual", "estimated", "planned", "eta", "etb", "etd", "ata", "atb", "atd", "tbc", "tba", "ets",
     "ats", "etc", "atc", "kl", "klo", "godz", "pukul", "jam", "saat", "ngay", "г", "в")
)  # fmt: skip
_USUAL = re.compile(
    r"(2\d{3}[-/.]\d\d[-/.]\d\d|\d\d?[-/.]\w{1,3}[-/.]\d{2,4})[T ]([01]?\d|2[0-3]):([0-5]\d)(?::[0-5]\d)?(Z|\+\d\d:\d\d)?"
)
_MONTH = r"(?<![^\W\d_])(?P<month>[^\W\d_]{3,12})(?![^\W\d_])"
_DAY = r"(?<!\d)(?P<day>\d{1,2})(?!\d)(?:st|nd|rd|th|er|o)?"
_YEAR = r"(?P<year>(?:19|2\d)\d\d|\d\d)(?![\dh]|\.\d\d| ?[ap]m)"
_GAP = r"(?:[-/., ']|del? )*"
_DATES = tuple(
    re.compile(pattern)
    for pattern in (
        r"(?<!\d)(?P<year>\d{4})(?P<mark>[-/. ]) ?(?P<month>\d{1,2})(?P=mark) ?(?P<day>\d{1,2})(?!\d)\.?",
        r"(?<!\d)(?P<first>\d{1,2})(?P<mark>[-/.]) ?(?P<second>\d{1,2})(?P=mark) ?(?P<year>\d{4}|\d\d)(?!\d)",
        r"^(?P<year>(?:19|20)\d\d)(?P<month>[01]\d)(?P<day>[0-3]\d)(?=\D|$|\d{4})",
        rf"^(?P<year>\d{{4}}){_GAP}{_MONTH}{_GAP}{_DAY}",
        rf"{_DAY}{_GAP}{_MONTH}(?:{_GAP}{_YEAR})?",
        rf"{_MONTH}{_GAP}{_DAY}(?:{_GAP}{_YEAR})?",
        r"(?:(?P<year>\d{4}|\d\d) ?[年년] ?)?(?P<month>\d{1,2}) ?[月월] ?(?P<day>\d{1,2}) ?[日일号]?",
        r"(?<!\d)(?P<first>\d{1,2}) (?P<second>\d{1,2}) (?P<year>\d{4})(?!\d)",
        r"(?<![\d./-])(?P<first>\d{1,2})[-/.](?P<second>\d{1,2})(?![\d/-]|\.\d)\.?",
    )
)
_ZONE = r"(?P<zone> ?(?:utc|gmt) ?[-+]\d{1,2}(?::?\d\d)?| ?[-+]\d\d(?::?\d\d)?(?![\d/.-]))?"
_CLOCK = re.compile(
    r"(?<![\d:])(?P<hour>\d{1,2})(?::|h(?=\d)|u(?=\d))(?P<minute>\d\d)(?P<seconds>:\d\d(?:[.,]\d+)?)?(?!\d)"
    rf"(?: ?(?P<half>[ap])m?(?![a-z]))?{_ZONE}"
)
_LOOSE_CLOCK = re.compile(
    r"(?<!\d)(?P<hour>\d{1,2}?)(?:[.,]?(?P<minute>\d\d)(?P<seconds>(?<=\d{4})\d\d|\.\d\d)?)?(?!\d)"
    rf"(?: ?(?P<half>[ap])m(?![a-z]))?{_ZONE}"
)
_ASIAN_WEEKDAY = re.compile(
    r"\([月火水木金土日월화수목금토일一二三四五六]\)|(?:星期|周|週)[一二三四五六日天]|.(?:曜日|요일)"
)
_ASIAN_CLOCK = re.compile(r"(\d{1,2}) ?[时時시点] ?(?:(\d{1,2}) ?[分분]?)?(?: ?\d{1,2}[秒초])?")
_ASIAN_HALF = re.compile(r"(?:(午前|上午|오전)|午後|下午|오후) ?(\d{1,2}:\d\d(?::\d\d)?)")
# Spellings of particular programs and countries, each with its ordinary form.
_RESPELLINGS = tuple(
    (re.compile(pattern), ordinary)
    for pattern, ordinary in (
        (r"^\\?/date\((\d{13})(?:[-+]\d{4})?\)\\?/$", r"\1"),  # .NET
        (r"(?<=gmt[-+]\d{4}) \(.*\)$", ""),  # JavaScript
        (r"(?<![\d.])(\d\d)\.(\d\d)\.\d\d[.,]\d{6,9}", r"\1:\2"),  # Oracle
        (r"(?<=\d\d:\d\d:\d\d):\d{3}\b", ""),  # SQL Server
        (r"([-/.a-z](?:19|20)\d\d):(?=\d\d:\d\d)", r"\1 "),  # SAS and web logs
        (r"(?<=\d)_(\d\d)-(\d\d)(?:-\d\d)?$", r" \1:\2"),  # file names
        (
            r"^((?:\w{3} )?[a-z]{3} \d\d?) (\d\d:\d\d:\d\d(?: [a-z]{3,4})?) (\d{4})$",
            r"\1 \3 \2",
        ),  # C and Java
        (r"(\d\d?) thang (\d\d?),? (?:nam )?(\d{4})", r"\3-\2-\1"),  # Vietnamese
        (r"^(mon|tue|wed|thu|fri|sat|sun)[-/](?=\d)", r"\1 "),
        (r"(?<![\d:])(?:12(?::00)? ?)?noon$", "12:00"),
    )
)
_EXCEL_DAY_ZERO = datetime(1899, 12, 30)


@lru_cache(maxsize=65_536)
def parse_stamp(text: str) -> WrittenTime | None:
    """None unless all of the text is accounted for."""
    # Most cells are a date, which many share, and a plain time.
    if (
        (usual := _USUAL.fullmatch(text))
        and (day := parse_stamp(usual[1]))
        and day.parts
        and day.minute is None
    ):
        offset = None if usual[4] is None else _offset(usual[4].replace("Z", "+00"))
        if offset is not None or usual[4] is None:
            return WrittenTime(
                day.parts, day.is_open, int(usual[2]) * HOUR + int(usual[3]), offset, None, day.names_month
            )
    if len(text) > 80 or not re.search(r"\d", text):
        return None
    text = _tidied(text)
    if re.fullmatch(r"[2-7]\d{4}([.,]\d+)?|0?[.,]\d{3,}|0[.,](\d|[27]5)|1\d{9}(\d{3})?", text):
        return _counted(text.replace(",", "."))
    # A spreadsheet has dropped the zero of 15.30, or added one to 830. But 15.5 may be half past.
    text = re.sub(r"^(\d{3,4})\.0$|^(\d\d?[.,][0-4])$", lambda found: found[1] or f"{found[2]}0", text)
    text = re.sub(r"^(1899-12-3[01]|1900-01-0[01])[ t](?=\d)", "", text)
    if clock := _CLOCK.search(text):
        text = f"{text[: clock.start()]} {text[clock.end() :]}".strip()
    written = None
    if clock or not re.fullmatch(r"\W?\d+\.\d+[^\d.]*", text):
        written = next(
            (found for pattern in _DATES for found in pattern.finditer(text) if _is_month(found)), None
        )
    if written:
        text = f"{text[: written.start()]} {text[written.end() :]}"
    if not clock and (clock := _LOOSE_CLOCK.search(text) if written else _LOOSE_CLOCK.match(text)):
        text = f"{text[: clock.start()]} {text[clock.end() :]}"
    stamp = _date_stamp(written) if written else WrittenTime()
    timed = _with_clock(stamp, clock, year_first=bool(written and written[0][:4].isdecimal()))
    return timed and _with_words(timed, text)


def _is_month(written: re.Match[str]) -> bool:
    month = written.groupdict().get("month") or "1"
    return month.isdecimal() or month in _MONTHS


def _tidied(text: str) -> str:
    text = " ".join(plain(text).split()).lstrip("'")
    if not text.isascii():
        text = _ASIAN_WEEKDAY.sub(" ", text)
        text = _ASIAN_CLOCK.sub(lambda found: f" {found[1]}:{int(found[2] or 0):02}", text)
        text = _ASIAN_HALF.sub(lambda found: f" {found[2]} {'am' if found[1] else 'pm'}", text)
        text = re.sub(r"令和(\d+)年", lambda found: f"{2018 + int(found[1])}年", text)
    # Years of Japan's Reiwa era, and of Taiwan's calendar.
    text = re.sub(r"^r(\d\d?)(?=[./]\d\d?[./]\d)", lambda found: str(2018 + int(found[1])), text)
    text = re.sub(r"^1[01]\d(?=[-/.]\d\d?[-/.]\d|年)", lambda found: str(1911 + int(found[0])), text)
    for pattern, ordinary in _RESPELLINGS:
        text = pattern.sub(ordinary, text)
    if "m" in text:
        text = re.sub(r"(?<![a-z])([ap])\. ?m\.?", r"\1m", text)
    return text.strip()


def _counted(text: str) -> WrittenTime:
    """An Excel serial, a fraction of a day, or Unix time."""
    whole, _, decimals = text.partition(".")
    if len(whole) >= 10:
        moment = datetime.fromtimestamp(int(whole[:10]), UTC)
        return WrittenTime(
            (moment.day, moment.month, moment.year), False, moment.hour * HOUR + moment.minute, 0
        )
    rounding_s = min(30, 0.5 + 86_400 / 10 ** len(decimals))
    minute = int((float(f"0.{decimals}") * 86_400 + rounding_s) // 60) if decimals else None
    if len(whole) < 5:
        return WrittenTime(minute=minute)
    day = _EXCEL_DAY_ZERO + timedelta(days=int(whole))
    return WrittenTime((day.day, day.month, day.year), False, minute)


def _date_stamp(written: re.Match[str]) -> WrittenTime:
    found = written.groupdict()
    year = int(found["year"]) if found.get("year") else None
    if "first" in found:
        return WrittenTime((int(found["first"]), int(found["second"]), year), is_open=True)
    parts = int(found["day"]), _MONTHS.get(found["month"]) or int(found["month"]), year
    may_be_year_first = re.fullmatch(r"\d\d\W?[a-z]+\W?\d\d", written[0]) is not None
    return WrittenTime(parts, may_be_year_first, names_month=may_be_year_first)


def _with_clock(stamp: WrittenTime, clock: re.Match[str] | None, year_first: bool) -> WrittenTime | None:
    if clock is None:
        return stamp if stamp.parts else None
    hour, minute = int(clock["hour"]), int(clock["minute"] or 0)
    if clock["half"] and hour <= 12:
        hour = hour % 12 + (12 if clock["half"] == "p" else 0)
    if minute >= HOUR or hour * HOUR + minute > DAY or (clock["half"] == "a" and hour > 12):
        return None
    offset = None
    if zone := clock["zone"]:
        if zone[0] == "-" and not (clock["minute"] and (year_first or clock["seconds"])):
            return None  # 08:00-10:00 may as well be a span of time
        if (offset := _offset(zone)) is None:
            return None
    return stamp._replace(minute=hour * HOUR + minute, offset=offset)


@lru_cache(maxsize=256)
def _offset(zone: str) -> int | None:
    digits = re.sub(r"\D", "", zone)
    hours, rest = (int(digits), 0) if len(digits) <= 2 else divmod(int(digits), 100)
    return None if hours > 14 or rest >= HOUR else (hours * HOUR + rest) * (-1 if "-" in zone else 1)


def _with_words(stamp: WrittenTime, rest: str) -> WrittenTime | None:
    for word in re.findall(r"[^\W_]+|\+", rest):
        if word in ABBREVIATION_HOURS and word != "est":
            if stamp.offset is None:
                stamp = stamp._replace(offset=ABBREVIATION_HOURS[word] * HOUR)
        elif word in _WEEKDAYS:
            stamp = stamp._replace(weekday=_WEEKDAYS[word])
        elif word not in _FILLERS:
            return None
    return stamp


@lru_cache(maxsize=4096)
def _date(year: int, month: int, day: int) -> date | None:
    try:
        return date(year, month, day)
    except ValueError:
        return None
