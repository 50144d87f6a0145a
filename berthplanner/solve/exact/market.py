"""Prices on the quay and the cranes at each step, and what a vessel pays for a placement."""

import math
from dataclasses import dataclass

import numpy as np

from berthplanner.solve.exact import costs
from berthplanner.solve.exact.costs import Money, Steps
from berthplanner.solve.exact.domains import Way
from berthplanner.solve.exact.pace import TooLarge
from berthplanner.solve.exact.scene import Scene

MOST_CELLS = 400_000
_USUAL_CELLS = 40_000
_MOST_POINTS = 128  # priced along a quay
_LARGEST_TABLE = 2_000_000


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

    def __init__(self, scene: Scene, until: int) -> None:
        self.scene = scene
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
        self.of_everything = float((room * market.room).sum() + (cranes * market.cranes).sum())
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
