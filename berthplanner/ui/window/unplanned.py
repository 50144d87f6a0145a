"""The calls without a visit, and why. They are dragged from here to the chart, and back."""

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QModelIndex, Qt
from PySide6.QtGui import QContextMenuEvent, QDrag, QDragEnterEvent, QDragMoveEvent, QDropEvent
from PySide6.QtWidgets import QListView, QMenu

from berthplanner.model.plan import Visit
from berthplanner.rules.checker import NOT_PLANNED_YET
from berthplanner.ui.chart.interaction.edits import TAKEN_OFF, unplan
from berthplanner.ui.desk import CALLS_MIME_TYPE, Desk
from berthplanner.ui.editors.selection import selected_call_ids
from berthplanner.ui.theme import Tone
from berthplanner.ui.window.notices import Notice, NoticeList

_TITLE = "Unplanned"


class UnplannedList(NoticeList):
    def __init__(self, desk: Desk) -> None:
        super().__init__(_TITLE)
        self._desk, self._document = desk, desk.document
        self._dock = desk.add_dock("unplanned", _TITLE, self, Qt.DockWidgetArea.RightDockWidgetArea)
        self._is_following = False
        self.setSelectionMode(QListView.SelectionMode.ExtendedSelection)
        self.setDragDropMode(QListView.DragDropMode.DragDrop)
        self.selectionModel().selectionChanged.connect(self._select)
        self.activated.connect(self._explain)
        desk.document.changed.connect(self._refresh)
        desk.document.selection_changed.connect(self._follow_selection)
        self._refresh()

    def startDrag(self, actions: Qt.DropAction) -> None:
        """Without a picture of the row, which would hide the hull that the chart draws."""
        drag = QDrag(self)
        drag.setMimeData(self.rows.mimeData(self.selectedIndexes()))
        drag.exec(Qt.DropAction.CopyAction | Qt.DropAction.MoveAction)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        self.dragMoveEvent(event)

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        if self._visits_in(event):
            event.acceptProposedAction()
        else:
            event.ignore()

    def dropEvent(self, event: QDropEvent) -> None:
        before = self._document.project
        if refusal := unplan(self._document, [visit.id for visit in self._visits_in(event)]):
            self._desk.say(refusal)
        if self._document.project is not before:
            event.acceptProposedAction()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self.indexAt(event.pos()).isValid():
            menu = QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            menu.addActions([action for action in self._desk.vessel_actions if action.isEnabled()])
            menu.popup(event.globalPos())

    def _visits_in(self, event: QDropEvent) -> list[Visit]:
        calls = bytes(event.mimeData().data(CALLS_MIME_TYPE).data()).decode(errors="replace").splitlines()
        visits = self._document.board.visits
        return [visits[call] for call in calls if call in visits]

    def _select(self) -> None:
        if not self._is_following:
            self._document.select(self.rows.notices[index.row()].calls[0] for index in self.selectedIndexes())

    def _explain(self, index: QModelIndex) -> None:
        notice = self.rows.notices[index.row()]
        self._document.reveal(notice.calls, notice.time)
        self._desk.actions["why"].trigger()

    def _follow_selection(self) -> None:
        chosen, selection = set(selected_call_ids(self._document)), QItemSelection()
        rows = {row for row, notice in enumerate(self.rows.notices) if notice.calls[0] in chosen}
        if rows != {index.row() for index in self.selectedIndexes()}:
            for row in sorted(rows):
                selection.select(self.rows.index(row), self.rows.index(row))
            self._is_following = True
            self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
            self._is_following = False

    def _refresh(self) -> None:
        project = self._document.project
        calls, clock = {call.id: call for call in project.calls}, project.terminal.clock
        notices = []
        for each in self._document.verdict.unplanned:
            call, is_waiting = calls[each.call], each.reason in (NOT_PLANNED_YET, TAKEN_OFF)
            icon, tone = ("mdi6.anchor", Tone.WARNING) if is_waiting else ("mdi6.cancel", Tone.BAD)
            eta = clock.text(call.arrival)
            notices.append(Notice(call.name, eta, each.reason, icon, tone, (call.id,), call.arrival))
        if len(notices) > self.rows.rowCount():
            self._dock.raise_()
        self.show_notices(
            sorted(notices, key=lambda notice: notice.time),
            "Every call is planned. Drag a vessel here to take her off the plan."
            if calls
            else "There are no calls yet. Import a schedule, or add a call.",
        )
        self._dock.setWindowTitle(f"{_TITLE} ({len(notices):,})" if notices else _TITLE)
        self._follow_selection()
