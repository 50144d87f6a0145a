"""Instants, and how they read in a terminal's zone.

An instant is whole minutes since 1970-01-01 00:00 UTC, so that subtracting two is right across a
clock change.
"""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from typing import Annotated, Any
from zoneinfo import ZoneInfo

HOUR = 60
DAY = 24 * HOUR
WEEK = 7 * DAY
WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MINUTE = timedelta(minutes=1)


@dataclass(frozen=True)
class Clock:
    zone: str = "UTC"

    def local(self, instant: float) -> datetime:
        return (_EPOCH + instant * _MINUTE).astimezone(ZoneInfo(self.zone))

    def instant(self, moment: datetime) -> int:
        """A moment without an offset is read in this zone. Seconds are dropped."""
        if moment.tzinfo is None:
            moment = moment.replace(tzinfo=ZoneInfo(self.zone))
        return (moment - _EPOCH) // _MINUTE

    def at(self, day: date, minute_of_day: int = 0) -> int:
        """The instant at which the wall clock shows that many minutes after the day's midnight."""
        return self.instant(datetime.combine(day, time()) + minute_of_day * _MINUTE)

    def midnight(self, instant: float) -> int:
        return self.at(self.local(instant).date())

    def iso(self, instant: int) -> str:
        return self.local(instant).isoformat(timespec="minutes")

    def text(self, instant: float) -> str:
        """As in `Tue 22 Jul 08:00`."""
        moment = self.local(instant)
        return f"{WEEKDAYS[moment.weekday()]} {moment.day} {MONTHS[moment.month - 1]} {moment:%H:%M}"


def duration_text(minutes: float) -> str:
    """As in `2 h 15 min`."""
    hours, rest = divmod(round(abs(minutes)), HOUR)
    if hours and rest:
        return f"{hours} h {rest} min"
    return f"{hours} h" if hours else f"{rest} min"


class IsInstant:
    """Marks an integer field as an instant. Files hold it as ISO 8601, by the `Clock` given as context."""

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        from pydantic_core import core_schema

        def read(text: str, info: Any) -> int:
            try:
                return info.context.instant(datetime.fromisoformat(text))
            except (ValueError, OverflowError):
                raise ValueError("a time such as 2026-03-02T14:30+01:00") from None

        write = core_schema.plain_serializer_function_ser_schema(
            lambda instant, info: info.context.iso(instant), info_arg=True
        )
        return core_schema.with_info_after_validator_function(
            read, core_schema.str_schema(), serialization=write
        )


Instant = Annotated[int, IsInstant()]
