"""Compares any two of the revisions that were issued."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
)

from berthplanner.files.exporting.revisions.changes import Change, change_lines, compare_revisions, tally_text
from berthplanner.files.exporting.revisions.revision_list import revision_text
from berthplanner.ui.desk import Desk
from berthplanner.ui.widgets.labels import plain_label


class RevisionsDialog(QDialog):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk.window)
        self.setWindowTitle("Revisions")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._desk, self._project = desk, desk.document.project
        self._changes: list[Change] = []
        self.earlier, self.later = QComboBox(), QComboBox()
        revisions = self._project.revisions
        for box, index in ((self.earlier, min(1, len(revisions) - 1)), (self.later, 0)):
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            for revision in reversed(revisions):
                box.addItem(revision_text(revision, self._project.terminal.clock), revision.number)
            box.setCurrentIndex(index)
            box.currentIndexChanged.connect(self._compare)
        self.summary = plain_label(bold=True)
        self.table = QTreeWidget()
        self.table.setRootIsDecorated(False)
        self.table.setUniformRowHeights(True)
        self.table.setAlternatingRowColors(True)
        self.table.setHeaderLabels(["Change", "Vessel", "Details"])
        self.table.setAccessibleName("Changes")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.copy = buttons.addButton("C&opy as text", QDialogButtonBox.ButtonRole.ActionRole)
        self.copy.clicked.connect(self._copy)
        buttons.rejected.connect(self.reject)
        form = QFormLayout()
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.addRow("&From", self.earlier)
        form.addRow("&To", self.later)
        column = QVBoxLayout(self)
        column.addLayout(form)
        for widget in (self.summary, self.table, buttons):
            column.addWidget(widget)
        self.resize(desk.window.size() * 0.8)
        self._compare()

    def _compare(self) -> None:
        earlier, later = sorted(box.currentData() for box in (self.earlier, self.later))
        self._changes = compare_revisions(self._project, earlier, later)
        words = f"From revision {earlier} to {later}: {tally_text(self._changes)}."
        if earlier == later:
            is_alone = len(self._project.revisions) == 1
            words = (
                "Only one revision has been issued so far." if is_alone else "Choose two different revisions."
            )
        self.summary.setText(words)
        clock = self._project.terminal.clock
        self.table.clear()
        self.table.addTopLevelItems(
            [QTreeWidgetItem([str(each.kind), each.vessel, each.detail(clock)]) for each in self._changes]
        )
        for column in range(self.table.columnCount()):
            self.table.resizeColumnToContents(column)
        self.copy.setEnabled(bool(self._changes))

    def _copy(self) -> None:
        lines = [self.summary.text(), *change_lines(self._changes, self._project.terminal.clock)]
        QApplication.clipboard().setText("\n".join(lines) + "\n")
        self._desk.say("Copied the changes.")
