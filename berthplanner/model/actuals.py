"""What has really happened to a call, as far as a project's "now" lets it count."""

from dataclasses import replace
from itertools import combinations

from berthplanner.model.calls import NO_ACTUALS, Actuals, Call
from berthplanner.model.errors import InputError


def known_actuals(call: Call, now: int | None) -> Actuals:
    """None count without a "now", and a berthing or sailing after it has not happened yet."""
    actuals = call.actuals
    if now is None:
        return NO_ACTUALS
    if actuals.berthed is not None and actuals.berthed > now:
        return Actuals(actuals.arrived)
    if actuals.sailed is not None and actuals.sailed > now:
        return replace(actuals, sailed=None)
    return actuals


def require_possible(name: str, actuals: Actuals, now: int) -> None:
    """For what is typed: it lies in the past, and in order."""
    events = (("arrived", actuals.arrived), ("berthed", actuals.berthed), ("sailed", actuals.sailed))
    times = [(verb, time) for verb, time in events if time is not None]
    for verb, time in times:
        if time > now:
            raise InputError(f"{name} cannot have {verb} later than now. Correct the time, or move now on.")
    for (first, earlier), (second, later) in combinations(times, 2):
        if later < earlier or (later == earlier and second == "sailed"):
            raise InputError(f"{name} must have {first} before she {second}. Correct one of the two times.")
