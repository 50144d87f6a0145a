"""What a vessel needs in order to move: pools of tugs and pilots, the channel, daylight and the tide."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import chain, count, repeat
from typing import Any

from berthplanner.model.clock import DAY, HOUR
from berthplanner.model.editing.paths import Path, value_at
from berthplanner.model.errors import InputError
from berthplanner.model.harbour import (
    DaylightPeriod,
    Harbour,
    MovementPool,
    MovementWindow,
    PoolNeed,
    PoolOutage,
    PoolShift,
    PortClosure,
    VesselClass,
    WindowKind,
)
from berthplanner.model.project import Project
from berthplanner.ui.editors.grid.column import Column, field_column
from berthplanner.ui.editors.grid.notations import Choice, Number, Text, TimeOfDay, Weekdays
from berthplanner.ui.editors.grid.sheet import Sheet
from berthplanner.ui.editors.sheets.lists import VesselTypes
from berthplanner.ui.editors.sheets.naming import day_gone_by, pool_names, unused_names, usual_midnight

_USUAL_POOLS = ("tugs", "pilots", "linesmen")
_LARGE_M = 200.0


def _class_columns(record_type: type) -> tuple[Column, ...]:
    column = partial(field_column, record_type)
    return (
        column("vessels.over_length_m", "Longer than", "Only for vessels over this length. 0: any."),
        column("vessels.over_draft_m", "Deeper than", "Only for vessels over this draft. 0: any."),
        column(
            "vessels.types",
            "Types",
            "Only for these vessel types or cargo types, with commas between.",
            VesselTypes(),
            empty="any",
        ),
    )


def _pools(project: Project, path: Path) -> Iterator[MovementPool]:
    taken = pool_names(project)
    usual = (name for name in _USUAL_POOLS if name not in map(str.casefold, taken))
    return (MovementPool(name, needs=(PoolNeed(),)) for name in chain(usual, unused_names("pool ", taken)))


_pool = partial(field_column, MovementPool)
POOLS = Sheet(
    "pool",
    (
        _pool("name", "Pool", "What it holds, in the plural: tugs, pilots. Calls follow a new name."),
        _pool("size", "How many", "Outside any shift that says otherwise."),
        _pool(
            "held_min",
            "With her for",
            "How long before she berths, and after she leaves, they are busy with her.",
            empty="her whole passage",
        ),
    ),
    _pools,
    "Movements wait for nobody. Press Add to plan tugs, pilots or linesmen.",
    identity=("name",),
)


def _needs(project: Project, path: Path) -> Iterator[PoolNeed]:
    longest = max((need.vessels.over_length_m for need in value_at(project, path)), default=-100.0)
    return (PoolNeed(VesselClass(min(length, 1000.0))) for length in count(longest + 100.0, 100.0))


_need = partial(field_column, PoolNeed)
NEEDS = Sheet(
    "need",
    (
        *_class_columns(PoolNeed),
        _need(
            "inwards", "In", "How many she needs to come in. Of the rows that she meets, the greatest counts."
        ),
        _need("outwards", "Out", "How many she needs to leave."),
        _need("shifting", "Shift", "How many she needs to shift berth.", empty="as out"),
    ),
    _needs,
    "No vessel needs this pool. Add a row of the port's table, such as: over 300 m, three in and two out.",
)


def _pool_shifts(project: Project, path: Path) -> Iterator[PoolShift]:
    pool = value_at(project, path[:-1])
    starts = pool.shifts[-1].ends if pool.shifts else 22 * HOUR
    return (PoolShift(each % DAY, (each + 8 * HOUR) % DAY, pool.size) for each in count(starts, 8 * HOUR))


_shift = partial(field_column, PoolShift)
POOL_SHIFTS = Sheet(
    "shift",
    (
        _shift("starts", "Starts", "By the terminal's clock.", TimeOfDay()),
        _shift("ends", "Ends", "An end at or before the start lies on the next day.", TimeOfDay()),
        _shift("size", "How many", "During this shift."),
        _shift(
            "weekdays", "Days", "The days on which it starts, as in: Mon-Fri.", Weekdays(), empty="every day"
        ),
    ),
    _pool_shifts,
    "There are as many at all hours. Add a shift that has more or fewer.",
)

_outage = partial(field_column, PoolOutage)
POOL_OUTAGES = Sheet(
    "outage",
    (
        _outage("start", "From", "When they go out of service."),
        _outage("end", "Until", "When they are back."),
        _outage("count", "How many", "So many fewer."),
        _outage("reason", "Reason", "Named when too few are left."),
    ),
    lambda project, _: repeat(PoolOutage(*day_gone_by(project))),
    "Add an outage for a tug in dock, or a pilot on leave.",
)


class _Degrees(Number):
    """Also as a chart prints it: `33° 36' N`."""

    def __init__(self, letters: str) -> None:
        super().__init__("°")
        self._letters = letters  # the positive side, then the negative

    def read(self, text: str, project: Project, previous: Any) -> Any:
        side = text[-1].upper()
        if side not in self._letters:
            return super().read(text, project, previous)
        parts = [part for part in re.split(r"[\s°º'′’\"″]+", text[:-1]) if part]
        numbers = [Number.read(self, part, project, None) for part in parts]
        if not 1 <= len(numbers) <= 3 or min(numbers) < 0 or max(numbers[1:], default=0) >= 60:
            raise InputError(
                f"“{text[:40]}” is not a position. Type it as 33.6 or 33° 36' {self._letters[0]}."
            )
        degrees = round(sum(number / 60**place for place, number in enumerate(numbers)), 6)
        return degrees if side == self._letters[0] else -degrees


_harbour = partial(field_column, Harbour)
TRAFFIC: tuple[Column | str, ...] = (
    "In the channel",
    _harbour(
        "traffic.one_way", "One way", "No two vessels meet. The transit time is under Tides and channel."
    ),
    _harbour(
        "traffic.meeting_beam_m",
        "Beams that may meet",
        "Two vessels may meet only if their beams add up to no more than this.",
        empty="any",
    ),
    _harbour(
        "traffic.no_meeting_types",
        "Meet nobody",
        "Vessel types or cargo types that have the channel to themselves, as in: LNG, crude.",
        VesselTypes(),
        empty="none",
    ),
    _harbour(
        "traffic.headway_min", "Time between two", "The least, for two that enter it in the same direction."
    ),
    "Shifting berth",
    _harbour("shifting_min", "A shift takes", "From leaving one berth to lying at the next."),
    _harbour("shifting_cost", "A shift costs", "Once for each.", unit="¤"),
)
POSITION = (
    _harbour("latitude", "Latitude", "For sunrise and sunset. As in 51.95, or 33° 36' S.", _Degrees("NS")),
    _harbour("longitude", "Longitude", "East of Greenwich, as in 4.05, or 7° 37' W.", _Degrees("EW")),
)


def _windows(project: Project, path: Path) -> Iterator[MovementWindow]:
    harbour = project.terminal.harbour
    if harbour.daylight or None not in (harbour.latitude, harbour.longitude):
        return repeat(MovementWindow(WindowKind.DAYLIGHT, VesselClass(_LARGE_M)))
    if project.terminal.tide.heights:
        return repeat(MovementWindow(WindowKind.HIGH_WATER, VesselClass(_LARGE_M)))
    raise InputError(
        "First give the latitude and longitude above, for daylight, or import the tide's heights."
    )


_window = partial(field_column, MovementWindow)
_WINDOW_KINDS = {
    WindowKind.DAYLIGHT: "In daylight",
    WindowKind.FLOOD: "On the flood",
    WindowKind.HIGH_WATER: "Near high water",
}
MOVEMENT_WINDOWS = Sheet(
    "movement rule",
    (
        _window("kind", "Moves only", "From the start of the movement to its end.", Choice(_WINDOW_KINDS)),
        *_class_columns(MovementWindow),
        _window("inwards", "In", "It holds when she comes in."),
        _window("outwards", "Out", "It holds when she leaves."),
        _window("shifting", "Shift", "It holds when she shifts berth."),
        _window("before_min", "Before HW", "Near high water: from so long before it."),
        _window("after_min", "After HW", "Near high water: until so long after it."),
    ),
    _windows,
    "Vessels move at any hour. Add a rule for those that need daylight, the flood or high water.",
)


def _daylight(project: Project, path: Path) -> Iterator[DaylightPeriod]:
    dawn = usual_midnight(project) - DAY + 6 * HOUR
    last = (project.terminal.harbour.daylight or (DaylightPeriod(dawn, dawn + 12 * HOUR),))[-1]
    return (DaylightPeriod(last.start + later, last.end + later) for later in count(DAY, DAY))


DAYLIGHT = Sheet(
    "daylight period",
    (
        field_column(DaylightPeriod, "start", "From", "When daylight begins."),
        field_column(DaylightPeriod, "end", "Until", "When it ends."),
    ),
    _daylight,
    "Optional: the port's own table, in place of sunrise and sunset. It must then cover every day.",
    identity=("start", "end"),
)

_closure = partial(field_column, PortClosure)
PORT_CLOSURES = Sheet(
    "port closure",
    (
        _closure("start", "From", "No movement is under way from this time on."),
        _closure("end", "Until", "When the port opens again."),
        _closure(
            "reason",
            "Reason",
            "Shown on the chart.",
            Text("Wind over 20 m/s", lambda _: ("Fog", "Wind", "Swell")),
        ),
        *_class_columns(PortClosure),
        _closure(
            "shifting", "Shifts too", "Unticked: only the channel is closed, and vessels may still shift."
        ),
    ),
    lambda project, _: repeat(PortClosure(*day_gone_by(project))),
    "Add a closure for fog or wind. No vessel comes or goes, while work alongside goes on.",
)
