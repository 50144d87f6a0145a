"""The tooltip for a point on the chart."""

import math
from collections.abc import Iterator
from html import escape

from PySide6.QtCore import QPointF

from berthplanner.model.harbour import Direction
from berthplanner.model.words import counted
from berthplanner.rules.movements import pool_demand
from berthplanner.ui.chart.axes.frame import Frame, Strip, StripKind
from berthplanner.ui.chart.drawing.captions import tooltip
from berthplanner.ui.chart.drawing.shading import zones_in_view
from berthplanner.ui.chart.strips.loads import crane_load, movements_during, pool_load, spells_in_lane

_NEAR_PIXELS = 3


def reading_at(frame: Frame, point: QPointF, with_windows: bool) -> str:
    if visits := frame.visits_at(point):
        return tooltip(frame.scene, visits[-1])
    text, (t, s) = frame.scene.book.clock.text, frame.split(point)
    rows = []
    if frame.plot.contains(point):
        for zone in reversed(zones_in_view(frame, with_windows)):
            if zone.area.contains(point):
                rows.append(
                    zone.title
                    + (f", {text(zone.period[0])} to {text(zone.period[1])}" if zone.period else "")
                )
    elif t < frame.t0 and frame.s0 <= s <= frame.s1 and frame.scene.lanes:
        lane = frame.scene.lanes[frame.lane_at(point)[0]]
        rows = [lane.name + (f", {lane.length_m:g} m" if lane.quay else "")]
        rows += [f"{each.name} from {each.position_m:g} m" for each in lane.berths if lane.quay]
    elif frame.t0 <= t <= frame.t1:
        for strip in frame.strips:
            if strip.s0 <= s < strip.s1:
                instant = round(frame.instant_at(point))
                rows = [
                    text(instant),
                    _strip_reading(frame, strip, instant, (s - strip.s0) / (strip.s1 - strip.s0)),
                ]
    return "".join(f"<div style='white-space:pre'>{escape(row)}</div>" for row in rows)


def _strip_reading(frame: Frame, strip: Strip, instant: int, share: float) -> str:
    scene = frame.scene
    if strip.kind is StripKind.TIDE:
        height = float(scene.book.tides.curve.heights_at(instant)[0])
        if not math.isnan(height):
            return f"Tide {height:.2f} m above chart datum"
        is_open = any(each.start <= instant <= each.end for each in scene.terminal.tide.windows)
        return "High-water window" if is_open else "No tide heights for this time"
    if strip.kind is StripKind.CHANNEL:
        return "\n".join(_channel_readings(frame, instant)) or "The channel is clear"
    if strip.kind is StripKind.POOL:
        return "\n".join(_pool_readings(frame, strip.lane, instant))
    quay = scene.lanes[strip.lane].quay
    assert quay
    if strip.kind is StripKind.CRANE_USE:
        _, used, available = crane_load(scene, strip.lane, instant, instant + 1)
        return f"{quay.name}: {counted(round(used[0]), 'crane')} in use, of {available[0]:.0f} available"
    index = int(share * len(quay.cranes))
    crane = quay.cranes[index]
    if outage := crane.outage_during(instant, instant + 1):
        return f"{crane.name} is out of service" + (f": {outage.reason}" if outage.reason else "")
    if not quay.crane_policy.names_cranes:
        return f"{crane.name} is in service"
    spells = spells_in_lane(scene, strip.lane, instant, instant + 1)
    calls = tuple(
        scene.visits[row].call for row, _, _, first, count in spells if first <= index < first + count
    )
    return f"{crane.name} works {scene.book.names(calls)}" if calls else f"{crane.name} is free"


def _channel_readings(frame: Frame, instant: int) -> Iterator[str]:
    scene, near = frame.scene, _NEAR_PIXELS / frame.per_minute
    book, days = scene.book, scene.daylight
    for closure in scene.terminal.harbour.closures:
        if closure.start <= instant < closure.end:
            yield f"Port closed until {book.clock.text(closure.end)}" + (
                f": {closure.reason}" if closure.reason else ""
            )
    if len(days) and not ((days[:, 0] <= instant) & (instant <= days[:, 1])).any():
        yield "Dark"
    for each in sorted(movements_during(scene, instant - near, instant + near), key=lambda each: each.start):
        if each.direction is not Direction.SHIFT and each.start - near <= instant <= each.end + near:
            start, end = book.clock.local(each.start), book.clock.local(each.end)
            vessel = book.vessel(each.visit)
            yield f"{vessel.name} {each.direction}, {start:%H:%M}–{end:%H:%M}, beam {vessel.beam_m:g} m"


def _pool_readings(frame: Frame, number: int, instant: int) -> Iterator[str]:
    scene, book = frame.scene, frame.scene.book
    pool = scene.terminal.harbour.pools[number]
    _, used, available = pool_load(scene, pool, instant, instant + 1)
    causes = book.movement_calendars.pools[pool.name].causes(instant)
    yield f"{pool.name}: {used[0]:.0f} in use, of {available[0]:.0f} available{causes}"
    for each in movements_during(scene, instant, instant + 1):
        demand = pool_demand(book, pool, each)
        if demand.amount and demand.start <= instant < demand.end:
            yield f"{demand.amount} for {book.calls[each.visit].name}, {each.direction}"
