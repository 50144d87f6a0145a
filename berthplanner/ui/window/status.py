"""The right of the status bar: whether the plan holds, and what it costs."""

import qtawesome
from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget
from shiboken6 import isValid

from berthplanner.model.words import counted
from berthplanner.ui.desk import Desk
from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.words import money, without_mnemonics
from berthplanner.ui.window.docks import bring_forward

_UNDONE = "Undone: "


class PlanStatus(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        self.planned = self._add_button(row, "unplanned", "Show the unplanned calls")
        self.validity = self._add_button(row, "violations", "Show the problems")
        self.cost = self._add_button(row, "indicators", "Show the cost by term")
        desk.window.statusBar().addPermanentWidget(self)
        self._undo_index = 0
        desk.document.undo_stack.indexChanged.connect(self._follow_undo)
        desk.document.changed.connect(self._refresh)
        self._refresh()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._refresh()

    def _follow_undo(self, index: int) -> None:
        """What was said of a step is no longer true once it is undone."""
        was, self._undo_index = self._undo_index, index
        if not isValid(self._desk.window):  # the stack clears itself as the window is destroyed
            return
        status = self._desk.window.statusBar()
        if index < was and (step := self._desk.document.undo_stack.redoText()):
            self._desk.say(f"{_UNDONE}{step}")
        elif index < was or status.currentMessage().startswith(_UNDONE):
            status.clearMessage()

    def _add_button(self, row: QHBoxLayout, dock: str, tip: str) -> QToolButton:
        button = QToolButton(toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        button.setToolTip(tip)
        button.clicked.connect(lambda: bring_forward(self._desk, dock))
        row.addWidget(button)
        return button

    def _refresh(self) -> None:
        verdict, terminal = self._desk.document.verdict, self._desk.document.project.terminal
        if verdict.unplanned:
            _show(
                self.planned,
                f"{counted(len(verdict.unplanned), 'call')} unplanned",
                "mdi6.anchor",
                Tone.WARNING,
            )
        else:
            _show(self.planned, f"{counted(len(verdict.costs), 'call')} planned", "mdi6.ferry", Tone.GOOD)
        if verdict.violations:
            _show(
                self.validity, counted(len(verdict.violations), "violation"), "mdi6.alert-octagon", Tone.BAD
            )
        elif verdict.warnings:
            words = f"No rule broken, {counted(len(verdict.warnings), 'warning')}"
            _show(self.validity, words, "mdi6.alert-outline", Tone.WARNING)
        else:
            _show(self.validity, "No rule broken", "mdi6.check-circle", Tone.GOOD)
        self.cost.setText(without_mnemonics(f"Cost {money(verdict.cost, terminal.currency[:12])}"))


def _show(button: QToolButton, text: str, icon: str, tone: Tone) -> None:
    button.setText(text)
    button.setIcon(qtawesome.icon(icon, color=tone.colour))
