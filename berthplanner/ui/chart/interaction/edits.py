"""Changes to the plan by hand, each one undo step."""

from collections.abc import Sequence
from dataclasses import replace

from berthplanner.model.plan import Plan, Unplanned, Visit
from berthplanner.model.words import counted
from berthplanner.placing.moving import Spot, following, move, spot_at
from berthplanner.placing.proposals import Proposal, why_held
from berthplanner.placing.resizing import with_more_cranes
from berthplanner.placing.spots import earliest_visit
from berthplanner.placing.suitability import suitable_places
from berthplanner.placing.swapping import swap
from berthplanner.rules.board import Board
from berthplanner.ui.chart.interaction.card import cost_text
from berthplanner.ui.chart.view import ChartView
from berthplanner.ui.desk import Desk

TAKEN_OFF = "Taken off the plan by hand."


class HandEdits:
    def __init__(self, desk: Desk, chart: ChartView) -> None:
        self._desk, self._document, self._chart = desk, desk.document, chart

    def selected_visits(self) -> list[Visit]:
        visits = self._document.board.visits
        return [visits[call] for call in self._document.selection if call in visits]

    def movable(self, calls: Sequence[str]) -> list[str]:
        """Those that may be moved. The planner is told about the first that may not."""
        reasons = {call: why_held(self._document.board, call) for call in calls}
        if reason := next(filter(None, reasons.values()), ""):
            self._desk.say(reason)
        return [call for call in calls if not reasons[call]]

    def apply(self, verb: str, proposal: Proposal, merge_key: str = "") -> None:
        plan = self._document.project.plan.with_visits((*proposal.visits, *proposal.renumbered))
        if plan.by_id() != self._document.project.plan.by_id():
            self._document.edit_plan(
                self._label(verb, [each.id for each in proposal.visits]), plan, merge_key
            )
            verdict = proposal.violations[0].message if proposal.violations else "No rule is broken."
            self._desk.say(f"{verdict} {cost_text(self._chart.chart_scene, proposal.cost_change)}.")

    def nudge(self, time_steps: int, length_steps: int) -> None:
        """Along the quay, and from its end or from a berth on to the next place."""
        calls = self.movable([visit.id for visit in self.selected_visits()])
        if not calls:
            return
        board = Board(self._document.project)
        book, (leader, *others) = board.book, (board.visits[call] for call in calls)
        start = leader.start + time_steps * book.terminal.time_step_min
        position = book.hull(leader)[0] + length_steps * book.terminal.length_step_m
        spot = spot_at(book, leader.id, leader.place, position, start)
        if length_steps and spot.position_m == book.hull(leader)[0]:
            spot = self._at_next_place(leader, length_steps > 0) or spot
        self.apply("Move", move(board, following(book, leader, spot, others)), f"nudge {calls}")

    def change_cranes(self, more: int) -> None:
        for call in self.movable([visit.id for visit in self.selected_visits()])[:1]:
            board = Board(self._document.project)
            if proposal := with_more_cranes(board, board.visits[call], more):
                self.apply("Resize", proposal, f"resize {call}")
            else:
                self._desk.say(
                    f"{board.book.calls[call].name} takes no {'more' if more > 0 else 'fewer'} cranes."
                )

    def swap(self) -> None:
        visits = self.selected_visits()
        if len(visits) == 2 and len(self.movable([visit.id for visit in visits])) == 2:
            self.apply("Swap", swap(Board(self._document.project), *visits))

    def toggle_pins(self) -> None:
        if visits := self.selected_visits():
            pinned = not all(visit.pinned for visit in visits)
            plan = self._document.project.plan.with_visits(replace(visit, pinned=pinned) for visit in visits)
            self._document.edit_plan(self._label("Pin" if pinned else "Unpin", [v.id for v in visits]), plan)

    def unplan(self, calls: Sequence[str]) -> None:
        if calls := self.movable([call for call in calls if call in self._document.board.visits]):
            plan = self._document.project.plan.without(calls)
            unplanned = (*plan.unplanned, *(Unplanned(call, TAKEN_OFF) for call in calls))
            self._document.edit_plan(self._label("Unplan", calls), Plan(plan.visits, unplanned))

    def berth_earliest(self, calls: Sequence[str]) -> None:
        board = Board(self._document.project)
        if visits := self.earliest_visits(board, self.movable(calls), self._document.project.now or 0):
            plan = self._document.project.plan.with_visits(visits)
            self._document.edit_plan(self._label("Berth", [visit.id for visit in visits]), plan)
            self._document.reveal([visit.id for visit in visits])

    def earliest_visits(self, board: Board, calls: Sequence[str], not_before: int) -> list[Visit]:
        """In order of arrival, each put on the board for the next to go around."""
        visits, book = [], board.book
        for call in sorted(calls, key=lambda call: book.calls[call].arrival):
            if visit := earliest_visit(board, call, not_before):
                board.put(visit)
                visits.append(visit)
            else:
                self._desk.say(
                    suitable_places(book, call).reason
                    or f"{book.calls[call].name} finds no free spot in time."
                )
        return visits

    def _at_next_place(self, visit: Visit, is_onwards: bool) -> Spot | None:
        scene = self._chart.chart_scene
        book = scene.book
        places = [name for name in book.terminal.place_names if book.terms(visit.id, name).allowed]

        def order(name: str) -> tuple[int, float]:
            berth = book.places[name].berth
            return scene.lane_of[name], berth.position_m if berth else -1.0

        places = sorted({*places, visit.place}, key=lambda name: (order(name), name))
        index = places.index(visit.place) + (1 if is_onwards else -1)
        if not 0 <= index < len(places):
            return None
        return spot_at(book, visit.id, places[index], 0 if is_onwards else float("inf"), visit.start)

    def _label(self, verb: str, calls: Sequence[str]) -> str:
        names = self._document.board.book.names
        return f"{verb} {names(tuple(calls)) if len(calls) <= 2 else counted(len(calls), 'vessel')}"
