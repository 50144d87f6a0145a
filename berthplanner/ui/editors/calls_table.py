"""The table of calls, with where and when each is planned. Its selection is the window's."""

from collections.abc import Callable
from functools import partial
from operator import attrgetter
from typing import Any

from PySide6.QtCore import QMimeData, QModelIndex, QPoint, QSettings, Qt
from PySide6.QtGui import QDrag, QMouseEvent
from PySide6.QtWidgets import QApplication, QMenu, QToolButton

from berthplanner.model.calls import Call
from berthplanner.model.plan import Visit
from berthplanner.rules.checker import Verdict
from berthplanner.rules.cost import visit_cost, waiting_minutes
from berthplanner.rules.rulebook import Rulebook
from berthplanner.ui.desk import CALLS_MIME_TYPE, Desk
from berthplanner.ui.document import Document
from berthplanner.ui.editors.grid.column import Column
from berthplanner.ui.editors.grid.notations import Duration, Moment, Notation, Number, Text
from berthplanner.ui.editors.grid.sheet import Sheet
from berthplanner.ui.editors.grid.table import RecordTable
from berthplanner.ui.editors.grid.view import RecordView
from berthplanner.ui.editors.grid.watching import WhileSeen
from berthplanner.ui.editors.labels import Remark
from berthplanner.ui.editors.sheets.calls import CALL_COLUMNS, CALL_GROUPS, fresh_calls

_LEADING = ("name", "eta", "length_m", "moves")
_HIDDEN_KEY = "editors/hidden_call_columns"
_HIDDEN_AT_FIRST = (
    "planned At",
    "distance_nm",
    "speed_kn",
    "handling_by_cranes",
    *(c.field for c in CALL_GROUPS["Costs"]),
)
_BREAKS_A_RULE = "⚠ Problem"


class _Standing:
    """A word on how each call stands in the plan."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._verdict: Verdict | None = None
        self._at_fault: set[str] = set()

    def __call__(self, call: Call) -> str:
        if self._verdict is not self._document.verdict:
            self._verdict = self._document.verdict
            self._at_fault = {each for violation in self._verdict.violations for each in violation.calls}
        visit = self._document.board.visits.get(call.id)
        if visit is None:
            return "Cancelled" if call.cancelled else "Unplanned"
        return _BREAKS_A_RULE if call.id in self._at_fault else "Pinned" if visit.pinned else "Planned"


def calls_sheet(document: Document) -> Sheet:
    def planned(
        label: str, help: str, notation: Notation, of: Callable[[Rulebook, Visit], Any], unit: str = ""
    ) -> Column:
        def value(call: Call) -> Any:
            visit = document.board.visits.get(call.id)
            return visit and of(document.board.book, visit)

        return Column(
            f"planned {label}", label, f"{help} It comes from the plan.", notation, value, unit=unit
        )

    standing = _Standing(document)
    from_plan = (
        Column(
            "planned status",
            "Status",
            "Planned, pinned, unplanned or cancelled, or whether her visit breaks a rule.",
            Text("Unplanned"),
            standing,
            is_alarming=lambda call: standing(call) == _BREAKS_A_RULE,
        ),
        planned("Place", "Her quay or berth.", Text("North Quay"), lambda _, visit: visit.place),
        planned("ETB", "When she berths.", Moment(), lambda _, visit: visit.start),
        planned("ETD", "When she leaves her berth.", Moment(), lambda _, visit: visit.leave),
        planned("Wait", "How long she waits to come in.", Duration(), waiting_minutes),
        planned(
            "Cost", "All her cost terms together.", Number(), lambda b, v: round(visit_cost(b, v).total), "¤"
        ),
        planned("At", "The metre of her hull's lower end.", Number(), _position, "m"),
    )
    rest = (column for field, column in CALL_COLUMNS.items() if field not in _LEADING)
    return Sheet(
        "call",
        (*(CALL_COLUMNS[field] for field in _LEADING), *from_plan, *rest),
        fresh_calls,
        "No calls yet. Import a schedule, paste one from a spreadsheet, or press Add.",
        identity=("id", "imported", "actuals"),
        key=attrgetter("id"),
    )


def _position(book: Rulebook, visit: Visit) -> float | None:
    return book.hull(visit)[0] if book.places[visit.place].quay else None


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
        self._is_following = False

    def _selected_ids(self) -> list[str]:
        return [self.model.record(row).id for row in self.view.selected_rows()]

    def _tell_document(self) -> None:
        if not (self._is_following or self.view.is_restoring):
            self.document.select(self._selected_ids())

    def _follow_document(self) -> None:
        self.watcher.catch_up()
        if set(self._selected_ids()) != set(self.document.selection).intersection(self.model.keys):
            self._is_following = True
            across = self.view.horizontalScrollBar().value()
            if rows := self.view.select_keys(self.document.selection):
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
            action = submenus[groups.get(column, "Work" if column.spec else "Plan")].addAction(column.label)
            action.setCheckable(True)
            action.setChecked(column.field not in hidden)
            action.toggled.connect(partial(self._show_column, number))
            self.view.setColumnHidden(number, column.field in hidden)
        return button

    def _show_column(self, number: int, is_shown: bool) -> None:
        self.view.setColumnHidden(number, not is_shown)
        hidden = (c.field for n, c in enumerate(self.model.columns) if self.view.isColumnHidden(n))
        QSettings().setValue(_HIDDEN_KEY, "|".join(hidden))
