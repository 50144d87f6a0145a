from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem, QTreeView

_PADDING = QSize(10, 3)


class RoomyRows(QStyledItemDelegate):
    """Gives cells some air, and wrapped text the height that it needs at its column's width."""

    def __init__(self, view: QTreeView) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        sized = QStyleOptionViewItem(option)
        if self._view.wordWrap():
            sized.rect.setSize(QSize(self._view.columnWidth(index.column()), 1))
        return super().sizeHint(sized, index) + _PADDING
