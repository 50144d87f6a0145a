import re

import pytest
from PySide6.QtCore import QSettings, Qt
from PySide6.QtGui import QImage
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from berthplanner.ui.chart.axes.frame import View
from berthplanner.ui.chart.part import install as install_chart
from berthplanner.ui.chart.view import ChartView
from berthplanner.ui.publishing.dialog import PublishDialog
from berthplanner.ui.publishing.part import install
from tests.harbour import at, call, project, visit

CLICK = Qt.MouseButton.LeftButton


@pytest.fixture(autouse=True)
def planned(desk):
    install(desk)
    desk.document.open(project([call("A"), call("B", 48)], [visit("A"), visit("B", 48)]))
    desk.window.show()
    yield
    QSettings().remove("publishing")


@pytest.fixture
def answer(monkeypatch):
    def with_paths(*paths):
        answers = iter(paths)
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(next(answers)), ""))

    return with_paths


def opened(desk, key="publish"):
    desk.actions[key].trigger()
    return desk.window.findChildren(PublishDialog)[-1]


def finish(qtbot, dialog, button):
    with qtbot.waitSignal(dialog.accepted, timeout=60_000):
        qtbot.mouseClick(button, CLICK)


def test_publishing_marks_the_plan_as_one_undo_step(desk, qtbot, answer, tmp_path):
    answer(tmp_path / "week 1.2")
    dialog = opened(desk)
    finish(qtbot, dialog, dialog.save)
    assert (tmp_path / "week 1.2.pdf").read_bytes().startswith(b"%PDF")
    assert desk.document.project.published.plan == desk.document.project.plan
    desk.document.undo_stack.undo()
    assert desk.document.project.published is None


def test_a_chosen_period_and_format(desk, qtbot, answer, tmp_path):
    answer(tmp_path / "plan.csv")
    dialog = opened(desk)
    qtbot.keyClicks(dialog.choices.format, "Sch")
    dialog.choices.first.setCurrentSectionIndex(2)
    qtbot.keyClick(dialog.choices.first, Qt.Key.Key_Up)
    qtbot.keyClick(dialog.choices.mark, Qt.Key.Key_Space)
    assert dialog.choices.period.currentText() == "Chosen days"
    assert dialog.summary.text() == "1 visit, Tue 3 Mar – Wed 4 Mar 2026."
    finish(qtbot, dialog, dialog.save)
    assert [line[0] for line in (tmp_path / "plan.csv").read_text("utf-8-sig").splitlines()[1:]] == ["B"]
    assert desk.document.project.published is None
    assert opened(desk).choices.suffix == ".csv"


def test_the_preview_turns_its_pages(desk, qtbot):
    preview = opened(desk).preview
    qtbot.waitUntil(lambda: isinstance(preview.sheet.content, QImage), timeout=60_000)
    first = preview.sheet.content
    qtbot.mouseClick(preview.forward, CLICK)
    qtbot.waitUntil(lambda: preview.sheet.content != first, timeout=60_000)
    assert preview.counter.text().startswith("Page 2 of")


def test_a_file_that_cannot_be_written_marks_nothing(desk, qtbot, answer, tmp_path):
    answer(tmp_path / "missing" / "plan.pdf")
    dialog = opened(desk)
    qtbot.mouseClick(dialog.save, CLICK)
    qtbot.waitUntil(lambda: dialog.findChild(QMessageBox) is not None, timeout=60_000)
    assert "Cannot write" in dialog.findChild(QMessageBox).text()
    assert dialog.save.isEnabled()
    assert desk.document.project.published is None


def test_a_faulty_plan_is_not_marked_unless_asked(desk):
    desk.document.open(project([call("A"), call("B")], [visit("A"), visit("B", 1)]))
    dialog = opened(desk)
    assert "2 violations" in dialog.warning.text()
    assert not dialog.choices.mark.isChecked()


def test_printing_chosen_pages(desk, qtbot, monkeypatch, tmp_path):
    def print_to_file(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        dialog.printer().setFromTo(2, 3)
        return QPrintDialog.DialogCode.Accepted

    monkeypatch.setattr(QPrintDialog, "exec", print_to_file)
    dialog = opened(desk, "print")
    qtbot.keyClick(dialog.choices.days_per_page, Qt.Key.Key_Up)
    finish(qtbot, dialog, dialog.print)
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "printed.pdf").read_bytes())) == 2


def test_the_chart_goes_to_the_clipboard(desk):
    QApplication.clipboard().clear()
    desk.actions["copy_chart"].trigger()
    assert QApplication.clipboard().image().width() > 3000
    QApplication.clipboard().clear()


def test_a_name_without_its_ending_replaces_no_file_unasked(desk, answer, tmp_path):
    (tmp_path / "schedule.xlsx").write_text("mine")
    answer(tmp_path / "schedule", tmp_path / "empty.csv")
    desk.actions["save_template"].trigger()
    assert (tmp_path / "schedule.xlsx").read_text() == "mine"
    assert (tmp_path / "empty.csv").read_text("utf-8-sig").startswith("Vessel,")


def test_the_days_on_screen_are_offered(desk, qtbot):
    install_chart(desk)
    desk.window.findChild(ChartView).set_view(View(at(30), at(40)))
    dialog = opened(desk)
    qtbot.keyClicks(dialog.choices.period, "Days")
    assert dialog.summary.text() == "0 visits, Tue 3 Mar 2026."
