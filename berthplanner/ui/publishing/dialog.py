"""Publish and Print: the choices on the left, the pages and the changes on the right."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QPlainTextEdit,
    QTabWidget,
    QVBoxLayout,
)

from berthplanner.files.exporting.edition import Edition, edition_of
from berthplanner.files.exporting.formats import DRAWN, ISSUED_FORMATS
from berthplanner.files.exporting.issuing import (
    IssueChoices,
    has_a_plan,
    is_own_file,
    last_choices,
    next_edition,
    recipients_of,
)
from berthplanner.files.exporting.mail_text import mail_text
from berthplanner.model.errors import InputError
from berthplanner.model.revisions import IssuedFile
from berthplanner.model.words import counted
from berthplanner.ui.desk import Desk
from berthplanner.ui.publishing.choices import Choices
from berthplanner.ui.publishing.drawing import PICTURE_SCALE, page_image
from berthplanner.ui.publishing.next_revision import file_writer, issue_warnings, record_revision
from berthplanner.ui.publishing.pages import picture_page, plan_pages
from berthplanner.ui.publishing.periods import periods_on_offer
from berthplanner.ui.publishing.preview import Preview
from berthplanner.ui.publishing.printing import ask_and_print
from berthplanner.ui.publishing.target import choose_targets
from berthplanner.ui.tasks import Task
from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.arranging import scrolling
from berthplanner.ui.widgets.labels import plain_label

_CONTENTS = {
    ".html": "Web page: the chart and a table to search, in one file that reads well on a phone.",
    ".xlsx": "Excel: the visits, each crane's work by shift, and the changes.",
    ".csv": "CSV: a row for each call, with her berth and times.",
    ".ics": "Calendar: an event for each visit. A later plan moves the events, and does not add them again.",
    ".json": "DCSA events: the planned berth times, for a line's own systems.",
    ".txt": "Mail text: what the Changes tab shows.",
}
_OWN_CONTENTS = {
    ".xlsx": "Excel: the visits, each crane's work by shift, and the indicators, which show the terminal's costs.",
    ".csv": "CSV: a row for each call, with her berth, times and notes. Importing it brings the schedule back.",
}


class PublishDialog(QDialog):
    def __init__(self, desk: Desk, is_for_printing: bool = False) -> None:
        super().__init__(desk.window)
        self.setWindowTitle("Print" if is_for_printing else "Publish")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._desk, self._project = desk, desk.document.project
        self._task: Task | None = None
        whole = edition_of(self._project)
        self.choices = Choices(
            periods_on_offer(desk.window, whole),
            recipients_of(self._project),
            whole.issue.number,
            is_for_printing,
        )
        self._last = None if is_for_printing else last_choices(self._project, whole.today)
        self.choices.mark.setEnabled(has_a_plan(self._project))
        self.choices.mark.setChecked(not (is_for_printing or whole.violations) and has_a_plan(self._project))
        if self._last:
            self.choices.take(self._last)
        self.preview, self.changes = Preview(desk.tasks), QPlainTextEdit(readOnly=True)
        self.changes.setAccessibleName("Changes, as a text for a mail")
        self.tabs = QTabWidget(tabBarAutoHide=True, documentMode=True)
        self.tabs.addTab(self.preview, "Preview")
        self.summary, self.warning = plain_label(muted=True), plain_label()
        self.warning.setStyleSheet(f"color: {Tone.WARNING.colour.name()}")
        buttons, role = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel), QDialogButtonBox.ButtonRole
        self.copy_text = buttons.addButton("Copy &mail text", role.ActionRole)
        self.copy = buttons.addButton("C&opy chart", role.ActionRole)
        self.print = buttons.addButton("&Print…", role.AcceptRole if is_for_printing else role.ActionRole)
        self.save = buttons.addButton("&Save…", role.ActionRole if is_for_printing else role.AcceptRole)
        main = self.print if is_for_printing else self.save
        main.setProperty("primary", True)
        self.copy_text.clicked.connect(self._copy_text)
        self.copy.clicked.connect(self._copy)
        self.print.clicked.connect(self._print)
        self.save.clicked.connect(self._save)
        buttons.rejected.connect(self.reject)
        self._arrange(buttons)
        main.setDefault(True)
        self.choices.changed.connect(self._refresh)
        self._refresh()

    def done(self, result: int) -> None:
        self.preview.stop()
        if self._task:
            self._task.abandon()
        super().done(result)

    def _arrange(self, buttons: QDialogButtonBox) -> None:
        for label in (self.summary, self.warning):
            label.setContentsMargins(0, 8, 0, 0)
        side = scrolling(self.choices, self.summary, self.warning, margin=2)
        side.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        side.setFixedWidth(max(270, self.choices.sizeHint().width()) + 24)
        row = QHBoxLayout()
        row.setSpacing(12)
        row.addWidget(side)
        row.addWidget(self.tabs, 1)
        column = QVBoxLayout(self)
        column.addLayout(row, 1)
        column.addWidget(buttons)
        self.resize(self._desk.window.size() * 0.86)

    def _edition(self, paths: tuple[Path, ...] = ()) -> Edition:
        edition = next_edition(self._project, replace(self.choices.chosen, paths=paths))
        return replace(edition, is_revision=self.choices.mark.isChecked())

    def _refresh(self) -> None:
        edition, suffixes, setup = self._edition(), self.choices.suffixes, self.choices.setup
        if ".pdf" in suffixes:
            self.preview.show_pages(lambda: plan_pages(edition, setup))
        elif set(DRAWN).intersection(suffixes):
            self.preview.show_pages(lambda: [picture_page(edition, setup.chart)])
        else:
            contents = _CONTENTS if edition.goes_out else _CONTENTS | _OWN_CONTENTS
            self.preview.show_words("\n\n".join(contents[each] for each in suffixes) or "Tick a format.")
        self._show_changes(edition)
        self.print.setVisible(".pdf" in suffixes)
        self.copy.setVisible(".png" in suffixes)
        self.save.setText("I&ssue…" if edition.is_revision else "&Save…")
        self.save.setEnabled(bool(suffixes))
        summary = f"{counted(len(edition.visits), 'visit')}, {edition.period_text}."
        has_changes = edition.is_revision and edition.issue.since_text
        self.summary.setText(f"{summary}\n{edition.changes_text}." if has_changes else summary)
        self.warning.setText("\n\n".join(issue_warnings(edition, suffixes)))

    def _show_changes(self, edition: Edition) -> None:
        self.copy_text.setVisible(edition.is_revision)
        if edition.is_revision:
            self.changes.setPlainText(mail_text(edition))
            if self.tabs.count() == 1:
                self.tabs.addTab(self.changes, "Changes")
        elif self.tabs.count() > 1:
            self.tabs.removeTab(1)

    def _save(self) -> None:
        edition, suffixes = self._edition(), self.choices.suffixes
        paths = choose_targets(
            self,
            "Publish",
            self._file_name(edition),
            {suffix: ISSUED_FORMATS[suffix] for suffix in suffixes},
            lambda path: is_own_file(self._project, path),
        )
        if not paths:
            return
        edition, choices = self._edition(paths), replace(self.choices.chosen, paths=paths)
        write = file_writer(edition, choices)
        words = f"Saved {', '.join(path.name for path in paths)}."
        self._set_busy(True)  # the dialog stays until it has worked, so that a failure keeps the choices
        self._task = task = self._desk.tasks.new(lambda stop, report: write(stop))
        task.succeeded.connect(lambda files: self._finish(edition, choices, files, words))
        task.failed.connect(self._fail)
        task.start()

    def _file_name(self, edition: Edition) -> str | Path:
        if (
            edition.is_revision
            and self._last
            and self._last.paths
            and self._last.recipient == edition.recipient
        ):
            return self._last.paths[0]
        ending = f"rev {edition.issue.number}" if edition.is_revision else str(edition.first_day)
        return f"{self._project.terminal.name[:60]} berth plan {edition.recipient.name[:40]} {ending}"

    def _print(self) -> None:
        edition, setup = self._edition(), self.choices.setup
        try:
            count = ask_and_print(self, edition.title, setup.paper, plan_pages(edition, setup))
        except InputError as error:
            self._fail(str(error))
            return
        if count:
            self._finish(edition, self.choices.chosen, (), f"Sent {counted(count, 'page')} to the printer.")

    def _copy(self) -> None:
        edition = self._edition()
        image = page_image(picture_page(edition, self.choices.setup.chart), PICTURE_SCALE)
        self._finish(edition, self.choices.chosen, (), "Copied the chart.")
        QApplication.clipboard().setImage(image)
        if edition.is_revision:
            self._desk.say(f"Issued revision {edition.issue.number}, and copied its chart.")

    def _copy_text(self) -> None:
        QApplication.clipboard().setText(self.changes.toPlainText())
        self.tabs.setCurrentWidget(self.changes)

    def _set_busy(self, is_busy: bool) -> None:
        for widget in (self.choices, self.copy, self.print, self.save):
            widget.setEnabled(not is_busy)
        self.setCursor(Qt.CursorShape.BusyCursor if is_busy else Qt.CursorShape.ArrowCursor)

    def _fail(self, message: str) -> None:
        self._set_busy(False)
        self._desk.complain("The plan was not published", message, self)

    def _finish(
        self, edition: Edition, choices: IssueChoices, files: tuple[IssuedFile, ...], words: str
    ) -> None:
        self.choices.remember()
        if edition.is_revision:
            record_revision(self._desk, edition, choices, files)
        else:
            self._desk.say(words)
        self.accept()
