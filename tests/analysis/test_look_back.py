import io
from dataclasses import replace
from datetime import date

import openpyxl
import pytest

from berthplanner.analysis.achievement import achievement_text
from berthplanner.analysis.look_back import Grouping, look_back
from berthplanner.cli.main import main
from berthplanner.files.exporting.issuing import IssueChoices, next_edition, with_revision
from berthplanner.files.exporting.look_back_workbook import look_back_workbook
from berthplanner.files.project_file import save_project
from berthplanner.model.calls import Actuals
from berthplanner.model.history import PastCall
from berthplanner.model.services import Service
from berthplanner.solve.replanning.past import with_actuals
from tests.harbour import at, call, project, visit


def issued(project, hour):
    return with_revision(project, next_edition(project, IssueChoices(), at(hour)), IssueChoices(), ())


@pytest.fixture
def day():
    """Both were to berth on arrival for 4 h. Aster came 1 h late, waited 3 h and stayed 6 h."""
    calls = [call("Aster", 6, line="=Red", service="S1"), call("Birch", 16, line="Blue")]
    before = issued(
        replace(project(calls, [visit("Aster", 6), visit("Birch", 16)]), services=(Service("S1"),)), 0
    )
    before = issued(replace(before, plan=before.plan.with_visits([visit("Aster", 9)])), 1)
    actuals = {
        "Aster": Actuals(at(7), at(10), sailed=at(16)),
        "Birch": Actuals(at(16), at(16), sailed=at(20)),
    }
    return with_actuals(before, at(24), actuals)


def test_figures_worked_out_by_hand(day):
    total = look_back(day).total
    assert (total.calls, total.issued, total.as_planned) == (2, 2, 0.5)
    assert total.figures == {
        "waiting": (0, 1.5),
        "on_arrival": (1, 0.5),
        "in_window": (1, 1),
        "window_kept": (1, 0),
        "stay": (4, 5),
        "productivity": (400 / 8, 400 / 10),
        "occupancy": (200 * 4 / (500 * 10), 200 * 10 / (500 * 10)),  # from 10:00 to 20:00
    }
    assert [(each.name, each.figures["waiting"].actual) for each in look_back(day).groups[Grouping.LINE]] == [
        ("=Red", 3), ("Blue", 0),
    ]  # fmt: skip


def test_a_stay_over_midnight_occupies_both_months_and_counts_in_the_first():
    history = (
        PastCall("Aster", at(-30), berth="7", length_m=250, berthed=at(-30), sailed=at(-12)),
        PastCall("Birch", at(-6), berth="7", length_m=250, berthed=at(-6), sailed=at(0)),
    )
    report = look_back(replace(project(), history=history))
    months = [
        (each.name, each.calls, each.figures["occupancy"].actual) for each in report.groups[Grouping.MONTH]
    ]
    assert months == [("Feb 2026", 1, 0.5), ("Mar 2026", 1, 0.5 * 18 / 24)]
    assert report.groups[Grouping.BERTH][0].figures["occupancy"] == (None, 24 / 30)
    assert [each.key for each in report.measures] == ["stay", "occupancy"]  # no arrival is known
    assert look_back(replace(project(), history=history), date(2026, 3, 1)).total.calls == 1


def test_the_workbook_has_each_grouping_with_charts_and_keeps_text_as_text(day):
    book = openpyxl.load_workbook(io.BytesIO(look_back_workbook(look_back(day), day.terminal)))
    sheet = book["By line"]
    first = dict(zip((cell.value for cell in sheet[1]), sheet[2], strict=True))
    assert (first["Line"].value, first["Line"].data_type, first["Waiting (h), actual"].value) == (
        "=Red",
        "s",
        3,
    )
    assert len(sheet._charts) == 7 and book["Calls"].max_row == 3


def test_the_command_prints_the_table_and_replaces_only_its_own_workbook(day, tmp_path, capsys):
    save_project(day, path := tmp_path / "day.berth")
    command = ["look-back", str(path), str(tmp_path / "out.xlsx"), "--by", "line"]
    assert main(command) == main(command) == 0
    assert "3.0 (0.0)" in capsys.readouterr().out
    (tmp_path / "out.xlsx").write_text("notes")
    assert main(command) == main(["look-back", str(path), "--from", "2027-01-01"]) == 2


def test_what_a_plan_achieves_against_the_one_before():
    calls = [call("Aster", wished_departure=at(5)), call("Birch")]
    before = project(calls, [visit("Aster", 4), visit("Birch", 8)])
    after = project(calls, [visit("Aster", 0), visit("Birch", 4)])
    assert achievement_text(before, after) == "Waiting 4 h (was 12 h); no vessel late (was 1)."
    assert achievement_text(project(calls), before) == "Waiting 12 h; 1 vessel late."
