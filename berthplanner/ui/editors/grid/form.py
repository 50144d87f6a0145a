"""A form that edits one record. Each value is entered on leaving its box, as one undo step."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QCheckBox, QComboBox, QGridLayout, QLineEdit, QWidget

from berthplanner.model.editing.paths import Path, value_at, with_value
from berthplanner.model.editing.rows import change_rows
from berthplanner.model.errors import InputError
from berthplanner.ui.document import Document
from berthplanner.ui.editors.grid.column import Column
from berthplanner.ui.editors.grid.inputs import new_input, show_value, suggest, typed_text
from berthplanner.ui.editors.grid.sheet import Locate, retyped
from berthplanner.ui.editors.grid.storing import store_typed
from berthplanner.ui.editors.problems import mark_problem
from berthplanner.ui.editors.time_input import TimeEdit
from berthplanner.ui.widgets.labels import Remark, heading, plain_label
from berthplanner.ui.widgets.watching import WhileSeen
from berthplanner.ui.widgets.words import plain_tip


class Form(QWidget):
    """A text among the columns is a heading. `store` gets the changed record, and may raise InputError."""

    def __init__(
        self,
        document: Document,
        columns: Sequence[Column | str],
        record: Callable[[], Any],
        store: Callable[[Column, Any], None],
        is_compact: bool = False,
    ) -> None:
        super().__init__()
        self.document, self.record, self.store = document, record, store
        self.fields: dict[str, FormField] = {}
        self._subject: Hashable = None
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(3 if is_compact else 5)
        grid.setColumnStretch(1 if is_compact else 2, 1)
        for column in columns:
            if isinstance(column, str):
                label = heading(column)
                label.setContentsMargins(0, 10 if self.fields else 0, 0, 0)
                grid.addWidget(label, grid.rowCount(), 0, 1, -1)
            else:
                self.fields[column.field] = FormField(self, column, grid, is_compact)
        self.watcher = WhileSeen(self, self.refresh, document.changed)

    def enter_all(self) -> bool:
        """Takes in what is still being typed. False if a value is refused."""
        for field in self.fields.values():
            field.enter()
        return not any(field.remark.is_problem for field in self.fields.values())

    def refresh(self) -> None:
        record = self.record()
        self.setEnabled(record is not None)
        subject, self._subject = self._subject, getattr(record, "id", None)
        for field in self.fields.values() if record is not None else ():
            if subject != self._subject or not (field.is_being_typed() or field.awaits_correction(record)):
                field.show_record(record)


def form_at(
    document: Document, columns: Sequence[Column | str], where: Path | Locate, is_compact: bool = False
) -> Form:
    """For a record that the project holds."""

    def path() -> Path | None:
        return where(document.project) if callable(where) else where

    def record() -> Any:
        return None if (found := path()) is None else value_at(document.project, found)

    def store(column: Column, changed: Any) -> None:
        found = path() or ()
        if found and isinstance(index := found[-1], int):
            label = f"Change {column.words} of {value_at(document.project, found[:2]).name[:40]}"
            store_typed(document, label, change_rows(document.project, found[:-1], {index: changed}))
        else:
            store_typed(document, f"Change {column.words}", with_value(document.project, found, changed))

    return Form(document, columns, record, store, is_compact)


class FormField(QObject):
    """A label, a box, and its help, which gives way to the reason when a value is refused."""

    def __init__(self, form: Form, column: Column, grid: QGridLayout, is_compact: bool) -> None:
        super().__init__(form)
        self._form, self.column, self._is_compact = form, column, is_compact
        self._shown_text = ""
        self._shown_value: Any = None
        self.label, self.remark = plain_label(column.label, wraps=False), Remark()
        self.box = QCheckBox(form) if column.is_tick else new_input(column, form.document.project, form)
        self.box.setAccessibleName(column.label)
        self.label.setToolTip(plain_tip(column.help))
        row = grid.rowCount()
        grid.addWidget(self.label, row, 0)
        grid.addWidget(self.box, row, 1)
        if is_compact:
            grid.addWidget(self.remark, row + 1, 0, 1, 2)
        else:
            self.box.setFixedWidth(self.box.fontMetrics().horizontalAdvance("0") * 26)
            grid.addWidget(self.remark, row, 2)
        if isinstance(self.box, QCheckBox):
            self.box.clicked.connect(self.enter)
        elif isinstance(self.box, QComboBox):
            self.box.activated.connect(self.enter)
        else:
            self.box.editingFinished.connect(self.enter)
            self.box.installEventFilter(self)
        if isinstance(self.box, TimeEdit):
            self.box.picked.connect(self.enter)
        self._explain("")

    def is_being_typed(self) -> bool:
        return isinstance(self.box, QLineEdit) and self.box.hasFocus() and self.box.isModified()

    def awaits_correction(self, record: Any) -> bool:
        """A refused entry and its reason stay while other boxes are filled in, or it would be lost unseen."""
        is_refused = self.remark.is_problem and self._text() != self._shown_text
        return is_refused and self.column.value(record) == self._shown_value

    def set_shown(self, is_shown: bool) -> None:
        self.label.setVisible(is_shown)
        self.box.setVisible(is_shown)

    def show_record(self, record: Any) -> None:
        project = self._form.document.project
        self.label.setText(self.column.heading(project))
        if isinstance(self.box, QCheckBox):
            self.box.setChecked(self.column.value(record))
        else:
            show_value(self.box, self.column, record, project)
        self._shown_text, self._shown_value = self._text(), self.column.value(record)
        self._explain("")

    def eventFilter(self, box: QObject, event: QEvent) -> bool:
        if not isinstance(box, QLineEdit):
            return False
        if event.type() == QEvent.Type.FocusIn and not box.completer():
            suggest(box, self.column, self._form.document.project)
        if not isinstance(event, QKeyEvent):
            return False
        is_changed, is_override = box.text() != self._shown_text, event.type() == QEvent.Type.ShortcutOverride
        if event.key() == Qt.Key.Key_Escape and is_changed:
            if event.type() == QEvent.Type.KeyPress:
                self.show_record(self._form.record())
            event.accept()
            return True
        # With nothing typed, Undo is the project's and not the box's.
        is_undo = event.matches(QKeySequence.StandardKey.Undo) or event.matches(QKeySequence.StandardKey.Redo)
        return is_override and is_undo and not is_changed

    def _text(self) -> str:
        if isinstance(self.box, QCheckBox):
            return "Yes" if self.box.isChecked() else "No"
        return typed_text(self.box)

    def enter(self) -> None:
        form, text = self._form, self._text()
        if (record := form.record()) is None or text == self._shown_text:
            self._explain("")
            return
        changed, problems = retyped(record, {self.column: text}, form.document.project)
        problem = problems.get(self.column, "")
        try:
            if changed != record:
                form.store(self.column, changed)
        except InputError as error:
            problem = str(error)
        if not (problem and isinstance(self.box, QLineEdit)) and (record := form.record()) is not None:
            self.show_record(record)
        self._explain(problem)

    def _explain(self, problem: str) -> None:
        mark_problem(self.box, problem, self.column.help if self._is_compact else "")
        self.remark.say(problem or self.column.help, bool(problem))
        self.remark.setVisible(bool(problem) or not self._is_compact)
