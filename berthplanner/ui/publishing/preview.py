"""Shows the pages as they will come out. They are laid out and drawn off the window's thread."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt, QTimer
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QToolButton, QVBoxLayout, QWidget

from berthplanner.ui.publishing.drawing import page_image, page_number
from berthplanner.ui.publishing.pages import Page
from berthplanner.ui.tasks import Task, Tasks

_SETTLING_MS = 80
_SURROUND = 12


class Preview(QWidget):
    def __init__(self, tasks: Tasks) -> None:
        super().__init__()
        self._tasks = tasks
        self._task: Task | None = None
        self._lay_out: Callable[[], list[Page]] | None = None
        self._pages: list[Page] = []
        self._index = 0
        self._timer = QTimer(self, singleShot=True, interval=_SETTLING_MS)
        self._timer.timeout.connect(self._draw)
        self.sheet = _Sheet()
        self.counter = QLabel()
        self.back = self._turner(Qt.ArrowType.LeftArrow, "Previous page", -1)
        self.forward = self._turner(Qt.ArrowType.RightArrow, "Next page", 1)
        turning = QHBoxLayout()
        turning.addStretch()
        for widget in (self.back, self.counter, self.forward):
            turning.addWidget(widget)
        turning.addStretch()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.sheet, 1)
        column.addLayout(turning)

    def show_pages(self, lay_out: Callable[[], list[Page]]) -> None:
        self.stop()
        self._lay_out, self._pages, self._index = lay_out, [], 0
        self._timer.start()

    def show_words(self, words: str) -> None:
        self.stop()
        self._lay_out, self._pages = None, []
        self.sheet.show_content(words)
        self._show_counter()

    def stop(self) -> None:
        self._timer.stop()
        if self._task:
            self._task.abandon()
            self._task = None

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._timer.start()

    def _turner(self, arrow: Qt.ArrowType, name: str, step: int) -> QToolButton:
        button = QToolButton(arrowType=arrow, autoRaise=True)
        button.setToolTip(name)
        button.setAccessibleName(name)
        button.setEnabled(False)
        button.clicked.connect(lambda: self._turn(step))
        return button

    def _turn(self, step: int) -> None:
        self._index = max(0, min(self._index + step, len(self._pages) - 1))
        self._show_counter()
        self._draw()

    def _draw(self) -> None:
        self.stop()
        lay_out, known, index = self._lay_out, self._pages, self._index
        if lay_out is None:
            return
        room = (
            QSizeF(self.sheet.size()) * self.devicePixelRatioF() * 2
        )  # drawn large and reduced, for small type

        def work(*_: object) -> tuple[list[Page], QImage]:
            pages = known or lay_out()
            page = pages[index]
            scale = min(room.width() / page.size.width(), room.height() / page.size.height())
            return pages, page_image(page, scale, page_number(index, pages) if len(pages) > 1 else "")

        self._task = self._tasks.new(work)
        self._task.succeeded.connect(self._show_drawn)
        self._task.failed.connect(self.show_words)
        self._task.start()

    def _show_drawn(self, drawn: tuple[list[Page], QImage]) -> None:
        self._pages, image = drawn
        self.sheet.show_content(image)
        self._show_counter()

    def _show_counter(self) -> None:
        self.counter.setText(page_number(self._index, self._pages) if self._pages else "")
        self.back.setEnabled(bool(self._pages) and self._index > 0)
        self.forward.setEnabled(self._index + 1 < len(self._pages))


class _Sheet(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.content: QImage | str = ""
        self.setMinimumSize(420, 300)

    def show_content(self, content: QImage | str) -> None:
        self.content = content
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        room = QRectF(self.rect()).adjusted(_SURROUND, _SURROUND, -_SURROUND, -_SURROUND)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().midlight())
            if isinstance(self.content, str):
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(
                    room.adjusted(room.width() / 6, 0, -room.width() / 6, 0), flags, self.content
                )
                return
            place = QRectF(
                QPointF(), QSizeF(self.content.size()).scaled(room.size(), Qt.AspectRatioMode.KeepAspectRatio)
            )
            place.moveCenter(room.center())
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.drawImage(place, self.content)
