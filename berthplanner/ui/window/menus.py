"""The order of the menus, whichever part a command comes from."""

from PySide6.QtWidgets import QMenu

from berthplanner.ui.desk import Desk, Menu

# Keys of actions. A bar is a separator, and the star stands for whatever is not named.
_MENUS = {
    Menu.FILE: "new_from_schedule new open recent examples | save save_as | * | close quit",
    Menu.EDIT: "undo redo | add_call inspect edit_call edit_spells assumed | * | cancel_calls delete_calls | copy_chart",
    Menu.VIEW: "zoom_in zoom_out fit | show_now jump find | * panels theme",
    Menu.TERMINAL: "edit_terminal | * | learning import_history import_vessels import_tides",
    Menu.PLAN: "optimise optimise_selection optimise_unplanned stop | "
    "actuals follow_clock stop_work crane_down replan mark_published | weekly_services *",
    Menu.ANALYSE: "why | * | compare_scenarios compare",
}
_WITHOUT_PROJECT = ("new", "open", "recent", "example", "quit", "theme", "guide", "about")


def order_menus(desk: Desk) -> None:
    for name, order in _MENUS.items():
        menu, keys = desk.menus[name], order.split()
        named = {key: desk.actions[key] for key in keys if key in desk.actions}
        others = [action for action in menu.actions() if action not in named.values()]
        for key in keys:
            if key == "|":
                menu.addSeparator()
            else:  # adding an action again moves it to the end
                menu.addActions(others if key == "*" else [named[key]] if key in named else [])
    for menu in desk.menus.values():
        _give_each_a_letter(menu)


def _give_each_a_letter(menu: QMenu) -> None:
    """Parts do not know each other's entries, so an entry whose letter is taken gets another."""
    taken = set()
    for action in menu.actions():
        text = action.text()
        letter = text.partition("&")[2][:1].lower()
        if letter in taken and "&&" not in text:
            text = text.replace("&", "")
            at = next(
                (at for at, each in enumerate(text) if each.isalpha() and each.lower() not in taken), None
            )
            action.setText(text if at is None else f"{text[:at]}&{text[at:]}")
            letter = "" if at is None else text[at].lower()
        if letter:
            taken.add(letter)


def offer_commands(desk: Desk, has_project: bool) -> None:
    """Without a project most commands are hidden, which also silences their shortcuts."""
    always = {action for key, action in desk.actions.items() if key.startswith(_WITHOUT_PROJECT)}
    every = {*desk.actions.values(), *(action for menu in desk.menus.values() for action in menu.actions())}
    for action in every - always:
        if has_project and action.property("awaits_project"):
            action.setVisible(True)
        action.setProperty("awaits_project", not has_project and action.isVisible())
        if not has_project and not action.isSeparator():
            action.setVisible(False)
    for menu in desk.menus.values():
        menu.menuAction().setVisible(has_project or not always.isdisjoint(menu.actions()))
