"""The table of calls, with where and when each is planned. Its selection is the window's."""

from functools import partial
from operator import attrgetter

from PySide6.QtCore import QMimeData, QModelIndex, QPoint, QSettings, QSignalBlocker, Qt
from PySide6.QtGui import QAction, QDrag, QMouseEvent
from PySide6.QtWidgets import QApplication, QMenu, QToolButton

from berthplanner.ui.desk import CALLS_MIME_TYPE, Desk
from berthplanner.ui.editors.grid.table import RecordTable
from berthplanner.ui.editors.grid.view import RecordView
from berthplanner.ui.editors.selection import selected_call_ids
from berthplanner.ui.editors.sheets.calls import CALL_GROUPS
from berthplanner.ui.editors.sheets.kept_columns import KeptColumn
from berthplanner.ui.editors.sheets.planned_calls import calls_sheet
from berthplanner.ui.widgets.labels import Remark
from berthplanner.ui.widgets.watching import WhileSeen

_HIDDEN_KEY = "editors/hidden_call_columns"
_HIDDEN_AT_FIRST = (
    "planned At",
    "distance_nm",
    "speed_kn",
    "handling_by_cranes",
    *(c.field for c in CALL_GROUPS["Costs"]),
)
# These show while some call has a value in them, or once they are asked for.
_SHOWN_IF_USED = {
    "vessel_type": "vessel_type",
    **{name: name for name in ("agent", "reference", "berth", "terminal", "cut_off", "quantity")},
    **{name: name for name in ("discharge", "load", "restows", "call_sign", "gross_tonnage", "keeps_berth")},
    "quantity_unit": "quantity",
    **{c.field: "laytime" for c in CALL_GROUPS["Laytime"]},
}


class CallsView(RecordView):
    """A vessel is dragged by her name; dragging anywhere else selects cells."""

    _grip: QPoint | None = None

    def dragged_calls(self) -> QMimeData:
        data = QMimeData()
        calls = (self.rows.record(row) for row in self.selected_rows())
        data.setData(CALLS_MIME_TYPE, "\n".join(call.id for call in calls if not call.cancelled).encode())
        return data

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        cell = self.indexAt(point)
        is_grip = cell.column() == 0 and event.button() == Qt.MouseButton.LeftButton and not event.modifiers()
        self._grip = point if is_grip else None
        # Pressing one of several selected vessels keeps them all, until the button is let go.
        if not (is_grip and self.selectionModel().isSelected(cell) and len(self.selected_rows()) > 1):
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip is None or not event.buttons() & Qt.MouseButton.LeftButton:
            super().mouseMoveEvent(event)
        elif (event.position().toPoint() - self._grip).manhattanLength() >= QApplication.startDragDistance():
            self._grip, data = None, self.dragged_calls()
            if not data.data(CALLS_MIME_TYPE).isEmpty():
                drag = QDrag(self)
                drag.setMimeData(data)
                drag.exec(Qt.DropAction.MoveAction | Qt.DropAction.CopyAction, Qt.DropAction.MoveAction)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._grip is not None and len(self.selected_rows()) > 1:
            self.setCurrentIndex(self.indexAt(self._grip))
        self._grip = None
        super().mouseReleaseEvent(event)


class CallsTable(RecordTable):
    def __init__(self, desk: Desk) -> None:
        document = desk.document
        super().__init__(document, calls_sheet(document), ("calls",), is_compact=True, view_type=CallsView)
        self.menu_extras = lambda: [a for a in desk.vessel_actions if a is not desk.actions["delete_calls"]]
        self._unused: dict[int, QAction] = {}
        self.count = Remark()
        self.count.setWordWrap(False)
        self.buttons.addWidget(self._column_chooser())
        self.buttons.addWidget(self.count)
        self.view.freeze_first_column()
        self._linked = WhileSeen(self.view.viewport(), self._follow_document, document.selection_changed)
        self.view.selectionModel().selectionChanged.connect(self._tell_document)
        self.view.doubleClicked.connect(self._reveal)
        self.model.modelReset.connect(self._linked.outdate)
        self.refreshed.connect(self._count)
        self._used = WhileSeen(self.view.viewport(), self._show_used_columns, document.changed)
        self._is_following = False

    def _selected_ids(self) -> list[str]:
        return [self.model.record(row).id for row in self.view.selected_rows()]

    def _tell_document(self) -> None:
        if not (self._is_following or self.view.is_restoring):
            self.document.select(self._selected_ids())

    def _follow_document(self) -> None:
        self.watcher.catch_up()
        calls = selected_call_ids(self.document)
        if set(self._selected_ids()) != set(calls).intersection(self.model.keys):
            self._is_following = True
            across = self.view.horizontalScrollBar().value()
            if rows := self.view.select_keys(calls):
                self.view.make_current(rows[0], max(0, self.view.currentIndex().column()))
            self.view.horizontalScrollBar().setValue(across)
            self._is_following = False

    def _reveal(self, cell: QModelIndex) -> None:
        if self.model.columns[cell.column()].spec is None:
            self.document.reveal([self.model.record(cell.row()).id])

    def _count(self) -> None:
        shown, total = len(self.model.order), len(self.model.records)
        self.count.say((f"{shown:,} of " if shown < total else "") + self.model.sheet.counted(total))

    def _column_chooser(self) -> QToolButton:
        button = QToolButton(autoRaise=True, popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setText("Columns")
        button.setStyleSheet("QToolButton::menu-indicator { image: none }")
        menu = QMenu(button)
        button.setMenu(menu)
        groups = {column: title for title, columns in CALL_GROUPS.items() for column in columns}
        submenus = {title: menu.addMenu(title) for title in (*CALL_GROUPS, "Plan")}
        hidden = str(QSettings().value(_HIDDEN_KEY, "|".join(_HIDDEN_AT_FIRST))).split("|")
        for number, column in enumerate(self.model.columns[1:], 1):
            if isinstance(column, KeptColumn):
                self.view.setColumnHidden(number, True)
                continue
            action = submenus[groups.get(column, "Work" if column.spec else "Plan")].addAction(column.label)
            action.setCheckable(True)
            is_unused = column.field in _SHOWN_IF_USED and column.field not in hidden
            if is_unused:
                self._unused[number] = action
            action.setChecked(column.field not in hidden and not is_unused)
            action.toggled.connect(partial(self._show_column, number))
            self.view.setColumnHidden(number, not action.isChecked())
        return button

    def _show_used_columns(self) -> None:
        calls = self.document.project.calls
        used = {field for field in set(_SHOWN_IF_USED.values()) if any(map(attrgetter(field), calls))}
        for number, action in self._unused.items():
            with QSignalBlocker(action):
                action.setChecked(_SHOWN_IF_USED[self.model.columns[number].field] in used)
            self.view.setColumnHidden(number, not action.isChecked())
        for number, column in enumerate(self.model.columns):
            if isinstance(column, KeptColumn):
                self.view.setColumnHidden(number, column.is_spare(self.document.project))

    def _show_column(self, number: int, is_shown: bool) -> None:
        self._unused.pop(number, None)
        self.view.setColumnHidden(number, not is_shown)
        hidden = (
            c.field
            for n, c in enumerate(self.model.columns)
            if self.view.isColumnHidden(n) and n not in self._unused
        )
        QSettings().setValue(_HIDDEN_KEY, "|".join(hidden))
