"""What every layer of the chart paints with."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from pyqtgraph.Qt.internals import PrimitiveArray
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from berthplanner.ui.chart.axes.frame import Frame
from berthplanner.ui.chart.drawing.inks import Inks
from berthplanner.ui.chart.drawing.lettering import Face, Lettering
from berthplanner.ui.chart.options import ChartOptions

LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0
DASHED, DOTTED = Qt.PenStyle.DashLine, Qt.PenStyle.DotLine


def pen(colour: QColor, width: float = 1.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    """Shared, since making one takes longer than drawing with it: copy it to change it."""
    return _pen(colour.rgba(), width, style)


@lru_cache(512)
def _pen(rgba: int, width: float, style: Qt.PenStyle) -> QPen:
    return QPen(QColor.fromRgba(rgba), width, style, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)


@dataclass
class Brushes:
    """A painter with the chart's inks and type."""

    painter: QPainter
    inks: Inks
    type: Lettering

    def smooth(self, is_on: bool) -> None:
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, is_on)

    def lines(self, lines: list[QLineF], stroke: QPen) -> None:
        if lines:
            self.painter.setPen(stroke)
            self.painter.drawLines(lines)

    def outline(self, area: QRectF, stroke: QPen, radius: float = 0.0) -> None:
        self.painter.setPen(stroke)
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        self.painter.drawRoundedRect(area, radius, radius)

    def plate(self, area: QRectF, colour: QColor, radius: float) -> None:
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(colour)
        self.painter.drawRoundedRect(area, radius, radius)

    def write(self, x: float, top: float, text: str, face: Face, colour: QColor) -> None:
        self.painter.setFont(face.font)
        self.painter.setPen(colour)
        self.painter.drawText(QPointF(x, top + face.baseline), text)

    def label(self, area: QRectF, text: str, face: Face, colour: QColor, align: float = CENTRE) -> bool:
        """One row, shortened to fit. False if there is no room for it."""
        text = face.fitted(text, area.width()) if area.height() >= face.height - 3 else ""
        if text:
            x = area.left() + (area.width() - face.width(text)) * align
            self.write(x, area.center().y() - face.height / 2, text, face, colour)
        return bool(text)

    def label_upwards(
        self, area: QRectF, text: str, face: Face, colour: QColor, align: float = CENTRE
    ) -> None:
        self.painter.save()
        self.painter.translate(area.bottomLeft())
        self.painter.rotate(-90)
        self.label(QRectF(0, 0, area.height(), area.width()), text, face, colour, align)
        self.painter.restore()

    def name_in(self, area: QRectF, name: str) -> None:
        """A vessel's name in a small box, along its longer side."""
        face, is_wide = self.type.tiny, area.width() >= area.height()
        text = face.short_name(name, max(area.width(), area.height()) - 4)
        (self.label if is_wide else self.label_upwards)(area, text, face, self.inks.text)

    def hatch(self, area: QRectF, colour: QColor, pitch: int = 7, crossed: bool = False) -> None:
        """Drawn as lines, since a pattern brush does not scale on paper."""
        left, top, right, bottom = area.left(), area.top(), area.right(), area.bottom()
        lines = []
        for offset in range(pitch // 2, int(area.width() + area.height()), pitch):
            x0, y0 = min(left + offset, right), top + max(0.0, offset - area.width())
            x1, y1 = left + max(0.0, offset - area.height()), min(top + offset, bottom)
            lines.append(QLineF(x0, y0, x1, y1))
            if crossed:
                lines.append(QLineF(left + right - x0, y0, left + right - x1, y1))
        self.lines(lines, pen(colour))


@dataclass
class Canvas(Brushes):
    frame: Frame
    options: ChartOptions
    selection: tuple[str, ...] = ()
    is_paper: bool = False
    is_hurried: bool = False  # in the middle of a pan or zoom: the small print can wait
    is_held: bool = False  # in the middle of a drag, which draws her connections itself

    def __post_init__(self) -> None:
        self.scene, self.view = self.frame.scene, self.frame.view

    def fill_boxes(self, boxes: NDArray[np.float64], colour: QColor) -> None:
        """Many at once. Each line of the array is t0, t1, s0, s1."""
        if not len(boxes):
            return
        t0, t1, s0, s1 = boxes.T
        along, across = np.maximum(t1 - t0, 1), np.maximum(s1 - s0, 1)
        rects = PrimitiveArray(QRectF, 4)
        rects.resize(len(boxes))
        rects.ndarray()[:] = np.column_stack(
            (s0, t0, across, along) if self.frame.down else (t0, s0, along, across)
        )
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(colour)
        self.painter.drawRects(*rects.drawargs())
