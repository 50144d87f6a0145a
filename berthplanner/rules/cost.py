import math
from collections.abc import Iterable
from typing import NamedTuple

from berthplanner.model.clock import HOUR
from berthplanner.model.plan import Visit
from berthplanner.rules.rulebook import Rulebook

# Rates such as a third a metre have no exact float; rounding each term restores whole sums.
_DECIMALS = 6


class Cost(NamedTuple):
    waiting: float = 0.0
    stay: float = 0.0
    delay: float = 0.0
    overrun: float = 0.0
    deviation: float = 0.0
    place: float = 0.0

    @property
    def total(self) -> float:
        return round(math.fsum(self), _DECIMALS)


def add_costs(costs: Iterable[Cost]) -> Cost:
    return Cost(*(round(math.fsum(term), _DECIMALS) for term in zip(*costs, strict=True)))


def waiting_minutes(book: Rulebook, visit: Visit) -> int:
    return max(0, visit.start - book.terminal.channel.transit_min - book.calls[visit.call].arrival)


def delay_minutes(book: Rulebook, visit: Visit) -> int:
    wished = book.calls[visit.call].wished_departure
    return 0 if wished is None else max(0, book.departure(visit) - wished)


def visit_cost(book: Rulebook, visit: Visit) -> Cost:
    terms, horizon = book.terms(visit.call, visit.place), book.terminal.horizon
    rates = terms.rates
    amounts = (
        rates.waiting_per_hour * waiting_minutes(book, visit) / HOUR,
        rates.stay_per_hour * max(0, book.departure(visit) - book.calls[visit.call].arrival) / HOUR,
        rates.delay_per_hour * delay_minutes(book, visit) / HOUR,
        0.0 if horizon is None else rates.overrun_per_hour * max(0, visit.start - horizon) / HOUR,
        rates.deviation_per_m * terms.deviation_m(book.hull(visit)[0]),
        rates.place,
    )
    return Cost(*(round(amount, _DECIMALS) if amount else 0.0 for amount in amounts))
