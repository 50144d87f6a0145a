"""The day's work in six steps, and every shortcut, read from the menus themselves."""

import html
from collections.abc import Iterator

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QMenu, QTextBrowser, QVBoxLayout

from berthplanner.ui.desk import Desk

_STEPS = """
<h2>A planner's day</h2>
<ol>
<li><b>Start from a schedule</b>, or import one. Only a name and an ETA are needed.
    When the file changes, <b>Update</b> shows what is new and mends the plan.</li>
<li><b>Optimise.</b> The chart shows the best plan so far, and Stop keeps it.</li>
<li><b>Drag</b> a vessel in time or along the quay; Esc cancels. She takes cranes by herself.
    Drag her to Unplanned to take her off the plan.</li>
<li>Look under <b>Problems</b> for the rules that a change breaks. Click one to see it.</li>
<li><b>Pin</b> what is agreed. The optimiser plans around pinned vessels.</li>
<li><b>Publish</b> the plan. Every step can be undone.</li>
</ol>
<h2>Shortcuts</h2>
"""


class Guide(QDialog):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk.window)
        self.setWindowTitle("Quick guide")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(600, 620)
        rows = "".join(_row(action) for menu in desk.menus.values() for action in _with_shortcuts(menu))
        text = QTextBrowser()
        text.document().setDocumentMargin(16)
        text.setHtml(f"{_STEPS}<table cellpadding='3'>{rows}</table>")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addWidget(text)
        column.addWidget(buttons)


def _with_shortcuts(menu: QMenu) -> Iterator[QAction]:
    submenus = {each.menuAction(): each for each in menu.findChildren(QMenu)}
    for action in menu.actions():
        if action in submenus:
            yield from _with_shortcuts(submenus[action])
        elif not action.shortcut().isEmpty():
            yield action


def _row(action: QAction) -> str:
    keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    return (
        f"<tr><td width='130'><b>{html.escape(keys)}</b></td><td>{html.escape(action.iconText())}</td></tr>"
    )
