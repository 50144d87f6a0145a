"""What if? Sweeps one thing, and solves each case in the pool."""

import re
from functools import partial
from threading import Event

from PySide6.QtWidgets import QComboBox, QDoubleSpinBox, QLabel, QLineEdit

from berthplanner.analysis.borrowing import with_borrowed_plans
from berthplanner.analysis.what_if import FACTORS, Case, Factor, cases_for, solve_case
from berthplanner.model.clock import HOUR
from berthplanner.model.errors import InputError
from berthplanner.model.plan import Plan
from berthplanner.model.project import Project
from berthplanner.ui.desk import Desk
from berthplanner.ui.live.background import Background
from berthplanner.ui.live.report_table import Cell, ReportTable, Row, number_cell
from berthplanner.ui.live.sweep_plots import SweepPlots
from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.arranging import button, column, row
from berthplanner.ui.widgets.labels import Remark
from berthplanner.ui.widgets.tool_window import ToolWindow

_ABOUT = "Each case plans the whole period afresh, without pins. Your project does not change."


class WhatIfWindow(ToolWindow):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, "What if?", 1040, 640)
        self.factor, self.quay, self.values = QComboBox(), QComboBox(), QLineEdit()
        self.factor.addItems([_title(factor) for factor in FACTORS])
        self.quay.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.seconds = QDoubleSpinBox(suffix=" s a case", minimum=0.1, maximum=600, decimals=1, value=2)
        for box, name in (
            (self.factor, "Vary"),
            (self.quay, "Quay"),
            (self.values, "Values"),
            (self.seconds, "Time"),
        ):
            box.setAccessibleName(name)
        self.run_button = button("Run", self._run_or_stop, is_primary=True)
        self.remark, self.plots, self.table = Remark(_ABOUT), SweepPlots(), ReportTable("Cases")
        self.table.setFixedHeight(8 * self.table.verticalHeader().defaultSectionSize() + 8)
        self.cases: list[Case] = []
        self._own_plan = Plan()
        self._wanted, self._varied, self._present = 0, "", 0.0
        choice = (
            QLabel("Vary"),
            self.factor,
            self.quay,
            QLabel("over"),
            self.values,
            self.seconds,
            self.run_button,
        )
        foot = row(self.remark, button("Close", self.close), grows=self.remark)
        self.setLayout(
            column(row(*choice, grows=self.values), self.plots, self.table, foot, grows=self.plots)
        )
        self.background = Background(desk, self)
        self.background.found.connect(self._take)
        self.background.failed.connect(partial(self.remark.say, is_problem=True))
        self.background.busy_changed.connect(
            lambda is_busy: self.run_button.setText("Stop" if is_busy else "Run")
        )
        self.finished.connect(self.background.abandon)
        self.factor.currentIndexChanged.connect(self._suggest_values)
        self.quay.activated.connect(self._suggest_values)
        self.values.returnPressed.connect(self._run)
        desk.document.changed.connect(self._list_quays)
        desk.document.opened.connect(self._reset)
        self._reset()

    def _reset(self) -> None:
        self.cases = []
        self._list_quays()
        if not self.quay.count() and self._factor.of_a_quay:
            self.factor.setCurrentIndex(next(n for n, factor in enumerate(FACTORS) if not factor.of_a_quay))
        self._suggest_values()
        self._show_cases()
        self.remark.say(_ABOUT)

    @property
    def _factor(self) -> Factor:
        return FACTORS[self.factor.currentIndex()]

    def _list_quays(self) -> None:
        names = [quay.name for quay in self.document.project.terminal.quays]
        if names != [self.quay.itemText(index) for index in range(self.quay.count())]:
            self.quay.clear()
            self.quay.addItems(names)
            self._suggest_values()

    def _suggest_values(self) -> None:
        factor, within = self._factor, self._factor.within
        self.quay.setVisible(factor.of_a_quay and self.quay.count() > 1)
        if factor.of_a_quay and not self.quay.count():
            self.values.clear()
            return
        usual = factor.usual(factor.present(self.document.project, self.quay.currentIndex()))
        self.values.setText("  ".join(f"{value:g}" for value in usual if within.low <= value <= within.high))

    def _run_or_stop(self) -> None:
        if self.background.is_busy:
            self.background.abandon()
            self.remark.say(f"Stopped after {len(self.cases)} of {self._wanted} cases.")
        else:
            self._run()

    def _run(self) -> None:
        project, factor, quay, seconds = (
            self.document.project,
            self._factor,
            self.quay.currentIndex(),
            self.seconds.value(),
        )
        try:
            cases = cases_for(project, factor, _numbers(self.values.text()), quay)
        except InputError as error:
            self.remark.say(str(error), is_problem=True)
            return

        def solve(value: float, case: Project, stop: Event) -> Case:
            return solve_case(value, case, seconds, stop=stop)

        self.cases, self._wanted, self._own_plan = [], len(cases), project.plan
        self._varied, self._present = _title(factor), factor.present(project, quay)
        self.background.run(partial(solve, value, case) for value, case in cases.items())
        self._show_cases()

    def _take(self, found: Case | list[Case]) -> None:
        """The cases come one by one, and then all together with the plans that they borrowed."""
        if isinstance(found, list):
            self.cases = found
        else:
            self.cases = cases = sorted([*self.cases, found], key=lambda each: each.value)
            if len(cases) == self._wanted:
                own_plan = self._own_plan
                self.background.run([lambda _stop: with_borrowed_plans(cases, own_plan)])
        self._show_cases()

    def _show_cases(self) -> None:
        currency = self.document.project.terminal.currency
        self.plots.show_cases(self.cases, self._varied if self.cases else "", self._present, currency)
        headings = (
            self._varied,
            "Mean waiting (h)",
            f"Cost ({currency})",
            "Berth occupancy",
            "Crane utilisation",
            "Unplanned",
        )
        self.table.show_rows(
            headings, [_row(case) for case in self.cases], "Choose what to vary, and press Run."
        )
        if len(self.cases) < self._wanted:
            self.table.when_empty = "Solving…" if self.background.is_busy else self.table.when_empty
            self.remark.say(f"Solved {len(self.cases)} of {self._wanted} cases…")
        elif any(case.indicators.unplanned for case in self.cases):
            self.remark.say(
                "A cross marks a case that leaves calls unplanned: its figures leave them out.", True
            )
        else:
            self.remark.say(f"The dashed line is the project's own value. {_ABOUT}")


def _title(factor: Factor) -> str:
    return f"{factor.title} ({factor.within.unit})" if factor.within.unit else factor.title


def _numbers(text: str) -> list[float]:
    words = [word for word in re.split(r"[\s;]+|,\s+|,$", text) if word]
    for word in words:
        if not re.fullmatch(r"\d+(\.\d*)?", word):
            raise InputError(
                f"“{word[:20]}” is not a number. Type values such as 12 13.5 15, with spaces between them."
            )
    return [float(word) for word in words]


def _row(case: Case) -> Row:
    found = case.indicators
    waiting = None if found.mean_waiting_min is None else found.mean_waiting_min / HOUR
    return Row(
        case.value,
        (
            number_cell(case.value, "{:,g}"),
            number_cell(waiting, "{:,.1f}"),
            number_cell(found.cost.total),
            number_cell(found.berth_occupancy, "{:.0%}"),
            number_cell(found.crane_utilisation, "{:.0%}"),
            Cell(str(found.unplanned), found.unplanned, Tone.BAD if found.unplanned else None),
        ),
    )
