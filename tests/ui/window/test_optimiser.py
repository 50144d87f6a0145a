from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from berthplanner.solve.optimising import optimise
from berthplanner.solve.solver import Progress, Status
from berthplanner.ui.window.optimiser import runner
from berthplanner.ui.window.optimiser.merging import around_edits
from tests.harbour import at, call, project, visit

LEFT = Qt.MouseButton.LeftButton
PATIENCE_MS = 300_000


@pytest.fixture
def quick(window):
    window.optimiser.advanced.solver.setCurrentText("fcfs")
    return window


@pytest.fixture
def endless(window, monkeypatch, qtbot):
    """A run that has shown its plan, and goes on until it is stopped."""

    def run(project, *, stop, progress, **_options):
        result = optimise(project, "fcfs")
        progress(Progress(result.verdict.cost, 4, lambda: result.project.plan, seconds=0.1))
        stop.wait(PATIENCE_MS / 1000)
        return replace(result, bound=4, status=Status.FEASIBLE)

    monkeypatch.setattr(runner, "optimise", run)
    qtbot.keyClick(window, Qt.Key.Key_F5)
    qtbot.waitUntil(lambda: len(window.document.shown.plan.visits) == 2, timeout=PATIENCE_MS)
    return window


def finish(qtbot, window, button):
    with qtbot.waitSignal(window.optimiser.runner.ended, timeout=PATIENCE_MS):
        qtbot.mouseClick(button, LEFT)


def starts(window):
    return {each.call: each.start for each in window.document.project.plan.visits}


def test_a_result_is_one_labelled_undo_step(quick, qtbot):
    before = quick.document.project
    finish(qtbot, quick, quick.optimiser.panel.scope_buttons["optimise"])
    assert starts(quick) == {"Aster": at(0), "Birch": at(1)}
    assert quick.desk.actions["undo"].text() == "&Undo Optimise"
    qtbot.keyClick(quick, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert quick.document.project == before


def test_only_unplanned_leaves_the_others(quick, qtbot):
    finish(qtbot, quick, quick.optimiser.panel.scope_buttons["optimise_unplanned"])
    assert starts(quick) == {"Aster": at(2), "Birch": at(1)}
    assert not quick.desk.actions["optimise_unplanned"].isEnabled()


def test_the_selection_leaves_the_others(quick, qtbot):
    assert not quick.desk.actions["optimise_selection"].isEnabled()
    quick.document.select(["Aster"])
    finish(qtbot, quick, quick.optimiser.panel.scope_buttons["optimise_selection"])
    assert starts(quick) == {"Aster": at(0)}


def test_a_preview_changes_nothing_and_stop_keeps_the_best(endless, qtbot):
    panel = endless.optimiser.panel
    assert starts(endless) == {"Aster": at(2)} and not endless.isWindowModified()
    finish(qtbot, endless, panel.stop_button)
    assert starts(endless) == {"Aster": at(0), "Birch": at(1)}
    assert not panel.proof.text()  # a bound of half the cost says nothing of the plan
    assert (panel.graph.cost.yData[-1], panel.graph.bound.yData[-1]) == (8, 4)


def test_an_edit_during_a_run_is_never_overwritten(endless, qtbot):
    document, panel = endless.document, endless.optimiser.panel
    document.edit_plan("Move Aster", document.project.plan.with_visits([visit("Aster", 9)]))
    finish(qtbot, endless, panel.stop_button)
    assert starts(endless) == {"Aster": at(9)} and document.shown is document.project
    qtbot.mouseClick(panel.merge_button, LEFT)
    assert starts(endless) == {"Aster": at(9), "Birch": at(1)}


def test_a_result_never_reaches_another_project(endless, qtbot):
    endless.filing.open_example("tanks")
    opened = endless.document.project
    qtbot.waitUntil(lambda: not endless.desk.tasks.running, timeout=PATIENCE_MS)
    assert endless.document.shown is opened and endless.desk.actions["optimise"].isEnabled()


def test_closing_stops_the_run(endless):
    assert endless.close()
    assert endless.desk.tasks.pool.waitForDone(PATIENCE_MS // 2)


@pytest.mark.parametrize(
    ("error", "words"), [(MemoryError(), "out of memory"), (KeyError("x"), "was logged")]
)
def test_a_failing_solver_leaves_all_intact(window, qtbot, monkeypatch, error, words):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(runner, "optimise", fail)
    before, panel = window.document.project, window.optimiser.panel
    finish(qtbot, window, panel.scope_buttons["optimise"])
    assert words in panel.detail.text()
    assert window.document.shown is before and window.desk.actions["optimise"].isEnabled()


def test_a_solver_that_refuses_is_greyed_out_with_its_reason(open_window, qtbot):
    window = open_window()
    window.filing.open_example("tanks")
    qtbot.mouseClick(window.optimiser.panel.advanced_button, LEFT)
    choices = window.optimiser.advanced.solver
    [refusing], [auto] = (choices.model().findItems(name) for name in ("tang-lns", "auto"))
    qtbot.waitUntil(lambda: not refusing.isEnabled(), timeout=PATIENCE_MS)
    assert "does not model" in refusing.toolTip() and auto.isEnabled()


def test_the_model_is_exported(window, person, tmp_path, qtbot):
    person.file = tmp_path / "week.lp"
    qtbot.mouseClick(window.optimiser.panel.advanced_button, LEFT)
    qtbot.mouseClick(window.optimiser.advanced.export_button, LEFT)
    qtbot.waitUntil(lambda: not window.desk.tasks.running, timeout=PATIENCE_MS)
    assert "Minimize" in person.file.read_text()


def test_a_solvers_parameters_are_set_under_advanced(window, qtbot):
    advanced = window.optimiser.advanced
    qtbot.mouseClick(window.optimiser.panel.advanced_button, LEFT)
    assert not (advanced.shows_parameters.isVisible() or advanced.plain.isVisible())
    advanced.solver.setCurrentText("milp")
    advanced.plain.click()
    advanced.shows_parameters.click()
    form = advanced.parameters
    qtbot.keyClicks(form.fields["horizon"], "soon")
    assert form.complaint.isVisible() and "a whole number from 1" in form.complaint.text()
    form.fields["horizon"].setText("1")
    form.fields["inequalities"].setCurrentText("off")
    assert not form.complaint.isVisible()
    advanced.solver.setCurrentText("tang-lns")
    assert not (advanced.options().plain or advanced.options().parameters or form.isVisible())
    advanced.solver.setCurrentText("milp")
    assert advanced.options().plain
    assert advanced.options().parameters == {"horizon": "1", "inequalities": "off"}


def test_merging_spares_calls_that_were_changed_unplanned_or_deleted():
    names = ["Same", "Changed", "Unplanned", "Deleted"]
    before = project(map(call, names), [visit(name, 9) for name in names])
    optimised = project((), [visit(name, 0) for name in names]).plan
    edited = project([call("Same"), call("Changed", 5), call("Unplanned")], before.plan.visits[:2])
    assert around_edits(before, optimised, edited).visits == (visit("Same", 0), visit("Changed", 9))
