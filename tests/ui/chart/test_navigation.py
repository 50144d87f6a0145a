from dataclasses import replace

import pytest
from PySide6.QtCore import QDate, Qt
from PySide6.QtWidgets import QApplication, QCalendarWidget

from berthplanner.model.clock import DAY, WEEK
from berthplanner.ui.chart.drawing.notices import emptiness
from berthplanner.ui.chart.interaction.finding import matching_calls
from berthplanner.ui.chart.options import ColourBy
from berthplanner.ui.chart.settings import stored_options
from tests.harbour import at, call, project, visit


def a_month():
    days = range(30)
    return project(
        [call(f"V{day}", 24 * day + 5) for day in days], [visit(f"V{day}", 24 * day + 5) for day in days]
    )


def shows(planner, hours):
    return planner.chart.view.start <= at(hours) <= planner.chart.view.end


def test_a_project_opens_on_its_first_week_or_around_its_now(planner):
    planner.document.open(replace(a_month(), now=at(-1000)))
    assert planner.pane.visible_period() == (at(0), at(0) + WEEK)
    planner.document.open(replace(a_month(), now=at(24 * 10 + 15)))
    assert planner.pane.visible_period() == (at(24 * 10), at(24 * 17))


def test_the_first_calls_come_into_view_in_spite_of_a_stray_date(planner):
    planner.open(replace(project(), now=at(-20_000)))
    calls = (call("Typo", -24 * 400), *a_month().calls)
    planner.document.edit("Import", replace(planner.document.project, calls=calls))
    assert planner.pane.visible_period()[0] == at(0)


def test_the_wheel_zooms_about_the_pointer_and_dragging_the_water_pans(planner):
    planner.open(a_month())
    point = planner.point(20, 400)
    planner.wheel(point, 3)
    planner.wheel(point, 2, Qt.KeyboardModifier.ControlModifier)
    assert planner.chart.view.minutes == pytest.approx(32 * 60 / 1.25**3)
    assert planner.chart.view.high - planner.chart.view.low == pytest.approx(1 / 1.25**2)
    assert (planner.point(20, 400) - point).manhattanLength() < 0.01
    target = planner.point(15, 400)
    planner.drag(point, target)
    assert (planner.point(20, 400) - target).manhattanLength() < 0.01


@pytest.mark.parametrize("notches", [-200, 200])
def test_zooming_stops_at_its_limits(planner, notches):
    planner.open(a_month())
    planner.wheel(planner.point(20, 400), notches)
    assert planner.chart.view.minutes == pytest.approx(120 if notches > 0 else 20 * 365 * DAY)


def test_home_fits_the_whole_plan(planner):
    planner.open(a_month())
    planner.key(Qt.Key.Key_Home)
    assert shows(planner, 5)
    assert shows(planner, 24 * 29 + 9)


def test_a_date_is_chosen_from_the_calendar(planner, qtbot):
    planner.open(a_month())
    planner.desk.actions["jump"].trigger()
    calendar = QApplication.activePopupWidget().findChild(QCalendarWidget)
    calendar.setSelectedDate(QDate(2026, 3, 20))
    qtbot.keyClick(calendar.focusWidget(), Qt.Key.Key_Return)
    assert planner.chart.view.start == at(24 * 18)


def test_a_vessel_is_found_by_typing(planner, qtbot):
    planner.open(a_month())
    planner.desk.actions["find"].trigger()
    qtbot.keyClicks(planner.pane.bar.finder, "v21")
    qtbot.keyClick(planner.pane.bar.finder, Qt.Key.Key_Return)
    assert planner.document.selection == ("V21",)
    assert shows(planner, 24 * 21 + 7)


def test_finding_ignores_accents_and_puts_coming_calls_first():
    calls = (call("Sólveig", 0), call("Solveig II", 50), call("Tern", 60, service="SOL"), call("Lark", 70))
    assert [each.name for each in matching_calls(calls, "sol", at(10))] == ["Solveig II", "Tern", "Sólveig"]


def test_an_unplanned_call_is_revealed_at_her_eta(planner):
    planner.open(project([call("A", 500)]))
    planner.document.reveal(["A"])
    assert shows(planner, 500)


def test_an_empty_chart_says_what_to_do(planner):
    def title(harbour):
        planner.open(harbour)
        return (emptiness(planner.chart.chart_scene, planner.chart.view) or [None])[0]

    assert title(project(quays=())) == "No quays or berths yet"
    assert title(project()) == "No calls yet"
    assert title(project([call("A")])) == "1 call to plan"
    assert title(project([call("A")], [visit("A", 100)])) == "No vessels in this period"
    assert title(a_month()) is None


def test_the_looks_are_remembered(planner):
    for key in ("time_down", "colour_by_lateness", "tide"):
        planner.desk.actions[key].trigger()
    options = stored_options()
    assert (options.time_down, options.colour_by, options.tide) == (True, ColourBy.LATENESS, False)


def test_the_birds_eye_view_is_scrubbed_on_the_time_axis(planner):
    planner.desk.docks["birds_eye"].show()
    planner.open(project([call("A"), call("B")], [visit("A"), visit("B", 10)]))
    eye, frame = planner.pane.birds_eye, planner.chart.frame
    planner.click(frame.point(frame.t(at(2)), frame.s0 - 10))
    assert [each.call for _, each in eye.picture.hulls] == ["A"]
    assert (eye.time.text(), eye.waiting.text()) == ("Mon 2 Mar 02:00", "Waiting: B")
    eye.scrub_to(at(11))
    QApplication.processEvents()
    assert [each.call for _, each in eye.picture.hulls] == ["B"]
