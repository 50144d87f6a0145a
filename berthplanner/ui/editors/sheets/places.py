"""Quays with their depths, bollards and cranes; berths; closures."""

from collections.abc import Iterator
from functools import partial
from itertools import count, repeat

from berthplanner.model.clock import DAY, HOUR
from berthplanner.model.editing.paths import Path, value_at
from berthplanner.model.errors import InputError
from berthplanner.model.places import (
    Berth,
    Bollard,
    Closure,
    Crane,
    CranePolicy,
    DepthStretch,
    NamedStretch,
    Outage,
    Quay,
)
from berthplanner.model.project import Project
from berthplanner.ui.editors.grid.column import field_column
from berthplanner.ui.editors.grid.notations import Choice, Number, Text
from berthplanner.ui.editors.grid.sheet import Sheet
from berthplanner.ui.editors.sheets.lists import CargoTypes, Names
from berthplanner.ui.editors.sheets.naming import (
    ANY_PLACE,
    QUAY,
    all_place_names,
    berth_names,
    quay_names,
    terminal_names,
    unused_names,
    usual_midnight,
)

_REASON = Text("Dredging and fender repair")
_POLICIES = {
    CranePolicy.NONE: "Not planned",
    CranePolicy.COUNT: "Counted",
    CranePolicy.FIXED: "Fixed group",
    CranePolicy.VARIABLE: "Varying group",
}


def _quays(project: Project, path: Path) -> Iterator[Quay]:
    return (Quay(name, 600.0) for name in unused_names("Quay ", quay_names(project), berth_names(project)))


def _depths(project: Project, path: Path) -> Iterator[DepthStretch]:
    quay = value_at(project, path[:-1])
    low = max((each.to_m for each in quay.depths if each.to_m < quay.length_m), default=0.0)
    return repeat(DepthStretch(low, quay.length_m, quay.depth_m or 14.0))


def _stretches(project: Project, path: Path) -> Iterator[NamedStretch]:
    quay = value_at(project, path[:-1])
    low = max((each.to_m for each in quay.stretches if each.to_m < quay.length_m), default=0.0)
    names = unused_names("Berth ", [each.name for each in quay.stretches], berth_names(project))
    return (NamedStretch(name, low, min(quay.length_m, low + 300)) for name in names)


def _bollards(project: Project, path: Path) -> Iterator[Bollard]:
    quay = value_at(project, path[:-1])
    metres = [bollard.position_m for bollard in quay.bollards]
    step = abs(metres[-1] - metres[-2]) if len(metres) > 1 else 25.0
    names = unused_names("", [bollard.name for bollard in quay.bollards])
    positions = count(metres[-1] + step if metres else 0.0, step)
    return (Bollard(name, min(metre, quay.length_m)) for name, metre in zip(names, positions, strict=False))


def _cranes(project: Project, path: Path) -> Iterator[Crane]:
    elsewhere = (crane.name for quay in project.terminal.quays for crane in quay.cranes)
    return map(Crane, unused_names("QC", [crane.name for crane in value_at(project, path)], elsewhere))


def _outages(project: Project, path: Path) -> Iterator[Outage]:
    return repeat(Outage(usual_midnight(project) + 8 * HOUR, usual_midnight(project) + 16 * HOUR))


def _berths(project: Project, path: Path) -> Iterator[Berth]:
    return map(Berth, unused_names("Berth ", berth_names(project), quay_names(project)))


def _closures(project: Project, path: Path) -> Iterator[Closure]:
    if not (places := all_place_names(project)):
        raise InputError("There is nothing to close yet. Add a quay or a berth first.")
    # A day that is past, so that the plan is not broken before the closure has been filled in.
    start = project.terminal.clock.midnight(
        min([usual_midnight(project), *(call.eta for call in project.calls)])
    )
    return repeat(Closure(places[0], start - DAY, start))


_quay = partial(field_column, Quay)
_CRANE_WORK = (
    _quay(
        "crane_policy",
        "Cranes are",
        "Not planned: a stay takes its handling time. Counted: a vessel gets a number of cranes. Fixed group: she "
        "keeps the same named cranes. Varying group: cranes may join and leave her during the stay.",
        Choice(_POLICIES),
    ),
    _quay("moves_per_hour", "Moves an hour", "What one crane on this quay does in an hour, on average."),
    _quay(
        "max_crane_change",
        "Most change",
        "With a varying group: how many cranes may join or leave a vessel at one time.",
        empty="no limit",
    ),
    _quay(
        "interference",
        "Interference",
        "1: cranes on one vessel never hinder each other. At 0.9, four cranes do the work of 3.5.",
    ),
    _quay(
        "slowdown_per_m",
        "Slowdown",
        "Extra crane work for every 100 m that a vessel lies from her preferred position, and so from her cargo.",
        Number("%", scale=10_000),
        unit="% per 100 m",
    ),
)
QUAYS = Sheet(
    "quay",
    (
        _quay("name", "Quay", "As it appears on the chart. Whatever refers to it follows a new name."),
        _quay("length_m", "Length", "Positions along the quay are counted from metre 0 up to this."),
        _quay(
            "depth_m",
            "Deepest draft",
            "The deepest draft that may lie alongside, where no stretch says otherwise.",
            empty="any",
        ),
        _quay(
            "continuous",
            "Lie anywhere",
            "Ticked: vessels lie anywhere along it. Unticked: only at the berths on it.",
        ),
    ),
    _quays,
    "A quay is a wall along which several vessels lie. Press Add. For single jetties, go to Berths.",
    identity=("name",),
    is_ordered=True,
)

QUAY_CRANE_WORK = Sheet(
    "quay",
    (QUAYS.columns[0], *_CRANE_WORK),
    lambda *_: iter(()),
    "Cranes stand on a quay. Add one under Quays first.",
)

_depth = partial(field_column, DepthStretch)
DEPTHS = Sheet(
    "depth",
    (
        _depth("from_m", "From", "The metre at which this stretch begins."),
        _depth("to_m", "To", "The metre at which it ends."),
        _depth(
            "depth_m",
            "Deepest draft",
            "The deepest draft that may lie here. Where stretches overlap, the shallowest counts.",
        ),
    ),
    _depths,
    "Add a stretch where the quay is shallower or deeper than elsewhere.",
)

_ALIASES = "What else schedules call it, with commas between."
_stretch = partial(field_column, NamedStretch)
STRETCHES = Sheet(
    "named stretch",
    (
        _stretch("name", "Berth", "The port's name for this part of the quay.", Text("Berth 10")),
        _stretch("from_m", "From", "The metre at which it begins. A long vessel may reach into the next."),
        _stretch("to_m", "To", "The metre at which it ends."),
        _stretch(
            "cargo_types", "Cargo types", "What it handles, with commas between.", CargoTypes(), empty="any"
        ),
        _stretch("aliases", "Also called", _ALIASES, Names()),
    ),
    _stretches,
    "Add the parts of this quay that the port calls berths. Vessels still lie anywhere along it.",
    identity=("name", "aliases"),
)

_bollard = partial(field_column, Bollard)
BOLLARDS = Sheet(
    "bollard",
    (
        _bollard("name", "Number", "As it is painted on the quay.", Text("1000A")),
        _bollard("position_m", "Position", "Metres from the start of the quay."),
    ),
    _bollards,
    "Vessels snap to bollards. Generate makes a row of them.",
    identity=("name",),
)

_crane = partial(field_column, Crane)
CRANES = Sheet(
    "crane",
    (
        _crane(
            "name",
            "Name",
            "Cranes are listed in their order on the rail, from metre 0. They cannot pass each other.",
            Text("STS 10"),
        ),
        _crane("reach_from_m", "Reaches from", "The lowest metre that it can work.", empty="start"),
        _crane("reach_to_m", "Reaches to", "The highest metre that it can work.", empty="end"),
    ),
    _cranes,
    "Add this quay's cranes, in their order from metre 0.",
    identity=("name", "outages"),
    is_ordered=True,
)

_outage = partial(field_column, Outage)
OUTAGES = Sheet(
    "outage",
    (
        _outage("start", "From", "When the crane goes out of service."),
        _outage("end", "Until", "When it is back."),
        _outage("reason", "Reason", "Shown on the chart."),
    ),
    _outages,
    "Add an outage for maintenance or a breakdown.",
)

_berth = partial(field_column, Berth)
BERTHS = Sheet(
    "berth",
    (
        _berth("name", "Name", "As it appears on the chart. Whatever refers to it follows a new name."),
        _berth(
            "quay",
            "On quay",
            "A berth on a quay shares that quay's cranes, depths and closures.",
            QUAY,
            empty="on its own",
        ),
        _berth("position_m", "From", "On a quay: the metre from which a vessel at this berth lies."),
        _berth("max_length_m", "Longest", "The longest vessel that it takes.", empty="any"),
        _berth("max_beam_m", "Widest", "The widest vessel that it takes.", empty="any"),
        _berth("max_draft_m", "Deepest", "The deepest draft that it takes.", empty="any"),
        _berth(
            "cargo_types",
            "Cargo types",
            "What it handles, with commas between, as in: crude, chemicals.",
            CargoTypes(),
            empty="any",
        ),
        _berth(
            "opens",
            "Opens",
            "No vessel berths before this. For a passing closure, go to Closures.",
            empty="is open",
        ),
        _berth("closes", "Closes", "Every vessel has left by this.", empty="never"),
        _berth(
            "terminal",
            "Terminal",
            "In a port with several: a call that names this terminal keeps to its berths.",
            Text("North", terminal_names),
        ),
        _berth("aliases", "Also called", _ALIASES, Names()),
    ),
    _berths,
    "A berth takes one vessel at a time: a jetty, or a fixed place on a quay. Press Add.",
    identity=("name", "aliases"),
    is_ordered=True,
)

_closure = partial(field_column, Closure)
CLOSURES = Sheet(
    "closure",
    (
        _closure("place", "Place", "The quay or berth that is closed.", ANY_PLACE),
        _closure("start", "From", "When the closure begins."),
        _closure("end", "Until", "When the place is open again."),
        _closure(
            "from_m",
            "Stretch from",
            "On a quay: where the closed stretch begins. A berth is closed as a whole.",
            empty="start",
        ),
        _closure("to_m", "Stretch to", "On a quay: where the closed stretch ends.", empty="end"),
        _closure("reason", "Reason", "Shown on the chart.", _REASON),
    ),
    _closures,
    "Add a closure to keep vessels off a berth, or a stretch of quay, for a time.",
)
