"""Movements in the channel, and each pool's use against its size."""

from collections import defaultdict

import numpy as np
from PySide6.QtCore import Qt

from berthplanner.model.harbour import Direction
from berthplanner.rules.movements import Movement, pool_demand
from berthplanner.rules.violation import Rule
from berthplanner.ui.chart.axes.frame import Strip
from berthplanner.ui.chart.drawing.canvas import Canvas, pen
from berthplanner.ui.chart.drawing.inks import faded
from berthplanner.ui.chart.drawing.scene import LONGEST_IN_DETAIL, Scene
from berthplanner.ui.chart.strips.loads import movements_during, pool_load
from berthplanner.ui.chart.strips.plotting import (
    MOST_MARKS,
    name_strip,
    paint_load,
)

_OF_MOVEMENTS = (Rule.MEETING, Rule.HEADWAY, Rule.MOVEMENT_WINDOW, Rule.PORT_CLOSED, Rule.TIDE)


def paint_pool(canvas: Canvas, strip: Strip) -> None:
    scene, view, frame = canvas.scene, canvas.view, canvas.frame
    pool = scene.terminal.harbour.pools[strip.lane]
    most = max([pool.size, *(shift.size for shift in pool.shifts)])
    name_strip(canvas, strip, pool.name[:1].upper() + pool.name[1:], f"in use of {most}")
    if _is_too_long(canvas, strip):
        return
    paint_load(canvas, strip, pool_load(scene, pool, view.start, view.end), most)
    canvas.smooth(False)
    rows = [scene.row_of[name] for name in canvas.selection[:MOST_MARKS] if name in scene.row_of]
    for demand in (pool_demand(scene.book, pool, each) for row in rows for each in scene.movements(row)):
        t0, t1 = max(frame.t0, frame.t(demand.start)), min(frame.t1, frame.t(demand.end))
        if demand.amount and t0 < t1:
            canvas.outline(frame.rect(t0, t1, strip.s0, strip.s1), pen(canvas.inks.accent, 1.5))


def paint_channel(canvas: Canvas, strip: Strip) -> None:
    """A line for each passage, from the sea at one edge to the berths at the other. Lines that cross meet."""
    scene, view, frame, inks = canvas.scene, canvas.view, canvas.frame, canvas.inks
    name_strip(canvas, strip, "Channel", "in ↙  out ↘" if frame.down else "in ↗  out ↘")
    if _is_too_long(canvas, strip):
        return
    canvas.painter.setClipRect(
        frame.rect(frame.t0, frame.t1, strip.s0, strip.s1), Qt.ClipOperation.IntersectClip
    )
    _paint_night(canvas, strip)
    for closure in scene.terminal.harbour.closures:
        if closure.start < view.end and view.start < closure.end:
            t0, t1 = frame.near(frame.t(closure.start)), frame.near(frame.t(closure.end))
            area = frame.rect(t0, t1, strip.s0, strip.s1)
            canvas.painter.fillRect(area, faded(inks.text, 0.1))
            canvas.hatch(area, faded(inks.text, 0.4), 5)
    canvas.smooth(True)
    colouring, plain, marked = scene.colouring(canvas.options.colour_by), defaultdict(list), []
    for each in movements_during(scene, view.start, view.end):
        if each.direction is not Direction.SHIFT:
            ends = (
                (strip.s1 - 1, strip.s0 + 1)
                if each.direction is Direction.IN
                else (strip.s0 + 1, strip.s1 - 1)
            )
            line = frame.line(frame.t(each.start), frame.t(each.end), *ends)
            if _is_at_fault(scene, each):
                marked.append((line, inks.danger))
            elif each.visit in canvas.selection:
                marked.append((line, inks.accent))
            else:
                plain[colouring.hue(scene.row_of[each.visit])].append(line)
    for hue, lines in plain.items():
        canvas.lines(lines, pen(inks.livery(hue).outline))
    for line, colour in marked:
        canvas.lines([line], pen(colour, 2.6))


def _is_at_fault(scene: Scene, movement: Movement) -> bool:
    return any(
        each.rule in _OF_MOVEMENTS
        and movement.start <= each.time <= movement.end + scene.terminal.harbour.traffic.headway_min
        for each in scene.violations.get(movement.visit, ())
    )


def _paint_night(canvas: Canvas, strip: Strip) -> None:
    days, frame, view = canvas.scene.daylight, canvas.frame, canvas.view
    nights = np.column_stack((days[:-1, 1], days[1:, 0]))
    pixels = frame.t(nights[(nights[:, 0] < view.end) & (nights[:, 1] > view.start)]).clip(frame.t0, frame.t1)
    boxes = np.column_stack((pixels, np.full((len(pixels), 2), (strip.s0, strip.s1))))
    canvas.fill_boxes(boxes, canvas.inks.night)


def _is_too_long(canvas: Canvas, strip: Strip) -> bool:
    if canvas.view.minutes <= LONGEST_IN_DETAIL:
        return False
    frame = canvas.frame
    write = canvas.label_upwards if frame.down else canvas.label
    area = frame.rect(frame.t0, frame.t1, strip.s0, strip.s1)
    write(area, "Movements show in a shorter period", canvas.type.tiny, canvas.inks.muted)
    return True
