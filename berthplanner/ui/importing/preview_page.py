"""The first page of a schedule's import: how the file is read, and each row's result."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QModelIndex, Signal
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QSpinBox, QSplitter, QTableView, QVBoxLayout, QWidget

from berthplanner.files.importing.cells.written_times import DateOrder
from berthplanner.files.importing.schedules.reading import ALL_PORTS, Choices, Schedule
from berthplanner.files.importing.schedules.roles import Role
from berthplanner.model.clock import Clock
from berthplanner.ui.importing.controls import (
    Choice,
    OptionBar,
    RemarkList,
    show_option,
    style_table,
    zone_options,
)
from berthplanner.ui.importing.mapping_table import MappingTable
from berthplanner.ui.importing.row_results import RowResults
from berthplanner.ui.widgets.labels import plain_label

_ORDERS = (("Not known", ""), ("Day first", "dmy"), ("Month first", "mdy"), ("Year first", "ymd"))
_HINT = "Double-click a cell to correct it. Untick a row to leave it out."


class PreviewPage(QWidget):
    choices_changed = Signal()

    def __init__(self, clock: Clock, sheet: Choice, encoding: Choice) -> None:
        super().__init__()
        self.choices = Choices()
        self._schedule: Schedule | None = None
        self._sheet = sheet
        self.header_row = QSpinBox(maximum=1000)
        self.header_row.setSpecialValueText("None")
        self.header_row.setKeyboardTracking(False)
        self.date_order = Choice(_ORDERS, 9)
        self.unit = Choice((("Metres", "m"), ("Feet", "ft")), 6)
        self.zone = Choice([("As the file says, or local", ""), *zone_options(clock.zone)], 18)
        self.port = Choice()
        self.mapping = MappingTable()
        self.results = RowResults(clock)
        self.rows = QTableView()
        self.rows.setModel(self.results)
        style_table(self.rows, "Rows")
        self.only_remarked = QCheckBox("&Only rows with problems or notes")
        self.detail = plain_label()
        self.remarks = RemarkList(2)
        self._lay_out(encoding)
        self._connect()

    def choose(self, **changes: Any) -> None:
        self.choices = replace(self.choices, **changes)
        self.choices_changed.emit()

    def show_schedule(self, schedule: Schedule) -> None:
        self._schedule = schedule
        self._sheet.choose(schedule.table.sheet.name)
        self.header_row.blockSignals(True)
        self.header_row.setValue(schedule.table.header_row)
        self.header_row.blockSignals(False)
        show_option(self.header_row, schedule.table.sheet.rows[0].number > 0)
        self.date_order.choose(str(schedule.date_order or ""))
        show_option(self.date_order, bool(schedule.date_order or schedule.doubtful_date))
        self.unit.choose(schedule.unit)
        unchosen = [("Choose…", "")] if schedule.needs_port else []
        self.port.offer(
            [*unchosen, ("All", ALL_PORTS), *((port, port) for port in schedule.ports[:2000])], schedule.port
        )
        show_option(self.port, len(schedule.ports) > 1)
        self.mapping.show_schedule(schedule)
        shown = {row.number for row in schedule.rows}
        self.remarks.show_remarks(
            [each for each in (*schedule.problems, *schedule.notes) if each.row not in shown]
        )
        self._show_rows()

    def _lay_out(self, encoding: Choice) -> None:
        bar = OptionBar()
        for caption, control in (
            ("&Sheet", self._sheet), ("&Header row", self.header_row), ("&Encoding", encoding), ("&Dates", self.date_order),
            ("&Lengths in", self.unit), ("Time &zone", self.zone), ("&Port or terminal", self.port),
        ):  # fmt: skip
            bar.add(caption, control)
        bar.addStretch()
        for control in (self._sheet, encoding, self.date_order, self.port):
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
        column.addWidget(splitter, 1)
        column.addLayout(under)
        column.addWidget(self.remarks)
        self.remarks.hide()

    def _connect(self) -> None:
        self._sheet.activated.connect(self._take_sheet)
        self.header_row.valueChanged.connect(lambda row: self.choose(header_row=row, roles={}))
        self.date_order.activated.connect(lambda: self.choose_date_order(self.date_order.currentData()))
        self.unit.activated.connect(lambda: self.choose(unit=self.unit.currentData()))
        self.zone.activated.connect(lambda: self.choose(zone=self.zone.currentData()))
        self.port.activated.connect(lambda: self.choose(port=self.port.currentData()))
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

    def _take_sheet(self) -> None:
        self.choices = Choices(self._sheet.currentData(), zone=self.choices.zone)
        self.choices_changed.emit()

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
