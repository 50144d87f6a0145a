"""Paints the visits: hulls with bows and words where there is room, plain boxes in a crowd."""

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF

from berthplanner.model.plan import Plan, Visit
from berthplanner.model.words import one_line
from berthplanner.ui.chart.drawing import symbols
from berthplanner.ui.chart.drawing.canvas import DASHED, Canvas, pen
from berthplanner.ui.chart.drawing.captions import caption, is_estimated
from berthplanner.ui.chart.drawing.hull import Hull
from berthplanner.ui.chart.drawing.inks import faded

# Limits on what one frame draws singly, which keep panning smooth however many calls are in view.
_MOST_HULLS, _MOST_HULLS_IN_A_HURRY, _MOST_NAMES, _MOST_SIGNS = 260, 90, 300, 150
_LEAST_HULL = 5.0
_PADDING = 4.0


def paint_vessels(canvas: Canvas) -> None:
    scene, frame = canvas.scene, canvas.frame
    rows = scene.rows_during(canvas.view.start, canvas.view.end)
    boxes = frame.boxes(rows)
    in_view = (boxes[:, 2] < frame.s1) & (boxes[:, 3] > frame.s0)
    rows, boxes = rows[in_view], boxes[in_view]
    is_shaped = np.minimum(boxes[:, 1] - boxes[:, 0], boxes[:, 3] - boxes[:, 2]) >= _LEAST_HULL
    if len(rows) > (_MOST_HULLS_IN_A_HURRY if canvas.is_hurried else _MOST_HULLS) and not canvas.is_paper:
        is_shaped[:] = False
    _paint_crowd(canvas, rows[~is_shaped], boxes[~is_shaped])
    canvas.smooth(True)
    if is_shaped.any():
        _paint_hulls(canvas, rows[is_shaped])
    _paint_selection(canvas, rows, boxes)


def _paint_crowd(canvas: Canvas, rows: NDArray[np.intp], boxes: NDArray[np.float64]) -> None:
    scene, frame = canvas.scene, canvas.frame
    colouring = scene.colouring(canvas.options.colour_by)
    boxes = boxes.round() - (0, 1, 0, 1)
    hues = np.array(colouring.hues)[colouring.of_visit[rows]]
    canvas.smooth(False)
    for hue in dict.fromkeys(colouring.hues):
        canvas.fill_boxes(boxes[hues == hue], canvas.inks.livery(hue).solid)
    is_broken = scene.is_broken[rows]
    canvas.fill_boxes(boxes[is_broken], canvas.inks.danger)
    along, across = boxes[:, 1] - boxes[:, 0], boxes[:, 3] - boxes[:, 2]
    has_room = (np.minimum(along, across) >= 10) & (np.maximum(along, across) >= 36) & ~is_broken
    largest_first = np.argsort(-along * across)
    most = None if canvas.is_paper else _MOST_HULLS_IN_A_HURRY if canvas.is_hurried else _MOST_NAMES
    for index in largest_first[has_room[largest_first]][:most]:
        area = frame.rect(*boxes[index].tolist()) & frame.plot
        canvas.name_in(area, scene.book.calls[scene.visits[rows[index]].call].name)
    canvas.smooth(True)
    centres = (boxes[is_broken][:, ::2] + boxes[is_broken][:, 1::2]) / 2
    _, apart = np.unique((centres // (2 * symbols.SIGN)) @ (1, 10_000), return_index=True)
    for t, s in centres[apart[:: 1 + len(apart) // _MOST_SIGNS]].tolist():
        symbols.warning_sign(canvas, frame.point(t, s))


def _paint_hulls(canvas: Canvas, rows: NDArray[np.intp]) -> None:
    scene, inks = canvas.scene, canvas.inks
    colouring = scene.colouring(canvas.options.colour_by)
    hulls = [Hull(canvas, scene.visits[row]) for row in rows]
    waiting_beyond = np.flatnonzero((scene.arrival < canvas.view.end) & (scene.start >= canvas.view.end))
    for hull in (*hulls, *(Hull(canvas, scene.visits[row]) for row in waiting_beyond[:20])):
        if not canvas.is_hurried:
            hull.paint_wait()
    rooms = [hull.paint(colouring.hue(row)) for hull, row in zip(hulls, rows, strict=True)]
    broken = [index for index, hull in enumerate(hulls) if hull.visit.id in scene.violations]
    for order, index in enumerate(broken):
        for later in broken[order + 1 :]:
            if hulls[later].t0 > hulls[index].t1:
                break
            shared = hulls[index].rect & hulls[later].rect & canvas.frame.plot
            if not shared.isEmpty():
                canvas.hatch(shared, faded(inks.danger, 0.5), 8, crossed=True)
                rooms[index] = _beside(rooms[index], shared)
                aside = _beside(rooms[later], shared)
                if min(aside.width(), aside.height()) >= 24:
                    rooms[later] = aside
    for index in broken:
        hulls[index].trace(pen(inks.danger, 2, DASHED))
    for hull, room in zip(hulls, rooms, strict=True):
        hull.paint_lateness()
        paint_words(canvas, hull, room, hull.visit.id in scene.violations)


def _beside(room: QRectF, taken: QRectF) -> QRectF:
    """The largest part of the room that lies to one side of what is taken."""
    if not room.intersects(taken):
        return room
    parts = (
        QRectF(room.topLeft(), QPointF(taken.left(), room.bottom())),
        QRectF(room.topLeft(), QPointF(room.right(), taken.top())),
        QRectF(QPointF(taken.right(), room.top()), room.bottomRight()),
        QRectF(QPointF(room.left(), taken.bottom()), room.bottomRight()),
    )
    return max(parts, key=lambda part: max(0, part.width()) * max(0, part.height()))


def paint_words(canvas: Canvas, hull: Hull, room: QRectF, is_broken: bool) -> None:
    scene, visit, lettering = canvas.scene, hull.visit, canvas.type
    room = room & canvas.frame.plot if room.isValid() else QRectF()
    signs: list[symbols.Sign] = [
        sign
        for sign, applies in (
            (symbols.warning_sign, is_broken),
            (symbols.missed_boxes_sign, visit.id in scene.leave_boxes and scene.visit(visit.id) is visit),
            (symbols.pin_sign, visit.pinned),
            (symbols.missed_window_sign, scene.misses_window(visit.id)),
        )
        if applies
    ]
    if min(room.width(), room.height()) < 11:
        if is_broken or (signs and min(hull.rect.width(), hull.rect.height()) >= 8):
            signs[0](canvas, hull.rect.center())
        else:
            area = (hull.rect & canvas.frame.plot).adjusted(-0.5, -0.5, 0.5, 0.5)
            canvas.name_in(area, scene.book.calls[visit.id].name)
        return
    across = _PADDING if room.width() > 44 else 1.0
    down = min(_PADDING - 1, max(0.0, (room.height() - 26) / 4))
    room = room.adjusted(across, down, -across, 0)
    name, italic = one_line(scene.book.calls[visit.id].name), is_estimated(scene, visit.id)
    taken = len(signs) * (symbols.SIGN + 1)
    rows, is_whole = lettering.name_rows(name, room.width() - taken, room.height() + 1, italic)
    if not is_whole and room.height() > 1.3 * room.width():
        _paint_words_upwards(canvas, room, name, italic, signs)
        return
    for number, sign in enumerate(signs[: max(1, int(room.width() // symbols.SIGN))]):
        sign(canvas, QPointF(room.right() - (number + 0.5) * (symbols.SIGN + 1) + 1, room.top() + 7))
    top = room.top()
    for face, text in rows:
        canvas.write(room.left(), top, text, face, canvas.inks.text)
        top += face.height
    has_room = room.bottom() - top >= lettering.tiny.height and room.width() >= 36
    if rows and has_room and not canvas.is_hurried:
        groups = scene.captions.get(visit) or caption(scene, visit)
        if scene.visit(visit.id) is visit:
            scene.captions[visit] = groups
        for face, text in lettering.detail_rows(groups, room.width(), room.bottom() - top):
            canvas.write(room.left(), top, text, face, canvas.inks.detail)
            top += face.height


def _paint_words_upwards(
    canvas: Canvas, room: QRectF, name: str, italic: bool, signs: list[symbols.Sign]
) -> None:
    for sign in signs[: int(room.height() // symbols.SIGN)]:
        sign(canvas, QPointF(room.center().x(), room.top() + symbols.SIGN / 2 + 1))
        room = room.adjusted(0, symbols.SIGN + 2, 0, 0)
    rows, _ = canvas.type.name_rows(name, room.height() - 4, room.width() + 2, italic)
    left = room.center().x() - sum(face.height for face, _ in rows) / 2
    for face, text in rows:
        canvas.label_upwards(
            QRectF(left, room.top(), face.height, room.height()), text, face, canvas.inks.text
        )
        left += face.height


def _paint_selection(canvas: Canvas, rows: NDArray[np.intp], boxes: NDArray[np.float64]) -> None:
    scene = canvas.scene
    is_chosen = np.isin(rows, [scene.row_of[call] for call in canvas.selection if call in scene.row_of])
    if is_chosen.sum() > _MOST_HULLS:
        canvas.smooth(False)
        canvas.fill_boxes(boxes[is_chosen], faded(canvas.inks.accent, 0.7))
        return
    for row in rows[is_chosen]:
        hull = Hull(canvas, scene.visits[row])
        hull.paint_wait(is_strong=True)
        canvas.outline(hull.rect.adjusted(-2, -2, 2, 2), pen(canvas.inks.accent, 2.2), 4)


def paint_ghosts(canvas: Canvas, ghosts: Plan, opacity: float) -> None:
    """Where vessels lay before, each joined to where she lies now."""
    scene, view, colour = canvas.scene, canvas.view, faded(canvas.inks.detail, opacity)
    earlier = [v for v in ghosts.visits if v.start < view.end and view.start < v.leave and scene.can_draw(v)]
    moved = [(v, now) for v in earlier if (now := scene.visit(v.id)) is None or _spot(now) != _spot(v)]
    canvas.smooth(True)
    for ghost, present in moved[: None if canvas.is_paper else _MOST_HULLS]:
        hull = Hull(canvas, ghost)
        hull.trace(pen(colour, 1.2, DASHED))
        if present:
            target = Hull(canvas, present)
            ends = (canvas.frame.point(each.t0, each.stern) for each in (hull, target))
            canvas.painter.setPen(pen(colour))
            canvas.painter.drawLine(next(ends), end := next(ends))
            canvas.plate(QRectF(end.x() - 2.5, end.y() - 2.5, 5, 5), canvas.inks.muted, 2.5)


def _spot(visit: Visit) -> tuple[str, float, int, int]:
    return visit.place, visit.position_m, visit.start, visit.leave
