"""Sunrise and sunset."""

from datetime import timedelta, timezone
from functools import lru_cache

from berthplanner.model.clock import DAY, Clock


@lru_cache(maxsize=8)
def daylight_periods(latitude: float, longitude: float, start: int, end: int) -> list[tuple[int, int]]:
    """From sunrise to sunset on each day. Days on which the sun does not set are joined."""
    from astral import Observer, sun

    clock, observer = Clock(), Observer(latitude, longitude)
    solar = timezone(timedelta(minutes=round(4 * longitude)))  # so that a day's sunset follows its sunrise
    periods: list[tuple[int, int]] = []
    for instant in range(start, end + DAY, DAY):
        day = clock.local(instant).date()
        noon = sun.noon(observer, day, solar)
        try:
            rises, sets = (clock.instant(event(observer, day, solar)) for event in (sun.sunrise, sun.sunset))
        except ValueError:
            rises = sets = 0
        if rises >= sets:  # the polar day or night
            if sun.elevation(observer, noon) < 5:
                continue
            rises, sets = clock.instant(noon) - DAY // 2 - 2, clock.instant(noon) + DAY // 2 + 2
        if periods and rises <= periods[-1][1]:
            rises = periods.pop()[0]
        periods.append((rises, sets))
    return periods
