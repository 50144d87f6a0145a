"""Where the schedule comes from, and how long sailed calls stay in view."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QFileDialog, QLabel, QSpinBox

from berthplanner.files.importing.updating.watching import newest_file
from berthplanner.model.operations import MOST_DAYS_IN_VIEW
from berthplanner.ui.desk import Desk
from berthplanner.ui.widgets.arranging import button, column, row
from berthplanner.ui.widgets.labels import Remark, plain_label


class SourceDialog(QDialog):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk.window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle("The schedule's source")
        self.setMinimumWidth(560)
        self._document = desk.document
        project = desk.document.project
        assert project.source
        self._source = project.source
        self.file, self.remark = plain_label(bold=True), Remark()
        self.is_watched = QCheckBox("&Offer an update when there is a newer file")
        self.is_watched.setChecked(self._source.is_watched)
        self.any_name = QCheckBox("Take the newest table in that folder, &whatever its name")
        self.any_name.setChecked(self._source.takes_any_name)
        self.days = QSpinBox(
            minimum=1, maximum=MOST_DAYS_IN_VIEW, suffix=" days", value=project.settings.days_in_view
        )
        self.days.setAccessibleName("Days before a sailed call leaves for the history")
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self._apply)
        buttons.rejected.connect(self.reject)
        forget = buttons.addButton("&Forget the source", QDialogButtonBox.ButtonRole.ResetRole)
        forget.clicked.connect(self._forget)
        self.setLayout(
            column(
                row(self.file, button("&Choose another…", self._choose), grows=self.file),
                self.remark,
                self.is_watched,
                self.any_name,
                row(
                    QLabel("A call leaves for the history"), self.days, QLabel("after she has sailed."), None
                ),
                None,
                buttons,
            )
        )
        self.any_name.toggled.connect(self._show_file)
        self._show_file()

    def _show_file(self) -> None:
        self._source = replace(self._source, takes_any_name=self.any_name.isChecked())
        path = Path(self._source.path)
        self.file.setText(path.name)
        if newest_file(replace(self._document.project, source=self._source)):
            self.remark.say(
                f"In {path.parent}. A later file there counts if only the date or number in its name differs."
            )
        else:
            self.remark.say(
                f"There is no such file in {path.parent}. Choose the schedule again.", is_problem=True
            )

    def _choose(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self, "The schedule", str(Path(self._source.path).parent))
        if name:
            self._source = replace(self._source, path=name)
            self._show_file()

    def _apply(self) -> None:
        project = self._document.project
        source = replace(self._source, is_watched=self.is_watched.isChecked())
        settings = replace(project.settings, days_in_view=self.days.value())
        self._document.edit(
            "Change the schedule's source", replace(project, source=source, settings=settings)
        )
        self.accept()

    def _forget(self) -> None:
        self._document.edit("Forget the schedule's source", replace(self._document.project, source=None))
        self.accept()
