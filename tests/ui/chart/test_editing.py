from dataclasses import replace

import pytest
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QAction, QContextMenuEvent
from PySide6.QtWidgets import QApplication, QLabel

from berthplanner.model.places import Berth
from berthplanner.model.plan import Plan
from berthplanner.ui.chart.interaction.edits import TAKEN_OFF
from tests.harbour import at, call, project, visit

Key, Modifier = Qt.Key, Qt.KeyboardModifier


def two_vessels(**changes):
    return project([call("A"), call("B")], [visit("A"), visit("B", 10)], **changes)


@pytest.mark.parametrize("time_down", [False, True])
def test_a_drag_is_one_labelled_undo_step(planner, time_down):
    planner.chart.set_options(replace(planner.chart.options, time_down=time_down))
    planner.open(two_vessels())
    planner.drag(planner.point(2, 100), planner.point(7.2, 395))
    assert planner.visits["A"] == visit("A", 5, position_m=300, first=2)
    assert planner.document.undo_stack.undoText() == "Move A"
    planner.document.undo_stack.undo()
    assert planner.document.project == two_vessels()


def test_the_card_names_the_clash_and_the_cost_before_anything_changes(planner):
    planner.open(two_vessels())
    planner.press(planner.point(2, 100))
    planner.move(planner.point(7, 100))
    assert (planner.gesture.card.title, planner.gesture.card.cost) == ("Fits here", "+55 USD")
    planner.move(planner.point(13, 100))
    assert not planner.gesture.card.is_valid
    assert planner.gesture.card.reasons[0].startswith("A and B overlap at North for 3 h")
    assert planner.document.project == two_vessels()
    planner.release(planner.point(13, 100))
    assert planner.document.verdict.violations


def test_hints_show_where_she_fits(planner, qtbot):
    planner.open(two_vessels())
    planner.press(planner.point(2, 100))
    planner.move(planner.point(3, 100))
    qtbot.waitUntil(lambda: planner.gesture.hints.is_complete, timeout=60_000)

    def is_hinted(hours, metres):
        return any(
            o.start < at(hours) < o.leave and o.low_m < metres < o.high_m for o in planner.gesture.hints.found
        )

    assert [is_hinted(-1, 100), is_hinted(7, 100), is_hinted(12, 100), is_hinted(12, 400)] == [
        False,
        True,
        False,
        True,
    ]


def test_escape_cancels_and_so_does_letting_go_outside(planner):
    planner.open(two_vessels())
    planner.press(planner.point(2, 100))
    planner.move(planner.point(20, 300))
    planner.key(Key.Key_Escape)
    planner.move(planner.point(21, 300))
    planner.release(planner.point(21, 300))
    planner.drag(planner.point(2, 100), QPointF(-30, 200))
    assert planner.document.undo_stack.count() == 0


def test_alt_frees_her_from_the_grid_and_shift_keeps_her_position(planner):
    planner.open(two_vessels())
    planner.drag(planner.point(2, 100), planner.point(4.25, 137), Modifier.AltModifier)
    assert (planner.visits["A"].start, planner.visits["A"].position_m) == (at(2.25), 37)
    planner.drag(planner.point(12, 100), planner.point(25, 190), Modifier.ShiftModifier)
    assert planner.visits["B"] == visit("B", 23)


def test_she_is_dragged_from_a_quay_to_a_berth_and_back(planner):
    planner.open(project([call("A", handling_min=240)], [visit("A", count=1)], berths=(Berth("Jetty"),)))
    planner.drag(planner.point(2, 100), planner.point(8, 120, lane=1))
    assert planner.visits["A"] == visit("A", 6, place="Jetty", count=0)
    planner.drag(planner.point(8, 125, lane=1), planner.point(8, 200))
    assert (planner.visits["A"].place, planner.visits["A"].position_m) == ("North", 100)
    assert planner.document.verdict.is_valid


def test_dragging_her_leaving_edge_changes_her_cranes(planner):
    planner.open(two_vessels())
    planner.drag(planner.point(3.95, 100), planner.point(7.8, 100))
    assert planner.visits["A"] == visit("A", 0, 8, count=1)
    planner.key(Key.Key_Plus)
    assert planner.visits["A"] == visit("A")


def test_several_are_selected_by_click_or_lasso_and_move_together(planner):
    planner.open(two_vessels())
    planner.click(planner.point(2, 100))
    planner.click(planner.point(12, 100), Modifier.ControlModifier)
    assert planner.document.selection == ("A", "B")
    planner.click(planner.point(20, 400))
    assert planner.document.selection == ()
    planner.drag(planner.point(16, 300), planner.point(1, 150), Modifier.ShiftModifier)
    planner.drag(planner.point(2, 100), planner.point(12, 100))
    assert planner.visits == {"A": visit("A", 10), "B": visit("B", 20)}


def test_arrow_keys_make_one_undo_step_and_walk_on_to_the_next_place(planner):
    planner.open(two_vessels(berths=(Berth("Jetty"),)))
    planner.key(Key.Key_Right, Modifier.ControlModifier)
    for key in (Key.Key_Right, Key.Key_Right, Key.Key_Down):
        planner.key(key)
    assert planner.visits["A"] == visit("A", 2, position_m=50)
    planner.key(Key.Key_Down, Modifier.ShiftModifier)
    planner.key(Key.Key_Down)
    assert planner.visits["A"].place == "Jetty"
    assert planner.document.undo_stack.count() == 1


def test_two_selected_vessels_swap(planner):
    planner.open(two_vessels())
    planner.key(Key.Key_A, Modifier.ControlModifier)
    planner.key(Key.Key_S)
    assert planner.visits == {"A": visit("A", 10), "B": visit("B")}


def test_a_pinned_vessel_stays_until_she_is_unpinned(planner):
    planner.open(two_vessels())
    planner.click(planner.point(2, 100))
    planner.key(Key.Key_P)
    planner.drag(planner.point(2, 100), planner.point(6, 300))
    planner.key(Key.Key_Right)
    planner.key(Key.Key_Delete)
    assert planner.visits["A"] == visit("A", pinned=True)
    assert planner.desk.window.statusBar().currentMessage() == "A is pinned. Unpin her first."
    planner.key(Key.Key_P)
    planner.key(Key.Key_Delete)
    assert [each.reason for each in planner.document.verdict.unplanned] == [TAKEN_OFF]
    planner.key(Key.Key_B)
    assert planner.visits["A"] == visit("A")


def test_she_is_unplanned_by_dragging_her_to_the_list(planner):
    dock = planner.desk.add_dock(
        "unplanned", "Unplanned", QLabel("list"), Qt.DockWidgetArea.RightDockWidgetArea
    )
    planner.open(two_vessels())
    target = planner.chart.mapFromGlobal(dock.mapToGlobal(dock.rect().center()))
    planner.drag(planner.point(2, 100), QPointF(target))
    assert list(planner.visits) == ["B"]


def test_calls_dropped_from_a_list_are_berthed(planner):
    planner.open(project([call("A"), call("B"), call("C", cancelled=True)]))
    assert not planner.drop(["C", "nobody"], planner.point(8, 100))
    assert planner.drop(["A", "B"], planner.point(8, 100))
    assert planner.visits["A"] == visit("A", 6)
    assert planner.visits["B"].start == at(6)
    assert planner.document.verdict.is_valid
    assert planner.document.undo_stack.count() == 1


def test_a_preview_does_not_disturb_a_drag_and_is_not_applied_by_it(planner):
    planner.open(two_vessels())
    preview = replace(planner.document.project, plan=Plan((visit("A", 20), visit("B", 5))))
    planner.press(planner.point(2, 100))
    planner.move(planner.point(4, 100))
    planner.document.preview(preview)
    planner.move(planner.point(7, 100))
    assert planner.gesture.card.is_valid
    planner.release(planner.point(7, 100))
    assert planner.visits == {"A": visit("A", 5), "B": visit("B", 10)}
    planner.document.preview(preview)
    assert planner.chart.chart_scene.visit("A") == visit("A", 20)


def test_an_edit_from_elsewhere_ends_a_drag(planner):
    planner.open(two_vessels())
    planner.press(planner.point(2, 100))
    planner.move(planner.point(7, 100))
    planner.document.edit("Delete A", project([call("B")], [visit("B", 10)]))
    planner.release(planner.point(7, 100))
    assert list(planner.visits) == ["B"]


def test_the_context_menu_offers_other_parts_commands_too(planner):
    planner.desk.vessel_actions.append(QAction("Why here?", planner.desk.window))
    planner.open(two_vessels())
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, *[planner.point(12, 100).toPoint()] * 2)
    QApplication.sendEvent(planner.chart.viewport(), event)
    menu = QApplication.activePopupWidget()
    offered = {action.iconText(): action for action in menu.actions()}
    menu.close()
    assert "Why here?" in offered
    assert "Swap the two vessels" not in offered
    offered["Pin"].trigger()
    assert planner.visits["B"].pinned


def test_the_context_menu_of_open_water_opens_again_and_again(planner):
    planner.open(two_vessels())
    for _ in range(2):
        event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, *[planner.point(20, 400).toPoint()] * 2)
        QApplication.sendEvent(planner.chart.viewport(), event)
        menu = QApplication.activePopupWidget()
        assert "Chart" in [action.iconText() for action in menu.actions()]
        menu.close()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
