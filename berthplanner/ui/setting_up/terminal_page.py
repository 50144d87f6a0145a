"""The terminal that a schedule suggests, for the planner to correct."""

from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QComboBox, QLabel, QLineEdit, QSpinBox, QStackedWidget, QWidget

from berthplanner.files.importing.setting_up.proposing import (
    as_one_quay,
    as_separate_berths,
    bare_terminal,
    likely_cranes,
    likely_quay_m,
    looks_like_one_quay,
)
from berthplanner.model.calls import Call
from berthplanner.model.errors import InputError
from berthplanner.model.limits import MOST_CRANES_ON_A_QUAY
from berthplanner.model.project import Project
from berthplanner.model.terminal import Terminal, one_quay_terminal
from berthplanner.ui.document import Document
from berthplanner.ui.editors.grid.column import Column
from berthplanner.ui.editors.grid.notations import Text
from berthplanner.ui.editors.grid.sheet import Sheet
from berthplanner.ui.editors.grid.table import RecordTable
from berthplanner.ui.editors.sheets import places
from berthplanner.ui.setting_up.berths_drawing import BerthsDrawing
from berthplanner.ui.widgets.arranging import column, row
from berthplanner.ui.widgets.labels import plain_label
from berthplanner.ui.widgets.zone_box import UNKNOWN_ZONE, ZoneBox

_KINDS = ("Separate berths", "Stretches of one quay")
_HINT = "Drag the end of a berth, or type in the table."


class TerminalPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.document = Document(parent=self)  # a draft, which is not the window's
        self._calls: list[Call] = []
        self.name, self.zone, self.kind = QLineEdit(maxLength=200), ZoneBox(), QComboBox()
        self.kind.addItems(_KINDS)
        self.length = QSpinBox(minimum=50, maximum=50_000, suffix=" m", singleStep=50)
        self.cranes = QSpinBox(maximum=MOST_CRANES_ON_A_QUAY)
        self.length.setKeyboardTracking(False)
        self.only_listed = QCheckBox("A vessel may lie &only at her listed berth")
        self.from_now = QCheckBox()
        self.from_now.setChecked(True)
        self.drawing, self.notes, self._tables = (
            BerthsDrawing(self.document),
            plain_label(muted=True),
            QStackedWidget(),
        )
        self._add_table(
            places.BERTHS, ("name", "max_length_m", "max_draft_m", "cargo_types"), ("terminal", "berths")
        )
        self._add_table(
            places.STRETCHES, ("name", "from_m", "to_m", "cargo_types"), ("terminal", "quays", 0, "stretches")
        )
        self._of_quay = [*_captioned("Quay &length", self.length), *_captioned("&Cranes", self.cranes)]
        first = row(
            *_captioned("&Terminal", self.name), *_captioned("Time &zone", self.zone), grows=self.name
        )
        second = row(*_captioned("The berths &are", self.kind), *self._of_quay, None, self.only_listed)
        self.setLayout(
            column(first, second, self.drawing, self.notes, self._tables, self.from_now, grows=self._tables)
        )
        self.kind.activated.connect(self._propose)
        self.length.valueChanged.connect(self._propose)
        self.document.changed.connect(self._follow_length)

    def _add_table(self, sheet: Sheet, fields: tuple[str, ...], path: tuple[str | int, ...]) -> None:
        def seen(place: object) -> str:
            found = self.drawing.seen.get(getattr(place, "name", ""))
            return found.words if found else ""

        shown = [each for each in sheet.columns if each.field in fields]
        shown.append(
            Column("seen", "In the schedule", "The calls that it lists there.", Text("x" * 48), seen)
        )
        is_there = (
            (lambda project: bool(project.terminal.quays)) if "quays" in path else (lambda project: True)
        )
        table = RecordTable(
            self.document, replace(sheet, columns=tuple(shown)), lambda p: path if is_there(p) else None
        )
        table.view.horizontalHeader().setStretchLastSection(True)
        self._tables.addWidget(table)

    def show_calls(self, name: str, calls: list[Call]) -> None:
        self._calls = calls
        self.name.setText(self.name.text() or name)
        self.kind.setCurrentIndex(looks_like_one_quay(calls))
        self.cranes.setValue(likely_cranes(calls))
        self.length.blockSignals(True)
        self.length.setValue(round(likely_quay_m(calls)))
        self.length.blockSignals(False)
        self._propose()

    def _propose(self) -> None:
        bare, is_quay = bare_terminal("Terminal", "UTC"), bool(self.kind.currentIndex())
        proposal = (
            as_one_quay(bare, self._calls, self.length.value(), 0)
            if is_quay
            else as_separate_berths(bare, self._calls)
        )
        self.drawing.seen = proposal.seen
        self.document.open(Project(proposal.terminal))
        guess = ["The quay's length and cranes are guesses: type the real ones."] * is_quay
        self.notes.setText(" ".join([*guess, *proposal.notes, _HINT]))
        self._tables.setCurrentIndex(is_quay)
        for widget in self._of_quay:
            widget.setVisible(is_quay)

    def _follow_length(self) -> None:
        if self.kind.currentIndex():
            self.length.blockSignals(True)
            self.length.setValue(round(self.document.project.terminal.quays[0].length_m))
            self.length.blockSignals(False)

    def terminal(self) -> Terminal:
        if not (name := self.name.text().strip()):
            raise InputError("Give the terminal a name.")
        if (zone := self.zone.chosen()) is None:
            raise InputError(UNKNOWN_ZONE)
        draft = self.document.project.terminal
        if self.kind.currentIndex():
            [quay] = one_quay_terminal(name, draft.quays[0].length_m, self.cranes.value()).quays
            draft = replace(draft, quays=(replace(quay, stretches=draft.quays[0].stretches),))
        return replace(draft, name=name, timezone=zone, listed_berths_only=self.only_listed.isChecked())


def _captioned(caption: str, control: QWidget) -> tuple[QLabel, QWidget]:
    label = QLabel(caption)
    label.setBuddy(control)
    return label, control
