"""The whole chart, painted on any QPainter: the screen's cached layer, or a page."""

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QFont, QGuiApplication, QPainter

from berthplanner.model.plan import Plan
from berthplanner.model.project import Project
from berthplanner.rules.checker import Verdict, check
from berthplanner.ui.chart.axes.frame import Frame, View
from berthplanner.ui.chart.axes.quay_axis import paint_quay_axis
from berthplanner.ui.chart.axes.time_axis import calendar_for, paint_now, paint_now_line, paint_time_axis
from berthplanner.ui.chart.drawing.canvas import Canvas
from berthplanner.ui.chart.drawing.inks import paper_inks
from berthplanner.ui.chart.drawing.legend import ROW_HEIGHT, paint_legend
from berthplanner.ui.chart.drawing.lettering import Lettering
from berthplanner.ui.chart.drawing.links import paint_connections, paint_shifts
from berthplanner.ui.chart.drawing.scene import Scene
from berthplanner.ui.chart.drawing.shading import paint_water, paint_zones, zones_in_view
from berthplanner.ui.chart.drawing.vessels import paint_ghosts, paint_vessels
from berthplanner.ui.chart.options import ChartOptions
from berthplanner.ui.chart.strips.painting import paint_strips

_USUAL_OPTIONS = ChartOptions()
_PAPER_LEGEND_ROWS = 3


def frame_within(bounds: QRectF, scene: Scene, view: View, options: ChartOptions, legend_rows: int) -> Frame:
    """Leaves room for the legend below."""
    return Frame(bounds.adjusted(0, 0, 0, -legend_rows * ROW_HEIGHT - 6), scene, view, options)


def paint_picture(canvas: Canvas, bounds: QRectF, now: int | None, ghosts: Plan | None) -> None:
    frame, painter = canvas.frame, canvas.painter
    calendar, zones = calendar_for(frame), zones_in_view(frame, canvas.options.service_windows)
    painter.fillRect(bounds, canvas.inks.ground)
    painter.save()
    brim = 0 if frame.view.low else 3  # for the marks of a vessel at the very end of the quay
    painter.setClipRect(
        frame.rect(frame.t0, frame.t1, frame.s0 - brim, frame.s1), Qt.ClipOperation.IntersectClip
    )
    canvas.smooth(False)
    paint_water(canvas, calendar)
    paint_zones(canvas, zones)
    # Lines are strong on the water and faint across vessels, where they would strike out words.
    paint_now_line(canvas, now)
    if ghosts:
        paint_ghosts(canvas, ghosts, 1.0)
    paint_vessels(canvas)
    if ghosts:
        paint_ghosts(canvas, ghosts, 0.3)
    paint_shifts(canvas)
    if not canvas.is_held:
        paint_connections(canvas, canvas.selection)
    painter.restore()
    paint_strips(canvas, calendar)
    canvas.smooth(False)
    paint_time_axis(canvas, calendar, now)
    paint_quay_axis(canvas)
    paint_now(canvas, now)
    below = QRectF(frame.bounds.bottomLeft(), bounds.bottomRight()).adjusted(10, 4, -8, 0)
    paint_legend(canvas, below, zones, ghosts is not None)


def paint_chart(
    painter: QPainter,
    rect: QRectF | QRect,
    project: Project,
    start: int,
    end: int,
    options: ChartOptions = _USUAL_OPTIONS,
    *,
    ghosts: Plan | None = None,
    verdict: Verdict | None = None,
    shows_now: bool = True,
    fineness: float = 1200,
) -> None:
    """Paint the period from `start` to `end`, with its legend, in paper colours and as vectors.

    The picture is that of a window whose longer side has `fineness` pixels, scaled to `rect`: raise
    it for smaller type and more detail. Pass the project's `verdict` to save checking it for each page.
    """
    scale = max(rect.width(), rect.height()) / fineness
    bounds = QRectF(0, 0, rect.width() / scale, rect.height() / scale)
    scene = Scene(project, verdict or check(project))
    frame = frame_within(bounds, scene, View(0, 1).showing(start, end), options, _PAPER_LEGEND_ROWS)
    font = QFont(QGuiApplication.font())
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)  # so that widths hold at any scale
    painter.save()
    painter.translate(rect.left(), rect.top())
    painter.scale(scale, scale)
    canvas = Canvas(painter, paper_inks(), Lettering(font), frame, options, is_paper=True)
    paint_picture(canvas, bounds, project.now if shows_now else None, ghosts)
    painter.restore()
