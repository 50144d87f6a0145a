"""The main window. It puts every part in place, and turns from the start screen to the desk."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QSettings, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QStackedWidget, QWidget

from berthplanner.model.project import Project
from berthplanner.ui.chart import part as chart
from berthplanner.ui.comparing import part as comparing
from berthplanner.ui.desk import Desk, Menu
from berthplanner.ui.document import Document
from berthplanner.ui.editors import part as editors
from berthplanner.ui.importing import part as importing
from berthplanner.ui.live import part as live
from berthplanner.ui.publishing import part as publishing
from berthplanner.ui.scenarios import part as scenarios
from berthplanner.ui.setting_up import part as setting_up
from berthplanner.ui.updating import part as updating
from berthplanner.ui.window import commands, docks, menus
from berthplanner.ui.window.autosave import Autosave
from berthplanner.ui.window.filing import Filing
from berthplanner.ui.window.optimiser.part import Optimiser
from berthplanner.ui.window.start_screen import StartScreen
from berthplanner.ui.window.status import PlanStatus
from berthplanner.ui.window.toolbar import add_toolbar
from berthplanner.ui.window.unplanned import UnplannedList
from berthplanner.ui.window.violations import ViolationList

PARTS = (chart, editors, importing, setting_up, updating, publishing, scenarios, live, comparing)
_FIRST_SIZE = QSize(1366, 768)
_GEOMETRY_KEY = "window/geometry"
_WAIT_FOR_TASKS_MS = 500


class MainWindow(QMainWindow):
    def __init__(self, state_folder: Path) -> None:
        super().__init__()
        self.document = Document(parent=self)
        self.desk = desk = Desk(self, self.document)
        self.filing = Filing(desk)
        self.autosave = Autosave(desk, self.filing, state_folder / "recovery")
        commands.add_file_commands(desk, self.filing)
        desk.add_action("close", Menu.FILE, "&Close", self._close_project, "Ctrl+W")
        commands.add_undo_commands(desk)
        self.optimiser = Optimiser(desk)
        self.violations, self.unplanned = ViolationList(desk), UnplannedList(desk)
        for part in PARTS:
            part.install(desk)
        desk.vessel_actions.append(desk.actions["optimise_selection"])
        last = desk.actions["cancel_calls"], desk.actions["delete_calls"]
        desk.vessel_actions.sort(key=lambda action: action in last)
        self.status = PlanStatus(desk)
        commands.add_view_commands(desk)
        commands.add_help_commands(desk)
        menus.order_menus(desk)
        self.toolbar = add_toolbar(desk)
        docks.give_titles(desk)
        self.start_screen = StartScreen(self.filing, desk.actions["new_from_schedule"].trigger)
        self._workspace = self.takeCentralWidget() or QWidget()
        self._pages = QStackedWidget()
        self._pages.addWidget(self.start_screen)
        self._pages.addWidget(self._workspace)
        self.setCentralWidget(self._pages)
        self._restore_geometry()
        self._show_start_screen()
        self.document.changed.connect(self._show_workspace)
        self.document.undo_stack.cleanChanged.connect(self._show_title)
        self.filing.named.connect(self._show_title)

    @property
    def has_project(self) -> bool:
        return self._pages.currentWidget() is self._workspace

    def begin(self, path: Path | None = None, example: str | None = None) -> None:
        """Work that a crash left behind comes before what was asked for."""
        if self.autosave.offer_recovery():
            return
        if path:
            self.filing.open(path)
        elif example:
            self.filing.open_example(example)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow():
            QTimer.singleShot(200, self, self._look_at_file)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.filing.may_leave():
            event.ignore()
            return
        QSettings().setValue(_GEOMETRY_KEY, self.saveGeometry())
        if self.has_project:
            docks.store_docks(self.desk)
        self.document.undo_stack.setClean()
        self.autosave.discard()
        self.filing.release()
        self.desk.tasks.shut_down(_WAIT_FOR_TASKS_MS)
        event.accept()

    def _look_at_file(self) -> None:
        if self.isVisible() and not QApplication.activeModalWidget():
            self.filing.offer_reload()

    def _restore_geometry(self) -> None:
        geometry = QSettings().value(_GEOMETRY_KEY)
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableSize()
            self.resize(_FIRST_SIZE.expandedTo(room * 0.8).boundedTo(room))
            if room.width() <= _FIRST_SIZE.width() or room.height() <= _FIRST_SIZE.height():
                self.setWindowState(Qt.WindowState.WindowMaximized)

    def _close_project(self) -> None:
        if self.filing.may_leave():
            docks.store_docks(self.desk)
            self.filing.adopt(Project(), "")
            self._show_start_screen()

    def _show_start_screen(self) -> None:
        for dock in self.desk.docks.values():
            dock.hide()
        self._turn_to(self.start_screen)

    def _show_workspace(self) -> None:
        if not self.has_project:
            self._turn_to(self._workspace)
            docks.restore_docks(self.desk)
            self.toolbar.show()
            self._workspace.setFocus()

    def _turn_to(self, page: QWidget) -> None:
        self._pages.setCurrentWidget(page)
        self.toolbar.setVisible(self.has_project)
        self.statusBar().setVisible(self.has_project)
        menus.offer_commands(self.desk, self.has_project)
        self._show_title()

    def _show_title(self) -> None:
        title = self.filing.title.replace("[*]", "[*][*]")
        self.setWindowTitle(f"{title}[*] — Berth Planner" if title else "Berth Planner[*]")
        self.setWindowModified(self.filing.is_modified)
