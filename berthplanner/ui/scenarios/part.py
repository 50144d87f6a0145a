from PySide6.QtCore import Qt

from berthplanner.ui.desk import Desk
from berthplanner.ui.scenarios.indicators_dock import IndicatorsPanel
from berthplanner.ui.scenarios.switcher import ScenarioSwitcher


def install(desk: Desk) -> None:
    desk.window.statusBar().addPermanentWidget(ScenarioSwitcher(desk))
    panel = IndicatorsPanel(desk.document)
    dock = desk.add_dock("indicators", "Indicators", panel, Qt.DockWidgetArea.RightDockWidgetArea)
    dock.visibilityChanged.connect(panel.set_in_front)
