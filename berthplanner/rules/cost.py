import math
from collections.abc import Iterable
from typing import NamedTuple

from berthplanner.model.calls import Call
from berthplanner.model.clock import DAY, HOUR
from berthplanner.model.plan import Visit
from berthplanner.rules.board import Board
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.sequence import broken_links

# Rates such as a third a metre have no exact float; rounding each term restores whole sums.
_DECIMALS = 6


class _Terms(NamedTuple):
    waiting: float = 0.0
    stay: float = 0.0
    delay: float = 0.0
    overrun: float = 0.0
    deviation: float = 0.0
    place: float = 0.0


class Cost(_Terms):
    """It unpacks as six terms, on which programs rely. The others are read by name."""

    shifting = 0.0
    connections = 0.0
    laytime = 0.0  # demurrage, or despatch if it is negative
    cranes = 0.0

    @property
    def total(self) -> float:
        return round(
            math.fsum(self) + self.shifting + self.connections + self.laytime + self.cranes, _DECIMALS
        )

    def by_term(self) -> dict[str, float]:
        """The six, and those of the others that are paid."""
        return self._asdict() | vars(self)

    def plus(self, **amounts: float) -> "Cost":
        """With these amounts added to the terms that are read by name."""
        cost = Cost(*self)
        for name in ("shifting", "connections", "laytime", "cranes"):
            if amount := round(getattr(self, name) + amounts.get(name, 0.0), _DECIMALS):
                setattr(cost, name, amount)
        return cost


def add_costs(costs: Iterable[Cost]) -> Cost:
    costs = list(costs)
    total = Cost(*(round(math.fsum(term), _DECIMALS) for term in zip(*costs, strict=True)))
    for cost in costs:
        if cost.shifting or cost.connections or cost.laytime or cost.cranes:
            total = total.plus(**vars(cost))
    return total


def waiting_minutes(book: Rulebook, visit: Visit) -> int:
    if visit.shifting:
        return 0
    return max(0, visit.start - book.terminal.channel.transit_min - book.calls[visit.id].arrival)


def delay_minutes(book: Rulebook, visit: Visit) -> int:
    wished = book.calls[visit.id].wished_departure
    return 0 if wished is None else max(0, book.departure(visit) - wished)


def laytime_period(call: Call) -> tuple[int, int]:
    """When her laytime begins, and when it runs out."""
    assert call.laytime
    begins = (
        call.arrival if call.laytime.notice is None else call.laytime.notice
    ) + call.laytime.turn_time_min
    return begins, begins + call.laytime.allowed_min


def laytime_cost(call: Call, work_end: int) -> float:
    if call.laytime is None:
        return 0.0
    begins, expires = laytime_period(call)
    over = max(begins, work_end) - expires
    return over * (call.laytime.demurrage_per_day if over > 0 else call.laytime.despatch_per_day) / DAY


def missed_connections_cost(board: Board, visit: Visit, only_her_own: bool = False) -> float:
    """Of those that she takes part in. A missed one is charged to the vessel that leaves without the boxes."""
    return sum(
        link.price for link, _, second in broken_links(board, visit) if second is visit or not only_her_own
    )


def cost_on_board(board: Board, visit: Visit) -> float:
    """All that this visit adds to the cost of the others on the board."""
    return visit_cost(board.book, visit).total + missed_connections_cost(board, visit)


def visit_cost(book: Rulebook, visit: Visit) -> Cost:
    """Her own cost, which does not depend on any other visit."""
    terms, horizon = book.terms(visit.id, visit.place), book.terminal.horizon
    rates = terms.rates
    amounts = (
        rates.waiting_per_hour * waiting_minutes(book, visit) / HOUR,
        rates.stay_per_hour * max(0, book.departure(visit) - book.calls[visit.id].arrival) / HOUR,
        rates.delay_per_hour * delay_minutes(book, visit) / HOUR,
        0.0 if horizon is None else rates.overrun_per_hour * max(0, visit.start - horizon) / HOUR,
        rates.deviation_per_m * terms.deviation_m(book.hull(visit)[0]),
        rates.place,
    )
    cost, call = (
        Cost(*(round(amount, _DECIMALS) if amount else 0.0 for amount in amounts)),
        book.calls[visit.id],
    )
    cranes = rates.crane * max((spell.count for spell in visit.cranes), default=0) if rates.crane else 0.0
    if not (visit.shifting or call.laytime or cranes):
        return cost
    shifting = book.terminal.harbour.shifting_cost if visit.shifting else 0.0
    return cost.plus(shifting=shifting, laytime=laytime_cost(call, visit.end), cranes=cranes)
