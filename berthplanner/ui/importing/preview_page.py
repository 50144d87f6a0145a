"""The first page of a schedule's import: how the file is read, and each row's result."""

from dataclasses import replace
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from PySide6.QtCore import QDate, QModelIndex, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QDateEdit,
    QHBoxLayout,
    QSpinBox,
    QSplitter,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from berthplanner.files.importing.cells.written_times import DateOrder
from berthplanner.files.importing.formats.sheets import JOINT, Remark
from berthplanner.files.importing.schedules.reading import Choices, Schedule
from berthplanner.files.importing.schedules.roles import Role
from berthplanner.files.importing.schedules.terminals import ALL_PORTS
from berthplanner.files.importing.unused import unused_words
from berthplanner.model.clock import Clock
from berthplanner.model.words import counted
from berthplanner.ui.importing.controls import (
    Choice,
    OptionBar,
    RemarkList,
    WarningBand,
    show_option,
    style_table,
    zone_options,
)
from berthplanner.ui.importing.mapping_table import MappingTable
from berthplanner.ui.importing.row_results import RowResults
from berthplanner.ui.importing.schedule_questions import OpenQuestion, open_question
from berthplanner.ui.importing.tick_list import TickList
from berthplanner.ui.widgets.labels import plain_label

_ORDERS = (("Not known", ""), ("Day first", "dmy"), ("Month first", "mdy"), ("Year first", "ymd"))
_HINT = "Double-click a cell to correct it. Untick a row to leave it out."


class PreviewPage(QWidget):
    choices_changed = Signal()

    def __init__(self, clock: Clock, encoding: Choice) -> None:
        super().__init__()
        self.choices = Choices()
        self._schedule: Schedule | None = None
        self._question: OpenQuestion | None = None
        self._today = datetime.now(ZoneInfo(clock.zone)).date()
        self.tables = TickList(14)
        self.header_row = QSpinBox(maximum=1000)
        self.header_row.setSpecialValueText("None")
        self.header_row.setKeyboardTracking(False)
        self.date_order = Choice(_ORDERS, 9)
        self.unit = Choice((("Metres", "m"), ("Feet", "ft")), 6)
        self.zone = Choice([("As the file says, or local", ""), *zone_options(clock.zone)], 18)
        self.port = TickList(14)
        self.day = QDateEdit(QDate(*self._today.timetuple()[:3]))
        self.day.setCalendarPopup(True)
        self.day.setDisplayFormat("d MMM yyyy")
        self.day.setKeyboardTracking(False)
        self.warnings = WarningBand()
        self.mapping = MappingTable()
        self.results = RowResults(clock)
        self.rows = QTableView()
        self.rows.setModel(self.results)
        style_table(self.rows, "Rows")
        self.only_remarked = QCheckBox("&Only rows with problems or notes")
        self.detail = plain_label()
        self.remarks = RemarkList(3)
        self._lay_out(encoding)
        self._connect()

    def choose(self, **changes: Any) -> None:
        self.choices = replace(self.choices, **changes)
        self.choices_changed.emit()

    @property
    def question(self) -> OpenQuestion | None:
        return self._question

    def answer(self, answer: str) -> None:
        if self._question:
            self.choose(**self._question.changes(answer))

    def show_schedule(self, schedule: Schedule) -> None:
        self._schedule = schedule
        self._question = open_question(schedule, self.choices, self._today)
        self._show_tables(schedule)
        self.header_row.blockSignals(True)
        self.header_row.setValue(schedule.table.header_row)
        self.header_row.blockSignals(False)
        show_option(
            self.header_row, len(schedule.table.parts) == 1 and schedule.table.sheet.rows[0].number > 0
        )
        self.date_order.choose(str(schedule.date_order or ""))
        show_option(self.date_order, bool(schedule.date_order or schedule.doubtful_date))
        self.unit.choose(schedule.unit)
        self._show_day(schedule)
        self._show_ports(schedule)
        self.mapping.show_schedule(schedule)
        self.warnings.show_warnings(schedule.unused, schedule.warnings)
        shown = {row.number for row in schedule.rows}
        # The columns that are not used show as such in their own list.
        rest = unused_words(each for each in schedule.unused if each.kind != "column")
        self.remarks.show_remarks(
            [each for each in (*schedule.problems, *schedule.notes) if each.row not in shown]
            + ([Remark(None, rest)] if rest else [])
        )
        self._show_rows()

    def _show_tables(self, schedule: Schedule) -> None:
        offers = schedule.table.offers
        entries = [
            (" · ".join(filter(None, (each.name, each.title, counted(each.row_count, "row")))), each.name)
            for each in offers
        ]
        read = [each.name for each in offers if each.is_read]
        self.tables.show_entries(
            entries, read, read[0] if len(read) == 1 else f"{len(read):,} of {len(offers):,}"
        )
        show_option(self.tables, len(offers) > 1)

    def _show_day(self, schedule: Schedule) -> None:
        if day := self.choices.day:
            self.day.blockSignals(True)
            self.day.setDate(QDate(day.year, day.month, day.day))
            self.day.blockSignals(False)
        show_option(self.day, schedule.needs_day or bool(day))

    def _show_ports(self, schedule: Schedule) -> None:
        chosen = schedule.selection.chosen
        summary = "All" if chosen == [ALL_PORTS] else ", ".join(chosen) or "Choose…"
        self.port.show_entries(
            [("All", ALL_PORTS), *((port, port) for port in schedule.ports[:2000])], chosen, summary
        )
        show_option(
            self.port, bool(schedule.selection.undecided) or (bool(chosen) and len(schedule.ports) > 1)
        )

    def _lay_out(self, encoding: Choice) -> None:
        bar = OptionBar()
        for caption, control in (
            ("&Tables", self.tables), ("&Header row", self.header_row), ("&Encoding", encoding), ("&Dates", self.date_order),
            ("Da&y", self.day), ("&Lengths in", self.unit), ("Time &zone", self.zone), ("&Port or terminal", self.port),
        ):  # fmt: skip
            bar.add(caption, control)
        bar.addStretch()
        for control in (self.tables, self.day, encoding, self.date_order, self.port):
            show_option(control, False)
        splitter = QSplitter(childrenCollapsible=False)
        splitter.addWidget(self.mapping)
        splitter.addWidget(self.rows)
        splitter.setSizes([380, 830])
        self.detail.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 4)
        under = QHBoxLayout()
        under.addWidget(self.detail, 1)
        under.addWidget(self.only_remarked)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(bar)
        column.addWidget(self.warnings)
        column.addWidget(splitter, 1)
        column.addLayout(under)
        column.addWidget(self.remarks)
        self.remarks.hide()

    def _connect(self) -> None:
        self.tables.toggled.connect(self._take_tables)
        self.day.dateChanged.connect(lambda day: self.choose(day=day.toPython()))
        self.header_row.valueChanged.connect(lambda row: self.choose(header_row=row, roles={}))
        self.date_order.activated.connect(lambda: self.choose_date_order(self.date_order.currentData()))
        self.unit.activated.connect(lambda: self.choose(unit=self.unit.currentData(), units={}))
        self.zone.activated.connect(lambda: self.choose(zone=self.zone.currentData()))
        self.port.toggled.connect(self._take_port)
        self.mapping.role_chosen.connect(self._take_role)
        self.results.corrected.connect(
            lambda row, column, text: self.choose(
                corrections=self.choices.corrections | {(row, column): text}
            )
        )
        self.results.included.connect(
            lambda row, is_in: self.choose(
                left_out=self.choices.left_out - {row} if is_in else self.choices.left_out | {row}
            )
        )
        self.only_remarked.toggled.connect(self._show_rows)
        self.rows.selectionModel().currentChanged.connect(self._show_detail)

    def choose_date_order(self, order: str) -> None:
        self.choose(date_order=DateOrder(order) if order else None)

    def _take_tables(self, name: str) -> None:
        """Columns and rows are numbered afresh, so what was said of them goes. The last table stays ticked."""
        sheet = JOINT.join(self.tables.ticked() or [name])
        self.choose(sheet=sheet, header_row=None, roles={}, units={}, corrections={}, left_out=frozenset())

    def _take_port(self, name: str) -> None:
        named = [each for each in self.port.ticked() if each != ALL_PORTS]
        self.choose(port=JOINT.join(named) if named and name != ALL_PORTS else ALL_PORTS)

    def _take_role(self, column: int, name: str) -> None:
        if self._schedule:
            self.choose(roles=dict(enumerate(self._schedule.with_role(column, Role(name)))))

    def _show_rows(self) -> None:
        if self._schedule is None:
            return
        current, scrolled = self.rows.currentIndex(), self.rows.verticalScrollBar().value()
        position = current.row(), current.column()
        self.results.show_schedule(self._schedule, self.choices.left_out, self.only_remarked.isChecked())
        for column in range(min(40, self.results.columnCount())):
            self.rows.resizeColumnToContents(column)
            self.rows.setColumnWidth(column, min(220 if column else 520, self.rows.columnWidth(column) + 8))
        self.rows.setCurrentIndex(self.results.index(*position))
        self.rows.verticalScrollBar().setValue(scrolled)
        self._show_detail(self.rows.currentIndex())

    def _show_detail(self, current: QModelIndex) -> None:
        self.detail.setText(self.results.account(current.row()) if current.isValid() else _HINT)
