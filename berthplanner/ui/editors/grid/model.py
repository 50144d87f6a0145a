"""A list in the project as a Qt table, sorted and filtered. Cells are worked out only when drawn."""

from collections.abc import Container, Hashable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QFont, QGuiApplication, QPalette

from berthplanner.model.editing.paths import Path, value_at
from berthplanner.model.project import Project
from berthplanner.ui.editors.grid.column import Column, is_blank
from berthplanner.ui.editors.grid.notations import Text
from berthplanner.ui.editors.grid.sheet import Locate, Sheet
from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.words import plain_tip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_LEFT = Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignLeft
_RIGHT = Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignRight


class RecordModel(QAbstractTableModel):
    """A `row` counts what is shown; an `index` counts the list in the project."""

    ticked = Signal(QModelIndex, bool)

    def __init__(self, sheet: Sheet, locate: Locate, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.sheet, self.columns, self._locate = sheet, sheet.columns, locate
        self.project = Project()
        self.path: Path | None = None
        self.records: tuple[Any, ...] = ()
        self.order: list[int] = []  # the index in each row
        self.keys: list[Hashable] = []  # of each row
        self.refused: dict[tuple[Hashable, Column], tuple[str, str]] = {}  # the text, and why
        self.only_keys: Container[Hashable] | None = None  # the rows that may be shown, if not all
        self.holds_order = False  # while a cell is open for typing
        self._was_held = False
        self.names_rows = False  # by their first cell rather than by number
        self._sorted_by: Column | None = None
        self._is_descending = False
        self._words: list[str] = []
        self._searched: dict[int, tuple[Any, str]] = {}  # by the id of the record, which it keeps alive
        self._flags = [_flags(column) for column in self.columns]
        self._roles = {
            Role.DisplayRole: self._display,
            Role.ToolTipRole: self._tip,
            Role.ForegroundRole: self._colour,
            Role.FontRole: self._font,
            Role.CheckStateRole: self._tick,
            Role.TextAlignmentRole: lambda _, column: _RIGHT if column.notation.is_figure else _LEFT,
        }

    def show_project(self, project: Project) -> None:
        path = self._locate(project)
        records = () if path is None else value_at(project, path)
        if records is not self.records:
            self.refused = {}
        if (path, len(records)) != (self.path, len(self.records)):
            self.holds_order = False
        if project.terminal is not self.project.terminal:
            self._searched = {}
        self.project, self.path, self.records = project, path, records
        self._arrange()
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(self.columns) - 1)

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorted_by = self.columns[column] if column >= 0 else None
        self._is_descending = order == Qt.SortOrder.DescendingOrder
        self._arrange()

    def filter(self, text: str) -> None:
        self._words = text.casefold().replace(",", "").split()
        self._arrange()

    def release_order(self) -> None:
        self.holds_order = False
        if self._was_held:
            self._arrange()

    def key(self, index: int) -> Hashable:
        return self.sheet.key(self.records[index]) if self.sheet.key else index

    def record(self, row: int) -> Any:
        return self.records[self.order[row]]

    def refusal(self, row: int, column: Column) -> tuple[str, str] | None:
        return self.refused.get((self.keys[row], column)) if self.refused else None

    def redraw(self) -> None:
        if self.order:
            self.dataChanged.emit(self.index(0, 0), self.index(len(self.order) - 1, len(self.columns) - 1))

    def _arrange(self) -> None:
        self._was_held = self.holds_order
        order = self.order if self.holds_order else self._sorted(self._matching())
        keys = [self.key(index) for index in order]
        if keys == self.keys:
            self.order = order
            self.redraw()
        else:
            self.beginResetModel()
            self.order, self.keys = order, keys
            self.endResetModel()

    def _matching(self) -> list[int]:
        indexes = [
            at for at in range(len(self.records)) if self.only_keys is None or self.key(at) in self.only_keys
        ]
        if not self._words:
            return indexes
        worked_out = [c for c in self.columns if c.spec is None and isinstance(c.notation, Text)]
        known, self._searched, found = self._searched, {}, []
        for index in indexes:
            record = self.records[index]
            _, text = self._searched[id(record)] = known.get(id(record)) or (record, self._own_text(record))
            text += " ".join(column.shown(record, self.project) for column in worked_out).casefold()
            if all(word in text for word in self._words):
                found.append(index)
        return found

    def _own_text(self, record: Any) -> str:
        texts = (
            column.label if column.is_tick else column.notation.shown(value, self.project)
            for column in self.columns
            if column.spec and (value := column.value(record))
        )
        return " ".join(texts).casefold().replace(",", "") + " "

    def _sorted(self, indexes: list[int]) -> list[int]:
        """Empty cells come last, either way."""
        column = self._sorted_by
        if column is None:
            return indexes
        keys = {}
        for index in indexes:
            stand_in = column.standing_in(self.records[index], self.project)
            value = stand_in.value if stand_in else column.value(self.records[index])
            if not is_blank(value):
                keys[index] = column.notation.sort_key(value, self.project)
        return sorted(keys, key=keys.__getitem__, reverse=self._is_descending) + [
            i for i in indexes if i not in keys
        ]

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.order)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return self._flags[index.column()]

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            if role != Role.DisplayRole or section >= len(self.order):
                return None
            return self._display(section, self.columns[0]) if self.names_rows else self.order[section] + 1
        column = self.columns[section]
        if role == Role.DisplayRole:
            return column.heading(self.project)
        if role == Role.TextAlignmentRole:
            return _LEFT
        return plain_tip(column.help) if role == Role.ToolTipRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        answer = self._roles.get(role)  # type: ignore[call-overload]
        return answer(index.row(), self.columns[index.column()]) if answer else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if role == Role.CheckStateRole:
            self.ticked.emit(index, Qt.CheckState(value) == Qt.CheckState.Checked)
        return role == Role.CheckStateRole

    def _display(self, row: int, column: Column) -> str:
        if refusal := self.refusal(row, column):
            return f"⚠ {refusal[0][:200]}"
        return "" if column.is_tick else column.shown(self.record(row), self.project)[:300].replace("\n", " ")

    def _tip(self, row: int, column: Column) -> str:
        if refusal := self.refusal(row, column):
            return plain_tip(refusal[1])
        stand_in = column.standing_in(self.record(row), self.project)
        shown = self._display(row, column)
        return plain_tip(
            stand_in.source if stand_in else shown if len(shown) > len(column.notation.sample) else ""
        )

    def _colour(self, row: int, column: Column) -> Any:
        palette = QGuiApplication.palette()
        record = self.record(row)
        if self.refusal(row, column) or column.is_alarming(record):
            return Tone.BAD.colour
        is_faint = is_blank(column.value(record)) or getattr(record, "cancelled", False)
        return palette.color(QPalette.ColorRole.PlaceholderText) if is_faint else None

    def _font(self, row: int, column: Column) -> QFont | None:
        stand_in = column.standing_in(self.record(row), self.project)
        if not (stand_in and stand_in.is_estimate):
            return None
        font = QFont()
        font.setItalic(True)
        return font

    def _tick(self, row: int, column: Column) -> Qt.CheckState | None:
        if not column.is_tick:
            return None
        return Qt.CheckState.Checked if column.value(self.record(row)) else Qt.CheckState.Unchecked


def _flags(column: Column) -> Qt.ItemFlag:
    if column.spec is None:
        return _READ_ONLY
    return _READ_ONLY | (Qt.ItemFlag.ItemIsUserCheckable if column.is_tick else Qt.ItemFlag.ItemIsEditable)
