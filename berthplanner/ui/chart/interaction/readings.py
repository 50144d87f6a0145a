"""The tooltip for a point on the chart."""

import math
from html import escape

from PySide6.QtCore import QPointF

from berthplanner.ui.chart.axes.frame import Frame, Strip, StripKind
from berthplanner.ui.chart.drawing.captions import tooltip
from berthplanner.ui.chart.drawing.crane_load import crane_load, spells_in_lane
from berthplanner.ui.chart.drawing.shading import zones_in_view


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
    quay = scene.lanes[strip.lane].quay
    assert quay
    if strip.kind is StripKind.CRANE_USE:
        _, used, available = crane_load(scene, strip.lane, instant, instant + 1)
        return f"{quay.name}: {used[0]:.0f} cranes in use, of {available[0]:.0f} available"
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
