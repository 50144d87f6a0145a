from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QInputDialog, QMessageBox

from berthplanner.model.places import Bollard, CranePolicy
from berthplanner.model.project import Project
from berthplanner.model.terminal import Shift
from berthplanner.model.tides import TidePoint
from berthplanner.ui.editors.bollard_dialog import BollardDialog
from berthplanner.ui.editors.drawings.layout import LayoutDrawing
from berthplanner.ui.editors.grid.form import Form
from berthplanner.ui.editors.terminal_pages import PAGES
from tests.furnished import furnished, with_harbour_rules
from tests.harbour import at, project
from tests.ui.editors.driving import (
    click,
    enter,
    open_editors,
    paste,
    press_button,
    shown,
    table_of,
    turn_to,
    type_here,
    type_in,
)


def test_a_terminal_is_set_up_from_nothing(desk):
    editors = open_editors(desk, Project())
    fields = turn_to(editors, "Terminal").findChild(Form).fields
    for name, text in {"timezone": "seoul", "mooring_min": "45", "clearance_share": "10%"}.items():
        enter(fields[name].box, text)
    page = turn_to(editors, "Quays")
    quays = table_of(page, "quay")
    press_button(quays, "add")
    type_here(quays, "East", Qt.Key.Key_Tab)
    type_here(quays, "1,150")
    press_button(table_of(page, "bollard"), "generate")
    enter(page.findChild(BollardDialog).form.fields["every_m"].box, "500")
    page = turn_to(editors, "Cranes")
    press_button(table_of(page, "crane"), "several")
    page.findChild(QInputDialog).setIntValue(12)
    page.findChild(QInputDialog).accept()
    paste(table_of(turn_to(editors, "Shifts"), "shift"), "Night\t22:00\t6\t3\tFri-Mon")
    terminal = desk.document.project.terminal
    assert (terminal.timezone, terminal.mooring_min, terminal.clearance_share) == ("Asia/Seoul", 45, 0.1)
    [quay] = terminal.quays
    assert (quay.name, quay.length_m, quay.crane_policy) == ("East", 1150, CranePolicy.FIXED)
    assert quay.bollards == (Bollard("1", 0), Bollard("2", 500), Bollard("3", 1000))
    assert [crane.name for crane in quay.cranes] == [f"QC{n}" for n in range(1, 13)]
    assert terminal.shifts == (Shift("Night", 1320, 360, 3, (0, 4, 5, 6)),)


def test_every_page_paints_as_the_project_fills_and_empties(desk):
    editors = open_editors(desk, Project())
    desk.document.edit("Furnish", with_harbour_rules(furnished()))
    for title in PAGES:
        page = turn_to(editors, title)
        full = page.grab().toImage()
        desk.document.undo_stack.undo()
        assert (page.grab().toImage() == full) == (title == "Call defaults")
        desk.document.undo_stack.redo()


def test_a_form_explains_a_bad_value_beside_it_and_escape_takes_it_back(desk, qtbot):
    editors = open_editors(desk, project())
    field = turn_to(editors, "Terminal").findChild(Form).fields["clearance_share"]
    enter(field.box, "150")
    assert field.remark.text() == "⚠ 150 is out of range. Give a value from 0 to 100 %."
    assert desk.document.undo_stack.count() == 0
    qtbot.keyClick(field.box, Qt.Key.Key_Escape)
    assert (field.box.text(), field.remark.is_problem, editors.terminal_window.isVisible()) == (
        "0",
        False,
        True,
    )


def test_renaming_reaches_the_plan_and_a_name_that_is_taken_is_refused(desk):
    berths = table_of(turn_to(open_editors(desk, furnished()), "Berths"), "berth")
    type_in(berths, 0, "Name", "North")
    assert "two quays or berths have this name" in berths.view.note.text()
    type_in(berths, 0, "Name", "Ro-ro")
    assert desk.document.project.plan.by_call()["Boreas"].place == "Ro-ro"
    assert not berths.view.note.isVisible()


def test_deleting_a_calls_only_place_asks_what_becomes_of_her(desk):
    berths = table_of(turn_to(open_editors(desk, furnished()), "Berths"), "berth")
    click(berths, 0, "Name")
    press_button(berths, "delete")
    assert desk.document.project == furnished()
    question = berths.findChild(QMessageBox)
    next(button for button in question.buttons() if "Cancel" in button.text()).click()
    assert shown(berths, "Name") == ["J2", "J3", "J4"]
    assert desk.document.project.calls[1].cancelled


def test_detail_tables_follow_the_selected_row_and_outlive_it(desk):
    page = turn_to(open_editors(desk, furnished()), "Cranes")
    cranes, outages = table_of(page, "crane"), table_of(page, "outage")
    assert shown(outages, "From") == ["Wed 4 Mar 02:00"]
    click(cranes, 3, "Name")
    assert (outages.title.text(), shown(outages, "From")) == ("Outages of QC4", [])
    press_button(cranes, "up")
    assert (shown(cranes, "Name"), outages.title.text()) == (["QC1", "QC2", "QC4", "QC3"], "Outages of QC4")
    click(table_of(page, "quay"), 1, "Quay")
    assert (cranes.title.text(), shown(cranes, "Name")) == ("Cranes on East", ["QC1", "QC2"])
    desk.document.edit("Empty", Project())
    assert not outages.action["add"].isEnabled()


def test_tide_heights_are_kept_in_time_order(desk):
    heights = table_of(turn_to(open_editors(desk, project()), "Tides and channel"), "tide height")
    paste(heights, "2026-03-02 06:00\t3,2\n2026-03-02 00:00\t-0.25")
    assert desk.document.project.terminal.tide.heights == (TidePoint(at(0), -0.25), TidePoint(at(6), 3.2))
    type_in(heights, 0, "Time", "06:00")
    assert "same time" in heights.view.note.text()


def test_a_layout_rule_needs_berths(desk):
    spacings = table_of(turn_to(open_editors(desk, project()), "Layout rules"), "spacing rule")
    press_button(spacings, "add")
    assert "Add them under Berths first" in spacings.remark.text()


def test_clicking_a_tie_in_the_drawing_goes_to_its_rule(desk, qtbot):
    page = turn_to(open_editors(desk, furnished()), "Layout rules")
    drawing = page.findChild(LayoutDrawing)
    assert [tie.words for tie, _ in drawing.boxes] == [
        "adjacent, 300 m apart",
        "not all at once (some vessels)",
        "blocks (some vessels)",
    ]
    qtbot.mouseClick(drawing, Qt.MouseButton.LeftButton, pos=drawing.boxes[2][1].center().toPoint())
    QApplication.processEvents()
    blockings = table_of(page, "blocking rule")
    assert blockings.isVisible()
    assert blockings.view.selected_rows() == [0]
