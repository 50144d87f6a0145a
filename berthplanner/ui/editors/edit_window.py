import qtawesome
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QVBoxLayout

from berthplanner.ui.desk import Desk
from berthplanner.ui.widgets.arranging import button
from berthplanner.ui.widgets.labels import Remark
from berthplanner.ui.widgets.tool_window import ToolWindow


class EditWindow(ToolWindow):
    """Each change takes effect at once, so it has Undo rather than Cancel."""

    def __init__(self, desk: Desk, title: str, width: int, height: int) -> None:
        super().__init__(desk, title, width, height)
        self.body = QVBoxLayout()
        self.foot = foot = QHBoxLayout()
        stack = self.document.undo_stack
        for action, name, keys in (
            (stack.createUndoAction(self), "Undo", ("Ctrl+Z",)),
            (stack.createRedoAction(self), "Redo", ("Ctrl+Shift+Z", "Ctrl+Y")),
        ):
            action.setShortcuts([QKeySequence(each) for each in keys])
            action.setIcon(qtawesome.icon(f"mdi6.{name.lower()}"))
            action.setToolTip(f"{name} ({keys[0]})")
            self.addAction(action)
            tool = QToolButton(autoRaise=True)
            tool.setDefaultAction(action)
            foot.addWidget(tool)
        if save := desk.actions.get("save"):
            self.addAction(save)
        self._last_step = Remark()
        stack.undoTextChanged.connect(self._name_last_step)
        self._name_last_step(stack.undoText())
        foot.addWidget(self._last_step, 1)
        self.close_button = button("Close", self.close)
        foot.addWidget(self.close_button)
        layout = QVBoxLayout(self)
        layout.addLayout(self.body, 1)
        layout.addLayout(foot)

    def _name_last_step(self, label: str) -> None:
        self._last_step.say(f"Last change: {label}" if label else "Changes take effect at once.")
