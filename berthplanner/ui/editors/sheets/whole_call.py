"""What only some ports need of a call: her shiftings, her own need of tugs, and her laytime."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from berthplanner.model.calls import Call, Laytime, Shifting, fresh_call_ids
from berthplanner.model.editing.paths import Path, value_at
from berthplanner.model.errors import InputError
from berthplanner.model.harbour import OwnNeed
from berthplanner.model.project import Project
from berthplanner.ui.editors.grid.column import Column, field_column
from berthplanner.ui.editors.grid.notations import Duration, Notation, Reference, Text
from berthplanner.ui.editors.grid.sheet import Sheet
from berthplanner.ui.editors.sheets.lists import AllowedPlaces
from berthplanner.ui.editors.sheets.naming import cargo_types, named_berths, pool_names

_shifting = partial(field_column, Shifting)
SHIFTINGS = Sheet(
    "shifting",
    (
        _shifting("moves", "Moves", "Her work at this berth."),
        _shifting("quantity", "Cargo", "Her cargo at this berth, in the call's unit."),
        _shifting("berth", "Listed berth", "The berth that she prefers.", Text("Berth 10", named_berths)),
        _shifting("handling_min", "Handling time", "A fixed time for her work here. It overrules the moves."),
        _shifting("places", "Allowed places", "With commas between.", AllowedPlaces(), empty="any"),
        _shifting(
            "cargo_type",
            "Cargo type",
            "What she works here.",
            Text("containers", cargo_types),
            empty="the same",
        ),
        _shifting(
            "via_anchorage",
            "By the anchorage",
            "Ticked: she goes out, may wait, and comes in again. Unticked: straight from berth to berth.",
        ),
    ),
    lambda project, _: map(Shifting, fresh_call_ids(project.calls)),
    "She has one berth. Add a row for each further one; the other tabs then describe her first.",
    identity=("id", "actuals"),
)


def _own_needs(project: Project, path: Path) -> Iterator[OwnNeed]:
    if not (names := pool_names(project)):
        raise InputError("The port has no tugs or pilots yet. Add them under Terminal, Harbour.")
    listed = {need.pool for need in value_at(project, path)}
    return (OwnNeed(name) for name in names if name not in listed)


_need = partial(field_column, OwnNeed, empty="by the table")
OWN_NEEDS = Sheet(
    "need",
    (
        field_column(OwnNeed, "pool", "Pool", "Tugs, pilots or another pool.", Reference("pool", pool_names)),
        _need("inwards", "In", "How many she needs to come in. 0: none, as with a pilot's exemption."),
        _need("outwards", "Out", "How many she needs to leave."),
        _need("shifting", "Shift", "How many she needs to shift berth. If empty, as many as to leave."),
    ),
    _own_needs,
    "She needs what the port's table says. Add a row to overrule it.",
    identity=("pool",),
)


def _with_laytime(name: str, call: Call, value: Any) -> Call:
    if call.laytime is None and name != "allowed_min":
        if value:
            raise InputError("She has no laytime. Give the time allowed first.")
        return call
    if name == "allowed_min" and (value is None or call.laytime is None):
        return replace(call, laytime=None if value is None else Laytime(value))
    assert call.laytime
    return replace(call, laytime=replace(call.laytime, **{name: value}))


def _laytime(name: str, label: str, help: str, notation: Notation | None = None, **more: Any) -> Column:
    column = field_column(Call, f"laytime.{name}", label, help, notation, **more)
    assert column.spec
    return replace(
        column,
        value=lambda call: call.laytime and getattr(call.laytime, name),
        spec=replace(column.spec, optional=True) if name == "allowed_min" else column.spec,
        store=partial(_with_laytime, name),
    )


LAYTIME = (
    _laytime(
        "allowed_min",
        "Laytime allowed",
        "It runs until her work ends. Empty it to take her laytime off.",
        empty="none",
    ),
    _laytime("notice", "Notice of readiness", "When it was tendered.", empty="on arrival"),
    _laytime("turn_time_min", "Turn time", "From the notice until laytime begins to count.", Duration()),
    _laytime("demurrage_per_day", "Demurrage", "Paid for time over.", unit="¤/day"),
    _laytime(
        "despatch_per_day", "Despatch", "Earned for time saved. No more than the demurrage.", unit="¤/day"
    ),
)
