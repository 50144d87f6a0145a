"""One review of an update: what changed, what that breaks, and the mended plan."""

from dataclasses import dataclass, replace
from pathlib import Path
from threading import Event

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QLabel, QProgressBar, QSplitter

from berthplanner.analysis.achievement import achievement_text
from berthplanner.analysis.differences import Change, plan_differences
from berthplanner.files.importing.formats.sources import file_source
from berthplanner.files.importing.schedules.reading import Schedule, read_schedule
from berthplanner.files.importing.updating.proposal import (
    Line,
    Proposal,
    Wishes,
    doubt_about_gone,
    lines_of,
    propose,
    with_mended_plan,
    within_the_list,
)
from berthplanner.files.importing.updating.watching import checksum_of, remembered_choices, with_source
from berthplanner.model.errors import InputError
from berthplanner.model.plan import Plan
from berthplanner.model.project import Project
from berthplanner.model.schedule_source import PlanUpdate
from berthplanner.model.words import counted
from berthplanner.rules.checker import check
from berthplanner.ui.chart.drawing.scene import Scene
from berthplanner.ui.desk import Desk
from berthplanner.ui.editors import time_input
from berthplanner.ui.importing.berth_offers import BerthOffers
from berthplanner.ui.importing.now_choice import NowChoice
from berthplanner.ui.live.background import Background
from berthplanner.ui.live.report_table import Cell, ReportTable, Row
from berthplanner.ui.publishing.next_revision import issue_next_revision, next_warnings
from berthplanner.ui.theme import Tone
from berthplanner.ui.updating.plan_view import PlanView
from berthplanner.ui.widgets.arranging import button, column, row
from berthplanner.ui.widgets.labels import Remark, plain_label

_HEADINGS = ("Vessel", "In the schedule", "What that breaks", "In the plan")
_PLAN_UPDATES = {
    PlanUpdate.MEND: "Mend with few changes",
    PlanUpdate.AS_LISTED: "Take the schedule's berths and times",
    PlanUpdate.LEAVE: "Leave as it is",
}


@dataclass(frozen=True)
class _Reading:
    schedule: Schedule
    checksum: str


@dataclass(frozen=True)
class _Step:
    """All that the dialog shows, worked out off the window's thread."""

    proposal: Proposal
    lines: list[Line]
    scene: Scene
    earlier: Plan
    outcome: str
    warnings: list[str]
    is_final: bool


class UpdateReview(QDialog):
    def __init__(self, desk: Desk, path: Path) -> None:
        super().__init__(desk.window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.setWindowTitle(f"Update from {path.name}")
        self.resize((desk.window.size() * 0.96).boundedTo(self.screen().availableSize() * 0.94))
        self._desk, self._path, self._project = desk, path, desk.document.project
        assert self._project.source
        self._source = self._project.source
        self._wishes = Wishes(self._source.plan_update)
        self._reading: _Reading | None = None
        self.step: _Step | None = None
        self._background = Background(desk, self)
        self._make_controls()
        self._lay_out()
        self._background.found.connect(self._take)
        self._background.failed.connect(self._fail)
        self._background.busy_changed.connect(self._show_readiness)
        self._background.run([self._read])

    def _make_controls(self) -> None:
        self.summary, self.outcome = plain_label("Reading…", bold=True, scale=1.1), plain_label(bold=True)
        self.trouble, self.warnings = Remark(), Remark()
        self.now = NowChoice(self._project.terminal.clock)
        self.now.typed.connect(lambda now: self._wish(replace(self._wishes, now=now, is_now_typed=True)))
        self.plan_update = QComboBox()
        self.plan_update.setAccessibleName("Plan")
        self.plan_update.addItems(list(_PLAN_UPDATES.values()))
        self.plan_update.setCurrentIndex(list(_PLAN_UPDATES).index(self._wishes.plan))
        self.plan_update.activated.connect(
            lambda at: self._wish(replace(self._wishes, plan=list(_PLAN_UPDATES)[at]))
        )
        self.cancels = QCheckBox()
        self.cancels.clicked.connect(lambda on: self._wish(replace(self._wishes, cancels_gone=on)))
        self.offers = BerthOffers()
        self.offers.clicked.connect(lambda on: self._wish(replace(self._wishes, takes_offers=on)))
        self.table, self.chart = ReportTable("Changes", wrapped_columns=3), PlanView()
        self.table.chosen.connect(self.chart.mark)
        self.chart.picked.connect(self.table.select)
        self._progress = QProgressBar(minimum=0, maximum=0, textVisible=False)
        self._progress.setFixedSize(90, 8)
        self.details_button = button("Columns and rows…", self._go_to_import)
        self.details_button.setToolTip("See how the file is read, and choose its changes one by one.")
        self.apply_button = button("&Apply", self._apply)
        number = max((each.number for each in self._project.revisions), default=0) + 1
        words = f"Apply and &issue revision {number}" if self._project.revisions else "Apply and &issue…"
        self.issue_button = button(words, self._issue, is_primary=True)

    def _lay_out(self) -> None:
        halves = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        halves.addWidget(self.table)
        halves.addWidget(self.chart)
        halves.setSizes([5000, 5000])
        choices = row(self.now, self.cancels, self.offers, None, QLabel("Plan"), self.plan_update)
        foot = row(
            self.details_button, self.warnings, self._progress, button("Cancel", self.reject), self.apply_button,
            self.issue_button, grows=self.warnings,
        )  # fmt: skip
        self.setLayout(column(self.summary, self.trouble, choices, halves, self.outcome, foot, grows=halves))
        for widget in (self.trouble, self.cancels):
            widget.hide()
        self.table.setFocus()

    def done(self, result: int) -> None:
        self._background.abandon()
        super().done(result)

    def _read(self, _stop: Event) -> _Reading:
        checksum, source = checksum_of(self._path), self._source
        schedule = read_schedule(
            file_source(self._path, source.encoding), remembered_choices(source), self._project
        )
        if not schedule.calls or schedule.needs_port:
            raise InputError(
                f"No calls can be read from {self._path.name} the way that the last file was read."
            )
        return _Reading(schedule, checksum)

    def _wish(self, wishes: Wishes) -> None:
        self._wishes, project, reading, clock = (
            wishes,
            self._project,
            self._reading,
            time_input.present_instant(),
        )
        self.step = None
        if reading:
            is_final = wishes.plan is not PlanUpdate.MEND
            self._background.run(
                [lambda _: _step(propose(project, reading.schedule, wishes, clock), is_final)]
            )

    def _take(self, found: _Reading | _Step) -> None:
        if isinstance(found, _Reading):
            self._reading = found
            self._wish(self._wishes)
            return
        self.step = found
        self._show(found)
        if not found.is_final:
            self._background.run([lambda stop: _step(with_mended_plan(found.proposal, stop), True)])

    def _fail(self, message: str) -> None:
        if self.step:
            self.outcome.setText("The plan could not be mended. Apply takes the schedule's changes alone.")
        else:
            self.summary.setText("Nothing can be updated yet")
            message += " Choose “Columns and rows…” to see why."
        self.trouble.say(message, is_problem=True)
        self.trouble.show()

    def _show_readiness(self, is_busy: bool) -> None:
        self._progress.setVisible(is_busy)
        self.apply_button.setEnabled(self.step is not None and not is_busy)
        self.issue_button.setEnabled(self.step is not None and self.step.is_final and not is_busy)

    def _show(self, step: _Step) -> None:
        assert self._reading
        proposal, problems = step.proposal, self._reading.schedule.problems
        review, progress = proposal.review, proposal.progress
        counts = (
            (len(review.new), "new"), (len(review.changed), "changed"), (len(progress.sailed), "sailed"),
            (len(review.gone), "no longer listed"),
        )  # fmt: skip
        words = (
            ", ".join(f"{number:,} {state}" for number, state in counts if number) or "No call has changed"
        )
        broken = sum(bool(line.broken) for line in step.lines)
        self.summary.setText(
            f"{words}. " + (f"That upsets the plan of {counted(broken, 'vessel')}." if broken else "")
        )
        unread = f"{counted(len(problems), 'problem')} in the file. {problems[0]}" if problems else ""
        self.trouble.say(
            " ".join(filter(None, (progress.doubt, doubt_about_gone(review), unread))), is_problem=True
        )
        self.trouble.setVisible(bool(progress.doubt or doubt_about_gone(review) or unread))
        self.now.show_progress(progress)
        gone = len(within_the_list(review))
        self.cancels.setText(f"Cancel the {counted(gone, 'call')} no longer listed".replace("the 1 ", "the "))
        self.cancels.setChecked(proposal.cancels_gone)
        self.cancels.setVisible(bool(gone))
        self.offers.show_offers(proposal.offers, proposal.takes_offers)
        rows = [
            Row(
                each.call,
                (
                    each.name,
                    each.news,
                    Cell(each.broken, tone=Tone.BAD),
                    each.planned if step.is_final else "",
                ),
            )
            for each in step.lines
        ]
        self.table.show_rows(_HEADINGS, rows, "The schedule says nothing new.")
        self.chart.show_plan(step.scene, step.earlier)
        self.outcome.setText(step.outcome)
        self.warnings.say(" ".join(step.warnings))

    def _go_to_import(self) -> None:
        from berthplanner.ui.importing.schedule_dialog import ScheduleDialog

        self.reject()
        ScheduleDialog(self._desk, self._path).open()

    def _apply(self) -> bool:
        assert self.step and self._reading
        document, source = self._desk.document, replace(self._source, plan_update=self._wishes.plan)
        if document.project is not self._project:  # a run that was going has ended meanwhile
            self._project = document.project
            self._wish(self._wishes)
            return False
        project = replace(self.step.proposal.mended, source=source)
        project = with_source(
            project, self._path, remembered_choices(source), source.encoding, self._reading.checksum
        )
        try:
            document.edit(f"Update from {self._path.name}", project)
        except InputError as error:
            self._fail(str(error))
            return False
        document.show_ghosts(self.step.earlier)
        if project.now is not None and "show_now" in self._desk.actions:
            self._desk.actions["show_now"].trigger()
        self._desk.say(f"Updated. {self.step.outcome}")
        self.accept()
        return True

    def _issue(self) -> None:
        if self._apply():
            issue_next_revision(self._desk, has_warned=True)


def _step(proposal: Proposal, is_final: bool) -> _Step:
    before, after = proposal.review.project, proposal.mended
    verdict = check(after)
    moved = [
        each.before
        for each in plan_differences(before, after)
        if each.change is Change.MOVED and each.before and each.after and not each.after.record
    ]
    outcome = _outcome(before, after, len(moved)) if is_final else "Mending the plan…"
    warnings = next_warnings(after) if is_final and after.plan.visits else []
    return _Step(
        proposal, lines_of(proposal), Scene(after, verdict), Plan(tuple(moved)), outcome, warnings, is_final
    )


def _outcome(before: Project, after: Project, moved: int) -> str:
    verdict = check(after)
    left = ((len(verdict.violations), "violation"), (len(verdict.unplanned), "unplanned call"))
    faults = " and ".join(counted(number, noun) for number, noun in left if number)
    moves = f"The plan moves {counted(moved, 'vessel') if moved else 'no vessel'}"
    return (
        f"{moves} and {f'leaves {faults}' if faults else 'breaks no rule'}. {achievement_text(before, after)}"
    )
