import json
import subprocess
import sys
from dataclasses import replace

import pytest

from berthplanner import load_project, save_project
from berthplanner.cli.main import main
from tests.harbour import call, project, visit

INSTANCE = {
    "format": "berth-instance/1",
    "minutes_per_step": 45,
    "metres_per_unit": 3,
    "crane_policy": "none",
    "quays": [{"id": "Q", "length": 10}],
    "vessels": [
        {"id": name, "arrival": 0, "length": 6, "costs": {"wait": 1}, "places": {"Q": terms}}
        for name, terms in (
            ("Slow", {"handling": 5}),
            ("Quick", {"handling": 2, "preferred": 7, "deviation_cost": 1}),
        )
    ],
}


def run(*words):
    return main([str(word) for word in words])


def test_a_project_is_solved_saved_and_then_passes(tmp_path, capsys):
    path = tmp_path / "week.berth"
    save_project(project([call("Aurora"), call("Boreas", 1)]), path)
    assert run("check", path) == 1
    assert run("solve", path, "--iterations", 200, "--out", path) == 0
    capsys.readouterr()
    assert run("check", path, "--json") == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["cost"], answer["violations"], answer["unplanned"]) == (8, [], [])
    assert answer["visits"][1]["start"] == "2026-03-02T01:00+00:00"


def test_an_instance_gets_a_plan_in_its_own_units(tmp_path):
    source, out = tmp_path / "tiny.json", tmp_path / "plan.json"
    source.write_text(json.dumps(INSTANCE))
    assert run("solve", source, "--solver", "search", "--iterations", 500, "--out", out) == 0
    plan = json.loads(out.read_text())
    assert plan["cost"] == 2 + 3  # Slow waits for Quick, who lies three units short of her wish
    assert [(each["vessel"], each["start"]) for each in plan["visits"]] == [("Slow", 2), ("Quick", 0)]
    assert run("check", source, "--plan", out) == 0


def test_a_vessel_that_fits_nowhere_is_reported_and_the_rest_are_planned(tmp_path, capsys):
    path = tmp_path / "week.berth"
    save_project(project([call("Aurora"), call("Titan", length_m=600)]), path)
    assert run("solve", path, "--iterations", 50, "--out", path) == 1
    assert "Titan is too long for North: 600 m against 500 m." in capsys.readouterr().out
    assert [each.call for each in load_project(path).plan.visits] == ["Aurora"]


def test_check_names_a_clash(tmp_path, capsys):
    path = tmp_path / "week.berth"
    save_project(project([call("Aurora"), call("Boreas")], [visit("Aurora"), visit("Boreas", first=2)]), path)
    assert run("check", path, "--json") == 1
    [clash] = json.loads(capsys.readouterr().out)["violations"]
    assert (clash["rule"], clash["vessels"]) == ("overlap", ["Aurora", "Boreas"])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (("--solver", "magic"), "no solver"),
        (("--time-limit", "nan"), "time limit"),
        (("--threads", "0"), "threads"),
    ],
)
def test_an_unusable_request_is_a_sentence(tmp_path, capsys, options, cause):
    save_project(replace(project(), calls=(call("Aurora"),)), tmp_path / "week.berth")
    assert run("solve", tmp_path / "week.berth", *options) == 2
    assert cause in capsys.readouterr().err


def test_a_damaged_instance_names_the_vessel(tmp_path, capsys):
    (tmp_path / "bad.json").write_text(json.dumps({**INSTANCE, "vessels": [{"id": "V"}]}))
    assert run("check", tmp_path / "bad.json") == 2
    assert "Vessel 1: the key 'places' is missing" in capsys.readouterr().err


def test_commands_import_neither_qt_nor_the_heavy_libraries():
    script = "import sys; from berthplanner.cli.main import main; main(['solvers']); print(*sys.modules)"
    printed = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    ).stdout
    assert printed.startswith("auto ")
    assert not {"PySide6", "numba", "ortools", "pandas"} & set(printed.split())


def test_an_instance_is_not_replaced_by_its_plan(tmp_path, capsys):
    (source := tmp_path / "tiny.json").write_text(json.dumps(INSTANCE))
    assert run("solve", source, "--solver", "fcfs", "--out", source) == 2
    assert "would replace the instance" in capsys.readouterr().err
    assert json.loads(source.read_text()) == INSTANCE


def test_an_unexpected_error_is_a_sentence(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("berthplanner.cli.check.check", lambda project: 1 / 0)
    save_project(project(), tmp_path / "week.berth")
    assert run("check", tmp_path / "week.berth") == 2
    [line] = capsys.readouterr().err.splitlines()
    assert "unexpected error" in line and "ZeroDivisionError in test_solve_and_check.py" in line
