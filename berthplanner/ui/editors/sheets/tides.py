from collections.abc import Iterator
from functools import partial
from itertools import count

from berthplanner.model.clock import HOUR
from berthplanner.model.editing.paths import Path
from berthplanner.model.project import Project
from berthplanner.model.terminal import Terminal
from berthplanner.model.tides import HighWaterWindow, TideKind, TidePoint
from berthplanner.ui.editors.grid.column import field_column
from berthplanner.ui.editors.grid.notations import Choice, Number
from berthplanner.ui.editors.grid.sheet import Sheet
from berthplanner.ui.editors.sheets.naming import usual_midnight

_TIDAL_PERIOD = 745  # minutes from one high water to the next, on most coasts


def _heights(project: Project, path: Path) -> Iterator[TidePoint]:
    known = project.terminal.tide.heights
    step = known[-1].time - known[-2].time if len(known) > 1 else _TIDAL_PERIOD // 2
    height = known[-2].height_m if len(known) > 1 else 0.0
    return (
        TidePoint(time, height)
        for time in count(known[-1].time + step if known else usual_midnight(project), step)
    )


def _windows(project: Project, path: Path) -> Iterator[HighWaterWindow]:
    start = usual_midnight(project) - _TIDAL_PERIOD
    last = (project.terminal.tide.windows or (HighWaterWindow(start, start + 4 * HOUR),))[-1]
    return (
        HighWaterWindow(last.start + later, last.end + later) for later in count(_TIDAL_PERIOD, _TIDAL_PERIOD)
    )


_terminal = partial(field_column, Terminal)
CHANNEL = (
    _terminal(
        "channel.depth_m",
        "Channel depth",
        "Below chart datum. A vessel too deep for it needs the tide.",
        empty="deep enough for all",
    ),
    _terminal(
        "channel.under_keel_m",
        "Under-keel clearance",
        "The water that must stay under her keel in the channel.",
    ),
    _terminal(
        "channel.under_keel_share",
        "Or, of her draft",
        "A clearance that grows with her draft. The greater of the two counts.",
        Number("%", scale=100),
    ),
    _terminal(
        "channel.transit_min", "Transit time", "From the channel's outer end, where ETAs count, to the berth."
    ),
    _terminal(
        "channel.wait_at_berth",
        "Waits at her berth",
        "Unticked: she frees her berth and waits for the tide elsewhere.",
    ),
    _terminal(
        "tide.kind",
        "The heights are",
        "A series is joined by straight lines; high and low waters by a smooth curve.",
        Choice({TideKind.SERIES: "A series of readings", TideKind.EXTREMES: "High and low waters"}),
    ),
)

_point = partial(field_column, TidePoint)
HEIGHTS = Sheet(
    "tide height",
    (
        _point("time", "Time", "In the terminal's time zone. Heights are kept in time order."),
        _point("height_m", "Height", "Above chart datum."),
    ),
    _heights,
    "Import a tide table, or paste times and heights from a spreadsheet.",
    identity=("time",),
)

_window = partial(field_column, HighWaterWindow)
WINDOWS = Sheet(
    "window",
    (
        _window("start", "Opens", "From this time a vessel that needs the tide may be in the channel."),
        _window("end", "Closes", "By this time she must be through it."),
    ),
    _windows,
    "Windows can take the place of heights. Where there are any, deep vessels pass only within them.",
    identity=("start", "end"),
)
