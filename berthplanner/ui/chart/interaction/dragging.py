"""Gestures that change the plan, judged at every step and applied only at the end."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtWidgets import QDockWidget, QMainWindow

from berthplanner.model.plan import Visit
from berthplanner.placing.moving import Spot, following, move, spot_at
from berthplanner.placing.proposals import Proposal, propose, trying
from berthplanner.placing.resizing import resize
from berthplanner.placing.snapping import Held, place_for, snap, unsnapped
from berthplanner.rules.board import Board
from berthplanner.ui.chart.drawing.canvas import DASHED, LEFT, Canvas, pen
from berthplanner.ui.chart.drawing.hull import Hull
from berthplanner.ui.chart.drawing.inks import faded
from berthplanner.ui.chart.drawing.links import paint_connections, paint_shifts
from berthplanner.ui.chart.drawing.vessels import paint_words
from berthplanner.ui.chart.interaction.card import Card, card_for, paint_card
from berthplanner.ui.chart.interaction.edits import HandEdits, first_to_plan
from berthplanner.ui.chart.interaction.gestures import Gesture
from berthplanner.ui.chart.interaction.hints import Hints
from berthplanner.ui.chart.view import ChartView

_MAGNET_PIXELS = 6
_MOST_DRAWN = 40
_ADVICE = (
    "Where she fits   ·   Shift keeps her time or her position   ·   Alt turns snapping off   ·   Esc cancels"
)


class PlanGesture(Gesture):
    """It works on the project's own plan, which the chart shows meanwhile in place of any preview."""

    verb = "Move"
    scrolls_at_edges = True

    def __init__(self, chart: ChartView, edits: HandEdits) -> None:
        self.chart, self.edits = chart, edits
        self.board = Board(chart.document.project)
        self.proposal: Proposal | None = None
        self.card: Card | None = None
        self.hints: Hints | None = None
        self.point = QPointF()
        chart.hold(chart.document.project)

    def finish(self) -> None:
        self.abort()
        if self.proposal:
            self.edits.apply(self.verb, self.proposal)

    def abort(self) -> None:
        if self.hints:
            self.hints.stop()
        self.chart.hold(None)

    def paint(self, canvas: Canvas) -> None:
        beside = [QRectF(self.point, self.point)]
        canvas.painter.setClipRect(canvas.frame.plot)
        if self.proposal:
            self._paint_left_behind(canvas, self.proposal)
        if self.hints:
            self.hints.paint(canvas)
        if self.proposal:
            beside = [
                area & canvas.frame.plot for area in reversed(self._paint_proposal(canvas, self.proposal))
            ]
        canvas.painter.setClipping(False)
        if self.hints:
            self._paint_advice(canvas)
        if self.card:
            paint_card(canvas, self.card, beside, QRectF(self.chart.rect()))

    def _paint_advice(self, canvas: Canvas) -> None:
        """In the legend's place."""
        area = QRectF(canvas.frame.bounds.bottomLeft(), QRectF(self.chart.rect()).bottomRight())
        canvas.painter.fillRect(area.adjusted(0, 1, 0, 0), canvas.inks.ground)
        key = QRectF(11, round(area.center().y()) - 5, 14, 10)
        canvas.painter.fillRect(key, faded(canvas.inks.good, 0.16))
        canvas.outline(key, pen(canvas.inks.good))
        canvas.label(area.adjusted(32, 0, -8, 0), _ADVICE, canvas.type.small, canvas.inks.detail, LEFT)

    def _paint_left_behind(self, canvas: Canvas, proposal: Proposal) -> None:
        for visit in filter(None, (self.board.visits.get(each.id) for each in proposal.visits[:_MOST_DRAWN])):
            canvas.painter.fillRect(
                Hull(canvas, visit).rect.adjusted(-4, -4, 4, 4), faded(canvas.inks.water, 0.8)
            )

    def _paint_proposal(self, canvas: Canvas, proposal: Proposal) -> tuple[QRectF, QRectF]:
        """Returns her area, and that with the vessels she clashes with."""
        inks, frame = canvas.inks, canvas.frame
        canvas.smooth(True)
        clashing = {call for violation in proposal.violations for call in violation.visits}
        hulls = [Hull(canvas, visit) for visit in proposal.visits[:_MOST_DRAWN]]
        standing = clashing.difference(visit.id for visit in proposal.visits)
        others = [Hull(canvas, self.board.visits[call]) for call in sorted(standing)[:_MOST_DRAWN]]
        for other in others:
            other.trace(pen(inks.danger, 2, DASHED))
        first = hulls[0]
        guides = [frame.line(t, t, frame.s0, frame.s1) for t in (first.t0, first.t1)]
        canvas.lines(guides, pen(faded(inks.accent, 0.45)))
        for hull in hulls:
            is_broken = hull.visit.id in clashing
            hull.paint_wait(is_strong=True)
            room = hull.paint(canvas.scene.hue(hull.visit, canvas.options.colour_by))
            for other in others:
                canvas.hatch(hull.rect & other.rect & frame.plot, faded(inks.danger, 0.4), 8, crossed=True)
            hull.trace(pen(inks.danger, 2.4, DASHED) if is_broken else pen(inks.good, 2.4))
            hull.paint_lateness()
            paint_words(canvas, hull, room, is_broken)
        moved = {hull.visit.id: hull.visit for hull in hulls}
        paint_shifts(canvas, moved)
        paint_connections(canvas, tuple(moved), moved)
        return first.rect, reduce(QRectF.united, (other.rect for other in others), first.rect)


class Move(PlanGesture):
    """The first call is held `grip` minutes after her berthing and metres from her low end; the rest follow."""

    def __init__(
        self,
        chart: ChartView,
        edits: HandEdits,
        calls: Sequence[str],
        grip: tuple[float, float] | None = None,
        unplanned_list: QDockWidget | None = None,
    ) -> None:
        super().__init__(chart, edits)
        self.calls, self._grip, self._list = calls, grip, unplanned_list
        self._home = self.board.visits.get(calls[0])
        self._others = [self.board.visits[call] for call in calls[1:] if call in self.board.visits]
        self._stay = self._home.leave - self._home.start if self._home else 0
        self._spot: Spot | None = None
        self._is_over_list = False
        self.verb = "Move" if self._home else "Berth"
        self.hints = Hints(self.board, calls[0], chart.refresh)

    def update(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        chart, self.point = self.chart, point
        if not QRectF(chart.rect()).contains(point):
            self._leave_chart(point)
            return
        self._is_over_list = False
        held = self._held(point, modifiers)
        with trying(self.board, without=[each.id for each in self._others]):
            is_free = modifiers & Qt.KeyboardModifier.AltModifier
            spot, notes = (unsnapped(self.board, held), []) if is_free else snap(self.board, held)
        if spot != self._spot:
            self._spot, self.proposal = spot, self._proposal_at(spot)
            self.card = card_for(chart.chart_scene, self.proposal, notes)
        if self.hints and self.proposal:
            self.hints.cover(chart.view, (self._home or self.proposal.visits[0]).start)

    def finish(self) -> None:
        if self._is_over_list:
            self.abort()
            self.edits.unplan(self.calls)
            return
        if self.proposal:
            self.proposal = self._with_the_unplanned(self.proposal)
        super().finish()

    def _held(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> Held:
        frame, book, call, home = self.chart.frame, self.board.book, self.calls[0], self._home
        (number, metres), instant = frame.lane_at(point), frame.instant_at(point)
        lane = frame.scene.lanes[number].name
        minutes_in, metres_in = self._grip or (self._stay / 2, book.vessel(call).length_m / 2)
        reaches = _MAGNET_PIXELS / frame.per_metre, _MAGNET_PIXELS / frame.per_minute
        held = Held(call, lane, metres - metres_in, instant - minutes_in, self._stay, *reaches, home)
        if not self._stay:  # she comes from a list: her size is known once she has been tried somewhere
            spot = spot_at(book, call, place_for(self.board, held), held.position_m, round(instant))
            visit = move(self.board, {call: spot}).visits[0]
            self._stay = visit.leave - visit.start
            return self._held(point, modifiers)
        if home and modifiers & Qt.KeyboardModifier.ShiftModifier:
            t0, _, s0, _ = frame.box(home)
            along = frame.s(number, metres - (metres_in if frame.scene.lanes[number].quay else metres)) - s0
            if abs(frame.t(held.start) - t0) >= abs(along):
                return replace(held, lane=book.places[home.place].lane, position_m=book.hull(home)[0])
            return replace(held, start=home.start)
        return held

    def _proposal_at(self, spot: Spot) -> Proposal:
        home, book = self._home, self.board.book
        if home is None:
            return move(self.board, {self.calls[0]: spot})
        if spot == (home.place, book.hull(home)[0], home.start):
            return propose(self.board, [home, *self._others])
        return move(self.board, following(book, home, spot, self._others))

    def _with_the_unplanned(self, proposal: Proposal) -> Proposal:
        """Her further visits, and other calls dropped with her, take their first free spots from her berthing on."""
        with trying(self.board, (*proposal.visits, *proposal.renumbered)):
            board = self.board.copy(self.board.book)
        lacking = (first_to_plan(board, name) for name in self.calls)
        if not (waiting := [name for name in lacking if name not in board.visits]):
            return proposal
        more = self.edits.earliest_visits(board, waiting, proposal.visits[0].start)
        visits = {each.id: each for each in (*proposal.visits, *more)}
        return propose(self.board, visits.values(), proposal.renumbered)

    def _leave_chart(self, point: QPointF) -> None:
        dock, window, on_screen = self._list, self.chart.window(), self.chart.mapToGlobal(point.toPoint())
        if dock and dock.isVisible() and isinstance(window, QMainWindow):
            tabs = [each for each in (dock, *window.tabifiedDockWidgets(dock)) if each.isVisible()]
            self._is_over_list = any(tab.rect().contains(tab.mapFromGlobal(on_screen)) for tab in tabs)
            if self._is_over_list:
                dock.raise_()  # it may be behind another tab
        self._spot = self.proposal = None
        self.card = Card("Let go to unplan" if self._is_over_list else "Let go to cancel", self._is_over_list)


class Resize(PlanGesture):
    verb = "Resize"

    def __init__(self, chart: ChartView, edits: HandEdits, visit: Visit, point: QPointF) -> None:
        self._offset = chart.frame.instant_at(point) - visit.leave
        super().__init__(chart, edits)
        self._visit = self.board.visits.get(visit.id, visit)
        self.cursor = resize_cursor(chart)

    def update(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        self.proposal = resize(self.board, self._visit, self.chart.frame.instant_at(point) - self._offset)
        self.card = card_for(self.chart.chart_scene, self.proposal, [])


def resize_cursor(chart: ChartView) -> Qt.CursorShape:
    return Qt.CursorShape.SizeVerCursor if chart.options.time_down else Qt.CursorShape.SizeHorCursor
