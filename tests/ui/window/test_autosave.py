import os
import subprocess
import sys
from dataclasses import replace

import pytest
from PySide6.QtCore import QTimer

from berthplanner.files.project_file import load_project, save_project
from berthplanner.files.recovery import RecoveryCopy, recovery_copies
from berthplanner.ui.window.mishaps import Mishaps

CRASH = """
import os, sys
from dataclasses import replace
from pathlib import Path
from berthplanner.ui.app import start_application
from berthplanner.ui.window.main_window import MainWindow
application = start_application()
window = MainWindow(Path(sys.argv[1]))
window.begin(Path(sys.argv[2]))
window.document.edit("Rename", replace(window.document.project, scenario_name="Unsaved"))
window.autosave.write_now()
os._exit(9)
"""


def rename(window):
    window.document.edit("Rename", replace(window.document.project, scenario_name="Unsaved"))


def copies(open_window):
    return recovery_copies(open_window.home / "recovery")


def leave_copy(open_window, week):
    copy = RecoveryCopy.fresh(open_window.home / "recovery")
    copy.write(replace(load_project(week), scenario_name="Unsaved"), week.name, week, copy.next_turn())
    return copy


def test_work_is_recovered_after_a_crash_whose_locks_do_not_count(open_window, week, person):
    assert subprocess.run([sys.executable, "-c", CRASH, open_window.home, week]).returncode == 9
    person.answers = ["Recover"]
    window = open_window()
    assert window.document.project.scenario_name == "Unsaved" and window.isWindowModified()
    assert window.filing.save()
    assert load_project(week).scenario_name == "Unsaved" and copies(open_window) == []


def test_an_edit_is_copied_by_itself_and_a_live_windows_copy_is_not_offered(window, open_window, qtbot):
    window.autosave.timer.setInterval(0)
    rename(window)
    qtbot.waitUntil(lambda: bool(copies(open_window)), timeout=30_000)
    assert load_project(copies(open_window)[0].path) == window.document.project
    assert not open_window().has_project
    window.document.undo_stack.undo()
    assert copies(open_window) == []


def test_work_that_is_given_up_leaves_no_copy(window, open_window, person):
    rename(window)
    assert window.autosave.write_now() and copies(open_window)
    person.answers = ["Don't save"]
    assert window.close() and copies(open_window) == []


@pytest.mark.parametrize(("answer", "left"), [("Discard", 0), ("Ask me next time", 1)])
def test_a_copy_can_be_declined(open_window, week, person, answer, left):
    leave_copy(open_window, week)
    person.answers = [answer]
    assert open_window(week).document.project.scenario_name == "Main"
    assert len(copies(open_window)) == left


def test_recovered_work_does_not_replace_a_later_save(open_window, week, person):
    os.utime(leave_copy(open_window, week).path, (1e9, 1e9))
    save_project(replace(load_project(week), scenario_name="Later"), week)
    person.answers = ["Recover"]
    window = open_window()
    assert window.document.project.scenario_name == "Unsaved" and window.filing.path is None


def test_an_unexpected_error_is_logged_and_shown_once_with_an_offer_to_save(window, week, person, qtbot):
    def fail():
        raise RuntimeError("a slipped mooring")

    rename(window)
    log = week.with_name("errors.log")
    mishaps = Mishaps(window, log)
    person.answers = ["Save"]
    try:
        for count in (1, 2):
            QTimer.singleShot(0, fail)
            qtbot.waitUntil(lambda count=count: log.read_text().count("RuntimeError: a slipped") == count)
        qtbot.waitUntil(lambda: not window.isWindowModified())
        qtbot.wait(1)
    finally:
        mishaps.stop_watching()
    assert len(person.read) == 1 and str(log) in person.read[0]
    assert load_project(week).scenario_name == "Unsaved"
