import io
import zipfile
from dataclasses import replace
from datetime import datetime

import openpyxl
import pytest

from berthplanner.files.exporting.crane_work import crane_jobs
from berthplanner.files.exporting.edition import edition_of
from berthplanner.files.exporting.formats import data_file
from berthplanner.files.exporting.listings.visits import visit_listing
from berthplanner.files.exporting.revisions.changes import compare_revisions
from berthplanner.model.calls import Shifting
from berthplanner.model.revisions import Recipient
from berthplanner.model.stoppages import Stoppage
from tests.files.exporting.issued import csv_rows, events, issue, moved, second_edition, week, with_call
from tests.harbour import at, call, project, visit

DATA_FORMATS = (".txt", ".csv", ".xlsx", ".ics", ".html", ".json")


def all_text(edition, suffix):
    data = data_file(edition, suffix)
    if suffix == ".xlsx":
        archive = zipfile.ZipFile(io.BytesIO(data))
        data = b"".join(map(archive.read, archive.namelist()))
    return data.decode().replace("\r\n ", "")


def sheet_rows(edition, name):
    headings, *rows = openpyxl.load_workbook(io.BytesIO(data_file(edition, ".xlsx")))[name].values
    return [dict(zip(headings, row, strict=True)) for row in rows]


def test_the_mail_says_what_changed():
    assert data_file(second_edition(), ".txt").decode().splitlines()[3:] == [
        "Since revision 1: 1 cancelled, 1 moved, 1 new.",
        "",
        "Cancelled:",
        "- Cirrus: was ETB Wed 4 Mar 00:00, ETD Wed 4 Mar 04:00, North at 0 m",
        "",
        "Moved:",
        "- Aurora: ETB Mon 2 Mar 02:00 (was Mon 2 Mar 00:00); ETD Mon 2 Mar 06:00 (was Mon 2 Mar 04:00)",
        "",
        "New:",
        "- Electra: ETB Fri 6 Mar 00:00, ETD Fri 6 Mar 04:00, North at 0 m",
    ]


def test_the_csv_says_what_changed():
    rows = csv_rows(second_edition())
    assert [(row["Vessel"], row["Status"], row["Change"], row["Previous ETB"][8:16]) for row in rows] == [
        ("Aurora", "Planned", "Moved", "02T00:00"),
        ("Boreas", "Planned", "", ""),
        ("Dorado", "Planned", "", ""),
        ("Electra", "Planned", "New", ""),
        ("Cirrus", "Cancelled", "Cancelled", "04T00:00"),
    ]


def test_the_workbook_says_what_changed():
    rows = sheet_rows(second_edition(), "Changes")
    assert [(row["Change"], row["Vessel"], row["ETB"], row["Previous ETB"]) for row in rows] == [
        ("Cancelled", "Cirrus", None, datetime(2026, 3, 4)),
        ("Moved", "Aurora", datetime(2026, 3, 2, 2), datetime(2026, 3, 2)),
        ("New", "Electra", datetime(2026, 3, 6), None),
    ]


def test_the_calendar_says_what_changed():
    sent = events(second_edition())
    assert sent["Aurora"]["description"].startswith("Moved: ETB was Mon 2 Mar 00:00")
    assert sent["Electra"]["description"].startswith("New\n")


@pytest.mark.parametrize("suffix", DATA_FORMATS)
def test_a_line_sees_no_other_line_and_no_cost_or_note(suffix):
    clashing = moved(with_call(week(), "Boreas", eta=at(0)), "Boreas", 1)
    text = all_text(issue(clashing, recipient=Recipient(line="alder line"))[1], suffix)
    assert "Aurora" in text
    assert not [word for word in ("Boreas", "Birch", "Owes", "Cost", "USD") if word in text]


def test_each_recipient_is_told_what_is_new_to_them():
    alder, birch = Recipient(line="Alder Line"), Recipient(line="Birch Line")
    planned = issue(issue(week(), recipient=alder)[0], recipient=birch)[0]
    planned = issue(moved(moved(planned, "Aurora", 1), "Boreas", 25), recipient=birch)[0]
    planned, edition = issue(planned, recipient=alder)
    assert edition.changes_text == "Since revision 1: 1 moved"
    assert [each.vessel for each in compare_revisions(planned, 3, 2)] == ["Boreas"]


def test_no_guess_goes_out_as_a_fact():
    edition = issue(project([call("A", length_m=None, moves=None)], [visit("A", end=20)]))[1]
    [row], [cells], [line] = csv_rows(edition), sheet_rows(edition, "Visits"), visit_listing(edition).lines
    assert (row["Length (m)"], row["Moves"], row["Estimated"]) == ("", "", "ETD")
    assert (cells["Length (m)"], cells["Moves"], cells["Estimated"]) == (
        None,
        None,
        "length, draft, moves, ETD",
    )
    guesses = [line.cells[name] for name in ("LOA m", "Draft m", "Metres", "ETD")]
    assert guesses == ["~250", "~11.0", "~0–250", "~Mon 2 Mar 20:00"]
    assert "ETD about Mon 2 Mar 20:00" in all_text(edition, ".txt")
    assert "Metres: 0–250 (her length is an estimate)" in events(edition)["A"]["description"]


def test_each_visit_of_a_call_goes_out_with_its_own_work():
    second = replace(visit("A", 5, 7, position_m=300), shifting="A2")
    edition = issue(project([call("A", shiftings=(Shifting("A2", 100),))], [visit("A"), second]))[1]
    wanted = [("1 of 2", "200"), ("2 of 2", "100")]
    assert [(row["Visit"], row["Moves"]) for row in csv_rows(edition)] == wanted
    assert [(row["Visit"], str(row["Moves"])) for row in sheet_rows(edition, "Visits")] == wanted
    assert [(line.cells["Visit"], line.cells["Moves"]) for line in visit_listing(edition).lines] == wanted
    assert len({line for line in all_text(edition, ".ics").splitlines() if line.startswith("UID")}) == 2


def test_a_pause_is_shown_and_is_no_crane_work():
    edition = edition_of(
        project([call("A")], [visit("A", end=7)], stoppages=(Stoppage(at(1), at(4), "Storm"),))
    )
    assert csv_rows(edition)[0]["Work pauses"] == "3 h (Storm)"
    jobs = [(job.start, job.end, job.moves) for job in crane_jobs(edition) if job.crane == "QC1"]
    assert jobs == [(at(0), at(1), 25), (at(4), at(7), 75)]
    assert not {"Work pauses", "Visit"} & csv_rows(edition_of(week()))[0].keys()
