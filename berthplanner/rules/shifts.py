from dataclasses import dataclass

from berthplanner.model.terminal import Shift, Terminal
from berthplanner.rules.calendars import occurrences


@dataclass(frozen=True, slots=True)
class ShiftPeriod:
    shift: Shift
    start: int
    end: int


def shift_periods(terminal: Terminal, start: int, end: int) -> list[ShiftPeriod]:
    """Each time that a shift is worked between the two instants, in order."""
    clock = terminal.clock
    found = (ShiftPeriod(s, *each) for s in terminal.shifts for each in occurrences(s, clock, start, end))
    return sorted(found, key=lambda period: period.start)
