"""What the strips have in common: a name, a scale, and a load against what is available."""

import numpy as np
import pyqtgraph as pg
from numpy.typing import NDArray
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainterPath, QPen

from berthplanner.model.words import one_line
from berthplanner.ui.chart.axes.frame import Strip
from berthplanner.ui.chart.drawing import symbols
from berthplanner.ui.chart.drawing.canvas import CENTRE, RIGHT, Canvas, pen
from berthplanner.ui.chart.drawing.inks import faded
from berthplanner.ui.chart.strips.loads import Load

MOST_MARKS = 60


def name_strip(canvas: Canvas, strip: Strip, name: str, scale: str) -> None:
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


def level(canvas: Canvas, strip: Strip, share: NDArray[np.float64]) -> NDArray[np.float64]:
    """Values rise upwards, or to the right."""
    rise = share * (strip.s1 - strip.s0 - 3)
    return strip.s0 + rise if canvas.frame.down else strip.s1 - rise


def curve_through(canvas: Canvas, t: NDArray[np.float64], s: NDArray[np.float64]) -> QPainterPath:
    return pg.arrayToQPath(*((s, t) if canvas.frame.down else (t, s)), connect="finite")


def stroke_curve(canvas: Canvas, path: QPainterPath, colour: QColor) -> None:
    stroke = QPen(pen(colour))
    stroke.setCosmetic(not canvas.is_paper)  # on screen, that takes Qt's fast path for long curves
    canvas.painter.strokePath(path, stroke)


def _columns(
    canvas: Canvas, strip: Strip, t: NDArray[np.float64], shares: NDArray[np.float64]
) -> NDArray[np.float64]:
    """Boxes that stand on the strip's floor, one between each two pixels `t`."""
    floor, top = level(canvas, strip, np.zeros(len(shares))), level(canvas, strip, shares)
    return np.column_stack((t[:-1], t[1:], np.minimum(floor, top), np.maximum(floor, top)))


def paint_load(canvas: Canvas, strip: Strip, load: Load, size: int) -> None:
    """Columns for what is in use, red where that is too much, under a line for what is available."""
    frame, inks, (edges, used, available) = canvas.frame, canvas.inks, load
    t = frame.t(edges).round()
    # Periods within one pixel become one column, as high as the highest.
    firsts = np.flatnonzero(np.diff(t[:-1], prepend=-np.inf))
    is_over = np.logical_or.reduceat(used > available, firsts)
    t, used = np.r_[t[firsts], t[-1]], np.maximum.reduceat(used, firsts)
    available = np.minimum.reduceat(available, firsts)
    most = max(1, size, used.max(), available.max())
    columns = _columns(canvas, strip, t, used / most)
    canvas.fill_boxes(columns[(used > 0) & ~is_over], faded(inks.steel, 0.5))
    canvas.fill_boxes(columns[is_over], faded(inks.danger, 0.7))
    changes = np.flatnonzero(np.diff(available, prepend=-1))
    limit = np.repeat(level(canvas, strip, available[changes] / most).round(), 2)
    stroke_curve(
        canvas, curve_through(canvas, np.repeat(np.r_[t[changes], t[-1]], 2)[1:-1], limit), inks.muted
    )
    middle = (strip.s0 + strip.s1) / 2
    face, room = canvas.type.tiny, 12 if frame.down else 16
    is_numbered = (np.diff(t) >= room) & (used > 0) & ~is_over & (not canvas.is_hurried)
    for index in np.flatnonzero(is_numbered)[:MOST_MARKS]:
        floor = (strip.s0, strip.s0 + 18) if frame.down else (strip.s1 - 12, strip.s1)
        canvas.label(frame.rect(t[index], t[index + 1], *floor), f"{used[index]:.0f}", face, inks.detail)
    canvas.smooth(True)
    for cell in np.unique((t[:-1] + t[1:])[is_over] / 2 // 16)[:MOST_MARKS]:
        symbols.warning_sign(canvas, frame.point(cell * 16 + 8, middle))
