"""The Optimise dock: what to plan, how the run is going, and how it ended."""

from typing import TYPE_CHECKING

import qtawesome
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QProgressBar,
    QPushButton,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from berthplanner.analysis.achievement import achievement_text
from berthplanner.solve.optimising import Result
from berthplanner.ui.desk import Desk
from berthplanner.ui.widgets.labels import plain_label
from berthplanner.ui.widgets.words import money
from berthplanner.ui.window.docks import bring_forward
from berthplanner.ui.window.optimiser.advanced import Advanced
from berthplanner.ui.window.optimiser.outcome import describe_gain, describe_proof
from berthplanner.ui.window.optimiser.runner import Runner
from berthplanner.ui.window.smoothness import is_dragging

if TYPE_CHECKING:
    from berthplanner.ui.window.optimiser.graph import CostGraph

_INVITATION = "Finds each call a place, a time and cranes at the least cost. Pinned vessels stay put."
_BAR_STEPS = 1000


class OptimiserPanel(QScrollArea):
    def __init__(self, desk: Desk, runner: Runner, advanced: Advanced) -> None:
        super().__init__()
        self._desk, self._runner, self.advanced = desk, runner, advanced
        self._before = desk.document.verdict
        self.graph: CostGraph | None = None
        self.headline, self.detail = plain_label(bold=True, scale=1.15), plain_label()
        self.proof = plain_label(muted=True)
        self.bar = QProgressBar(maximum=_BAR_STEPS, textVisible=False)
        self.bar.setFixedSize(140, 8)
        self.stop_button = _button_for(desk.actions["stop"], "Stop and keep the best")
        self.merge_button = QPushButton("Use it around my changes")
        self.merge_button.clicked.connect(self._merge)
        self.scope_buttons = {
            key: _button_for(desk.actions[key], text)
            for key, text in (
                ("optimise", "Everything"),
                ("optimise_selection", "Selection"),
                ("optimise_unplanned", "Unplanned"),
            )
        }
        self.advanced_button = QToolButton(autoRaise=True)
        self.advanced_button.setText("Advanced")
        self.advanced_button.setCheckable(True)
        self.advanced_button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.advanced_button.toggled.connect(self._unfold)
        self._lay_out()
        desk.window.statusBar().addPermanentWidget(self.bar)
        runner.started.connect(self._show_start)
        runner.ticked.connect(self._show_progress)
        runner.ended.connect(self._show_controls)
        runner.succeeded.connect(self._show_result)
        runner.failed.connect(self._show_failure)
        desk.document.changed.connect(self._drop_outdated)
        desk.document.opened.connect(self._invite)
        self._unfold(False)
        self._invite()

    def _lay_out(self) -> None:
        page, row = QWidget(), QHBoxLayout()
        for button in (*self.scope_buttons.values(), self.stop_button):
            row.addWidget(button)
        self._column = QVBoxLayout(page)
        self._column.setContentsMargins(10, 4, 10, 4)
        self._column.addLayout(row)
        for widget in (self.headline, self.detail, self.merge_button, self.proof):
            self._column.addWidget(widget)
        self._column.addWidget(self.advanced_button, alignment=Qt.AlignmentFlag.AlignLeft)
        self._column.addWidget(self.advanced)
        self._column.addStretch()
        self.setWidget(page)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)

    def _unfold(self, is_open: bool) -> None:
        self.advanced_button.setIcon(qtawesome.icon("mdi6.chevron-down" if is_open else "mdi6.chevron-right"))
        self.advanced.setVisible(is_open)
        if is_open:
            QTimer.singleShot(50, self, lambda: self.verticalScrollBar().setValue(self.advanced_button.y()))

    def _say(self, headline: str, detail: str = "", proof: str = "") -> None:
        for label, text in ((self.headline, headline), (self.detail, detail), (self.proof, proof)):
            label.setText(text)
            label.setVisible(bool(text))

    def _invite(self) -> None:
        self._say("", "", _INVITATION)
        if self.graph:
            self.graph.hide()
        self._show_controls()

    def _drop_outdated(self) -> None:
        """What was said of one plan is not true of the next."""
        if self._runner.held_back and self._runner.is_in_other_scenario:
            self._runner.held_back = None
        if not self._runner.is_running and not self._runner.held_back:
            self._invite()

    def _show_controls(self) -> None:
        is_running = self._runner.is_running
        for button in self.scope_buttons.values():
            button.setVisible(not is_running)
        self.stop_button.setVisible(is_running)
        self.bar.setVisible(is_running)
        self.merge_button.setVisible(self._runner.held_back is not None)
        self.advanced.setEnabled(not is_running)

    def _show_start(self) -> None:
        if self.graph is None:
            from berthplanner.ui.window.optimiser.graph import CostGraph

            self.graph = CostGraph()
            self._column.insertWidget(self._column.indexOf(self.proof), self.graph, 10)
        self._before = self._desk.document.verdict
        self._desk.docks["optimiser"].raise_()
        self._show_controls()
        self._show_progress()

    def _show_progress(self) -> None:
        runner, latest = self._runner, self._runner.trace.latest
        currency = runner.started_from.terminal.currency
        headline = "Optimising…" if latest.cost is None else f"Best so far {money(latest.cost, currency)}"
        detail = "Stopping…" if runner.is_stopping else latest.note
        if runner.is_stale:
            detail = "You have changed the project, so the result will wait for your word."
        self._say(headline, detail)
        self.bar.setValue(min(_BAR_STEPS, round(_BAR_STEPS * runner.seconds / runner.options.time_limit)))
        self._draw(runner.seconds)

    def _draw(self, until: float) -> None:
        if self.graph and not is_dragging():
            points = self._runner.trace.points()
            self.graph.setVisible(bool(points))
            self.graph.show_points(points, until)

    def _show_result(self, result: Result) -> None:
        cost = money(result.verdict.cost, result.project.terminal.currency)
        if self._runner.held_back:
            self._say(
                "The result was not applied",
                f"You changed the project during the run. Optimise again, or use the result ({cost}) "
                "for the vessels that you left alone.",
            )
            self.merge_button.setVisible(not self._runner.is_in_other_scenario)
            bring_forward(self._desk, "optimiser")
        else:
            achieved = achievement_text(self._runner.started_from, result.project)
            self._say(
                achieved.removesuffix(".") or f"Cost {cost}",
                (f"Cost {cost}. " if achieved else "") + describe_gain(self._before, result),
                describe_proof(result, self._runner.is_partial),
            )
            if result.verdict.unplanned:
                self._desk.docks["unplanned"].raise_()
        self._draw(result.seconds)
        self._desk.say("" if self._runner.held_back else self.detail.text())

    def _show_failure(self, message: str) -> None:
        self._invite()
        self._say("The optimiser could not finish", message)
        bring_forward(self._desk, "optimiser")

    def _merge(self) -> None:
        self._runner.apply_around_edits()
        self._invite()


def _button_for(action: QAction, text: str) -> QPushButton:
    button = QPushButton(text)
    button.setToolTip(action.toolTip())
    button.setEnabled(action.isEnabled())
    button.clicked.connect(action.trigger)
    action.enabledChanged.connect(button.setEnabled)
    return button
