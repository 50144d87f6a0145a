"""Some days of the tide, with the high-water windows and the deepest draft that the channel takes."""

import math
from datetime import timedelta

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen, QPolygonF

from berthplanner.model.clock import DAY
from berthplanner.model.tides import TidePoint
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.ui.document import Document
from berthplanner.ui.editors.drawings.drawing import Drawing, round_step
from berthplanner.ui.editors.grid.notations import usual_instant
from berthplanner.ui.theme import Tone

_DAYS = 5
_SIDE = 62


class TideDrawing(Drawing):
    def __init__(self, document: Document) -> None:
        super().__init__(document, 130)
        self._focus: int | None = None
        self._start, self._low, self._high, self._plot = 0, 0.0, 1.0, QRectF()

    def show_time(self, instant: int | None) -> None:
        self._focus = instant
        self.update()

    def draw(self, painter: QPainter) -> None:
        project, line = self.document.project, self.fontMetrics().height()
        tide, clock = project.terminal.tide, project.terminal.clock
        times = [*(p.time for p in tide.heights[:1] + tide.heights[-1:]), *(w.start for w in tide.windows)]
        if not times:
            self.say(painter, "The tide is drawn here, once there are heights or windows.")
            return
        focus = usual_instant(project) if self._focus is None else self._focus
        self._start = clock.midnight(max(min(times), min(focus, max(times)) - _DAYS // 2 * DAY))
        self._plot = QRectF(self.rect()).adjusted(_SIDE, line + 10, -_SIDE, -line - 8)
        for days in range(_DAYS):
            midnight = clock.at(clock.local(self._start).date() + timedelta(days))
            painter.setPen(self.palette().mid().color())
            painter.drawLine(
                QLineF(self._x(midnight), self._plot.top(), self._x(midnight), self._plot.bottom())
            )
            day = clock.text(midnight).rpartition(" ")[0]
            self.label(painter, day, self._x(midnight + DAY // 2), self._plot.bottom() + 4, self.faint)
        if tide.heights:
            self._draw_scales(painter, tide.heights)
        if tide.windows:
            self.label(painter, "Bands: high-water windows", self.width() / 2, 3, Tone.GOOD.colour)
        painter.setClipRect(self._plot.adjusted(0, -4, 0, 4))
        band = Tone.GOOD.colour
        for window in tide.windows:
            band.setAlphaF(0.45 if window.start == self._focus else 0.2)
            left, right = self._x(window.start), self._x(window.end)
            if right > 0 and left < self.width():
                painter.fillRect(QRectF(left, self._plot.top(), right - left, self._plot.height()), band)
        self._draw_curve(painter, tide.heights)

    def _x(self, instant: float) -> float:
        return self._plot.left() + self._plot.width() * (instant - self._start) / (_DAYS * DAY)

    def _y(self, height_m: float) -> float:
        return self._plot.bottom() - self._plot.height() * (height_m - self._low) / (self._high - self._low)

    def _draw_scales(self, painter: QPainter, points: tuple[TidePoint, ...]) -> None:
        channel, line = self.document.project.terminal.channel, self.fontMetrics().height()
        low, high = min(0.0, *(p.height_m for p in points)), max(0.5, *(p.height_m for p in points))
        step = round_step(high - low, 4)
        marks = [step * n for n in range(math.floor(low / step), math.ceil(high / step) + 1)]
        self._low, self._high = marks[0], marks[-1]
        self.label(painter, "Height", _SIDE / 2, 2, self.ink)
        if channel.depth_m is not None:
            self.label(painter, "Deepest draft through the channel", self.width(), 2, self.ink)
        for height in marks:
            y = self._y(height)
            painter.setPen(self.palette().midlight().color())
            painter.drawLine(QLineF(self._plot.left(), y, self._plot.right(), y))
            self.label(painter, f"{height:.3g} m", _SIDE / 2, y - line / 2 + 1, self.faint)
            if channel.depth_m is not None:
                draft = channel.depth_m + height - channel.under_keel_m
                self.label(painter, f"{draft:.1f} m", self.width() - _SIDE / 2, y - line / 2 + 1, self.faint)

    def _draw_curve(self, painter: QPainter, points: tuple[TidePoint, ...]) -> None:
        times = np.linspace(self._start, self._start + _DAYS * DAY, 721)
        heights = rulebook_for(self.document.project).tides.curve.heights_at(times)
        known = np.flatnonzero(~np.isnan(heights))
        for run in np.split(known, np.flatnonzero(np.diff(known) > 1) + 1) if len(known) else ():
            curve = [QPointF(self._x(times[n]), self._y(heights[n])) for n in run]
            bed = [QPointF(each.x(), self._plot.bottom()) for each in (curve[-1], curve[0])]
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(self.water(0.18))
            painter.drawPolygon(QPolygonF(curve + bed))
            painter.setPen(QPen(self.water(), 1.5))
            painter.drawPolyline(QPolygonF(curve))
        shown = [point for point in points if 0 <= point.time - self._start <= _DAYS * DAY]
        painter.setBrush(self.water())
        for point in shown:
            if (is_picked := point.time == self._focus) or len(shown) < 40:
                radius = 4 if is_picked else 1.5
                painter.drawEllipse(QPointF(self._x(point.time), self._y(point.height_m)), radius, radius)
