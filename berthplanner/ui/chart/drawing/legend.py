"""The key to the colours and marks that are in view."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF

from berthplanner.model.words import one_line
from berthplanner.rules.cost import delay_minutes, waiting_minutes
from berthplanner.ui.chart.axes.frame import StripKind
from berthplanner.ui.chart.drawing import symbols
from berthplanner.ui.chart.drawing.canvas import DASHED, DOTTED, Brushes, Canvas, pen
from berthplanner.ui.chart.drawing.captions import ESTIMATED, is_estimated
from berthplanner.ui.chart.drawing.inks import UNNAMED_HUE, faded
from berthplanner.ui.chart.drawing.shading import Zone, ZoneKind, tidal_windows
from berthplanner.ui.chart.options import ColourBy

ROW_HEIGHT = 17
_KEY, _BETWEEN = 20, 12
_MOST_LOOKED_AT = 260
Entry = tuple[Callable[[Brushes, QPointF], None], str]


def paint_legend(canvas: Canvas, area: QRectF, zones: list[Zone], has_ghosts: bool) -> None:
    """Colours first, then marks, which keep the last row where there are too many colours."""
    face, rows = canvas.type.tiny, max(1, int(area.height() // ROW_HEIGHT))
    colours, marks = _colours(canvas), _marks(canvas, zones, has_ghosts)
    canvas.smooth(True)
    x, row = area.left(), 0
    for entries, last_row in ((colours, max(0, rows - 2)), (marks, rows - 1)):
        for number, (draw, text) in enumerate(entries):
            text = face.fitted(one_line(text), 150)
            width = _KEY + face.width(text)
            spare = 50 if row == last_row and number < len(entries) - 1 else 0
            is_cut = x + width + spare > area.right() and row >= last_row
            if x + width > area.right() and not is_cut:
                x, row = area.left(), row + 1
            top = area.top() + row * ROW_HEIGHT + (ROW_HEIGHT - face.height) / 2
            if is_cut:
                if x + 48 <= area.right():
                    canvas.write(x, top, f"+{len(entries) - number} more", face, canvas.inks.muted)
                x = area.right()
                break
            draw(canvas, QPointF(x + 8, top + face.height / 2))
            canvas.write(x + _KEY, top, text, face, canvas.inks.detail)
            x += width + _BETWEEN
        if colours and row < rows - 1:
            x, row = area.left(), row + 1


def _colours(canvas: Canvas) -> list[Entry]:
    by = canvas.options.colour_by
    colouring = canvas.scene.colouring(by)
    present = np.unique(colouring.of_visit[canvas.scene.rows_during(canvas.view.start, canvas.view.end)])
    return [
        (partial(_swatch, hue=colouring.hues[number]), colouring.names[number])
        for number in (range(len(colouring.names)) if by is ColourBy.LATENESS else present)
        if colouring.names[number]
    ]


def _marks(canvas: Canvas, zones: list[Zone], has_ghosts: bool) -> list[Entry]:
    scene, view, book = canvas.scene, canvas.view, canvas.scene.book
    rows = scene.rows_during(view.start, view.end)
    visits = [scene.visits[row] for row in rows] if canvas.is_paper or len(rows) <= _MOST_LOOKED_AT else []
    kinds = {zone.kind for zone in zones}
    harbour = scene.terminal.harbour
    may_berth = "She may berth" if harbour.windows or harbour.closures else "Tide lets her berth"
    is_port_closed = any(each.start < view.end and view.start < each.end for each in harbour.closures)
    has_channel = any(strip.kind is StripKind.CHANNEL for strip in canvas.frame.strips)
    entries: list[tuple[object, Callable[[Brushes, QPointF], None], str]] = [
        (scene.is_broken[rows].any(), symbols.warning_sign, "Breaks a rule"),
        (any(v.id in scene.leave_boxes for v in visits), symbols.missed_boxes_sign, "Leaves without boxes"),
        (tidal_windows(scene, canvas.selection, view.start, view.end), _tide, may_berth),
        (has_ghosts, _dashes, "Earlier position"),
        (any(waiting_minutes(book, v) for v in visits), _wait, "Wait from ETA"),
        (any(delay_minutes(book, v) for v in visits), _late, "Late"),
        (any(scene.has_cranes(v) for v in visits), _stripes, "Cranes"),
        (any(v.leave > v.end for v in visits), _idle, "Work done"),
        (any(v.pinned for v in visits), symbols.pin_sign, "Pinned"),
        (any(is_estimated(scene, v.id) for v in visits), _estimated, "Estimated"),
        (any(scene.misses_window(v.id) for v in visits), symbols.missed_window_sign, "Off window"),
        (ZoneKind.WINDOW in kinds, _window, "Service window"),
        (ZoneKind.STOPPED in kinds, _stopped, "No work"),
        (ZoneKind.CARGO_STOPPED in kinds, _cargo_stopped, "No work on some cargo"),
        (any(v.shifting for v in visits), _shift, "Shifts berth"),
        (has_channel and len(scene.daylight), _night, "Dark"),
        (
            ZoneKind.CLOSED in kinds or (has_channel and is_port_closed),
            partial(_hatched, is_outage=False),
            "Closed",
        ),
        (ZoneKind.OUTAGE in kinds, partial(_hatched, is_outage=True), "Crane out"),
        (ZoneKind.SHALLOW in kinds, _shallow, "Shallow"),
    ]
    return [(draw, text) for applies, draw, text in entries if applies]


def _patch(centre: QPointF) -> QRectF:
    return QRectF(centre.x() - 7, centre.y() - 5, 14, 10)


def _swatch(brushes: Brushes, centre: QPointF, hue: str) -> None:
    livery, x, y = brushes.inks.livery(hue), centre.x(), centre.y()
    brushes.painter.setPen(pen(livery.outline))
    brushes.painter.setBrush(livery.body)
    brushes.painter.drawPath(symbols.hull_path(symbols.lengthwise, y - 4.5, y + 4.5, x - 8, x, x + 8))
    brushes.painter.fillPath(symbols.bow_path(symbols.lengthwise, y - 4.5, y + 4.5, x, x + 8), livery.bow)


def _wait(brushes: Brushes, centre: QPointF) -> None:
    symbols.wait_mark(brushes, centre - QPointF(5, 0), centre + QPointF(8, 0))


def _late(brushes: Brushes, centre: QPointF) -> None:
    symbols.late_mark(brushes, centre - QPointF(4, 0), centre + QPointF(8, 0))


def _stripes(brushes: Brushes, centre: QPointF) -> None:
    for offset in (-4, -1, 2):
        brushes.painter.fillRect(
            QRectF(centre.x() - 7, round(centre.y()) + offset, 14, 2), brushes.inks.muted
        )


def _idle(brushes: Brushes, centre: QPointF) -> None:
    livery = brushes.inks.livery(UNNAMED_HUE)
    brushes.painter.fillRect(_patch(centre).adjusted(0, 0, -8, 0), livery.solid)
    brushes.outline(_patch(centre), pen(livery.outline))


def _estimated(brushes: Brushes, centre: QPointF) -> None:
    brushes.label(_patch(centre).adjusted(0, -3, 0, 3), ESTIMATED, brushes.type.strong, brushes.inks.text)


def _dashes(brushes: Brushes, centre: QPointF) -> None:
    brushes.outline(_patch(centre), pen(brushes.inks.muted, 1, DASHED))


def _window(brushes: Brushes, centre: QPointF) -> None:
    brushes.painter.fillRect(_patch(centre), faded(brushes.inks.text, 0.06))
    brushes.outline(_patch(centre), pen(brushes.inks.muted, 1, DOTTED))


def _hatched(brushes: Brushes, centre: QPointF, is_outage: bool) -> None:
    colour = brushes.inks.late if is_outage else brushes.inks.text
    brushes.painter.fillRect(_patch(centre), faded(colour, 0.12))
    brushes.hatch(_patch(centre), faded(colour, 0.55), 4)


def _stopped(brushes: Brushes, centre: QPointF) -> None:
    brushes.painter.fillRect(_patch(centre), faded(brushes.inks.stopped, 0.3))


def _cargo_stopped(brushes: Brushes, centre: QPointF) -> None:
    brushes.outline(_patch(centre), pen(brushes.inks.stopped, 1, DASHED))


def _shift(brushes: Brushes, centre: QPointF) -> None:
    symbols.arrow(
        brushes, QLineF(centre - QPointF(7, 0), centre + QPointF(7, 0)), pen(brushes.inks.detail, 1.5)
    )


def _night(brushes: Brushes, centre: QPointF) -> None:
    brushes.painter.fillRect(_patch(centre), brushes.inks.night)
    brushes.outline(_patch(centre), pen(brushes.inks.rule))


def _shallow(brushes: Brushes, centre: QPointF) -> None:
    brushes.painter.fillRect(_patch(centre), faded(brushes.inks.shoal, 0.35))


def _tide(brushes: Brushes, centre: QPointF) -> None:
    brushes.painter.fillRect(_patch(centre), faded(brushes.inks.tide, 0.3))
