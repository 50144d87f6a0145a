"""The chart's commands, in the menus and in its context menu."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from berthplanner.model.clock import DAY, WEEK
from berthplanner.ui.chart.interaction.edits import HandEdits
from berthplanner.ui.chart.interaction.navigation import Navigator
from berthplanner.ui.chart.options import ColourBy
from berthplanner.ui.chart.view import ChartView
from berthplanner.ui.desk import Desk, Menu

SPANS = {"day": ("Day", DAY), "days": ("3 days", 3 * DAY), "week": ("Week", WEEK)}
_SWITCHES = {
    "time_down": "Time runs &down",
    "tide": "&Tide",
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
        desk.vessel_actions[:0] = [desk.actions[key] for key in ("pin", "berth_earliest")]
        desk.document.changed.connect(self._offer_edits)
        desk.document.selection_changed.connect(self._offer_edits)
        chart.options_changed.connect(self._tick_looks)
        self._offer_edits()
        self._tick_looks()

    def show_menu(self, point: QPoint) -> None:
        desk, menu = self._desk, QMenu(self._chart)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if desk.document.selection:
            for group in (self._own, [each for each in desk.vessel_actions if each not in self._own]):
                menu.addActions([action for action in group if action.isEnabled()])
                menu.addSeparator()
        else:
            keys = ("add_call", "zoom_in", "zoom_out", "fit", "show_now", "jump")
            menu.addActions([desk.actions[key] for key in keys if key in desk.actions])
            menu.addAction(self.looks.menuAction())  # addMenu would hand it to this passing menu
        menu.popup(point)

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
        ):
            actions[key].setEnabled(bool(is_possible))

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
