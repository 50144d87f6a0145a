"""Making calls from the weekly services, and the calls that arrive outside their window."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QListWidget, QListWidgetItem

from berthplanner.analysis.weekly_services import generated_calls, missed_windows, with_calls
from berthplanner.model.calls import Call
from berthplanner.model.clock import HOUR, WEEK, WEEKDAYS
from berthplanner.model.errors import InputError
from berthplanner.model.words import counted
from berthplanner.ui.desk import Desk
from berthplanner.ui.editors.time_input import TimeInput, present_instant
from berthplanner.ui.live.report_table import Cell, ReportTable, Row, time_cell
from berthplanner.ui.widgets.arranging import button, column, row
from berthplanner.ui.widgets.labels import Remark, plain_label
from berthplanner.ui.widgets.tool_window import ToolWindow
from berthplanner.ui.widgets.watching import WhileSeen

_HEADINGS = ("Vessel", "Service", "Window opens", "Arrives", "Outside by")
_NAME = Qt.ItemDataRole.UserRole


class ServicesWindow(ToolWindow):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, "Weekly services", 980, 440)
        clock = desk.document.project.terminal.clock
        self.services = QListWidget()
        self.services.setAccessibleName("Services")
        self.start, self.end = TimeInput(clock), TimeInput(clock)
        self.start.setAccessibleName("From")
        self.end.setAccessibleName("Until")
        self.remark, self.table = Remark(), ReportTable("Calls outside their window", desk.document)
        self.add_button = button("Add calls", self._add, is_primary=True)
        making = column(
            plain_label("Generate calls", bold=True),
            self.services,
            row(QLabel("From"), self.start, QLabel("until"), self.end),
            row(self.remark, self.add_button, grows=self.remark),
            grows=self.services,
        )
        about = plain_label(
            "They lose the priority that their service gives a call that keeps it.", muted=True
        )
        missing = column(
            plain_label("Calls outside their window", bold=True), about, self.table, grows=self.table
        )
        body = row(making, missing, grows=missing)
        body.setSpacing(14)
        making.setSpacing(6)
        missing.setSpacing(6)
        editing = [
            button("Edit services…", action.trigger)
            for action in [desk.actions.get("edit_weekly_services")]
            if action
        ]
        self.setLayout(column(body, row(*editing, None, button("Close", self.close)), grows=body))
        for signal in (self.start.committed, self.end.committed, self.services.itemChanged):
            signal.connect(self._count)
        self._watcher = WhileSeen(self, self._refresh, desk.document.changed)

    def bring_up(self) -> None:
        if not self.isVisible():
            project = self.document.project
            clock = project.terminal.clock
            start = project.now or clock.midnight(
                min((call.eta for call in project.calls), default=present_instant())
            )
            self.start.set_instant(start, clock)
            self.end.set_instant(clock.midnight(start + 4 * WEEK + HOUR), clock)
        super().bring_up()
        self._count()

    def _ticked(self, state: Qt.CheckState) -> set[str]:
        items = map(self.services.item, range(self.services.count()))
        return {item.data(_NAME) for item in items if item.checkState() == state}

    def _refresh(self) -> None:
        project, unticked = self.document.project, self._ticked(Qt.CheckState.Unchecked)
        clock = project.terminal.clock
        self.services.clear()
        for service in project.services:
            opens = f"{WEEKDAYS[service.weekday]} {service.starts // HOUR:02}:{service.starts % HOUR:02}"
            item = QListWidgetItem(" · ".join(filter(None, (service.name, service.line, opens))))
            item.setData(_NAME, service.name)
            item.setCheckState(Qt.CheckState.Unchecked if service.name in unticked else Qt.CheckState.Checked)
            self.services.addItem(item)
        rows = [
            Row(
                each.call.id,
                (
                    each.call.name,
                    each.service.name,
                    time_cell(clock, each.window_start),
                    time_cell(clock, each.call.arrival),
                    Cell(each.words, each.late_min),
                ),
            )
            for each in missed_windows(project)
        ]
        self.table.show_rows(_HEADINGS, rows, "No call arrives outside her service's window.")
        self._count()

    def _new_calls(self) -> tuple[Call, ...]:
        """Raises InputError."""
        start, end = self.start.instant(), self.end.instant()
        if not self.document.project.services:
            raise InputError("There are no services yet. Add them with Edit services.")
        if (problem := self.start.problem or self.end.problem) or start is None or end is None:
            raise InputError(problem or "Give the period.")
        return generated_calls(self.document.project, start, end, self._ticked(Qt.CheckState.Checked))

    def _count(self) -> None:
        try:
            count = len(self._new_calls())
            self.remark.say(f"{counted(count, 'window')} in this period without a call.")
        except InputError as error:
            count = 0
            self.remark.say(str(error), is_problem=True)
        self.add_button.setEnabled(count > 0)

    def _add(self) -> None:
        try:
            calls = self._new_calls()
            label = f"Generate {counted(len(calls), 'call')}"
            self.document.edit(label, with_calls(self.document.project, calls))
        except InputError as error:
            self.remark.say(str(error), is_problem=True)
        else:
            self.remark.say(f"Added {counted(len(calls), 'call')}. Optimise or Replan gives them berths.")
