"""A command writes over its own earlier output, and over nothing else without --force."""

import zipfile

import pytest

from berthplanner.cli.main import main

SCHEDULE = b"Vessel,ETA,Length (m),Moves\nAster,2027-03-01 06:00,200,300\n"


@pytest.fixture(autouse=True)
def planned(tmp_path, monkeypatch, qapp):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "calls.csv").write_bytes(SCHEDULE)
    for words in ("new p.berth --quay 500 --cranes 3", "import calls calls.csv --into p.berth"):
        assert main(words.split()) == 0
    assert main(["solve", "p.berth", "--solver", "fcfs", "--out", "p.berth"]) == 0


@pytest.mark.parametrize(
    "command",
    [
        "solve p.berth --solver fcfs --out notes.docx",
        *(f"export p.berth out.{suffix}" for suffix in ("pdf", "png", "svg", "xlsx", "csv", "ics")),
        "template out.xlsx",
        "template out.csv",
        "export-model p.berth out.lp",
        "export-model p.berth out.mps",
    ],
)
def test_only_an_earlier_output_is_replaced(command, tmp_path, capsys):
    words = command.split()
    target = tmp_path / words[-1]
    for work in (SCHEDULE, b"%PDF-1.4 /Creator (Word)", b"PK\3\4 damaged"):
        target.write_bytes(work)
        assert main(words) == 2
        assert "--force" in capsys.readouterr().err and target.read_bytes() == work
    assert main([*words, "--force"]) == 0
    assert main(words) == 0


def test_a_project_is_not_exported_over(tmp_path):
    (tmp_path / "p.berth").rename(tmp_path / "p.csv")
    assert main(["export", "p.csv", "p.csv"]) == 2


def test_a_template_that_was_filled_in_is_kept(tmp_path):
    assert main(["template", "t.csv"]) == 0
    with open("t.csv", "a", encoding="utf-8") as file:
        file.write("Aster,,,,,2027-03-01 06:00\n")
    assert main(["template", "t.csv"]) == main(["export", "p.berth", "t.csv"]) == 2


def test_a_workbook_that_was_saved_again_is_kept():
    assert main(["export", "p.berth", "first.xlsx"]) == 0
    with zipfile.ZipFile("first.xlsx") as first, zipfile.ZipFile("out.xlsx", "w") as saved:
        for name in first.namelist():
            saved.writestr(name, first.read(name).replace(b"Z</dcterms:modified", b".5Z</dcterms:modified"))
    assert main(["export", "p.berth", "out.xlsx"]) == 2
