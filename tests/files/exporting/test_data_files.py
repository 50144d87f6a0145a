import csv
import io
from dataclasses import replace
from datetime import UTC, datetime

import openpyxl
import pytest
from icalendar import Calendar

from berthplanner.files.exporting.edition import edition_of
from berthplanner.files.exporting.formats import data_file
from berthplanner.solve.replanning.opening import mark_published
from tests.harbour import at, call, project, visit

NAMES = ["=1+1", "<b>", "<r>&</r>", "한빛 스타", "Étoile; du, Nord", "http://example.org", "007"]
AWKWARD = project(
    [call(name, 5 * number) for number, name in enumerate(NAMES)],
    [visit(name, 5 * number + 1) for number, name in enumerate(NAMES)],
    timezone="Asia/Seoul",
)


def workbook_of(planned):
    return openpyxl.load_workbook(io.BytesIO(data_file(edition_of(planned), ".xlsx")))


def records(sheet):
    headings, *rows = sheet.values
    return [dict(zip(headings, row, strict=True)) for row in rows]


def events_of(planned, issued=None):
    calendar = Calendar.from_ical(data_file(edition_of(planned, issued=issued), ".ics"))
    return {str(event["summary"]): event for event in calendar.walk("VEVENT")}


def test_the_workbook_has_real_dates_in_the_terminals_zone():
    workbook = workbook_of(AWKWARD)
    assert workbook.sheetnames == ["Visits", "Crane work by shift", "Indicators"]
    first = records(workbook["Visits"])[0]
    assert (first["ETA"], first["ETB"], first["ETD"]) == tuple(
        datetime(2026, 3, 2, hour) for hour in (9, 10, 14)
    )
    assert (first["Waiting (h)"], first["Cranes"]) == (1, "2 (QC1–QC2)")
    assert sum(row["Crane hours"] for row in records(workbook["Crane work by shift"])) == 8 * len(NAMES)
    assert ("Cost", 15 * len(NAMES), "USD") in workbook["Indicators"].values


def test_names_stay_text_in_the_workbook():
    workbook = workbook_of(replace(AWKWARD, terminal=replace(AWKWARD.terminal, name="=A1")))
    assert [row["Vessel"] for row in records(workbook["Visits"])] == NAMES
    cells = [cell for sheet in workbook for row in sheet.iter_rows() for cell in row]
    assert not any(cell.data_type == "f" or cell.hyperlink for cell in cells)


def test_the_workbook_says_what_is_wrong_or_estimated():
    faulty = project([call("A"), call("B"), call("C", length_m=None)], [visit("A"), visit("B", 1)])
    a, _, c = records(workbook_of(faulty)["Visits"])
    assert "A and B" in a["Remarks"]
    assert (c["Status"], c["ETB"], c["Length (m)"], c["Estimated"]) == (
        "Unplanned",
        None,
        250,
        "length, draft",
    )


@pytest.mark.parametrize(
    ("name", "written"), [("=1+1", "'=1+1"), ("\t@A", "'@A"), ("'-1", "''-1"), ("A-1", "A-1")]
)
def test_a_spreadsheet_runs_nothing_from_the_csv(name, written):
    text = data_file(edition_of(project([call(name)])), ".csv").decode("utf-8-sig")
    [row] = csv.DictReader(io.StringIO(text))
    assert (row["Vessel"], row["Draft in (m)"], row["ETB"]) == (written, "", "")


def test_the_calendar_has_an_event_for_each_visit():
    events = events_of(AWKWARD)
    assert list(events) == NAMES
    assert (events["=1+1"].start, events["=1+1"].end) == tuple(
        datetime(2026, 3, 2, h, tzinfo=UTC) for h in (1, 5)
    )
    assert len({event["uid"] for event in events.values()}) == len(NAMES)


def test_an_event_keeps_its_id_when_the_vessel_moves():
    before = events_of(project([call("A")], [visit("A")]), at(0))["A"]
    after = events_of(project([call("Z"), call("A", 30)], [visit("A", 31, position_m=100)]), at(1))["A"]
    assert after["uid"] == before["uid"]
    assert after["sequence"] > before["sequence"]


def test_a_published_visit_that_is_called_off_is_struck_out():
    published = mark_published(
        project([call("A"), call("B")], [visit("A"), visit("B", 4, pinned=True)]), at(0)
    )
    events = events_of(replace(published, calls=(call("A", cancelled=True), call("B"))))
    assert {name: event["status"] for name, event in events.items()} == {"A": "CANCELLED", "B": "CONFIRMED"}
    assert events["A"]["uid"] == events_of(published)["A"]["uid"]
