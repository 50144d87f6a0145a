from PySide6.QtCore import Qt
from PySide6.QtWidgets import QVBoxLayout, QWidget

from berthplanner.ui.chart.bar import ChartBar
from berthplanner.ui.chart.birds_eye import BirdsEye
from berthplanner.ui.chart.interaction.commands import Commands
from berthplanner.ui.chart.interaction.edits import HandEdits
from berthplanner.ui.chart.interaction.keys import Keys
from berthplanner.ui.chart.interaction.navigation import Navigator
from berthplanner.ui.chart.interaction.pointer import Pointer
from berthplanner.ui.chart.settings import store_options, stored_options
from berthplanner.ui.chart.view import ChartView
from berthplanner.ui.desk import Desk


class ChartPane(QWidget):
    """The chart with its bar, and all that drives it."""

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self.chart = chart = ChartView(desk.document, stored_options())
        self.navigator, edits = Navigator(chart), HandEdits(desk, chart)
        self.pointer = Pointer(desk, chart, edits)
        self.birds_eye = BirdsEye(chart, self.pointer)
        Keys(chart, self.pointer, edits, self.navigator)
        commands = Commands(desk, chart, edits, self.navigator)
        self.bar = ChartBar(desk, chart, self.navigator, commands.looks)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.bar)
        column.addWidget(chart, 1)
        self.setFocusProxy(chart)
        self.pointer.menu_requested.connect(commands.show_menu)
        self.pointer.activated.connect(self._show_inspector)
        chart.options_changed.connect(self._store_options)

    def visible_period(self) -> tuple[int, int]:
        return round(self.chart.view.start), round(self.chart.view.end)

    def _show_inspector(self) -> None:
        if dock := self._desk.docks.get("inspector"):
            dock.show()
            dock.raise_()

    def _store_options(self) -> None:
        store_options(self.chart.options)


def install(desk: Desk) -> None:
    pane = ChartPane(desk)
    desk.window.setCentralWidget(pane)
    dock = desk.add_dock("birds_eye", "Bird's-eye", pane.birds_eye, Qt.DockWidgetArea.BottomDockWidgetArea)
    dock.visibilityChanged.connect(pane.birds_eye.set_in_sight)
