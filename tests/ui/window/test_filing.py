import errno
import json
import os
from dataclasses import replace

from PySide6.QtCore import Qt

from berthplanner.files.locks import lock_path
from berthplanner.files.project_file import backup_path, load_project, save_project
from berthplanner.ui.editors.inspector.panel import Inspector
from berthplanner.ui.window.recent import recent_files
from berthplanner.ui.window.start_screen import Card
from tests.shared_files import INSTANCES, needs_shared

CTRL = Qt.KeyboardModifier.ControlModifier


def unplan_aster(window):
    window.document.edit_plan("Unplan Aster", window.document.project.plan.without(["Aster"]))
    return window.document.project


def change_elsewhere(path):
    theirs = replace(load_project(path), scenario_name="Theirs")
    save_project(theirs, path)
    return theirs


def test_saving_clears_the_mark_and_keeps_a_backup(window, week, qtbot):
    before, after = window.document.project, unplan_aster(window)
    assert window.isWindowModified() and "week.berth" in window.windowTitle()
    qtbot.keyClick(window, Qt.Key.Key_S, CTRL)
    assert not window.isWindowModified()
    assert (load_project(week), load_project(backup_path(week))) == (after, before)


def test_a_value_that_is_still_being_typed_is_saved(window, week, qtbot):
    window.document.select(["Aster"])
    window.desk.actions["inspect"].trigger()
    qtbot.waitUntil(lambda: window.findChild(Inspector) is not None)
    box = window.findChild(Inspector).call.fields["moves"].box
    box.setFocus()
    box.selectAll()
    qtbot.keyClicks(box, "175")
    qtbot.keyClick(box, Qt.Key.Key_S, CTRL)
    assert load_project(week).calls[0].moves == 175


def test_closing_asks_before_changes_are_lost(window, week, person):
    edited = unplan_aster(window)
    person.answers = ["Cancel", "Save"]
    assert not window.close()
    assert window.close()
    assert load_project(week) == edited and not lock_path(week).exists()


def test_cancelling_save_as_keeps_the_window_open(open_window, person):
    window = open_window()
    window.filing.open_example("tanks")
    window.document.edit("Rename", replace(window.document.project, scenario_name="Trial"))
    person.answers = ["Save"]
    assert not window.close()


def test_save_as_adds_the_suffix_and_asks_before_replacing(window, week, person):
    other = week.with_name("other.berth")
    other.write_text("precious")
    person.file, person.answers = week.with_name("other"), ["Cancel", "Replace"]
    assert not window.filing.save_as() and other.read_text() == "precious"
    assert window.filing.save_as() and window.filing.path == other
    assert lock_path(other).exists() and not lock_path(week).exists()


@needs_shared
def test_a_benchmark_instance_is_never_overwritten(open_window, tmp_path, person):
    path = tmp_path / "instance.json"
    path.write_bytes(data := min(INSTANCES.values(), key=os.path.getsize).read_bytes())
    window = open_window(path)
    person.file = path
    assert window.filing.save()
    assert path.read_bytes() == data
    assert load_project(tmp_path / "instance.json.berth") == window.document.project


def test_a_full_disk_keeps_the_old_file_and_the_open_project(window, week, person, monkeypatch):
    def fail(_descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    old, edited = week.read_bytes(), unplan_aster(window)
    monkeypatch.setattr(os, "fsync", fail)
    person.answers = ["Save", "Cancel"]
    assert not window.close()
    assert "free some space" in person.read[-1]
    assert week.read_bytes() == old and window.document.project == edited and window.isWindowModified()


def test_a_change_on_disk_is_noticed_before_saving(window, week, person):
    theirs, mine = change_elsewhere(week), unplan_aster(window)
    person.answers = ["Cancel", "Overwrite"]
    assert not window.filing.save() and load_project(week) == theirs
    assert window.filing.save()
    assert (load_project(week), load_project(backup_path(week))) == (mine, theirs)


def test_a_change_on_disk_can_be_reloaded(window, week, person):
    window.filing.offer_reload()
    theirs = change_elsewhere(week)
    person.answers = ["Reload"]
    window.filing.offer_reload()
    assert window.document.project == theirs and window.filing.path == week


def test_a_second_window_gets_a_copy_and_is_warned_before_overwriting(window, open_window, week, person):
    person.answers, person.file = ["View it", "Cancel"], week
    second = open_window(week)
    assert second.filing.path is None and second.document.project == window.document.project
    assert not second.filing.save()
    assert all("in use by you in another window, since" in message for message in person.read)
    window.close()
    assert second.filing.save()


def test_a_project_is_taken_over_and_its_first_window_is_told(window, open_window, week, person, qtbot):
    person.answers = ["Take it over", "Carry on", "Cancel"]
    second = open_window(week)
    assert second.filing.path == week and second.filing.save()
    window.filing.renewal.timeout.emit()
    qtbot.waitUntil(lambda: len(person.read) == 2, timeout=30_000)
    assert "has been taken over by" in person.read[1] and not window.filing.save()
    window.close()
    assert lock_path(week).exists()


def test_a_damaged_file_offers_its_backup_and_is_left_alone(open_window, week, person):
    original = load_project(week)
    change_elsewhere(week)
    week.write_bytes(damaged := week.read_bytes()[:200])
    person.answers = ["Open the backup"]
    window = open_window(week)
    assert "line" in person.read[0]
    assert window.document.project == original and window.filing.path is None
    assert week.read_bytes() == damaged


def test_a_newer_file_is_refused_and_the_open_project_stays(window, week, person):
    newer, before = week.with_name("newer.berth"), window.document.project
    newer.write_text(json.dumps({"format": "berth-project", "version": 99}))
    person.answers = ["Close"]
    window.filing.open(newer)
    assert "newer Berth Planner" in person.read[0]
    assert window.document.project is before and window.filing.path == week


def test_the_start_screen_opens_a_recent_file_and_forgets_a_missing_one(window, week, person, qtbot):
    def close_and_click():
        window.desk.actions["close"].trigger()
        assert not window.has_project
        cards = reversed(window.start_screen.findChildren(Card))
        qtbot.mouseClick(next(c for c in cards if c.accessibleName() == week.name), Qt.MouseButton.LeftButton)

    close_and_click()
    assert window.has_project and window.filing.path == week
    week.unlink()
    person.answers = ["Close"]
    close_and_click()
    assert not window.has_project and recent_files() == []
