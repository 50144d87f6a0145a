"""No lost work: what is on the disk after saving goes wrong, and what damaged files give."""

import codecs
import errno
import json
import os
import random
import sys
from contextlib import suppress
from dataclasses import replace

import pytest

from benchmarks.kill_while_saving import kill_repeatedly
from berthplanner.files.locks import lock_path
from berthplanner.files.project_file import backup_path, load_project, save_project
from berthplanner.files.recovery import RecoveryCopy, recovery_copies
from berthplanner.model.errors import InputError
from berthplanner.rules.checker import check
from berthplanner.solve.optimising import optimise
from tests.harbour import call, project
from tests.random_projects import random_project

OLD, NEW = project([call("Aster")]), project([call("Birch")])
ODD_VALUES = (
    None, True, -1, 0, 1e308, float("nan"), float("inf"), 10**400, "", " ", "\ud800", "\0", "<b>&", "2206-01-01T00:00",
    "0001-01-01T00:00+14:00", "9999-12-31T23:59-12:00", "../..", "x" * 20_000, [], [[]], [None], {}, {"name": 1},
)  # fmt: skip


@pytest.fixture
def path(tmp_path):
    save_project(OLD, tmp_path / "week.berth")
    return tmp_path / "week.berth"


def fail_with(number):
    def fail(*_, **__):
        raise OSError(number, os.strerror(number))

    return fail


@pytest.mark.parametrize("seed", range(20))
def test_any_project_survives_saving_and_loading(path, seed):
    save_project(random_project(seed), path)
    assert load_project(path) == random_project(seed)


def test_text_that_is_not_unicode_is_saved_too(path):
    odd = project([call("Aster", notes="\ud800")])
    save_project(odd, path)
    assert load_project(path) == odd


def test_saving_the_same_again_keeps_the_backup(path):
    save_project(NEW, path)
    save_project(NEW, path)
    assert load_project(backup_path(path)) == OLD


def test_the_backup_is_kept_on_a_disk_without_hard_links(path, monkeypatch):
    monkeypatch.setattr(os, "link", fail_with(errno.EPERM))
    save_project(NEW, path)
    assert load_project(backup_path(path)) == OLD


def test_a_failing_backup_does_not_cost_the_save(path, caplog):
    backup_path(path).mkdir()
    save_project(NEW, path)
    assert load_project(path) == NEW and "backup" in caplog.text


def test_a_full_disk_leaves_only_the_old_file(path, monkeypatch):
    monkeypatch.setattr(os, "fsync", fail_with(errno.ENOSPC))
    with pytest.raises(InputError, match="free some space"):
        save_project(NEW, path)
    assert load_project(path) == OLD and list(path.parent.iterdir()) == [path]


def test_a_read_only_file_is_not_replaced(path):
    path.chmod(0o444)
    with pytest.raises(InputError, match="read-only"):
        save_project(NEW, path)
    assert load_project(path) == OLD


def test_a_read_only_folder_keeps_the_old_file(path):
    path.parent.chmod(0o555)
    try:
        if os.access(path.parent, os.W_OK):
            pytest.skip("this user may write anywhere")
        with pytest.raises(InputError, match="Nothing was changed"):
            save_project(NEW, path)
    finally:
        path.parent.chmod(0o755)
    assert load_project(path) == OLD


@pytest.mark.skipif(sys.platform == "win32", reason="needs links and modes")
def test_a_link_stays_a_link_and_the_mode_is_kept(path):
    path.chmod(0o600)
    (link := path.with_name("link.berth")).symlink_to(path)
    save_project(NEW, link)
    assert link.is_symlink() and load_project(path) == NEW and path.stat().st_mode & 0o777 == 0o600


def test_saving_over_an_open_file_warns(path, caplog):
    lock_path(path).touch()
    save_project(NEW, path)
    assert "open in a window" in caplog.text


def test_killed_while_saving_the_file_is_old_or_new(tmp_path):
    tally = kill_repeatedly(tmp_path, kills=4, calls=20)
    assert tally["old"] + tally["new"] == 4 and tally["damaged backup"] == 0


def test_a_byte_order_mark_and_windows_line_ends_do_no_harm(path):
    path.write_bytes(codecs.BOM_UTF8 + path.read_bytes().replace(b"\n", b"\r\n"))
    assert load_project(path) == OLD


@pytest.mark.parametrize("data", [b"", b"null", b"[]", b"{}", b"PK\3\4\xff\xfe", b"[" * 200_000, b"9" * 9000])
def test_a_file_of_another_kind_is_named(path, data):
    path.write_bytes(data)
    with pytest.raises(InputError, match=r"week\.berth"):
        load_project(path)


def test_a_hand_edit_names_the_record_and_field(path):
    path.write_text(path.read_text().replace('"moves": 200', '"moves": "many"'))
    with pytest.raises(InputError, match="Call “Aster”, moves"):
        load_project(path)


def test_a_truncated_file_is_refused(path):
    data = path.read_bytes().rstrip()
    for size in range(0, len(data), 13):
        path.write_bytes(data[:size])
        with pytest.raises(InputError):
            load_project(path)


def slots(node):
    for key in node if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from slots(node[key])


@pytest.mark.parametrize("seed", range(int(os.environ.get("BERTHPLANNER_DAMAGE_SEEDS", 8))))
def test_a_damaged_project_is_refused_or_can_be_checked_and_saved(path, seed):
    draw, sound = random.Random(seed), random_project(seed, calls=3)
    save_project(replace(sound, plan=optimise(sound, "fcfs").project.plan), path)
    text = path.read_text(encoding="utf-8")
    for _ in range(40):
        content = json.loads(text)
        every = list(slots(content))
        (node, key), (other, other_key) = draw.choice(every), draw.choice(every)
        if draw.random() < 0.15:
            del node[key]
        else:
            node[key] = draw.choice([*ODD_VALUES, *[json.loads(json.dumps(other[other_key]))] * 8])
        path.write_text(json.dumps(content))
        loaded = None
        with suppress(InputError):
            loaded = load_project(path)
        if loaded:
            check(loaded)
            save_project(loaded, path)
            assert load_project(path) == loaded


def test_a_late_write_does_not_bring_a_discarded_recovery_copy_back(tmp_path):
    copy = RecoveryCopy.fresh(tmp_path)
    turn = copy.next_turn()
    copy.discard()
    copy.write(OLD, "Week", None, turn)
    assert recovery_copies(tmp_path) == []
