"""A read-only table that sorts by its figures. Choosing a row about a call shows her on the chart."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QTableView

from berthplanner.model.clock import Clock, duration_text
from berthplanner.ui.document import Document
from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.words import plain_tip

Index = QModelIndex | QPersistentModelIndex
_WIDEST_COLUMN, _SORT_MARK = 260, 16
_NARROWEST_WRAPPED, _MOST_WRAPPED_ROWS = 150, 300


class Cell(NamedTuple):
    text: str
    figure: float | None = None  # to sort by; a cell that has one is set to the right
    tone: Tone | None = None


class Row(NamedTuple):
    key: Any  # a visit's id, in a table that is given the document
    cells: Sequence[Cell | str]

    def cell(self, column: int) -> Cell:
        cell = self.cells[column]
        return Cell(cell) if isinstance(cell, str) else cell


def time_cell(clock: Clock, instant: int | None) -> Cell:
    return Cell("") if instant is None else Cell(clock.text(instant), instant)


def duration_cell(minutes: float) -> Cell:
    return Cell(duration_text(minutes) if round(minutes) else "–", minutes)


def number_cell(figure: float | None, pattern: str = "{:,.0f}") -> Cell:
    return Cell("") if figure is None else Cell(pattern.format(figure), figure)


class _Rows(QAbstractTableModel):
    headings: Sequence[str] = ()
    rows: Sequence[Row] = ()
    wrapped = 0

    def rowCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else len(self.headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.headings):
            return None
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return _alignment(any(row.cell(section).figure is not None for row in self.rows[:50]))
        return _padded(self.headings[section]) if role == Qt.ItemDataRole.DisplayRole else None

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        cell = self.rows[index.row()].cell(index.column())
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return _alignment(cell.figure is not None)
        if role == Qt.ItemDataRole.ForegroundRole and cell.tone:
            return cell.tone.colour
        if role == Qt.ItemDataRole.ToolTipRole and len(cell.text) > 20:
            return plain_tip(cell.text)
        is_words = index.column() >= len(self.headings) - self.wrapped and cell.figure is None
        return (
            (cell.text if is_words else _padded(cell.text)) if role == Qt.ItemDataRole.DisplayRole else None
        )


def _padded(text: str) -> str:
    """Keeps a figure clear of the words in the next column."""
    return f" {text} "


def _alignment(is_figure: bool) -> Qt.AlignmentFlag:
    return (
        Qt.AlignmentFlag.AlignRight if is_figure else Qt.AlignmentFlag.AlignLeft
    ) | Qt.AlignmentFlag.AlignVCenter


class ReportTable(QTableView):
    chosen = Signal(object)  # the key of a row, by the user

    def __init__(
        self,
        name: str,
        document: Document | None = None,
        ends_in_words: bool = False,
        wrapped_columns: int = 0,
    ) -> None:
        """The last `wrapped_columns` share the spare width, and their rows grow to hold the words."""
        super().__init__()
        self._wrapped = wrapped_columns or int(ends_in_words)
        self._rows, self.when_empty, self._is_filling = _Rows(self), "", False
        self._rows.wrapped = self._wrapped
        self._given: Sequence[Row] = ()
        self.setModel(self._rows)
        self.setAccessibleName(name)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setWordWrap(bool(self._wrapped))
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setResizeContentsPrecision(100)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorShown(True)
        header.setSortIndicatorClearable(True)
        header.sortIndicatorChanged.connect(self._fill)
        header.sortIndicatorChanged.connect(self._wrap)
        self.selectionModel().selectionChanged.connect(self._tell_choice)
        if document:
            self.chosen.connect(
                lambda key: document.reveal([key] if key in document.board.book.calls else [])
            )

    @property
    def rows(self) -> Sequence[Row]:
        return self._rows.rows

    @property
    def key(self) -> Any:
        """Of the selected row, if there is one."""
        return next((self.rows[index.row()].key for index in self.selectionModel().selectedRows()), None)

    def show_rows(self, headings: Sequence[str], rows: Sequence[Row], when_empty: str = "") -> None:
        self._given, self.when_empty = rows, when_empty
        self._fill(headings=headings)
        self.horizontalHeader().setVisible(bool(rows))
        for column in range(len(headings) - self._wrapped):
            heading = self.fontMetrics().horizontalAdvance(_padded(headings[column])) + _SORT_MARK
            self.setColumnWidth(column, min(_WIDEST_COLUMN, max(self.sizeHintForColumn(column) + 2, heading)))
        self._wrap()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._wrap()

    def _wrap(self) -> None:
        fixed = len(self._rows.headings) - self._wrapped
        if not self._wrapped or fixed < 0:
            return
        # Room is always left for the scroll bar, as rows that change height could switch it on and off.
        room = self.maximumViewportSize().width() - self.verticalScrollBar().sizeHint().width()
        width = max(_NARROWEST_WRAPPED, (room - sum(map(self.columnWidth, range(fixed)))) // self._wrapped)
        for column in range(fixed, fixed + self._wrapped):
            self.setColumnWidth(column, width)
        for number in range(min(len(self.rows), _MOST_WRAPPED_ROWS)):
            self.setRowHeight(
                number, max(self.verticalHeader().defaultSectionSize(), self.sizeHintForRow(number) + 4)
            )

    def select(self, key: Any) -> None:
        was_filling, self._is_filling = self._is_filling, True
        self.clearSelection()
        for number, row in enumerate(self.rows):
            if row.key == key:
                self.selectRow(number)
        self._is_filling = was_filling

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.rows:
            with QPainter(self.viewport()) as painter:
                painter.setPen(self.palette().placeholderText().color())
                area = self.viewport().rect().adjusted(24, 0, -24, 0)
                painter.drawText(
                    area, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.when_empty
                )

    def _fill(self, *_: object, headings: Sequence[str] | None = None) -> None:
        header, key, scrolled = self.horizontalHeader(), self.key, self.verticalScrollBar().value()
        column, rows = header.sortIndicatorSection(), list(self._given)

        def order(row: Row) -> tuple[bool, float, str]:
            cell = row.cell(column)
            return cell.figure is not None, cell.figure or 0, cell.text.casefold()

        if rows and 0 <= column < len(rows[0].cells):
            rows.sort(key=order, reverse=header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder)
        self._is_filling = True
        self._rows.beginResetModel()
        self._rows.headings, self._rows.rows = self._rows.headings if headings is None else headings, rows
        self._rows.endResetModel()
        self.select(key)
        self._is_filling = False
        self.verticalScrollBar().setValue(scrolled)

    def _tell_choice(self) -> None:
        if not self._is_filling and self.key is not None:
            self.chosen.emit(self.key)
