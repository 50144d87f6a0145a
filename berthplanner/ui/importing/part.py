"""The commands that import schedules and tides, and files dropped on the window."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QDropEvent, QGuiApplication

from berthplanner.ui.desk import Desk, Menu
from berthplanner.ui.importing.file_choice import choose_table
from berthplanner.ui.setting_up.part import start_from

if TYPE_CHECKING:
    from berthplanner.ui.importing.reading_dialog import Origin


def install(desk: Desk) -> None:
    importer = Importer(desk)
    desk.add_action(
        "import_calls",
        Menu.FILE,
        "&Import schedule…",
        importer.choose_calls,
        "Ctrl+I",
        "mdi6.tray-arrow-down",
    )
    desk.add_action("paste_calls", Menu.FILE, "Import from clip&board…", importer.paste, "Ctrl+Shift+V")
    tides = desk.add_action(
        "import_tides", Menu.FILE, "Import ti&des…", importer.choose_tides, icon="mdi6.waves"
    )
    desk.menus[Menu.TERMINAL].addAction(tides)
    desk.window.setAcceptDrops(True)
    desk.window.installEventFilter(importer)


class Importer(QObject):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk.window)
        self._desk = desk

    def choose_calls(self) -> None:
        if path := choose_table(self._desk, "Import a schedule"):
            self._show_schedule(path)

    def choose_tides(self) -> None:
        if path := choose_table(self._desk, "Import tides"):
            self._show(path, holds_tides=True)

    def paste(self) -> None:
        if (text := QGuiApplication.clipboard().text()).strip():
            self._show_either(text)
        else:
            self._desk.complain(
                "Nothing to import", "The clipboard holds no text. Copy a table with its header first."
            )

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent):
            return False
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if not paths:
            return False
        event.acceptProposedAction()
        if event.type() == QEvent.Type.Drop:
            # Later, so that the program which the file came from does not wait for a dialog.
            QTimer.singleShot(0, self, lambda: self._take_drop(paths))
        return True

    def _take_drop(self, paths: list[Path]) -> None:
        filing = getattr(self._desk.window, "filing", None)
        if len(paths) > 1:
            self._desk.complain(
                "One file at a time", f"{len(paths)} files were dropped. Drop them one by one."
            )
        elif filing and paths[0].suffix.lower() == ".berth":
            filing.open(paths[0])
        elif not self._desk.actions["import_calls"].isVisible():
            start_from(self._desk, paths[0])
        else:
            self._show_either(paths[0])

    def _show_either(self, origin: "Origin") -> None:
        from berthplanner.files.importing.tides.reading import is_tide_table
        from berthplanner.ui.importing.reading_dialog import load

        task = self._desk.tasks.new(lambda _stop, _report: is_tide_table(load(origin)))
        task.succeeded.connect(
            lambda holds_tides: self._show(origin, True) if holds_tides else self._show_schedule(origin)
        )
        task.failed.connect(lambda message: self._desk.complain("Cannot import", message))
        task.start()

    def _show_schedule(self, origin: "Origin") -> None:
        """The next file of a schedule that has been planned from goes straight to the review of an update."""
        from berthplanner.files.importing.updating.watching import is_laid_out_as_before
        from berthplanner.ui.updating.review import UpdateReview

        desk, project = self._desk, self._desk.document.project
        if not (isinstance(origin, Path) and project.source and project.plan.visits):
            self._show(origin, holds_tides=False)
            return
        task = desk.tasks.new(lambda _stop, _report: is_laid_out_as_before(project, origin))
        task.succeeded.connect(
            lambda is_known: UpdateReview(desk, origin).open() if is_known else self._show(origin, False)
        )
        task.failed.connect(lambda message: desk.complain("Cannot import", message))
        desk.document.opened.connect(task.abandon)
        task.start()

    def _show(self, origin: "Origin", holds_tides: bool) -> None:
        from berthplanner.ui.importing.schedule_dialog import ScheduleDialog
        from berthplanner.ui.importing.tide_dialog import TideDialog

        (TideDialog if holds_tides else ScheduleDialog)(self._desk, origin).open()
