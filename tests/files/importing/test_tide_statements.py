"""The zone, the datum and the dates of a tide table, as tide offices word them."""

import json

import pytest

from berthplanner.files.importing.tides.merging import effects
from berthplanner.model.clock import Clock
from berthplanner.model.errors import InputError
from berthplanner.model.tides import TideKind
from tests.files.importing.reading import tides
from tests.harbour import call, project

BODY = "Date,Time,Height (m)\n2026-{month}-10,12:00,4.1\n2026-{month}-10,18:15,0.6"


@pytest.mark.parametrize(
    ("zone", "month", "words", "utc_hour"),
    [
        ("Europe/London", "07", "Times in GMT. Add 1 hr for BST", 12),
        ("Europe/London", "07", "Times are UT: daylight saving is not applied", 12),
        ("Europe/London", "07", "Times in GMT/BST", 11),
        ("Australia/Sydney", "01", "Standard time. In daylight saving time one hour must be added", 2),
        ("Australia/Sydney", "01", "Not for navigation\nAdjusted for daylight saving", 1),
        ("Australia/Sydney", "01", "Not for navigation and adjusted for daylight saving", 1),
        ("Pacific/Auckland", "01", "Times in NZST or NZDT", 23),
        ("America/Chicago", "07", "Times in CST/CDT", 17),
        ("America/Chicago", "07", "Times in CST", 18),
        ("Asia/Shanghai", "07", "Times in CST", 4),
        ("America/Halifax", "07", "Times in AST", 16),
        ("Europe/Paris", "07", "Heure UTC+1. Ajouter 1 h pour l'heure d'été", 11),
    ],
)
def test_the_zone_follows_the_wording(zone, month, words, utc_hour):
    table = tides(f"{words}\n{BODY.format(month=month)}", project(timezone=zone))
    assert (Clock().local(table.heights[0].instant).hour, table.zone_doubt) == (utc_hour, "")


def test_an_unstated_zone_is_in_doubt_only_where_it_matters():
    summer, london = BODY.format(month="07"), project(timezone="Europe/London")
    assert "does not state" in tides(summer, london).zone_doubt
    assert not tides(summer, london, zone="UTC").zone_doubt
    assert not tides(BODY.format(month="01"), london).zone_doubt


@pytest.mark.parametrize(
    ("datum", "is_noted"), [("MHHW", True), ("STND", True), ("XYZ9", True), ("LAT", False)]
)
def test_a_datum_that_is_not_chart_datum_is_named(datum, is_noted):
    table = tides(f"Datum: {datum}\n{BODY.format(month='01')}")
    assert table.stated_datum == datum
    assert any("not chart datum" in note.message for note in table.notes) == is_noted


@pytest.mark.parametrize(
    "text",
    [
        "Units: mm\nStart: 2026-03-02 06:00\nInterval: 30 min\n1200\n1350\n1500",
        json.dumps({"unit": "m", "start": "2026-03-02T06:00", "step": "PT30M", "values": [1.2, 1.35, 1.5]}),
        "[IDT;*DIF*;A]\nEHD;I;cm\nHDH;NAP\n[RKS]\nTYD;20260302;0600;20260302;0730;30;min\n[WRD]\n120/0:135/0:\n150/0:-999/99:",
        "[IDT;*DIF*;A]\nMXE;2;I;cm\n[WRD]\n20260302;0600;2/0;120:20260302;0630;1/0;135:20260302;0700;1/0;150:",
        "year,date,time,level (cm)\n2026,0302,0600,120\n2026,0302,0630,135\n2026,0302,0700,150",
        json.dumps(
            {
                "year": 2026,
                "month": 3,
                "days": [
                    {
                        "day": 2,
                        "tides": [
                            {"time": t, "height_m": h}
                            for t, h in (("06:00", 1.2), ("06:30", 1.35), ("07:00", 1.5))
                        ],
                    }
                ],
            }
        ),
    ],
)
def test_times_that_no_single_cell_holds(text):
    read = [(each.moment.iso(), each.height_m) for each in tides(text).heights]
    assert read == [("2026-03-02T06:00", 1.2), ("2026-03-02T06:30", 1.35), ("2026-03-02T07:00", 1.5)]


def waters(*rows):
    return tides("Time,Height (m),Type\n" + "\n".join(f"2026-03-0{row}" for row in rows))


def test_double_high_waters_are_high_and_low_waters():
    table = waters("2 03:00,0.5,L", "2 09:00,4.4,H", "2 11:00,4.2,H", "2 15:20,0.6,L")
    assert table.kind is TideKind.EXTREMES and not table.notes


def test_a_missing_low_water_is_noted():
    table = waters("2 03:00,0.5,L", "2 09:10,4.4,H", "2 21:35,4.5,H", "3 03:50,0.6,L", "3 10:00,4.3,H")
    assert "between Mon 2 Mar 09:10 and Mon 2 Mar 21:35" in table.notes[0].message


def test_a_table_that_misses_the_calls_is_warned_of():
    found = effects(project([call("Aster")]), tides(BODY.format(month="07")))
    assert "misses all of the project's calls" in found[-1].message


@pytest.mark.parametrize(
    "text",
    [
        '{"error": {"message": "Station is unknown"}}',
        '{"statusCode": 401, "message": "Station is unknown"}',
        "<error>Station is unknown</error>",
        "Date Time, Prediction\nError: Station is unknown",
    ],
)
def test_an_error_reply_is_quoted(text):
    with pytest.raises(InputError, match=r"error reply.*Station is unknown"):
        tides(text)
