"""The broken rules and the warnings. Choosing one shows it on the chart; its menu offers fixes."""

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QContextMenuEvent, QKeyEvent
from PySide6.QtWidgets import QMenu

from berthplanner.rules.violation import Violation
from berthplanner.ui.desk import Desk
from berthplanner.ui.theme import Tone
from berthplanner.ui.window.notices import Notice, NoticeList

_TITLE = "Problems"


class ViolationList(NoticeList):
    def __init__(self, desk: Desk) -> None:
        super().__init__(_TITLE)
        self._desk, self._document = desk, desk.document
        self._dock = desk.add_dock("violations", _TITLE, self, Qt.DockWidgetArea.RightDockWidgetArea)
        self.clicked.connect(self._reveal)
        self.activated.connect(self._explain)
        desk.document.changed.connect(self._refresh)
        self._refresh()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        row = self.currentIndex().row()
        super().keyPressEvent(event)
        if self.currentIndex().row() != row:
            self._reveal(self.currentIndex())

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        from berthplanner.ui.live.offers import add_fixes

        index, violations = self.indexAt(event.pos()), self._document.verdict.violations
        if index.isValid():
            self._reveal(index)
            menu = QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            menu.addAction(self._desk.actions["why"])
            if index.row() < len(violations):  # the warnings follow them
                menu.addSeparator()
                add_fixes(self._desk, menu, violations[index.row()])
            menu.popup(event.globalPos())

    def _explain(self, index: QModelIndex) -> None:
        self._reveal(index)
        self._desk.actions["why"].trigger()

    def _reveal(self, index: QModelIndex) -> None:
        notice = self.rows.notices[index.row()]
        self._document.reveal(notice.calls, notice.time)
        self._desk.say("Right-click a problem for ways to mend it.")

    def _refresh(self) -> None:
        verdict = self._document.verdict
        notices = [self._notice(each, "mdi6.alert-octagon", Tone.BAD) for each in verdict.violations]
        notices += [self._notice(each, "mdi6.alert-outline", Tone.WARNING) for each in verdict.warnings]
        if len(notices) > self.rows.rowCount() and verdict.violations:
            self._dock.raise_()
        elif self.rows.notices and not notices:
            self._desk.docks["unplanned"].raise_()
        self.show_notices(notices, "The plan breaks no rule.")
        self._dock.setWindowTitle(f"{_TITLE} ({len(notices):,})" if notices else _TITLE)

    def _notice(self, violation: Violation, icon: str, tone: Tone) -> Notice:
        heading = violation.rule.value.replace("-", " ").capitalize()
        when = self._document.project.terminal.clock.text(violation.time)
        return Notice(
            heading, when, violation.message, icon, tone, violation.visits or violation.calls, violation.time
        )
