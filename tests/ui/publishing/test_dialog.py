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
from berthplanner.ui.publishing.next_revision import issue_next_revision
from berthplanner.ui.publishing.part import install
from berthplanner.ui.publishing.revisions_dialog import RevisionsDialog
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
    for suffix in (".pdf", ".csv"):
        qtbot.keyClick(dialog.choices.formats[suffix], Qt.Key.Key_Space)
    dialog.choices.first.setCurrentSectionIndex(2)
    qtbot.keyClick(dialog.choices.first, Qt.Key.Key_Up)
    qtbot.keyClick(dialog.choices.mark, Qt.Key.Key_Space)
    assert dialog.choices.period.currentText() == "Chosen days"
    assert dialog.summary.text() == "1 visit, Tue 3 Mar – Wed 4 Mar 2026."
    finish(qtbot, dialog, dialog.save)
    assert [line[0] for line in (tmp_path / "plan.csv").read_text("utf-8-sig").splitlines()[1:]] == ["B"]
    assert desk.document.project.published is None
    assert opened(desk).choices.suffixes == [".csv"]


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


def issue_first(desk, qtbot, answer, path, *more):
    answer(path)
    dialog = opened(desk)
    for suffix in (".pdf", path.suffix, *more):
        dialog.choices.formats[suffix].toggle()
    finish(qtbot, dialog, dialog.save)


def move_b(desk):
    desk.document.edit_plan("Move", desk.document.project.plan.with_visits([visit("B", 50)]))


def test_the_next_revision_takes_one_click_and_two_can_be_compared(desk, qtbot, answer, tmp_path):
    desk.document.open(
        project([call("A", draft_in_m=9), call("B", 48, draft_in_m=9)], [visit("A"), visit("B", 48)])
    )
    assert not desk.actions["issue_next"].isVisible()
    issue_first(desk, qtbot, answer, tmp_path / "plan rev 1.csv", ".ics")
    move_b(desk)
    with qtbot.waitSignal(desk.document.changed, timeout=60_000):
        desk.actions["issue_next"].trigger()
    assert sorted(path.name for path in tmp_path.glob("*rev 2*")) == ["plan rev 2.csv", "plan rev 2.ics"]
    assert "- B: ETB Wed 4 Mar 02:00 (was Wed 4 Mar 00:00)" in QApplication.clipboard().text()
    QApplication.clipboard().clear()
    desk.actions["revisions"].trigger()
    compared = desk.window.findChild(RevisionsDialog)
    assert compared.summary.text() == "From revision 1 to 2: 1 moved."
    assert compared.table.topLevelItem(0).text(1) == "B"


@pytest.mark.parametrize("is_edited", [False, True])
def test_an_estimate_or_an_edited_file_is_seen_before_the_next_revision(
    desk, qtbot, answer, tmp_path, is_edited
):
    issue_first(desk, qtbot, answer, tmp_path / "plan.csv")
    QApplication.clipboard().clear()
    if is_edited:
        (tmp_path / "plan.csv").write_text("my own notes")
    issue_next_revision(desk, has_warned=is_edited)
    dialog = desk.window.findChildren(PublishDialog)[-1]
    assert dialog.isVisible()
    assert dialog.warning.text() == "The draft is only an estimate for 2 vessels: A, B."
    assert len(desk.document.project.revisions) == 1
