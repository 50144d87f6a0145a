"""A quay's cranes in use, and a row for each crane."""

import numpy as np
from numpy.typing import NDArray

from berthplanner.model.words import one_line
from berthplanner.ui.chart.axes.frame import Strip, StripKind
from berthplanner.ui.chart.drawing.canvas import DASHED, RIGHT, Canvas, pen
from berthplanner.ui.chart.drawing.inks import faded
from berthplanner.ui.chart.strips.loads import crane_load, spells_in_lane
from berthplanner.ui.chart.strips.plotting import (
    MOST_MARKS,
    name_strip,
    paint_load,
)


def paint_crane_use(canvas: Canvas, strip: Strip) -> None:
    frame, lane = canvas.frame, canvas.scene.lanes[strip.lane]
    assert lane.quay
    cranes = len(lane.quay.cranes)
    paint_load(
        canvas, strip, crane_load(canvas.scene, strip.lane, canvas.view.start, canvas.view.end), cranes
    )
    is_alone = sum(each.kind is StripKind.CRANE_USE for each in frame.strips) == 1
    name_strip(
        canvas,
        strip,
        "Cranes" if is_alone else lane.name,
        f"in use of {cranes}" if is_alone else f"{cranes} cranes",
    )


def paint_crane_rows(canvas: Canvas, strip: Strip) -> None:
    scene, frame, inks = canvas.scene, canvas.frame, canvas.inks
    quay = scene.lanes[strip.lane].quay
    assert quay
    size = (strip.s1 - strip.s0) / len(quay.cranes)
    spells = spells_in_lane(scene, strip.lane, canvas.view.start, canvas.view.end)
    if quay.crane_policy.names_cranes:
        _paint_spells(canvas, strip, spells, size)
    else:
        note = "This quay counts its cranes without naming them, so only outages show here"
        write = canvas.label_upwards if frame.down else canvas.label
        write(frame.rect(frame.t0, frame.t1, strip.s0, strip.s1), note, canvas.type.tiny, inks.muted)
    canvas.smooth(False)
    every = int(np.ceil(9 / max(size, 0.1)))
    for index, crane in enumerate(quay.cranes):
        s0 = strip.s0 + index * size
        for outage in crane.outages:
            t0, t1 = max(frame.t0, frame.t(outage.start)), min(frame.t1, frame.t(outage.end))
            if t1 > t0:
                canvas.painter.fillRect(frame.rect(t0, t1, s0, s0 + size), faded(inks.late, 0.2))
                canvas.hatch(frame.rect(t0, t1, s0, s0 + size), inks.late, 5)
        if index % every == 0:
            area = frame.rect(frame.t_edge + 2, frame.t0 - 6, s0 + size / 2 - 6, s0 + size / 2 + 6)
            if frame.down:
                canvas.label_upwards(area, one_line(crane.name), canvas.type.tiny, inks.muted, 0)
            else:
                canvas.label(area, one_line(crane.name), canvas.type.tiny, inks.muted, RIGHT)


def _paint_spells(canvas: Canvas, strip: Strip, spells: NDArray[np.int64], size: float) -> None:
    scene, frame, inks = canvas.scene, canvas.frame, canvas.inks
    colouring = scene.colouring(canvas.options.colour_by)
    times = np.clip(frame.t(spells[:, 1:3]), frame.t0, frame.t1).round() - (0, 1)
    rails = np.clip(strip.s0 + np.cumsum(spells[:, 3:5], axis=1) * size, strip.s0, strip.s1)
    rails = rails.round() + ((1, -1) if size >= 6 else (0, 0))
    boxes, hues = np.column_stack((times, rails)), np.array(colouring.hues)[colouring.of_visit[spells[:, 0]]]
    for hue in dict.fromkeys(colouring.hues):
        canvas.fill_boxes(boxes[hues == hue], inks.livery(hue).solid)
    if size >= 4:
        edges = np.arange(strip.s0, strip.s1, size).tolist()
        canvas.lines([frame.line(frame.t0, frame.t1, s, s) for s in edges], pen(faded(inks.ground, 0.35)))
    is_chosen = np.isin(
        spells[:, 0], [scene.row_of[call] for call in canvas.selection if call in scene.row_of]
    )
    for box in boxes[is_chosen][:MOST_MARKS].tolist():
        canvas.outline(frame.rect(*box), pen(inks.accent, 2))
    is_broken = scene.is_broken[spells[:, 0]]
    for box in boxes[is_broken][:MOST_MARKS].tolist():
        canvas.outline(frame.rect(*box), pen(inks.danger, 1, DASHED))
    named = set()
    for index in np.flatnonzero((boxes[:, 1] - boxes[:, 0] >= 26) & ~is_broken)[:MOST_MARKS]:
        call, area = scene.visits[spells[index, 0]].call, frame.rect(*boxes[index].tolist())
        if call not in named:
            canvas.name_in(area, scene.book.calls[call].name)
            named.add(call)
