"""Prices on the quay and the cranes at each step, and what a vessel pays for a placement."""

import math
from dataclasses import dataclass

import numpy as np

from berthplanner.solve.exact import costs
from berthplanner.solve.exact.costs import Money, Steps
from berthplanner.solve.exact.domains import Mode
from berthplanner.solve.exact.stopping import TooLarge
from berthplanner.solve.exact.subproblem import Subproblem

MOST_CELLS = 400_000
_USUAL_CELLS = 40_000
_MOST_POINTS = 128  # priced along a quay
_LARGEST_TABLE = 2_000_000


@dataclass(frozen=True)
class Spots:
    """The positions open to one mode. Neighbouring ones that pay the same prices are kept as one run."""

    lows: Steps
    highs: Steps
    costs: Money  # the least in each run
    first_points: Steps
    last_points: Steps  # just beyond


class PricedCells:
    """The cells that have a price: by step, some points along each lane, and each lane's cranes."""

    def __init__(self, subproblem: Subproblem, until: int) -> None:
        self.subproblem = subproblem
        self.steps = max(1, min(until, subproblem.last) - subproblem.first)
        self.points = self._choose_points()
        ends = np.cumsum([0, *map(len, self.points.values())]).tolist()
        self.offsets = dict(zip(self.points, ends, strict=False))
        if self.steps * ends[-1] > MOST_CELLS:
            raise TooLarge
        self.room = np.ones((self.steps, ends[-1]))
        for box in subproblem.taken_boxes():
            if box.lane in self.points:
                low, high = self.point(box.lane, np.array([box.x, box.x + box.size]))
                self.room[
                    max(0, box.start - subproblem.first) : max(0, box.end - subproblem.first), low:high
                ] = 0
        self.cranes = np.zeros((self.steps, len(subproblem.problem.lanes)))
        for lane in self.points:
            if subproblem.problem.lanes[lane].cranes:
                self.cranes[:, lane] = subproblem.spare_cranes(lane)[: self.steps]

    def _choose_points(self) -> dict[int, Steps]:
        by_lane: dict[int, list[Mode]] = {}
        for mode in (mode for domain in self.subproblem.domains for mode in domain.modes):
            by_lane.setdefault(mode.option.lane, []).append(mode)
        most = min(_MOST_POINTS, max(16, _USUAL_CELLS // self.steps // len(by_lane)))
        points = {}
        for lane, modes in by_lane.items():
            chosen = {mode.option.x_min for mode in modes if mode.option.is_berth}
            if free := [mode.option for mode in modes if not mode.option.is_berth]:
                low, high = min(each.x_min for each in free), max(each.x_max + each.size for each in free)
                stride = math.ceil((high - low) / most)
                chosen |= set(range(low + stride // 2, high, stride))
            points[lane] = np.array(sorted(chosen), np.int64)
        return points

    def point(self, lane: int, positions: Steps) -> Steps:
        return self.offsets[lane] + np.searchsorted(self.points[lane], positions)

    def row(self, steps: Steps) -> Steps:
        return np.minimum(steps - self.subproblem.first, self.steps)

    def spots(self, job: int, mode: Mode) -> Spots:
        option = mode.option
        positions = np.arange(mode.x_lows.min(), mode.x_highs.max() + 1)
        firsts, lasts = self.point(option.lane, positions), self.point(option.lane, positions + option.size)
        runs = np.flatnonzero(np.diff(firsts + lasts, prepend=-1))
        own = costs.position_costs(self.subproblem.problem.jobs[job], option, positions)
        highs = np.append(positions[runs[1:]] - 1, positions[-1])
        return Spots(positions[runs], highs, np.minimum.reduceat(own, runs), firsts[runs], lasts[runs])

    def periods(self, mode: Mode) -> tuple[Steps, Steps, Steps, Steps]:
        """For each start, the rows at which her box begins and ends, and those of her work."""
        problem = self.subproblem.problem
        work_from = mode.starts + problem.mooring
        box = self.row(mode.starts), self.row(mode.leaves + problem.turnaround)
        return *box, self.row(work_from), self.row(work_from + mode.work)


class Prices:
    def __init__(self, priced: PricedCells, room: Money, cranes: Money) -> None:
        self.priced, self.room, self.cranes = priced, room, cranes
        self.of_everything = float((room * priced.room).sum() + (cranes * priced.cranes).sum())
        self.room_sums = np.zeros((room.shape[0] + 1, room.shape[1] + 1))
        np.cumsum(room.cumsum(axis=0), axis=1, out=self.room_sums[1:, 1:])
        self.crane_sums = np.zeros((cranes.shape[0] + 1, cranes.shape[1]))
        np.cumsum(cranes, axis=0, out=self.crane_sums[1:])

    def charges(self, mode: Mode, spots: Spots) -> Money:
        """Her cost and all that she pays, by start and spot."""
        if len(mode.starts) * max(len(spots.lows), self.room_sums.shape[1]) > _LARGEST_TABLE:
            raise TooLarge
        comes, goes, begins, ends = self.priced.periods(mode)
        low, high = spots.first_points[0], spots.last_points[-1] + 1
        strip = self.room_sums[goes, low:high] - self.room_sums[comes, low:high]
        table = strip[:, spots.last_points - low] - strip[:, spots.first_points - low]
        cranes = self.crane_sums[:, mode.option.lane]
        table += (mode.time_costs + mode.cranes * (cranes[ends] - cranes[begins]))[:, None]
        table += spots.costs
        return table
