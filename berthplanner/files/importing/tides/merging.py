"""Puts a tide table's heights into a project."""

from dataclasses import replace

from berthplanner.files.importing.formats.sheets import Remark
from berthplanner.files.importing.tides.reading import TideTable, tide_of
from berthplanner.model.clock import HOUR
from berthplanner.model.project import Project
from berthplanner.model.tides import Tide, TideKind


def with_tides(project: Project, table: TideTable) -> Project:
    """The table replaces the heights of its own period. Heights of the other kind cannot be kept beside it."""
    tide = project.terminal.tide
    first, last = table.heights[0].instant, table.heights[-1].instant
    margin = HOUR if table.kind is TideKind.EXTREMES else 0  # two tables put one high water minutes apart
    kept = [
        each
        for each in tide.heights
        if tide.kind is table.kind and not first - margin <= each.time <= last + margin
    ]
    points = sorted([*kept, *tide_of(table.heights, table.kind).heights], key=lambda p: p.time)
    return replace(
        project, terminal=replace(project.terminal, tide=Tide(tuple(points), table.kind, tide.windows))
    )


def effects(project: Project, table: TideTable) -> list[Remark]:
    """What the planner should know before these heights go into this project."""
    terminal, found = project.terminal, []
    if terminal.tide.heights and terminal.tide.kind is not table.kind:
        found.append("The project's present heights are of the other kind, and are all replaced.")
    if terminal.tide.windows:
        found.append("The terminal has high-water windows, so a vessel needs both a window and the water.")
    elif terminal.channel.depth_m is None:
        found.append(
            "The channel has no depth yet, so the tide holds no vessel back. Give it in the terminal."
        )
    points = with_tides(project, table).terminal.tide.heights
    etas, text = [call.eta for call in project.calls if not call.cancelled], terminal.clock.iso
    first, last = table.heights[0].instant, table.heights[-1].instant
    if etas and (last < min(etas) or max(etas) < first):
        found.append(
            f"This table, {text(first)[:10]} to {text(last)[:10]}, misses all of the project's calls, "
            f"{text(min(etas))[:10]} to {text(max(etas))[:10]}. Check its year, and the order of day and month."
        )
    elif outside := sum(not points[0].time <= eta <= points[-1].time for eta in etas):
        found.append(f"Calls outside these dates, whose tide stays unchecked: {outside:,}.")
    return [Remark(None, each) for each in found]
