"""The green areas in which a dragged vessel would fit. They are worked out in slices, between mouse moves."""

import time
from collections.abc import Callable, Iterator

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QPainterPath

from berthplanner.model.clock import DAY, WEEK
from berthplanner.placing.openings import Opening, openings
from berthplanner.rules.board import Board
from berthplanner.ui.chart.axes.frame import Frame, View
from berthplanner.ui.chart.drawing.canvas import Canvas, pen
from berthplanner.ui.chart.drawing.inks import faded

_SLICE_SECONDS = 0.003
_REPAINT_SECONDS = 0.08
_LONGEST_PERIOD = 3 * WEEK


class Hints(QObject):
    def __init__(self, board: Board, call_id: str, repaint: Callable[[], None]) -> None:
        super().__init__()
        self.found: list[Opening] = []
        self._board, self._call_id, self._repaint = board, call_id, repaint
        self._period = (0.0, 0.0)
        self._work: Iterator[list[Opening]] = iter(())
        self._latest: dict[tuple[str, float, float], int] = {}
        self._painted = 0.0
        self._path: tuple[Frame, QPainterPath] | None = None
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._work_a_slice)

    @property
    def is_complete(self) -> bool:
        return not self._timer.isActive()

    def cover(self, view: View, around: float) -> None:
        """Look at what is in view, or, if that is many weeks, at those around the instant."""
        start = max(view.start, min(around - _LONGEST_PERIOD / 2, view.end - _LONGEST_PERIOD))
        end = min(view.end, start + _LONGEST_PERIOD)
        if start < self._period[0] or end > self._period[1]:
            self._period = start - DAY, end + DAY
            self._work = openings(self._board, self._call_id, *map(int, self._period))
            self.found, self._latest, self._path = [], {}, None
            self._timer.start(0)

    def stop(self) -> None:
        self._timer.stop()

    def paint(self, canvas: Canvas) -> None:
        frame = canvas.frame
        if self._path is None or self._path[0] is not frame:
            path = QPainterPath()
            path.setFillRule(Qt.FillRule.WindingFill)  # so that areas which overlap are no darker
            for place, start, leave, low, high in self.found:
                lane, stretch = frame.scene.lane_of[place], frame.scene.drawn_stretch(place, low, high)
                path.addRect(frame.area(lane, start, leave, *stretch))
            self._path = frame, path.simplified() if self.is_complete else path
        canvas.smooth(False)
        canvas.painter.fillPath(self._path[1], faded(canvas.inks.good, 0.16))
        if self.is_complete:
            canvas.painter.strokePath(self._path[1], pen(canvas.inks.good))

    def _work_a_slice(self) -> None:
        began = time.perf_counter()
        for batch in self._work:
            for opening in batch:
                self._add(opening)
            if time.perf_counter() - began > _SLICE_SECONDS:
                break
        else:
            self.stop()
        if self.is_complete or began - self._painted > _REPAINT_SECONDS:
            self._painted, self._path = began, None
            self._repaint()

    def _add(self, opening: Opening) -> None:
        key = opening.place, opening.low_m, opening.high_m
        index = self._latest.get(key)
        if index is not None and opening.start <= (earlier := self.found[index]).leave:
            self.found[index] = earlier._replace(leave=max(earlier.leave, opening.leave))
        else:
            self._latest[key] = len(self.found)
            self.found.append(opening)
