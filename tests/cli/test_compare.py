import pytest

from berthplanner.cli.main import main
from berthplanner.files.project_file import save_project
from tests.harbour import call, project, quay


@pytest.fixture
def path(tmp_path):
    calls = [call("Long", moves=500), call("Short", moves=50)]
    save_project(project(calls, quays=(quay(length_m=200),)), tmp_path / "week.berth")
    return str(tmp_path / "week.berth")


def test_it_prints_a_row_for_each_solver(path, capsys):
    assert main(["compare", path, "--solvers", "fcfs, priority-rules,ma-3lga", "--time-limit", "600"]) == 0
    heading, fcfs, rules, ma = capsys.readouterr().out.splitlines()
    assert all(word in heading for word in ("cost", "bound", "time"))
    assert fcfs.split()[:4] == ["fcfs", "121", "+450.0%", "-"]
    assert rules.split()[:3] == ["priority-rules", "22", "best"]
    assert "ma-3lga does not model free positions along a quay" in ma


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--solvers", "jiao-ga"], "does not model fixed crane groups"),
        (["--solvers", "quick"], "no solver “quick”"),
        (["--solvers", ","], "names no solver"),
        (["--time-limit", "-1"], "Give a number of seconds above 0"),
    ],
)
def test_a_request_that_cannot_be_used_is_explained_once(path, capsys, flags, words):
    assert main(["compare", path, *flags]) == 2
    assert capsys.readouterr().err.count(words) == 1


def test_an_unplanned_call_gives_status_1(tmp_path, capsys):
    save_project(project([call("Giant", length_m=450)], quays=(quay(length_m=200),)), tmp_path / "a.berth")
    assert main(["compare", str(tmp_path / "a.berth"), "--solvers", "fcfs"]) == 1
    assert "1 unplanned" in capsys.readouterr().out
