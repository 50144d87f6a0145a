"""The Scenarios menu, and the button in the status bar that names the open one."""

import qtawesome
from PySide6.QtCore import Qt
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QMenu, QToolButton

from berthplanner.model.scenarios import (
    copy_scenario,
    delete_scenario,
    fresh_scenario_name,
    rename_scenario,
    scenario_names,
    switch_scenario,
)
from berthplanner.ui.desk import Desk, Menu
from berthplanner.ui.scenarios.naming import NameDialog
from berthplanner.ui.widgets.words import without_mnemonics


class ScenarioSwitcher(QToolButton):
    def __init__(self, desk: Desk) -> None:
        super().__init__(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self._desk, self._document = desk, desk.document
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.setIcon(qtawesome.icon("mdi6.source-branch"))
        self.setToolTip("Switch, copy or compare scenarios")
        self.setStyleSheet("QToolButton::menu-indicator { image: none; }")
        self._menu = menu = QMenu("S&cenarios", desk.window)
        self.setMenu(menu)
        desk.menus[Menu.PLAN].addSeparator()
        desk.menus[Menu.PLAN].addMenu(menu)
        self._choices = QActionGroup(self)
        self._choices.triggered.connect(lambda action: self.switch(action.data()))
        self._below_choices = menu.addSeparator()
        desk.add_action("copy_scenario", menu, "Copy as &new scenario…", self._ask_to_copy, "Ctrl+Shift+N")
        desk.add_action("rename_scenario", menu, "&Rename scenario…", self._ask_to_rename)
        desk.add_action("delete_scenario", menu, "&Delete scenario", self._delete)
        menu.addSeparator()
        desk.add_action("compare_scenarios", menu, "&Compare scenarios…", self._compare, icon="mdi6.compare")
        desk.menus[Menu.ANALYSE].addAction(desk.actions["compare_scenarios"])
        self._shown: tuple[str, list[str]] | None = None
        desk.document.changed.connect(self._refresh)
        self._refresh()

    def switch(self, name: str) -> None:
        self._document.edit(f"Switch to scenario “{name}”", switch_scenario(self._document.project, name))

    def _refresh(self) -> None:
        project = self._document.project
        can_compare = bool(project.scenarios or project.published)
        self._desk.actions["compare_scenarios"].setEnabled(can_compare)
        self._desk.actions["delete_scenario"].setEnabled(bool(project.scenarios))
        names = scenario_names(project)
        if self._shown == (project.scenario_name, names):
            return
        self._shown = (project.scenario_name, names)
        self.setText(f"Scenario: {self._caption(project.scenario_name)} ▾")
        font = self.font()
        font.setBold(bool(project.scenarios))
        self.setFont(font)
        for action in self._choices.actions():
            self._choices.removeAction(action)
            self._menu.removeAction(action)
            action.deleteLater()
        for name in names:
            action = self._choices.addAction(self._caption(name))
            action.setData(name)
            action.setCheckable(True)
            action.setChecked(name == project.scenario_name)
            self._menu.insertAction(self._below_choices, action)

    def _caption(self, name: str) -> str:
        return without_mnemonics(self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideMiddle, 240))

    def _ask_to_copy(self) -> None:
        def copy(name: str) -> None:
            copied = copy_scenario(self._document.project, name)
            self._document.edit(f"Copy as scenario “{copied.scenario_name}”", copied)

        project = self._document.project
        explanation = (
            f"The copy has its own plan, calls and terminal. “{project.scenario_name}” is put aside as it is "
            "now.\n\nName of the copy:"
        )
        NameDialog(self._desk.window, "New scenario", explanation, fresh_scenario_name(project), copy).open()

    def _ask_to_rename(self) -> None:
        old = self._document.project.scenario_name

        def rename(name: str) -> None:
            self._document.edit(
                f"Rename scenario “{old}”", rename_scenario(self._document.project, old, name)
            )

        NameDialog(self._desk.window, "Rename scenario", f"New name for “{old}”:", old, rename).open()

    def _delete(self) -> None:
        name = self._document.project.scenario_name
        self._document.edit(f"Delete scenario “{name}”", delete_scenario(self._document.project, name))
        self._desk.say(
            f"Deleted “{name}” and opened “{self._document.project.scenario_name}”. Undo brings it back."
        )

    def _compare(self) -> None:
        from berthplanner.ui.scenarios.comparison import ComparisonDialog

        dialog = ComparisonDialog(self._desk)
        dialog.open_requested.connect(self.switch)
        dialog.open()
