import json

import pytest

from berthplanner.cli.main import main
from berthplanner.files.project_file import load_project, save_project
from tests.harbour import at, project


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    """Imports the text, and gives the exit status with the output: as JSON if asked for, or else as text."""
    monkeypatch.chdir(tmp_path)
    save_project(project(timezone="Europe/Madrid"), "week.berth")

    def run(kind, text, options=""):
        (tmp_path / "table.csv").write_text(text, encoding="utf-8")
        status = main(["import", kind, "table.csv", *options.split()])
        printed = capsys.readouterr()
        return status, json.loads(printed.out) if "--json" in options else printed.out + printed.err

    return run


def test_json_lists_every_row_as_written(run):
    status, output = run(
        "calls",
        "Vessel,ETA,LOA\nAurora,2026-03-02 08:00,200\nAurora,2026-03-02 08:00,\nBoreas,soon",
        "--json",
    )
    wanted = {
        "name": "Aurora",
        "arrival": "2026-03-02T08:00",
        "departure": None,
        "length_m": 200,
        "draft_m": None,
        "moves": None,
    }
    assert status == 1 and len(output["calls"]) == 2
    assert wanted.items() <= output["calls"][0].items()
    assert [each["row"] for each in output["problems"]] == [4]


def test_into_a_project_times_are_the_terminals_and_a_second_import_leaves_the_file_alone(run, tmp_path):
    text = "Vessel,ETA\nAurora,2026-03-02T08:00Z"
    status, output = run("calls", text, "--into week.berth --json")
    assert (status, output["calls"][0]["arrival"]) == (0, "2026-03-02T09:00+01:00")
    assert load_project("week.berth").calls[0].eta == at(8)
    written = (tmp_path / "week.berth").stat().st_mtime_ns
    assert "0 new, 0 changed, 1 unchanged" in run("calls", text, "--into week.berth")[1]
    assert (tmp_path / "week.berth").stat().st_mtime_ns == written


def test_gone_calls_are_cancelled_only_when_told(run):
    run("calls", "Vessel,ETA\nAurora,2026-03-02", "--into week.berth")
    assert "Gone, and kept: Aurora" in run("calls", "Vessel,ETA\nBoreas,2026-03-02", "--into week.berth")[1]
    run("calls", "Vessel,ETA\nBoreas,2026-03-02", "--into week.berth --cancel-gone")
    assert [call.cancelled for call in load_project("week.berth").calls] == [True, False]


def test_as_plan(run):
    run(
        "calls",
        "Vessel,Berth,ETB,ETD\nAurora,North,2026-03-02 09:00,2026-03-02 13:00",
        "--into week.berth --as-plan",
    )
    assert [(each.start, each.leave) for each in load_project("week.berth").plan.visits] == [(at(8), at(12))]


_TWO_PORTS = json.dumps(
    [
        {"vesselName": port, "portToVisit": port, "portAreaDetails": [{"eta": "2026-03-02T08:00Z"}]}
        for port in ("XXALD", "XXBIR")
    ]
)


@pytest.mark.parametrize(
    ("kind", "text", "named", "answer"),
    [
        ("calls", "Vessel,ETA\nAurora,03/04/2026", "--date-order", "--date-order mdy"),
        ("calls", "Wer,Wann\nAurora,2026-03-04", "--column", "--column wer=name --column 2=eta"),
        ("calls", _TWO_PORTS, "--port", "--port XXBIR"),
        ("tides", "Time,Height\n2026-03-02 08:00,1.5", "--unit", "--unit m"),
        ("tides", "Time,Height (m)\n03/04/2026 08:00,1.5", "--date-order", "--date-order dmy"),
    ],
)
def test_what_cannot_be_told_names_its_option_and_changes_nothing(run, kind, text, named, answer):
    before = load_project("week.berth")
    status, output = run(kind, text, "--into week.berth")
    assert status == 2 and named in output and load_project("week.berth") == before
    assert run(kind, text, f"--into week.berth {answer}")[0] == 0
    assert load_project("week.berth") != before


@pytest.mark.parametrize(
    "options",
    [
        "--port XXNON",
        "--timezone Mars/Olympus",
        "--encoding nonsense",
        "--sheet Two",
        "--column 9=eta",
        "--column 1=x",
    ],
)
def test_bad_options_are_refused(run, options):
    status, output = run("calls", "Vessel,ETA\nAurora,2026-03-02", options)
    assert status == 2 and options.split()[1] in output


def test_tides(run):
    text = "Time (UTC),Height (ft)\n2026-03-02 08:00,10\n2026-03-02 09:00,x\n2026-03-02 10:00,5"
    status, output = run("tides", text, "--unit cm --json")
    assert (status, output["points"][0]) == (1, {"time": "2026-03-02T08:00", "height_m": 3.048})
    assert [each["row"] for each in output["problems"]] == [3]
    run("tides", text, "--into week.berth --datum-offset 1")
    assert [(each.time, each.height_m) for each in load_project("week.berth").terminal.tide.heights] == [
        (at(8), 4.048),
        (at(10), 2.524),
    ]
