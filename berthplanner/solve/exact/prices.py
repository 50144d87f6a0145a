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
from berthplanner.solve.exact.domains import Domain, Way
from berthplanner.solve.exact.market import Market, Prices, Spots
from berthplanner.solve.exact.pace import Pace, TooLarge
from berthplanner.solve.exact.scene import Scene

Menu = list[tuple[Way, Spots]]

_MOST_PLACEMENTS = 40_000_000
_MOST_OF_ONE_JOB = 4_000_000
_SHORTLISTED = 12_000
_MOVES_A_ROUND = 25
_MOMENTUM = 0.95
# As shares of a job's part of the gap. Doubt smooths the bound as a function of the prices.
_FIRST_DOUBT, _LAST_DOUBT = 0.3, 0.01


def narrowed(
    scene: Scene, ceiling: float, until: int, rounds: int, pace: Pace, report: Callable[[float], None]
) -> Scene | None:
    """The scene without placements that no plan up to `ceiling` can have, or None if there is no such plan.

    Prices apply before step `until`. Each better bound on the way is reported.
    """
    market = Market(scene, until)
    menus = _menus(market, pace)
    ceiling += 1e-6 + 1e-9 * abs(ceiling)
    ascent = _Ascent(market, abs(ceiling) + 1)
    best, bound, gap_each = ascent.prices, -math.inf, 0.0
    for number in range(rounds + 1):
        shortlist = _Shortlist(ascent.prices, menus, max(60, _SHORTLISTED // len(menus)), pace)
        if shortlist.bound > bound:
            best, bound = ascent.prices, shortlist.bound
            report(bound)
        if bound >= ceiling:
            return None
        menus = [
            _still_possible(menu, by_start, least + ceiling - shortlist.bound)
            for menu, by_start, least in zip(menus, shortlist.by_start, shortlist.least, strict=True)
        ]
        gap_each = gap_each or (ceiling - bound) / len(menus)
        doubt = gap_each * _FIRST_DOUBT * (_LAST_DOUBT / _FIRST_DOUBT) ** (number / max(1, rounds - 1))
        for _ in range(_MOVES_A_ROUND if number < rounds else 0):
            pace.check()
            ascent.move(shortlist, doubt)
    domains = []
    for domain, menu in zip(scene.domains, menus, strict=True):
        pace.check()
        domains.append(_within_regret(best, domain, menu, ceiling - bound))
    return replace(scene, domains=tuple(domains), most_regret=ceiling - bound)


def _menus(market: Market, pace: Pace) -> list[Menu]:
    menus, sizes = [], []
    for domain in market.scene.domains:
        pace.check()
        menus.append([(way, market.spots(domain.job, way)) for way in domain.ways])
        sizes.append(sum(len(way.starts) * len(spots.lows) for way, spots in menus[-1]))
    if sum(sizes) > _MOST_PLACEMENTS or max(sizes) > _MOST_OF_ONE_JOB:
        raise TooLarge
    return menus


class _Ascent:
    """Nesterov's method: a price rises where demand is above supply, and falls where it is below."""

    def __init__(self, market: Market, prohibitive: float) -> None:
        self.market = market
        self.lowest = (
            market.room == 0
        ) * prohibitive  # a price on room that is not there costs the bound nothing
        self.room, self.cranes = self.lowest, np.zeros_like(market.cranes)
        self.prices = Prices(market, self.room, self.cranes)

    def move(self, shortlist: "_Shortlist", doubt: float) -> None:
        market, prices = self.market, self.prices
        room_load, crane_load = shortlist.loads(prices, doubt)
        # A step changes a typical placement's charge by about the doubt.
        room_step = np.minimum(room_load - market.room, 1) * (doubt / shortlist.mean_area)
        crane_step = np.minimum((crane_load - market.cranes) / np.maximum(1, market.cranes), 1)
        room = np.maximum(self.lowest, prices.room + room_step)
        cranes = np.maximum(0, prices.cranes + crane_step * (doubt / shortlist.mean_work))
        self.prices = Prices(
            market,
            np.maximum(self.lowest, room + _MOMENTUM * (room - self.room)),
            np.maximum(0, cranes + _MOMENTUM * (cranes - self.cranes)),
        )
        self.room, self.cranes = room, cranes


class _Shortlist:
    """Each job's cheapest placements at some prices. Small changes of price need look at no others."""

    def __init__(self, prices: Prices, menus: list[Menu], each: int, pace: Pace) -> None:
        market = self.market = prices.market
        width, lanes = market.room.shape[1] + 1, market.cranes.shape[1]
        self.least: list[float] = []
        self.by_start: list[list[Money]] = []
        columns, lengths = [], []
        for menu in menus:
            pace.check()
            tables = [prices.charges(way, spots) for way, spots in menu]
            self.by_start.append([table.min(axis=1) for table in tables])
            charges = np.concatenate([table.ravel() for table in tables])
            self.least.append(float(charges.min()))
            chosen = (
                np.sort(np.argpartition(charges, each)[:each])
                if len(charges) > each
                else np.arange(len(charges))
            )
            lengths.append(len(chosen))
            offsets = np.cumsum([0, *(table.size for table in tables)])
            cuts = np.searchsorted(chosen, offsets).tolist()
            for (way, spots), offset, since, until in zip(menu, offsets, cuts, cuts[1:], strict=False):
                if since < until:
                    start, spot = np.divmod(chosen[since:until] - offset, len(spots.lows))
                    comes, goes, begins, ends = (rows[start] for rows in market.periods(way))
                    low, high, lane = spots.first_points[spot], spots.last_points[spot], way.option.lane
                    corners = (
                        goes * width + high,
                        comes * width + low,
                        goes * width + low,
                        comes * width + high,
                    )
                    work = (ends * lanes + lane, begins * lanes + lane, np.full(len(start), way.cranes))
                    area = (goes - comes) * (high - low)
                    columns.append((way.time_costs[start] + spots.costs[spot], area, *corners, *work))
        self.costs, areas, *self.corners, self.ends, self.begins, self.counts = map(
            np.concatenate, zip(*columns, strict=True)
        )
        self.mean_area = max(1.0, float(areas.mean()))
        self.mean_work = max(1.0, float((self.counts * (self.ends - self.begins)).mean()) / lanes)
        self.lengths = np.array(lengths)
        self.firsts = np.cumsum(self.lengths) - self.lengths
        self.bound = math.fsum(self.least) - prices.of_everything

    def loads(self, prices: Prices, doubt: float) -> tuple[Money, Money]:
        """The demand for each cell, if a placement that is dearer by `doubt` is taken e times less often."""
        room, cranes = prices.room_sums.ravel(), prices.crane_sums.ravel()
        a, b, c, d = self.corners
        charges = self.costs + room[a] + room[b] - room[c] - room[d]
        charges += self.counts * (cranes[self.ends] - cranes[self.begins])
        charges -= np.repeat(np.minimum.reduceat(charges, self.firsts), self.lengths)
        likely = np.flatnonzero(charges < 10 * doubt)
        shares = np.exp(charges[likely] / -doubt)
        jobs = np.searchsorted(self.firsts, likely, side="right") - 1
        shares /= np.bincount(jobs, shares)[jobs]
        edges = sum(
            sign * np.bincount(at[likely], shares, room.size)
            for sign, at in ((1, a), (1, b), (-1, c), (-1, d))
        )
        room_load = np.reshape(edges, prices.room_sums.shape).cumsum(axis=0).cumsum(axis=1)[:-1, :-1]
        shares *= self.counts[likely]
        edges = np.bincount(self.begins[likely], shares, cranes.size) - np.bincount(
            self.ends[likely], shares, cranes.size
        )
        crane_load = edges.reshape(prices.crane_sums.shape).cumsum(axis=0)[:-1]
        crane_load[:, -1] = crane_load.sum(axis=1) * self.market.has_gangs
        return room_load, crane_load


def _still_possible(menu: Menu, by_start: list[Money], most: float) -> Menu:
    return [
        (way if charges.max() <= most else way.only(charges <= most), spots)
        for (way, spots), charges in zip(menu, by_start, strict=True)
        if charges.min() <= most
    ]


def _within_regret(prices: Prices, domain: Domain, menu: Menu, most: float) -> Domain:
    problem = prices.market.scene.problem
    tables = [prices.charges(way, spots) for way, spots in menu]
    least = min(table.min() for table in tables)
    ways, latest = [], 0
    for (way, spots), table in zip(menu, tables, strict=True):
        possible, regrets = table <= least + most, table.min(axis=1) - least
        lows = np.maximum(way.x_lows, spots.lows[possible.argmax(axis=1)])
        highs = np.minimum(way.x_highs, spots.highs[::-1][possible[:, ::-1].argmax(axis=1)])
        kept = possible.any(axis=1) & (lows <= highs)
        if not kept.any():
            continue
        way = replace(way, x_lows=lows, x_highs=highs, regrets=regrets).only(kept)
        ways.append(way)
        latest = max(latest, int(way.leaves[-1]))
        if domain.lingers:
            job, later = problem.jobs[domain.job], np.arange(way.leaves[0], domain.latest_leave + 1)
            dearest = (costs.leave_costs(problem, job, way.option, way.leaves) + most - way.regrets).max()
            affordable = costs.leave_costs(problem, job, way.option, later) <= dearest + 1e-6
            latest = max(latest, int(later[affordable].max(initial=0)))
    return replace(domain, ways=tuple(ways), latest_leave=latest)
