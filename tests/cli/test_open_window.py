import os
import shlex
import subprocess
import sys
from types import SimpleNamespace

import pytest

from berthplanner.cli.main import main
from berthplanner.files.project_file import load_project


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there is always a display")
def test_without_a_display_it_gives_a_command_that_plans_an_example(monkeypatch, capsys):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    assert main([]) == 2
    message = capsys.readouterr().err
    _, command, example = shlex.split(message.strip().splitlines()[-1])
    assert "no display" in message and command == "solve" and load_project(example).calls


def test_missing_system_libraries_are_explained(monkeypatch, capsys):
    def refuse(name, *_):
        if name == "berthplanner.ui.app":
            raise ImportError("libEGL.so.1: cannot open shared object file: No such file or directory")

    monkeypatch.delitem(sys.modules, "berthplanner.ui.app", raising=False)
    monkeypatch.setattr(sys, "meta_path", [SimpleNamespace(find_spec=refuse), *sys.meta_path])
    assert main([]) == 2
    assert "lacks libEGL.so.1" in capsys.readouterr().err


@pytest.mark.skipif(sys.platform == "win32", reason="there Qt says so in a box, which waits for a click")
def test_qt_never_aborts():
    environment = {**os.environ, "QT_QPA_PLATFORM": "absent"}
    ended = subprocess.run(
        [sys.executable, "-m", "berthplanner"], env=environment, capture_output=True, text=True
    )
    assert ended.returncode == 2 and "cannot open" in ended.stderr and " solve " in ended.stderr


def test_a_missing_file_is_named(capsys):
    assert main(["nowhere.berth"]) == 2
    assert "nowhere.berth" in capsys.readouterr().err
