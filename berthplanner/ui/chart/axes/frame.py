"""Where things lie on the chart. `t` is a pixel along the time axis and `s` one along the quays."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, QPointF, QRectF

from berthplanner.model.clock import DAY, HOUR
from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Visit
from berthplanner.ui.chart.drawing.scene import Scene
from berthplanner.ui.chart.options import ChartOptions

_SHORTEST, _LONGEST = 2 * HOUR, 20 * 365 * DAY
_EARLIEST, _LATEST = -60 * 365 * DAY, 7000 * 365 * DAY  # well within what a datetime holds
_LEAST_SHARE = 0.02
_GAP = 7
_STRIPS_SHARE = 0.42  # the most that the strips may take from the lanes


@dataclass(frozen=True, slots=True)
class View:
    """The period that shows, and the share of the lanes, laid end to end, that does."""

    start: float
    end: float
    low: float = 0.0
    high: float = 1.0

    @property
    def minutes(self) -> float:
        return self.end - self.start

    def showing(self, start: float, end: float) -> "View":
        minutes = min(_LONGEST, max(_SHORTEST, end - start))
        start = min(_LATEST, max(_EARLIEST, (start + end - minutes) / 2))
        return replace(self, start=start, end=start + minutes)

    def panned(self, minutes: float, share: float = 0.0) -> "View":
        share = min(1 - self.high, max(-self.low, share))
        moved = self.showing(self.start + minutes, self.end + minutes)
        return replace(moved, low=self.low + share, high=self.high + share)

    def zoomed(self, factor: float, about: float) -> "View":
        factor = min(self.minutes / _SHORTEST, max(self.minutes / _LONGEST, factor))
        return self.showing(about - (about - self.start) / factor, about + (self.end - about) / factor)

    def zoomed_along_quays(self, factor: float, about: float) -> "View":
        shown = self.high - self.low
        share = min(1.0, max(_LEAST_SHARE, shown / factor))
        low = min(1 - share, max(0.0, about - (about - self.low) * share / shown))
        return replace(self, low=low, high=low + share)


class StripKind(Enum):
    TIDE = auto()
    CHANNEL = auto()
    POOL = auto()
    CRANE_USE = auto()
    CRANE_ROWS = auto()


@dataclass(frozen=True, slots=True)
class Strip:
    kind: StripKind
    lane: int  # or the number of its pool
    s0: float
    s1: float


class Frame:
    def __init__(self, bounds: QRectF, scene: Scene, view: View, options: ChartOptions) -> None:
        self.bounds, self.scene, self.view = bounds, scene, view
        self.down = options.time_down
        if self.down:
            self.t_edge, self.s_edge = bounds.top(), bounds.left()
            self.t0, self.t1 = self.t_edge + 46, bounds.bottom()
            self.s0, self.s_end = self.s_edge + 88, bounds.right() - 8
        else:
            self.t_edge, self.s_edge = bounds.left(), bounds.top()
            has_berths = bool(scene.terminal.berths) or any(quay.stretches for quay in scene.terminal.quays)
            self.t0, self.t1 = self.t_edge + (92 if has_berths else 76), bounds.right() - 8
            self.s0, self.s_end = self.s_edge + 38, bounds.bottom()
        self.t1, self.s_end = max(self.t1, self.t0 + 1), max(self.s_end, self.s0 + 2)
        self.per_minute = (self.t1 - self.t0) / view.minutes
        self.strips = self._lay_strips(options)
        self.s1 = self.strips[0].s0 - _GAP if self.strips else self.s_end
        self.plot = self.rect(self.t0, self.t1, self.s0, self.s1)
        self.stack = (self.s1 - self.s0) / (view.high - view.low)  # pixels for all the lanes
        lengths = np.array([lane.length_m for lane in scene.lanes], float)
        gap = min(_GAP, self.stack / 12 / max(1, len(lengths)))
        self.per_metre = (self.stack - gap * (len(lengths) - 1)) / max(1e-9, float(lengths.sum()))
        sizes = lengths * self.per_metre + gap
        self._origins = self.s0 - view.low * self.stack + np.cumsum(sizes) - sizes
        self._origin_list: list[float] = self._origins.tolist()

    def _lay_strips(self, options: ChartOptions) -> list[Strip]:
        tide = self.scene.terminal.tide
        size = 64.0 if self.down else 40.0
        wanted = [(StripKind.TIDE, 0, size)] if options.tide and (tide.heights or tide.windows) else []
        harbour = self.scene.terminal.harbour
        if options.channel and harbour.rules_movements:
            wanted.append((StripKind.CHANNEL, 0, size - 14))
        if options.pools:
            wanted += [(StripKind.POOL, number, size - 14) for number in range(len(harbour.pools))]
        for number, lane in enumerate(self.scene.lanes):
            if lane.quay and lane.quay.cranes and lane.quay.crane_policy is not CranePolicy.NONE:
                if options.crane_use:
                    wanted.append((StripKind.CRANE_USE, number, size - 4))
                if options.crane_rows:
                    wanted.append((StripKind.CRANE_ROWS, number, 13.0 * len(lane.quay.cranes)))
        total = sum(size + _GAP for _, _, size in wanted)
        shrink = min(1.0, _STRIPS_SHARE * (self.s_end - self.s0 - _GAP) / max(1, total))
        strips, s = [], self.s_end - total * shrink
        for kind, number, size in wanted if shrink > 0.1 else ():
            strips.append(Strip(kind, number, round(s + _GAP * shrink), round(s + (size + _GAP) * shrink)))
            s += (size + _GAP) * shrink
        return strips

    def t(self, instant: Any) -> Any:
        """Of one instant, or of an array."""
        return self.t0 + (instant - self.view.start) * self.per_minute

    def s(self, lane: int, metres: float) -> float:
        return self._origin_list[lane] + metres * self.per_metre

    def lane_span(self, lane: int) -> tuple[float, float]:
        return self.s(lane, 0), self.s(lane, self.scene.lanes[lane].length_m)

    def lanes_in_view(self) -> list[int]:
        spans = map(self.lane_span, range(len(self.scene.lanes)))
        return [number for number, (low, high) in enumerate(spans) if low < self.s1 and high > self.s0]

    def rect(self, t0: float, t1: float, s0: float, s1: float) -> QRectF:
        return QRectF(s0, t0, s1 - s0, t1 - t0) if self.down else QRectF(t0, s0, t1 - t0, s1 - s0)

    def point(self, t: float, s: float) -> QPointF:
        return QPointF(s, t) if self.down else QPointF(t, s)

    def line(self, t0: float, t1: float, s0: float, s1: float) -> QLineF:
        return QLineF(s0, t0, s1, t1) if self.down else QLineF(t0, s0, t1, s1)

    def split(self, point: QPointF) -> tuple[float, float]:
        return (point.y(), point.x()) if self.down else (point.x(), point.y())

    def near(self, t: float) -> float:
        """The pixel, or one just out of sight, since a far-reaching dashed line is slow to draw."""
        return min(self.t1 + 40, max(self.t0 - 40, t))

    def area(self, lane: int, start: float, end: float, low_m: float, high_m: float) -> QRectF:
        t0, t1 = self.near(self.t(start)), self.near(self.t(end))
        return self.rect(t0, t1, self.s(lane, low_m), self.s(lane, high_m))

    def box(self, visit: Visit) -> tuple[float, float, float, float]:
        """Her t0, t1, s0 and s1."""
        lane, (low, high) = self.scene.lane_of[visit.place], self.scene.stretch(visit)
        t0, t1 = self.near(self.t(visit.start)), self.near(self.t(visit.leave))
        return t0, max(t1, t0 + 1), self.s(lane, low), self.s(lane, high)

    def boxes(self, rows: NDArray[np.intp]) -> NDArray[np.float64]:
        scene = self.scene
        origins = self._origins[scene.lane[rows]]
        t0, t1 = (
            np.clip(self.t(each[rows]), self.t0 - 40, self.t1 + 40) for each in (scene.start, scene.leave)
        )
        s0, s1 = (origins + each[rows] * self.per_metre for each in (scene.low, scene.high))
        return np.column_stack((t0, t1, s0, s1))

    def instant_at(self, point: QPointF) -> float:
        return self.view.start + (self.split(point)[0] - self.t0) / self.per_minute

    def share_at(self, point: QPointF) -> float:
        return self.view.low + (self.split(point)[1] - self.s0) / self.stack

    def lane_at(self, point: QPointF) -> tuple[int, float]:
        """The nearest lane, and the metre along it."""
        s = self.split(point)[1]
        lane = max(0, int(np.searchsorted(self._origins, s + 2)) - 1)
        return lane, (s - self._origin_list[lane]) / self.per_metre

    def visits_in(self, area: QRectF) -> list[Visit]:
        (t0, s0), (t1, s1) = self.split(area.topLeft()), self.split(area.bottomRight())
        rows = self.scene.rows_during(self.instant_at(area.topLeft()), self.instant_at(area.bottomRight()))
        boxes = self.boxes(rows)
        hit = (boxes[:, 0] <= t1) & (boxes[:, 1] >= t0) & (boxes[:, 2] <= s1) & (boxes[:, 3] >= s0)
        return [self.scene.visits[row] for row in rows[hit]]

    def visits_at(self, point: QPointF) -> list[Visit]:
        """Those under the point, or else very near it; the topmost last."""
        if not self.plot.contains(point):
            return []
        spot = QRectF(point, point)
        return self.visits_in(spot) or self.visits_in(spot.adjusted(-3, -3, 3, 3))
