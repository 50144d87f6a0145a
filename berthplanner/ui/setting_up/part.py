"""The commands that set a terminal up from its own files: a schedule, past calls and a list of vessels."""

from collections.abc import Collection
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from berthplanner.files.importing.setting_up.assumed import lacks_length_or_work
from berthplanner.ui.desk import Desk, Menu
from berthplanner.ui.importing.file_choice import choose_table

if TYPE_CHECKING:
    from berthplanner.ui.setting_up.assumed_window import AssumedWindow
    from berthplanner.ui.setting_up.learning_window import LearningWindow


def install(desk: Desk) -> None:
    SettingUp(desk)


def start_from(desk: Desk, path: Path | None) -> None:
    from berthplanner.ui.setting_up.start_dialog import StartDialog

    if path:
        StartDialog(desk, path).open()


def show_assumed_if_new(desk: Desk, call_ids: Collection[str]) -> None:
    """After an import. A guessed beam or draft alone is not worth a window."""
    if lacks_length_or_work(desk.document.project, call_ids):
        desk.actions["assumed"].trigger()


class SettingUp(QObject):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk.window)
        self._desk, add = desk, desk.add_action
        add(
            "new_from_schedule",
            Menu.FILE,
            "Start from a sche&dule…",
            lambda: start_from(desk, choose_table(desk, "Start from a schedule")),
            icon="mdi6.table-arrow-right",
        )
        add("import_history", Menu.TERMINAL, "Import past calls…", self._import_history)
        add("import_vessels", Menu.TERMINAL, "Import a list of vessels…", self._import_vessels)
        add(
            "learning",
            Menu.TERMINAL,
            "Learnt stays…",
            lambda: self.learning_window.bring_up(),
            icon="mdi6.chart-scatter-plot",
        )
        add("assumed", Menu.EDIT, "Fill in what is assumed…", lambda: self.assumed_window.bring_up())

    @cached_property
    def learning_window(self) -> "LearningWindow":
        from berthplanner.ui.setting_up.learning_window import LearningWindow

        return LearningWindow(self._desk)

    @cached_property
    def assumed_window(self) -> "AssumedWindow":
        from berthplanner.ui.setting_up.assumed_window import AssumedWindow

        return AssumedWindow(self._desk)

    def _import_history(self) -> None:
        from berthplanner.ui.setting_up.record_dialogs import HistoryDialog

        if path := choose_table(self._desk, "Import past calls"):
            dialog = HistoryDialog(self._desk, path)
            dialog.accepted.connect(self._desk.actions["learning"].trigger)
            dialog.open()

    def _import_vessels(self) -> None:
        from berthplanner.ui.setting_up.record_dialogs import VesselsDialog

        if path := choose_table(self._desk, "Import a list of vessels"):
            VesselsDialog(self._desk, path).open()
