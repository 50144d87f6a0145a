"""Where in the terminal each of a schedule's berths lies."""

from functools import partial

from PySide6.QtWidgets import QHeaderView, QSpinBox, QTableWidget, QTableWidgetItem

from berthplanner.files.importing.merging.schedule_plan import Mooring, guess_moorings
from berthplanner.model.limits import MOST_PLACES
from berthplanner.model.terminal import Terminal
from berthplanner.ui.importing.controls import Choice, style_table


class MooringTable(QTableWidget):
    def __init__(self, terminal: Terminal) -> None:
        super().__init__(0, 3)
        style_table(self, "The schedule's berths")
        self.setHorizontalHeaderLabels(["Berth in the file", "Is at", "From"])
        self.verticalHeader().hide()
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.setFixedWidth(self.fontMetrics().averageCharWidth() * 54)
        self._terminal = terminal
        self.controls: dict[str, tuple[Choice, QSpinBox]] = {}

    def show_berths(self, berths: list[str]) -> None:
        berths = berths[:MOST_PLACES]
        if berths == list(self.controls):
            return
        guesses = guess_moorings(berths, self._terminal)
        self.controls = {}
        self.setRowCount(len(berths))
        for row, name in enumerate(berths):
            place = Choice([("Not placed", ""), *((each, each) for each in self._terminal.place_names)], 8)
            metres = QSpinBox(suffix=" m", singleStep=10)
            self.controls[name] = place, metres
            guess = guesses.get(name, Mooring(""))
            place.choose(guess.place)
            self._fit_metres(place, metres)
            metres.setValue(round(guess.from_m))
            place.activated.connect(partial(self._fit_metres, place, metres))
            self.setItem(row, 0, QTableWidgetItem(name or "None named"))
            self.setCellWidget(row, 1, place)
            self.setCellWidget(row, 2, metres)

    def moorings(self) -> dict[str, Mooring]:
        return {
            name: Mooring(place.currentData(), metres.value())
            for name, (place, metres) in self.controls.items()
            if place.currentData()
        }

    def _fit_metres(self, place: Choice, metres: QSpinBox, _index: int = 0) -> None:
        length = next((quay.length_m for quay in self._terminal.quays if quay.name == place.currentData()), 0)
        metres.setMaximum(int(length))
        metres.setEnabled(bool(length))
