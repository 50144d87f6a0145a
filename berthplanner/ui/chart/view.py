"""The chart's widget. The plan is one cached layer, and whatever follows the mouse is another."""

import sys
import time
from collections.abc import Callable
from functools import partial

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QPainter, QPixmap, QResizeEvent
from PySide6.QtWidgets import QGraphicsView

from berthplanner.model.clock import WEEK
from berthplanner.model.project import Project
from berthplanner.ui.chart.axes.frame import Frame, View
from berthplanner.ui.chart.drawing.canvas import Canvas
from berthplanner.ui.chart.drawing.inks import screen_inks
from berthplanner.ui.chart.drawing.lettering import Lettering
from berthplanner.ui.chart.drawing.notices import emptiness, paint_notice
from berthplanner.ui.chart.drawing.picture import frame_within, paint_picture
from berthplanner.ui.chart.drawing.scene import Scene
from berthplanner.ui.chart.options import ChartOptions
from berthplanner.ui.document import Document
from berthplanner.ui.editors.time_input import present_instant

_NOW_LINE_MS = 60_000
# Where a full picture takes longer than this, a moving view leaves out the small print until it rests.
_FRAME_SECONDS, _REST_MS = 0.022, 150


class _Layer(pg.GraphicsObject):
    def __init__(self, paint: Callable[[QPainter], None]) -> None:
        super().__init__()
        self._paint = paint

    def boundingRect(self) -> QRectF:
        return QRectF(0, 0, 100_000, 100_000)

    def paint(self, painter: QPainter, *_: object) -> None:
        try:
            self._paint(painter)
        except Exception as error:  # raised through Qt's painting, it would end the process
            QTimer.singleShot(0, partial(sys.excepthook, type(error), error, error.__traceback__))


class ChartView(pg.GraphicsView):
    """Scene coordinates are the widget's pixels."""

    view_changed = Signal()
    options_changed = Signal()
    repainted = Signal()  # the plan's layer

    def __init__(self, document: Document, options: ChartOptions) -> None:
        self._frame: Frame | None = None
        self._picture: QPixmap | None = None
        self._is_stale = True
        super().__init__(background=None)
        self.document, self.options = document, options
        self.view = View(0, 1).showing(present_instant(), present_instant() + WEEK)
        self.overlays: list[Callable[[Canvas], None]] = []
        self.inks, self.lettering = screen_inks(self.palette()), Lettering(self.font())
        self._scene: Scene | None = None
        self._held: Project | None = None
        self.addItem(_Layer(self._paint_plan))
        self.addItem(_Layer(self._paint_overlays))
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        self.setAccessibleName("Time–space chart")
        self.setMinimumSize(320, 200)
        document.shown_changed.connect(self._follow_project)
        document.selection_changed.connect(self.redraw)
        document.ghosts_changed.connect(self.redraw)
        self._full_seconds, self._was_hurried = 0.0, False
        self._moving = QTimer(self, singleShot=True, interval=_REST_MS)
        self._moving.timeout.connect(self._come_to_rest)
        timer = QTimer(self)
        timer.timeout.connect(self.redraw)
        timer.start(_NOW_LINE_MS)

    @property
    def chart_scene(self) -> Scene:
        if self._scene is None:
            project = self._held or self.document.shown
            self._scene = Scene(project, self.document.verdict if project is self.document.project else None)
        return self._scene

    @property
    def frame(self) -> Frame:
        if self._frame is None:
            rows = 2 if self.height() >= 420 else 1
            self._frame = frame_within(QRectF(self.rect()), self.chart_scene, self.view, self.options, rows)
        return self._frame

    @property
    def now(self) -> int:
        now = self.document.shown.now
        return present_instant() if now is None else now

    def set_view(self, view: View) -> None:
        if view != self.view:
            self.view = view
            self._moving.start()
            self._lay_out()
            self.view_changed.emit()

    def set_options(self, options: ChartOptions) -> None:
        if options != self.options:
            self.options = options
            self._lay_out()
            self.options_changed.emit()

    def hold(self, project: Project | None) -> None:
        """Show this project whatever previews come, as for the length of a drag. None lets go."""
        self._held = project
        self._follow_project()
        if emptiness(self.chart_scene, self.view) or self.chart_scene.connections:
            self.redraw()  # the notice and her connections make way for a drag, and come back

    def redraw(self) -> None:
        self._is_stale = True
        self.refresh()

    def refresh(self) -> None:
        """Repaint the overlays only."""
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._lay_out()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.FontChange):
            self.inks, self.lettering = screen_inks(self.palette()), Lettering(self.font())
            self.redraw()

    def _follow_project(self) -> None:
        if self._scene is None or self._scene.project is not (self._held or self.document.shown):
            self._scene = None
            self._lay_out()

    def _come_to_rest(self) -> None:
        if self._was_hurried:
            self.redraw()

    def _lay_out(self) -> None:
        self._frame = None
        self.redraw()

    def _canvas(self, painter: QPainter) -> Canvas:
        return Canvas(painter, self.inks, self.lettering, self.frame, self.options, self.document.selection)

    def _paint_plan(self, painter: QPainter) -> None:
        ratio = self.devicePixelRatioF()
        if self._picture is None or self._picture.size() != self.size() * ratio:
            self._picture, self._is_stale = QPixmap(self.size() * ratio), True
            self._picture.fill(Qt.GlobalColor.white)
            self._picture.setDevicePixelRatio(ratio)
        if self._is_stale:
            self._is_stale = False
            with QPainter(self._picture) as on_picture:
                self._paint_picture(self._canvas(on_picture))
            self.repainted.emit()
        painter.drawPixmap(0, 0, self._picture)

    def _paint_picture(self, canvas: Canvas) -> None:
        began = time.perf_counter()
        canvas.is_hurried = self._was_hurried = (
            self._moving.isActive() and self._full_seconds > _FRAME_SECONDS
        )
        canvas.is_held = self._held is not None
        paint_picture(canvas, QRectF(self.rect()), self.now, self.document.ghosts)
        if self._held is None:
            paint_notice(canvas, is_preview=self.document.shown is not self.document.project)
        if not canvas.is_hurried:
            self._full_seconds = time.perf_counter() - began
        if self._moving.isActive():
            self._moving.start()  # a slow frame must not pass for a rest

    def _paint_overlays(self, painter: QPainter) -> None:
        for overlay in self.overlays:
            painter.save()
            overlay(self._canvas(painter))
            painter.restore()
