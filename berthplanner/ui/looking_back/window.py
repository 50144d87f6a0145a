"""Planned against actual, by month, line, service or berth, as a plot and a table."""

from datetime import date

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QLabel, QSplitter

from berthplanner.analysis.look_back import Group, Grouping, LookBack, look_back
from berthplanner.files.disk import write_atomically
from berthplanner.model.errors import InputError
from berthplanner.ui.desk import Desk
from berthplanner.ui.live.background import Background
from berthplanner.ui.live.report_table import Cell, ReportTable, Row, number_cell
from berthplanner.ui.looking_back.plots import PairedBars
from berthplanner.ui.publishing.target import choose_target
from berthplanner.ui.widgets.arranging import button, column, row
from berthplanner.ui.widgets.labels import Remark
from berthplanner.ui.widgets.tool_window import ToolWindow
from berthplanner.ui.widgets.watching import WhileSeen

_NOTHING_YET = "No call has sailed yet. Update from a schedule with statuses, set now, or import a history."


class LookBackWindow(ToolWindow):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, "Look back", 1120, 660)
        self.report: LookBack | None = None
        self.grouping, self.measure, self.first, self.last = (QComboBox() for _ in range(4))
        self.grouping.addItems([each.capitalize() for each in Grouping])
        choices = []
        for words, box in (
            ("By", self.grouping),
            ("Plot", self.measure),
            ("From", self.first),
            ("to", self.last),
        ):
            box.setAccessibleName(words)
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
            choices += [QLabel(words), box]
        self.plot, self.table = PairedBars(), ReportTable("Planned against actual")
        self.meaning, self.basis = Remark(), Remark()
        self.save_button = button("Save as workbook…", self._save)
        halves = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        halves.addWidget(self.plot)
        halves.addWidget(self.table)
        halves.setSizes([4500, 5500])
        foot = row(self.basis, self.save_button, button("Close", self.close), grows=self.basis)
        self.setLayout(
            column(row(*choices[:4], None, *choices[4:]), self.meaning, halves, foot, grows=halves)
        )
        self._months: list[date] = []
        self._background = Background(desk, self)
        self._background.found.connect(self._take)
        self._background.failed.connect(lambda message: self.basis.say(message, is_problem=True))
        for box in (self.grouping, self.measure):
            box.activated.connect(self._show)
        for box in (self.first, self.last):
            box.activated.connect(self._work_out)
        self._watcher = WhileSeen(self, self._work_out, desk.document.changed)
        desk.document.opened.connect(self.first.clear)

    def _days(self) -> tuple[date | None, date | None]:
        """The first and the last month on offer stand for no limit, so that the report grows with the project."""
        first, last = sorted((self.first.currentIndex(), self.last.currentIndex()))
        if first < 0:
            return None, None
        after = self._months[last + 1] if last + 1 < len(self._months) else None
        return self._months[first] if first else None, after and date.fromordinal(after.toordinal() - 1)

    def _work_out(self) -> None:
        project, days = self.document.project, self._days()
        self._background.run([lambda _stop: look_back(project, *days)])

    def _take(self, report: LookBack) -> None:
        self.report, chosen = report, self.measure.currentText()
        self.measure.clear()
        self.measure.addItems([each.label for each in report.measures])
        self.measure.setCurrentText(chosen)
        if self._days() == (None, None):
            months = report.groups[Grouping.MONTH]
            start = self.document.project.terminal.clock.local(report.period[0] if report.period else 0)
            counts = (12 * start.year + start.month - 1 + number for number in range(len(months)))
            self._months = [date(each // 12, each % 12 + 1, 1) for each in counts]
            for box, at in ((self.first, 0), (self.last, len(months) - 1)):
                box.clear()
                box.addItems([each.name for each in months])
                box.setCurrentIndex(at)
                box.setEnabled(len(months) > 1)
        self._show()

    def _show(self) -> None:
        report, grouping = self.report, list(Grouping)[self.grouping.currentIndex()]
        if report is None:
            return
        groups = report.groups[grouping] if report.records else []
        self.save_button.setEnabled(bool(groups))
        self.plot.setVisible(bool(groups))
        has_plans = bool(report.total.issued)
        self.basis.say(f"{report.basis}{' Planned figures are in brackets.' * has_plans}" if groups else "")
        headings = [grouping.capitalize(), "Calls", *["Berthed as planned"] * has_plans]
        headings += [each.heading for each in report.measures]
        rows = [
            self._row(each, number) for number, each in enumerate((*groups, report.total) if groups else ())
        ]
        self.table.show_rows(headings, rows, _NOTHING_YET)
        self.meaning.say("")
        if groups:
            measure = report.measures[max(0, self.measure.currentIndex())]
            self.meaning.say(measure.meaning)
            self.plot.show_groups(groups, measure, keeps_last=grouping is Grouping.MONTH)

    def _row(self, group: Group, number: int) -> Row:
        assert self.report
        cells: list[Cell | str] = [group.name, number_cell(group.calls)]
        if self.report.total.issued:
            cells.append(number_cell(group.as_planned, "{:.0%}"))
        for measure in self.report.measures:
            pair = group.figures[measure.key]
            planned, actual = map(measure.text, pair)
            cells.append(Cell(f"{actual or '–'} ({planned})" if planned else actual, pair.actual or 0))
        return Row(number, cells)

    def _save(self) -> None:
        from berthplanner.files.exporting.look_back_workbook import look_back_workbook

        terminal, kinds = self.document.project.terminal, {".xlsx": "Excel workbook"}
        if self.report and (
            path := choose_target(self, "Save the report", f"{terminal.name} look back", kinds)
        ):
            try:
                write_atomically(path, look_back_workbook(self.report, terminal))
            except InputError as error:
                self.desk.complain("The workbook was not saved", str(error), self)
            else:
                self.basis.say(f"Saved {path.name}.")
