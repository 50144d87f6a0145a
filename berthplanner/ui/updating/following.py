"""Keeps a live project's now at the real time."""

from dataclasses import replace

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QLineEdit

from berthplanner.analysis.past_calls import moved_on
from berthplanner.model.errors import InputError
from berthplanner.ui.desk import Desk, Menu
from berthplanner.ui.editors import time_input
from berthplanner.ui.window.smoothness import is_dragging

_EVERY_MS = 5000  # more often than the minutes, as the planner may be busy at any one tick


class ClockFollower(QObject):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk.window)
        self._desk, self._document = desk, desk.document
        self.action = desk.add_action("follow_clock", Menu.PLAN, "Now follows the &clock", self._switch)
        self.action.setCheckable(True)
        self._timer = QTimer(self, interval=_EVERY_MS)
        self._timer.timeout.connect(self.tick)
        desk.document.changed.connect(self._show_setting)
        desk.document.opened.connect(self._catch_up)

    def tick(self) -> None:
        """Not under the planner's hands, nor while a result or a review rests on the project as it is."""
        document, focus = self._document, QApplication.focusWidget()
        is_typing = (
            isinstance(focus, QLineEdit | QAbstractSpinBox) and QApplication.activeWindow() is not None
        )
        is_asked = QApplication.activeModalWidget() or QApplication.activePopupWidget()
        is_working = self._desk.tasks.running or document.shown is not document.project
        if not (is_typing or is_asked or is_working or is_dragging()):
            self._catch_up()

    def _catch_up(self) -> None:
        project, now = self._document.project, time_input.present_instant()
        if project.settings.follows_clock and now > (project.now or 0):
            # No undo step: time that passes is not an edit, and it passes again after an Undo.
            self._document.set_project(moved_on(project, now))

    def _show_setting(self) -> None:
        follows = self._document.project.settings.follows_clock
        self.action.setChecked(follows)
        if follows != self._timer.isActive():
            self._timer.start() if follows else self._timer.stop()

    def _switch(self) -> None:
        project, follows = self._document.project, self.action.isChecked()
        changed = replace(project, settings=replace(project.settings, follows_clock=follows))
        try:
            if follows:
                self._document.edit("Follow the clock", moved_on(changed, time_input.present_instant()))
            else:
                self._document.edit("Stop following the clock", changed)
        except InputError as error:
            self._show_setting()
            self._desk.complain("Now cannot follow the clock", str(error))
