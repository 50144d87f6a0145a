"""A scheduled call's values under the names of a project's fields."""

from dataclasses import replace
from typing import Any

from berthplanner.files.importing.schedules.call_fields import ScheduledCall
from berthplanner.files.importing.schedules.roles import Role
from berthplanner.model.calls import Call
from berthplanner.model.clock import Clock, duration_text
from berthplanner.model.limits import LONGEST_HANDLING
from berthplanner.model.terminal import Terminal

ACTUALS = ("arrived", "berthed", "moves_done", "sailed")
_INSTANTS = ("eta", "wished_departure", "latest_departure", "arrived", "berthed", "sailed")
_AS_LISTED = (
    "name", "imo", "line", "service", "voyage", "length_m", "beam_m", "draft_in_m", "draft_out_m", "cargo_type", "side",
    "moves", "handling_min", "notes", "moves_done",
)  # fmt: skip
# The pairs of times that can tell how long she lies alongside, the best first.
_STAYS = (
    (Role.ETB, Role.UNBERTHING), (Role.ETB, Role.ETD), (Role.ATB, Role.ATD), (Role.ETB, Role.ATD), (Role.ATB, Role.ETD),
    (Role.ETA, Role.UNBERTHING), (Role.ETA, Role.ETD), (Role.ATA, Role.ATD), (Role.ETA, Role.ATD), (Role.ATA, Role.ETD),
    (Role.ETA, Role.WISHED_DEPARTURE),
)  # fmt: skip

Values = dict[str, Any]


def listed_values(listed: ScheduledCall, roles: set[Role], terminal: Terminal) -> Values:
    """Only what the row gives. Beside a column of wished departures, the ETD is just the plan's."""
    clock = terminal.clock
    values: Values = {name: value for name in _AS_LISTED if (value := getattr(listed, name))}
    values["eta"] = eta = listed.arrival.instant(clock)
    departure = listed.first(Role.WISHED_DEPARTURE) if Role.WISHED_DEPARTURE in roles else listed.departure
    if departure and (departure.has_time or departure.instant(clock) > eta):
        values["wished_departure"] = departure.instant(clock)
    for name, role in (
        ("latest_departure", Role.LATEST_DEPARTURE), ("arrived", Role.ATA), ("berthed", Role.ATB), ("sailed", Role.ATD),
    ):  # fmt: skip
        if role in listed.times:
            values[name] = listed.times[role].instant(clock)
    if listed.cancelled is not None:
        values["cancelled"] = listed.cancelled
    if not listed.moves and not listed.handling_min and (stay := stay_alongside(listed, terminal)):
        work = stay[1] - stay[0] - terminal.mooring_min - terminal.lashing_min
        values["handling_min"] = min(
            LONGEST_HANDLING, max(work, min(stay[1] - stay[0], terminal.time_step_min))
        )
    return values


def stay_alongside(listed: ScheduledCall, terminal: Terminal) -> tuple[int, int] | None:
    """When she berths and leaves by the schedule's own times. An arrival is at the channel's outer end."""
    for comes, goes in _STAYS:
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
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def shown_text(name: str, value: Any, clock: Clock) -> str:
    if value is None or value == "":
        return "none"
    if name in _INSTANTS:
        return clock.text(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if name == "handling_min":
        return duration_text(value)
    return f"{value:g} m" if name.endswith("_m") else " ".join(str(value).split())[:60]
