"""Each job's cheapest placements at some prices. Small changes of price need look at no others."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from berthplanner.solve.exact.costs import Money, Steps
from berthplanner.solve.exact.domains import Mode
from berthplanner.solve.exact.priced_cells import PricedCells, Prices, Spots
from berthplanner.solve.exact.stopping import StopCheck

Menu = list[tuple[Mode, Spots]]

_SHORTLISTED = 10_000
_FEWEST_OF_A_JOB = 80
_MEMORY = 0.97  # of a placement's share, from one change of prices to the next
_WORTH_KEEPING = 0.002


class _Placements(NamedTuple):
    jobs: Steps
    costs: Money
    areas: Steps
    # The corners of her box in the running sums of the prices of room, laid flat.
    late_high: Steps
    early_low: Steps
    late_low: Steps
    early_high: Steps
    # Her work, likewise in those of cranes.
    begins: Steps
    ends: Steps
    cranes: Steps
    recent_shares: Money

    def only(self, kept: np.ndarray) -> "_Placements":
        return _Placements._make(each[kept] for each in self)


class Shortlist:
    """It keeps those of an earlier list that were lately in demand, or prices would swing between two lists."""

    def __init__(
        self, prices: Prices, menus: list[Menu], earlier: "Shortlist | None", stop_check: StopCheck
    ) -> None:
        self.priced = prices.priced
        self.by_start: list[list[Money]] = []  # the least charge, by job, mode and start
        self.least: list[float] = []
        self.listed: _Placements
        parts = [earlier.listed.only(earlier.listed.recent_shares > _WORTH_KEEPING)] if earlier else []
        for job, menu in enumerate(menus):
            stop_check.check()
            tables = [prices.charges(mode, spots) for mode, spots in menu]
            self.by_start.append([table.min(axis=1) for table in tables])
            self.least.append(min(float(charges.min()) for charges in self.by_start[-1]))
            parts += _listed(
                self.priced, job, menu, tables, max(_FEWEST_OF_A_JOB, _SHORTLISTED // len(menus))
            )
        self.bound = math.fsum(self.least) - prices.of_everything
        self.listed = listed = _distinct(_Placements._make(map(np.concatenate, zip(*parts, strict=True))))
        self.firsts = np.flatnonzero(np.diff(listed.jobs, prepend=-1))
        self.mean_area = max(1.0, float(listed.areas.mean()))
        work = listed.cranes * (listed.ends - listed.begins) / self.priced.cranes.shape[1]
        self.mean_work = max(1.0, float(work.mean()))

    def loads(self, prices: Prices, doubt: float) -> tuple[Money, Money]:
        """The demand for each cell, if a placement that is dearer by `doubt` is taken e times less often."""
        listed, room, cranes = self.listed, prices.room_sums.ravel(), prices.crane_sums.ravel()
        charges = listed.costs + listed.cranes * (cranes[listed.ends] - cranes[listed.begins])
        charges += (
            room[listed.late_high] + room[listed.early_low] - room[listed.late_low] - room[listed.early_high]
        )
        charges -= np.minimum.reduceat(charges, self.firsts)[listed.jobs]
        likely = np.flatnonzero(charges < 10 * doubt)
        shares, jobs = np.exp(charges[likely] / -doubt), listed.jobs[likely]
        shares /= np.bincount(jobs, shares)[jobs]
        listed.recent_shares[:] *= _MEMORY
        listed.recent_shares[likely] += shares

        def spread(sums: Money, amounts: Money, rises: tuple[Steps, ...], falls: tuple[Steps, ...]) -> Money:
            up, down = (
                sum(np.bincount(at[likely], amounts, sums.size) for at in each) for each in (rises, falls)
            )
            return np.reshape(up - down, sums.shape).cumsum(axis=0)[:-1]

        corners = (listed.late_high, listed.early_low), (listed.late_low, listed.early_high)
        room_load = spread(prices.room_sums, shares, *corners).cumsum(axis=1)[:, :-1]
        crane_load = spread(
            prices.crane_sums, shares * listed.cranes[likely], (listed.begins,), (listed.ends,)
        )
        return room_load, crane_load


def _listed(
    priced: PricedCells, job: int, menu: Menu, tables: list[Money], count: int
) -> Iterator[_Placements]:
    width, lanes = priced.room.shape[1] + 1, priced.cranes.shape[1]
    offsets = np.cumsum([0, *(table.size for table in tables)])
    chosen = _promising(tables, offsets, count)
    cuts = np.searchsorted(chosen, offsets).tolist()
    for (mode, spots), offset, since, until in zip(menu, offsets, cuts, cuts[1:], strict=False):
        if since < until:
            start, spot = np.divmod(chosen[since:until] - offset, len(spots.lows))
            comes, goes, begins, ends = (rows[start] for rows in priced.periods(mode))
            low, high, lane = spots.first_points[spot], spots.last_points[spot], mode.option.lane
            yield _Placements(
                np.full(len(start), job),
                mode.time_costs[start] + spots.costs[spot],
                (goes - comes) * (high - low),
                goes * width + high,
                comes * width + low,
                goes * width + low,
                comes * width + high,
                begins * lanes + lane,
                ends * lanes + lane,
                np.full(len(start), mode.cranes),
                np.zeros(len(start)),
            )


def _promising(tables: list[Money], offsets: Steps, count: int) -> Steps:
    """Indexes into the tables laid end to end: the cheapest, and the best spot of each of the cheapest starts.

    Without the latter a job could not escape rising prices by waiting, and they would overshoot.
    """
    charges = np.concatenate([table.ravel() for table in tables])
    if len(charges) <= count:
        return np.arange(len(charges))
    best_spots = np.concatenate([
        offset + table.shape[1] * np.arange(len(table)) + table.argmin(axis=1)
        for table, offset in zip(tables, offsets, strict=False)
    ])  # fmt: skip
    starts = best_spots[np.argsort(charges[best_spots])[: count // 2]]
    return np.union1d(np.argpartition(charges, count - len(starts))[: count - len(starts)], starts)


def _distinct(listed: _Placements) -> _Placements:
    """In the order of the jobs. Of those that take the same cells, the cheapest."""
    cells = (listed.cranes, listed.ends, listed.late_high, listed.early_low, listed.jobs)
    order = np.lexsort((listed.costs, *cells))
    return listed.only(order[np.any([np.diff(each[order], prepend=-1) for each in cells], axis=0)])
