"""Recurring breaks and one-off stoppages of work."""

from collections.abc import Iterator
from functools import partial
from itertools import repeat

from berthplanner.model.clock import DAY, HOUR
from berthplanner.model.editing.paths import Path
from berthplanner.model.project import Project
from berthplanner.model.stoppages import Break, Stoppage
from berthplanner.ui.editors.grid.column import Column, field_column
from berthplanner.ui.editors.grid.notations import Text, TimeOfDay, Weekdays
from berthplanner.ui.editors.grid.sheet import Sheet
from berthplanner.ui.editors.sheets.lists import CargoTypes
from berthplanner.ui.editors.sheets.naming import ANY_PLACE, day_gone_by, unused_names

NIGHTS = Break("Night", 22 * HOUR, 6 * HOUR)
WEEKENDS = Break("Weekend", 0, 0, (5, 6))


def holiday(project: Project) -> Stoppage:
    return Stoppage(*day_gone_by(project), "Holiday", yearly=True)


def _scope(record_type: type) -> tuple[Column, ...]:
    column = partial(field_column, record_type)
    return (
        column("place", "Place", "A berth, or a quay with its berths.", ANY_PLACE, empty="everywhere"),
        column(
            "cargo_types",
            "Cargo types",
            "Only these stop, as grain does in rain. Put commas between.",
            CargoTypes(),
            empty="all",
        ),
    )


def _breaks(project: Project, path: Path) -> Iterator[Break]:
    names = unused_names("Break ", [each.name for each in project.terminal.breaks])
    return (Break(name, 12 * HOUR, 13 * HOUR) for name in names)


_break = partial(field_column, Break)
BREAKS = Sheet(
    "break",
    (
        _break("name", "Name", "Shown on the chart."),
        _break("starts", "Starts", "By the terminal's clock.", TimeOfDay()),
        _break(
            "ends",
            "Ends",
            f"An end at or before the start lies on the next day, so 00:00 to 00:00 is {DAY // HOUR} hours.",
            TimeOfDay(),
        ),
        _break(
            "weekdays",
            "Days",
            "The days on which it starts, as in: Mon-Fri, or: Sat, Sun.",
            Weekdays(),
            empty="every day",
        ),
        *_scope(Break),
    ),
    _breaks,
    "Work goes on round the clock. Add a meal break, or stop for nights or weekends.",
    identity=("name",),
)

_stoppage = partial(field_column, Stoppage)
STOPPAGES = Sheet(
    "stoppage",
    (
        _stoppage("start", "From", "When work stops."),
        _stoppage("end", "Until", "When it resumes."),
        _stoppage(
            "reason",
            "Reason",
            "Shown on the chart.",
            Text("Wind over 20 m/s", lambda _: ("Wind", "Rain", "Storm", "Strike", "Holiday")),
        ),
        *_scope(Stoppage),
        _stoppage("yearly", "Every year", "It comes back on the same date, as a holiday does."),
    ),
    lambda project, _: repeat(Stoppage(*day_gone_by(project))),
    "Add a stoppage for weather, a strike or a holiday. “Stop work…” on the chart does so too.",
)
