"""Layouts that ports publish, each with invented vessels."""

import json

import pytest

from berthplanner.files.importing.formats.sources import file_source
from berthplanner.files.importing.schedules.reading import read_schedule
from berthplanner.model.errors import InputError
from tests.files.importing.reading import schedule, times

STAY = ("2026-03-14T06:00", "2026-03-14T21:00")


@pytest.mark.parametrize(
    "text",
    [
        "Vessel,ETA,Departure\nSea Holly,2026-03-14 06:00,2026-03-14 21:00 ETS",
        "Port Alder, 14 March 2026\nVessel,ETA,ETD\nSea Holly,06:00,21:00",
        "Vessel,Date,Arrival,Departure\nSea Holly,2026-03-14,2026-03-14 06:00,2026-03-14 21:00",
        "Vessel,ETA (UTC),ETA (local),ETD (local)\nSea Holly,2026-03-14 05:00,2026-03-14 06:00,2026-03-14 21:00",
        "Vessel,ETA,Estimated completion\nSea Holly,2026-03-14 06:00,2026-03-14 21:00",
        "Vessel,Movement,Time\nSea Holly,Arrival,2026-03-14 06:00\nSea Holly,Departure,2026-03-14 21:00",
        "Tên tàu,Thời gian đến,Thời gian rời\nSea Holly,2026-03-14 06:00,2026-03-14 21:00",
        "Nama kapal,Kedatangan,Keberangkatan\nSea Holly,2026-03-14 06:00,2026-03-14 21:00",
        "Gemi adı,Varış,Kalkış\nSea Holly,2026-03-14 06:00,2026-03-14 21:00",
        "Судно,Прибытие,Отход\nSea Holly,2026-03-14 06:00,2026-03-14 21:00",
        "Πλοίο,Άφιξη,Αναχώρηση\nSea Holly,2026-03-14 06:00,2026-03-14 21:00",
        "Statek,Przybycie,Wyjście\nSea Holly,2026-03-14 06:00,2026-03-14 21:00",
        "السفينة,الوصول,المغادرة\nSea Holly,2026-03-14 06:00,2026-03-14 21:00",
        "Fartyg,Ankomst,Avgång\nSea Holly,2026-03-14 06:00,2026-03-14 21:00",
        "BEGIN:VCALENDAR \rBEGIN:VEVENT\rSUMMARY:Sea Holly\r"
        "DTSTART:20260314T060000 \rDTEND:20260314T210000\rEND:VEVENT\rEND:VCALENDAR",
    ],
)
def test_her_stay_is_read(text):
    (call,) = schedule(text).calls
    assert (call.name, times(call)) == ("Sea Holly", STAY)


def test_the_trades_single_letters():
    (call,) = schedule("Vessel;ETA;LOA;B;D\nSea Holly;2026-03-14 06:00;182,5;28;10,80 EK").calls
    assert (call.length_m, call.beam_m, call.draft_m) == (182.5, 28, 10.8)


def test_two_lists_of_calls_come_in_together():
    lists = {
        key: [{"vessel": name, "eta": "2026-03-14 06:00"}]
        for key, name in (("berthed", "Sea Holly"), ("due", "Samphire"))
    }
    assert {call.name for call in schedule(json.dumps(lists)).calls} == {"Sea Holly", "Samphire"}


def test_an_unused_column_of_times_is_a_warning():
    read = schedule("Vessel,ETA,Xyz\nSea Holly,2026-03-14 06:00,2026-03-15 09:00")
    assert [each[1:] for each in read.unused] == [("Xyz", "times")]


def test_a_first_row_without_times_is_not_taken_for_a_header():
    read = schedule(
        "Vessel,Line,Port,Status,ETA\nSea Holly,Kes,Alder,Omitted,\nSamphire,Kes,Alder,,2026-03-14 06:00"
    )
    assert [each.name for each in (*read.withdrawn, *read.calls)] == ["Sea Holly", "Samphire"]


def test_a_text_that_commas_split_is_joined_where_it_was_split():
    rows = [
        f"Vessel {n},{'Q6' if n == 9 else ''},{'B, C' if n % 2 else 'C'},2026-03-14 06:00" for n in range(12)
    ]
    calls = schedule("\n".join(("Vessel,Berth,Class,ETA", *rows))).calls
    assert len(calls) == 12 and {each.berth for each in calls} == {"", "Q6"}


def pdf(*rows):
    """One page, with each cell's text at its column."""
    cells = (
        f"BT /F 10 Tf {40 + 150 * x} {500 - 20 * y} Td ({cell}) Tj ET"
        for y, row in enumerate(rows)
        for x, cell in enumerate(row)
    )
    content = "\n".join(cells)
    objects = (
        "<</Type/Catalog/Pages 2 0 R>>",
        "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        "<</Type/Page/Parent 2 0 R/MediaBox[0 0 842 595]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>>>",
        f"<</Length {len(content)}>>stream\n{content}\nendstream",
        "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>",
    )
    text, offsets = "%PDF-1.4\n", []
    for number, each in enumerate(objects, 1):
        offsets.append(f"{len(text):010} 00000 n \n")
        text += f"{number} 0 obj\n{each}\nendobj\n"
    ending = f"trailer\n<</Size 6/Root 1 0 R>>\nstartxref\n{len(text)}\n%%EOF"
    return f"{text}xref\n0 6\n0000000000 65535 f \n{''.join(offsets)}{ending}".encode()


def test_a_pdf_is_read_by_its_text_and_one_without_is_refused(tmp_path):
    path, stay = tmp_path / "week.pdf", [each.replace("T", " ") for each in STAY]
    path.write_bytes(pdf(("Vessel", "ETA", "ETD"), ("Sea Holly", *stay), ("Samphire", *stay)))
    assert [(call.name, times(call)) for call in read_schedule(file_source(path)).calls] == [
        ("Sea Holly", STAY),
        ("Samphire", STAY),
    ]
    path.write_bytes(pdf())
    with pytest.raises(InputError, match="empty"):
        file_source(path)
