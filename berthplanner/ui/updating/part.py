"""The commands that keep a project up to date. The review is imported when it is first needed."""

from functools import cached_property
from pathlib import Path

from PySide6.QtCore import QObject

from berthplanner.ui.desk import Desk, Menu
from berthplanner.ui.updating.following import ClockFollower
from berthplanner.ui.updating.offer import Offer
from berthplanner.ui.updating.watcher import Watcher
from berthplanner.ui.widgets.arranging import stacked
from berthplanner.ui.widgets.tool_window import ToolWindow


def install(desk: Desk) -> None:
    Updater(desk)


class Updater(QObject):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk.window)
        self._desk = desk
        self.watcher, self.follower = Watcher(desk), ClockFollower(desk)
        self.offer = Offer(self._review_offered, self.watcher.dismiss)
        self.watcher.found.connect(self.offer.show_file)
        if chart := desk.window.takeCentralWidget():
            holder = stacked(self.offer, (chart, 1))
            holder.setFocusProxy(chart)
            desk.window.setCentralWidget(holder)
            if layout := holder.layout():
                layout.setSpacing(0)
        self.offer.hide()
        desk.add_action(
            "update", Menu.FILE, "&Update from schedule…", self._update, "Ctrl+U", "mdi6.file-sync-outline"
        )
        desk.add_action("schedule_source", Menu.FILE, "Schedule's source…", self._show_source)
        desk.add_action(
            "look_back", Menu.ANALYSE, "&Look back…", lambda: self.look_back.bring_up(), icon="mdi6.history"
        )
        desk.document.changed.connect(self._offer_commands)
        self._offer_commands()

    def _offer_commands(self) -> None:
        project, actions = self._desk.document.project, self._desk.actions
        for key in ("update", "schedule_source"):
            actions[key].setVisible(project.source is not None)
        actions["look_back"].setVisible(project.now is not None or bool(project.history))

    @cached_property
    def look_back(self) -> ToolWindow:
        from berthplanner.ui.looking_back.window import LookBackWindow

        return LookBackWindow(self._desk)

    def _review_offered(self) -> None:
        if self.watcher.offered:
            self.review(self.watcher.offered)

    def _update(self) -> None:
        from berthplanner.files.importing.updating.watching import newest_file

        project = self._desk.document.project
        self.watcher.trust_folder()
        task = self._desk.tasks.new(lambda _stop, _report: newest_file(project))
        task.succeeded.connect(lambda path: self.review(path) if path else self._show_source())
        task.failed.connect(lambda message: self._desk.complain("Cannot update", message))
        self._desk.document.opened.connect(task.abandon)
        task.start()

    def review(self, path: Path) -> None:
        from berthplanner.ui.updating.review import UpdateReview

        UpdateReview(self._desk, path).open()

    def _show_source(self) -> None:
        from berthplanner.ui.updating.source_dialog import SourceDialog

        if self._desk.document.project.source:
            SourceDialog(self._desk).open()
