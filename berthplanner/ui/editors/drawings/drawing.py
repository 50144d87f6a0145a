from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from berthplanner.ui.document import Document


class Drawing(QWidget):
    """A framed picture of the project, in the palette's colours."""

    def __init__(self, document: Document, height: int) -> None:
        super().__init__()
        self.document = document
        self.setMinimumHeight(height)
        self._labels: list[QRectF] = []
        document.changed.connect(self.redraw)

    def redraw(self) -> None:
        self.update()

    def draw(self, painter: QPainter) -> None:
        raise NotImplementedError

    def paintEvent(self, event: QPaintEvent) -> None:
        self._labels = []
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(self.palette().mid().color())
            painter.setBrush(self.palette().base())
            painter.drawRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            self.draw(painter)

    @property
    def ink(self) -> QColor:
        return self.palette().text().color()

    @property
    def faint(self) -> QColor:
        return self.palette().placeholderText().color()

    def water(self, opacity: float = 1.0) -> QColor:
        colour = self.palette().link().color()
        colour.setAlphaF(opacity)
        return colour

    def label(
        self, painter: QPainter, text: str, x: float, top: float, colour: QColor, room: float = 400
    ) -> None:
        """Centred on `x`, kept inside the frame, and left out if it would touch another."""
        metrics = self.fontMetrics()
        text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, int(room))
        width = metrics.horizontalAdvance(text) + 6
        box = QRectF(max(1, min(x - width / 2, self.width() - width - 1)), top, width, metrics.height())
        if not any(box.intersects(other) for other in self._labels):
            self._labels.append(box)
            painter.setPen(colour)
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)

    def say(self, painter: QPainter, words: str) -> None:
        painter.setPen(self.faint)
        painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, words)


def round_step(span: float, most_steps: int) -> float:
    """The smallest of 1, 2, 5, 10… tenths that covers the span in so many steps."""
    steps = (digit * 10.0**power for power in range(-1, 9) for digit in (1, 2, 5))
    return next(step for step in steps if span / step <= most_steps)
