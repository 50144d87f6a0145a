"""The terminal's own settings, its shifts, and what is assumed of a call."""

from collections.abc import Iterator
from functools import cache, partial
from itertools import repeat
from typing import Any
from zoneinfo import available_timezones

from berthplanner.model.cargo import CargoRate, CargoUnit
from berthplanner.model.clock import DAY, HOUR
from berthplanner.model.editing.paths import Path
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.model.terminal import CallDefaults, Shift, Terminal
from berthplanner.ui.editors.grid.column import Column, field_column
from berthplanner.ui.editors.grid.notations import Choice, Notation, Number, Text, TimeOfDay, Weekdays
from berthplanner.ui.editors.grid.sheet import Sheet
from berthplanner.ui.editors.sheets.costs import cost_columns
from berthplanner.ui.editors.sheets.naming import ANY_PLACE, cargo_types, unused_names

CARGO_UNIT = Choice({unit: unit.symbol for unit in CargoUnit})
_PERCENT = Number("%", scale=100)


@cache
def _zones() -> list[str]:
    return sorted(available_timezones() - {"localtime", "Factory"})


class _TimeZone(Notation):
    def read(self, text: str, project: Project, previous: Any) -> Any:
        wanted = text.casefold().replace(" ", "_")
        exact = [zone for zone in _zones() if zone.casefold() == wanted]
        if found := exact or [zone for zone in _zones() if zone.casefold().endswith(f"/{wanted}")]:
            return found[0]
        raise InputError(
            f"“{text[:40]}” is not a time zone. Type a large city nearby, such as Madrid, and choose it."
        )

    def options(self, project: Project) -> list[str]:
        return _zones()


_terminal = partial(field_column, Terminal)
GENERAL = (
    _terminal("name", "Name", "Heads the chart and the published plan."),
    _terminal(
        "timezone",
        "Time zone",
        "All times are shown in it. Set it first: times that are already entered will read differently.",
        _TimeZone(),
    ),
    _terminal("currency", "Currency", "The name shown with costs. Nothing is converted."),
    "Between vessels",
    _terminal("clearance_m", "Clearance", "The least gap between two hulls along a quay."),
    _terminal(
        "clearance_share",
        "Or, of her length",
        "A gap that grows with the vessel. The greater of the two counts.",
        _PERCENT,
    ),
    _terminal(
        "turnaround_min", "Changeover", "From one vessel leaving to the next berthing at the same spot."
    ),
    _terminal(
        "listed_berths_only",
        "Listed berth only",
        "Ticked: a vessel lies only at the berth that the schedule gives her. Unticked: she prefers it.",
    ),
    "Each stay",
    _terminal("mooring_min", "Mooring", "From berthing until work can begin."),
    _terminal("lashing_min", "Lashing", "From the end of work until she can leave."),
    "Planning steps",
    _terminal(
        "time_step_min", "Time step", "Optimise and dragging use multiples of it. Any time can be typed."
    ),
    _terminal(
        "length_step_m",
        "Length step",
        "Optimise places vessels on multiples of it. Finer steps pack tighter.",
    ),
)

_project = partial(field_column, Project)
COSTS: tuple[Column | str, ...] = (
    *cost_columns(Project, prefix="terminal."),
    _project(
        "terminal.horizon",
        "Horizon",
        "The end of the period being planned, if berthing after it should cost extra.",
        empty="none",
    ),
    "Optimising",
    _project(
        "settings.buffer_min",
        "Buffer",
        "Optimise leaves this much more between vessels at one spot, against delays.",
    ),
    _project(
        "settings.stability",
        "Stability",
        "When replanning: 0 minds only cost, and 100 moves as few vessels as it can.",
        _PERCENT,
    ),
)

_default = partial(field_column, CallDefaults)
DEFAULTS = (
    _default(
        "by_vessel",
        "Go by the vessel",
        "Ticked: beam and draft follow her length and type, and cranes her work. The figures below are the last resort.",
    ),
    "Vessel",
    _default("length_m", "Length", "Where neither the call nor the vessel register gives one."),
    _default("beam_m", "Beam", "Likewise."),
    _default("draft_m", "Draft", "Likewise, in and out."),
    "Work",
    _default("moves", "Moves", "For a call with neither moves nor a handling time."),
    _default(
        "handling_min", "Handling time", "For a call without one, at a place where cranes are not planned."
    ),
    _default("min_cranes", "Fewest cranes", "A vessel is not worked with fewer."),
    _default("max_cranes", "Most cranes", "Nor with more, however long she is."),
    _default(
        "hull_per_crane_m",
        "Hull for each crane",
        "A shorter vessel takes fewer: at 60 m, one of 200 m takes three.",
    ),
)


_rate = partial(field_column, CargoRate)
CARGO_RATES = Sheet(
    "rate",
    (
        _rate("place", "Place", "The quay or berth at which it holds.", ANY_PLACE, empty="anywhere"),
        _rate(
            "cargo_type",
            "Cargo type",
            "A cargo, or a whole trade.",
            Text("liquid bulk", cargo_types),
            empty="any",
        ),
        _rate("per_hour", "An hour", "How much of a vessel's cargo is worked in an hour."),
        _rate("unit", "Unit", "It holds for calls whose cargo is in this unit.", CARGO_UNIT),
    ),
    lambda *_: repeat(CargoRate(500.0)),
    "Add a rate for cargo that is given in tonnes or cubic metres. The most particular one counts.",
)


def _shifts(project: Project, path: Path) -> Iterator[Shift]:
    shifts = project.terminal.shifts
    starts = shifts[-1].ends if shifts else 6 * HOUR
    for name in unused_names("Shift ", [shift.name for shift in shifts]):
        yield Shift(name, starts, starts := (starts + 8 * HOUR) % DAY)


_shift = partial(field_column, Shift)
SHIFTS = Sheet(
    "shift",
    (
        _shift("name", "Name", "Named when a plan has too many gangs at work."),
        _shift("starts", "Starts", "By the terminal's clock.", TimeOfDay()),
        _shift("ends", "Ends", "An end at or before the start lies on the next day.", TimeOfDay()),
        _shift(
            "max_gangs",
            "Most gangs",
            "One gang works one crane, on any quay. 0 stops all crane work.",
            empty="no limit",
        ),
        _shift(
            "weekdays",
            "Days",
            "The days on which it starts, as in: Mon-Fri, or: Sat, Sun.",
            Weekdays(),
            empty="every day",
        ),
    ),
    _shifts,
    "Without shifts, every crane can work at any hour. Add a shift to limit the gangs.",
    identity=("name",),
)
