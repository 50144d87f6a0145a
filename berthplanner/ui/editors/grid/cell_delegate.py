from collections.abc import Callable, Hashable

from PySide6.QtCore import QAbstractItemModel, QTimer
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QComboBox,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from berthplanner.ui.editors.grid.column import Column
from berthplanner.ui.editors.grid.inputs import new_input, show_value, suggest, typed_text
from berthplanner.ui.editors.grid.model import Index, RecordModel


class CellDelegate(QStyledItemDelegate):
    """Opens a cell for typing, and holds what was typed until the view takes it."""

    def __init__(
        self, view: QTableView, rows: RecordModel, keys_with: Callable[[int], list[Hashable]]
    ) -> None:
        super().__init__(view)
        self._view, self._rows, self._keys_with = view, rows, keys_with
        self.pending: tuple[list[Hashable], Column, str] | None = None
        self._keys: list[Hashable] = []
        self._first_text = ""

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        model = self._rows
        column = model.columns[index.column()]
        box = new_input(column, model.project, parent)
        show_value(box, column, model.record(index.row()), model.project)
        self._keys, self._first_text = self._keys_with(index.row()), typed_text(box)
        model.holds_order = True
        if isinstance(box, QComboBox):
            box.activated.connect(self._take_choice)
            QTimer.singleShot(0, box, box.showPopup)
        else:
            suggest(box, column, model.project)
            if refusal := model.refusal(index.row(), column):
                box.setText(refusal[0])
        return box

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """It is filled once: a change elsewhere in the project must not wipe what is being typed."""

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, index: Index) -> None:
        cell = self._view.visualRect(index)
        cell.setWidth(max(cell.width(), editor.minimumWidth()))
        cell.moveRight(min(cell.right(), max(cell.width(), self._view.viewport().width()) - 1))
        editor.setGeometry(cell)

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        assert isinstance(editor, QLineEdit | QComboBox)
        text = typed_text(editor)
        was_touched = editor.isModified() if isinstance(editor, QLineEdit) else editor.property("chosen")
        if was_touched or text != self._first_text:
            self.pending = self._keys, self._rows.columns[index.column()], text

    def _take_choice(self) -> None:
        box = self.sender()
        box.setProperty("chosen", True)
        self.commitData.emit(box)
        self.closeEditor.emit(box, QAbstractItemDelegate.EndEditHint.NoHint)
