"""From nothing but a schedule to a second revision."""

import pytest
from PySide6.QtCore import QPoint, Qt

from berthplanner import optimise
from berthplanner.ui.importing.table_dialog import TableDialog
from berthplanner.ui.setting_up.part import SettingUp
from berthplanner.ui.updating.review import UpdateReview
from tests.files.importing.test_setting_up import history, table

LEFT, PATIENCE_MS = Qt.MouseButton.LeftButton, 60_000
MONDAY = (("Aster", 0, 12, "T1", 900), ("Birch", 1, 9, "T2", 300), ("Aster", 170, 182, "T1", 800))


def go_on(window, qtbot):
    dialog = next(each for each in window.findChildren(TableDialog) if each.isVisible())
    qtbot.waitUntil(lambda: dialog.proceed.isEnabled() and not dialog.is_busy, timeout=PATIENCE_MS)
    qtbot.mouseClick(dialog.proceed, LEFT)
    return dialog


def imports(window, qtbot, person, action, path, text):
    path.write_text(text, encoding="utf-8")
    person.file, before = path, window.document.project
    window.desk.actions[action].trigger()
    go_on(window, qtbot)
    go_on(window, qtbot)
    qtbot.waitUntil(lambda: window.document.project is not before, timeout=PATIENCE_MS)


@pytest.fixture
def started(open_window, qtbot, person, tmp_path):
    window = open_window()
    imports(window, qtbot, person, "new_from_schedule", tmp_path / "alder.csv", table("Berth,Moves", *MONDAY))
    return window


def test_a_berths_end_is_dragged_on_the_drawing(open_window, qtbot, person, tmp_path):
    window, person.file = open_window(), tmp_path / "alder.csv"
    person.file.write_text(table("Berth,Moves", *MONDAY))
    window.desk.actions["new_from_schedule"].trigger()
    dialog = go_on(window, qtbot)
    drawing = dialog.page.drawing
    qtbot.waitUntil(drawing.isVisible, timeout=PATIENCE_MS)
    dialog.page.length.setValue(800)
    drawing.repaint()
    start, end = (QPoint(round(drawing.x_of(metre)), 20) for metre in (400, 500))
    qtbot.mousePress(drawing, LEFT, pos=start)
    qtbot.mouseMove(drawing, end)
    qtbot.mouseRelease(drawing, LEFT, pos=end)
    go_on(window, qtbot)
    qtbot.waitUntil(lambda: window.has_project, timeout=PATIENCE_MS)
    (quay,) = window.document.project.terminal.quays
    assert [(each.name, each.from_m, each.to_m) for each in quay.stretches] == [
        ("T1", 0, 500),
        ("T2", 500, 800),
    ]
    assert not window.grab().isNull()  # the chart paints with named stretches


def test_what_is_assumed_is_filled_in_a_vessel_to_a_row(started, qtbot, person, tmp_path):
    assumed = started.findChild(SettingUp).assumed_window
    assert assumed.isVisible() and [
        assumed.table.model.record(row).name for row in range(assumed.table.model.rowCount())
    ] == ["Aster", "Birch"]
    view = assumed.table.view
    view.setCurrentIndex(assumed.table.model.index(0, 2))
    view.edit(view.currentIndex())
    qtbot.keyClicks(view.focusWidget(), "310")
    qtbot.keyClick(view.focusWidget(), Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: "the length for 1 call" in assumed.summary.text())
    imports(started, qtbot, person, "import_vessels", tmp_path / "vessels.csv", "Vessel,LOA\nBIRCH,140")
    qtbot.waitUntil(lambda: "length" not in assumed.summary.text())


def test_past_calls_change_no_stay_until_accepted(started, qtbot, person, tmp_path):
    before = started.document.project.terminal.learning
    imports(started, qtbot, person, "import_history", tmp_path / "past.csv", history(40))
    learning = started.findChild(SettingUp).learning_window
    qtbot.waitUntil(
        lambda: learning.study is not None and learning.accept_button.isEnabled(), timeout=PATIENCE_MS
    )
    assert started.document.project.terminal.learning == before
    qtbot.mouseClick(learning.accept_button, LEFT)
    assert started.document.project.terminal.learning.curves[0].calls >= 40


def test_a_new_file_is_reviewed_with_its_new_berth_and_applied(started, qtbot, tmp_path):
    document = started.document
    document.edit("Plan", optimise(document.project, "fcfs").project)
    (tmp_path / "alder.csv").write_text(
        table("Berth,Moves", MONDAY[0], ("Birch", 5, 13, "T2", 300), MONDAY[2], ("Cedar", 30, 40, "T3", 500))
    )
    review = UpdateReview(started.desk, tmp_path / "alder.csv")
    review.open()
    qtbot.waitUntil(review.issue_button.isEnabled, timeout=PATIENCE_MS)
    assert review.summary.text().startswith("1 new, 1 changed") and review.offers.text() == "Add berth T3"
    qtbot.mouseClick(review.apply_button, LEFT)
    qtbot.waitUntil(lambda: len(document.project.calls) == 4, timeout=PATIENCE_MS)
    assert document.verdict.is_valid and [each.name for each in document.project.terminal.berths] == ["T3"]
