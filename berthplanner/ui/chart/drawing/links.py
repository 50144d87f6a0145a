"""Lines between visits: a vessel's shifts from berth to berth, and the boxes that connect two calls."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainterPath

from berthplanner.model.clock import duration_text
from berthplanner.model.connections import Connection
from berthplanner.model.plan import Visit
from berthplanner.rules.links import Link, LinkKind
from berthplanner.ui.chart.drawing import symbols
from berthplanner.ui.chart.drawing.canvas import DASHED, DOTTED, Canvas, pen
from berthplanner.ui.chart.drawing.inks import faded
from berthplanner.ui.chart.drawing.scene import LONGEST_IN_DETAIL, Scene

_MOST_DRAWN, _MOST_LABELS = 60, 12


class PlannedConnection(NamedTuple):
    connection: Connection
    first: Visit
    second: Visit
    slack: int  # minutes; negative if the boxes miss

    @property
    def words(self) -> str:
        count = self.connection.boxes
        boxes = "1 box" if count == 1 else f"{count:,} boxes" if count else "Boxes"
        time = duration_text(self.slack)
        return f"{boxes}, missed by {time}" if self.slack < 0 else f"{boxes}, {time} to spare"


def connections_of(
    scene: Scene, visit_id: str, moved: Mapping[str, Visit] | None = None
) -> Iterator[PlannedConnection]:
    """Those of her call whose two ends are planned. `moved` visits stand in for the plan's."""
    calls = scene.book.source_calls
    for each in scene.connections.get(calls[visit_id].id, ()) if visit_id in calls else ():
        names = (calls[call].visit_ids[-1] for call in (each.from_call, each.to_call))
        first, second = ((moved or {}).get(name) or scene.visit(name) for name in names)
        if first and second:
            slack = Link(LinkKind.CONNECTION, first.id, second.id, each.transfer_min).slack(first, second)
            yield PlannedConnection(each, first, second, slack)


def paint_shifts(canvas: Canvas, moved: Mapping[str, Visit] | None = None) -> None:
    """Of the whole plan or, in a drag, of the moved visits. One by way of the anchorage is dotted."""
    scene, view, book = canvas.scene, canvas.view, canvas.scene.book
    canvas.smooth(True)
    for then, before in book.shifts_from.items() if view.minutes <= LONGEST_IN_DETAIL else ():
        if moved is None or then in moved or before in moved:
            first, second = ((moved or {}).get(name) or scene.visit(name) for name in (before, then))
            if first and second and first.leave < view.end and view.start < second.start:
                is_chosen = moved is not None or then in canvas.selection or before in canvas.selection
                colour = canvas.inks.accent if is_chosen else canvas.inks.detail
                style = Qt.PenStyle.SolidLine if book.directions(then)[0] is None else DOTTED
                line = QLineF(_middle(canvas, first, first.leave), _middle(canvas, second, second.start))
                symbols.arrow(canvas, line, pen(colour, 1.5, style))


def paint_connections(
    canvas: Canvas, visit_ids: tuple[str, ...], moved: Mapping[str, Visit] | None = None
) -> None:
    """From the end of one vessel's work to the other's leaving."""
    inks, face, view = canvas.inks, canvas.type.tiny, canvas.view
    found = {
        id(each.connection): each
        for name in visit_ids[:_MOST_DRAWN]
        for each in connections_of(canvas.scene, name, moved)
    }
    labels: list[tuple[QRectF, str, QColor]] = []
    canvas.smooth(True)
    for each in sorted(found.values(), key=lambda each: each.slack)[:_MOST_DRAWN]:
        times = each.first.end, each.second.leave
        if max(times) < view.start or min(times) > view.end:
            continue
        start, end = _middle(canvas, each.first, times[0]), _middle(canvas, each.second, times[1])
        along = end - start
        bend = (start + end) / 2 + QPointF(along.y(), -along.x()) * 0.12
        path, colour = QPainterPath(start), inks.danger if each.slack < 0 else inks.good
        path.quadTo(bend, end)
        canvas.painter.strokePath(path, pen(faded(inks.ground, 0.7), 4))
        canvas.painter.strokePath(path, pen(colour, 1.8, DASHED) if each.slack < 0 else pen(colour, 1.8))
        canvas.plate(QRectF(start.x() - 3, start.y() - 3, 6, 6), colour, 3)
        symbols.arrow_head(canvas, QLineF(bend, end), colour)
        area = QRectF(0, 0, face.width(each.words) + 10, face.height + 2)
        for share in (0.5, 0.3, 0.7, 0.15, 0.85) if len(labels) < _MOST_LABELS else ():
            area.moveCenter(path.pointAtPercent(share))
            if canvas.frame.plot.contains(area) and not any(area.intersects(other[0]) for other in labels):
                labels.append((area, each.words, colour))
                break
    for area, words, colour in labels:
        canvas.plate(area, inks.ground, 4)
        canvas.outline(area, pen(colour), 4)
        canvas.label(area, words, face, colour)


def _middle(canvas: Canvas, visit: Visit, instant: int) -> QPointF:
    frame = canvas.frame
    _, _, s0, s1 = frame.box(visit)
    return frame.point(frame.near(frame.t(instant)), (s0 + s1) / 2)
