"""The toolbar, whichever part a command comes from."""

import qtawesome
from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSizePolicy, QToolBar, QToolButton, QWidget

from berthplanner.ui.desk import Desk
from berthplanner.ui.window.docks import show_or_hide

# Keys of actions. A bar is a separator.
_TOOLBAR = (
    "open save | undo redo | import_calls add_call edit_terminal | optimise stop replan | pin | publish"
)
_CAPTIONS = {
    "import_calls": "Import",
    "add_call": "Add call",
    "edit_terminal": "Terminal",
    "optimise": "Optimise",
    "stop": "Stop",
    "replan": "Replan",
    "publish": "Publish",
}
_DOCK_BUTTONS = {"calls": ("Calls", "mdi6.table"), "birds_eye": ("Bird's-eye", "mdi6.map-outline")}


def add_toolbar(desk: Desk) -> QToolBar:
    toolbar = QToolBar("Toolbar", desk.window, movable=False, iconSize=QSize(20, 20))
    toolbar.setObjectName("main")
    toolbar.toggleViewAction().setVisible(False)
    desk.window.addToolBar(toolbar)
    for key in _TOOLBAR.split():
        if key == "|":
            toolbar.addSeparator()
        elif key in desk.actions:
            _add_button(toolbar, desk.actions[key], _CAPTIONS.get(key, "")).setProperty(
                "primary", key == "optimise"
            )
    gap = QWidget()
    gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
    toolbar.addWidget(gap)
    for key, (caption, icon) in _DOCK_BUTTONS.items():
        if key in desk.docks:
            _add_button(toolbar, _dock_switch(desk, key, icon), caption)
    return toolbar


def _dock_switch(desk: Desk, key: str, icon: str) -> QAction:
    """It is pressed in while its dock can be seen."""
    dock = desk.docks[key]
    switch = QAction(qtawesome.icon(icon), dock.windowTitle(), desk.window, checkable=True)
    switch.triggered.connect(lambda: show_or_hide(desk, key))
    dock.visibilityChanged.connect(switch.setChecked)
    return switch


def _add_button(toolbar: QToolBar, action: QAction, caption: str) -> QToolButton:
    toolbar.addAction(action)
    button = toolbar.widgetForAction(action)
    assert isinstance(button, QToolButton)
    if caption:
        action.setIconText(caption)
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return button
