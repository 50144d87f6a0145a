import re
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import numpy as np
import pandas
import pytest

import berthplanner as bp
from tests.random_projects import random_project

SIX = datetime(2027, 3, 1, 6)
TERMINAL = bp.one_quay_terminal("Larkhaven", 400, 4, "Europe/Madrid")


def with_call(**fields):
    return bp.Project(TERMINAL, [bp.Call(**{"id": "a", "name": "Aster", "eta": SIX} | fields)])


def test_the_docs_example_gives_the_plan_worked_out_by_hand(tmp_path, monkeypatch):
    page = (Path(__file__).parents[1] / "docs" / "python.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1].replace('"auto"', '"fcfs"'), names := {})
    table = names["table"]
    # Four cranes make 100 moves an hour, and the quay holds one of them at a time.
    assert list(table.vessel) == ["Aster", "Betony"] and list(table.cranes) == [4, 4]
    assert [str(each) for each in table.leave] == ["2027-03-01 16:00:00+01:00", "2027-03-01 20:00:00+01:00"]
    assert list(table.waiting_h) == [0, 9] and list(table.to_m - table.from_m) == [300, 250]
    assert bp.load_project("week.berth") == names["result"].project


@pytest.mark.parametrize("seed", range(5))
def test_the_tables_costs_add_up(seed):
    result = bp.optimise(random_project(seed, calls=5), "fcfs")
    assert bp.plan_table(result.project).cost.sum() == pytest.approx(result.verdict.cost)


def test_an_unplanned_call_has_a_row_and_an_empty_plan_its_columns():
    [row] = bp.plan_table(bp.optimise(with_call(length_m=900), "fcfs").project).itertuples()
    assert pandas.isna(row.start) and row.arrival.hour == 6 and "900" in row.unplanned
    assert "leave" in bp.plan_table(bp.Project()).columns


@pytest.mark.parametrize("function", [bp.check, bp.optimise, bp.plan_table])
@pytest.mark.parametrize(
    ("project", "complaint"),
    [
        (with_call(length_m=-200), "Call “Aster”, length: -200 is out of range"),
        (with_call(places=[bp.PlaceTerms("Nowhere")]), "there is no place “Nowhere”"),
        (with_call(places=["Quay"]), "Give a PlaceTerms"),
        (with_call(eta="Monday"), "ETA: 'Monday' cannot be used. Give a datetime"),
        (with_call(eta=pandas.NaT), "Give a datetime"),
        (with_call(eta=None), "Give a datetime"),
        (with_call(moves=1.5), "a whole number"),
        (with_call(moves=float("nan")), "a whole number"),
        (with_call(name=7), "name: 7 cannot be used"),
        (with_call(side="left"), "one of either, port, starboard"),
        (bp.Project(replace(TERMINAL, timezone="Mars")), "time zone"),
        (bp.Project(replace(TERMINAL, quays=TERMINAL.quays[0])), "Give a list"),
        ("week.berth", "is not a project"),
    ],
)
def test_bad_input_is_named(function, project, complaint):
    with pytest.raises(bp.InputError, match=complaint):
        function(project)


@pytest.mark.parametrize(
    "fields",
    [
        {"eta": datetime(2099, 12, 31, 23)},
        {"eta": datetime(2037, 3, 1)},
        {"name": "A" * 9999, "length_m": 900},
    ],
)
def test_what_can_be_planned_can_be_saved(tmp_path, fields):
    odd = bp.Call(**{"id": "b", "name": "Betony", "eta": SIX} | fields)
    first = bp.Call("a", "Aster", odd.eta.replace(year=max(2027, odd.eta.year - 10), hour=0))
    result = bp.optimise(bp.Project(TERMINAL, [first, odd]), "fcfs")
    bp.save_project(result.project, tmp_path / "week.berth")
    assert [each.call for each in result.verdict.unplanned] == ["b"]


def test_only_takes_ids():
    with pytest.raises(bp.InputError, match="no call has the id 'Aster'"):
        bp.optimise(with_call(), "fcfs", only=["Aster"])


def test_values_from_pandas_are_taken(tmp_path):
    given = with_call(eta=pandas.Timestamp("2027-03-01 05:00Z"), moves=np.float64(90), length_m=np.int32(200))
    bp.save_project(given, tmp_path / "week.berth")
    [call] = bp.load_project(tmp_path / "week.berth").calls
    assert call == bp.Call("a", "Aster", TERMINAL.clock.instant(SIX), moves=90, length_m=200)


def test_a_schedule_is_read_once_its_questions_are_answered(tmp_path):
    (file := tmp_path / "calls.csv").write_text("Vessel,ETA,Q7\nAster,01/03/2027 06:00,210\nBetony,soon,1\n")
    with pytest.raises(bp.InputError, match="date_order"):
        bp.read_schedule(bp.Project(TERMINAL), file)
    read = bp.read_schedule(bp.Project(TERMINAL), file, date_order="dmy", columns={"Q7": "length"})
    [call] = read.project.calls
    assert (call.eta, call.length_m) == (TERMINAL.clock.instant(SIX), 210)
    assert read.problems[0].startswith("Row 3")
