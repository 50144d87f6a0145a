"""The keys that work while the chart has the focus."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence

from berthplanner.model.clock import HOUR
from berthplanner.ui.chart.interaction.edits import HandEdits
from berthplanner.ui.chart.interaction.navigation import Navigator
from berthplanner.ui.chart.interaction.pointer import Pointer
from berthplanner.ui.chart.view import ChartView

Key = Qt.Key
_ARROWS = {Key.Key_Left: (-1, 0), Key.Key_Right: (1, 0), Key.Key_Up: (0, -1), Key.Key_Down: (0, 1)}
_LONG_STEPS = 5


class Keys(QObject):
    def __init__(self, chart: ChartView, pointer: Pointer, edits: HandEdits, navigator: Navigator) -> None:
        super().__init__(chart)
        self._chart, self._pointer, self._edits, self._navigator = chart, pointer, edits, navigator
        chart.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.WindowDeactivate and self._pointer.is_by_mouse:
            self._pointer.cancel()  # the release may never come
        if not isinstance(event, QKeyEvent):
            return False
        if event.type() == QEvent.Type.ShortcutOverride and self._pointer.gesture:
            event.accept()  # no command runs in the middle of a drag
            return True
        return event.type() == QEvent.Type.KeyPress and self._press(event)

    def _press(self, event: QKeyEvent) -> bool:
        chart, key = self._chart, Key(event.key())
        if self._pointer.gesture:
            if key == Key.Key_Escape:
                self._pointer.cancel()
        elif key == Key.Key_Escape:
            chart.document.select([])
        elif event.matches(QKeySequence.StandardKey.SelectAll):
            chart.document.select(visit.id for visit in chart.frame.visits_in(chart.frame.plot))
        elif key in (Key.Key_PageUp, Key.Key_PageDown):
            self._navigator.page(1 if key == Key.Key_PageDown else -1)
        elif key == Key.Key_Menu:
            self._pointer.menu_requested.emit(chart.mapToGlobal(chart.rect().center()))
        elif key in _ARROWS:
            in_time, along = reversed(_ARROWS[key]) if chart.options.time_down else _ARROWS[key]
            self._arrow(in_time, along, event.modifiers())
        else:
            return False
        return True

    def _arrow(self, in_time: int, along: int, modifiers: Qt.KeyboardModifier) -> None:
        chart, view = self._chart, self._chart.view
        if modifiers & Qt.KeyboardModifier.ControlModifier:
            self._select_next(in_time + along)
        elif not self._edits.selected_visits():
            chart.set_view(view.panned(in_time * view.minutes / 14, along * (view.high - view.low) / 10))
        else:
            if modifiers & Qt.KeyboardModifier.ShiftModifier:
                in_time *= max(2, HOUR // chart.chart_scene.terminal.time_step_min)
                along *= _LONG_STEPS
            self._edits.nudge(in_time, along)
            self._navigator.keep_in_view(self._edits.selected_visits()[0].id)

    def _select_next(self, way: int) -> None:
        """In order of berthing; from nothing, the first in view."""
        scene, document = self._chart.chart_scene, self._chart.document
        rows = [scene.row_of[call] + way for call in document.selection[-1:] if call in scene.row_of]
        row = rows[0] if rows else int(scene.start.searchsorted(self._chart.view.start))
        if 0 <= row < len(scene.visits):
            document.reveal([scene.visits[row].id])
