"""The bird's-eye view, with the slider that scrubs it through the period on the chart."""

import math

import qtawesome
from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QSizePolicy,
    QSlider,
    QToolButton,
    QToolTip,
    QVBoxLayout,
    QWidget,
)

from berthplanner.model.plan import Visit
from berthplanner.ui.chart.drawing.canvas import Brushes, Canvas, pen
from berthplanner.ui.chart.drawing.captions import tooltip
from berthplanner.ui.chart.drawing.inks import faded
from berthplanner.ui.chart.drawing.overhead import Overhead
from berthplanner.ui.chart.interaction.pointer import Pointer
from berthplanner.ui.chart.view import ChartView

_FRAME_MS = 60
_FRAMES_A_PERIOD = 400


class QuayPicture(QWidget):
    def __init__(self, chart: ChartView) -> None:
        super().__init__()
        self._chart = chart
        self.instant = 0
        self.hulls: list[tuple[QRectF, Visit]] = []
        self.setMinimumSize(200, 80)
        self.setAccessibleName("Bird's-eye view")

    def sizeHint(self) -> QSize:
        return QSize(600, 150)

    def paintEvent(self, event: QPaintEvent) -> None:
        chart = self._chart
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), chart.inks.ground)
            brushes = Brushes(painter, chart.inks, chart.lettering)
            overhead = Overhead(
                brushes, chart.chart_scene, self.instant, chart.options.colour_by, chart.document.selection
            )
            overhead.paint(QRectF(self.rect()).adjusted(10, 6, -10, 0))
        self.hulls = overhead.hulls

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._chart.document.select(visit.id for visit in self._visits_at(event.position()))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            texts = [
                tooltip(self._chart.chart_scene, visit) for visit in self._visits_at(QPointF(event.pos()))
            ]
            QToolTip.showText(event.globalPos(), "".join(texts), self)
            return True
        return super().event(event)

    def _visits_at(self, point: QPointF) -> list[Visit]:
        return [visit for area, visit in self.hulls if area.contains(point)][-1:]


class BirdsEye(QWidget):
    def __init__(self, chart: ChartView, pointer: Pointer) -> None:
        super().__init__()
        self._chart, self._pointer = chart, pointer
        self.picture = QuayPicture(chart)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setAccessibleName("Time of the bird's-eye view")
        self.time = QLabel()
        self.time.setMinimumWidth(self.fontMetrics().horizontalAdvance("Wed 28 May 00:00") + 8)
        self.waiting = QLabel(textFormat=Qt.TextFormat.PlainText)
        self.waiting.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.play = QToolButton(autoRaise=True)
        self.play.setCheckable(True)
        self.play.setToolTip("Play")
        self._player = QTimer(self, interval=_FRAME_MS)
        row, column = QHBoxLayout(), QVBoxLayout(self)
        row.setContentsMargins(6, 0, 6, 0)
        row.setSpacing(10)
        for widget, stretch in ((self.play, 0), (self.time, 0), (self.slider, 3), (self.waiting, 2)):
            row.addWidget(widget, stretch)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addLayout(row)
        column.addWidget(self.picture, 1)
        self.slider.valueChanged.connect(self._show_instant)
        self.play.toggled.connect(self._play)
        self._player.timeout.connect(self._advance)
        chart.view_changed.connect(self._follow_view)
        chart.repainted.connect(self._refresh)
        chart.overlays.append(self._paint_marker)
        self._play(False)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._refresh()

    def scrub_to(self, instant: float) -> None:
        self.slider.setValue(self._step_at(instant))

    def set_in_sight(self, is_in_sight: bool) -> None:
        """Its dock tells it, since behind another tab a widget still counts as visible."""
        self._pointer.scrub = self.scrub_to if is_in_sight else None
        self.play.setChecked(False)
        self._follow_view()
        self._chart.refresh()

    def _step_at(self, instant: float) -> int:
        """The slider counts five minutes at a time, which keeps any date within its range."""
        return round(instant / 5)

    def _follow_view(self) -> None:
        if not self._pointer.scrub:
            return
        view, instant, now = self._chart.view, self.picture.instant, self._chart.now
        if not view.start - view.minutes <= instant <= view.end + view.minutes:
            instant = now if view.start <= now <= view.end else round((view.start + view.end) / 2)
        self.slider.setRange(math.ceil(view.start / 5), math.floor(view.end / 5))
        self.slider.setSingleStep(3)
        self.slider.setPageStep(72)
        self.scrub_to(instant)
        self._show_instant()

    def _show_instant(self) -> None:
        self.picture.instant = self.slider.value() * 5
        self._refresh()
        self._chart.refresh()

    def _refresh(self) -> None:
        if self._pointer.scrub:
            scene, instant = self._chart.chart_scene, self.picture.instant
            names = ", ".join(scene.book.calls[each.id].name for each in scene.waiting(instant)[:20])
            text = f"Waiting: {names}" if names else "No vessel is waiting"
            self.waiting.setText(
                self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, self.waiting.width())
            )
            self.time.setText(scene.book.clock.text(instant))
            self.picture.update()

    def _play(self, is_on: bool) -> None:
        self.play.setIcon(qtawesome.icon("mdi6.pause" if is_on else "mdi6.play"))
        if not is_on:
            self._player.stop()
            return
        if self.slider.value() == self.slider.maximum():
            self.slider.setValue(self.slider.minimum())
        self._player.start()

    def _advance(self) -> None:
        slider = self.slider
        slider.setValue(slider.value() + max(1, (slider.maximum() - slider.minimum()) // _FRAMES_A_PERIOD))
        if slider.value() == slider.maximum():
            self.play.setChecked(False)

    def _paint_marker(self, canvas: Canvas) -> None:
        if self._pointer.scrub:
            frame, t = canvas.frame, canvas.frame.t(self.picture.instant)
            canvas.smooth(True)
            canvas.lines([frame.line(t, t, frame.s0, frame.s_end)], pen(faded(canvas.inks.accent, 0.55), 1.5))
            canvas.painter.setBrush(canvas.inks.accent)
            canvas.painter.drawPolygon(
                [
                    frame.point(t - 5, frame.s0 - 5),
                    frame.point(t + 5, frame.s0 - 5),
                    frame.point(t, frame.s0 + 2),
                ]
            )
