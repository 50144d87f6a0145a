"""The small widgets of the import dialogs."""

from collections.abc import Iterable, Sequence
from typing import Any
from zoneinfo import available_timezones

import qtawesome
from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette, QWheelEvent
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QPlainTextEdit,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from berthplanner.files.importing.cells.zones import LOCAL, STANDARD
from berthplanner.files.importing.formats.sheets import Remark, Unused
from berthplanner.files.importing.remarks import by_cause
from berthplanner.files.importing.unused import unused_words, warnings_about
from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.labels import plain_label
from berthplanner.ui.widgets.words import plain_tip

_MOST_REMARKS_SHOWN = 200


class Choice(QComboBox):
    """Listen to `activated`, which only the user causes. Scrolling past it leaves it alone."""

    def __init__(self, options: Iterable[tuple[str, Any]] = (), width_in_letters: int = 12) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(width_in_letters)
        self.setMaxVisibleItems(20)
        self.offer(options)

    def offer(self, options: Iterable[tuple[str, Any]], chosen: Any = None) -> None:
        self.clear()
        for text, value in options:
            self.addItem(text, value)
        self.choose(chosen)

    def choose(self, value: Any) -> None:
        self.setCurrentIndex(max(0, self.findData(value)))

    def showPopup(self) -> None:
        self.view().setMinimumWidth(min(500, self.view().sizeHintForColumn(0) + 30))
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


def zone_options(terminal_zone: str) -> list[tuple[str, str]]:
    offsets = [f"UTC{hours:+03}:00" for hours in range(-12, 15) if hours]
    named = sorted(zone for zone in available_timezones() if "/" in zone and not zone.startswith("Etc/"))
    return [
        (f"Terminal ({terminal_zone})", LOCAL),
        ("Terminal, no daylight saving", STANDARD),
        *((zone, zone) for zone in ("UTC", *offsets, *named)),
    ]


class OptionBar(QHBoxLayout):
    """A row of controls, each under its caption."""

    def add(self, caption: str, control: QWidget) -> None:
        label = QLabel(caption)
        label.setProperty("muted", True)
        label.setBuddy(control)
        control.setAccessibleName(caption.replace("&", ""))
        box = QWidget()
        column = QVBoxLayout(box)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addWidget(label)
        column.addWidget(control)
        self.addWidget(box)


def show_option(control: QWidget, is_shown: bool) -> None:
    if box := control.parentWidget():
        box.setVisible(is_shown)


class RemarkList(QPlainTextEdit):
    def __init__(self, lines: int) -> None:
        super().__init__()
        self.setReadOnly(True)
        self.setAccessibleName("Problems and notes")
        self.setTabChangesFocus(True)
        self.setFixedHeight(lines * self.fontMetrics().lineSpacing() + 14)
        self.setBackgroundRole(QPalette.ColorRole.Window)

    def show_remarks(self, remarks: list[Remark]) -> None:
        causes = by_cause(remarks)
        lines = [str(each.remark) for each in causes[:_MOST_REMARKS_SHOWN]]
        if more := len(causes) - len(lines):
            lines.append(f"And {more:,} more.")
        self.setPlainText("\n".join(lines))
        self.setVisible(bool(lines))


class WarningBand(QWidget):
    """What the planner must see before importing. It takes no room while there is nothing."""

    def __init__(self) -> None:
        super().__init__()
        self.label = plain_label()
        self.label.setAccessibleName("Warnings")
        icon = QLabel()
        icon.setPixmap(qtawesome.icon("mdi6.alert", color=Tone.WARNING.colour).pixmap(18, 18))
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 2, 0, 2)
        row.addWidget(icon, 0, Qt.AlignmentFlag.AlignTop)
        row.addWidget(self.label, 1)
        self.hide()

    def show_warnings(self, unused: Sequence[Unused], others: Sequence[Remark] = ()) -> None:
        lines = [str(each) for each in (*others, *warnings_about(unused))]
        self.label.setText("\n".join(lines))
        self.label.setToolTip(plain_tip(unused_words(unused)[:2000]))
        self.setVisible(bool(lines))


def style_table(view: QTableView, name: str) -> None:
    view.setAccessibleName(name)
    view.setAlternatingRowColors(True)
    view.setWordWrap(False)
    view.setTabKeyNavigation(False)
    view.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
    view.horizontalHeader().setHighlightSections(False)
    view.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
    view.horizontalHeader().setResizeContentsPrecision(30)
    view.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
    view.verticalHeader().setDefaultSectionSize(view.fontMetrics().height() + 10)
