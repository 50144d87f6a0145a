from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QVBoxLayout, QWidget

from berthplanner.model.errors import InputError
from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.labels import plain_label


class NameDialog(QDialog):
    """Hands the name to `apply`, and stays open with the reason if that refuses it."""

    def __init__(
        self, parent: QWidget, title: str, explanation: str, name: str, apply: Callable[[str], None]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(420)
        self._apply = apply
        self.name, self.problem = QLineEdit(name), plain_label()
        self.name.setAccessibleName("Scenario name")
        self.name.selectAll()
        self.name.textEdited.connect(self.problem.clear)
        self.problem.setStyleSheet(f"color: {Tone.BAD.colour.name()}")
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        for widget in (plain_label(explanation), self.name, self.problem, buttons):
            column.addWidget(widget)

    def accept(self) -> None:
        try:
            self._apply(self.name.text())
        except InputError as error:
            self.problem.setText(str(error))
            self.adjustSize()
        else:
            super().accept()
