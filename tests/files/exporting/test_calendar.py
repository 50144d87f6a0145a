from dataclasses import replace
from datetime import date

import pytest
from icalendar import Calendar

from berthplanner.files.exporting.edition import edition_of
from berthplanner.files.exporting.formats import data_file
from berthplanner.model.editing.calls import remove_calls
from berthplanner.model.revisions import Recipient
from berthplanner.solve.replanning.opening import mark_published
from tests.files.exporting.issued import events, issue, moved, week, with_call
from tests.harbour import at


def called_off(planned, how):
    return (
        remove_calls(planned, ["Dorado"])
        if how == "deleted"
        else with_call(planned, "Dorado", cancelled=True)
    )


@pytest.mark.parametrize("how", ["cancelled", "deleted"])
@pytest.mark.parametrize("has_pdf_first", [False, True])
@pytest.mark.parametrize("last_day", [None, date(2026, 3, 2)])
def test_a_cancellation_reaches_the_calendar(how, has_pdf_first, last_day):
    planned, first = issue(week())
    planned = called_off(planned, how)
    if has_pdf_first:
        planned, _ = issue(planned, ".pdf")
    before, after = events(first)["Dorado"], events(issue(planned, last_day=last_day)[1])["Dorado"]
    assert (after["uid"], after["status"]) == (before["uid"], "CANCELLED")
    assert after["sequence"] > before["sequence"]


def test_a_vessel_that_moves_out_of_the_period_is_still_told():
    planned, first = issue(week(), last_day=date(2026, 3, 2))
    sent = events(issue(moved(planned, "Aurora", 100), last_day=date(2026, 3, 2))[1])
    assert list(sent) == ["Aurora"]
    assert (sent["Aurora"]["uid"], sent["Aurora"].start.day) == (events(first)["Aurora"]["uid"], 6)


def test_two_projects_share_no_id():
    one, other = ({str(each["uid"]) for each in events(issue(week())[1]).values()} for _ in range(2))
    assert len(one | other) == 8


def test_each_edit_in_one_minute_raises_the_sequence_of_its_own_event():
    planned, sequences = week(), []
    for hour in (0, 1, 2):
        planned, edition = issue(moved(planned, "Aurora", hour))
        sequences.append(events(edition)["Aurora"]["sequence"])
    assert sequences[0] < sequences[1] < sequences[2] < 2**31
    assert events(edition)["Boreas"]["sequence"] == 0


def test_a_renamed_vessel_at_a_renamed_terminal_keeps_her_event():
    planned, first = issue(week())
    planned = replace(
        with_call(planned, "Aurora", name="Zephyr"), terminal=replace(planned.terminal, name="New")
    )
    assert events(issue(planned)[1])["Zephyr"]["uid"] == events(first)["Aurora"]["uid"]


@pytest.mark.parametrize("is_marked", [False, True])
def test_events_that_export_sent_keep_their_ids(is_marked, tmp_path):
    exported = edition_of(week(), issued=at(-24))
    if not is_marked:
        (tmp_path / "sent.ics").write_bytes(data_file(exported, ".ics"))
    planned = moved(mark_published(week(), at(-24)) if is_marked else week(), "Aurora", 3)
    before, after = events(exported), events(issue(planned, paths=(tmp_path / "plan.ics",))[1])
    assert [each["uid"] for each in after.values()] == [each["uid"] for each in before.values()]
    assert after["Aurora"]["sequence"] > before["Aurora"]["sequence"]


def test_another_weeks_export_lends_no_id(tmp_path):
    exported = edition_of(week())
    (tmp_path / "last week.ics").write_bytes(data_file(exported, ".ics"))
    later = events(issue(moved(week(), "Aurora", 168), paths=(tmp_path / "plan.ics",))[1])
    assert later["Aurora"]["uid"] != events(exported)["Aurora"]["uid"]


def test_export_uses_the_ids_of_the_revisions():
    planned, first = issue(week())
    exported = events(edition_of(moved(planned, "Aurora", 1)))["Aurora"]
    assert exported["uid"] == events(first)["Aurora"]["uid"]
    assert exported["sequence"] > 0


def test_a_call_that_is_deleted_after_her_stay_is_no_cancellation():
    planned = replace(remove_calls(issue(week())[0], ["Aurora", "Dorado"]), now=at(10))
    sent = events(issue(planned)[1])
    assert ("Aurora" in sent, sent["Dorado"]["status"]) == (False, "CANCELLED")


def test_a_call_that_passes_to_another_line_is_cancelled_for_the_first():
    alder = Recipient(line="Alder Line")
    planned = with_call(issue(week(), recipient=alder)[0], "Cirrus", line="Birch Line")
    sent = events(issue(planned, recipient=alder)[1])
    assert {name: each["status"] for name, each in sent.items()} == {
        "Aurora": "TENTATIVE",
        "Cirrus": "CANCELLED",
    }


def test_the_file_keeps_to_the_standards_form():
    name = "한빛; " * 40 + "\r\nEND:VEVENT"
    data = data_file(issue(with_call(week(), "Aurora", name=name))[1], ".ics")
    lines = data.split(b"\r\n")
    assert all(len(line) <= 75 and "\n" not in line.decode() for line in lines)
    assert lines.count(b"END:VEVENT") == 4
    empty = data_file(issue(week(), first_day=date(2026, 5, 1))[1], ".ics")
    assert [each.name for each in Calendar.from_ical(empty).subcomponents] == ["VTIMEZONE"]
