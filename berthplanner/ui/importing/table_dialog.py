"""Imports a table of calls in two pages: how it is read, and then what comes of it."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialogButtonBox, QStackedWidget, QWidget

from berthplanner.files.importing.formats.sheets import Source
from berthplanner.files.importing.schedules.reading import Choices, Schedule, read_schedule
from berthplanner.model.project import Project
from berthplanner.ui.desk import Desk
from berthplanner.ui.importing.preview_page import PreviewPage
from berthplanner.ui.importing.reading_dialog import Origin, ReadingDialog


class TableDialog(ReadingDialog):
    """A subclass fills `second_page` in `prepare`, and acts in `finish`."""

    turning = "&Next"
    rows_are = "Calls"
    needs_times = True

    def __init__(self, desk: Desk, origin: Origin, what: str, second_page: QWidget) -> None:
        super().__init__(desk, origin, what, QSize(1240, 680))
        self.schedule: Schedule | None = None
        self.preview = PreviewPage(self.reading_project().terminal.clock, self.encoding)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.preview)
        self._pages.addWidget(second_page)
        self.body.addWidget(self.question)
        self.body.addWidget(self._pages, 1)
        self.back = self.buttons.addButton("&Back", QDialogButtonBox.ButtonRole.ActionRole)
        self.back.setAutoDefault(False)
        self.back.clicked.connect(self.read)
        self.proceed.clicked.connect(lambda: self.finish() if self._pages.currentIndex() else self.prepare())
        self.preview.choices_changed.connect(self.read)
        self.question.answered.connect(self.preview.answer)
        self.status.setText("Reading…")
        self.read()

    def reading_project(self) -> Project:
        """The project whose clock and remembered columns the table is read with."""
        return self.desk.document.project

    def read_table(self, source: Source, choices: Choices, project: Project) -> Schedule:
        return read_schedule(source, choices, project)

    def prepare(self) -> None:
        raise NotImplementedError

    def finish(self) -> None:
        raise NotImplementedError

    def read(self) -> None:
        self._pages.setCurrentWidget(self.preview)
        self.back.hide()
        self.proceed.setText(self.turning)
        choices, project = self.preview.choices, self.reading_project()
        self.with_source(lambda source: self.read_table(source, choices, project), self._show_schedule)

    def turn_page(self, status: str, finishing: str = "&Import") -> None:
        self._pages.setCurrentIndex(1)
        self.back.show()
        self.proceed.setText(finishing)
        self.proceed.setEnabled(True)
        self.proceed.setFocus()
        self.status.setText(status)

    def _show_schedule(self, schedule: Schedule) -> None:
        self.schedule = schedule
        self.preview.show_schedule(schedule)
        question = self.preview.question if self.needs_times else None
        self.question.ask(*question[:2] if question else ("", None))
        self.proceed.setEnabled(bool(schedule.calls) and question is None)
        troubled = len({each.row for each in schedule.problems})
        parts = (
            f"{self.rows_are} read: {len(schedule.calls):,}.",
            troubled and f"Rows with problems: {troubled:,}.",
            self.source and f"{self.source.form}.",
            schedule.is_remembered and "Columns as you chose them last time.",
        )
        self.status.setText(" ".join(str(part) for part in parts if part))
