"""The file's columns, each with what it is taken to hold."""

import qtawesome
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from berthplanner.files.importing.formats.sheets import spread
from berthplanner.files.importing.schedules.reading import Schedule
from berthplanner.files.importing.schedules.roles import Role
from berthplanner.files.importing.tables.titles import lone_text
from berthplanner.ui.importing.controls import Choice, style_table
from berthplanner.ui.theme import Role as Colour
from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.words import plain_tip


class MappingTable(QTableWidget):
    role_chosen = Signal(int, str)

    def __init__(self) -> None:
        super().__init__(0, 3)
        style_table(self, "Columns")
        self.setHorizontalHeaderLabels(["Column", "Example", "Import as"])
        self.verticalHeader().hide()
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setSectionResizeMode(2, QHeaderView.ResizeMode.Fixed)
        self.setColumnWidth(2, self.fontMetrics().horizontalAdvance(Role.NAME_AND_VOYAGE.label) + 40)
        self.choices: list[Choice] = []

    def show_schedule(self, schedule: Schedule) -> None:
        header = schedule.table.header
        samples = [row for row in (*schedule.rows[:100], *spread(schedule.rows)) if not lone_text(row)]
        self.setRowCount(len(header))
        del self.choices[len(header) :]
        for at in range(len(self.choices), len(header)):
            choice = Choice((role.label, role.value) for role in Role)
            choice.activated.connect(
                lambda _, at=at: self.role_chosen.emit(at, self.choices[at].currentData())
            )
            self.choices.append(choice)
            self.setCellWidget(at, 2, choice)
        doubted = {each.name for each in schedule.unused if each.kind == "column" and each.resembles}
        alert = qtawesome.icon("mdi6.alert", color=Tone.WARNING.colour)
        for at, (heading, role) in enumerate(zip(header, schedule.roles, strict=True)):
            example = next((text for row in samples if (text := row.cell(at))), "")
            for column, text in enumerate((heading or f"Column {at + 1}", example)):
                item = QTableWidgetItem(" ".join(text[:200].split()))
                item.setToolTip(plain_tip(item.text()))
                if role is Role.IGNORED:
                    item.setForeground(self.palette().color(Colour.PlaceholderText))
                    if column == 0 and text in doubted:
                        item.setIcon(alert)
                self.setItem(at, column, item)
            self.choices[at].choose(role.value)
            self.choices[at].setAccessibleName(f"Import {heading} as")
