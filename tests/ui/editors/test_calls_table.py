from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget

from berthplanner.model.calls import Call, HandlingTime, PlaceTerms
from berthplanner.model.costs import CostOverrides
from berthplanner.model.register import RegisteredVessel
from berthplanner.ui.desk import CALLS_MIME_TYPE
from berthplanner.ui.editors import calls_table
from tests.harbour import at, call, project, quay, visit
from tests.ui.editors.driving import (
    CTRL,
    SHIFT,
    cell,
    click,
    copy,
    enter,
    open_editors,
    paste,
    shown,
    table_of,
    type_here,
    type_in,
)

CALLS = (call("Cirrus", 2), call("Aurora", 0, line="Alder"), Call("Boreas", "Boreas", at(1)))


@pytest.fixture
def table(desk):
    open_editors(desk, project(CALLS, [visit("Aurora", 3)], quays=(quay(), quay("East, outer"))))
    desk.window.resizeDocks([desk.docks["calls"]], [300], Qt.Orientation.Vertical)
    QApplication.processEvents()
    return table_of(desk.window, "call")


def values(desk, field):
    return [getattr(each, field) for each in desk.document.project.calls]


def test_it_shows_the_plan_and_marks_what_is_estimated(desk, table):
    labels = ("Status", "Place", "ETB", "ETD", "Wait", "Cost")
    assert [shown(table, label)[1] for label in labels] == [
        "Planned",
        "North",
        "Mon 2 Mar 03:00",
        "Mon 2 Mar 07:00",
        "3 h",
        "37",
    ]
    assert shown(table, "Length") == ["200", "200", "≈ 250"]
    desk.document.edit(
        "Register", replace(desk.document.project, register=(RegisteredVessel("Boreas", "", 180),))
    )
    assert shown(table, "Length")[2] == "180"
    assert "register" in cell(table, 2, "Length").data(Qt.ItemDataRole.ToolTipRole)


def test_a_typed_value_is_one_labelled_undo_step(desk, table):
    type_in(table, 2, "Length", "199,5 m")
    assert values(desk, "length_m") == [200, 200, 199.5]
    assert desk.document.undo_stack.undoText() == "Change “Length” of call Boreas"
    desk.document.undo_stack.undo()
    assert shown(table, "Length")[2] == "≈ 250"


@pytest.mark.parametrize(
    ("label", "text", "why"),
    [
        ("Length", "-5", "from 1 to 2,000 m"),
        ("Length", "nan", "not a number"),
        ("Moves", "2.5", "not a whole number"),
        ("ETA", "2206-03-02 10:00", "1980 to 2099"),
        ("ETA", "2062-03-02 10:00", "over 10 years"),
        ("Vessel", "", "cannot be empty"),
        ("Fewest cranes", "3", "below the fewest"),
        ("Allowed places", "West", "no quay or berth “West”"),
    ],
)
def test_a_bad_value_stays_in_its_cell_with_the_reason(desk, table, qtbot, label, text, why):
    type_in(table, 0, label, text)
    assert desk.document.project.calls == CALLS
    assert shown(table, label)[0] == f"⚠ {text}"
    assert table.view.note.isVisible()
    assert why in table.view.note.text()
    qtbot.keyClick(table.view, Qt.Key.Key_Escape)
    assert not table.view.note.isVisible()


def test_typing_changes_every_selected_row(desk, table):
    click(table, 0, "ETA")
    click(table, 2, "ETA", CTRL)
    type_here(table, "+2 h")
    assert values(desk, "eta") == [at(4), at(0), at(3)]
    assert (desk.document.undo_stack.count(), desk.document.undo_stack.undoText()) == (
        1,
        "Change “ETA” of 2 calls",
    )


def test_fill_down_tick_and_clear(desk, table, qtbot):
    for label, key, modifier in (
        ("Moves", Qt.Key.Key_D, CTRL),
        ("Length", Qt.Key.Key_Delete, None),
        ("Lay-by", Qt.Key.Key_Space, None),
    ):
        click(table, 1, label)
        click(table, 2, label, SHIFT)
        qtbot.keyClick(table.view, key, modifier or Qt.KeyboardModifier.NoModifier)
    assert values(desk, "moves") == [200, 200, 200]
    assert values(desk, "length_m") == [200, None, None]
    assert values(desk, "lay_by") == [False, True, True]


def test_sorted_rows_keep_their_selection_through_an_edit_that_reorders_them(desk, table, qtbot):
    header = table.view.horizontalHeader()
    qtbot.mouseClick(
        header.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(header.sectionViewportPosition(1) + 20, 8)
    )
    assert shown(table, "Vessel") == ["Aurora", "Boreas", "Cirrus"]
    click(table, 0, "ETA")
    type_here(table, "Tue 06:00", Qt.Key.Key_Tab)
    assert shown(table, "Vessel") == ["Boreas", "Cirrus", "Aurora"]
    assert (table.view.currentIndex(), desk.document.selection) == (cell(table, 2, "Length"), ("Aurora",))


def test_the_filter_finds_own_and_planned_values_and_edits_reach_the_right_call(desk, table, qtbot):
    qtbot.keyClicks(table.filter, "alder NORTH")
    assert (shown(table, "Vessel"), table.count.text()) == (["Aurora"], "1 of 3 calls")
    type_in(table, 0, "Moves", "50")
    assert values(desk, "moves") == [200, 50, None]


def test_the_selection_is_the_documents_both_ways(desk, table):
    click(table, 0, "Moves")
    click(table, 1, "Moves", SHIFT)
    assert desk.document.selection == ("Cirrus", "Aurora")
    desk.document.select(["Boreas"])
    assert table.view.selected_rows() == [2]


def test_delete_takes_whole_rows_with_their_visits(desk, table, qtbot):
    desk.document.select(["Aurora"])
    qtbot.keyClick(table.view, Qt.Key.Key_Delete)
    assert (values(desk, "name"), desk.document.project.plan.visits) == (["Cirrus", "Boreas"], ())


def test_copied_rows_paste_back_as_the_same_calls(desk, table, qtbot):
    odd = call(
        "=1+1",
        notes='say "hi"\tand\nbye',
        places=(PlaceTerms("East, outer", 12.5), PlaceTerms("North")),
        priority=1 / 8,
    )
    desk.document.edit("Add", replace(desk.document.project, calls=(*CALLS, odd)))
    qtbot.keyClick(table.view, Qt.Key.Key_A, CTRL)
    assert "\n'=1+1\t2026-03-02 00:00\t200\t200\t" in copy(table)
    table.action["paste_new"].trigger()
    calls = [replace(each, id="") for each in desk.document.project.calls]
    assert calls[4:] == calls[:4]


def test_pasting_under_headings_takes_good_cells_and_explains_the_rest(desk, table):
    paste(
        table,
        "ETA\tVessel\tAgent\tLength (m)\r\n3 Mar 10:00\tDorado\tX\t1,150\r\n"
        "TBA\tElm\tX\t90\r\n4 Mar 10:00\tFir\tX\tlong\r\n",
    )
    assert [(c.name, c.eta, c.length_m) for c in desk.document.project.calls[3:]] == [
        ("Dorado", at(34), 1150),
        ("Fir", at(58), None),
    ]
    assert shown(table, "Length")[4] == "⚠ long"
    assert "Line 2, “ETA”: “TBA” is not a date and time" in table.remark.text()
    assert desk.document.undo_stack.count() == 1


def test_a_pasted_block_starts_at_the_selected_cell(desk, table):
    click(table, 1, "Length")
    paste(table, "110\t10\n120\t20\n")
    assert list(zip(values(desk, "length_m"), values(desk, "moves"), strict=True)) == [
        (200, 200),
        (110, 10),
        (120, 20),
    ]


def test_lines_past_the_end_make_no_calls_without_a_name_and_an_eta(desk, table):
    click(table, 2, "Length")
    paste(table, "110\n120\n")
    assert values(desk, "length_m") == [200, 200, 110]
    assert "Line 2" in table.remark.text()


def test_lists_are_typed_in_one_cell_and_keep_what_it_does_not_show(desk, table):
    dear = PlaceTerms("North", costs=CostOverrides(place=9))
    desk.document.edit(
        "Set", replace(desk.document.project, calls=(call("A", places=(dear,)),), plan=project().plan)
    )
    type_in(table, 0, "Allowed places", "north @ 40")
    table.view.setColumnHidden(cell(table, 0, "Time by cranes").column(), False)
    type_in(table, 0, "Time by cranes", "3: 4:30, 2: 6")
    assert values(desk, "places") == [(replace(dear, preferred_m=40),)]
    assert values(desk, "handling_by_cranes") == [(HandlingTime(2, 360), HandlingTime(3, 270))]


def test_a_change_elsewhere_does_not_wipe_what_is_being_typed(desk, table, qtbot):
    table.view.sortByColumn(cell(table, 0, "ETB").column(), Qt.SortOrder.AscendingOrder)
    click(table, 0, "Moves")
    qtbot.keyClicks(table.view, "7")
    desk.document.edit_plan("Optimise", desk.document.project.plan.with_visits([visit("Boreas", 1)]))
    box = table.view.findChild(QLineEdit)
    qtbot.keyClicks(box, "5")
    qtbot.keyClick(box, Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: values(desk, "moves") == [200, 75, None])
    assert shown(table, "Vessel")[:2] == ["Boreas", "Aurora"]


def test_selected_vessels_are_dragged_by_name(desk, table, qtbot, monkeypatch):
    dragged = []
    monkeypatch.setattr(
        calls_table.QDrag,
        "exec",
        lambda drag, *_: dragged.append(drag.mimeData().data(CALLS_MIME_TYPE).data()),
    )
    desk.document.select(["Cirrus", "Boreas"])
    grip = table.view.visualRect(cell(table, 2, "Vessel")).center()
    qtbot.mousePress(table.view.viewport(), Qt.MouseButton.LeftButton, pos=grip)
    qtbot.mouseMove(table.view.viewport(), grip - QPoint(0, 30))
    qtbot.mouseRelease(table.view.viewport(), Qt.MouseButton.LeftButton, pos=grip)
    assert dragged == [b"Cirrus\nBoreas"]


def test_behind_another_tab_it_does_nothing_until_it_is_seen(desk, table, qtbot):
    front = desk.add_dock("front", "Front", QWidget(), Qt.DockWidgetArea.BottomDockWidgetArea)
    desk.window.tabifyDockWidget(desk.docks["calls"], front)
    front.show()
    front.raise_()
    qtbot.waitUntil(lambda: table.view.visibleRegion().isEmpty())
    desk.document.edit("Add", replace(desk.document.project, calls=(*CALLS, call("Dorado"))))
    desk.document.select(["Dorado"])
    assert table.model.rowCount() == 3
    desk.docks["calls"].raise_()
    qtbot.waitUntil(lambda: table.view.selected_rows() == [3])


def test_a_call_is_added_cancelled_and_deleted_from_the_menu(desk):
    editors = open_editors(desk, project())
    desk.actions["add_call"].trigger()
    fields = editors.call_window.forms["Vessel"].fields
    enter(fields["name"].box, "<b>Elm</b>")
    enter(fields["eta"].box, "2026-03-02 05:00")
    desk.actions["cancel_calls"].trigger()
    assert desk.document.project.calls == (Call("c1", "<b>Elm</b>", at(5), cancelled=True),)
    assert desk.actions["cancel_calls"].text() == "Restore the call"
    desk.actions["delete_calls"].trigger()
    assert desk.document.project.calls == ()
