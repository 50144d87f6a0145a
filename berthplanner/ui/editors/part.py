from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QWidget

from berthplanner.model.calls import Call
from berthplanner.model.editing.calls import remove_calls
from berthplanner.model.editing.rows import change_rows, insert_rows
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.ui.desk import Desk, Menu
from berthplanner.ui.editors.selection import selected_call_ids, working_quay
from berthplanner.ui.widgets.watching import built_when_seen
from berthplanner.ui.window.docks import bring_forward

if TYPE_CHECKING:
    from berthplanner.ui.editors.call_window import CallWindow
    from berthplanner.ui.editors.inspector.spells_window import SpellsWindow
    from berthplanner.ui.editors.terminal_window import TerminalWindow

_PAGES_IN_MENU = (
    "Quays", "Cranes", "Berths", "Layout rules", "Closures", "Shifts", "Breaks and stoppages", "Tides and channel",
    "Harbour", "Costs", "Call defaults", "Vessel register", "Weekly services",
)  # fmt: skip


def install(desk: Desk) -> None:
    Editors(desk)


class Editors(QObject):
    """The commands and docks. Their contents are imported and built on first use, for a quick start."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk.window)
        self._desk, self._document = desk, desk.document
        add = desk.add_action
        add(
            "edit_terminal",
            Menu.TERMINAL,
            "&Set up the terminal…",
            self.edit_terminal,
            "Ctrl+Shift+T",
            "mdi6.crane",
        )
        for page in _PAGES_IN_MENU:
            key = f"edit_{page.lower().replace(' ', '_')}"
            add(key, Menu.TERMINAL, f"{page}…", partial(self.edit_terminal, page))
        add("add_call", Menu.EDIT, "&Add a call…", self._add_call, "Ctrl+Shift+A", "mdi6.ferry")
        desk.vessel_actions += [
            add("inspect", Menu.EDIT, "Type e&xact values", self._inspect, "Ctrl+E", "mdi6.form-textbox"),
            add("edit_call", Menu.EDIT, "Call &details…", self._edit_call, "Ctrl+Shift+E"),
            add("edit_spells", Menu.EDIT, "Crane &spells…", lambda: self.spells_window.bring_up()),
            add("cancel_calls", Menu.EDIT, "Cancel the call", self._cancel_or_restore),
            add("delete_calls", Menu.EDIT, "Delete the call", self._delete),
        ]
        desk.add_dock(
            "calls", "Calls", built_when_seen(self._calls_table), Qt.DockWidgetArea.BottomDockWidgetArea
        )
        desk.add_dock(
            "inspector", "Inspector", built_when_seen(self._inspector), Qt.DockWidgetArea.RightDockWidgetArea
        )
        self._document.selection_changed.connect(self._offer_commands)
        self._document.changed.connect(self._offer_commands)
        self._offer_commands()

    @cached_property
    def terminal_window(self) -> "TerminalWindow":
        from berthplanner.ui.editors.terminal_window import TerminalWindow

        return TerminalWindow(self._desk)

    @cached_property
    def call_window(self) -> "CallWindow":
        from berthplanner.ui.editors.call_window import CallWindow

        return CallWindow(self._desk)

    @cached_property
    def spells_window(self) -> "SpellsWindow":
        from berthplanner.ui.editors.inspector.spells_window import SpellsWindow

        return SpellsWindow(self._desk)

    def edit_terminal(self, page: str = "") -> None:
        if page:
            self.terminal_window.turn_to(page)
        self.terminal_window.bring_up()

    def _calls_table(self) -> QWidget:
        from berthplanner.ui.editors.calls_table import CallsTable

        return CallsTable(self._desk)

    def _inspector(self) -> QWidget:
        from berthplanner.ui.editors.inspector.panel import Inspector

        return Inspector(self._desk)

    def _add_call(self) -> None:
        from berthplanner.ui.editors.sheets.calls import fresh_calls

        project = self._document.project
        call = next(fresh_calls(project, ("calls",)))
        if self._edit("Add a call", insert_rows(project, ("calls",), [call])):
            self._document.select([call.id])
            self._edit_call()
            self.call_window.begin_new_call(project, call)

    def _edit_call(self) -> None:
        self.call_window.bring_up()

    def _inspect(self) -> None:
        bring_forward(self._desk, "inspector")
        self._desk.docks["inspector"].widget().setFocus()

    def _selected(self) -> dict[int, Call]:
        chosen = set(selected_call_ids(self._document))
        calls = self._document.project.calls if chosen else ()
        return {index: call for index, call in enumerate(calls) if call.id in chosen}

    def _title(self) -> str:
        calls = list(self._selected().values())
        return f"call {calls[0].name[:40]}" if len(calls) == 1 else f"{len(calls):,} calls"

    def _are_all_cancelled(self) -> bool:
        return {call.cancelled for call in self._selected().values()} == {True}

    def _cancel_or_restore(self) -> None:
        cancels = not self._are_all_cancelled()
        changed = {index: replace(call, cancelled=cancels) for index, call in self._selected().items()}
        label = f"{'Cancel' if cancels else 'Restore'} {self._title()}"
        self._edit(label, change_rows(self._document.project, ("calls",), changed))

    def _delete(self) -> None:
        calls = selected_call_ids(self._document)
        self._edit(f"Delete {self._title()}", remove_calls(self._document.project, calls))

    def _edit(self, label: str, project: Project) -> bool:
        try:
            self._document.edit(label, project)
        except InputError as error:
            self._desk.complain(label, str(error))
            return False
        return True

    def _offer_commands(self) -> None:
        actions, count = self._desk.actions, len(selected_call_ids(self._document))
        for key in ("inspect", "edit_call"):
            actions[key].setEnabled(count == 1)
        actions["edit_spells"].setEnabled(working_quay(self._document) is not None)
        verbs = {
            "cancel_calls": "Restore" if self._are_all_cancelled() else "Cancel",
            "delete_calls": "Delete",
        }
        for key, verb in verbs.items():
            actions[key].setEnabled(count > 0)
            actions[key].setText(f"{verb} {count:,} calls" if count > 1 else f"{verb} the call")
