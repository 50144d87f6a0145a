"""A box for an instant, in the terminal's zone."""

from datetime import UTC, date, datetime

import qtawesome
from PySide6.QtCore import QDate, QLocale, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCalendarWidget, QLineEdit, QMenu, QWidget, QWidgetAction

from berthplanner.model.clock import DAY, HOUR, Clock
from berthplanner.model.errors import InputError
from berthplanner.ui.editors.problems import mark_problem
from berthplanner.ui.editors.typed_times import editable_time, read_time

TIME_HINT = "Type 2026-03-02 14:30, 2 Mar 14:30, Tue 14:30, 14:30 or +2 h."


def present_instant() -> int:
    return Clock().instant(datetime.now(UTC))


def month_comes_first() -> bool:
    """Whether this computer reads 3/4 as the fourth of March."""
    return QLocale.system().dateFormat(QLocale.FormatType.ShortFormat).startswith("M")


class TimeEdit(QLineEdit):
    """The text of a time, with a calendar. Up and Down step it; Page Up and Page Down move it by a day."""

    picked = Signal()

    def __init__(self, clock: Clock, step_min: int = 15, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.clock, self.step_min = clock, step_min
        self.near = present_instant()  # gives what the text leaves out
        calendar = self.addAction(
            qtawesome.icon("mdi6.calendar-outline"), QLineEdit.ActionPosition.TrailingPosition
        )
        calendar.setToolTip("Choose the day")
        calendar.triggered.connect(self._open_calendar)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("2026-03-02 14:30") + 42)

    def typed(self) -> int:
        """Raises InputError."""
        return read_time(self.text(), self.clock, self.near, month_comes_first())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        steps = {
            Qt.Key.Key_Up: self.step_min,
            Qt.Key.Key_Down: -self.step_min,
            Qt.Key.Key_PageUp: DAY,
            Qt.Key.Key_PageDown: -DAY,
        }
        if step := steps.get(Qt.Key(event.key())):
            self._pick(self._typed_or_near() + step)
        else:
            super().keyPressEvent(event)

    def _typed_or_near(self) -> int:
        try:
            return self.typed()
        except InputError:
            return self.near

    def _pick(self, instant: int) -> None:
        self.setText(editable_time(self.clock, instant))
        self.picked.emit()

    def _open_calendar(self) -> None:
        moment = self.clock.local(self._typed_or_near())
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        calendar = QCalendarWidget(menu)
        calendar.setFirstDayOfWeek(Qt.DayOfWeek.Monday)
        calendar.setSelectedDate(QDate(moment.year, moment.month, moment.day))
        holder = QWidgetAction(menu)
        holder.setDefaultWidget(calendar)
        menu.addAction(holder)

        def choose(day: QDate) -> None:
            menu.close()
            chosen = date(day.year(), day.month(), day.day())
            self._pick(self.clock.at(chosen, moment.hour * HOUR + moment.minute))

        calendar.clicked.connect(choose)
        calendar.activated.connect(choose)
        menu.popup(self.mapToGlobal(self.rect().bottomLeft()))


class TimeInput(TimeEdit):
    """Holds an instant. Text that is no time is marked and explained, and leaves the instant as it was."""

    committed = Signal(object)  # by the user: the new instant, or None

    def __init__(
        self, clock: Clock, instant: int | None = None, optional: bool = False, parent: QWidget | None = None
    ) -> None:
        super().__init__(clock, parent=parent)
        self._optional = optional
        self._instant: int | None = None
        self.problem = ""  # why the text is no time
        self.set_instant(instant)
        self.editingFinished.connect(self._commit)
        self.picked.connect(self._commit)

    def instant(self) -> int | None:
        """Takes in what has been typed so far."""
        self._commit()
        return self._instant

    def set_instant(self, instant: int | None, clock: Clock | None = None) -> None:
        self._instant, self.clock = instant, clock or self.clock
        self.near = self.near if instant is None else instant
        self.setText("" if instant is None else editable_time(self.clock, instant))
        self._explain("")

    def _commit(self) -> None:
        before = self._instant
        try:
            self.set_instant(None if self._optional and not self.text().strip() else self.typed())
        except InputError as error:
            self._explain(str(error))
        if self._instant != before:
            self.committed.emit(self._instant)

    def _explain(self, problem: str) -> None:
        self.problem = problem
        mark_problem(self, problem, f"{self.clock.zone} time. {TIME_HINT}")
