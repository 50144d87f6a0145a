import pytest
from PySide6.QtCore import QEvent, QSettings, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from berthplanner.files.project_file import save_project
from berthplanner.ui.app import start_application
from berthplanner.ui.window.main_window import MainWindow
from tests.harbour import call, project, visit


class Person:
    """Answers the message boxes with the buttons in `answers`, and the file dialogs with `file`."""

    def __init__(self):
        self.answers, self.read, self.file = [], [], ""

    def answer(self, box):
        self.read.append(f"{box.text()} {box.informativeText()}")
        wanted = self.answers.pop(0) if self.answers else None
        buttons = {button.text(): button for button in box.buttons()}
        assert wanted in buttons, f"{self.read[-1]} offers {list(buttons)}"
        QTest.mouseClick(buttons[wanted], Qt.MouseButton.LeftButton)


@pytest.fixture
def person(monkeypatch):
    person = Person()
    monkeypatch.setattr(QMessageBox, "exec", lambda box: person.answer(box))
    for name in ("getOpenFileName", "getSaveFileName"):
        monkeypatch.setattr(QFileDialog, name, lambda *_, **__: (str(person.file), ""))
    yield person
    assert person.answers == []


@pytest.fixture(scope="module")
def application(qapp):
    """The theme is taken off again, so that it does not reach the tests of other parts."""
    palette = qapp.palette()
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    yield start_application()
    qapp.setStyleSheet("")
    qapp.setPalette(palette)


@pytest.fixture
def open_window(application, qtbot, tmp_path_factory, person):
    """Windows that share their settings and recovery folder, as two instances do."""
    home = tmp_path_factory.mktemp("home")
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(home))
    windows = []

    def open_window(path=None):
        windows.append(window := MainWindow(home))
        window.showNormal()
        window.resize(1366, 768)
        with qtbot.waitActive(window):
            window.activateWindow()
        window.begin(path)
        return window

    open_window.home = home
    yield open_window
    for window in windows:
        window.document.undo_stack.setClean()
        window.close()
        assert window.desk.tasks.shut_down(30_000)
        window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def week(tmp_path):
    """Aster is planned, two hours late. Birch is not planned."""
    path = tmp_path / "week.berth"
    save_project(project([call("Aster"), call("Birch", 1)], [visit("Aster", 2)]), path)
    return path


@pytest.fixture
def window(open_window, week):
    return open_window(week)
