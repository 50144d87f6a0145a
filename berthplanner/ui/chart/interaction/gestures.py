"""What the mouse does from a press to its release, other than changing the plan."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, Qt

from berthplanner.ui.chart.drawing.canvas import Canvas, pen
from berthplanner.ui.chart.drawing.inks import faded
from berthplanner.ui.chart.interaction.card import Card, paint_card
from berthplanner.ui.chart.view import ChartView


class Gesture:
    cursor = Qt.CursorShape.ClosedHandCursor
    scrolls_at_edges = False

    def update(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        raise NotImplementedError

    def finish(self) -> None:
        self.abort()

    def abort(self) -> None:
        pass

    def paint(self, canvas: Canvas) -> None:
        pass


class Pan(Gesture):
    def __init__(self, chart: ChartView, point: QPointF) -> None:
        self._chart = chart
        self._instant, self._share = chart.frame.instant_at(point), chart.frame.share_at(point)

    def update(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        frame = self._chart.frame
        self._chart.set_view(
            frame.view.panned(self._instant - frame.instant_at(point), self._share - frame.share_at(point))
        )


class Lasso(Gesture):
    """Adds the vessels in a rectangle to the selection."""

    cursor = Qt.CursorShape.CrossCursor

    def __init__(self, chart: ChartView, point: QPointF) -> None:
        self._chart, self._anchor, self._area = chart, point, QRectF()
        self._before = chart.document.selection

    def update(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        self._area = QRectF(self._anchor, point).normalized() & self._chart.frame.plot

    def finish(self) -> None:
        if not self._area.isEmpty():
            self._chart.document.select(
                [*self._before, *(v.id for v in self._chart.frame.visits_in(self._area))]
            )

    def paint(self, canvas: Canvas) -> None:
        canvas.painter.fillRect(self._area, faded(canvas.inks.accent, 0.14))
        canvas.outline(self._area, pen(canvas.inks.accent))


class Scrub(Gesture):
    cursor = Qt.CursorShape.PointingHandCursor

    def __init__(self, chart: ChartView, set_instant: Callable[[float], None]) -> None:
        self._chart, self._set_instant = chart, set_instant

    def update(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        self._set_instant(self._chart.frame.instant_at(point))


class Refusal(Gesture):
    """Says, at the pointer, why a vessel does not follow it."""

    cursor = Qt.CursorShape.ForbiddenCursor

    def __init__(self, reason: str) -> None:
        self._card, self._point = Card("She stays here", False, facts=(reason,)), QPointF()

    def update(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        self._point = point

    def paint(self, canvas: Canvas) -> None:
        paint_card(
            canvas, self._card, [QRectF(self._point, self._point + QPointF(8, 8))], canvas.frame.bounds
        )
