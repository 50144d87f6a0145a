"""A hull's outline and the small signs that go on it. Each sign fills a square of `SIGN` pixels."""

from collections.abc import Callable

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainterPath, QPen

from berthplanner.ui.chart.drawing.canvas import DOTTED, Brushes, pen

SIGN = 12.0
Sign = Callable[[Brushes, QPointF], None]
Point = Callable[[float, float], QPointF]


def lengthwise(across: float, along: float) -> QPointF:
    """For a hull that lies from left to right."""
    return QPointF(along, across)


def bow_path(point: Point, t0: float, t1: float, shoulder: float, tip: float) -> QPainterPath:
    middle, swell, width = (t0 + t1) / 2, shoulder + (tip - shoulder) * 0.55, t1 - t0
    path = QPainterPath(point(t0, shoulder))
    path.quadTo(point(t0 + width * 0.1, swell), point(middle, tip))
    path.quadTo(point(t1 - width * 0.1, swell), point(t1, shoulder))
    return path


def hull_path(point: Point, t0: float, t1: float, stern: float, shoulder: float, tip: float) -> QPainterPath:
    path = bow_path(point, t0, t1, shoulder, tip)
    corner = min(3.0, (t1 - t0) / 4, abs(tip - stern) / 4)
    inwards = stern + (corner if tip > stern else -corner)
    path.lineTo(point(t1, inwards))
    path.quadTo(point(t1, stern), point(t1 - corner, stern))
    path.lineTo(point(t0 + corner, stern))
    path.quadTo(point(t0, stern), point(t0, inwards))
    path.closeSubpath()
    return path


def warning_sign(brushes: Brushes, centre: QPointF) -> None:
    painter, x, y = brushes.painter, centre.x(), centre.y()
    painter.setPen(pen(brushes.inks.danger, 1.6))
    painter.setBrush(brushes.inks.danger)
    painter.drawPolygon([QPointF(x, y - 5), QPointF(x + 5.5, y + 5), QPointF(x - 5.5, y + 5)])
    strokes = [QLineF(x, y - 2.2, x, y + 1.9), QLineF(x, y + 2.9, x, y + 4.4)]
    brushes.lines(strokes, pen(brushes.inks.ground, 1.6))


def pin_sign(brushes: Brushes, centre: QPointF) -> None:
    painter, x, y = brushes.painter, centre.x(), centre.y()
    half = [
        (3.2, -5.5),
        (3.2, -4.2),
        (2.0, -3.8),
        (2.0, -0.8),
        (4.2, 1.0),
        (4.2, 2.0),
        (0.7, 2.0),
        (0.3, 6.0),
    ]
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(brushes.inks.text)
    painter.drawPolygon([QPointF(x + side * dx, y + dy) for side in (1, -1) for dx, dy in half[::side]])


def missed_window_sign(brushes: Brushes, centre: QPointF) -> None:
    x, y, stroke = centre.x(), centre.y(), pen(brushes.inks.late, 1.4)
    brushes.painter.setPen(stroke)
    brushes.painter.setBrush(brushes.inks.ground)
    brushes.painter.drawEllipse(centre, 4.8, 4.8)
    brushes.lines([QLineF(x, y + 0.6, x, y - 3), QLineF(x, y, x + 2.4, y + 1.4)], stroke)


def missed_boxes_sign(brushes: Brushes, centre: QPointF) -> None:
    x, y, stroke = centre.x(), centre.y(), pen(brushes.inks.danger, 1.3)
    brushes.painter.setPen(stroke)
    brushes.painter.setBrush(brushes.inks.ground)
    brushes.painter.drawRect(QRectF(x - 5, y - 3.5, 10, 7))
    brushes.lines([QLineF(x - 5, y - 3.5, x + 5, y + 3.5), QLineF(x - 5, y + 3.5, x + 5, y - 3.5)], stroke)


def tick_sign(brushes: Brushes, centre: QPointF) -> None:
    x, y = centre.x(), centre.y()
    brushes.plate(QRectF(x - 6.5, y - 6.5, 13, 13), brushes.inks.good, 6.5)
    brushes.painter.setPen(pen(brushes.inks.ground, 1.7))
    brushes.painter.drawPolyline([QPointF(x - 3.2, y), QPointF(x - 1, y + 2.5), QPointF(x + 3.3, y - 2.5)])


def wait_mark(brushes: Brushes, eta: QPointF, berthing: QPointF, is_strong: bool = False) -> None:
    """A strong one is drawn over other vessels, and dotted so as not to strike out their names."""
    brushes.painter.setPen(pen(brushes.inks.accent, 1.4, DOTTED) if is_strong else pen(brushes.inks.muted))
    brushes.painter.drawLine(eta, berthing)
    brushes.painter.setPen(pen(brushes.inks.accent, 1.8) if is_strong else pen(brushes.inks.muted))
    brushes.painter.setBrush(brushes.inks.ground)
    brushes.painter.drawEllipse(eta, 2.6, 2.6)


def late_mark(brushes: Brushes, wished: QPointF, leaving: QPointF) -> None:
    painter, x, y = brushes.painter, wished.x(), wished.y()
    painter.setPen(pen(brushes.inks.late, 3))
    painter.drawLine(wished, leaving)
    painter.setPen(pen(brushes.inks.ground))
    painter.setBrush(brushes.inks.late)
    painter.drawPolygon([QPointF(x - 4.5, y), QPointF(x, y - 4.5), QPointF(x + 4.5, y), QPointF(x, y + 4.5)])


def arrow(brushes: Brushes, line: QLineF, stroke: QPen) -> None:
    brushes.lines([line], stroke)
    arrow_head(brushes, line, stroke.color())


def arrow_head(brushes: Brushes, line: QLineF, colour: QColor) -> None:
    if line.length() >= 1:
        unit = (line.p2() - line.p1()) / line.length()
        base, aside = line.p2() - unit * 7, QPointF(unit.y(), -unit.x()) * 3.5
        brushes.painter.setPen(Qt.PenStyle.NoPen)
        brushes.painter.setBrush(colour)
        brushes.painter.drawPolygon([line.p2(), base + aside, base - aside])
