from collections import defaultdict
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QTabBar, QTextBrowser, QToolButton, QWizard

from berthplanner.model.validation import require_sound
from berthplanner.ui.theme import is_dark
from berthplanner.ui.widgets.watching import is_behind_tab
from berthplanner.ui.window.dock_tabs import DockTabs
from berthplanner.ui.window.wizard import NewTerminalWizard
from tests.harbour import call

LEFT = Qt.MouseButton.LeftButton


def test_no_two_commands_share_a_shortcut(window):
    owners = defaultdict(list)
    for action in window.findChildren(QAction):
        if action.shortcutContext() == Qt.ShortcutContext.WindowShortcut:
            for keys in action.shortcuts():
                owners[keys.toString()].append(action.text())
    assert "Ctrl+S" in owners
    assert {keys: texts for keys, texts in owners.items() if keys and len(texts) > 1} == {}


def test_no_two_entries_of_a_menu_share_a_letter(window):
    for menu in window.desk.menus.values():
        letters = [QKeySequence.mnemonic(action.text()).toString() for action in menu.actions()]
        letters = [letter for letter in letters if letter]
        assert len(letters) == len(set(letters)), [action.text() for action in menu.actions()]


def test_the_chart_has_most_of_a_small_screen(window, qtbot):
    qtbot.wait(1)
    chart = window.centralWidget()
    assert (window.width(), window.height()) == (1366, 768)
    assert chart.width() * chart.height() > 0.6 * 1366 * 768


def test_docks_remember_their_places_and_can_be_reset(window, open_window, week):
    window.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, window.desk.docks["violations"])
    window.desk.docks["optimiser"].close()
    window.close()
    open_window().close()  # a start screen has no layout to store
    again = open_window(week)
    docks = again.desk.docks
    assert again.dockWidgetArea(docks["violations"]) == Qt.DockWidgetArea.LeftDockWidgetArea
    assert docks["optimiser"].isHidden()
    again.desk.actions["reset_layout"].trigger()
    assert again.dockWidgetArea(docks["violations"]) == Qt.DockWidgetArea.RightDockWidgetArea
    assert not docks["optimiser"].isHidden()


def test_the_theme_reaches_every_widget(window, qtbot):
    for key, dark in (("theme_dark", True), ("theme_light", False)):
        window.desk.actions[key].trigger()
        qtbot.wait(1)
        assert is_dark() == dark
        for widget in (window.centralWidget(), window.unplanned, window.optimiser.panel):
            picture = widget.grab().toImage()
            assert (picture.pixelColor(picture.width() - 2, 1).lightness() < 128) == dark


def test_commands_that_need_a_project_wait_for_one(open_window, week):
    window = open_window()
    actions = window.desk.actions
    assert actions["open"].isEnabled() and not actions["save"].isEnabled()
    window.filing.open(week)
    assert actions["save"].isEnabled() and actions["optimise"].isEnabled() and not actions["stop"].isEnabled()


def test_the_guide_lists_the_shortcuts(window, qtbot):
    qtbot.keyClick(window, Qt.Key.Key_F1)
    assert any("Shift+F5" in text.toPlainText() for text in window.findChildren(QTextBrowser))


def test_the_wizard_explains_a_bad_zone_and_makes_jetties(window, qtbot):
    wizard = NewTerminalWizard(window)
    wizard.show()
    wizard.zone.setEditText("Atlantis")
    qtbot.mouseClick(wizard.button(QWizard.WizardButton.NextButton), LEFT)
    assert wizard.currentId() == 0 and "not known" in wizard.flaw.text()
    wizard.zone.setEditText("new york")
    qtbot.mouseClick(wizard.button(QWizard.WizardButton.NextButton), LEFT)
    qtbot.keyClick(wizard.kind, Qt.Key.Key_Down)
    assert wizard.berths.isVisible() and not wizard.cranes.isVisible()
    require_sound(wizard.project())
    terminal = wizard.project().terminal
    assert (terminal.timezone, len(terminal.berths), terminal.quays) == ("America/New_York", 4, ())


def test_the_calls_button_brings_the_table_from_behind_another_tab(window, qtbot):
    calls = window.desk.docks["calls"]
    button = next(each for each in window.toolbar.findChildren(QToolButton) if each.text() == "Calls")
    qtbot.mouseClick(button, LEFT)
    window.desk.actions["actuals"].trigger()
    qtbot.waitUntil(lambda: is_behind_tab(calls) and not button.isChecked())
    qtbot.mouseClick(button, LEFT)
    qtbot.waitUntil(lambda: calls.isVisible() and not is_behind_tab(calls) and button.isChecked())
    qtbot.mouseClick(button, LEFT)
    assert calls.isHidden()


def test_tabs_stand_in_for_title_bars(window, qtbot):
    unplanned, problems = window.desk.docks["unplanned"], window.desk.docks["violations"]
    qtbot.waitUntil(lambda: unplanned.titleBarWidget().height() == 0)
    tabs = next(each for each in window.findChildren(QTabBar) if each.isVisible() and each.count() == 2)
    qtbot.mouseClick(tabs.findChild(DockTabs).close_button, LEFT)
    assert unplanned.isHidden()
    qtbot.waitUntil(lambda: problems.titleBarWidget().height() > 0)


def test_a_slipped_eta_points_to_replanning(window):
    document = window.document
    document.edit("Slip", replace(document.project, calls=(call("Aster", 5), call("Birch", 1))))
    assert "Replan" in window.statusBar().currentMessage()
    document.undo_stack.undo()
    assert window.statusBar().currentMessage() == "Undone: Slip"


def test_a_panel_behind_a_tab_floats_into_view(window, qtbot):
    problems = window.desk.docks["violations"]
    qtbot.waitUntil(lambda: problems.titleBarWidget().height() == 0 and is_behind_tab(problems))
    tabs = next(each for each in window.findChildren(QTabBar) if each.isVisible() and each.count() == 2)
    tabs.customContextMenuRequested.emit(tabs.tabRect(1).center())
    menu = tabs.findChild(QMenu)
    qtbot.mouseClick(menu, LEFT, pos=menu.actionGeometry(menu.actions()[0]).center())
    assert problems.isFloating() and window.geometry().contains(problems.pos())
    assert problems.width() > 250
