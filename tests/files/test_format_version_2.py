"""Files that users have saved must mean the same in every later release. Never rewrite the two data files."""

import json
from pathlib import Path

import pytest

from berthplanner import check, load_project, save_project
from tests.files.test_format_version_1 import defaults_of, record_types

SAVED = Path(__file__).with_name("version_2.berth")
DEFAULTS = json.loads(Path(__file__).with_name("version_2_defaults.json").read_text(encoding="utf-8"))


def test_a_file_of_version_2_opens_whole(tmp_path):
    project = load_project(SAVED)
    save_project(project, tmp_path / "again.berth")
    was, again = (json.loads(each.read_text(encoding="utf-8")) for each in (SAVED, tmp_path / "again.berth"))
    assert again | {"version": 2} == was
    assert project.revisions and project.history and project.connections and project.terminal.learning.curves
    assert check(project).cost == 422.666667


@pytest.mark.parametrize("record", DEFAULTS)
def test_what_files_leave_out_keeps_its_meaning(record):
    present = defaults_of(record_types()[record])
    assert {name: present[name] for name in DEFAULTS[record]} == DEFAULTS[record]
