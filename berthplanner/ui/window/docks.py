"""Where the docks are at first, and where the planner left them."""

from itertools import pairwise

from PySide6.QtCore import QByteArray, QSettings, Qt
from PySide6.QtWidgets import QTabWidget

from berthplanner.ui.desk import Desk
from berthplanner.ui.widgets.watching import is_behind_tab
from berthplanner.ui.window.dock_title import DockTitle

_UPPER_RIGHT = ("optimiser", "inspector", "indicators", "why")
_LOWER_RIGHT = ("unplanned", "violations")
_BELOW = ("calls", "birds_eye")  # and every dock that is not named here
_SHOWN_AT_FIRST = ("optimiser", "inspector", "indicators", "why", "unplanned", "violations")
_SIDE_WIDTH, _BOTTOM_HEIGHT = 320, 290
_STATE_KEY = "window/docks"


def bring_forward(desk: Desk, key: str) -> None:
    if key in desk.docks:
        desk.docks[key].show()
        desk.docks[key].raise_()


def show_or_hide(desk: Desk, key: str) -> None:
    """One behind another's tab comes forward, rather than closing unseen."""
    dock = desk.docks[key]
    if dock.isHidden() or is_behind_tab(dock):
        bring_forward(desk, key)
    else:
        dock.close()


def in_order(desk: Desk) -> list[str]:
    known = (*_UPPER_RIGHT, *_LOWER_RIGHT, *_BELOW)
    return [key for key in dict.fromkeys((*known, *desk.docks)) if key in desk.docks]


def arrange_docks(desk: Desk) -> None:
    """A narrow column beside the chart. The wide docks go below it, closed until they are asked for."""
    window, area = desk.window, Qt.DockWidgetArea
    window.setTabPosition(area.AllDockWidgetAreas, QTabWidget.TabPosition.North)
    window.setCorner(Qt.Corner.BottomRightCorner, area.RightDockWidgetArea)
    below = [key for key in in_order(desk) if key not in _UPPER_RIGHT + _LOWER_RIGHT]
    for dock in desk.docks.values():
        dock.setFloating(False)
        window.removeDockWidget(dock)
    groups = (
        (area.RightDockWidgetArea, _UPPER_RIGHT),
        (area.RightDockWidgetArea, _LOWER_RIGHT),
        (area.BottomDockWidgetArea, below),
    )
    for side, keys in groups:
        for key in keys:
            window.addDockWidget(side, desk.docks[key])
        for first, second in pairwise(keys):
            window.tabifyDockWidget(desk.docks[first], desk.docks[second])
    for key, dock in desk.docks.items():
        dock.setVisible(key in _SHOWN_AT_FIRST)
    upper, lower = desk.docks[_UPPER_RIGHT[0]], desk.docks[_LOWER_RIGHT[0]]
    upper.raise_()
    lower.raise_()
    window.resizeDocks([upper, lower], [_SIDE_WIDTH] * 2, Qt.Orientation.Horizontal)
    window.resizeDocks([upper, lower], [600, 400], Qt.Orientation.Vertical)
    window.resizeDocks(
        [desk.docks[key] for key in below], [_BOTTOM_HEIGHT] * len(below), Qt.Orientation.Vertical
    )


def give_titles(desk: Desk) -> None:
    for dock in desk.docks.values():
        DockTitle(desk.window, dock)


def store_docks(desk: Desk) -> None:
    QSettings().setValue(_STATE_KEY, desk.window.saveState())


def restore_docks(desk: Desk) -> None:
    arrange_docks(desk)
    state = QSettings().value(_STATE_KEY)
    if isinstance(state, QByteArray):
        desk.window.restoreState(state)
