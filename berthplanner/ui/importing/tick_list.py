"""A drop-down list in which several entries can be ticked."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPaintEvent, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QListView, QStyle, QStyledItemDelegate, QStyleOptionComboBox, QStylePainter

from berthplanner.ui.importing.controls import Choice
from berthplanner.ui.widgets.words import plain_tip


class TickList(Choice):
    """It stays open while entries are ticked, and shows a summary when it is closed."""

    toggled = Signal(str)  # only by the user

    def __init__(self, width_in_letters: int) -> None:
        super().__init__((), width_in_letters)
        self.summary = ""
        self._entries = QStandardItemModel(self)
        self.setModel(self._entries)
        self.setView(QListView())
        self.setItemDelegate(QStyledItemDelegate(self))  # some styles' own draws no tick boxes
        self.view().installEventFilter(self)
        self.view().viewport().installEventFilter(self)

    def show_entries(self, entries: Sequence[tuple[str, str]], ticked: Collection[str], summary: str) -> None:
        """Each is a caption and a value."""
        if [(self.itemText(row), self.itemData(row)) for row in range(self.count())] != list(entries):
            self._entries.clear()
            for caption, value in entries:
                item = QStandardItem(caption)
                item.setData(value, Qt.ItemDataRole.UserRole)
                self._entries.appendRow(item)
        for row, (_, value) in enumerate(entries):
            self._entries.item(row).setCheckState(
                Qt.CheckState.Checked if value in ticked else Qt.CheckState.Unchecked
            )
        self.summary = summary
        self.setToolTip(plain_tip(summary))
        self.setAccessibleDescription(summary)
        self.update()

    def ticked(self) -> list[str]:
        items = map(self._entries.item, range(self.count()))
        return [
            item.data(Qt.ItemDataRole.UserRole)
            for item in items
            if item.checkState() == Qt.CheckState.Checked
        ]

    def toggle(self, row: int) -> None:
        if item := self._entries.item(row):
            is_ticked = item.checkState() != Qt.CheckState.Checked
            item.setCheckState(Qt.CheckState.Checked if is_ticked else Qt.CheckState.Unchecked)
            self.toggled.emit(self.itemData(row))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QMouseEvent) and watched is self.view().viewport():
            if event.type() in (QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonDblClick):
                self.toggle(self.view().indexAt(event.position().toPoint()).row())
            return event.type() != QEvent.Type.MouseMove
        if isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Space:
            if event.type() == QEvent.Type.KeyPress:
                self.toggle(self.view().currentIndex().row())
            return True
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        option.currentText = self.fontMetrics().elidedText(
            self.summary, Qt.TextElideMode.ElideRight, self.width() - 36
        )
        painter = QStylePainter(self)
        with painter:
            painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)
