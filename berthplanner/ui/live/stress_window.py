"""The stress test, and what buffers would cost and save."""

from dataclasses import replace
from functools import partial
from threading import Event

from PySide6.QtWidgets import QTabWidget, QWidget

from berthplanner.analysis.buffers import BufferTrial, try_buffer
from berthplanner.analysis.learning.wording import slip_words
from berthplanner.analysis.stress import StressResult, learnt_slips, stress_test
from berthplanner.model.clock import HOUR, duration_text
from berthplanner.model.operations import PlanningSettings
from berthplanner.model.project import Project
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.ui.desk import Desk
from berthplanner.ui.editors.grid.column import field_column
from berthplanner.ui.editors.grid.form import form_at
from berthplanner.ui.live.background import Background
from berthplanner.ui.live.report_table import Cell, ReportTable, Row, duration_cell, number_cell, time_cell
from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.arranging import button, column, row, side_panel
from berthplanner.ui.widgets.labels import plain_label
from berthplanner.ui.widgets.tool_window import ToolWindow
from berthplanner.ui.widgets.watching import WhileSeen
from berthplanner.ui.widgets.words import money

_BUFFERS_MIN = (0, 30, 60, 120)
_setting = partial(field_column, PlanningSettings)
_FIELDS = (
    "Errors",
    _setting(
        "stress.eta_spread_min", "ETA error", "Two arrivals in three are within this of the usual lateness."
    ),
    _setting("stress.eta_bias_min", "Usual lateness", "How late vessels are on average."),
    _setting(
        "stress.uses_learnt_slips",
        "Learnt ETA errors",
        "Where there are any, until you type one of the two above.",
    ),
    _setting(
        "stress.work_spread_percent",
        "Work error",
        "About two working times in three are within this of the plan.",
    ),
    _setting(
        "stress.on_time_min", "On time within", "Berthing no later than this after the plan is on time."
    ),
    _setting("stress.replays", "Replays", "How many times the plan is played through."),
    _setting("stress.seed", "Seed", "The same seed gives the same errors."),
    "Optimiser",
    _setting(
        "buffer_min", "Buffer", "The optimiser leaves this much more time between two vessels at one spot."
    ),
)
_VESSEL_HEADINGS = ("Vessel", "Berths", "On time", "Mean delay", "1 in 10 over", "From others", "Passes on")


class StressWindow(ToolWindow):
    seconds_per_buffer = 3.0

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, "Stress test", 1100, 520)
        self.form = form_at(desk.document, _FIELDS, ("settings",), is_compact=True)
        self.summary, self.table = plain_label(), ReportTable("Vessels", desk.document)
        self.trials = ReportTable("Buffers")
        self.compare_button = button("Compare buffers", self._compare)
        self.use_button = button("Use this buffer and plan", self._use, is_primary=True)
        self._trials: dict[int, BufferTrial] = {}
        self._compared: Project | None = None
        self.tabs = QTabWidget()
        vessels, buffers = QWidget(), QWidget()
        vessels.setLayout(column(self.summary, self.table, grows=self.table))
        about = plain_label(
            "Each buffer is optimised afresh, and then replayed under the same errors. A buffer costs planned "
            "waiting, and saves delay that vessels pass on to one another."
        )
        buffers.setLayout(
            column(about, self.trials, row(self.compare_button, None, self.use_button), grows=self.trials)
        )
        self.tabs.addTab(vessels, "Vessels")
        self.tabs.addTab(buffers, "Buffers")
        method = plain_label(
            "Vessels keep their places, cranes and order. Delay passes on through berths, cranes and tides.",
            muted=True,
        )
        self.slips = plain_label()
        body = row(side_panel(column(self.form, self.slips, method, None), 32), self.tabs, grows=self.tabs)
        self.setLayout(column(body, row(None, button("Close", self.close)), grows=body))
        self.testing, self.comparing = Background(desk, self), Background(desk, self)
        self.testing.found.connect(self._show_result)
        self.testing.failed.connect(self.summary.setText)
        self.comparing.found.connect(self._add_trial)
        self.comparing.failed.connect(self._show_trials)
        self.comparing.busy_changed.connect(lambda is_busy: self.compare_button.setEnabled(not is_busy))
        self.finished.connect(self.comparing.abandon)
        self.trials.chosen.connect(lambda _: self.use_button.setEnabled(True))
        self._watcher = WhileSeen(self, self._refresh, desk.document.changed)

    def _refresh(self) -> None:
        project = self.document.project
        self.testing.run([lambda _stop: (project, stress_test(project))])
        if self._compared is None or _question(project) != _question(self._compared):
            self.comparing.abandon()
            self._trials = {}
            self._show_trials("Press Compare buffers. It takes some seconds.")

    def _show_result(self, found: tuple[Project, StressResult]) -> None:
        project, result = found
        book, visits = rulebook_for(project), project.plan.by_id()
        rows = []
        for risk in result.vessels:
            if risk.has_berthed and not risk.passed_on_min:
                continue
            chance = Cell(f"{risk.on_time:.0%}", risk.on_time, Tone.BAD if risk.on_time < 0.5 else None)
            minutes = (risk.delay_min, risk.bad_delay_min, risk.received_min, risk.passed_on_min)
            first = (book.calls[risk.call].name, time_cell(book.clock, visits[risk.call].start))
            rows.append(
                Row(
                    risk.call,
                    (
                        *first,
                        Cell("berthed", 1) if risk.has_berthed else chance,
                        *map(duration_cell, minutes),
                    ),
                )
            )
        self.table.show_rows(_VESSEL_HEADINGS, rows, "No vessel is still to berth. Plan the calls first.")
        if result.on_time is None:
            self.summary.clear()
            return
        self.slips.setText(" ".join(map(slip_words, learnt_slips(project.terminal, project.settings.stress))))
        currency = project.terminal.currency
        worst = sorted(
            (each for each in result.vessels if each.passed_on_min >= 1), key=lambda each: -each.passed_on_min
        )
        names = ", ".join(
            f"{book.calls[each.call].name} ({duration_text(each.passed_on_min)})" for each in worst[:3]
        )
        self.summary.setText(
            f"In {project.settings.stress.replays:,} replays, {result.on_time:.0%} of vessels berth on time. The plan's "
            f"{money(result.planned_cost, currency)} become {money(result.mean_cost, currency)} on average.\n"
            + (f"Most delay is passed on by {names}." if worst else "No vessel passes delay on.")
        )

    def _compare(self) -> None:
        project = self._compared = self.document.project

        def trial(minutes: int, stop: Event) -> BufferTrial:
            return try_buffer(project, minutes, self.seconds_per_buffer, threads=1, stop=stop)

        self._trials = {}
        self._show_trials("Optimising…")
        self.comparing.run(
            partial(trial, each) for each in sorted({*_BUFFERS_MIN, project.settings.buffer_min})
        )

    def _add_trial(self, trial: BufferTrial) -> None:
        self._trials[trial.project.settings.buffer_min] = trial
        self._show_trials("")

    def _show_trials(self, when_empty: str) -> None:
        currency = self.document.project.terminal.currency
        headings = (
            "Buffer",
            f"Planned ({currency})",
            f"Replayed ({currency})",
            "On time",
            "Passed on (h)",
            "Unplanned",
        )
        rows = [
            Row(
                minutes,
                (
                    Cell(duration_text(minutes) if minutes else "None", minutes),
                    number_cell(trial.stress.planned_cost),
                    number_cell(trial.stress.mean_cost),
                    number_cell(trial.stress.on_time, "{:.0%}"),
                    number_cell(trial.stress.knock_on_min / HOUR, "{:,.1f}"),
                    number_cell(trial.unplanned),
                ),
            )
            for minutes, trial in sorted(self._trials.items())
        ]
        self.trials.show_rows(headings, rows, when_empty)
        self.use_button.setEnabled(self.trials.key is not None)

    def _use(self) -> None:
        if (trial := self._trials.get(self.trials.key)) and self._compared:
            if _question(self.document.project) != _question(self._compared):
                self._refresh()
                return
            settings = trial.project.settings
            project = replace(self.document.project, plan=trial.project.plan, settings=settings)
            self.document.edit(f"Plan with a buffer of {duration_text(settings.buffer_min)}", project)


def _question(project: Project) -> Project:
    """What a comparison of buffers depends on: the visits that may move do not count."""
    now = project.now or 0
    loose = [visit.call for visit in project.plan.visits if not visit.pinned and visit.start >= now]
    plan = replace(project.plan.without(loose), unplanned=())
    return replace(project, plan=plan, settings=replace(project.settings, buffer_min=0))
