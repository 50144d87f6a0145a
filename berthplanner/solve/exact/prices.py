"""A lower bound from prices on quay and crane time, and the placements that it rules out.

Let vessels overlap, but charge each for the room and the cranes that she takes at each step. Whatever
the prices, no plan costs less than the vessels' cheapest charges, less the price of all there is. This
is the Lagrangian relaxation of the model with a variable for every placement.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from berthplanner.solve.exact import costs
from berthplanner.solve.exact.costs import Money, Steps
from berthplanner.solve.exact.domains import Domain, Way
from berthplanner.solve.exact.pace import Pace, TooLarge
from berthplanner.solve.exact.scene import Scene

MOST_CELLS = 400_000
_USUAL_CELLS = 40_000
_MOST_POINTS = 128  # priced along a quay
_MOST_PLACEMENTS = 40_000_000
_LARGEST_TABLE = 4_000_000


@dataclass(frozen=True)
class Spots:
    """A way's positions, in runs that cover the same priced points."""

    lows: Steps
    highs: Steps
    costs: Money  # the least in each run
    first_points: Steps
    last_points: Steps  # just beyond


class Market:
    """The cells that have a price: by step, some points along each lane, each lane's cranes, and the gangs."""

    def __init__(self, scene: Scene, until: int, ceiling: float) -> None:
        self.scene, self.ceiling = scene, ceiling
        self.steps = max(1, min(until, scene.last) - scene.first)
        self.points = self._choose_points()
        ends = np.cumsum([0, *map(len, self.points.values())]).tolist()
        self.offsets = dict(zip(self.points, ends, strict=False))
        if self.steps * ends[-1] > MOST_CELLS:
            raise TooLarge
        self.room = np.ones((self.steps, ends[-1]))
        for box in scene.taken_boxes():
            if box.lane in self.points:
                low, high = self.point(box.lane, np.array([box.x, box.x + box.size]))
                self.room[max(0, box.start - scene.first) : max(0, box.end - scene.first), low:high] = 0
        # A column for each lane's cranes, and a last one for the gangs.
        self.cranes = np.zeros((self.steps, len(scene.problem.lanes) + 1))
        for lane in self.points:
            if scene.problem.lanes[lane].cranes:
                self.cranes[:, lane] = scene.spare_cranes(lane)[: self.steps]
        self.cranes[:, -1] = self.cranes.sum(axis=1)
        self.has_gangs = scene.around.spare_gangs is not None
        if self.has_gangs:
            self.cranes[:, -1] = np.minimum(self.cranes[:, -1], scene.spare_cranes(None)[: self.steps])

    def _choose_points(self) -> dict[int, Steps]:
        by_lane: dict[int, list[Way]] = {}
        for way in (way for domain in self.scene.domains for way in domain.ways):
            by_lane.setdefault(way.option.lane, []).append(way)
        most = min(_MOST_POINTS, max(16, _USUAL_CELLS // self.steps // len(by_lane)))
        points = {}
        for lane, ways in by_lane.items():
            chosen = {way.option.x_min for way in ways if way.option.is_berth}
            if free := [way.option for way in ways if not way.option.is_berth]:
                low, high = min(each.x_min for each in free), max(each.x_max + each.size for each in free)
                stride = math.ceil((high - low) / most)
                chosen |= set(range(low + stride // 2, high, stride))
            points[lane] = np.array(sorted(chosen), np.int64)
        return points

    def point(self, lane: int, positions: Steps) -> Steps:
        return self.offsets[lane] + np.searchsorted(self.points[lane], positions)

    def row(self, steps: Steps) -> Steps:
        return np.minimum(steps - self.scene.first, self.steps)

    def spots(self, job: int, way: Way) -> Spots:
        option = way.option
        positions = np.arange(way.x_lows.min(), way.x_highs.max() + 1)
        firsts, lasts = self.point(option.lane, positions), self.point(option.lane, positions + option.size)
        runs = np.flatnonzero(np.diff(firsts + lasts, prepend=-1))
        own = costs.position_costs(self.scene.problem.jobs[job], option, positions)
        highs = np.append(positions[runs[1:]] - 1, positions[-1])
        return Spots(positions[runs], highs, np.minimum.reduceat(own, runs), firsts[runs], lasts[runs])

    def periods(self, way: Way) -> tuple[Steps, Steps, Steps, Steps]:
        """For each start, the rows at which her box begins and ends, and those of her work."""
        problem = self.scene.problem
        work_from = way.starts + problem.mooring
        box = self.row(way.starts), self.row(way.leaves + problem.turnaround)
        return *box, self.row(work_from), self.row(work_from + way.work)


class Prices:
    def __init__(self, market: Market, room: Money, cranes: Money) -> None:
        self.market, self.room, self.cranes = market, room, cranes
        self.of_everything = float(np.vdot(room, market.room) + np.vdot(cranes, market.cranes))
        self.room_sums = np.zeros((room.shape[0] + 1, room.shape[1] + 1))
        np.cumsum(room.cumsum(axis=0), axis=1, out=self.room_sums[1:, 1:])
        self.crane_sums = np.zeros((cranes.shape[0] + 1, cranes.shape[1]))
        np.cumsum(cranes + cranes[:, -1:], axis=0, out=self.crane_sums[1:])

    def charges(self, way: Way, spots: Spots) -> Money:
        """Her cost and all that she pays, by start and spot."""
        if len(way.starts) * max(len(spots.lows), self.room_sums.shape[1]) > _LARGEST_TABLE:
            raise TooLarge
        comes, goes, begins, ends = self.market.periods(way)
        low, high = spots.first_points[0], spots.last_points[-1] + 1
        strip = self.room_sums[goes, low:high] - self.room_sums[comes, low:high]
        table = strip[:, spots.last_points - low] - strip[:, spots.first_points - low]
        cranes = self.crane_sums[:, way.option.lane]
        table += (way.time_costs + way.cranes * (cranes[ends] - cranes[begins]))[:, None]
        table += spots.costs
        return table


class _Shortlist:
    """Each job's cheapest placements at some prices. Small changes of price need look at no others."""

    def __init__(self, prices: Prices, menus: list[list[tuple[Way, Spots]]], each: int, pace: Pace) -> None:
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
        self.costs, self.areas, *self.corners, self.ends, self.begins, self.counts = map(
            np.concatenate, zip(*columns, strict=True)
        )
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


import os

P = lambda k, d: float(os.environ.get(k, d))


def narrowed(
    scene: Scene, ceiling: float, until: int, rounds: int, pace: Pace, report: Callable[[float], None]
) -> Scene | None:
    """The scene without placements that no plan up to `ceiling` can have, or None if there is no such plan.

    Prices apply before step `until`. Each better bound on the way is reported.
    """
    market = Market(scene, until, ceiling)
    menus = [[(way, market.spots(each.job, way)) for way in each.ways] for each in scene.domains]
    if sum(len(way.starts) * len(spots.lows) for menu in menus for way, spots in menu) > _MOST_PLACEMENTS:
        raise TooLarge
    ceiling += 1e-6 + 1e-9 * abs(ceiling)
    taken = (market.room == 0) * (abs(ceiling) + 1)  # what is not there costs nothing to price out of reach
    prices = best = Prices(market, taken, np.zeros_like(market.cranes))
    bound, spread = -math.inf, 0.0
    room, cranes = prices.room, prices.cranes
    each = int(max(60, P("K", 12000) // len(menus)))
    for number in range(rounds + 1):
        shortlist = _Shortlist(prices, menus, each, pace)
        if shortlist.bound > bound:
            bound, best = shortlist.bound, prices
            report(bound)
        if bound > ceiling:
            return None
        if number == rounds:
            break
        menus = [
            _still_possible(menu, by_start, least + ceiling - shortlist.bound)
            for menu, by_start, least in zip(menus, shortlist.by_start, shortlist.least, strict=True)
        ]
        spread = spread or (ceiling - bound) / len(menus)
        doubt = spread * P("D0", 0.3) * (P("D1", 0.01) / P("D0", 0.3)) ** (number / max(1, rounds - 1))
        room_step = P("S", 1) * doubt / max(1.0, float(shortlist.areas.mean()))
        work = float((shortlist.counts * (shortlist.ends - shortlist.begins)).mean()) / market.cranes.shape[1]
        crane_step = P("S", 1) * doubt / max(1.0, work) / np.maximum(1, market.cranes)
        for _ in range(int(P("I", 25))):
            pace.check()
            room_load, crane_load = shortlist.loads(prices, doubt)
            was_room, was_cranes = room, cranes
            room = np.maximum(taken, prices.room + room_step * np.minimum(room_load - market.room, 1))
            cranes = np.maximum(
                0, prices.cranes + crane_step * np.minimum(crane_load - market.cranes, market.cranes + 1)
            )
            M = P("M", 0.9)
            prices = Prices(
                market,
                np.maximum(taken, room + M * (room - was_room)),
                np.maximum(0, cranes + M * (cranes - was_cranes)),
            )
    domains = []
    for domain, menu in zip(scene.domains, menus, strict=True):
        pace.check()
        domains.append(_within_regret(best, domain, menu, ceiling - bound))
    return replace(scene, domains=tuple(domains), most_regret=ceiling - bound)


def _still_possible(
    menu: list[tuple[Way, Spots]], by_start: list[Money], most: float
) -> list[tuple[Way, Spots]]:
    return [
        (way if charges.max() <= most else way.only(charges <= most), spots)
        for (way, spots), charges in zip(menu, by_start, strict=True)
        if charges.min() <= most
    ]


def _within_regret(prices: Prices, domain: Domain, menu: list[tuple[Way, Spots]], most: float) -> Domain:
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
