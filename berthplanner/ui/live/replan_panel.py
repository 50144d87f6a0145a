"""Replanning with few changes: the control for stability, and the changes to review before they are applied."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QSlider, QWidget

from berthplanner.analysis.differences import Change, Difference, plan_differences
from berthplanner.analysis.proposals import cost_words
from berthplanner.model.plan import Plan
from berthplanner.model.project import Project
from berthplanner.model.words import counted
from berthplanner.solve.optimising import Result, optimise
from berthplanner.ui.desk import Desk
from berthplanner.ui.live.background import Background
from berthplanner.ui.live.report_table import Cell, ReportTable, Row, time_cell
from berthplanner.ui.widgets.arranging import button, column, row, side_panel
from berthplanner.ui.widgets.labels import plain_label
from berthplanner.ui.widgets.watching import WhileSeen

_NOTCHES = 10
_HEADINGS = ("Vessel", "Old berthing", "New berthing", "Cost", "Change")


class ReplanPanel(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk, self._document = desk, desk.document
        self.proposed: Project | None = None
        self.background = Background(desk, self)
        self.stability = QSlider(Qt.Orientation.Horizontal)
        self.stability.setMaximum(_NOTCHES)
        self.stability.setPageStep(1)
        self.stability.setTracking(False)
        self.stability.setTickPosition(QSlider.TickPosition.TicksBelow)
        self.stability.setAccessibleName("Stability")
        self.reference, self.summary = plain_label(muted=True), plain_label(bold=True)
        self.table = ReportTable("Changes", desk.document, ends_in_words=True)
        self.replan_button = button("Replan", self.replan)
        self.apply_button = button("Apply", self._apply, is_primary=True)
        self.discard_button = button("Discard", self.discard)
        controls = column(
            row(QLabel("Lowest cost"), None, QLabel("Fewest changes")),
            self.stability,
            self.reference,
            row(
                self.replan_button, button("Mark as published", desk.actions["mark_published"].trigger), None
            ),
            None,
        )
        verdict = row(self.summary, self.apply_button, self.discard_button, grows=self.summary)
        review = column(verdict, self.table, grows=self.table)
        self.setLayout(row(side_panel(controls, 38), review, grows=review))
        self.stability.valueChanged.connect(self._set_stability)
        self.background.found.connect(self._review)
        self.background.failed.connect(self._fail)
        desk.document.changed.connect(self._outdate)
        desk.docks["replan"].toggleViewAction().toggled.connect(self._follow_dock)
        self._watcher = WhileSeen(self, self._show_idle, desk.document.changed)

    def replan(self) -> None:
        self.discard()
        project = self._document.project
        self.background.run([lambda stop: optimise(project, keep_close=True, stop=stop)])
        self._show("Replanning…", [], "")

    def discard(self) -> None:
        self.background.abandon()
        if self.proposed is not None:
            if self._document.shown is self.proposed:
                self._document.preview(None)
            self._document.show_ghosts(None)
            self.proposed = None
        self._show_idle()

    def _follow_dock(self, is_open: bool) -> None:
        if not is_open:
            self.discard()

    def _outdate(self) -> None:
        """An edit ends the review; the document has ended the preview already."""
        self.background.abandon()
        self.proposed = None

    def _set_stability(self, notch: int) -> None:
        project, is_reviewing = self._document.project, self.proposed is not None or self.background.is_busy
        settings = replace(project.settings, stability=notch / _NOTCHES)
        self._document.edit("Change stability", replace(project, settings=settings), "stability")
        if is_reviewing:
            self.replan()

    def _apply(self) -> None:
        if self.proposed is not None:
            self._document.edit("Replan", self.proposed)

    def _fail(self, message: str) -> None:
        self._show("Replanning failed", [], message)

    def _review(self, result: Result) -> None:
        document, project = self._document, self._document.project
        changes = plan_differences(project, result.project)
        left = (
            (len(result.verdict.violations), "violation"),
            (len(result.verdict.unplanned), "unplanned call"),
        )
        faults = " and ".join(counted(number, noun) for number, noun in left if number)
        leaves = f" It leaves {faults}." if faults else ""
        self.proposed = None if result.project == project else result.project
        if self.proposed is None:
            why = (
                "Replanning cannot mend what is pinned or past, or fits nowhere."
                if faults
                else "The plan still holds."
            )
            self._show(f"Nothing needs to move.{leaves}", [], why, is_done=True)
            return
        document.preview(result.project)
        document.show_ghosts(Plan(tuple(each.before for each in changes if each.before)))
        cost = cost_words(result.verdict.cost - document.verdict.cost, project.terminal.currency)
        moved = sum(each.change is Change.MOVED for each in changes)
        others = f", with {counted(len(changes) - moved, 'other change')}" if len(changes) > moved else ""
        summary = f"This moves {counted(moved, 'vessel')}{others}, and {cost}.{leaves}"
        self._show(summary, self._rows(changes), "No vessel's visit changes.", is_done=True)
        if changes:
            document.reveal_requested.emit(tuple(each.call for each in changes), None)

    def _show_idle(self) -> None:
        if self.proposed is not None or self.background.is_busy:
            return
        project = self._document.project
        self.stability.blockSignals(True)
        self.stability.setValue(round(project.settings.stability * _NOTCHES))
        self.stability.blockSignals(False)
        hint = "When ETAs or actuals change, press Replan. You see the changes here before they are applied."
        if project.published is None:
            self.reference.setText("Keeps close to the current plan, as none is marked as published.")
            self._show("", [], hint)
            return
        issued = project.terminal.clock.text(project.published.issued)
        self.reference.setText(f"Keeps close to the plan that was published {issued}.")
        known = {call.id for call in project.calls}
        published = Plan(tuple(visit for visit in project.published.plan.visits if visit.call in known))
        changes = plan_differences(replace(project, plan=published), project)
        self._show(f"{counted(len(changes), 'change')} since publishing", self._rows(changes), hint)

    def _rows(self, changes: tuple[Difference, ...]) -> list[Row]:
        clock = self._document.project.terminal.clock
        return [
            Row(
                each.call,
                (
                    each.name,
                    *(
                        time_cell(clock, visit.start if visit else None)
                        for visit in (each.before, each.after)
                    ),
                    Cell(f"{each.cost_change:+,.0f}" if round(each.cost_change) else "–", each.cost_change),
                    each.words,
                ),
            )
            for each in changes
        ]

    def _show(self, summary: str, rows: list[Row], when_empty: str, is_done: bool = False) -> None:
        self.summary.setText(summary)
        self.table.show_rows(_HEADINGS, rows, when_empty)
        self.apply_button.setEnabled(self.proposed is not None)
        self.discard_button.setEnabled(self.proposed is not None or (self.background.is_busy and not is_done))
