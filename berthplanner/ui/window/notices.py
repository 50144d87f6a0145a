"""A list whose rows have an icon, a heading and a sentence or two."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import qtawesome
from PySide6.QtCore import QAbstractListModel, QMimeData, QModelIndex, QPersistentModelIndex, QRect, QSize, Qt
from PySide6.QtGui import QFont, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from berthplanner.ui.desk import CALLS_MIME_TYPE
from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.words import plain_tip

Index = QModelIndex | QPersistentModelIndex
_MARGIN, _ICON = 7, 18
_INDENT = 2 * _MARGIN + _ICON
_MOST_MEASURED = 200  # a longer list has rows of one height, which need no measuring
_WRAPPED = Qt.TextFlag.TextWordWrap


@dataclass(frozen=True, slots=True)
class Notice:
    heading: str
    aside: str
    text: str
    icon: str
    tone: Tone
    calls: tuple[str, ...]
    time: int


class NoticeModel(QAbstractListModel):
    notices: Sequence[Notice] = ()

    def rowCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else len(self.notices)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        notice = self.notices[index.row()]
        if role == Qt.ItemDataRole.DisplayRole:
            return f"{notice.heading}: {notice.text}"
        return plain_tip(f"{notice.heading}: {notice.text}") if role == Qt.ItemDataRole.ToolTipRole else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsDragEnabled

    def mimeTypes(self) -> list[str]:
        return [CALLS_MIME_TYPE]

    def mimeData(self, indexes: Sequence[QModelIndex]) -> QMimeData:
        data = QMimeData()
        calls = (call for index in indexes for call in self.notices[index.row()].calls)
        data.setData(CALLS_MIME_TYPE, "\n".join(calls).encode())
        return data


class NoticeList(QListView):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.when_empty = ""
        self.rows = NoticeModel(self)
        self.setModel(self.rows)
        self.setItemDelegate(_NoticeDelegate(self))
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setWordWrap(True)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)

    def show_notices(self, notices: list[Notice], when_empty: str) -> None:
        self.when_empty = when_empty
        if notices != self.rows.notices:
            scrolled = self.verticalScrollBar().value()
            self.rows.beginResetModel()
            self.rows.notices = notices
            self.setUniformItemSizes(len(notices) > _MOST_MEASURED)
            self.rows.endResetModel()
            self.verticalScrollBar().setValue(scrolled)
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.rows.notices:
            with QPainter(self.viewport()) as painter:
                painter.setPen(self.palette().placeholderText().color())
                area = self.viewport().rect().adjusted(20, 0, -20, 0)
                painter.drawText(area, Qt.AlignmentFlag.AlignCenter | _WRAPPED, self.when_empty)


class _NoticeDelegate(QStyledItemDelegate):
    def __init__(self, view: NoticeList) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        view, metrics = self._view, self._view.fontMetrics()
        width = view.maximumViewportSize().width() - view.verticalScrollBar().sizeHint().width()
        area = QRect(0, 0, max(60, width - _INDENT - _MARGIN), 0)
        if view.uniformItemSizes():
            height = 2 * metrics.lineSpacing()
        else:
            height = metrics.boundingRect(area, _WRAPPED, view.rows.notices[index.row()].text).height()
        return QSize(width, metrics.lineSpacing() + height + 2 * _MARGIN)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        notice, palette = self._view.rows.notices[index.row()], self._view.palette()
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            tint = palette.highlight().color()
            tint.setAlpha(45)
            painter.fillRect(option.rect, tint)
        painter.setPen(palette.midlight().color())
        painter.drawLine(option.rect.bottomLeft(), option.rect.bottomRight())
        icon = qtawesome.icon(notice.icon, color=notice.tone.colour)
        icon.paint(painter, QRect(option.rect.left() + _MARGIN, option.rect.top() + _MARGIN, _ICON, _ICON))
        area = option.rect.adjusted(_INDENT, _MARGIN, -_MARGIN, -_MARGIN)
        metrics = painter.fontMetrics()
        painter.setPen(palette.placeholderText().color())
        painter.drawText(area, Qt.AlignmentFlag.AlignRight, notice.aside)
        painter.setPen(palette.text().color())
        painter.drawText(area.adjusted(0, metrics.lineSpacing(), 0, 0), _WRAPPED, notice.text)
        room = area.width() - metrics.horizontalAdvance(notice.aside) - _MARGIN
        font = painter.font()
        font.setWeight(QFont.Weight.DemiBold)
        painter.setFont(font)
        heading = painter.fontMetrics().elidedText(notice.heading, Qt.TextElideMode.ElideRight, room)
        painter.drawText(area, Qt.TextFlag.TextSingleLine, heading)
        painter.restore()
