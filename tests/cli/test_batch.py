import csv
import signal

import pytest

from berthplanner.cli.main import main
from berthplanner.files.batch import results, running
from berthplanner.files.batch.inputs import family_by_name
from berthplanner.files.project_file import save_project
from berthplanner.model.errors import InputError
from tests.harbour import call, project, quay

SOLVERS = "--solvers fcfs,priority-rules,ma-3lga"


@pytest.fixture(autouse=True)
def two_weeks(tmp_path, monkeypatch):
    """In order of arrival they cost 121 and 61; with Short first, 22 and 17."""
    monkeypatch.chdir(tmp_path)
    for number, moves in enumerate((500, 250), 1):
        calls = [call("Long", moves=moves), call("Short", moves=50)]
        save_project(project(calls, quays=(quay(length_m=200),)), tmp_path / f"week-{number}.berth")


def batch(words=SOLVERS, files="week-*.berth"):
    return main(["compare", *files.split(), "--out", "runs.csv", "--time-limit", "600", *words.split()])


def rows():
    with open("runs.csv", encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_it_writes_a_row_for_each_run_and_sums_up_each_family(capsys):
    assert batch(f"{SOLVERS} --seeds 2 --seed 5") == 0
    assert len(rows()) == 12
    assert [(row["solver"], row["seed"], row["cost"]) for row in rows()[:5]] == [
        ("fcfs", "5", "121"),
        ("fcfs", "6", "121"),
        ("priority-rules", "5", "22"),
        ("priority-rules", "6", "22"),
        ("ma-3lga", "5", ""),
    ]
    assert "does not model free positions" in rows()[4]["note"]
    _, fcfs, rules, refused, _ = capsys.readouterr().out.splitlines()
    mean_above = f"{(121 / 22 + 61 / 17) / 2 - 1:.1%}"
    assert fcfs.split()[:10] == ["week", "fcfs", "2", "4", "4", "0", "0", mean_above, "450.0%", "-"]
    assert rules.split()[6:8] == ["4", "0.0%"]
    assert refused == "Refused in week (4 runs): ma-3lga"


def test_it_goes_on_where_it_was_stopped(monkeypatch, capsys):
    seeds, run_trial = [], running.run_trial

    def interrupted_in_the_third(project, method, seed, *rest):
        seeds.append(seed)
        if len(seeds) == 3:
            signal.raise_signal(signal.SIGINT)
        return run_trial(project, method, seed, *rest)

    monkeypatch.setattr(running, "run_trial", interrupted_in_the_third)
    assert batch("--solvers fcfs --seeds 4", "week-1.berth") == 130
    assert "Stopped after 2 of 4 runs" in capsys.readouterr().out
    assert batch("--solvers fcfs --seeds 4", ".") == 0
    assert seeds == [0, 1, 2, 2, 3, 0, 1, 2, 3]
    assert [row["seed"] for row in rows()] == list("01230123")


def test_a_run_is_made_again_if_its_file_or_its_settings_differ(tmp_path):
    assert batch("--solvers priority-rules") == batch("--solvers priority-rules") == 0
    assert len(rows()) == 2
    batch("--solvers priority-rules,fcfs --set constructor=ACA", "week-1.berth")
    assert [row["solver"] for row in rows()[2:]] == ["priority-rules:constructor=aca", "fcfs"]
    batch("--solvers priority-rules:constructor=aca,fcfs", "week-1.berth")
    batch("--solvers fcfs --time-limit 0.123456", "week-1.berth")
    batch("--solvers fcfs --time-limit 0.123456", "week-1.berth")
    save_project(project([call("Other")]), tmp_path / "week-2.berth")
    batch("--solvers priority-rules")
    assert [row["vessels"] for row in rows()[4:]] == ["2", "1"]


def test_rows_that_could_not_be_written_are_written_later(monkeypatch, capsys):
    tries, write = [], results.write_atomically

    def held_at_first(path, data):
        tries.append(path)
        if len(tries) == 2:
            raise InputError("Excel has it open.")
        write(path, data)

    monkeypatch.setattr(results, "write_atomically", held_at_first)
    assert batch("--solvers fcfs") == 0
    assert "The batch goes on" in capsys.readouterr().err
    assert len(rows()) == 2


def test_generated_instances_are_of_their_recipes_family_and_names_are_no_formulas():
    assert main(["generate", "multiquay", "=a.json", "--vessels", "3", "--set", "quays=1"]) == 0
    assert batch("--solvers fcfs", "=a.json") == batch("--solvers fcfs", "=a.json") == 0
    assert [(row["file"], row["family"]) for row in rows()] == [("'=a.json", "multiquay:quays=1")]


@pytest.mark.parametrize(
    ("stem", "family"),
    [("genmb-20-1", "genmb"), ("lalla-f30x3-01", "lalla"), ("f30x3-01", "f30x3"), ("i01", "i"), ("7", "7")],
)
def test_a_family_is_told_by_the_files_name(stem, family):
    assert family_by_name(stem) == family


@pytest.mark.parametrize(
    ("files", "words", "message"),
    [
        ("week-1.berth gone.json", "", "Cannot read gone.json"),
        ("month-*.berth", "", "holds no project or instance"),
        (".", "--seeds 0", "0 seeds cannot be run"),
        (".", "--threads 0", "0 threads"),
        (".", "--solvers fcfs --plain", "None of these solvers has a plain formulation"),
        (".", "--set colour=red", "None of these solvers has a parameter “colour”"),
        (".", "--solvers tang-lns:cooling=2", "cooling cannot be “2”"),
        (".", "--solvers milp:inequalities=off", "Add --plain"),
        (".", "--solvers milp:fast", "“milp:fast” cannot be read"),
    ],
)
def test_a_bad_request_is_explained_before_any_run(files, words, message, capsys, tmp_path):
    assert batch(words, files) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "runs.csv").exists()


def test_another_file_is_not_written_over_and_a_damaged_row_is_named(tmp_path, capsys):
    path = tmp_path / "runs.csv"
    path.write_text("Vessel,ETA\n")
    assert batch("--solvers fcfs") == 2
    assert path.read_text() == "Vessel,ETA\n"
    assert batch("--solvers fcfs --force") == 0
    path.write_text(path.read_text()[:-40])
    assert batch("--solvers fcfs") == 2
    assert "runs.csv, line 3" in capsys.readouterr().err
