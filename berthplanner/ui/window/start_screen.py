"""What the window shows while no project is open."""

from collections.abc import Callable
from functools import partial

import qtawesome
from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon, QShowEvent
from PySide6.QtWidgets import (
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from berthplanner.files.examples import EXAMPLES
from berthplanner.files.resources import resource_path
from berthplanner.ui.widgets.labels import plain_label
from berthplanner.ui.widgets.words import plain_tip
from berthplanner.ui.window.filing import Filing
from berthplanner.ui.window.recent import recent_files

_WIDTH, _RECENT_WIDTH = 980, 320
_MOST_RECENT = 5


class Card(QPushButton):
    def __init__(self, title: str, text: str, run: Callable[[], object]) -> None:
        super().__init__()
        self.setObjectName("card")
        self.setAccessibleName(title)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(14, 10, 14, 10)
        self._column.setSpacing(3)
        self._column.addWidget(plain_label(title, bold=True))
        self._column.addWidget(plain_label(text, muted=True))
        self._column.addStretch()
        self.clicked.connect(lambda: run())

    def sizeHint(self) -> QSize:
        return self._column.sizeHint()

    def minimumSizeHint(self) -> QSize:
        return self._column.minimumSize()


class StartScreen(QScrollArea):
    def __init__(self, filing: Filing, start_from_schedule: Callable[[], object]) -> None:
        super().__init__()
        self._filing, self._start_from_schedule = filing, start_from_schedule
        self._recent = QVBoxLayout()
        self._recent.setSpacing(8)
        page = QWidget()
        page.setMaximumWidth(_WIDTH)
        grid = QGridLayout()
        grid.setHorizontalSpacing(36)
        grid.setVerticalSpacing(10)
        grid.setColumnMinimumWidth(0, _RECENT_WIDTH)
        grid.setColumnStretch(1, 1)
        grid.addWidget(plain_label("Recent", bold=True, scale=1.2), 0, 0)
        grid.addWidget(plain_label("Examples", bold=True, scale=1.2), 0, 1)
        grid.addLayout(self._recent, 1, 0, Qt.AlignmentFlag.AlignTop)
        grid.addLayout(self._examples(), 1, 1, Qt.AlignmentFlag.AlignTop)
        column = QVBoxLayout(page)
        column.setContentsMargins(24, 16, 24, 16)
        column.addStretch(2)
        column.addLayout(self._banner())
        column.addSpacing(36)
        column.addLayout(grid)
        column.addStretch(3)
        self.setWidget(page)
        self.setWidgetResizable(True)
        self.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self.setFrameShape(QFrame.Shape.NoFrame)
        filing.named.connect(self._list_recent)

    def showEvent(self, event: QShowEvent) -> None:
        self._list_recent()

    def _banner(self) -> QHBoxLayout:
        logo = QLabel()
        logo.setPixmap(QIcon(str(resource_path("icons", "berthplanner.png"))).pixmap(72))
        names = QVBoxLayout()
        names.setSpacing(0)
        names.addStretch()
        names.addWidget(plain_label("Berth Planner", bold=True, scale=2.2))
        names.addWidget(
            plain_label("Where and when each vessel berths, and which cranes work her.", muted=True)
        )
        names.addStretch()
        first = QPushButton(qtawesome.icon("mdi6.table-arrow-right", color="white"), "Start from a schedule…")
        first.setProperty("primary", True)
        first.clicked.connect(lambda: self._start_from_schedule())
        new = QPushButton(qtawesome.icon("mdi6.plus"), "New terminal…")
        new.clicked.connect(self._filing.new)
        existing = QPushButton(qtawesome.icon("mdi6.folder-open-outline"), "Open…")
        existing.clicked.connect(self._filing.choose_and_open)
        row = QHBoxLayout()
        row.setSpacing(12)
        row.addWidget(logo)
        row.addLayout(names, 1)
        for button in (first, new, existing):
            button.setMinimumHeight(36)
            row.addWidget(button)
        return row

    def _examples(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setSpacing(8)
        for number, example in enumerate(EXAMPLES):
            card = Card(example.title, example.description, partial(self._filing.open_example, example.name))
            grid.addWidget(card, *divmod(number, 2))
        return grid

    def _list_recent(self) -> None:
        if not self.isVisible():
            return
        while item := self._recent.takeAt(0):
            if widget := item.widget():
                widget.hide()
                widget.deleteLater()

        def shorten(text: str) -> str:
            return self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, _RECENT_WIDTH - 60)

        for path in recent_files()[:_MOST_RECENT]:
            card = Card(shorten(path.name), shorten(str(path.parent)), partial(self._filing.open, path))
            card.setToolTip(plain_tip(str(path)))
            self._recent.addWidget(card)
        if not self._recent.count():
            self._recent.addWidget(plain_label("Projects that you open or save are listed here.", muted=True))
