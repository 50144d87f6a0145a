from dataclasses import replace

from PySide6.QtWidgets import QApplication, QFileDialog

from berthplanner.model.calls import Laytime
from berthplanner.model.connections import Connection
from berthplanner.model.editing.rows import change_rows, insert_rows, remove_rows
from berthplanner.model.validation import require_sound
from tests.furnished import furnished, with_harbour_rules
from tests.harbour import at, call, project, visit
from tests.ui.editors.driving import enter, open_editors, paste, press_button, shown, table_of, turn_to

POOLS = ("terminal", "harbour", "pools")


def test_calls_follow_a_pool_that_is_renamed_or_deleted():
    before = with_harbour_rules(furnished())
    renamed = change_rows(before, POOLS, {0: replace(before.terminal.harbour.pools[0], name="boats")})
    assert [need.pool for need in renamed.calls[0].needs] == ["boats"]
    removed = remove_rows(before, POOLS, [0])
    assert removed.calls[0].needs == ()
    require_sound(removed)


def test_a_deleted_shifting_takes_its_visit_and_a_copied_call_gets_her_own():
    before = with_harbour_rules(furnished())
    removed = remove_rows(before, ("calls", 0, "shiftings"), [0])
    assert set(removed.plan.by_id()) == {"Aurora", "Boreas", "Cirrus"}
    copied = insert_rows(before, ("calls",), [replace(before.calls[0], id="copy")])
    assert len(copied.calls[-1].shiftings) == 1
    require_sound(copied)


def test_nights_and_weekends_take_one_press_each(desk):
    editors = open_editors(desk, project([call("Aurora")]))
    table = table_of(turn_to(editors, "Breaks and stoppages"), "break")
    for key in ("nights", "weekends", "nights"):
        press_button(table, key)
    stops = desk.document.board.book.stoppages("Aurora", "North")
    assert shown(table, "Name") == ["Night", "Weekend"]
    assert [stops.capacity(at(hour)) for hour in (21, 23, 30, 5 * 24 + 12, 6 * 24 + 12)] == [1, 0, 1, 0, 0]


def test_connections_are_pasted_by_name_and_say_whether_they_hold(desk):
    calls = [call("Aurora"), call("Boreas", voyage="1E"), replace(call("b2", 40, voyage="2E"), name="Boreas")]
    editors = open_editors(
        desk, project(calls, [visit("Aurora"), visit("Boreas", 2, position_m=300, first=2)])
    )
    page = turn_to(editors, "Harbour")
    page.setCurrentIndex(4)
    QApplication.processEvents()
    table = table_of(page, "connection")
    paste(table, "AURORA\tboreas 1e\t80\t3 h\nAurora\tBoreas\t5\nAurora\tElm\t5")
    assert desk.document.project.connections == (Connection("Aurora", "Boreas", 80, 180),)
    assert shown(table, "In the plan") == ["⚠ Missed by 1 h"]
    assert "Boreas calls 2 times" in table.remark.text()
    assert "There is no call “Elm”" in table.remark.text()


def test_connections_are_imported_from_a_file(desk, tmp_path, monkeypatch):
    page = turn_to(open_editors(desk, project([call("Aurora"), call("Boreas")])), "Harbour")
    page.setCurrentIndex(4)
    QApplication.processEvents()
    table, path = table_of(page, "connection"), tmp_path / "boxes.csv"
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
    path.write_text("Vessel,ETA\nAurora,2026-03-02 08:00")
    table.action["import"].trigger()
    assert "has no table of connections" in table.remark.text()
    path.write_text(
        "Loading vessel;Discharging vessel;Containers;Transfer (h);Remarks\nBOREAS;Aurora;80;3;urgent"
    )
    table.action["import"].trigger()
    assert desk.document.project.connections == (Connection("Aurora", "Boreas", 80, 180),)
    assert "Not used: “Remarks”" in table.remark.text()


def test_a_position_is_read_as_a_chart_prints_it(desk):
    editors = open_editors(desk, project())
    page = turn_to(editors, "Harbour")
    page.setCurrentIndex(2)
    boxes = {
        box.accessibleName(): box
        for box in page.currentWidget().findChildren(object)
        if hasattr(box, "selectAll")
    }
    enter(boxes["Latitude"], "33 36' S")
    enter(boxes["Longitude"], "7.5 W")
    harbour = desk.document.project.terminal.harbour
    assert (harbour.latitude, harbour.longitude) == (-33.6, -7.5)


def test_laytime_stays_out_of_sight_until_it_is_asked_for(desk):
    editors = open_editors(desk, project([call("Aurora")]))
    desk.document.select(["Aurora"])
    window = editors.call_window
    window.bring_up()
    tabs = window.tabs
    assert sum(map(tabs.isTabVisible, range(tabs.count()))) == 5
    window.turn_to("laytime")
    QApplication.processEvents()
    fields = window.forms["Laytime"].fields
    enter(fields["laytime.demurrage_per_day"].box, "2400")
    assert "Give the time allowed first" in fields["laytime.demurrage_per_day"].remark.text()
    enter(fields["laytime.allowed_min"].box, "36")
    enter(fields["laytime.demurrage_per_day"].box, "2400")
    assert desk.document.project.calls[0].laytime == Laytime(36 * 60, 2400)
    enter(fields["laytime.allowed_min"].box, "")
    assert desk.document.project.calls[0].laytime is None
