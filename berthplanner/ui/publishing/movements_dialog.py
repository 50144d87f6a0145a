"""A day's movements for pilots and tugs, to read, copy, print or save."""

from datetime import timedelta

from PySide6.QtCore import QDate, Qt
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLabel,
    QSpinBox,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
)

from berthplanner.files.disk import write_atomically
from berthplanner.files.exporting.edition import Edition
from berthplanner.files.exporting.estimates import estimate_warnings
from berthplanner.files.exporting.listings.movements import movement_listing
from berthplanner.files.exporting.movement_files import (
    MOVEMENT_FORMATS,
    movements_edition,
    movements_file,
    movements_text,
)
from berthplanner.model.errors import InputError
from berthplanner.model.words import counted
from berthplanner.ui.desk import Desk
from berthplanner.ui.publishing.choices import day_in, day_input
from berthplanner.ui.publishing.drawing import drawn_file
from berthplanner.ui.publishing.pages import PageSetup, plan_pages
from berthplanner.ui.publishing.printing import ask_and_print
from berthplanner.ui.publishing.target import choose_target
from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.labels import plain_label

_MOST_DAYS = 14


class MovementsDialog(QDialog):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk.window)
        self.setWindowTitle("Movements")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._desk, self._project = desk, desk.document.project
        first = movements_edition(self._project).first_day
        self.day, self.days = day_input(), QSpinBox(minimum=1, maximum=_MOST_DAYS)
        self.day.setDateRange(QDate(1980, 1, 1), QDate(2099, 12, 31))
        self.day.setDate(QDate(first.year, first.month, first.day))
        self.day.setCurrentSection(self.day.Section.DaySection)
        self.summary, self.warning, self.key = plain_label(bold=True), plain_label(), plain_label(muted=True)
        self.warning.setStyleSheet(f"color: {Tone.WARNING.colour.name()}")
        self.table = QTreeWidget()
        self.table.setRootIsDecorated(False)
        self.table.setUniformRowHeights(True)
        self.table.setAlternatingRowColors(True)
        self.table.setAccessibleName("Movements")
        buttons, role = QDialogButtonBox(QDialogButtonBox.StandardButton.Close), QDialogButtonBox.ButtonRole
        self.copy, self.print, self.save = (
            buttons.addButton(words, role.ActionRole) for words in ("C&opy as text", "&Print…", "&Save…")
        )
        self.copy.clicked.connect(self._copy)
        self.print.clicked.connect(self._print)
        self.save.clicked.connect(self._save)
        buttons.rejected.connect(self.reject)
        self._arrange(buttons)
        self.day.dateChanged.connect(self._refresh)
        self.days.valueChanged.connect(self._refresh)
        self._refresh()

    def _arrange(self, buttons: QDialogButtonBox) -> None:
        row = QHBoxLayout()
        for words, field in (("&From", self.day), ("&Days", self.days)):
            label = QLabel(words)
            label.setBuddy(field)
            row.addWidget(label)
            row.addWidget(field)
            row.addSpacing(12)
        row.addWidget(self.summary, 1)
        column = QVBoxLayout(self)
        column.addLayout(row)
        for widget in (self.table, self.key, self.warning, buttons):
            column.addWidget(widget)
        self.resize(self._desk.window.width() * 19 // 20, self._desk.window.height() * 3 // 4)

    def _edition(self) -> Edition:
        first = day_in(self.day)
        return movements_edition(self._project, first, first + timedelta(self.days.value() - 1))

    def _refresh(self) -> None:
        edition = self._edition()
        listing = movement_listing(edition)
        self.table.clear()
        self.table.setColumnCount(len(listing.headings))
        self.table.setHeaderLabels(listing.headings)
        self.table.addTopLevelItems([QTreeWidgetItem(row) for row in listing.rows])
        for column in range(len(listing.headings)):
            self.table.resizeColumnToContents(column)
        self.summary.setText(f"{counted(len(listing.lines), 'movement')}, {edition.period_text}.")
        self.key.setText(f"{edition.zone_text}. {listing.key}")
        faults = [f"The period has {edition.faults}."] if edition.faults else []
        self.warning.setText(" ".join([*faults, *estimate_warnings(edition)]))
        self.warning.setVisible(bool(self.warning.text()))

    def _copy(self) -> None:
        QApplication.clipboard().setText(movements_text(self._edition()))
        self._desk.say("Copied the movements.")

    def _print(self) -> None:
        edition, setup = self._edition(), PageSetup()
        try:
            ask_and_print(self, edition.title, setup.paper, plan_pages(edition, setup))
        except InputError as error:
            self._desk.complain("The movements were not printed", str(error), self)

    def _save(self) -> None:
        edition = self._edition()
        name = f"{self._project.terminal.name[:60]} movements {edition.first_day}"
        if not (path := choose_target(self, "Save movements", name, MOVEMENT_FORMATS)):
            return
        suffix = path.suffix.lower()
        try:
            data = (
                drawn_file(edition, suffix, PageSetup())
                if suffix == ".pdf"
                else movements_file(edition, suffix)
            )
            write_atomically(path, data)
        except InputError as error:
            self._desk.complain("The movements were not saved", str(error), self)
        else:
            self._desk.say(f"Saved {path.name}.")
            self.accept()
