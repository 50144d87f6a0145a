"""The box in which a column's value is typed or chosen, in a table's cell and in a form alike."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox, QCompleter, QLineEdit, QWidget

from berthplanner.model.project import Project
from berthplanner.ui.editors.grid.column import Column, is_blank
from berthplanner.ui.editors.grid.notations import Moment, usual_instant
from berthplanner.ui.editors.time_input import TimeEdit

Input = QLineEdit | QComboBox


class Chooser(QComboBox):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(8)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling past it must not edit the project

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        super().showPopup()


def new_input(column: Column, project: Project, parent: QWidget) -> Input:
    if column.notation.is_closed:
        return Chooser(parent)
    if isinstance(column.notation, Moment):
        return TimeEdit(project.terminal.clock, parent=parent)
    return QLineEdit(parent)


def show_value(box: Input, column: Column, record: Any, project: Project) -> None:
    text, value = column.text(record, project), column.value(record)
    if isinstance(box, QComboBox):
        box.clear()
        if not text or (column.spec and column.spec.optional):
            box.addItem(column.empty, "")
        options = column.notation.options(project)
        for option in options if not text or text in options else [text, *options]:
            box.addItem(option, option)
        box.setCurrentIndex(box.findData(text))
        return
    box.setText(text)
    box.setCursorPosition(0)
    box.setPlaceholderText(column.shown(record, project) if is_blank(value) else column.empty)
    if isinstance(box, TimeEdit):
        box.clock, box.step_min = project.terminal.clock, project.terminal.time_step_min
        box.near = usual_instant(project) if value is None else value


def suggest(box: QLineEdit, column: Column, project: Project) -> None:
    if options := column.notation.options(project):
        completer = QCompleter(options, box)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        box.setCompleter(completer)


def typed_text(box: Input) -> str:
    return box.currentData() or "" if isinstance(box, QComboBox) else box.text()
