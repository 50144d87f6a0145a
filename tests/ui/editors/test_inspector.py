from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from berthplanner.model.places import Bollard, CranePolicy
from berthplanner.model.plan import Spell
from berthplanner.ui.editors.inspector.panel import Inspector
from tests.harbour import at, call, project, quay, visit
from tests.ui.editors.driving import enter, open_editors, press_button, type_in

NORTH = quay(crane_policy=CranePolicy.VARIABLE, bollards=(Bollard("7", 50), Bollard("8", 450)))


@pytest.fixture
def editors(desk):
    calls = [call("Aurora", wished_departure=at(4)), call("Boreas", length_m=400)]
    editors = open_editors(
        desk, project(calls, [visit("Aurora")], quays=(NORTH, quay("East", 250, cranes=0)))
    )
    desk.document.select(["Aurora"])
    return editors


@pytest.fixture
def inspector(desk, editors):
    return desk.window.findChild(Inspector)


def hers(desk):
    return desk.document.project.plan.by_call().get(desk.document.selection[0])


@pytest.mark.parametrize(
    ("field", "text", "expected"),
    [
        ("position_m", "123.5", visit("Aurora", position_m=123.5, first=1)),
        ("first_bollard", "7", visit("Aurora", position_m=50)),
        ("last_bollard", "8", visit("Aurora", position_m=250, first=2)),
        ("etb", "01:06", visit("Aurora", 1.1, leave=6)),
        ("cranes", "1", visit("Aurora", 0, 8, count=1)),
        ("work_ends", "+1", visit("Aurora", 0, 5)),
        ("etd", "06:30", visit("Aurora", leave=6.5)),
        ("place", "East", visit("Aurora", place="East", count=0)),
        ("place", "Not planned", None),
    ],
)
def test_exact_values_are_typed(desk, inspector, field, text, expected):
    enter(inspector.visit.fields[field].box, text)
    assert hers(desk) == expected
    assert desk.document.undo_stack.count() == 1


@pytest.mark.parametrize(
    ("field", "text", "why"),
    [
        ("cranes", "3", "She takes 1 or 2 cranes"),
        ("etb", "2062-03-02 00:00", "over 10 years"),
        ("etd", "-9", "would have no time"),
        ("position_m", "", "cannot be empty"),
        ("first_bollard", "9", "no bollard “9”"),
    ],
)
def test_what_cannot_be_is_explained_and_not_done(desk, inspector, field, text, why):
    enter(inspector.visit.fields[field].box, text)
    assert why in inspector.visit.fields[field].remark.text()
    assert hers(desk) == visit("Aurora")


def test_an_unplanned_vessel_takes_her_first_free_time_and_a_clash_is_named(desk, inspector, qtbot):
    desk.document.select(["Boreas"])
    fields = inspector.visit.fields
    assert not fields["etb"].box.isVisible()
    enter(fields["place"].box, "North")
    assert hers(desk).start == at(4)
    qtbot.keyClick(fields["pinned"].box, Qt.Key.Key_Space)
    enter(fields["etb"].box, "02:00")
    assert hers(desk).pinned
    assert inspector.findings.is_problem
    assert "Aurora" in inspector.findings.text()


def test_her_cost_is_shown_by_term(inspector):
    enter(inspector.visit.fields["etb"].box, "+2")
    lines = {label.text(): amount.text() for label, amount in inspector.cost.lines if label.isVisible()}
    assert lines == {"Cost": "66 USD", "Waiting": "20", "Time in port": "6", "Late departure": "40"}


def test_spells_are_split_changed_and_run_until_her_work_is_done(desk, editors, inspector):
    desk.actions["edit_spells"].trigger()
    table = editors.spells_window.table
    press_button(table, "add")
    type_in(table, 1, "From", "01:00")
    type_in(table, 1, "Cranes", "1")
    type_in(table, 1, "First crane", "QC2")
    assert "gets only 62% of her crane work" in editors.spells_window.findings.text()
    press_button(table, "finish")
    exact = replace(visit("Aurora", 0, 7), cranes=(Spell(at(0), at(1), 0, 2), Spell(at(1), at(7), 1, 1)))
    assert hers(desk) == exact
    assert not desk.document.verdict.violations
    enter(inspector.visit.fields["etb"].box, "+1")
    assert hers(desk) == exact.shifted(60)


def test_more_moves_lengthen_her_visit_in_the_same_step(desk, inspector):
    enter(inspector.call.fields["moves"].box, "300")
    assert hers(desk) == visit("Aurora", 0, 6)
    desk.document.undo_stack.undo()
    assert (hers(desk), desk.document.project.calls[0].moves) == (visit("Aurora"), 200)


def test_a_refused_entry_stays_while_other_boxes_are_filled_in(desk, inspector):
    eta = inspector.arrival.fields["eta"]
    enter(eta.box, "teatime")
    inspector.call.fields["notes"].box.setFocus()
    enter(inspector.call.fields["notes"].box, "Bunkers")
    assert (eta.box.text(), eta.remark.is_problem) == ("teatime", True)
    desk.document.select(["Boreas"])
    assert not eta.remark.is_problem


def test_one_call_is_added_after_another(desk, editors, qtbot):
    desk.actions["add_call"].trigger()
    qtbot.mouseClick(editors.call_window.another, Qt.MouseButton.LeftButton)
    calls = desk.document.project.calls
    assert (len(calls), desk.document.selection) == (4, (calls[-1].id,))
