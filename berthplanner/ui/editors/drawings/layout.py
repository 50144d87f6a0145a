"""The berths in a row, and under them a relation for each layout rule. Clicking a relation picks its rule."""

from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPen, QPolygonF, QResizeEvent

from berthplanner.model.layout import BerthUse, SpacingKind
from berthplanner.model.terminal import Terminal
from berthplanner.ui.document import Document
from berthplanner.ui.editors.drawings.drawing import Drawing
from berthplanner.ui.theme import Tone

_NARROWEST_BERTH = 64


class BerthRelation(NamedTuple):
    rule: tuple[str, int]  # the terminal's list, and its index there
    berths: tuple[str, ...]  # a blocked one comes first
    words: str


def relations(terminal: Terminal) -> Iterator[BerthRelation]:
    def some(uses: tuple[BerthUse, ...]) -> str:
        return " (some vessels)" if any(use != BerthUse(use.berth) for use in uses) else ""

    for index, spacing in enumerate(terminal.spacings):
        words = f"{spacing.kind}, {spacing.distance_m:g} m {'apart' if spacing.kind is SpacingKind.ADJACENT else 'across'}"
        yield BerthRelation(("spacings", index), (spacing.first, spacing.second), words)
    for index, rule in enumerate(terminal.exclusions):
        words = "not both" if len(rule.uses) == 2 else "not all at once"
        yield BerthRelation(
            ("exclusions", index), tuple(use.berth for use in rule.uses), words + some(rule.uses)
        )
    for index, blocking in enumerate(terminal.blockings):
        uses = (blocking.blocked, *blocking.by)
        words = "blocks" if len(blocking.by) == 1 else "together block"
        yield BerthRelation(("blockings", index), tuple(use.berth for use in uses), words + some(uses))


class LayoutDrawing(Drawing):
    picked = Signal(str, int)

    def __init__(self, document: Document) -> None:
        super().__init__(document, 110)
        self._chosen: tuple[str, int] | None = None
        self._middles: dict[str, float] = {}
        self.boxes: list[tuple[BerthRelation, QRectF]] = []

    def choose(self, rule: tuple[str, int] | None) -> None:
        self._chosen = rule
        self.update()

    def redraw(self) -> None:
        """Each relation takes the highest level that has room for it and its words."""
        terminal, metrics = self.document.project.terminal, self.fontMetrics()
        found = list(relations(terminal))
        names = [berth.name for berth in terminal.berths]
        if len(names) > 10 and found:
            tied = {name for relation in found for name in relation.berths}
            names = [name for name in names if name in tied]
        self.setMinimumWidth(_NARROWEST_BERTH * len(names))
        self._middles = {name: self.width() * (n + 0.5) / len(names) for n, name in enumerate(names)}
        self.boxes, level_height = [], metrics.height() + 14
        for relation in found:
            xs = [self._middles[name] for name in relation.berths]
            width = max(max(xs) - min(xs), metrics.horizontalAdvance(relation.words)) + 16
            box = QRectF((min(xs) + max(xs) - width) / 2, metrics.height() + 26, width, level_height)
            while any(box.intersects(other) for _, other in self.boxes):
                box.translate(0, level_height)
            self.boxes.append((relation, box))
        self.setMinimumHeight(int(max([110, *(box.bottom() + 6 for _, box in self.boxes)])))
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.redraw()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        for relation, box in self.boxes:
            if box.contains(event.position()):
                self.picked.emit(*relation.rule)

    def draw(self, painter: QPainter) -> None:
        if not self.boxes:
            self.say(
                painter,
                ""
                if self._middles
                else "Layout rules relation berths together. Add some under Berths first.",
            )
        line, room = self.fontMetrics().height(), self.width() / max(1, len(self._middles)) - 8
        for name, x in self._middles.items():
            painter.setPen(QPen(self.palette().mid().color(), 1, Qt.PenStyle.DotLine))
            painter.drawLine(QLineF(x, line + 20, x, self.height() - 4))
            painter.setPen(self.palette().mid().color())
            painter.setBrush(self.palette().midlight())
            painter.drawRoundedRect(QRectF(x - min(room, 150) / 2, 8, min(room, 150), line + 12), 5, 5)
            self.label(painter, name, x, 14, self.ink, min(room, 150) - 4)
        for relation, box in self.boxes:
            self._draw_relation(painter, relation, box)

    def _draw_relation(self, painter: QPainter, relation: BerthRelation, box: QRectF) -> None:
        kind, xs, y = relation.rule[0], [self._middles[name] for name in relation.berths], box.bottom() - 9
        colour = {"spacings": self.water(), "exclusions": Tone.WARNING.colour, "blockings": Tone.BAD.colour}[
            kind
        ]
        if relation.rule == self._chosen:
            painter.fillRect(box.adjusted(0, 0, 0, -1), self.water(0.13))
        self.label(painter, relation.words, box.center().x(), box.top() + 1, self.ink)
        painter.setPen(
            QPen(colour, 2, Qt.PenStyle.DashLine if kind == "exclusions" else Qt.PenStyle.SolidLine)
        )
        painter.drawLine(QLineF(min(xs), y, max(xs), y))
        painter.setPen(QPen(colour, 2))
        painter.setBrush(colour)
        for number, x in enumerate(xs):
            if kind == "spacings":
                painter.drawLine(QLineF(x, y - 5, x, y + 5))
            elif kind == "exclusions":
                painter.drawLines([QLineF(x - 4, y - 4, x + 4, y + 4), QLineF(x - 4, y + 4, x + 4, y - 4)])
            elif number:
                painter.drawEllipse(QPointF(x, y), 3, 3)
            else:
                for back in {10 if other > x else -10 for other in xs[1:]}:
                    painter.drawPolygon(
                        QPolygonF([QPointF(x, y), QPointF(x + back, y - 4), QPointF(x + back, y + 4)])
                    )
