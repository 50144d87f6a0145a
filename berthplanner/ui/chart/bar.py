"""The slim bar above the chart: where in time it is, how much shows, and how it looks."""

from datetime import date

import qtawesome
from PySide6.QtCore import QDate, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QCalendarWidget, QHBoxLayout, QMenu, QToolButton, QWidget, QWidgetAction

from berthplanner.model.clock import MONTHS
from berthplanner.ui.chart.interaction.commands import SPANS
from berthplanner.ui.chart.interaction.finding import Finder
from berthplanner.ui.chart.interaction.navigation import Navigator
from berthplanner.ui.chart.view import ChartView
from berthplanner.ui.desk import Desk, Menu


class ChartBar(QWidget):
    def __init__(self, desk: Desk, chart: ChartView, navigator: Navigator, looks: QMenu) -> None:
        super().__init__()
        self._chart, self._navigator = chart, navigator
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(6, 2, 6, 2)
        self._row.setSpacing(1)
        self.finder = Finder(desk, chart)
        self.finder.setMaximumWidth(190)
        desk.add_action("jump", Menu.VIEW, "&Go to a date…", self._open_calendar, "Ctrl+G", "mdi6.calendar")
        desk.add_action(
            "find",
            Menu.VIEW,
            "Find a &vessel",
            self.finder.begin,
            QKeySequence.StandardKey.Find,
            "mdi6.magnify",
        )
        actions = desk.actions
        self._add(actions["earlier"])
        self._period = self._add(None)
        self._period.setToolTip("Go to a date")
        self._period.setMinimumWidth(self.fontMetrics().horizontalAdvance("28 May – 28 May 2000") + 40)
        self._period.setIcon(qtawesome.icon("mdi6.calendar"))
        self._period.clicked.connect(self._open_calendar)
        self._add(actions["later"])
        actions["show_now"].setIconText("Now")
        self._add(actions["show_now"])
        self._row.addSpacing(14)
        for key in (*(f"show_{span}" for span in SPANS), "fit", "zoom_out", "zoom_in"):
            self._add(actions[key])
        self._row.addStretch()
        self._row.addWidget(self.finder, 1)
        show = self._add(None)
        show.setText("Show")
        show.setToolTip("Colours, the direction of time, and the strips below the chart")
        show.setIcon(qtawesome.icon("mdi6.tune-variant"))
        show.clicked.connect(lambda: looks.popup(show.mapToGlobal(show.rect().bottomLeft())))
        self.setMinimumWidth(320)
        chart.view_changed.connect(self._show_period)
        chart.document.changed.connect(self._show_period)
        self._show_period()

    def _add(self, action: QAction | None) -> QToolButton:
        button = QToolButton(autoRaise=True)
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the keys stay with the chart
        if action:
            button.setDefaultAction(action)
        else:
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._row.addWidget(button)
        return button

    def _show_period(self) -> None:
        clock, view = self._chart.document.project.terminal.clock, self._chart.view
        first, last = clock.local(view.start), clock.local(view.end - 1)
        text = f"{last.day} {MONTHS[last.month - 1]} {last.year}"
        if first.year != last.year:
            text = f"{MONTHS[first.month - 1]} {first.year} – {MONTHS[last.month - 1]} {last.year}"
        elif first.date() != last.date():
            text = f"{first.day} {MONTHS[first.month - 1]} – {text}"
        self._period.setText(text)

    def _open_calendar(self) -> None:
        clock = self._chart.document.project.terminal.clock
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        calendar, holder = QCalendarWidget(menu), QWidgetAction(menu)
        shown = clock.local(self._chart.view.start)
        calendar.setFirstDayOfWeek(Qt.DayOfWeek.Monday)
        calendar.setSelectedDate(QDate(shown.year, shown.month, shown.day))

        def choose(day: QDate) -> None:
            self._navigator.jump_to(clock.at(date(day.year(), day.month(), day.day())))
            menu.close()

        calendar.clicked.connect(choose)
        calendar.activated.connect(choose)
        holder.setDefaultWidget(calendar)
        menu.addAction(holder)
        menu.popup(self._period.mapToGlobal(self._period.rect().bottomLeft()))
        calendar.setFocus()
