import pytest

from berthplanner.cli.main import main
from berthplanner.files.examples import load_example
from berthplanner.files.project_file import load_project


def test_it_makes_a_terminal_with_one_quay(tmp_path):
    path = tmp_path / "Port Alder.berth"
    assert main(["new", str(path), "--quay", "1150", "--cranes", "12", "--timezone", "Asia/Seoul"]) == 0
    terminal = load_project(path).terminal
    [quay] = terminal.quays
    assert (terminal.name, terminal.timezone, quay.length_m, len(quay.cranes)) == (
        "Port Alder",
        "Asia/Seoul",
        1150,
        12,
    )


def test_it_replaces_a_file_only_when_told(tmp_path, capsys):
    path = tmp_path / "week.berth"
    path.write_text("precious")
    assert main(["new", str(path), "--example", "tidal"]) == 2
    assert "--force" in capsys.readouterr().err and path.read_text() == "precious"
    assert main(["new", str(path), "--example", "tidal", "--force"]) == 0
    assert load_project(path) == load_example("tidal")


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--quay 500", "--cranes"),
        ("--quay nan --cranes 2", "length"),
        ("--quay -5 --cranes 2", "length"),
        ("--quay 500 --cranes 1000000000", "0 to 60"),
        ("--quay 500 --cranes 2 --timezone Atlantis", "time zone"),
        ("--example nowhere", "container"),
        ("--example tidal --quay 500", "Leave out"),
    ],
)
def test_a_bad_request_is_explained_and_writes_nothing(tmp_path, capsys, flags, words):
    assert main(["new", str(tmp_path / "week.berth"), *flags.split()]) == 2
    assert words in capsys.readouterr().err and list(tmp_path.iterdir()) == []
