from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication, QDialog

from berthplanner.model.calls import Shifting
from berthplanner.model.clock import HOUR
from berthplanner.model.connections import Connection
from berthplanner.model.harbour import Harbour, MovementPool, PoolNeed, PoolOutage, PortClosure
from berthplanner.model.places import Crane, Outage
from berthplanner.model.stoppages import Stoppage
from berthplanner.model.tides import Channel
from berthplanner.solve.replanning.past import with_now
from berthplanner.ui.chart.axes.frame import StripKind
from berthplanner.ui.chart.drawing.captions import tooltip
from berthplanner.ui.chart.interaction.readings import reading_at
from berthplanner.ui.desk import Menu
from tests.harbour import at, call, project, quay, visit

ONE = project([call("A")], [visit("A")])
SHIFTS = project([call("A", shiftings=(Shifting("A2", 100),))])


def choose(planner, point, key):
    """Right-clicks there, and chooses the command from the menu."""
    on_screen = planner.chart.mapToGlobal(point.toPoint())
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point.toPoint(), on_screen)
    QApplication.sendEvent(planner.chart.viewport(), event)
    menu = QApplication.activePopupWidget()
    centre = menu.actionGeometry(planner.desk.actions[key]).center()
    planner.qtbot.mouseClick(menu, Qt.MouseButton.LeftButton, pos=centre)
    return planner.desk.window.findChild(QDialog)


def times(planner):
    return [(each.start, each.leave) for each in planner.document.project.plan.visits]


def strip_reading(planner, kind, hours):
    frame = planner.chart.frame
    strip = next(each for each in frame.strips if each.kind is kind)
    return reading_at(frame, frame.point(frame.t(at(hours)), strip.s0 + 3), True)


def test_a_terminal_without_the_rules_sees_none_of_them(planner):
    planner.open(ONE)
    assert [strip.kind for strip in planner.chart.frame.strips] == [StripKind.CRANE_USE]
    assert not any(planner.desk.actions[key].isVisible() for key in ("channel", "pools"))


def test_stop_work_takes_its_time_from_the_click_and_leads_to_replan(planner, qtbot):
    replans = []
    planner.desk.add_action("replan", Menu.PLAN, "Replan", lambda: replans.append(planner.document.project))
    planner.open(ONE)
    dialog = choose(planner, planner.point(2.1, 400), "stop_work")
    qtbot.keyClicks(dialog.end, "01:00")
    qtbot.keyClick(dialog.end, Qt.Key.Key_Return)
    assert "must end after it starts" in dialog.remark.text()
    dialog.end.selectAll()
    qtbot.keyClicks(dialog.end, "+6 h")
    qtbot.keyClicks(dialog.reason, "Storm")
    dialog.closes_port.click()
    dialog.replan.click()
    [terminal] = [each.terminal for each in replans]
    assert terminal.stoppages == (Stoppage(at(2), at(8), "Storm"),)
    assert terminal.harbour.closures == (PortClosure(at(2), at(8), "Storm"),)
    assert "Storm: no work" in reading_at(planner.chart.frame, planner.point(5, 400), True)
    planner.document.undo_stack.undo()
    assert planner.document.project == ONE


def test_crane_down_offers_the_crane_under_the_pointer_from_now_on(planner):
    planner.open(with_now(project([call("A")], [visit("A", first=1)]), at(2)))
    choose(planner, planner.point(1, 170), "crane_down").enter_only.click()
    cranes = planner.document.project.terminal.quays[0].cranes
    assert [crane.outages for crane in cranes] == [(), (), (Outage(at(2), at(6)),), ()]


def test_a_pause_and_a_crane_that_is_out_show_within_her_stay(planner):
    rail = (Crane("QC1", outages=(Outage(at(5), at(7)),)), Crane("QC2"))
    quays, storm = (replace(quay(), cranes=rail),), Stoppage(at(1), at(4), "Storm")
    planner.open(project([call("A")], [visit("A", 0, 8)], quays=quays, stoppages=(storm,)))
    assert planner.document.verdict.is_valid
    picture = planner.chart.grab().toImage()
    working, paused, resumed = (picture.pixel(planner.point(h, 150).toPoint()) for h in (0.5, 2.5, 4.5))
    assert working == resumed != paused
    readings = [strip_reading(planner, StripKind.CRANE_USE, hours) for hours in (0.5, 2, 6)]
    for reading, words in zip(
        readings, ("2 cranes in use, of 2", "0 cranes in use, of 0", "1 crane in use, of 1"), strict=True
    ):
        assert words in reading


def test_pools_and_the_channel_are_read_on_the_time_axis(planner):
    tugs = MovementPool(
        "Tugs", 3, needs=(PoolNeed(inwards=2),), outages=(PoolOutage(at(6), at(9), 1, "Survey"),)
    )
    rules = {"harbour": Harbour((tugs,)), "channel": Channel(transit_min=2 * HOUR)}
    planner.open(project([call("A")], [visit("A", 2)], **rules))
    assert "2 in use, of 3" in strip_reading(planner, StripKind.POOL, 1)
    assert "1 in use, of 2 available (Survey)" in strip_reading(planner, StripKind.POOL, 7)
    assert "A out, 06:00–08:00" in strip_reading(planner, StripKind.CHANNEL, 7)
    assert "The channel is clear" in strip_reading(planner, StripKind.CHANNEL, 4)


def test_a_visit_is_split_where_it_is_clicked_dragged_apart_and_joined(planner):
    planner.open(ONE)
    choose(planner, planner.point(1, 100), "split")
    assert times(planner) == [(at(0), at(1)), (at(2), at(5))]
    planner.drag(planner.point(3, 100), planner.point(5, 400))
    assert times(planner) == [(at(0), at(3)), (at(4), at(7))]
    assert (planner.document.project.plan.visits[1].position_m, planner.document.verdict.is_valid) == (
        300,
        True,
    )
    choose(planner, planner.point(5, 400), "join")
    assert (planner.document.project.calls, times(planner)) == (ONE.calls, [(at(0), at(4))])


@pytest.mark.parametrize("by", ["drop", "key"])
def test_a_call_that_shifts_is_planned_and_unplanned_whole(planner, by):
    planner.open(SHIFTS)
    if by == "drop":
        planner.drop(["A"], planner.point(2, 100))
    else:
        planner.document.select(["A"])
        planner.key(Qt.Key.Key_B)
    assert (times(planner), planner.document.verdict.is_valid) == ([(at(0), at(4)), (at(5), at(7))], True)
    planner.document.select(["A2"])
    planner.key(Qt.Key.Key_Delete)
    assert (times(planner), len(planner.document.verdict.unplanned)) == ([], 1)


def test_a_missed_connection_is_flagged_and_a_drag_snaps_to_make_it(planner):
    given = project([call("A"), call("B")], [visit("A"), visit("B", position_m=300, first=2)])
    planner.open(replace(given, connections=(Connection("A", "B", 80, 3 * HOUR, 500),)))
    scene = planner.chart.chart_scene
    assert scene.leave_boxes == {"B"}
    assert "80 boxes, missed by 3 h" in tooltip(scene, scene.visit("A"))
    planner.press(planner.point(2, 400))
    planner.move(planner.point(3, 400))
    assert "B leaves 2 h too early for the boxes from A." in planner.gesture.card.facts
    planner.move(planner.point(5, 400))
    assert "In time for the boxes from A" in planner.gesture.card.facts
    planner.release(planner.point(5, 400))
    assert not planner.chart.chart_scene.leave_boxes


def test_of_a_vessel_alongside_only_the_etd_is_dragged_and_it_holds(planner):
    given = with_now(ONE, at(2))
    planner.open(given)
    planner.drag(planner.point(1, 100), planner.point(9, 300))
    assert planner.document.project == given
    planner.drag(planner.point(3.95, 100), planner.point(6.95, 100))
    later = with_now(planner.document.project, at(5)).plan.visits[0]
    assert replace(later, record=None) == visit("A", leave=7)
