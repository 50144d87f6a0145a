from dataclasses import replace

from PySide6.QtCore import QMimeData, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from berthplanner.ui.desk import CALLS_MIME_TYPE
from tests.harbour import at, visit

LEFT = Qt.MouseButton.LeftButton


def click_first_row(qtbot, view):
    qtbot.mouseClick(view.viewport(), LEFT, pos=view.visualRect(view.rows.index(0)).center())


def drop(view, text):
    data = QMimeData()
    data.setData(CALLS_MIME_TYPE, text.encode())
    for kind in (QDragEnterEvent, QDropEvent):
        event = kind(QPointF(20, 20), Qt.DropAction.MoveAction, data, LEFT, Qt.KeyboardModifier.NoModifier)
        QApplication.sendEvent(view.viewport(), event)


def test_a_clash_is_named_and_clicking_shows_it(window, qtbot):
    document = window.document
    document.edit_plan("Plan Birch", document.project.plan.with_visits([visit("Birch", 3, first=2)]))
    assert "violation" in window.status.validity.text()
    qtbot.mouseClick(window.status.validity, LEFT)
    with qtbot.waitSignal(document.reveal_requested) as shown:
        click_first_row(qtbot, window.violations)
    assert set(shown.args[0]) == {"Aster", "Birch"} and shown.args[1] == at(3)
    assert "Birch" in window.violations.rows.index(0).data()
    document.undo_stack.undo()
    assert window.violations.rows.rowCount() == 0 and window.status.validity.text() == "No rule broken"


def test_an_unplanned_call_is_selected_and_dragged_by_id(window, qtbot):
    rows = window.unplanned.rows
    assert rows.index(0).data() == "Birch: Not planned yet."
    assert (window.status.planned.text(), window.status.cost.text()) == ("1 call unplanned", "Cost 26 USD")
    click_first_row(qtbot, window.unplanned)
    assert window.document.selection == ("Birch",)
    data = rows.mimeData(window.unplanned.selectedIndexes())
    assert data.data(CALLS_MIME_TYPE) == b"Birch"
    window.document.select(["Aster"])
    assert window.unplanned.selectedIndexes() == [] and window.document.selection == ("Aster",)


def test_dropping_a_vessel_unplans_her(window):
    drop(window.unplanned, "Aster\nNobody")
    assert window.unplanned.rows.rowCount() == 2
    assert window.document.undo_stack.undoText() == "Unplan Aster"


def test_a_problems_menu_offers_a_fix(window, qtbot):
    document, view = window.document, window.violations
    document.edit_plan("Plan Birch", document.project.plan.with_visits([visit("Birch", 3, first=2)]))
    point = view.visualRect(view.rows.index(0)).center()
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, view.mapToGlobal(point))
    QApplication.sendEvent(view.viewport(), event)
    menu = QApplication.activePopupWidget()
    qtbot.waitUntil(lambda: not window.desk.tasks.running, timeout=60_000)
    qtbot.mouseClick(menu, LEFT, pos=menu.actionGeometry(menu.actions()[2]).center())
    assert document.verdict.is_valid


def test_a_pinned_vessel_is_not_unplanned(window):
    plan = window.document.project.plan
    window.document.edit_plan("Pin", plan.with_visits([replace(plan.visits[0], pinned=True)]))
    drop(window.unplanned, "Aster")
    assert "Aster" in window.document.project.plan.by_call()
    assert "Unpin" in window.statusBar().currentMessage()
