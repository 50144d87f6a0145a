from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QTreeWidgetItemIterator

from berthplanner.model.plan import Plan
from berthplanner.model.scenarios import copy_scenario
from berthplanner.solve.replanning.opening import mark_published
from berthplanner.ui.scenarios import indicators_dock
from berthplanner.ui.scenarios.comparison import ComparisonDialog
from berthplanner.ui.scenarios.naming import NameDialog
from berthplanner.ui.scenarios.part import install
from berthplanner.ui.scenarios.switcher import ScenarioSwitcher
from tests.harbour import at, call, project, visit

CLICK = Qt.MouseButton.LeftButton
MAIN = project([call("A"), call("<b>", 4)], [visit("A"), visit("<b>", 4)])
LATER = Plan((visit("A"), visit("<b>", 7)))


@pytest.fixture(autouse=True)
def installed(desk):
    install(desk)
    desk.document.open(MAIN)
    desk.window.show()


def type_name(desk, qtbot, key, name):
    desk.actions[key].trigger()
    dialog = desk.window.findChildren(NameDialog)[-1]
    qtbot.keyClicks(dialog.name, name)
    qtbot.keyClick(dialog.name, Qt.Key.Key_Return)
    return dialog


def rows(tree):
    items = (each.value() for each in QTreeWidgetItemIterator(tree))
    return [[item.text(column) for column in range(tree.columnCount())] for item in items]


def compared(desk, qtbot):
    desk.actions["compare_scenarios"].trigger()
    dialog = desk.window.findChild(ComparisonDialog)
    qtbot.waitUntil(lambda: dialog.figures.topLevelItemCount() > 0, timeout=60_000)
    return dialog


def test_copy_rename_switch_and_delete_are_an_undo_step_each(desk, qtbot):
    switcher, stack = desk.window.findChild(ScenarioSwitcher), desk.document.undo_stack
    assert not desk.actions["delete_scenario"].isEnabled()
    type_name(desk, qtbot, "copy_scenario", "Storm")
    type_name(desk, qtbot, "rename_scenario", "Wind & fog")
    assert "Wind && fog" in switcher.text()
    next(action for action in switcher.menu().actions() if action.text() == "Main").trigger()
    assert "Main" in switcher.text()
    desk.actions["delete_scenario"].trigger()
    assert desk.document.project == replace(MAIN, scenario_name="Wind & fog")
    assert stack.count() == 4
    stack.setIndex(0)
    assert desk.document.project == MAIN


def test_a_name_that_is_taken_is_explained_in_place(desk, qtbot):
    dialog = type_name(desk, qtbot, "copy_scenario", "main")
    assert dialog.isVisible()
    assert "already" in dialog.problem.text()
    assert desk.document.project == MAIN


def test_comparing_shows_the_change_and_who_moved(desk, qtbot):
    desk.document.open(replace(copy_scenario(MAIN, "Trial"), plan=LATER))
    dialog = compared(desk, qtbot)
    assert ["Cost", "8 USD", "41 USD", "+33"] in rows(dialog.figures)
    assert ["Berthing on arrival", "100%", "50%", "−50 pts"] in rows(dialog.figures)
    assert ["Crane utilisation", "36%", "36%", ""] in rows(dialog.figures)
    assert rows(dialog.moves) == [["<b>", "Berths 3 h later.", "+33"]]
    qtbot.mouseClick(dialog.moves.viewport(), CLICK, pos=QPoint(20, 5))
    assert [side.chart.selection for side in dialog.sides] == [("<b>",), ("<b>",)]
    qtbot.mouseClick(dialog.sides[0].opener, CLICK)
    assert desk.document.project.plan == MAIN.plan


def test_the_two_charts_pan_together(desk, qtbot):
    desk.document.open(copy_scenario(MAIN, "Trial"))
    left, right = (side.chart for side in compared(desk, qtbot).sides)
    before = right.view
    qtbot.mousePress(left, CLICK, pos=QPoint(300, 100))
    qtbot.mouseMove(left, QPoint(200, 100))
    qtbot.mouseRelease(left, CLICK, pos=QPoint(200, 100))
    assert left.view == right.view
    assert right.view.start > before.start


def test_the_published_plan_can_be_compared_too(desk, qtbot):
    desk.document.open(replace(mark_published(MAIN, at(0)), plan=LATER))
    assert compared(desk, qtbot).tally.text() == "Vessels: 1 moved"


def test_the_dock_follows_edits_and_counts_nothing_while_hidden(desk, qtbot, monkeypatch):
    dock = desk.docks["indicators"]
    desk.document.edit_plan("Move", LATER)
    qtbot.waitUntil(lambda: ["Cost", "41 USD"] in rows(dock.widget()))
    dock.hide()
    with monkeypatch.context() as patch:
        patch.setattr(indicators_dock, "indicators", lambda *_, **__: pytest.fail("counted while hidden"))
        desk.document.undo_stack.undo()
        qtbot.wait(150)
    dock.show()
    assert ["Cost", "8 USD"] in rows(dock.widget())
