"""The tide, and when it lets the selected vessel come and go."""

import numpy as np
from numpy.typing import NDArray

from berthplanner.model.clock import HOUR
from berthplanner.ui.chart.axes.frame import Strip
from berthplanner.ui.chart.drawing.canvas import DASHED, Canvas, pen
from berthplanner.ui.chart.drawing.inks import faded
from berthplanner.ui.chart.drawing.shading import paint_periods, tidal_windows
from berthplanner.ui.chart.strips.plotting import (
    curve_through,
    level,
    name_strip,
    stroke_curve,
)


def paint_tide(canvas: Canvas, strip: Strip) -> None:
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
        name_strip(canvas, strip, "Tide", "in / out" if windows else "high water")
        return
    lowest, highest = float(curve.heights.min()), float(curve.heights.max())
    name_strip(canvas, strip, "Tide", f"{lowest:.1f} to {highest:.1f} m")

    def shares(heights: NDArray[np.float64]) -> NDArray[np.float64]:
        return 0.08 + 0.92 * (heights - lowest) / max(0.01, highest - lowest)

    if frame.per_minute * 12 * HOUR < 6:  # too dense for a curve: show the range that the tide sweeps
        t = np.linspace(frame.t0, frame.t1, 200)
        heights = curve.heights_at(np.linspace(view.start, view.end, 199 * 40)).reshape(199, 40)
        extremes = (level(canvas, strip, shares(each.reduce(heights, axis=1))) for each in (np.fmin, np.fmax))
        boxes = np.column_stack((t[:-1], t[1:], np.sort(np.column_stack(tuple(extremes)))))
        canvas.fill_boxes(boxes[np.isfinite(boxes[:, 2])], faded(canvas.inks.tide, 0.4))
        return
    t = np.linspace(frame.t0, frame.t1, max(2, int((frame.t1 - frame.t0) / 1.5)))
    heights = shares(curve.heights_at(np.linspace(view.start, view.end, len(t))))
    under = level(canvas, strip, np.r_[0, np.nan_to_num(heights), 0])
    canvas.painter.fillPath(
        curve_through(canvas, np.r_[t[0], t, t[-1]], under), faded(canvas.inks.tide, 0.16)
    )
    canvas.smooth(True)
    stroke_curve(canvas, curve_through(canvas, t, level(canvas, strip, heights)), canvas.inks.tide)
    if windows and not scene.terminal.tide.windows:
        needed = scene.book.tides.height_needed_m(scene.book.vessel(canvas.selection[0]).draft_m)
        if lowest < needed < highest:
            s = float(level(canvas, strip, shares(np.array([needed])))[0])
            canvas.lines([frame.line(frame.t0, frame.t1, s, s)], pen(canvas.inks.text, 1, DASHED))
