"""Imports a schedule in two pages: how it is read, then what it changes."""

from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialogButtonBox, QStackedWidget

from berthplanner.files.importing.merging.changes import Review, review_schedule, with_mapping
from berthplanner.files.importing.merging.schedule_plan import listed_berths, with_listed_plan
from berthplanner.files.importing.schedules.reading import Schedule, read_schedule
from berthplanner.files.importing.updating.progress import Progress
from berthplanner.files.importing.updating.watching import with_source
from berthplanner.model.project import Project
from berthplanner.ui.desk import Desk
from berthplanner.ui.editors.time_input import present_instant
from berthplanner.ui.importing.preview_page import PreviewPage
from berthplanner.ui.importing.reading_dialog import Origin, ReadingDialog
from berthplanner.ui.importing.review_page import ReviewPage


class ScheduleDialog(ReadingDialog):
    def __init__(self, desk: Desk, origin: Origin) -> None:
        super().__init__(desk, origin, "a schedule", QSize(1240, 680))
        terminal = desk.document.project.terminal
        self.schedule: Schedule | None = None
        self._review: Review | None = None
        self.preview = PreviewPage(terminal.clock, self.encoding)
        self.review = ReviewPage(terminal)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.preview)
        self._pages.addWidget(self.review)
        self.body.addWidget(self.question)
        self.body.addWidget(self._pages, 1)
        self.back = self.buttons.addButton("&Back", QDialogButtonBox.ButtonRole.ActionRole)
        self.back.setAutoDefault(False)
        self.back.clicked.connect(self.read)
        self.proceed.clicked.connect(self._go_on)
        self.preview.choices_changed.connect(self.read)
        self.question.answered.connect(self.preview.answer)
        self.review.overwrite.toggled.connect(self._compare)
        self.status.setText("Reading…")
        self.read()

    def read(self) -> None:
        self._pages.setCurrentWidget(self.preview)
        self.back.hide()
        self.proceed.setText("&Review changes")
        choices, project = self.preview.choices, self.desk.document.project
        self.with_source(lambda source: read_schedule(source, choices, project), self._show_schedule)

    def _show_schedule(self, schedule: Schedule) -> None:
        self.schedule = schedule
        self.preview.show_schedule(schedule)
        question = self.preview.question
        self.question.ask(*question[:2] if question else ("", None))
        self.proceed.setEnabled(bool(schedule.calls) and question is None)
        troubled = len({each.row for each in schedule.problems})
        parts = (
            f"Calls read: {len(schedule.calls):,}.",
            troubled and f"Rows with problems: {troubled:,}.",
            self.source and f"{self.source.form}.",
            schedule.is_remembered and "Columns as you chose them last time.",
        )
        self.status.setText(" ".join(str(part) for part in parts if part))

    def _go_on(self) -> None:
        if self._pages.currentWidget() is self.preview:
            self.review.changes.declined_rows.clear()
            self._compare()
        else:
            self._import()

    def _compare(self) -> None:
        schedule, project, overwrite = (
            self.schedule,
            self.desk.document.project,
            self.review.overwrite.isChecked(),
        )
        assert schedule

        def compare() -> tuple[Review, list[str], Progress]:
            review = review_schedule(project, schedule, overwrite)
            return review, listed_berths(schedule.calls), Progress(review, schedule, present_instant())

        self.run(compare, self._show_review)

    def _show_review(self, outcome: tuple[Review, list[str], Progress]) -> None:
        self._review = outcome[0]
        self.review.show_review(*outcome)
        self._pages.setCurrentWidget(self.review)
        self.back.show()
        self.proceed.setText("&Import")
        self.proceed.setEnabled(True)
        self.proceed.setFocus()
        self.status.setText(f"{self._review.summary}.")

    def _import(self) -> None:
        schedule, shown, page = self.schedule, self._review, self.review
        assert schedule and shown and self.source
        declined, cancelled = set(page.changes.declined_rows), set(page.changes.cancelled)
        overwrite, choices, encoding = (
            page.overwrite.isChecked(),
            self.preview.choices,
            self.encoding.currentData(),
        )
        moorings = page.moorings.moorings() if page.as_plan.isChecked() else None

        def change(project: Project) -> tuple[Project, str]:
            review = shown if shown.project is project else review_schedule(project, schedule, overwrite)
            progress = page.progress_of(review, schedule)
            merged = review.applied(declined, cancelled & {call.id for call in review.gone})
            words = f"Imported: {review.summary}."
            if moorings is not None:
                merged, unplaced = with_listed_plan(merged, review, moorings, declined)
                words += f" Not placed from the schedule: {len(unplaced):,}." if unplaced else ""
            merged = with_mapping(progress.applied(merged, declined), schedule.mapping())
            if isinstance(self._origin, Path):
                merged = with_source(merged, self._origin, choices, encoding)
            return merged, f"{words} {progress.summary}".rstrip()

        self.apply("Import schedule", change)
