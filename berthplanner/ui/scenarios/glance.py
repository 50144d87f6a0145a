"""A chart to look at but not to edit. It pans and zooms in step with its twin."""

from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QFont, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QSizePolicy, QWidget

from berthplanner.model.plan import Plan
from berthplanner.ui.chart.axes.frame import Frame, View
from berthplanner.ui.chart.drawing.canvas import Canvas
from berthplanner.ui.chart.drawing.inks import screen_inks
from berthplanner.ui.chart.drawing.lettering import Lettering
from berthplanner.ui.chart.drawing.picture import frame_within, paint_picture
from berthplanner.ui.chart.drawing.scene import Scene
from berthplanner.ui.chart.options import ChartOptions

_SCALE = 0.85  # two charts share the room of one
_LEGEND_ROWS = 2
_ZOOM_PER_NOTCH = 1.25


class Glance(QWidget):
    view_wanted = Signal(object)
    fit_wanted = Signal()
    picked = Signal(str)  # a visit's id, or nothing

    def __init__(self, options: ChartOptions) -> None:
        super().__init__()
        self._options = replace(options, crane_rows=False, service_windows=False)
        font = QFont(self.font())
        font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        self._lettering = Lettering(font)
        self.scene: Scene | None = None
        self.view = View(0, 1)
        self.selection: tuple[str, ...] = ()
        self.ghosts: Plan | None = None
        self._grip: tuple[QPointF, View] | None = None
        self.setMinimumSize(300, 200)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def show_view(self, view: View) -> None:
        self.view = view
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if frame := self._frame():
            with QPainter(self) as painter:
                painter.scale(_SCALE, _SCALE)
                inks = screen_inks(self.palette())
                canvas = Canvas(painter, inks, self._lettering, frame, self._options, self.selection)
                paint_picture(canvas, self._bounds(), frame.scene.project.now, self.ghosts)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if frame := self._frame():
            factor = _ZOOM_PER_NOTCH ** (event.angleDelta().y() / 120)
            self.view_wanted.emit(self.view.zoomed(factor, frame.instant_at(event.position() / _SCALE)))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._grip = (event.position(), self.view)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip and (frame := self._frame()):
            gripped, view = self._grip
            pixels = frame.split((gripped - event.position()) / _SCALE)[0]
            self.view_wanted.emit(view.panned(pixels / frame.per_minute))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        grip, self._grip = self._grip, None
        is_click = grip and (grip[0] - event.position()).manhattanLength() < QApplication.startDragDistance()
        if is_click and (frame := self._frame()):
            under = frame.visits_at(event.position() / _SCALE)
            self.picked.emit(under[-1].id if under else "")

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.fit_wanted.emit()

    def _bounds(self) -> QRectF:
        return QRectF(0, 0, self.width() / _SCALE, self.height() / _SCALE)

    def _frame(self) -> Frame | None:
        if self.scene is None:
            return None
        return frame_within(self._bounds(), self.scene, self.view, self._options, _LEGEND_ROWS)
