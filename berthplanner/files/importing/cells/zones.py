"""The zone that a file states for its times, and wall-clock times as instants.

A zone is an IANA name, a fixed offset such as `UTC+01:00`, LOCAL or STANDARD.
"""

import re
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import cache, lru_cache
from typing import NamedTuple
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from berthplanner.files.importing.cells.spelling import plain
from berthplanner.model.clock import HOUR, Clock
from berthplanner.model.errors import InputError

LOCAL = "local"  # the terminal's wall clock
STANDARD = "standard"  # the terminal's, without daylight saving

# Abbreviations that name several zones, such as CST and IST, are left out.
ABBREVIATION_HOURS = {
    "utc": 0, "gmt": 0, "ut": 0, "z": 0, "bst": 1, "cet": 1, "mez": 1, "cest": 2, "mesz": 2, "eet": 2, "eest": 3,
    "est": -5, "edt": -4, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7, "brt": -3, "kst": 9, "jst": 9,
    "sgt": 8, "hkt": 8, "awst": 8, "aest": 10, "aedt": 11, "nzst": 12, "nzdt": 13,
}  # fmt: skip
_PAIRS = {
    r"(gmt|utc?)\W+bst": "Europe/London",
    r"cet\W+cest|mez\W+mesz": "Europe/Berlin",
    r"est\W+edt": "America/New_York",
    r"pst\W+pdt": "America/Los_Angeles",
    r"cst\W+cdt": "America/Chicago",
    r"mst\W+mdt": "America/Denver",
    r"ast\W+adt": "America/Halifax",
    r"nst\W+ndt": "America/St_Johns",
    r"akst\W+akdt": "America/Anchorage",
    r"aest\W+aedt": "Australia/Sydney",
    r"acst\W+acdt": "Australia/Adelaide",
    r"nzst\W+nzdt": "Pacific/Auckland",
    r"eet\W+eest": "Europe/Athens",
    r"wet\W+west": "Europe/Lisbon",
    r"lst\W*ldt|daylight|summer time|sommerzeit|zomertijd|heure legale|hora oficial|clock time": LOCAL,
}
_SUMMER = r"(?:daylight|summer|dst\b|sommerzeit|zomertijd|heure d.ete|horario de verano)"
# The ways in which tide offices say that their times stay on standard time all year.
_NEVER_SHIFTED = re.compile(
    rf"\b(?:not?|without|excluding|ohne|sans|sin|geen)\b(?: (?!navigation)[\w']+){{0,5}} {_SUMMER}"
    rf"|{_SUMMER}(?: [\w']+){{0,4}} (?:not|nicht|niet)\b"
    r"|\b(?:add|ajoute[rz]|sumar|sumese|anadir|tel) (?:one|1|an|une|una|een) ?(?:hour|hr|h|heure|hora|uur)\b"
    r"|\b(?:one|1|an) (?:hour|hr)(?: \w+){0,3} added"
)
_OFFSET = re.compile(r"(?<![a-z])(?:utc?|gmt|tu) ?([-+]) ?(\d{1,2})(?:[:h.]?(\d\d))?")
# "Est." and "ut" are also ordinary words, so they count only in brackets or after a label.
_ABBREVIATION = re.compile(
    rf"(?<![a-z])({'|'.join(sorted(ABBREVIATION_HOURS.keys() - {'z', 'est', 'ut'}))})(?![a-z])"
    r"|(?:zone|tz|time)\W+(est|ut)(?![a-z.])"
)


class Moment(NamedTuple):
    wall: datetime  # as the file wrote it, with an offset only if the cell has one
    zone: str = LOCAL
    has_time: bool = True

    def iso(self) -> str:
        return self.wall.isoformat(timespec="minutes")

    def zoned(self, clock: Clock) -> datetime:
        return (
            self.wall
            if self.wall.tzinfo
            else self.wall.replace(tzinfo=zone_info(self.zone, clock, self.wall.year))
        )

    def instant(self, clock: Clock) -> int:
        wall = self.wall
        if wall.tzinfo is None and (midnight := _steady_midnight(wall.toordinal(), self.zone, clock.zone)):
            return midnight + wall.hour * HOUR + wall.minute
        return int(self.zoned(clock).timestamp() // 60)

    def clock_change(self, clock: Clock) -> int:
        """Above zero if the clocks skip this time, below zero if they show it twice."""
        if self.wall.tzinfo or _steady_midnight(self.wall.toordinal(), self.zone, clock.zone):
            return 0
        moment = self.zoned(clock)
        return round(moment.replace(fold=0).timestamp() - moment.replace(fold=1).timestamp())

    def second_time(self) -> "Moment":
        """Of a time that the clocks show twice."""
        return self._replace(wall=self.wall.replace(fold=1))


@lru_cache(maxsize=8192)
def _steady_midnight(ordinal: int, zone: str, terminal_zone: str) -> int | None:
    """The instant at which the day begins, unless the clocks change on it."""
    day = datetime.fromordinal(ordinal)
    start = day.replace(tzinfo=zone_info(zone, Clock(terminal_zone), day.year))
    is_steady = start.utcoffset() == start.replace(hour=23, minute=59, fold=1).utcoffset()
    return int(start.timestamp() // 60) if is_steady else None


def stated_zone(text: str, clock: Clock | None = None) -> str | None:
    """An abbreviation that names several zones, such as AST, is understood if it is that of the terminal's clock."""
    written = text
    if (named := re.search(r"\b[A-Z][a-z]+/[A-Z][A-Za-z_]+", text)) and _is_known(named[0]):
        return named[0]
    text = re.sub(r"(?<=[a-z])(?=(utc|gmt)\b)", " ", plain(text.replace("\n", ". ")))
    never_shifted = _NEVER_SHIFTED.search(text)
    for pattern, zone in _PAIRS.items():
        if re.search(rf"(?<![a-z])(?:{pattern})", re.sub(r" (or|and) ", "/", text)) and not never_shifted:
            return zone
    if offset := _OFFSET.search(text):
        return _fixed(int(offset[1] + "1") * (int(offset[2]) * HOUR + int(offset[3] or 0)))
    for name, minutes in _own_abbreviations(clock).items() if clock else ():
        if re.search(rf"\b{name}\b", written) and (
            minutes == min(_own_abbreviations(clock).values()) or not never_shifted
        ):
            return _fixed(minutes)
    if never_shifted:
        text = re.sub(
            r"\b(bst|cest|mesz|eest|[a-z]{1,3}dt)\b", "", text
        )  # named only as what to add an hour for
    if short := _ABBREVIATION.search(text):
        return _fixed(ABBREVIATION_HOURS[short[1] or short[2]] * HOUR)
    if never_shifted or re.search(r"\blst\b|standard time", text):
        return STANDARD
    return LOCAL if re.search(r"local time|hora local|heure locale|ortszeit|\blt\b", text) else None


@cache
def _own_abbreviations(clock: Clock) -> dict[str, int]:
    """Each with its offset in minutes."""
    seasons = (datetime(datetime.now().year, month, 15, tzinfo=ZoneInfo(clock.zone)) for month in (1, 7))
    named = ((each.tzname() or "", each.utcoffset() or timedelta()) for each in seasons)
    return {name: round(offset.total_seconds() / 60) for name, offset in named if name.isalpha()}


def _fixed(minutes: int) -> str | None:
    hours, rest = divmod(abs(minutes), HOUR)
    if hours > 14:
        return None
    return f"UTC{'-' if minutes < 0 else '+'}{hours:02}:{rest:02}" if minutes else "UTC"


def _is_known(name: str) -> bool:
    try:
        ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        return False
    return True


@cache
def zone_info(zone: str, clock: Clock, year: int) -> tzinfo:
    if zone == LOCAL:
        return ZoneInfo(clock.zone)
    if zone == STANDARD:
        seasons = (datetime(year, month, 15, tzinfo=ZoneInfo(clock.zone)) for month in (1, 7))
        return timezone(min(each.utcoffset() or timedelta() for each in seasons))
    if zone.upper() in ("UTC", "GMT"):
        return UTC
    if (offset := _OFFSET.fullmatch(zone.lower())) and int(offset[2]) <= 14:
        return timezone(int(offset[1] + "1") * timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0)))
    if _is_known(zone):
        return ZoneInfo(zone)
    raise InputError(
        f"“{zone}” is not a time zone. Give one such as Europe/Madrid, UTC+01:00, local or standard."
    )


def zone_words(zone: str, clock: Clock | None) -> str:
    if zone == LOCAL:
        return f"the terminal's time ({clock.zone})" if clock else "local time"
    return "the terminal's time without daylight saving" if zone == STANDARD else zone
