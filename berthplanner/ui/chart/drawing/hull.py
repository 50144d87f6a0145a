"""One visit's shape on the chart, with her cranes, her wait and her lateness."""

from collections.abc import Iterator
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath, QPen

from berthplanner.model.plan import Visit
from berthplanner.placing.working import can_be_slowed
from berthplanner.rules.cost import delay_minutes, waiting_minutes
from berthplanner.ui.chart.drawing import symbols
from berthplanner.ui.chart.drawing.canvas import Canvas, pen
from berthplanner.ui.chart.drawing.inks import faded


class Hull:
    def __init__(self, canvas: Canvas, visit: Visit) -> None:
        self.canvas, self.visit = canvas, visit
        t0, t1, s0, s1 = canvas.frame.box(visit)
        # On pixel centres, for a crisp outline and a hairline between neighbours.
        self.t0, self.s0 = round(t0) + 0.5, round(s0) + 0.5
        self.t1, self.s1 = max(self.t0 + 1, round(t1) - 0.5), max(self.s0 + 1, round(s1) - 0.5)
        depth = round(min(15.0, 0.17 * (self.s1 - self.s0), 3 + 0.45 * (self.t1 - self.t0)))
        if canvas.scene.bow_is_high(visit.id):
            self.stern, self.shoulder, self.tip = self.s0, self.s1 - depth, self.s1
        else:
            self.stern, self.shoulder, self.tip = self.s1, self.s0 + depth, self.s0
        self.forwards = 1 if self.tip > self.stern else -1
        self.deck = min(self.stern, self.shoulder), max(self.stern, self.shoulder)
        self.rect = canvas.frame.rect(self.t0, self.t1, self.s0, self.s1)

    def paths(self) -> tuple[QPainterPath, QPainterPath]:
        """Of the whole hull, and of the bow."""
        frame, size = (
            self.canvas.frame,
            (self.t1 - self.t0, self.shoulder - self.stern, self.tip - self.stern),
        )
        whole, bow = _paths_at_origin(frame.down, *size)
        corner = frame.point(self.t0, self.stern)
        return whole.translated(corner), bow.translated(corner)

    def paint(self, hue: str) -> QRectF:
        """Returns the room that is left for words."""
        canvas, frame, painter = self.canvas, self.canvas.frame, self.canvas.painter
        livery, (path, bow) = canvas.inks.livery(hue), self.paths()
        painter.fillRect(frame.rect(self.t0 + 0.5, self.t1 - 0.5, *self.deck), livery.body)
        work_ends = max(self.t0, frame.t(self.visit.end))
        if self.t1 - work_ends >= 1.5 and not canvas.is_hurried:
            idle = frame.rect(work_ends, self.t1, *self.deck)
            painter.fillRect(idle, faded(canvas.inks.ground, 0.7))
            if self.t1 - work_ends >= 7:
                canvas.hatch(idle & frame.plot, faded(livery.bow, 0.35), 6)
        self._paint_pauses()
        painter.fillPath(bow, livery.bow)
        taken = self._paint_spells(hue)
        painter.strokePath(path, pen(livery.outline))
        return frame.rect(self.t0, self.t1, *sorted((self.stern + self.forwards * taken, self.shoulder)))

    def _paint_pauses(self) -> None:
        canvas, frame = self.canvas, self.canvas.frame
        for start, end in (
            () if canvas.is_hurried or self.t1 - self.t0 < 8 else canvas.scene.pauses(self.visit)
        ):
            t0, t1 = max(self.t0, frame.t(start)), min(self.t1, frame.t(end))
            if t1 - t0 >= 1:
                canvas.painter.fillRect(frame.rect(t0, t1, *self.deck), canvas.inks.paused)

    def _paint_spells(self, hue: str) -> float:
        """A stripe for each crane while it works, in orange while it cannot. Returns the depth that they take."""
        canvas, frame, visit = self.canvas, self.canvas.frame, self.visit
        room = self.deck[1] - self.deck[0]
        if room < 30 or self.t1 - self.t0 < 12 or not canvas.scene.has_cranes(visit):
            return 0.0
        most = max(1, *(spell.count for spell in visit.cranes))
        pitch = 3.0 if room >= 22 * most else 2.0 if room >= 12 * most else room / 8 / most
        colour, base = faded(canvas.inks.livery(hue).outline, 0.55), self.stern + self.forwards * 1.5
        for start, end, working, held in () if canvas.is_hurried else self._crane_counts():
            t0, t1 = max(self.t0 + 1, frame.t(start)), min(self.t1 - 1, frame.t(end))
            for first, count, ink in ((0, working, colour), (working, held - working, canvas.inks.late)):
                stripes, depth = (count, pitch - 1) if pitch >= 2 else (min(1, count), count * pitch)
                for stripe in range(first, first + stripes if t1 > t0 else 0):
                    edge = base + self.forwards * stripe * pitch
                    canvas.painter.fillRect(
                        frame.rect(t0, t1, edge, edge + self.forwards * depth).normalized(), ink
                    )
        return most * pitch

    def _crane_counts(self) -> Iterator[tuple[int, int, int, int]]:
        """Each period of work, with how many of her cranes work and how many she holds."""
        scene, visit = self.canvas.scene, self.visit
        if not can_be_slowed(scene.book, visit.id, visit.place):
            yield from ((each.start, each.end, each.count, each.count) for each in visit.cranes)
            return
        for stint in scene.stints(visit):
            if stint.cranes or scene.book.stoppages(visit.id, visit.place).capacity(stint.start):
                held = max(each.count for each in visit.cranes if each.start <= stint.start < each.end)
                yield stint.start, stint.end, stint.cranes, held

    def trace(self, stroke: QPen) -> None:
        self.canvas.painter.strokePath(self.paths()[0], stroke)

    def paint_wait(self, is_strong: bool = False) -> None:
        frame = self.canvas.frame
        eta = frame.t(self.canvas.scene.book.calls[self.visit.id].arrival)
        if self.t0 - eta >= 5 and waiting_minutes(self.canvas.scene.book, self.visit):
            ends = frame.point(frame.near(eta), self.stern), frame.point(self.t0 + 2, self.stern)
            symbols.wait_mark(self.canvas, *ends, is_strong)

    def paint_lateness(self) -> None:
        frame = self.canvas.frame
        if late := delay_minutes(self.canvas.scene.book, self.visit):
            since = max(self.t0, frame.t(self.visit.leave - late))
            if since <= self.t1 + 1:
                symbols.late_mark(
                    self.canvas, frame.point(since, self.stern), frame.point(self.t1, self.stern)
                )


@lru_cache(2000)
def _paths_at_origin(
    time_down: bool, width: float, shoulder: float, tip: float
) -> tuple[QPainterPath, QPainterPath]:
    point = symbols.lengthwise if time_down else QPointF
    return symbols.hull_path(point, 0, width, 0, shoulder, tip), symbols.bow_path(
        point, 0, width, shoulder, tip
    )
