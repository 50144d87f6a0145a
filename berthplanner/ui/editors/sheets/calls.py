"""A call's own fields, and the lists inside her."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from operator import attrgetter
from typing import Any

from berthplanner.model.calls import Call, HandlingTime, PlaceTerms, Side, fresh_call_ids
from berthplanner.model.costs import CostRates
from berthplanner.model.editing.paths import Path, value_at
from berthplanner.model.errors import InputError
from berthplanner.model.limits import MOST_CRANES_ON_A_QUAY
from berthplanner.model.places import CranePolicy
from berthplanner.model.project import Project
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.ui.editors.grid.column import Column, StandIn, field_column
from berthplanner.ui.editors.grid.notations import Choice, Text, YesNo, usual_instant
from berthplanner.ui.editors.grid.sheet import Sheet
from berthplanner.ui.editors.sheets.costs import cost_columns
from berthplanner.ui.editors.sheets.lists import AllowedPlaces, HandlingByCranes
from berthplanner.ui.editors.sheets.naming import (
    PLACE_TO_LIE,
    cargo_types,
    named_berths,
    terminal_names,
    vessel_types,
)
from berthplanner.ui.editors.sheets.terminal import CARGO_UNIT
from berthplanner.ui.editors.sheets.vessels import IMO, LINE, VESSEL_NAME
from berthplanner.ui.editors.sheets.whole_call import LAYTIME

_ESTIMATED = "An estimate. Type the real value."
_LEARNT = "Learnt from the terminal's records. A value that you type comes first."
_FOLLOWS = "From the schedule's own times, or the terminal's rate for her cargo."
_PARTS = ("discharge", "load", "restows")
_call = partial(field_column, Call)


def _filled_in(field: str, project: Project, call: Call) -> StandIn | None:
    vessel = rulebook_for(project).vessel(call.id)
    if not (value := getattr(vessel, field)):
        return None
    if field in vessel.learnt:
        return StandIn(value, _LEARNT, is_estimate=True)
    if field in vessel.estimated:
        return StandIn(value, _ESTIMATED, is_estimate=True)
    has_other_draft = field.startswith("draft") and (call.draft_in_m or call.draft_out_m)
    return StandIn(value, "The same as her other draft." if has_other_draft else "From the vessel register.")


def _particular(field: str, label: str, help: str) -> Column:
    return _call(field, label, help, stand_in=partial(_filled_in, field))


def _usual_handling(project: Project, call: Call) -> StandIn | None:
    """Only where it is what she is planned with, and not her moves at the cranes' rate."""
    book = rulebook_for(project)
    vessel, work = book.vessel(call.id), book.vessel(call.id).workload
    if vessel.call.handling_min:
        return StandIn(vessel.call.handling_min, "That of her service.")
    if call.handling_by_cranes or work.has_time:
        return None
    if usual := work.usual:
        source = _LEARNT if usual.is_learnt else _ESTIMATED if usual.is_estimate else _FOLLOWS
        return StandIn(round(usual.minutes), source, is_estimate=source is not _FOLLOWS)
    has_cranes = any(quay.crane_policy is not CranePolicy.NONE for quay in project.terminal.quays)
    if (has_cranes and work.needs_cranes) or "handling_min" not in vessel.estimated:
        return None
    return StandIn(round(work.minutes_without_cranes(PlaceTerms(""), None)), _ESTIMATED, is_estimate=True)


def _with_part(field: str, call: Call, value: Any) -> Call:
    """Her moves follow their parts."""
    before = sum(getattr(call, each) or 0 for each in _PARTS)
    call = replace(call, **{field: value})
    after = sum(getattr(call, each) or 0 for each in _PARTS)
    return replace(call, moves=after or None) if (call.moves or 0) == before else call


def _part_of_moves(field: str) -> Column:
    return _call(field, field.capitalize(), "A part of her moves.", store=partial(_with_part, field))


def _service_names(project: Project) -> set[str]:
    return {service.name for service in project.services} | {call.service for call in project.calls}


def _agents(project: Project) -> set[str]:
    return {call.agent for call in project.calls}


CALL_GROUPS: dict[str, tuple[Column, ...]] = {
    "Vessel": (
        _call("name", "Vessel", "Only her name and her ETA are needed.", VESSEL_NAME),
        _call("imo", "IMO number", "Finds her in the vessel register.", IMO),
        _call("line", "Line", "The shipping line. The chart can colour by it.", LINE),
        _call(
            "service",
            "Service",
            "A weekly service's name gives her its window.",
            Text("AEX 12", _service_names),
        ),
        _call(
            "voyage",
            "Voyage",
            "Tells this call from her others when a schedule is imported again.",
            Text("0026-114W"),
        ),
        _call("agent", "Agent", "Her agent in the port.", Text("Harbour Agencies", _agents)),
        _call(
            "reference", "Call reference", "The terminal's own. An import finds her by it.", Text("AURO012")
        ),
        _call("call_sign", "Call sign", "Finds her in the vessel register.", Text("9V7654A")),
        _call("gross_tonnage", "Gross tonnage", "Gives an estimate of her length, if that is not known."),
        _particular("length_m", "Length", "Overall."),
        _particular("beam_m", "Beam", "Counts at berths with a limit, and at opposite berths."),
        _particular("draft_in_m", "Draft in", "On arrival."),
        _particular("draft_out_m", "Draft out", "On departure."),
        _call(
            "cargo_type",
            "Cargo type",
            "Some berths and layout rules are only for certain cargo.",
            Text("containers", cargo_types),
        ),
        _call(
            "vessel_type",
            "Vessel type",
            "The harbour's rules for tugs, meeting and daylight can go by it.",
            Text("container ship", vessel_types),
        ),
        _call(
            "side",
            "Side alongside",
            "Which way her bow points on the chart.",
            Choice({s: s.title() for s in Side}),
        ),
    ),
    "Times": (
        _call("eta", "ETA", "At the outer end of the channel. Type +2 h for two hours later."),
        _call(
            "wished_departure", "Wished departure", "At the outer end of the channel. Departing later costs."
        ),
        _call("latest_departure", "Latest departure", "From the berth. Leaving later breaks a rule."),
        _call(
            "needs_tide", "Needs the tide", "Overrules what her draft says.", YesNo(), empty="by her draft"
        ),
        _call("cut_off", "Cut-off", "The last time for her cargo to come in at the gate. It is only shown."),
        _call(
            "berth", "Listed berth", "She prefers it: lying elsewhere costs.", Text("Berth 10", named_berths)
        ),
        _call(
            "keeps_berth",
            "Only that berth",
            "Overrules the terminal's setting.",
            YesNo(),
            empty="as the terminal",
        ),
        _call(
            "terminal",
            "Terminal",
            "In a port with several, she keeps to its berths.",
            Text("North", terminal_names),
        ),
        _call("priority", "Priority", "Multiplies the cost of her time: at 2, her hour counts as two."),
        _call("cancelled", "Cancelled", "She stays in the list, but is left out of the plan."),
        _call("distance_nm", "Distance to go", "Still to sail, for advice on her speed."),
        _call("speed_kn", "Speed", "Her present speed, for the same advice."),
        _call("notes", "Notes", "Anything else.", Text("Bunkers on the seaward side")),
    ),
    "Work": (
        _particular("moves", "Moves", "Discharge, load and restows together."),
        *(_part_of_moves(field) for field in _PARTS),
        _call("quantity", "Cargo", "In and out together, where her work is not counted in moves."),
        _call("quantity_unit", "Cargo unit", "Tonnes or cubic metres.", CARGO_UNIT),
        _call(
            "handling_min",
            "Handling time",
            "A fixed time for her work. It overrules her moves.",
            stand_in=_usual_handling,
        ),
        _particular("min_cranes", "Fewest cranes", "She is not worked with fewer."),
        _particular("max_cranes", "Most cranes", "She cannot take more."),
        _call("lay_by", "Lay-by", "She only lies alongside, for her handling time, and needs no cranes."),
    ),
    "Costs": cost_columns(Call, attrgetter("terminal.costs")),
    "Laytime": LAYTIME,
}
CALL_LISTS = (
    _call(
        "places",
        "Allowed places",
        "With commas between; @ gives her preferred position, as in: North @ 200, East.",
        AllowedPlaces(),
        empty="any",
    ),
    _call(
        "handling_by_cranes",
        "Time by cranes",
        "Her handling time for each number of cranes, as in: 2: 10 h, 3: 7 h. It overrules moves and handling time.",
        HandlingByCranes(),
    ),
)
CALL_COLUMNS = {column.field: column for group in (*CALL_GROUPS.values(), CALL_LISTS) for column in group}


def fresh_calls(project: Project, path: Path) -> Iterator[Call]:
    eta = project.terminal.step_at_or_after(usual_instant(project))
    return (Call(call_id, "New vessel", eta) for call_id in fresh_call_ids(project.calls))


def _places(project: Project, path: Path) -> Iterator[PlaceTerms]:
    if not project.terminal.place_names:
        raise InputError("The terminal has no quay or berth yet. Add one first.")
    listed = {terms.place for terms in value_at(project, path)}
    return (PlaceTerms(name) for name in project.terminal.place_names if name not in listed)


def place_terms_sheet(her_rates: Callable[[Project], CostRates]) -> Sheet:
    column = partial(field_column, PlaceTerms)
    columns = (
        column("place", "Place", "Once any place is listed, she may use only those listed.", PLACE_TO_LIE),
        column(
            "preferred_m",
            "Preferred position",
            "The metre of her hull's lower end that is nearest her cargo.",
        ),
        column("handling_min", "Handling time", "Her handling time at this place. It overrules all others."),
        *cost_columns(PlaceTerms, her_rates),
    )
    return Sheet(
        "place",
        columns,
        _places,
        "She may use any place that suits her. Add places to keep her to them.",
        ("place",),
    )


def _handling_times(project: Project, path: Path) -> Iterator[HandlingTime]:
    listed = value_at(project, path)
    last = max(listed, key=attrgetter("cranes"), default=None)
    crane_minutes = last.cranes * last.minutes if last else 2 * project.terminal.defaults.handling_min
    counts = range(last.cranes + 1 if last else 2, MOST_CRANES_ON_A_QUAY + 1)
    return (HandlingTime(cranes, max(1, crane_minutes // cranes)) for cranes in counts)


HANDLING_TIMES = Sheet(
    "handling time",
    (
        field_column(
            HandlingTime, "cranes", "Cranes", "She is worked only with the numbers of cranes listed."
        ),
        field_column(HandlingTime, "minutes", "Handling time", "What her work takes with so many."),
    ),
    _handling_times,
    "Optional: her handling time for each number of cranes. It overrules her moves and her handling time.",
    identity=("cranes",),
)
