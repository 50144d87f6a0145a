"""The broken rules and the warnings. Choosing one shows it on the chart."""

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QKeyEvent

from berthplanner.rules.violation import Violation
from berthplanner.ui.desk import Desk
from berthplanner.ui.theme import Tone
from berthplanner.ui.window.notices import Notice, NoticeList

_TITLE = "Problems"


class ViolationList(NoticeList):
    def __init__(self, desk: Desk) -> None:
        super().__init__(_TITLE)
        self._document = desk.document
        self._dock = desk.add_dock("violations", _TITLE, self, Qt.DockWidgetArea.RightDockWidgetArea)
        self.clicked.connect(self._reveal)
        self.activated.connect(self._reveal)
        desk.document.changed.connect(self._refresh)
        self._refresh()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        row = self.currentIndex().row()
        super().keyPressEvent(event)
        if self.currentIndex().row() != row:
            self._reveal(self.currentIndex())

    def _reveal(self, index: QModelIndex) -> None:
        notice = self.rows.notices[index.row()]
        self._document.reveal(notice.calls, notice.time)

    def _refresh(self) -> None:
        verdict = self._document.verdict
        notices = [self._notice(each, "mdi6.alert-octagon", Tone.BAD) for each in verdict.violations]
        notices += [self._notice(each, "mdi6.alert-outline", Tone.WARNING) for each in verdict.warnings]
        self.show_notices(notices, "The plan breaks no rule.")
        self._dock.setWindowTitle(f"{_TITLE} ({len(notices):,})" if notices else _TITLE)

    def _notice(self, violation: Violation, icon: str, tone: Tone) -> Notice:
        heading = violation.rule.value.replace("-", " ").capitalize()
        when = self._document.project.terminal.clock.text(violation.time)
        return Notice(heading, when, violation.message, icon, tone, violation.calls, violation.time)
