"""A lower bound from prices on quay and crane time, and the placements that it rules out.

Let vessels overlap, but charge each for the room and the cranes that she takes at each step. Whatever
the prices, no plan costs less than the vessels' cheapest charges, less the price of all there is. This
is the Lagrangian relaxation of the model with a variable for every placement.
"""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from berthplanner.solve.exact import costs
from berthplanner.solve.exact.costs import Money
from berthplanner.solve.exact.domains import Domain
from berthplanner.solve.exact.priced_cells import PricedCells, Prices
from berthplanner.solve.exact.shortlist import Menu, Shortlist
from berthplanner.solve.exact.stopping import StopCheck, TooLarge
from berthplanner.solve.exact.subproblem import Subproblem

_MOST_PLACEMENTS = 40_000_000
_MOST_OF_ONE_JOB = 4_000_000
_MOVES_A_ROUND = 25
_MOMENTUM = 0.92
_FIRST_BOLDNESS = 0.2  # the share of a full step; it grows with each round that raises the bound
_OVERSHOOT = 0.5  # a round that loses this share of the gap is taken back
# As shares of a job's part of the gap. Doubt smooths the bound as a function of the prices.
_FIRST_DOUBT, _LAST_DOUBT = 0.08, 0.01


def narrowed(
    subproblem: Subproblem,
    ceiling: float,
    until: int,
    rounds: int,
    stop_check: StopCheck,
    report: Callable[[float], None],
) -> Subproblem | None:
    """The subproblem without placements that no plan up to `ceiling` can have, or None if there is no such plan.

    Prices apply before step `until`. Each better bound on the way is reported.
    """
    priced = PricedCells(subproblem, until)
    menus = _menus(priced, stop_check)
    ceiling += 1e-6 + 1e-9 * abs(ceiling)
    shortlist = None
    ascent = _Ascent(priced, abs(ceiling) + 1)
    best, bound, gap_each = ascent.prices, -math.inf, 0.0
    for number in range(rounds + 1):
        shortlist = Shortlist(ascent.prices, menus, shortlist, stop_check)
        if shortlist.bound > bound:
            best, bound = ascent.prices, shortlist.bound
            ascent.boldness = min(1.0, 1.4 * ascent.boldness)
            report(bound)
        if bound >= ceiling:
            return None
        if shortlist.bound < bound - _OVERSHOOT * (ceiling - bound):
            ascent.go_back(best)
            shortlist = Shortlist(best, menus, shortlist, stop_check)
        menus = [
            _still_possible(menu, by_start, least + ceiling - shortlist.bound)
            for menu, by_start, least in zip(menus, shortlist.by_start, shortlist.least, strict=True)
        ]
        gap_each = gap_each or (ceiling - bound) / len(menus)
        doubt = gap_each * _FIRST_DOUBT * (_LAST_DOUBT / _FIRST_DOUBT) ** (number / max(1, rounds - 1))
        for _ in range(_MOVES_A_ROUND if number < rounds else 0):
            stop_check.check()
            ascent.move(shortlist, doubt)
    domains = []
    for domain, menu in zip(subproblem.domains, menus, strict=True):
        stop_check.check()
        domains.append(_within_regret(best, domain, menu, ceiling - bound))
    return replace(subproblem, domains=tuple(domains), most_regret=ceiling - bound)


def _menus(priced: PricedCells, stop_check: StopCheck) -> list[Menu]:
    menus, sizes = [], []
    for domain in priced.subproblem.domains:
        stop_check.check()
        menus.append([(mode, priced.spots(domain.job, mode)) for mode in domain.modes])
        sizes.append(sum(len(mode.starts) * len(spots.lows) for mode, spots in menus[-1]))
    if sum(sizes) > _MOST_PLACEMENTS or max(sizes) > _MOST_OF_ONE_JOB:
        raise TooLarge
    return menus


class _Ascent:
    """Nesterov's method: a price rises where demand is above supply, and falls where it is below."""

    def __init__(self, priced: PricedCells, prohibitive: float) -> None:
        self.priced = priced
        self.lowest = (
            priced.room == 0
        ) * prohibitive  # a price on room that is not there costs the bound nothing
        self.room, self.cranes = self.lowest, np.zeros_like(priced.cranes)
        self.prices = Prices(priced, self.room, self.cranes)
        self.boldness = _FIRST_BOLDNESS

    def go_back(self, prices: Prices) -> None:
        self.prices, self.room, self.cranes = prices, prices.room, prices.cranes
        self.boldness /= 2

    def move(self, shortlist: Shortlist, doubt: float) -> None:
        priced, prices = self.priced, self.prices
        room_load, crane_load = shortlist.loads(prices, doubt)
        # A step changes a typical placement's charge by about the doubt.
        stride = doubt * self.boldness
        room_step = np.minimum(room_load - priced.room, 1) * (stride / shortlist.mean_area)
        crane_step = np.minimum((crane_load - priced.cranes) / np.maximum(1, priced.cranes), 1)
        room = np.maximum(self.lowest, prices.room + room_step)
        cranes = np.maximum(0, prices.cranes + crane_step * (stride / shortlist.mean_work))
        self.prices = Prices(
            priced,
            np.maximum(self.lowest, room + _MOMENTUM * (room - self.room)),
            np.maximum(0, cranes + _MOMENTUM * (cranes - self.cranes)),
        )
        self.room, self.cranes = room, cranes


def _still_possible(menu: Menu, by_start: list[Money], most: float) -> Menu:
    return [
        (mode if charges.max() <= most else mode.only(charges <= most), spots)
        for (mode, spots), charges in zip(menu, by_start, strict=True)
        if charges.min() <= most
    ]


def _within_regret(prices: Prices, domain: Domain, menu: Menu, most: float) -> Domain:
    problem = prices.priced.subproblem.problem
    tables = [prices.charges(mode, spots) for mode, spots in menu]
    least = min(table.min() for table in tables)
    modes, latest = [], 0
    for (mode, spots), table in zip(menu, tables, strict=True):
        possible, regrets = table <= least + most, table.min(axis=1) - least
        lows = np.maximum(mode.x_lows, spots.lows[possible.argmax(axis=1)])
        highs = np.minimum(mode.x_highs, spots.highs[::-1][possible[:, ::-1].argmax(axis=1)])
        kept = possible.any(axis=1) & (lows <= highs)
        if not kept.any():
            continue
        mode = replace(mode, x_lows=lows, x_highs=highs, regrets=regrets).only(kept)
        modes.append(mode)
        latest = max(latest, int(mode.leaves[-1]))
        if domain.lingers:
            job, later = problem.jobs[domain.job], np.arange(mode.leaves[0], domain.latest_leave + 1)
            dearest = (costs.leave_costs(problem, job, mode.option, mode.leaves) + most - mode.regrets).max()
            affordable = costs.leave_costs(problem, job, mode.option, later) <= dearest + 1e-6
            latest = max(latest, int(later[affordable].max(initial=0)))
    return replace(domain, modes=tuple(modes), latest_leave=latest)
