"""A proposed terminal's berths side by side, to scale. The planner drags their ends."""

from dataclasses import replace
from itertools import accumulate

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPen

from berthplanner.files.importing.setting_up.berths_seen import SeenBerth
from berthplanner.model.places import NamedStretch
from berthplanner.model.terminal import Terminal
from berthplanner.ui.document import Document
from berthplanner.ui.editors.drawings.drawing import Drawing

_MARGIN, _GRIP_PIXELS = 16, 7
_STEP_M, _SHORTEST_M = 5, 20
_UNLIMITED_M = 200.0  # how long a berth without a limit is drawn


class BerthsDrawing(Drawing):
    def __init__(self, document: Document) -> None:
        super().__init__(document, 0)
        self.seen: dict[str, SeenBerth] = {}
        self._held: int | None = None
        self._metres_a_pixel = 1.0  # kept during a drag, so that the end stays under the pointer
        self.setFixedHeight(5 * self.fontMetrics().height() + 28)
        self.setMouseTracking(True)

    def _spans(self) -> list[tuple[str, float, float]]:
        terminal = self.document.project.terminal
        if stretches := _stretches_of_one_quay(terminal):
            return [(each.name, each.from_m, each.to_m) for each in stretches]
        places = [(each.name, each.max_length_m or _UNLIMITED_M) for each in terminal.berths]
        places += [(each.name, each.length_m) for each in terminal.quays]
        ends = accumulate(length for _, length in places)
        return [(name, end - length, end) for (name, length), end in zip(places, ends, strict=True)]

    def x_of(self, metre: float) -> float:
        return _MARGIN + metre / self._metres_a_pixel

    def draw(self, painter: QPainter) -> None:
        spans, line = self._spans(), self.fontMetrics().height()
        if self._held is None:
            self._metres_a_pixel = max((end for *_, end in spans), default=1.0) / (self.width() - 2 * _MARGIN)
        unlimited = {each.name for each in self.document.project.terminal.berths if each.max_length_m is None}
        edge = 2 * line + 12
        for name, low, high in spans:
            left, right, seen = self.x_of(low), self.x_of(high), self.seen.get(name)
            middle, room = (left + right) / 2, right - left - 4
            painter.fillRect(QRectF(left, 6, right - left, edge - 6), self.palette().midlight())
            painter.fillRect(QRectF(left, edge, right - left, 3 * line + 10), self.water(0.08))
            if seen and seen.longest_m:
                hull = min(seen.longest_m / self._metres_a_pixel, right - left)
                painter.fillRect(QRectF(middle - hull / 2, edge + 5, hull, line), self.water(0.4))
            painter.setPen(QPen(self.ink, 1.5))
            painter.drawLine(QLineF(left, edge, right, edge))
            painter.drawLine(QLineF(right, 6, right, edge + line))
            if room > 1.5 * line:
                self.label(painter, name, middle, 8, self.ink, room)
            if room > 3 * line:
                self.label(
                    painter,
                    "any" if name in unlimited else f"{high - low:,.0f} m",
                    middle,
                    9 + line,
                    self.faint,
                    room,
                )
            if seen and room > 7 * line:
                self.label(painter, seen.words, middle, edge + line + 10, self.faint, room)

    def _end_at(self, event: QMouseEvent) -> int | None:
        near = [
            (abs(self.x_of(high) - event.position().x()), at) for at, (*_, high) in enumerate(self._spans())
        ]
        distance, index = min(near, default=(_GRIP_PIXELS, 0))
        return index if distance < _GRIP_PIXELS else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._held = self._end_at(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held is None:
            self.setCursor(
                Qt.CursorShape.ArrowCursor if self._end_at(event) is None else Qt.CursorShape.SplitHCursor
            )
            return
        metre = _STEP_M * round((event.position().x() - _MARGIN) * self._metres_a_pixel / _STEP_M)
        project, low = self.document.project, self._spans()[self._held][1]
        terminal = _with_length(project.terminal, self._held, max(_SHORTEST_M, metre - low))
        self.document.edit("Resize a berth", replace(project, terminal=terminal), f"berth {self._held}")

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._held = None
        self.update()


def _stretches_of_one_quay(terminal: Terminal) -> list[NamedStretch]:
    return list(terminal.quays[0].stretches) if len(terminal.quays) == 1 and not terminal.berths else []


def _with_length(terminal: Terminal, index: int, length_m: float) -> Terminal:
    """A stretch takes its room from the next one, and the last makes the quay longer."""
    quays, berths = list(terminal.quays), list(terminal.berths)
    if stretches := _stretches_of_one_quay(terminal):
        end, quay_m = stretches[index].from_m + length_m, quays[0].length_m
        if index + 1 < len(stretches):
            end = max(stretches[index].from_m + 1, min(end, stretches[index + 1].to_m - _SHORTEST_M))
            stretches[index + 1] = replace(stretches[index + 1], from_m=end)
        else:
            quay_m = end
        stretches[index] = replace(stretches[index], to_m=end)
        quays[0] = replace(quays[0], length_m=quay_m, stretches=tuple(stretches))
    elif index < len(berths):
        berths[index] = replace(berths[index], max_length_m=min(length_m, 500.0))
    else:
        quay = quays[index - len(berths)]
        whole = tuple(replace(each, to_m=length_m) for each in quay.stretches)
        quays[index - len(berths)] = replace(quay, length_m=length_m, stretches=whole)
    return replace(terminal, quays=tuple(quays), berths=tuple(berths))
