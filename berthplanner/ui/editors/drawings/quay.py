"""A quay from above: its cranes and their reach, its bollards, and the water alongside."""

from collections.abc import Callable

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from berthplanner.model.places import Quay
from berthplanner.ui.chart.axes.quay_axis import berth_stretches
from berthplanner.ui.chart.drawing.scene import Lane
from berthplanner.ui.document import Document
from berthplanner.ui.editors.drawings.drawing import Drawing, round_step

_MARGIN = 24


class QuayDrawing(Drawing):
    def __init__(
        self,
        document: Document,
        quay: Callable[[], Quay | None],
        crane: Callable[[], int | None] = lambda: None,
    ) -> None:
        """`crane` is the one whose reach is picked out."""
        super().__init__(document, 0)
        self._quay, self._crane, self._length = quay, crane, 1.0
        self._line = self.fontMetrics().height()
        self.setFixedHeight(6 * self._line + 42)

    def _x(self, metre: float) -> float:
        return _MARGIN + (self.width() - 2 * _MARGIN) * min(metre, self._length) / self._length

    def draw(self, painter: QPainter) -> None:
        if (quay := self._quay()) is None:
            self.say(painter, "The selected quay is drawn here.")
            return
        self._length, line = quay.length_m, self._line
        rail, edge = line + 16, 2 * line + 32
        painter.fillRect(
            QRectF(_MARGIN, line + 6, self.width() - 2 * _MARGIN, edge - line - 6), self.palette().midlight()
        )
        self._draw_water(painter, quay, edge)
        self._draw_cranes(painter, quay, rail)
        painter.setPen(QPen(self.ink, 1.5))
        painter.drawLine(QLineF(self._x(0), edge, self._x(quay.length_m), edge))
        for bollard in quay.bollards:
            painter.fillRect(QRectF(self._x(bollard.position_m) - 1.5, edge - 4, 3, 4), self.ink)
            self.label(painter, bollard.name, self._x(bollard.position_m), edge - 4 - line, self.faint, 60)
        ruler, step = edge + 3 * line + 2, round_step(quay.length_m, 10)
        for metre in (quay.length_m, *(step * n for n in range(int(quay.length_m / step) + 1))):
            painter.setPen(self.faint)
            painter.drawLine(QLineF(self._x(metre), ruler - 2, self._x(metre), ruler + 2))
            self.label(
                painter,
                f"{metre:,g}" + " m" * (metre == quay.length_m),
                self._x(metre),
                ruler + 3,
                self.faint,
            )

    def _draw_water(self, painter: QPainter, quay: Quay, edge: float) -> None:
        line, profile = self._line, quay.depth_profile()
        painter.fillRect(QRectF(_MARGIN, edge, self.width() - 2 * _MARGIN, 3 * line), self.water(0.08))
        depths = sorted({stretch.depth_m for stretch in profile})
        for stretch in profile:
            left, right = self._x(stretch.from_m), self._x(stretch.to_m)
            shade = 0.28 * (depths.index(stretch.depth_m) + 1) / len(depths)
            painter.fillRect(QRectF(left, edge, right - left, 3 * line), self.water(shade))
            words = f"{stretch.depth_m:g} m" + " draft" * (right - left > 6 * line)
            self.label(painter, words, (left + right) / 2, edge + 1.8 * line, self.ink, right - left)
        berths = [berth for berth in self.document.project.terminal.berths if berth.quay == quay.name]
        for name, low_m, high_m in berth_stretches(Lane(quay.name, quay.length_m, quay, tuple(berths))):
            left, right = self._x(low_m), self._x(high_m)
            painter.setPen(QPen(self.ink, 1, Qt.PenStyle.DashLine))
            painter.drawRoundedRect(QRectF(left + 1, edge + 3, right - left - 2, line + 4), 4, 4)
            self.label(painter, name, (left + right) / 2, edge + 5, self.ink, right - left)

    def _draw_cranes(self, painter: QPainter, quay: Quay, rail: float) -> None:
        picked = self._crane()
        for index in sorted(range(len(quay.cranes)), key=lambda index: index != picked):
            crane = quay.cranes[index]
            low, high = crane.reach_from_m or 0.0, crane.reach_to_m or quay.length_m
            x = self._x(max(low, min(high, quay.length_m * (index + 0.5) / len(quay.cranes))))
            colour = self.water() if index == picked else self.faint
            if index == picked:
                painter.setPen(QPen(colour, 2))
                painter.drawLine(QLineF(self._x(low), rail, self._x(high), rail))
                for end in (low, high):
                    painter.drawLine(QLineF(self._x(end), rail - 5, self._x(end), rail + 5))
            painter.fillRect(QRectF(x - 5, rail - 6, 10, 12), colour)
            painter.fillRect(QRectF(x - 1, rail + 6, 2, 5), colour)
            self.label(painter, crane.name, x, 4, self.water() if index == picked else self.ink, 90)
