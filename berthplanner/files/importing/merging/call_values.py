"""A scheduled call's values under the names of a project's fields."""

from dataclasses import replace
from typing import Any

from berthplanner.files.importing.schedules.call_fields import ScheduledCall
from berthplanner.files.importing.schedules.roles import Role
from berthplanner.model.calls import Call, ListedStay, Shifting
from berthplanner.model.cargo import CargoUnit
from berthplanner.model.clock import Clock, duration_text
from berthplanner.model.limits import LONGEST_HANDLING
from berthplanner.model.terminal import Terminal

ACTUALS = ("arrived", "berthed", "moves_done", "sailed")
_INSTANTS = ("eta", "wished_departure", "latest_departure", "cut_off", "arrived", "berthed", "sailed")
_AS_LISTED = (
    "name", "imo", "line", "service", "voyage", "length_m", "beam_m", "draft_in_m", "draft_out_m", "cargo_type", "side",
    "moves", "handling_min", "notes", "moves_done", "vessel_type", "berth", "reference", "call_sign", "gross_tonnage",
)  # fmt: skip
_PARTS = ("discharge", "load", "restows")
# The pairs of times that can tell how long she lies alongside, the best first.
_STAYS = (
    (Role.ETB, Role.UNBERTHING), (Role.ETB, Role.ETD), (Role.ATB, Role.ATD), (Role.ETB, Role.ATD), (Role.ATB, Role.ETD),
    (Role.ETA, Role.UNBERTHING), (Role.ETA, Role.ETD), (Role.ATA, Role.ATD), (Role.ETA, Role.ATD), (Role.ATA, Role.ETD),
    (Role.ETA, Role.WISHED_DEPARTURE),
)  # fmt: skip
_PAST_STAYS = (
    (Role.ATB, Role.UNBERTHING), (Role.ATB, Role.ATD), (Role.ETB, Role.UNBERTHING), (Role.ETB, Role.ATD),
    (Role.ATB, Role.ETD), (Role.ATA, Role.ATD), (Role.ATB, Role.COMPLETION),
)  # fmt: skip
_LONGEST_KEPT = 500

Values = dict[str, Any]


def listed_values(listed: ScheduledCall, roles: set[Role], terminal: Terminal) -> Values:
    """Only what the row gives. Beside a column of wished departures, the ETD is just the plan's."""
    clock = terminal.clock
    values: Values = {name: value for name in _AS_LISTED if (value := getattr(listed, name))}
    values |= {
        name: count for name in _PARTS if (count := getattr(listed, name)) is not None and listed.moves
    }
    if moves := total_moves(listed):
        values["moves"] = moves
    if listed.quantity and listed.quantity >= 1:
        values |= {"quantity": listed.quantity, "quantity_unit": CargoUnit(listed.quantity_unit or "t")}
    if Role.TERMINAL in roles and listed.cells and (name := listed.cells.text(Role.TERMINAL)):
        values["terminal"] = name
    values["eta"] = eta = listed.arrival.instant(clock)
    departure = listed.first(Role.WISHED_DEPARTURE) if Role.WISHED_DEPARTURE in roles else listed.departure
    if departure and (departure.has_time or departure.instant(clock) > eta):
        values["wished_departure"] = departure.instant(clock)
    for name, role in (
        ("latest_departure", Role.LATEST_DEPARTURE), ("arrived", Role.ATA), ("berthed", Role.ATB), ("sailed", Role.ATD),
        ("cut_off", Role.CUT_OFF),
    ):  # fmt: skip
        if role in listed.times:
            values[name] = listed.times[role].instant(clock)
    if listed.cancelled is not None:
        values["cancelled"] = listed.cancelled
    if not listed.handling_min and not listed.stays and (stay := stay_alongside(listed, terminal)):
        if work := values.get("moves") or values.get("quantity"):
            from_arrival = not lists_berthing(listed)
            values["listed_stay"] = ListedStay(min(LONGEST_HANDLING, stay[1] - stay[0]), work, from_arrival)
        else:
            values["handling_min"] = work_within(stay[1] - stay[0], terminal)
    return values


def total_moves(listed: ScheduledCall) -> int | None:
    """Some terminals leave the restows out of their total. The cranes make those moves all the same."""
    if listed.moves and listed.restows and listed.moves == (listed.discharge or 0) + (listed.load or 0):
        return listed.moves + listed.restows
    return listed.moves


def work_within(stay_min: int, terminal: Terminal) -> int:
    work = stay_min - terminal.mooring_min - terminal.lashing_min
    return min(LONGEST_HANDLING, max(1, work, min(stay_min, terminal.time_step_min)))


def kept_columns(listed: ScheduledCall, headings: set[str]) -> dict[str, str]:
    """Those that this import keeps, and those with a heading that an earlier one kept."""
    cells = listed.cells
    kept = (
        {cells.heading(at)[:60] or f"Column {at + 1}": text for at, text in cells.filled(Role.KEPT)}
        if cells
        else {}
    )
    kept |= (
        {heading: text for heading, text in listed.others.items() if heading in headings} if headings else {}
    )
    return {heading: text[:_LONGEST_KEPT] for heading, text in kept.items()}


def lists_berthing(listed: ScheduledCall) -> bool:
    return any(role in listed.times and listed.times[role].has_time for role in (Role.ETB, Role.ATB))


def stay_alongside(listed: ScheduledCall, terminal: Terminal) -> tuple[int, int] | None:
    """When she berths and leaves by the schedule's own times. An arrival is at the channel's outer end."""
    return _first_stay(listed, terminal, _STAYS)


def stay_as_it_was(listed: ScheduledCall, terminal: Terminal) -> tuple[int, int] | None:
    """For a call that is over, whose actual times come before the planned ones."""
    return _first_stay(listed, terminal, _PAST_STAYS + _STAYS)


def _first_stay(
    listed: ScheduledCall, terminal: Terminal, pairs: tuple[tuple[Role, Role], ...]
) -> tuple[int, int] | None:
    for comes, goes in pairs:
        first, last = listed.times.get(comes), listed.times.get(goes)
        if first and last and first.has_time and last.has_time:
            start, leave = first.instant(terminal.clock), last.instant(terminal.clock)
            transit = terminal.channel.transit_min if comes in (Role.ETA, Role.ATA) else 0
            if start + transit < leave:
                return start + transit, leave
    return None


def value_of(call: Call, name: str) -> Any:
    return getattr(call.actuals if name in ACTUALS else call, name)


def with_values(call: Call, values: Values) -> Call:
    own = {name: value for name, value in values.items() if name not in ACTUALS}
    if len(own) < len(values):
        actuals = replace(call.actuals, **{name: values[name] for name in ACTUALS if name in values})
        if actuals.berthed is not None and actuals.sailed is not None and actuals.sailed <= actuals.berthed:
            actuals = replace(actuals, sailed=None)
        own["actuals"] = actuals
    return replace(call, **own)


def stored_text(value: Any) -> str:
    """As `Call.imported` keeps it."""
    if isinstance(value, tuple):
        return ", ".join(map(_shifting_text, value))
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def _shifting_text(shifting: Shifting) -> str:
    work = (
        duration_text(shifting.handling_min)
        if shifting.handling_min
        else f"{shifting.moves or shifting.quantity or ''}"
    )
    return f"{shifting.berth} ({work})" if work else shifting.berth


def shown_text(name: str, value: Any, clock: Clock) -> str:
    if value is None or value in ("", ()):
        return "none"
    if name == "shiftings":
        return stored_text(value)[:120]
    if name in _INSTANTS:
        return clock.text(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if name == "handling_min":
        return duration_text(value)
    return f"{value:g} m" if name.endswith("_m") else " ".join(str(value).split())[:60]
