import pytest

from berthplanner.files.importing.formats.sources import text_source
from berthplanner.files.importing.tides.merging import with_tides
from berthplanner.files.importing.tides.reading import is_tide_table
from berthplanner.model.errors import InputError
from berthplanner.model.tides import Channel, TideKind
from berthplanner.rules.checker import check
from berthplanner.rules.violation import Rule
from tests.files.importing.reading import tides
from tests.harbour import at, call, project, visit

WATERS = [("02", "03:10", 0.5), ("02", "09:25", 4.25), ("02", "15:40", 0.75), ("03", "00:05", 4.5)]


def lines(form, top=""):
    return top + "\n".join(
        form.format(
            day=day, d=int(day), time=time, h=time[:2], min=time[3:], m=height, comma=str(height).replace(".", ","),
            cm=round(height * 100), mark="LH"[number % 2],
        )
        for number, (day, time, height) in enumerate(WATERS)
    )  # fmt: skip


@pytest.mark.parametrize(
    "text",
    [
        lines("2026-03-{day}T{time},{m}", "time,height_m\n"),
        lines("{m},2026-03-{day} {time}", "Height (m),Time\n"),
        lines("7,51.5,2026-03-{day} {time},9.{cm},{m},0.0{d}", "Station,Lat,Date Time,Observed (m),Predicted (m),Sigma\n"),
        lines("{day}.03.2026;{time};{mark};{comma}", "Datum;Uhrzeit;Art;Höhe [m]\n"),
        lines("{day}/03/2026  {time}  {comma}", "Alturas en metros\n"),
        lines("03/{day}/2026 {time} {m} {mark}", "Port Alder 2026\nUnits: metres\n"),
        lines("Mon {d} Mar 2026 {time} {m} m {mark}"),
        lines("2026-03-{day} {time} 9.{cm} {m}", "Date Time Observed(m) Predicted(m)\n"),
        lines("2026-03-{day},{h}{min},{m}m"),
        lines("2026,3,{d},{h},{min},{cm}", "Year,Month,Day,Hour,Minute,Level (cm)\n"),
        lines("2026 03 {day} {h} {min} {m}", "# heights in metres\n"),
        lines("2026-03-{day} {time},{m}", "time,sea_level\nUTC,m\n"),
        lines("Alder;{day}-03-2026;{time}:00;{cm};cm", "PUNT;DATUM;TIJD;NUMERIEKEWAARDE;EENHEID_CODE\n"),
        lines("VB2#XX__1P# #{mark}#Mo# {d}. 3.2026#{time}# {m} # # 6{d}#+ 1:00#  2434{d}#", "C05#EinheitHöhe:# m#\nLLL#\n"),
        lines("2026年3月{d}日,{time},{cm}", "日期,潮时,潮高(厘米)\n"),
        lines("{day}/03/2026\t{h}h{min}\t{comma}\t9{d}", "Date\tHeure\tHauteur (m)\tCoeff.\n"),
        "Date,Time,Height (m)\n2026-03-02,03:10,0.5\n,09:25,4.25\n,15:40,0.75\n2026-03-03,00:05,4.5",
        "Date;PM;Hauteur (m);Coef;BM;Hauteur;BM;Hauteur\n"
        "02/03/2026;09:25;4,25;80;03:10;0,5;15:40;0,75\n03/03/2026;00:05;4,5;82;--:--;-;;",
        lines("2026-03-{day} {time},1{m},{m}", "datetime,depth_m,height_m\n"),
        lines("{d},{time},{m}", "March 2026 (m)\nDay,Time,Height\n"),
        "Date,Time,Time,Time,Height (m),Height,Height\n2026-03-02,03:10,09:25,15:40,0.5,4.25,0.75\n2026-03-03,00:05,,,4.5,,",
        "날짜,물때1,물때2,물때3 (cm)\n2026-03-02,03:10 (50) ▼,09:25 (425) ▲,15:40 (75) ▼\n2026-03-03,00:05 (450) ▲,,",
        "Heights in metres\nMonday 2 March 2026\n03:10 0.5\n09:25 4.25\n15:40 0.75\nTuesday 3 March 2026\n00:05 4.5",
        '{"unit": "m", "extremes": [' + lines('{{"date": "2026-03-{day} {time}", "height": {m}}}').replace("\n", ",") + "]}",
    ],
)  # fmt: skip
def test_the_same_waters_in_many_layouts(text):
    table = tides(text)
    assert [(each.moment.iso(), each.height_m) for each in table.heights] == [
        (f"2026-03-{day}T{time}", height) for day, time, height in WATERS
    ]
    assert table.kind is TideKind.EXTREMES and not table.problems
    assert is_tide_table(text_source("tides", text))


def test_hours_across_the_page():
    hours, heights = ",".join(map(str, range(1, 25))), ",".join(str(100 + hour) for hour in range(24))
    table = tides(f"Unit: cm\nDate,{hours}\n2026-03-02,{heights}\n2026-03-03,{heights}")
    assert (len(table.heights), table.kind) == (48, TideKind.SERIES)
    assert (table.heights[23].moment.iso(), table.heights[23].height_m) == ("2026-03-03T00:00", 1.23)


def test_fixed_width_hourly_heights():
    line = " 98" + "".join(str(100 + hour) for hour in range(23)) + "26 3 2XX" + "9999999" * 8
    first = tides(line).heights[0]
    assert (first.instant, first.height_m) == (at(-9), 0.98)


def test_the_unit_is_never_guessed_and_the_files_wins():
    bare = lines("2026-03-{day} {time},{m}", "Datum lies 2.5 m below the mark\ntime,height\n")
    assert not tides(bare).unit and not tides(bare).heights
    assert tides(bare, unit="ft").heights[0].height_m == 0.1524
    assert tides(bare.replace("height", "height (m)"), unit="ft").heights[0].height_m == 0.5


@pytest.mark.parametrize(
    ("title", "hour"),
    [
        ("", 8),
        ("Time zone: GMT", 10),
        ("TZ: UT(GMT)/BST", 9),
        ("UTC+3", 7),
        ("Time Zone: LST", 9),
        ("LST/LDT", 8),
    ],
)
def test_zones(title, hour):
    table = tides(
        f"{title}\nTime,Height (m)\n2026-07-01 10:00,1\n2026-07-01 11:00,2", project(timezone="Europe/Madrid")
    )
    assert table.heights[0].instant % 1440 == hour * 60


def test_a_series_runs_through_the_hour_that_comes_twice():
    rows = "".join(
        f"2026-10-25 {time},{n}\n"
        for n, time in enumerate(["01:30", "02:00", "02:30", "02:00", "02:30", "03:00"])
    )
    table = tides(f"Time,Height (m)\n{rows}", project(timezone="Europe/Madrid"))
    assert [each.instant - table.heights[0].instant for each in table.heights] == list(range(0, 180, 30))


def test_a_single_doubtful_day_is_asked_for():
    assert tides("Time,Height (m)\n03/04/2026 10:00,1\n03/04/2026 11:00,2").doubtful_date


def test_bad_rows_are_listed():
    rows = ["00:00,-", "01:00,1", "02:00,-99", "03:00,2", "03:00,2.5", "04:00,high", "25:00,1", "05:00,3"]
    table = tides("Time,Height (m)\n" + "\n".join(f"2026-03-02 {row}" for row in rows))
    assert [each.height_m for each in table.heights] == [1, 2, 3]
    assert [each.row for each in table.problems] == [2, 4, 6, 7, 8]


def test_a_bad_first_row_is_not_taken_for_a_title():
    table = tides("Time,Height (m)\nsoon,1.5\n2026-03-02 01:00,1\n2026-03-02 02:00,2")
    assert (len(table.heights), [each.row for each in table.problems]) == (2, [2])


def test_datum():
    text = lines("2026-03-{day} {time},{m}", "Datum: MSL\nTime,Height (m)\n")
    assert "not chart datum" in tides(text).notes[0].message
    assert tides(text, datum_offset_m=2).heights[0].height_m == 2.5


def test_a_table_replaces_only_its_own_period():
    first = with_tides(project(), tides(lines("2026-03-{day} {time},{m}m")))
    assert with_tides(first, tides(lines("2026-03-{day} {time},{m}m"))) == first
    later = with_tides(first, tides("2026-03-03 00:10,4.4m\n2026-03-03 06:20,0.4m"))
    assert [each.height_m for each in later.terminal.tide.heights] == [0.5, 4.25, 0.75, 4.4, 0.4]


def test_a_deep_vessel_beyond_the_table_is_warned_of():
    harbour = project([call("Deep", 200, draft_in_m=12)], [visit("Deep", 200)], channel=Channel(depth_m=10))
    verdict = check(with_tides(harbour, tides(lines("2026-03-{day} {time},{m}m"))))
    assert [each.rule for each in verdict.warnings] == [Rule.TIDE_UNCHECKED] and not verdict.violations


def test_a_schedule_is_no_tide_table():
    assert not is_tide_table(text_source("calls", "Aurora,2026-03-02 08:00,200\nBoreas,2026-03-03 08:00,150"))
    with pytest.raises(InputError, match="no times with heights"):
        tides("Vessel,ETA\nAurora,2026-03-02 08:00")
