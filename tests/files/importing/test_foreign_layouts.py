"""Layouts and spellings of other ports, programs and tide offices, with invented contents."""

import io
import json
from datetime import datetime

import pytest
import xlsxwriter

from berthplanner import save_project
from berthplanner.cli.main import main
from berthplanner.files.examples import EXAMPLES, load_example
from berthplanner.files.importing.formats.decoding import decode
from berthplanner.files.importing.formats.sources import file_source
from berthplanner.files.importing.merging.changes import review_schedule
from berthplanner.files.importing.schedules.reading import read_schedule
from berthplanner.model.errors import InputError
from tests.files.importing.old_excel import xls
from tests.files.importing.reading import schedule, tides, times

COMES, GOES = "2026-03-14 08:30", "2026-03-14 20:00"


@pytest.mark.parametrize(
    "text",
    [
        f"vsslNm,dstnEtryptDt,etryptDt,tkoffPrrrnDt\nAurora,2026-03-19 01:00,{COMES},{GOES}",
        f"靠泊船舶,计划靠泊时间,计划离泊时间\nAurora,{COMES},{GOES}",
        f"Scheepsnaam,Roepnaam,Aankomst,Vertrek\nAurora,ABCD,{COMES},{GOES}",
        f"Navio,Chegada,Largada\nAurora,{COMES},{GOES}",
        f"Nama Kapal,Pelayaran,Tiba,Berangkat\nAurora,Alder,{COMES},{GOES}",
        f"timestamp,vessel,arrival_timestamp,departure_timestamp\n2026-03-01 01:00,Aurora,{COMES},{GOES}",
        f"Vessel,Reported ETA,ETD\nAurora,{COMES},{GOES}",
        f"Vessel,Berth window\nAurora,{COMES} - {GOES}",
        f"Vessel,ETA / ETD\nAurora,{COMES} / {GOES}",
        "Date,Ship,Arrival - Departure\n14 March 2026,Aurora,08:30-20:00",
        "Day,Ship,Times\n14 March 2026,Aurora,a 0830 d 2000",
        f"Vessel,Type,ATA/ATD\nAurora,Arrival,{COMES}\nAurora,Departure,{GOES}",
        f"Job,Ship,Start,End\nARR,Aurora,{COMES},2026-03-14 10:00\nDEP,Aurora,{GOES},2026-03-14 22:00",
        f"<calls><call><vessel>Aurora</vessel><eta>{COMES}</eta><etd>{GOES}</etd></call></calls>",
        json.dumps([{"vessel": "Aurora", "eta": COMES, "etd": GOES, "lines": [{"cutoff": COMES}] * 2}]),
    ],
)
def test_one_call(text):
    read = schedule(text)
    assert [(call.name, *times(call)) for call in read.calls] == [
        ("Aurora", "2026-03-14T08:30", "2026-03-14T20:00")
    ]
    assert not read.problems


@pytest.mark.parametrize(
    ("text", "arrival"),
    [
        ("115/03/14 20:30", "20:30"),
        ("R8.3.14 20:30", "20:30"),
        ("14-MAR-26 08.30.00.000000 PM", "20:30"),
        ("14/03/2026 20:30:00:000", "20:30"),
        ("14MAR2026:20:30:00", "20:30"),
        ("Sat Mar 14 20:30:00 2026", "20:30"),
        ("Sat Mar 14 2026 20:30:00 GMT+0530 (India Standard Time)", "20:30+05:30"),
        ("/Date(1773520200000)/", "20:30+00:00"),
        ("2026-03-14_20-30", "20:30"),
        ("Sat/14/03/2026 20:30 TBC", "20:30"),
        ("14/03/2026 noon", "12:00"),
    ],
)
def test_date_spellings(text, arrival):
    assert schedule(f"Vessel,ETA\nAurora,{text}").calls[0].arrival.iso() == f"2026-03-14T{arrival}"


def test_east_asian_dates_without_a_year_have_the_month_first():
    assert schedule("2026年\n船名,入港予定\nあさひ丸,04/01 0700").calls[0].arrival.iso() == "2026-04-01T07:00"


def test_a_number_of_hours_is_no_time_of_day():
    assert len(schedule(f"Vessel,ETA,ETB window\nAurora,{COMES},24").calls[0].times) == 1


def test_a_berthing_years_from_her_arrival_is_left_out():
    read = schedule(f"Vessel,ETA,ATB\nAurora,{COMES},1999-03-14 08:30")
    assert len(read.calls[0].times) == 1 and "more than a year" in read.problems[0].message


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("gbk", "海丰 长江 东方 金龙 大连 宝安 海达 金海"),
        ("cp949", "한라 동해 부산 태양 고려 남성 장금 스타"),
    ],
)
def test_one_short_name_tells_chinese_from_korean(encoding, names):
    for name in names.split():
        assert name in decode("calls.csv", f"Vessel;ETA\n{name};{COMES}".encode(encoding)).text


def test_excel_97_with_the_schedule_on_its_second_sheet(tmp_path):
    week = [["Week 11"], ["선명", "ETA", "LOA"], ["한빛", datetime(2026, 3, 4, 8, 30), 199.5]]
    (tmp_path / "calls.xls").write_bytes(xls(Cover=[["Port Alder"]], Week=week))
    [call] = read_schedule(file_source(tmp_path / "calls.xls")).calls
    assert (call.row, call.name, call.arrival.iso(), call.length_m) == (3, "한빛", "2026-03-04T08:30", 199.5)


def test_midnight_in_a_workbook_is_a_time_and_a_chart_sheet_is_passed_over(tmp_path):
    with xlsxwriter.Workbook(data := io.BytesIO(), {"default_date_format": "yyyy-mm-dd hh:mm"}) as book:
        chart = book.add_chart({"type": "bar"})
        chart.add_series({"values": "=Week!$B$2:$B$3"})
        book.add_chartsheet().set_chart(chart)
        sheet = book.add_worksheet("Week")
        sheet.write_column(0, 0, ["Vessel", "Aurora", "Boreas"])
        sheet.write_column(0, 1, ["ETA", datetime(2026, 3, 4), datetime(2026, 3, 4, 8)])
    (tmp_path / "calls.xlsx").write_bytes(data.getvalue())
    read = read_schedule(file_source(tmp_path / "calls.xlsx"))
    assert [call.arrival.has_time for call in read.calls] == [True, True] and not read.notes


@pytest.mark.parametrize("name", [each.name for each in EXAMPLES])
def test_our_own_plan_is_no_news(name, tmp_path):
    project = load_example(name)
    save_project(project, tmp_path / "port.berth")
    changed = {}
    for path in (tmp_path / "plan.csv", tmp_path / "plan.xlsx"):
        main(["export", str(tmp_path / "port.berth"), str(path)])
        review = review_schedule(project, read_schedule(file_source(path), None, project))
        assert len(review.updates) > 20 and not review.new
        changed[path.suffix] = {change.name for each in review.changed for change in each.changes}
    assert not changed[".csv"] and not changed[".xlsx"] & {"eta", "wished_departure", "handling_min"}


@pytest.mark.parametrize(
    "text",
    [
        "Date,Time,Mark,Metres\n14/03/2026,02:10,-1,0.5\n14/03/2026,08:30,1,4.5",
        "date,amplitude,open,close,time,height\n2026-03-14,4,6:00,9:00,02:10,0.5\n2026-03-14,4,6:00,9:00,08:30,4.5",
        "2026-03-14,0210,L,0.5\n# --- Spring tides ---\n2026-03-14,0830,H,4.5",
        "Date,Time,A,B\n14/03/2026,02:10,-1,0.5\n14/03/2026,08:30,1,4.5",
        '<t unit="cm"><level time="2026-03-14T02:10" value="50"/><level time="2026-03-14T08:30" value="450"/></t>',
        json.dumps(
            [
                {"date": "2026-03-14", "tides": [{"time": at, "height": height}]}
                for at, height in (("02:10", 0.5), ("08:30", 4.5))
            ]
        ),
    ],
)
def test_tide_layouts(text):
    table = tides(text, unit="m")
    assert not table.problems
    assert [(each.moment.iso(), each.height_m) for each in table.heights] == [
        ("2026-03-14T02:10", 0.5),
        ("2026-03-14T08:30", 4.5),
    ]


def test_a_zone_that_is_named_but_not_known_is_noted():
    table = tides("Time_Zone,AST\nDate,Height (m)\n2026-03-14 02:00,1.5\n2026-03-14 03:00,1.7")
    assert "“AST”" in table.zone_doubt


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "entities"),
        ("<a><b></a>", "not valid XML"),
    ],
)
def test_bad_xml_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        schedule(text)
