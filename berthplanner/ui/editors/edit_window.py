import qtawesome
from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QDialog, QHBoxLayout, QPushButton, QToolButton, QVBoxLayout

from berthplanner.ui.desk import Desk
from berthplanner.ui.editors.labels import Remark


class EditWindow(QDialog):
    """It stays open beside the chart. Each change takes effect at once, so it has Undo rather than Cancel."""

    def __init__(self, desk: Desk, width: int, height: int) -> None:
        super().__init__(desk.window)
        self.desk, self.document = desk, desk.document
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.resize(QSize(width, height).boundedTo(self.screen().availableSize() * 0.92))
        self.body = QVBoxLayout()
        foot, stack = QHBoxLayout(), self.document.undo_stack
        for action, name, keys in (
            (stack.createUndoAction(self), "Undo", ("Ctrl+Z",)),
            (stack.createRedoAction(self), "Redo", ("Ctrl+Shift+Z", "Ctrl+Y")),
        ):
            action.setShortcuts([QKeySequence(each) for each in keys])
            action.setIcon(qtawesome.icon(f"mdi6.{name.lower()}"))
            action.setToolTip(f"{name} ({keys[0]})")
            self.addAction(action)
            button = QToolButton(autoRaise=True)
            button.setDefaultAction(action)
            foot.addWidget(button)
        if save := desk.actions.get("save"):
            self.addAction(save)
        self._last_step = Remark()
        stack.undoTextChanged.connect(self._name_last_step)
        self._name_last_step(stack.undoText())
        close = QPushButton("Close", autoDefault=False)
        close.clicked.connect(self.close)
        foot.addWidget(self._last_step, 1)
        foot.addWidget(close)
        layout = QVBoxLayout(self)
        layout.addLayout(self.body, 1)
        layout.addLayout(foot)
        self.document.opened.connect(self.close)

    def bring_up(self) -> None:
        self.show()
        self.raise_()
        self.activateWindow()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (
            Qt.Key.Key_Return,
            Qt.Key.Key_Enter,
        ):  # they enter a value, and press no button
            super().keyPressEvent(event)

    def _name_last_step(self, label: str) -> None:
        self._last_step.say(f"Last change: {label}" if label else "Changes take effect at once.")
