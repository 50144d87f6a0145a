"""A small change to the plan that is offered to the planner, to take with one click."""

from dataclasses import dataclass

from berthplanner.analysis.hindrances import spot_words
from berthplanner.model.plan import Plan, Visit
from berthplanner.rules.board import Board
from berthplanner.rules.cost import visit_cost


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
    present = [board.visits[visit.id] for visit in visits if visit.id in board.visits]
    after, before = (sum(visit_cost(board.book, each).total for each in group) for group in (visits, present))
    return round(after - before, 6)


def cost_words(change: float, currency: str) -> str:
    """As in `saves 1,200 USD`."""
    amount = f"{abs(change):,.0f}" if abs(change) >= 100 else f"{round(abs(change), 2):g}"
    if amount == "0":
        return "costs the same"
    return f"costs {amount} {currency} more" if change > 0 else f"saves {amount} {currency}"


def berthing_words(board: Board, visit: Visit) -> str:
    """As in `North 0–200 m, Mon 2 Mar 04:00`."""
    return f"{spot_words(board.book, visit)}, {board.book.clock.text(visit.start)}"
