from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QWidget

from berthplanner.solve.replanning.opening import mark_published
from berthplanner.ui.desk import Desk, Menu
from berthplanner.ui.editors.time_input import present_instant
from berthplanner.ui.widgets.watching import built_when_seen
from berthplanner.ui.window.docks import bring_forward

if TYPE_CHECKING:
    from berthplanner.ui.live.replan_panel import ReplanPanel
    from berthplanner.ui.widgets.tool_window import ToolWindow

_REPLAN_HINT = "The plan no longer holds. Press Replan (F6) for one with few changes."


def install(desk: Desk) -> None:
    Live(desk)


class Live(QObject):
    """The commands and docks. Their contents are imported and built on first use, for a quick start."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk.window)
        self._desk = desk
        for key, menu, text, run, shortcut, icon in (
            ("replan", Menu.PLAN, "&Replan with few changes", self._replan, "F6", "update"),
            ("mark_published", Menu.PLAN, "&Mark as published", self._mark_published, "", "bookmark-check-outline"),
            ("actuals", Menu.PLAN, "&Now and actuals", lambda: bring_forward(desk, "actuals"), "F7", "clock-check-outline"),
            ("weekly_services", Menu.PLAN, "&Weekly service calls…", lambda: self.services.bring_up(), "", "calendar-sync"),
            ("why", Menu.ANALYSE, "&Why?", lambda: bring_forward(desk, "why"), "F4", "help-circle-outline"),
            ("stress_test", Menu.ANALYSE, "&Stress test…", lambda: self.stress.bring_up(), "", "dice-multiple-outline"),
            ("just_in_time", Menu.ANALYSE, "&Just-in-time arrivals…", lambda: self.arrivals.bring_up(), "", "timer-sand"),
            ("what_if", Menu.ANALYSE, "What &if…", lambda: self.what_if.bring_up(), "", "chart-line"),
        ):  # fmt: skip
            desk.add_action(key, menu, text, run, shortcut, f"mdi6.{icon}")
        desk.vessel_actions += [desk.actions["why"], desk.actions["actuals"]]
        self._last_seen = desk.document.project, 0
        desk.document.changed.connect(self._suggest_replanning)
        area = Qt.DockWidgetArea
        desk.add_dock("why", "Why?", built_when_seen(lambda: self.why), area.RightDockWidgetArea)
        desk.add_dock("actuals", "Actuals", built_when_seen(lambda: self.actuals), area.BottomDockWidgetArea)
        desk.add_dock("replan", "Replan", built_when_seen(lambda: self.replanning), area.BottomDockWidgetArea)

    def _suggest_replanning(self) -> None:
        """When a change to the calls, rather than a move by hand, breaks the plan."""
        document = self._desk.document
        (before, was_broken), project = self._last_seen, document.project
        pinned = {visit.call for visit in project.plan.visits if visit.pinned}
        broken = sum(not pinned.issuperset(each.calls) for each in document.verdict.violations)
        self._last_seen = project, broken
        status = self._desk.window.statusBar()
        if broken > was_broken and project.terminal is before.terminal and project.calls is not before.calls:
            self._desk.say(_REPLAN_HINT)
        elif not broken and status.currentMessage() == _REPLAN_HINT:
            status.clearMessage()

    def _replan(self) -> None:
        bring_forward(self._desk, "replan")
        self.replanning.replan()

    def _mark_published(self) -> None:
        desk, project = self._desk, self._desk.document.project
        if not project.plan.visits:
            desk.complain("There is no plan to mark", "Plan the calls first.")
        elif desk.document.shown is not project:
            desk.complain(
                "The chart shows a preview",
                "Apply or discard it first, so that you mark the plan that you see.",
            )
        else:
            issued = present_instant() if project.now is None else project.now
            desk.document.edit("Mark as published", mark_published(project, issued))
            desk.say("Marked as published. Replan now keeps close to this plan.")

    @cached_property
    def why(self) -> QWidget:
        from berthplanner.ui.live.why_panel import WhyPanel

        return WhyPanel(self._desk)

    @cached_property
    def actuals(self) -> QWidget:
        from berthplanner.ui.live.actuals_panel import ActualsPanel

        return ActualsPanel(self._desk)

    @cached_property
    def replanning(self) -> "ReplanPanel":
        from berthplanner.ui.live.replan_panel import ReplanPanel

        return ReplanPanel(self._desk)

    @cached_property
    def services(self) -> "ToolWindow":
        from berthplanner.ui.live.services_window import ServicesWindow

        return ServicesWindow(self._desk)

    @cached_property
    def stress(self) -> "ToolWindow":
        from berthplanner.ui.live.stress_window import StressWindow

        return StressWindow(self._desk)

    @cached_property
    def arrivals(self) -> "ToolWindow":
        from berthplanner.ui.live.arrivals_window import ArrivalsWindow

        return ArrivalsWindow(self._desk)

    @cached_property
    def what_if(self) -> "ToolWindow":
        from berthplanner.ui.live.what_if_window import WhatIfWindow

        return WhatIfWindow(self._desk)
