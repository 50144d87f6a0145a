"""Publish and Print: the choices on the left, the pages on the right."""

import threading
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QHBoxLayout, QVBoxLayout

from berthplanner.files.disk import write_atomically
from berthplanner.files.exporting.edition import Edition, edition_of
from berthplanner.files.exporting.formats import DRAWN, FORMATS, data_file
from berthplanner.model.words import counted
from berthplanner.solve.replanning.opening import mark_published
from berthplanner.ui.desk import Desk
from berthplanner.ui.publishing.choices import Choices
from berthplanner.ui.publishing.drawing import PICTURE_SCALE, drawn_file, page_image, page_layout, print_pages
from berthplanner.ui.publishing.fonts import font_warning
from berthplanner.ui.publishing.pages import picture_page, plan_pages
from berthplanner.ui.publishing.periods import periods_on_offer
from berthplanner.ui.publishing.preview import Preview
from berthplanner.ui.publishing.target import choose_target
from berthplanner.ui.tasks import Task
from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.labels import plain_label

_CONTENTS = {
    ".xlsx": "A workbook with three sheets: the visits, each crane's work by shift, and the indicators.\n\n"
    "The indicators show the terminal's costs.",
    ".csv": "A row for each call, with her berth, times and notes.\n\nImporting it brings the schedule back.",
    ".ics": "An event for each visit, from berthing to leaving.\n\n"
    "A calendar that is given a later plan moves its events, and does not add them again.",
}


class PublishDialog(QDialog):
    def __init__(self, desk: Desk, is_for_printing: bool = False) -> None:
        super().__init__(desk.window)
        self.setWindowTitle("Print" if is_for_printing else "Publish")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._desk, self._project = desk, desk.document.project
        self._task: Task | None = None
        whole = edition_of(self._project)
        self.choices = Choices(periods_on_offer(desk.window, whole), is_for_printing)
        self.choices.mark.setChecked(not (is_for_printing or whole.violations) and bool(whole.visits))
        self.choices.mark.setEnabled(bool(whole.visits))
        self.preview = Preview(desk.tasks)
        self.summary, self.warning = plain_label(muted=True), plain_label()
        self.warning.setStyleSheet(f"color: {Tone.WARNING.colour.name()}")
        buttons, role = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel), QDialogButtonBox.ButtonRole
        self.copy = buttons.addButton("C&opy", role.ActionRole)
        self.print = buttons.addButton("&Print…", role.AcceptRole if is_for_printing else role.ActionRole)
        self.save = buttons.addButton("&Save…", role.ActionRole if is_for_printing else role.AcceptRole)
        main = self.print if is_for_printing else self.save
        main.setProperty("primary", True)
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
        side = QVBoxLayout()
        side.setSpacing(14)
        self.choices.setFixedWidth(max(270, self.choices.sizeHint().width()))
        for widget in (self.choices, self.summary, self.warning):
            widget.setMaximumWidth(self.choices.width())
            side.addWidget(widget)
        side.addStretch()
        row = QHBoxLayout()
        row.setSpacing(14)
        row.addLayout(side)
        row.addWidget(self.preview, 1)
        column = QVBoxLayout(self)
        column.addLayout(row, 1)
        column.addWidget(buttons)
        self.resize(self._desk.window.size() * 0.86)

    def _edition(self) -> Edition:
        return edition_of(self._project, *self.choices.days)

    def _refresh(self) -> None:
        edition, suffix, setup = self._edition(), self.choices.suffix, self.choices.setup
        if suffix == ".pdf":
            self.preview.show_pages(lambda: plan_pages(edition, setup))
        elif suffix in DRAWN:
            self.preview.show_pages(lambda: [picture_page(edition, setup.chart)])
        else:
            self.preview.show_words(_CONTENTS[suffix])
        self.print.setVisible(suffix == ".pdf")
        self.copy.setVisible(suffix == ".png")
        self.summary.setText(f"{counted(len(edition.visits), 'visit')}, {edition.period_text}.")
        warnings = [f"The period has {edition.faults}." if edition.faults else ""]
        warnings.append(font_warning(edition) if suffix in DRAWN else "")
        self.warning.setText("\n\n".join(filter(None, warnings)))

    def _save(self) -> None:
        suffix, setup = self.choices.suffix, self.choices.setup
        name = f"{self._project.terminal.name[:60]} berth plan {self.choices.days[0]}"
        path = choose_target(self, "Publish", name, {suffix: FORMATS[suffix]})
        if path is None:
            return
        edition = self._edition()

        def write(stop: threading.Event, target: Path = path) -> None:
            data = drawn_file(edition, suffix, setup, stop) if suffix in DRAWN else data_file(edition, suffix)
            if not stop.is_set():
                write_atomically(target, data)

        self._run(edition, write, f"Saved {path.name}")

    def _print(self) -> None:
        setup = self.choices.setup
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageLayout(page_layout(setup.paper))
        printer.setFullPage(True)
        edition = self._edition()
        printer.setDocName(edition.title)
        pages = plan_pages(edition, setup)
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, len(pages))
        if dialog.exec() != QDialog.DialogCode.Accepted:
            return
        ranges = printer.pageRanges()
        chosen = [index for index in range(len(pages)) if ranges.isEmpty() or ranges.contains(index + 1)]
        if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
            chosen.reverse()
        chosen *= 1 if printer.supportsMultipleCopies() else printer.copyCount()
        words = f"Sent {counted(len(chosen), 'page')} to the printer"
        self._run(edition, lambda stop: print_pages(printer, pages, stop, chosen), words)

    def _copy(self) -> None:
        edition = self._edition()
        page = picture_page(edition, self.choices.setup.chart)
        self._run(edition, lambda stop: page_image(page, PICTURE_SCALE), "Copied the chart")

    def _run(self, edition: Edition, work: Callable[[threading.Event], QImage | None], words: str) -> None:
        """The dialog stays until it has worked, so that a failure leaves the choices as they were."""
        self._set_busy(True)
        self._task = task = self._desk.tasks.new(lambda stop, report: work(stop))
        task.succeeded.connect(lambda image: self._finish(edition, words, image))
        task.failed.connect(self._fail)
        task.start()

    def _set_busy(self, is_busy: bool) -> None:
        for widget in (self.choices, self.copy, self.print, self.save):
            widget.setEnabled(not is_busy)
        self.setCursor(Qt.CursorShape.BusyCursor if is_busy else Qt.CursorShape.ArrowCursor)

    def _fail(self, message: str) -> None:
        self._set_busy(False)
        self._desk.complain("The plan was not published", message, self)

    def _finish(self, edition: Edition, words: str, image: QImage | None) -> None:
        if image is not None:
            QApplication.clipboard().setImage(image)
        if self.choices.mark.isChecked():
            # What went out is the plan that the dialog opened with, even if a run has ended since.
            document, published = self._desk.document, mark_published(self._project, edition.issued).published
            document.edit("Mark as published", replace(document.project, published=published))
            words += ", and marked the plan as published"
        self.choices.remember()
        self._desk.say(f"{words}.")
        self.accept()
