"""The window's own commands: files, undo, the look, and help."""

from functools import partial
from pathlib import Path

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QMessageBox

from berthplanner.files.examples import EXAMPLES
from berthplanner.ui.desk import Desk, Menu
from berthplanner.ui.theme import Theme, choose_theme, chosen_theme
from berthplanner.ui.widgets.words import plain_tip, without_mnemonics
from berthplanner.ui.window.docks import arrange_docks, bring_forward, in_order
from berthplanner.ui.window.filing import Filing
from berthplanner.ui.window.recent import recent_files
from berthplanner.version import __version__

Key = QKeySequence.StandardKey
_THEME_NAMES = {Theme.SYSTEM: "As the &system", Theme.LIGHT: "&Light", Theme.DARK: "&Dark"}
_LONGEST_LABEL = 60


def add_file_commands(desk: Desk, filing: Filing) -> None:
    menu = desk.menus[Menu.FILE]
    desk.add_action("new", menu, "&New terminal…", filing.new, Key.New, "mdi6.file-plus-outline")
    desk.add_action("open", menu, "&Open…", filing.choose_and_open, Key.Open, "mdi6.folder-open-outline")
    recent = _add_submenu(desk, "recent", menu, "Open &recent")
    menu.aboutToShow.connect(partial(_list_recent, recent))
    recent.triggered.connect(lambda action: filing.open(Path(action.data())))
    examples = _add_submenu(desk, "examples", menu, "Open e&xample")
    for example in EXAMPLES:
        desk.add_action(
            f"example_{example.name}", examples, example.title, partial(filing.open_example, example.name)
        )
    desk.add_action("save", menu, "&Save", filing.save, Key.Save, "mdi6.content-save-outline")
    desk.add_action("save_as", menu, "Save &as…", filing.save_as, "Ctrl+Shift+S")
    desk.add_action("quit", menu, "&Quit", desk.window.close, "Ctrl+Q").setMenuRole(QAction.MenuRole.QuitRole)


def add_undo_commands(desk: Desk) -> None:
    stack = desk.document.undo_stack
    undo = desk.add_action("undo", Menu.EDIT, "&Undo", stack.undo, Key.Undo, "mdi6.undo")
    redo = desk.add_action("redo", Menu.EDIT, "&Redo", stack.redo, icon="mdi6.redo")
    redo.setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
    for action, verb, can, labelled in (
        (undo, "Undo", stack.canUndoChanged, stack.undoTextChanged),
        (redo, "Redo", stack.canRedoChanged, stack.redoTextChanged),
    ):
        action.setEnabled(False)
        action.setIconText(verb)
        can.connect(action.setEnabled)
        labelled.connect(partial(_label_step, action, verb))


def add_view_commands(desk: Desk) -> None:
    """After every part has added its docks."""
    menu = desk.menus[Menu.VIEW]
    panels = _add_submenu(desk, "panels", menu, "&Panels")
    for number, key in enumerate(in_order(desk), 1):
        toggle = desk.docks[key].toggleViewAction()
        toggle.triggered.connect(lambda is_on, key=key: bring_forward(desk, key) if is_on else None)
        toggle.setShortcut(f"Ctrl+{number}" if number < 10 else "")
        panels.addAction(toggle)
    panels.addSeparator()
    desk.add_action("reset_layout", panels, "&Reset the layout", partial(arrange_docks, desk))
    themes, group = _add_submenu(desk, "theme", menu, "T&heme"), QActionGroup(desk.window)
    for theme, name in _THEME_NAMES.items():
        action = desk.add_action(f"theme_{theme.value}", themes, name, partial(choose_theme, theme))
        action.setCheckable(True)
        action.setChecked(theme is chosen_theme())
        group.addAction(action)


def add_help_commands(desk: Desk) -> None:
    def show_guide() -> None:
        from berthplanner.ui.window.guide import Guide

        Guide(desk).open()

    about = f"<b>Berth Planner {__version__}</b><p>Plans berths and quay cranes for port terminals.</p>"
    desk.add_action(
        "guide", Menu.HELP, "&Quick guide and shortcuts", show_guide, "F1", "mdi6.help-circle-outline"
    )
    desk.add_action(
        "about", Menu.HELP, "&About Berth Planner", lambda: QMessageBox.about(desk.window, "About", about)
    )
    desk.add_action("about_qt", Menu.HELP, "About Q&t", lambda: QMessageBox.aboutQt(desk.window))


def _add_submenu(desk: Desk, key: str, menu: QMenu, title: str) -> QMenu:
    submenu = QMenu(title, menu)
    desk.actions[key] = menu.addMenu(submenu)
    return submenu


def _list_recent(menu: QMenu) -> None:
    menu.clear()
    for path in recent_files():
        menu.addAction(without_mnemonics(f"{path.name} — {path.parent}")).setData(str(path))
    menu.setEnabled(not menu.isEmpty())


def _label_step(action: QAction, verb: str, label: str) -> None:
    short = label if len(label) <= _LONGEST_LABEL else f"{label[:_LONGEST_LABEL]}…"
    action.setText(f"&{verb} {without_mnemonics(short)}".rstrip())
    action.setToolTip(plain_tip(f"{verb} {label}"))
