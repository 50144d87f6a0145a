import json
import os
import subprocess
import sys
from datetime import datetime

import openpyxl
import pytest

from berthplanner import load_project, save_project
from berthplanner.cli.main import main
from tests.harbour import at, call, project, visit

SHIPS = [
    call("=1+1", 0, line="+Line", draft_in_m=9.5, draft_out_m=8.25, wished_departure=at(7), voyage="012E"),
    call("한빛, “Étoile”", 24 * 27 + 1.5, length_m=199.9, moves=1234, beam_m=32.2),
]


@pytest.fixture
def planned(tmp_path):
    save_project(project([call("A")], [visit("A")]), tmp_path / "week.berth")
    return tmp_path / "week.berth"


def export(*words):
    return main(["export", *map(str, words)])


def export_elsewhere(*words, first=""):
    code = f"import sys; {first}from berthplanner.cli.main import main; sys.exit(main())"
    environment = {
        name: value for name, value in os.environ.items() if name not in ("QT_QPA_PLATFORM", "DISPLAY")
    }
    command = [sys.executable, "-c", code, "export", *map(str, words)]
    return subprocess.run(command, env=environment, capture_output=True, text=True, check=False)


def test_a_pdf_needs_no_display(planned, tmp_path):
    assert export_elsewhere(planned, tmp_path / "plan.PDF").returncode == 0
    assert (tmp_path / "plan.PDF").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(("suffix", "status"), [("xlsx", 0), ("csv", 0), ("ics", 0), ("png", 2)])
def test_only_drawings_need_qt(planned, tmp_path, suffix, status):
    out = tmp_path / f"plan.{suffix}"
    done = export_elsewhere(planned, out, first="sys.modules['PySide6'] = None; ")
    assert (done.returncode, out.exists(), "needs Qt" in done.stderr) == (status, not status, bool(status))


@pytest.mark.parametrize(
    ("out", "flags", "cause"),
    [
        ("plan.docx", [], "one of .pdf"),
        ("missing/plan.csv", [], "Cannot write"),
        ("plan.pdf", ["--days-per-page", 0], "Give 1 to"),
        ("plan.csv", ["--to", "9999-12-31"], "out of range"),
    ],
)
def test_a_request_that_cannot_be_used(planned, tmp_path, capsys, out, flags, cause):
    assert export(planned, tmp_path / out, *flags) == 2
    assert cause in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [planned]


def test_flags_may_stand_between_the_files(planned, tmp_path, capsys):
    assert export(planned, "--from", "2026-03-05", tmp_path / "plan.csv") == 0
    assert "0 visits" in capsys.readouterr().out


def test_a_faulty_plan_is_written_with_a_warning(tmp_path, capsys):
    save_project(project([call("A"), call("B", 9)], [visit("A")]), tmp_path / "week.berth")
    assert export(tmp_path / "week.berth", tmp_path / "plan.ics") == 1
    assert "1 unplanned call" in capsys.readouterr().err
    assert (tmp_path / "plan.ics").exists()


def test_the_csv_reads_back_across_a_clock_change(tmp_path):
    source, table, copy = (tmp_path / name for name in ("source.berth", "plan.csv", "copy.berth"))
    save_project(project(SHIPS, [visit("=1+1", 1)], timezone="Europe/Madrid"), source)
    save_project(project(timezone="Europe/Madrid"), copy)
    export(source, table)
    assert main(["import", "calls", str(table), "--into", str(copy)]) == 0
    for field in (
        "name",
        "line",
        "voyage",
        "eta",
        "wished_departure",
        "length_m",
        "beam_m",
        "draft_out_m",
        "moves",
    ):
        assert [getattr(each, field) for each in load_project(copy).calls] == [
            getattr(s, field) for s in SHIPS
        ]


def test_a_filled_in_template_imports(tmp_path, capsys):
    path = tmp_path / "schedule.xlsx"
    assert main(["template", str(path)]) == 0
    workbook = openpyxl.load_workbook(path)
    assert workbook.active.max_row == 1
    filled = {"Vessel": "Aurora", "ETA": datetime(2026, 3, 2, 14, 30), "Length (m)": 210, "Moves": 800}
    workbook.active.append([filled.get(cell.value) for cell in workbook.active[1]])
    workbook.save(path)
    capsys.readouterr()
    assert main(["import", "calls", str(path), "--json"]) == 0
    [read] = json.loads(capsys.readouterr().out)["calls"]
    assert (read["name"], read["arrival"][:16], read["length_m"], read["moves"]) == (
        "Aurora",
        "2026-03-02T14:30",
        210,
        800,
    )
