"""Optimise everything, the selection, or only the unplanned calls."""

import qtawesome
from PySide6.QtCore import QObject, Qt

from berthplanner.ui.desk import Desk, Menu
from berthplanner.ui.editors.selection import selected_call_ids
from berthplanner.ui.window.optimiser.advanced import Advanced
from berthplanner.ui.window.optimiser.panel import OptimiserPanel
from berthplanner.ui.window.optimiser.runner import Runner


class Optimiser(QObject):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk.window)
        self._desk, self._document = desk, desk.document
        self.runner, self.advanced = Runner(desk), Advanced(desk)
        for key, text, run, shortcut, icon in (
            ("optimise", "&Optimise everything", self._everything, "F5", ""),
            ("optimise_selection", "Optimise the &selection", self._selection, "Shift+F5", ""),
            ("optimise_unplanned", "Optimise only &unplanned calls", self._unplanned, "Ctrl+F5", ""),
            ("stop", "S&top and keep the best plan", self.runner.stop, "Ctrl+.", "mdi6.stop"),
        ):
            desk.add_action(key, Menu.PLAN, text, run, shortcut, icon).setToolTip(
                f"{text.replace('&', '')} ({shortcut})"
            )
        desk.actions["optimise"].setIconVisibleInMenu(False)  # it is white, for the toolbar's blue button
        desk.actions["optimise"].setIcon(qtawesome.icon("mdi6.play", color="white"))
        self.panel = OptimiserPanel(desk, self.runner, self.advanced)
        desk.add_dock("optimiser", "Optimise", self.panel, Qt.DockWidgetArea.RightDockWidgetArea)
        for signal in (
            self._document.changed,
            self._document.selection_changed,
            self.runner.started,
            self.runner.ended,
        ):
            signal.connect(self._enable)
        self._enable()

    def _everything(self) -> None:
        self.runner.start("Optimise", self.advanced.options())

    def _selection(self) -> None:
        self.runner.start(
            "Optimise the selection", self.advanced.options(), selected_call_ids(self._document)
        )

    def _unplanned(self) -> None:
        calls = [each.call for each in self._document.verdict.unplanned]
        self.runner.start("Optimise unplanned calls", self.advanced.options(), calls)

    def _enable(self) -> None:
        actions, is_idle = self._desk.actions, not self.runner.is_running
        actions["optimise"].setEnabled(is_idle and bool(self._document.project.calls))
        actions["optimise_selection"].setEnabled(is_idle and bool(self._document.selection))
        actions["optimise_unplanned"].setEnabled(is_idle and bool(self._document.verdict.unplanned))
        actions["stop"].setEnabled(not is_idle)
        if "replan" in actions:  # its preview and a run's would take turns on the chart
            actions["replan"].setEnabled(is_idle)
