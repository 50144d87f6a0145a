"""Changes to the plan by hand, each one undo step."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from berthplanner.analysis.why import crane_limit_words
from berthplanner.model.errors import InputError
from berthplanner.model.plan import Plan, Unplanned, Visit
from berthplanner.model.project import Project
from berthplanner.model.words import counted
from berthplanner.placing.moving import Spot, following, move, spot_at
from berthplanner.placing.proposals import Proposal, trying, why_held
from berthplanner.placing.resizing import with_more_cranes
from berthplanner.placing.shifting import later_visits
from berthplanner.placing.splitting import join_visits, split_visit
from berthplanner.placing.suitability import suitable_places
from berthplanner.placing.swapping import swap
from berthplanner.placing.whole_calls import earliest_visits
from berthplanner.rules.board import Board
from berthplanner.rules.record import work_left
from berthplanner.ui.chart.interaction.card import cost_text
from berthplanner.ui.chart.view import ChartView
from berthplanner.ui.desk import Desk
from berthplanner.ui.document import Document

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
                words = f"{board.book.calls[call].name} takes no {'more' if more > 0 else 'fewer'} cranes."
                if inspect := self._desk.actions.get("inspect"):  # it has her least and most cranes
                    inspect.trigger()
                self._desk.say(
                    f"{words} {crane_limit_words(board.book, board.visits[call])}" if more > 0 else words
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
        if refusal := unplan(self._document, calls):
            self._desk.say(refusal)

    def split(self, leave: int | None = None) -> None:
        """By default halfway through the work that is still to come."""
        if len(visits := self.selected_visits()) == 1:
            visit, book, project = visits[0], self._document.board.book, self._document.project
            halfway = (work_left(book, visit)[0] + visit.end) // 2 + book.terminal.lashing_min
            if self._reshape("Split", visit.id, lambda: split_visit(project, visit.id, leave or halfway)):
                self._document.select([self._document.board.book.shifts_to[visit.id]])
                self._desk.say("She now shifts berth. Drag the second visit to where she goes.")

    def shift_to_join(self) -> str | None:
        """The id of the shifting between the two selected visits, or else next to the one that is selected."""
        book, chosen = self._document.board.book, self._document.selection
        if len(chosen) == 1:
            return chosen[0] if chosen[0] in book.shifts_from else book.shifts_to.get(chosen[0])
        return next(
            (name for name in chosen if len(chosen) == 2 and book.shifts_from.get(name) in chosen), None
        )

    def join(self) -> None:
        if shifting := self.shift_to_join():
            first = self._document.board.book.shifts_from[shifting]
            if self._reshape("Join", first, lambda: join_visits(self._document.project, shifting)):
                self._document.select([first])

    def _reshape(self, verb: str, visit_id: str, changed: Callable[[], Project]) -> bool:
        try:
            self._document.edit(self._label(verb, [visit_id]), changed())
        except InputError as error:
            self._desk.say(str(error))
            return False
        return True

    def berth_earliest(self, calls: Sequence[str]) -> None:
        board = Board(self._document.project)
        calls = self.movable([first_to_plan(board, name) for name in calls])
        if visits := self.earliest_visits(board, calls, self._document.project.now or 0):
            plan = self._document.project.plan.with_visits(visits)
            self._document.edit_plan(self._label("Berth", [visit.id for visit in visits]), plan)
            self._document.reveal([visit.id for visit in visits])

    def earliest_visits(self, board: Board, calls: Sequence[str], not_before: int) -> list[Visit]:
        """In order of arrival, each put on the board for the next to go around."""
        visits, book = [], board.book
        by_call = {book.source_calls[name].id: name for name in reversed(calls)}
        for call, name in sorted(by_call.items(), key=lambda each: book.calls[each[0]].arrival):
            with trying(board, without=[name, *(each.id for each in later_visits(board, name))]):
                found = earliest_visits(board, call, not_before)
            if found is None:
                reasons = (suitable_places(book, each).reason for each in book.source_calls[name].visit_ids)
                self._desk.say(
                    next(filter(None, reasons), f"{book.calls[name].name} finds no free spot in time.")
                )
            for visit in found or ():
                board.put(visit)
                visits.append(visit)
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
        return _label(self._document.board, verb, calls)


def _label(board: Board, verb: str, visit_ids: Sequence[str]) -> str:
    calls = tuple(dict.fromkeys(board.book.source_calls[name].id for name in visit_ids))
    return f"{verb} {board.book.names(calls) if len(calls) <= 2 else counted(len(calls), 'vessel')}"


def first_to_plan(board: Board, visit_id: str) -> str:
    """The first visit that her call lacks, as a list names only the call. Failing one, the visit itself."""
    return next(
        (name for name in board.book.source_calls[visit_id].visit_ids if name not in board.visits), visit_id
    )


def unplan(document: Document, visit_ids: Sequence[str]) -> str:
    """Takes their calls off the plan, but for what is pinned or has happened. Returns why one stays, if one does."""
    board = document.board
    reasons = {name: why_held(board, name) for name in visit_ids if name in board.visits}
    calls = {board.visits[name].call: None for name, reason in reasons.items() if not reason}
    if calls:
        theirs = (name for call in calls for name in board.book.source_calls[call].visit_ids)
        plan = document.project.plan.without_visits(name for name in theirs if not why_held(board, name))
        others = (each for each in plan.unplanned if each.call not in calls)
        unplanned = (*others, *(Unplanned(call, TAKEN_OFF) for call in calls))
        document.edit_plan(_label(board, "Unplan", list(calls)), Plan(plan.visits, unplanned))
    return next(filter(None, reasons.values()), "")
