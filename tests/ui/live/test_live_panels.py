from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLabel, QMenu, QWidget

from berthplanner.model.calls import Actuals, Shifting
from berthplanner.model.services import Service
from berthplanner.ui.live import arrivals_window
from berthplanner.ui.live.offers import Card, add_fixes
from berthplanner.ui.live.part import Live
from tests.harbour import at, call, project, quay, visit

ONE_SPOT = (quay(length_m=200),)
QUEUE = project([call("A"), call("B")], [visit("A"), visit("B", 4)], quays=ONE_SPOT)
SLIPPED = project([call("A", 9), call("B")], [visit("A"), visit("B", 4, pinned=True)], quays=ONE_SPOT)
PATIENCE_MS = 300_000  # a first run compiles the search


@pytest.fixture
def live(desk, qtbot):
    desk.window.setCentralWidget(QWidget())
    live = Live(desk)
    for dock in desk.docks.values():
        dock.hide()
    with qtbot.waitExposed(desk.window):
        desk.window.show()
    return live


@pytest.fixture
def hands(qtbot):
    class Hands:
        def click(self, widget):
            qtbot.mouseClick(widget, Qt.MouseButton.LeftButton)

        def type(self, box, text):
            box.selectAll()
            qtbot.keyClicks(box, text)
            qtbot.keyClick(box, Qt.Key.Key_Return)

        def choose(self, table, row):
            centre = table.visualRect(table.model().index(row, 0)).center()
            qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=centre)

        def wait(self, condition):
            qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)

    return Hands()


def begin(desk, given, action):
    desk.document.open(given)
    desk.actions[action].trigger()
    QApplication.processEvents()


def texts(table, column):
    return [row.cell(column).text for row in table.rows]


def test_actuals_are_typed_and_the_plan_follows(desk, live, hands):
    begin(desk, QUEUE, "actuals")
    panel, document = live.actuals, desk.document
    assert not panel.form.isEnabled()
    hands.type(panel.now, "2026-03-02 02:00")
    hands.wait(lambda: texts(panel.table, 1) == ["Alongside", "Waiting"])
    hands.choose(panel.table, 0)
    hands.type(panel.form.fields["actuals.berthed"].box, "01:00")
    hands.type(panel.form.fields["actuals.moves_done"].box, "0")
    assert document.project.calls[0].actuals == Actuals(berthed=at(1), moves_done=0)
    assert replace(document.project.plan.by_call()["A"], record=None) == visit("A", 1, 6)
    sailed = panel.form.fields["actuals.sailed"]
    hands.type(sailed.box, "09:00")
    assert "later than now" in sailed.remark.text()
    hands.click(panel.stamps["sailed"])
    assert document.project.plan.by_call()["A"].leave == at(2)
    for _ in range(4):
        document.undo_stack.undo()
    assert document.project == QUEUE


def test_a_replanning_is_reviewed_with_ghosts_and_applied_as_one_step(desk, live, hands):
    begin(desk, SLIPPED, "replan")
    panel, document = live.replanning, desk.document
    hands.wait(panel.apply_button.isEnabled)
    assert texts(panel.table, 4) == ["Berths 9 h later."]
    assert (document.project, document.ghosts.visits) == (SLIPPED, (visit("A"),))
    assert document.shown.plan.by_call()["A"].start == at(9)
    hands.click(panel.apply_button)
    assert (document.verdict.is_valid, document.ghosts, document.undo_stack.count()) == (True, None, 1)
    hands.click(panel.replan_button)
    hands.wait(lambda: panel.summary.text() == "Nothing needs to move.")


@pytest.mark.parametrize("ending", ["discard", "close", "edit"])
def test_a_review_ends_without_a_trace(desk, live, hands, ending):
    begin(desk, SLIPPED, "replan")
    panel, document = live.replanning, desk.document
    hands.wait(panel.apply_button.isEnabled)
    {
        "discard": lambda: hands.click(panel.discard_button),
        "close": desk.docks["replan"].close,
        "edit": lambda: document.edit("Rename", replace(SLIPPED, scenario_name="Other")),
    }[ending]()
    assert (document.shown.plan, document.project.plan, document.ghosts) == (SLIPPED.plan, SLIPPED.plan, None)
    assert not panel.apply_button.isEnabled()


def test_changes_since_publishing_are_listed_and_stability_is_saved(desk, live, hands, qtbot):
    begin(desk, QUEUE, "mark_published")
    desk.docks["replan"].show()
    desk.document.edit_plan("Move", QUEUE.plan.with_visits([visit("B", 6)]))
    hands.wait(lambda: texts(live.replanning.table, 4) == ["Berths 2 h later."])
    qtbot.keyClick(live.replanning.stability, Qt.Key.Key_Right)
    assert desk.document.project.settings.stability == 0.6


def test_why_names_the_cause_as_plain_text_and_a_placement_takes_one_click(desk, live, hands):
    begin(desk, replace(QUEUE, calls=(replace(call("A"), name="<b>A"), call("B", priority=3))), "why")
    desk.document.select(["B"])
    hands.wait(lambda: live.why.findChildren(Card))
    (cause,) = [each for each in live.why.findChildren(QLabel) if "<b>A lies at North" in each.text()]
    assert cause.textFormat() == Qt.TextFormat.PlainText
    card = live.why.findChildren(Card)[0]
    assert "Saves 88 USD; displaces <b>A (4 h later)" in card.accessibleName()
    hands.click(card)
    assert [each.start for each in desk.document.project.plan.visits] == [at(4), at(0)]


def test_a_violation_is_fixed_from_the_dock_or_a_menu(desk, live, hands):
    begin(desk, SLIPPED, "why")
    desk.document.select(["A"])
    hands.wait(lambda: live.why.findChildren(Card))
    hands.click(live.why.findChildren(Card)[0])
    assert desk.document.verdict.is_valid
    desk.document.undo_stack.undo()
    menu = QMenu(desk.window)
    add_fixes(desk, menu, desk.document.verdict.violations[0])
    menu.actions()[0].trigger()
    assert desk.document.verdict.is_valid


def test_the_stress_test_follows_its_errors_and_offers_buffers(desk, live, hands):
    begin(desk, QUEUE, "stress_test")
    window = live.stress
    hands.wait(lambda: "passed on by A" in window.summary.text())
    window.seconds_per_buffer = 0.2
    window.tabs.setCurrentIndex(1)
    hands.click(window.compare_button)
    hands.wait(lambda: len(window.trials.rows) == 4)
    hands.choose(window.trials, 3)
    hands.click(window.use_button)
    assert desk.document.project.settings.buffer_min == 120
    assert sorted(each.start for each in desk.document.project.plan.visits) == [at(0), at(6)]
    for field in ("stress.eta_spread_min", "stress.work_spread_percent"):
        hands.type(window.form.fields[field].box, "0")
    hands.wait(lambda: texts(window.table, 2) == ["100%", "100%"])


def test_arrivals_follow_the_assumptions_and_are_exported(desk, live, hands, tmp_path, monkeypatch):
    begin(desk, project([call("A", length_m=300)], [visit("A", 6)]), "just_in_time")
    window = live.arrivals
    hands.choose(window.table, 0)
    hands.type(window.voyage.fields["distance_nm"].box, "480")
    hands.type(window.voyage.fields["speed_kn"].box, "20")
    hands.type(window.assumptions.fields["margin_min"].box, "0")
    assert (texts(window.table, 4), texts(window.table, 5)) == (["20.0 → 16.0"], ["36.0"])
    monkeypatch.setattr(arrivals_window, "choose_target", lambda *_: tmp_path / "list.csv")
    hands.click(window.export_button)
    assert ",16,36," in (tmp_path / "list.csv").read_text(encoding="utf-8-sig")


def test_calls_are_generated_for_a_period(desk, live, hands):
    given = replace(project([call("Late", 20, service="AX1")]), services=(Service("AX1"),))
    begin(desk, given, "weekly_services")
    window = live.services
    assert texts(window.table, 4) == ["14 h late"]
    hands.type(window.end, "2026-03-01 00:00")
    assert window.remark.is_problem and not window.add_button.isEnabled()
    hands.type(window.end, "2026-03-23 00:00")
    hands.click(window.add_button)
    assert [each.name for each in desk.document.project.calls] == ["Late", "AX1 week 11", "AX1 week 12"]
    assert not window.add_button.isEnabled()


def test_a_sweep_is_solved_and_plotted_and_leaves_the_project_alone(desk, live, hands):
    begin(desk, QUEUE, "what_if")
    window = live.what_if
    window.seconds.setValue(0.2)
    hands.type(window.values, "1 two")
    assert "“two” is not a number" in window.remark.text()
    hands.type(window.values, "2, 1")
    hands.wait(lambda: len(window.cases) == 2 and window.run_button.text() == "Run")
    assert [list(each) for each in window.plots.plots[0].listDataItems()[0].getData()] == [[1, 2], [4, 2]]
    assert desk.document.project is QUEUE
    window.seconds.setValue(600)
    hands.click(window.run_button)
    hands.click(window.run_button)
    hands.wait(lambda: not desk.tasks.running)
    assert window.remark.text() == "Stopped after 0 of 2 cases."


def test_each_visit_has_its_own_actuals_and_a_presumed_berthing_can_be_taken_back(desk, live, hands):
    her = call(
        "A",
        shiftings=(Shifting("A2", moves=None, handling_min=4 * 60),),
        lay_by=True,
        moves=None,
        handling_min=4 * 60,
    )
    visits = [visit("A", count=0), replace(visit("A", 5, position_m=300, count=0), shifting="A2")]
    begin(desk, project([her], visits), "actuals")
    panel, document = live.actuals, desk.document
    hands.type(panel.now, "2026-03-02 06:00")
    hands.wait(lambda: texts(panel.table, 1) == ["Shifted", "Alongside"])
    assert texts(panel.table, 4) == ["", "(25%)"]
    hands.choose(panel.table, 1)
    hands.wait(panel.not_berthed.isVisible)
    hands.click(panel.not_berthed)
    assert list(document.project.plan.by_id()) == ["A"]
    document.undo_stack.undo()
    hands.type(panel.form.fields["actuals.percent_done"].box, "50")
    assert document.project.calls[0].shiftings[0].actuals == Actuals(percent_done=50)
    assert document.project.plan.by_id()["A2"].leave == at(8)


def test_a_now_that_was_set_too_late_is_taken_back_only_on_request(desk, live, hands):
    begin(desk, QUEUE, "actuals")
    panel = live.actuals
    hands.type(panel.now, "2026-03-02 10:00")
    hands.type(panel.now, "2026-03-02 02:00")
    hands.wait(panel.reopen.isVisible)
    assert texts(panel.table, 1) == ["Sailed", "Sailed"]
    hands.click(panel.reopen)
    hands.wait(lambda: texts(panel.table, 1) == ["Alongside", "Waiting"])
    assert not panel.reopen.isVisible()
