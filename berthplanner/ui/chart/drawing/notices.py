"""What the chart says when it has no vessel to show, and that a preview is one."""

from PySide6.QtCore import QRectF

from berthplanner.model.words import counted
from berthplanner.ui.chart.axes.frame import View
from berthplanner.ui.chart.drawing.canvas import Canvas, pen
from berthplanner.ui.chart.drawing.scene import Scene

_PREVIEW = "Preview, not applied yet"


def emptiness(scene: Scene, view: View) -> tuple[str, str] | None:
    """Why nothing shows, and what to do next."""
    if not scene.lanes:
        return "No quays or berths yet", "Add them in the Terminal menu."
    if scene.rows_during(view.start, view.end).size:
        return None
    if scene.visits:
        nearest = scene.visits[int(abs(scene.start - (view.start + view.end) / 2).argmin())]
        advice = (
            f"The nearest berths {scene.book.clock.text(nearest.start)}. Press Home to see the whole plan."
        )
        return "No vessels in this period", advice
    if waiting := sum(not call.cancelled for call in scene.project.calls):
        return (
            f"{counted(waiting, 'call')} to plan",
            "Press Optimise, or drag a call here from the Unplanned list.",
        )
    return "No calls yet", "Import a schedule from a spreadsheet, or add a call."


def paint_notice(canvas: Canvas, is_preview: bool) -> None:
    plot, inks, lettering = canvas.frame.plot, canvas.inks, canvas.type
    canvas.smooth(True)
    if words := emptiness(canvas.scene, canvas.view):
        title, advice = words
        width = min(plot.width() - 16, max(lettering.title.width(title), lettering.body.width(advice)) + 48)
        rows = lettering.body.wrapped(advice.split(), width - 30)
        area = QRectF(0, 0, width, 60 + 17 * len(rows))
        area.moveCenter(plot.center())
        canvas.plate(area, inks.ground, 10)
        canvas.outline(area, pen(inks.rule), 10)
        canvas.label(QRectF(area.left(), area.top() + 16, width, 22), title, lettering.title, inks.text)
        for number, row in enumerate(rows):
            canvas.label(
                QRectF(area.left(), area.top() + 42 + 17 * number, width, 17), row, lettering.body, inks.muted
            )
    if is_preview:
        canvas.outline(plot.adjusted(1, 1, -1, -1), pen(inks.accent, 2))
        width = lettering.tiny_strong.width(_PREVIEW) + 16
        badge = QRectF(plot.right() - width, plot.bottom() - 17, width, 17)
        canvas.painter.fillRect(badge, inks.accent)
        canvas.label(badge, _PREVIEW, lettering.tiny_strong, inks.on_accent)
