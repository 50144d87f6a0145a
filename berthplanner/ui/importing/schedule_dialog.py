"""Imports a schedule in two pages: how it is read, then what it changes."""

from pathlib import Path

from berthplanner.analysis.learning.fitting import with_first_learning
from berthplanner.files.importing.merging.changes import Review, review_schedule, with_mapping
from berthplanner.files.importing.merging.schedule_plan import listed_berths, with_listed_plan
from berthplanner.files.importing.setting_up.new_berths import with_offers
from berthplanner.files.importing.updating.progress import Progress
from berthplanner.files.importing.updating.watching import with_source
from berthplanner.model.project import Project
from berthplanner.ui.desk import Desk
from berthplanner.ui.editors.time_input import present_instant
from berthplanner.ui.importing.reading_dialog import Origin
from berthplanner.ui.importing.review_page import ReviewPage
from berthplanner.ui.importing.table_dialog import TableDialog
from berthplanner.ui.setting_up.part import show_assumed_if_new


class ScheduleDialog(TableDialog):
    turning = "&Review changes"

    def __init__(self, desk: Desk, origin: Origin) -> None:
        review = ReviewPage(desk.document.project.terminal)
        super().__init__(desk, origin, "a schedule", review)
        self.review = review
        self._review: Review | None = None
        review.overwrite.toggled.connect(self._compare)

    def prepare(self) -> None:
        self.review.changes.declined_rows.clear()
        self._compare()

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
        self.turn_page(f"{self._review.summary}.")

    def finish(self) -> None:
        schedule, shown, page = self.schedule, self._review, self.review
        assert schedule and shown and self.source
        declined, cancelled = set(page.changes.declined_rows), set(page.changes.cancelled)
        overwrite, choices, encoding = (
            page.overwrite.isChecked(),
            self.preview.choices,
            self.encoding.currentData(),
        )
        offers = page.offers.accepted()
        moorings = page.moorings.moorings() if page.as_plan.isChecked() else None

        def change(project: Project) -> tuple[Project, str]:
            review = shown if shown.project is project else review_schedule(project, schedule, overwrite)
            progress = page.progress_of(review, schedule)
            merged = review.applied(declined, cancelled & {call.id for call in review.gone})
            merged = with_first_learning(with_offers(merged, offers))
            words = f"Imported: {review.summary}."
            if moorings is not None:
                merged, unplaced = with_listed_plan(merged, review, moorings, declined)
                words += f" Not placed from the schedule: {len(unplaced):,}." if unplaced else ""
            merged = with_mapping(progress.applied(merged, declined), schedule.mapping())
            if isinstance(self._origin, Path):
                merged = with_source(merged, self._origin, choices, encoding)
            return merged, f"{words} {progress.summary}".rstrip()

        new = {each.after.id for each in shown.new}
        self.accepted.connect(lambda: show_assumed_if_new(self.desk, new))
        self.apply("Import schedule", change)
