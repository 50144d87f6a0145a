"""What a part of the window is given to put itself in place. Each part's module has `install(desk)`."""

from collections.abc import Callable
from enum import StrEnum

import qtawesome
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDockWidget, QMainWindow, QMenu, QMessageBox, QWidget

from berthplanner.ui.document import Document
from berthplanner.ui.tasks import Tasks

# Dragged between the chart and the lists: call ids, one to a line, in UTF-8.
CALLS_MIME_TYPE = "application/x-berthplanner-calls"


class Menu(StrEnum):
    FILE = "&File"
    EDIT = "&Edit"
    VIEW = "&View"
    TERMINAL = "&Terminal"
    PLAN = "&Plan"
    ANALYSE = "&Analyse"
    HELP = "&Help"


class Desk:
    def __init__(self, window: QMainWindow, document: Document) -> None:
        self.window, self.document = window, document
        self.tasks = Tasks(window)
        self.menus: dict[Menu, QMenu] = {menu: window.menuBar().addMenu(menu.value) for menu in Menu}
        self.actions: dict[str, QAction] = {}
        self.docks: dict[str, QDockWidget] = {}
        self.vessel_actions: list[QAction] = []  # for the context menu of the selected calls

    def add_action(
        self,
        key: str,
        menu: Menu | QMenu | None,
        text: str,
        run: Callable[[], object],
        shortcut: str | QKeySequence.StandardKey = "",
        icon: str = "",
    ) -> QAction:
        """`icon` is a Material Design name, such as `mdi6.pin`."""
        action = self.actions[key] = QAction(text, self.window)
        action.setShortcut(QKeySequence(shortcut))
        if icon:
            action.setProperty("icon_name", icon)
            action.setIcon(qtawesome.icon(icon))
        action.triggered.connect(lambda: run())
        self.window.addAction(action)
        if menu is not None:
            (self.menus[menu] if isinstance(menu, Menu) else menu).addAction(action)
        return action

    def add_dock(self, key: str, title: str, widget: QWidget, area: Qt.DockWidgetArea) -> QDockWidget:
        """The window decides which docks show at first, and tabs those that share an area."""
        dock = self.docks[key] = QDockWidget(title, self.window)
        dock.setObjectName(key)
        dock.setWidget(widget)
        self.window.addDockWidget(area, dock)
        return dock

    def say(self, message: str) -> None:
        self.window.statusBar().showMessage(message, 8000)

    def complain(self, title: str, message: str, parent: QWidget | None = None) -> None:
        box = QMessageBox(QMessageBox.Icon.Warning, title, message, parent=parent or self.window)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()
