"""“Stop work…” and “Crane down…”: what is asked, and the terminal that follows from the answers."""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QFormLayout, QLineEdit, QPushButton, QWidget

from berthplanner.model.clock import HOUR, duration_text
from berthplanner.model.editing.paths import value_at, with_value
from berthplanner.model.errors import InputError
from berthplanner.model.harbour import PortClosure
from berthplanner.model.places import CranePolicy, Outage
from berthplanner.model.project import Project
from berthplanner.model.stoppages import Stoppage
from berthplanner.model.terminal import Terminal
from berthplanner.model.words import one_line
from berthplanner.solve.replanning.past import with_interruption
from berthplanner.ui.desk import Desk
from berthplanner.ui.editors.time_input import TimeInput
from berthplanner.ui.widgets.arranging import button, column, row
from berthplanner.ui.widgets.labels import Remark

_USUAL_MINUTES = 4 * HOUR


class CraneNumber(NamedTuple):
    quay: int  # indexes
    crane: int


def planned_cranes(terminal: Terminal) -> list[CraneNumber]:
    return [
        CraneNumber(number, index)
        for number, quay in enumerate(terminal.quays)
        if quay.crane_policy is not CranePolicy.NONE
        for index in range(len(quay.cranes))
    ]


class InterruptionDialog(QDialog):
    """Entering it is one undo step, and the replanning that follows is reviewed like any other."""

    def __init__(self, desk: Desk, title: str, start: int, examples: str) -> None:
        super().__init__(desk.window)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._desk, self._start = desk, start
        self.project: Project = desk.document.project
        clock = self.project.terminal.clock
        self.start, self.end = TimeInput(clock, start), TimeInput(clock, start + _USUAL_MINUTES)
        self.reason = QLineEdit(placeholderText=examples, maxLength=200)
        self.remark = Remark()
        self.form = QFormLayout()
        for label, box in (("&From", self.start), ("&Until", self.end), ("&Reason", self.reason)):
            self.form.addRow(label, box)
        self.replan: QPushButton = button("Enter and replan", self._enter_and_replan, is_primary=True)
        self.replan.setDefault(True)
        self.enter_only = button("Enter only", self._enter)
        buttons = row(None, self.replan, self.enter_only, button("Cancel", self.reject))
        lines = column(self.remark, None, buttons)
        lines.insertLayout(0, self.form)
        self.setLayout(lines)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("0") * 58)
        self.start.committed.connect(self._keep_length)
        self.end.committed.connect(self._show_length)
        self.end.textEdited.connect(self._count_from_start)
        self.end.setFocus()
        self.end.selectAll()
        self._show_length()

    def interrupted(self, terminal: Terminal, start: int, end: int, reason: str) -> Terminal:
        raise NotImplementedError

    def ask_first(self, label: str, box: QWidget) -> None:
        self.form.insertRow(0, label, box)
        self.setTabOrder(box, self.start)

    def _keep_length(self, start: int) -> None:
        self.end.set_instant((self.end.instant() or start) + start - self._start)
        self._start = start
        self._show_length()

    def _count_from_start(self) -> None:
        """“+6 h” and “20:00” are read from the start, not from the end that they replace."""
        self.end.near = self._start

    def _show_length(self) -> None:
        minutes = (self.end.instant() or 0) - self._start
        lasts = f"That is {duration_text(minutes)}. " if minutes > 0 else ""
        self.remark.say(f"{lasts}For the end, type a time such as 20:00, or a length such as +6 h.")

    def _enter(self) -> bool:
        document = self._desk.document
        start, end = self.start.instant(), self.end.instant()
        try:
            if problem := self.start.problem or self.end.problem:
                raise InputError(problem)
            if start is None or end is None or end <= start:
                raise InputError("It must end after it starts. Correct one of the two times.")
            terminal = self.interrupted(document.project.terminal, start, end, self.reason.text().strip())
            document.edit(self.windowTitle(), with_interruption(document.project, terminal))
        except InputError as error:
            self.remark.say(str(error), is_problem=True)
            return False
        self.accept()
        return True

    def _enter_and_replan(self) -> None:
        desk = self._desk
        if self._enter() and desk.document.project.plan.visits and "replan" in desk.actions:
            desk.actions["replan"].trigger()


class StopWorkDialog(InterruptionDialog):
    def __init__(self, desk: Desk, start: int) -> None:
        super().__init__(desk, "Stop work", start, "Wind, rain, strike…")
        self.place, self.cargo = QComboBox(), QComboBox()
        self.place.addItem("The whole terminal", None)
        book = desk.document.board.book
        for name in book.places:
            self.place.addItem(one_line(name), name)
        self.cargo.addItem("All cargo")
        kinds = (each.cargo_type for each in book.calls.values())
        for kind in sorted(set(filter(None, kinds))):
            self.cargo.addItem(one_line(kind), kind)
        self.closes_port = QCheckBox("No vessel may &move either")
        self.form.addRow("&Where", self.place)
        self.form.addRow("&Cargo", self.cargo)
        self.form.addRow("", self.closes_port)
        self.form.setRowVisible(self.place, self.place.count() > 2)
        self.form.setRowVisible(self.cargo, self.cargo.count() > 2)
        for before, then in pairwise((self.reason, self.place, self.cargo, self.closes_port, self.replan)):
            self.setTabOrder(before, then)

    def interrupted(self, terminal: Terminal, start: int, end: int, reason: str) -> Terminal:
        cargo_types = (self.cargo.currentData(),) if self.cargo.currentIndex() else ()
        stoppage = Stoppage(start, end, reason, self.place.currentData(), cargo_types)
        harbour = terminal.harbour
        if self.closes_port.isChecked():
            harbour = replace(harbour, closures=(*harbour.closures, PortClosure(start, end, reason)))
        return replace(terminal, stoppages=(*terminal.stoppages, stoppage), harbour=harbour)


class CraneDownDialog(InterruptionDialog):
    def __init__(self, desk: Desk, start: int, likely: tuple[int, int] | None) -> None:
        super().__init__(desk, "Crane down", start, "Hoist fault, maintenance…")
        quays, self._cranes = self.project.terminal.quays, planned_cranes(self.project.terminal)
        names_quay = len({each.quay for each in self._cranes}) > 1
        self.crane = QComboBox()
        for quay, crane in self._cranes:
            name = quays[quay].cranes[crane].name
            self.crane.addItem(one_line(f"{name}, {quays[quay].name}" if names_quay else name))
        self.crane.setCurrentIndex(next((n for n, each in enumerate(self._cranes) if each == likely), 0))
        self.ask_first("&Crane", self.crane)

    def interrupted(self, terminal: Terminal, start: int, end: int, reason: str) -> Terminal:
        quay, crane = self._cranes[self.crane.currentIndex()]
        path = ("quays", quay, "cranes", crane, "outages")
        return with_value(terminal, path, (*value_at(terminal, path), Outage(start, end, reason)))
