from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from berthplanner.files.importing.cells.dates import Calendar, Unreadable
from berthplanner.files.importing.cells.written_times import DateOrder
from tests.files.importing.reading import imported, schedule, times
from tests.harbour import project

DAY_FIRST = Calendar(DateOrder.DMY, date(2026, 3, 1))


def arrivals(*texts, **choices):
    read = schedule("Vessel\tETA\n" + "".join(f"Ship\t{text}\n" for text in texts), **choices)
    return read, [call.arrival.iso() for call in read.calls]


@pytest.mark.parametrize(
    "text",
    """2026-03-02T15:30:00.000|2026/3/2 15:30|2026.03.02 15:30|2026. 3. 2. 오후 3:30|202603021530|20260302T153000
    02/03/2026 15:30|2.3.26 15.30|02-03-2026 1530|02/03/2026 -15:30|02/03/2026 - 3:30 p.m.|2/3/2026 15h30|15:30 02/03/2026
    02-MAR-26 15:30|02MAR2026 1530 LT|Mon, 2 March 2026 at 3:30PM|March 2nd, 2026 3:30 pm|Mon Mar 2 15:30:00 2026
    2 de marzo de 2026, 15:30 h|lun. 2 mars 2026 à 15h30|Mo., 2. März 2026 15:30 Uhr|ma 2 mrt 2026 15.30 uur
    2026-Mar-02 15:30
    2026年3月2日 下午3:30|2026년 3월 2일 (월) 15시 30분|２０２６／０３／０２　１５：３０
    02/03 15:30|02.03. 15:30|Mar 2, 15:30|2 Mar 1530
    02/03 1530|3月2日 15:30|46083.645833|46083,6458333333|02/03/2026 15:30:59|02.03.2026 15.30.00""".replace(
        "\n    ", "|"
    ).split("|"),
)
def test_spellings_of_one_time(text):
    assert DAY_FIRST.moment([text]).iso() == "2026-03-02T15:30"


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["31/03/2026 24:00"], "2026-04-01T00:00"),
        (["31/03/2026", "2400"], "2026-04-01T00:00"),
        (["02/03/2026 12:10 AM"], "2026-03-02T00:10"),
        (["02/03/2026 12 PM"], "2026-03-02T12:00"),
        (["2026-03-02 00:00:00", "830"], "2026-03-02T08:30"),
        (["46083", "0.75"], "2026-03-02T18:00"),
        (["2026-03-02", "15.3"], "2026-03-02T15:30"),
        (["2026-03-02", "1899-12-31 15:30"], "2026-03-02T15:30"),
        (["2026-03-02T15:30Z"], "2026-03-02T15:30+00:00"),
        (["2026-03-02T15:30-0330"], "2026-03-02T15:30-03:30"),
        (["02/03/2026 15:30 UTC+9"], "2026-03-02T15:30+09:00"),
        (["02/03/2026 15:30 CET"], "2026-03-02T15:30+01:00"),
        (["1772465400000"], "2026-03-02T15:30+00:00"),
    ],
)
def test_edges(texts, expected):
    assert DAY_FIRST.moment(texts).iso() == expected


@pytest.mark.parametrize(
    "text",
    ["30/02/2026", "02/03/2026 25:00", "02/03/2026 24:30", "02/03/2026 10:61", "2206-03-02", "02/03/2026 08:00-10:00",
     "soon", "02/03/2026 or 03/03/2026", "02/03/202 10:00", "15:30", "02/03/2026 PM", "2026-03-02 08:00 delayed"],
)  # fmt: skip
def test_what_is_not_wholly_understood_is_refused(text):
    with pytest.raises(Unreadable):
        DAY_FIRST.moment([text])


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.text("0123456789/-.: +TZapmMar年月日²", max_size=22))
def test_any_text_is_a_time_or_unreadable(text):
    try:
        moment = DAY_FIRST.moment([text])
    except Unreadable as error:
        assert text in str(error)
    else:
        assert moment is None or 1980 < moment.wall.year < 2100


def test_one_date_decides_the_order_for_the_file():
    assert arrivals("03/04/2026", "03/14/2026", "2026-04-03")[1] == [
        "2026-03-04T00:00",
        "2026-03-14T00:00",
        "2026-04-03T00:00",
    ]


def test_a_doubtful_order_is_asked_for():
    read, found = arrivals("03/04/2026", "03/05/2026")
    assert (read.doubtful_date, found) == ("03/04/2026", [])
    assert arrivals("03/04/2026", date_order=DateOrder.MDY)[1] == ["2026-03-04T00:00"]
    assert arrivals("13/04/2026", "04/14/2026")[0].doubtful_date
    assert not arrivals("05/05/2026")[0].doubtful_date


@pytest.mark.parametrize(
    "text",
    [
        "Vessel,ETA (mm/dd/yyyy)\nAurora,03/04/2026",
        "Vessel,ETA,Cut-off\nAurora,03/04/2026,02/27/2026",
        "Vessel,ETA\nAurora,Wed 03/04/2026",
        "Vessel,ETA\nAurora,26/03/04\nBoreas,26/03/09",
    ],
)
def test_other_evidence_of_the_order(text):
    assert schedule(text).calls[0].arrival.iso() == "2026-03-04T00:00"


def test_a_row_against_the_order_is_listed():
    read, found = arrivals("13/04/2026", "14/04/2026", "15/04/2026", "04/16/2026")
    assert (len(found), [each.row for each in read.problems]) == (3, [5])


def test_a_missing_year_comes_from_the_title_and_runs_over_new_year():
    read = schedule("Arrivals from 28/12/2026\nVessel,ETA,ETD\nAurora,31 Dec 20:00,1 Jan 06:00")
    assert times(read.calls[0]) == ("2026-12-31T20:00", "2027-01-01T06:00")
    assert "without a year" in read.notes[0].message


def test_a_bare_departure_before_the_arrival_is_the_next_day():
    assert (
        times(schedule("Vessel,Date,ETA,ETD\nAurora,2026-03-02,22:00,06:00").calls[0])[1]
        == "2026-03-03T06:00"
    )


def test_both_clock_changes():
    madrid = project(timezone="Europe/Madrid")
    text = """Vessel,ETA,ETD
        Spring,2026-03-28 22:00,2026-03-29 06:00
        Autumn,2026-10-24 22:00,2026-10-25 06:00
        Skipped,2026-03-29 02:30,
        Twice,2026-10-25 02:40,2026-10-25 02:10"""
    spring, autumn, skipped, twice = imported(madrid, text).calls
    assert (spring.handling_min, autumn.handling_min, twice.handling_min) == (7 * 60, 9 * 60, 30)
    assert madrid.terminal.clock.iso(skipped.eta) == "2026-03-29T03:30+02:00"
    read = schedule(text, madrid)
    assert ([each.row for each in read.problems], {each.row for each in read.notes}) == ([4], {5})


@pytest.mark.parametrize(
    ("top", "local"),
    [
        ("Vessel,ETA (UTC)", "12:00"),
        ("All times GMT\nVessel,ETA", "12:00"),
        ("Vessel,ETA (CET)", "10:00"),
        ("Printed 2026-06-30 14:02 UTC\nVessel,ETA", "10:00"),
        ("Vessel,Est. arrival", "10:00"),
    ],
)
def test_a_stated_zone_counts(top, local):
    madrid = project(timezone="Europe/Madrid")
    [call] = imported(madrid, f"{top}\nAurora,2026-07-01 10:00").calls
    assert madrid.terminal.clock.text(call.eta) == f"Wed 1 Jul {local}"
