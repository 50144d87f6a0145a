from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta

from berthplanner.model.clock import DAY
from berthplanner.model.terminal import Shift, Terminal


@dataclass(frozen=True, slots=True)
class ShiftPeriod:
    shift: Shift
    start: int
    end: int


def shift_periods(terminal: Terminal, start: int, end: int) -> Iterator[ShiftPeriod]:
    """Each time that a shift is worked between the two instants, day by day."""
    clock = terminal.clock
    day, last_day = clock.local(start - DAY).date(), clock.local(end).date()
    while terminal.shifts and day <= last_day:
        for shift in terminal.shifts:
            if not shift.weekdays or day.weekday() in shift.weekdays:
                ends = shift.ends if shift.ends > shift.starts else shift.ends + DAY
                period = ShiftPeriod(shift, clock.at(day, shift.starts), clock.at(day, ends))
                if period.start < end and start < period.end:
                    yield period
        day += timedelta(days=1)
