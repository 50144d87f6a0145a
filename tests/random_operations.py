"""Adds a working port's rules, and a day in progress, to a random project."""

from dataclasses import replace

from berthplanner.model.calls import Actuals, Laytime, PlaceTerms, Shifting
from berthplanner.model.clock import DAY, HOUR
from berthplanner.model.connections import Connection
from berthplanner.model.harbour import (
    Harbour,
    MovementPool,
    MovementWindow,
    OwnNeed,
    PoolNeed,
    PoolOutage,
    PoolShift,
    PortClosure,
    Traffic,
    VesselClass,
    WindowKind,
)
from berthplanner.model.services import Service
from berthplanner.model.stoppages import Break, Stoppage
from berthplanner.solve.optimising import optimise
from berthplanner.solve.replanning.past import with_actuals, with_now
from tests.harbour import at


def with_pauses(draw, project):
    """Breaks, stoppages, a weekly service, and a vessel that calls twice."""
    terminal, calls = project.terminal, list(project.calls)
    scope = {
        "place": draw.maybe(0.3, draw.choice(terminal.place_names)),
        "cargo_types": draw.maybe(0.2, ("oil",), ()),
    }
    starts = draw.minutes(1, 8)
    terminal = replace(
        terminal,
        breaks=draw.maybe(0.3, (Break("Meal", starts, starts + draw.minutes(1, 2), **scope),), ()),
        stoppages=draw.maybe(0.3, (Stoppage(*draw.period(), "Storm", **scope),), ()),
    )
    if len(calls) > 1 and draw.random() < 0.25:
        calls[1] = replace(calls[1], name=calls[0].name, length_m=calls[0].length_m)
    services = draw.maybe(0.2, (Service("AX", starts=3 * HOUR, tolerance_min=2 * HOUR),), ())
    calls = [replace(each, service=draw.maybe(0.5, "AX", "")) for each in calls]
    return replace(project, terminal=terminal, calls=tuple(calls), services=services)


def with_harbour(draw, project):
    """Tugs, traffic, movement windows, shifting, connections and laytime."""
    terminal = project.terminal
    tugs = MovementPool(
        "tugs",
        draw.randint(2, 3),
        draw.maybe(0.5, draw.minutes(1, 2)),
        (PoolNeed(), PoolNeed(VesselClass(over_length_m=120), 2, draw.randint(1, 2))),
        draw.maybe(0.3, (PoolShift(draw.minutes(1, 4), draw.minutes(6, 9), draw.randint(0, 4)),), ()),
        draw.maybe(0.3, (PoolOutage(*draw.period()),), ()),
    )
    kinds = list(WindowKind) if len(terminal.tide.heights) > 9 else [WindowKind.DAYLIGHT]
    window = MovementWindow(draw.choice(kinds), VesselClass(over_length_m=170), shifting=draw.random() < 0.5)
    harbour = Harbour(
        draw.maybe(0.6, (tugs,), ()),
        Traffic(
            draw.maybe(0.4, 70),
            draw.random() < 0.15,
            draw.maybe(0.15, ("oil",), ()),
            draw.maybe(0.3, draw.minutes(1, 1), 0),
        ),
        draw.maybe(0.25, (window,), ()),
        draw.maybe(0.25, (PortClosure(*draw.period(), "Fog"),), ()),
        latitude=40,
        longitude=60,
        shifting_min=draw.minutes(0, 2),
        shifting_cost=draw.choice((0, 30)),
    )
    channel = replace(terminal.channel, transit_min=draw.maybe(0.7, draw.minutes(1, 2), 0))

    def call(each):
        places = tuple(PlaceTerms(name) for name in draw.sample(terminal.place_names, 1))
        shifting = Shifting(
            f"{each.id}b", 60, draw.maybe(0.5, draw.minutes(1, 2)), draw.maybe(0.6, places, ())
        )
        return replace(
            each,
            shiftings=draw.maybe(0.2, (replace(shifting, via_anchorage=draw.random() < 0.3),), ()),
            needs=draw.maybe(0.15, (OwnNeed("tugs", 0),), ()) if harbour.pools else (),
            laytime=draw.maybe(0.15, Laytime(draw.minutes(3, 6), 2 * DAY, draw.choice((0, DAY)))),
        )

    pairs = [draw.sample(project.calls, 2) for _ in range(draw.randint(0, len(project.calls) // 2 + 1))]
    connections = (Connection(a.id, b.id, 50, draw.minutes(0, 2), draw.choice((40, 400))) for a, b in pairs)
    terminal = replace(terminal, harbour=harbour, channel=channel)
    return replace(
        project, terminal=terminal, calls=tuple(map(call, project.calls)), connections=tuple(connections)
    )


def under_way(draw, project):
    """Planned, perhaps with a buffer, and then brought to a now with some actuals."""
    project = replace(
        project, settings=replace(project.settings, buffer_min=draw.maybe(0.4, draw.minutes(1, 2), 0))
    )
    project, now = optimise(project, "fcfs").project, at(0) + draw.minutes(3, 10)
    actuals = {
        each.id: Actuals(None, min(now, each.start + draw.choice((0, 0, 50))), draw.choice((None, 10, 60)))
        for each in project.plan.visits
        if each.start < now < each.leave
        and draw.random() < 0.6
        and not project.calls[int(each.call[1:])].shiftings
    }
    return with_actuals(with_now(project, now), now, actuals)
