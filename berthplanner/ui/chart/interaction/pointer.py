"""Turns the mouse, the wheel and drops on the chart into gestures."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QEvent, QObject, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QDropEvent,
    QHelpEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QToolTip

from berthplanner.model.plan import Visit
from berthplanner.placing.proposals import is_alongside, why_held
from berthplanner.ui.chart.drawing.canvas import Canvas, pen
from berthplanner.ui.chart.drawing.hull import Hull
from berthplanner.ui.chart.interaction.dragging import Move, Resize, resize_cursor
from berthplanner.ui.chart.interaction.edits import HandEdits, first_to_plan
from berthplanner.ui.chart.interaction.gestures import Gesture, Lasso, Pan, Refusal, Scrub
from berthplanner.ui.chart.interaction.readings import reading_at
from berthplanner.ui.chart.view import ChartView
from berthplanner.ui.desk import CALLS_MIME_TYPE, Desk

Modifier = Qt.KeyboardModifier
_ADDING = Modifier.ControlModifier | Modifier.ShiftModifier
_HANDLE_PIXELS = 6
_EDGE_PIXELS, _SCROLL_MS, _TICKS_BEFORE_SCROLLING = 14, 40, 8
_ZOOM_A_NOTCH = 1.25


class Pointer(QObject):
    menu_requested = Signal(object)  # at this point on the screen
    activated = Signal()  # a vessel was double-clicked

    def __init__(self, desk: Desk, chart: ChartView, edits: HandEdits) -> None:
        super().__init__(chart)
        self._desk, self._chart, self._edits, self._document = desk, chart, edits, desk.document
        self.gesture: Gesture | None = None
        self.scrub: Callable[[float], None] | None = None  # set while the bird's-eye view shows
        self._press: tuple[QPointF, Visit | None, Qt.KeyboardModifier] | None = None
        self._point, self._modifiers = QPointF(), Modifier.NoModifier
        self._hovered: str | None = None
        self._ticks_at_edge = 0
        self._is_drop = False
        self._scroller = QTimer(self, interval=_SCROLL_MS)
        self._scroller.timeout.connect(self._scroll_at_edge)
        self._handlers: dict[QEvent.Type, Callable[[Any], None]] = {
            QEvent.Type.MouseButtonPress: self._pressed,
            QEvent.Type.MouseButtonDblClick: self._double_clicked,
            QEvent.Type.MouseMove: self._moved,
            QEvent.Type.MouseButtonRelease: self._released,
            QEvent.Type.Leave: lambda _: self._hover(None),
            QEvent.Type.Wheel: self._wheeled,
            QEvent.Type.NativeGesture: self._pinched,
            QEvent.Type.ToolTip: self._explain,
            QEvent.Type.ContextMenu: self._offer_menu,
            QEvent.Type.DragEnter: self._drag_entered,
            QEvent.Type.DragMove: self._drag_moved,
            QEvent.Type.DragLeave: lambda _: self.cancel(),
            QEvent.Type.Drop: self._dropped,
        }
        chart.setAcceptDrops(True)
        chart.viewport().setAcceptDrops(True)
        chart.viewport().installEventFilter(self)
        chart.overlays.append(self._paint)
        self._document.changed.connect(self.cancel)  # what the gesture was judged against is gone

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        handler = self._handlers.get(event.type())
        if handler:
            handler(event)
        return handler is not None

    @property
    def is_by_mouse(self) -> bool:
        """Whether a gesture began on the chart, rather than in a list, which may be another window."""
        return self.gesture is not None and not self._is_drop

    def cancel(self) -> None:
        if gesture := self._end():
            gesture.abort()

    def _begin(self, gesture: Gesture, is_drop: bool = False) -> None:
        self._is_drop = is_drop
        self.gesture, self._press, self._hovered = gesture, None, None
        self._chart.viewport().setCursor(gesture.cursor)
        QToolTip.hideText()
        if gesture.scrolls_at_edges:
            self._scroller.start()

    def _end(self) -> Gesture | None:
        gesture, self.gesture, self._press = self.gesture, None, None
        self._scroller.stop()
        self._chart.viewport().unsetCursor()
        self._chart.refresh()
        return gesture

    def _update(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        self._point, self._modifiers = point, modifiers
        if self.gesture:
            self.gesture.update(point, modifiers)
            self._chart.refresh()

    def _visit_at(self, point: QPointF) -> Visit | None:
        """Of vessels that overlap, a selected one comes first."""
        visits = self._chart.frame.visits_at(point)[::-1]
        return next(
            (each for each in visits if each.id in self._document.selection), next(iter(visits), None)
        )

    def _can_resize(self, visit: Visit, point: QPointF) -> bool:
        """By her leaving edge, which a vessel that is alongside still has."""
        board, (t0, t1, _, _) = self._document.board, self._chart.frame.box(visit)
        is_open = not why_held(board, visit.id) or (is_alongside(board, visit.id) and not visit.pinned)
        if not is_open or visit.id not in board.visits:
            return False
        return t1 - t0 >= 3 * _HANDLE_PIXELS and self._chart.frame.split(point)[0] >= t1 - _HANDLE_PIXELS

    def _pressed(self, event: QMouseEvent) -> None:
        chart, point = self._chart, event.position()
        chart.setFocus()
        if self.gesture:
            self.cancel()
        elif event.button() == Qt.MouseButton.MiddleButton:
            self._begin(Pan(chart, point))
        elif event.button() == Qt.MouseButton.LeftButton:
            if self.scrub and chart.frame.split(point)[1] < chart.frame.s0:
                self._begin(Scrub(chart, self.scrub))
                self._update(point, event.modifiers())
                return
            visit = self._visit_at(point)
            self._press = point, visit, event.modifiers()
            if visit and visit.id not in self._document.selection and not event.modifiers() & _ADDING:
                self._document.select([visit.id])

    def _double_clicked(self, event: QMouseEvent) -> None:
        if (
            event.button() == Qt.MouseButton.LeftButton
            and not event.modifiers()
            and self._visit_at(event.position())
        ):
            self.activated.emit()
        self._pressed(event)

    def _moved(self, event: QMouseEvent) -> None:
        point = event.position()
        if self._press and (point - self._press[0]).manhattanLength() >= min(
            5, QApplication.startDragDistance()
        ):
            self._begin(self._gesture_from(*self._press))
        if self.gesture:
            self._update(point, event.modifiers())
        elif not event.buttons():
            self._hover(point)

    def _gesture_from(self, point: QPointF, visit: Visit | None, modifiers: Qt.KeyboardModifier) -> Gesture:
        chart, document = self._chart, self._document
        if visit is None:
            return Lasso(chart, point) if modifiers & _ADDING else Pan(chart, point)
        if self._can_resize(visit, point):
            return Resize(chart, self._edits, visit, point)
        if reason := why_held(document.board, visit.id):
            self._desk.say(reason)
            return Refusal(reason)
        if visit.id not in document.selection:
            document.select([visit.id])
        planned = [each.id for each in self._edits.selected_visits() if each.id != visit.id]
        frame = chart.frame
        (low, high), length = frame.scene.stretch(visit), frame.scene.book.vessel(visit.id).length_m
        share = (frame.split(point)[1] - frame.box(visit)[2]) / ((high - low) * frame.per_metre)
        grip = frame.instant_at(point) - visit.start, share * length
        calls = [visit.id, *self._edits.movable(planned)]
        return Move(chart, self._edits, calls, grip, self._desk.docks.get("unplanned"))

    def _released(self, event: QMouseEvent) -> None:
        press = self._press
        if gesture := self._end():
            gesture.finish()
        elif press:
            self._click(*press)
        self._hover(event.position())

    def _click(self, point: QPointF, visit: Visit | None, modifiers: Qt.KeyboardModifier) -> None:
        selection = self._document.selection
        if not modifiers & _ADDING:
            self._document.select([visit.id] if visit else [])
        elif visit and visit.id in selection:
            self._document.select(call for call in selection if call != visit.id)
        elif visit:
            self._document.select([*selection, visit.id])

    def _hover(self, point: QPointF | None) -> None:
        if self.gesture:
            return
        visit = None if point is None else self._visit_at(point)
        if point is not None and visit and self._can_resize(visit, point):
            self._chart.viewport().setCursor(resize_cursor(self._chart))
        elif visit is None or why_held(self._document.board, visit.id):
            self._chart.viewport().unsetCursor()
        else:
            self._chart.viewport().setCursor(Qt.CursorShape.OpenHandCursor)
        if (hovered := visit.id if visit else None) != self._hovered:
            self._hovered = hovered
            QToolTip.hideText()
            self._chart.refresh()

    def _wheeled(self, event: QWheelEvent) -> None:
        frame, view, point = self._chart.frame, self._chart.view, event.position()
        sideways, notches = event.angleDelta().x() / 120, event.angleDelta().y() / 120
        is_on_quay_axis = frame.split(point)[0] < frame.t0
        if event.modifiers() & Modifier.ControlModifier or is_on_quay_axis:
            view = view.zoomed_along_quays(_ZOOM_A_NOTCH**notches, frame.share_at(point))
        elif event.modifiers() & Modifier.ShiftModifier or abs(sideways) > abs(notches):
            view = view.panned(-(sideways if abs(sideways) > abs(notches) else notches) * view.minutes / 12)
        else:
            view = view.zoomed(_ZOOM_A_NOTCH**notches, frame.instant_at(point))
        self._chart.set_view(view)
        self._update(point, self._modifiers)
        event.accept()

    def _pinched(self, event: QNativeGestureEvent) -> None:
        if event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture:
            about = self._chart.frame.instant_at(event.position())
            self._chart.set_view(self._chart.view.zoomed(1 + event.value(), about))

    def _scroll_at_edge(self) -> None:
        """After a moment's rest there, so that passing over the edge to a list moves nothing."""
        frame, (t, s) = self._chart.frame, self._chart.frame.split(self._point)
        onwards = (t > frame.t1 - _EDGE_PIXELS) - (t < frame.t0)
        along = (s > frame.s1 - _EDGE_PIXELS) - (s < frame.s0 + _EDGE_PIXELS)
        view = frame.view.panned(onwards * frame.view.minutes / 70, along * 12 / frame.stack)
        is_at_edge = bool(onwards or along) and QRectF(self._chart.rect()).contains(self._point)
        self._ticks_at_edge = self._ticks_at_edge + 1 if is_at_edge else 0
        if self._ticks_at_edge > _TICKS_BEFORE_SCROLLING and view != frame.view:
            self._chart.set_view(view)
            self._update(self._point, self._modifiers)

    def _explain(self, event: QHelpEvent) -> None:
        chart = self._chart
        text = (
            ""
            if self.gesture
            else reading_at(chart.frame, QPointF(event.pos()), chart.options.service_windows)
        )
        QToolTip.showText(event.globalPos(), text, chart)

    def _offer_menu(self, event: QContextMenuEvent) -> None:
        visit = self._visit_at(QPointF(event.pos()))
        if visit is None or visit.id not in self._document.selection:
            self._document.select([visit.id] if visit else [])
        self.menu_requested.emit(event.globalPos())

    def _drag_entered(self, event: QDropEvent) -> None:
        self.cancel()
        text = bytes(event.mimeData().data(CALLS_MIME_TYPE).data()).decode(errors="replace")
        board = self._document.board
        known = [
            first_to_plan(board, call)
            for call in dict.fromkeys(text.splitlines())
            if call in board.book.calls
        ]
        if self._chart.chart_scene.lanes and (calls := self._edits.movable(known)):
            self._begin(Move(self._chart, self._edits, calls), is_drop=True)
        self._drag_moved(event)

    def _drag_moved(self, event: QDropEvent) -> None:
        self._update(event.position(), event.modifiers())
        if self.gesture:
            event.acceptProposedAction()
        else:
            event.ignore()

    def _dropped(self, event: QDropEvent) -> None:
        self._drag_moved(event)
        if isinstance(gesture := self._end(), Move):
            gesture.finish()
            self._document.select(gesture.calls)
            self._chart.setFocus()
            if event.possibleActions() & Qt.DropAction.CopyAction:
                event.setDropAction(Qt.DropAction.CopyAction)  # after a move, a list would delete its row

    def _paint(self, canvas: Canvas) -> None:
        if self.gesture:
            self.gesture.paint(canvas)
        elif self._hovered and (visit := canvas.scene.visit(self._hovered)):
            canvas.painter.setClipRect(canvas.frame.plot)
            canvas.smooth(True)
            hull = Hull(canvas, visit)
            hull.paint_wait(is_strong=True)
            hull.trace(pen(canvas.inks.text, 1.5))
