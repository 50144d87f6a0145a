import json
import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMessageBox

from berthplanner.ui.importing import table_dialog
from berthplanner.ui.importing.part import install
from berthplanner.ui.importing.reading_dialog import ReadingDialog
from berthplanner.ui.importing.tide_dialog import TideDialog
from berthplanner.ui.setting_up import part as setting_up
from tests.harbour import at, project

WEEK = "Vessel\tETA\tLOA\nAurora\t2026-03-02 08:00\t200\nBoreas\t2026-03-03 08:00\t150"
LEFT = Qt.MouseButton.LeftButton


class Planner:
    def __init__(self, desk, qtbot, folder, monkeypatch):
        self.desk, self.qtbot, self._folder, self._monkeypatch = desk, qtbot, folder, monkeypatch
        self.dialog = None

    @property
    def project(self):
        return self.desk.document.project

    def file(self, text):
        (self._folder / "table.csv").write_text(text, encoding="utf-8")
        return self._folder / "table.csv"

    def opens(self, action, text):
        self._monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(self.file(text)), ""))
        self.desk.actions[action].trigger()
        return self.finds_dialog()

    def pastes(self, text):
        QGuiApplication.clipboard().setText(text)
        self.desk.actions["paste_calls"].trigger()
        return self.finds_dialog()

    def finds_dialog(self):
        self.waits()
        [self.dialog] = [each for each in self.desk.window.findChildren(ReadingDialog) if each.isVisible()]
        return self.dialog

    def waits(self):
        QApplication.processEvents()
        self.qtbot.waitUntil(lambda: not self.desk.tasks.running, timeout=30_000)

    def clicks(self, button):
        assert button.isEnabled() and button.isVisible()
        self.qtbot.mouseClick(button, LEFT, pos=QPoint(8, button.height() // 2))
        self.waits()

    def picks(self, choice, value):
        choice.setCurrentIndex(choice.findData(value))
        choice.activated.emit(choice.currentIndex())
        self.waits()

    def ticks(self, view, row):
        view.setCurrentIndex(view.model().index(row, 0))
        self.qtbot.keyClick(view, Qt.Key.Key_Space)
        self.waits()

    def imports(self):
        self.clicks(self.dialog.proceed)
        self.clicks(self.dialog.proceed)


@pytest.fixture
def planner(desk, qtbot, tmp_path, monkeypatch):
    install(desk)
    setting_up.install(desk)
    desk.document.open(project())
    desk.window.show()
    return Planner(desk, qtbot, tmp_path, monkeypatch)


def test_an_import_is_read_off_the_windows_thread_and_is_one_undo_step(planner, monkeypatch):
    threads, read = [], table_dialog.read_schedule
    monkeypatch.setattr(
        table_dialog, "read_schedule", lambda *given: threads.append(threading.get_ident()) or read(*given)
    )
    planner.opens("import_calls", WEEK)
    planner.imports()
    assert [call.name for call in planner.project.calls] == ["Aurora", "Boreas"]
    assert threads and threading.get_ident() not in threads
    planner.pastes(WEEK)
    planner.imports()
    assert planner.desk.document.undo_stack.count() == 1
    planner.desk.document.undo_stack.undo()
    assert planner.project == project()


def test_escape_changes_nothing(planner, qtbot):
    dialog = planner.pastes(WEEK)
    planner.clicks(dialog.proceed)
    qtbot.keyClick(dialog, Qt.Key.Key_Escape)
    assert planner.project == project() and not dialog.isVisible()


def test_columns_and_the_date_order_are_asked_once(planner):
    dialog = planner.opens("import_calls", "Wer,Wann\nAurora,02/03/2026 08:00")
    assert "vessel's name" in dialog.question.label.text() and not dialog.proceed.isEnabled()
    planner.picks(dialog.preview.mapping.choices[0], "name")
    planner.picks(dialog.preview.mapping.choices[1], "eta")
    assert [each.text() for each in dialog.question.buttons] == ["Day first: 2 Mar", "Month first: 3 Feb"]
    planner.clicks(dialog.question.buttons[0])
    planner.imports()
    planner.opens("import_calls", "Wer,Wann\nBoreas,04/03/2026 08:00")
    planner.imports()
    assert [call.eta for call in planner.project.calls] == [at(8), at(56)]


def test_choosing_another_arrival_column_displaces_the_first(planner):
    dialog = planner.pastes("Vessel,ETA,Cut-off\nAurora,2026-03-02 08:00,2026-03-02 02:00")
    planner.picks(dialog.preview.mapping.choices[2], "eta")
    assert dialog.preview.mapping.choices[1].currentData() == "ignored"
    assert dialog.preview.results.index(0, 0).data() == "Mon 2 Mar 2026 02:00"


def test_a_row_is_corrected_and_another_left_out(planner, qtbot):
    dialog = planner.pastes(WEEK.replace("2026-03-03", "2026-03-33"))
    rows, results = dialog.preview.rows, dialog.preview.results
    assert "not a day of the calendar" in results.index(1, 0).data()
    rows.setCurrentIndex(results.index(1, 2))
    qtbot.keyClick(rows, Qt.Key.Key_F2)
    editor = rows.findChild(QLineEdit)
    qtbot.keyClicks(editor, "3 Mar 2026 10:00")
    qtbot.keyClick(editor, Qt.Key.Key_Return)
    planner.waits()
    assert dialog.preview.isVisible()
    planner.ticks(rows, 0)
    planner.imports()
    assert [(call.name, call.eta) for call in planner.project.calls] == [("Boreas", at(34))]


def test_the_review_lets_each_change_be_taken_or_not(planner):
    planner.pastes(WEEK)
    planner.imports()
    dialog = planner.pastes(WEEK.replace("02 08:00", "02 12:00").replace("Boreas", "Ceres"))
    planner.clicks(dialog.proceed)
    changes = dialog.review.changes
    assert [changes.index(row, 0).data() for row in range(changes.rowCount())] == ["Changed", "Gone", "New"]
    planner.ticks(dialog.review.table, 1)
    planner.ticks(dialog.review.table, 2)
    planner.clicks(dialog.proceed)
    assert [(call.name, call.eta, call.cancelled) for call in planner.project.calls] == [
        ("Aurora", at(12), False),
        ("Boreas", at(32), True),
    ]


def test_an_edit_made_during_the_review_is_not_lost(planner):
    dialog = planner.pastes(WEEK)
    planner.clicks(dialog.proceed)
    planner.desk.document.edit("Rename", replace(planner.project, scenario_name="Storm"))
    planner.clicks(dialog.proceed)
    assert (planner.project.scenario_name, len(planner.project.calls)) == ("Storm", 2)


def test_the_schedule_becomes_the_plan(planner):
    dialog = planner.pastes("Vessel,Berth,ETB,ETD,LOA\nAurora,T1,2026-03-02 08:00,2026-03-02 20:00,200")
    planner.clicks(dialog.proceed)
    planner.clicks(dialog.review.as_plan)
    dialog.review.moorings.controls["T1"][1].setValue(120)
    planner.clicks(dialog.proceed)
    assert [(each.position_m, each.start, each.leave) for each in planner.project.plan.visits] == [
        (120, at(8), at(20))
    ]


def test_a_feed_needs_its_port(planner):
    stop = [{"eta": "2026-03-02T08:00Z"}]
    dialog = planner.pastes(
        json.dumps(
            [{"vesselName": f"To {port}", "portToVisit": port, "portAreaDetails": stop} for port in "AB"]
        )
    )
    assert not dialog.proceed.isEnabled()
    dialog.question.answered.emit("B")
    planner.qtbot.waitUntil(dialog.proceed.isEnabled)
    planner.imports()
    assert [call.name for call in planner.project.calls] == ["To B"]


def test_a_file_that_cannot_be_read_says_why(planner):
    dialog = planner.opens("import_calls", "\n")
    assert "is empty" in dialog.question.label.text() and not dialog.proceed.isEnabled()


def test_an_empty_clipboard_says_so(planner):
    QGuiApplication.clipboard().setText("")
    planner.desk.actions["paste_calls"].trigger()
    assert "no text" in planner.desk.window.findChild(QMessageBox).text()


def test_a_dropped_tide_table_asks_for_its_unit_and_takes_zone_and_datum(planner):
    dropped = QMimeData()
    dropped.setUrls(
        [QUrl.fromLocalFile(planner.file("Time,Height\n2026-03-02 08:00,10\n2026-03-02 09:00,5"))]
    )
    rest = (Qt.DropAction.CopyAction, dropped, LEFT, Qt.KeyboardModifier.NoModifier)
    for event in (QDragEnterEvent(QPointF(50, 50), *rest), QDropEvent(QPointF(50, 50), *rest)):
        QApplication.sendEvent(planner.desk.window, event)
        assert event.isAccepted()
    dialog = planner.finds_dialog()
    assert isinstance(dialog, TideDialog) and not dialog.proceed.isEnabled()
    planner.clicks(dialog.question.buttons[1])
    planner.picks(dialog.zone, "UTC+02:00")
    dialog.datum_offset.setValue(0.5)
    planner.waits()
    planner.clicks(dialog.proceed)
    assert [(each.time, each.height_m) for each in planner.project.terminal.tide.heights] == [
        (at(6), 3.548),
        (at(7), 2.024),
    ]
    assert planner.desk.document.undo_stack.undoText() == "Import tides"
