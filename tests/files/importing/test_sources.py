import io
import zipfile
from datetime import date, datetime, time

import openpyxl
import pytest

from berthplanner.files.importing.formats import sheets, workbooks
from berthplanner.files.importing.formats.sources import file_source
from berthplanner.files.importing.schedules.reading import Choices, read_schedule
from berthplanner.model.errors import InputError
from tests.files.importing.reading import schedule, times

UNICODE = ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32")


def read(tmp_path, data, **choices):
    (tmp_path / "calls.dat").write_bytes(data)
    return read_schedule(file_source(tmp_path / "calls.dat"), Choices(**choices))


def workbook(**rows_by_sheet):
    book = openpyxl.Workbook()
    for name, rows in rows_by_sheet.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


def ods(rows):
    space = "urn:oasis:names:tc:opendocument:xmlns"
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content xmlns:office="{space}:office:1.0"><office:body><office:spreadsheet>'
            f'<table:table table:name="Week">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return data.getvalue()


def ods_text(text, more=""):
    return f'<table:table-cell {more} office:value-type="string"><text:p>{text}</text:p></table:table-cell>'


@pytest.mark.parametrize(
    ("encoding", "header", "name"),
    [
        *((page, "Navire;Arrivée", "SÃO CONCEIÇÃO") for page in UNICODE),
        ("cp1252", "Navire;Arrivée", "SÃO CONCEIÇÃO"),
        ("cp1252", "Vessel;ETA", "Möwe Ø"),
        ("cp1252", "Schiff;Ankunft", "Größe"),
        ("cp850", "Navire;Arrivée", "Möwe Bleuâtre"),
        ("mac_roman", "Navio;Previsão de chegada", "Estrela Três"),
        ("cp949", "선명;입항일시", "한빛"),
        ("cp949", "Vessel;ETA", "새벽 바다"),
        ("gbk", "船名;到港时间", "海风"),
        ("gbk", "Vessel;ETA", "新海之星"),
        ("cp932", "船名;入港予定", "あさひ丸"),
        ("cp932", "Vessel;ETA", "第三さくら丸"),
        ("euc_jp", "船名;入港予定", "あさひ丸"),
        ("cp950", "船名;預定進港", "海風"),
        ("cp1251", "Vessel;ETA", "Заря Севера"),
    ],
)  # fmt: skip
def test_encodings(tmp_path, encoding, header, name):
    assert [
        call.name for call in read(tmp_path, f"{header}\r\n{name};2026-03-14\r\n".encode(encoding)).calls
    ] == [name]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("separator", ",;\t|")
def test_separators_titles_and_empty_rows(separator, ending):
    rows = [
        "Port Alder, week 11",
        "",
        "Vessel~ETA~LOA",
        "~~",
        '"Aurora, the; first"~2026-03-14~"199,5"',
        "Boreas~x~1",
    ]
    found = schedule(ending.join(rows).replace("~", separator))
    assert [(call.row, call.name, call.length_m) for call in found.calls] == [
        (5, "Aurora, the; first", 199.5)
    ]
    assert [each.row for each in found.problems] == [6]


def test_a_stray_quote_swallows_no_rows():
    found = schedule(
        'Vessel,ETA\n"Aurora,2026-03-14\nBoreas,2026-03-15\n"Ceres\nII",2026-03-16\nDawn,2026-03-17'
    )
    assert [(call.row, call.name) for call in found.calls] == [
        (2, "Aurora"),
        (3, "Boreas"),
        (4, "Ceres II"),
        (6, "Dawn"),
    ]


def test_the_schedule_is_found_among_a_workbooks_sheets(tmp_path):
    week = [[], ["Week 11"], ["Vessel", "Arrival", "Time", "ETD", "LOA", "Moves"]]
    week.append(
        ["Aurora", date(2026, 3, 4), time(8, 30), datetime(2026, 3, 5, 19, 59, 59, 999000), 199.125, 1200]
    )
    data = workbook(Cover=[["Port Alder"]], Week=week, Next=[["Vessel", "ETA"], ["Boreas", 46100.5]])
    found = read(tmp_path, data)
    call, following = found.calls
    assert (call.row, *times(call), call.length_m, call.moves) == (
        4,
        "2026-03-04T08:30",
        "2026-03-05T20:00",
        199.125,
        1200,
    )
    assert following.name == "Boreas"
    assert read(tmp_path, data, sheet="next").calls[0].arrival.iso() == "2026-03-19T12:00"


def test_open_document(tmp_path):
    when = '<table:table-cell office:value-type="date" office:date-value="2026-03-04T08:30:00"/>'
    padding = '<table:table-row table:number-rows-repeated="1048000">'
    padding += '<table:table-cell table:number-columns-repeated="1024"/>'
    rows = f"<table:table-row>{ods_text('Vessel')}{ods_text('ETA')}</table:table-row>"
    rows += f"<table:table-row>{ods_text('Aurora')}{when}</table:table-row>{padding}</table:table-row>"
    assert [(call.name, call.arrival.iso()) for call in read(tmp_path, ods(rows)).calls] == [
        ("Aurora", "2026-03-04T08:30")
    ]


def far_cell(reference):
    book = openpyxl.Workbook()
    book.active["A1"], book.active[reference] = "Vessel", "stray"
    book.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: b" \n", "is empty"),
        (lambda: b"%PDF-1.7", "damaged PDF"),
        (lambda: bytes(range(256)) * 8, "not a table"),
        (lambda: b'{"a": ', "not valid JSON"),
        (lambda: b"[" * 100_000, "nested too deeply"),
        (lambda: workbook(Week=[["Vessel"]])[:-200], "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        (lambda: b"Vessel,ETA\n" + b"A,1\n" * 200_001, "200,000 rows"),
        (lambda: b"a," * 2000, "1,000 columns"),
        (lambda: far_cell("B1000000"), "200,000 rows"),
        (lambda: far_cell("XFD100000"), "too large"),
        (lambda: ods(f'<table:table-row table:number-rows-repeated="900000">{ods_text("x")}</table:table-row>'), "rows"),
    ],
)  # fmt: skip
def test_refusals(tmp_path, make, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, make())


def test_size_limits(tmp_path, monkeypatch):
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(sheets.MOST_BYTES + 1)
    with pytest.raises(InputError, match="50 MB"):
        file_source(tmp_path / "large.csv")
    monkeypatch.setattr(workbooks, "MOST_UNPACKED_BYTES", 1000)
    with pytest.raises(InputError, match="unpacks to"):
        read(tmp_path, workbook(Week=[["Vessel"]]))
