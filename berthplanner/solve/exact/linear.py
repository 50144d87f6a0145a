"""An integer linear model that belongs to no solver. A row may hold only when some literals are true."""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple, Protocol

from berthplanner.solve.exact.costs import FINEST_UNIT, common_unit
from berthplanner.solve.exact.stopping import StopCheck, TooLarge

Terms = dict[int, float]  # coefficients by variable


class Sum:
    """A linear expression. A literal is one whose value is 0 or 1."""

    __slots__ = ("constant", "terms")

    def __init__(self, constant: float = 0, terms: Terms | None = None) -> None:
        self.constant, self.terms = constant, terms or {}

    def __add__(self, other: "Sum | float") -> "Sum":
        return total((self, other)) if isinstance(other, Sum) else Sum(self.constant + other, self.terms)

    def __mul__(self, factor: float) -> "Sum":
        terms = {variable: each * factor for variable, each in self.terms.items()} if factor else None
        return Sum(self.constant * factor, terms)

    def __neg__(self) -> "Sum":
        return self * -1

    def __sub__(self, other: "Sum | float") -> "Sum":
        return self + -other

    def __rsub__(self, other: float) -> "Sum":
        return -self + other

    __radd__, __rmul__ = __add__, __mul__

    def is_always(self, value: float) -> bool:
        return not self.terms and self.constant == value

    def value(self, values: list[int]) -> int:
        return round(self.constant + sum(each * values[variable] for variable, each in self.terms.items()))


NEVER, ALWAYS = Sum(0), Sum(1)


def total(sums: Iterable[Sum]) -> Sum:
    constant: float = 0
    terms: Terms = {}
    for each in sums:
        constant += each.constant
        for variable, coefficient in each.terms.items():
            if merged := terms.get(variable, 0) + coefficient:
                terms[variable] = merged
            else:
                terms.pop(variable, None)
    return Sum(constant, terms)


class Row(NamedTuple):
    """The terms add up to `limit` or less, or to just that."""

    terms: Terms
    limit: int
    is_equation: bool = False
    when: tuple[int, ...] = ()  # variables that are 1, or as ~variable, 0


class Task(NamedTuple):
    start: Sum
    steps: int
    demand: int
    is_there: Sum  # one variable, or ALWAYS


class Listing(NamedTuple):
    """What a MILP engine needs of a model."""

    names: list[str]
    lows: list[int]
    highs: list[int]
    rows: list[Row]
    objective: Sum

    def allows(self, values: list[int]) -> bool:
        for row in self.rows:
            if all(values[each] if each >= 0 else not values[~each] for each in row.when):
                amount = sum(each * values[variable] for variable, each in row.terms.items())
                if amount > row.limit or (row.is_equation and amount < row.limit):
                    return False
        return True


class Model:
    """Rows have whole coefficients; only the objective has others."""

    def __init__(self, stop_check: StopCheck, most_terms: int) -> None:
        self.names: list[str] = []
        self.lows: list[int] = []
        self.highs: list[int] = []
        self.rows: list[Row] = []
        self.objective = Sum()
        self.ceiling = math.inf  # solutions with a higher objective are of no interest
        self.pools: list[tuple[int, list[Task]]] = []  # cumulative constraints, which only CP-SAT takes
        self.meanings: dict[int, Row] = {}  # for each literal from `holds`, what it stands for
        self.size = 0
        self.stop_check, self._most_terms = stop_check, most_terms
        self._known: dict[tuple, Sum] = {}

    @property
    def listing(self) -> Listing:
        return Listing(self.names, self.lows, self.highs, self.rows, self.objective)

    def integer(self, low: int, high: int, name: str) -> Sum:
        if low >= high:
            if low > high:
                self.rows.append(Row({}, -1))
            return Sum(low)
        self.stop_check.check()
        self.names.append(name)
        self.lows.append(low)
        self.highs.append(high)
        return Sum(0, {len(self.names) - 1: 1})

    def flag(self, name: str) -> Sum:
        return self.integer(0, 1, name)

    def least(self, expression: Sum) -> float:
        lows, highs = self.lows, self.highs
        terms = expression.terms.items()
        return expression.constant + sum([k * (lows[v] if k > 0 else highs[v]) for v, k in terms])

    def most(self, expression: Sum) -> float:
        lows, highs = self.lows, self.highs
        terms = expression.terms.items()
        return expression.constant + sum([k * (highs[v] if k > 0 else lows[v]) for v, k in terms])

    def at_most(self, small: Sum, large: Sum | float, *when: Sum) -> None:
        excess = small - large
        if self.most(excess) > 0 and not any(each.is_always(0) for each in when):
            literals = tuple(self._index(each) for each in when if each.terms)
            self.add(Row(excess.terms, math.floor(-excess.constant), False, literals))

    def equal(self, one: Sum, other: Sum | float) -> None:
        difference = one - other
        if not difference.is_always(0):
            self.add(Row(difference.terms, round(-difference.constant), True))

    def any_of(self, *literals: Sum) -> None:
        if not any(each.is_always(1) for each in literals):
            self.at_most(ALWAYS, total(literals))

    def add(self, row: Row) -> None:
        self.stop_check.check()
        self.rows.append(row)
        self.size += len(row.terms) + 4  # a row itself takes about as much memory as four terms
        if self.size > self._most_terms:
            raise TooLarge

    def limit(self, amount: Sum, most: float) -> None:
        """A row about money or weight, put in whole numbers so that nothing within the limit is lost."""
        unit = common_unit(amount.terms.values())
        terms: Terms = {variable: round(each / unit) for variable, each in amount.terms.items()}
        margin = 1e-4 + 1e-12 * (abs(most) + abs(amount.constant)) / unit
        if unit == FINEST_UNIT:
            margin += sum(self.highs[variable] for variable in terms)
        self.at_most(Sum(0, terms), math.floor((most - amount.constant) / unit + margin))

    def surely(self, small: Sum, large: Sum) -> bool:
        return self.most(small) <= self.least(large)

    def holds(self, small: Sum, large: Sum | float, name: str) -> Sum:
        """A literal that can be true only if `small` ≤ `large`. The same question gets the same literal."""
        excess = small - large
        if self.most(excess) <= 0:
            return ALWAYS
        if self.least(excess) > 0:
            return NEVER
        limit = math.floor(-excess.constant)
        key = ("holds", limit, *sorted(excess.terms.items()))
        if key not in self._known:
            self._known[key] = self.flag(name)
            variable = len(self.names) - 1
            self.meanings[variable] = Row(excess.terms, limit, False, (variable,))
            self.add(self.meanings[variable])
        return self._known[key]

    def excess(self, expression: Sum, kink: float, when: Sum, name: str) -> Sum:
        """At least max(0, expression − kink) if `when` is true, and just that where less is better."""
        low, high = round(self.least(expression)), round(self.most(expression))
        if kink >= high or when.is_always(0):
            return NEVER
        if kink < low:
            return (low - kink) * when + self.excess(expression, low, when, name)
        below = math.floor(kink + 1e-9)
        if (share := round(kink - below, 12)) > 1e-9:
            # At whole values, a kink between two of them is a mix of kinks at both.
            lower, upper = (self.excess(expression, each, when, name) for each in (below, below + 1))
            return (1 - share) * lower + share * upper
        if below == low and when.is_always(1):
            return expression - low
        key = ("excess", below - expression.constant, *sorted(expression.terms.items()), None, *when.terms)
        if key not in self._known:
            self._known[key] = self.integer(0, high - below, name)
            self.at_most(expression - below, self._known[key], when)
        return self._known[key]

    def single(self, literal: Sum) -> Sum:
        """The same literal as one variable."""
        if not literal.terms or (literal.constant == 0 and list(literal.terms.values()) == [1]):
            return literal
        key = ("single", literal.constant, *sorted(literal.terms.items()))
        if key not in self._known:
            self._known[key] = self.flag("either")
            self.equal(self._known[key], literal)
        return self._known[key]

    def _index(self, literal: Sum) -> int:
        if literal.constant == 1 and list(literal.terms.values()) == [-1]:
            return ~next(iter(literal.terms))
        return next(iter(self.single(literal).terms))


class Answer(NamedTuple):
    """What an engine found."""

    is_final: bool  # `values` are the best, or there are none
    values: list[int] | None = None
    bound: float = -math.inf


class Engine(Protocol):
    def solve(self, model: Model, effort_s: float, watch: Callable[[Answer], object]) -> Answer:
        """Minimise up to the ceiling, showing `watch` each better solution or bound, until it is stopped."""
