from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from berthplanner.analysis.comparing import NOT_RUN
from berthplanner.ui.comparing.curves import Curves
from berthplanner.ui.comparing.dialog import CompareDialog
from berthplanner.ui.comparing.part import install
from berthplanner.ui.comparing.table import COST, NAME, STATUS
from tests.harbour import call, project, quay

PATIENCE_MS = 300_000  # the first run may have to compile


@pytest.fixture
def dialog(desk, qtbot):
    calls = [call("Long", moves=500), call("Short", moves=50)]
    desk.document.open(project(calls, quays=(quay(length_m=200),)))
    install(desk)
    desk.actions["compare_solvers"].trigger()
    dialog = desk.window.findChild(CompareDialog)
    qtbot.waitUntil(dialog.table.rows["jiao-ga"].isDisabled, timeout=PATIENCE_MS)
    dialog.time_limit.setValue(3600)
    yield dialog
    dialog.close()


def click(qtbot, button):
    qtbot.mouseClick(button, Qt.MouseButton.LeftButton)


def pick(qtbot, dialog, name):
    table = dialog.table
    table.scrollToItem(table.rows[name])
    qtbot.mouseClick(
        table.viewport(), Qt.MouseButton.LeftButton, pos=table.visualItemRect(table.rows[name]).center()
    )


def start(qtbot, dialog, *names):
    for name in set(dialog.table.chosen) ^ set(names):
        pick(qtbot, dialog, name)
        qtbot.keyClick(dialog.table, Qt.Key.Key_Space)
    assert dialog.table.chosen == list(names)
    click(qtbot, dialog.run_button)


def run(qtbot, dialog, *names):
    start(qtbot, dialog, *names)
    qtbot.waitUntil(dialog.run_button.isEnabled, timeout=PATIENCE_MS)


def test_a_solver_that_refuses_is_greyed_out_with_its_reason(qtbot, dialog):
    click(qtbot, dialog.all_button)
    assert "tang-lns" in dialog.table.chosen and "jiao-ga" not in dialog.table.chosen
    assert "does not model fixed crane groups" in dialog.table.rows["jiao-ga"].text(STATUS)


def test_any_result_is_adopted_as_one_undo_step(qtbot, dialog, desk):
    document, before = desk.document, desk.document.project
    run(qtbot, dialog, "fcfs", "priority-rules")
    assert [dialog.table.rows[name].text(COST) for name in ("fcfs", "priority-rules")] == ["121", "22"]
    assert dialog.curves.curves["priority-rules"].yData[-1] == 22
    assert document.project is before and dialog.table.picked == "priority-rules"
    click(qtbot, dialog.adopt_button)
    assert document.verdict.cost == 22 and not dialog.adopt_button.isEnabled()
    pick(qtbot, dialog, "fcfs")
    click(qtbot, dialog.adopt_button)
    assert document.verdict.cost == 121 and document.undo_stack.count() == 2
    document.undo_stack.setIndex(0)
    assert document.project is before


def test_no_result_is_adopted_over_a_newer_edit(qtbot, dialog, desk):
    document = desk.document
    start(qtbot, dialog, "fcfs")
    edited = replace(document.project, calls=(*document.project.calls, call("New", 5)))
    document.edit("Add a call", edited)
    qtbot.waitUntil(dialog.run_button.isEnabled, timeout=PATIENCE_MS)
    click(qtbot, dialog.adopt_button)
    assert document.project is edited and "has changed" in dialog.message.text()
    document.undo_stack.undo()
    assert dialog.adopt_button.isEnabled()


def test_stop_keeps_the_running_solvers_plan_and_skips_the_rest(qtbot, dialog):
    start(qtbot, dialog, "correcher-brkga", "tang-lns")
    qtbot.waitUntil(lambda: dialog.table.rows["correcher-brkga"].text(COST) == "22", timeout=PATIENCE_MS)
    click(qtbot, dialog.stop_button)
    qtbot.waitUntil(dialog.run_button.isEnabled, timeout=PATIENCE_MS)
    assert dialog.adopt_button.isEnabled()
    assert dialog.table.rows["tang-lns"].text(STATUS).strip() == NOT_RUN


def test_closing_stops_the_run_and_another_file_clears_the_results(qtbot, dialog, desk):
    start(qtbot, dialog, "correcher-brkga")
    qtbot.keyClick(dialog, Qt.Key.Key_Escape)
    qtbot.waitUntil(lambda: not desk.tasks.running, timeout=PATIENCE_MS)
    desk.document.open(project())
    desk.actions["compare_solvers"].trigger()
    assert dialog.isVisible() and not dialog.trials and not dialog.run_button.isEnabled()
    assert dialog.table.rows["correcher-brkga"].checkState(NAME) == Qt.CheckState.Checked


def test_a_run_under_a_second_is_plotted_in_seconds(qtbot):
    qtbot.addWidget(curves := Curves())
    curves.show_trials([], 0.7)
    axis = curves.view.getAxis("bottom")
    assert axis.tickStrings([0.5], axis.autoSIPrefixScale * axis.scale, 0.1) == ["0.5"]
