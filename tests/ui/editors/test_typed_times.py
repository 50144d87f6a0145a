from datetime import datetime

import pytest
from PySide6.QtCore import Qt

from berthplanner.model.clock import Clock
from berthplanner.model.errors import InputError
from berthplanner.ui.editors.time_input import TimeInput
from berthplanner.ui.editors.typed_times import editable_time, read_duration, read_time

MADRID = Clock("Europe/Madrid")
MONDAY_NOON = MADRID.instant(datetime(2026, 3, 2, 12))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("2026-07-22 08:05", "2026-07-22 08:05"),
        ("2026-07-22T08:05:59", "2026-07-22 08:05"),
        ("2026-07-22T06:05Z", "2026-07-22 08:05"),
        ("2026/7/22 0805", "2026-07-22 08:05"),
        ("22.07.26 8:05 pm", "2026-07-22 20:05"),
        ("7/22/2026 12:05 AM", "2026-07-22 00:05"),
        ("3/4 10:00", "2026-04-03 10:00"),
        ("Wed 22 Jul 08:05", "2026-07-22 08:05"),
        ("October 3, 2026 24:00", "2026-10-04 00:00"),
        ("4 Mar 2026", "2026-03-04 00:00"),
        ("4 Mar 2030", "2026-03-04 20:30"),
        ("30 Dec 06:00", "2025-12-30 06:00"),
        ("thu 6:00", "2026-03-05 06:00"),
        ("1430", "2026-03-02 14:30"),
        ("１４：３０", "2026-03-02 14:30"),
        ("+2", "2026-03-02 14:00"),
        ("-1d 30min", "2026-03-01 11:30"),
    ],
)
def test_times_are_read_as_a_planner_means_them(typed, meant):
    assert editable_time(MADRID, read_time(typed, MADRID, MONDAY_NOON)) == meant


def test_the_computers_date_order_settles_an_ambiguous_date():
    assert editable_time(MADRID, read_time("3/4/2026", MADRID, MONDAY_NOON, True)) == "2026-03-04 00:00"


@pytest.mark.parametrize(
    "typed",
    ["", "-", "/", "TBA", "7", "Mar", "31 Feb 10:00", "25:00", "2206-03-02", "2026-03-29 02:30", "9" * 5000],
    ids=lambda typed: typed[:20],
)
def test_what_is_no_time_is_refused(typed):
    with pytest.raises(InputError):
        read_time(typed, MADRID, MONDAY_NOON)


def test_both_passes_of_a_repeated_hour_survive_editing():
    first = MADRID.instant(datetime(2026, 10, 25, 2, 30))
    for instant in (first, first + 60):
        assert read_time(editable_time(MADRID, instant), MADRID, MONDAY_NOON) == instant


@pytest.mark.parametrize(
    ("typed", "minutes"),
    [("2 h 15 min", 135), ("2h15", 135), ("2:15", 135), ("1,5", 90), ("1 d 2", 1560), ("1,440 min", 1440)],
)
def test_durations(typed, minutes):
    assert read_duration(typed) == minutes


def test_the_time_input_steps_and_keeps_its_instant_through_bad_text(qtbot):
    box = TimeInput(MADRID, MONDAY_NOON)
    qtbot.addWidget(box)
    heard = []
    box.committed.connect(heard.append)
    qtbot.keyClick(box, Qt.Key.Key_Up)
    box.selectAll()
    qtbot.keyClicks(box, "soon")
    qtbot.keyClick(box, Qt.Key.Key_Return)
    assert heard == [MONDAY_NOON + 15] == [box.instant()]
    assert "“soon” is not a date and time" in box.problem
