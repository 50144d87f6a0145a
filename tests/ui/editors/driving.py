"""Works the editors as a planner does, with the mouse and the keyboard."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox, QLineEdit, QToolButton

from berthplanner.ui.editors.grid.table import RecordTable
from berthplanner.ui.editors.part import Editors, install

CTRL, SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier


def open_editors(desk, project):
    install(desk)
    desk.document.open(project)
    desk.window.show()
    QApplication.processEvents()
    return desk.window.findChild(Editors)


def turn_to(editors, title):
    editors.edit_terminal(title)
    QApplication.processEvents()
    return editors.terminal_window.pages[title]


def tables_in(parent):
    return [parent] if isinstance(parent, RecordTable) else parent.findChildren(RecordTable)


def table_of(parent, noun):
    return next(table for table in tables_in(parent) if table.model.sheet.noun == noun)


def cell(table, row, label):
    return table.model.index(row, [column.label for column in table.model.columns].index(label))


def shown(table, label):
    return [cell(table, row, label).data() for row in range(table.model.rowCount())]


def click(table, row, label, modifier=Qt.KeyboardModifier.NoModifier):
    index = cell(table, row, label)
    table.view.scrollTo(index)
    QTest.mouseClick(
        table.view.viewport(), Qt.MouseButton.LeftButton, modifier, table.view.visualRect(index).center()
    )


def press_button(table, key):
    button = next(b for b in table.findChildren(QToolButton) if b.defaultAction() is table.action[key])
    QTest.mouseClick(button, Qt.MouseButton.LeftButton)


def enter(box, text, key=Qt.Key.Key_Return):
    if isinstance(box, QComboBox):
        box.setCurrentIndex(box.findText(text))
        box.activated.emit(box.currentIndex())
    else:
        box.selectAll()
        QTest.keyClick(box, Qt.Key.Key_Backspace)
        QTest.keyClicks(box, text)
        QTest.keyClick(box, key)
    QApplication.processEvents()


def type_here(table, text, key=Qt.Key.Key_Return):
    QTest.keyClick(table.view, Qt.Key.Key_F2)
    enter(
        [box for kind in (QLineEdit, QComboBox) for box in table.view.findChildren(kind) if box.isVisible()][
            -1
        ],
        text,
        key,
    )


def type_in(table, row, label, text):
    click(table, row, label)
    type_here(table, text)


def paste(table, text):
    QGuiApplication.clipboard().setText(text)
    QTest.keyClick(table.view, Qt.Key.Key_V, CTRL)


def copy(table):
    QTest.keyClick(table.view, Qt.Key.Key_C, CTRL)
    return QGuiApplication.clipboard().text()
