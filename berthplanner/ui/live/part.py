from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt

from berthplanner.solve.replanning import mark_published
from berthplanner.ui.desk import Desk, Menu
from berthplanner.ui.editors.time_input import present_instant
from berthplanner.ui.live.actuals_panel import ActualsPanel
from berthplanner.ui.live.arrivals_window import ArrivalsWindow
from berthplanner.ui.live.frames import ToolWindow
from berthplanner.ui.live.replan_panel import ReplanPanel
from berthplanner.ui.live.services_window import ServicesWindow
from berthplanner.ui.live.stress_window import StressWindow
from berthplanner.ui.live.what_if_window import WhatIfWindow
from berthplanner.ui.live.why_panel import WhyPanel
from berthplanner.ui.window.docks import bring_forward


def install(desk: Desk) -> None:
    def replan() -> None:
        bring_forward(desk, "replan")
        replanning.replan()

    def publish() -> None:
        project = desk.document.project
        if not project.plan.visits:
            desk.complain("There is no plan to mark", "Plan the calls first.")
            return
        issued = present_instant() if project.now is None else project.now
        desk.document.edit("Mark as published", mark_published(project, issued))
        desk.say("Marked as published. Replan now keeps close to this plan.")

    desk.add_action("replan", Menu.PLAN, "&Replan with few changes", replan, "F6", "mdi6.update")
    desk.add_action(
        "mark_published", Menu.PLAN, "&Mark as published", publish, icon="mdi6.bookmark-check-outline"
    )
    actuals = desk.add_action(
        "actuals",
        Menu.PLAN,
        "&Now and actuals",
        lambda: bring_forward(desk, "actuals"),
        "F7",
        "mdi6.clock-check-outline",
    )
    why = desk.add_action(
        "why", Menu.ANALYSE, "&Why?", lambda: bring_forward(desk, "why"), "F4", "mdi6.help-circle-outline"
    )
    desk.vessel_actions += [why, actuals]
    area = Qt.DockWidgetArea
    replanning = ReplanPanel(desk)
    desk.add_dock("why", "Why?", WhyPanel(desk), area.RightDockWidgetArea)
    desk.add_dock("actuals", "Actuals", ActualsPanel(desk), area.BottomDockWidgetArea)
    dock = desk.add_dock("replan", "Replan", replanning, area.BottomDockWidgetArea)
    dock.toggleViewAction().toggled.connect(lambda is_open: is_open or replanning.discard())
    _add_windows(desk)


def _add_windows(desk: Desk) -> None:
    """Each is built on first use."""
    windows: dict[str, ToolWindow] = {}

    def present(key: str, build: Callable[[Desk], ToolWindow]) -> None:
        if key not in windows:
            windows[key] = build(desk)
        windows[key].present()

    for key, menu, text, icon, build in (
        ("stress_test", Menu.ANALYSE, "&Stress test…", "mdi6.dice-multiple-outline", StressWindow),
        ("just_in_time", Menu.ANALYSE, "&Just-in-time arrivals…", "mdi6.speedometer-slow", ArrivalsWindow),
        ("what_if", Menu.ANALYSE, "What &if…", "mdi6.chart-line", WhatIfWindow),
        (
            "weekly_services",
            Menu.PLAN,
            "&Weekly service calls…",
            "mdi6.calendar-sync-outline",
            ServicesWindow,
        ),
    ):
        desk.add_action(key, menu, text, partial(present, key, build), icon=icon)
