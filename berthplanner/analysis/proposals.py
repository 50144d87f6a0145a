"""A small change to the plan that is offered to the planner, to take with one click."""

from contextlib import ExitStack
from dataclasses import dataclass

from berthplanner.analysis.hindrances import spot_words
from berthplanner.model.plan import Plan, Visit
from berthplanner.placing.proposals import trying
from berthplanner.rules.board import Board
from berthplanner.rules.cost import cost_on_board


@dataclass(frozen=True, slots=True)
class Proposal:
    label: str  # as in "Berth Aurora at North 0–200 m, Mon 2 Mar 04:00"
    call: str  # id
    visit: Visit | None  # None takes her off the plan
    cost_change: float  # of the whole plan
    displaced: tuple[Visit, ...] = ()  # the new visits of those who make way

    @property
    def visits(self) -> tuple[Visit, ...]:
        return (self.visit, *self.displaced) if self.visit else self.displaced

    def applied_to(self, plan: Plan) -> Plan:
        return plan.with_visits(self.visits) if self.visit else plan.without([self.call])


def cost_change(board: Board, visits: tuple[Visit, ...]) -> float:
    """Of these visits, against their calls' present ones."""
    change = 0.0
    with ExitStack() as trials:  # one at a time, so that a connection between two of them counts once
        for visit in visits:
            present = board.visits.get(visit.id)
            change += cost_on_board(board, visit) - (cost_on_board(board, present) if present else 0.0)
            trials.enter_context(trying(board, [visit]))
    return round(change, 6)


def cost_words(change: float, currency: str) -> str:
    """As in `saves 1,200 USD`."""
    amount = f"{abs(change):,.0f}" if abs(change) >= 100 else f"{round(abs(change), 2):g}"
    if amount == "0":
        return "costs the same"
    return f"costs {amount} {currency} more" if change > 0 else f"saves {amount} {currency}"


def berthing_words(board: Board, visit: Visit) -> str:
    """As in `North 0–200 m, Mon 2 Mar 04:00`."""
    return f"{spot_words(board.book, visit)}, {board.book.clock.text(visit.start)}"
