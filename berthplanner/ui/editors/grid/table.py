"""A table that edits one list in the project, with its buttons, filter and context menu."""

from collections.abc import Callable
from functools import partial

import qtawesome
from PySide6.QtCore import QPoint, QSize, Qt, Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import (
    QHBoxLayout,
    QInputDialog,
    QLineEdit,
    QMenu,
    QMessageBox,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from berthplanner.model.editing.paths import Path, value_at
from berthplanner.model.editing.places import Stranded, StrandedCalls
from berthplanner.model.editing.rows import remove_rows
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.ui.document import Document
from berthplanner.ui.editors.grid.column import Column
from berthplanner.ui.editors.grid.commands import TableCommands
from berthplanner.ui.editors.grid.model import RecordModel
from berthplanner.ui.editors.grid.sheet import Locate, Sheet
from berthplanner.ui.editors.grid.view import RecordView
from berthplanner.ui.widgets.labels import Remark, heading
from berthplanner.ui.widgets.watching import WhileSeen

_Key = QKeySequence.StandardKey


class RecordTable(QWidget):
    refreshed = Signal()  # its rows or its selection may be others

    def __init__(
        self,
        document: Document,
        sheet: Sheet,
        where: Path | Locate,
        title: str = "",
        is_compact: bool = False,
        view_type: type[RecordView] = RecordView,
    ) -> None:
        """A compact table leaves out the line of help, and the words on its buttons."""
        super().__init__()
        self.document, self._is_compact = document, is_compact
        self._has_detail = False
        self.model = RecordModel(sheet, where if callable(where) else lambda _: where, self)
        self.view = view_type(self.model, self)
        self.view.setAccessibleName(title or f"{sheet.noun}s")
        self.title, self.remark = heading(title), Remark()
        self.title.setVisible(bool(title))
        self.filter = QLineEdit(placeholderText="Filter", clearButtonEnabled=True)
        self.filter.setMaximumWidth(180)
        self.commands = TableCommands(document, self.view, self.complain)
        self.buttons = QHBoxLayout()
        self.buttons.setSpacing(2)
        self.buttons.addWidget(self.title)
        self.menu_extras: Callable[[], list[QAction]] = list  # for the selected rows
        self.action: dict[str, QAction] = {}
        self._add_actions()
        self._bar = QWidget()
        bar = QHBoxLayout(self._bar)
        bar.setContentsMargins(0, 0, 0, 0)
        bar.addLayout(self.buttons)
        bar.addStretch()
        bar.addWidget(self.filter)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(*[2 if is_compact else 0] * 4)
        layout.setSpacing(3)
        layout.addWidget(self._bar)
        layout.addWidget(self.view, 1)
        layout.addWidget(self.remark)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.view.customContextMenuRequested.connect(self._open_menu)
        self.view.typed.connect(self._type_in)
        self.view.chosen.connect(self._follow_choice)
        self.filter.textChanged.connect(self._filter)
        document.opened.connect(self._start_afresh)
        self.watcher = WhileSeen(self.view.viewport(), self._refresh, document.changed)

    def add_action(
        self, key: str, text: str, run: Callable[[], object], icon: str = "", shortcut: str | _Key = ""
    ) -> QAction:
        """With an icon it gets a button. An InputError that it raises is shown under the table."""
        action = self.action[key] = QAction(text, self)
        action.setShortcut(QKeySequence(shortcut))
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(partial(self._run, run))
        self.view.addAction(action)
        if icon:
            action.setIcon(qtawesome.icon(icon))
            button = QToolButton(autoRaise=True)
            button.setIconSize(QSize(16, 16))
            button.setDefaultAction(action)
            if not self._is_compact and key not in ("up", "down"):
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            self.buttons.addWidget(button)
        return action

    def detail(self, sheet: Sheet, field: str, title: str) -> "RecordTable":
        """A table of the list that this table's current record holds. `{}` in the title is its name."""
        table = RecordTable(
            self.document, sheet, partial(self._within_current, field), title, self._is_compact
        )

        def follow() -> None:
            table.title.setText(title.format(self._current_name()))
            table.watcher.outdate()

        self._has_detail = True
        self.refreshed.connect(follow)
        follow()
        return table

    def fix_rows(self) -> None:
        """For a second view of a list whose rows are added and deleted elsewhere."""
        for key in ("add", "duplicate", "delete", "paste_new"):
            self.action[key].setVisible(False)
        self._bar.hide()

    def current_index(self) -> int | None:
        """The first row counts while none has been chosen."""
        return self.model.order[max(0, self.view.currentIndex().row())] if self.model.order else None

    def complain(self, message: str) -> None:
        current = self.view.currentIndex()
        usual = "Double-click a cell to change it." if self.model.order else ""
        if current.isValid():
            usual = self.model.columns[current.column()].help
        self.remark.say(message or usual, bool(message))
        self.remark.setVisible(bool(message) or not self._is_compact)

    def _current_name(self) -> str:
        index, noun = self.current_index(), self.model.sheet.noun
        if index is None:
            return f"the selected {noun}"
        return getattr(self.model.records[index], "name", f"{noun} {index + 1}")[:30]

    def _within_current(self, field: str, project: Project) -> Path | None:
        self.watcher.catch_up()
        index, path = self.current_index(), self.model.path
        if index is None or path is None or index >= len(value_at(project, path)):
            return None
        return (*path, index, field)

    def _add_actions(self) -> None:
        commands, add = self.commands, self.add_action
        add("add", "Add", self._add, "mdi6.plus").setToolTip(f"Add a new {self.model.sheet.noun}")
        add("duplicate", "Duplicate", commands.duplicate)
        add("delete", "Delete", commands.delete, "mdi6.trash-can-outline").setToolTip(
            "Delete the selected rows"
        )
        if self.model.sheet.is_ordered:
            add("insert", "Insert above", partial(commands.add, above=True))
            add("up", "Move up", partial(commands.move, -1), "mdi6.arrow-up")
            add("down", "Move down", partial(commands.move, 1), "mdi6.arrow-down")
        add("edit", "Change in all selected rows", lambda: self.view.edit(self.view.currentIndex()))
        add("fill", "Fill down", commands.fill_down, shortcut="Ctrl+D")
        add("clear", "Clear", self._clear, shortcut=_Key.Delete)
        add("copy", "Copy", commands.copy, shortcut=_Key.Copy)
        add("copy_headed", "Copy with headings", partial(commands.copy, headed=True))
        add("paste", "Paste", commands.paste, shortcut=_Key.Paste)
        add("paste_new", "Paste as new rows", partial(commands.paste, as_new=True))

    def ask_how_many(self, most: int) -> None:
        box = QInputDialog(self)
        box.setWindowTitle("Add several")
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.setLabelText(f"How many {self.model.sheet.noun}s?")
        box.setIntRange(1, most)
        box.setIntValue(4)
        box.intValueSelected.connect(lambda count: self._run(partial(self.commands.add_several, count)))
        box.open()

    def _clear(self) -> None:
        """Whole rows are deleted, and cells emptied."""
        if self.view.has_whole_rows():
            self.action["delete"].trigger()
        else:
            self.commands.clear()

    def _add(self) -> None:
        self.filter.clear()
        self.commands.add()

    def _run(self, command: Callable[[], object]) -> None:
        if self.view.state() == RecordView.State.EditingState:
            self.view.setFocus()  # a button takes no focus, so what was typed is not yet entered
        self.watcher.catch_up()
        self.complain("")
        try:
            command()
        except StrandedCalls as error:
            self._ask_about_stranded(str(error))
        except InputError as error:
            self.complain(str(error))

    def _type_in(self, keys: list[object], column: Column, text: str) -> None:
        try:
            self.commands.type_in(keys, column, text)
        except InputError as error:
            self.complain(str(error))

    def _ask_about_stranded(self, who: str) -> None:
        document, path, indexes = self.document, self.commands.path, self.commands.selected()
        label = f"Delete {self.commands.selected_title()}"
        box = QMessageBox(QMessageBox.Icon.Question, label, f"{who} What should become of them?", parent=self)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        asked_of = value_at(document.project, path)

        def delete(fate: Stranded) -> None:
            if value_at(document.project, path) == asked_of:
                document.edit(label, remove_rows(document.project, path, indexes, fate))
                self.view.clearSelection()

        for text, fate in (
            ("Let them berth anywhere", Stranded.ANYWHERE),
            ("Cancel their calls", Stranded.CANCEL),
        ):
            box.addButton(text, QMessageBox.ButtonRole.AcceptRole).clicked.connect(partial(delete, fate))
        box.setDefaultButton(box.addButton("Do not delete", QMessageBox.ButtonRole.RejectRole))
        box.open()

    def _start_afresh(self) -> None:
        """What was being typed or filtered for belongs to another project."""
        self.view.reset()
        self.model.release_order()
        self.filter.clear()

    def _refresh(self) -> None:
        self.model.show_project(self.document.project)
        self.view.fit_columns()
        if self._has_detail and self.model.order and not self.view.currentIndex().isValid():
            self.view.setCurrentIndex(self.model.index(0, 0))
        self._follow_choice()

    def _filter(self, text: str) -> None:
        self.model.filter(text)
        self._follow_choice()

    def _follow_choice(self) -> None:
        indexes, has_list = self.commands.selected(), self.model.path is not None
        only = indexes[0] if len(indexes) == 1 else None
        needs = dict.fromkeys(
            ("duplicate", "delete", "clear", "copy", "copy_headed", "insert"), bool(indexes)
        )
        needs |= dict.fromkeys(("edit", "fill"), len(indexes) > 1)
        needs |= {"up": bool(only), "down": only is not None and only < len(self.model.records) - 1}
        for key, action in self.action.items():
            action.setEnabled(has_list and needs.get(key, True) and action.isVisible())
        self.complain("")
        self.refreshed.emit()

    def _open_menu(self, position: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if self.commands.selected():
            menu.addActions(self.menu_extras())
        for key, action in self.action.items():
            if key in ("add", "edit", "copy"):
                menu.addSeparator()
            menu.addAction(action)
        menu.popup(self.view.viewport().mapToGlobal(position))
