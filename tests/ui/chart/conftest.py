import pytest
from PySide6.QtCore import QMimeData, QPointF, QSettings, Qt
from PySide6.QtGui import QDragEnterEvent, QDragMoveEvent, QDropEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QApplication

from berthplanner.ui.chart.axes.frame import View
from berthplanner.ui.chart.part import install
from berthplanner.ui.desk import CALLS_MIME_TYPE
from tests.harbour import at

LEFT, NO_BUTTON = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton
NO_KEYS = Qt.KeyboardModifier.NoModifier


class Planner:
    """Works the chart with the mouse and the keys, at points given in hours and metres."""

    def __init__(self, desk, qtbot):
        self.desk, self.document, self.qtbot = desk, desk.document, qtbot
        self.pane = desk.window.centralWidget()
        self.chart = self.pane.chart

    def open(self, project):
        self.document.open(project)
        self.chart.set_view(View(at(-2), at(30)))
        self.chart.setFocus()
        QApplication.processEvents()

    @property
    def visits(self):
        return self.document.project.plan.by_call()

    @property
    def gesture(self):
        return self.pane.pointer.gesture

    def point(self, hours, metres, lane=0):
        frame = self.chart.frame
        return frame.point(frame.t(at(hours)), frame.s(lane, metres))

    def _mouse(self, kind, point, button, buttons, keys):
        event = QMouseEvent(kind, point, self.chart.mapToGlobal(point.toPoint()), button, buttons, keys)
        QApplication.sendEvent(self.chart.viewport(), event)
        QApplication.processEvents()

    def press(self, point, keys=NO_KEYS):
        self._mouse(QMouseEvent.Type.MouseButtonPress, point, LEFT, LEFT, keys)

    def move(self, point, keys=NO_KEYS):
        self._mouse(QMouseEvent.Type.MouseMove, point, NO_BUTTON, LEFT, keys)

    def release(self, point, keys=NO_KEYS):
        self._mouse(QMouseEvent.Type.MouseButtonRelease, point, LEFT, NO_BUTTON, keys)

    def click(self, point, keys=NO_KEYS):
        self.press(point, keys)
        self.release(point, keys)

    def drag(self, start, end, keys=NO_KEYS):
        self.press(start, keys)
        self.move((start + end) / 2, keys)
        self.move(end, keys)
        self.release(end, keys)

    def key(self, key, keys=NO_KEYS):
        self.qtbot.keyClick(self.chart, key, keys)
        QApplication.processEvents()

    def wheel(self, point, notches, keys=NO_KEYS):
        turn, phase = QPointF(0, 120 * notches).toPoint(), Qt.ScrollPhase.NoScrollPhase
        event = QWheelEvent(point, point, turn * 0, turn, NO_BUTTON, keys, phase, False)
        QApplication.sendEvent(self.chart.viewport(), event)
        QApplication.processEvents()

    def drop(self, calls, point):
        """Whether the chart took them."""
        data, actions = QMimeData(), Qt.DropAction.MoveAction | Qt.DropAction.CopyAction
        data.setData(CALLS_MIME_TYPE, "\n".join(calls).encode())
        for kind in (QDragEnterEvent, QDragMoveEvent, QDropEvent):
            event = kind(point, actions, data, LEFT, NO_KEYS)
            QApplication.sendEvent(self.chart.viewport(), event)
            QApplication.processEvents()
            if not event.isAccepted():
                return False
        return True


@pytest.fixture
def planner(desk, qtbot):
    QSettings().remove("chart")
    install(desk)
    desk.docks["birds_eye"].hide()
    desk.window.statusBar()
    with qtbot.waitActive(desk.window):
        desk.window.show()
    yield Planner(desk, qtbot)
    QSettings().remove("chart")
