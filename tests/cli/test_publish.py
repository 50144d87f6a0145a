import csv
from dataclasses import replace

import pytest

from berthplanner import load_project, save_project
from berthplanner.cli.main import main
from berthplanner.model.calls import Shifting
from berthplanner.model.harbour import Harbour, MovementPool, PoolNeed
from berthplanner.model.tides import Channel
from tests.files.exporting.issued import moved, week, with_call
from tests.harbour import call, project, visit


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    save_project(week(), tmp_path / "week.berth")
    return lambda command, *words: (main([command, "week.berth", *words]), *capsys.readouterr())


def edit(change):
    save_project(change(load_project("week.berth")), "week.berth")


def test_revisions_are_numbered_kept_and_compared(run, tmp_path):
    names = [f"plan.{ending}" for ending in ("html", "json", "ics", "csv", "xlsx", "txt")]
    assert run("publish", *names)[0] == 0
    edit(lambda planned: moved(planned, "Aurora", 2))
    status, out, _ = run("publish", *names)
    assert (status, out.splitlines()[0].split(" to ")[0]) == (0, "Issued revision 2")
    assert "Since revision 1: 1 moved" in (tmp_path / "plan.txt").read_text("utf-8")
    edit(lambda planned: with_call(planned, "Boreas", cancelled=True))
    run("publish", "plan.txt")
    assert run("revisions", "3", "1")[1].startswith("From revision 1 to 3: 1 cancelled, 1 moved.")
    assert len(run("revisions")[1].splitlines()) == 3
    assert "Give one from 1 to 3" in run("revisions", "1", "4")[2]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["plan.csv", "plan.doc"], "not known"),
        (["plan.csv", "missing/plan.ics"], "no such folder"),
        (["plan.csv", "mine.txt"], "exists already"),
        (["plan.csv", "--line", "Cedar"], "Choose one of Alder Line, Birch Line"),
    ],
)
def test_a_refused_issue_writes_and_records_nothing(run, tmp_path, words, cause):
    (tmp_path / "mine.txt").write_text("notes")
    status, _, error = run("publish", *words)
    assert (status, cause in error) == (2, True)
    assert not (tmp_path / "plan.csv").exists()
    assert not load_project("week.berth").revisions


def test_an_agents_issue_warns_of_her_estimates(run):
    edit(lambda planned: with_call(planned, "Boreas", agent="Quill & Co", draft_in_m=None))
    _, out, error = run("publish", "plan.txt", "--agent", "quill & co")
    assert "Boreas" in out
    assert "Aurora" not in out
    assert error == "Warning: The draft is only an estimate for 1 vessel: Boreas.\n"


def test_the_days_movements(run, tmp_path):
    tugs = MovementPool("tugs", 3, held_min=30, needs=(PoolNeed(inwards=3, outwards=2, shifting=1),))
    own = call("Aurora", 0, draft_in_m=9, draft_out_m=8, shiftings=(Shifting("second", 100),))
    visits = [visit("Aurora", 2), replace(visit("Aurora", 7, 9, position_m=300), shifting="second")]
    planned = project(
        [own, call("Boreas", 30)],
        [*visits, visit("Boreas", 32)],
        channel=Channel(transit_min=120),
        harbour=Harbour(pools=(tugs,)),
    )
    edit(lambda _: planned)
    assert run("movements", "day.csv", "--day", "2026-03-02")[0] == 0
    rows = csv.DictReader((tmp_path / "day.csv").read_text("utf-8-sig").splitlines())
    assert [
        [row[name] for name in ("Starts", "Ends", "Movement", "Draft m", "To", "Tugs")] for row in rows
    ] == [
        ["Mon 2 Mar 00:00", "02:00", "In", "9.0", "North, 0–200 m", "3 (01:30–02:00)"],
        ["Mon 2 Mar 06:00", "07:00", "Shift", "8.0", "North, 300–500 m", "1"],
        ["Mon 2 Mar 09:00", "11:00", "Out", "8.0", "Sea", "2 (09:00–09:30)"],
    ]
    assert "Tue 3 Mar 06:00 to 08:00: In, Boreas" in run("movements", "--day", "2026-03-03")[1]
    for name in ("day.csv", "day.xlsx", "day.xlsx", "day.txt", "day.txt"):
        assert run("movements", name, "--day", "2026-04-01")[1].startswith("Wrote 0 movements")
