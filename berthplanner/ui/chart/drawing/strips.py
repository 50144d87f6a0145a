"""The strips that share the chart's time axis: the tide, cranes in use, and a row for each crane."""

import numpy as np
import pyqtgraph as pg
from numpy.typing import NDArray
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainterPath, QPen

from berthplanner.model.clock import HOUR
from berthplanner.model.words import one_line
from berthplanner.ui.chart.axes.frame import Strip, StripKind
from berthplanner.ui.chart.axes.time_axis import Calendar, paint_calendar_grid
from berthplanner.ui.chart.drawing import symbols
from berthplanner.ui.chart.drawing.canvas import CENTRE, DASHED, RIGHT, Canvas, pen
from berthplanner.ui.chart.drawing.crane_load import crane_load, spells_in_lane
from berthplanner.ui.chart.drawing.inks import faded
from berthplanner.ui.chart.drawing.shading import paint_periods, tidal_windows

_MOST_MARKS = 60


def paint_strips(canvas: Canvas, calendar: Calendar) -> None:
    frame, painter = canvas.frame, canvas.painter
    painters = {StripKind.TIDE: _tide, StripKind.CRANE_USE: _crane_use, StripKind.CRANE_ROWS: _crane_rows}
    for strip in frame.strips:
        painter.save()
        canvas.smooth(False)
        area = frame.rect(frame.t0, frame.t1, strip.s0, strip.s1)
        painter.fillRect(area, canvas.inks.water)
        paint_calendar_grid(canvas, calendar, strip.s0, strip.s1)
        painters[strip.kind](canvas, strip)
        painter.restore()


def _name_strip(canvas: Canvas, strip: Strip, name: str, scale: str) -> None:
    frame, lettering = canvas.frame, canvas.type
    area = frame.rect(frame.t_edge + 2, frame.t0 - 6, strip.s0, strip.s1)
    names = lettering.tiny_strong.wrapped(name.split(), area.width()) if area.height() >= 33 else [name]
    rows = [(lettering.tiny_strong, row, canvas.inks.text) for row in (names if len(names) == 2 else [name])]
    rows.append((lettering.tiny, scale, canvas.inks.muted))
    rows = rows[: max(1, int(area.height() // 11))]
    top = area.center().y() - len(rows) * 6
    for face, text, colour in rows:
        row = QRectF(area.left(), top, area.width(), 12)
        canvas.label(row, one_line(text), face, colour, CENTRE if frame.down else RIGHT)
        top += 12


def _level(canvas: Canvas, strip: Strip, share: NDArray[np.float64]) -> NDArray[np.float64]:
    """Values rise upwards, or to the right."""
    rise = share * (strip.s1 - strip.s0 - 3)
    return strip.s0 + rise if canvas.frame.down else strip.s1 - rise


def _curve(canvas: Canvas, t: NDArray[np.float64], s: NDArray[np.float64]) -> QPainterPath:
    return pg.arrayToQPath(*((s, t) if canvas.frame.down else (t, s)), connect="finite")


def _columns(
    canvas: Canvas, strip: Strip, t: NDArray[np.float64], shares: NDArray[np.float64]
) -> NDArray[np.float64]:
    """Boxes that stand on the strip's floor, one between each two pixels `t`."""
    floor, top = _level(canvas, strip, np.zeros(len(shares))), _level(canvas, strip, shares)
    return np.column_stack((t[:-1], t[1:], np.minimum(floor, top), np.maximum(floor, top)))


def _tide(canvas: Canvas, strip: Strip) -> None:
    scene, frame, view = canvas.scene, canvas.frame, canvas.view
    curve = scene.book.tides.curve
    if windows := tidal_windows(scene, canvas.selection, view.start, view.end):
        middle = (strip.s0 + strip.s1) / 2
        paint_periods(canvas, windows[0], strip.s0, middle - 0.5, 0.3)
        paint_periods(canvas, windows[1], middle + 0.5, strip.s1, 0.3)
    elif given := scene.terminal.tide.windows:
        periods = np.array([(each.start, each.end) for each in given], float)
        paint_periods(canvas, periods, strip.s0 + 3, strip.s1 - 3, 0.35)
    if curve.is_empty:
        _name_strip(canvas, strip, "Tide", "in / out" if windows else "high water")
        return
    lowest, highest = float(curve.heights.min()), float(curve.heights.max())
    _name_strip(canvas, strip, "Tide", f"{lowest:.1f} to {highest:.1f} m")

    def shares(heights: NDArray[np.float64]) -> NDArray[np.float64]:
        return 0.08 + 0.92 * (heights - lowest) / max(0.01, highest - lowest)

    if frame.per_minute * 12 * HOUR < 6:  # too dense for a curve: show the range that the tide sweeps
        t = np.linspace(frame.t0, frame.t1, 200)
        heights = curve.heights_at(np.linspace(view.start, view.end, 199 * 40)).reshape(199, 40)
        extremes = (
            _level(canvas, strip, shares(each.reduce(heights, axis=1))) for each in (np.fmin, np.fmax)
        )
        boxes = np.column_stack((t[:-1], t[1:], np.sort(np.column_stack(tuple(extremes)))))
        canvas.fill_boxes(boxes[np.isfinite(boxes[:, 2])], faded(canvas.inks.tide, 0.4))
        return
    t = np.linspace(frame.t0, frame.t1, max(2, int((frame.t1 - frame.t0) / 1.5)))
    heights = shares(curve.heights_at(np.linspace(view.start, view.end, len(t))))
    under = _level(canvas, strip, np.r_[0, np.nan_to_num(heights), 0])
    canvas.painter.fillPath(_curve(canvas, np.r_[t[0], t, t[-1]], under), faded(canvas.inks.tide, 0.16))
    canvas.smooth(True)
    _stroke(canvas, _curve(canvas, t, _level(canvas, strip, heights)), canvas.inks.tide)
    if windows and not scene.terminal.tide.windows:
        needed = scene.book.tides.height_needed_m(scene.book.vessel(canvas.selection[0]).draft_m)
        if lowest < needed < highest:
            s = float(_level(canvas, strip, shares(np.array([needed])))[0])
            canvas.lines([frame.line(frame.t0, frame.t1, s, s)], pen(canvas.inks.text, 1, DASHED))


def _stroke(canvas: Canvas, path: QPainterPath, colour: QColor) -> None:
    stroke = QPen(pen(colour))
    stroke.setCosmetic(not canvas.is_paper)  # on screen, that takes Qt's fast path for long curves
    canvas.painter.strokePath(path, stroke)


def _crane_use(canvas: Canvas, strip: Strip) -> None:
    frame, inks, lane = canvas.frame, canvas.inks, canvas.scene.lanes[strip.lane]
    assert lane.quay
    edges, used, available = crane_load(canvas.scene, strip.lane, canvas.view.start, canvas.view.end)
    t, cranes = frame.t(edges).round(), len(lane.quay.cranes)
    # Periods within one pixel become one column, as high as the highest.
    firsts = np.flatnonzero(np.diff(t[:-1], prepend=-np.inf))
    is_over = np.logical_or.reduceat(used > available, firsts)
    t, used = np.r_[t[firsts], t[-1]], np.maximum.reduceat(used, firsts)
    available = np.minimum.reduceat(available, firsts)
    most = max(cranes, used.max())
    columns = _columns(canvas, strip, t, used / most)
    canvas.fill_boxes(columns[(used > 0) & ~is_over], faded(inks.steel, 0.5))
    canvas.fill_boxes(columns[is_over], faded(inks.danger, 0.7))
    changes = np.flatnonzero(np.diff(available, prepend=-1))
    limit = np.repeat(_level(canvas, strip, available[changes] / most).round(), 2)
    _stroke(canvas, _curve(canvas, np.repeat(np.r_[t[changes], t[-1]], 2)[1:-1], limit), inks.muted)
    middle = (strip.s0 + strip.s1) / 2
    face, room = canvas.type.tiny, 12 if frame.down else 16
    is_numbered = (np.diff(t) >= room) & (used > 0) & ~is_over & (not canvas.is_hurried)
    for index in np.flatnonzero(is_numbered)[:_MOST_MARKS]:
        floor = (strip.s0, strip.s0 + 18) if frame.down else (strip.s1 - 12, strip.s1)
        canvas.label(frame.rect(t[index], t[index + 1], *floor), f"{used[index]:.0f}", face, inks.detail)
    canvas.smooth(True)
    for cell in np.unique((t[:-1] + t[1:])[is_over] / 2 // 16)[:_MOST_MARKS]:
        symbols.warning_sign(canvas, frame.point(cell * 16 + 8, middle))
    is_alone = sum(each.kind is StripKind.CRANE_USE for each in frame.strips) == 1
    _name_strip(
        canvas,
        strip,
        "Cranes" if is_alone else lane.name,
        f"in use of {cranes}" if is_alone else f"{cranes} cranes",
    )


def _crane_rows(canvas: Canvas, strip: Strip) -> None:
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
    for box in boxes[is_chosen][:_MOST_MARKS].tolist():
        canvas.outline(frame.rect(*box), pen(inks.accent, 2))
    is_broken = scene.is_broken[spells[:, 0]]
    for box in boxes[is_broken][:_MOST_MARKS].tolist():
        canvas.outline(frame.rect(*box), pen(inks.danger, 1, DASHED))
    named = set()
    for index in np.flatnonzero((boxes[:, 1] - boxes[:, 0] >= 26) & ~is_broken)[:_MOST_MARKS]:
        call, area = scene.visits[spells[index, 0]].call, frame.rect(*boxes[index].tolist())
        if call not in named:
            canvas.name_in(area, scene.book.calls[call].name)
            named.add(call)
