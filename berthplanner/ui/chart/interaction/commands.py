"""The chart's commands, in the menus and in its context menu."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QPoint, QPointF, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from berthplanner.model.clock import DAY, WEEK
from berthplanner.ui.chart.interaction.edits import HandEdits
from berthplanner.ui.chart.interaction.interruptions import CraneDownDialog, StopWorkDialog, planned_cranes
from berthplanner.ui.chart.interaction.navigation import Navigator
from berthplanner.ui.chart.interaction.pointing import crane_meant, instant_meant
from berthplanner.ui.chart.options import ColourBy
from berthplanner.ui.chart.view import ChartView
from berthplanner.ui.desk import Desk, Menu

SPANS = {"day": ("Day", DAY), "days": ("3 days", 3 * DAY), "week": ("Week", WEEK)}
_SWITCHES = {
    "time_down": "Time runs &down",
    "tide": "&Tide",
    "channel": "Movements in the &channel",
    "pools": "Tugs and &pilots in use",
    "crane_use": "Cranes in &use",
    "crane_rows": "A &row for each crane",
    "service_windows": "Service &windows",
}


class Commands(QObject):
    def __init__(self, desk: Desk, chart: ChartView, edits: HandEdits, navigator: Navigator) -> None:
        super().__init__(chart)
        self._desk, self._chart, self._edits = desk, chart, edits
        self._add_view_commands(navigator)
        self.looks = desk.menus[Menu.VIEW].addMenu("&Chart")
        self._add_looks()
        self._own = self._add_edits()
        self._interruptions = self._add_interruptions()
        self._pointed: QPointF | None = None  # where the open context menu was asked for
        desk.vessel_actions[:0] = [desk.actions[key] for key in ("pin", "berth_earliest")]
        desk.document.changed.connect(self._offer_edits)
        desk.document.selection_changed.connect(self._offer_edits)
        chart.options_changed.connect(self._tick_looks)
        self._offer_edits()
        self._tick_looks()

    def show_menu(self, point: QPoint) -> None:
        desk, menu = self._desk, QMenu(self._chart)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        on_chart = QPointF(self._chart.mapFromGlobal(point))
        self._pointed = on_chart if self._chart.frame.bounds.contains(on_chart) else None
        menu.destroyed.connect(partial(self._forget_point, on_chart))
        interruptions = [action for action in self._interruptions if action.isEnabled()]
        if desk.document.selection:
            others = [each for each in desk.vessel_actions if each not in self._own]
            for group in (self._own, interruptions, others):
                menu.addActions([action for action in group if action.isEnabled()])
                menu.addSeparator()
        else:
            menu.addActions(interruptions)
            menu.addSeparator()
            keys = ("add_call", "zoom_in", "zoom_out", "fit", "show_now", "jump")
            menu.addActions([desk.actions[key] for key in keys if key in desk.actions])
            menu.addAction(self.looks.menuAction())  # addMenu would hand it to this passing menu
        menu.popup(point)

    def _forget_point(self, point: QPointF, *_: object) -> None:
        if self._pointed is point:  # the next menu may be open by now
            self._pointed = None

    def _add_interruptions(self) -> list[QAction]:
        add = self._desk.add_action
        return [
            add("stop_work", Menu.PLAN, "Stop wor&k…", self._stop_work, icon="mdi6.weather-windy"),
            add("crane_down", Menu.PLAN, "Crane &down…", self._crane_down, icon="mdi6.wrench-outline"),
        ]

    def _stop_work(self) -> None:
        StopWorkDialog(self._desk, instant_meant(self._chart, self._pointed)).open()

    def _crane_down(self) -> None:
        chart, point = self._chart, self._pointed
        CraneDownDialog(self._desk, instant_meant(chart, point), crane_meant(chart, point)).open()

    def _split(self) -> None:
        chart, point = self._chart, self._pointed
        is_on_her = point is not None and any(
            v.id in chart.document.selection for v in chart.frame.visits_at(point)
        )
        self._edits.split(round(chart.frame.instant_at(point)) if point and is_on_her else None)

    def _add_view_commands(self, navigator: Navigator) -> None:
        add, menu = self._desk.add_action, Menu.VIEW
        zoom_in = add(
            "zoom_in", menu, "Zoom &in", partial(navigator.zoom, 1), icon="mdi6.magnify-plus-outline"
        )
        zoom_in.setShortcuts([QKeySequence("Ctrl++"), QKeySequence("Ctrl+=")])
        add(
            "zoom_out", menu, "Zoom &out", partial(navigator.zoom, -1), "Ctrl+-", "mdi6.magnify-minus-outline"
        )
        self._on_chart(
            add("fit", menu, "&Fit the whole plan", navigator.fit, "Home", "mdi6.arrow-expand-horizontal")
        )
        add("show_now", menu, "Go to &now", navigator.show_now, "Ctrl+T")
        add("earlier", None, "Earlier", partial(navigator.page, -0.5), icon="mdi6.chevron-left")
        add("later", None, "Later", partial(navigator.page, 0.5), icon="mdi6.chevron-right")
        for key, (text, minutes) in SPANS.items():
            add(f"show_{key}", None, text, partial(navigator.show_span, minutes))

    def _add_looks(self) -> None:
        def add(key: str, text: str, change: Callable[[], object]) -> QAction:
            action = self._desk.add_action(key, self.looks, text, change)
            action.setCheckable(True)
            return action

        colours = QActionGroup(self)
        for by in ColourBy:
            colours.addAction(add(f"colour_by_{by}", f"Colour by {by}", partial(self._colour_by, by)))
        self.looks.addSeparator()
        for name, text in _SWITCHES.items():
            add(name, text, partial(self._switch, name))

    def _add_edits(self) -> list[QAction]:
        edits, document = self._edits, self._desk.document
        self._desk.menus[Menu.EDIT].addSeparator()
        commands: list[tuple[str, str, Callable[[], None], str, str]] = [
            ("pin", "&Pin", edits.toggle_pins, "P", "mdi6.pin"),
            ("swap", "S&wap the two vessels", edits.swap, "S", "mdi6.swap-horizontal"),
            ("more_cranes", "&More cranes", partial(edits.change_cranes, 1), "+", ""),
            ("fewer_cranes", "F&ewer cranes", partial(edits.change_cranes, -1), "-", ""),
            (
                "berth_earliest",
                "&Berth at the first free spot",
                lambda: edits.berth_earliest(document.selection),
                "B",
                "",
            ),
            ("split", "Sp&lit: she shifts berth", self._split, "X", "mdi6.call-split"),
            ("join", "&Join: she stays at one berth", edits.join, "J", "mdi6.call-merge"),
            ("unplan", "U&nplan", lambda: edits.unplan(document.selection), "Delete", "mdi6.anchor"),
        ]
        actions = [self._on_chart(self._desk.add_action(each[0], Menu.EDIT, *each[1:])) for each in commands]
        self._desk.actions["unplan"].setShortcuts([QKeySequence("Delete"), QKeySequence("Backspace")])
        self._desk.menus[Menu.EDIT].addSeparator()
        return actions

    def _on_chart(self, action: QAction) -> QAction:
        """Its key works only on the chart, since tables and text boxes have their own use for it."""
        self._desk.window.removeAction(action)
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self._chart.addAction(action)
        return action

    def _offer_edits(self) -> None:
        actions, document, visits = self._desk.actions, self._desk.document, self._edits.selected_visits()
        terminal = document.project.terminal
        actions["pin"].setText("Un&pin" if visits and all(visit.pinned for visit in visits) else "&Pin")
        has_cranes = len(visits) != 1 or bool(document.board.spells(visits[0]))
        actions["more_cranes"].setText("&More cranes" if has_cranes else "S&horter stay")
        actions["fewer_cranes"].setText("F&ewer cranes" if has_cranes else "&Longer stay")
        for key, is_possible in (
            ("pin", visits),
            ("unplan", visits),
            ("swap", len(visits) == 2),
            ("more_cranes", len(visits) == 1),
            ("fewer_cranes", len(visits) == 1),
            ("berth_earliest", document.selection),
            ("split", len(visits) == 1),
            ("join", document.selection and self._edits.shift_to_join()),
            ("stop_work", terminal.place_names),
            ("crane_down", planned_cranes(terminal)),
        ):
            actions[key].setEnabled(bool(is_possible))
        actions["channel"].setVisible(terminal.harbour.rules_movements)
        actions["pools"].setVisible(bool(terminal.harbour.pools))

    def _colour_by(self, by: ColourBy) -> None:
        self._chart.set_options(replace(self._chart.options, colour_by=by))

    def _switch(self, name: str) -> None:
        options = self._chart.options
        self._chart.set_options(replace(options, **{name: not getattr(options, name)}))  # type: ignore[arg-type]

    def _tick_looks(self) -> None:
        options = self._chart.options
        self._desk.actions[f"colour_by_{options.colour_by}"].setChecked(True)
        for name in _SWITCHES:
            self._desk.actions[name].setChecked(getattr(options, name))
