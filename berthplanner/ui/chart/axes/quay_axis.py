"""The lanes' names, with metres, bollards and berths along each quay."""

import math

from PySide6.QtCore import QRectF

from berthplanner.model.words import one_line
from berthplanner.ui.chart.drawing.canvas import CENTRE, RIGHT, Canvas, pen
from berthplanner.ui.chart.drawing.inks import faded
from berthplanner.ui.chart.drawing.scene import Lane

_METRE_STEPS = (5, 10, 25, 50, 100, 200, 250, 500, 1000, 2000, 5000, 10_000)
_NAME_BAND = 20


def metre_step(per_metre: float, room: float) -> int:
    return next((step for step in _METRE_STEPS if step * per_metre >= room), _METRE_STEPS[-1])


def berth_stretches(lane: Lane) -> list[tuple[str, float, float]]:
    """Each berth's name and stretch of its quay, cut short where the next berth begins, and each named stretch."""
    berths = sorted(lane.berths, key=lambda berth: berth.position_m)
    ends = [*(berth.position_m for berth in berths[1:]), lane.length_m]
    return [
        (berth.name, berth.position_m, min(end, berth.position_m + (berth.max_length_m or math.inf)))
        for berth, end in zip(berths, ends, strict=False)
    ] + [(each.name, each.from_m, each.to_m) for each in (lane.quay.stretches if lane.quay else ())]


def paint_quay_axis(canvas: Canvas) -> None:
    frame = canvas.frame
    for number in frame.lanes_in_view():
        lane = canvas.scene.lanes[number]
        low, high = frame.lane_span(number)
        s0, s1 = max(frame.s0, low), min(frame.s1, high)
        canvas.painter.fillRect(frame.rect(frame.t0 - 3, frame.t0, s0, s1), canvas.inks.muted)
        if lane.quay is None:
            _name_berth(canvas, frame.rect(frame.t_edge + 4, frame.t0 - 8, s0, s1), lane.name)
            continue
        band = frame.rect(frame.t_edge + 2, frame.t_edge + _NAME_BAND, s0, s1)
        write = canvas.label if frame.down else canvas.label_upwards
        write(band, one_line(lane.name), canvas.type.strong, canvas.inks.text)
        if lane.quay.continuous or not lane.berths:
            _paint_marks(canvas, number, s0, s1)
            continue
        for name, low_m, high_m in berth_stretches(lane):
            low, high = max(s0, frame.s(number, low_m)), min(s1, frame.s(number, high_m))
            _name_berth(canvas, frame.rect(frame.t_edge + _NAME_BAND + 2, frame.t0 - 8, low, high), name)


def _name_berth(canvas: Canvas, area: QRectF, name: str) -> None:
    rows, _ = canvas.type.name_rows(one_line(name), area.width(), area.height() + 3, italic=False)
    top = area.center().y() - sum(face.height for face, _ in rows) / 2
    for face, text in rows:
        row = QRectF(area.left(), top, area.width(), face.height)
        canvas.label(row, text, face, canvas.inks.text, CENTRE if canvas.frame.down else RIGHT)
        top += face.height


def _paint_marks(canvas: Canvas, number: int, s0: float, s1: float) -> None:
    """Metres lie farthest from the water, then bollards; berths are named at the water's edge."""
    frame, inks, face = canvas.frame, canvas.inks, canvas.type.tiny
    lane = canvas.scene.lanes[number]
    assert lane.quay
    inner = frame.t0 - 5
    if named := berth_stretches(lane):
        for name, low_m, high_m in named:
            low, high = max(s0, frame.s(number, low_m)), min(s1, frame.s(number, high_m))
            if high - low > 2:
                band = frame.rect(inner - 12, inner + 1, low + 1, high - 1)
                canvas.painter.fillRect(band, faded(inks.text, 0.1))
                write = canvas.label if frame.down else canvas.label_upwards
                write(band, face.short_name(name, high - low - 2), face, inks.text)
        inner -= 13
    bollards = sorted((frame.s(number, each.position_m), each.name) for each in lane.quay.bollards)
    bollards = [(s, name) for s, name in bollards if s0 <= s <= s1]
    canvas.lines([frame.line(frame.t0, frame.t0 + 4, s, s) for s, _ in bollards], pen(inks.muted))
    if bollards and not (frame.down and named):
        depth = 11 if frame.down else min(24, max(face.width(name) for _, name in bollards) + 1)
        _write_marks(canvas, bollards, inner - depth, inner, (s0, s1), is_bollard=True)
        inner -= depth + (0 if frame.down else 3)
    step = metre_step(frame.per_metre, 56 if frame.down else 30)
    unit = " m" if frame.down or not bollards else ""
    metres = [(frame.s(number, m), f"{m}{unit}") for m in range(0, int(lane.length_m) + 1, step)]
    metres = [(s, text) for s, text in metres if s0 - 0.5 <= s <= s1 + 0.5]
    outer = inner - 11 if frame.down else frame.t_edge + _NAME_BAND
    _write_marks(canvas, metres, outer, inner - (0 if frame.down else 1), (s0, s1), is_bollard=False)


def _write_marks(
    canvas: Canvas,
    marks: list[tuple[float, str]],
    t0: float,
    t1: float,
    within: tuple[float, float],
    is_bollard: bool,
) -> None:
    frame, face = canvas.frame, canvas.type.tiny
    colour, free_from = canvas.inks.tide if is_bollard else canvas.inks.muted, -math.inf
    for s, text in marks:
        size = face.width(text) + 1 if frame.down else face.height
        low = max(within[0], min(within[1] - size, s - size / 2))
        if low >= free_from and low + size <= within[1] + 1:
            canvas.label(frame.rect(t0, t1, low, low + size), text, face, colour, RIGHT)
            free_from = low + size + (8 if frame.down else 3)
