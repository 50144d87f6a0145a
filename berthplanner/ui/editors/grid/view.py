"""The cells of a table: selecting, typing, and the note that explains a refused value."""

from collections.abc import Hashable, Iterable
from itertools import groupby

from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, QItemSelectionRange, QSize, Qt, Signal
from PySide6.QtGui import QAction, QGuiApplication, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QLabel,
    QTableView,
    QWidget,
)

from berthplanner.ui.editors.grid.cell_delegate import CellDelegate
from berthplanner.ui.editors.grid.model import Index, RecordModel
from berthplanner.ui.theme import Tone

Hint = QAbstractItemDelegate.EndEditHint
_ROWS_MEASURED = 20
_Select = QItemSelectionModel.SelectionFlag


class RecordView(QTableView):
    typed = Signal(list, object, str)  # the keys of the rows, the column, the text
    chosen = Signal()  # the selection or the current cell is another

    def __init__(self, model: RecordModel, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.rows = model
        self.is_restoring = False  # the selection is not being changed by the user
        self._kept: tuple[list[Hashable], list[int], Hashable, int, int] = ([], [], None, 0, 0)
        self._fitted_to: Hashable = None
        self.note = QLabel(self.viewport(), wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.note.hide()
        self.note.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        model.modelAboutToBeReset.connect(self._keep_selection)
        self.setModel(model)
        model.modelReset.connect(self._restore_selection)
        model.dataChanged.connect(self.place_note)
        model.ticked.connect(self._tick)
        self._cells = CellDelegate(self, model, self.keys_with)
        self.setItemDelegate(self._cells)
        self.setAlternatingRowColors(True)
        self.setWordWrap(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        header = self.horizontalHeader()
        # With the view's selection, each repaint of a heading would ask every row whether it is selected.
        header.setSelectionModel(QItemSelectionModel(model, header))
        self.verticalHeader().setHighlightSections(False)
        header.setSortIndicatorClearable(True)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)
        self.selectionModel().selectionChanged.connect(self._tell_choice)
        self.selectionModel().currentChanged.connect(self._tell_choice)

    def fit_columns(self) -> None:
        """To the first rows' texts. Columns only widen, and only when there are other rows."""
        model, width = self.rows, self.fontMetrics().horizontalAdvance
        if self._fitted_to == (shape := (model.path, len(model.records))):
            return
        for number, column in enumerate(model.columns):
            texts = [column.shown(record, model.project) for record in model.records[:_ROWS_MEASURED]]
            widest = max(width(text[:36]) for text in (column.notation.sample, column.empty, *texts))
            needed = max(widest + 10, width(column.heading(model.project)) + 20)
            if not (self._fitted_to and self.isColumnHidden(number)):
                self.setColumnWidth(number, max(needed, self.columnWidth(number) if self._fitted_to else 0))
        self._fitted_to = shape

    def freeze_first_column(self) -> None:
        """Once it scrolls out of view, its text moves into the row headers, which take over its width."""
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerItem)
        self.horizontalScrollBar().valueChanged.connect(self._name_rows)
        self._name_rows(0)

    def _name_rows(self, scrolled: int) -> None:
        self.rows.names_rows = scrolled > 0
        numbers = self.fontMetrics().horizontalAdvance("0000") + 8
        self.verticalHeader().setFixedWidth(numbers + (self.columnWidth(0) if scrolled else 0))
        self.updateGeometries()

    def sizeHint(self) -> QSize:
        return QSize(400, 80)  # small, so that tables share a page by their stretch

    def selected_spans(self) -> list[QItemSelectionRange]:
        selection = self.selectionModel().selection()
        return [selection.at(number) for number in range(selection.count())]

    def selected_rows(self) -> list[int]:
        spans = self.selected_spans()
        return sorted({row for span in spans for row in range(span.top(), span.bottom() + 1)})

    def selected_columns(self) -> list[int]:
        spans = self.selected_spans()
        numbers = {number for span in spans for number in range(span.left(), span.right() + 1)}
        return [number for number in self.shown_columns() if number in numbers]

    def shown_columns(self) -> list[int]:
        return [number for number in range(len(self.rows.columns)) if not self.isColumnHidden(number)]

    def has_whole_rows(self) -> bool:
        return self.selected_columns() == self.shown_columns()

    def keys_with(self, row: int) -> list[Hashable]:
        """Typing in one of several selected rows changes them all."""
        rows = self.selected_rows()
        return [self.rows.keys[each] for each in (rows if row in rows else [row])]

    def select_keys(self, keys: Iterable[Hashable], columns: list[int] | None = None) -> list[int]:
        """Whole rows, unless columns are given. Returns the rows."""
        wanted, model, selection = set(keys), self.rows, QItemSelection()
        rows = [row for row, key in enumerate(model.keys) if key in wanted]
        for top, bottom in _runs(rows):
            for left, right in _runs(columns) if columns else [(0, len(model.columns) - 1)]:
                selection.select(model.index(top, left), model.index(bottom, right))
        self.selectionModel().select(selection, _Select.ClearAndSelect)
        return rows

    def make_current(self, row: int, column: int) -> None:
        self.selectionModel().setCurrentIndex(self.rows.index(row, column), _Select.NoUpdate)

    def _tell_choice(self) -> None:
        self.place_note()
        if not self.is_restoring:
            self.chosen.emit()

    def _keep_selection(self) -> None:
        current, keys = self.currentIndex(), self.rows.keys
        self._kept = (
            [keys[row] for row in self.selected_rows()],
            [] if self.has_whole_rows() else self.selected_columns(),
            keys[current.row()] if current.isValid() else None,
            current.column(),
            self.verticalScrollBar().value(),
        )

    def _restore_selection(self) -> None:
        keys, columns, current, column, scrolled = self._kept
        self.rows.holds_order = False
        self.is_restoring = True
        self.setAutoScroll(self.hasFocus())
        self.updateGeometries()
        self.verticalScrollBar().setValue(scrolled)
        if current in self.rows.keys:
            self.make_current(self.rows.keys.index(current), column)
        self.select_keys(keys, columns)
        self.setAutoScroll(True)
        self.is_restoring = False
        self.place_note()

    def _tick(self, index: Index, is_on: bool) -> None:
        self.typed.emit(
            self.keys_with(index.row()), self.rows.columns[index.column()], "Yes" if is_on else "No"
        )

    def closeEditor(self, editor: QWidget, hint: Hint) -> None:
        """The text is entered only now, since that may reorder the rows under the editor."""
        super().closeEditor(editor, Hint.NoHint)
        pending, self._cells.pending = self._cells.pending, None
        self.rows.release_order()
        if pending:
            self.typed.emit(*pending)
        self.place_note()
        steps = {
            Hint.EditNextItem: self.CursorAction.MoveNext,
            Hint.EditPreviousItem: self.CursorAction.MovePrevious,
            Hint.SubmitModelCache: self._enter_step(),
        }
        if hint is Hint.SubmitModelCache and len(self.selected_rows()) > 1:
            return  # what was typed went into all of them, and they stay selected
        if hint in steps and self.note.isHidden():
            self.setCurrentIndex(self.moveCursor(steps[hint], Qt.KeyboardModifier.NoModifier))

    def _enter_step(self) -> QTableView.CursorAction:
        goes_up = QGuiApplication.keyboardModifiers() & Qt.KeyboardModifier.ShiftModifier
        return self.CursorAction.MoveUp if goes_up else self.CursorAction.MoveDown

    def place_note(self) -> None:
        current = self.currentIndex()
        refusal = current.isValid() and self.rows.refusal(current.row(), self.rows.columns[current.column()])
        self.note.setVisible(bool(refusal))
        if refusal:
            colours = self.palette().base().color().name(), Tone.BAD.colour.name()
            self.note.setStyleSheet("background: {}; border: 2px solid {}; padding: 3px".format(*colours))
            self.note.setText(f"{refusal[1]} Esc keeps the old value.")
            cell, room = self.visualRect(current), self.viewport().rect()
            width = min(room.width(), 420)
            height = self.note.heightForWidth(width)
            fits_above = cell.top() >= height and cell.bottom() + height > room.bottom()
            left = max(0, min(cell.left(), room.width() - width))
            self.note.setGeometry(
                left, cell.top() - height if fits_above else cell.bottom() + 1, width, height
            )

    def event(self, event: QEvent) -> bool:
        if (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.ShortcutOverride
            and self._takes(event)
        ):
            event.accept()
            return True
        return super().event(event)

    def _takes(self, event: QKeyEvent) -> bool:
        """Keys that mean something in a table, whatever they mean elsewhere in the window."""
        is_plain = not event.modifiers() & (
            Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
        )
        is_moving = Qt.Key.Key_Home <= event.key() <= Qt.Key.Key_PageDown
        return bool(
            self._action_for(event)
            or event.matches(QKeySequence.StandardKey.SelectAll)
            or (is_plain and (is_moving or event.key() == Qt.Key.Key_F2))
            or (is_plain and event.text() and (event.key() != Qt.Key.Key_Escape or self.rows.refused))
        )

    def _action_for(self, event: QKeyEvent) -> QAction | None:
        pressed = QKeySequence(event.keyCombination())
        return next((action for action in self.actions() if pressed in action.shortcuts()), None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_typing = self.state() == QTableView.State.EditingState
        if action := self._action_for(event):
            action.trigger()
        elif event.key() == Qt.Key.Key_Escape and self.rows.refused:
            self.rows.refused = {}
            self.rows.redraw()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if not is_typing:
                self.setCurrentIndex(self.moveCursor(self._enter_step(), Qt.KeyboardModifier.NoModifier))
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.rows.order and self.rows.path is not None:
            painter = QPainter(self.viewport())
            painter.setPen(self.palette().color(QPalette.ColorRole.PlaceholderText))
            words = "Nothing matches the filter." if self.rows.records else self.rows.sheet.when_empty
            flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
            painter.drawText(self.viewport().rect().adjusted(16, 0, -16, 0), flags, words)


def _runs(numbers: list[int]) -> list[tuple[int, int]]:
    runs = (
        [number for _, number in run]
        for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    )
    return [(run[0], run[-1]) for run in runs]
