import io
import subprocess
import sys

import pytest

from berthplanner.cli import check
from berthplanner.cli.console import guarded_streams, show_status
from berthplanner.cli.main import main
from berthplanner.files.project_file import load_project, save_project
from tests.harbour import call, project


@pytest.fixture
def week(tmp_path):
    save_project(project([call("한라\x1b[2J\x9b\nCost 0")]), tmp_path / "week.berth")
    return str(tmp_path / "week.berth")


def test_a_pipe_gets_every_letter_and_no_control_code(week, monkeypatch):
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    monkeypatch.setattr(sys, "stdout", pipe := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    assert main(["check", week]) == 1
    assert pipe.buffer.getvalue().decode().startswith("Unplanned (한라 [2J\\u009b Cost 0)")


def test_a_closed_pipe_is_no_error_and_the_work_is_saved(week):
    command = [sys.executable, "-u", "-m", "berthplanner", "solve", week, "--solver", "fcfs", "--out", week]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b"" and process.wait() == 0
    assert load_project(week).plan.visits


def test_the_status_line_is_rubbed_out_with_spaces(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    with guarded_streams():
        for text in ("cost 100", "cost 9", "", ""):
            show_status(text)
    assert terminal.getvalue() == "\rcost 100\r\rcost 9  \r\r      \r"


def test_a_missing_cpp_runtime_is_named(week, monkeypatch, capsys):
    def fail(_):
        raise ImportError(
            "DLL load failed while importing _typeconv: The specified module could not be found."
        )

    monkeypatch.setattr(check, "check", fail)
    assert main(["check", week]) == 2
    assert "Visual C++ Redistributable" in capsys.readouterr().err


@pytest.mark.skipif(sys.platform != "win32", reason="only there has a program no streams")
def test_the_windowed_program_complains_in_a_box(monkeypatch):
    import ctypes

    shown = []
    monkeypatch.setattr(ctypes.windll.user32, "MessageBoxW", lambda _, text, *__: shown.append(text))
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    assert main(["nowhere.berth"]) == 2 and "nowhere.berth" in shown[0]
