import csv
from dataclasses import replace

import openpyxl
import pytest

from berthplanner.analysis.just_in_time import arrival_advice
from berthplanner.files.arrival_list import export_arrivals
from berthplanner.model.errors import InputError
from berthplanner.model.operations import FuelAssumptions, PlanningSettings
from berthplanner.model.tides import Channel
from tests.harbour import at, call, project, visit


def waiting(hours, **changes):
    """At 20 kn she has 24 hours to sail, and would burn 100 t."""
    vessel = replace(call("A", length_m=300, distance_nm=480, speed_kn=20), **changes)
    given = project([vessel], [visit("A", hours + 1)], channel=Channel(transit_min=60))
    return replace(given, settings=PlanningSettings(fuel=FuelAssumptions(margin_min=0)))


def test_six_hours_more_let_her_sail_at_sixteen_knots():
    (advice,) = arrival_advice(waiting(6))
    assert advice.arrive_at == at(6)
    saving = advice.saving
    assert (saving.speed_kn, saving.fuel_t, saving.co2_t) == pytest.approx((16, 36, 36 * 3.114))
    assert not saving.is_slowest


def test_she_does_not_go_below_the_slowest_speed():
    saving = arrival_advice(waiting(100))[0].saving
    assert (saving.speed_kn, saving.fuel_t, saving.is_slowest) == (10, 75, True)
    assert arrival_advice(waiting(6, speed_kn=8))[0].saving.fuel_t == 0


def test_without_a_distance_there_is_only_the_time():
    (advice,) = arrival_advice(replace(waiting(6, distance_nm=None), settings=PlanningSettings()))
    assert (advice.arrive_at, advice.saving) == (at(5.5), None)


def test_no_advice_for_a_vessel_that_does_not_wait_or_is_here():
    assert arrival_advice(waiting(0)) == arrival_advice(replace(waiting(6), now=at(1))) == ()


def test_the_list_is_exported_with_names_as_text(tmp_path):
    given = waiting(6, name="=1+1")
    for name in ("list.csv", "list.xlsx"):
        export_arrivals(given, tmp_path / name)
    (row,) = csv.DictReader((tmp_path / "list.csv").read_text(encoding="utf-8-sig").splitlines())
    assert (row["Vessel"], row["Requested arrival"], row["Fuel saved (t)"]) == (
        "'=1+1",
        "2026-03-02T06:00+00:00",
        "36",
    )
    book = openpyxl.load_workbook(tmp_path / "list.xlsx")
    assert (book["Arrivals"]["A2"].data_type, book["Arrivals"]["F2"].value.hour) == ("s", 6)
    assert "100 t a day" in book["Assumptions"]["A2"].value
    with pytest.raises(InputError, match=r"\.xlsx or \.csv"):
        export_arrivals(given, tmp_path / "list.doc")
