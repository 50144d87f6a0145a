import errno
import json
import os
import sys
import threading
import tracemalloc

import pytest

from berthplanner.files import disk
from berthplanner.files.disk import read_bytes, write_atomically
from berthplanner.files.project_file import load_project, save_project
from berthplanner.model.errors import InputError
from tests.harbour import call, project

on_windows = pytest.mark.skipif(sys.platform != "win32", reason="only there can an open file not be replaced")


@pytest.fixture
def plan(tmp_path):
    (tmp_path / "plan.xlsx").write_bytes(b"old")
    return tmp_path / "plan.xlsx"


@pytest.mark.parametrize(("refusals", "content"), [(3, b"new"), (99, b"old")])
def test_a_held_file_is_tried_again_for_a_while(plan, monkeypatch, refusals, content):
    replace, left = os.replace, iter(range(refusals))

    def reluctantly(source, target):
        if target == plan and next(left, None) is not None:
            raise OSError(errno.EBUSY, "busy")
        replace(source, target)

    monkeypatch.setattr(os, "replace", reluctantly)
    monkeypatch.setattr(disk.time, "sleep", lambda _: None)
    if content == b"new":
        write_atomically(plan, b"new")
    else:
        with pytest.raises(InputError, match="another program has it open"):
            write_atomically(plan, b"new", plan.with_suffix(".bak"))
    assert plan.read_bytes() == content and list(plan.parent.iterdir()) == [plan]


@on_windows
def test_a_file_that_is_really_open_is_named_and_written_once_it_is_closed(plan):
    with plan.open("rb") as held:
        with pytest.raises(InputError, match="close it there"):
            write_atomically(plan, b"new", plan.with_suffix(".bak"))
        assert list(plan.parent.iterdir()) == [plan]
        threading.Timer(0.2, held.close).start()
        write_atomically(plan, b"new")
    assert plan.read_bytes() == b"new"


@pytest.mark.skipif(sys.platform == "win32" or os.geteuid() != 0, reason="only root may give a file away")
def test_the_owner_and_group_are_kept(plan):
    os.chown(plan, 1234, 5678)
    write_atomically(plan, b"new")
    assert (plan.stat().st_uid, plan.stat().st_gid) == (1234, 5678)


def test_a_path_of_over_260_characters_can_be_used(tmp_path):
    folder = tmp_path.joinpath(*["berth plans of this year" * 2] * 6)
    disk.of_any_length(folder).mkdir(parents=True)
    for data in (b"old", b"new"):
        write_atomically(folder / "week", data, folder / "backup")
    assert [read_bytes(folder / name, 9) for name in ("backup", "week")] == [b"old", b"new"]


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        ({"calls": [{}] * 60_000}, "calls: 60,000 are more than the limit of 50,000"),
        ({"scenarios": [{"calls": [{}] * 60_000}]}, "more than the limit"),
        ({"plan": {"visits": [{}] * 60_000}}, "visit 1, call: it is missing"),
        ({str(number): 0 for number in range(60_000)}, "more than the limit"),
    ],
)
def test_a_flood_of_records_is_refused_before_it_fills_the_memory(tmp_path, content, complaint):
    path = tmp_path / "week.berth"
    save_project(project([call("Aster")]), path)
    load_project(path)
    path.write_text(json.dumps({"format": "berth-project", "version": 2} | content))
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=complaint):
            load_project(path)
        assert tracemalloc.get_traced_memory()[1] < 20e6
    finally:
        tracemalloc.stop()


def test_what_could_not_be_opened_again_does_not_replace_the_file(tmp_path, monkeypatch):
    monkeypatch.setattr(disk, "MOST_JSON_RECORDS", 3)
    with pytest.raises(InputError, match="too large to be opened again"):
        save_project(project([call("Aster")]), tmp_path / "week.berth")
    assert not list(tmp_path.iterdir())
