"""A field for each parameter of a solver."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QLabel, QLineEdit, QWidget

from berthplanner.model.errors import InputError
from berthplanner.solve.parameters import Parameter, read_values, written
from berthplanner.ui.widgets.labels import plain_label
from berthplanner.ui.widgets.words import plain_tip


class ParameterForm(QWidget):
    """An empty field shows its default. What cannot be read is said below the fields."""

    changed = Signal()

    def __init__(self, parameters: Sequence[Parameter], values: Mapping[str, str] | None = None) -> None:
        super().__init__()
        self._parameters = parameters
        self.fields: dict[str, QComboBox | QLineEdit] = {}
        self.complaint = plain_label()
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 0, 0, 0)
        self._form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
        for each in parameters:
            field = self.fields[each.name] = self._field(each, (values or {}).get(each.name, ""))
            label = QLabel(each.name.replace("_", " ").capitalize())
            for widget in (label, field):
                widget.setToolTip(plain_tip(f"{each.name}: {each.meaning} ({each.allowed})"))
            self._form.addRow(label, field)
            label.setBuddy(field)
        self._form.addRow(self.complaint)
        self.changed.connect(self._judge)
        self._judge()

    def _field(self, parameter: Parameter, text: str) -> QComboBox | QLineEdit:
        default = written(parameter.default)
        if parameter.choices:
            choice = QComboBox()
            choice.addItems(list(dict.fromkeys([default, *parameter.choices])))
            choice.setCurrentText(text or default)
            choice.currentIndexChanged.connect(self.changed)
            return choice
        number = QLineEdit(text, placeholderText=default)
        number.setMinimumWidth(number.fontMetrics().horizontalAdvance("automatic00"))
        number.textChanged.connect(self.changed)
        return number

    def values(self) -> dict[str, str]:
        """Those that differ from their defaults, as they were typed."""
        values = {}
        for each in self._parameters:
            field = self.fields[each.name]
            text = field.currentText() if isinstance(field, QComboBox) else field.text().strip()
            if text not in ("", written(each.default)):
                values[each.name] = text.replace(",", ".") if each.kind is float else text
        return values

    def _judge(self) -> None:
        try:
            read_values("", self._parameters, self.values())
            self.complaint.clear()
        except InputError as error:
            self.complaint.setText(str(error))
        self._form.setRowVisible(self.complaint, bool(self.complaint.text()))
