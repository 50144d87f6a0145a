"""From nothing to a saved plan, with the mouse and the keys, in the window with every part."""

import pytest
from PySide6.QtCore import QPointF, Qt, QTimer
from PySide6.QtWidgets import QApplication, QPushButton, QWizard

from benchmarks.random_clicking import Monkey
from berthplanner.ui.chart.view import ChartView
from berthplanner.ui.importing.schedule_dialog import ScheduleDialog
from tests.shared_files import SHARED, needs_shared

LEFT, CTRL = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ControlModifier
PATIENCE_MS = 600_000  # a first run compiles the search
SCHEDULE = "Vessel,ETA,Moves\n" + "".join(
    f"Aster {number},2026-03-{2 + number // 4:02} {6 * (number % 4):02}:00,{900 + 370 * (number % 5)}\n"
    for number in range(16)
)


def make_terminal(window, qtbot):
    def fill_in():
        wizard = QApplication.activeModalWidget()
        onwards = wizard.button(QWizard.WizardButton.NextButton)
        try:
            for field, text in (
                (wizard.name, "Port Alder"),
                (wizard.zone.lineEdit(), "Asia/Seoul"),
                (onwards, ""),
                (wizard.length, "1150"),
                (wizard.cranes, "12"),
                (onwards, ""),
                (wizard.button(QWizard.WizardButton.FinishButton), ""),
            ):
                if text:
                    field.selectAll()
                    qtbot.keyClicks(field, text)
                else:
                    qtbot.mouseClick(field, LEFT)
        finally:
            wizard.close()

    QTimer.singleShot(0, fill_in)
    [button] = [each for each in window.start_screen.findChildren(QPushButton) if "New" in each.text()]
    qtbot.mouseClick(button, LEFT)


def press(window, qtbot, key):
    qtbot.mouseClick(window.toolbar.widgetForAction(window.desk.actions[key]), LEFT)


def import_schedule(window, qtbot):
    press(window, qtbot, "import_calls")
    dialog = window.findChild(ScheduleDialog)
    for _page in ("preview", "review"):
        qtbot.waitUntil(lambda: dialog.proceed.isEnabled() and not dialog.is_busy, timeout=PATIENCE_MS)
        qtbot.mouseClick(dialog.proceed, LEFT)
    qtbot.waitUntil(lambda: bool(window.document.project.calls), timeout=PATIENCE_MS)


def drag_onto(window, qtbot, moved, target):
    chart = window.findChild(ChartView)

    def middle(visit):
        start, end, low, high = chart.frame.box(visit)
        return QPointF(chart.frame.point((start + end) / 2, (low + high) / 2)).toPoint()

    chart.set_view(chart.view.showing(moved.start - 600, target.leave + 600))
    start, end = middle(moved), middle(target)
    qtbot.mousePress(chart.viewport(), LEFT, pos=start)
    for point in ((start + end) / 2, end):
        qtbot.mouseMove(chart.viewport(), point)
    qtbot.mouseRelease(chart.viewport(), LEFT, pos=end)


@pytest.mark.parametrize(
    ("real_file", "calls"), [(None, 16), pytest.param("busan_hpnt_ko.csv", 80, marks=needs_shared)]
)
def test_a_month_is_planned_corrected_saved_and_reopened(
    open_window, person, qtbot, tmp_path, real_file, calls
):
    window = open_window()
    document, runner = window.document, window.optimiser.runner
    make_terminal(window, qtbot)
    [quay] = document.project.terminal.quays
    assert (quay.length_m, len(quay.cranes), document.project.terminal.timezone) == (1150, 12, "Asia/Seoul")

    (tmp_path / "schedule.csv").write_text(SCHEDULE)
    person.file = SHARED / "real" / "calls" / real_file if real_file else tmp_path / "schedule.csv"
    import_schedule(window, qtbot)
    assert window.unplanned.rows.rowCount() + len(document.project.plan.visits) == calls

    window.optimiser.advanced.time_limit.setValue(600)
    press(window, qtbot, "optimise")
    qtbot.waitUntil(
        lambda: runner.trace.latest.cost is not None and len(document.shown.plan.visits) == calls,
        timeout=PATIENCE_MS,
    )
    press(window, qtbot, "stop")
    qtbot.waitUntil(lambda: not runner.is_running, timeout=PATIENCE_MS)
    planned = document.project
    assert document.verdict.is_valid and len(planned.plan.visits) == calls

    first, second = sorted(planned.plan.visits, key=lambda visit: visit.start)[-4:-2]
    drag_onto(window, qtbot, first, second)
    names = [call.name for call in planned.calls if call.id in (first.call, second.call)]
    assert any(all(name in notice.text for name in names) for notice in window.violations.rows.notices)

    press(window, qtbot, "undo")
    assert document.project == planned and not window.violations.rows.notices

    person.file = tmp_path / "month.berth"
    press(window, qtbot, "save")
    assert window.close()
    reopened = open_window()
    qtbot.keyClick(reopened, Qt.Key.Key_O, CTRL)
    assert reopened.document.project == planned


def test_random_clicking_raises_nothing_and_leaves_no_thread(open_window, tmp_path, monkeypatch):
    monkeypatch.undo()  # the monkey answers message boxes itself
    window = open_window()
    window.filing.open_example("tanks")
    window.optimiser.advanced.solver.setCurrentText("fcfs")
    monkey = Monkey(window, tmp_path, seed=1)
    monkey.run(lambda: monkey.steps >= 150)
    _, threads = monkey.settle()
    assert (list(monkey.errors), threads) == ([], 0) and monkey.edits


def test_opening_projects_and_dialogs_again_leaks_no_widget(open_window, tmp_path):
    window = open_window()
    monkey = Monkey(window, tmp_path, seed=0)

    def widgets_after_use():
        window.filing.open_example("tanks")
        for key in ("guide", "new", "close"):
            QTimer.singleShot(0, lambda: (front := QApplication.activeModalWidget()) and front.close())
            window.desk.actions[key].trigger()
            QApplication.processEvents()
        return monkey.settle()[0]

    first = widgets_after_use()
    assert not widgets_after_use() - first
